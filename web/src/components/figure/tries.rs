//! The student's marks on an exercise's figure.

use inducible_plot::Figure;
use yew::prelude::*;

use crate::state::Store;

/// In pixels.
const RADIUS: f64 = 6.0;

pub fn overlay(store: &Store, figure: &Figure) -> Option<Html> {
    let (exercise, frame) = (store.exercise.as_ref()?, figure.frame.as_ref()?);
    let [across, up] = store.solving.picture.as_ref()?.geometry()?.axes();
    let (across, up) = (across?, up?);
    let mark = |class: &'static str, point: &[f64]| {
        let [x, y] = frame.to_pixel([point[across], point[up]]);
        let (left, top, side) = (x - RADIUS, y - RADIUS, 2.0 * RADIUS);
        let d = match class {
            "wrong" => format!("M{left} {top}l{side} {side}m0 -{side}l-{side} {side}"),
            "best" => format!("M{} {y}a13 13 0 1 0 26 0a13 13 0 1 0 -26 0", x - 13.0),
            _ => format!("M{left} {top}h{side}v{side}h-{side}z"),
        };
        let is_inside = (frame.left..=frame.right).contains(&x) && (frame.top..=frame.bottom).contains(&y);
        is_inside
            .then(|| html! { <path {class} {d} data-points={format!("{},{}", point[across], point[up])} /> })
    };
    let line = exercise.posed_move().map(|point| frame.to_pixel([point[across], 0.0])[0]);
    let last =
        exercise.feedback.as_ref().and_then(|feedback| Some((feedback.is_right, feedback.point.as_ref()?)));
    let found = exercise.found.iter().map(|point| ("right", point));
    let last = last.map(|(is_right, point)| (if is_right { "best" } else { "wrong" }, point));
    Some(html! {
        <svg class="tries" width={figure.width.to_string()} height={figure.height.to_string()} aria-hidden="true">
            if let Some(x) = line.filter(|x| (frame.left..=frame.right).contains(x)) {
                <path class="posed" d={format!("M{x} {}V{}", frame.top, frame.bottom)} />
            }
            {for found.chain(last).filter_map(|(class, point)| mark(class, point))}
        </svg>
    })
}
