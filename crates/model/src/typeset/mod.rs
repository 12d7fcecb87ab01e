//! The model as a paper would set it, with the cuts so far.
//!
//! `typed` makes formulas from the syntax tree, and `expanded` from the model. `layout` decides what stands on each
//! line; MathML and LaTeX only spell it.

mod atoms;
mod cuts;
mod expanded;
mod latex;
mod layout;
mod mathml;
mod names;
mod notation;
#[doc(hidden)]
pub mod system;
mod typed;

pub use latex::{latex_fonts, text as latex_text};
pub use mathml::STYLE;

use crate::text::syntax::{self, Kind, Tree};
use crate::{Level, Model, Program, Terms};
use expanded::Expanded;
use layout::{Layout, Line, Room};
use system::System;
use typed::Typed;

/// Terms, with their lower and upper side.
pub type Inequality = (Terms, f64, f64);

/// A cut of the solver's, as plain data.
#[derive(Clone, Debug, PartialEq)]
pub struct Cut {
    text: String,
    condition: Option<Vec<Inequality>>,
    consequence: Option<Inequality>,
}

impl Cut {
    /// An implication is set from its two parts, if it has both. Any other cut is set from its text.
    pub fn new(text: &str, condition: Option<Vec<Inequality>>, consequence: Option<Inequality>) -> Cut {
        Cut { text: text.to_owned(), condition, consequence }
    }
}

/// A program and its cuts, ready to be set.
pub struct Sheet<'a> {
    program: &'a Program,
    cuts: &'a [Cut],
    /// Of a text with indices, if they are to be kept.
    tree: Option<Tree<'a>>,
    /// Shown in place of the program.
    system: Option<&'a System>,
}

impl<'a> Sheet<'a> {
    /// With ∑ and ∀ where the text has loops. `program` must have been read from `text`.
    pub fn with_sums(program: &'a Program, text: &'a str, cuts: &'a [Cut]) -> Sheet<'a> {
        let has_indices =
            |tree: &Tree| !program.families().is_empty() || tree.nodes().any(|node| node.kind() == Kind::For);
        let is_sound = |tree: &Tree| tree.statements.iter().all(|statement| statement.fault.is_none());
        Sheet {
            program,
            cuts,
            tree: Some(syntax::parse(text)).filter(has_indices).filter(is_sound),
            system: None,
        }
    }

    /// With every loop written out, and every param as its value.
    pub fn expanded(program: &'a Program, cuts: &'a [Cut]) -> Sheet<'a> {
        Sheet { program, cuts, tree: None, system: None }
    }

    /// A problem that was made from the program.
    #[doc(hidden)]
    pub fn of_system(program: &'a Program, system: &'a System) -> Sheet<'a> {
        Sheet { program, cuts: &[], tree: None, system: Some(system) }
    }

    /// Whether it differs from the [`expanded`](Sheet::expanded) sheet.
    pub fn has_sums(&self) -> bool {
        self.tree.is_some()
    }

    /// One `<math>` element, safe to put into a page, with its lines broken to fit `width` em.
    /// In a large model, dots stand for most terms and rows.
    pub fn mathml(&self, width: f64) -> String {
        mathml::display(self, width)
    }

    /// The whole model as `align*`, to paste into a document that loads `amsmath` and `amssymb`.
    pub fn latex(&self) -> String {
        latex::display(self)
    }

    /// A document with the title, the notes and the model, which compiles on its own.
    ///
    /// pdfLaTeX has only Latin and Greek letters. It shows any other character as its code point.
    pub fn latex_document(&self) -> String {
        latex::document(self)
    }

    fn lines(&self, room: Room) -> Vec<Line> {
        if let Some(system) = self.system {
            return system.lines(room);
        }
        let (program, model) = (self.program, self.program.model());
        let expanded = Expanded::new(program, room);
        let typed = self.tree.as_ref().map(|tree| Typed::new(tree, program, room));
        let mut blocks = typed.as_ref().map_or_else(|| expanded.blocks(program), Typed::blocks);
        let rows = model.rows[..program.visible_rows()].iter().filter(|row| row.level == Level::Leader);
        let is_coupled = rows
            .flat_map(|row| &row.terms)
            .any(|&(index, _)| model.variables[index].level == Level::Follower);
        let mut layout = Layout { room, lines: Vec::new() };
        layout.program(blocks.remove(0), blocks, program.reading(), is_coupled);
        layout.paragraph(typed.map(|typed| typed.data()).unwrap_or_default());
        layout.paragraph(expanded.cuts(self.cuts));
        layout.lines
    }
}

/// [`Sheet::mathml`] for a plain model.
pub fn mathml(model: &Model, cuts: &[Cut], width: f64) -> String {
    Sheet::expanded(&model.clone().into(), cuts).mathml(width)
}

/// [`Sheet::latex`] for a plain model.
pub fn latex(model: &Model, cuts: &[Cut]) -> String {
    Sheet::expanded(&model.clone().into(), cuts).latex()
}

/// [`Sheet::latex_document`] for a plain model.
pub fn latex_document(model: &Model, cuts: &[Cut]) -> String {
    Sheet::expanded(&model.clone().into(), cuts).latex_document()
}
