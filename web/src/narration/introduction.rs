//! The stages before the method: the problem, one reply, and the inducible region.

use inducible_model::format::{expression, number};
use inducible_model::{Level, Objective, Product, Program, Reading, Sense};
use inducible_solver::{Iteration, Outcome, Status};

use crate::rounding::prefers;
use crate::words::{choice, count, has_leaders_rows, list, one_or_several, point, variables};

/// More names or terms than this are not spelled out.
const MOST_NAMED: usize = 4;

pub fn problem(program: &Program) -> String {
    let wish_of = |level| wish(program, program.linear_part(level), program.products(level));
    let leader = names(program, Level::Leader);
    let reply = match program.followers() {
        several @ [_, _, ..] => {
            let who: Vec<_> = several.iter().map(|follower| follower.name()).collect();
            let who = if who.len() > MOST_NAMED { count(who.len(), "follower") } else { list(&who) };
            format!("Then {who} pick {}, each for its own objective", names(program, Level::Follower))
        }
        _ => format!(
            "The follower then picks {}, and {}",
            names(program, Level::Follower),
            wish_of(Level::Follower)
        ),
    };
    format!(
        "The leader picks {leader} first, and {}. {reply}. \
         Each line is a constraint, or row; the constraint region is where all of them hold.",
        wish_of(Level::Leader),
    )
}

fn names(program: &Program, level: Level) -> String {
    let names: Vec<_> =
        variables(program, level).map(|index| &*program.model().variables[index].name).collect();
    if names.len() > MOST_NAMED { count(names.len(), "variable") } else { list(&names) }
}

fn wish(program: &Program, objective: &Objective, products: &[Product]) -> String {
    let direction = if objective.sense == Sense::Minimize { "low" } else { "high" };
    match (objective.terms.len(), products) {
        (0, []) => "does not care what happens".to_owned(),
        (1..=MOST_NAMED, []) => {
            format!("wants {} {direction}", expression(program.model(), &objective.terms))
        }
        _ => format!("wants its objective {direction}"),
    }
}

/// The first iteration, if its move lies in the picture, which holds further leader's variables at the optimum.
fn first_iteration<'a>(program: &Program, outcome: &'a Outcome) -> Option<&'a Iteration> {
    let first = outcome.iterations.first().filter(|first| first.reply.is_some() && first.probe.is_none());
    first.filter(|_| variables(program, Level::Leader).count() == 1)
}

/// The move and the best reply that introduce the follower: at the leader's favourite move, where that is known.
pub fn first_reply<'a>(program: &Program, outcome: &'a Outcome) -> Option<&'a [f64]> {
    let first =
        first_iteration(program, outcome).and_then(|it| it.checked.as_deref().or(it.reply.as_deref()));
    first.or(outcome.values.as_deref())
}

pub fn reply(program: &Program, outcome: &Outcome) -> String {
    let rule = one_or_several(program, "The", "Each").to_owned()
        + " follower sees the leader's move, and takes what is best for itself.";
    let Some(reply) = first_reply(program, outcome) else { return rule };
    let hoped = first_iteration(program, outcome).and_then(|first| first.master.as_ref());
    let regret = hoped
        .filter(|hoped| prefers(&program.model().leader, hoped, reply))
        .map(|hoped| format!(", though the leader would love {}", choice(program, Level::Follower, hoped)));
    let [moves, answer] = [Level::Leader, Level::Follower].map(|level| choice(program, level, reply));
    let verb = match program.reading() {
        Reading::Pessimistic => one_or_several(program, "it may reply", "they may reply"),
        _ => one_or_several(program, "it replies", "they reply"),
    };
    format!("{rule} At {moves} {verb} {answer}{}.", regret.unwrap_or_default())
}

pub fn region(program: &Program, outcome: &Outcome) -> String {
    let is_pessimistic = program.reading() == Reading::Pessimistic;
    let members = match (variables(program, Level::Follower).next(), has_leaders_rows(program)) {
        (None, _) => "With one level, all points that keep the rows",
        (_, true) if is_pessimistic => {
            "The moves at which no best reply breaks a leader's row, each with the one that is worst for the leader,"
        }
        (_, false) if is_pessimistic => "All moves, each with the best reply that is worst for the leader,",
        (_, true) => "All moves with their best replies, where these keep the leader's rows,",
        (_, false) => "All moves with their best replies",
    };
    let definition = format!("{members} form the inducible region");
    let value = outcome.objective.map(number).unwrap_or_default();
    let best = match (outcome.status, &outcome.values) {
        (Status::Infeasible, _) => {
            return format!("{definition}. Here it is empty, so the leader has no move.");
        }
        (Status::Optimal, Some(best)) => {
            format!(" The leader takes its best among them: {}, worth {value}.", point(program, best))
        }
        (Status::Unattained, _) => {
            format!(" They come ever closer to the value {value}, and none reaches it.")
        }
        (Status::Unbounded, _) => " Among them the leader can always do better.".to_owned(),
        _ => String::new(),
    };
    let meaning = if is_pessimistic { "" } else { " Only these points can happen." };
    format!("{definition}, in green.{meaning}{best}")
}
