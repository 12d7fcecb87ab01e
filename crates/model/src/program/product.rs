//! Prices: a leader's variable times a follower's.

use serde::{Deserialize, Serialize};

use crate::Objective;

/// A term of an objective.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Product {
    /// The leader's variable.
    pub leader: usize,
    /// The follower's variable.
    pub follower: usize,
    /// Not zero.
    pub coefficient: f64,
}

impl Product {
    /// Its value at a point.
    pub fn value(&self, point: &[f64]) -> f64 {
        self.coefficient * point[self.leader] * point[self.follower]
    }
}

/// What was typed, in a model whose products have been made linear.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Prices {
    pub visible_variables: usize,
    pub visible_rows: usize,
    /// The leader's objective and the follower's.
    pub objectives: [(Objective, Vec<Product>); 2],
    /// One for each hidden variable.
    pub helpers: Vec<Helper>,
}

/// How a hidden variable follows from those before it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Helper {
    /// A binary digit of a variable's distance from its least value.
    Digit {
        of: usize,
        least: f64,
        place: u32,
    },
    Product(usize, usize),
}

impl Helper {
    pub fn value(self, point: &[f64]) -> f64 {
        match self {
            Helper::Digit { of, least, place } => (((point[of] - least).round() as u64 >> place) & 1) as f64,
            Helper::Product(digit, other) => point[digit] * point[other] + 0.0,
        }
    }
}
