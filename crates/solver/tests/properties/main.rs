//! The solver against an exact oracle, on seeded models. `sweep.rs` says how to run more of them.

mod disguise;
mod models;
mod open;
mod oracle;
mod oracle_tests;
mod prices;
mod proofs;
mod shrink;
mod sweep;

use fastrand::Rng;
use inducible_model::{Level, Model, Reading};
use inducible_solver::{Outcome, Status};

use disguise::Disguise;
use oracle::{Answer, Oracle, float};
use sweep::{Run, sweep};

/// Another solver's feasibility tolerance.
const HAIR: f64 = 1e-6;
/// Only rounding, for a point that was found in other units.
const ROUNDING: f64 = 1e-12;

fn close(found: f64, expected: f64, tolerance: f64) -> bool {
    (found - expected).abs() <= tolerance * (1.0 + expected.abs())
}

/// The status and the value that an answer calls for, unless it is undecided.
fn verdict(answer: &Answer) -> Option<(Status, Option<f64>)> {
    match answer {
        Answer::Optimal(value) => Some((Status::Optimal, Some(float(value)))),
        Answer::Unattained(value) => Some((Status::Unattained, Some(float(value)))),
        Answer::Infeasible => Some((Status::Infeasible, None)),
        Answer::Unbounded => Some((Status::Unbounded, None)),
        Answer::Undecided(_) => None,
    }
}

fn check_verdict(outcome: &Outcome, expected: (Status, Option<f64>), tolerance: f64) -> Result<(), String> {
    let same_value = match (outcome.objective, expected.1) {
        (Some(found), Some(expected)) => close(found, expected, tolerance),
        (found, expected) => found == expected,
    };
    if outcome.status == expected.0 && same_value {
        return Ok(());
    }
    Err(format!(
        "expected {expected:?}, found {:?}: {:?}",
        (outcome.status, outcome.objective),
        outcome.reason
    ))
}

/// What the result promises about its own fields.
fn check_fields(model: &Model, outcome: &Outcome) -> Result<(), String> {
    if outcome.reason.is_some() == (outcome.status == Status::Optimal) {
        return Err(format!("{:?} comes with the reason {:?}", outcome.status, outcome.reason));
    }
    let tolerance = match outcome.status {
        Status::Optimal => 1e-9,
        Status::Unattained => 1e-3,
        Status::Infeasible if outcome.values.is_some() => {
            return Err("an infeasible model has a point".into());
        }
        _ => return Ok(()),
    };
    let Outcome { objective: Some(objective), bound: Some(bound), values: Some(point), .. } = outcome else {
        return Err(format!("{:?} lacks its objective, its bound or its point", outcome.status));
    };
    let agrees = close(model.leader.value(point), *objective, tolerance)
        && close(*bound, *objective, 1e-6)
        && outcome.follower_objective.is_some_and(|value| close(value, model.follower.value(point), 1e-6));
    agrees.then_some(()).ok_or_else(|| {
        let follower = outcome.follower_objective;
        format!(
            "objective {objective}, bound {bound} and follower's objective {follower:?} do not fit {point:?}"
        )
    })
}

fn check_point(model: &Model, point: Option<&[f64]>, hair: f64) -> Result<(), String> {
    point.map_or(Ok(()), |point| {
        Oracle::new(model).verify(point, hair).map_err(|fault| format!("at {point:?}, {fault}"))
    })
}

/// Where the oracle cannot finish, what it did find still rules some verdicts out.
fn check_against_witness(model: &Model, outcome: &Outcome, witness: f64) -> Result<(), String> {
    let is_worse = |value: f64| model.leader.sense.sign() * (value - witness) > 1e-6 * (1.0 + witness.abs());
    if outcome.status == Status::Infeasible || outcome.bound.is_some_and(is_worse) {
        return Err(format!("{witness} is within reach, but found {:?}", (outcome.status, outcome.bound)));
    }
    Ok(())
}

/// No bound of a step is beyond the answer, and no point of a step is better than it.
fn check_steps(model: &Model, outcome: &Outcome) -> Result<(), String> {
    let cost = |value: f64| model.leader.sense.sign() * value;
    let truth = match (outcome.status, outcome.objective) {
        (Status::Optimal | Status::Unattained, Some(value)) => cost(value),
        (Status::Infeasible, _) => f64::INFINITY,
        (Status::Unbounded, _) => f64::NEG_INFINITY,
        _ => return Ok(()),
    };
    let is_below = |a: f64, b: f64| a < b - 1e-6 * (1.0 + a.abs().min(b.abs()));
    let false_step = outcome.iterations.iter().position(|step| {
        step.bound.is_some_and(|bound| is_below(truth, cost(bound)))
            || step.best.is_some_and(|best| is_below(cost(best), truth))
    });
    false_step.map_or(Ok(()), |step| Err(format!("step {step} contradicts the verdict")))
}

fn assert_agreement(name: &str, count: u64, reading: Reading) {
    sweep(name, count, models::small, |model, _| {
        let answer = Oracle::new(model).answer_in(reading);
        Run::ALL.map(|run| run.in_reading(reading)).into_iter().try_for_each(|run| {
            let outcome = run.solve(model)?;
            match (verdict(&answer), &answer) {
                // Far below 1e-6, since a value has no margin and no dust in it.
                (Some(expected), _) => check_verdict(&outcome, expected, 1e-9),
                (_, Answer::Undecided(Some(witness))) => {
                    check_against_witness(model, &outcome, float(witness))
                }
                _ => Ok(()),
            }
            .and_then(|()| check_fields(model, &outcome))
            .and_then(|()| check_steps(model, &outcome))
            .and_then(|()| check_point(model, outcome.values.as_deref(), HAIR))
            .map_err(|what| run.fault(model, what))
        })
    });
}

#[test]
fn every_method_agrees_with_the_oracle() {
    assert_agreement("oracle", 360, Reading::Optimistic);
}

#[test]
fn every_method_agrees_with_the_oracle_in_the_pessimistic_reading() {
    assert_agreement("pessimistic", 192, Reading::Pessimistic);
}

/// The rewritten model has the answer that the oracle gives for the original.
fn assert_invariant(name: &str, rewrites: &[fn(&mut Disguise, &mut Rng)]) {
    sweep(name, 90, models::small, |model, seed| {
        let Some((status, value)) = verdict(&Oracle::new(model).answer()) else { return Ok(()) };
        let (mut disguise, mut rng) = (Disguise::of(model), Rng::with_seed(!seed));
        rewrites.iter().for_each(|rewrite| rewrite(&mut disguise, &mut rng));
        Run::ALL.into_iter().try_for_each(|run| {
            let outcome = run.solve(&disguise.model)?;
            let point = outcome.values.as_ref().map(|point| disguise.original_point(point));
            check_verdict(&outcome, (status, value.map(|value| disguise.sign * value)), 1e-6)
                .and_then(|()| check_fields(&disguise.model, &outcome))
                .and_then(|()| {
                    check_point(model, point.as_deref(), ROUNDING)
                        .map_err(|what| format!("before rewriting: {what}"))
                })
                .map_err(|what| run.fault(&disguise.model, what))
        })
    });
}

#[test]
fn the_scale_of_rows_does_not_matter() {
    assert_invariant("rows", &[Disguise::scale_rows]);
}

#[test]
fn the_scale_of_the_followers_objective_does_not_matter() {
    assert_invariant("objective", &[Disguise::scale_follower_objective]);
}

#[test]
fn the_units_of_real_variables_do_not_matter() {
    assert_invariant("units", &[Disguise::change_units]);
}

#[test]
fn order_and_signs_do_not_matter() {
    assert_invariant("order", &[Disguise::reorder, Disguise::negate]);
}

#[test]
fn nor_does_all_of_it_at_once() {
    let scales = [Disguise::scale_rows, Disguise::scale_follower_objective, Disguise::change_units];
    assert_invariant("everything", &[scales.as_slice(), &[Disguise::reorder, Disguise::negate]].concat());
}

#[test]
fn paper_and_one_tree_agree_on_larger_models() {
    sweep("agreement", 36, models::medium, |model, _| {
        let one_tree = Run::ONE_TREE.solve(model)?;
        let paper = Run::PAPER.solve(model)?;
        for (run, outcome) in [(Run::ONE_TREE, &one_tree), (Run::PAPER, &paper)] {
            // The oracle's LPs take factorial time.
            let point =
                outcome.values.as_deref().filter(|_| model.variables_of(Level::Follower).count() <= 5);
            if outcome.status == Status::Stopped {
                return Err(run.fault(model, format!("found Stopped: {:?}", outcome.reason)));
            }
            check_fields(model, outcome)
                .and_then(|()| check_point(model, point, HAIR))
                .map_err(|what| run.fault(model, what))?;
        }
        check_verdict(&one_tree, (paper.status, paper.objective), 1e-6)
            .map_err(|what| Run::ONE_TREE.fault(model, format!("going by the paper's method, {what}")))
    });
}
