//! The strip under a param's slider: the leader's best value across its range.

use inducible_plot::Options;
use yew::prelude::*;

use super::icon;
use super::size::use_size;
use crate::browser::show_drawing;
use crate::state::{Action, Curve, Look, Store};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub curve: Curve,
    pub value: f64,
}

#[component]
pub fn Strip(Props { store, curve, value }: &Props) -> Html {
    let node = use_node_ref();
    let size = use_size(&node);
    let samples = curve.stale.as_ref().unwrap_or(&curve.samples).clone();
    use_effect_with((node.clone(), samples, *value, size), |(node, samples, value, size)| {
        if let (Some(element), Some((width, height, text_scale))) = (node.cast(), *size) {
            let mut options = Options::default();
            (options.width, options.height, options.text_scale) = (width, height, text_scale);
            show_drawing(&element, &samples.draw(*value, &options).inline_svg());
        }
    });
    let is_open = !curve.is_complete();
    let is_waiting =
        is_open && store.sweep.job.is_none() && store.solving.job.is_none() && store.error.is_none();
    let enlarge = store.on_click(Look::Sensitivity(curve.name.clone()));
    html! {
        <div class={classes!("sensitivity", curve.stale.is_some().then_some("behind"))} role="group"
            aria-label={format!("Sensitivity to {}", curve.name)} aria-busy={(is_open && !is_waiting).to_string()}>
            <span class="about">{"best value,"}<br />{"sampled"}</span>
            <div ref={node} class="drawing" />
            if is_waiting {
                <button class="button small" onclick={store.on_click(Action::Sample)}>{"Sample the range"}</button>
            }
            {icon::button(icon::FIT, "Enlarge", Some(enlarge))}
        </div>
    }
}
