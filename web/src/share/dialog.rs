//! What the Share button opens: the link, its QR code, and the snippets that embed it.

use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::{history, keeper, links, qr, snippets};
use crate::browser::{copy_text, input_of};
use crate::snapshot::{Embed, Snapshot, Stage, Theme};
use crate::state::StoreProps;

/// In characters. Mail and chat programs start to break links at about this length.
const LONG_LINK: usize = 2000;
/// Chromium opens no longer address.
const LONGEST_LINK: usize = 2 << 20;

#[component]
pub fn ShareDialog(StoreProps { store }: &StoreProps) -> Html {
    // As it was when the button was pressed, even if the steps play on behind the dialog. Back, or a pasted
    // link, opens another document, and then it is that one.
    let seen = use_memo(store.opened, |_| store.snapshot());
    let modes = use_state(|| [seen.is_exercise, seen.is_presented]);
    let version = (store.opened, *modes);
    let shared = use_memo(version, |&(_, [is_exercise, is_presented])| {
        let snapshot = in_modes(&seen, is_exercise, is_presented);
        let link = links::link_to(&snapshot);
        (link.url(&history::page()), link, links::keys_of(&snapshot))
    });
    let (url, link, keys) = &*shared;
    let (embed, shows_code) = (use_state(Embed::default), use_state(|| false));
    let title = if modes[0] { "An exercise" } else { store.title().unwrap_or("A bilevel program") };
    let written = use_memo((*embed, version), |&(embed, _)| {
        [snippets::iframe(link, embed, title), snippets::element(link, keys, embed)].map(AttrValue::from)
    });
    let code = use_memo(version, |_| qr::code(url));

    // The text that was last copied, and whether it reached the clipboard.
    let copied = use_state(|| None);
    let setter = copied.setter();
    let copy = Callback::from(move |text: AttrValue| {
        let setter = setter.clone();
        spawn_local(async move { setter.set(Some((text.clone(), copy_text(&text).await))) });
    });
    let (first, text) = (copy.clone(), AttrValue::from(url.clone()));
    use_effect_with(*modes, move |_| {
        keeper::flush();
        if text.len() <= LONGEST_LINK {
            first.emit(text);
        }
    });
    if url.len() > LONGEST_LINK {
        return html! { <p>{"This model is too large for a link. Use Export, and send the file."}</p> };
    }

    let field = |label: &'static str, hint: &'static str, rows: &'static str, text: AttrValue| {
        let (class, outcome) = match &*copied {
            Some((which, true)) if *which == text => ("copied", "Copied"),
            Some((which, false)) if *which == text => ("", "Select it, and copy it yourself"),
            _ => ("", ""),
        };
        let value = text.clone();
        html! {
            <div class="share-field">
                <div class="share-label">
                    <span><b>{label}</b>{" "}<small class="muted">{hint}</small></span>
                    <span {class} aria-live="polite">{outcome}</span>
                    <button class="button small" aria-label={format!("Copy the {}", label.to_ascii_lowercase())}
                        onclick={copy.reform(move |_| text.clone())}>{"Copy"}</button>
                </div>
                <textarea class="field" aria-label={label} readonly=true {rows} {value} onfocus={select_all} />
            </div>
        }
    };
    let (setter, is_shown) = (shows_code.setter(), *shows_code);
    let switch = html! {
        <button class="button" disabled={code.is_none()} onclick={move |_| setter.set(!is_shown)}>
            {if is_shown { "Hide QR code" } else { "Show QR code" }}
        </button>
    };
    let remark = match url.len() {
        ..=LONG_LINK if history::is_local() => {
            "This link works only on this computer, which serves the page."
        }
        _ if is_shown => "Scan it to open this model, at this step.",
        ..=LONG_LINK => "The model is in the link itself. Nothing is uploaded.",
        _ if code.is_some() => "This link is long, and mail programs may break it.",
        _ => "This link is too long for a QR code, and mail programs may break it. Export gives a file.",
    };
    let mode = |index: usize, label: &'static str, detail: &'static str| {
        let (setter, mut changed) = (modes.setter(), *modes);
        changed[index] ^= true;
        html! {
            <label class="choice">
                <input type="checkbox" checked={modes[index]} onchange={move |_| setter.set(changed)} />
                <span>{label}{" "}<small>{detail}</small></span>
            </label>
        }
    };
    html! {
        <div class="share">
            if is_shown {
                {Option::clone(&code)}
            } else {
                {field("Link", "with the sliders, settings, view and step", "2", url.clone().into())}
                <div class="share-row">
                    {mode(0, "As an exercise", "The answer is hidden, for students to find")}
                    {mode(1, "As a presentation", "A large figure and one sentence")}
                </div>
            }
            <div class="share-row">{switch}<small class="muted">{remark}</small></div>
            if !is_shown {
                <h3>{"Embed it in a page"}</h3>
                {options(&embed)}
                {field("Iframe snippet", "for Moodle, Canvas and slides", "3", written[0].clone())}
                {field("Element snippet", "for your own HTML; fits its height", "3", written[1].clone())}
                <p><a href="course.html" target="_blank">{"A sample course page, with recipes"}</a></p>
            }
        </div>
    }
}

/// An exercise keeps nothing of the view, and a presentation starts at the beginning unless it is at a step.
fn in_modes(seen: &Snapshot, is_exercise: bool, is_presented: bool) -> Snapshot {
    let mut snapshot = if is_exercise {
        Snapshot { reading: seen.reading, ..Snapshot::of_text(&seen.text) }
    } else {
        seen.clone()
    };
    if is_presented && seen.stage.step().is_none() {
        snapshot.stage = Stage::Problem;
    }
    Snapshot { is_exercise, is_presented, ..snapshot }
}

fn select_all(event: FocusEvent) {
    event.target_unchecked_into::<web_sys::HtmlTextAreaElement>().select();
}

fn options(embed: &UseStateHandle<Embed>) -> Html {
    let change = |apply: fn(&mut Embed, Event)| {
        let (setter, current) = (embed.setter(), **embed);
        Callback::from(move |event| {
            let mut changed = current;
            apply(&mut changed, event);
            setter.set(changed);
        })
    };
    let checkbox = |label: &'static str, checked: bool, onchange: Callback<Event>| {
        html! { <label class="choice"><input type="checkbox" {checked} {onchange} />{label}</label> }
    };
    let hide_editor = change(|embed, event| embed.hide_editor = input_of(&event).checked());
    let read_only = change(|embed, event| embed.read_only = input_of(&event).checked());
    let onchange = change(|embed, event| {
        embed.theme = Theme::from_name(&event.target_unchecked_into::<HtmlSelectElement>().value());
    });
    let themes = [(None, "As the reader's"), (Some(Theme::Light), "Light"), (Some(Theme::Dark), "Dark")];
    let themes = themes.map(|(theme, label)| {
        html! { <option value={theme.map_or("", Theme::name)} selected={theme == embed.theme}>{label}</option> }
    });
    html! {
        <div class="share-row">
            {checkbox("Hide the editor", embed.hide_editor, hide_editor)}
            {checkbox("Read-only", embed.read_only, read_only)}
            <label class="labelled">{"Theme"}<select class="field" {onchange}>{for themes}</select></label>
        </div>
    }
}
