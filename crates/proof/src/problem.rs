//! A model as the checker sees it: exact numbers, both levels minimising, and every bound a row.

use std::fmt::Write;

use dashu_ratio::RBig;
use inducible_model::exact::{Interval, Objective};
use inducible_model::{Level, Program, Reading, Sense};

use crate::linear::{Affine, Inequality};

#[derive(Clone, Debug)]
pub struct Problem {
    pub pessimistic: bool,
    /// For each variable: its name, whether it is an integer, and whether it is the follower's.
    pub names: Vec<String>,
    pub integer: Vec<bool>,
    pub is_followers: Vec<bool>,
    /// The bounds of each variable and then the model's rows, a lower side before an upper one.
    pub rows: Vec<Row>,
    /// Whether the leader's objective is the negative of its cost.
    pub maximizes: bool,
    pub leader_cost: Affine,
    pub follower_cost: Affine,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub inequality: Inequality,
    pub is_followers: bool,
    pub source: Source,
}

/// The part of the model that a row comes from, by its index there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Variable(usize),
    Row(usize),
}

impl Problem {
    pub fn new(program: &Program) -> Problem {
        let (model, numbers) = (program.model(), program.exact());
        let integer: Vec<bool> = model.variables.iter().map(|variable| variable.is_integer()).collect();
        let mut rows = Vec::new();
        let mut add = |linear: Affine, Interval { lower, upper }, level, source| {
            let below = lower.map(|lower| Affine::constant(lower).minus(&linear));
            let above = upper.map(|upper| linear.minus(&Affine::constant(upper)));
            for excess in below.into_iter().chain(above) {
                let inequality = Inequality::new(&excess, false, &integer);
                rows.push(Row { inequality, is_followers: level == Level::Follower, source });
            }
        };
        for (index, bounds) in numbers.variables.into_iter().enumerate() {
            add(Affine::variable(index), bounds, model.variables[index].level, Source::Variable(index));
        }
        for (index, row) in numbers.rows.into_iter().enumerate() {
            add(Affine::new(row.terms, RBig::ZERO), row.sides, model.rows[index].level, Source::Row(index));
        }
        let cost = |Objective { terms, constant }, sense| match sense {
            Sense::Minimize => Affine::new(terms, constant),
            Sense::Maximize => Affine::new(terms, constant).negated(),
        };
        let declared =
            model.variables[..program.visible_variables()].iter().map(|variable| variable.name.clone());
        Problem {
            pessimistic: program.reading() == Reading::Pessimistic,
            names: declared.chain(std::iter::repeat("-".to_owned())).take(integer.len()).collect(),
            is_followers: model.variables.iter().map(|variable| variable.level == Level::Follower).collect(),
            maximizes: model.leader.sense == Sense::Maximize,
            leader_cost: cost(numbers.leader, model.leader.sense),
            follower_cost: cost(numbers.follower, model.follower.sense),
            integer,
            rows,
        }
    }

    pub fn followers(&self) -> Vec<usize> {
        (0..self.integer.len()).filter(|&variable| self.is_followers[variable]).collect()
    }

    pub fn follower_rows(&self) -> impl Iterator<Item = &Inequality> {
        self.rows.iter().filter(|row| row.is_followers).map(|row| &row.inequality)
    }

    /// The map that leaves every variable as it is.
    pub fn identity(&self) -> Vec<Affine> {
        (0..self.integer.len()).map(Affine::variable).collect()
    }

    /// The lines with which a proof says what problem it is about.
    pub fn statement(&self) -> String {
        let level = |is_followers: bool| if is_followers { "follower" } else { "leader" };
        let mut text = format!("reading {}\n", if self.pessimistic { "pessimistic" } else { "optimistic" });
        for (variable, name) in self.names.iter().enumerate() {
            let kind = if self.integer[variable] { "integer" } else { "real" };
            let name: String = name.chars().filter(|&c| c > ' ').collect();
            let line = format!("variable {} {kind} {name}", level(self.is_followers[variable]));
            let _ = writeln!(text, "{}", line.trim_ascii_end());
        }
        let _ = match self.maximizes {
            true => writeln!(text, "leader maximize {}", self.leader_cost.negated()),
            false => writeln!(text, "leader minimize {}", self.leader_cost),
        };
        let _ = writeln!(text, "follower minimize {}", self.follower_cost);
        for row in &self.rows {
            let _ = writeln!(text, "row {} {}", level(row.is_followers), row.inequality.excess());
        }
        text
    }
}
