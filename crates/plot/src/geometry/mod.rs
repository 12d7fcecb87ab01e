//! The sets that a figure shows, computed and never sampled.
//!
//! Each set is a union of convex [cells](convex::cell::Cell). An integer variable on an axis is left real in them:
//! the set itself is the part of the cells where that variable is whole, which [`convex::pieces`] lists for a window.

mod cases;
pub(crate) mod chart;
pub(crate) mod convex;
mod cuts;
mod home;
pub(crate) mod landmarks;
pub(crate) mod parametric;
mod replies;
mod scope;
pub(crate) mod setting;
pub(crate) mod slice;
pub(crate) mod solid;
mod survey;
pub(crate) mod territories;

use inducible_model::{Model, Program};
use inducible_solver::{Outcome, Response};
use serde::{Deserialize, Serialize};

use self::chart::{Chart, Kind};
use self::convex::oracle::Oracle;
pub use self::slice::{Held, Slice, axis_choices, is_small};
use self::solid::Solid;
use crate::subject::Subject;
use crate::{Undrawable, View, Window};

/// Past this many variables or coefficients, a slice is refused at once.
const MOST_VARIABLES: usize = 1000;
const MOST_COEFFICIENTS: usize = 200_000;

/// Everything about one slice of a model that takes work to find. It can be sent between threads or workers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Geometry {
    pub(crate) variables: usize,
    /// How many of them the user declared.
    visible: usize,
    pub(crate) content: Content,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Content {
    Chart(Box<Chart>),
    Solid(Box<Solid>),
    /// The leader's move, and what comes of it if the caller chose it.
    Trial(Vec<Held>, Option<Response>),
}

impl Geometry {
    /// Computes a slice of the model, with the cuts of the outcome.
    ///
    /// # Errors
    /// If the model has no variables, if the axes cannot be drawn, or if the work limit is reached.
    pub fn new(model: &Model, outcome: &Outcome, slice: &Slice) -> Result<Geometry, Undrawable> {
        Geometry::of(model.into(), outcome, slice)
    }

    /// [`Geometry::new`] for a program: in its reading, and with its prices.
    ///
    /// # Errors
    /// The same.
    pub fn of_program(program: &Program, outcome: &Outcome, slice: &Slice) -> Result<Geometry, Undrawable> {
        Geometry::of(program.into(), outcome, slice)
    }

    pub(crate) fn of(model: Subject, outcome: &Outcome, slice: &Slice) -> Result<Geometry, Undrawable> {
        crate::check_match(&model, outcome)?;
        let (count, visible, rows) = (model.variables.len(), model.visible(), model.visible_rows());
        let seconds = if model.is_small() { 4.0 } else { 15.0 };
        let content = if count == 0 {
            return Err(Undrawable::new("The model has no variables to draw."));
        } else if slice.view == View::Solution {
            trial(model, outcome, slice)
        } else if count > MOST_VARIABLES
            || model.rows.iter().map(|row| row.terms.len()).sum::<usize>() > MOST_COEFFICIENTS
        {
            return Err(Undrawable::new(format!(
                "The model is too large to draw: it has {visible} variables and {rows} rows."
            )));
        } else if slice.view == View::Space {
            Content::Solid(Box::new(Solid::new(model, outcome, &Oracle::new(seconds))?))
        } else {
            Content::Chart(Box::new(survey::survey(model, outcome, slice, seconds)?))
        };
        Ok(Geometry { variables: count, visible, content })
    }

    pub(crate) fn chart(&self) -> Option<&Chart> {
        if let Content::Chart(chart) = &self.content { Some(chart) } else { None }
    }

    /// Whether the view can be drawn from this geometry. If not, compute one with [`Slice::for_options`].
    pub fn serves(&self, view: View) -> bool {
        let kind = self.chart().map(|chart| chart.kind);
        match view {
            View::Bounds | View::Tree | View::Solution => true,
            View::Region | View::Iterations | View::Values => kind.is_some(),
            // A model with one level has that level's plane for its region.
            View::FollowerPlane => {
                self.chart().is_some_and(|chart| chart.kind != Kind::LeadersPlane && !chart.leader_across)
            }
            View::LeaderPlane => kind == Some(Kind::LeadersPlane),
            View::Space => matches!(self.content, Content::Solid(_)),
        }
    }

    /// The indices of the variables across and up; `None` for an empty axis, and for a view that has no plane.
    pub fn axes(&self) -> [Option<usize>; 2] {
        self.chart().map_or([None; 2], Chart::axes)
    }

    /// The leader's variables that are on neither axis.
    pub fn held(&self) -> &[Held] {
        match &self.content {
            Content::Chart(chart) => &chart.held,
            Content::Solid(_) => &[],
            Content::Trial(held, _) => held,
        }
    }

    /// The window that shows the model best.
    pub fn home(&self) -> Window {
        self.chart().map_or(Window { x: [0.0, 1.0], y: [0.0, 1.0] }, |chart| chart.home)
    }

    /// The whole inducible region as points of the model, from left to right, if the model has no variable off
    /// the axes and the region is at most 60 points, all inside [`Geometry::home`].
    pub fn inducible_points(&self) -> Option<Vec<Vec<f64>>> {
        self.chart().filter(|chart| chart.axes().iter().flatten().count() == self.visible)?.inducible_points()
    }

    /// Whether this geometry is complete and sharp in the window. If not, compute one with [`Slice::window`].
    pub fn covers(&self, window: &Window) -> bool {
        self.chart().is_none_or(|chart| chart.covers(window))
    }
}

/// Plays the move that the slice holds, if it holds any variable.
fn trial(model: Subject, outcome: &Outcome, slice: &Slice) -> Content {
    let held = slice::hold(model, outcome, &[], slice);
    let mut point = vec![0.0; model.variables.len()];
    held.iter().for_each(|held| point[held.variable] = held.value);
    let respond = || match model.program {
        Some(program) => inducible_solver::respond_program(program, &program.complete(&point)),
        None => inducible_solver::respond(&model, &point),
    };
    let response = (!slice.held.is_empty()).then(respond);
    Content::Trial(held, response)
}
