//! The checker against the oracle: whatever it accepts is true.

use fastrand::Rng;
use inducible_model::{Model, Program, Reading};
use inducible_proof::parts::{HEADER, Problem};
use inducible_proof::{Claim, verify};

use crate::models::{self, all_terms};
use crate::oracle::{Answer, Oracle};
use crate::sweep::{Run, sweep};

/// The model with one number a little changed.
fn neighbour(model: &Model, rng: &mut Rng) -> Model {
    let (mut model, step) = (model.clone(), if rng.bool() { 1.0 } else { -1.0 });
    if rng.bool() && !model.rows.is_empty() {
        let row = rng.usize(..model.rows.len());
        (model.rows[row].lower, model.rows[row].upper) =
            (model.rows[row].lower + step, model.rows[row].upper + step);
    } else if let Some(term) = rng.choice(all_terms(&mut model).flatten().collect::<Vec<_>>()) {
        term.1 *= 1.0 + step / 2.0;
    }
    model
}

fn is_true(claim: &Claim, answer: &Answer) -> bool {
    match (claim, answer) {
        (Claim::Optimal(claimed), Answer::Optimal(value))
        | (Claim::Unattained(claimed), Answer::Unattained(value)) => *claimed == value.to_string(),
        (Claim::Infeasible, Answer::Infeasible) | (Claim::Unbounded, Answer::Unbounded) => true,
        (_, answer) => matches!(answer, Answer::Undecided(_)),
    }
}

#[test]
fn a_proof_holds_for_a_neighbouring_model_only_if_its_claim_does() {
    // The oracle and the checker read a double in the same way only if it is a short number.
    let textbook = |seed: u64| models::small(16 * seed + seed % 3);
    sweep("neighbours", 90, textbook, |model, seed| {
        let reading = if seed % 2 == 0 { Reading::Pessimistic } else { Reading::Optimistic };
        let (run, mut rng) = (Run::DEFAULT.in_reading(reading), Rng::with_seed(!seed));
        let proof = run.solve(model)?.proof.ok_or_else(|| run.fault(model, "it is not proved".into()))?;
        let body = &proof[proof.find("\nclaim").unwrap() + 1..];
        for model in (0..6).map(|_| neighbour(model, &mut rng)) {
            let program = Program::from(model.clone()).with_reading(reading);
            let forged = format!("{HEADER}\n{}{body}", Problem::new(&program).statement());
            if let Ok(claim) = verify(&program, &forged)
                && !is_true(&claim, &Oracle::new(&model).answer_in(reading))
            {
                return Err(run.fault(&model, format!("the checker accepts {claim:?}")));
            }
        }
        Ok(())
    });
}
