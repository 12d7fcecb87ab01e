//! Links, saved work and embedding.

pub mod archive;
mod dialog;
mod embedded;
mod history;
mod keeper;
mod links;
mod qr;
mod saved_work;
mod snippets;
mod storage;

use yew::prelude::*;

pub use dialog::ShareDialog;
pub use saved_work::SavedWork;

use crate::snapshot::{Embed, Snapshot};
use crate::state::{State, Store};

/// What the page opens with.
pub struct Start {
    pub snapshot: Result<Snapshot, String>,
    pub embed: Option<Embed>,
}

pub fn start() -> Start {
    let embed = links::embed_of(&history::fragment());
    Start { snapshot: if embed.is_some() { embedded::start() } else { keeper::start() }, embed }
}

/// Ties the document to the address, the history and storage; in the embedded form, to the host page.
#[hook]
pub fn use_sharing(state: &UseReducerHandle<State>) {
    let live = state.clone();
    use_effect_with((), move |()| {
        let listeners =
            if live.embed.is_some() { embedded::listen(Store::of(&live)) } else { keeper::listen(live) };
        move || drop(listeners)
    });
    let live = state.clone();
    use_effect_with((state.opened, state.snapshot()), move |_| {
        if live.embed.is_none() {
            keeper::follow(&Store::of(&live));
        }
    });
}

/// The link that restores a snapshot.
pub fn full_page_link(snapshot: &Snapshot) -> String {
    links::link_to(snapshot).url(&history::page())
}

/// The form is chosen as the page loads, so an address that asks for another one takes a reload.
fn reloads_for_other_form(current: Option<Embed>) -> bool {
    links::embed_of(&history::fragment()) != current && gloo::utils::window().location().reload().is_ok()
}
