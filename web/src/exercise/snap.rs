//! The point that a click on an exercise's figure means.

use inducible_model::Model;

use crate::drag::{round_step, round_to};

/// A corner draws a click from this many pixels away.
const REACH: f64 = 14.0;

/// `normal · (across, up) = level`.
type Line = ([f64; 2], f64);

/// Whole values on integer axes. On real ones, the nearest crossing of two lines, or else a round number.
///
/// The model declares the two variables on `axes` and no others. `pixel` is one pixel's length along each axis,
/// and `posed` fixes the value across.
pub fn snapped(
    model: &Model,
    axes: [usize; 2],
    at: [f64; 2],
    pixel: [f64; 2],
    posed: Option<f64>,
) -> Vec<f64> {
    let at = [posed.unwrap_or(at[0]), at[1]];
    let is_whole = axes.map(|axis| model.variables[axis].is_integer());
    let is_fixed = [is_whole[0] || posed.is_some(), is_whole[1]];
    let step = |axis: usize| if is_whole[axis] { 1.0 } else { round_step(4.0 * pixel[axis]) };
    let rounded = [posed.unwrap_or(round_to(at[0], step(0))), round_to(at[1], step(1))];

    let along = |axis: usize, level: f64| -> Line { ([f64::from(axis == 0), f64::from(axis == 1)], level) };
    let mut lines: Vec<Line> = Vec::new();
    for axis in 0..2 {
        let variable = &model.variables[axes[axis]];
        lines.extend([variable.lower, variable.upper].map(|bound| along(axis, bound)));
        lines.extend(is_fixed[axis].then(|| along(axis, rounded[axis])));
    }
    // The rows that make prices linear have further variables, and no line.
    for row in model.rows.iter().filter(|row| row.terms.iter().all(|term| axes.contains(&term.0))) {
        let normal = axes.map(|axis| row.terms.iter().find(|term| term.0 == axis).map_or(0.0, |term| term.1));
        lines.extend([(normal, row.lower), (normal, row.upper)]);
    }
    let keeps_fixed = |corner: [f64; 2]| {
        let agrees = |axis: usize| !is_fixed[axis] || (corner[axis] - rounded[axis]).abs() < 1e-9;
        (agrees(0) && agrees(1))
            .then(|| [0, 1].map(|axis| if is_fixed[axis] { rounded } else { corner }[axis]))
    };
    let distance = |corner: &[f64; 2]| {
        let [x, y] =
            [0, 1].map(|axis| if is_fixed[axis] { 0.0 } else { (corner[axis] - at[axis]) / pixel[axis] });
        x.hypot(y)
    };
    let corners = lines.iter().flat_map(|one| lines.iter().map(|other| crossing(*one, *other)));
    let near = corners.filter_map(keeps_fixed).filter(|corner| distance(corner) <= REACH);
    let place = near.min_by(|one, other| distance(one).total_cmp(&distance(other))).unwrap_or(rounded);
    let mut point = vec![0.0; 2];
    (point[axes[0]], point[axes[1]]) = (place[0] + 0.0, place[1] + 0.0);
    point
}

/// Not finite if the lines are parallel, or if one is a side that does not exist.
fn crossing(([a, b], e): Line, ([c, d], f): Line) -> [f64; 2] {
    let determinant = a * d - b * c;
    [(e * d - b * f) / determinant, (a * f - e * c) / determinant]
}

#[cfg(test)]
mod tests {
    use super::snapped;

    #[test]
    fn a_click_lands_on_the_lattice_or_on_a_corner() {
        let click = |id, at, posed| {
            let model = inducible_model::parse(crate::lessons::text(id).unwrap()).unwrap();
            snapped(&model, [0, 1], at, [0.01; 2], posed)
        };
        assert_eq!(click("moore-bard", [2.3, 1.6], None), [2., 2.]);
        assert_eq!(click("moore-bard", [2.3, 1.6], Some(6.)), [6., 2.]);
        assert_eq!(click("bilevel-lp", [3.93, 4.06], None), [4., 4.]);
        assert_eq!(click("bilevel-lp", [0.3, 2.43], Some(3.)), [3., 2.5]);
        assert_eq!(click("unattained", [0.47, 2.2], None), [0.4, 2.]);
        assert_eq!(click("unattained", [1.51, 2.2], None), [1.5, 2.]);
    }
}
