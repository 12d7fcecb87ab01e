//! What the original method loses, beside the true answer.

use inducible_solver::{Method, Outcome};
use yew::prelude::*;

use super::verdict::wording::{headline, place};
use crate::narration;
use crate::state::{Action, StoreProps};

#[component]
pub fn Comparison(StoreProps { store }: &StoreProps) -> Html {
    let solving = &store.solving;
    let answer = solving.answer.as_ref().filter(|answer| answer.outcome.method == Method::Original);
    let Some(answer) = answer.filter(|_| !solving.is_searching()) else { return Html::default() };
    let program = answer.program();
    let side = |title: &'static str, outcome: Option<&Outcome>| {
        let said =
            outcome.map_or("Not known yet".to_owned(), |it| headline(program, it) + &place(program, it));
        html! { <div class={outcome.map(|outcome| outcome.status.name())}><h2>{title}</h2><b>{said}</b></div> }
    };
    let mut settings = store.settings.clone();
    settings.method = Method::Auto;
    html! {
        <section class="card comparison" aria-label="The original method against the true answer">
            {side("Original method", Some(&answer.outcome))}
            {side("True answer", solving.truth.as_deref())}
            <p>
                {solving.truth.as_ref().map(|truth| narration::loss(program, &answer.outcome, truth))}{" "}
                <button class="link" onclick={store.on_click(Action::Configure(settings))}>{"Use the projection"}</button>
            </p>
        </section>
    }
}
