//! Variables that share a name and differ by their indices.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::Level;

/// The variables of one indexed declaration, such as `x[Plants, Products]`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Family {
    pub(crate) name: String,
    pub(crate) level: Level,
    pub(crate) variables: Range<usize>,
    pub(crate) axes: Vec<Axis>,
    /// For each variable in turn, where it stands on each axis.
    pub(crate) positions: Vec<usize>,
}

/// One index of a family.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Axis {
    pub(crate) set: String,
    pub(crate) column: Option<usize>,
    pub(crate) title: String,
    pub(crate) labels: Vec<String>,
}

impl Family {
    /// Without indices.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Who decides its variables.
    pub fn level(&self) -> Level {
        self.level
    }

    /// Its indices into the model's variables.
    pub fn variables(&self) -> Range<usize> {
        self.variables.clone()
    }

    /// One for each index. A set of pairs gives two.
    pub fn axes(&self) -> &[Axis] {
        &self.axes
    }

    /// Each variable, with its position among the [`labels`](Axis::labels) of each axis.
    pub fn members(&self) -> impl Iterator<Item = (usize, &[usize])> {
        self.variables().zip(self.positions.chunks(self.axes.len().max(1)))
    }
}

impl Axis {
    /// The set that the index runs over, as typed: `Plants`, `Arcs` or `0..T`. Empty if it is calculated.
    pub fn set(&self) -> &str {
        &self.set
    }

    /// If that is a set of tuples, which of their entries this is, from 0.
    pub fn column(&self) -> Option<usize> {
        self.column
    }

    /// A heading for its labels: a table's column, a set's name or an index's name. May be empty.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The values that the index takes, in their set's order.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }
}
