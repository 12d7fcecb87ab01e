//! One plot of a slice: the model, its geometry, and the frame that they are drawn in.

pub mod compass;
mod hover;
pub mod play;
mod rows;
pub mod sets;
pub mod story;
mod zones;

use inducible_model::{Level, Model};
use inducible_solver::Outcome;

use crate::geometry::cell::Cell;
use crate::geometry::coordinates;
use crate::geometry::plane::Plane;
use crate::layout::axes::AxisLook;
use crate::layout::canvas::Canvas;
use crate::layout::words;
use crate::vector::{Xy, width};
use crate::{Frame, Geometry, Layer, Window};

pub struct Scene<'a> {
    pub model: &'a Model,
    pub outcome: &'a Outcome,
    pub geometry: &'a Geometry,
    /// The plane of the cells that are drawn.
    pub plane: &'a Plane,
    pub frame: Frame,
    /// The part of the window that the geometry reaches.
    pub known: Window,
    /// The axes that take whole values only.
    pub whole: [bool; 2],
    /// The follower's integer variables off the axes, if they are few enough to write beside a reply.
    pub labelled: Vec<usize>,
    /// Whether points have tooltips and rows have labels; not in a small panel.
    pub tips: bool,
    pub mark_scale: f64,
    /// The most points or segments of one set that are drawn one by one.
    pub most_pieces: usize,
}

impl<'a> Scene<'a> {
    pub fn new(model: &'a Model, outcome: &'a Outcome, geometry: &'a Geometry, frame: Frame) -> Self {
        let [x, y] = [0, 1].map(|axis| {
            let (shown, computed) = (frame.window.ranges()[axis], geometry.extent.ranges()[axis]);
            [shown[0].max(computed[0]), shown[1].min(computed[1])]
        });
        let hidden = |&index: &usize| model.variables[index].is_integer() && !geometry.axes.contains(&index);
        let mut labelled: Vec<usize> = model.variables_of(Level::Follower).filter(hidden).collect();
        if labelled.len() > 2 {
            labelled.clear();
        }
        let (plane, known, whole) = (&geometry.plane, Window { x, y }, geometry.integer);
        Scene {
            model,
            outcome,
            geometry,
            plane,
            frame,
            known,
            whole,
            labelled,
            tips: true,
            mark_scale: 1.0,
            most_pieces: 1200,
        }
    }

    pub fn at(&self, point: &[f64]) -> Xy {
        coordinates(self.geometry.axes, point)
    }

    pub fn tip(&self, heading: &str, point: &[f64]) -> String {
        words::tip(self.model, heading, &self.geometry.tidied(point))
    }

    /// The held variables on which the point differs from the slice.
    pub fn off_slice(&self, point: &[f64]) -> Vec<usize> {
        let held = self.geometry.held.iter();
        let off =
            held.filter(|held| (point[held.variable] - held.value).abs() > 1e-6 * (held.upper - held.lower));
        off.map(|held| held.variable).collect()
    }
}

impl Geometry {
    /// A computed point without its rounding errors.
    pub(crate) fn tidied(&self, point: &[f64]) -> Vec<f64> {
        let size = |index: usize| {
            self.axes.iter().position(|&axis| axis == index).map(|axis| width(self.extent.ranges()[axis]))
        };
        let tidy =
            |(index, &value): (usize, &f64)| words::tidy(value, size(index).unwrap_or(value.abs().max(1e-2)));
        point.iter().enumerate().map(tidy).collect()
    }

    /// The titles and ticks of the two axes.
    pub(crate) fn axis_looks(&self, model: &Model) -> [AxisLook; 2] {
        [0, 1].map(|axis| match model.variables.get(self.axes[axis]) {
            Some(variable) => {
                let title = format!("{} ({})", variable.name, words::level(variable.level));
                AxisLook { title, whole: variable.is_integer(), bare: false }
            }
            None => AxisLook {
                bare: true,
                ..AxisLook::titled(format!("no {}'s variable", ["leader", "follower"][axis]))
            },
        })
    }

    /// Says what is held, what responds, and what is missing.
    pub(crate) fn caption(&self, canvas: &mut Canvas, model: &Model, up_is_shown: bool) {
        let name = |index: usize| model.variables[index].name.clone();
        // Of many, most are zero, and the others are the ones to name.
        let named = self.held.iter().filter(|held| self.held.len() <= 6 || held.value != 0.0);
        let mut held: Vec<String> =
            named.map(|held| format!("{} = {}", name(held.variable), words::short(held.value))).collect();
        let zeros = self.held.len() - held.len();
        if zeros > 0 && held.len() <= 6 {
            held.push(format!("{zeros} of the leader's variables at 0"));
        } else {
            held.resize(self.held.len(), String::new());
        }
        if !held.is_empty() {
            canvas.note(format!("Held: {}.", words::list(&held, 6)));
        }
        let others: Vec<String> = model
            .variables_of(Level::Follower)
            .filter(|index| !self.axes.contains(index))
            .map(name)
            .collect();
        if !others.is_empty() && up_is_shown {
            canvas.note(format!("The follower also chooses {}, off the axes.", words::list(&others, 4)));
        }
        // In a slice the row that rejects a reply is seldom a line that one can see.
        if !self.flat && !self.rejected.is_empty() && !canvas.is_hidden(Layer::Rejected) {
            let middle =
                |cell: &Cell| cell.corners[0].towards(&cell.corners[cell.corners.len() / 2], 0.5).point;
            let points: Vec<Vec<f64>> = self.rejected.iter().map(middle).collect();
            let points: Vec<&[f64]> = points.iter().map(Vec::as_slice).collect();
            canvas.note(format!("Rejected replies break {}.", words::broken_rows(model, &points)));
        }
        if self.relaxation.is_empty() && up_is_shown {
            canvas.note("No point here satisfies every row. Each line's forbidden side is shaded.");
        }
        if self.smoothed {
            canvas.note(format!(
                "Here {} takes too many values to trace, and is drawn as if real.",
                name(self.axes[1])
            ));
        }
        if self.endless == Some(Level::Follower) && !canvas.is_hidden(Layer::Inducible) {
            canvas.note("The follower can always do better, so no reply is best.");
        }
        if !self.missing.is_empty() {
            canvas.note(format!("Too much work to draw: {}.", words::list(&self.missing, 4)));
        }
    }
}
