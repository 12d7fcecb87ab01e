//! `inducible solve`.

use inducible_model::{Level, Program, Reading};
use inducible_solver::{Certainty, Method, Outcome, Proving, Settings};

use crate::{
    arguments::Results, failure::Failure, input::Source, output, paths::is_standard, summary::summary, watch,
};

/// How long the look at the other reading may take.
const COMPARISON_SECONDS: f64 = 0.5;

pub fn run(source: &Source, mut settings: Settings, results: &Results) -> Result<(), Failure> {
    let Results { json, proof, csv, iterations_csv } = results;
    let paths: Vec<_> = [proof, csv, iterations_csv].into_iter().flatten().collect();
    let printed = usize::from(*json) + paths.iter().filter(|path| is_standard(path)).count();
    if printed > 1 || (1..paths.len()).any(|at| paths[..at].contains(&paths[at])) {
        return Err(Failure::with_help(
            "two results would go to the same place",
            "give each a file of its own",
        ));
    }
    paths.iter().try_for_each(|path| output::spare(path, &source.paths))?;
    if proof.is_some() {
        settings.proving = Proving::Always;
    }

    let program = &source.program;
    let outcome = watch::solve(program, &settings);
    if *json {
        let report = serde_json::to_string_pretty(&outcome.report_program(program));
        output::print(&(report.map_err(|error| Failure::output(error.to_string()))? + "\n"))?;
    } else if printed == 0 {
        output::print(&summary(program, &outcome, in_other_reading(program, &outcome, &settings).as_ref()))?;
    }
    csv.iter().try_for_each(|path| output::save(path, &outcome.solution_csv(program)))?;
    iterations_csv.iter().try_for_each(|path| output::save(path, &outcome.iterations_csv(program)))?;
    match (proof, &outcome.proof) {
        (Some(path), Some(text)) => output::save(path, text)?,
        (Some(_), None) => output::tell(&["The answer is not proved, so no proof was written.".into()]),
        (None, _) => {}
    }
    Ok(())
}

/// The proved answer in the other reading, if the model is small and that is quick.
fn in_other_reading(program: &Program, outcome: &Outcome, settings: &Settings) -> Option<Outcome> {
    let is_small = outcome.certainty == Some(Certainty::Proved) && outcome.seconds < COMPARISON_SECONDS;
    program.model().variables_of(Level::Follower).next().filter(|_| is_small)?;
    let other = *Reading::ALL.iter().find(|&&reading| reading != program.reading())?;
    let mut settings = settings.clone();
    (settings.method, settings.time_limit) = (Method::Auto, Some(COMPARISON_SECONDS));
    let outcome = watch::solve(&program.clone().with_reading(other), &settings);
    (outcome.certainty == Some(Certainty::Proved)).then_some(outcome)
}
