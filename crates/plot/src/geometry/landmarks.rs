//! Where other ways of solving the model end up.

use inducible_model::{Kind, Objective};
use inducible_solver::{Method, Outcome, Settings, Status};
use serde::{Deserialize, Serialize};

use crate::subject::Subject;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Route {
    IgnoringTheFollower,
    DroppingIntegrality,
    /// The right method, beside the original one.
    Projection,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Landmark {
    pub route: Route,
    pub status: Status,
    /// The optimum, or the point that is approached.
    pub point: Option<Vec<f64>>,
}

pub fn landmarks(model: Subject, outcome: &Outcome, shortcuts: bool, seconds: f64) -> Vec<Landmark> {
    let mut routes = Vec::new();
    routes.extend(shortcuts.then_some(Route::IgnoringTheFollower));
    let has_integers = model.variables.iter().any(|variable| variable.is_integer());
    // Prices are linear only while their digits are whole, and the other reading has other optima.
    let is_plain = model.visible() == model.variables.len() && !model.is_pessimistic();
    routes.extend((shortcuts && has_integers && is_plain).then_some(Route::DroppingIntegrality));
    routes
        .extend((outcome.method == Method::Original && !model.is_pessimistic()).then_some(Route::Projection));
    let mut settings = Settings::default();
    settings.time_limit = Some(seconds);
    let land = |route| {
        let mut model = model.linear.clone();
        match route {
            Route::IgnoringTheFollower => model.follower = Objective::default(),
            Route::DroppingIntegrality => {
                model.variables.iter_mut().for_each(|variable| variable.kind = Kind::Real)
            }
            Route::Projection => {}
        }
        let Outcome { status, limit, values, .. } = inducible_solver::solve(&model, &settings);
        let point = limit.or(values).filter(|_| matches!(status, Status::Optimal | Status::Unattained));
        Landmark { route, status, point }
    };
    routes.into_iter().map(land).collect()
}
