//! Scaled-reply cuts. A reply that is far better than the point's own is still better with its real variables
//! scaled back towards zero, and then it fits at many more moves. The further it is scaled back the worse
//! the point's own reply must be, so the cut's conditions hold both the move and the follower's cost.
//!
//! Every way out of such a cut lies far from the point, whereas a reply rule can be left by a tiny step. These
//! cuts alone would never close the last gap, so they only ever stand in for a rule.

use inducible_milp::engine::{HalfSpace, Implication, Terms, dot, negated};

use crate::problem::standard_form::StandardForm;
use crate::tolerance::{SAFE_GAINS, SCALED_REPLY_ROOM};

/// The scaled reply keeps this share of its advantage, so that it is strictly better.
const LEAD: f64 = 0.02;
/// A reply is worth scaling if its advantage is this share of what its real variables gain.
const LEAST_ADVANTAGE: f64 = 0.1;

/// A cut that `point` breaks, if the scaled `reply` fits there.
pub fn cut(form: &StandardForm, point: &[f64], reply: &[f64]) -> Option<Implication> {
    let (matrix, declared, cost) = (&form.matrix, &form.declared, form.follower_cost);
    let reals = || form.followers.iter().copied().filter(|&variable| !form.is_integer(variable));
    let mut rest = reply.to_vec();
    for variable in reals() {
        rest[variable] = 0f64.max(declared.lower[variable]).min(declared.upper[variable]);
    }
    matrix.evaluate(&mut rest);
    let (gain, advantage) = (rest[cost] - reply[cost], point[cost] - reply[cost]);
    if !SAFE_GAINS.contains(&gain) || advantage < LEAST_ADVANTAGE * gain {
        return None;
    }

    // The scaled reply lies `base + slope · cost` of the way from `rest` to `reply`.
    let rest_is_better = point[cost] > rest[cost] + 0.5 * LEAD * advantage;
    let (base, slope) =
        if rest_is_better { (0.0, 0.0) } else { ((rest[cost] + LEAD * advantage) / gain, -1.0 / gain) };
    let rows = form.follower_rows.iter().map(|row| (row.quantity, row.link.as_slice()));
    let mut conditions: Vec<(Terms, f64)> = Vec::new();
    let (mut least_cost, mut most_cost) = (f64::NEG_INFINITY, f64::INFINITY);
    for (quantity, link) in rows.chain(reals().map(|variable| (variable, &[][..]))) {
        let rise = reply[quantity] - rest[quantity];
        let start = rest[quantity] - dot(link, &rest) + rise * base;
        let (lower, upper, rate) =
            (declared.lower[quantity] - start, declared.upper[quantity] - start, rise * slope);
        let mut terms = link.to_vec();
        terms.extend((rate != 0.0).then_some((cost, rate)));
        if !(lower + SCALED_REPLY_ROOM..=upper - SCALED_REPLY_ROOM).contains(&dot(&terms, point)) {
            // A constant may sit on its side.
            if !terms.is_empty() || lower > 0.0 || upper < 0.0 {
                return None;
            }
        } else if !link.is_empty() {
            conditions.extend([(negated(&terms), -lower), (terms, upper)]);
        } else if rate != 0.0 {
            least_cost = least_cost.max((lower / rate).min(upper / rate));
            most_cost = most_cost.min((lower / rate).max(upper / rate));
        }
    }
    conditions.extend([(vec![(cost, 1.0)], most_cost), (vec![(cost, -1.0)], -least_cost)]);
    let finite = conditions.into_iter().filter(|condition| condition.1.is_finite());
    Some(Implication {
        conditions: finite
            .map(|(terms, upper)| HalfSpace::new(matrix, terms, upper).sharing_edge())
            .collect(),
        consequence: rest_is_better.then(|| HalfSpace::new(matrix, vec![(cost, 1.0)], rest[cost])),
    })
}
