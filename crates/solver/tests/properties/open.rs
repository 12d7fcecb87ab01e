//! Models with open and wide variables, whose answers are known all the same.

use fastrand::Rng;
use inducible_model::{Kind, Level, Model, Reading, Row, parse};
use inducible_solver::{Certainty, Outcome, Status};

use crate::models::{self, all_terms};
use crate::oracle::Oracle;
use crate::sweep::{Run, sweep};
use crate::{check_steps, check_verdict, verdict};

/// The same model in other coordinates. Its bounds become rows, and each variable is replaced by itself, plus a
/// multiple of another, plus a large number. The region is then a thin sliver far from the origin.
fn sheared(model: &Model, rng: &mut Rng) -> Model {
    let mut model = model.clone();
    for (index, variable) in model.variables.iter_mut().enumerate() {
        let (level, lower, upper) = (variable.level, variable.lower, variable.upper);
        if lower.is_finite() || upper.is_finite() {
            model.rows.push(Row { name: None, level, terms: vec![(index, 1.0)], lower, upper, line: None });
        }
        (variable.lower, variable.upper) = (f64::NEG_INFINITY, f64::INFINITY);
        variable.kind = if variable.is_integer() { Kind::Integer } else { Kind::Real };
    }
    for index in 0..model.variables.len() {
        let (variable, other) = (&model.variables[index], rng.usize(..model.variables.len()));
        // The leader's move must not depend on the reply, nor an integer on a real variable.
        let is_allowed = other != index
            && (variable.level == Level::Follower || model.variables[other].level == Level::Leader)
            && (!variable.is_integer() || model.variables[other].is_integer());
        let factor = if is_allowed { f64::from(rng.i32(-30..=30)) } else { 0.0 };
        substitute(&mut model, index, (other, factor), f64::from(rng.i32(-1_000_000..=1_000_000)));
    }
    model
}

fn substitute(model: &mut Model, index: usize, (other, factor): (usize, f64), shift: f64) {
    let coefficient =
        |terms: &[(usize, f64)]| terms.iter().find(|term| term.0 == index).map_or(0.0, |term| term.1);
    for row in &mut model.rows {
        let constant = shift * coefficient(&row.terms);
        (row.lower, row.upper) = (row.lower - constant, row.upper - constant);
    }
    for objective in [&mut model.leader, &mut model.follower] {
        objective.constant += shift * coefficient(&objective.terms);
    }
    for terms in all_terms(model) {
        let more = factor * coefficient(terms);
        match terms.iter_mut().find(|term| term.0 == other) {
            Some(term) => term.1 += more,
            None => terms.push((other, more)),
        }
        terms.retain(|term| term.1 != 0.0);
    }
}

/// Doubles hold whole numbers exactly, so such a model can be sheared without rounding.
fn is_whole(model: &Model) -> bool {
    let mut model = model.clone();
    let sides = model.rows.iter().flat_map(|row| [row.lower, row.upper]);
    let bounds = model.variables.iter().flat_map(|variable| [variable.lower, variable.upper]);
    let ends_are_whole = sides.chain(bounds).all(|end| end == end.round());
    ends_are_whole && all_terms(&mut model).flatten().all(|term| term.1.fract() == 0.0)
}

fn check_proved(model: &Model, outcome: &Outcome, expected: (Status, Option<f64>)) -> Result<(), String> {
    check_verdict(outcome, expected, 1e-12)?;
    check_steps(model, outcome)?;
    (outcome.certainty == Some(Certainty::Proved)).then_some(()).ok_or("it is not proved".to_owned())
}

#[test]
fn a_model_without_bounds_and_far_from_the_origin_keeps_its_answer() {
    sweep("sheared", 128, models::small, |model, seed| {
        let reading = if seed % 3 == 0 { Reading::Pessimistic } else { Reading::Optimistic };
        let answer = is_whole(model).then(|| Oracle::new(model).answer_in(reading));
        let Some(expected) = answer.as_ref().and_then(verdict) else { return Ok(()) };
        let (run, model) = (Run::DEFAULT.in_reading(reading), sheared(model, &mut Rng::with_seed(!seed)));
        check_proved(&model, &run.solve(&model)?, expected).map_err(|what| run.fault(&model, what))
    });
}

#[test]
fn the_follower_may_change_its_mind_at_any_distance() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..40 {
        let mut far = || {
            let most = 10_u64.pow(rng.u32(1..=6));
            rng.u64(2..=most)
        };
        let (a, b, level) = (far(), far(), rng.u64(1..=9));
        // The follower takes z = ⌊⌊x / b⌋ / a⌋, which first reaches `level` at this x.
        let follower = format!("follower\n integer z\n max z\n {a} z <= w");
        let threshold = (a * b * level) as f64;
        let floor = format!("{b} w <= x\n x <= {b} w + {}", b - 1);
        let cases = [
            (format!("leader\n integer x, w\n min x\n z >= {level}\n {floor}"), Status::Optimal, threshold),
            (
                format!("leader\n integer x, w\n max x\n z <= {level} - 1\n {floor}"),
                Status::Optimal,
                threshold - 1.0,
            ),
            (
                format!("leader\n real x, w\n max x\n z <= {level} - 1\n {b} w = x"),
                Status::Unattained,
                threshold,
            ),
        ];
        for (leader, status, value) in cases {
            let model = parse(&format!("{leader}\n{follower}")).unwrap();
            let outcome = Run::DEFAULT.solve(&model).ok().unwrap();
            assert_eq!(check_proved(&model, &outcome, (status, Some(value))), Ok(()), "{model}");
        }
    }
}
