//! How far an answer can be trusted.

use serde::{Deserialize, Serialize};

/// What an answer rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Certainty {
    /// The checker accepted a proof in exact arithmetic.
    Proved,
    /// It was found in floating point, and holds within the tolerances.
    Numerical,
    /// It was found in floating point, and within artificial bounds that a note names.
    Assumed,
}

impl Certainty {
    /// Its name in results.
    pub fn name(self) -> &'static str {
        match self {
            Certainty::Proved => "proved",
            Certainty::Numerical => "numerical",
            Certainty::Assumed => "assumed",
        }
    }
}

/// A proved value and its point. Each number is whole or a fraction, such as `172` or `-487/2`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Exact {
    /// The optimum, infimum or supremum.
    pub objective: String,
    /// One for each variable.
    pub values: Vec<String>,
}
