//! Prices: the product of a leader's variable and a follower's, made linear.
//!
//! The integer factor is written in binary digits, and each digit's product with the other factor is a hidden
//! variable of the follower's, held by its McCormick rows. At any point within the bounds, these rows leave
//! each hidden variable exactly one value. So the follower's choices are what they were.

use std::collections::HashMap;
use std::ops::Range;

use dashu_ratio::RBig;

use super::expressions::Linear;
use super::state::{Evaluator, Outcome, Stop, Term};
use crate::program::building::Ends;
use crate::program::product::Helper;
use crate::scalar::Scalar;
use crate::text::advice;
use crate::text::error::{Fault, excerpt};
use crate::text::syntax::Node;
use crate::{Kind, Level, limits};

/// An integer with more values than this has digits whose weights no LP can tell apart.
const WIDEST: i64 = 1 << 30;

/// The hidden variables so far: an integer's digits, and a digit's product with a variable.
#[derive(Default)]
pub(super) struct Expansions {
    digits: HashMap<usize, Vec<usize>>,
    products: HashMap<(usize, usize), usize>,
}

impl<'t> Evaluator<'t> {
    /// The leader's variable and the follower's, if two terms may be multiplied.
    pub(super) fn check_product(
        &self,
        a: &Term,
        b: &Term,
        span: Range<usize>,
        has_sign: bool,
    ) -> Outcome<(u32, u32)> {
        let refusal = |message: &str, help: String| Err(Fault::new(span, message).help(help).into());
        let missing_sign = if has_sign { "" } else { "Is a + or a - missing between them? " };
        if !self.allows_products {
            let help = "Only an objective can hold a product, of a leader's variable and a follower's.";
            return refusal("a product of two variables is not linear", format!("{missing_sign}{help}"));
        }
        if self.doubts_blocks {
            return Err(Stop::Reported);
        }
        let variables = &self.program.model.variables;
        let mut pair = [a.variable as usize, b.variable as usize];
        if variables[pair[0]].level == Level::Follower {
            pair.reverse();
        }
        let [leader, follower] = pair.map(|variable| excerpt(&variables[variable].name));
        let level = variables[pair[0]].level;
        let price = "An objective can multiply one of the leader's variables by one of the follower's, as a price times a quantity.";
        if a.times.or(b.times).is_some() {
            return refusal("a product of three variables is not linear", format!("{missing_sign}{price}"));
        }
        if level == variables[pair[1]].level {
            let cause = if pair[0] == pair[1] {
                "The square is quadratic.".to_owned()
            } else {
                format!("Both are the {}'s, so it is quadratic.", level.name())
            };
            return refusal(
                "a product of two variables is not linear",
                format!("{missing_sign}{cause} {price}"),
            );
        }
        if !pair.iter().any(|&variable| variables[variable].is_integer()) {
            return refusal(
                "a product of two real variables is not linear",
                format!(
                    "{missing_sign}One of {leader} and {follower} must be integer. For a price in whole cents, declare {leader} integer and write {leader}*{follower}/100."
                ),
            );
        }
        let is_unbounded =
            |variable: usize| self.declarations[variable].bounds.iter().any(|end| end.value().is_infinite());
        if let Some((_, name)) =
            pair.into_iter().zip([&leader, &follower]).find(|(variable, _)| is_unbounded(*variable))
        {
            return refusal(
                &format!(
                    "a product of two variables is not linear unless both have bounds, and {name} lacks one"
                ),
                format!("{missing_sign}Declare {name} with a range, as in [0, 100]."),
            );
        }
        if pair.iter().all(|&variable| self.whole_values(variable).is_none()) {
            return refusal(
                "the integer in this product has too many values",
                "It may have about a billion. Narrow its range, or count in a larger unit.".to_owned(),
            );
        }
        Ok((pair[0] as u32, pair[1] as u32))
    }

    /// An integer's least value, and the number of binary digits that count up from there.
    fn whole_values(&self, variable: usize) -> Option<(i64, u32)> {
        let [lower, upper] = &self.declarations[variable].bounds;
        let (least, most) =
            (i64::try_from(RBig::ceil(&lower.exact()?)).ok()?, i64::try_from(upper.exact()?.floor()).ok()?);
        let fits = self.program.model.variables[variable].is_integer() && most - least < WIDEST;
        fits.then(|| (least, i64::BITS - (most - least).max(0).leading_zeros()))
    }

    /// The same sum with hidden variables in place of its products.
    pub(super) fn linearise(
        &mut self,
        mut sum: Linear,
        expansions: &mut Expansions,
        node: Node,
    ) -> Outcome<Linear> {
        let products: Vec<_> = sum.terms.extract_if(.., |term| term.times.is_some()).collect();
        let mut parts = Linear { terms: Vec::new(), constant: Scalar::ZERO };
        for term in products.iter().filter(|term| !term.coefficient.is_zero()) {
            let (leader, follower) = (term.variable as usize, term.times.unwrap_or_default() as usize);
            // The follower's digits leave the leader's move, and so every cut, in the user's own variables.
            let (integer, other) =
                if self.whole_values(follower).is_some() { (follower, leader) } else { (leader, follower) };
            let (least, count) = self.whole_values(integer).unwrap_or_default();
            let mut add = |variable: usize, weight: i64| {
                let coefficient = &term.coefficient * &Scalar::Whole(weight);
                parts.terms.push(Term { variable: variable as u32, times: None, coefficient });
            };
            add(other, least);
            let digits =
                expansions.digits.entry(integer).or_insert_with(|| self.digits(integer, least, count));
            for (place, &digit) in digits.iter().enumerate() {
                add(
                    *expansions
                        .products
                        .entry((digit, other))
                        .or_insert_with(|| self.mccormick(digit, other)),
                    1 << place,
                );
            }
            let model = &self.program.model;
            if model.variables.len() > limits::VARIABLES || model.rows.len() > limits::ROWS {
                let (what, limit) = if model.rows.len() > limits::ROWS {
                    ("rows", limits::ROWS)
                } else {
                    ("variables", limits::VARIABLES)
                };
                self.past_limit(
                    advice::too_many(node.span(), what, limit).after("with its products made linear, "),
                )?;
            }
        }
        Ok(Linear::sum(&[(&sum, false), (&parts, false)]))
    }

    fn digits(&mut self, integer: usize, least: i64, count: u32) -> Vec<usize> {
        if (least, count) == (0, 1) {
            return vec![integer];
        }
        let crate::Variable { name, level, .. } = self.program.model.variables[integer].clone();
        let mut terms = vec![(integer, Scalar::ONE)];
        for place in 0..count {
            let helper = Helper::Digit { of: integer, least: least as f64, place };
            let digit = self.add_helper(
                helper,
                format!("{name}.digit{place}"),
                level,
                Kind::Binary,
                &[Scalar::ZERO, Scalar::ONE],
            );
            terms.push((digit, Scalar::Whole(-(1 << place))));
        }
        if count > 0 {
            self.program.add_row(None, level, &terms, &[Scalar::Whole(least), Scalar::Whole(least)], None);
        }
        terms[1..].iter().map(|&(digit, _)| digit).collect()
    }

    /// A variable w that equals a binary b times a variable v in [l, u].
    fn mccormick(&mut self, b: usize, v: usize) -> usize {
        let [l, u] = self.declarations[v].bounds.clone();
        let bounds = [
            if l.value() < 0.0 { l.clone() } else { Scalar::ZERO },
            if u.value() > 0.0 { u.clone() } else { Scalar::ZERO },
        ];
        let name =
            format!("{}*{}", self.program.model.variables[b].name, self.program.model.variables[v].name);
        let w = self.add_helper(Helper::Product(b, v), name, Level::Follower, Kind::Real, &bounds);
        let mut add = |end: &Scalar, with_v: bool, is_upper: bool| {
            // w − end·b against 0, or w − v − end·b against −end.
            let mut terms = vec![(b, -end), (w, Scalar::ONE)];
            if with_v {
                terms.insert(usize::from(b < v), (v, Scalar::Whole(-1)));
            }
            let side = if with_v { -end } else { Scalar::ZERO };
            let sides = if is_upper { [Scalar::NEG_INFINITY, side] } else { [side, Scalar::INFINITY] };
            // With an end of 0, the first kind is one of w's bounds.
            if with_v || !end.is_zero() {
                self.program.add_row(None, Level::Follower, &terms, &sides, None);
            }
        };
        add(&l, false, false);
        add(&u, false, true);
        add(&u, true, false);
        add(&l, true, true);
        w
    }

    fn add_helper(&mut self, helper: Helper, name: String, level: Level, kind: Kind, bounds: &Ends) -> usize {
        self.program.prices.iter_mut().for_each(|prices| prices.helpers.push(helper));
        self.program.add_variable(name, level, kind, bounds, None);
        self.program.model.variables.len() - 1
    }
}
