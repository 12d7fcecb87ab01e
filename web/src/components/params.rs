//! A slider for each `param` that has a range.

use inducible_model::Param;
use inducible_model::edit::Source;
use yew::prelude::*;

use super::slider::Slider;
use crate::state::{Action, StoreProps, new_gesture};

#[component]
pub fn Params(StoreProps { store }: &StoreProps) -> Html {
    let gesture = use_mut_ref(new_gesture);
    let Some(program) = store.last_program() else { return Html::default() };
    let ondone = {
        let gesture = gesture.clone();
        Callback::from(move |()| *gesture.borrow_mut() = new_gesture())
    };
    let slider = |(index, param): (usize, &Param)| {
        let range = param.range.filter(|(lower, upper)| (upper - lower).is_finite())?;
        let (store, gesture) = (store.clone(), gesture.clone());
        let oninput = move |value| {
            if let Some(text) =
                Source::open(&store.text).ok().and_then(|source| source.set_param(index, value))
            {
                store.dispatch(Action::Rewrite { text, gesture: *gesture.borrow() });
            }
        };
        Some(
            html! { <Slider name={param.name.clone()} value={param.value} {range} integer={program.is_whole_param(index)} {oninput} ondone={&ondone} /> },
        )
    };
    let sliders: Vec<Html> = program.model().params.iter().enumerate().filter_map(slider).collect();
    if sliders.is_empty() {
        return Html::default();
    }
    html! {
        <fieldset class="card params sliders" aria-label="Parameters" disabled={store.error.is_some()}>{sliders}</fieldset>
    }
}
