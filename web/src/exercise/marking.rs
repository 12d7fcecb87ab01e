//! Says why a student's try is wrong, or that it is right.

use inducible_model::format::{inequality, number};
use inducible_model::{Level, Program, Reading, Sense};
use inducible_solver::{Outcome, Response, Status};

use crate::rounding::{beats, broken_row, holds, prefers};
use crate::words::{self, choice, one_or_several, point};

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
    pub fn unrounded(program: &Program, tried: &[f64], truth: &[f64]) -> Vec<f64> {
        let agrees = |index: usize| {
            let slack = if program.model().variables[index].is_integer() { 0.0 } else { TYPING };
            (tried[index] - truth[index]).abs() <= slack
        };
        if (0..program.visible_variables()).all(agrees) { truth } else { tried }.to_vec()
    }
}

/// "2", "−8/9" or "2,5".
pub fn read_number(typed: &str) -> Option<f64> {
    let typed: String = typed.split_whitespace().collect::<String>().replace('−', "-").replace(',', ".");
    let (top, bottom) = typed.split_once('/').unwrap_or((&typed, "1"));
    Some(top.parse::<f64>().ok()? / bottom.parse::<f64>().ok()? + 0.0).filter(|value| value.is_finite())
}

/// Why a point is no best reply or, past the first task, not in the inducible region. `response` is to its move.
pub fn objection(program: &Program, task: Task, tried: &[f64], response: &Response) -> Option<String> {
    for (index, variable) in program.model().variables[..program.visible_variables()].iter().enumerate() {
        let (terms, lower, upper) = ([(index, 1.0)], variable.lower, variable.upper);
        if variable.is_integer() && tried[index].fract() != 0.0 {
            return Some(format!("{} must be a whole number.", variable.name));
        } else if !holds(&terms, lower, upper, tried) {
            return Some(format!(
                "That breaks the bound {}.",
                inequality(program.model(), &terms, lower, upper)
            ));
        }
    }
    let shown = point(program, tried);
    if let Some(row) = broken_row(program, Level::Follower, tried) {
        return Some(format!("{shown} breaks the follower's row {}.", words::row(program, row)));
    }
    let who = words::follower_at(program, tried);
    match response {
        Response::Accepted(best) | Response::Rejected { point: best, .. } => {
            if prefers(&program.model().follower, best, tried) {
                let prefers = one_or_several(program, "prefers", "prefer");
                return Some(format!("{who} {prefers} {}.", choice(program, Level::Follower, best)));
            }
        }
        Response::FollowerUnbounded => {
            return Some(format!("{who} can always do better, so no reply is best."));
        }
        Response::LeaderUnbounded => {
            return Some("After this move the leader can always do better.".to_owned());
        }
        Response::NoWorstReply => {
            return Some(
                "After this move there is always a best reply that is worse for the leader.".to_owned(),
            );
        }
        _ => return Some("The follower's reply to this move could not be found.".to_owned()),
    }
    if task == Task::Reply {
        return None;
    } else if let Some(row) = broken_row(program, Level::Leader, tried) {
        return Some(format!(
            "{shown} is a best reply, but it breaks the leader's row {}.",
            words::row(program, row)
        ));
    }
    let (other, harm) = match response {
        _ if program.reading() != Reading::Pessimistic => return None,
        Response::Rejected { point, .. } => (point, "breaks a leader's row"),
        Response::Accepted(worst) if prefers(&program.model().leader, tried, worst) => {
            (worst, "is worse for the leader")
        }
        _ => return None,
    };
    Some(format!("{who} may just as well reply {}, which {harm}.", choice(program, Level::Follower, other)))
}

/// Marks a point of the inducible region that is named as the optimum.
pub fn mark_optimum(program: &Program, outcome: &Outcome, tried: &[f64]) -> Feedback {
    let (shown, worth) = (point(program, tried), program.model().leader.value(tried));
    match (outcome.status, outcome.objective) {
        (Status::Optimal, Some(best)) if !beats(&program.model().leader, best, worth) => {
            Feedback::right(format!("{shown} is worth {}, and nothing beats it.", number(worth)), Some(tried))
        }
        _ => {
            let text =
                format!("{shown} can happen, and is worth {}. The leader can do better.", number(worth));
            Feedback::wrong(text, Some(tried))
        }
    }
}

pub fn mark_claim(program: &Program, outcome: &Outcome, claim: Claim) -> Feedback {
    let gain = claim
        .value
        .zip(outcome.objective)
        .map(|(said, best)| program.model().leader.sense.sign() * (best - said));
    let said = claim.value.map(number).unwrap_or_default();
    let reason = match (claim.status, outcome.status, gain) {
        (_, Status::Infeasible, _) if claim.status != Status::Infeasible => {
            "First look for a point that can happen at all.".to_owned()
        }
        (Status::Infeasible, Status::Infeasible, _) | (Status::Unbounded, Status::Unbounded, _) => {
            return solution(program, outcome);
        }
        (Status::Infeasible, ..) => "Some move has a best reply that keeps every row.".to_owned(),
        (Status::Unbounded, ..) => {
            let limit = if program.model().leader.sense == Sense::Minimize { "floor" } else { "ceiling" };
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
        _ => return solution(program, outcome),
    };
    Feedback::wrong(reason, None)
}

/// The answer to the last task.
pub fn solution(program: &Program, outcome: &Outcome) -> Feedback {
    match (outcome.status, &outcome.values, outcome.objective) {
        (Status::Optimal, Some(best), Some(value)) => {
            let text = format!("The optimum is {}, at {}.", number(value), words::values(program, best));
            Feedback::right(text, Some(best))
        }
        _ => Feedback::right(outcome.reason.clone().unwrap_or_default(), outcome.limit.as_deref()),
    }
}

#[cfg(test)]
mod tests {
    use inducible_solver::{Settings, respond_program, solve_program};

    use super::*;
    use crate::lessons;

    fn lesson(id: &str) -> Program {
        inducible_model::read(lessons::text(id).unwrap()).unwrap()
    }

    #[test]
    fn a_wrong_point_gets_its_own_reason() {
        let why = |id, task, tried: [f64; 2]| {
            objection(&lesson(id), task, &tried, &respond_program(&lesson(id), &tried))
        };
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
    fn a_pessimist_counts_only_on_the_worst_of_the_best_replies() {
        let program = lesson("pessimistic");
        let why =
            |tried: [f64; 2]| objection(&program, Task::Region, &tried, &respond_program(&program, &tried));
        assert_eq!(why([2., 1.]), None);
        assert!(why([2., 4.]).unwrap().ends_with("reply y = 1, which is worse for the leader."));
        assert!(why([3., 2.]).unwrap().ends_with("reply y = 5, which breaks a leader's row."));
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
            let outcome = solve_program(&lesson(id), &Settings::default());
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
