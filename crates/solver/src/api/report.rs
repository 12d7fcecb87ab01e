//! The result as `--json` and the JavaScript API give it.

use inducible_model::{Level, Model};
use serde::{Serialize, Serializer};

use crate::{Method, Outcome, Status};

#[derive(Serialize)]
struct Report<'a> {
    status: Status,
    objective: Option<f64>,
    bound: Option<f64>,
    values: Option<Named<'a>>,
    follower_objective: Option<f64>,
    reason: Option<&'a str>,
    notes: &'a [String],
    method: Method,
    seconds: f64,
    iterations: Vec<Step<'a>>,
}

#[derive(Serialize)]
struct Step<'a> {
    master: Option<Named<'a>>,
    bound: Option<f64>,
    reply: Option<Named<'a>>,
    accepted: Option<bool>,
    best: Option<f64>,
    cut: Option<&'a str>,
}

/// A point as a map from names to values, of one level or of both.
struct Named<'a> {
    model: &'a Model,
    point: &'a [f64],
    level: Option<Level>,
}

impl Serialize for Named<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let pairs = self.model.variables.iter().zip(self.point);
        let shown = pairs.filter(|(variable, _)| self.level.is_none_or(|level| variable.level == level));
        serializer.collect_map(shown.map(|(variable, value)| (&variable.name, value)))
    }
}

impl Outcome {
    /// The result with its variables named, to serialise. `model` is the one that was solved.
    pub fn report<'a>(&'a self, model: &'a Model) -> impl Serialize + 'a {
        let named =
            |point: &'a Option<Vec<f64>>, level| point.as_deref().map(|point| Named { model, point, level });
        let steps = self.iterations.iter().map(|iteration| Step {
            master: named(&iteration.master, None),
            bound: iteration.bound,
            reply: named(&iteration.reply, Some(Level::Follower)),
            accepted: iteration.accepted,
            best: iteration.best,
            cut: iteration.cut.as_ref().map(|cut| cut.text.as_str()),
        });
        Report {
            status: self.status,
            objective: self.objective,
            bound: self.bound,
            values: named(&self.values, None),
            follower_objective: self.follower_objective,
            reason: self.reason.as_deref(),
            notes: &self.notes,
            method: self.method,
            seconds: self.seconds,
            iterations: steps.collect(),
        }
    }
}
