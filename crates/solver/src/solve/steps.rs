//! The steps that a solve shows: how long they may go on, and what becomes of them if they miss the answer.

use inducible_milp::Stop;

use super::{OPEN_MODEL_NODES, Solve};
use crate::api::settings::Method;
use crate::explain::notes;
use crate::methods::run::Run;
use crate::problem::window::Window;
use crate::stages::answer::Answer;
use crate::stages::floating::{Effort, Floating};
use crate::stages::verdict;
use crate::verify::agreement::{agrees, keep_true_steps};

/// Past this nobody steps through a solve.
pub const STEPPABLE: Effort = Effort { iterations: 100, nodes: 10_000 };
/// For a caller who has asked for the steps, where something else can finish the answer.
const PATIENT: Effort = Effort { iterations: 1000, nodes: 200_000 };
const ENDLESS: Effort = Effort { iterations: usize::MAX, nodes: u64::MAX };
/// The window for the steps reaches at least this far, in scaled units.
const STEP_WINDOW: f64 = 10.0;

impl Solve<'_> {
    /// Stage 4. Where the paper's method did not reach the answer, it tries again in a window around it.
    pub(super) fn show_steps(&mut self, mut steps: Run, answer: &Answer) {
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

    pub(super) fn show_unfinished_steps(&mut self, steps: Run, stop: Stop) {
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

    /// The original method's cuts may remove the optimum, so it has no answer to prove.
    pub(super) fn run_original(&mut self) {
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

    pub(super) fn effort(&self, in_window: bool) -> Effort {
        match self.floating.settings.method {
            Method::Auto => STEPPABLE,
            _ if in_window => PATIENT,
            _ if !self.open().is_empty() => STEPPABLE,
            Method::Paper if self.is_small => PATIENT,
            _ => ENDLESS,
        }
    }
}
