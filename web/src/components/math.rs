//! The model as a paper would set it, with the cuts so far.

use inducible_model::{Model, typeset};
use inducible_plot::Phase;
use inducible_solver::Inequality;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::browser::copy_text;
use crate::state::{Action, Notice, State, Store};

/// Browsers take seconds to lay out MathML with more terms than this.
const MOST_TERMS: usize = 2000;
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
    let key = (store.last_model().cloned(), store.solving.answer.clone(), store.viewing.stage);
    let copied = use_state(|| None);
    let font_size = if *width < NARROW { 0.9 } else { 1.1 };
    let formula = use_memo((key.clone(), (width - 1.0) / font_size), |((model, ..), width)| {
        let model = model.as_ref()?;
        let terms = model.variables.len() + model.rows.iter().map(|row| row.terms.len() + 1).sum::<usize>();
        Some(match terms <= MOST_TERMS {
            true => Html::from_html_unchecked(typeset::mathml(model, &cuts(store), *width).into()),
            false => {
                html! { <p class="muted">{"This model is too large to typeset here. Its LaTeX is whole."}</p> }
            }
        })
    });
    let (Some(formula), Some(model)) = (&*formula, store.last_model()) else { return Html::default() };
    let is_copied = copied.as_ref() == Some(&key);
    let (store, model) = (store.clone(), model.clone());
    let onclick = move |_| {
        let (store, copied, key) = (store.clone(), copied.setter(), key.clone());
        let latex = typeset::latex(&model, &cuts(&store));
        spawn_local(async move {
            match copy_text(&latex).await {
                true => copied.set(Some(key)),
                false => store
                    .dispatch(Action::Notify(Notice::problem("The browser would not let the page copy."))),
            }
        });
    };
    html! {
        <div class="math">
            <style>{typeset::STYLE}</style>
            <div class="formula" style={format!("font-size: {font_size}rem")} tabindex="0" role="group"
                aria-label="The model, typeset">{formula.clone()}</div>
            <button class="button small" aria-live="polite" {onclick}>
                {if is_copied { "Copied" } else { "Copy as LaTeX" }}
            </button>
        </div>
    }
}

/// A LaTeX file that compiles alone.
pub fn document(state: &State, model: &Model) -> String {
    typeset::latex_document(model, &cuts(state))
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
    let step = stage.step().map(|step| answer.steps[step]);
    let made = step.map_or(usize::MAX, |step| step.iteration + usize::from(step.phase == Phase::Cut));
    let plain = |part: &Inequality| (part.terms.clone(), part.lower, part.upper);
    let cuts = answer.outcome.iterations.iter().take(made).filter_map(|iteration| iteration.cut.as_ref());
    cuts.map(|cut| {
        let condition = cut.condition.as_ref().map(|parts| parts.iter().map(plain).collect());
        typeset::Cut::new(&cut.text, condition, cut.consequence.as_ref().map(plain))
    })
    .collect()
}
