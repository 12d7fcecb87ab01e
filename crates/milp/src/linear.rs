//! Sparse linear expressions.

use crate::tolerance::{DUST, SAFE_RATIO, feasibility_tolerance};

/// Pairs of index and coefficient, sorted by index, no index twice.
pub type Terms = Vec<(usize, f64)>;

/// `lower ≤ terms ≤ upper`.
#[derive(Clone, Debug)]
pub struct Row {
    pub terms: Terms,
    pub lower: f64,
    pub upper: f64,
}

impl Row {
    pub fn excess(&self, point: &[f64]) -> f64 {
        let activity = dot(&self.terms, point);
        (self.lower - activity).max(activity - self.upper)
    }

    pub fn holds(&self, point: &[f64]) -> bool {
        self.excess(point) <= feasibility_tolerance(magnitude(&self.terms, point))
    }
}

pub fn dot(terms: &[(usize, f64)], point: &[f64]) -> f64 {
    terms.iter().map(|&(index, coefficient)| coefficient * point[index]).sum()
}

/// The total size of the terms at a point, which bounds the rounding error of their sum.
pub fn magnitude(terms: &[(usize, f64)], point: &[f64]) -> f64 {
    terms.iter().map(|&(index, coefficient)| (coefficient * point[index]).abs()).sum()
}

/// The smallest and largest size of a coefficient.
pub fn extremes(terms: &[(usize, f64)]) -> (f64, f64) {
    terms
        .iter()
        .fold((f64::INFINITY, 0.0), |(least, most), term| (least.min(term.1.abs()), most.max(term.1.abs())))
}

/// Whether the coefficients span more than minilp can be trusted with.
pub fn is_lopsided(terms: &[(usize, f64)]) -> bool {
    let (least, most) = extremes(terms);
    most > SAFE_RATIO * least
}

/// Sorts terms, adds up repeats, and drops what cancels.
pub fn merged(mut terms: Terms) -> Terms {
    terms.sort_by_key(|term| term.0);
    terms
        .chunk_by(|a, b| a.0 == b.0)
        .filter_map(|run| {
            let (sum, size) =
                run.iter().fold((0.0, 0.0), |(sum, size), term| (sum + term.1, size + term.1.abs()));
            (sum.abs() > DUST * size).then_some((run[0].0, sum))
        })
        .collect()
}

/// `base + factor · other`, without what cancels.
pub fn add_multiple(base: &[(usize, f64)], factor: f64, other: &[(usize, f64)]) -> Terms {
    let mut sum = Vec::with_capacity(base.len() + other.len());
    let mut rest = base.iter().copied().peekable();
    for &(index, coefficient) in other {
        sum.extend(std::iter::from_fn(|| rest.next_if(|term| term.0 < index)));
        let own = rest.next_if(|term| term.0 == index).map_or(0.0, |term| term.1);
        let total = own + factor * coefficient;
        if total.abs() > DUST * own.abs() {
            sum.push((index, total));
        }
    }
    sum.extend(rest);
    sum
}

/// The nearest power of two. Scaling by one changes no digit.
pub fn power_of_two(size: f64) -> f64 {
    if size > 0.0 && size.is_finite() { size.log2().round().clamp(-500.0, 500.0).exp2() } else { 1.0 }
}

pub fn negated(terms: &[(usize, f64)]) -> Terms {
    terms.iter().map(|&(index, value)| (index, -value)).collect()
}
