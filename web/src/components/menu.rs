//! A button that opens a panel of buttons.

use gloo::events::EventListener;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::icon;
use crate::browser::{closest, focus};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: AttrValue,
    pub class: Classes,
    pub children: Html,
}

#[component]
pub fn Menu(Props { label, class, children }: &Props) -> Html {
    let is_open = use_state_eq(|| false);
    let (root, opener) = (use_node_ref(), use_node_ref());

    let (setter, inside) = (is_open.setter(), root.clone());
    use_effect_with(*is_open, move |&is_open| {
        let listeners = is_open.then(|| {
            ["pointerdown", "focusin"].map(|name| {
                let (setter, inside) = (setter.clone(), inside.clone());
                EventListener::new(&gloo::utils::document(), name, move |event| {
                    if closest(event, ".menu") != inside.cast() {
                        setter.set(false);
                    }
                })
            })
        });
        move || drop(listeners)
    });

    let (setter, button) = (is_open.setter(), opener.clone());
    let close = Callback::from(move |()| {
        button.cast::<Element>().inspect(focus);
        setter.set(false);
    });
    let onkeydown = {
        let (close, root) = (close.clone(), root.clone());
        move |event: KeyboardEvent| match event.key().as_str() {
            "Escape" => close.emit(()),
            key @ ("ArrowDown" | "ArrowUp") => {
                event.prevent_default();
                move_focus(&root, if key == "ArrowDown" { 1 } else { -1 });
            }
            _ => {}
        }
    };
    let onclick = move |event: MouseEvent| {
        if closest(&event, ".menu-item").is_some() {
            close.emit(());
        }
    };
    let (setter, was_open) = (is_open.setter(), *is_open);
    html! {
        <div ref={root} class={classes!("menu", class.clone())} {onkeydown}>
            <button ref={opener} class="button" aria-expanded={was_open.to_string()} onclick={move |_| setter.set(!was_open)}>
                {label}{icon::icon(icon::DOWN)}
            </button>
            if *is_open {
                <div class="menu-panel" {onclick}>{children.clone()}</div>
            }
        </div>
    }
}

fn move_focus(root: &NodeRef, by: i32) -> Option<()> {
    let buttons = root.cast::<Element>()?.query_selector_all("button:enabled").ok()?;
    let active = gloo::utils::document().active_element()?;
    let at = (0..buttons.length()).position(|at| buttons.get(at).as_ref() == Some(&*active))?;
    let next = buttons.get((at as i32 + by).rem_euclid(buttons.length() as i32) as u32)?;
    focus(next.unchecked_ref());
    Some(())
}

/// An entry of a menu, with a quieter second line.
pub fn item(title: &str, detail: &str, is_current: bool, onclick: Option<Callback<MouseEvent>>) -> Html {
    html! {
        <button class="menu-item" aria-current={is_current.then_some("true")} disabled={onclick.is_none()} {onclick}>
            <span>{title}</span>
            if !detail.is_empty() {
                {" "}<small>{detail}</small>
            }
        </button>
    }
}

/// Entries under a heading.
pub fn group(heading: &str, items: impl Iterator<Item = Html>) -> Html {
    html! { <div class="menu-group"><h2>{heading}</h2>{for items}</div> }
}
