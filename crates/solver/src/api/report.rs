//! The result as `--json` and the JavaScript API give it.

use inducible_model::{Level, Model, Program, Reading, Variable};
use serde::{Serialize, Serializer};

use crate::api::certainty::Certainty;
use crate::api::outcome::{Outcome, Status};
use crate::api::settings::Method;

#[derive(Serialize)]
struct Report<'a> {
    status: Status,
    objective: Option<f64>,
    bound: Option<f64>,
    values: Option<Named<'a, f64>>,
    follower_objective: Option<f64>,
    /// Only where the followers have names.
    #[serde(skip_serializing_if = "Option::is_none")]
    followers: Option<Named<'a, f64>>,
    reason: Option<&'a str>,
    notes: &'a [String],
    certainty: Option<Certainty>,
    exact: Option<Fractions<'a>>,
    warnings: Vec<Warning<'a>>,
    reading: Reading,
    method: Method,
    seconds: f64,
    iterations: Vec<Step<'a>>,
}

#[derive(Serialize)]
struct Fractions<'a> {
    objective: &'a str,
    values: Named<'a, &'a str>,
}

#[derive(Serialize)]
struct Warning<'a> {
    line: usize,
    message: &'a str,
}

#[derive(Serialize)]
struct Step<'a> {
    master: Option<Named<'a, f64>>,
    bound: Option<f64>,
    reply: Option<Named<'a, f64>>,
    accepted: Option<bool>,
    best: Option<f64>,
    cut: Option<&'a str>,
}

/// A map from names to values that keeps their order.
struct Named<'a, T>(Vec<(&'a str, T)>);

impl<'a, T> Named<'a, T> {
    /// The variables of one level, or of both.
    fn of(variables: &'a [Variable], values: impl Iterator<Item = T>, level: Option<Level>) -> Named<'a, T> {
        let shown = variables
            .iter()
            .zip(values)
            .filter(|(variable, _)| level.is_none_or(|level| variable.level == level));
        Named(shown.map(|(variable, value)| (variable.name.as_str(), value)).collect())
    }
}

impl<T: Serialize> Serialize for Named<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl Outcome {
    /// The result with its variables named, to serialise. `model` is the one that was solved.
    pub fn report<'a>(&'a self, model: &'a Model) -> impl Serialize + 'a {
        self.report_on(&model.variables)
    }

    /// Like [`report`](Outcome::report), with the program's warnings and named followers, and only the variables
    /// that it declares.
    pub fn report_program<'a>(&'a self, program: &'a Program) -> impl Serialize + 'a {
        let warnings = program
            .warnings()
            .iter()
            .map(|warning| Warning { line: warning.line, message: &warning.message });
        let followers = self.values.as_ref().filter(|_| !program.followers().is_empty()).map(|values| {
            Named(
                program
                    .followers()
                    .iter()
                    .map(|follower| (follower.name(), follower.value(values)))
                    .collect(),
            )
        });
        let variables = &program.model().variables[..program.visible_variables()];
        Report {
            warnings: warnings.collect(),
            followers,
            reading: program.reading(),
            ..self.report_on(variables)
        }
    }

    fn report_on<'a>(&'a self, variables: &'a [Variable]) -> Report<'a> {
        let named = |point: &Option<Vec<f64>>, level| {
            point.as_ref().map(|point| Named::of(variables, point.iter().copied(), level))
        };
        let steps = self.iterations.iter().map(|iteration| Step {
            master: named(&iteration.master, None),
            bound: iteration.bound,
            reply: named(&iteration.reply, Some(Level::Follower)),
            accepted: iteration.accepted,
            best: iteration.best,
            cut: iteration.cut.as_ref().map(|cut| cut.text.as_str()),
        });
        let exact = self.exact.as_ref().map(|exact| Fractions {
            objective: &exact.objective,
            values: Named::of(variables, exact.values.iter().map(String::as_str), None),
        });
        Report {
            status: self.status,
            objective: self.objective,
            bound: self.bound,
            values: named(&self.values, None),
            follower_objective: self.follower_objective,
            followers: None,
            reason: self.reason.as_deref(),
            notes: &self.notes,
            certainty: self.certainty,
            exact,
            warnings: Vec::new(),
            reading: self.reading,
            method: self.method,
            seconds: self.seconds,
            iterations: steps.collect(),
        }
    }
}
