//! A patch over one of the leader's variables, the parameter, in the form that the views read.

use serde::{Deserialize, Serialize};

use crate::geometry::convex::cell::{Cell, blend};
use crate::geometry::convex::plane::Plane;
use crate::vector::{Xy, width};

/// As the parameter runs from one end to the other, a best point moves on the straight line between them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Span {
    pub ends: [Vec<f64>; 2],
    /// The parameter at the two ends.
    pub range: Xy,
    /// Which ends do not belong to it.
    pub open: [bool; 2],
}

impl Span {
    /// From a point or a segment in a plane whose first axis is the parameter.
    pub fn new(cell: &Cell, parameter: usize) -> Span {
        let ends = cell.ends();
        Span {
            range: ends.map(|end| end.point[parameter]),
            open: ends.map(|end| !cell.contains(end.at)),
            ends: ends.map(|end| end.point.clone()),
        }
    }

    /// Its image in a plane whose first axis is the parameter.
    pub fn cell(&self, plane: &Plane) -> Option<Cell> {
        let corners = self.ends.iter().map(|end| plane.corner(end.clone())).collect();
        Cell::hull(corners)?.within(&plane.slab(0, self.range, self.open))
    }

    /// The best point at a value of the parameter, if the span holds that value.
    pub fn point_at(&self, value: f64, tolerance: f64) -> Option<Vec<f64>> {
        let margins = [value - self.range[0], self.range[1] - value];
        let inside = (0..2)
            .all(|end| if self.open[end] { margins[end] > tolerance } else { margins[end] >= -tolerance });
        let share = if width(self.range) > 0.0 { margins[0] / width(self.range) } else { 0.0 };
        inside.then(|| blend(&self.ends[0], &self.ends[1], share.clamp(0.0, 1.0)))
    }
}
