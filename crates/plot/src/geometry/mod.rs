//! The sets that a figure shows, computed and never sampled.
//!
//! Each set is a union of convex [cells](cell::Cell). An integer variable on an axis is left real in them:
//! the set itself is the part of the cells where that variable is whole, which [`pieces`] lists for a window.

pub(crate) mod cell;
mod cover;
mod cuts;
mod envelope;
mod home;
pub(crate) mod landmarks;
pub(crate) mod oracle;
pub(crate) mod pieces;
pub(crate) mod plane;
mod slice;
mod space;
pub(crate) mod span;
mod system;

use inducible_model::{Level, Model};
use inducible_solver::Outcome;
use serde::{Deserialize, Serialize};

use self::cell::{Cell, difference};
use self::cuts::CutShape;
use self::landmarks::Landmark;
use self::oracle::{Oracle, Trouble};
use self::plane::{Plane, magnitude};
pub use self::slice::{Held, Slice, axis_choices, is_small};
use self::space::{Replies, Setting, Space};
use self::span::Span;
use crate::vector::{Xy, width};
use crate::{Undrawable, Window};

/// Past this many variables or coefficients, a slice is refused at once.
const MOST_VARIABLES: usize = 1000;
const MOST_COEFFICIENTS: usize = 200_000;

/// Everything about one slice of a model that takes work to find. It can be sent between threads or workers.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Geometry {
    pub(crate) variables: usize,
    /// An index past the model's variables marks an empty axis.
    pub(crate) axes: [usize; 2],
    /// Whether the variable across is the leader's, or the axis is empty.
    pub(crate) leader_across: bool,
    pub(crate) integer: [bool; 2],
    /// Whether nothing moves but the two axes.
    pub(crate) flat: bool,
    /// Whether the integer variable up has too many values here, and is taken as real.
    pub(crate) smoothed: bool,
    pub(crate) held: Vec<Held>,
    pub(crate) home: Window,
    pub(crate) extent: Window,
    pub(crate) plane: Plane,
    /// The constraint region without integrality.
    pub(crate) relaxation: Vec<Cell>,
    pub(crate) constraint: Vec<Cell>,
    /// Where the follower's own rows hold.
    pub(crate) options: Option<Vec<Cell>>,
    pub(crate) inducible: Vec<Cell>,
    pub(crate) rejected: Vec<Cell>,
    /// The inducible region of the model without integrality.
    pub(crate) relaxed_inducible: Vec<Cell>,
    /// What the tightening rules out, and what it leaves.
    pub(crate) tightening: Option<[Vec<Cell>; 2]>,
    /// One an iteration, from the first.
    pub(crate) cuts: Vec<CutShape>,
    pub(crate) followers_reply: Vec<Span>,
    pub(crate) leaders_choice: Vec<Span>,
    /// The level that can always do better, if one can.
    pub(crate) endless: Option<Level>,
    /// Edges of the sets along which a row is tight, for rows that are not lines in this plane.
    pub(crate) tight_edges: Vec<(usize, [Xy; 2])>,
    pub(crate) landmarks: Vec<Landmark>,
    /// The parts that the budget did not reach.
    pub(crate) missing: Vec<String>,
}

impl Geometry {
    /// Computes a slice of the model, with the cuts of the outcome.
    ///
    /// # Errors
    /// If the model has no variables, if the axes cannot be drawn, or if the work limit is reached.
    pub fn new(model: &Model, outcome: &Outcome, slice: &Slice) -> Result<Geometry, Undrawable> {
        crate::check_match(model, outcome)?;
        let count = model.variables.len();
        let too_large = || {
            let rows = model.rows.len();
            Undrawable::new(format!(
                "The model is too large to draw: it has {count} variables and {rows} rows."
            ))
        };
        if count == 0 {
            return Err(Undrawable::new("The model has no variables to draw."));
        } else if count > MOST_VARIABLES
            || model.rows.iter().map(|row| row.terms.len()).sum::<usize>() > MOST_COEFFICIENTS
        {
            return Err(too_large());
        }
        let seconds = if is_small(model) { 4.0 } else { 15.0 };
        let axes = slice::choose_axes(model, outcome, slice.axes)?;
        let held = slice::hold(model, outcome, axes, &slice.held);
        let mut setting = Setting::new(model, outcome, axes, &held, Oracle::new(seconds));
        let gave_up = |_| {
            Undrawable::new("This slice is too large to draw: the follower's replies take too long to trace.")
        };
        let home = home::home(&setting, outcome).map_err(gave_up)?;
        if !home.is_sound() {
            return Err(Undrawable::new("The model's numbers are too far apart to draw."));
        }
        let window = slice.window.filter(Window::is_sound).unwrap_or(home);
        let mut found = Geometry::trace(&setting, outcome, window, seconds / 4.0);
        let smoothed = matches!(found, Err(Trouble::Dense)) && setting.is_flat();
        if smoothed {
            setting.follower.integer[axes[1]] = false;
            found = Geometry::trace(&setting, outcome, window, seconds / 4.0);
        }
        let mut geometry = Geometry { held, home, smoothed, ..found.map_err(gave_up)? };
        if geometry.extent.contains(&home) {
            geometry.home.x = home::focus(&geometry, outcome).unwrap_or(home.x);
        }
        geometry.landmarks = landmarks::landmarks(model, outcome, slice.shortcuts, seconds / 4.0);
        if slice.shortcuts && geometry.flat && geometry.endless.is_none() && geometry.integer.contains(&true)
        {
            setting.follower.integer.fill(false);
            let replies = Space::new(&setting, window).replies(&Oracle::new(seconds / 4.0));
            geometry.relaxed_inducible = replies.unwrap_or_default().inducible;
        }
        Ok(geometry)
    }

    /// The best replies must be found. Each other part has `seconds` of its own, and is left out after that.
    fn trace(
        setting: &Setting,
        outcome: &Outcome,
        window: Window,
        seconds: f64,
    ) -> Result<Geometry, Trouble> {
        let space = Space::new(setting, window);
        let oracle = &setting.oracle;
        let mut endless = space.is_endless(oracle, Level::Follower)?.then_some(Level::Follower);
        let Replies { follower, inducible, rejected } =
            if endless.is_some() { Replies::default() } else { space.replies(oracle)? };
        if endless.is_none() && space.is_endless(oracle, Level::Leader)? {
            endless = Some(Level::Leader);
        }
        let relaxation = oracle.shadow(&space.in_extent(&space.both), &space.plane)?.into_iter().collect();

        let mut missing = Vec::new();
        let fresh = || Oracle::new(seconds);
        let leaders_choice =
            if endless.is_some() { Ok(Vec::new()) } else { space.leaders_choice(&fresh(), &follower) };
        if matches!(leaders_choice, Err(Trouble::Dense)) {
            return Err(Trouble::Dense);
        }
        missing.extend(leaders_choice.is_err().then(|| "the leader's value".to_owned()));
        let constraint = space.cover(&fresh(), &space.both, &[]);
        missing.extend(constraint.is_err().then(|| "the constraint region".to_owned()));
        let constraint = constraint.unwrap_or_default();
        let options = if setting.leaders_rows.is_empty() && missing.is_empty() {
            Some(constraint.clone())
        } else {
            space.cover(&fresh(), &space.follower, &[]).ok()
        };
        let (mut tight, mut cuts) = (None, Vec::new());
        if endless != Some(Level::Follower) && !outcome.iterations.is_empty() {
            tight =
                if outcome.tightened { cuts::tighten(&space, &fresh()).unwrap_or_default() } else { None };
            let start = tight.as_ref().unwrap_or(&constraint).clone();
            cuts = cuts::shapes(&space, &fresh(), outcome, start, tight.is_some() || setting.is_flat());
            let first_missing = cuts.len();
            missing.extend(
                (cuts.len() < outcome.iterations.len())
                    .then(|| format!("the cuts from number {first_missing} on")),
            );
        }
        Ok(Geometry {
            variables: setting.model.variables.len(),
            axes: setting.axes,
            leader_across: setting.parameter == setting.axes[0],
            integer: setting.axes.map(|variable| setting.follower.integer[variable]),
            flat: setting.is_flat(),
            smoothed: false,
            held: Vec::new(),
            home: window,
            extent: space.extent,
            tight_edges: tight_edges(setting, &[&constraint, &inducible, &rejected]),
            plane: space.plane,
            relaxation,
            tightening: tight.map(|kept| [difference(constraint.clone(), &kept), kept]),
            constraint,
            options,
            inducible,
            rejected,
            relaxed_inducible: Vec::new(),
            cuts,
            followers_reply: follower,
            leaders_choice: leaders_choice.unwrap_or_default(),
            endless,
            landmarks: Vec::new(),
            missing,
        })
    }

    /// The indices of the variables across and up; `None` for the empty axis of a model with one variable.
    pub fn axes(&self) -> [Option<usize>; 2] {
        self.axes.map(|variable| (variable < self.variables).then_some(variable))
    }

    /// The leader's variables that are on neither axis.
    pub fn held(&self) -> &[Held] {
        &self.held
    }

    /// The window that shows the model best.
    pub fn home(&self) -> Window {
        self.home
    }

    /// The whole inducible region as points of the model, from left to right, if the model has no variable off
    /// the axes and the region is at most 60 points, all inside [`Geometry::home`].
    pub fn inducible_points(&self) -> Option<Vec<Vec<f64>>> {
        if self.axes().iter().flatten().count() < self.variables || self.smoothed || !self.covers(&self.home)
        {
            return None;
        }
        let pieces =
            pieces::Pieces::new(&self.inducible, &self.plane, &self.extent, self.integer, &[], 1000)?;
        let listed = pieces.segments.is_empty() && pieces.areas.is_empty() && pieces.points.len() <= 60;
        let mut points: Vec<Vec<f64>> = Vec::new();
        for spot in pieces.points.iter().filter(|_| listed) {
            let before = |other: &Vec<f64>| coordinates(self.axes, other) < spot.at;
            points.insert(points.partition_point(before), self.tidied(&spot.point[..self.variables]));
        }
        (listed && pieces.points.iter().all(|spot| self.home.holds(spot.at))).then_some(points)
    }

    /// Whether this geometry is complete and sharp in the window. If not, compute one with [`Slice::window`].
    pub fn covers(&self, window: &Window) -> bool {
        let finest = if self.smoothed { 0.2 } else { 1e-3 };
        let sharp = |axis: usize| width(window.ranges()[axis]) >= finest * width(self.extent.ranges()[axis]);
        self.extent.contains(window) && sharp(0) && sharp(1)
    }
}

/// Where a point of the model lies on the two axes.
pub(crate) fn coordinates(axes: [usize; 2], point: &[f64]) -> Xy {
    axes.map(|variable| point.get(variable).copied().unwrap_or(0.0))
}

fn tight_edges(setting: &Setting, sets: &[&[Cell]]) -> Vec<(usize, [Xy; 2])> {
    let mut edges = Vec::new();
    let hidden = |variable: usize| !setting.axes.contains(&variable) && setting.follower.is_free(variable);
    let rows = setting.model.rows.iter().enumerate().filter(|_| is_small(setting.model));
    for (index, row) in
        rows.filter(|(_, row)| row.lower < row.upper && row.terms.iter().any(|term| hidden(term.0)))
    {
        for ends in sets.iter().copied().flatten().flat_map(Cell::edges) {
            let size = ends.iter().map(|end| magnitude(&row.terms, &end.point)).sum::<f64>();
            let tight =
                |side: f64| ends.iter().all(|end| (row.activity(&end.point) - side).abs() <= 1e-8 * size);
            if tight(row.lower) || tight(row.upper) {
                edges.push((index, ends.map(|end| coordinates(setting.axes, &end.point))));
            }
        }
    }
    edges
}
