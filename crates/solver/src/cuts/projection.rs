//! The projection of an integer reply: the leader's moves that allow it, by Fourier–Motzkin elimination of
//! the follower's real variables. The searches never need it whole. It is worked out to be shown.

use inducible_milp::engine::{Terms, add_multiple, dot};
use inducible_model::{Level, Program};

use crate::tolerance::SHORT_SUM;

/// Elimination can square the number of rows at each step, so it gives up beyond this.
const MOST_ROWS: usize = 200;

/// `terms ≤ upper` in the model's units.
pub type Upper = (Terms, f64);

/// The rows that a move must satisfy for the integers of `reply`, less those that the leader's bounds see to.
pub fn projection(program: &Program, reply: &[f64]) -> Option<Vec<Upper>> {
    let variables = &program.model().variables[..program.visible_variables()];
    let is_followers = |variable: usize| variables[variable].level == Level::Follower;
    let is_played = |variable: usize| is_followers(variable) && variables[variable].is_integer();
    let reals = (0..variables.len()).filter(|&variable| is_followers(variable) && !is_played(variable));
    let bounds = reals
        .clone()
        .map(|variable| (vec![(variable, 1.0)], variables[variable].lower, variables[variable].upper));
    let own_rows =
        program.model().rows[..program.visible_rows()].iter().filter(|row| row.level == Level::Follower);

    let mut rows: Vec<Upper> = Vec::new();
    for (terms, lower, upper) in own_rows.map(|row| (row.terms.clone(), row.lower, row.upper)).chain(bounds) {
        let (played, open): (Terms, Terms) = terms.into_iter().partition(|term| is_played(term.0));
        for (sign, side) in [(1.0, upper), (-1.0, lower)].into_iter().filter(|side| side.1.is_finite()) {
            rows.push((add_multiple(&[], sign, &open), sign * (side - dot(&played, reply))));
        }
    }
    for variable in reals {
        rows = eliminate(rows, variable)?;
    }
    rows.retain(|(terms, upper)| {
        let most = |&(index, value): &(usize, f64)| {
            value * if value > 0.0 { variables[index].upper } else { variables[index].lower }
        };
        !terms.is_empty() && terms.iter().map(most).sum::<f64>() > upper + SHORT_SUM * upper.abs()
    });
    Some(rows)
}

fn eliminate(rows: Vec<Upper>, variable: usize) -> Option<Vec<Upper>> {
    let coefficient = |row: &Upper| row.0.iter().find(|term| term.0 == variable).map_or(0.0, |term| term.1);
    let (mut kept, rest): (Vec<Upper>, Vec<Upper>) =
        rows.into_iter().partition(|row| coefficient(row) == 0.0);
    let (above, below): (Vec<Upper>, Vec<Upper>) = rest.into_iter().partition(|row| coefficient(row) > 0.0);
    if kept.len() + above.len() * below.len() > MOST_ROWS {
        return None;
    }
    for (high, low) in above.iter().flat_map(|high| below.iter().map(move |low| (high, low))) {
        let factor = -coefficient(high) / coefficient(low);
        kept.push((add_multiple(&high.0, factor, &low.0), high.1 + factor * low.1));
    }
    kept.retain(|row| !row.0.is_empty());
    Some(kept)
}
