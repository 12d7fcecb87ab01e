//! The answer in a line, or the state of the search for it.

mod certainty;
mod reading;
pub mod wording;

use inducible_model::format::number;
use inducible_solver::{Status, bounds_advice};
use yew::prelude::*;

use super::prose::prose;
use crate::state::{Action, Answer, Store, StoreProps};
use crate::words;
use wording::{headline, in_short, other_form, place};

/// After this long, a solve says which variables have no bounds.
const LONG_SECONDS: f64 = 2.0;

#[component]
pub fn Verdict(StoreProps { store }: &StoreProps) -> Html {
    let (solving, explains) = (&store.solving, use_state(|| false));
    let answer = solving.answer.as_ref().filter(|_| !solving.is_searching());
    let (kind, said) = match (answer, &store.error) {
        (Some(answer), _) => (answer.outcome.status.name(), said(store, answer, &explains)),
        (None, _) if solving.job.is_some() => ("waiting", html! { <p><strong>{"Solving…"}</strong></p> }),
        (None, Some(_)) => ("waiting", Html::default()),
        (None, None) => {
            ("waiting", html! { <p><strong>{"No model"}</strong>{" Type one, or pick an example."}</p> })
        }
    };
    let is_stopped = answer.is_some_and(|answer| answer.outcome.status == Status::Stopped);
    let is_long = solving.is_searching() && solving.live.seconds >= LONG_SECONDS;
    let advice = store.last_program().filter(|_| is_long).and_then(|program| bounds_advice(program));
    html! {
        <section class={classes!("card", "verdict", kind)} aria-label="Answer">
            <div role="status" aria-busy={(solving.job.is_some() && !solving.is_slow()).to_string()}>
                if let Some(error) = store.error.as_ref().map(|mistakes| mistakes.first()) {
                    <p class="stale-mark">
                        {format!("Error on line {}: {}.", error.line, error.message)}
                        if answer.is_some() {
                            {" Stale: this is the last model that could be read."}
                        }
                    </p>
                }
                {said}
            </div>
            if solving.is_slow() {
                {live(store)}
                <button class="button stop" onclick={store.on_click(Action::Stop)}>{"Stop"}</button>
            } else if is_stopped && store.error.is_none() {
                <button class="button" onclick={store.on_click(Action::SolveAgain)}>{"Solve again"}</button>
            } else if let Some(answer) = answer {
                {certainty::button(store, answer)}
            }
            {reading::switch(store).unwrap_or_default()}
            if let Some(advice) = advice {
                <p class="assumed advice">{advice}</p>
            }
        </section>
    }
}

fn said(store: &Store, answer: &Answer, explains: &UseStateHandle<bool>) -> Html {
    let (program, outcome) = (answer.program(), &answer.outcome);
    let mut details: Vec<String> = outcome.reason.iter().cloned().collect();
    if let (Status::Unattained, Some(near)) = (outcome.status, &outcome.values) {
        let value = words::maybe(Some(program.model().leader.value(near)));
        let point = words::assignments_as(program, near.iter().copied().enumerate(), &|_, value| {
            words::maybe(Some(value))
        });
        details.push(format!("A point that can happen, worth {value}: {point}."));
    }
    if let (Status::Stopped, Some(bound)) = (outcome.status, outcome.bound) {
        let gap = outcome.objective.map(|best| format!(" (gap {})", words::gap(Some(bound), Some(best))));
        details.push(format!("Nothing is better than {}{}.", number(bound), gap.unwrap_or_default()));
    }
    let before = store.before.as_ref().map(|before| in_short(&before.outcome));
    let change = before.filter(|before| *before != in_short(outcome)).map(|before| format!("was {before}"));
    let effort = match outcome.iterations.len() {
        0 => words::duration(outcome.seconds),
        count if outcome.seconds < 0.5 => words::count(count, "iteration"),
        count => format!("{} · {}", words::count(count, "iteration"), words::duration(outcome.seconds)),
    };
    html! {
        <>
            <div class="verdict-line">
                <p data-change={change}>
                    <strong>{headline(program, outcome)}</strong>{prose(&(other_form(outcome) + &place(program, outcome)))}{" "}
                </p>
                <p class="checked">
                    {certainty::badge(store, answer, explains)}
                    {effort}{" "}
                </p>
            </div>
            <p class="assumed" hidden={!**explains || store.error.is_some()}>{certainty::explanation(answer)}{" "}</p>
            {reading::difference(store, answer).unwrap_or_default()}
            if !details.is_empty() {
                <p class="reason">{prose(&details.join(" "))}{" "}</p>
            }
            {for outcome.notes.iter().map(|note| html! { <p class="assumed">{"Note: "}{prose(note)}{" "}</p> })}
        </>
    }
}

/// Outside the status, which a screen reader would otherwise read four times a second.
fn live(store: &Store) -> Html {
    let live = &store.solving.live;
    let mut figures = vec![("Time", words::duration(live.seconds))];
    if let (Some(program), true) = (store.last_program(), store.solving.is_searching()) {
        let (bound, best) =
            live.progress.as_ref().map_or((None, None), |progress| (progress.bound, progress.best));
        let [lower, upper] = words::lower_and_upper(program, bound, best).map(words::maybe);
        figures.splice(0..0, [("Lower", lower), ("Upper", upper), ("Gap", words::gap(bound, best))]);
    }
    let figure = |(name, value): (&'static str, String)| html! { <div><dt>{name}</dt><dd>{value}</dd></div> };
    html! { <dl class="live">{for figures.into_iter().map(figure)}</dl> }
}
