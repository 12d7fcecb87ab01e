//! Why a command gave up, and how the user is told.

use std::{io::Write, process::ExitCode};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use inducible_model::{Mistakes, ParseError};

/// A rendered diagnostic and an exit code.
pub struct Failure {
    diagnostic: String,
    code: u8,
}

impl Failure {
    /// Bad input.
    pub fn input(message: impl AsRef<str>) -> Failure {
        Failure::new(Group::with_title(Level::ERROR.primary_title(message.as_ref())))
    }

    /// Bad input, with the likely fix.
    pub fn with_help(message: impl AsRef<str>, help: impl AsRef<str>) -> Failure {
        let title = Level::ERROR.primary_title(message.as_ref());
        Failure::new(title.element(Level::HELP.message(printable(help.as_ref()))))
    }

    /// The input was fine, but the result could not be delivered.
    pub fn output(message: impl AsRef<str>) -> Failure {
        Failure { code: 1, ..Failure::input(message) }
    }

    /// The files were read, and the proof does not hold.
    pub fn rejected(message: String, help: Option<String>) -> Failure {
        let help = help.map(|help| Level::HELP.message(help));
        Failure {
            code: 3,
            ..Failure::new(Group::with_title(Level::ERROR.primary_title(message)).elements(help))
        }
    }

    /// The mistakes in model text, each shown under its line.
    pub fn in_text(path: &str, text: &str, mistakes: &Mistakes) -> Failure {
        let each = mistakes.all().iter().map(|error| Failure::at_line(path, text, error).diagnostic);
        Failure { diagnostic: each.collect::<Vec<_>>().join("\n\n"), code: 2 }
    }

    fn at_line(path: &str, text: &str, error: &ParseError) -> Failure {
        let line = text.lines().nth(error.line.saturating_sub(1)).unwrap_or("");
        let offset = |chars| line.char_indices().nth(chars).map_or(line.len(), |(offset, _)| offset);
        let start = error.column.saturating_sub(1);
        let mark = AnnotationKind::Primary.span(offset(start)..offset(start + error.length));
        let snippet = Snippet::source(line).line_start(error.line).path(path).annotation(mark);
        let title = format!("line {}, column {}: {}", error.line, error.column, error.message);
        let help = error.help.as_deref().map(|help| Level::HELP.message(printable(help)));
        Failure::new(Level::ERROR.primary_title(title).element(snippet).elements(help))
    }

    fn new(group: Group) -> Failure {
        Failure { diagnostic: Renderer::styled().render(&[group]), code: 2 }
    }

    /// Prints the diagnostic, in colour on a terminal.
    pub fn report(self) -> ExitCode {
        _ = writeln!(anstream::stderr(), "{}", self.diagnostic);
        ExitCode::from(self.code)
    }
}

/// A user's text must not steer the terminal.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}
