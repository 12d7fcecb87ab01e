//! The problems of Yue, Gao, Zeng and You (2019), with one model's numbers in them.
//!
//! The solver enforces the same cuts by branching, and builds none of these systems.

use inducible_model::typeset::system::{Statement, Sum, System};
use inducible_model::{Level, Program, Reading, Sense};
use inducible_plot::{Phase, Step};
use inducible_solver::{Iteration, Method, Outcome};

use super::kkt::{Constraint, LinearProgram};
use super::sum::{self, Substitution, constant, plus, scaled, split, substituted, variable};
use crate::rounding::is_same_point;
use crate::words::{self, has_leaders_rows, variables};

/// The problem that a step solves. A cut shows the master that it makes.
pub fn at(program: &Program, outcome: &Outcome, step: Step) -> Option<System> {
    let iteration = outcome.iterations.get(step.iteration)?;
    match step.phase {
        Phase::Master | Phase::Cut => Some(master(program, outcome, super::cuts_by(step))),
        Phase::Follower => follower(program, iteration, step.iteration),
        Phase::Check => check(program, iteration, step.iteration),
    }
}

/// Only a linear program has KKT conditions, and a single level can only be optimistic.
pub fn has_single_level_form(program: &Program) -> bool {
    program.reading() == Reading::Optimistic && replies(program, true).is_empty()
}

pub fn single_level(program: &Program) -> System {
    let mut problem = Problem::new(program, "The KKT form".to_owned());
    problem.leaders_objective(program.model().leader.sense, &Substitution::new());
    problem.rows(Level::Leader, &Substitution::new());
    problem.domain(Level::Leader);
    problem.push(Statement::Heading("KKT".into(), "the reply is best for the follower".into()));
    let over = replies(program, false);
    let lp =
        LinearProgram { cost: problem.cost(), constraints: constraints(program, &Substitution::new()), over };
    let letter = problem.letter(PRICES);
    let conditions = lp.conditions(&mut problem.system, letter, "");
    problem.system.statements.extend(conditions);
    problem.system
}

/// P5, with the cuts of the first `iterations`.
fn master(program: &Program, outcome: &Outcome, iterations: usize) -> System {
    let mut problem = Problem::new(program, format!("The master (P5) of iteration {iterations}"));
    problem.leaders_objective(program.model().leader.sense, &Substitution::new());
    for level in [Level::Leader, Level::Follower] {
        problem.rows(level, &Substitution::new());
    }
    for level in [Level::Leader, Level::Follower] {
        problem.domain(level);
    }
    if outcome.tightened && !replies(program, false).is_empty() {
        problem.push(Statement::Heading(
            "tightening".into(),
            "the follower's real variables are at their best".into(),
        ));
        let demands = problem.no_better_reply(Substitution::new(), "*");
        problem.system.statements.extend(demands);
    }
    let cuts = outcome.iterations.iter().take(iterations).filter_map(|iteration| iteration.cut.as_ref());
    for (index, cut) in cuts.enumerate() {
        let raised = format!("({index})");
        let reply: Substitution = cut.reply.iter().map(|&(index, value)| (index, constant(value))).collect();
        problem.push(Statement::Heading(format!("cut {index}"), cut.text.clone()));
        let violation =
            (outcome.method != Method::Original).then(|| problem.least_violation(reply.clone(), &raised));
        let demands = problem.no_better_reply(reply, &raised);
        match violation.filter(|violation| !violation.is_empty()) {
            Some(violation) => problem.push(Statement::IfZero(violation, demands)),
            None => problem.system.statements.extend(demands),
        }
    }
    problem.system
}

/// P6.
fn follower(program: &Program, iteration: &Iteration, number: usize) -> Option<System> {
    let mut problem = Problem::new(program, format!("The follower's problem (P6) of iteration {number}"));
    let moves = problem.fix_move(iteration)?;
    let objective = substituted(&sum::objective(program, Level::Follower), &moves);
    problem.push(Statement::Objective(program.model().follower.sense, objective));
    problem.rows(Level::Follower, &moves);
    problem.domain(Level::Follower);
    Some(problem.system)
}

/// P7.
fn check(program: &Program, iteration: &Iteration, number: usize) -> Option<System> {
    let (model, reply) = (program.model(), iteration.reply.as_ref()?);
    let is_pessimistic = program.reading() == Reading::Pessimistic;
    let mut problem = Problem::new(program, format!("The check (P7) of iteration {number}"));
    let moves = problem.fix_move(iteration)?;
    let hopes_high = model.leader.sense == Sense::Maximize;
    problem.leaders_objective(
        if hopes_high != is_pessimistic { Sense::Maximize } else { Sense::Minimize },
        &moves,
    );
    if !is_pessimistic {
        problem.rows(Level::Leader, &moves);
    }
    problem.rows(Level::Follower, &moves);
    // Beside an open edge, the value of P6 depends on how near the move is.
    let best = match iteration.probe {
        Some(_) => {
            variable(problem.system.add_real(problem.letter(VALUE), "", f64::NEG_INFINITY, f64::INFINITY))
        }
        None => constant(model.follower.value(reply)),
    };
    let objective = substituted(&sum::objective(program, Level::Follower), &moves);
    problem.push(Statement::Compare(objective, problem.as_good(), best));
    if iteration.probe.is_some() {
        problem.push(Statement::Remark(format!("where {} is the value of P6", problem.letter(VALUE))));
    }
    problem.domain(Level::Follower);
    if is_pessimistic && has_leaders_rows(program) {
        problem
            .push(Statement::Heading("and".into(), "every such reply has to keep the leader's rows".into()));
        problem.rows(Level::Leader, &moves);
    }
    Some(problem.system)
}

/// The paper's letters, each with others for a model that has taken it.
type Letters = [&'static str; 3];
const SLACKS: Letters = ["t", "τ", "slack"];
const SLACK_PRICES: Letters = ["λ", "μ", "weight"];
const PRICES: Letters = ["π", "ρ", "dual"];
const VALUE: Letters = ["θ", "φ", "best"];
const NEARNESS: Letters = ["ε", "δ", "tiny"];

/// The follower's integer variables, or its real ones.
fn replies(program: &Program, integer: bool) -> Vec<usize> {
    variables(program, Level::Follower)
        .filter(|&at| program.model().variables[at].is_integer() == integer)
        .collect()
}

/// The follower's rows, a side at a time, without those that hold whatever happens.
fn constraints(program: &Program, substitution: &Substitution) -> Vec<Constraint> {
    let rows =
        program.model().rows[..program.visible_rows()].iter().filter(|row| row.level == Level::Follower);
    let sides = rows.flat_map(|row| {
        let (terms, is_equation) =
            (substituted(&sum::linear(&row.terms), substitution), row.lower == row.upper);
        let sides = [(row.upper, -1.0), (row.lower, 1.0)].into_iter().take(if is_equation { 1 } else { 2 });
        let sides = sides.filter(|(side, _)| side.is_finite());
        sides.map(move |(side, sign)| (plus(constant(-sign * side), sign, &terms), is_equation))
    });
    let numbered =
        sides.zip(1..).map(|((slack, is_equation), number)| Constraint { number, slack, is_equation });
    numbered.filter(|constraint| constraint.slack.keys().any(|factors| !factors.is_empty())).collect()
}

struct Problem<'a> {
    program: &'a Program,
    system: System,
}

impl<'a> Problem<'a> {
    fn new(program: &'a Program, title: String) -> Self {
        Problem {
            program,
            system: System::new(title, &program.model().variables[..program.visible_variables()]),
        }
    }

    fn push(&mut self, statement: Statement) {
        self.system.statements.push(statement);
    }

    fn letter(&self, letters: Letters) -> &'static str {
        let names = || self.program.model().variables.iter().map(|variable| &variable.name);
        let is_taken = |letter: &&str| {
            names().any(|name| {
                name.strip_prefix(letter).is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
            })
        };
        letters.into_iter().find(|letter| !is_taken(letter)).unwrap_or(letters[2])
    }

    fn leaders_objective(&mut self, sense: Sense, fixed: &Substitution) {
        self.push(Statement::Objective(
            sense,
            substituted(&sum::objective(self.program, Level::Leader), fixed),
        ));
    }

    fn rows(&mut self, level: Level, fixed: &Substitution) {
        for row in
            self.program.model().rows[..self.program.visible_rows()].iter().filter(|row| row.level == level)
        {
            let (terms, offset) = split(substituted(&sum::linear(&row.terms), fixed));
            let less = |side: f64| split(plus(constant(side), -1.0, &constant(offset))).1;
            let [lower, upper] =
                [row.lower, row.upper].map(|side| if side.is_finite() { less(side) } else { side });
            if !terms.is_empty() {
                self.push(Statement::Between(lower, terms, upper, row.name.clone()));
            }
        }
    }

    fn domain(&mut self, level: Level) {
        self.push(Statement::Domain(variables(self.program, level).collect()));
    }

    /// The part of the follower's objective that it has a say in.
    fn stake(&self) -> Sum {
        let is_own = |index: usize| self.program.model().variables[index].level == Level::Follower;
        sum::terms_with(&sum::objective(self.program, Level::Follower), is_own)
    }

    /// The same, to minimize.
    fn cost(&self) -> Sum {
        scaled(&self.stake(), self.program.model().follower.sense.sign())
    }

    fn as_good(&self) -> char {
        if self.program.model().follower.sense == Sense::Minimize { '≤' } else { '≥' }
    }

    /// Puts the master's move in place of the leader's variables, and says so in the title.
    fn fix_move(&mut self, iteration: &Iteration) -> Option<Substitution> {
        let (master, leaders) = (iteration.master.as_ref()?, || variables(self.program, Level::Leader));
        let mut moves: Substitution = leaders().map(|index| (index, constant(master[index]))).collect();
        let probe = iteration.probe.as_ref().unwrap_or(master);
        let beside: Vec<_> =
            leaders().filter(|&index| !is_same_point(&[probe[index]], &[master[index]])).collect();
        let place = words::choice(self.program, Level::Leader, master);
        if !beside.is_empty() {
            let letter = self.letter(NEARNESS);
            let nearness = variable(self.system.add_real(letter, "", 0.0, f64::INFINITY));
            let length = beside.iter().map(|&index| (probe[index] - master[index]).abs()).fold(0.0, f64::max);
            for index in beside {
                moves.insert(
                    index,
                    plus(constant(master[index]), (probe[index] - master[index]) / length, &nearness),
                );
            }
            self.system.title += &format!(", a small step {letter} away from {place}");
        } else if !place.is_empty() {
            self.system.title += &format!(", at {place}");
        }
        Some(moves)
    }

    /// Adds a copy of each of the follower's real variables, which then stands in for it.
    fn copy_reals(&mut self, reply: &mut Substitution, raised: &str) -> Vec<usize> {
        let copy = |index: usize| {
            let original = &self.program.model().variables[index];
            let copy = self.system.add_real(&original.name, raised, original.lower, original.upper);
            reply.insert(index, variable(copy));
            copy
        };
        replies(self.program, false).into_iter().map(copy).collect()
    }

    /// Demands that the master's reply is as good as the best one with these integers, or else with its own.
    fn no_better_reply(&mut self, mut reply: Substitution, raised: &str) -> Vec<Statement> {
        let over = self.copy_reals(&mut reply, raised);
        let shared = |sum: &Sum| sum::terms_with(sum, |index| reply.contains_key(&index));
        let stake = shared(&self.stake());
        let mut demands =
            vec![Statement::Compare(stake.clone(), self.as_good(), substituted(&stake, &reply))];
        let lp = LinearProgram {
            cost: substituted(&self.cost(), &reply),
            constraints: constraints(self.program, &reply),
            over,
        };
        let letter = self.letter(PRICES);
        demands.extend(lp.conditions(&mut self.system, letter, raised));
        if self.program.reading() == Reading::Pessimistic {
            demands.push(Statement::Remark("and no such reply that ties harms the leader".into()));
        }
        demands
    }

    /// Adds the conditions under which slacks break the follower's rows as little as these integers allow.
    /// Returns their total, which is zero just at the moves in the reply's projection.
    fn least_violation(&mut self, mut reply: Substitution, raised: &str) -> Sum {
        let mut over = self.copy_reals(&mut reply, &raised.replace('(', "[").replace(')', "]"));
        let (mut total, mut relaxed, letter) = (Sum::new(), Vec::new(), self.letter(SLACKS));
        for Constraint { slack, is_equation, .. } in constraints(self.program, &reply) {
            for sign in [1.0, -1.0].into_iter().take(if is_equation { 2 } else { 1 }) {
                let number = relaxed.len() + 1;
                let breach = self.system.add_real(&format!("{letter}_{number}"), raised, 0.0, f64::INFINITY);
                relaxed.push(Constraint {
                    number,
                    slack: plus(variable(breach), sign, &slack),
                    is_equation: false,
                });
                total = plus(total, 1.0, &variable(breach));
                over.push(breach);
            }
        }
        if !total.is_empty() {
            let (lp, letter) = (
                LinearProgram { cost: total.clone(), constraints: relaxed, over },
                self.letter(SLACK_PRICES),
            );
            let conditions = lp.conditions(&mut self.system, letter, raised);
            self.system.statements.extend(conditions);
        }
        total
    }
}
