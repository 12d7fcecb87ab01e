//! A bilevel program as plain data.

use serde::{Deserialize, Serialize};

/// Pairs of an index into [`Model::variables`] and a coefficient: sorted by index, no index twice,
/// no zero coefficient.
pub type Terms = Vec<(usize, f64)>;

/// Who owns a variable, a row or an objective.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Level {
    /// Moves first.
    Leader,
    /// Sees the leader's move and replies.
    Follower,
}

/// The values that a variable takes between its bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    /// Any.
    Real,
    /// Whole numbers.
    Integer,
    /// Whole numbers, with bounds inside `[0, 1]`.
    Binary,
}

/// The direction of an objective.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Sense {
    /// Lower is better.
    #[default]
    Minimize,
    /// Higher is better.
    Maximize,
}

/// A decision. Its bounds are constraints of its own level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Variable {
    /// As typed.
    pub name: String,
    /// Who decides it.
    pub level: Level,
    /// Real, integer or binary.
    pub kind: Kind,
    /// Minus infinity for none.
    pub lower: f64,
    /// Infinity for none.
    pub upper: f64,
    /// The line that declares it, from 1, if the model came from text.
    pub line: Option<usize>,
}

/// The constraint `lower ≤ terms ≤ upper`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    /// As typed, if it has one.
    pub name: Option<String>,
    /// Whose constraint it is. The follower does not see the leader's rows.
    pub level: Level,
    /// The linear part.
    pub terms: Terms,
    /// Minus infinity for a `<=` row.
    pub lower: f64,
    /// Infinity for a `>=` row.
    pub upper: f64,
    /// The line where it starts, from 1, if the model came from text.
    pub line: Option<usize>,
}

/// What one level wants. The default is `minimize 0`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Objective {
    /// Minimize or maximize.
    pub sense: Sense,
    /// The linear part.
    pub terms: Terms,
    /// Added to the linear part.
    pub constant: f64,
    /// The line where it starts, from 1, if the model came from text.
    pub line: Option<usize>,
}

/// A named number. Its value is already folded into the rows, bounds and objectives.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Param {
    /// As typed.
    pub name: String,
    /// The current value.
    pub value: f64,
    /// The ends of its slider.
    pub range: Option<(f64, f64)>,
    /// The line that declares it, from 1, if the model came from text.
    pub line: Option<usize>,
}

/// A mixed-integer bilevel linear program, in the optimistic reading.
///
/// A *point* is a slice with one value for each of [`Model::variables`], in their order.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Model {
    /// The `title` line.
    pub title: Option<String>,
    /// The `note` lines, a paragraph each.
    pub notes: Vec<String>,
    /// The `param` lines.
    pub params: Vec<Param>,
    /// The variables of both levels.
    pub variables: Vec<Variable>,
    /// The rows of both levels.
    pub rows: Vec<Row>,
    /// The leader's objective.
    pub leader: Objective,
    /// The follower's objective.
    pub follower: Objective,
}

impl Level {
    /// As in model text.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Level::Leader => "leader",
            Level::Follower => "follower",
        }
    }
}

impl Sense {
    /// The factor that turns the objective into one to minimize.
    pub fn sign(self) -> f64 {
        match self {
            Sense::Minimize => 1.0,
            Sense::Maximize => -1.0,
        }
    }
}

impl Variable {
    /// Whether it takes whole numbers only.
    pub fn is_integer(&self) -> bool {
        self.kind != Kind::Real
    }
}

impl Row {
    /// The value of the linear part at a point.
    pub fn activity(&self, point: &[f64]) -> f64 {
        dot(&self.terms, point)
    }
}

impl Objective {
    /// Its value at a point.
    pub fn value(&self, point: &[f64]) -> f64 {
        self.constant + dot(&self.terms, point)
    }
}

impl Model {
    /// The indices of one level's variables.
    pub fn variables_of(&self, level: Level) -> impl Iterator<Item = usize> + '_ {
        (0..self.variables.len()).filter(move |&index| self.variables[index].level == level)
    }
}

fn dot(terms: &[(usize, f64)], point: &[f64]) -> f64 {
    terms.iter().map(|&(index, coefficient)| coefficient * point[index]).sum()
}

/// By variable. Each further call of a sort would be another copy of it in the page.
pub(crate) fn sort_terms(terms: &mut Terms) {
    tiny_sort::stable::sort_by_key(terms, |&(index, _)| index);
}
