//! A flat view of the model's space, in units that make one tolerance fit every model.

use inducible_model::Terms;
use serde::{Deserialize, Serialize};

use super::cell::{Corner, HalfPlane};
use crate::tolerance::ROUNDING;
use crate::vector::Xy;

/// A linear function of the model's points, shifted and scaled.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Axis {
    pub terms: Terms,
    pub origin: f64,
    pub unit: f64,
}

impl Axis {
    pub fn of(variable: usize, origin: f64, unit: f64) -> Axis {
        Axis { terms: vec![(variable, 1.0)], origin, unit }
    }

    pub fn place(&self, value: f64) -> f64 {
        (value - self.origin) / self.unit
    }

    pub fn value(&self, place: f64) -> f64 {
        self.origin + place * self.unit
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Plane(pub [Axis; 2]);

impl Plane {
    /// The variable on each axis, in a plane whose axes are variables.
    pub fn variables(&self) -> [usize; 2] {
        [0, 1].map(|axis| self.0[axis].terms[0].0)
    }

    pub fn corner(&self, point: Vec<f64>) -> Corner {
        Corner { at: self.place([0, 1].map(|axis| activity(&self.0[axis].terms, &point))), point }
    }

    /// The same points as seen in this plane.
    pub fn corners(&self, others: Vec<Corner>) -> Vec<Corner> {
        others.into_iter().map(|other| self.corner(other.point)).collect()
    }

    pub fn place(&self, values: Xy) -> Xy {
        [0, 1].map(|axis| self.0[axis].place(values[axis]))
    }

    pub fn values(&self, at: Xy) -> Xy {
        [0, 1].map(|axis| self.0[axis].value(at[axis]))
    }

    /// Where one axis has a value in the range.
    pub fn slab(&self, axis: usize, range: Xy, open: [bool; 2]) -> [HalfPlane; 2] {
        HalfPlane::slab(axis, range.map(|value| self.0[axis].place(value)), open)
    }

    /// `direction · place` in the model's variables, as terms and a constant.
    pub fn lift(&self, direction: Xy) -> (Terms, f64) {
        let (mut terms, mut constant) = (Terms::new(), 0.0);
        // What rounding leaves of a zero would look like a badly scaled row to the LP solver.
        for (axis, weight) in
            self.0.iter().zip(direction).filter(|(_, weight)| weight.abs() > 10.0 * ROUNDING)
        {
            terms.extend(axis.terms.iter().map(|&(index, value)| (index, value * weight / axis.unit)));
            constant -= axis.origin * weight / axis.unit;
        }
        (terms, constant)
    }
}

pub fn activity(terms: &[(usize, f64)], point: &[f64]) -> f64 {
    terms.iter().map(|&(index, coefficient)| coefficient * point[index]).sum()
}

/// The size of the sum before anything cancels, which is what rounding errors scale with.
pub fn magnitude(terms: &[(usize, f64)], point: &[f64]) -> f64 {
    terms.iter().map(|&(index, coefficient)| (coefficient * point[index]).abs()).sum()
}

pub fn coefficient(terms: &[(usize, f64)], variable: usize) -> f64 {
    terms.iter().find(|term| term.0 == variable).map_or(0.0, |term| term.1)
}
