//! What the caller chooses.

use inducible_model::Model;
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
    pub(crate) fn first_choice(self, model: &Model) -> Method {
        const STEPPABLE_VARIABLES: usize = 14;
        const STEPPABLE_ROWS: usize = 60;
        match self {
            Method::Auto
                if model.variables.len() <= STEPPABLE_VARIABLES && model.rows.len() <= STEPPABLE_ROWS =>
            {
                Method::Paper
            }
            Method::Auto => Method::OneTree,
            chosen => chosen,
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
}

impl Default for Settings {
    fn default() -> Self {
        Settings { method: Method::Auto, tightening: true, time_limit: None, memory_limit: 384_000_000 }
    }
}
