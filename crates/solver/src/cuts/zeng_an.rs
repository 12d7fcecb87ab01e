//! What the original method (Zeng and An, 2014) adds to a cut: the demand that its reply stay feasible.

use inducible_milp::engine::{HalfSpace, Implication, Terms, dot, merged};
use inducible_milp::{Limits, Problem, Stop, solve};

use crate::problem::standard_form::StandardForm;

/// An inequality on the leader's move that the integers of `reply` need and `point` breaks, if there is
/// one. By Farkas' lemma it is a sum of the follower's rows and bounds in which the real variables cancel.
pub fn demand(form: &StandardForm, point: &[f64], reply: &[f64]) -> Result<Option<Implication>, Stop> {
    let is_real = |term: &(usize, f64)| !form.is_integer(term.0);
    let bounds = form.followers.iter().map(|&variable| (variable, vec![(variable, 1.0)], Vec::new()));
    let rows = form.follower_rows.iter().map(|row| (row.quantity, row.own.clone(), row.link.clone()));

    let mut problem = Problem::default();
    let mut cancelling: Vec<Terms> = vec![Vec::new(); form.variables()];
    let mut inequalities = Vec::new();
    for (quantity, own, link) in rows.chain(bounds) {
        let (reals, integers): (Terms, Terms) = own.into_iter().partition(is_real);
        let sides = [(1.0, form.declared.upper[quantity]), (-1.0, form.declared.lower[quantity])];
        for (sign, side) in sides.into_iter().filter(|side| side.1.is_finite()) {
            let link: Terms = link.iter().map(|&(quantity, value)| (quantity, sign * value)).collect();
            let upper = sign * (side - dot(&integers, reply));
            let weight = problem.add_variable(upper - dot(&link, point), 0.0, 1.0, false);
            reals.iter().for_each(|&(variable, value)| cancelling[variable].push((weight, sign * value)));
            inequalities.push((link, upper));
        }
    }
    cancelling.into_iter().for_each(|terms| problem.add_row(terms, 0.0, 0.0));
    let weights = solve(&problem, &Limits::default())?.ok_or(Stop::Numerical)?.point;

    let (mut terms, mut upper) = (Vec::new(), 0.0);
    for ((link, side), weight) in inequalities.iter().zip(weights) {
        terms.extend(link.iter().map(|&(quantity, value)| (quantity, weight * value)));
        upper += weight * side;
    }
    let cut = Implication {
        conditions: Vec::new(),
        consequence: Some(HalfSpace::new(&form.matrix, merged(terms), upper)),
    };
    Ok(cut.consequence_fails(&form.matrix, point).then_some(cut))
}
