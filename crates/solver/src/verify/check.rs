//! The last word on a point: it is tested afresh, with none of the cuts or shortcuts that found it.

use inducible_milp::Stop;
use inducible_milp::engine::{Bounds, Monitor, magnitude};
use inducible_model::{Model, Row};

use crate::follower::Follower;
use crate::problem::standard_form::StandardForm;
use crate::verify::rounding::{barely_snapped, snapped, unscaled};

/// How far a row may be off, as a share of its terms at their units. Ten times the search's tolerance.
const ROW_TOLERANCE: f64 = 1e-8;
/// How much better another reply may be, in scaled units.
const REPLY_TOLERANCE: f64 = 1e-7;
/// How much further off cleaning may put a row, as a share of its terms.
const CLEANING_TOLERANCE: f64 = 1e-13;
/// The error of a sum that is as exact as doubles allow, as a share of its terms.
const LAST_DIGITS: f64 = 1e-14;

/// The point in the model's units, as clean as it can be while it is in the inducible region.
pub fn certify(
    model: &Model,
    form: &StandardForm,
    point: &[f64],
    monitor: &dyn Monitor,
) -> Result<Vec<f64>, Stop> {
    let mut candidates = vec![snapped(form, point), barely_snapped(form, point), unscaled(form, point)];
    for values in &mut candidates {
        for (value, variable) in values.iter_mut().zip(&model.variables) {
            *value = if variable.is_integer() {
                value.round() + 0.0
            } else {
                value.max(variable.lower).min(variable.upper)
            };
        }
    }
    candidates.dedup();
    // A fraction that is near by chance shows in the rows that it breaks.
    let raw = candidates.last().cloned().unwrap_or_default();
    let is_harmless = |values: &Vec<f64>| {
        let harm = |row: &Row| excess(row, values) - excess(row, &raw).max(0.0);
        model.rows.iter().all(|row| harm(row) <= CLEANING_TOLERANCE * magnitude(&row.terms, values))
    };
    for values in candidates.into_iter().filter(is_harmless) {
        if is_inducible(model, form, &values, monitor)? {
            return Ok(values);
        }
    }
    Err(Stop::Numerical)
}

fn is_inducible(
    model: &Model,
    form: &StandardForm,
    values: &[f64],
    monitor: &dyn Monitor,
) -> Result<bool, Stop> {
    let in_bounds = |(variable, value): (&inducible_model::Variable, &f64)| {
        (variable.lower - 1e-9..=variable.upper + 1e-9).contains(value)
    };
    if !model.variables.iter().zip(values).all(in_bounds)
        || model.rows.iter().any(|row| breaks(form, row, values))
    {
        return Ok(false);
    }
    let (point, cost) = (form.scaled(values), form.follower_cost);
    let better = Follower::at(form, &point).better_reply(&point, monitor)?;
    Ok(better.is_none_or(|reply| point[cost] - reply[cost] <= REPLY_TOLERANCE + 1e-11 * point[cost].abs()))
}

/// Whether a point keeps its bounds to the last digits. Far out, the search's tolerance outgrows small
/// constants, and passes points that only this test tells from true ones.
pub fn holds_exactly(form: &StandardForm, bounds: &Bounds, point: &[f64]) -> bool {
    (0..form.rows().end)
        .all(|quantity| bounds.excess(quantity, point[quantity]) <= noise(form, quantity, point))
}

/// Whether a point keeps its bounds, and holds a best reply, to the last digits.
pub fn is_exactly_inducible(
    form: &StandardForm,
    bounds: &Bounds,
    point: &[f64],
    monitor: &dyn Monitor,
) -> bool {
    let cost = form.follower_cost;
    let is_no_better = |reply: Vec<f64>| point[cost] - reply[cost] <= noise(form, cost, point);
    holds_exactly(form, bounds, point)
        && Follower::at(form, point)
            .best_reply(point, monitor)
            .is_ok_and(|reply| reply.is_some_and(is_no_better))
}

fn noise(form: &StandardForm, quantity: usize, point: &[f64]) -> f64 {
    ROW_TOLERANCE + LAST_DIGITS * form.matrix.magnitude(&[(quantity, 1.0)], point)
}

/// Whether values break a row as it was typed.
pub fn breaks(form: &StandardForm, row: &Row, values: &[f64]) -> bool {
    let sizes = row
        .terms
        .iter()
        .map(|&(variable, value)| (form.is_integer(variable), (value * form.units[variable]).abs()));
    let real = sizes.clone().filter(|term| !term.0).map(|term| term.1).reduce(f64::max);
    let unit = real.or(sizes.map(|term| term.1).reduce(f64::min)).unwrap_or(0.0);
    excess(row, values) > ROW_TOLERANCE * unit + 1e-12 * magnitude(&row.terms, values)
}

fn excess(row: &Row, values: &[f64]) -> f64 {
    let activity = row.activity(values);
    (row.lower - activity).max(activity - row.upper)
}
