//! A model with some of the leader's variables held.

use inducible_model::Level;
use inducible_solver::{Outcome, Status};

use super::convex::system::{Constraint, System};
use crate::subject::Subject;
use crate::tolerance::COARSE;

/// Its systems have two extra variables after the model's, which are zero and stand for an empty axis.
/// Bounds may be infinite.
#[derive(Clone)]
pub struct Setting<'a> {
    pub model: Subject<'a>,
    pub axes: [usize; 2],
    /// The leader's variables that move, and to which the follower replies. Extra variables stand in for missing ones.
    pub parameters: [usize; 2],
    /// Hidden rows are among its rows: they only tie hidden variables to the others.
    pub follower: System,
    pub leaders_rows: Vec<Constraint>,
    /// Sizes that the variables reach at the answer.
    pub known_sizes: Vec<f64>,
}

impl<'a> Setting<'a> {
    pub fn new(model: Subject<'a>, outcome: &Outcome, axes: [usize; 2], held: &[(usize, f64)]) -> Self {
        let count = model.variables.len();
        let bounds = model.variables.iter().map(|variable| [variable.lower, variable.upper]);
        let mut follower = System {
            bounds: bounds.chain([[0.0; 2]; 2]).collect(),
            integer: model.variables.iter().map(|variable| variable.is_integer()).chain([true; 2]).collect(),
            rows: Vec::new(),
        };
        let mut leaders_rows = Vec::new();
        for (index, row) in model.rows.iter().enumerate() {
            let is_leaders = row.level == Level::Leader && index < model.visible_rows();
            if is_leaders { &mut leaders_rows } else { &mut follower.rows }.push(Constraint::of(row));
        }
        let mut known_sizes = vec![0.0; count + 2];
        known_sizes
            .iter_mut()
            .zip(answer(outcome).into_iter().flatten())
            .for_each(|(size, value)| *size = value.abs());
        let leads = |variable: usize| variable < count && model.variables[variable].level == Level::Leader;
        // With no follower, the variable up takes the follower's part.
        let moves = [leads(axes[0]), leads(axes[1]) && model.shown(Level::Follower).next().is_some()];
        let parameters = [0, 1].map(|axis| if moves[axis] { axes[axis] } else { count + axis });
        Setting { model, axes, parameters, follower: follower.holding(held), leaders_rows, known_sizes }
    }

    /// Leaves out the moves that break a row of the leader's own variables, which are no moves at all.
    pub fn with_legal_moves_only(mut self) -> Self {
        let is_coupling = |row: &Constraint| {
            row.terms.iter().any(|term| self.model.variables[term.0].level == Level::Follower)
        };
        let (coupling, own): (Vec<_>, Vec<_>) =
            std::mem::take(&mut self.leaders_rows).into_iter().partition(is_coupling);
        self.follower.rows.extend(own);
        Setting { leaders_rows: coupling, ..self }
    }

    /// The system without the hidden variables, which only a cost needs. They are held at zero.
    pub fn without_helpers(&self, mut system: System) -> System {
        let hidden = self.model.visible()..self.model.variables.len();
        system.rows.retain(|row| !row.terms.iter().any(|term| hidden.contains(&term.0)));
        system.bounds[hidden].fill([0.0; 2]);
        system
    }

    /// Whether nothing moves but the two axes.
    pub fn is_flat(&self) -> bool {
        self.follower.free().iter().all(|variable| self.axes.contains(variable))
    }

    pub fn coarseness(&self) -> f64 {
        if self.is_flat() { 1.0 } else { COARSE }
    }
}

/// The optimum, or the point that is approached. The point reported beside that says nothing of scale.
pub fn answer(outcome: &Outcome) -> Option<&Vec<f64>> {
    outcome.limit.as_ref().or(outcome.values.as_ref().filter(|_| outcome.status == Status::Optimal))
}

/// Where a point of the model lies on the two axes.
pub fn coordinates(axes: [usize; 2], point: &[f64]) -> [f64; 2] {
    axes.map(|variable| point.get(variable).copied().unwrap_or(0.0))
}
