//! Changes to a model that rewrite as little of its text as they can.
//!
//! ```
//! use inducible_model::{Row, edit::Source};
//!
//! let source = Source::read("leader\n real x, y\n min x\n top: y ≤ 5 - x/2  # the roof")?;
//! let raised = Row { upper: 6.0, ..source.model().rows[0].clone() };
//! assert!(source.set_row(0, &raised).unwrap().ends_with("top: y ≤ 6 - x/2  # the roof"));
//! # Ok::<(), inducible_model::ParseError>(())
//! ```

mod moving;
mod params;
mod sides;

use std::collections::HashMap;
use std::ops::RangeInclusive;

use crate::text::lexer::{Comparison, Symbol};
use crate::text::print::Printer;
use crate::text::syntax::{Kind, Node};
use crate::text::{Document, line_breaks};
use crate::{Level, Mistakes, Model, ParseError, Program, Row, read};
use params::{Change, param_changes};
use sides::{Sides, Target};

/// A model's text, read once.
///
/// Each edit returns the whole new text, which can always be read. It returns `None` if what it names does
/// not exist or is [generated](Program::is_generated), or if the language cannot say the result.
pub struct Source<'a> {
    document: Document<'a>,
}

impl<'a> Source<'a> {
    /// Reads a text, as [`parse`](crate::parse) does.
    pub fn read(text: &'a str) -> Result<Source<'a>, ParseError> {
        Document::read_plain(text).map(|document| Source { document })
    }

    /// Reads any text that [`read`] does.
    pub fn open(text: &'a str) -> Result<Source<'a>, Mistakes> {
        Document::read(text).map(|document| Source { document })
    }

    /// The program that the text states.
    pub fn program(&self) -> &Program {
        &self.document.program
    }

    /// Its model.
    pub fn model(&self) -> &Model {
        self.program().model()
    }

    /// The first and last line of a row, from 1.
    pub fn row_lines(&self, index: usize) -> Option<RangeInclusive<usize>> {
        self.lines(self.model().rows.get(index)?.line)
    }

    /// The first and last line of a level's objective, from 1. Of several followers, the first one's.
    pub fn objective_lines(&self, level: Level) -> Option<RangeInclusive<usize>> {
        self.lines(self.program().linear_part(level).line)
    }

    /// Gives a param a new value. Its range widens if it has to.
    pub fn set_param(&self, index: usize, value: f64) -> Option<String> {
        self.apply(param_changes(&self.document, &Printer::new(self.model()), index, value)?)
    }

    /// Sets several params at once, and skips the names that are not params.
    pub(crate) fn set_named_params(&self, values: &[(String, f64)]) -> Option<String> {
        let values: HashMap<&str, f64> = values.iter().map(|(name, value)| (name.as_str(), *value)).collect();
        let printer = Printer::new(self.model());
        let params = self.model().params.iter().enumerate();
        let changes = params.filter_map(|(index, param)| {
            param_changes(&self.document, &printer, index, *values.get(&*param.name)?)
        });
        self.apply(changes.flatten().collect())
    }

    /// Gives a row the terms and sides of `row`, and changes no other.
    ///
    /// Terms stay where they were typed, so the new row may read back multiplied by −1. A number that
    /// comes from a param changes that param, unless something else uses it: then the row gets the
    /// difference, as in `cap + 2`.
    pub fn set_row(&self, index: usize, row: &Row) -> Option<String> {
        let old = self.model().rows.get(index)?;
        let chain = self.own_statement(index)?.child(Kind::Chain)?;
        self.check_terms(&row.terms)?;
        let shape = |row: &Row| (row.lower.is_finite(), row.upper.is_finite(), row.lower == row.upper);
        let terms = row.terms.iter().map(|&(variable, coefficient)| (variable, -coefficient)).collect();
        let negated = Row { terms, lower: -row.upper, upper: -row.lower, ..row.clone() };
        // `0 <= y <= x` states two rows. Each is changed at its own end, as they share the middle.
        let shares_line = |other: Option<usize>| {
            other.and_then(|at| self.model().rows.get(at)).is_some_and(|other| other.line == old.line)
        };
        let link = usize::from(shares_line(index.checked_sub(1)));
        let shared = link == 1 || shares_line(Some(index + 1));

        let Some(row) = [row, &negated].into_iter().find(|row| shape(row) == shape(old)) else {
            let printer = Printer::new(self.model());
            let (before, after) = printer.sides(row.lower, row.upper);
            let text = format!("{before}{}{after}", printer.summands(&row.terms, 0.0).join(" "));
            return self.apply(vec![(chain.span(), text)]).filter(|_| !shared);
        };

        let typed: Vec<_> = chain.parts().collect();
        let mut sides = Sides::read(&self.document, &typed)?;
        let is_range = typed.len() == 3 && !shared;
        let ascends = chain.child(Kind::Token(Symbol::Compare(Comparison::AtMost))).is_some();
        let (main, other) = if sides.reads_from_right(link) { (link + 1, link) } else { (link, link + 1) };
        let open = if shared {
            vec![2 * link]
        } else if is_range {
            vec![1]
        } else {
            vec![main, other]
        };
        for (variable, coefficient) in differences(&old.terms, &row.terms) {
            sides.set(Target::Variable(variable), coefficient, main, Some(other), &open);
        }
        for (was, bound, is_upper) in [(old.lower, row.lower, false), (old.upper, row.upper, true)] {
            if was != bound {
                let end = if is_range { 2 * usize::from(is_upper == ascends) } else { other };
                let open = if shared {
                    open.clone()
                } else if is_range {
                    vec![end]
                } else {
                    vec![other, main]
                };
                sides.set(Target::Constant, -bound, main, Some(end), &open);
            }
        }
        self.apply(sides.changes()?)
    }

    /// Gives an objective new terms. Its sense and its constant stay. One with prices cannot be set, nor can
    /// the sum of several followers'.
    pub fn set_objective(&self, level: Level, terms: &[(usize, f64)]) -> Option<String> {
        let is_summed = level == Level::Follower && self.program().followers().len() > 1;
        let old = self.program().linear_part(level);
        let statement = self.statement(old.line).filter(|_| !is_summed)?;
        self.check_terms(terms)?;
        let mut sides = Sides::read(&self.document, &[statement.last()])?;
        for (variable, coefficient) in differences(&old.terms, terms) {
            sides.set(Target::Variable(variable), coefficient, 0, None, &[0]);
        }
        self.apply(sides.changes()?)
    }

    /// Moves a row, with its name and its comments, to the end of the other level's rows.
    ///
    /// Row numbers such as `(2)` are removed if they would no longer count up, and so be read as factors.
    pub fn move_row(&self, index: usize) -> Option<String> {
        self.own_statement(index)?;
        let tree = &self.document.tree;
        let moved = self.apply(moving::changes(tree, tree.statement_at(self.model().rows[index].line?)?));
        let numbers = moving::without_numbers(tree);
        let is_safe = numbers.is_empty() && self.program().warnings().is_empty();
        let keeps_rows =
            |text: &String| read(text).is_ok_and(|new| moving::same_rows(self.model(), new.model()));
        match moved.filter(|text| is_safe || keeps_rows(text)) {
            None if !numbers.is_empty() => {
                Source::open(&self.apply(numbers).filter(keeps_rows)?).ok()?.move_row(index)
            }
            moved => moved,
        }
    }

    fn statement(&self, line: Option<usize>) -> Option<Node<'_>> {
        let tree = &self.document.tree;
        Some(tree.root(tree.statement_at(line?)?))
    }

    /// Of a row that is not generated.
    fn own_statement(&self, row: usize) -> Option<Node<'_>> {
        self.statement(self.model().rows.get(row)?.line).filter(|_| !self.program().is_generated(row))
    }

    fn lines(&self, line: Option<usize>) -> Option<RangeInclusive<usize>> {
        Some(line?..=line? + line_breaks(self.statement(line)?.text()))
    }

    fn check_terms(&self, terms: &[(usize, f64)]) -> Option<()> {
        terms
            .iter()
            .all(|&(index, value)| index < self.program().visible_variables() && value.is_finite())
            .then_some(())
    }

    fn apply(&self, mut changes: Vec<Change>) -> Option<String> {
        tiny_sort::stable::sort_by_key(&mut changes, |(span, _)| (span.start, span.end));
        let (old, mut new, mut copied) = (self.document.tree.text, String::new(), 0);
        for (span, replacement) in &changes {
            new.extend([old.get(copied..span.start)?, replacement]);
            copied = span.end;
        }
        new.push_str(&old[copied..]);
        read(&new).is_ok().then_some(new)
    }
}

/// The new coefficient of each variable whose coefficient changes.
fn differences(old: &[(usize, f64)], new: &[(usize, f64)]) -> Vec<(usize, f64)> {
    let coefficient = |terms: &[(usize, f64)], variable| {
        terms.iter().find(|term| term.0 == variable).map_or(0.0, |term| term.1)
    };
    let changed = new.iter().copied().filter(|&(variable, value)| value != coefficient(old, variable));
    let dropped = old.iter().filter(|term| new.iter().all(|kept| kept.0 != term.0));
    changed.chain(dropped.map(|&(variable, _)| (variable, 0.0))).collect()
}
