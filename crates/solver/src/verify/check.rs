//! The last word on a point: it is tested afresh, with none of the cuts or shortcuts that found it.

use inducible_milp::Stop;
use inducible_milp::engine::{Monitor, magnitude};
use inducible_model::{Model, Row};

use crate::follower::Follower;
use crate::problem::standard_form::StandardForm;
use crate::tolerance::{BOUND_TOLERANCE, REPLY_TOLERANCE, ROUNDING_HARM, ROW_TOLERANCE, SHORT_SUM};
use crate::verify::rounding::{barely_snapped, snapped, unscaled};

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
        model.rows.iter().all(|row| harm(row) <= ROUNDING_HARM * magnitude(&row.terms, values))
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
        (variable.lower - BOUND_TOLERANCE..=variable.upper + BOUND_TOLERANCE).contains(value)
    };
    if !model.variables.iter().zip(values).all(in_bounds)
        || model.rows.iter().any(|row| breaks(form, row, values))
    {
        return Ok(false);
    }
    let (point, follower) = (form.scaled(values), Follower::new(form, monitor));
    for objection in follower.objections() {
        let threshold = objection.threshold(&point);
        let is_clear = |reply: Vec<f64>| {
            threshold - reply[objection.form()] > REPLY_TOLERANCE.0 + REPLY_TOLERANCE.1 * threshold.abs()
        };
        if follower.objecting_reply(objection, &point, None)?.is_some_and(is_clear) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether values break a row as it was typed.
pub fn breaks(form: &StandardForm, row: &Row, values: &[f64]) -> bool {
    let sizes = row
        .terms
        .iter()
        .map(|&(variable, value)| (form.is_integer(variable), (value * form.units[variable]).abs()));
    let real = sizes.clone().filter(|term| !term.0).map(|term| term.1).reduce(f64::max);
    let unit = real.or(sizes.map(|term| term.1).reduce(f64::min)).unwrap_or(0.0);
    excess(row, values) > ROW_TOLERANCE * unit + SHORT_SUM * magnitude(&row.terms, values)
}

fn excess(row: &Row, values: &[f64]) -> f64 {
    let activity = row.activity(values);
    (row.lower - activity).max(activity - row.upper)
}
