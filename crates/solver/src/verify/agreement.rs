//! Whether the steps of the paper's method agree with the answer, which another search may have found.

use inducible_milp::engine::objective_tolerance;

use crate::api::trace::Iteration;
use crate::methods::run::Run;
use crate::problem::standard_form::StandardForm;
use crate::stages::answer::Answer;
use crate::tolerance::AGREEMENT;

/// Whether a run finished with this answer.
pub fn agrees(form: &StandardForm, run: &Run, answer: &Answer) -> bool {
    match (answer, &run.best) {
        (Answer::Unbounded { .. }, _) => run.ray.is_some(),
        _ if run.stop.is_some() => false,
        (Answer::Best(truth), Some(best)) => {
            truth.limit.is_some() == best.limit.is_some()
                && excess(form, form.objective(best.value), truth.objective) == 0.0
        }
        (answer, best) => matches!(answer, Answer::Infeasible(_)) && best.is_none(),
    }
}

/// Takes out of unfinished steps whatever the answer shows to be false.
pub fn keep_true_steps(iterations: &mut Vec<Iteration>, form: &StandardForm, answer: &Answer) {
    let is_true = |iteration: &&Iteration| match answer {
        Answer::Unbounded { .. } => iteration.master.is_some(),
        Answer::Infeasible(_) => iteration.cut.is_some() && iteration.best.is_none(),
        Answer::Best(truth) => {
            iteration.cut.is_some()
                && iteration.bound.is_some_and(|bound| excess(form, bound, truth.objective) <= 0.0)
                && iteration.best.is_none_or(|best| excess(form, best, truth.objective) >= 0.0)
        }
    };
    iterations.truncate(iterations.iter().take_while(is_true).count());
    if let Answer::Unbounded { .. } = answer {
        // Every master is unbounded too, so its value within a window bounds nothing.
        iterations.iter_mut().for_each(|iteration| iteration.bound = None);
    }
}

/// How much worse one value of the leader's objective is than another, or zero if they count as equal.
fn excess(form: &StandardForm, value: f64, other: f64) -> f64 {
    let (excess, step) = (form.cost(value) - form.cost(other), form.matrix.step(form.leader_cost));
    let tolerance = AGREEMENT * objective_tolerance(form.cost(other));
    if excess.abs() <= tolerance && (step == 0.0 || excess.abs() < 0.5 * step) { 0.0 } else { excess }
}
