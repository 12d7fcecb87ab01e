//! What is wrong with a text, and where.

use std::fmt;
use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A mistake in a model's text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ParseError {
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// How many characters to mark: at least 1, which may be the end of the line.
    pub length: usize,
    /// The cause, as a phrase with no full stop.
    pub message: String,
    /// The likely fix, in whole sentences. An example may follow on lines of its own.
    pub help: Option<String>,
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line, self.column, self.message)?;
        self.help.iter().try_for_each(|help| write!(f, ". {help}"))
    }
}

impl std::error::Error for ParseError {}

/// All the mistakes in a model's text, in its order. There is at least one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mistakes(pub(crate) Vec<ParseError>);

impl Mistakes {
    /// The one to mend first.
    pub fn first(&self) -> &ParseError {
        &self.0[0]
    }

    /// Every one.
    pub fn all(&self) -> &[ParseError] {
        &self.0
    }
}

impl From<ParseError> for Mistakes {
    fn from(error: ParseError) -> Mistakes {
        Mistakes(vec![error])
    }
}

/// One a line.
impl fmt::Display for Mistakes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.first())?;
        self.0[1..].iter().try_for_each(|error| write!(f, "\n{error}"))
    }
}

impl std::error::Error for Mistakes {}

/// A mistake that knows only its bytes. Counting lines and columns waits until it is reported.
#[derive(Clone, Debug)]
pub(crate) struct Fault(Box<Details>);

/// In a box, as every step of reading returns room for a fault.
#[derive(Clone, Debug)]
struct Details {
    span: Range<usize>,
    message: String,
    help: Option<String>,
}

impl Fault {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Fault {
        Fault(Box::new(Details { span, message: message.into(), help: None }))
    }

    pub fn help(mut self, help: impl Into<String>) -> Fault {
        self.0.help = Some(help.into());
        self
    }

    /// With these words before its cause.
    pub fn after(mut self, words: &str) -> Fault {
        self.0.message.insert_str(0, words);
        self
    }

    pub fn start(&self) -> usize {
        self.0.span.start
    }

    pub fn locate(self, text: &str) -> ParseError {
        let Details { span, message, help } = *self.0;
        let before = &text[..span.start];
        let line_start = before.rfind(['\n', '\r']).map_or(0, |end| end + 1);
        let mut lead = &before[line_start..];
        if line_start == 0 {
            lead = lead.trim_start_matches('\u{feff}');
        }
        ParseError {
            line: 1 + line_breaks(before),
            column: 1 + lead.chars().count(),
            length: text[span].chars().take_while(|c| !matches!(c, '\n' | '\r')).count().max(1),
            message,
            help,
        }
    }
}

/// Counts LF, CR and CR LF once each.
pub(crate) fn line_breaks(text: &str) -> usize {
    let bytes = text.as_bytes();
    let ends_line =
        |at: usize| bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
    (0..bytes.len()).filter(|&at| ends_line(at)).count()
}

/// The user's words for a message: one line of modest length, with no control character.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let mut shown: String = text.chars().take_while(|c| !c.is_control()).take(LONGEST).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    shown
}
