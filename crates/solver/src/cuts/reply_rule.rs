//! Turns one reply into a cut that is linear in the model's own variables.
//!
//! The reply's real variables that lie between their bounds are solved from as many tight rows. That gives
//! a *reply rule*, affine in the leader's move. Wherever the rule is feasible the follower can play it, so
//! its cost bounds the follower's. With no real variable the rule is the reply itself.

use inducible_milp::engine::{
    Bounds, HalfSpace, Implication, Terms, add_multiple, feasibility_tolerance, merged, negated,
};

use crate::problem::standard_form::StandardForm;

/// A row counts as tight, and a variable as at its bound, within this many tolerances.
const TIGHT: f64 = 4.0;
/// A pivot smaller than this beside its row would give a rule too steep to trust.
const SMALLEST_PIVOT: f64 = 1e-7;

/// What the follower's integer variables are in a rule.
#[derive(Clone, Copy, PartialEq)]
pub enum Integers {
    /// The reply's: the projection cut.
    Fixed,
    /// Whatever the point's own are: the tightening.
    Own,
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

/// The cut of the rule through `reply`. Conditions that hold throughout `within` are left out.
pub fn cut_from(form: &StandardForm, reply: &[f64], integers: Integers, within: &Bounds) -> Implication {
    let (matrix, declared) = (&form.matrix, &form.declared);
    let meets = |quantity: usize| {
        let give = TIGHT * feasibility_tolerance(matrix.magnitude(&[(quantity, 1.0)], reply));
        [declared.upper[quantity], declared.lower[quantity]]
            .into_iter()
            .find(|side| (reply[quantity] - side).abs() <= give)
    };
    // A real variable at a bound takes the bound itself, without the reply's rounding error.
    let mut constants: Vec<Option<f64>> = vec![None; form.variables()];
    for &variable in &form.followers {
        constants[variable] = match form.is_integer(variable) {
            true => (integers == Integers::Fixed).then_some(reply[variable]),
            false => meets(variable),
        };
    }
    let equation =
        |own: &[(usize, f64)], link: &[(usize, f64)], lower: f64, upper: f64, tight: Option<f64>| {
            let mut equation = Equation { unknowns: Vec::new(), known: link.to_vec(), lower, upper, tight };
            for &(variable, value) in own {
                match constants[variable] {
                    Some(constant) => equation.shift(-value * constant),
                    None if form.is_integer(variable) => equation.known.push((variable, value)),
                    None => equation.unknowns.push((variable, value)),
                }
            }
            Equation { known: merged(equation.known), ..equation }
        };

    let mut rows: Vec<Equation> = (form.follower_rows.iter())
        // A row that the rule does not touch holds already.
        .filter(|row| row.own.iter().any(|term| integers == Integers::Fixed || !form.is_integer(term.0)))
        .map(|row| {
            equation(
                &row.own,
                &row.link,
                declared.lower[row.quantity],
                declared.upper[row.quantity],
                meets(row.quantity),
            )
        })
        .collect();
    let unknowns = form
        .followers
        .iter()
        .filter(|&&variable| !form.is_integer(variable) && constants[variable].is_none());
    rows.extend(unknowns.map(|&variable| {
        equation(&[(variable, 1.0)], &[], declared.lower[variable], declared.upper[variable], None)
    }));
    // The cost is `unknowns + known − upper`.
    let mut cost = equation(matrix.form(form.follower_cost), &[], 0.0, 0.0, None);

    while let Some((index, variable, side)) = next_pivot(&rows) {
        let pivot = rows.swap_remove(index);
        rows.iter_mut().chain([&mut cost]).for_each(|row| row.eliminate(variable, &pivot, side));
    }
    // What no tight row determines stays where the reply has it.
    for row in rows.iter_mut().chain([&mut cost]) {
        row.shift(-row.unknowns.iter().map(|&(variable, value)| value * reply[variable]).sum::<f64>());
    }

    let sides = rows.iter().filter(|row| !row.known.is_empty()).flat_map(|row| {
        let upper = row.upper.is_finite().then(|| (row.known.clone(), row.upper));
        upper.into_iter().chain(row.lower.is_finite().then(|| (negated(&row.known), -row.lower)))
    });
    let conditions = tightest(
        sides
            .filter(|(terms, upper)| most(terms, within) > upper + feasibility_tolerance(*upper))
            .map(|(terms, upper)| HalfSpace::new(matrix, terms, upper)),
    );
    let mut excess = negated(&cost.known);
    excess.push((form.follower_cost, 1.0));
    Implication { conditions, consequence: Some(HalfSpace::new(matrix, merged(excess), -cost.upper)) }
}

/// Of conditions that differ only in their side, the one that implies the others.
fn tightest(conditions: impl Iterator<Item = HalfSpace>) -> Vec<HalfSpace> {
    let is_same =
        |(a, b): (&(usize, f64), &(usize, f64))| a.0 == b.0 && (a.1 - b.1).abs() <= 1e-14 * a.1.abs();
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

/// The cut of `reply` if `point` clearly breaks its consequence. If not, the point is within tolerance
/// of being as good as the reply.
pub fn violated_cut(
    form: &StandardForm,
    point: &[f64],
    reply: &[f64],
    integers: Integers,
    within: &Bounds,
) -> Option<Implication> {
    Some(cut_from(form, reply, integers, within)).filter(|cut| cut.consequence_fails(&form.matrix, point))
}
