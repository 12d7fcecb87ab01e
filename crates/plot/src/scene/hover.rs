//! Tooltips for the inside of segments and areas, which have no mark of their own to carry one.

use inducible_model::{Model, Program};

use super::sets::{INDUCIBLE, REJECTED};
use crate::Frame;
use crate::Geometry;
use crate::geometry::chart::Chart;
use crate::geometry::convex::cell::{Cell, Corner};
use crate::layout::words;
use crate::subject::Subject;
use crate::vector::{Xy, distance, nearest_share, round_step};

/// In pixels.
const REACH: f64 = 8.0;

impl Geometry {
    /// The tooltip for a point of the inducible region, or a rejected reply, within a few pixels of `at`, which
    /// is in the model's coordinates. The frame must be that of the region or of a level's plane.
    pub fn tip(&self, model: &Model, at: [f64; 2], frame: &Frame) -> Option<String> {
        self.chart()?.tip(model.into(), at, frame)
    }

    /// [`Geometry::tip`] for a program.
    pub fn program_tip(&self, program: &Program, at: [f64; 2], frame: &Frame) -> Option<String> {
        self.chart()?.tip(program.into(), at, frame)
    }
}

impl Chart {
    fn tip(&self, model: Subject, at: Xy, frame: &Frame) -> Option<String> {
        let pointer = frame.to_pixel(at);
        let sets = [(&self.inducible, &INDUCIBLE), (&self.rejected, &REJECTED)];
        sets.into_iter().filter(|_| model.variables.len() == self.variables).find_map(|(cells, look)| {
            let corners = cells.iter().filter_map(|cell| self.round_point(cell, pointer, frame));
            let away = |corner: &Corner| distance(self.pixel(corner, frame), pointer);
            let corner =
                corners.min_by(|a, b| away(a).total_cmp(&away(b))).filter(|corner| away(corner) <= REACH)?;
            Some(words::tip(model, look.heading, &self.tidied(&corner.point)))
        })
    }

    fn pixel(&self, corner: &Corner, frame: &Frame) -> Xy {
        frame.to_pixel(self.plane.values(corner.at))
    }

    /// A point of the cell near the pointer: whole on integer axes, and round on the others where it can be.
    fn round_point(&self, cell: &Cell, pointer: Xy, frame: &Frame) -> Option<Corner> {
        let mut cell = cell.clone();
        for axis in if self.integer == [false, true] { [1, 0] } else { [0, 1] } {
            let inside = cell.contains(self.plane.place(frame.to_model(pointer)));
            let near =
                frame.to_model(if inside { pointer } else { self.nearest_on_rim(&cell, pointer, frame) })
                    [axis];
            let step = if self.integer[axis] { 1.0 } else { round_step(1.0 / frame.scale()[axis]) };
            let pinned = |value: f64| cell.within(&self.plane.slab(axis, [value; 2], [false; 2]));
            cell = pinned((near / step).round() * step)
                .or_else(|| pinned(near).filter(|_| !self.integer[axis]))?;
        }
        cell.corners.pop()
    }

    fn nearest_on_rim(&self, cell: &Cell, pointer: Xy, frame: &Frame) -> Xy {
        let places = cell.edges().map(|[from, to]| {
            let share = nearest_share(self.pixel(from, frame), self.pixel(to, frame), pointer);
            self.pixel(&from.towards(to, share), frame)
        });
        let nearest = places.min_by(|a, b| distance(*a, pointer).total_cmp(&distance(*b, pointer)));
        nearest.unwrap_or(self.pixel(&cell.corners[0], frame))
    }
}
