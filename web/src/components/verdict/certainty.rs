//! How sure the answer is, and the way to make it sure.

use inducible_model::Level;
use inducible_solver::{Certainty, Outcome, Proving};
use yew::prelude::*;

use crate::components::icon;
use crate::state::{Action, Answer, Store, can_prove};
use crate::words::variables;

/// A few words, which open the [`explanation`].
pub fn badge(store: &Store, answer: &Answer, is_open: &UseStateHandle<bool>) -> Html {
    let outcome = &answer.outcome;
    let label = match outcome.certainty {
        _ if store.error.is_some() => return Html::default(),
        Some(Certainty::Proved) => "Proved exactly",
        _ if store.review.awaits_proof(&store.solving) => "Proving…",
        Some(Certainty::Assumed) => "Rests on an assumed bound",
        Some(_) => "Checked numerically",
        None if outcome.values.is_some() => "Point checked",
        None => return Html::default(),
    };
    let (setter, was_open) = (is_open.setter(), **is_open);
    let is_proved = outcome.certainty == Some(Certainty::Proved);
    html! {
        <>
            <button class={classes!("certainty", is_proved.then_some("proved"))} aria-expanded={was_open.to_string()}
                title={explanation(answer)} onclick={move |_| setter.set(!was_open)}>
                if is_proved {
                    {icon::icon(icon::CHECK)}
                }
                {label}
            </button>
            {" · "}
        </>
    }
}

pub fn explanation(answer: &Answer) -> String {
    let Outcome { certainty, values, .. } = &answer.outcome;
    let basis = match certainty {
        Some(Certainty::Proved) => {
            "A small, separate program has checked a proof of this answer in exact fractions, with no rounding."
        }
        Some(Certainty::Assumed) => "This answer holds only within a bound that the model does not state.",
        Some(_) => "This answer was found in floating point, where rounding can mislead.",
        None => "This point can happen, but a better one may exist.",
    };
    let point = match (values, variables(answer.program(), Level::Follower).next()) {
        (None, _) => "",
        (_, Some(_)) => " The point had its rows and follower's reply checked afresh.",
        (_, None) => " The point had its rows checked afresh.",
    };
    [basis, point].concat()
}

/// Prove, for an answer that the exact stage has not settled by itself; and Stop while that runs.
pub fn button(store: &Store, answer: &Answer) -> Html {
    let (label, action) = match store.review.proving() {
        Some(Proving::Always) => ("Stop", Action::Stop),
        None if can_prove(answer) && store.error.is_none() && store.solving.job.is_none() => {
            ("Prove", Action::Prove)
        }
        _ => return Html::default(),
    };
    html! { <button class="button small" onclick={store.on_click(action)}>{label}</button> }
}
