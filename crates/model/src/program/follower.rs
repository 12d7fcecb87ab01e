//! One of several followers.

use serde::{Deserialize, Serialize};

use super::product::Product;
use crate::Objective;

/// A named `follower` block. The model's follower is all of them, with their objectives summed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Follower {
    pub(crate) name: String,
    pub(crate) variables: Vec<usize>,
    pub(crate) rows: Vec<usize>,
    pub(crate) linear_part: Objective,
    pub(crate) products: Vec<Product>,
}

impl Follower {
    /// As typed.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its indices into the model's variables, in order.
    pub fn variables(&self) -> &[usize] {
        &self.variables
    }

    /// Its indices into the model's rows, in order.
    pub fn rows(&self) -> &[usize] {
        &self.rows
    }

    /// Its objective in its own sense, but for the [`products`](Follower::products).
    pub fn linear_part(&self) -> &Objective {
        &self.linear_part
    }

    /// The prices in its objective.
    pub fn products(&self) -> &[Product] {
        &self.products
    }

    /// Its whole objective at a point.
    pub fn value(&self, point: &[f64]) -> f64 {
        let terms = self.linear_part.terms.iter().map(|&(index, coefficient)| coefficient * point[index]);
        let parts = terms.chain(self.products.iter().map(|product| product.value(point)));
        let constant = self.linear_part.constant;
        let (sum, size) =
            parts.fold((constant, constant.abs()), |(sum, size), part| (sum + part, size + part.abs()));
        // What is left when large terms cancel is rounding, not a value.
        if sum.abs() <= 8.0 * f64::EPSILON * size { 0.0 } else { sum }
    }
}
