//! Runs a property over a range of seeds, and reports every model that breaks it.
//!
//! | Variable | Meaning |
//! |---|---|
//! | `INDUCIBLE_MODELS` | how many models each property gets |
//! | `INDUCIBLE_SEED` | the first seed |
//! | `INDUCIBLE_STEP` | from one seed to the next; the number of families keeps to the first seed's family |
//! | `INDUCIBLE_SECONDS` | the time limit of each solve |
//! | `INDUCIBLE_FAILURES` | a folder for the failing models |

use std::{
    env, fs, panic,
    path::Path,
    time::{Duration, Instant},
};

use inducible_model::{Model, Program, Reading};
use inducible_solver::{Method, Outcome, Proving, Settings, solve, solve_program};

use crate::{models::Family, shrink::shrink};

/// Shrinking takes hundreds of solves, so it is for the first failures, and those that show quickly.
const MOST_SHRUNK: usize = 100;
const QUICK: Duration = Duration::from_millis(300);

/// A model on which the solver is wrong.
pub struct Fault {
    model: Box<Model>,
    /// The flags of `inducible solve` that show it.
    flags: String,
    what: String,
}

impl Fault {
    /// The start of its file's name.
    fn kind(&self) -> &'static str {
        if self.what.contains("Stopped") { "stopped" } else { "wrong" }
    }
}

/// A way to run the solver.
#[derive(Clone, Copy)]
pub struct Run {
    method: Method,
    tightening: bool,
    proving: Proving,
    reading: Reading,
}

impl Run {
    /// These leave the exact stage out where they can, or it would hide the faults of floating point.
    pub const PAPER: Run = Run { method: Method::Paper, proving: Proving::Deferred, ..Run::DEFAULT };
    pub const ONE_TREE: Run = Run { method: Method::OneTree, ..Run::PAPER };
    pub const DEFAULT: Run =
        Run { method: Method::Auto, tightening: true, proving: Proving::Auto, reading: Reading::Optimistic };
    pub const ALL: [Run; 4] =
        [Run::PAPER, Run { tightening: false, ..Run::PAPER }, Run::ONE_TREE, Run::DEFAULT];

    pub fn in_reading(self, reading: Reading) -> Run {
        Run { reading, ..self }
    }

    pub fn solve(self, model: &Model) -> Result<Outcome, Fault> {
        let mut settings = Settings::default();
        (settings.method, settings.tightening, settings.proving) =
            (self.method, self.tightening, self.proving);
        // Thousands of times what these models need: it only turns a hang into a failure.
        settings.time_limit = Some(setting("INDUCIBLE_SECONDS").unwrap_or(60) as f64);
        let solve = || match self.reading {
            Reading::Optimistic => solve(model, &settings),
            reading => solve_program(&Program::from(model.clone()).with_reading(reading), &settings),
        };
        panic::catch_unwind(solve).map_err(|_| self.fault(model, "the solver panicked".into()))
    }

    pub fn fault(self, model: &Model, what: String) -> Fault {
        let flags = format!(
            "--method {}{} ({:?}, proving: {:?})",
            self.method.name(),
            if self.tightening { "" } else { " --no-tightening" },
            self.reading,
            self.proving
        );
        Fault { model: Box::new(model.clone()), flags, what }
    }
}

fn setting(key: &str) -> Option<u64> {
    env::var(key).ok().map(|value| value.parse().expect(key))
}

pub fn seeds(default_count: u64) -> Vec<u64> {
    let (first, step) = (setting("INDUCIBLE_SEED").unwrap_or(0), setting("INDUCIBLE_STEP").unwrap_or(1));
    (0..setting("INDUCIBLE_MODELS").unwrap_or(default_count)).map(|index| first + index * step).collect()
}

/// Tests `property` on the model of each seed. It gets the seed too, for choices of its own.
pub fn sweep(
    name: &str,
    default_count: u64,
    model_of: fn(u64) -> Model,
    property: impl Fn(&Model, u64) -> Result<(), Fault>,
) {
    let seeds = seeds(default_count);
    let (count, mut reports) = (seeds.len(), Vec::new());
    for seed in seeds {
        let (model, start) = (model_of(seed), Instant::now());
        let Err(mut fault) = property(&model, seed) else { continue };
        if reports.len() < MOST_SHRUNK && start.elapsed() < QUICK {
            let fails =
                |model: &Model| property(model, seed).is_err_and(|other| other.kind() == fault.kind());
            fault = property(&shrink(model, fails), seed).err().unwrap_or(fault);
        }
        let (kind, Fault { model, flags, what }) = (fault.kind(), fault);
        let report = format!("# {name}, seed {seed} ({:?}), {flags}\n# {what}\n{model}", Family::of(seed));
        if let Some(folder) = env::var_os("INDUCIBLE_FAILURES") {
            fs::create_dir_all(&folder).unwrap();
            fs::write(Path::new(&folder).join(format!("{kind}-{name}-{seed}.blp")), &report).unwrap();
        }
        reports.push(report);
    }
    reports.sort_by_key(String::len);
    let shortest = reports[..reports.len().min(3)].join("\n");
    assert!(reports.is_empty(), "{} of {count} models fail. The shortest:\n\n{shortest}", reports.len());
}
