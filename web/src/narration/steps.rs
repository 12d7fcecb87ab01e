//! The steps of the method.
//!
//! Where the master only approaches its point, the follower is asked beside that point, and the trace holds the
//! limits of what happens there. So those sentences speak of "just above 3", and claim nothing of 3 itself.

use inducible_model::format::number;
use inducible_model::{Level, Program, Reading};
use inducible_plot::{Phase, Step};
use inducible_solver::{Iteration, Method, Outcome, Status};

use crate::rounding::{beats, broken_row, is_close, is_same_point, prefers};
use crate::words::{self, choice, count, has_leaders_rows, one_or_several, point, variables};

pub fn step(program: &Program, outcome: &Outcome, step: Step) -> String {
    let iteration = &outcome.iterations[step.iteration];
    let told = match step.phase {
        Phase::Master => Some(master(program, outcome, step.iteration)),
        Phase::Follower => follower(program, iteration),
        Phase::Check => check(program, iteration),
        Phase::Cut => cut(program, outcome.method, iteration),
    };
    told.unwrap_or_default()
}

fn master(program: &Program, outcome: &Outcome, index: usize) -> String {
    let iteration = &outcome.iterations[index];
    let cuts = outcome.iterations[..index].iter().filter(|earlier| earlier.cut.is_some()).count();
    let Some(master) = &iteration.master else {
        return match cuts {
            0 => "The master finds no point at all.".to_owned(),
            _ => format!("With {}, the master has no point left to propose.", count(cuts, "cut")),
        };
    };
    let is_limit = outcome.limit.as_ref().is_some_and(|limit| is_same_point(limit, master));
    let is_approached = iteration.probe.is_some() || (is_limit && iteration.reply.is_none());
    let has_real_reply =
        variables(program, Level::Follower).any(|at| !program.model().variables[at].is_integer());
    let verb = if is_approached { "comes ever closer to" } else { "proposes" };
    let opening = match cuts {
        0 if variables(program, Level::Follower).next().is_none() => {
            "With one level, the master is the whole problem. It".to_owned()
        }
        // The tightening already keeps the master from the leader's favourite point.
        0 if outcome.tightened && has_real_reply => {
            "The master is the leader choosing for both, with the follower's real variables at their best for the follower. It"
                .to_owned()
        }
        0 => "The master is the leader choosing for both, as if the follower would obey. It".to_owned(),
        _ => format!("With {}, the master", count(cuts, "cut")),
    };
    let Some(bound) = iteration.bound.filter(|bound| bound.is_finite()) else {
        return format!(
            "{opening} could improve without end. Its best point nearby is {}.",
            point(program, master)
        );
    };
    let is_beaten = outcome.objective.is_some_and(|value| beats(&program.model().leader, value, bound));
    let ending = if iteration.reply.is_none() && iteration.best.is_some() {
        ": that is no better than the best value so far, so the search ends"
    } else if outcome.method == Method::Original && cuts > 0 {
        ": nothing that these cuts leave does better"
    } else if is_beaten || outcome.status == Status::Unbounded {
        ""
    } else {
        ": the leader cannot do better than that"
    };
    format!("{opening} {verb} {}, worth {}{ending}.", point(program, master), words::maybe(Some(bound)))
}

/// "At x = 2", "At x just above 3", or nothing if the leader has no variables.
fn place(program: &Program, iteration: &Iteration) -> Option<String> {
    let master = iteration.master.as_ref()?;
    let asked = iteration.probe.as_ref().unwrap_or(master);
    let (fixed, beside): (Vec<_>, Vec<_>) = variables(program, Level::Leader)
        .partition(|&index| is_same_point(&[asked[index]], &[master[index]]));
    let beside = beside.iter().take(words::MOST_LISTED).map(|&index| {
        let side = if asked[index] > master[index] { "above" } else { "below" };
        format!("{} just {side} {}", program.model().variables[index].name, number(master[index]))
    });
    let fixed = words::assignments(program, fixed.iter().map(|&index| (index, master[index])));
    let parts: Vec<_> = beside.chain((!fixed.is_empty()).then_some(fixed)).collect();
    (!parts.is_empty()).then(|| format!("At {}", parts.join(", ")))
}

/// The follower's part of a point. Beside an open edge, its real variables only tend to their values.
fn reply_at(program: &Program, iteration: &Iteration, point: &[f64]) -> String {
    let has_reals = variables(program, Level::Follower).any(|at| !program.model().variables[at].is_integer());
    let about = if iteration.probe.is_some() && has_reals { "about " } else { "" };
    format!("{about}{}", choice(program, Level::Follower, point))
}

fn follower(program: &Program, iteration: &Iteration) -> Option<String> {
    let (master, reply) = (iteration.master.as_ref()?, iteration.reply.as_ref()?);
    let noun = one_or_several(program, "follower", "followers");
    let who = place(program, iteration).map_or(format!("The {noun}"), |it| format!("{it} the {noun}"));
    let has = one_or_several(program, "has", "have");
    let [proposed, answer] = [master, reply].map(|point| reply_at(program, iteration, point));
    Some(match (prefers(&program.model().follower, reply, master), iteration.probe.is_some()) {
        (true, false) => format!("{who} would rather play {answer}, so the master's point cannot happen."),
        (true, true) => {
            format!("{who} would rather play {answer}, so the master's points there cannot happen.")
        }
        // The two tie in the limit, and the cut shows that they do not tie on the way to it.
        (false, true) if iteration.cut.is_some() => format!("{who} can do no better than {answer}."),
        (false, _) if program.reading() == Reading::Pessimistic => {
            format!("{who} {has} no better reply than {proposed}, but another may be just as good.")
        }
        (false, _) => {
            let consent = one_or_several(program, "it goes", "they go");
            format!("{who} {has} no better reply than {proposed}, so {consent} along.")
        }
    })
}

fn check(program: &Program, iteration: &Iteration) -> Option<String> {
    let (reply, is_pessimistic) = (iteration.reply.as_ref()?, program.reading() == Reading::Pessimistic);
    let Some(checked) = &iteration.checked else {
        let row = broken_row(program, Level::Leader, reply).map_or("a leader's row".to_owned(), |row| {
            format!("the leader's row {}", words::row(program, row))
        });
        return Some(if is_pessimistic {
            let reply = reply_at(program, iteration, reply);
            format!(
                "The best reply {reply} breaks {row}. One such reply is enough, so this move is ruled out."
            )
        } else {
            format!("That reply breaks {row} and no equally good one passes, so this move is ruled out.")
        });
    };
    let worth = program.model().leader.value(checked);
    let rank = match iteration.best {
        Some(best) if is_close(best, worth) => ", the best so far".to_owned(),
        Some(best) if beats(&program.model().leader, best, worth) => {
            format!(", which does not beat the best so far, {}", number(best))
        }
        _ => String::new(),
    };
    let (shown, worth) = (point(program, checked), number(worth));
    Some(match &iteration.probe {
        Some(_) if is_pessimistic => format!(
            "{} no best reply breaks a leader's row, and the worst for the leader can happen as near to {shown} \
             as you like: its value tends to {worth}{rank}.",
            place(program, iteration).unwrap_or_else(|| "There".to_owned())
        ),
        None if is_pessimistic => format!(
            "No best reply breaks a leader's row. The worst that can happen to the leader is {shown}: \
             it is worth {worth}{rank}."
        ),
        Some(_) => format!(
            "{} the reply breaks no row of the leader's, so points as near to {shown} as you like can happen: \
             their value tends to {worth}{rank}.",
            place(program, iteration).unwrap_or_else(|| "There".to_owned())
        ),
        None if !has_leaders_rows(program) => {
            let standing =
                if is_same_point(checked, reply) { "holds a best reply" } else { "is just as good a reply" };
            format!("{shown} {standing}, so it can happen: it is worth {worth}{rank}.")
        }
        None if is_same_point(checked, reply) => {
            format!("{shown} breaks no row of the leader's, so it can happen: it is worth {worth}{rank}.")
        }
        None => format!(
            "{shown} is just as good a reply. It breaks no row of the leader's, so it can happen: \
             it is worth {worth}{rank}."
        ),
    })
}

fn cut(program: &Program, method: Method, iteration: &Iteration) -> Option<String> {
    let cut = iteration.cut.as_ref()?;
    let reply = match words::assignments(program, cut.reply.iter().copied()) {
        reply if reply.is_empty() => "this way".to_owned(),
        reply => reply,
    };
    let text = &cut.text;
    Some(match method {
        Method::Original => {
            format!(
                "The original method demands that {reply} stays possible and is never better, everywhere: {text}."
            )
        }
        _ if program.reading() == Reading::Pessimistic => format!(
            "Wherever the follower can reply {reply}, it accepts nothing worse, and the leader cannot count on \
             winning a tie with it. So the master learns {text}."
        ),
        _ => format!(
            "Wherever the follower can reply {reply}, it will accept nothing worse, so the master learns {text}."
        ),
    })
}

pub fn end(outcome: &Outcome) -> String {
    let after = format!("After {}", count(outcome.iterations.len(), "iteration"));
    let value = outcome.objective.map(number).unwrap_or_default();
    match outcome.status {
        Status::Optimal => {
            format!("{after} nothing is left that could beat {value}, so that is the optimum.")
        }
        Status::Unattained => format!("{after} the bounds close in on {value}, which no point reaches."),
        Status::Infeasible => format!("{after} it is clear that no point can happen."),
        Status::Unbounded => format!("{after} it is clear that the leader can always do better."),
        Status::Stopped => format!("{after} the solve stopped, before the bounds met."),
        Status::Unproven => format!("{after} the original method ends, and has proved nothing."),
    }
}
