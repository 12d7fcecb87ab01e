//! Keeps the full page's document: each one has an entry in the tab's history, and edits go to storage.

use std::cell::RefCell;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use js_sys::Date;
use yew::UseReducerHandle;

use super::history::{self, Write};
use super::links::{self, Opened};
use super::storage::{self, Work};
use crate::browser::ask_to_keep_storage;
use crate::snapshot::Snapshot;
use crate::state::{Action, Notice, State, Store};

/// The address changes at most this often: Safari allows a page 100 changes in 30 seconds.
const ADDRESS_PAUSE_MS: f64 = 350.0;
const NO_STORAGE: &str = "Your work is not being saved, because this browser's storage is blocked or full. \
    To keep it, use Share or Export.";

thread_local! {
    static KEEPER: RefCell<Keeper> = RefCell::default();
}

#[derive(Default)]
struct Keeper {
    /// As `State::opened`, for the document that is kept.
    opened: u32,
    /// The document as last seen. `None` between a move in the history and the document that it leads to.
    seen: Option<Snapshot>,
    /// Where its edits go. `None` until the first.
    work: Option<Work>,
    /// Set while the page opens a document on the keeper's word.
    arriving: Option<Arrival>,
    /// Runs while the entry is behind the document.
    timer: Option<Timeout>,
    /// When the entry was last written.
    written: f64,
    has_warned: bool,
    has_asked_to_keep: bool,
}

struct Arrival {
    route: Route,
    work: Option<Work>,
    warning: Option<String>,
}

/// How a document came to be opened.
enum Route {
    /// By a link, which stays in the address as it came until something changes.
    Link,
    /// By an entry of the history, or a visit without a link.
    Return,
    /// By a visit without a link, and with nothing saved. The address stays bare until something changes.
    FirstVisit,
    /// By a button of the page.
    Page,
}

/// The document that the address and the history's entry stand for.
pub fn start() -> Result<Snapshot, String> {
    let entry = history::read();
    let work = entry.work.and_then(|id| storage::load(&id));
    let plain = |snapshot| Opened { snapshot: Ok(snapshot), warning: None };
    // Saved work is never behind the address, and can be ahead of it.
    let (route, opened) = if let Some(work) = &work {
        (Route::Return, plain(work.snapshot.clone()))
    } else if let Some(snapshot) = entry.snapshot {
        (Route::Link, plain(snapshot))
    } else if let Some(opened) = links::open(&history::fragment()) {
        (Route::Link, opened)
    } else if let Some(newest) = storage::list().into_iter().next() {
        (Route::Return, plain(Snapshot { is_exercise: false, is_presented: false, ..newest.snapshot }))
    } else {
        (Route::FirstVisit, plain(Snapshot::default()))
    };
    KEEPER.with_borrow_mut(|keeper| {
        (keeper.timer, keeper.seen) = (None, None);
        keeper.arriving = Some(Arrival { route, work, warning: opened.warning });
    });
    opened.snapshot
}

pub fn listen(state: UseReducerHandle<State>) -> Vec<EventListener> {
    let latest = state.clone();
    let moved = EventListener::new(&window(), "popstate", move |_| {
        let store = Store::of(&latest);
        KEEPER.with_borrow_mut(|keeper| keeper.rescue(&store));
        if !super::reloads_for_other_form(None) {
            store.dispatch(start().map_or_else(Action::Refuse, Action::open));
        }
    });
    let stored = EventListener::new(&window(), "storage", |_| KEEPER.with_borrow_mut(Keeper::keep_own_copy));
    let options = EventListenerOptions::enable_prevent_default();
    let leaving = EventListener::new_with_options(&window(), "beforeunload", options, move |event| {
        // The page may be gone before it has rendered the last edit.
        follow(&Store::of(&state));
        if KEEPER.with_borrow_mut(Keeper::would_lose_work) {
            event.prevent_default();
        }
    });
    let left = EventListener::new(&window(), "pagehide", |event| {
        // A page that is kept for Back would find its own note.
        if !js_sys::Reflect::get(event, &"persisted".into()).is_ok_and(|kept| kept.is_truthy()) {
            history::note_for_reload(current().as_deref());
        }
    });
    vec![moved, stored, leaving, left]
}

/// Takes in a change of the document or of the way that it is looked at.
pub fn follow(store: &Store) {
    let warning = KEEPER.with_borrow_mut(|keeper| {
        if keeper.opened == store.opened {
            return keeper.change(store.snapshot());
        }
        keeper.opened = store.opened;
        keeper.arrive(store.snapshot())
    });
    if let Some(warning) = warning {
        store.dispatch(Action::Notify(Notice::problem(warning)));
    }
}

/// Opens saved work, so that edits go to it.
pub fn resume(store: &Store, id: &str) {
    let Some(work) = storage::load(id) else { return };
    let snapshot = work.snapshot.clone();
    let arrival = Arrival { route: Route::Page, work: Some(work), warning: None };
    KEEPER.with_borrow_mut(|keeper| keeper.arriving = Some(arrival));
    store.dispatch(Action::open(snapshot));
}

pub fn delete(id: &str) {
    storage::delete(id);
    KEEPER.with_borrow_mut(|keeper| keeper.work.take_if(|work| work.id == id));
}

/// The ID of the saved work that is open.
pub fn current() -> Option<String> {
    KEEPER.with_borrow(Keeper::work_id)
}

/// Brings the entry up to date now.
pub fn flush() {
    KEEPER.with_borrow_mut(Keeper::catch_up);
}

impl Keeper {
    /// Returns what to warn of.
    fn arrive(&mut self, snapshot: Snapshot) -> Option<String> {
        self.catch_up();
        let arrival =
            self.arriving.take().unwrap_or(Arrival { route: Route::Page, work: None, warning: None });
        self.work = arrival.work;
        let id = self.work.as_ref().map(|work| work.id.as_str());
        match arrival.route {
            Route::Link => {}
            Route::Return => history::write(Write::Replace, &snapshot, id, true),
            Route::FirstVisit => history::write(Write::Replace, &snapshot, id, false),
            Route::Page => history::write(Write::Push, &snapshot, id, true),
        }
        self.seen = Some(snapshot);
        arrival.warning
    }

    /// Returns what to warn of.
    fn change(&mut self, snapshot: Snapshot) -> Option<String> {
        let is_edit = self.seen.as_ref().filter(|&seen| *seen != snapshot)?.text != snapshot.text;
        self.seen = Some(snapshot.clone());
        if self.timer.is_none() {
            // Never at once, so that the picture comes first.
            let wait = (self.written + ADDRESS_PAUSE_MS - Date::now()).clamp(20.0, ADDRESS_PAUSE_MS);
            self.timer = Some(Timeout::new(wait as u32, flush));
        }
        if !is_edit {
            return None;
        }
        let before = self.work_id();
        let is_stored = self.save_edit(snapshot)?;
        let is_first_failure = !is_stored && !std::mem::replace(&mut self.has_warned, true);
        // A reload in the next instant has to find the work under its new ID.
        if is_first_failure || (is_stored && self.work_id() != before) {
            self.write_entry();
        }
        is_first_failure.then(|| NO_STORAGE.to_owned())
    }

    /// Saves an edit that the page had not rendered when the history moved. The entry is another document's by now.
    fn rescue(&mut self, store: &Store) {
        if self.opened == store.opened && self.seen.as_ref().is_some_and(|seen| seen.text != store.text) {
            self.seen = Some(store.snapshot());
            self.save_edit(store.snapshot());
        }
    }

    /// Like `save`, and starts work at the first edit that is more than a lesson's sliders.
    fn save_edit(&mut self, snapshot: Snapshot) -> Option<bool> {
        if self.work.is_none() && links::as_lesson(&snapshot.text).is_none() {
            self.work = Some(Work::new(snapshot));
            if !std::mem::replace(&mut self.has_asked_to_keep, true) {
                ask_to_keep_storage();
            }
        }
        self.save()
    }

    fn work_id(&self) -> Option<String> {
        Some(self.work.as_ref()?.id.clone())
    }

    /// Whether storage took the work, if there is any.
    fn save(&mut self) -> Option<bool> {
        let (work, seen) = (self.work.as_mut()?, self.seen.as_ref()?);
        if work.is_overwritten() {
            work.detach();
        }
        if work.snapshot.text != seen.text {
            work.time = Date::now();
        }
        work.snapshot = seen.clone();
        Some(work.save())
    }

    fn catch_up(&mut self) {
        if self.timer.take().is_none() {
            return;
        }
        // Edits are saved as they come, but a new view or step only now, and not if the work was deleted.
        if self.work.as_ref().is_some_and(|work| {
            self.seen.as_ref() != Some(&work.snapshot) && storage::load(&work.id).is_some()
        }) {
            self.save();
        }
        self.write_entry();
    }

    fn write_entry(&mut self) {
        let Some(seen) = &self.seen else { return };
        history::write(Write::Replace, seen, self.work_id().as_deref(), true);
        self.written = Date::now();
    }

    /// When another tab edits the same work, this tab's text becomes work of its own.
    fn keep_own_copy(&mut self) {
        if self.seen.is_some() && self.work.as_ref().is_some_and(Work::is_overwritten) {
            self.save();
            self.write_entry();
        }
    }

    fn would_lose_work(&mut self) -> bool {
        self.catch_up();
        let is_open = |work: &Work| self.work.as_ref().is_some_and(|open| open.id == work.id);
        storage::unstored().iter().any(|work| !(is_open(work) && history::fits_address(&work.snapshot)))
    }
}
