//! Turns one reply into a cut that is linear in the model's own variables.
//!
//! The reply's real variables that lie between their bounds are solved from as many tight rows. That gives
//! a *reply rule*, affine in the leader's move. Wherever the rule is feasible the follower can play it, so
//! its cost bounds the follower's. With no real variable the rule is the reply itself.
//!
//! A hidden product of a price's digit and a quantity follows its tangent at the reply. Where the rule keeps the
//! quantity constant, that is the product itself, so one cut serves for all prices.
//!
//! In the pessimistic reading, a rule that costs the follower no more must not harm the leader either.

use inducible_milp::engine::{
    Bounds, HalfSpace, Implication, Terms, add_multiple, dot, feasibility_tolerance, merged, negated,
};

use crate::problem::objection::{Dispute, Objection};
use crate::problem::standard_form::StandardForm;
use crate::tolerance::{SAME_COEFFICIENT, SMALLEST_PIVOT, TIGHT};

/// What the follower's integer variables are in a rule.
#[derive(Clone, Copy, PartialEq)]
pub enum Integers {
    /// The reply's: the paper's cut.
    Fixed,
    /// A point's own, shifted by the step from the disputed point to the reply. Such a cut removes a whole strip,
    /// however long. With no step it is the paper's tightening.
    Shifted,
}

/// `lower ≤ unknowns + known ≤ upper`, with the reply's constants moved into the sides.
struct Equation {
    /// Over the variables still to be solved for.
    unknowns: Terms,
    /// Over the quantities that the rule depends on.
    known: Terms,
    lower: f64,
    upper: f64,
    /// The side that the reply meets, while the row can still serve as a pivot.
    tight: Option<f64>,
}

impl Equation {
    fn coefficient(&self, variable: usize) -> Option<f64> {
        self.unknowns.iter().find(|term| term.0 == variable).map(|term| term.1)
    }

    /// Removes `variable`, given that `pivot` equals `side`.
    fn eliminate(&mut self, variable: usize, pivot: &Equation, side: f64) {
        if let Some((own, other)) = self.coefficient(variable).zip(pivot.coefficient(variable)) {
            let factor = -own / other;
            self.unknowns = add_multiple(&self.unknowns, factor, &pivot.unknowns);
            self.unknowns.retain(|term| term.0 != variable);
            self.known = add_multiple(&self.known, factor, &pivot.known);
            self.shift(factor * side);
        }
    }

    fn shift(&mut self, amount: f64) {
        self.lower += amount;
        self.upper += amount;
        self.tight = self.tight.map(|side| side + amount);
    }
}

/// The cut of the rule through the dispute's reply, if the dispute's point clearly violates its consequence. If
/// not, the objection is within tolerance.
///
/// The reply was found within `limits`, whose tight sides give the rule. Conditions that hold throughout `within`
/// are left out.
pub fn violated_cut(
    form: &StandardForm,
    dispute: Dispute,
    integers: Integers,
    limits: &Bounds,
    within: &Bounds,
) -> Option<Implication> {
    let (mut rows, mut lowered) = equations(form, dispute, integers, limits);
    while let Some((index, variable, side)) = next_pivot(&rows) {
        let pivot = rows.swap_remove(index);
        rows.iter_mut().chain([&mut lowered]).for_each(|row| row.eliminate(variable, &pivot, side));
    }
    let (matrix, Dispute { objection, point, reply }) = (&form.matrix, dispute);
    // What no tight row determines goes the way of the integers.
    for row in rows.iter_mut().chain([&mut lowered]) {
        row.shift(-dot(&row.unknowns, reply));
        if integers == Integers::Shifted {
            row.shift(dot(&row.unknowns, point));
            row.known = add_multiple(&row.known, 1.0, &row.unknowns);
        }
    }

    let sides = rows.iter().filter(|row| !row.known.is_empty()).flat_map(|row| {
        let upper = row.upper.is_finite().then(|| (row.known.clone(), row.upper));
        upper.into_iter().chain(row.lower.is_finite().then(|| (negated(&row.known), -row.lower)))
    });
    let open = sides.filter(|(terms, upper)| most(terms, within) > upper + feasibility_tolerance(*upper));
    let conditions = tightest(open.map(|(terms, upper)| HalfSpace::new(matrix, terms, upper)));
    // At the rule, the form that the objection lowers is `known − upper`.
    let (threshold, least) = match (objection, integers) {
        (Objection::Breaks { least, .. }, _) => (Vec::new(), least),
        (Objection::Better { cost }, Integers::Fixed) => (vec![(cost, 1.0)], 0.0),
        _ => (matrix.form(objection.form()).to_vec(), 0.0),
    };
    let (excess, upper) = (add_multiple(&threshold, -1.0, &lowered.known), -lowered.upper - least);
    let cut = Implication { conditions, consequence: Some(HalfSpace::new(matrix, excess, upper)) };
    if !cut.consequence_fails(matrix, point) {
        return None;
    }
    Some(Implication { consequence: cut.consequence.filter(|side| !side.terms.is_empty()), ..cut })
}

/// What the rule must satisfy, and the form that the objection lowers.
fn equations(
    form: &StandardForm,
    dispute: Dispute,
    integers: Integers,
    limits: &Bounds,
) -> (Vec<Equation>, Equation) {
    let (matrix, declared, Dispute { objection, point, reply }) = (&form.matrix, &form.declared, dispute);
    let meets = |quantity: usize, sides: [f64; 2]| {
        let give = TIGHT * feasibility_tolerance(matrix.magnitude(&[(quantity, 1.0)], reply));
        sides.into_iter().find(|side| (reply[quantity] - side).abs() <= give)
    };
    let tight = |quantity: usize| meets(quantity, [limits.upper[quantity], limits.lower[quantity]]);
    // A real variable at a bound takes the bound itself, without the reply's rounding error.
    let mut constants: Vec<Option<f64>> = vec![None; form.variables()];
    for &variable in &form.followers {
        constants[variable] = match form.is_integer(variable) {
            true => (integers == Integers::Fixed).then_some(reply[variable]),
            false => tight(variable),
        };
    }
    form.digit_products.iter().for_each(|&[product, ..]| constants[product] = None);
    let equation =
        |own: &[(usize, f64)], link: &[(usize, f64)], lower: f64, upper: f64, tight: Option<f64>| {
            let mut equation = Equation { unknowns: Vec::new(), known: link.to_vec(), lower, upper, tight };
            for &(variable, value) in own {
                match constants[variable] {
                    Some(constant) => equation.shift(-value * constant),
                    None if form.is_integer(variable) => {
                        equation.known.push((variable, value));
                        equation.shift(-value * (reply[variable] - point[variable]));
                    }
                    None => equation.unknowns.push((variable, value)),
                }
            }
            Equation { known: merged(equation.known), ..equation }
        };
    let limit = |quantity: usize, own: &[(usize, f64)], link: &[(usize, f64)]| {
        let (lower, upper) = (declared.lower[quantity], declared.upper[quantity]);
        if integers == Integers::Fixed || own.iter().any(|term| !form.is_integer(term.0)) {
            return equation(own, link, lower, upper, tight(quantity));
        }
        // A step can break only the side that it moves towards.
        let rise: f64 =
            own.iter().map(|&(variable, value)| value * (reply[variable] - point[variable])).sum();
        let lower = if rise < -feasibility_tolerance(0.0) { lower - rise } else { f64::NEG_INFINITY };
        let upper = if rise > feasibility_tolerance(0.0) { upper - rise } else { f64::INFINITY };
        equation(&[], &[(quantity, 1.0)], lower, upper, None)
    };

    let mut rows: Vec<Equation> =
        form.follower_rows.iter().map(|row| limit(row.quantity, &row.own, &row.link)).collect();
    let moving = form.followers.iter().filter(|&&variable| constants[variable].is_none());
    rows.extend(moving.map(|&variable| limit(variable, &[(variable, 1.0)], &[])));
    if objection.is_tie() {
        let (cost, terms) = (form.follower_cost, matrix.form(form.follower_cost));
        let tight = meets(cost, [point[cost]; 2]).map(|_| 0.0);
        rows.push(equation(terms, &negated(terms), f64::NEG_INFINITY, 0.0, tight));
    }
    let (own, link): (Terms, Terms) =
        matrix.form(objection.form()).iter().partition(|term| form.is_follower(term.0));
    let mut lowered = equation(&own, &link, 0.0, 0.0, None);
    for &[product, digit, factor] in &form.digit_products {
        let (set, quantity) = (reply[digit].round(), constants[factor].unwrap_or(reply[factor]));
        let own = merged(vec![(factor, -set), (product, form.units[product] / form.units[factor])]);
        let tangent =
            equation(&own, &merged(vec![(digit, -quantity)]), -set * quantity, -set * quantity, None);
        rows.iter_mut().chain([&mut lowered]).for_each(|row| row.eliminate(product, &tangent, tangent.upper));
    }
    (rows, lowered)
}

/// Of conditions that differ only in their side, the one that implies the others.
fn tightest(conditions: impl Iterator<Item = HalfSpace>) -> Vec<HalfSpace> {
    let is_same = |(a, b): (&(usize, f64), &(usize, f64))| {
        a.0 == b.0 && (a.1 - b.1).abs() <= SAME_COEFFICIENT * a.1.abs()
    };
    let mut kept: Vec<HalfSpace> = Vec::new();
    for new in conditions {
        let is_parallel = |old: &&mut HalfSpace| {
            old.terms.len() == new.terms.len() && old.terms.iter().zip(&new.terms).all(is_same)
        };
        match kept.iter_mut().find(is_parallel) {
            Some(old) if new.upper < old.upper => *old = new,
            Some(_) => {}
            None => kept.push(new),
        }
    }
    kept
}

/// A tight row, a variable to solve it for, and its side. Equalities go first, since any other choice
/// would leave them as conditions that hold almost nowhere.
fn next_pivot(rows: &[Equation]) -> Option<(usize, usize, f64)> {
    let candidates = rows.iter().enumerate().filter_map(|(index, row)| {
        let side = row.tight?;
        let &(variable, value) = row.unknowns.iter().max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()))?;
        (value.abs() > SMALLEST_PIVOT).then_some((index, variable, side, row.lower == row.upper, value.abs()))
    });
    let best = candidates.max_by(|a, b| a.3.cmp(&b.3).then(a.4.total_cmp(&b.4)));
    best.map(|(index, variable, side, ..)| (index, variable, side))
}

fn most(terms: &[(usize, f64)], bounds: &Bounds) -> f64 {
    terms
        .iter()
        .map(|&(quantity, value)| {
            value * if value > 0.0 { bounds.upper[quantity] } else { bounds.lower[quantity] }
        })
        .sum()
}
