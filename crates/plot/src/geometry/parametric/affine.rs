//! A cost on one patch, as an affine function of the leader's variables.

use inducible_model::Terms;

use crate::geometry::convex::cell::{Corner, gradient};
use crate::geometry::convex::plane::{Plane, activity, magnitude};
use crate::geometry::convex::system::Constraint;
use crate::tolerance::{ROUNDING, tidy};
use crate::vector::{Xy, dot, range, width};

pub struct Affine {
    variables: [usize; 2],
    pub slopes: Xy,
    /// Where it has `value`.
    origin: Xy,
    value: f64,
}

impl Affine {
    /// The function that equals the cost at the corners' points.
    pub fn through(corners: &[Corner], moves: &Plane, cost: &[(usize, f64)]) -> Affine {
        let values: Vec<f64> = corners.iter().map(|corner| activity(cost, &corner.point)).collect();
        let size = range(corners.iter().map(|corner| magnitude(cost, &corner.point)))[1];
        let rise = gradient(corners, &values);
        let slopes = [0, 1].map(|axis| {
            let change = rise[axis] * width(range(corners.iter().map(|corner| corner.at[axis])));
            // The ceiling often repeats a row. A copy that rounding has tilted can make an LP seem infeasible.
            let slope = rise[axis] / moves.0[axis].unit;
            if change.abs() <= ROUNDING * size { 0.0 } else { tidy(slope, slope.abs()) }
        });
        let variables = moves.variables();
        Affine {
            variables,
            slopes,
            origin: variables.map(|variable| corners[0].point[variable]),
            value: values[0],
        }
    }

    /// Its value where both variables are zero.
    pub fn constant(&self) -> f64 {
        self.value - dot(self.slopes, self.origin)
    }

    /// "The cost is at most this function."
    pub fn ceiling(&self, cost: &Terms) -> Constraint {
        let slopes =
            self.variables.into_iter().zip(self.slopes.map(|slope| -slope)).filter(|term| term.1 != 0.0);
        Constraint {
            terms: cost.iter().copied().chain(slopes).collect(),
            sides: [f64::NEG_INFINITY, self.constant()],
        }
    }
}
