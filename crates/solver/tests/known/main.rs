//! Models whose answers are known from outside the solver.

mod certainty;
mod corpus;
mod far;
mod limits;
mod moves;
mod paper;
mod reasons;
mod shortcuts;
mod thin;
mod trees;

use std::path::PathBuf;

use inducible_solver::{Method, Model, Outcome, Proving, Settings, parse, solve};

fn models() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../tests/models")
}

fn load(path: &str) -> Model {
    parse(&inducible_model::decode(&std::fs::read(models().join(path)).unwrap()).unwrap()).unwrap()
}

/// With the exact stage left out where it can be, since it would hide the faults of floating point.
fn settings(method: Method, tightening: bool) -> Settings {
    let mut settings = Settings::default();
    (settings.method, settings.tightening, settings.proving) = (method, tightening, Proving::Deferred);
    settings
}

/// Every way to solve that must give the right answer. The first is the default.
fn every_method() -> [Settings; 4] {
    let paper = |tightening| settings(Method::Paper, tightening);
    [Settings::default(), paper(true), paper(false), settings(Method::OneTree, true)]
}

fn by_every_method(model: &Model) -> [Outcome; 4] {
    every_method().map(|settings| solve(model, &settings))
}
