//! Lines that are valid, but probably not what was meant.

use std::ops::Range;

use super::sets::{Element, Set, Tuples};
use super::state::{Evaluator, Outcome, Place};
use crate::model::sort_terms;
use crate::program::building::Ends;
use crate::text::error::excerpt;
use crate::text::lexer::{Comparison, Lexer, Symbol};
use crate::text::print::Printer;
use crate::text::syntax::{Kind, Node, numberlike_factor};
use crate::{format, limits};

/// The steps that it takes to word a warning, which a loop may do on each pass.
const WORDING: usize = 100;

/// The variables that one statement's rows would let below their default bound of 0, each with how far.
#[derive(Default)]
pub(super) struct BelowZero(Vec<(usize, f64)>);

impl BelowZero {
    pub fn note(&mut self, variable: usize, ends: &Ends, chain: Node) {
        let [lower, upper] = ends.each_ref().map(|end| end.value());
        let says_infinite = || chain.parts().any(|side| side.kind() == Kind::Infinite && side.is_negated());
        if upper < 0.0 || (lower < 0.0 && (lower.is_finite() || says_infinite())) {
            self.0.push((variable, lower));
        }
    }
}

impl<'t> Evaluator<'t> {
    pub(super) fn warn_of_leading_number(&mut self, row: Node) {
        let start = row.body_start();
        if row.child(Kind::Number).is_none()
            && let Some(after) = numberlike_factor(Lexer::at(self.tree.text, start))
        {
            let shown = excerpt(&self.tree.text[start..after.previous.end]);
            let number = shown.trim_matches(['(', ')', '.', ' ']);
            self.warn(
                format!("“{shown}” is read as the number {number}, and is part of the row. It numbers a row only where two or more rows count up, as in (1), (2)."),
                Some((format!("Remove “{shown}”"), start..after.token.start, String::new())),
            );
        }
    }

    /// In AMPL, `(s, j) in Arcs` keeps to the arcs out of a known `s`. Here, as in Python, it hides that `s`.
    pub(super) fn warn_of_slice(&mut self, indices: &[Node<'t>], set: &Set, node: Node) -> Outcome {
        let Set::Listed(tuples) = set else { return Ok(()) };
        let is_known = |&(column, index): &(usize, &Node)| {
            let element = self.scope.entries[index.id()].element;
            self.binding(*index).is_some()
                || element.is_some_and(|element| !tuples.having(column, element).is_empty())
        };
        let known = || indices.iter().enumerate().filter(is_known);
        let Some((_, index)) = known().next().filter(|_| known().count() < indices.len()) else {
            return Ok(());
        };
        let (name, set) = (excerpt(index.name()), excerpt(node.text()));
        self.warn(
            format!("{name} is a new index in this loop, which runs over all of {set}. To keep to the other {name}, rename the index, say to k, and add “if k == {name}”."),
            None,
        );
        self.step(WORDING, node)
    }

    /// `in [1, 5]` is a range in a declaration, and a list in a loop or a condition.
    pub(super) fn warn_of_interval(&mut self, list: Node, members: &Tuples) -> Outcome {
        if (members.count(), members.arity, list.parts().count()) == (2, 1, 2)
            && list.child(Kind::Token(Symbol::OpenSquare)).is_some()
            && let ([Element::Whole(first)], [Element::Whole(last)]) = (members.get(0), members.get(1))
            && last - first > 1
        {
            let range = format!("{}..{}", list.first().text(), list.last().text());
            self.warn(
                format!("{} has only these two members. Write {} for the numbers between them too, or use braces.", excerpt(list.text()), excerpt(&range)),
                Some((format!("Write {}", excerpt(&range)), list.span(), range)),
            );
            self.step(WORDING, list)?;
        }
        Ok(())
    }

    /// `integer free x` and `real x <= 0`.
    pub(super) fn warn_of_declaration(&mut self, declaration: Node, ranges: &[Node]) {
        let first =
            Lexer::at(self.tree.text, declaration.child(Kind::Subject).unwrap_or(declaration).span().start);
        if first.at_word("free") && first.peek().symbol == Symbol::Name {
            self.warn(
                "“free” is read as a variable's name here. To lift the bounds, write it after the names."
                    .into(),
                None,
            );
        }
        if let [bound] = *ranges
            && declaration.kind() != Kind::Declaration(crate::Kind::Binary)
            && bound.child(Kind::Token(Symbol::Compare(Comparison::AtMost))).is_some()
            && bound.last().text() == "0"
        {
            let gap = if self.tree.text[..bound.span().start].ends_with(' ') { "" } else { " " };
            self.warn(
                "This leaves only the value 0, because a variable is at least 0 unless its declaration says otherwise.".into(),
                Some(("Let it go below 0".into(), bound.span(), format!("{gap}in [-inf, 0]"))),
            );
        }
    }

    pub(super) fn warn_below_zero(
        &mut self,
        BelowZero(mut found): BelowZero,
        place: Place,
        is_generated: bool,
    ) {
        sort_terms(&mut found);
        found.dedup_by_key(|(variable, _)| *variable);
        let mut rest = &found[..];
        while let Some(&(variable, lower)) =
            rest.first().filter(|_| self.program.warnings.len() < limits::MISTAKES)
        {
            let (declared, subject) =
                (&self.program.model.variables[variable], self.declarations[variable].subject);
            let same =
                rest.iter().take_while(|(other, _)| self.declarations[*other].subject.is(subject)).count();
            rest = &rest[same..];
            if declared.kind == crate::Kind::Binary {
                continue;
            }
            let family = self.program.families.iter().find(|family| family.variables.contains(&variable));
            // A row of the other level, or one of many, stays the only one to say how far.
            let is_own = declared.level == place.level
                && !(is_generated && family.is_some())
                && lower > -limits::NO_BOUND;
            let bound = if is_own { lower } else { f64::NEG_INFINITY };
            let is_whole_family = family.is_none_or(|family| family.variables.len() <= same);
            let name = excerpt(if is_whole_family { subject.first().name() } else { &declared.name });
            let range = if bound.is_finite() {
                format!(">= {}", Printer::new(&self.program.model).number(bound))
            } else {
                "free".to_owned()
            };
            let label = if bound.is_finite() {
                format!("Let {name} go down to {}", format::number(bound))
            } else {
                format!("Let {name} go below 0")
            };
            let fix = is_whole_family
                .then(|| self.redeclare(variable, &range))
                .map(|(span, text)| (label, span, text));
            let message = format!(
                "This row does not let {name} go below 0, because a variable is at least 0 unless its declaration says otherwise. To allow that, write “{}” after its name there.",
                excerpt(&range)
            );
            self.warn(message, fix);
        }
    }

    /// The edit that gives a variable, or its family, a lower bound. Other names on its line get lines of their own.
    fn redeclare(&self, variable: usize, range: &str) -> (Range<usize>, String) {
        let (text, declaration) = (self.tree.text, &self.declarations[variable]);
        let (whole, own) = (declaration.statement.span(), declaration.subject.span());
        let subjects: Vec<_> = declaration.statement.all(Kind::Subject).map(Node::span).collect();
        let position = subjects.iter().position(|subject| *subject == own).unwrap_or(0);
        let (before, after) = (&subjects[..position], &subjects[position + 1..]);
        let head = &text[whole.start..before.first().unwrap_or(&own).start];
        let mut tail = text[after.last().unwrap_or(&own).end..whole.end].to_owned();
        let others = |names: &[Range<usize>]| {
            Some(format!("{head}{}{tail}", &text[names.first()?.start..names.last()?.end]))
        };
        let [before, after] = [before, after].map(others);
        // An upper bound may follow the loops, and the lower must stand beside it.
        let bound = declaration.statement.child(Kind::Bound);
        match bound {
            Some(bound) => {
                tail.insert_str(tail.len() - (whole.end - bound.span().start), &format!("{range} "))
            }
            None => tail.insert_str(0, &format!(" {range}")),
        }
        let lines: Vec<_> =
            [before, Some(format!("{head}{}{tail}", &text[own])), after].into_iter().flatten().collect();
        let indent = &text[text[..whole.start].rfind(['\n', '\r']).map_or(0, |end| end + 1)..whole.start];
        let newline = if text.contains("\r\n") { "\r\n" } else { "\n" };
        (whole, lines.join(&format!("{newline}{indent}")))
    }
}
