//! The choice of axes, and a slider for each of the leader's variables that is on none.

use inducible_model::{Kind, Program};
use inducible_plot::Geometry;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::components::slider::Slider;
use crate::snapshot::View;
use crate::state::{Action, Look, Store};

/// More sliders than this fold away.
const MOST_SLIDERS_OPEN: usize = 6;
/// A solution with more leader's variables than this is tried by clicks alone.
const MOST_SLIDERS: usize = 1000;

/// `None` where there is nothing to choose.
pub fn slice(store: &Store, program: &Program, geometry: Option<&Geometry>) -> Option<Html> {
    let View::Plot(view) = store.viewing.view else { return None };
    let (model, choices) = (program.model(), view.axis_choices(program));
    let held = geometry.map(Geometry::held).filter(|held| held.len() <= MOST_SLIDERS).unwrap_or_default();
    // A level's plane of its only two variables has nothing to choose from.
    let least = if store.viewing.view.stands_for_region() { 3 } else { 2 };
    // Value functions have values up, whichever variable the region has.
    let menus = if view == inducible_plot::View::Values { 1 } else { 2 };
    let has_menus =
        program.visible_variables() > 2 && choices[..menus].iter().any(|choices| choices.len() >= least);
    if !has_menus && held.is_empty() {
        return None;
    }
    let name = |index: usize| model.variables[index].name.clone();
    let axes = geometry.map_or([None; 2], Geometry::axes);
    let menu = |axis: usize, label: &'static str| {
        let other = axes[1 - axis].or(choices[1 - axis].first().copied())?;
        let (other, previous) = (name(other), axes[axis].map(name));
        let onchange = store.on(move |event: Event| {
            let chosen = event.target_unchecked_into::<HtmlSelectElement>().value();
            // Choosing the other axis's variable swaps the two.
            let other = previous.clone().filter(|_| chosen == other).unwrap_or_else(|| other.clone());
            Action::Look(if axis == 0 { Look::Axes(chosen, other) } else { Look::Axes(other, chosen) })
        });
        let option = |&index: &usize| {
            let selected = axes[axis] == Some(index);
            // An option that the user once picked ignores `selected`, so the key makes it anew.
            html! { <option key={2 * index + usize::from(selected)} {selected}>{name(index)}</option> }
        };
        Some(html! {
            <label class="labelled">
                {label}<select class="field" aria-label={label} {onchange}>{for choices[axis].iter().map(option)}</select>
            </label>
        })
    };
    let sliders = held.iter().map(|held| {
        let name = name(held.variable);
        // The picture lags a moment behind the thumb.
        let value =
            store.viewing.held.iter().find(|(other, _)| *other == name).map_or(held.value, |held| held.1);
        let variable = name.clone();
        let oninput = store.on(move |value| Action::Look(Look::Hold(variable.clone(), value)));
        html! { <Slider {name} {value} range={(held.lower, held.upper)} integer={held.integer} {oninput} /> }
    });
    let sliders = html! { <div class="sliders" role="group" aria-label="Held variables">{for sliders}</div> };
    let is_solution = store.viewing.view == View::SOLUTION;
    // Binary variables have their boxes in the picture, and need sliders only for the keyboard.
    let is_clicked =
        is_solution && held.iter().all(|held| model.variables[held.variable].kind == Kind::Binary);
    let summary = if is_clicked && store.viewing.stage.step().is_none() {
        "Tick or clear a box to try a move, or use sliders".to_owned()
    } else if is_solution {
        "The leader's variables".to_owned()
    } else {
        format!("{} held variables", held.len())
    };
    let release =
        if store.viewing.view.shows_one_move() { "Back to the optimum" } else { "Hold at the optimum" };
    Some(html! {
        <div class="slice">
            if has_menus {
                {for ["Across", "Up"].into_iter().take(menus).enumerate().filter_map(|(axis, label)| menu(axis, label))}
            }
            if held.len() > MOST_SLIDERS_OPEN || is_clicked {
                <details><summary>{summary}</summary>{sliders}</details>
            } else if !held.is_empty() {
                {sliders}
            }
            if !held.is_empty() {
                // It keeps its room, or the slider beside it would shrink under the hand.
                <button class={classes!("button", "small", store.viewing.held.is_empty().then_some("unneeded"))}
                    onclick={store.on_click(Look::Release)}>{release}</button>
            }
        </div>
    })
}
