//! The variables, and the linear forms over them that rows, objectives and conditions are made of.
//!
//! Variables and forms share one numbering, variables first. Both are *quantities*: each has a value at a
//! point and bounds at a node. A row is a form with a finite bound, so one matrix serves many problems,
//! and most branches only move a bound.

use crate::lattice::common_step;
use crate::linear::{Terms, is_lopsided, magnitude};
use crate::scale::size_of_terms;
use crate::tolerance::{DUST, feasibility_tolerance};

#[derive(Clone, Debug)]
pub struct Matrix {
    forms: Vec<Terms>,
    /// For each variable, the quantities that it is a term of.
    columns: Vec<Terms>,
    /// The step in which each quantity moves, or zero.
    steps: Vec<f64>,
    has_reals: Vec<bool>,
    integers: Vec<usize>,
    lopsided: Vec<bool>,
}

/// One range for each quantity.
#[derive(Clone, Debug)]
pub struct Bounds {
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
}

impl Bounds {
    pub fn set(&mut self, quantity: usize, lower: f64, upper: f64) {
        (self.lower[quantity], self.upper[quantity]) = (lower, upper);
    }

    pub fn free(&mut self, quantity: usize) {
        self.set(quantity, f64::NEG_INFINITY, f64::INFINITY);
    }

    pub fn is_free(&self, quantity: usize) -> bool {
        self.lower[quantity] == f64::NEG_INFINITY && self.upper[quantity] == f64::INFINITY
    }

    pub fn is_fixed(&self, quantity: usize) -> bool {
        self.lower[quantity] >= self.upper[quantity]
    }

    /// How far a value lies outside the quantity's range; negative inside.
    pub fn excess(&self, quantity: usize, value: f64) -> f64 {
        (self.lower[quantity] - value).max(value - self.upper[quantity])
    }
}

impl Matrix {
    /// The forms must be scaled already.
    pub fn new(integer: &[bool], forms: Vec<Terms>) -> Matrix {
        let count = integer.len();
        let mut matrix = Matrix {
            forms: Vec::new(),
            columns: vec![Vec::new(); count],
            steps: integer.iter().map(|&integer| f64::from(u8::from(integer))).collect(),
            has_reals: integer.iter().map(|integer| !integer).collect(),
            integers: (0..count).filter(|&variable| integer[variable]).collect(),
            lopsided: vec![false; count],
        };
        for (index, terms) in forms.iter().enumerate() {
            terms.iter().for_each(|&(variable, value)| matrix.columns[variable].push((count + index, value)));
            matrix.lopsided.push(is_lopsided(terms));
            matrix.steps.push(matrix.step_of(terms));
            matrix.has_reals.push(terms.iter().any(|term| !integer[term.0]));
        }
        matrix.forms = forms;
        matrix
    }

    pub fn variables(&self) -> usize {
        self.columns.len()
    }

    pub fn quantities(&self) -> usize {
        self.steps.len()
    }

    pub fn forms(&self) -> std::ops::Range<usize> {
        self.variables()..self.quantities()
    }

    pub fn form(&self, quantity: usize) -> &[(usize, f64)] {
        &self.forms[quantity - self.variables()]
    }

    pub fn column(&self, variable: usize) -> &[(usize, f64)] {
        &self.columns[variable]
    }

    pub fn integers(&self) -> &[usize] {
        &self.integers
    }

    pub fn has_reals(&self, quantity: usize) -> bool {
        self.has_reals[quantity]
    }

    pub fn step(&self, quantity: usize) -> f64 {
        self.steps[quantity]
    }

    /// Whether the form's coefficients span more than minilp can be trusted with.
    pub(crate) fn is_lopsided(&self, quantity: usize) -> bool {
        self.lopsided[quantity]
    }

    /// The step in which a sum of quantities moves, or zero.
    pub fn step_of(&self, terms: &[(usize, f64)]) -> f64 {
        common_step(terms.iter().map(|&(quantity, value)| value * self.steps[quantity])).unwrap_or(0.0)
    }

    /// The size against which a sum of quantities is measured.
    pub fn size_of(&self, terms: &[(usize, f64)]) -> f64 {
        size_of_terms(terms, |quantity| self.has_reals[quantity])
    }

    /// Completes a point whose variables are set with the values of the forms.
    pub fn evaluate(&self, point: &mut Vec<f64>) {
        point.truncate(self.variables());
        point.resize(self.quantities(), 0.0);
        for (variable, column) in self.columns.iter().enumerate() {
            let value = point[variable];
            if value != 0.0 {
                column.iter().for_each(|&(quantity, coefficient)| point[quantity] += coefficient * value);
            }
        }
    }

    /// Makes nearly whole integers whole.
    pub fn round_integers(&self, point: &mut Vec<f64>) {
        self.integers.iter().for_each(|&variable| point[variable] = point[variable].round() + 0.0);
        self.evaluate(point);
    }

    /// The total size of the variables' terms behind a sum of quantities.
    pub fn magnitude(&self, terms: &[(usize, f64)], point: &[f64]) -> f64 {
        let size = |quantity: usize| {
            if quantity < self.variables() {
                point[quantity].abs()
            } else {
                magnitude(self.form(quantity), point)
            }
        };
        terms.iter().map(|&(quantity, value)| value.abs() * size(quantity)).sum()
    }

    /// Whether an excess over a bound on these terms is more than the tolerance.
    pub fn is_breach(&self, excess: f64, terms: &[(usize, f64)], point: &[f64]) -> bool {
        excess > feasibility_tolerance(0.0) && excess > feasibility_tolerance(self.magnitude(terms, point))
    }

    pub fn breaks(&self, bounds: &Bounds, quantity: usize, point: &[f64]) -> bool {
        self.is_breach(bounds.excess(quantity, point[quantity]), &[(quantity, 1.0)], point)
    }

    pub fn satisfies(&self, bounds: &Bounds, point: &[f64]) -> bool {
        !(0..self.quantities()).any(|quantity| self.breaks(bounds, quantity, point))
    }

    /// Rewrites a sum of quantities over the variables.
    pub fn expand(&self, terms: &[(usize, f64)]) -> Terms {
        match *terms {
            _ if terms.iter().all(|term| term.0 < self.variables()) => terms.to_vec(),
            [(form, factor)] => {
                self.form(form).iter().map(|&(variable, value)| (variable, factor * value)).collect()
            }
            _ => {
                let mut sums = vec![(0.0, 0.0); self.variables()];
                let mut add = |variable: usize, value: f64| {
                    sums[variable] = (sums[variable].0 + value, sums[variable].1 + value.abs());
                };
                for &(quantity, factor) in terms {
                    if quantity < self.variables() {
                        add(quantity, factor);
                    } else {
                        self.form(quantity)
                            .iter()
                            .for_each(|&(variable, value)| add(variable, factor * value));
                    }
                }
                let kept = sums.iter().enumerate().filter(|(_, (sum, size))| sum.abs() > DUST * size);
                kept.map(|(variable, sum)| (variable, sum.0)).collect()
            }
        }
    }
}
