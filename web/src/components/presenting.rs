//! The strip over a presentation, which has no header: the title, and the way out.

use gloo::events::EventListener;
use gloo::utils::{document, document_element, window};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::icon;
use crate::state::{Action, Look, Store, StoreProps};

/// Starts presenting, on the whole screen where the browser allows that.
pub fn present(store: &Store) -> Callback<MouseEvent> {
    store.on(|_| {
        fill_screen();
        Action::Look(Look::Present(true))
    })
}

fn fill_screen() {
    if document().fullscreen_enabled() {
        _ = document_element().request_fullscreen();
    }
}

#[component]
pub fn PresentingBar(StoreProps { store }: &StoreProps) -> Html {
    // An embedded presentation stays one.
    let may_end = store.embed.is_none();
    let dispatcher = store.clone();
    use_effect_with((), move |()| {
        let escape = EventListener::new(&window(), "keydown", move |event| {
            if may_end
                && event.unchecked_ref::<KeyboardEvent>().key() == "Escape"
                && !event.default_prevented()
            {
                dispatcher.look(Look::Present(false));
            }
        });
        move || {
            drop(escape);
            if document().fullscreen_element().is_some() {
                document().exit_fullscreen();
            }
        }
    });
    html! {
        <header class="presenting-bar">
            <h1>{store.title().unwrap_or("Inducible")}</h1>
            if may_end {
                <div class="tools">
                    {icon::button(icon::FIT, "Full screen", Some(Callback::from(|_| fill_screen())))}
                    {icon::button(icon::CLOSE, "Stop presenting", Some(store.on_click(Look::Present(false))))}
                </div>
            }
        </header>
    }
}
