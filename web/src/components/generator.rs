//! Makes an instance of one of the paper's two families.

use std::ops::RangeInclusive;

use inducible_model::generate;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::dialog;
use crate::snapshot::Snapshot;
use crate::state::{Action, StoreProps};

const SEEDS: RangeInclusive<usize> = 0..=u32::MAX as usize;

#[component]
pub fn Generator(StoreProps { store }: &StoreProps) -> Html {
    let (is_random, problem) = (use_state(|| true), use_state(|| None::<String>));
    let inputs = use_memo((), |()| <[NodeRef; 4]>::default());
    let [variables, plants, products, seed] = &*inputs;
    use_effect_with(inputs.clone(), |inputs| {
        for (node, start) in inputs.iter().zip(["20", "6", "6", "1"]) {
            node.cast::<HtmlInputElement>().inspect(|input| input.set_value(start));
        }
    });
    let onsubmit = {
        let (store, inputs, is_random, problem) =
            (store.clone(), inputs.clone(), *is_random, problem.setter());
        move |event: SubmitEvent| {
            event.prevent_default();
            // The browser has already held each number to its range.
            let [variables, plants, products, seed] = inputs
                .each_ref()
                .map(|node| node.cast().map_or(0, |it: HtmlInputElement| it.value_as_number() as usize));
            let text = match is_random {
                true => generate::random(variables, seed as u64).map(|model| model.to_string()),
                false => generate::indexed_supply_chain(plants, products, seed as u64),
            };
            match text {
                Ok(text) => {
                    store.dispatch(Action::open(Snapshot::of_text(&text)));
                    dialog::close(&event);
                }
                Err(error) => problem.set(Some(error.to_string())),
            }
        }
    };
    let family = |random: bool, title: &'static str, detail: &'static str| {
        let setter = is_random.setter();
        html! {
            <label class="choice">
                <input type="radio" name="family" checked={*is_random == random} onchange={move |_| setter.set(random)} />
                <span>{title}{" "}<small>{detail}</small></span>
            </label>
        }
    };
    let field = |label: &'static str, node: &NodeRef, range: RangeInclusive<usize>, shown: bool| {
        html! {
            <label class="labelled" hidden={!shown}>
                {label}
                <input ref={node} class="field" type="number" required=true disabled={!shown}
                    min={range.start().to_string()} max={range.end().to_string()} />
            </label>
        }
    };
    html! {
        <form class="settings" {onsubmit}>
            <fieldset>
                <legend>{"The paper's families"}</legend>
                {family(true, "Random", "Dense rows; real and binary variables, half of them on each level.")}
                {family(false, "Supply chain", "A firm opens plants, and the plants share out the products.")}
            </fieldset>
            {field("Variables", variables, generate::VARIABLES, *is_random)}
            {field("Plants", plants, generate::PLANTS, !*is_random)}
            {field("Products", products, generate::PRODUCTS, !*is_random)}
            {field("Seed", seed, SEEDS, true)}
            if let Some(problem) = &*problem {
                <p class="parse-error" role="alert">{problem}</p>
            }
            <p class="muted">{"The same seed gives the same model, here and on the command line."}</p>
            <button class="button primary">{"Generate"}</button>
        </form>
    }
}
