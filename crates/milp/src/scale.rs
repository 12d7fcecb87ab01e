//! Chooses units for real variables and rows, so that the units that the user chose do not matter.
//!
//! The units minimise the squared logarithms of the scaled coefficients (Curtis and Reid, 1972), with
//! integer variables and right-hand sides held at unit one. That optimum is the same however the input
//! was scaled.

use crate::linear::{Row, Terms, extremes, power_of_two};
use crate::tolerance::LEAST_ROW_SIZE;

/// Bounds and objectives say little about units: they only decide where the rows do not.
const FAINT: f64 = 1e-3;
const ROUNDS: usize = 300;
const CONVERGED: f64 = 1e-10;
/// A row that nearly pins a variable must not make it tiny in all its other rows.
const MOST_SHRINKING: f64 = 64.0;

/// A variable's value is its unit times its scaled value.
#[derive(Clone, Debug)]
pub struct Scaling {
    pub units: Vec<f64>,
    integer: Vec<bool>,
}

/// Asks that the logarithms of a row's divisor and of a variable's unit differ by `offset`.
/// `None` stands for a logarithm of zero.
struct Wish {
    row: Option<usize>,
    variable: Option<usize>,
    offset: f64,
    weight: f64,
}

impl Scaling {
    /// Rows with no finite side, such as objectives, count faintly.
    pub fn new(integer: &[bool], lower: &[f64], upper: &[f64], rows: &[Row]) -> Scaling {
        let count = integer.len();
        let mut units = vec![1.0; count];
        if integer.contains(&false) {
            let mut wishes = Vec::new();
            let mut wish = |row, variable, size: f64, weight| {
                if size != 0.0 && size.is_finite() {
                    wishes.push(Wish { row, variable, offset: size.abs().log2(), weight });
                }
            };
            for (index, row) in rows.iter().enumerate() {
                let weight = if row.lower.is_finite() || row.upper.is_finite() { 1.0 } else { FAINT };
                for &(variable, coefficient) in &row.terms {
                    wish(Some(count + index), (!integer[variable]).then_some(variable), coefficient, weight);
                }
                let side = if row.upper.is_finite() && row.upper != 0.0 { row.upper } else { row.lower };
                wish(Some(count + index), None, side, 1.0);
            }
            for variable in (0..count).filter(|&variable| !integer[variable]) {
                for bound in [lower[variable], upper[variable]] {
                    wish(None, Some(variable), bound.recip(), FAINT);
                }
            }
            let logarithms = least_squares(&wishes, count + rows.len());
            let implied = implied_reaches(lower, upper, rows);
            for variable in (0..count).filter(|&variable| !integer[variable]) {
                let unit = logarithms[variable].exp2();
                // A unit larger than the whole range would hide the range in the tolerances.
                let reaches = [lower[variable].abs().max(upper[variable].abs()), implied[variable]];
                let caps = [reaches[0], reaches[1].max(unit / MOST_SHRINKING)];
                let caps = caps.into_iter().zip(reaches).filter(|cap| cap.1 > 0.0);
                units[variable] = power_of_two(caps.fold(unit, |unit, cap| unit.min(cap.0)));
            }
        }
        Scaling { units, integer: integer.to_vec() }
    }

    /// Terms in scaled variables and of size about one, and the divisor that made them so.
    pub fn terms(&self, terms: &[(usize, f64)]) -> (Terms, f64) {
        let mut terms: Terms =
            terms.iter().map(|&(index, value)| (index, value * self.units[index])).collect();
        let divisor = self.size(&terms);
        terms.iter_mut().for_each(|term| term.1 /= divisor);
        (terms, divisor)
    }

    /// The size of terms in scaled variables, as a power of two.
    pub fn size(&self, terms: &[(usize, f64)]) -> f64 {
        power_of_two(size_of_terms(terms, |index| !self.integer[index]))
    }

    pub fn row(&self, row: &Row) -> Row {
        let (terms, divisor) = self.terms(&row.terms);
        // With no terms only the signs of the sides matter.
        let side =
            |side: f64| if terms.is_empty() && side.is_normal() { side.signum() } else { side / divisor };
        Row { lower: side(row.lower), upper: side(row.upper), terms }
    }
}

/// The size that tolerances are measured against. Real terms decide, since integers are exact: a large
/// coefficient on a binary variable must not loosen its row.
pub fn size_of_terms(terms: &[(usize, f64)], is_real: impl Fn(usize) -> bool) -> f64 {
    let (least, most) = extremes(terms);
    let real = terms.iter().filter(|term| is_real(term.0)).map(|term| term.1.abs()).fold(0.0, f64::max);
    if real > 0.0 {
        real.max(most * LEAST_ROW_SIZE)
    } else if most > 0.0 {
        most.min(least * 1024.0)
    } else {
        1.0
    }
}

/// How far from zero each variable can get, by its bounds and one row at a time.
fn implied_reaches(lower: &[f64], upper: &[f64], rows: &[Row]) -> Vec<f64> {
    let (mut least, mut most) = (lower.to_vec(), upper.to_vec());
    for (row, sign, side) in rows.iter().flat_map(|row| [(row, 1.0, row.upper), (row, -1.0, -row.lower)]) {
        let start = |&(variable, value): &(usize, f64)| {
            if sign * value > 0.0 { lower[variable] } else { upper[variable] }
        };
        let room = side - row.terms.iter().map(|term| sign * term.1 * start(term)).sum::<f64>();
        for term in row.terms.iter().filter(|_| room.is_finite() && room >= 0.0) {
            let (variable, end) = (term.0, start(term) + room / (sign * term.1));
            if sign * term.1 > 0.0 {
                most[variable] = most[variable].min(end);
            } else {
                least[variable] = least[variable].max(end);
            }
        }
    }
    least.iter().zip(most).map(|(least, most)| least.abs().max(most.abs())).collect()
}

/// Conjugate gradients on the normal equations, preconditioned by their diagonal.
fn least_squares(wishes: &[Wish], count: usize) -> Vec<f64> {
    let spread = |amount: &dyn Fn(&Wish) -> f64, sign: f64| {
        let mut sums = vec![0.0; count];
        for wish in wishes {
            let amount = wish.weight * amount(wish);
            wish.row.into_iter().for_each(|index| sums[index] += amount);
            wish.variable.into_iter().for_each(|index| sums[index] += sign * amount);
        }
        sums
    };
    let inner = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let diagonal = spread(&|_| 1.0, 1.0);
    let mut residual = spread(&|wish| wish.offset, -1.0);
    let mut solution = vec![0.0; count];
    let mut direction = vec![0.0; count];
    let mut previous = 1.0;
    for _ in 0..ROUNDS {
        let guess: Vec<f64> =
            residual.iter().zip(&diagonal).map(|(r, d)| r / d.max(f64::MIN_POSITIVE)).collect();
        let size = inner(&residual, &guess);
        if size < CONVERGED {
            break;
        }
        direction.iter_mut().zip(&guess).for_each(|(d, g)| *d = g + size / previous * *d);
        previous = size;
        let at = |index: Option<usize>| index.map_or(0.0, |index| direction[index]);
        let image = spread(&|wish| at(wish.row) - at(wish.variable), -1.0);
        let length = size / inner(&direction, &image);
        if !length.is_finite() {
            break;
        }
        solution.iter_mut().zip(&direction).for_each(|(s, d)| *s += length * d);
        residual.iter_mut().zip(&image).for_each(|(r, i)| *r -= length * i);
    }
    solution
}
