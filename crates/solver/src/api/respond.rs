//! Play the leader: what one move brings.

use inducible_milp::engine::{Meter, feasibility_tolerance};
use inducible_milp::{Limits, Stop};
use inducible_model::{Level, Model, Program};

use crate::api::outcome::Response;
use crate::explain::reasons;
use crate::follower::{Check, Follower, endless_direction};
use crate::problem::objection::Objection;
use crate::problem::standard_form::StandardForm;
use crate::verify::check::breaks;
use crate::verify::rounding::snapped;

/// Someone is waiting for the answer.
const SECONDS: f64 = 10.0;

/// What happens when the leader makes the move in `point`, whose entries for the follower are ignored.
///
/// # Panics
/// If `point` has fewer entries than the model has variables.
pub fn respond(model: &Model, point: &[f64]) -> Response {
    respond_program(&model.clone().into(), point)
}

/// Like [`respond`], in the program's reading.
///
/// # Panics
/// If `point` has fewer entries than the program declares variables.
pub fn respond_program(program: &Program, point: &[f64]) -> Response {
    let form = StandardForm::new(program);
    let mut values = point[..program.visible_variables()].to_vec();
    (0..values.len())
        .filter(|&variable| form.is_follower(variable))
        .for_each(|variable| values[variable] = 0.0);
    let is_out = |&variable: &usize| {
        let value = values[variable] / form.units[variable];
        let is_fractional = form.is_integer(variable) && value != value.round();
        !value.is_finite()
            || is_fractional
            || form.declared.excess(variable, value) > feasibility_tolerance(value)
    };
    if let Some(variable) = (0..values.len()).filter(|&variable| !form.is_follower(variable)).find(is_out) {
        return Response::OutOfBounds(variable);
    }
    let mut limits = Limits::default();
    limits.seconds = Some(SECONDS);
    let response = answer(
        program.model(),
        &Follower::new(&form, &Meter::new(limits)),
        &form.scaled(&program.complete(&values)),
    );
    response.unwrap_or_else(|stop| Response::Stopped(reasons::stopped(stop)))
}

fn answer(model: &Model, follower: &Follower, point: &[f64]) -> Result<Response, Stop> {
    let form = follower.form;
    let reply = match follower.best_reply(point, None) {
        Err(Stop::Unbounded) => return Ok(Response::FollowerUnbounded),
        Ok(None) => return Ok(Response::NoReply),
        reply => reply?.unwrap_or_default(),
    };
    let in_model = |reply: &[f64]| {
        let mut values = snapped(form, reply);
        form.leaders.iter().for_each(|&variable| values[variable] = point[variable] * form.units[variable]);
        values
    };
    let check = match follower.check(&reply, &form.declared, &form.leaders, f64::INFINITY) {
        Err(Stop::Unbounded) => return Ok(Response::LeaderUnbounded),
        check => check?,
    };
    Ok(match check {
        Check::Accepted(_) if matches!(endless_direction(follower)?, Some((Objection::Worse { .. }, _))) => {
            Response::NoWorstReply
        }
        Check::Accepted(best) => Response::Accepted(in_model(&best)),
        Check::Rejected(breaking) => {
            let point = in_model(&breaking.unwrap_or(reply));
            let is_broken = |&row: &usize| {
                model.rows[row].level == Level::Leader && breaks(form, &model.rows[row], &point)
            };
            Response::Rejected { rows: (0..model.rows.len()).filter(is_broken).collect(), point }
        }
    })
}
