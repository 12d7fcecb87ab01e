//! Solves a model at many values of its params.

use std::time::Duration;

use inducible_model::edit::Source;
use inducible_model::{Reading, read};
use inducible_plot::Sensitivity;
use inducible_solver::{Proving, Settings, solve_program};
use serde::{Deserialize, Serialize};
use web_time::Instant;

use super::Report;

/// How long one param has the worker before it reports and the next takes its turn.
const TURN: Duration = Duration::from_millis(250);

#[derive(Clone, Serialize, Deserialize)]
pub struct Sampling {
    pub text: String,
    pub reading: Reading,
    /// In seconds, for each sample.
    pub time_limit: f64,
    /// Each param's index, with its samples so far.
    pub curves: Vec<(usize, Sensitivity)>,
}

pub fn sample(Sampling { text, reading, time_limit, mut curves }: Sampling, report: &dyn Fn(Report)) {
    let source = Source::open(&text).ok();
    let mut settings = Settings::default();
    (settings.time_limit, settings.proving) = (Some(time_limit), Proving::Deferred);
    let solve = |param: usize, value: f64| {
        let program = read(&source.as_ref()?.set_param(param, value)?).ok()?.with_reading(reading);
        Some((solve_program(&program, &settings), program))
    };
    while !curves.is_empty() {
        for (param, samples) in &mut curves {
            let start = Instant::now();
            while let Some(value) = samples.next_value().filter(|_| start.elapsed() < TURN) {
                let answer = solve(*param, value);
                samples.record(value, answer.as_ref().map(|(outcome, program)| (program.model(), outcome)));
            }
            report(Report::Sampled(*param, samples.clone()));
        }
        curves.retain(|(_, samples)| samples.next_value().is_some());
    }
}
