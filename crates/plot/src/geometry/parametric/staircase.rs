//! The best value of one integer variable against one of the leader's, found without an LP.

use crate::geometry::convex::cell::{Cell, HalfPlane, without};
use crate::geometry::convex::oracle::{Oracle, Trouble, whole_range};
use crate::geometry::convex::plane::{Plane, coefficient};
use crate::geometry::convex::system::System;
use crate::vector::{Xy, range, width};

/// The most steps that a staircase may have. They would be about a pixel wide.
const MOST_STEPS: f64 = 700.0;

/// With one integer variable and no other, a value is best wherever it fits and the next better one does not.
/// The plane has the leader's variable across and the cost up, and so have the cells.
pub fn staircase(
    oracle: &Oracle,
    system: &System,
    plane: &Plane,
    variable: usize,
) -> Result<Vec<Cell>, Trouble> {
    let parameter = plane.0[0].terms[0].0;
    let sign = if coefficient(&plane.0[1].terms, variable) < 0.0 { -1.0 } else { 1.0 };
    let mut heights = plane.clone();
    heights.0[1].terms = vec![(variable, sign)];
    (heights.0[1].origin, heights.0[1].unit) = (0.0, 1.0);
    let floor = oracle.floor(system, &heights)?;
    let corners = || floor.iter().flat_map(|cell| &cell.corners);
    let steps = range(corners().map(|corner| corner.at[1])).map(|height| whole_range([height; 2])[0]);
    let columns = whole_range(range(corners().map(|corner| corner.point[parameter])));
    let mut cells = Vec::new();
    if system.integer[parameter] && width(steps) > width(columns).max(20.0) {
        for value in whole_values(columns)? {
            cells.extend(staircase(oracle, &system.holding(&[(parameter, value)]), plane, variable)?);
        }
        return Ok(cells);
    }
    let mut better: Option<Xy> = None;
    for value in whole_values(steps)?.map(|height| sign * height + 0.0) {
        let mut level = system.clone();
        level.restrict(variable, [value; 2]);
        let step = oracle.floor(&level, plane)?;
        let fits = step.first().map(|cell| cell.range(0));
        cells.extend(match better {
            Some(taken) => without(step, &HalfPlane::slab(0, taken, [false; 2])),
            None => step,
        });
        better = fits;
    }
    Ok(cells)
}

fn whole_values(range: Xy) -> Result<impl Iterator<Item = f64>, Trouble> {
    if width(range) > MOST_STEPS {
        return Err(Trouble::Dense);
    }
    Ok((0..(width(range) + 1.0) as usize).map(move |step| range[0] + step as f64))
}
