//! The model as a paper would set it, or one of the paper's problems with its numbers.

use inducible_model::typeset;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::browser::copy_text;
use crate::same::Same;
use crate::sheet::{Topic, spell};
use crate::state::{Action, Look, Notice, Store};

/// A panel of fewer rem gets smaller type.
const NARROW: f64 = 30.0;

#[derive(Properties, PartialEq)]
pub struct MathProps {
    pub store: Store,
    /// Of the panel, in rem.
    pub width: f64,
}

#[component]
pub fn Math(MathProps { store, width }: &MathProps) -> Html {
    let topic = Topic::shown(store);
    let key = (
        store.readable_text.clone(),
        store.solving.question.clone(),
        store.solving.answer.clone(),
        store.viewing.stage,
        topic,
    );
    let copied = use_state(|| None);
    let font_size = if *width < NARROW { 0.9 } else { 1.1 };
    let set = use_memo((key, (width - 1.0) / font_size), |&(_, width)| {
        spell(store, &|sheet| {
            Same::new((Html::from_html_unchecked(sheet.mathml(width).into()), sheet.has_sums()))
        })
    });
    let Some(set) = (*set).clone() else { return Html::default() };
    let (formula, has_sums) = (*set).clone();
    let is_copied = copied.as_ref() == Some(&set);
    let oncopied = Callback::from(move |()| copied.set(Some(set.clone())));
    let is_expanded = topic == Topic::Expanded;
    let expand = store.on_click(Look::Topic(if is_expanded { Topic::Model } else { Topic::Expanded }));
    html! {
        <div class="math">
            <style>{typeset::STYLE}</style>
            <div class="math-tools">
                {topics(store, topic)}
                if is_expanded || has_sums {
                    <button class="button small" aria-pressed={is_expanded.to_string()} onclick={expand}>{"Expand"}</button>
                }
                <button class="button small copy" aria-live="polite" onclick={copy(store, oncopied)}>
                    {if is_copied { "Copied" } else { "Copy as LaTeX" }}
                </button>
            </div>
            <div class="formula" style={format!("font-size: {font_size}rem")} tabindex="0" role="group"
                aria-label="The model, typeset">{formula}</div>
        </div>
    }
}

fn topics(store: &Store, shown: Topic) -> Html {
    let topics = [(Topic::Model, "Model"), (Topic::Step, "This step: P5, P6, P7"), (Topic::Kkt, "KKT form")];
    let offered: Vec<_> = topics.into_iter().filter(|(topic, _)| topic.suits(store)).collect();
    let pill = |&(topic, name): &(Topic, &'static str)| {
        let is_current = topic == shown || (topic, shown) == (Topic::Model, Topic::Expanded);
        html! { <button aria-current={is_current.then_some("true")} onclick={store.on_click(Look::Topic(topic))}>{name}</button> }
    };
    html! { <div class="pills" role="group" aria-label="Formula" hidden={offered.len() < 2}>{for offered.iter().map(pill)}</div> }
}

fn copy(store: &Store, oncopied: Callback<()>) -> Callback<MouseEvent> {
    let store = store.clone();
    Callback::from(move |_| {
        let (store, oncopied) = (store.clone(), oncopied.clone());
        spawn_local(async move {
            let latex = spell(&store, &|sheet| sheet.latex()).unwrap_or_default();
            match copy_text(&latex).await {
                true => oncopied.emit(()),
                false => store
                    .dispatch(Action::Notify(Notice::problem("The browser would not let the page copy."))),
            }
        });
    })
}
