//! Turns an objection at one point into a cut that moves with the point.
//!
//! The integers of the other reply keep their distance from the point's own. Its real variables are then
//! solved from the tight rows of an LP, which makes them affine in the point. One such cut removes a whole strip
//! of the region, however long that is.
//!
//! A hidden product of a price's digit and a quantity follows its tangent instead, so one cut can serve for all
//! prices.

use std::rc::Rc;

use dashu_ratio::RBig;
use inducible_proof::parts::{Affine, Inequality, Objection, Problem, Witnessed};

use super::follower::Dispute;
use crate::budget::{Budget, Stop};
use crate::milp::{Lp, Row, Tight, Vertex};

pub struct Cut {
    /// Which of the views of the problem with its witnesses it is made in.
    pub view: usize,
    pub objection: Objection,
    /// From a point to the other reply.
    pub map: Vec<Affine>,
    /// Each condition, and its negation. No point of the inducible region meets all conditions.
    pub conditions: Vec<[Rc<Row>; 2]>,
}

impl Cut {
    pub fn new(
        witnessed: &Witnessed,
        view: usize,
        products: &[[usize; 3]],
        dispute: &Dispute,
        budget: &Budget,
    ) -> Result<Cut, Stop> {
        let (problem, Dispute { objection, point, other, .. }) = (&witnessed.views[view], dispute);
        let (integers, mut reals): (Vec<usize>, Vec<usize>) =
            problem.followers().into_iter().partition(|&variable| problem.integer[variable]);
        let mut map = problem.identity();
        for variable in integers {
            map[variable] = match objection {
                // This is held against the move, whatever the point's own reply is.
                Objection::Breaks(_) => Affine::constant(other[variable].clone()),
                _ => Affine::new([(variable, RBig::ONE)], &other[variable] - &point[variable]),
            };
        }
        reals.retain(|&variable| products.iter().all(|product| product[0] != variable));
        let mut map = solve_for(&reals, map, products, problem, dispute, budget)?;
        for &[product, digit, factor] in products {
            let change = Affine::new([(digit, RBig::ONE)], -&point[digit]);
            map[product] =
                Affine::default().plus(&point[digit], &map[factor]).plus(&map[factor].at(point), &change);
        }
        let conditions = problem.cut(*objection, &map).expect("the map moves integers by whole steps");
        let sides =
            |condition: &Inequality| [Row::new(condition), Row::new(&condition.negated(&problem.integer))];
        Ok(Cut { view, objection: *objection, map, conditions: conditions.iter().map(sides).collect() })
    }

    pub fn removes(&self, point: &Vertex, budget: &Budget) -> Result<bool, Stop> {
        for [condition, _] in self.conditions.iter().rev() {
            budget.spend(2 + condition.terms.len())?;
            if !point.satisfies(condition) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Completes a map with the values of `unknowns` that do most harm at the dispute's point.
fn solve_for(
    unknowns: &[usize],
    mut map: Vec<Affine>,
    products: &[[usize; 3]],
    problem: &Problem,
    Dispute { objection, point, .. }: &Dispute,
    budget: &Budget,
) -> Result<Vec<Affine>, Stop> {
    budget.spend(100 * problem.rows.iter().map(|row| 2 + row.inequality.terms.len()).sum::<usize>())?;
    unknowns.iter().for_each(|&variable| map[variable] = Affine::default());
    // At this move each product is its factor or zero, and its rows say no more than that.
    let mut at_move = problem.identity();
    for &[product, digit, factor] in products {
        at_move[product] = Affine::new([(factor, point[digit].clone())], RBig::ZERO);
    }
    let is_plain = |excess: &Affine| products.iter().all(|product| !excess.terms.contains_key(&product[0]));
    let unknown_part = |function: &Affine| {
        let terms = unknowns.iter().enumerate();
        Affine::new(
            terms.filter_map(|(place, variable)| Some((place, function.terms.get(variable)?.clone()))),
            RBig::ZERO,
        )
    };
    // Each limit is `unknown part + known part ≤ 0`, where the known part is a function of the point.
    let parts = |function: &Affine| (unknown_part(function), function.after(&map));
    let mut limits: Vec<(Affine, Affine)> = problem
        .follower_rows()
        .map(Inequality::excess)
        .filter(is_plain)
        .map(|excess| parts(&excess))
        .collect();
    if *objection != Objection::Better {
        let (unknown, known) = parts(&problem.follower_cost.after(&at_move));
        limits.push((unknown, known.minus(&problem.follower_cost)));
    }

    let reals = vec![false; unknowns.len()];
    let at_point = |(unknown, known): &(Affine, Affine)| {
        Row::new(&Inequality::new(&Affine { constant: known.at(point), ..unknown.clone() }, false, &reals))
    };
    let mut lp = Lp::new(
        limits.iter().map(at_point).collect(),
        &unknown_part(&problem.harm(*objection).after(&at_move)).negated(),
        &reals,
    );
    lp.solve(None, budget)?;
    let best = lp.vertex.finite(&lp.rows);
    let mut rule: Vec<Affine> = best.fractions(&best.plain).into_iter().map(Affine::constant).collect();
    for (tight, edge) in lp.basis() {
        let (unknown, known) = match tight {
            Tight::Row(row) => limits[row].clone(),
            // What no row determines keeps its distance from the point's own value.
            Tight::Box(place) => (Affine::variable(place), Affine::variable(unknowns[place]).negated()),
        };
        let edge: Vec<RBig> = edge.iter().cloned().map(RBig::from).collect();
        let (change, rate) = (Affine { constant: -known.along(point), ..known }, -unknown.along(&edge));
        for (value, step) in rule.iter_mut().zip(&edge).filter(|pair| !pair.1.is_zero()) {
            *value = std::mem::take(value).plus(&(step / &rate), &change);
        }
    }
    unknowns.iter().zip(rule).for_each(|(&variable, value)| map[variable] = value);
    Ok(map)
}
