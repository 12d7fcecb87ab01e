//! The embedded form. It opens its link and tells the host its height, and leaves storage and history alone.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::window;

use super::history;
use super::links::{self, Opened};
use crate::browser::{closest, join_host};
use crate::lessons;
use crate::snapshot::Snapshot;
use crate::state::{Action, Notice, Store};

const NO_NEW_TAB: &str = "The page around this figure lets it open no tab. \
    Right-click or hold the link to the full page, and open it from that menu.";

pub fn start() -> Result<Snapshot, String> {
    open().snapshot
}

pub fn listen(store: Store) -> Vec<EventListener> {
    join_host();
    warn(&store, open().warning);
    let leaving = on_way_out(store.clone());
    let moved = EventListener::new(&window(), "hashchange", move |_| {
        if !super::reloads_for_other_form(store.embed) {
            let Opened { snapshot, warning } = open();
            store.dispatch(snapshot.map_or_else(Action::Refuse, Action::open));
            warn(&store, warning);
        }
    });
    vec![moved, leaving]
}

/// A sandbox without `allow-popups` would let a click on the link to the full page do nothing.
fn on_way_out(store: Store) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&window(), "click", options, move |event| {
        let Some(link) = closest(event, ".embed-footer a").and_then(|link| link.get_attribute("href")) else {
            return;
        };
        event.prevent_default();
        if !matches!(window().open_with_url(&link), Ok(Some(_))) {
            store.dispatch(Action::Notify(Notice::info(NO_NEW_TAB)));
        }
    })
}

/// Without a model of its own, the link's keys apply to the first lesson.
fn open() -> Opened {
    let fragment = history::fragment();
    let first_lesson = || links::open(&format!("example={}&{fragment}", lessons::LESSONS[0].0));
    links::open(&fragment).or_else(first_lesson).expect("a link with an example names a model")
}

fn warn(store: &Store, warning: Option<String>) {
    if let Some(warning) = warning {
        store.dispatch(Action::Notify(Notice::problem(warning)));
    }
}
