//! Runs the solver on a thread of its own, so that every solve ends in an outcome: after Ctrl-C, after
//! a panic, and even if an LP never returns, which minilp does not rule out.

use std::{
    io::{self, IsTerminal, Write},
    ops::ControlFlow,
    panic, process,
    sync::{
        atomic::{AtomicBool, Ordering::Relaxed},
        mpsc::{self, RecvTimeoutError},
    },
    thread,
    time::{Duration, Instant},
};

use inducible_model::{Model, Program};
use inducible_solver::{Outcome, Progress, Settings, bounds_advice, solve_program_watched};

use crate::{output, summary::progress_line};

const TICK: Duration = Duration::from_millis(100);
/// How long the solver may take to wind up once its time is over or it is told to stop.
const GRACE: Duration = Duration::from_secs(2);
/// Quick solves show no progress line.
const QUIET_START: Duration = Duration::from_millis(300);
/// After this long, the user is told of variables that have no bounds.
const LONG_SOLVE: Duration = Duration::from_secs(2);
const SOLVER_THREAD: &str = "solver";

static SOLVING: AtomicBool = AtomicBool::new(false);
static INTERRUPTED: AtomicBool = AtomicBool::new(false);

type Watcher<'a> = &'a mut dyn FnMut(&Progress) -> ControlFlow<()>;

pub fn solve(program: &Program, settings: &Settings) -> Outcome {
    // Without the handler Ctrl-C merely ends the process, which is no reason not to solve.
    _ = ctrlc::set_handler(|| {
        if !SOLVING.load(Relaxed) {
            process::exit(130);
        }
        INTERRUPTED.store(true, Relaxed);
    });
    // The solver recovers from some panics inside minilp, and the others become the outcome's reason.
    let report_panic = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if thread::current().name() != Some(SOLVER_THREAD) {
            report_panic(info);
        }
    }));

    let limit =
        settings.time_limit.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    let patience = limit.map_or_else(|| Patience::Silence(longest_silence(program.model())), Patience::Until);
    let (own_program, own_settings) = (program.clone(), settings.clone());
    SOLVING.store(true, Relaxed);
    let outcome = supervise(program, patience, &INTERRUPTED, move |watcher| {
        solve_program_watched(&own_program, &own_settings, watcher)
    });
    SOLVING.store(false, Relaxed);
    outcome
}

/// When to give up on a solver that does not return.
#[derive(Clone, Copy)]
enum Patience {
    /// Shortly after the user's time limit.
    Until(Duration),
    /// After this long with no report.
    Silence(Duration),
}

/// Reports come between LPs, and one LP of a large model takes a while.
fn longest_silence(model: &Model) -> Duration {
    let coefficients: usize = model.rows.iter().map(|row| row.terms.len()).sum();
    Duration::from_secs(30 + coefficients as u64 / 500)
}

fn supervise(
    program: &Program,
    patience: Patience,
    interrupted: &'static AtomicBool,
    solver: impl FnOnce(Watcher) -> Outcome + Send + 'static,
) -> Outcome {
    let start = Instant::now();
    let give_up = |last: Option<&Progress>, reason: &str| {
        let mut outcome = Outcome::interrupted(program.model(), last, reason);
        (outcome.reading, outcome.seconds) = (program.reading(), start.elapsed().as_secs_f64());
        outcome
    };
    let (sender, reports) = mpsc::channel();
    let worker = thread::Builder::new().name(SOLVER_THREAD.into()).stack_size(64 << 20).spawn(move || {
        solver(&mut |progress| {
            let unheard = sender.send(progress.clone()).is_err();
            if unheard || interrupted.load(Relaxed) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })
    });
    let worker = match worker {
        Ok(worker) => worker,
        Err(error) => {
            return give_up(None, &format!("The solver could not start: {error}."));
        }
    };

    let mut line = StatusLine::default();
    let (mut last, mut interrupted_at, mut is_long) = (None, None, false);
    // Counted in ticks, so that a process that was suspended does not look stuck.
    let mut silence = Duration::ZERO;
    let reason = loop {
        match reports.recv_timeout(TICK) {
            Ok(progress) => (last, silence) = (Some(progress), Duration::ZERO),
            Err(RecvTimeoutError::Timeout) => silence += TICK,
            Err(RecvTimeoutError::Disconnected) => match worker.join() {
                Ok(outcome) => return outcome,
                Err(panic) => {
                    let text = panic.downcast_ref::<String>().map(String::as_str);
                    let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
                    break format!("The solver failed with an internal error ({text}).");
                }
            },
        }
        if interrupted.load(Relaxed) && interrupted_at.get_or_insert_with(Instant::now).elapsed() > GRACE {
            break "The solve was stopped on request.".into();
        }
        match patience {
            Patience::Until(limit) if start.elapsed() > limit.saturating_add(GRACE) => {
                break "The time limit was reached.".into();
            }
            Patience::Silence(longest) if silence > longest => {
                let seconds = longest.as_secs();
                break format!(
                    "One step of the solver did not end in {seconds} s; give --time-limit to wait longer."
                );
            }
            _ => {}
        }
        if start.elapsed() > LONG_SOLVE && !std::mem::replace(&mut is_long, true) {
            line = StatusLine::default();
            output::tell(bounds_advice(program).as_slice());
        }
        if start.elapsed() > QUIET_START {
            line.show(&progress_line(start.elapsed().as_secs_f64(), last.as_ref()));
        }
    };
    give_up(last.as_ref(), &reason)
}

/// One line of a terminal that is written over, and wiped at the end.
#[derive(Default)]
struct StatusLine {
    width: usize,
}

impl StatusLine {
    fn show(&mut self, text: &str) {
        if io::stderr().is_terminal() {
            self.width = self.width.max(text.chars().count());
            _ = write!(io::stderr(), "\r{text:0$}", self.width);
        }
    }
}

impl Drop for StatusLine {
    fn drop(&mut self) {
        if self.width > 0 {
            // Two more for the terminal's echo of ^C.
            _ = write!(io::stderr(), "\r{:1$}\r", "", self.width + 2);
        }
    }
}

#[cfg(test)]
mod tests {
    use inducible_model::read;
    use inducible_solver::Status;

    use super::*;

    static NEVER: AtomicBool = AtomicBool::new(false);
    static ALWAYS: AtomicBool = AtomicBool::new(true);

    fn tiny() -> Program {
        read("leader\n binary x\n min x\nfollower\n binary y\n min y").unwrap()
    }

    fn hang(_: Watcher) -> Outcome {
        loop {
            thread::park();
        }
    }

    fn reason(outcome: Outcome) -> String {
        assert_eq!(outcome.status, Status::Stopped);
        outcome.reason.unwrap()
    }

    #[test]
    fn a_hang_ends_after_the_time_limit() {
        assert!(
            reason(supervise(&tiny(), Patience::Until(Duration::ZERO), &NEVER, hang)).contains("time limit")
        );
    }

    #[test]
    fn a_hang_ends_on_request() {
        assert!(
            reason(supervise(&tiny(), Patience::Until(Duration::MAX), &ALWAYS, hang)).contains("on request")
        );
    }

    #[test]
    fn a_hang_with_no_time_limit_ends_too() {
        assert!(reason(supervise(&tiny(), Patience::Silence(TICK), &NEVER, hang)).contains("did not end"));
    }

    #[test]
    fn a_panic_is_reported_with_the_best_point_so_far() {
        let progress = serde_json::json!({
            "method": "paper", "seconds": 0.5, "bound": 0.0, "best": 1.0, "values": [1.0, 0.0], "nodes": 3,
        });
        let outcome = supervise(&tiny(), Patience::Until(Duration::MAX), &NEVER, move |watcher| {
            _ = watcher(&serde_json::from_value(progress).unwrap());
            panic!("singular basis")
        });
        assert_eq!((outcome.objective, &outcome.values), (Some(1.0), &Some(vec![1.0, 0.0])));
        assert!(reason(outcome).contains("singular basis"));
    }
}
