//! A mixed-integer set as seen in a plane: one convex cell for each choice of integers that shows.

use super::cell::{Cell, Corner, HalfPlane, difference, sorted, without};
use super::oracle::{Oracle, Trouble};
use super::plane::Plane;
use super::system::{Constraint, System};
use crate::tolerance::{COARSE, LEAST_DEPTH, ROUNDING};
use crate::vector::width;

/// The part of a plane in which a system may still have points that are not accounted for.
struct Frontier {
    unexplored: Vec<Cell>,
    seen: Vec<Vec<(usize, f64)>>,
}

impl Frontier {
    fn new(start: Option<Cell>) -> Self {
        Frontier { unexplored: start.into_iter().collect(), seen: Vec::new() }
    }

    /// A point of the system in the unexplored part, as far from the explored part as it can be.
    fn next(&mut self, oracle: &Oracle, system: &System, plane: &Plane) -> Result<Option<Vec<f64>>, Trouble> {
        let depth = system.bounds.len();
        while let Some(cell) = self.unexplored.last() {
            let mut search = system.clone();
            search.bounds.push([LEAST_DEPTH, 1.0]);
            search.integer.push(false);
            for side in cell.sides() {
                let (mut terms, constant) = plane.lift(side.normal);
                terms.extend(side.strict.then_some((depth, 1.0 / COARSE)));
                search.rows.push(Constraint {
                    terms,
                    sides: [f64::NEG_INFINITY, side.offset - constant + ROUNDING],
                });
            }
            if let Some(mut point) = oracle.minimize(&search, &[(depth, -1.0)], true)? {
                point.truncate(depth);
                return Ok(Some(point));
            }
            self.unexplored.pop();
        }
        Ok(None)
    }

    /// The point's values of these variables, if they are new. If they are not, only rounding put the
    /// point into the unexplored cell, and that cell is done.
    fn claim(&mut self, variables: &[usize], point: &[f64]) -> Option<Vec<(usize, f64)>> {
        let choice: Vec<_> = variables.iter().map(|&variable| (variable, point[variable].round())).collect();
        if self.seen.contains(&choice) {
            self.unexplored.pop();
            return None;
        }
        self.seen.push(choice.clone());
        Some(choice)
    }

    fn explored(&mut self, sides: &[HalfPlane]) {
        self.unexplored = without(std::mem::take(&mut self.unexplored), sides);
    }
}

/// Cells that agree with the system's points wherever the axes' own integer variables are whole.
/// Only the part inside `sides` is found.
pub fn cover(
    oracle: &Oracle,
    system: &System,
    plane: &Plane,
    axes: [usize; 2],
    sides: &[HalfPlane],
) -> Result<Vec<Cell>, Trouble> {
    let shadow = |system: &System| Ok(oracle.shadow(system, plane)?.and_then(|cell| cell.within(sides)));
    let hidden = system.free_integers(&axes);
    if hidden.is_empty() {
        return Ok(shadow(system)?.into_iter().collect());
    }
    let [across, up] = [0, 1].map(|axis| system.bounds[axes[axis]].map(|value| plane.0[axis].place(value)));
    let mut frontier = Frontier::new(Cell::rectangle(across, up).and_then(|cell| cell.within(sides)));
    let mut cells = Vec::new();
    while let Some(point) = frontier.next(oracle, system, plane)? {
        if let Some(choice) = frontier.claim(&hidden, &point)
            && let Some(cell) = shadow(&system.holding(&choice))?
        {
            frontier.explored(&cell.sides());
            cells.push(cell);
        }
    }
    Ok(cells)
}

/// The same for a system that is listed as polygons of points.
pub fn cover_polygons(polygons: Vec<Vec<Corner>>, plane: &Plane, sides: &[HalfPlane]) -> Vec<Cell> {
    let all = polygons.into_iter().filter_map(|polygon| Cell::hull(plane.corners(polygon))?.within(sides));
    let mut cells = Vec::new();
    // The largest first, as they leave the fewest others to show.
    for cell in sorted(all.collect(), &|cell| -width(cell.range(0)) - width(cell.range(1))) {
        if !difference(vec![cell.clone()], &cells).is_empty() {
            cells.push(cell);
        }
    }
    cells
}
