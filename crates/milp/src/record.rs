//! A record of a search, to draw its tree from.

use crate::linear::Terms;

/// `terms ≤ upper` over the variables, or `<` if strict.
#[derive(Clone, Debug)]
pub struct Branch {
    pub terms: Terms,
    pub upper: f64,
    pub strict: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    BranchedOnInteger,
    BranchedOnImplication,
    Feasible,
    Infeasible,
    Pruned,
}

#[derive(Clone, Debug)]
pub struct Visit {
    pub parent: Option<usize>,
    /// All that it adds to its parent. First comes what sets it apart from its later siblings.
    pub branch: Vec<Branch>,
    /// The solution of the node's LP, with no margin in it.
    pub point: Option<Vec<f64>>,
    pub fate: Fate,
}

#[derive(Clone, Debug, Default)]
pub struct Record {
    /// The first nodes, parents before children.
    pub visits: Vec<Visit>,
    pub nodes: usize,
}
