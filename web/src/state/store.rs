//! How components read the state and change it.

use std::ops::Deref;
use std::rc::Rc;

use yew::prelude::*;

use super::reducer::{Action, Message, State};
use super::viewing::Look;

/// The state as of one render, and the way to change it.
#[derive(Clone)]
pub struct Store {
    state: Rc<State>,
    dispatcher: UseReducerDispatcher<State>,
}

impl Store {
    pub fn of(handle: &UseReducerHandle<State>) -> Store {
        Store { state: Rc::new(State::clone(handle)), dispatcher: handle.dispatcher() }
    }

    pub fn dispatch(&self, action: Action) {
        self.dispatcher.dispatch(Message::User(action));
    }

    pub fn look(&self, look: Look) {
        self.dispatch(Action::Look(look));
    }

    /// A callback that dispatches the action made from its event.
    pub fn on<E: 'static>(&self, action: impl Fn(E) -> Action + 'static) -> Callback<E> {
        let dispatcher = self.dispatcher.clone();
        Callback::from(move |event| dispatcher.dispatch(Message::User(action(event))))
    }

    /// A click handler that dispatches one action.
    pub fn on_click(&self, action: impl Into<Action>) -> Callback<MouseEvent> {
        let action = action.into();
        self.on(move |_| action.clone())
    }
}

impl From<Look> for Action {
    fn from(look: Look) -> Action {
        Action::Look(look)
    }
}

impl Deref for Store {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

impl PartialEq for Store {
    fn eq(&self, other: &Store) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}

/// The properties of a component that needs nothing but the store.
#[derive(Properties, PartialEq)]
pub struct StoreProps {
    pub store: Store,
}

/// A number that no earlier gesture had.
pub fn new_gesture() -> u32 {
    use std::sync::atomic::{AtomicU32, Ordering};
    static LAST: AtomicU32 = AtomicU32::new(0);
    LAST.fetch_add(1, Ordering::Relaxed)
}
