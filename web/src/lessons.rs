//! The examples in `web/examples`.

#[path = "../examples/index.rs"]
mod index;

pub use index::{BLANK, LESSONS};

use crate::snapshot::View;

/// Every text that a link can name, with its ID.
pub fn all() -> impl Iterator<Item = (&'static str, &'static str)> {
    let lessons = LESSONS.iter().map(|&(id, _, text)| (id, text));
    lessons.chain(index::RETIRED.iter().copied()).chain([("blank", BLANK)])
}

/// The text of the example with this id.
pub fn text(id: &str) -> Option<&'static str> {
    all().find(|example| example.0 == id).map(|example| example.1)
}

/// The view on which a lesson opens, if that is not the first that suits its model.
pub fn view(id: &str) -> Option<View> {
    match id {
        "seller" => View::from_id("values"),
        "roof" => View::from_id("space"),
        _ => None,
    }
}

/// The name by which readers of the paper know a lesson, if they do.
pub fn alias(id: &str) -> &'static str {
    match id {
        "moore-bard" => "Toy example 1, from Moore and Bard",
        "projection" => "Toy example 2",
        "mixed-integer" => "Toy example 3",
        _ => "",
    }
}

pub fn title(text: &str) -> String {
    inducible_model::read(text).ok().and_then(|program| program.model().title.clone()).unwrap_or_default()
}
