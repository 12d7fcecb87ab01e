//! The stages before the method: the problem, one reply, and the inducible region.

use inducible_model::format::{expression, number};
use inducible_model::{Level, Model, Objective, Sense};
use inducible_solver::{Iteration, Outcome, Status};

use crate::rounding::prefers;
use crate::words::{choice, count, point};

/// More names or terms than this are not spelled out.
const MOST_NAMED: usize = 4;

pub fn problem(model: &Model) -> String {
    format!(
        "The leader picks {} first, and {}. The follower then picks {}, and {}. \
         Each line is a constraint, or row; the constraint region is where all of them hold.",
        names(model, Level::Leader),
        wish(model, &model.leader),
        names(model, Level::Follower),
        wish(model, &model.follower),
    )
}

fn names(model: &Model, level: Level) -> String {
    let names: Vec<_> = model.variables_of(level).map(|index| &*model.variables[index].name).collect();
    match &names[..] {
        [first @ .., last] if (2..=MOST_NAMED).contains(&names.len()) => {
            format!("{} and {last}", first.join(", "))
        }
        [only] => (*only).to_owned(),
        _ => count(names.len(), "variable"),
    }
}

fn wish(model: &Model, objective: &Objective) -> String {
    let direction = if objective.sense == Sense::Minimize { "low" } else { "high" };
    match objective.terms.len() {
        0 => "does not care what happens".to_owned(),
        1..=MOST_NAMED => format!("wants {} {direction}", expression(model, &objective.terms)),
        _ => format!("wants its objective {direction}"),
    }
}

/// The first iteration, if its move lies in the picture, which holds further leader's variables at the optimum.
fn first_iteration<'a>(model: &Model, outcome: &'a Outcome) -> Option<&'a Iteration> {
    let first = outcome.iterations.first().filter(|first| first.reply.is_some() && first.probe.is_none());
    first.filter(|_| model.variables_of(Level::Leader).count() == 1)
}

/// The move and the best reply that introduce the follower: at the leader's favourite move, where that is known.
pub fn first_reply<'a>(model: &Model, outcome: &'a Outcome) -> Option<&'a [f64]> {
    let first = first_iteration(model, outcome).and_then(|it| it.checked.as_deref().or(it.reply.as_deref()));
    first.or(outcome.values.as_deref())
}

pub fn reply(model: &Model, outcome: &Outcome) -> String {
    let rule = "The follower sees the leader's move, and takes what is best for itself.";
    let Some(reply) = first_reply(model, outcome) else { return rule.to_owned() };
    let hoped = first_iteration(model, outcome).and_then(|first| first.master.as_ref());
    let regret = hoped
        .filter(|hoped| prefers(&model.leader, hoped, reply))
        .map(|hoped| format!(", though the leader would love {}", choice(model, Level::Follower, hoped)));
    let [moves, answer] = [Level::Leader, Level::Follower].map(|level| choice(model, level, reply));
    format!("{rule} At {moves} it replies {answer}{}.", regret.unwrap_or_default())
}

pub fn region(model: &Model, outcome: &Outcome) -> String {
    let has_leaders_rows = model.rows.iter().any(|row| row.level == Level::Leader);
    let members = match (model.variables_of(Level::Follower).next(), has_leaders_rows) {
        (None, _) => "With no follower to reply, all points that keep the rows",
        (_, true) => "All moves with their best replies, where these keep the leader's rows,",
        (_, false) => "All moves with their best replies",
    };
    let definition = format!("{members} form the inducible region");
    let value = outcome.objective.map(number).unwrap_or_default();
    let best = match (outcome.status, &outcome.values) {
        (Status::Infeasible, _) => return format!("{definition}. Here it is empty, so nothing can happen."),
        (Status::Optimal, Some(best)) => {
            format!(" The leader takes its best among them: {}, worth {value}.", point(model, best))
        }
        (Status::Unattained, _) => {
            format!(" They come ever closer to the value {value}, and none reaches it.")
        }
        (Status::Unbounded, _) => " Among them the leader can always do better.".to_owned(),
        _ => String::new(),
    };
    format!("{definition}, in green. Only these points can happen.{best}")
}
