//! The model's title and notes: the lesson.

use yew::prelude::*;

use super::icon;
use super::prose::prose;
use crate::lessons::LESSONS;
use crate::snapshot::Snapshot;
use crate::state::{Action, Store, StoreProps};

#[component]
pub fn LessonNotes(StoreProps { store }: &StoreProps) -> Html {
    let Some(model) = store.last_model().filter(|model| !model.notes.is_empty() || model.title.is_some())
    else {
        return Html::default();
    };
    let paragraph = |note: &String| match note.split_once(':') {
        Some((label @ ("Try" | "Source"), rest)) => html! {
            <p class={label.to_ascii_lowercase()}><b>{label}{":"}</b>{prose(rest)}</p>
        },
        _ => html! { <p>{prose(note)}</p> },
    };
    let is_afterword = |note: &&String| note.starts_with("Try:") || note.starts_with("Source:");
    let afterword: Vec<_> = model.notes.iter().filter(is_afterword).map(paragraph).collect();
    html! {
        <>
        <section class={classes!("card", if model.notes.is_empty() { "title-only" } else { "notes" })} aria-label="Notes" tabindex="0">
            <div class="notes-head">
                if let Some(title) = &model.title {
                    <h2>{title}</h2>
                }
                {neighbours(store).unwrap_or_default()}
            </div>
            {for model.notes.iter().map(paragraph)}
        </section>
        // Only a phone shows these, in place of the ones above, so that its first screen has room for the figure.
        if !afterword.is_empty() {
            <div class="card afterword">{afterword}</div>
        }
        </>
    }
}

/// The way to the lessons before and after this one.
fn neighbours(store: &Store) -> Option<Html> {
    let id = store.lesson.as_deref().filter(|_| store.embed.is_none())?;
    let at = LESSONS.iter().position(|lesson| lesson.0 == id)?;
    // With another title, the text has become the user's own.
    (store.text.lines().next() == LESSONS[at].2.lines().next()).then_some(())?;
    let open = |index: Option<usize>| {
        let id = LESSONS.get(index?)?.0;
        Some(store.on(move |_| Action::open(Snapshot::of_example(id).unwrap_or_default())))
    };
    Some(html! {
        <div class="tools">
            {icon::button(icon::BACK, "Earlier lesson", open(at.checked_sub(1)))}
            if *store.text == *LESSONS[at].2 {
                <span class="muted">{format!("{} of {}", at + 1, LESSONS.len())}</span>
            } else {
                <button class="link" title="The notes speak of the lesson as it was" onclick={open(Some(at))}>{"Reset"}</button>
            }
            {icon::button(icon::FORWARD, "Following lesson", open(Some(at + 1)))}
        </div>
    })
}
