//! Everything that is drawn in a plane of two variables, as data.

use inducible_model::Level;
use serde::{Deserialize, Serialize};

use super::convex::cell::Cell;
use super::convex::pieces::Pieces;
use super::convex::plane::Plane;
use super::cuts::CutShape;
use super::landmarks::Landmark;
use super::parametric::span::Span;
use super::setting::coordinates;
use super::slice::Held;
use super::territories::Territory;
use crate::Window;
use crate::tolerance::tidy;
use crate::vector::{Xy, width};

/// Whose variables are on the axes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Kind {
    /// The leader's across and the follower's up, or the only level's on both.
    #[default]
    Region,
    FollowersPlane,
    LeadersPlane,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Sets {
    /// The constraint region without integrality.
    pub relaxation: Vec<Cell>,
    pub constraint: Vec<Cell>,
    /// Where the follower's own rows hold.
    pub options: Option<Vec<Cell>>,
    pub inducible: Vec<Cell>,
    pub rejected: Vec<Cell>,
    /// In the pessimistic reading, the best replies that satisfy the leader's rows and do not count.
    pub tied: Vec<Cell>,
    /// In the pessimistic reading, the moves that have a good best reply and a bad one, with the bad one.
    pub ruled_out: Vec<Cell>,
    /// The inducible region of the model without integrality.
    pub relaxed_inducible: Vec<Cell>,
    /// What the tightening rules out, and what it leaves.
    pub tightening: Option<[Vec<Cell>; 2]>,
    /// One an iteration, from the first.
    pub cuts: Vec<CutShape>,
    pub followers_reply: Vec<Span>,
    /// The best reply that counts for the leader, in the model's reading.
    pub leaders_choice: Vec<Span>,
    /// The same in the other reading, if it was asked for.
    pub other_choice: Vec<Span>,
    /// In the leader's plane, the inducible region by reply.
    pub territories: Vec<Territory>,
    /// In the follower's plane, the reply to every value of the leader's only variable.
    pub trail: Vec<Span>,
    /// The level whose value has no end among the follower's options, or among its best replies.
    pub endless: Option<Level>,
    /// Edges of the constraint region that are one row's doing, where that row is no line in this plane.
    pub row_edges: Vec<(usize, [Xy; 2])>,
    /// The parts that the budget did not reach.
    pub missing: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chart {
    pub kind: Kind,
    /// How many variables the linear model has.
    pub variables: usize,
    /// An index past the model's variables marks an empty axis.
    pub axes: [usize; 2],
    /// Whether the leader's variable across is the only one that moves, or the axis is empty.
    pub leader_across: bool,
    pub integer: [bool; 2],
    /// Whether nothing moves but the two axes.
    pub flat: bool,
    /// Whether the integer variable up has too many values here, and is taken as real.
    pub smoothed: bool,
    pub held: Vec<Held>,
    pub home: Window,
    pub extent: Window,
    pub plane: Plane,
    pub landmarks: Vec<Landmark>,
    pub sets: Sets,
}

impl std::ops::Deref for Chart {
    type Target = Sets;

    fn deref(&self) -> &Sets {
        &self.sets
    }
}

impl Chart {
    pub fn axes(&self) -> [Option<usize>; 2] {
        self.axes.map(|variable| (variable < self.variables).then_some(variable))
    }

    pub fn covers(&self, window: &Window) -> bool {
        let finest = if self.smoothed { 0.2 } else { 1e-3 };
        let sharp = |axis: usize| width(window.ranges()[axis]) >= finest * width(self.extent.ranges()[axis]);
        self.extent.contains(window) && sharp(0) && sharp(1)
    }

    /// The inducible region from left to right, if it is at most 60 points and all are at home.
    pub fn inducible_points(&self) -> Option<Vec<Vec<f64>>> {
        let pieces = Pieces::new(&self.inducible, &self.plane, &self.extent, self.integer, &[], 1000)?;
        let listed = pieces.segments.is_empty() && pieces.areas.is_empty() && pieces.points.len() <= 60;
        let is_whole = !self.smoothed
            && self.covers(&self.home)
            && pieces.points.iter().all(|spot| self.home.holds(spot.at));
        let mut points: Vec<Vec<f64>> = Vec::new();
        for spot in pieces.points.iter().filter(|_| listed) {
            let before = |other: &Vec<f64>| coordinates(self.axes, other) < spot.at;
            points.insert(points.partition_point(before), self.tidied(&spot.point[..self.variables]));
        }
        (listed && is_whole).then_some(points)
    }

    /// A computed point without its rounding errors.
    pub fn tidied(&self, point: &[f64]) -> Vec<f64> {
        let size = |index: usize| {
            self.axes.iter().position(|&axis| axis == index).map(|axis| width(self.extent.ranges()[axis]))
        };
        let tidied =
            |(index, &value): (usize, &f64)| tidy(value, size(index).unwrap_or(value.abs().max(1e-2)));
        point.iter().enumerate().map(tidied).collect()
    }
}
