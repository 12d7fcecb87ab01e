//! The bilevel search: branch on integers and on cuts until a point, a segment or a ray stands.

mod cut;
mod follower;
mod paths;
mod search;
mod write;

use dashu_ratio::RBig;
use inducible_proof::parts::{Objection, Path, Problem, Witnessed};

use crate::budget::{Budget, Stop};
use crate::milp::Lp;
use search::{Halt, Search};

/// What the search found.
#[derive(Clone, Debug)]
pub enum Answer {
    /// A point is optimal, a segment approaches the best value, or the leader gains for ever along a ray.
    Path(Path),
    /// The inducible region is empty.
    Empty,
    /// It is empty, as a reply far enough in this direction raises this objection against any point.
    Endless(Objection, Vec<RBig>),
}

/// An answer, and its proof. The proof has not been checked.
pub struct Solution {
    /// What is claimed.
    pub answer: Answer,
    /// The text of the proof.
    pub proof: String,
}

/// `hint` is a point that is believed to be optimal, or near the best value. If it is optimal, it is the answer.
/// `products` are the hidden variables of prices, as `[product, digit, factor]`. They make cuts stronger.
pub fn solve(
    problem: &Problem,
    products: &[[usize; 3]],
    hint: Option<&[RBig]>,
    budget: &Budget,
) -> Result<Solution, Stop> {
    budget.hold(Lp::bytes(problem.integer.len()).saturating_mul(4))?;
    if let Some((objection, direction)) = follower::endless_direction(problem, budget)? {
        let proof = write::endless(problem, objection, &direction);
        return Ok(Solution { answer: Answer::Endless(objection, direction), proof });
    }
    let mut watched = Vec::new();
    loop {
        let witnessed = Witnessed::new(problem, &watched);
        let mut search = Search::new(problem, &witnessed, products, budget);
        match hint.map_or(Ok(()), |hint| search.try_hint(hint)).and_then(|()| search.run(&[])) {
            Ok(tree) => {
                let proof = write::proof(problem, &witnessed, search.best.as_ref(), &tree, &search.pool);
                let answer = search.best.map_or(Answer::Empty, |best| Answer::Path(best.path));
                return Ok(Solution { answer, proof });
            }
            Err(Halt::NeedsWitness(row)) => watched.push(row),
            Err(Halt::Stop(stop)) => return Err(stop),
        }
    }
}
