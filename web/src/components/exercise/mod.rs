//! An exercise: the model as a paper would set it, and the tasks.

mod form;

use inducible_model::{Level, Program, Reading};
use inducible_solver::Status;
use yew::prelude::*;

use super::icon;
use super::math::Math;
use super::prose::prose;
use super::size::use_size;
use crate::exercise::{self, Task};
use crate::snapshot::Snapshot;
use crate::state::{Action, Attempt, Exercise, Store, StoreProps};
use crate::words::{self, variables};
use form::AnswerForm;

const SEEDS: f64 = 100_000.0;

/// Opens a fresh practice problem.
pub fn new_problem(store: &Store) -> Callback<MouseEvent> {
    let is_presented = store.viewing.is_presented;
    store.on(move |_| {
        let text = exercise::problem((js_sys::Math::random() * SEEDS) as u32);
        Action::open(Snapshot { is_exercise: true, is_presented, ..Snapshot::of_text(&text) })
    })
}

#[component]
pub fn ExercisePanel(StoreProps { store }: &StoreProps) -> Html {
    let ruler = use_node_ref();
    let width = use_size(&ruler).map_or(f64::INFINITY, |(width, _, text_scale)| width / (16.0 * text_scale));
    html! {
        <>
            <section class="card exercise-model" aria-label="Problem">
                <div class="notes-head">
                    <h2>{store.title().unwrap_or("Exercise")}</h2>
                    <button class="button small" onclick={new_problem(store)}>{"New problem"}</button>
                </div>
                <div ref={ruler}><Math store={store.clone()} {width} /></div>
                if store.program().is_some_and(|program| program.reading() == Reading::Pessimistic) {
                    <p class="muted">{"Pessimistic reading: among its best replies, the follower takes the worst for the leader."}</p>
                }
            </section>
            <section class="card exercise" aria-label="Tasks">
                {tasks(store).unwrap_or_else(|reason| html! { <p role="status">{reason}</p> })}
                <p class="way-out">
                    <button class="link" onclick={store.on_click(Action::Practise(false))}>
                        {"Leave the exercise, and see the whole solution"}
                    </button>
                </p>
            </section>
        </>
    }
}

/// Or why there are none.
fn tasks(store: &Store) -> Result<Html, String> {
    if let Some(error) = store.error.as_ref().map(|mistakes| mistakes.first()) {
        return Err(format!("The model has an error on line {}: {}.", error.line, error.message));
    }
    store.model().ok_or("There is no model.")?;
    let exercise = store.exercise.as_ref().filter(|exercise| !exercise.tasks.is_empty());
    let (exercise, answer) = exercise.zip(store.solving.answer.as_ref()).ok_or("Setting the exercise…")?;
    if answer.outcome.status == Status::Stopped {
        return Err("This model could not be solved, so no answer can be marked.".to_owned());
    }
    let attempt = |attempt| store.on_click(Action::Attempt(attempt));
    let pill = |(index, &task): (usize, &Task)| {
        let is_done = exercise.done.contains(&task);
        html! {
            <button aria-current={(task == exercise.task).then_some("step")} onclick={attempt(Attempt::Turn(task))}>
                {format!("{}. {}", index + 1, name(task))}
                if is_done {
                    <span role="img" aria-label="done">{icon::icon(icon::CHECK)}</span>
                }
            </button>
        }
    };
    let is_done = exercise.done.contains(&exercise.task);
    let next = exercise.tasks.iter().skip_while(|&&task| task != exercise.task).nth(1);
    let feedback = exercise.feedback.as_ref();
    let tone = feedback.map(|feedback| if feedback.is_right { "right" } else { "wrong" });
    Ok(html! {
        <>
            <div class="pills" role="group" aria-label="Tasks">{for exercise.tasks.iter().enumerate().map(pill)}</div>
            <p class="question" aria-live="polite">{prose(&question(answer.program(), exercise))}</p>
            <div><AnswerForm key={name(exercise.task)} store={store.clone()} program={answer.question.program.clone()} /></div>
            <p class={classes!("feedback", tone)} role="status">
                if let Some(feedback) = feedback {
                    <b>{if feedback.is_right { "✓ " } else { "Not yet. " }}</b>{prose(&feedback.text)}
                }
            </p>
            <div class="exercise-actions">
                // One button throughout, so that it keeps the focus.
                {match (is_done, next) {
                    (false, _) => html! { <button class="button" onclick={attempt(Attempt::GiveUp)}>{"Show the answer"}</button> },
                    (true, Some(&next)) => html! { <button class="button primary" onclick={attempt(Attempt::Turn(next))}>{"Next task"}</button> },
                    (true, None) => html! { <button class="button primary" onclick={new_problem(store)}>{"Try another"}</button> },
                }}
            </div>
        </>
    })
}

fn name(task: Task) -> &'static str {
    match task {
        Task::Reply => "Reply",
        Task::Region => "Region",
        Task::Optimum => "Optimum",
    }
}

fn question(program: &Program, exercise: &Exercise) -> String {
    let asked = match (exercise.posed_move(), exercise.task) {
        (Some(posed), _) if variables(program, Level::Leader).next().is_some() => {
            let moves = variables(program, Level::Leader)
                .map(|index| words::assignments(program, [(index, posed[index])].into_iter()));
            format!(
                "The leader plays {}. What is the follower's best reply?",
                moves.collect::<Vec<_>>().join(", ")
            )
        }
        (_, Task::Reply) => "What is the follower's best reply?".to_owned(),
        (_, Task::Region) => {
            "Mark the inducible region: each move that the leader can make, with the reply that it can count on."
                .to_owned()
        }
        (_, Task::Optimum) => "What is the best that the leader can get?".to_owned(),
    };
    if Exercise::has_figure(program) { asked + " Answer in the plot, or here." } else { asked }
}
