//! The top bar, with its menus and dialogs.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::dialog::Dialog;
use super::exercise::new_problem;
use super::generator::Generator;
use super::help::Help;
use super::menu::{Menu, group, item};
use super::presenting::present;
use crate::browser::input_of;
use crate::export::{self, Format};
use crate::share::{SavedWork, ShareDialog};
use crate::snapshot::Snapshot;
use crate::state::{Action, Store, StoreProps};
use crate::{files, lessons};

#[derive(Clone, Copy, PartialEq)]
enum Opened {
    Help,
    Generator,
    Share,
}

#[component]
pub fn Header(StoreProps { store }: &StoreProps) -> Html {
    let (opened, picker) = (use_state(|| None), use_node_ref());
    let show = |dialog| {
        let setter = opened.setter();
        Callback::from(move |_: MouseEvent| setter.set(Some(dialog)))
    };
    let dialog = opened.map(|dialog| {
        let (store, setter) = (store.clone(), opened.setter());
        let (title, class, body) = match dialog {
            Opened::Help => ("Help", "wide", html! { <Help /> }),
            Opened::Generator => ("Generate a model", "narrow", html! { <Generator {store} /> }),
            Opened::Share => ("Share", "", html! { <ShareDialog {store} /> }),
        };
        html! { <Dialog {title} {class} onclose={move |()| setter.set(None)}>{body}</Dialog> }
    });
    let pick = {
        let picker = picker.clone();
        move |_| _ = picker.cast::<HtmlInputElement>().inspect(|picker| picker.click())
    };
    let picked = {
        let store = store.clone();
        move |event: Event| {
            files::open(&store, input_of(&event).files());
            // So that picking the same file again is a change too.
            input_of(&event).set_value("");
        }
    };
    let is_exercise = store.exercise.is_some();
    html! {
        <header class="header">
            <h1><span class="logo" />{"Inducible"}</h1>
            <p class="tagline">{"Bilevel programs, step by step"}</p>
            <div class="header-group documents">
                <Menu label="Examples" class="examples">
                    <Examples store={store.clone()} ongenerate={show(Opened::Generator)} />
                </Menu>
                <button class="button" onclick={store.on(|_| Action::open(Snapshot::of_text(lessons::BLANK)))}>
                    {"New"}
                </button>
                <button class="button" onclick={pick}>{"Open"}</button>
                <input ref={picker} type="file" multiple=true hidden=true onchange={picked} />
                if !is_exercise {
                    <Menu label="Export" class="exports"><Exports store={store.clone()} /></Menu>
                }
            </div>
            <div class="header-group">
                <button class="button" aria-pressed={is_exercise.to_string()} title="Hide the answer, and find it yourself"
                    onclick={store.on_click(Action::Practise(!is_exercise))}>{"Exercise"}</button>
                <button class="button present" title="A large figure and one sentence" onclick={present(store)}>{"Present"}</button>
                <button class="button" onclick={show(Opened::Help)}>{"Help"}</button>
                <button class="button primary" onclick={show(Opened::Share)}>{"Share"}</button>
            </div>
            {dialog.unwrap_or_default()}
        </header>
    }
}

#[derive(Properties, PartialEq)]
struct ExamplesProps {
    store: Store,
    ongenerate: Callback<MouseEvent>,
}

#[component]
fn Examples(ExamplesProps { store, ongenerate }: &ExamplesProps) -> Html {
    let lesson = |&(id, _, text): &(&'static str, &str, &str)| {
        let open = store.on(|_| Action::open(Snapshot::of_example(id).unwrap_or_default()));
        item(&lessons::title(text), lessons::alias(id), store.lesson.as_deref() == Some(id), Some(open))
    };
    let groups = lessons::LESSONS.chunk_by(|one, next| one.1 == next.1);
    let generate =
        item("Generate…", "Random and supply-chain models of any size", false, Some(ongenerate.clone()));
    let practise = item("New problem", "A fresh exercise to do by hand", false, Some(new_problem(store)));
    let chapter = |(index, lessons): (usize, &[(&'static str, &str, &str)])| {
        group(&format!("{}. {}", index + 1, lessons[0].1), lessons.iter().map(lesson))
    };
    html! {
        <div class="chapters">
            {for groups.enumerate().map(chapter)}
            {group("More models", [practise, generate].into_iter())}
            <div class="menu-group"><SavedWork store={store.clone()} /></div>
        </div>
    }
}

#[component]
fn Exports(StoreProps { store }: &StoreProps) -> Html {
    let entry = |(format, title, detail): (Format, &'static str, &'static str)| {
        let (is_available, store) = (format.is_available(store), store.clone());
        item(
            title,
            detail,
            false,
            is_available.then(|| Callback::from(move |_| export::save(&store, format))),
        )
    };
    let figures = [
        (Format::Svg, "SVG", "for the web and for editing"),
        (Format::Png, "PNG", "for slides"),
        (Format::Tikz, "TikZ", "for papers"),
    ];
    let answers = [
        (Format::Solution, "Solution", "CSV, for a spreadsheet"),
        (Format::Iterations, "Iterations", "CSV, a line each"),
        (Format::Json, "JSON", "the whole result"),
        (Format::Proof, "Proof", "for inducible verify"),
    ];
    let models = [
        (Format::Text, "Model text", ".blp, as typed"),
        (Format::Latex, "LaTeX", "typeset, as Math shows it"),
        (Format::Mps, "MPS + AUX", "two files, for MibS and BOBILib"),
    ];
    html! {
        <>
            {group("This figure", figures.into_iter().map(entry))}
            {group("This answer", answers.into_iter().map(entry))}
            {group("This model", models.into_iter().map(entry))}
        </>
    }
}
