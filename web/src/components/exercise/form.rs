//! The fields in which a student types an answer.

use inducible_model::{Level, Program};
use inducible_solver::Status;
use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use crate::exercise::{Claim, Task, read_number};
use crate::same::Same;
use crate::state::{Action, Attempt, Exercise, Store};
use crate::words::variables;

const ENDINGS: [(Status, &str); 4] = [
    (Status::Optimal, "An optimum"),
    (Status::Unattained, "A value that is approached, never reached"),
    (Status::Infeasible, "Nothing: no point can happen"),
    (Status::Unbounded, "No limit: it can always do better"),
];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub program: Same<Program>,
}

#[component]
pub fn AnswerForm(Props { store, program }: &Props) -> Html {
    let ending = use_state(|| Status::Optimal);
    let Some(exercise) = &store.exercise else { return Html::default() };
    let status = *ending;
    let takes_point = status == Status::Optimal && Exercise::takes_points(program);
    let posed = exercise.posed_move().map(Vec::from);
    // Each field's name, and its variable unless it is for the leader's value.
    let fields: Vec<(String, Option<usize>)> = match status {
        _ if takes_point => {
            let moves = variables(program, Level::Leader).filter(|_| posed.is_none());
            let typed = moves.chain(variables(program, Level::Follower));
            typed.map(|index| (program.model().variables[index].name.clone(), Some(index))).collect()
        }
        Status::Optimal | Status::Unattained => vec![("value".to_owned(), None)],
        _ => Vec::new(),
    };
    let fields: Vec<_> = fields.into_iter().map(|(name, index)| (name, index, NodeRef::default())).collect();
    let inputs = fields.iter().map(|(name, _, node)| {
        html! {
            <label key={&**name} class="labelled">
                {name}<span aria-hidden="true">{"="}</span>
                <input ref={node} class="field" autocomplete="off" autocapitalize="off" />
            </label>
        }
    });
    let inputs: Html = inputs.collect();
    let start = posed.unwrap_or_else(|| vec![0.0; program.model().variables.len()]);
    let onsubmit = store.on(move |event: SubmitEvent| {
        event.prevent_default();
        let (mut point, mut value) = (start.clone(), None);
        for (name, index, node) in &fields {
            match (node.cast().and_then(|input: HtmlInputElement| read_number(&input.value())), index) {
                (Some(number), Some(index)) => point[*index] = number,
                (Some(number), None) => value = Some(number),
                (None, _) => {
                    let reason = format!("Give {name} as a number, such as 2, −1.5 or 8/9.");
                    return Action::Attempt(Attempt::Unreadable(reason));
                }
            }
        }
        Action::Attempt(if takes_point {
            Attempt::Point(point)
        } else {
            Attempt::Claim(Claim { status, value })
        })
    });
    let setter = ending.setter();
    let onchange = move |event: Event| {
        let index = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
        setter.set(ENDINGS[index.max(0) as usize].0);
    };
    let option = |(ending, label): (Status, &'static str)| html! { <option selected={ending == status}>{label}</option> };
    html! {
        <form class="answer-form" {onsubmit}>
            if exercise.task == Task::Optimum {
                <select class="field" aria-label="Kind of answer" {onchange}>{for ENDINGS.map(option)}</select>
            }
            {inputs}
            <button class="button">{if exercise.task == Task::Region { "Mark" } else { "Check" }}</button>
        </form>
    }
}
