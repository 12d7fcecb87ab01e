//! The page's frame: it owns the state, and ties it to the worker and to the window.

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::components::{
    Banner, Comparison, EditorPanel, EmbedFooter, ExercisePanel, FigurePanel, Header, Iterations,
    LessonNotes, Params, PresentingBar, Solution, Verdict, theme,
};
use crate::same::Same;
use crate::state::{Exercise, Message, State, Store};
use crate::worker::{Client, News, Order};
use crate::{files, share};

#[component]
pub fn App() -> Html {
    let handle = use_reducer(|| {
        let start = share::start();
        theme::start(start.embed);
        State::new(start.snapshot, start.embed)
    });
    let store = Store::of(&handle);
    share::use_sharing(&handle);

    use_worker(&handle, store.solving.job.clone(), Message::Worker);
    use_worker(&handle, store.review.job.clone(), Message::Review);
    use_worker(&handle, store.sweep.job.clone(), Message::Samples);
    let asked = store.exercise.as_ref().and_then(|exercise| exercise.asked.clone());
    use_worker(&handle, asked.clone(), Message::Replies);

    let is_dropping = use_dropped_files(&store);
    use_effect_with(store.title().map(str::to_owned), |title| {
        let title = title.as_deref().unwrap_or("A playground for bilevel programs");
        gloo::utils::document().set_title(&format!("{title} · Inducible"));
    });

    let phase = match (&store.solving.job, &store.error) {
        (Some(_), _) => "working",
        _ if asked.is_some() => "working",
        (None, Some(_)) => "stale",
        (None, None) => "ready",
    };
    let (is_exercise, is_presented) = (store.exercise.is_some(), store.viewing.is_presented);
    let has_figure = !is_exercise || store.program().is_some_and(|program| Exercise::has_figure(program));
    let form = match store.embed {
        _ if is_presented => "presenting",
        Some(_) => "embedded",
        None => "full",
    };
    let class = classes!(
        "page",
        form,
        is_exercise.then_some("exercising"),
        (!has_figure).then_some("no-figure"),
        (!is_exercise && store.embed.is_some_and(|embed| embed.hide_editor)).then_some("no-editor"),
        store.error.is_some().then_some("stale"),
    );
    let store = || store.clone();
    html! {
        <div {class}>
            <style>{inducible_plot::STYLE}</style>
            if is_presented {
                <PresentingBar store={store()} />
            } else if store().embed.is_none() {
                <Header store={store()} />
            }
            <main data-state={phase}>
                <Banner store={store()} />
                <div class="column model-column">
                    if is_exercise {
                        <ExercisePanel store={store()} />
                    } else {
                        <LessonNotes store={store()} />
                        <EditorPanel store={store()} />
                        <Params store={store()} />
                    }
                </div>
                <div class="column answer-column">
                    <div class="column screen">
                        if !is_exercise {
                            <Verdict store={store()} />
                            <Comparison store={store()} />
                        }
                        if has_figure {
                            <FigurePanel store={store()} />
                        }
                    </div>
                    if !is_exercise {
                        <Iterations store={store()} />
                        <Solution store={store()} />
                    }
                </div>
            </main>
            if form == "embedded" {
                <EmbedFooter store={store()} />
            }
            if is_dropping {
                <div class="drop-zone">{"Drop a model, or an MPS or LP file with its AUX file"}</div>
            }
        </div>
    }
}

/// Keeps a worker on a job. This is no effect, so that the worker is already at it while the page renders.
#[hook]
fn use_worker<Job: Order>(
    state: &UseReducerHandle<State>,
    job: Option<Same<Job>>,
    message: fn(Same<Job>, News) -> Message,
) {
    let dispatcher = state.dispatcher();
    let tell = move |(job, news)| dispatcher.dispatch(message(job, news));
    let client = use_memo((), |()| Client::new(Callback::from(tell)));
    use_memo(job, move |job| client.want(job.clone()));
}

/// Opens files that are dropped anywhere on the page. Returns whether some hover over it.
#[hook]
fn use_dropped_files(store: &Store) -> bool {
    let is_dropping = use_state_eq(|| false);
    let (store, setter) = (store.clone(), is_dropping.setter());
    use_effect_with(store.embed.is_some_and(|embed| embed.read_only), move |&read_only| {
        let listeners = ["dragover", "dragleave", "drop"].map(|name| {
            let (store, setter) = (store.clone(), setter.clone());
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(&gloo::utils::window(), name, options, move |event| {
                let Some(data) = event.unchecked_ref::<DragEvent>().data_transfer() else { return };
                if read_only || !data.types().includes(&"Files".into(), 0) {
                    return;
                }
                event.prevent_default();
                setter.set(name == "dragover");
                if name == "drop" {
                    files::open(&store, data.files());
                }
            })
        });
        move || drop(listeners)
    });
    *is_dropping
}
