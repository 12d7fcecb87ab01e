//! What stands under the text: its mistakes, or else its warnings and the way to move a row.

use inducible_model::edit::Source;
use inducible_model::{Level, ParseError, Warning};
use yew::prelude::*;

use crate::state::{Action, Notice, Store, new_gesture};
use crate::words;

/// More are only counted.
const MOST_SHOWN: usize = 20;

/// `reveal` takes a line and a column.
pub fn foot(store: &Store, reveal: &Callback<(usize, usize)>) -> Html {
    let errors = store.error.as_ref().map_or(&[][..], |mistakes| mistakes.all());
    let warnings = store.program().map_or(&[][..], |program| program.warnings());
    let left_out = (errors.len() + warnings.len()).saturating_sub(MOST_SHOWN);
    html! {
        <div class="editor-foot" aria-live="polite">
            {for errors.iter().take(MOST_SHOWN).map(|error| error_box(error, reveal))}
            {for warnings.iter().take(MOST_SHOWN).map(|warning| warning_box(store, warning, reveal))}
            if left_out > 0 {
                <p class="muted">{format!("And {left_out} more.")}</p>
            }
            {row_bar(store).unwrap_or_default()}
        </div>
    }
}

fn error_box(error: &ParseError, reveal: &Callback<(usize, usize)>) -> Html {
    let place = (error.line, error.column);
    html! {
        <div class="parse-error">
            <button class="link" onclick={reveal.reform(move |_| place)}>{format!("Line {}, column {}", place.0, place.1)}</button>
            {": "}{&error.message}
            if let Some(help) = &error.help {
                {" "}<small>{help}</small>
            }
        </div>
    }
}

fn warning_box(store: &Store, warning: &Warning, reveal: &Callback<(usize, usize)>) -> Html {
    let line = warning.line;
    let fix = warning.fix.clone().filter(|_| !store.is_read_only()).map(|fix| {
        let (label, store) = (fix.label.clone(), store.clone());
        let onclick = move |_| {
            if let Some(text) = fix.apply(&store.text) {
                store.dispatch(Action::Rewrite { text, gesture: new_gesture() });
            }
        };
        html! { <button class="button small" {onclick}>{label}</button> }
    });
    html! {
        <div class="warning">
            <button class="link" onclick={reveal.reform(move |_| (line, 1))}>{format!("Line {line}")}</button>
            {": "}{&warning.message}{" "}{fix.unwrap_or_default()}
        </div>
    }
}

pub fn move_row(store: &Store, row: usize) {
    store.dispatch(match Source::open(&store.text).ok().and_then(|source| source.move_row(row)) {
        Some(text) => Action::Rewrite { text, gesture: new_gesture() },
        None => Action::Notify(Notice::problem("This row could not be moved. Cut and paste it instead.")),
    });
}

/// The way to move the row at the cursor, for keyboards and fingers.
fn row_bar(store: &Store) -> Option<Html> {
    let (program, line) = (store.program()?, store.cursor_line);
    let row = store.row_at(line).filter(|_| !store.is_read_only())?;
    let (own, other) = match program.model().rows[row].level {
        Level::Leader => (Level::Leader, Level::Follower),
        Level::Follower => (Level::Follower, Level::Leader),
    };
    let store = store.clone();
    Some(html! {
        <div class="row-bar" aria-live="off">
            if program.is_generated(row) {
                <span>{format!("Line {line} makes several of the {}'s rows, so none is dragged alone.", words::level(own))}</span>
            } else {
                <span>{format!("Line {line} is the {}'s row.", words::level(own))}</span>
                <button class="button small" onclick={move |_| move_row(&store, row)}>
                    {format!("Move to the {}", words::level(other))}
                </button>
            }
        </div>
    })
}
