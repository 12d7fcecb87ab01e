//! The keys that step, from anywhere that has no use of its own for them.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::browser::closest;
use crate::snapshot::Stage;
use crate::state::{Action, Direction, Look};

/// What the keys need to know of the walk.
#[derive(Clone, Copy, PartialEq)]
pub struct Reach {
    pub is_presented: bool,
    /// The first stage and the last.
    pub ends: [Stage; 2],
    /// Whether the walk is at each.
    pub is_at: [bool; 2],
}

pub fn listen(reach: Reach, act: Callback<Action>) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&gloo::utils::window(), "keydown", options, move |event| {
        let Some(action) = action(reach, event.unchecked_ref()) else { return };
        // Past the ends of a presentation, the key is left to the slides around it.
        let is_spent = match action {
            Action::Walk(Direction::Back) => reach.is_at[0],
            Action::Walk(Direction::Forward) => reach.is_at[1],
            _ => false,
        };
        if !(is_spent && reach.is_presented) {
            event.prevent_default();
        }
        act.emit(action);
    })
}

/// Clickers send Page Down and Page Up, or one of the pairs of arrows.
fn action(reach: Reach, event: &KeyboardEvent) -> Option<Action> {
    let is_modified = event.alt_key() || event.ctrl_key() || event.meta_key() || event.shift_key();
    let is_in = |selector| closest(event, selector).is_some();
    if is_modified || event.default_prevented() || is_in(".editor, .field, dialog") {
        return None;
    }
    Some(match (event.key().as_str(), reach.is_presented) {
        ("PageUp", true) => Action::Walk(Direction::Back),
        ("PageDown", true) => Action::Walk(Direction::Forward),
        _ if is_in("input") => return None,
        ("ArrowLeft", _) | ("ArrowUp", true) => Action::Walk(Direction::Back),
        ("ArrowRight", _) | ("ArrowDown", true) => Action::Walk(Direction::Forward),
        (" ", true) if !is_in("button") => Action::Walk(Direction::Forward),
        ("Home", true) => Look::Stage(reach.ends[0]).into(),
        ("End", true) => Look::Stage(reach.ends[1]).into(),
        _ => return None,
    })
}
