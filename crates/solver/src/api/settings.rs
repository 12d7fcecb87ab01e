//! What the caller chooses.

use dashu_int::ops::BitTest;
use dashu_ratio::RBig;
use inducible_model::Program;
use serde::{Deserialize, Serialize};

/// How to solve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// `Paper` for models small enough to step through, else `OneTree`.
    #[default]
    Auto,
    /// Yue, Gao, Zeng and You (2019): master, follower, check, cut, and again.
    Paper,
    /// The same cuts inside a single search. Faster, and leaves no iterations.
    OneTree,
    /// Zeng and An (2014): cuts without their condition. It can lose the optimum.
    Original,
}

impl Method {
    /// Every method.
    pub const ALL: &[Method] = &[Method::Auto, Method::Paper, Method::OneTree, Method::Original];

    /// Its name in flags, links and results.
    pub fn name(self) -> &'static str {
        match self {
            Method::Auto => "auto",
            Method::Paper => "paper",
            Method::OneTree => "one-tree",
            Method::Original => "original",
        }
    }

    /// The method with this [`name`](Method::name).
    pub fn from_name(name: &str) -> Option<Method> {
        Method::ALL.iter().copied().find(|method| method.name() == name)
    }

    /// What runs first. `Auto` still turns to `OneTree` if the paper's method takes too many steps to follow.
    pub(crate) fn first_choice(self, program: &Program) -> Method {
        match self {
            Method::Auto if is_steppable(program) => Method::Paper,
            Method::Auto => Method::OneTree,
            chosen => chosen,
        }
    }
}

/// Whether a model is small enough to step through, and to be proved unasked.
pub(crate) fn is_steppable(program: &Program) -> bool {
    const MOST_VARIABLES: usize = 14;
    const MOST_ROWS: usize = 60;
    program.visible_variables() <= MOST_VARIABLES && program.visible_rows() <= MOST_ROWS
}

/// When the exact stage runs. Whatever is chosen, it steps in where floating point gives up, and where
/// a model's numbers lie too far apart for floating point to be believed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Proving {
    /// On models small enough to step through, within a budget of work.
    #[default]
    Auto,
    /// Not to confirm an answer. For a caller who wants a picture at once, and solves again later.
    Deferred,
    /// On any model, until the time limit.
    Always,
}

impl Proving {
    /// Whether the exact stage then confirms an answer to this program.
    pub fn applies_to(self, program: &Program) -> bool {
        match self {
            Proving::Auto => is_steppable(program),
            Proving::Deferred => false,
            Proving::Always => true,
        }
    }
}

/// Start from [`Settings::default`] and change fields.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Settings {
    /// Default: [`Method::Auto`].
    pub method: Method,
    /// Whether the master's real follower variables must be best for its own integer ones. Default: on.
    pub tightening: bool,
    /// In seconds. Default: none.
    pub time_limit: Option<f64>,
    /// In bytes, for the search trees and the cuts. Default: 384 MB, which keeps the process under 512 MB.
    pub memory_limit: usize,
    /// Default: [`Proving::Auto`].
    #[serde(default)]
    pub proving: Proving,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            method: Method::Auto,
            tightening: true,
            time_limit: None,
            memory_limit: 384_000_000,
            proving: Proving::Auto,
        }
    }
}

impl Settings {
    /// For a program whose numbers were computed and not typed. Rows that meet but for rounding have no
    /// common point in exact arithmetic, and a proof of that would answer a question that nobody asked.
    pub(crate) fn for_doubles(&self, program: &Program) -> Settings {
        let is_deferred = self.proving == Proving::Auto && is_steppable(program) && looks_rounded(program);
        Settings { proving: if is_deferred { Proving::Deferred } else { self.proving }, ..self.clone() }
    }
}

fn looks_rounded(program: &Program) -> bool {
    const MOST_BITS: usize = 40;
    let numbers = program.exact();
    let intervals = numbers.variables.iter().chain(numbers.rows.iter().map(|row| &row.sides));
    let terms = numbers.rows.iter().flat_map(|row| &row.terms);
    let terms = terms.chain(&numbers.leader.terms).chain(&numbers.follower.terms).map(|term| &term.1);
    let is_long = |number: &RBig| !number.is_int() && number.numerator().bit_len() > MOST_BITS;
    intervals.flat_map(|ends| ends.lower.iter().chain(&ends.upper)).chain(terms).any(is_long)
}
