//! The exact stage. Its answer counts only once the checker has accepted the text of its proof.

use dashu_ratio::RBig;
use inducible_exact::{Budget, Solution};
use inducible_milp::Stop;
use inducible_model::Program;
use inducible_proof::parts::{Extent, Objection, Problem, Source, check};

use crate::api::certainty::Exact;
use crate::monitor::Watch;
use crate::stages::answer::{Answer, Best, Effect, Endless};

/// The work that the stage does when nobody has asked for a proof. It takes about a second.
pub const UNASKED_WORK: u64 = 70_000_000;

pub struct Proved {
    pub answer: Answer,
    pub exact: Option<Exact>,
    pub proof: String,
}

/// `hint` is the best point that floating point has found.
pub fn prove(program: &Program, hint: Option<&[f64]>, work: u64, watch: &Watch) -> Result<Proved, Stop> {
    let problem = Problem::new(program);
    let hint: Option<Vec<RBig>> = hint.and_then(|hint| hint.iter().map(|&value| fraction(value)).collect());
    let goes_on = || watch.poll().is_ok();
    let budget = Budget::new(work, watch.memory_limit(), &goes_on);
    let Solution { answer, proof } =
        inducible_exact::solve(&problem, &program.digit_products(), hint.as_deref(), &budget).map_err(
            |stop| match stop {
                inducible_exact::Stop::Work => Stop::Nodes,
                inducible_exact::Stop::Memory => Stop::Memory,
                inducible_exact::Stop::Caller => watch.poll().err().unwrap_or(Stop::Caller),
            },
        )?;
    check(&problem, &proof).map_err(|_| Stop::Numerical)?;

    let mut exact = None;
    let answer = match answer {
        inducible_exact::Answer::Empty => Answer::Infeasible(None),
        inducible_exact::Answer::Endless(objection, direction) => Answer::Infeasible(Some(Endless {
            direction: rounded(&direction),
            effect: effect(&problem, objection),
        })),
        inducible_exact::Answer::Path(ray) if ray.extent == Extent::Ray => {
            Answer::Unbounded { start: rounded(&ray.start), direction: rounded(&ray.direction) }
        }
        inducible_exact::Answer::Path(path) => {
            let model = program.model();
            let (point, cost) = (path.at(&RBig::ONE), problem.leader_cost.at(&path.start));
            let objective = if problem.maximizes { -cost } else { cost };
            exact = Some(Exact {
                objective: objective.to_string(),
                values: point.iter().map(RBig::to_string).collect(),
            });
            Answer::Best(Best {
                objective: nearest(&objective),
                values: rounded(&point),
                follower_objective: model.follower.sense.sign() * nearest(&problem.follower_cost.at(&point))
                    + 0.0,
                limit: (path.extent == Extent::Segment).then(|| rounded(&path.start)),
            })
        }
    };
    Ok(Proved { answer, exact, proof })
}

fn effect(problem: &Problem, objection: Objection) -> Effect {
    match objection {
        Objection::Better => Effect::FollowerGains,
        Objection::Worse => Effect::LeaderLoses,
        Objection::Breaks(row) => match problem.rows[row].source {
            Source::Row(index) => Effect::Breaks(index),
            Source::Variable(_) => unreachable!("a bound of the leader's holds no follower's variable"),
        },
    }
}

/// The simplest fraction that a double may stand for.
fn fraction(value: f64) -> Option<RBig> {
    if value.fract() == 0.0 { RBig::try_from(value).ok() } else { RBig::simplest_from_f64(value) }
}

fn nearest(number: &RBig) -> f64 {
    number.to_f64().value()
}

fn rounded(numbers: &[RBig]) -> Vec<f64> {
    numbers.iter().map(nearest).collect()
}
