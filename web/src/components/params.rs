//! A slider for each `param` that has a range, with its sensitivity.

use inducible_model::edit::Source;
use yew::prelude::*;

use super::sensitivity::Strip;
use super::slider::Slider;
use crate::state::{Action, Curve, StoreProps, new_gesture};

#[component]
pub fn Params(StoreProps { store }: &StoreProps) -> Html {
    let gesture = use_mut_ref(new_gesture);
    let Some(program) = store.last_program() else { return Html::default() };
    let ondone = {
        let gesture = gesture.clone();
        Callback::from(move |()| *gesture.borrow_mut() = new_gesture())
    };
    let slider = |curve: &Curve| {
        let (index, param) = (curve.param, program.model().params.get(curve.param)?);
        let (latest, gesture) = (store.clone(), gesture.clone());
        let oninput = move |value| {
            if let Some(text) =
                Source::open(&latest.text).ok().and_then(|source| source.set_param(index, value))
            {
                latest.dispatch(Action::Slide { param: index, text, gesture: *gesture.borrow() });
            }
        };
        Some(html! {
            <>
                <Slider name={param.name.clone()} value={param.value} range={param.range?}
                    integer={program.is_whole_param(index)} {oninput} ondone={&ondone} />
                <Strip store={store.clone()} curve={curve.clone()} value={param.value} />
            </>
        })
    };
    let sliders: Vec<Html> = store.sweep.curves.iter().filter_map(slider).collect();
    if sliders.is_empty() {
        return Html::default();
    }
    html! {
        <fieldset class="card params sliders" aria-label="Parameters" disabled={store.error.is_some()}>{sliders}</fieldset>
    }
}
