//! What Math shows: the model, or one of the problems that the paper makes from it.

mod kkt;
mod problems;
mod sum;
#[cfg(test)]
mod tests;

use inducible_model::typeset::{self, Sheet};
use inducible_model::{Level, Program};
use inducible_plot::{Phase, Step};
use inducible_solver::{Cut, Inequality};

use crate::state::{Answer, State};
use crate::words::variables;

#[derive(Clone, Copy, PartialEq)]
pub enum Topic {
    /// With its sums, and the cuts so far.
    Model,
    /// The same, with each sum and loop written out.
    Expanded,
    /// P5, P6 or P7, as the stepper has it.
    Step,
    /// The single-level form.
    Kkt,
}

impl Topic {
    /// Its name in links.
    pub fn id(self) -> &'static str {
        match self {
            Topic::Model => "model",
            Topic::Expanded => "expanded",
            Topic::Step => "step",
            Topic::Kkt => "kkt",
        }
    }

    pub fn from_id(id: &str) -> Option<Topic> {
        [Topic::Model, Topic::Expanded, Topic::Step, Topic::Kkt].into_iter().find(|topic| topic.id() == id)
    }

    /// Whether there is anything to show of it.
    pub fn suits(self, state: &State) -> bool {
        let Some(program) = state.last_program() else { return false };
        match self {
            Topic::Model | Topic::Expanded => true,
            _ if variables(program, Level::Follower).next().is_none() => false,
            Topic::Step => state.solving.answer.as_ref().is_some_and(|answer| !answer.steps.is_empty()),
            Topic::Kkt => problems::has_single_level_form(program),
        }
    }

    /// The one asked for, or else the model. An exercise has no text beside it, so it needs every number.
    pub fn shown(state: &State) -> Topic {
        if state.exercise.is_some() {
            return Topic::Expanded;
        }
        Some(state.viewing.topic).filter(|topic| topic.suits(state)).unwrap_or(Topic::Model)
    }
}

/// Spells the sheet of the topic that is shown. `None` if there is no model.
pub fn spell<T>(state: &State, spell: &dyn Fn(&Sheet) -> T) -> Option<T> {
    let program: &Program = state.last_program()?;
    Some(match Topic::shown(state) {
        Topic::Step => {
            let answer = state.solving.answer.as_ref()?;
            let system = problems::at(answer.program(), &answer.outcome, current_step(state, answer))?;
            spell(&Sheet::of_system(program, &system))
        }
        Topic::Kkt => spell(&Sheet::of_system(program, &problems::single_level(program))),
        Topic::Model => spell(&Sheet::with_sums(program, &state.readable_text, &cuts(state))),
        Topic::Expanded => spell(&Sheet::expanded(program, &cuts(state))),
    })
}

/// Outside the method's steps, its last master.
fn current_step(state: &State, answer: &Answer) -> Step {
    let last = Step { iteration: answer.outcome.iterations.len() - 1, phase: Phase::Master };
    state.stage_of(answer).step().map_or(last, |step| answer.steps[step])
}

/// The cuts that have been made by the current step.
fn cuts(state: &State) -> Vec<typeset::Cut> {
    let Some(answer) = state.solving.answer.as_ref().filter(|_| state.solving.is_answered()) else {
        return Vec::new();
    };
    let stage = state.stage_of(answer);
    if stage.is_before_method() {
        return Vec::new();
    }
    let made = stage.step().map_or(usize::MAX, |step| cuts_by(answer.steps[step]));
    answer
        .outcome
        .iterations
        .iter()
        .take(made)
        .filter_map(|iteration| iteration.cut.as_ref())
        .map(plain)
        .collect()
}

/// How many iterations have added their cut by a step.
fn cuts_by(step: Step) -> usize {
    step.iteration + usize::from(step.phase == Phase::Cut)
}

fn plain(cut: &Cut) -> typeset::Cut {
    let sides = |part: &Inequality| (part.terms.clone(), part.lower, part.upper);
    let condition = cut.condition.as_ref().map(|parts| parts.iter().map(sides).collect());
    typeset::Cut::new(&cut.text, condition, cut.consequence.as_ref().map(sides))
}
