//! The functions that solve a model.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use inducible_model::{Model, Program};
use web_time::Instant;

use crate::api::outcome::{Outcome, Progress};
use crate::api::settings::Settings;
use crate::api::trace::Sample;
use crate::explain::notes;
use crate::monitor::{Caller, Watch};
use crate::problem::standard_form::StandardForm;
use crate::solve::run;
use crate::stages::floating::Floating;

/// Solves a model in the optimistic reading. Trouble of any kind is reported as [`Stopped`](crate::Status::Stopped).
///
/// Each double stands for its simple fraction, or else for its shortest decimal. A model with a fraction of more
/// than twelve digits is taken to be rounded, and is proved only with [`Always`](crate::Proving::Always).
pub fn solve(model: &Model, settings: &Settings) -> Outcome {
    let program = model.clone().into();
    solve_program(&program, &settings.for_doubles(&program))
}

/// Like [`solve`], and calls `watcher` ten times a second, and when there is a better point to tell of.
/// It stops the solve by returning `Break`.
pub fn solve_watched(
    model: &Model,
    settings: &Settings,
    watcher: &mut dyn FnMut(&Progress) -> ControlFlow<()>,
) -> Outcome {
    let program = model.clone().into();
    solve_program_watched(&program, &settings.for_doubles(&program), watcher)
}

/// Like [`solve`], in the program's reading and with its numbers as typed. A point has a value for each
/// variable of [`Program::model`].
pub fn solve_program(program: &Program, settings: &Settings) -> Outcome {
    guarded(program, settings, None)
}

/// [`solve_program`] with the watcher of [`solve_watched`].
pub fn solve_program_watched(
    program: &Program,
    settings: &Settings,
    watcher: &mut dyn FnMut(&Progress) -> ControlFlow<()>,
) -> Outcome {
    let watcher = RefCell::new(watcher);
    guarded(program, settings, Some(&|progress| watcher.borrow_mut()(progress)))
}

fn guarded(program: &Program, settings: &Settings, caller: Option<Caller>) -> Outcome {
    let start = Instant::now();
    let attempt = catch_unwind(AssertUnwindSafe(|| {
        let form = StandardForm::new(program);
        let watch = Watch::new(program, &form, settings, start, caller);
        let mut outcome = run(Floating { program, form: &form, settings, watch: &watch });
        (outcome.nodes, outcome.history) = (watch.nodes(), watch.take_history());
        outcome
    }));
    let mut outcome =
        attempt.unwrap_or_else(|_| Outcome::interrupted(program.model(), None, notes::INTERNAL_ERROR));
    (outcome.reading, outcome.seconds) = (program.reading(), start.elapsed().as_secs_f64());
    outcome.history.push(Sample { seconds: outcome.seconds, bound: outcome.bound, best: outcome.objective });
    outcome
}
