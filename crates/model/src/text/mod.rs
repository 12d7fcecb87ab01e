//! The model language: text in, [`Program`] out, and back.
//!
//! [`syntax`] turns any text into a tree, and [`eval`] gives the tree its meaning. Errors, highlighting, edits
//! and typesetting all read that one tree.

mod advice;
mod error;
pub(crate) mod eval;
pub(crate) mod lexer;
pub(crate) mod print;
pub(crate) mod syntax;

pub use error::{Mistakes, ParseError};
pub(crate) use error::{excerpt, line_breaks};
pub use lexer::is_name;

use crate::{Level, Model, Program, Reading};
use error::Fault;
use syntax::{Kind, Tree};

/// Reads a program from its text, or finds all of the text's mistakes.
///
/// ```
/// let program = inducible_model::read("set I = 1..3\nleader\n binary x[I]\n max sum(i x[i] for i in I)")?;
/// assert_eq!(program.model().variables[2].name, "x[3]");
/// # Ok::<(), inducible_model::Mistakes>(())
/// ```
pub fn read(text: &str) -> Result<Program, Mistakes> {
    Document::read(text).map(|document| document.program)
}

/// Reads a model from its text, and reports the first mistake.
///
/// A [`Model`] can hold neither the pessimistic reading nor prices, so such a text is refused: use [`read`].
///
/// ```
/// let model = inducible_model::parse("leader\n integer x in [0, 8]\n maximize x/2")?;
/// assert_eq!(model.leader.terms, [(0, 0.5)]);
/// # Ok::<(), inducible_model::ParseError>(())
/// ```
pub fn parse(text: &str) -> Result<Model, ParseError> {
    Document::read_plain(text).map(|document| document.program.model)
}

/// A program, with what it takes to find each part in the text again.
pub(crate) struct Document<'a> {
    pub tree: Tree<'a>,
    pub program: Program,
    pub scope: eval::Scope,
}

impl<'a> Document<'a> {
    pub fn read(text: &'a str) -> Result<Document<'a>, Mistakes> {
        let tree = syntax::parse(text);
        match eval::evaluate(&tree) {
            Ok((program, scope)) => Ok(Document { tree, program, scope }),
            Err(faults) => Err(explain(&tree, faults)),
        }
    }

    /// Reads a text whose whole meaning is in its model.
    pub fn read_plain(text: &'a str) -> Result<Document<'a>, ParseError> {
        let document = Document::read(text).map_err(|mistakes| mistakes.first().clone())?;
        let Document { tree, program, .. } = &document;
        let priced =
            [Level::Leader, Level::Follower].into_iter().find(|&level| !program.products(level).is_empty());
        let priced_line = priced.and_then(|level| program.linear_part(level).line);
        for (statement, node) in tree.roots() {
            let what = match node.kind() {
                Kind::Reading(reading) if reading != Reading::Optimistic => "the pessimistic reading",
                _ if Some(statement.line) == priced_line => "a product of two variables, which is not linear",
                _ => continue,
            };
            return Err(Fault::new(node.span(), format!("a Model cannot hold {what}"))
                .help("Call inducible_model::read, which returns a Program, in place of parse.")
                .locate(text));
        }
        Ok(document)
    }
}

/// A text in another language has one mistake, not one on every line.
fn explain(tree: &Tree, faults: Vec<Fault>) -> Mistakes {
    let mut errors: Vec<_> = faults.into_iter().map(|fault| fault.locate(tree.text)).collect();
    let has_blocks = tree
        .roots()
        .any(|(statement, node)| node.kind() == Kind::Header(Level::Leader) && statement.fault.is_none());
    if let Some(foreign) = advice::foreign_form(tree.text, has_blocks).filter(|_| !tree.statements.is_empty())
    {
        let foreign = foreign.locate(tree.text);
        if !has_blocks || errors.iter().any(|error| error.line == foreign.line) {
            errors = vec![foreign];
        }
    }
    Mistakes(errors)
}
