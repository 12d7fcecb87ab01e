//! From a model to an outcome: which stage runs when.
//!
//! 1. Floating point runs the paper's method, or one tree. On a small model it gives up early.
//! 2. The exact stage confirms, corrects or finishes that answer.
//! 3. If neither has finished, floating point goes on without a limit.
//! 4. The steps are made to agree with the answer.

use std::cell::{OnceCell, RefCell};
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};

use inducible_milp::Stop;
use inducible_model::{Model, Program};
use web_time::Instant;

use crate::api::certainty::Certainty;
use crate::api::outcome::{Outcome, Progress, Status};
use crate::api::settings::{Method, Proving, Settings, is_steppable};
use crate::api::trace::Sample;
use crate::explain::notes;
use crate::methods::branch_and_cut::any_vertex;
use crate::methods::run::Run;
use crate::monitor::{Caller, Watch};
use crate::problem::extent::{Side, is_ill_scaled, open_sides};
use crate::problem::standard_form::StandardForm;
use crate::problem::window::Window;
use crate::stages::answer::Answer;
use crate::stages::exact::{UNASKED_WORK, prove};
use crate::stages::floating::{Effort, Floating};
use crate::stages::verdict;
use crate::tolerance::FAR;
use crate::verify::agreement::{agrees, keep_true_steps};
use crate::verify::rounding::snapped;

/// Past this nobody steps through a solve.
const STEPPABLE: Effort = Effort { iterations: 100, nodes: 10_000 };
/// For a caller who has asked for the steps, where something else can finish the answer.
const PATIENT: Effort = Effort { iterations: 1000, nodes: 200_000 };
const ENDLESS: Effort = Effort { iterations: usize::MAX, nodes: u64::MAX };
/// The nodes that one tree gets before the exact stage has its turn: on a small model, and on a larger one
/// whose integers have no bounds.
const SMALL_MODEL_NODES: u64 = 2000;
const OPEN_MODEL_NODES: u64 = 5000;
/// The window for the steps reaches at least this far, in scaled units.
const STEP_WINDOW: f64 = 10.0;

/// Solves a model in the optimistic reading. Trouble of any kind is reported as [`Status::Stopped`].
///
/// Each double stands for its simple fraction, or else for its shortest decimal. A model with a fraction of more
/// than twelve digits is taken to be rounded, and is proved only with [`Proving::Always`].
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
        let floating = Floating { program, form: &form, settings, watch: &watch };
        let outcome = Outcome::bare(Status::Stopped, settings.method.first_choice(program));
        let (is_small, is_ill_scaled) = (is_steppable(program), is_ill_scaled(&form));
        let mut outcome =
            Solve { floating, is_small, is_ill_scaled, open: OnceCell::new(), outcome }.finish();
        (outcome.nodes, outcome.history) = (watch.nodes(), watch.take_history());
        outcome
    }));
    let mut outcome =
        attempt.unwrap_or_else(|_| Outcome::interrupted(program.model(), None, notes::INTERNAL_ERROR));
    (outcome.reading, outcome.seconds) = (program.reading(), start.elapsed().as_secs_f64());
    outcome.history.push(Sample { seconds: outcome.seconds, bound: outcome.bound, best: outcome.objective });
    outcome
}

struct Solve<'a> {
    floating: Floating<'a>,
    is_small: bool,
    is_ill_scaled: bool,
    /// The ends of the variables that the rows leave open. Most solves never ask.
    open: OnceCell<Vec<Side>>,
    outcome: Outcome,
}

impl Solve<'_> {
    fn finish(mut self) -> Outcome {
        let Floating { form, settings, .. } = self.floating;
        if self.outcome.method == Method::Original {
            self.run_original();
        } else {
            let (mut run, mut steps) = (Run::blank(None), None);
            let answer = self.search(&mut run, &mut steps);
            let answer = self.prove(answer, &run).or_else(|stop| self.search_on(stop, &mut run));
            match answer {
                Ok(answer) => {
                    steps.into_iter().for_each(|steps| self.show_steps(steps, &answer));
                    verdict::answered(&mut self.outcome, self.floating, answer);
                }
                Err(stop) => {
                    steps.into_iter().for_each(|steps| self.show_unfinished_steps(steps, stop));
                    verdict::stopped(&mut self.outcome, self.floating, &run, stop);
                }
            }
        }
        self.outcome.tightened =
            settings.tightening && !self.outcome.iterations.is_empty() && form.has_real_followers();
        self.outcome
    }

    /// Stage 1. Leaves its last run in `run`, and that of the paper's method in `steps`.
    fn search(&mut self, run: &mut Run, steps: &mut Option<Run>) -> Result<Answer, Stop> {
        let floating @ Floating { form, watch, .. } = self.floating;
        self.outcome.certainty = Some(Certainty::Numerical);
        if let Some(answer) = floating.endless()? {
            return Ok(answer);
        }
        if self.outcome.method == Method::Paper {
            *run = steps.insert(floating.steps(&form.declared, self.effort(false))).without_iterations();
            match floating.answer(run) {
                Err(Stop::Nodes | Stop::Numerical) => watch.switch_to(Method::OneTree),
                answer => return answer,
            }
        }
        let nodes = match self.is_small {
            true => SMALL_MODEL_NODES,
            false if self.open().iter().any(|side| form.is_integer(side.variable)) => OPEN_MODEL_NODES,
            false => u64::MAX,
        };
        *run = floating.one_tree(&form.declared, None, nodes);
        floating.answer(run)
    }

    /// Stage 2.
    fn prove(&mut self, answer: Result<Answer, Stop>, run: &Run) -> Result<Answer, Stop> {
        let Floating { program, form, settings, watch } = self.floating;
        let is_due = match (&answer, settings.proving) {
            (Err(Stop::Time | Stop::Caller), _) => false,
            (Err(Stop::Nodes | Stop::Numerical), _) => true,
            (_, proving) => self.is_ill_scaled || proving.applies_to(program),
        };
        if !is_due {
            return answer;
        }
        let work = if settings.proving == Proving::Always { u64::MAX } else { UNASKED_WORK };
        let hint = match &answer {
            Ok(Answer::Best(best)) => Some(best.values.clone()),
            _ => run.best.as_ref().map(|best| snapped(form, &best.point)),
        };
        match prove(program, hint.as_deref(), work, watch) {
            Ok(proved) => {
                self.outcome.certainty = Some(Certainty::Proved);
                (self.outcome.exact, self.outcome.proof) = (proved.exact, Some(proved.proof));
                if !agrees(form, run, &proved.answer) {
                    watch.take_history();
                }
                Ok(proved.answer)
            }
            Err(stop) => {
                self.outcome
                    .notes
                    .extend((settings.proving == Proving::Always).then(|| notes::no_proof(stop)));
                answer
            }
        }
    }

    /// Stage 3. With open ends the search may never end, so a wide window has the first try.
    fn search_on(&mut self, stop: Stop, run: &mut Run) -> Result<Answer, Stop> {
        let floating @ Floating { program, form, watch, .. } = self.floating;
        if !matches!(stop, Stop::Nodes | Stop::Numerical) {
            return Err(stop);
        }
        if stop == Stop::Numerical || self.open().iter().any(|side| form.is_integer(side.variable)) {
            let window =
                self.window(run.best.as_ref().map(|best| best.point.clone()), FAR * form.data_size());
            if !window.sides.is_empty() {
                let within =
                    watch.without_bounds(|| floating.one_tree(&window.bounds, run.best.clone(), u64::MAX));
                let is_inside = within.best.as_ref().is_some_and(|best| !window.is_pressed_by(&best.point));
                if let (true, Ok(answer)) = (is_inside, floating.answer(&within)) {
                    self.outcome.certainty = Some(Certainty::Assumed);
                    self.outcome.notes.insert(0, notes::assumption(program, form, &window));
                    return Ok(answer);
                }
                run.best = within.best;
            }
        }
        if stop == Stop::Numerical {
            return Err(stop);
        }
        let last = floating.one_tree(&form.declared, run.best.take(), u64::MAX);
        *run = Run { bound: last.bound.max(run.bound), ..last };
        floating.answer(run)
    }

    /// Stage 4. Where the paper's method did not reach the answer, it tries again in a window around it.
    fn show_steps(&mut self, mut steps: Run, answer: &Answer) {
        let Floating { program, form, settings, .. } = self.floating;
        if !agrees(form, &steps, answer)
            && let Some((window, within)) = self.steps_in_window(answer)
        {
            let is_unbounded = matches!(answer, Answer::Unbounded { .. });
            if is_unbounded || agrees(form, &within, answer) {
                self.outcome.notes.push(notes::steps_in_window(program, form, &window, is_unbounded));
                self.outcome.iterations = within.iterations;
                if is_unbounded {
                    keep_true_steps(&mut self.outcome.iterations, form, answer);
                }
                return;
            }
        }
        if agrees(form, &steps, answer) {
            self.outcome.iterations = steps.iterations;
        } else if settings.method == Method::Auto {
            self.give_up_stepping();
        } else {
            keep_true_steps(&mut steps.iterations, form, answer);
            self.outcome.iterations = steps.iterations;
            self.outcome.notes.push(notes::STEPS_END_EARLY.to_owned());
        }
    }

    fn show_unfinished_steps(&mut self, steps: Run, stop: Stop) {
        if self.floating.settings.method == Method::Auto && steps.stop != Some(stop) {
            self.give_up_stepping();
        } else {
            self.outcome.iterations = steps.iterations;
        }
    }

    fn give_up_stepping(&mut self) {
        self.outcome.method = Method::OneTree;
        self.outcome.notes.push(notes::NO_STEPS.to_owned());
    }

    fn steps_in_window(&self, answer: &Answer) -> Option<(Window, Run)> {
        let floating @ Floating { form, watch, .. } = self.floating;
        let anchor = match answer {
            Answer::Best(best) => Some(form.scaled(&best.values)),
            Answer::Unbounded { start, .. } => Some(form.scaled(start)),
            Answer::Infeasible(_) => None,
        };
        let window = Some(self.window(anchor, STEP_WINDOW)).filter(|window| !window.sides.is_empty())?;
        let steps = watch.without_bounds(|| floating.steps(&window.bounds, self.effort(true)));
        Some((window, steps))
    }

    /// Around a point, or else around some point of the constraint region.
    fn window(&self, anchor: Option<Vec<f64>>, least: f64) -> Window {
        let Floating { form, watch, .. } = self.floating;
        let any = || {
            watch.with_node_limit(STEPPABLE.nodes, || any_vertex(form, &form.declared, watch)).ok().flatten()
        };
        Window::new(
            form,
            self.open(),
            &anchor.or_else(any).unwrap_or_else(|| vec![0.0; form.variables()]),
            least,
        )
    }

    /// The original method's cuts may remove the optimum, so it has no answer to prove.
    fn run_original(&mut self) {
        let floating @ Floating { program, form, watch, .. } = self.floating;
        let (mut run, mut truth) = (Run::blank(None), None);
        match floating.endless() {
            Ok(None) => run = watch.without_bounds(|| floating.steps(&form.declared, self.effort(false))),
            Ok(endless) => truth = endless,
            Err(stop) => run.stop = Some(stop),
        }
        if matches!(run.stop, Some(Stop::Unbounded | Stop::Nodes)) {
            truth = floating
                .answer(&watch.without_bounds(|| floating.one_tree(&form.declared, None, OPEN_MODEL_NODES)))
                .ok();
            if let Some((window, steps)) =
                self.steps_in_window(truth.as_ref().unwrap_or(&Answer::Infeasible(None)))
            {
                self.outcome.notes.push(notes::steps_in_window(program, form, &window, false));
                run = steps;
            }
        }
        self.outcome.iterations = std::mem::take(&mut run.iterations);
        verdict::unproven(&mut self.outcome, floating, &run, truth);
    }

    fn effort(&self, in_window: bool) -> Effort {
        match self.floating.settings.method {
            Method::Auto => STEPPABLE,
            _ if in_window => PATIENT,
            _ if !self.open().is_empty() => STEPPABLE,
            Method::Paper if self.is_small => PATIENT,
            _ => ENDLESS,
        }
    }

    fn open(&self) -> &[Side] {
        self.open.get_or_init(|| open_sides(self.floating.form, self.floating.watch))
    }
}
