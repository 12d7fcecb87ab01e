//! The panel with the model's text, its error, and the settings.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use inducible_model::edit::Source;
use inducible_model::{Level, Model, ParseError};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use super::icon;
use super::settings::SettingsForm;
use super::tabs::Tabs;
use crate::browser::{Editor, closest};
use crate::state::{Action, Look, Notice, State, Store, StoreProps, new_gesture};
use crate::words;

/// The editor, with what must live as long as it does.
struct Mounted {
    editor: Editor,
    _on_text: Closure<dyn Fn(String)>,
    _on_line: Closure<dyn Fn(String, usize)>,
    _undo_keys: EventListener,
}

#[component]
pub fn EditorPanel(StoreProps { store }: &StoreProps) -> Html {
    let (node, tab) = (use_node_ref(), use_state_eq(|| 0));
    let latest = use_mut_ref(|| store.clone());
    latest.replace(store.clone());
    let mounted = use_mut_ref(|| None::<Mounted>);
    let with_editor = {
        let mounted = mounted.clone();
        move |act: &dyn Fn(&Editor)| _ = mounted.borrow().as_ref().inspect(|mounted| act(&mounted.editor))
    };

    use_effect_with(node.clone(), move |node| {
        _ = mounted.replace(node.cast().map(|node| mount(&node, latest)))
    });
    let (with, text) = (with_editor.clone(), store.text.clone());
    use_effect_with(store.opened, move |_| with(&|editor| editor.open(&text)));
    let with = with_editor.clone();
    use_effect_with(store.gesture.map(|gesture| (gesture, store.text.clone())), move |rewritten| {
        if let Some((gesture, text)) = rewritten {
            with(&|editor| editor.rewrite(text, *gesture));
        }
    });
    let with = with_editor.clone();
    // A keystroke can shift marks that have not changed, so they are set again after each.
    use_effect_with((Marks::of(store), store.text.clone(), store.opened), move |(marks, ..)| {
        with(&|editor| editor.mark(&serde_wasm_bindgen::to_value(marks).unwrap_or_default()));
    });

    let on_editor = |act: Rc<dyn Fn(&Editor)>| {
        let with = with_editor.clone();
        Callback::from(move |_: MouseEvent| with(&*act))
    };
    let foot = match &store.error {
        Some(error) => {
            let (line, column) = (error.line, error.column);
            error_box(error, on_editor(Rc::new(move |editor| editor.reveal(line, column))))
        }
        None => row_bar(store).unwrap_or_default(),
    };
    let setter = tab.setter();
    html! {
        <section class="card editor-panel" aria-label="Editor">
            <div class="card-head">
                <Tabs label="Editor" titles={vec!["Model", "Settings"]} selected={*tab} onselect={move |tab| setter.set(tab)} />
                if let Some(name) = &store.file {
                    <span class="file-name" title={name.clone()}>{name}</span>
                }
                if *tab == 0 {
                    <div class="tools">
                        {icon::button(icon::UNDO, "Undo", Some(on_editor(Rc::new(Editor::undo))))}
                        {icon::button(icon::REDO, "Redo", Some(on_editor(Rc::new(Editor::redo))))}
                    </div>
                }
            </div>
            <div ref={node} class={classes!("editor", store.is_read_only().then_some("read-only"))} hidden={*tab != 0} />
            if *tab == 0 {
                <div class="editor-foot" aria-live="polite">{foot}</div>
            } else {
                <SettingsForm store={store.clone()} />
            }
        </section>
    }
}

fn mount(parent: &web_sys::Element, latest: Rc<RefCell<Store>>) -> Mounted {
    let store = latest.borrow().clone();
    let read_only = store.is_read_only();
    let on_text = Closure::new(move |text| store.dispatch(Action::Type(text)));
    let on_line = Closure::new(move |event: String, line| {
        let store = latest.borrow().clone();
        match (event.as_str(), store.row_at(line)) {
            ("cursor", _) if line != store.cursor_line => store.dispatch(Action::Cursor(line)),
            ("hover", row) if row != store.viewing.lit_row => store.look(Look::Light(row)),
            ("move", Some(row)) => move_row(&store, row),
            _ => {}
        }
    });
    let editor = Editor::new(parent, read_only, on_text.as_ref(), on_line.as_ref());
    Mounted { _undo_keys: undo_anywhere(editor.clone()), editor, _on_text: on_text, _on_line: on_line }
}

/// After a drag the focus is on the plot, and undo has to work from there.
fn undo_anywhere(editor: Editor) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&gloo::utils::window(), "keydown", options, move |event| {
        let keys = event.unchecked_ref::<KeyboardEvent>();
        if !(keys.ctrl_key() || keys.meta_key()) || closest(event, ".editor, .field, dialog").is_some() {
            return;
        }
        match (keys.key().to_ascii_lowercase().as_str(), keys.shift_key()) {
            ("z", false) => editor.undo(),
            ("z", true) | ("y", false) => editor.redo(),
            _ => return,
        }
        event.prevent_default();
    })
}

fn move_row(store: &Store, row: usize) {
    store.dispatch(match Source::read(&store.text).ok().and_then(|source| source.move_row(row)) {
        Some(text) => Action::Rewrite { text, gesture: new_gesture() },
        None => Action::Notify(Notice::problem("This row could not be moved. Cut and paste it instead.")),
    });
}

fn error_box(error: &ParseError, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <div class="parse-error">
            <button class="link" {onclick}>{format!("Line {}, column {}", error.line, error.column)}</button>
            {": "}{&error.message}
            if let Some(help) = &error.help {
                {" "}<small>{help}</small>
            }
        </div>
    }
}

/// The way to move the row at the cursor, for keyboards and fingers.
fn row_bar(store: &Store) -> Option<Html> {
    let row = store.row_at(store.cursor_line).filter(|_| !store.is_read_only())?;
    let (own, other) = match store.model()?.rows[row].level {
        Level::Leader => (Level::Leader, Level::Follower),
        Level::Follower => (Level::Follower, Level::Leader),
    };
    let (line, store) = (store.cursor_line, store.clone());
    Some(html! {
        <div class="row-bar" aria-live="off">
            <span>{format!("Line {line} is the {}'s row.", words::level(own))}</span>
            <button class="button small" onclick={move |_| move_row(&store, row)}>
                {format!("Move to the {}", words::level(other))}
            </button>
        </div>
    })
}

/// As `Marks` in `marks.ts`.
#[derive(Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
struct Marks {
    error: Option<Span>,
    conflicts: Vec<usize>,
    lit: Option<usize>,
    leader_rows: Vec<usize>,
    follower_rows: Vec<usize>,
    followers: Vec<String>,
}

#[derive(PartialEq, Serialize)]
struct Span {
    line: usize,
    column: usize,
    length: usize,
}

impl Marks {
    fn of(state: &State) -> Marks {
        let names = |model: &Model| {
            model.variables_of(Level::Follower).map(|index| model.variables[index].name.clone()).collect()
        };
        let mut marks = Marks {
            error: state.error.as_ref().map(|it| Span {
                line: it.line,
                column: it.column,
                length: it.length,
            }),
            followers: state.last_model().map(|model| names(model)).unwrap_or_default(),
            ..Marks::default()
        };
        let Some(model) = state.model() else { return marks };
        marks.lit = state.viewing.lit_row.and_then(|row| model.rows.get(row)?.line);
        if !state.is_read_only() {
            let lines = |level| {
                model.rows.iter().filter(|row| row.level == level).filter_map(|row| row.line).collect()
            };
            (marks.leader_rows, marks.follower_rows) = (lines(Level::Leader), lines(Level::Follower));
        }
        if let Some(answer) = state.solving.answer.as_ref().filter(|_| state.solving.is_answered()) {
            let conflict = &answer.outcome.conflict;
            let rows = conflict.rows.iter().filter_map(|&row| model.rows[row].line);
            marks.conflicts =
                rows.chain(conflict.variables.iter().filter_map(|&at| model.variables[at].line)).collect();
        }
        marks
    }
}
