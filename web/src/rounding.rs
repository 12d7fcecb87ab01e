//! Comparisons that forgive rounding. They pick words and mark exercises, and decide no answer.

use inducible_model::{Level, Objective, Program};

/// As a share of the numbers that are compared.
const ROUNDING: f64 = 1e-9;

pub fn is_close(one: f64, other: f64) -> bool {
    (one - other).abs() <= ROUNDING * one.abs().max(other.abs())
}

pub fn is_same_point(one: &[f64], other: &[f64]) -> bool {
    one.iter().zip(other).all(|(one, other)| is_close(*one, *other) || (one - other).abs() < 1e-12)
}

/// Whether one value of an objective is clearly better than another.
pub fn beats(objective: &Objective, one: f64, other: f64) -> bool {
    objective.sense.sign() * (other - one) > 0.0 && !is_close(one, other)
}

/// Whether an objective is clearly better at one point than at another. Only what differs sets the tolerance.
pub fn prefers(objective: &Objective, one: &[f64], other: &[f64]) -> bool {
    let differing = objective.terms.iter().filter(|&&(index, _)| !is_close(one[index], other[index]));
    let gains = differing.map(|&(index, coefficient)| coefficient * (other[index] - one[index]));
    objective.sense.sign() * gains.clone().sum::<f64>() > ROUNDING * gains.map(f64::abs).sum::<f64>()
}

/// Whether `lower ≤ terms ≤ upper` at a point.
pub fn holds(terms: &[(usize, f64)], lower: f64, upper: f64, point: &[f64]) -> bool {
    let products = terms.iter().map(|&(index, coefficient)| coefficient * point[index]);
    let slack = ROUNDING * products.clone().map(f64::abs).sum::<f64>();
    (lower - slack..=upper + slack).contains(&products.sum())
}

/// The first row of a level that a point breaks.
pub fn broken_row(program: &Program, level: Level, point: &[f64]) -> Option<usize> {
    let rows = &program.model().rows[..program.visible_rows()];
    rows.iter().position(|row| row.level == level && !holds(&row.terms, row.lower, row.upper, point))
}
