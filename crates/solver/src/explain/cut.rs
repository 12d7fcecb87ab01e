//! The paper's cut, in words.

use inducible_milp::engine::{Terms, dot};
use inducible_model::{Reading, format};

use crate::api::trace::{Cut, Inequality};
use crate::cuts::projection::projection;
use crate::explain::steps::Narrator;
use crate::explain::words::{MOST_NAMES, assignments};

/// A condition with more inequalities than this is named, not spelled out.
const MOST_CONDITIONS: usize = 4;

impl Narrator<'_> {
    pub fn cut(&self, reply: &[f64]) -> Cut {
        let (model, values) = (self.program.model(), self.point(reply));
        let is_declared = |variable: usize| variable < self.program.visible_variables();
        let integers: Vec<usize> =
            self.form.integer_followers().filter(|&variable| is_declared(variable)).collect();
        let own: Terms =
            model.follower.terms.iter().copied().filter(|term| self.form.is_follower(term.0)).collect();
        let has_products = !own.iter().all(|term| is_declared(term.0));
        let sign = model.follower.sense.sign();
        let consequence = (!has_products && own.iter().all(|term| self.form.is_integer(term.0))).then(|| {
            let cost = own.iter().map(|&(variable, value)| (variable, sign * value)).collect();
            self.tidy((cost, sign * dot(&own, &values)), true)
        });
        let condition = self.condition(&values);

        let played = assignments(model, &integers, &values);
        let with = if integers.is_empty() { String::new() } else { format!(" with {played}") };
        let when = match &condition {
            Some(condition) if condition.is_empty() => "always".to_owned(),
            Some(condition) => {
                condition.iter().map(|inequality| self.spell(inequality)).collect::<Vec<_>>().join(", ")
            }
            None if integers.is_empty() => "the follower has a reply".to_owned(),
            None => format!("the follower can play {played}"),
        };
        let as_good = match &consequence {
            Some(consequence) if consequence.terms.len() <= 2 * MOST_NAMES => self.spell(consequence),
            _ => {
                let is_short = own.len() <= MOST_NAMES && !has_products;
                let gain = if is_short {
                    format::expression(model, &own)
                } else {
                    "the follower's objective".to_owned()
                };
                format!("{gain} {} its best{with}", if sign > 0.0 { '≤' } else { '≥' })
            }
        };
        let unharmed = || {
            let rows = if self.form.coupling_rows().next().is_some() { " or breaks its rows" } else { "" };
            format!("reply{with} is worse for the leader{rows}")
        };
        let then = match self.program.reading() {
            Reading::Pessimistic if own.is_empty() => format!("no {}", unharmed()),
            Reading::Pessimistic => format!("{as_good}, and no equally good {}", unharmed()),
            _ => as_good,
        };
        let text = format!("[{when}] {} [{then}]", if self.unconditional { "and" } else { "⇒" });
        Cut {
            reply: integers.iter().map(|&variable| (variable, values[variable])).collect(),
            condition,
            // A pessimistic cut also speaks of ties, which no one inequality does.
            consequence: consequence.filter(|_| self.program.reading() != Reading::Pessimistic),
            text,
        }
    }

    /// The leader's moves that allow the integers of `values`, if they have a short description.
    fn condition(&self, values: &[f64]) -> Option<Vec<Inequality>> {
        let mut merged: Vec<Inequality> = Vec::new();
        for new in projection(self.program, values)?.into_iter().map(|row| self.tidy(row, true)) {
            match merged.iter_mut().find(|old| old.terms == new.terms) {
                Some(old) => (old.lower, old.upper) = (old.lower.max(new.lower), old.upper.min(new.upper)),
                None => merged.push(new),
            }
        }
        let is_short = merged.len() <= MOST_CONDITIONS
            && merged.iter().all(|inequality| inequality.terms.len() <= MOST_NAMES);
        is_short.then_some(merged)
    }
}
