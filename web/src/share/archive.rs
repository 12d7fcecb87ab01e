//! All saved work as one file, which outlives the browser's storage. Every later release reads this form.

use js_sys::JSON;
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsValue;

use super::links;
use super::storage::{self, Work};
use crate::browser::download;
use crate::words::count;

const FORMAT: &str = "inducible-saved-work";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Archive {
    format: String,
    version: u32,
    models: Vec<Entry>,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    /// In milliseconds since 1970.
    time: f64,
    /// The settings and the view, as in a link.
    keys: String,
    text: String,
}

pub fn download_all() -> Option<()> {
    let entry = |work: Work| Entry {
        time: work.time,
        keys: links::keys_of(&work.snapshot),
        text: work.snapshot.text.to_string(),
    };
    let models = storage::list().into_iter().map(entry).collect();
    let archive =
        serde_wasm_bindgen::to_value(&Archive { format: FORMAT.to_owned(), version: VERSION, models });
    let json = JSON::stringify_with_replacer_and_space(&archive.ok()?, &JsValue::NULL, &2.into()).ok()?;
    download(&format!("{FORMAT}.json"), "application/json", &String::from(json));
    Some(())
}

pub fn is_archive(text: &str) -> bool {
    text.trim_start().starts_with('{') && text.contains(FORMAT)
}

/// Adds the models that are not saved here yet, and says what it did. Nothing is replaced.
pub fn restore(text: &str) -> Result<String, String> {
    let damaged = || "This file of saved work is damaged, so nothing was taken from it.".to_owned();
    let json = JSON::parse(text).map_err(|_| damaged())?;
    let version = js_sys::Reflect::get(&json, &"version".into()).ok().and_then(|version| version.as_f64());
    if version.is_some_and(|version| version > f64::from(VERSION)) {
        return Err("This file of saved work is from a newer version of Inducible.".to_owned());
    }
    let archive: Archive = serde_wasm_bindgen::from_value(json).map_err(|_| damaged())?;
    let (known, all) = (storage::list(), archive.models.len());
    let is_new = |entry: &Entry| known.iter().all(|work| *work.snapshot.text != entry.text);
    let save = |entry: Entry| {
        Work { time: entry.time, ..Work::new(links::with_text(&entry.keys, &entry.text)) }.save()
    };
    let stored: Vec<bool> = archive.models.into_iter().filter(is_new).map(save).collect();
    let mut said = format!("Added {} to Examples → Your saved work.", count(stored.len(), "model"));
    if stored.len() < all {
        said += &format!(" It had {} already.", all - stored.len());
    }
    if stored.contains(&false) {
        said += " The browser's storage is blocked or full, so keep the file.";
    }
    Ok(said)
}
