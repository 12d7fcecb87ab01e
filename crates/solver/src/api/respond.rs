//! Play the leader: what one move brings.

use inducible_milp::engine::{Meter, Monitor, feasibility_tolerance, objective_tolerance};
use inducible_milp::{Limits, Stop};
use inducible_model::{Level, Model};

use crate::Response;
use crate::follower::{Follower, endless_gain};
use crate::problem::bounds::{STILL, boxed, close_by_rows, sides_beyond};
use crate::problem::standard_form::{StandardForm, directions_of};
use crate::verify::check::breaks;
use crate::verify::rounding::snapped;

/// Someone is waiting for the answer.
const SECONDS: f64 = 10.0;

/// What happens when the leader makes the move in `point`, whose entries for the follower are ignored.
///
/// # Panics
/// If `point` has fewer entries than the model has variables.
pub fn respond(model: &Model, point: &[f64]) -> Response {
    let form = StandardForm::new(model);
    let mut values = point[..model.variables.len()].to_vec();
    form.followers.iter().for_each(|&variable| values[variable] = 0.0);
    let point = form.scaled(&values);
    let is_out = |&variable: &usize| {
        let value = point[variable];
        let is_fractional = form.is_integer(variable) && value != value.round();
        !value.is_finite()
            || is_fractional
            || form.declared.excess(variable, value) > feasibility_tolerance(value)
    };
    if let Some(variable) = form.leaders.iter().copied().find(is_out) {
        return Response::OutOfBounds(variable);
    }
    let mut limits = Limits::default();
    limits.seconds = Some(SECONDS);
    answer(model, &form, &point, &Meter::new(limits))
        .unwrap_or_else(|stop| Response::Stopped(format!("The search stopped because {stop}.")))
}

fn answer(
    model: &Model,
    form: &StandardForm,
    point: &[f64],
    monitor: &dyn Monitor,
) -> Result<Response, Stop> {
    let follower = Follower::at(form, point);
    if endless_gain(form, monitor)?.is_some() {
        return Ok(if follower.has_reply(point, monitor)? {
            Response::FollowerUnbounded
        } else {
            Response::NoReply
        });
    }
    let Some(reply) = follower.best_reply(point, monitor)? else { return Ok(Response::NoReply) };
    let in_model = |reply: &[f64]| {
        let mut values = snapped(form, reply);
        form.leaders.iter().for_each(|&variable| values[variable] = point[variable] * form.units[variable]);
        values
    };

    let mut bounds = form.declared.clone();
    form.leaders.iter().for_each(|&variable| bounds.set(variable, point[variable], point[variable]));
    close_by_rows(form, &mut bounds, f64::MAX);
    let size = follower.size_at(&reply);
    let check = |radius: f64| {
        follower.check(&reply, &boxed(form, &bounds, radius.ceil()), &form.leaders, f64::INFINITY, monitor)
    };
    let mut best = check(4.0 * size)?;
    if !sides_beyond(form, &bounds, f64::MAX).is_empty() {
        let wider = check(1e3 * size)?;
        let cost =
            |point: &Option<Vec<f64>>| point.as_ref().map_or(f64::MAX, |point| point[form.leader_cost]);
        if cost(&wider) < cost(&best) - objective_tolerance(cost(&wider)) {
            let mut ties = boxed(form, &directions_of(&bounds), 1.0);
            ties.upper[form.follower_cost] = 0.0;
            if form
                .relax(&ties, form.matrix.form(form.leader_cost), monitor)?
                .is_some_and(|ray| ray.0 < -STILL)
            {
                return Ok(Response::LeaderUnbounded);
            }
            best = wider;
        }
    }
    Ok(best.map(|best| Response::Accepted(in_model(&best))).unwrap_or_else(|| {
        let point = in_model(&reply);
        let is_broken =
            |&row: &usize| model.rows[row].level == Level::Leader && breaks(form, &model.rows[row], &point);
        Response::Rejected { rows: (0..model.rows.len()).filter(is_broken).collect(), point }
    }))
}
