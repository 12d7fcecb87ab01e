//! The sentence that goes with each status.

use inducible_milp::Stop;
use inducible_model::{Program, Reading, format};

use crate::explain::words::{list, row_name};
use crate::stages::answer::Effect;
use crate::verify::conflict::{Cause, Kind};

pub fn stopped(stop: Stop) -> String {
    format!("The solve stopped because {stop}.")
}

pub fn unproven(has_point: bool) -> String {
    let result =
        if has_point { "may have removed better points" } else { "left no point, though there may be one" };
    format!("The original method demands that every reply it has seen stay feasible, which {result}.")
}

/// Names the variable that gains most along the ray.
pub fn unbounded(program: &Program, direction: &[f64]) -> String {
    let model = program.model();
    let pull =
        |&(variable, cost): &(usize, f64)| (cost * direction[variable] * model.leader.sense.sign(), variable);
    let driver = model.leader.terms.iter().map(pull).min_by(|a, b| a.0.total_cmp(&b.0));
    let way = driver.map_or_else(String::new, |(_, variable)| {
        let change = if direction[variable] > 0.0 { "grows" } else { "falls" };
        format!(" as {} {change} without limit", model.variables[variable].name)
    });
    format!("The leader can always do better: its objective improves{way}.")
}

pub fn infeasible(program: &Program, Cause { kind, conflict }: &Cause) -> String {
    let model = program.model();
    let rows =
        |conjunction| list(conflict.rows.iter().map(|&row| row_name(model, row)).collect(), conjunction);
    match kind {
        Kind::Contradiction { only_in_integers } => {
            let range = |&index: &usize| {
                format::inequality(
                    model,
                    &[(index, 1.0)],
                    model.variables[index].lower,
                    model.variables[index].upper,
                )
            };
            let ranges = list(conflict.variables.iter().map(range).collect(), "and");
            let in_integers = if *only_in_integers { " in whole numbers" } else { "" };
            let given = if ranges.is_empty() { String::new() } else { format!(", given {ranges}") };
            match conflict.rows.len() {
                0 => {
                    format!("No {}number satisfies {ranges}.", if *only_in_integers { "whole " } else { "" })
                }
                1 => format!("The row {} cannot hold{in_integers}{given}.", rows("and")),
                _ => format!("The rows {} contradict each other{in_integers}{given}.", rows("and")),
            }
        }
        Kind::Endless(endless) => {
            let change = |&variable: &usize| {
                let verb = if endless.direction[variable] > 0.0 { "raising" } else { "lowering" };
                format!("{verb} {}", model.variables[variable].name)
            };
            let changes = list(conflict.variables.iter().map(change).collect(), "and");
            match endless.effect {
                Effect::FollowerGains => format!(
                    "The follower's problem is unbounded: it can always do better by {changes}, so no reply is best."
                ),
                Effect::LeaderLoses => format!(
                    "No best reply is the worst for the leader: by {changes} the follower loses nothing, and the leader loses without limit."
                ),
                Effect::Breaks(row) => format!(
                    "At every move some best reply breaks the leader's row {}: the follower loses nothing by {changes} for ever.",
                    row_name(model, row)
                ),
            }
        }
        Kind::Rejected => {
            let subject = match program.reading() {
                Reading::Pessimistic => "At every move that has a best reply, some best reply",
                _ => "Every best reply of the follower",
            };
            match conflict.rows.len() {
                0 => "No point satisfies all rows with a best reply of the follower.".to_owned(),
                1 => format!("{subject} breaks the leader's row {}.", rows("or")),
                _ => format!("{subject} breaks one of the leader's rows {}.", rows("or")),
            }
        }
    }
}
