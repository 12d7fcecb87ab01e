//! The second thing that the search branches on, beside integers.

use std::rc::Rc;

use crate::domain::{Constraint, Domain};
use crate::lattice::round_down;
use crate::limits::Stop;
use crate::linear::{Terms, dot, negated};
use crate::matrix::Matrix;
use crate::tolerance::{MARGIN, ROUNDING, WIDEST_MARGIN, feasibility_tolerance};

/// `terms ≤ upper`, over quantities.
#[derive(Clone, Debug)]
pub struct HalfSpace {
    pub terms: Terms,
    pub upper: f64,
    /// The step in which the terms move, or zero.
    step: f64,
    /// As a condition: whether its edge may count as outside too, which spares the search a margin.
    shares_edge: bool,
}

/// Where all conditions hold, so does the consequence.
#[derive(Clone, Debug)]
pub struct Implication {
    pub conditions: Vec<HalfSpace>,
    /// `None` is "false": the conditions never all hold.
    pub consequence: Option<HalfSpace>,
}

/// The two sides of a condition.
pub(crate) struct Fork {
    pub inside: Constraint,
    pub outside: Constraint,
}

impl HalfSpace {
    /// Scales the terms, and rounds the side where they move in steps.
    pub fn new(matrix: &Matrix, mut terms: Terms, upper: f64) -> HalfSpace {
        let size = matrix.size_of(&terms);
        terms.iter_mut().for_each(|term| term.1 /= size);
        let step = if let [(quantity, _)] = *terms { matrix.step(quantity) } else { matrix.step_of(&terms) };
        HalfSpace { terms, upper: round_down(upper / size, step), step, shares_edge: false }
    }

    /// For a condition that the point to be cut off is well inside of.
    pub fn sharing_edge(self) -> HalfSpace {
        HalfSpace { shares_edge: true, ..self }
    }

    pub fn excess(&self, point: &[f64]) -> f64 {
        dot(&self.terms, point) - self.upper
    }

    /// Whether the node may hold a point outside.
    pub fn can_fail(&self, matrix: &Matrix, domain: &Domain) -> bool {
        domain.most(matrix, &self.terms) - self.upper > 0.5 * if self.step > 0.0 { self.step } else { MARGIN }
    }

    pub(crate) fn constraint(&self) -> Constraint {
        Constraint { terms: self.terms.as_slice().into(), upper: self.upper, margin: 0.0 }
    }

    /// Both sides, of which the outer one is clear of `point`, and further out than any that is `held` already.
    pub(crate) fn fork(&self, matrix: &Matrix, point: &[f64], held: &[Constraint]) -> Result<Fork, Stop> {
        let terms: Rc<[_]> = negated(&self.terms).into();
        let outside = if self.step > 0.0 || self.shares_edge {
            Constraint { terms, upper: -self.upper - self.step, margin: 0.0 }
        } else {
            let size = matrix.magnitude(&self.terms, point);
            // A callback that counts the point as inside, though it is a little outside, needs more room.
            let tried = held.iter().filter(|side| side.upper == -self.upper && side.terms == terms);
            let needed = 16.0 * tried.fold(self.excess(point), |excess, side| excess.max(side.margin));
            if needed > WIDEST_MARGIN + 100.0 * feasibility_tolerance(size) {
                return Err(Stop::Numerical);
            }
            Constraint { terms, upper: -self.upper, margin: MARGIN.max(100.0 * ROUNDING * size).max(needed) }
        };
        Ok(Fork { inside: self.constraint(), outside })
    }
}

impl Implication {
    /// Whether the point is past the consequence by enough that an LP will leave it.
    pub fn consequence_fails(&self, matrix: &Matrix, point: &[f64]) -> bool {
        self.consequence
            .as_ref()
            .is_none_or(|side| matrix.is_breach(0.25 * side.excess(point), &side.terms, point))
    }

    /// A quick test, which may overlook a point on the edge of a condition among large numbers.
    pub fn is_broken_by(&self, matrix: &Matrix, point: &[f64]) -> bool {
        self.consequence.as_ref().is_none_or(|consequence| consequence.excess(point) > 0.0)
            && self.conditions.iter().all(|condition| condition.excess(point) <= feasibility_tolerance(0.0))
            && self.consequence_fails(matrix, point)
    }

    pub fn bytes(&self) -> usize {
        let bytes = |half: &HalfSpace| size_of::<HalfSpace>() + 16 + size_of_val(half.terms.as_slice());
        size_of::<Implication>() + self.conditions.iter().chain(&self.consequence).map(bytes).sum::<usize>()
    }
}
