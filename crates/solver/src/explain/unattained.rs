//! Why a best value is never reached.

use inducible_milp::engine::feasibility_tolerance;
use inducible_model::{Level, Program, format};

use crate::explain::words::{assignments, row_name};
use crate::follower::Follower;
use crate::verify::check::breaks;
use crate::verify::rounding::snapped;

/// `limit` and `nearby` are in the model's units.
pub fn reason(program: &Program, follower: &Follower, value: f64, limit: &[f64], nearby: &[f64]) -> String {
    let (model, form) = (program.model(), follower.form);
    let differing = |among: &[usize], other: &[f64]| -> Vec<usize> {
        let differs = |&variable: &usize| {
            variable < program.visible_variables()
                && (limit[variable] - other[variable]).abs()
                    > feasibility_tolerance(0.0) * form.units[variable]
        };
        among.iter().copied().filter(differs).collect()
    };
    let moved = [&form.linking, &form.leaders].map(|among| differing(among, nearby));
    let place = match moved.iter().find(|moved| !moved.is_empty()) {
        Some(moved) => format!("at {}", assignments(model, moved, limit)),
        None => "in the limit".to_owned(),
    };
    let opening =
        format!("The value {} is approached but never reached: {place} the follower", format::number(value));
    let Ok(Some((objection, reply))) = follower.dispute(&form.scaled(limit)) else {
        return format!("{opening} switches to another reply.");
    };
    let reply = snapped(form, &reply);
    let mut changed = differing(&form.followers, &reply);
    if changed.iter().any(|&variable| form.is_integer(variable)) {
        changed.retain(|&variable| form.is_integer(variable));
    }
    let broken = model.rows.iter().position(|row| row.level == Level::Leader && breaks(form, row, &reply));
    let harm = match broken {
        Some(row) => format!(", which breaks the leader's row {}", row_name(model, row)),
        None if objection.is_tie() => ", which is worse for the leader".to_owned(),
        None => String::new(),
    };
    let verb = if objection.is_tie() { "may just as well play" } else { "switches to" };
    format!("{opening} {verb} {}{harm}.", assignments(model, &changed, &reply))
}
