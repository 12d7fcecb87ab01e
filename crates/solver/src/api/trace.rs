//! The steps of a solve, in the model's own variables and the leader's own sense.

use inducible_model::Terms;
use serde::{Deserialize, Serialize};

/// One round of master, follower, check and cut. A field is `None` where its step did not run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Iteration {
    /// The master's point (P5); `None` if the master is infeasible.
    pub master: Option<Vec<f64>>,
    /// Set when the master only approaches its point, along the open edge of a cut: the nearby point
    /// at which the follower was asked.
    pub probe: Option<Vec<f64>>,
    /// The master's value. `None` also if the model is unbounded: `master` is then the best point in a window.
    pub bound: Option<f64>,
    /// The master's move with the follower's best reply to it (P6), as a whole point.
    pub reply: Option<Vec<f64>>,
    /// Whether a best reply satisfies the leader's rows (P7). In the pessimistic reading every best reply
    /// must, and if one does not, it is `reply`.
    pub accepted: Option<bool>,
    /// The point that the check accepted.
    pub checked: Option<Vec<f64>>,
    /// The best value after this iteration.
    pub best: Option<f64>,
    /// The point with that value.
    pub best_point: Option<Vec<f64>>,
    /// The cut that this iteration adds; `None` when the bounds have met.
    pub cut: Option<Cut>,
    /// The master's branch and bound, parents before children.
    pub tree: Vec<TreeNode>,
    /// How many nodes the master had. More than `tree` holds if the record was cut short.
    pub tree_size: usize,
}

/// "Wherever the follower can play `reply`, it does at least as well as it could with it."
///
/// In the pessimistic reading, doing only as well with `reply` must not harm the leader either.
/// The original method drops the "wherever", and so also demands the condition.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cut {
    /// The values of the follower's integer variables, by index.
    pub reply: Vec<(usize, f64)>,
    /// The leader's moves that allow the reply, if they have a short description. Empty means all.
    pub condition: Option<Vec<Inequality>>,
    /// What follows, if it is one linear inequality.
    pub consequence: Option<Inequality>,
    /// Such as `[1 ≤ x ≤ 6] ⇒ [y ≤ 2]`.
    pub text: String,
}

/// `lower ≤ terms ≤ upper`, where a side may be infinite.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Inequality {
    /// The linear part.
    pub terms: Terms,
    /// The lower side.
    pub lower: f64,
    /// The upper side.
    pub upper: f64,
}

/// A node of a master's branch and bound.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TreeNode {
    /// An index into the same tree; `None` for the root.
    pub parent: Option<usize>,
    /// What this node adds to its parent, such as `y ≤ 2` or `x > 6, x ≥ 1`. Empty for the root.
    pub branch: String,
    /// The value of its LP.
    pub bound: Option<f64>,
    /// The solution of its LP.
    pub point: Option<Vec<f64>>,
    /// What became of it.
    pub fate: Fate,
}

/// What became of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fate {
    /// Split on an integer variable.
    BranchedOnInteger,
    /// Split on a cut that its point breaks.
    BranchedOnCut,
    /// Its point satisfies the master.
    Feasible,
    /// It holds no point.
    Infeasible,
    /// It cannot beat the best point.
    Pruned,
}

/// The bounds at one moment.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sample {
    /// Time since the start.
    pub seconds: f64,
    /// The proven bound.
    pub bound: Option<f64>,
    /// The best value found.
    pub best: Option<f64>,
}
