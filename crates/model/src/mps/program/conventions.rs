//! What the sides, terms and bounds of a whole file come to.

use crate::{
    Kind, Model, Variable,
    model::sort_terms,
    mps::{quoted, some_of},
};

#[derive(Clone, Copy, PartialEq)]
pub enum Comparison {
    AtMost,
    AtLeast,
    Equal,
}

/// What a row's sides are made from, once the whole file is read.
pub struct Sides {
    pub comparison: Comparison,
    pub rhs: Option<f64>,
    pub range: Option<f64>,
}

/// Which bounds the file has given a column.
#[derive(Clone, Copy, Default)]
pub struct Given {
    pub any: bool,
    pub lower: bool,
}

impl Sides {
    pub fn interval(&self) -> (f64, f64) {
        let rhs = self.rhs.unwrap_or(0.0);
        match (self.comparison, self.range) {
            (Comparison::AtMost, None) => (f64::NEG_INFINITY, rhs),
            (Comparison::AtLeast, None) => (rhs, f64::INFINITY),
            (Comparison::Equal, None) => (rhs, rhs),
            (Comparison::AtMost, Some(range)) => (decimal_sum(rhs, -range.abs()), rhs),
            (Comparison::AtLeast, Some(range)) => (rhs, decimal_sum(rhs, range.abs())),
            (Comparison::Equal, Some(range)) if range < 0.0 => (decimal_sum(rhs, range), rhs),
            (Comparison::Equal, Some(range)) => (rhs, decimal_sum(rhs, range)),
        }
    }
}

/// The sum of two numbers as they were written: 0.1 + 0.2 is 0.3.
fn decimal_sum(a: f64, b: f64) -> f64 {
    let decimals = |value: f64| value.to_string().split_once('.').map_or(0, |(_, digits)| digits.len());
    let sum = a + b;
    format!("{sum:.*}", decimals(a).max(decimals(b))).parse().unwrap_or(sum) + 0.0
}

pub fn settle_terms(
    terms: &mut Vec<(usize, f64)>,
    owner: &str,
    variables: &[Variable],
) -> Result<(), String> {
    sort_terms(terms);
    if let Some(pair) = terms.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(format!("column {} has two coefficients in {owner}", quoted(&variables[pair[0].0].name)));
    }
    terms.retain(|&(_, coefficient)| coefficient != 0.0);
    Ok(())
}

/// Applies the format's conventions for bounds that the file leaves out.
pub fn settle_bounds(model: &mut Model, given: &[Given]) -> Result<(), String> {
    let mut negative = Vec::new();
    for (variable, given) in model.variables.iter_mut().zip(given) {
        if variable.is_integer() && !given.any {
            variable.upper = 1.0;
        }
        if variable.upper < 0.0 && !given.lower {
            variable.lower = f64::NEG_INFINITY;
            negative.push(quoted(&variable.name));
        }
        let Variable { lower, upper, .. } = *variable;
        if lower > upper || lower == f64::INFINITY || upper == f64::NEG_INFINITY {
            let name = quoted(&variable.name);
            return Err(format!("column {name} has no value between its bounds, {lower} and {upper}"));
        }
        if variable.is_integer() && (lower, upper) == (0.0, 1.0) {
            variable.kind = Kind::Binary;
        }
    }
    if !negative.is_empty() {
        model.notes.push(format!(
            "Columns with only a negative upper bound were given no lower bound, as is usual in MPS: {}.",
            some_of(&negative)
        ));
    }
    Ok(())
}
