//! Puts the end of a solve into its outcome: the status, the values and the reason.

use inducible_milp::Stop;

use crate::api::certainty::Certainty;
use crate::api::outcome::{Outcome, Status};
use crate::explain::{notes, reasons, unattained};
use crate::follower::Follower;
use crate::methods::run::Run;
use crate::stages::answer::{Answer, Best};
use crate::stages::floating::Floating;
use crate::tolerance::PROMISED_NEARNESS;
use crate::verify::conflict;
use crate::verify::rounding::objective_at;

pub fn answered(outcome: &mut Outcome, Floating { program, form, watch, .. }: Floating, answer: Answer) {
    let model = program.model();
    match answer {
        Answer::Best(Best { objective, values, follower_objective, limit }) => {
            outcome.status = Status::Optimal;
            if let Some(limit) = &limit {
                outcome.status = Status::Unattained;
                let grace = watch.grace();
                outcome.reason = Some(unattained::reason(
                    program,
                    &Follower::new(form, &grace),
                    objective,
                    limit,
                    &values,
                ));
                let is_far = (model.leader.value(&values) - objective).abs()
                    > PROMISED_NEARNESS * (1.0 + objective.abs());
                outcome.notes.extend(is_far.then(|| notes::POINT_KEEPS_OFF.to_owned()));
            }
            (outcome.objective, outcome.follower_objective) = (Some(objective), Some(follower_objective));
            outcome.bound = outcome.objective.filter(|_| outcome.certainty != Some(Certainty::Assumed));
            (outcome.values, outcome.limit) = (Some(values), limit);
        }
        Answer::Unbounded { direction, .. } => {
            (outcome.status, outcome.reason) =
                (Status::Unbounded, Some(reasons::unbounded(program, &direction)));
        }
        Answer::Infeasible(endless) => {
            let cause =
                conflict::find(program, form, endless, outcome.certainty == Some(Certainty::Proved), watch);
            (outcome.status, outcome.reason) =
                (Status::Infeasible, Some(reasons::infeasible(program, &cause)));
            outcome.conflict = cause.conflict;
        }
    }
}

pub fn stopped(outcome: &mut Outcome, floating: Floating, run: &Run, stop: Stop) {
    let Floating { program, form, watch, .. } = floating;
    let progress = watch.progress();
    (outcome.status, outcome.certainty, outcome.reason) =
        (Status::Stopped, None, Some(reasons::stopped(stop)));
    outcome.values = run
        .best
        .as_ref()
        .and_then(|best| floating.checked(best).ok())
        .map(|best| best.values)
        .or(progress.values);
    evaluate(outcome, floating);
    // A run that finished and failed its check has no bound to trust.
    if run.stop.is_some() {
        outcome.bound = run.bound.is_finite().then(|| form.objective(run.bound)).or(progress.bound);
    }
    outcome.notes.extend(notes::open_variables(program, form));
}

/// For the original method. `truth` is the model's own answer, if that was needed on the way.
pub fn unproven(outcome: &mut Outcome, floating: Floating, run: &Run, truth: Option<Answer>) {
    match floating.answer(run) {
        Err(stop) => {
            stopped(outcome, floating, run, stop);
            outcome.bound = None;
            return;
        }
        Ok(Answer::Best(best)) => outcome.values = Some(best.values),
        Ok(_) => {}
    }
    outcome.reason = Some(reasons::unproven(outcome.values.is_some()));
    if let Some(truth @ (Answer::Unbounded { .. } | Answer::Infeasible(Some(_)))) = truth {
        outcome.values = None;
        answered(outcome, floating, truth);
    }
    outcome.status = Status::Unproven;
    evaluate(outcome, floating);
}

fn evaluate(outcome: &mut Outcome, floating: Floating) {
    let model = floating.program.model();
    outcome.objective = outcome.values.as_ref().map(|values| objective_at(&model.leader, values));
    outcome.follower_objective = outcome.values.as_ref().map(|values| objective_at(&model.follower, values));
}
