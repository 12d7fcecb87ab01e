//! The HTML that embeds a snapshot in another page.

use inducible_model::link::{Link, Source};

use super::history;
use crate::snapshot::Embed;

/// In pixels: enough for a lesson in a column of a course platform.
const HEIGHT: u32 = 760;

// `data-external` keeps Quarto and Pandoc from copying what a tag points to into the page.

pub fn iframe(link: &Link, embed: Embed, title: &str) -> String {
    let mut link = link.clone();
    (link.embed, link.hide_editor, link.read_only) = (true, embed.hide_editor, embed.read_only);
    link.theme = embed.theme.map(|theme| theme.name().to_owned());
    format!(
        r#"<iframe src="{}" title="{}" width="100%" height="{HEIGHT}" style="border: 0" loading="lazy" data-external="1"></iframe>"#,
        attribute(&link.url(&history::page())),
        attribute(title),
    )
}

/// `keys` are those of the link, other than `params`.
pub fn element(link: &Link, keys: &str, embed: Embed) -> String {
    let (mut attributes, mut content) = (String::new(), String::new());
    let mut set = |name: &str, value: &str| attributes += &format!(r#" {name}="{}""#, attribute(value));
    match &link.source {
        Source::Example(id) => set("example", id),
        Source::Text(model) => content = format!("<pre>\n{}\n</pre>", text(model.trim_end())),
    }
    let params: Vec<_> = link.params.iter().map(|(name, value)| format!("{name}:{value}")).collect();
    if !params.is_empty() {
        set("params", &params.join(","));
    }
    for (name, value) in keys.split('&').filter_map(|key| key.split_once('=')) {
        set(name, &js_sys::decode_uri_component(value).map_or_else(|_| value.to_owned(), String::from));
    }
    if let Some(theme) = embed.theme {
        set("theme", theme.name());
    }
    for (name, is_on) in [(" hide-editor", embed.hide_editor), (" read-only", embed.read_only)] {
        attributes += if is_on { name } else { "" };
    }
    format!(
        "<script src=\"{}embed.js\" defer data-external=\"1\"></script>\n<inducible-playground{attributes}>{content}</inducible-playground>",
        attribute(&history::site()),
    )
}

fn text(plain: &str) -> String {
    plain.replace('&', "&amp;").replace('<', "&lt;")
}

fn attribute(plain: &str) -> String {
    text(plain).replace('"', "&quot;")
}
