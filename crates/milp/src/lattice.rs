//! Finds the step in which a sum of integer variables moves.

use crate::tolerance::{FINEST_STEP, LARGEST_RATIO, RATIO_ERROR, feasibility_tolerance};

/// The first convergent `(numerator, denominator)` of `value` that is within `error` of it.
pub fn fraction_near(value: f64, error: f64, largest_denominator: f64) -> Option<(f64, f64)> {
    let (mut previous, mut current) = ((1.0, 0.0), (value.floor(), 1.0));
    let mut rest = value - value.floor();
    while current.1 <= largest_denominator {
        if (value - current.0 / current.1).abs() <= error {
            return Some(current);
        }
        let whole = rest.recip().floor();
        rest = rest.recip() - whole;
        (previous, current) = (current, (whole * current.0 + previous.0, whole * current.1 + previous.1));
    }
    None
}

/// The largest number of which all `sizes` are whole multiples, unless it is tiny beside the smallest.
pub fn common_step(sizes: impl Iterator<Item = f64> + Clone) -> Option<f64> {
    let smallest = sizes.clone().map(f64::abs).reduce(f64::min).filter(|&size| size > 0.0)?;
    let mut parts = 1.0;
    for size in sizes {
        let ratio = size.abs() / smallest * parts;
        parts *= fraction_near(ratio, RATIO_ERROR * ratio, FINEST_STEP / parts)
            .filter(|_| ratio < LARGEST_RATIO)?
            .1;
    }
    Some(smallest / parts)
}

/// The largest multiple of `step` that is at most `limit`, within tolerance. No step, no change.
pub fn round_down(limit: f64, step: f64) -> f64 {
    if step > 0.0 {
        ((limit + feasibility_tolerance(limit).min(0.25 * step)) / step).floor() * step
    } else {
        limit
    }
}

pub fn round_up(limit: f64, step: f64) -> f64 {
    0.0 - round_down(-limit, step)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_step_of_decimals_and_thirds() {
        let step = |sizes: &[f64]| common_step(sizes.iter().copied());
        assert_eq!(step(&[-25.0, 20.0]), Some(5.0));
        assert!((step(&[9.37, 4.21, 0.5]).unwrap() - 0.01).abs() < 1e-15);
        assert!((step(&[1.0 / 3.0, 0.5]).unwrap() - 1.0 / 6.0).abs() < 1e-15);
        assert_eq!(step(&[1.0, std::f64::consts::SQRT_2]), None);
        assert_eq!(step(&[1.0, 0.0]), None);
    }
}
