//! The switch between the two readings, and the line that says where they differ.

use inducible_model::{Level, Reading};
use inducible_solver::Status;
use yew::prelude::*;

use super::wording::objective;
use crate::state::{Action, Answer, Store, other_reading};
use crate::words::variables;

const MEANING: &str =
    "Where the follower has several best replies, count on the worst for the leader, not the best";

pub fn switch(store: &Store) -> Option<Html> {
    let program =
        store.last_program().filter(|program| variables(program, Level::Follower).next().is_some())?;
    let other = other_reading(program.reading());
    Some(html! {
        <label class="choice reading" title={MEANING}>
            <input type="checkbox" role="switch" checked={program.reading() == Reading::Pessimistic}
                disabled={store.error.is_some()} onchange={store.on(move |_| Action::Read(other))} />
            {"Pessimistic"}
        </label>
    })
}

pub fn difference(store: &Store, answer: &Answer) -> Option<Html> {
    let (question, other) = store.review.other.as_ref()?;
    let said = match (other.status, objective(other)) {
        (Status::Unattained, Some(value)) => format!("the value {value} is approached, and never reached"),
        (_, Some(value)) if answer.outcome.status == Status::Unattained => {
            format!("the value {value} is reached")
        }
        (_, Some(value)) => format!("the answer is {value}"),
        (status, None) => format!("the model is {}", status.name()),
    };
    let text = match other.reading {
        // Until the other reading has caught up with an edit, the line keeps its room and the figure holds still.
        _ if *question != answer.question => "\u{a0}".to_owned(),
        Reading::Pessimistic => {
            format!("This rests on a tie. In the pessimistic reading {said}.")
        }
        _ => format!("Ties matter here. In the optimistic reading {said}."),
    };
    Some(html! { <p class="readings-differ">{text}{" "}</p> })
}
