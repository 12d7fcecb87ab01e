//! `inducible verify`.

use std::path::Path;

use inducible_model::{Program, Reading, Sense};
use inducible_proof::{Claim, MOST_BYTES, verify};

use crate::{failure::Failure, input, output};

pub fn run(program: &Program, proof: &Path) -> Result<(), Failure> {
    let bytes = input::read(proof, 2 * MOST_BYTES)?;
    let proof = String::from_utf8_lossy(&bytes);
    let claim = verify(program, &proof).map_err(|rejection| {
        let states = |reading: &&Reading| {
            proof.lines().nth(1).is_some_and(|line| line.trim() == format!("reading {}", reading.name()))
        };
        let other = Reading::ALL.iter().find(states).filter(|&&reading| reading != program.reading());
        let help = other.map(|reading| {
            format!("to check it in the proof's own reading, give --reading {}", reading.name())
        });
        Failure::rejected(format!("the proof does not hold: {rejection}"), help)
    })?;
    let limit = if program.model().leader.sense == Sense::Minimize { "infimum" } else { "supremum" };
    let shown = match claim {
        Claim::Optimal(value) => format!("optimal, objective {value}"),
        Claim::Unattained(value) => format!("unattained, {limit} {value}"),
        Claim::Infeasible => "infeasible".into(),
        Claim::Unbounded => "unbounded".into(),
        other => format!("{other:?}"),
    };
    output::print(&format!("The proof holds: {shown}, in the {} reading.\n", program.reading().name()))
}
