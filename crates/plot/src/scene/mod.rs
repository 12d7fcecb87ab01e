//! One plot of a slice: the model, its chart, and the frame that they are drawn in.

pub mod compass;
mod description;
mod followers_plane;
mod hover;
mod layers;
mod leaders_plane;
mod pessimism;
pub mod play;
mod rows;
pub mod sets;
pub mod shading;
pub mod story;
mod zones;

use inducible_model::Level;
use inducible_solver::Outcome;

use crate::geometry::chart::{Chart, Kind};
use crate::geometry::convex::cell::Cell;
use crate::geometry::convex::plane::Plane;
use crate::geometry::setting::coordinates;
use crate::layout::axes::AxisLook;
use crate::layout::canvas::Canvas;
use crate::layout::words;
use crate::subject::Subject;
use crate::vector::Xy;
use crate::{Frame, Layer, View, Window};

pub struct Scene<'a> {
    pub model: Subject<'a>,
    pub outcome: &'a Outcome,
    pub chart: &'a Chart,
    /// The plane of the cells that are drawn.
    pub plane: &'a Plane,
    pub frame: Frame,
    /// The part of the window that the chart reaches.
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
    pub fn new(model: Subject<'a>, outcome: &'a Outcome, chart: &'a Chart, frame: Frame) -> Self {
        let [x, y] = [0, 1].map(|axis| {
            let (shown, computed) = (frame.window.ranges()[axis], chart.extent.ranges()[axis]);
            [shown[0].max(computed[0]), shown[1].min(computed[1])]
        });
        let hidden = |&index: &usize| model.variables[index].is_integer() && !chart.axes.contains(&index);
        let mut labelled: Vec<usize> = model.shown(Level::Follower).filter(hidden).collect();
        if labelled.len() > 2 || chart.kind == Kind::LeadersPlane {
            labelled.clear();
        }
        let (plane, known, whole) = (&chart.plane, Window { x, y }, chart.integer);
        Scene {
            model,
            outcome,
            chart,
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
        coordinates(self.chart.axes, point)
    }

    /// The same scene, with integer variables taken as real.
    pub fn relaxed(&self) -> Scene<'a> {
        Scene { whole: [false; 2], labelled: Vec::new(), ..*self }
    }

    pub fn tip(&self, heading: &str, point: &[f64]) -> String {
        words::tip(self.model, heading, &self.chart.tidied(point))
    }

    /// The held variables on which the point differs from the slice.
    pub fn off_slice(&self, point: &[f64]) -> Vec<usize> {
        let held = self.chart.held.iter();
        let off =
            held.filter(|held| (point[held.variable] - held.value).abs() > 1e-6 * (held.upper - held.lower));
        off.map(|held| held.variable).collect()
    }
}

impl Chart {
    /// The titles and ticks of the two axes.
    pub(crate) fn axis_looks(&self, model: Subject) -> [AxisLook; 2] {
        [0, 1].map(|axis| match model.variables.get(self.axes[axis]) {
            Some(_) => AxisLook::of(model, self.axes[axis]),
            None => AxisLook {
                bare: true,
                ..AxisLook::titled(format!("no {}'s variable", ["leader", "follower"][axis]))
            },
        })
    }

    /// Whether the rows leave no point, whole or not.
    pub(crate) fn has_conflict(&self) -> bool {
        self.relaxation.is_empty() && self.kind != Kind::LeadersPlane
    }

    /// Says what is held, what responds, and what is missing.
    pub(crate) fn caption(&self, canvas: &mut Canvas, model: Subject, up_is_shown: bool) {
        let name = |index: usize| model.variables[index].name.clone();
        // The follower's plane names its move when it tells the reply.
        let is_told = self.kind == Kind::FollowersPlane
            && canvas.options.view != View::Iterations
            && self.endless.is_none()
            && !canvas.is_hidden(Layer::Inducible);
        if !self.held.is_empty() && !is_told {
            canvas.note(format!("Held: {}.", words::held(model, &self.held)));
        }
        let others: Vec<String> =
            model.shown(Level::Follower).filter(|index| !self.axes.contains(index)).map(name).collect();
        if !others.is_empty() && up_is_shown && self.kind != Kind::LeadersPlane {
            canvas.note(format!("The follower also chooses {}, off the axes.", words::list(&others, 4)));
        }
        // In a slice the row that rejects a reply is seldom a line that one can see.
        if (!self.flat || self.kind == Kind::FollowersPlane)
            && !self.rejected.is_empty()
            && !canvas.is_hidden(Layer::Rejected)
        {
            let middle =
                |cell: &Cell| cell.corners[0].towards(&cell.corners[cell.corners.len() / 2], 0.5).point;
            let points: Vec<Vec<f64>> = self.rejected.iter().map(middle).collect();
            let points: Vec<&[f64]> = points.iter().map(Vec::as_slice).collect();
            canvas.note(format!("Rejected replies break {}.", words::broken_rows(model, &points)));
        }
        if self.has_conflict() && up_is_shown {
            canvas.note("No point here satisfies every row. Each line's forbidden side is shaded.");
        }
        if model.is_pessimistic() {
            canvas.note(words::PESSIMISTIC);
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
