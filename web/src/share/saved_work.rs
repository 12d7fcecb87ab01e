//! The list of saved work, in the Examples menu.

use js_sys::{Date, Intl, Object, Reflect};
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::{archive, keeper, storage};
use crate::components::{icon, menu};
use crate::state::StoreProps;

const HEADING: &str = "Your saved work";
/// In characters.
const LONGEST_NAME: usize = 60;

#[component]
pub fn SavedWork(StoreProps { store }: &StoreProps) -> Html {
    let all = use_state(storage::list);
    let current = keeper::current();
    let entry = |work: &storage::Work| {
        let name = name(&work.snapshot.text);
        let (store, id) = (store.clone(), work.id.clone());
        let resume = Callback::from(move |_| keeper::resume(&store, &id));
        let (setter, id, question) = (all.setter(), work.id.clone(), format!("Delete “{name}” for good?"));
        let onclick = move |_| {
            if gloo::utils::window().confirm_with_message(&question) == Ok(true) {
                keeper::delete(&id);
                setter.set(storage::list());
            }
        };
        html! {
            <div key={work.id.as_str()} class="saved">
                {menu::item(&name, &when(work.time), current.as_ref() == Some(&work.id), Some(resume))}
                <button class="button square" aria-label={format!("Delete {name}")} title="Delete" {onclick}>
                    {icon::icon(icon::CLOSE)}
                </button>
            </div>
        }
    };
    html! {
        <div role="group" aria-label={HEADING}>
            <h2>{HEADING}</h2>
            if all.is_empty() {
                <p class="nothing-saved muted">{"Models that you edit are kept here, in this browser."}</p>
            }
            <div class="saved-list">{for all.iter().map(entry)}</div>
            if !all.is_empty() {
                <p class="keepsake muted">
                    {"A browser may clear these. "}
                    <button class="link" onclick={|_| _ = archive::download_all()}>{"Download them all"}</button>
                    {", and Open brings them back."}
                </p>
            }
        </div>
    }
}

/// The title, else the first objective, else the first line. The text may well have an error.
fn name(text: &str) -> String {
    let lines = || text.lines().map(str::trim).filter(|line| !line.is_empty()).take(500);
    let starting = |words: &[&str]| {
        lines().find(|line| {
            let first = line.split(|letter: char| !letter.is_ascii_alphabetic()).next().unwrap_or_default();
            words.iter().any(|word| first.eq_ignore_ascii_case(word))
        })
    };
    let title = starting(&["title"]).and_then(|line| line.split(['"', '“', '”']).nth(1));
    let objective = || starting(&["min", "max", "minimize", "maximize", "minimise", "maximise"]);
    let name = title.filter(|title| !title.is_empty()).or_else(objective).or_else(|| lines().next());
    name.unwrap_or_default().chars().take(LONGEST_NAME).collect()
}

/// In the reader's own format.
fn when(time: f64) -> String {
    let style = Object::new();
    for (part, length) in [("dateStyle", "medium"), ("timeStyle", "short")] {
        _ = Reflect::set(&style, &part.into(), &length.into());
    }
    let format = Intl::DateTimeFormat::new(&js_sys::Array::new(), &style).format();
    format
        .call1(&JsValue::NULL, &Date::new(&time.into()))
        .ok()
        .and_then(|text| text.as_string())
        .unwrap_or_default()
}
