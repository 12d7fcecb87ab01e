//! Declarations of variables, and their bounds.

use std::sync::Arc;

use super::data::brackets;
use super::sets::Tuples;
use super::state::{Declaration, Evaluator, Meaning, Outcome, Place, refuse};
use crate::program::building::Ends;
use crate::scalar::Scalar;
use crate::text::advice;
use crate::text::error::{Fault, excerpt};
use crate::text::lexer::{Comparison, Symbol};
use crate::text::syntax::{Kind, Node};
use crate::{Family, limits};

/// A variable's bounds, and whether the lower is 0 only because none was given.
type Bounds = (Ends, bool);

impl<'t> Evaluator<'t> {
    pub(super) fn variables(&mut self, place: Place<'t>) -> Outcome {
        let Kind::Declaration(kind) = place.node.kind() else { return Ok(()) };
        let is_range = |child: &Node| matches!(child.kind(), Kind::Interval | Kind::Bound | Kind::Free);
        let ranges: Vec<_> = place.node.children().filter(is_range).collect();
        self.warn_of_declaration(place.node, &ranges);
        let (loops, mut shared) = (place.node.child(Kind::Loops), None);
        for subject in place.node.all(Kind::Subject) {
            let (name, first) = (subject.first(), self.declarations.len());
            self.scope.entries[name.id()].meaning = if subject.children().count() > 1 {
                let (mut keys, mut sources) = (Tuples::default(), Vec::new());
                self.each_member(Some(subject), loops, &mut |this| {
                    this.add_key(&mut keys, subject)?;
                    sources.extend_from_slice(&this.sources);
                    let bounds = this.bounds(kind, &ranges)?;
                    this.add_variable(place, subject, kind, bounds)
                })?;
                let (axes, positions) = self.axes(&keys, &sources);
                let (name, variables) = (name.name().to_owned(), first..self.declarations.len());
                if !variables.is_empty() {
                    self.program.families.push(Family {
                        name,
                        level: place.level,
                        variables,
                        axes,
                        positions,
                    });
                }
                Meaning::Family(Arc::new(keys), first)
            } else if loops.is_some() {
                let shown = excerpt(name.name());
                return refuse(
                    name,
                    &format!("{shown} has a loop, but no index"),
                    &format!("Write it as in {shown}[i] for i in Items."),
                );
            } else {
                let bounds = shared.map_or_else(|| self.bounds(kind, &ranges), Ok)?;
                shared = Some(bounds.clone());
                self.key.clear();
                self.add_variable(place, subject, kind, bounds)?;
                Meaning::Variable(first)
            };
        }
        Ok(())
    }

    fn add_variable(
        &mut self,
        place: Place<'t>,
        subject: Node<'t>,
        kind: crate::Kind,
        (bounds, has_default_lower): Bounds,
    ) -> Outcome {
        let index = self.declarations.len();
        if index == limits::VARIABLES {
            return self.past_limit(advice::too_many(subject.span(), "variables", limits::VARIABLES));
        }
        let name = self.scope.labels.indexed(subject.first().name(), &self.key);
        self.step(name.len(), subject)?;
        self.program.add_variable(name, place.level, kind, &bounds, Some(place.line));
        if let Some(follower) = place.follower {
            self.program.followers[follower].variables.push(index);
        }
        let (statement, follower) = (place.node, place.follower);
        self.declarations.push(Declaration { statement, subject, bounds, has_default_lower, follower });
        Ok(())
    }

    fn bounds(&mut self, kind: crate::Kind, ranges: &[Node<'t>]) -> Outcome<Bounds> {
        let is_binary = kind == crate::Kind::Binary;
        let (mut ends, mut given) =
            ([Scalar::ZERO, if is_binary { Scalar::ONE } else { Scalar::INFINITY }], [false; 2]);
        let Some(&last) = ranges.last() else { return Ok((ends, true)) };
        for &range in ranges {
            match range.kind() {
                Kind::Free => ends = [Scalar::NEG_INFINITY, Scalar::INFINITY],
                Kind::Interval => ends = self.interval(range)?,
                _ => {
                    let end =
                        usize::from(range.child(Kind::Token(Symbol::Compare(Comparison::AtMost))).is_some());
                    if std::mem::replace(&mut given[end], true) {
                        return refuse(range, "this bound is given twice", "Keep one.");
                    }
                    ends[end] = self.constant(range.last(), "a bound")?;
                }
            }
        }
        let has_default_lower = !given[0] && ranges.iter().all(|range| range.kind() == Kind::Bound);
        let [lower, upper] = ends.each_ref().map(Scalar::value);
        let (message, help) = match () {
            _ if lower >= limits::NO_BOUND || upper <= -limits::NO_BOUND => (
                "this range holds no finite number",
                "A bound of size 1e15 or more counts as infinite. For no bounds, write [-inf, inf].",
            ),
            _ if is_binary && (lower < 0.0 || upper > 1.0) => {
                ("a binary variable is 0 or 1", "For this range, declare it integer.")
            }
            _ if lower > upper && has_default_lower => {
                ("the upper bound is below the default lower bound of 0", "Give both, as in [-inf, -3].")
            }
            _ if lower > upper => ("the lower bound is above the upper", "Change one of them."),
            _ => {
                let [low, high] = ends;
                let low = if lower <= -limits::NO_BOUND { Scalar::NEG_INFINITY } else { low };
                return Ok((
                    [low, if upper >= limits::NO_BOUND { Scalar::INFINITY } else { high }],
                    has_default_lower,
                ));
            }
        };
        Err(Fault::new(if last.kind() == Kind::Interval { brackets(last) } else { last.span() }, message)
            .help(help)
            .into())
    }

    pub(super) fn interval(&mut self, interval: Node<'t>) -> Outcome<Ends> {
        let ends = [self.constant(interval.first(), "a bound")?, self.constant(interval.last(), "a bound")?];
        for (symbol, end) in [Symbol::Open, Symbol::Close].into_iter().zip(&ends) {
            if let Some(bracket) = interval.child(Kind::Token(symbol)).filter(|_| end.value().is_finite()) {
                return refuse(
                    bracket,
                    "a range includes its ends, so it cannot be open",
                    "Use square brackets, as in [0, 10].",
                );
            }
        }
        if ends[0].value() > ends[1].value() {
            return Err(Fault::new(brackets(interval), "the lower bound is above the upper")
                .help("Write the smaller number first.")
                .into());
        }
        Ok(ends)
    }
}
