//! A model with all else that its text or its files say.

pub(crate) mod building;
mod family;
mod follower;
pub(crate) mod product;
mod reading;
mod warning;

use std::ops::Range;

use serde::{Deserialize, Serialize};

pub use family::{Axis, Family};
pub use follower::Follower;
pub use product::Product;
use product::{Helper, Prices};
pub use reading::Reading;
pub use warning::{Fix, Warning};

use crate::exact::{Corrections, Numbers};
use crate::{Level, Model, Objective};

/// A [`Model`], and what a model cannot hold: the reading, prices, families, named followers, the numbers as
/// typed, and warnings.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Program {
    pub(crate) model: Model,
    pub(crate) reading: Reading,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) corrections: Corrections,
    pub(crate) families: Vec<Family>,
    pub(crate) followers: Vec<Follower>,
    pub(crate) prices: Option<Prices>,
    /// In order.
    pub(crate) generated_rows: Vec<Range<usize>>,
    /// By param.
    pub(crate) whole_params: Vec<bool>,
}

impl Program {
    /// The linear model to solve. Past [`visible_variables`](Program::visible_variables) and
    /// [`visible_rows`](Program::visible_rows), it holds the helpers that make prices linear.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Optimistic, unless the text or [`with_reading`](Program::with_reading) says otherwise.
    pub fn reading(&self) -> Reading {
        self.reading
    }

    /// The same program in this reading, whatever its text says.
    pub fn with_reading(self, reading: Reading) -> Program {
        Program { reading, ..self }
    }

    /// In the order of their lines.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// How many of the model's variables the user declared. They come first; show no other.
    pub fn visible_variables(&self) -> usize {
        self.prices.as_ref().map_or(self.model.variables.len(), |prices| prices.visible_variables)
    }

    /// How many of the model's rows the user wrote. They come first; show no other.
    pub fn visible_rows(&self) -> usize {
        self.prices.as_ref().map_or(self.model.rows.len(), |prices| prices.visible_rows)
    }

    /// A point of the model, from the values of the visible variables. They decide the hidden ones.
    pub fn complete(&self, visible: &[f64]) -> Vec<f64> {
        let mut point = visible[..self.visible_variables()].to_vec();
        for helper in self.prices.iter().flat_map(|prices| &prices.helpers) {
            point.push(helper.value(&point));
        }
        point
    }

    /// A level's objective as typed, but for its [`products`](Program::products). It has no hidden variable.
    pub fn linear_part(&self, level: Level) -> &Objective {
        match (&self.prices, level) {
            (Some(prices), _) => &prices.objectives[level as usize].0,
            (None, Level::Leader) => &self.model.leader,
            (None, Level::Follower) => &self.model.follower,
        }
    }

    /// The prices in a level's objective.
    pub fn products(&self, level: Level) -> &[Product] {
        self.prices.as_ref().map_or(&[], |prices| &prices.objectives[level as usize].1)
    }

    /// The indexed variables, in the model's order.
    pub fn families(&self) -> &[Family] {
        &self.families
    }

    /// The named followers. Empty if the follower has no name.
    pub fn followers(&self) -> &[Follower] {
        &self.followers
    }

    /// Whether a row is one of several that a loop or a list such as `x, y >= 0` makes from one line. Such
    /// a row cannot be [edited](crate::edit) alone.
    pub fn is_generated(&self, row: usize) -> bool {
        let after = self.generated_rows.partition_point(|rows| rows.end <= row);
        self.generated_rows.get(after).is_some_and(|rows| rows.contains(&row))
    }

    /// Whether one of the model's params ends a range or is an index, so that its slider must step by 1.
    pub fn is_whole_param(&self, param: usize) -> bool {
        self.whole_params.get(param) == Some(&true)
    }

    /// Each hidden variable that is a leader's binary digit times a follower's variable: `[product, digit, factor]`.
    #[doc(hidden)]
    pub fn digit_products(&self) -> Vec<[usize; 3]> {
        let helpers = self.prices.iter().flat_map(|prices| &prices.helpers).zip(self.visible_variables()..);
        let is_leaders = |digit: usize| self.model.variables[digit].level == Level::Leader;
        helpers
            .filter_map(|(helper, product)| match *helper {
                Helper::Product(digit, factor) if is_leaders(digit) => Some([product, digit, factor]),
                _ => None,
            })
            .collect()
    }

    /// Every number of the model exactly as typed, worked out anew on each call.
    #[doc(hidden)]
    pub fn exact(&self) -> Numbers {
        self.corrections.apply(&self.model)
    }
}

/// In the optimistic reading. Each double stands for its simple fraction, or else its shortest decimal.
impl From<Model> for Program {
    fn from(model: Model) -> Program {
        Program { model, ..Program::default() }
    }
}
