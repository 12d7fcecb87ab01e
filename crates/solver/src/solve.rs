//! From a model to an outcome: chooses what runs, and turns what it finds into a checked answer.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use inducible_milp::Stop;
use inducible_milp::engine::{Bounds, objective_tolerance};
use inducible_model::{Model, format};
use web_time::Instant;

use crate::explain::steps::{Narrator, list};
use crate::explain::unattained;
use crate::follower::endless_gain;
use crate::methods::branch_and_cut;
use crate::methods::decomposition::Paper;
use crate::methods::run::Run;
use crate::methods::widening::{Region, Widened};
use crate::monitor::watch::{Caller, Watch};
use crate::problem::bounds::Side;
use crate::problem::standard_form::StandardForm;
use crate::verify::check::certify;
use crate::verify::conflict::ConflictSearch;
use crate::verify::rounding::{objective_at, snapped};
use crate::{Method, Outcome, Progress, Sample, Settings, Status};

/// Past this many iterations or nodes nobody steps through a solve, and `Auto` turns to the faster method.
const STEPPABLE_ITERATIONS: usize = 100;
const STEPPABLE_NODES: u64 = 50_000;

/// Solves a model. Trouble of any kind is reported as [`Status::Stopped`].
pub fn solve(model: &Model, settings: &Settings) -> Outcome {
    guarded(model, settings, None)
}

/// Like [`solve`], and calls `watcher` ten times a second, and when there is a better point to tell of.
/// It stops the solve by returning `Break`.
pub fn solve_watched(
    model: &Model,
    settings: &Settings,
    watcher: &mut dyn FnMut(&Progress) -> ControlFlow<()>,
) -> Outcome {
    let watcher = RefCell::new(watcher);
    guarded(model, settings, Some(&|progress| watcher.borrow_mut()(progress)))
}

fn guarded(model: &Model, settings: &Settings, caller: Option<Caller>) -> Outcome {
    let start = Instant::now();
    let attempt = catch_unwind(AssertUnwindSafe(|| {
        let form = StandardForm::new(model);
        let watch = Watch::new(model, &form, settings, start, caller);
        let mut outcome = Solve { model, form: &form, settings, watch: &watch }.outcome();
        (outcome.nodes, outcome.history) = (watch.nodes(), watch.take_history());
        outcome
    }));
    let mut outcome = attempt
        .unwrap_or_else(|_| Outcome::interrupted(model, None, "The solver stopped on an internal error."));
    outcome.seconds = start.elapsed().as_secs_f64();
    outcome.history.push(Sample { seconds: outcome.seconds, bound: outcome.bound, best: outcome.objective });
    outcome
}

struct Solve<'a> {
    model: &'a Model,
    form: &'a StandardForm,
    settings: &'a Settings,
    watch: &'a Watch<'a>,
}

impl Solve<'_> {
    fn outcome(&self) -> Outcome {
        let mut outcome = Outcome::bare(Status::Stopped, self.settings.method.first_choice(self.model));
        if let Err(stop) = self.fill(&mut outcome) {
            self.stopped(&mut outcome, Run::blank(Some(stop)), stop);
        }
        outcome.tightened =
            self.settings.tightening && !outcome.iterations.is_empty() && self.form.has_real_followers();
        if outcome.method == Method::Original && outcome.status != Status::Stopped {
            self.disown(&mut outcome);
        }
        outcome
    }

    fn fill(&self, outcome: &mut Outcome) -> Result<(), Stop> {
        if let Some(direction) = endless_gain(self.form, self.watch)? {
            self.infeasible(outcome, Some(&direction));
            return Ok(());
        }
        let region = Region::new(self.form, self.watch)?;
        let Widened { mut run, is_unbounded, assumed, .. } = match region.closed() {
            Some(bounds) => Widened {
                run: self.run_closed(outcome, bounds),
                bounds: bounds.clone(),
                is_unbounded: false,
                assumed: Vec::new(),
            },
            None => self.run_open(outcome, &region),
        };
        outcome.iterations = std::mem::take(&mut run.iterations);
        let mut rests_on_box = !assumed.is_empty();
        match (run.stop, &run.best) {
            (Some(stop), _) => self.stopped(outcome, run, stop),
            (None, Some(best)) if is_unbounded => self.unbounded(outcome, &best.point),
            (None, None) if outcome.method == Method::Original => outcome.status = Status::Unproven,
            (None, None) => rests_on_box &= !self.infeasible(outcome, None),
            (None, Some(_)) => self.solved(outcome, run),
        }
        if rests_on_box && outcome.status != Status::Stopped {
            outcome.notes.insert(0, self.assumption(&assumed, is_unbounded));
        }
        Ok(())
    }

    fn paper(&self, method: Method, bounds: &Bounds, rationed: bool) -> Run {
        let narrator =
            Narrator { model: self.model, form: self.form, unconditional: method == Method::Original };
        let (most_iterations, nodes) =
            if rationed { (STEPPABLE_ITERATIONS, STEPPABLE_NODES) } else { (usize::MAX, u64::MAX) };
        let paper = Paper {
            narrator,
            bounds,
            tightening: self.settings.tightening,
            most_iterations,
            watch: self.watch,
        };
        self.watch.with_node_limit(nodes, || paper.run())
    }

    fn give_up_stepping(&self, outcome: &mut Outcome) {
        outcome.method = Method::OneTree;
        outcome.notes.push(
            "The paper's method takes too many steps to follow on this model, so one-tree solved it."
                .to_owned(),
        );
        self.watch.switch_to(Method::OneTree);
    }

    fn run_closed(&self, outcome: &mut Outcome, bounds: &Bounds) -> Run {
        self.watch.trust_bounds_up_to(if outcome.method == Method::Original {
            f64::NEG_INFINITY
        } else {
            f64::INFINITY
        });
        if outcome.method != Method::OneTree {
            let is_auto = self.settings.method == Method::Auto;
            let run = self.paper(outcome.method, bounds, is_auto);
            if !(is_auto && matches!(run.stop, Some(Stop::Nodes | Stop::Numerical))) {
                return run;
            }
            self.give_up_stepping(outcome);
        }
        branch_and_cut::solve(self.form, bounds, None, self.watch)
    }

    /// One-tree finds a box that is wide enough; the chosen method then takes its steps in that box.
    fn run_open(&self, outcome: &mut Outcome, region: &Region) -> Widened {
        let mut widened = region.solve(self.watch);
        if outcome.method == Method::OneTree || widened.run.stop.is_some() {
            return widened;
        }
        self.watch.trust_bounds_up_to(f64::NEG_INFINITY);
        let steps = self.paper(outcome.method, &widened.bounds, true);
        let value = |run: &Run| run.best.as_ref().map(|best| (best.value, best.limit.is_some()));
        let agree = match (value(&steps), value(&widened.run)) {
            (Some(ours), Some(theirs)) => {
                (ours.0 - theirs.0).abs() <= objective_tolerance(ours.0) && ours.1 == theirs.1
            }
            (ours, theirs) => ours.is_none() && theirs.is_none(),
        };
        if steps.stop.is_none() && widened.is_unbounded {
            outcome.notes.push(
                "The iterations keep to an artificial box, as the master would have no optimum without one."
                    .to_owned(),
            );
            widened.run.iterations = steps.iterations;
        } else if outcome.method == Method::Original || (steps.stop.is_none() && agree) {
            widened.run = steps;
        } else if self.settings.method == Method::Auto {
            self.give_up_stepping(outcome);
        } else {
            outcome.notes.push(
                "The iterations end early; one-tree found the answer while it tested the artificial bounds."
                    .to_owned(),
            );
            widened.run.iterations = steps.iterations;
        }
        widened
    }

    /// Checks a point afresh and puts it into the outcome. Returns the leader's objective there.
    fn place(&self, outcome: &mut Outcome, point: &[f64]) -> Result<f64, Stop> {
        let values = match certify(self.model, self.form, point, self.watch) {
            Err(stop) if stop != Stop::Numerical => {
                certify(self.model, self.form, point, &self.watch.grace())?
            }
            checked => checked?,
        };
        let objective = objective_at(&self.model.leader, &values);
        outcome.follower_objective = Some(objective_at(&self.model.follower, &values));
        outcome.values = Some(values);
        Ok(objective)
    }

    fn solved(&self, outcome: &mut Outcome, run: Run) {
        let Some(best) = &run.best else { return };
        let at_point = match self.place(outcome, &best.point) {
            Ok(objective) => objective,
            Err(stop) => {
                return self.stopped(outcome, Run { best: None, bound: f64::NEG_INFINITY, ..run }, stop);
            }
        };
        outcome.limit = best.limit.as_ref().map(|limit| snapped(self.form, limit));
        let objective =
            outcome.limit.as_ref().map_or(at_point, |limit| objective_at(&self.model.leader, limit));
        (outcome.status, outcome.objective, outcome.bound) =
            (Status::Optimal, Some(objective), Some(objective));
        if let Some((limit, nearby)) = outcome.limit.as_ref().zip(outcome.values.as_ref()) {
            outcome.status = Status::Unattained;
            outcome.reason = Some(unattained::reason(
                self.model,
                self.form,
                objective,
                limit,
                nearby,
                &self.watch.grace(),
            ));
            if (at_point - objective).abs() > 1e-3 * (1.0 + objective.abs()) {
                outcome.notes.push("A point nearer to that value could not be told from the limit, so this one keeps further off.".to_owned());
            }
        }
    }

    fn unbounded(&self, outcome: &mut Outcome, far: &[f64]) {
        let far = snapped(self.form, far);
        let pull = |&(variable, cost): &(usize, f64)| {
            (cost * far[variable] * self.model.leader.sense.sign(), variable)
        };
        let driver = self.model.leader.terms.iter().map(pull).min_by(|a, b| a.0.total_cmp(&b.0));
        let way = driver.map_or_else(String::new, |(_, variable)| {
            format!(
                " as {} {} without limit",
                self.model.variables[variable].name,
                if far[variable] > 0.0 { "grows" } else { "falls" }
            )
        });
        outcome.status = Status::Unbounded;
        outcome.reason = Some(format!("The leader can always do better: its objective improves{way}."));
    }

    /// Returns whether the reason holds however far the variables go.
    fn infeasible(&self, outcome: &mut Outcome, endless: Option<&[f64]>) -> bool {
        let explanation =
            ConflictSearch { model: self.model, form: self.form, watch: self.watch }.explain(endless);
        (outcome.status, outcome.reason, outcome.conflict) =
            (Status::Infeasible, Some(explanation.reason), explanation.conflict);
        explanation.is_absolute
    }

    fn stopped(&self, outcome: &mut Outcome, run: Run, stop: Stop) {
        let progress = self.watch.progress();
        outcome.status = Status::Stopped;
        outcome.reason = Some(format!("The solve stopped because {stop}."));
        outcome.objective = run.best.and_then(|best| self.place(outcome, &best.point).ok());
        if outcome.objective.is_none() {
            outcome.follower_objective =
                progress.values.as_ref().map(|values| objective_at(&self.model.follower, values));
            (outcome.objective, outcome.values) = (progress.best, progress.values);
        }
        let bound = (run.bound.is_finite() && outcome.method != Method::Original)
            .then(|| self.form.objective(run.bound));
        outcome.bound = bound.or(progress.bound);
    }

    /// The original method's cuts may have removed the optimum, so it proves nothing.
    fn disown(&self, outcome: &mut Outcome) {
        let found = outcome.values.as_ref().map(|values| objective_at(&self.model.leader, values));
        let result = if found.is_some() {
            "may have removed better points"
        } else {
            "left no point, though there may be one"
        };
        let reason = match outcome.status {
            Status::Infeasible | Status::Unbounded => outcome.reason.take(),
            _ => Some(format!(
                "The original method demands that every reply it has seen stay feasible, which {result}."
            )),
        };
        (outcome.status, outcome.objective, outcome.bound, outcome.limit) =
            (Status::Unproven, found, None, None);
        outcome.reason = reason;
    }

    fn assumption(&self, assumed: &[(Side, f64)], is_unbounded: bool) -> String {
        let bound = |&(side, reach): &(Side, f64)| {
            let end = reach * self.form.units[side.variable];
            let size = if end < 1e6 { format::number(end) } else { format!("{end:.0e}") };
            let relation = if side.sign > 0.0 { "≤ " } else { "≥ −" };
            format!("{} {relation}{size}", self.model.variables[side.variable].name)
        };
        let bounds = list(assumed.iter().map(bound).collect(), "and");
        if is_unbounded {
            format!(
                "Artificial bounds were assumed and widened up to {bounds}; each widening improved the objective more than the last."
            )
        } else {
            format!(
                "The rows do not bound every variable, so the box {bounds} was assumed; a narrower one gave the same answer."
            )
        }
    }
}
