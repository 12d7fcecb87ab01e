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
mod sides;

use std::collections::HashMap;
use std::ops::{Range, RangeInclusive};

use crate::text::lexer::{Keyword, Symbol};
use crate::text::line_breaks;
use crate::text::outline::{Role, Statement};
use crate::text::parser::{Chain, Document};
use crate::text::print::Printer;
use crate::{Level, Model, Objective, ParseError, Row, parse};
use sides::{Sides, Target};

/// Bytes of the text, and what replaces them.
type Change = (Range<usize>, String);

/// A model's text, read once.
///
/// Each edit returns the whole new text, which always parses. It returns `None` if what it names does not
/// exist, or if the language cannot say the result.
pub struct Source<'a> {
    document: Document<'a>,
}

impl<'a> Source<'a> {
    /// Reads a text, as [`parse`] does.
    pub fn read(text: &'a str) -> Result<Source<'a>, ParseError> {
        Document::read(text).map(|document| Source { document })
    }

    /// Reads any text that [`read`](crate::read) does.
    pub fn open(text: &'a str) -> Result<Source<'a>, crate::Mistakes> {
        Ok(Source::read(text)?)
    }

    /// The model that the text states.
    pub fn model(&self) -> &Model {
        &self.document.model
    }

    /// The first and last line of a row, from 1.
    pub fn row_lines(&self, index: usize) -> Option<RangeInclusive<usize>> {
        self.statement(self.model().rows.get(index)?.line).map(|statement| self.lines(statement))
    }

    /// The first and last line of a level's objective, from 1.
    pub fn objective_lines(&self, level: Level) -> Option<RangeInclusive<usize>> {
        self.statement(self.objective(level).line).map(|statement| self.lines(statement))
    }

    /// Gives a param a new value. Its range widens if it has to.
    pub fn set_param(&self, index: usize, value: f64) -> Option<String> {
        self.apply(self.param_changes(&Printer::new(self.model()), index, value)?)
    }

    /// Sets several params at once, and skips the names that are not params.
    pub(crate) fn set_named_params(&self, values: &[(String, f64)]) -> Option<String> {
        let values: HashMap<&str, f64> = values.iter().map(|(name, value)| (name.as_str(), *value)).collect();
        let printer = Printer::new(self.model());
        let params = self.model().params.iter().enumerate();
        let changes = params
            .filter_map(|(index, param)| self.param_changes(&printer, index, *values.get(&*param.name)?));
        self.apply(changes.flatten().collect())
    }

    /// Gives a row the terms and sides of `row`, and changes no other.
    ///
    /// Terms stay where they were typed, so the new row may read back multiplied by −1. A number that
    /// comes from a param changes that param, unless something else uses it: then the row gets the
    /// difference, as in `cap + 2`.
    pub fn set_row(&self, index: usize, row: &Row) -> Option<String> {
        let old = self.model().rows.get(index)?;
        let statement = self.statement(old.line)?;
        self.check_terms(&row.terms)?;
        let shape = |row: &Row| (row.lower.is_finite(), row.upper.is_finite(), row.lower == row.upper);
        let terms = row.terms.iter().map(|&(variable, coefficient)| (variable, -coefficient)).collect();
        let negated = Row { terms, lower: -row.upper, upper: -row.lower, ..row.clone() };
        let chain = Chain::read(&mut statement.lexer(self.document.text), self.document.scope()).ok()?;
        // `0 <= y <= x` states two rows. Each is changed at its own end, as they share the middle.
        let shares_line = |other: Option<usize>| {
            other.and_then(|at| self.model().rows.get(at)).is_some_and(|other| other.line == old.line)
        };
        let link = usize::from(shares_line(index.checked_sub(1)));
        let shared = link == 1 || shares_line(Some(index + 1));

        let Some(row) = [row, &negated].into_iter().find(|row| shape(row) == shape(old)) else {
            let printer = Printer::new(self.model());
            let (before, after) = printer.sides(row.lower, row.upper);
            let span = chain.sides[0].span.start..chain.sides.last()?.span.end;
            let text = format!("{before}{}{after}", printer.summands(&row.terms, 0.0).join(" "));
            return self.apply(vec![(span, text)]).filter(|_| !shared);
        };

        let mut sides = Sides::read(self, chain.sides.iter().map(|side| side.span.clone()))?;
        let is_range = chain.sides.len() == 3 && !shared;
        let (main, other) = if chain.reads_from_right(link) { (link + 1, link) } else { (link, link + 1) };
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
                let end = if is_range { chain.end_of_range(is_upper) } else { other };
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

    /// Gives an objective new terms. Its sense and its constant stay.
    pub fn set_objective(&self, level: Level, terms: &[(usize, f64)]) -> Option<String> {
        let old = self.objective(level);
        let statement = self.statement(old.line)?;
        self.check_terms(terms)?;
        let mut sides = Sides::read(self, std::iter::once(statement.body..statement.span.end))?;
        for (variable, coefficient) in differences(&old.terms, terms) {
            sides.set(Target::Variable(variable), coefficient, 0, None, &[0]);
        }
        self.apply(sides.changes()?)
    }

    /// Moves a row, with its name and its comments, to the end of the other level's rows.
    pub fn move_row(&self, index: usize) -> Option<String> {
        let statement = self.statement(self.model().rows.get(index)?.line)?;
        self.apply(moving::changes(&self.document, statement))
    }

    fn objective(&self, level: Level) -> &Objective {
        match level {
            Level::Leader => &self.model().leader,
            Level::Follower => &self.model().follower,
        }
    }

    fn statement(&self, line: Option<usize>) -> Option<&Statement> {
        let statements = &self.document.statements;
        Some(&statements[statements.binary_search_by_key(&line?, |statement| statement.line).ok()?])
    }

    fn lines(&self, statement: &Statement) -> RangeInclusive<usize> {
        statement.line..=statement.line + line_breaks(&self.document.text[statement.span.clone()])
    }

    fn check_terms(&self, terms: &[(usize, f64)]) -> Option<()> {
        terms
            .iter()
            .all(|&(index, value)| index < self.model().variables.len() && value.is_finite())
            .then_some(())
    }

    /// Whether the param is named in one place only, apart from its own declaration.
    fn is_used_once(&self, param: usize) -> bool {
        let (text, name) = (self.document.text, &self.model().params[param].name);
        let uses =
            self.document.statements.iter().filter(|statement| !matches!(statement.role, Role::Header));
        let tokens = uses.flat_map(|statement| {
            let mut lexer = statement.lexer(text);
            // A row may have the same name as its param.
            if lexer.peek().symbol == Symbol::Colon {
                lexer.advance();
            }
            lexer.rest()
        });
        tokens.filter(|token| text[token.span()] == *name).count() == 1
    }

    fn param_changes(&self, printer: &Printer, index: usize, value: f64) -> Option<Vec<Change>> {
        let param = self.model().params.get(index).filter(|_| value.is_finite())?;
        let mut lexer = self.statement(param.line)?.lexer(self.document.text);
        // Each of the value and the range's ends follows one mark: `=`, `[` or `,`.
        let mut next_span = || {
            lexer.eat(Symbol::Keyword(Keyword::In));
            lexer.advance();
            self.document.scope().expression(&mut lexer).ok().map(|linear| linear.span)
        };
        let mut spans = vec![next_span()?];
        if let Some((lower, upper)) = param.range {
            let ends = [(next_span()?, value < lower), (next_span()?, value > upper)];
            spans.extend(ends.into_iter().filter_map(|(span, passed)| passed.then_some(span)));
        }
        Some(spans.into_iter().map(|span| (span, printer.number(value))).collect())
    }

    fn apply(&self, mut changes: Vec<Change>) -> Option<String> {
        changes.sort_by_key(|(span, _)| (span.start, span.end));
        let (old, mut new, mut copied) = (self.document.text, String::new(), 0);
        for (span, replacement) in &changes {
            new.extend([old.get(copied..span.start)?, replacement]);
            copied = span.end;
        }
        new.push_str(&old[copied..]);
        parse(&new).is_ok().then_some(new)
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
