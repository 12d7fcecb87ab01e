//! Why a best value is never reached.

use inducible_milp::engine::{Monitor, feasibility_tolerance};
use inducible_model::{Level, Model, format};

use crate::explain::steps::{assignments, row_name};
use crate::follower::Follower;
use crate::problem::standard_form::StandardForm;
use crate::verify::check::breaks;
use crate::verify::rounding::snapped;

/// `limit` and `nearby` are in the model's units.
pub fn reason(
    model: &Model,
    form: &StandardForm,
    value: f64,
    limit: &[f64],
    nearby: &[f64],
    monitor: &dyn Monitor,
) -> String {
    let opening = format!("The value {} is approached but never reached", format::number(value));
    let differing = |among: &[usize], other: &[f64]| -> Vec<usize> {
        among
            .iter()
            .copied()
            .filter(|&variable| {
                (limit[variable] - other[variable]).abs() > feasibility_tolerance(0.0) * form.units[variable]
            })
            .collect()
    };
    let place = assignments(model, &differing(&form.linking, nearby), limit);
    let point = form.scaled(limit);
    let Ok(Some(reply)) = Follower::at(form, &point).best_reply(&point, monitor) else {
        return format!("{opening}: at {place} the follower switches to another reply.");
    };
    let reply = snapped(form, &reply);
    let mut changed = differing(&form.followers, &reply);
    if changed.iter().any(|&variable| form.is_integer(variable)) {
        changed.retain(|&variable| form.is_integer(variable));
    }
    let broken = model.rows.iter().position(|row| row.level == Level::Leader && breaks(form, row, &reply));
    let harm = broken
        .map_or_else(String::new, |row| format!(", which breaks the leader's row {}", row_name(model, row)));
    format!("{opening}: at {place} the follower switches to {}{harm}.", assignments(model, &changed, &reply))
}
