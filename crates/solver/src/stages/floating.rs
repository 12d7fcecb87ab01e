//! The floating-point stage: runs a method within some effort, and turns what it finds into a checked answer.

use inducible_milp::Stop;
use inducible_milp::engine::{Bounds, Incumbent, LEAST_STEP};
use inducible_model::Program;

use crate::api::settings::{Method, Settings};
use crate::explain::steps::Narrator;
use crate::follower::{Follower, endless_direction};
use crate::methods::run::Run;
use crate::methods::{branch_and_cut, decomposition};
use crate::monitor::Watch;
use crate::problem::objection::Objection;
use crate::problem::standard_form::StandardForm;
use crate::stages::answer::{Answer, Best, Effect, Endless};
use crate::verify::check::certify;
use crate::verify::rounding::{objective_at, snapped};

/// How long the paper's method may go on.
#[derive(Clone, Copy)]
pub struct Effort {
    pub iterations: usize,
    pub nodes: u64,
}

#[derive(Clone, Copy)]
pub struct Floating<'a> {
    pub program: &'a Program,
    pub form: &'a StandardForm,
    pub settings: &'a Settings,
    pub watch: &'a Watch<'a>,
}

impl Floating<'_> {
    /// The answer if the follower can go on for ever. The methods assume that it cannot.
    pub fn endless(&self) -> Result<Option<Answer>, Stop> {
        let Some((objection, ray)) = endless_direction(&Follower::new(self.form, self.watch))? else {
            return Ok(None);
        };
        let effect = match objection {
            Objection::Better { .. } => Effect::FollowerGains,
            Objection::Worse { .. } => Effect::LeaderLoses,
            Objection::Breaks { row, .. } => Effect::Breaks(row - self.form.variables()),
        };
        Ok(Some(Answer::Infeasible(Some(Endless { direction: self.direction(&ray), effect }))))
    }

    /// The paper's method or the original one.
    pub fn steps(&self, bounds: &Bounds, effort: Effort) -> Run {
        let unconditional = self.settings.method == Method::Original;
        let narrator = Narrator { program: self.program, form: self.form, unconditional };
        let solve = || {
            decomposition::solve(narrator, bounds, self.settings.tightening, effort.iterations, self.watch)
        };
        self.watch.with_node_limit(effort.nodes, solve)
    }

    pub fn one_tree(&self, bounds: &Bounds, start: Option<Incumbent>, nodes: u64) -> Run {
        self.watch.with_node_limit(nodes, || branch_and_cut::solve(self.form, bounds, start, self.watch))
    }

    /// The answer of a run that finished, if its point passes the check.
    pub fn answer(&self, run: &Run) -> Result<Answer, Stop> {
        match (&run.ray, run.stop, &run.best) {
            (Some(ray), ..) => Ok(Answer::Unbounded {
                start: snapped(self.form, &ray.start),
                direction: self.direction(&ray.direction),
            }),
            // A master or a subproblem is unbounded, which says nothing of the model.
            (_, Some(Stop::Unbounded), _) => Err(Stop::Numerical),
            (_, Some(stop), _) => Err(stop),
            (_, None, None) => Ok(Answer::Infeasible(None)),
            (_, None, Some(best)) => self.checked(best).map(Answer::Best),
        }
    }

    /// Tests a point afresh, even if the solve's own time is up.
    pub fn checked(&self, best: &Incumbent) -> Result<Best, Stop> {
        let (model, form) = (self.program.model(), self.form);
        let values = match certify(model, form, &best.point, self.watch) {
            Err(stop) if stop != Stop::Numerical => certify(model, form, &best.point, &self.watch.grace())?,
            checked => checked?,
        };
        let limit = best.limit.as_ref().map(|limit| snapped(form, limit));
        Ok(Best {
            objective: objective_at(&model.leader, limit.as_ref().unwrap_or(&values)),
            follower_objective: objective_at(&model.follower, &values),
            values,
            limit,
        })
    }

    fn direction(&self, ray: &[f64]) -> Vec<f64> {
        ray.iter()
            .zip(&self.form.units)
            .map(|(step, unit)| if step.abs() > LEAST_STEP { step * unit } else { 0.0 })
            .collect()
    }
}
