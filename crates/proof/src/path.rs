//! The points that a proof claims to be in the inducible region: a point, a segment or a ray.

use dashu_ratio::RBig;

use crate::linear::{Affine, Inequality};
use crate::objection::Objection;
use crate::problem::Problem;

/// The values of `t` in `start + t · direction`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// `t = 0`, for an optimum.
    Point,
    /// `0 < t ≤ 1`, for a value that is approached as `t` falls to 0.
    Segment,
    /// `t = 0, 1, 2, …`, for an unbounded problem.
    Ray,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Path {
    pub extent: Extent,
    pub start: Vec<RBig>,
    /// All zeros for a point.
    pub direction: Vec<RBig>,
}

/// Inequalities over variables of which some are integers.
#[derive(Clone, Debug)]
pub struct System {
    pub integer: Vec<bool>,
    pub rows: Vec<Inequality>,
}

impl Path {
    pub fn point(start: Vec<RBig>) -> Path {
        Path { extent: Extent::Point, direction: vec![RBig::ZERO; start.len()], start }
    }

    pub fn at(&self, t: &RBig) -> Vec<RBig> {
        self.start.iter().zip(&self.direction).map(|(start, step)| start + t * step).collect()
    }

    /// Checks that its integers are whole and that it satisfies all rows, for every `t`.
    pub fn check_rows(&self, problem: &Problem) -> Result<(), String> {
        for variable in (0..self.start.len()).filter(|&variable| problem.integer[variable]) {
            let step = &self.direction[variable];
            let stays_whole = if self.extent == Extent::Ray { step.is_int() } else { step.is_zero() };
            if !self.start[variable].is_int() || !stays_whole {
                return Err(format!("the integer variable {variable} takes a fraction"));
            }
        }
        let end = self.at(&RBig::ONE);
        for (index, row) in problem.rows.iter().map(|row| &row.inequality).enumerate() {
            let holds_beyond =
                self.extent != Extent::Ray || row.excess().along(&self.direction) <= RBig::ZERO;
            if !(row.holds_at(&self.start) && row.holds_at(&end) && holds_beyond) {
                return Err(format!("row {index} is broken"));
            }
        }
        Ok(())
    }

    /// The system that is met by a reply that raises the objection somewhere on the path. Its variables are
    /// the follower's, in their order, and then `t`.
    pub fn objecting_replies(&self, problem: &Problem, objection: Objection) -> System {
        let followers = problem.followers();
        let t = followers.len();
        let mut integer: Vec<bool> = followers.iter().map(|&variable| problem.integer[variable]).collect();
        integer.push(self.extent == Extent::Ray);

        let coordinate = |(start, step): (&RBig, &RBig)| Affine::new([(t, step.clone())], start.clone());
        let point: Vec<Affine> = self.start.iter().zip(&self.direction).map(coordinate).collect();
        let mut other = point.clone();
        followers.iter().enumerate().for_each(|(place, &variable)| other[variable] = Affine::variable(place));

        let mut rows =
            vec![Inequality::new(&Affine::variable(t).negated(), self.extent == Extent::Segment, &integer)];
        if self.extent == Extent::Segment {
            rows.push(Inequality::new(&Affine::new([(t, RBig::ONE)], RBig::NEG_ONE), false, &integer));
        }
        rows.extend(problem.conditions(objection, &point, &other, &integer));
        System { integer, rows }
    }
}
