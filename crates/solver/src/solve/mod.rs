//! From a model to an outcome: which stage runs when.
//!
//! 1. Floating point runs the paper's method, or one tree. On a small model it gives up early.
//! 2. The exact stage confirms, corrects or finishes that answer.
//! 3. If neither has finished, floating point goes on without a limit.
//! 4. The steps are made to agree with the answer.

mod steps;

use std::cell::OnceCell;

use inducible_milp::Stop;

use crate::api::certainty::Certainty;
use crate::api::outcome::{Outcome, Status};
use crate::api::settings::{Method, Proving, is_steppable};
use crate::explain::notes;
use crate::methods::branch_and_cut::any_vertex;
use crate::methods::run::Run;
use crate::problem::conditioning::is_ill_conditioned;
use crate::problem::extent::{Side, open_sides};
use crate::problem::window::Window;
use crate::stages::answer::Answer;
use crate::stages::exact::{UNASKED_WORK, prove};
use crate::stages::floating::Floating;
use crate::stages::verdict;
use crate::tolerance::FAR;
use crate::verify::agreement::agrees;
use crate::verify::rounding::snapped;
use steps::STEPPABLE;

/// The nodes that one tree gets before the exact stage has its turn: on a small model, and on a larger one
/// whose integers have no bounds.
const SMALL_MODEL_NODES: u64 = 2000;
const OPEN_MODEL_NODES: u64 = 5000;

/// Takes a model through the stages.
pub fn run(floating: Floating) -> Outcome {
    let Floating { program, form, settings, .. } = floating;
    let outcome = Outcome::bare(Status::Stopped, settings.method.first_choice(program));
    let (is_small, is_ill_conditioned) = (is_steppable(program), is_ill_conditioned(form));
    Solve { floating, is_small, is_ill_conditioned, open: OnceCell::new(), outcome }.finish()
}

struct Solve<'a> {
    floating: Floating<'a>,
    is_small: bool,
    is_ill_conditioned: bool,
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
            // There is no point to check, so nothing else would catch an LP that was wrongly given up.
            (Ok(Answer::Infeasible(None)), _) if !self.is_small => true,
            (_, proving) => self.is_ill_conditioned || proving.applies_to(program),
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

    fn open(&self) -> &[Side] {
        self.open.get_or_init(|| open_sides(self.floating.form, self.floating.watch))
    }
}
