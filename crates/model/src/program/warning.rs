//! Text that is valid, but probably not what was meant.

use std::fmt;
use std::ops::Range;

use serde::{Deserialize, Serialize};

/// A doubt about one line. It leaves the meaning alone.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Warning {
    /// From 1.
    pub line: usize,
    /// Whole sentences.
    pub message: String,
    /// The edit that says what was probably meant.
    pub fix: Option<Fix>,
}

/// One replacement in the text that was read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fix {
    /// A few words for a button.
    pub label: String,
    /// The bytes to replace.
    pub span: Range<usize>,
    /// What takes their place.
    pub replacement: String,
}

impl Fix {
    /// The whole new text. `None` if the span is not in this one.
    pub fn apply(&self, text: &str) -> Option<String> {
        Some([text.get(..self.span.start)?, &self.replacement, text.get(self.span.end..)?].concat())
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}
