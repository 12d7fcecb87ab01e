//! Multiplying expressions out.

use super::state::{Evaluator, Outcome, Term, refuse};
use crate::limits;
use crate::program::building::ExactTerms;
use crate::scalar::Scalar;
use crate::text::error::Fault;
use crate::text::lexer::Symbol;
use crate::text::syntax::{Kind, Node};

/// An expression, multiplied out.
#[derive(Clone, Debug)]
pub(crate) struct Linear {
    /// Sorted, with none twice. Terms that cancel stay, as zeros.
    pub terms: Vec<Term>,
    /// Infinite only for a lone `inf` or `-inf`.
    pub constant: Scalar,
}

impl Linear {
    /// The sum of these expressions, each negated if its flag says so.
    pub fn sum(parts: &[(&Linear, bool)]) -> Linear {
        let mut sum = Linear { terms: Vec::new(), constant: Scalar::ZERO };
        for &(part, is_negated) in parts {
            let signed = |number: &Scalar| if is_negated { -number } else { number.clone() };
            sum.terms.extend(
                part.terms.iter().map(|term| Term { coefficient: signed(&term.coefficient), ..*term }),
            );
            sum.constant = &sum.constant + &signed(&part.constant);
        }
        merge(&mut sum.terms, 0);
        sum
    }

    /// The terms that are no products.
    pub fn single_terms(&self) -> ExactTerms {
        let single = self.terms.iter().filter(|term| term.times.is_none());
        single.map(|term| (term.variable as usize, term.coefficient.clone())).collect()
    }

    /// Refuses a coefficient that a double cannot stand for.
    pub fn check(&self, node: Node) -> Outcome {
        for Term { coefficient, .. } in &self.terms {
            if finite(coefficient, node)? == 0.0 && !coefficient.is_zero() {
                return Err(too_small(node).into());
            }
        }
        Ok(())
    }
}

pub(super) fn finite(number: &Scalar, node: Node) -> Result<f64, Fault> {
    match number.value() {
        value if value.is_finite() => Ok(value),
        value if value.is_nan() => Err(too_small(node)),
        _ => Err(Fault::new(node.span(), "the number is too large")
            .help("Numbers go up to about 1e308. For no bound, write inf.")),
    }
}

pub(super) fn too_small(node: Node) -> Fault {
    Fault::new(node.span(), "the number is too small to tell from zero").help("Write 0.")
}

/// Sorts the terms from this one on, and adds up those of one variable.
fn merge(terms: &mut Vec<Term>, from: usize) {
    terms[from..].sort_unstable_by_key(|term| (term.variable, term.times));
    let mut kept = from;
    for at in from + 1..terms.len() {
        if (terms[at].variable, terms[at].times) == (terms[kept].variable, terms[kept].times) {
            terms[kept].coefficient = &terms[kept].coefficient + &terms[at].coefficient;
        } else {
            kept += 1;
            terms.swap(kept, at);
        }
    }
    terms.truncate(kept + 1);
}

/// A sum that is being added up.
struct Total {
    constant: Scalar,
    /// Where its terms start.
    from: usize,
    /// With more terms than this it repeats its variables, so merging them frees most of its memory.
    crowded: usize,
}

impl<'t> Evaluator<'t> {
    pub fn linear(&mut self, node: Node<'t>) -> Outcome<Linear> {
        let from = self.terms.len();
        let constant = self.expression(node)?;
        if node.kind() != Kind::Infinite {
            finite(&constant, node)?;
        }
        merge(&mut self.terms, from);
        Ok(Linear { terms: self.terms.drain(from..).collect(), constant })
    }

    /// An expression with no variable, which is `what` in its statement.
    pub(super) fn constant(&mut self, node: Node<'t>, what: &str) -> Outcome<Scalar> {
        let from = self.terms.len();
        let constant = self.expression(node)?;
        if self.terms.len() > from {
            let help = "Use numbers and params here. A relation between variables is a row, such as y <= 2x.";
            return refuse(node, &format!("{what} cannot depend on a variable"), help);
        }
        if !matches!((&constant, node.kind()), (Scalar::Whole(_), _) | (_, Kind::Infinite)) {
            finite(&constant, node)?;
        }
        Ok(constant)
    }

    /// Returns the constant, and leaves the terms at the end of `self.terms`.
    fn expression(&mut self, node: Node<'t>) -> Outcome<Scalar> {
        self.step(1, node)?;
        match node.kind() {
            Kind::Token(Symbol::Number) => self.literal(node),
            Kind::NAME | Kind::Indexed => self.reference(node),
            Kind::Infinite => Ok(if node.is_negated() { Scalar::NEG_INFINITY } else { Scalar::INFINITY }),
            Kind::Group => self.expression(node.first()),
            Kind::Product => self.product(node),
            Kind::Terms => {
                let (mut total, mut negative) = (self.total(), false);
                for child in node.children() {
                    if child.kind().is_sign() {
                        self.step(1, node)?;
                        negative ^= child.kind() == Kind::Token(Symbol::Minus);
                    } else {
                        self.add(&mut total, child, std::mem::take(&mut negative))?;
                    }
                }
                Ok(total.constant)
            }
            Kind::Sum => {
                let (mut total, summand) = (self.total(), node.first());
                self.each(node.last(), &mut |this| this.add(&mut total, summand, false))?;
                Ok(total.constant)
            }
            Kind::Token(Symbol::Quoted) => refuse(node, "this is a set's element, not a number", ""),
            Kind::Tuple => {
                refuse(node, "a tuple is not a number", "An index has no brackets of its own: write x[i, j].")
            }
            Kind::Range | Kind::Braces => refuse(node, "a set is not a number", ""),
            _ => refuse(node, "a condition is not a number", ""),
        }
    }

    fn literal(&mut self, node: Node) -> Outcome<Scalar> {
        let read = || Scalar::from_literal(node.text());
        let is_repeated = self.depth > 0 && node.span().len() > 1;
        let number = if is_repeated {
            self.literals.entry(node.span().start).or_insert_with(read).clone()
        } else {
            read()
        };
        if matches!(number, Scalar::Rounded(_)) { self.calculated(number, node) } else { Ok(number) }
    }

    /// Takes note of what a result has cost, and of its being rounded.
    fn calculated(&mut self, number: Scalar, node: Node) -> Outcome<Scalar> {
        if let Scalar::Rounded(_) = number {
            self.step(50, node)?;
            let digits = limits::DIGITS;
            self.warn(
                format!("A number here has more than {digits} digits, so it is rounded to about 16."),
                None,
            );
        }
        self.step(number.weight(), node)?;
        Ok(number)
    }

    fn total(&self) -> Total {
        Total {
            constant: Scalar::ZERO,
            from: self.terms.len(),
            crowded: self.terms.len() + 4 * limits::VARIABLES,
        }
    }

    fn add(&mut self, total: &mut Total, summand: Node<'t>, negative: bool) -> Outcome {
        let from = self.terms.len();
        let mut constant = self.expression(summand)?;
        if negative {
            constant = -&constant;
            self.scale(from, &Scalar::Whole(-1), summand)?;
        }
        if !constant.is_zero() {
            total.constant = self.calculated(&total.constant + &constant, summand)?;
        }
        if self.terms.len() > total.crowded {
            merge(&mut self.terms, total.from);
            total.crowded = total.crowded.max(2 * self.terms.len());
        }
        Ok(())
    }

    fn scale(&mut self, from: usize, factor: &Scalar, node: Node) -> Outcome {
        // Brackets within brackets scale the same terms again and again.
        let is_many = self.terms.len() > from + 1;
        for at in from..self.terms.len() {
            let scaled = self.calculated(&self.terms[at].coefficient * factor, node)?;
            if is_many {
                self.spend(1 + scaled.weight(), node)?;
            }
            self.terms[at].coefficient = scaled;
        }
        Ok(())
    }

    fn product(&mut self, node: Node<'t>) -> Outcome<Scalar> {
        let from = self.terms.len();
        // The constant factors, apart from the constant of those that have variables.
        let (mut factor, mut constant) = (Scalar::ONE, Scalar::ONE);
        let mut operator = None;
        for child in node.children() {
            if let Kind::Token(symbol @ (Symbol::Times | Symbol::Divide | Symbol::Plus | Symbol::Minus)) =
                child.kind()
            {
                self.step(usize::from(symbol.is_sign()), node)?;
                match symbol {
                    Symbol::Plus => {}
                    Symbol::Minus => factor = -&factor,
                    _ => operator = Some(symbol),
                }
                continue;
            }
            let middle = self.terms.len();
            let next = self.expression(child)?;
            let span = || node.span().start..child.span().end;
            match (operator.take(), self.terms.len() > middle) {
                (Some(Symbol::Divide), true) => {
                    return Err(Fault::new(span(), "dividing by a variable is not linear")
                        .help("Only a number or a param can divide. Multiply both sides out, if the sign is known.")
                        .into());
                }
                (Some(Symbol::Divide), _) if next.is_zero() => {
                    return Err(Fault::new(span(), "division by zero").into());
                }
                (Some(Symbol::Divide), _) => factor = self.calculated(&factor / &next, node)?,
                (_, false) if factor == Scalar::ONE => factor = next,
                (_, false) => factor = self.calculated(&factor * &next, node)?,
                (_, true) if middle == from => constant = next,
                (operator, true) => {
                    let left = Linear { terms: self.terms.drain(from..middle).collect(), constant };
                    let right = Linear { terms: self.terms.drain(from..).collect(), constant: next };
                    constant = self.multiply([left, right], node, span(), operator.is_some())?;
                }
            }
        }
        self.scale(from, &factor, node)?;
        Ok(&constant * &factor)
    }

    /// The product of two expressions that both have variables.
    fn multiply(
        &mut self,
        mut factors: [Linear; 2],
        node: Node,
        span: std::ops::Range<usize>,
        has_sign: bool,
    ) -> Outcome<Scalar> {
        factors.iter_mut().for_each(|factor| merge(&mut factor.terms, 0));
        let [left, right] = &factors;
        for (a, b) in left.terms.iter().flat_map(|a| right.terms.iter().map(move |b| (a, b))) {
            let (variable, times) = self.check_product(a, b, span.clone(), has_sign)?;
            let coefficient = self.calculated(&a.coefficient * &b.coefficient, node)?;
            // Each becomes several hidden variables and rows.
            self.spend(100, node)?;
            self.terms.push(Term { variable, times: Some(times), coefficient });
        }
        for (own, other) in
            [(left, right), (right, left)].into_iter().filter(|(_, other)| !other.constant.is_zero())
        {
            let from = self.terms.len();
            self.terms.extend_from_slice(&own.terms);
            self.scale(from, &other.constant, node)?;
        }
        Ok(&left.constant * &right.constant)
    }
}
