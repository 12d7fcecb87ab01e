//! What pressing on the plot does: drag a row or an arrow, play the leader, pan, pinch, turn.
//!
//! A finger scrolls the page, unless it lands on what a tap has picked up before.

use std::rc::Rc;

use inducible_model::Level;
use inducible_model::edit::Source;
use inducible_plot::{Figure, Frame, Window};
use yew::prelude::*;

use crate::browser::closest;
use crate::drag::{Plane, Side, round_step, round_to};
use crate::exercise::snapped;
use crate::same::Same;
use crate::snapshot::{Stage, View};
use crate::state::{Action, Attempt, Look, Part, Store, new_gesture};

pub const ZOOM_STEP: f64 = 1.5;
/// A press that moves less than this many pixels is a click.
const CLICK_PIXELS: f64 = 4.0;
/// Zooming in stops where the window is this small beside its coordinates, well before ticks run out of digits.
const NARROWEST: f64 = 1e-7;
const WIDEST: f64 = 1e16;
const DEGREES_A_PIXEL: f64 = 0.45;

/// What is on screen.
#[derive(Clone)]
pub struct Scene {
    pub store: Store,
    pub figure: Same<Figure>,
}

#[derive(Default)]
pub struct Gestures {
    /// The pointers that are down, by id, with where they are.
    pointers: Vec<(i32, [f64; 2])>,
    press: Option<Press>,
}

/// A gesture works from the state at its start, so that its rounding never adds up.
struct Press {
    scene: Scene,
    starts: Vec<[f64; 2]>,
    has_moved: bool,
    is_finger: bool,
    /// The part that the press landed on.
    part: Option<Part>,
    grip: Option<Grip>,
    row: Option<usize>,
    iteration: Option<usize>,
    /// A leader's binary variable, and the value that a click gives it.
    switch: Option<(usize, usize)>,
}

/// A hold on a part of the model.
struct Grip {
    handle: Handle,
    text: Rc<str>,
    plane: Plane,
    gesture: u32,
}

#[derive(Clone, Copy)]
enum Handle {
    Shift(usize, Side),
    Turn(usize, Side, [f64; 2]),
    Aim(Level, [f64; 2]),
}

impl Handle {
    fn part(self) -> Part {
        match self {
            Handle::Shift(row, _) | Handle::Turn(row, ..) => Part::Row(row),
            Handle::Aim(level, _) => Part::Objective(level),
        }
    }
}

impl Gestures {
    pub fn is_idle(&self) -> bool {
        self.pointers.is_empty()
    }

    /// Whether a touch belongs to the plot and must not scroll the page.
    pub fn holds_on(&self) -> bool {
        self.press.as_ref().is_some_and(|press| press.grip.is_some() || press.starts.len() > 1)
    }

    pub fn press(&mut self, scene: &Scene, event: &PointerEvent, at: [f64; 2]) {
        if event.is_primary() {
            self.pointers.clear();
        }
        self.pointers.push((event.pointer_id(), at));
        let is_alone = self.pointers.len() == 1;
        let is_finger = matches!(event.pointer_type().as_str(), "touch" | "pen");
        let grip = Grip::at(scene, event).filter(|_| is_alone);
        let part = grip.as_ref().map(|grip| grip.handle.part());
        self.press = Some(Press {
            scene: scene.clone(),
            starts: self.pointers.iter().map(|pointer| pointer.1).collect(),
            has_moved: !is_alone,
            is_finger,
            part,
            grip: grip.filter(|_| !is_finger || part == scene.store.viewing.picked),
            row: index(event, "data-row"),
            iteration: index(event, "data-iteration"),
            switch: index(event, "data-variable").zip(index(event, "data-value")),
        });
    }

    /// Returns whether the press has become a drag.
    pub fn slide(&mut self, scene: &Scene, id: i32, at: [f64; 2]) -> bool {
        if let Some(pointer) = self.pointers.iter_mut().find(|pointer| pointer.0 == id) {
            pointer.1 = at;
        }
        let Some(press) = &mut self.press else { return false };
        let is_first = !press.has_moved;
        press.has_moved |= distance(press.starts[0], at) >= CLICK_PIXELS;
        if let Some(turn) = press.scene.figure.turn.filter(|_| press.has_moved) {
            let [right, down] = [0, 1].map(|axis| DEGREES_A_PIXEL * (at[axis] - press.starts[0][axis]));
            scene.store.look(turned(turn, [right, down]));
            return true;
        }
        let Some(frame) = press.scene.figure.frame.as_ref().filter(|_| press.has_moved) else { return false };
        let store = &scene.store;
        let is_generated = |row| store.program().is_some_and(|program| program.is_generated(row));
        match (&press.grip, &press.starts[..], &self.pointers[..]) {
            (None, [_], _)
                if !press.is_finger && !store.is_read_only() && press.row.is_some_and(is_generated) =>
            {
                store.look(Look::Light(press.row))
            }
            (Some(grip), &[start], _) => {
                if is_first {
                    // The axes hold still under the hand.
                    store.look(Look::Window(Some(frame.window)));
                    store.look(Look::Light(press.row));
                }
                if let Some(text) = grip.text_at(frame, start, at) {
                    store.dispatch(Action::Rewrite { text, gesture: grip.gesture });
                }
            }
            (_, &[one, two, ..], &[(_, first), (_, second), ..]) => {
                let factor = distance(first, second).max(1.0) / distance(one, two).max(1.0);
                let (from, to) = (middle(one, two), middle(first, second));
                let by = difference(frame, from, to).map(|length| length / factor);
                store.look(Look::Window(Some(zoomed(frame, factor, Some(from)).panned(by))));
            }
            _ if store.viewing.play.is_some() => _ = scene.play(at),
            _ if press.is_finger => {}
            (_, starts, _) => {
                store.look(Look::Window(Some(frame.window.panned(difference(frame, starts[0], at)))))
            }
        }
        true
    }

    pub fn release(&mut self, scene: &Scene, id: i32, may_click: bool) {
        self.pointers.retain(|pointer| pointer.0 != id);
        let Some(press) = self.press.take() else { return };
        if press.has_moved && press.grip.is_some() {
            scene.store.look(Look::Window(press.scene.store.viewing.window));
        } else if !press.has_moved && may_click {
            scene.click(&press);
        }
    }
}

impl Scene {
    /// Whether the axes are two of the model's variables.
    pub fn is_plane(&self) -> bool {
        self.store.viewing.view == View::REGION || self.store.viewing.view.stands_for_region()
    }

    fn click(&self, press: &Press) {
        let store = &self.store;
        if let Some((iteration, answer)) = press.iteration.zip(store.solving.answer.as_ref()) {
            let last = answer.steps.iter().rposition(|step| step.iteration == iteration);
            return store.look(Look::Stage(last.map_or(Stage::End, Stage::Step)));
        }
        if let Some(((variable, value), picture)) = press.switch.zip(store.solving.picture.as_ref()) {
            let name = picture.answer.model().variables.get(variable).map(|variable| variable.name.clone());
            return name.into_iter().for_each(|name| store.look(Look::Hold(name, value as f64)));
        }
        if store.exercise.is_some() {
            self.try_point(press.starts[0]);
            return;
        }
        if let Some(line) = press.row.and_then(|row| store.model()?.rows.get(row)?.line) {
            store.dispatch(Action::Cursor(line));
        }
        store.look(Look::Light(press.row));
        if press.is_finger && (press.part.is_some() || store.viewing.picked.is_some()) {
            store.look(Look::Pick(press.part));
        } else if !matches!(press.part, Some(Part::Objective(_))) {
            self.play(press.starts[0]);
        }
    }

    /// In an exercise, a click is an answer.
    fn try_point(&self, at: [f64; 2]) -> Option<()> {
        let (frame, picture) = (self.figure.frame.as_ref()?, self.store.solving.picture.as_ref()?);
        let [across, up] = picture.geometry()?.axes();
        let is_inside =
            (frame.left..=frame.right).contains(&at[0]) && (frame.top..=frame.bottom).contains(&at[1]);
        let posed = self.store.exercise.as_ref()?.posed_move().map(|point| point[across.unwrap_or(0)]);
        let point = snapped(picture.answer.model(), [across?, up?], frame.to_model(at), pixel(frame), posed);
        is_inside.then(|| self.store.dispatch(Action::Attempt(Attempt::Point(point))))
    }

    fn play(&self, at: [f64; 2]) -> Option<()> {
        let (frame, picture) = (self.figure.frame.as_ref()?, self.store.solving.picture.as_ref()?);
        let across = &picture.answer.model().variables[picture.geometry()?.axes()[0]?];
        let value = frame.to_model([at[0].clamp(frame.left, frame.right), at[1]])[0];
        let value = round_to(value, round_step(pixel(frame)[0]));
        let is_move = across.level == Level::Leader && !self.store.viewing.view.stands_for_region();
        is_move.then(|| self.store.look(Look::Play(Some(value))))
    }
}

impl Grip {
    fn at(scene: &Scene, event: &Event) -> Option<Grip> {
        let (store, element) = (&scene.store, closest(event, "[data-handle]")?);
        let (model, picture) = (store.model()?, store.solving.picture.as_ref()?);
        let drawn = picture.answer.model();
        // The picture can be an edit behind the text, and its indices then mean something else.
        if drawn.variables != model.variables || drawn.rows.len() != model.rows.len() {
            return None;
        }
        let data = |name| element.get_attribute(name);
        let pivot = || {
            let pivot = data("data-pivot")?;
            let (x, y) = pivot.split_once(',')?;
            Some([x.parse().ok()?, y.parse().ok()?])
        };
        let side = match data("data-side").as_deref() {
            Some("lower") => Side::Lower,
            Some("upper") => Side::Upper,
            _ => Side::Both,
        };
        let handle = match data("data-handle")?.as_str() {
            "shift" => Handle::Shift(index(event, "data-row")?, side),
            "turn" => Handle::Turn(index(event, "data-row")?, side, pivot()?),
            _ if data("data-level")? == "leader" => Handle::Aim(Level::Leader, pivot()?),
            _ => Handle::Aim(Level::Follower, pivot()?),
        };
        if matches!(handle.part(), Part::Row(row) if store.program()?.is_generated(row)) {
            return None;
        }
        let plane = Plane { axes: picture.geometry()?.axes(), pixel: pixel(scene.figure.frame.as_ref()?) };
        Some(Grip { handle, text: store.text.clone(), plane, gesture: new_gesture() })
    }

    /// The model's text with the handle moved from one pixel to another.
    fn text_at(&self, frame: &Frame, from: [f64; 2], to: [f64; 2]) -> Option<String> {
        let (source, plane) = (Source::open(&self.text).ok()?, self.plane);
        let model = source.model();
        let (index, row) = match self.handle {
            Handle::Shift(row, side) => {
                (row, plane.shift(&model.rows[row], side, difference(frame, to, from)))
            }
            Handle::Turn(row, side, pivot) => {
                (row, plane.turn(&model.rows[row], side, pivot, frame.to_model(from), frame.to_model(to)))
            }
            Handle::Aim(level, tail) => {
                let objective = if level == Level::Leader { &model.leader } else { &model.follower };
                let tail = frame.to_pixel(tail);
                let terms = plane.aim(objective, frame.gradient([to[0] - tail[0], to[1] - tail[1]]));
                return source.set_objective(level, &terms);
            }
        };
        if row == model.rows[index] { Some(self.text.to_string()) } else { source.set_row(index, &row) }
    }
}

/// The number in an attribute at or above the event's target.
pub fn index(event: &Event, attribute: &str) -> Option<usize> {
    closest(event, &format!("[{attribute}]"))?.get_attribute(attribute)?.parse().ok()
}

/// The view in space after the near side of the box has gone right and down by so many degrees.
pub fn turned([around, above]: [f64; 2], [right, down]: [f64; 2]) -> Look {
    let around = (around - right + 180.0).rem_euclid(360.0) - 180.0;
    Look::Turn(Some([around, (above + down).clamp(-85.0, 85.0)].map(|angle| round_to(angle, 0.5))))
}

/// The window zoomed about a pixel, or about its middle.
pub fn zoomed(frame: &Frame, factor: f64, about: Option<[f64; 2]>) -> Window {
    let about = about.unwrap_or(middle([frame.left, frame.top], [frame.right, frame.bottom]));
    let window = frame.window.zoomed(factor, frame.to_model(about));
    let is_sound =
        |[from, to]: [f64; 2]| (NARROWEST * from.abs().max(NARROWEST)..WIDEST).contains(&(to - from));
    if is_sound(window.x) && is_sound(window.y) { window } else { frame.window }
}

/// One pixel's length along each axis.
fn pixel(frame: &Frame) -> [f64; 2] {
    difference(frame, [1.0, 1.0], [0.0, 0.0]).map(f64::abs)
}

/// One pixel minus another, in the model's units.
fn difference(frame: &Frame, one: [f64; 2], other: [f64; 2]) -> [f64; 2] {
    let (one, other) = (frame.to_model(one), frame.to_model(other));
    [one[0] - other[0], one[1] - other[1]]
}

fn distance(one: [f64; 2], other: [f64; 2]) -> f64 {
    (one[0] - other[0]).hypot(one[1] - other[1])
}

fn middle(one: [f64; 2], other: [f64; 2]) -> [f64; 2] {
    [(one[0] + other[0]) / 2.0, (one[1] + other[1]) / 2.0]
}
