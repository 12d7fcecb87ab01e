//! A strip of tabs, with the arrow keys that screen readers expect.

use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use crate::browser::focus;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: &'static str,
    pub titles: Vec<&'static str>,
    pub selected: usize,
    pub onselect: Callback<usize>,
}

#[component]
pub fn Tabs(Props { label, titles, selected, onselect }: &Props) -> Html {
    let strip = use_node_ref();
    use_effect_with((strip.clone(), *selected), |(strip, _)| _ = bring_into_view(strip));
    let onkeydown = {
        let (strip, onselect, selected, count) = (strip.clone(), onselect.clone(), *selected, titles.len());
        move |event: KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowRight" => (selected + 1) % count,
                "ArrowLeft" => (selected + count - 1) % count,
                "Home" => 0,
                "End" => count - 1,
                _ => return,
            };
            event.prevent_default();
            onselect.emit(next);
            if let Some(tab) = strip.cast::<Element>().and_then(|strip| strip.child_nodes().get(next as u32))
            {
                focus(tab.unchecked_ref());
            }
        }
    };
    let tabs = titles.iter().enumerate().map(|(index, &title)| {
        let is_selected = index == *selected;
        html! {
            <button role="tab" aria-selected={is_selected.to_string()} tabindex={if is_selected { "0" } else { "-1" }}
                onclick={onselect.reform(move |_| index)}>{title}</button>
        }
    });
    html! { <div ref={strip} class="tabs" role="tablist" aria-label={*label} {onkeydown}>{for tabs}</div> }
}

/// On a phone the strip scrolls sideways, and a link can open on a tab at its far end. This never moves the page.
fn bring_into_view(strip: &NodeRef) -> Option<()> {
    let strip = strip.cast::<Element>()?;
    let tab = strip.query_selector("[aria-selected=true]").ok()??.get_bounding_client_rect();
    let room = strip.get_bounding_client_rect();
    if tab.left() < room.left() || tab.right() > room.right() {
        let off_centre = (tab.left() + tab.right() - room.left() - room.right()) / 2.0;
        strip.set_scroll_left(strip.scroll_left() + off_centre as i32);
    }
    Some(())
}
