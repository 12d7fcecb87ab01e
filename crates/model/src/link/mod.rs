//! Links. All state is in the fragment, so no server sees a model.
//!
//! ```
//! use inducible_model::link::{Link, Source};
//!
//! let mut link = Link::new(Source::Example("moore-bard".into()));
//! link.step = Some(3);
//! let url = link.url("https://example.org/inducible/");
//! assert_eq!(url, "https://example.org/inducible/#example=moore-bard&with&step=3&end");
//! assert_eq!(Link::read(&url), Ok(Some(link)));
//! ```

mod keys;
mod payload;

use crate::text::excerpt;
use crate::{edit, limits};

/// What to tell the reader of a link that is [`doubtful`](Link::doubtful).
pub const DOUBT: &str = "This link ends in the middle of a line, so it may have been cut short. Check that the model's last row is whole.";

/// The key that promises [`CLOSING`]. A link that has the one without the other has lost its tail.
const OPENING: &str = "with";
const CLOSING: &str = "end";

/// Where a link's model comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Source {
    /// The link holds this text: `#m=` or `#text=`.
    Text(String),
    /// The link names a lesson: `#example=`.
    Example(String),
}

/// A model, and how to show it. What is `None`, false or empty is left out of the link.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// The model.
    pub source: Source,
    /// `params=cap:12,cost:3`: values that replace those in the model's text.
    pub params: Vec<(String, f64)>,
    /// `step=3`: the stepper's position.
    pub step: Option<usize>,
    /// `view=values`.
    pub view: Option<String>,
    /// `method=original`.
    pub method: Option<String>,
    /// `tightening=0`.
    pub tightening: Option<bool>,
    /// `axes=x,y`: the variables across and up.
    pub axes: Option<(String, String)>,
    /// `held=w:2,z:0.5`: the leader's variables that are off the axes.
    pub held: Vec<(String, f64)>,
    /// `embed=1`: the compact form.
    pub embed: bool,
    /// `editor=0`.
    pub hide_editor: bool,
    /// `readonly=1`.
    pub read_only: bool,
    /// `theme=dark`.
    pub theme: Option<String>,
    /// Keys that this release does not know, with their values.
    pub other: Vec<(String, String)>,
    /// Set for a `#text=` link that stops in mid-line with no key after it. Plain text has no end mark,
    /// so nothing can tell whether such a link is whole: show [`DOUBT`].
    pub doubtful: bool,
}

/// Why a link does not open.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Part of the model is missing.
    #[error(
        "This link was cut short, so part of its model is missing. Copy the whole link, or ask for it again."
    )]
    CutShort,
    /// The model is whole, and is here with the keys that certainly are.
    #[error("This link was cut short. Its model is whole, but some of its settings are missing.")]
    SettingsCutShort(Box<Link>),
    /// The model cannot be unpacked.
    #[error("This link is damaged, so its model cannot be read. Copy the whole link, or ask for it again.")]
    Damaged,
    /// An `&` in a `#text=` link has split the model.
    #[error(
        "This link's model is cut short by an “&” in its text. Whoever made the link must write that as %26."
    )]
    BareAmpersand,
    /// Past [`limits::TEXT_BYTES`].
    #[error("This link's model is past the limit of {} MB of text.", limits::TEXT_BYTES >> 20)]
    TooLarge,
    /// No lesson has this ID.
    #[error("There is no example “{}”. The link may have been cut short, or be for a newer version.", excerpt(.0))]
    UnknownExample(String),
}

impl Link {
    /// A link to a model, with every setting at its default.
    pub fn new(source: Source) -> Link {
        Link {
            source,
            params: Vec::new(),
            step: None,
            view: None,
            method: None,
            tightening: None,
            axes: None,
            held: Vec::new(),
            embed: false,
            hide_editor: false,
            read_only: false,
            theme: None,
            other: Vec::new(),
            doubtful: false,
        }
    }

    /// What follows the `#`.
    pub fn fragment(&self) -> String {
        let source = match &self.source {
            Source::Text(text) => format!("m={}", payload::pack(text)),
            Source::Example(id) => format!("example={}", payload::escape(id)),
        };
        let keys = keys::write(self);
        if keys.is_empty() { source } else { format!("{source}&{OPENING}&{}&{CLOSING}", keys.join("&")) }
    }

    /// The link to the page at `base`, whose own fragment is dropped.
    pub fn url(&self, base: &str) -> String {
        format!("{}#{}", base.split('#').next().unwrap_or(base), self.fragment())
    }

    /// Reads a whole address, or a fragment with or without its `#`. `None` if it names no model.
    pub fn read(address: &str) -> Result<Option<Link>, Error> {
        let is_bare = ["text=", "with&"].iter().any(|start| address.starts_with(start));
        let fragment = address.split_once('#').filter(|_| !is_bare).map_or(address, |(_, fragment)| fragment);
        // Copied out of HTML, a link has `&amp;` for `&`.
        let pieces = fragment.split('&').map(|piece| piece.strip_prefix("amp;").unwrap_or(piece));
        let pairs = pieces.map(|piece| piece.split_once('=').unwrap_or((piece, "")));

        let (mut source, mut others) = (None, Vec::new());
        let (mut opened, mut closed, mut source_is_last) = (false, false, false);
        let mut last = "";
        for (key, value) in pairs.filter(|&pair| pair != ("", "")) {
            source_is_last = false;
            last = key;
            match key {
                "m" | "text" | "example" if source.is_none() => {
                    (source, source_is_last) = (Some((key, value)), true)
                }
                "m" | "text" | "example" => {}
                OPENING => opened = true,
                _ if payload::without_punctuation(key) == CLOSING => closed = true,
                _ => others.push((key, value)),
            }
        }
        let cut =
            !closed && (opened || (!source_is_last && fragment.ends_with(last) && OPENING.starts_with(last)));
        let Some((form, value)) = source else {
            return if opened && cut { Err(Error::CutShort) } else { Ok(None) };
        };
        if cut && source_is_last {
            return Err(Error::CutShort);
        }
        let mut link = Link::new(match form {
            "m" => Source::Text(payload::unpack(value)?),
            "text" if others.iter().any(|&(key, value)| payload::is_model_text(key, value)) => {
                return Err(Error::BareAmpersand);
            }
            "text" => Source::Text(payload::plain(value)?),
            _ if value.is_empty() => return Err(Error::CutShort),
            _ => Source::Example(payload::unescape(payload::without_punctuation(value))),
        });
        if let ("text", true, false, Source::Text(text)) = (form, source_is_last, closed, &link.source) {
            link.doubtful = !text.trim_end_matches([' ', '\t']).ends_with('\n');
        }
        if cut {
            others.pop();
        }
        for (key, value) in others {
            keys::read(&mut link, key, value);
        }
        if cut { Err(Error::SettingsCutShort(Box::new(link))) } else { Ok(Some(link)) }
    }

    /// The model's text, with [`params`](Link::params) written into it. `example` finds a lesson by its ID.
    pub fn text<'a>(&self, example: impl FnOnce(&str) -> Option<&'a str>) -> Result<String, Error> {
        let text = match &self.source {
            Source::Text(text) => text,
            Source::Example(id) => example(id).ok_or_else(|| Error::UnknownExample(id.clone()))?,
        };
        let edited = || edit::Source::open(text).ok()?.set_named_params(&self.params);
        Ok(if self.params.is_empty() { None } else { edited() }.unwrap_or_else(|| text.to_owned()))
    }
}
