//! Figures and models as files.

use inducible_model::mps;
use inducible_plot::{Figure, Options};
use serde::Serialize;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;

use crate::browser::{download, download_png};
use crate::sheet;
use crate::snapshot::View;
use crate::state::{Action, Answer, Notice, State, Store};

/// The longest stem of a file's name, in characters.
const LONGEST_STEM: usize = 40;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Svg,
    Png,
    Tikz,
    Solution,
    Iterations,
    Json,
    Proof,
    Text,
    Latex,
    Mps,
}

impl Format {
    /// Whether the page has anything to put in such a file.
    pub fn is_available(self, state: &State) -> bool {
        let outcome = current_answer(state).map(|answer| &answer.outcome);
        match self {
            Format::Svg | Format::Png | Format::Tikz => state.viewing.view != View::Math,
            Format::Solution => outcome.is_some_and(|outcome| outcome.values.is_some()),
            Format::Iterations => outcome.is_some_and(|outcome| !outcome.iterations.is_empty()),
            Format::Json => outcome.is_some(),
            Format::Proof => outcome.is_some_and(|outcome| outcome.proof.is_some()),
            Format::Text | Format::Latex | Format::Mps => true,
        }
    }
}

/// Saves a file, or says why there is none.
pub fn save(store: &Store, format: Format) {
    if let Err(problem) = try_save(store, format) {
        store.dispatch(Action::Notify(Notice::problem(problem)));
    }
}

fn try_save(store: &Store, format: Format) -> Result<(), String> {
    let stem = stem(store.file.as_deref().and_then(|name| name.split('.').next()).or(store.title()));
    let figure_stem = format!("{stem}-{}", store.viewing.view.id());
    let answer = || current_answer(store).ok_or("There is no answer until the model is solved.");
    let program = || store.program().ok_or("The model has an error. Mend it first, or export it as text.");
    match format {
        Format::Svg => {
            download(&format!("{figure_stem}.svg"), "image/svg+xml", &figure(store, format)?.svg())
        }
        Format::Tikz => {
            download(&format!("{figure_stem}.tex"), "application/x-tex", &figure(store, format)?.tikz())
        }
        Format::Png => {
            let (svg, store) = (figure(store, format)?.svg(), store.clone());
            spawn_local(async move {
                if download_png(&format!("{figure_stem}.png"), &svg).await.is_err() {
                    store.dispatch(Action::Notify(Notice::problem("The browser made no PNG. Try SVG.")));
                }
            });
        }
        Format::Solution => {
            let answer = answer()?;
            download(&format!("{stem}.csv"), "text/csv", &answer.outcome.solution_csv(answer.program()));
        }
        Format::Iterations => {
            let answer = answer()?;
            download(
                &format!("{stem}-iterations.csv"),
                "text/csv",
                &answer.outcome.iterations_csv(answer.program()),
            );
        }
        Format::Json => {
            let json = json(answer()?).ok_or("The result could not be written as JSON.")?;
            download(&format!("{stem}.json"), "application/json", &json);
        }
        Format::Proof => {
            let proof = answer()?.outcome.proof.as_ref().ok_or("This answer has no proof yet.")?;
            download(&format!("{stem}.proof"), "application/octet-stream", proof);
        }
        Format::Text => download(&format!("{stem}.blp"), "application/octet-stream", &store.text),
        Format::Latex => {
            program()?;
            let document = sheet::spell(store, &|sheet| sheet.latex_document()).unwrap_or_default();
            download(&format!("{stem}.tex"), "application/x-tex", &document)
        }
        Format::Mps => {
            let files = mps::write_program(program()?, &stem);
            download(&format!("{stem}.mps"), "application/octet-stream", &files.mps);
            download(&format!("{stem}.aux"), "application/octet-stream", &files.aux);
            if !files.notes.is_empty() {
                store.dispatch(Action::Notify(Notice::info(files.notes.join(" "))));
            }
        }
    }
    Ok(())
}

/// The answer to the text as it stands.
fn current_answer(state: &State) -> Option<&Answer> {
    state.solving.answer.as_deref().filter(|_| state.solving.is_answered() && state.error.is_none())
}

fn json(answer: &Answer) -> Option<String> {
    let serializer = serde_wasm_bindgen::Serializer::json_compatible();
    let report = answer.outcome.report_program(answer.program()).serialize(&serializer).ok()?;
    let text = js_sys::JSON::stringify_with_replacer_and_space(&report, &JsValue::NULL, &2.into()).ok()?;
    Some(String::from(text) + "\n")
}

/// What is on screen, at the size of a paper's figure whatever the size of the window.
fn figure(state: &State, format: Format) -> Result<Figure, String> {
    if state.viewing.view == View::Sensitivity {
        let (curve, value) = state.enlarged_curve().ok_or("The model has no param with a range.")?;
        let options =
            if format == Format::Tikz { Options::default().for_print() } else { Options::default() };
        return Ok(curve.samples.draw(value, &options));
    }
    let picture = state.solving.picture.as_ref().filter(|_| state.solving.is_answered());
    let picture = picture.ok_or("There is no figure until the model is solved.")?;
    let stage = state.stage_of(&picture.answer);
    let options = state.viewing.options(picture, stage).ok_or("This view is not a plot.")?;
    let options = if format == Format::Tikz { options.for_print() } else { options };
    picture.figure(&options, stage).map_err(|why| why.unwrap_or_else(|| "Draw a slice first.".to_owned()))
}

fn stem(title: Option<&str>) -> String {
    let title: String = title.unwrap_or_default().chars().take(LONGEST_STEM).collect();
    let words: Vec<_> =
        title.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|w| !w.is_empty()).collect();
    if words.is_empty() { "model".to_owned() } else { words.join("-").to_ascii_lowercase() }
}

#[cfg(test)]
mod tests {
    use super::stem;

    #[test]
    fn any_title_makes_a_plain_file_name() {
        assert_eq!(stem(Some("Moore and Bard (1990)")), "moore-and-bard-1990");
        assert_eq!(stem(Some("a/b: c")), "a-b-c");
        assert_eq!(stem(Some("…")), "model");
        assert_eq!(stem(None), "model");
    }
}
