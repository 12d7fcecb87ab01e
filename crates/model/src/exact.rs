//! A model's numbers as they were typed: 0.1 is a tenth, and 1/3 a third.

use dashu_ratio::RBig;
use serde::{Deserialize, Serialize};

use crate::scalar::Scalar;
use crate::{Level, Model};

/// Every number of a [`Model`], in the model's order. Each double there is the nearest to its number here.
///
/// Two ends that are equal as doubles may differ here, and may even be crossed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numbers {
    /// The bounds of each variable.
    pub variables: Vec<Interval>,
    /// The rows.
    pub rows: Vec<Row>,
    /// The leader's objective, in the model's sense.
    pub leader: Objective,
    /// The follower's objective, in the model's sense.
    pub follower: Objective,
}

/// Two ends, with `None` for infinity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    /// The lower end.
    pub lower: Option<RBig>,
    /// The upper end.
    pub upper: Option<RBig>,
}

/// The numbers of a [`Row`](crate::Row).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// The same variables as in the model's row.
    pub terms: Vec<(usize, RBig)>,
    /// Where the linear part must lie.
    pub sides: Interval,
}

/// The numbers of an [`Objective`](crate::Objective).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Objective {
    /// The same variables as in the model's objective.
    pub terms: Vec<(usize, RBig)>,
    /// Added to the linear part.
    pub constant: RBig,
}

/// What holds numbers in a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Owner {
    Variable(usize),
    Row(usize),
    Objective(Level),
}

/// One of its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Slot {
    Lower,
    Upper,
    Constant,
    /// By position among the terms.
    Term(usize),
}

/// The few numbers that differ from what their double stands for, each written as a fraction.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Corrections(Vec<(Owner, Slot, String)>);

impl Corrections {
    /// The double for a number, whose exact value is kept if it would be lost.
    pub fn round(&mut self, owner: Owner, slot: Slot, number: &Scalar) -> f64 {
        if !number.survives_rounding() {
            self.0.extend(number.exact().map(|exact| (owner, slot, exact.to_string())));
        }
        number.value()
    }

    pub fn apply(&self, model: &Model) -> Numbers {
        let number = |value| Scalar::from_value(value).exact();
        let interval = |lower, upper| Interval { lower: number(lower), upper: number(upper) };
        let terms = |terms: &[(usize, f64)]| {
            terms.iter().map(|&(index, value)| (index, number(value).unwrap_or_default())).collect()
        };
        let row = |row: &crate::Row| Row { terms: terms(&row.terms), sides: interval(row.lower, row.upper) };
        let [leader, follower] = [&model.leader, &model.follower].map(|objective| Objective {
            terms: terms(&objective.terms),
            constant: number(objective.constant).unwrap_or_default(),
        });
        let variables = model.variables.iter().map(|variable| interval(variable.lower, variable.upper));
        let mut numbers = Numbers {
            variables: variables.collect(),
            rows: model.rows.iter().map(row).collect(),
            leader,
            follower,
        };
        for (owner, slot, fraction) in &self.0 {
            if let (Some(number), Ok(exact)) = (numbers.find(*owner, *slot), fraction.parse()) {
                *number = exact;
            }
        }
        numbers
    }
}

impl Numbers {
    fn find(&mut self, owner: Owner, slot: Slot) -> Option<&mut RBig> {
        let (terms, ends, constant) = match owner {
            Owner::Variable(index) => (None, self.variables.get_mut(index), None),
            Owner::Row(index) => {
                let row = self.rows.get_mut(index)?;
                (Some(&mut row.terms), Some(&mut row.sides), None)
            }
            Owner::Objective(level) => {
                let objective = if level == Level::Leader { &mut self.leader } else { &mut self.follower };
                (Some(&mut objective.terms), None, Some(&mut objective.constant))
            }
        };
        match slot {
            Slot::Lower => ends?.lower.as_mut(),
            Slot::Upper => ends?.upper.as_mut(),
            Slot::Constant => constant,
            Slot::Term(position) => Some(&mut terms?.get_mut(position)?.1),
        }
    }
}
