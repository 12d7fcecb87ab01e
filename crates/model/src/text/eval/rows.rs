//! Rows.

use super::expressions::{Linear, finite};
use super::state::{Evaluator, Outcome, Place, Term, refuse};
use super::warnings::BelowZero;
use crate::limits;
use crate::program::building::Ends;
use crate::scalar::Scalar;
use crate::text::advice;
use crate::text::error::{Fault, excerpt};
use crate::text::lexer::{Comparison, Symbol};
use crate::text::syntax::{Kind, Node};

/// The steps that it takes to store a row, but for its terms and its name.
const ROW_STEPS: usize = 20;

/// Whether a comparison's variables are read off its right side, as in `3 <= x`, given which of its sides
/// have any, and whether the right is the middle of three.
pub(crate) fn reads_from_right([left, right]: [bool; 2], is_middle: bool) -> bool {
    !left && (is_middle || right)
}

/// The row that one comparison of a chain states.
fn compare(sides: &[Linear], link: usize, comparison: Comparison, chain: Node) -> Outcome<(Linear, Ends)> {
    let flipped = reads_from_right(
        [link, link + 1].map(|side| !sides[side].terms.is_empty()),
        link == 0 && sides.len() == 3,
    );
    let (main, other) =
        if flipped { (&sides[link + 1], &sides[link]) } else { (&sides[link], &sides[link + 1]) };
    let difference = Linear::sum(&[(main, false), (other, true)]);
    let side = -&difference.constant;
    let ends = match (comparison, flipped) {
        (Comparison::Equal, _) => [side.clone(), side],
        (Comparison::AtMost, false) | (Comparison::AtLeast, true) => [Scalar::NEG_INFINITY, side],
        _ => [side, Scalar::INFINITY],
    };
    if main.constant.value().is_finite() && other.constant.value().is_finite() {
        finite(&difference.constant, chain)?;
    } else if ends != [Scalar::NEG_INFINITY, Scalar::INFINITY] {
        return refuse(
            chain,
            "no number satisfies this comparison with infinity",
            "Only <= inf and >= -inf make sense.",
        );
    }
    if let Err(stop) = difference.check(chain) {
        // The side at fault, if one is alone.
        sides.iter().zip(chain.parts()).try_for_each(|(side, node)| side.check(node))?;
        return Err(stop);
    }
    Ok((difference, ends))
}

/// A row's statement while its loops run.
struct Pattern<'t> {
    place: Place<'t>,
    chain: Node<'t>,
    /// For the next row only.
    name: Option<String>,
    below_zero: BelowZero,
}

impl<'t> Evaluator<'t> {
    pub(super) fn rows(&mut self, place: Place<'t>) -> Outcome {
        let (label, loops) = (place.node.child(Kind::Label), place.node.child(Kind::Loops));
        let (Some(chain), first) = (place.node.child(Kind::Chain), self.program.model.rows.len()) else {
            return Ok(());
        };
        let mut pattern = Pattern { place, chain, name: None, below_zero: BelowZero::default() };
        let mut is_generated = chain.first().kind() == Kind::List;
        self.each_member(label, loops, &mut |this| {
            is_generated |= !this.bindings.is_empty();
            pattern.name = label.map(|label| this.row_name(label)).transpose()?.flatten();
            let list = Some(chain.first()).filter(|first| first.kind() == Kind::List);
            match list {
                Some(list) => list.parts().try_for_each(|item| this.chain(&mut pattern, item, true)),
                None => this.chain(&mut pattern, chain.first(), false),
            }
        })?;
        if is_generated {
            self.program.generated_rows.push(first..self.program.model.rows.len());
        }
        self.warn_of_leading_number(place.node);
        self.warn_below_zero(pattern.below_zero, place, is_generated);
        Ok(())
    }

    /// A name with no index gets those of the loops.
    fn row_name(&mut self, label: Node<'t>) -> Outcome<Option<String>> {
        if self.key.is_empty() {
            self.key.extend(self.bindings.iter().map(|binding| binding.element));
        }
        let name = self.scope.labels.indexed(label.first().name(), &self.key);
        self.step(ROW_STEPS + name.len() / 4, label)?;
        let help = match self.row_names.insert(name.clone(), self.line) {
            None => return Ok(Some(name)),
            // `st: x <= 4` is a row named st, and may stand in each block.
            Some(_) if name.eq_ignore_ascii_case("st") => return Ok(None),
            Some(line) if line == self.line => "Put each index of the loops in its brackets.".to_owned(),
            Some(line) => format!("The other is on line {line}. Rename one, or leave its name out."),
        };
        refuse(label.first(), &format!("two rows are named {}", excerpt(&name)), &help)
    }

    /// A range is one row. Any other double comparison, such as `0 <= y <= x`, is two.
    fn chain(&mut self, pattern: &mut Pattern<'t>, first: Node<'t>, is_listed: bool) -> Outcome {
        let chain = pattern.chain;
        let mut sides = vec![self.linear(first)?];
        for side in chain.parts().skip(1) {
            if is_listed {
                self.spend(side.span().len(), side)?;
            }
            sides.push(self.linear(side)?);
        }
        let Some(Kind::Token(Symbol::Compare(comparison))) = chain.children().nth(1).map(Node::kind) else {
            return Ok(());
        };
        let (row, mut ends) = compare(&sides, 0, comparison, chain)?;
        let mut second = None;
        if let [left, _, right] = &sides[..] {
            let (other, other_ends) = compare(&sides, 1, comparison, chain)?;
            let end = usize::from(comparison == Comparison::AtMost);
            let mut joined = ends.clone();
            joined[end] = other_ends[end].clone();
            if left.terms.is_empty() && right.terms.is_empty() && joined[0].value() <= joined[1].value() {
                ends = joined;
            } else {
                second = Some((other, other_ends));
            }
        }
        self.add_row(pattern, &row, &ends)?;
        second.map_or(Ok(()), |(row, ends)| self.add_row(pattern, &row, &ends))
    }

    fn add_row(&mut self, pattern: &mut Pattern<'t>, row: &Linear, ends: &Ends) -> Outcome {
        let (place, index) = (pattern.place, self.program.model.rows.len());
        if index == limits::ROWS {
            return self.past_limit(advice::too_many(place.node.span(), "rows", limits::ROWS));
        }
        self.step(ROW_STEPS, place.node)?;
        self.check_independent(row, pattern.chain)?;
        self.program.add_row(pattern.name.take(), place.level, &row.single_terms(), ends, Some(place.line));
        if let Some(follower) = place.follower {
            self.program.followers[follower].rows.push(index);
        }
        let mut nonzero = row.terms.iter().filter(|term| !term.coefficient.is_zero());
        if let (Some(term), None) = (nonzero.next(), nonzero.next()) {
            self.note_bounds(pattern, term, ends);
        }
        Ok(())
    }

    /// A row on one variable bounds it.
    fn note_bounds(&mut self, pattern: &mut Pattern, term: &Term, ends: &Ends) {
        let variable = term.variable as usize;
        let mut ends = ends.each_ref().map(|end| end / &term.coefficient);
        if term.coefficient.value() < 0.0 {
            ends.reverse();
        }
        let declaration = &mut self.declarations[variable];
        if declaration.has_default_lower {
            pattern.below_zero.note(variable, &ends, pattern.chain);
        }
        if self.program.model.variables[variable].level == pattern.place.level {
            for (bound, end) in declaration.bounds.iter_mut().zip(ends) {
                if bound.value().is_infinite() && end.value().abs() < limits::NO_BOUND {
                    *bound = end;
                }
            }
        }
    }

    /// A named follower sees the leader's variables and its own.
    pub(super) fn check_independent(&self, linear: &Linear, node: Node) -> Outcome {
        let Some(own) = self.follower.filter(|_| !self.doubts_blocks) else { return Ok(()) };
        for term in linear.terms.iter().filter(|term| !term.coefficient.is_zero()) {
            let variable = term.times.unwrap_or(term.variable) as usize;
            if let Some(other) = self.declarations[variable].follower.filter(|&other| other != own) {
                let [own, other] =
                    [own, other].map(|follower| excerpt(&self.program.followers[follower].name));
                let name = excerpt(&self.program.model.variables[variable].name);
                return Err(Fault::new(node.span(), format!("follower {own} uses {name}, which is {other}'s: that is a Nash game between followers"))
                    .help("Inducible solves followers that each see only the leader's variables and their own. If they decide together, write one follower. A limit on all of them can be a row of the leader's.")
                    .into());
            }
        }
        Ok(())
    }
}
