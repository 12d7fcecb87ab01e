//! The original method, against the true answer.

use inducible_model::format::number;
use inducible_model::{Level, Program};
use inducible_solver::{Inequality, Outcome, Status};

use crate::rounding::{beats, holds};
use crate::words::{self, choice};

/// What the original method's `outcome` lost against the `truth`.
pub fn loss(program: &Program, outcome: &Outcome, truth: &Outcome) -> String {
    let (Status::Optimal | Status::Unattained, Some(best), Some(point)) =
        (truth.status, truth.objective, &truth.values)
    else {
        return "Here there is no proven best point to compare with.".to_owned();
    };
    let lost = match outcome.objective {
        Some(found) if !beats(&program.model().leader, best, found) => {
            return "Here the original method loses nothing, but it cannot know that.".to_owned();
        }
        Some(found) => {
            format!("The original method misses the best value by {}", number((found - best).abs()))
        }
        None => "The original method loses the optimum and finds no point at all".to_owned(),
    };
    let broken = |part: &&Inequality| !holds(&part.terms, part.lower, part.upper, point);
    let culprit = outcome.iterations.iter().find_map(|iteration| {
        let cut = iteration.cut.as_ref()?;
        Some((cut, cut.condition.as_ref()?.iter().find(broken)?))
    });
    match culprit {
        Some((cut, part)) => format!(
            "{lost}: it insists that the reply {} stays possible, which needs {} and so throws away {}.",
            words::assignments(program, cut.reply.iter().copied()),
            inducible_model::format::inequality(program.model(), &part.terms, part.lower, part.upper),
            choice(program, Level::Leader, point),
        ),
        None => format!("{lost}: it insists that every reply it has seen stays possible."),
    }
}
