//! Says why a student's try is wrong, or that it is right.

use inducible_model::format::{inequality, number};
use inducible_model::{Level, Model, Sense};
use inducible_solver::{Outcome, Response, Status};

use crate::rounding::{beats, broken_row, holds, prefers};
use crate::words::{self, choice, point};

/// A typed value may be rounded to two decimals.
const TYPING: f64 = 0.00501;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Task {
    /// Give the follower's reply to one move.
    #[default]
    Reply,
    /// Mark each point of the inducible region.
    Region,
    Optimum,
}

/// An answer to the last task that is no point.
#[derive(Clone, Copy, PartialEq)]
pub struct Claim {
    pub status: Status,
    pub value: Option<f64>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Feedback {
    pub is_right: bool,
    pub text: String,
    /// The point that it speaks of.
    pub point: Option<Vec<f64>>,
}

impl Feedback {
    pub fn right(text: String, point: Option<&[f64]>) -> Feedback {
        Feedback { is_right: true, text, point: point.map(Vec::from) }
    }

    pub fn wrong(text: String, point: Option<&[f64]>) -> Feedback {
        Feedback { is_right: false, ..Feedback::right(text, point) }
    }

    /// The try, or the true point if the try is that with its real values rounded.
    pub fn unrounded(model: &Model, tried: &[f64], truth: &[f64]) -> Vec<f64> {
        let agrees = |index: usize| {
            let slack = if model.variables[index].is_integer() { 0.0 } else { TYPING };
            (tried[index] - truth[index]).abs() <= slack
        };
        if (0..tried.len()).all(agrees) { truth } else { tried }.to_vec()
    }
}

/// "2", "−8/9" or "2,5".
pub fn read_number(typed: &str) -> Option<f64> {
    let typed: String = typed.split_whitespace().collect::<String>().replace('−', "-").replace(',', ".");
    let (top, bottom) = typed.split_once('/').unwrap_or((&typed, "1"));
    Some(top.parse::<f64>().ok()? / bottom.parse::<f64>().ok()? + 0.0).filter(|value| value.is_finite())
}

/// Why a point is no best reply or, past the first task, not in the inducible region. `response` is to its move.
pub fn objection(model: &Model, task: Task, tried: &[f64], response: &Response) -> Option<String> {
    for (index, variable) in model.variables.iter().enumerate() {
        let (terms, lower, upper) = ([(index, 1.0)], variable.lower, variable.upper);
        if variable.is_integer() && tried[index].fract() != 0.0 {
            return Some(format!("{} must be a whole number.", variable.name));
        } else if !holds(&terms, lower, upper, tried) {
            return Some(format!("That breaks the bound {}.", inequality(model, &terms, lower, upper)));
        }
    }
    let shown = point(model, tried);
    if let Some(row) = broken_row(model, Level::Follower, tried) {
        return Some(format!("{shown} breaks the follower's row {}.", words::row(model, row)));
    }
    let who = words::follower_at(model, tried);
    match response {
        Response::Accepted(best) | Response::Rejected { point: best, .. } => {
            if prefers(&model.follower, best, tried) {
                return Some(format!("{who} prefers {}.", choice(model, Level::Follower, best)));
            }
        }
        Response::FollowerUnbounded => {
            return Some(format!("{who} can always do better, so no reply is best."));
        }
        Response::LeaderUnbounded => {
            return Some("After this move the leader can always do better.".to_owned());
        }
        _ => return Some("The follower's reply to this move could not be found.".to_owned()),
    }
    let row = broken_row(model, Level::Leader, tried).filter(|_| task != Task::Reply)?;
    Some(format!("{shown} is a best reply, but it breaks the leader's row {}.", words::row(model, row)))
}

/// Marks a point of the inducible region that is named as the optimum.
pub fn mark_optimum(model: &Model, outcome: &Outcome, tried: &[f64]) -> Feedback {
    let (shown, worth) = (point(model, tried), model.leader.value(tried));
    match (outcome.status, outcome.objective) {
        (Status::Optimal, Some(best)) if !beats(&model.leader, best, worth) => {
            Feedback::right(format!("{shown} is worth {}, and nothing beats it.", number(worth)), Some(tried))
        }
        _ => {
            let text =
                format!("{shown} can happen, and is worth {}. The leader can do better.", number(worth));
            Feedback::wrong(text, Some(tried))
        }
    }
}

pub fn mark_claim(model: &Model, outcome: &Outcome, claim: Claim) -> Feedback {
    let gain =
        claim.value.zip(outcome.objective).map(|(said, best)| model.leader.sense.sign() * (best - said));
    let said = claim.value.map(number).unwrap_or_default();
    let reason = match (claim.status, outcome.status, gain) {
        (_, Status::Infeasible, _) if claim.status != Status::Infeasible => {
            "First look for a point that can happen at all.".to_owned()
        }
        (Status::Infeasible, Status::Infeasible, _) | (Status::Unbounded, Status::Unbounded, _) => {
            return solution(model, outcome);
        }
        (Status::Infeasible, ..) => "Some move has a best reply that keeps every row.".to_owned(),
        (Status::Unbounded, ..) => {
            let limit = if model.leader.sense == Sense::Minimize { "floor" } else { "ceiling" };
            format!("Over the points that can happen, the leader's value has a {limit}.")
        }
        (_, _, Some(gain)) if gain > TYPING => format!("Nothing that can happen comes near {said}."),
        (_, _, gain) if gain.is_none_or(|gain| gain < -TYPING) => {
            format!("The leader can do better than {said}.")
        }
        (Status::Unattained, Status::Optimal, _) => format!("A point that can happen does reach {said}."),
        (Status::Optimal, Status::Unattained, _) => {
            format!("Points come near {said}, but does one reach it?")
        }
        _ => return solution(model, outcome),
    };
    Feedback::wrong(reason, None)
}

/// The answer to the last task.
pub fn solution(model: &Model, outcome: &Outcome) -> Feedback {
    match (outcome.status, &outcome.values, outcome.objective) {
        (Status::Optimal, Some(best), Some(value)) => {
            let text = format!("The optimum is {}, at {}.", number(value), words::values(model, best));
            Feedback::right(text, Some(best))
        }
        _ => Feedback::right(outcome.reason.clone().unwrap_or_default(), outcome.limit.as_deref()),
    }
}

#[cfg(test)]
mod tests {
    use inducible_solver::{Settings, respond, solve};

    use super::*;
    use crate::lessons;

    fn lesson(id: &str) -> Model {
        inducible_model::parse(lessons::text(id).unwrap()).unwrap()
    }

    #[test]
    fn a_wrong_point_gets_its_own_reason() {
        let why =
            |id, task, tried: [f64; 2]| objection(&lesson(id), task, &tried, &respond(&lesson(id), &tried));
        let first = |tried| why("moore-bard", Task::Region, tried);
        assert_eq!(first([2., 2.]), None);
        assert_eq!(first([2., 4.]).unwrap(), "At x = 2 the follower prefers y = 2.");
        assert_eq!(first([2., 1.]).unwrap(), "(2, 1) breaks the follower's row 2x + 10y ≥ 15.");
        assert_eq!(first([2., 1.5]).unwrap(), "y must be a whole number.");
        assert_eq!(first([-1., 2.]).unwrap(), "That breaks the bound x ≥ 0.");
        assert_eq!(why("projection", Task::Reply, [6., 12.]), None);
        assert!(why("projection", Task::Region, [6., 12.]).unwrap().contains("breaks the leader's row"));
        assert_eq!([[2., 1.], [2., 3.]].map(|tie| why("ties", Task::Region, tie)), [None, None]);
    }

    #[test]
    fn only_the_true_status_and_value_pass() {
        use Status::{Infeasible, Optimal, Unattained, Unbounded};
        let claims = [
            (Infeasible, None),
            (Unbounded, None),
            (Optimal, Some(-22.)),
            (Unattained, Some(-22.)),
            (Optimal, Some(-22.5)),
            (Unattained, Some(-22.5)),
        ];
        for (id, right) in [("no-solution", 0), ("moore-bard", 2), ("unattained", 5)] {
            let outcome = solve(&lesson(id), &Settings::default());
            for (index, (status, value)) in claims.into_iter().enumerate() {
                let feedback = mark_claim(&lesson(id), &outcome, Claim { status, value });
                assert_eq!(feedback.is_right, index == right, "{id}: {}", feedback.text);
            }
        }
    }

    #[test]
    fn numbers_are_read_as_students_type_them() {
        assert_eq!(
            ["−3/4", " 2,5 ", "1 / 0", "two", ""].map(read_number),
            [Some(-0.75), Some(2.5), None, None, None]
        );
    }
}
