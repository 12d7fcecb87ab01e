//! Every tolerance of the geometry. A plane's unit is one window, or [`COARSE`] windows where LPs take part.

/// Two places this close, in a plane's own units, are one.
pub const SAME_PLACE: f64 = 1e-9;

/// Where LPs take part, a plane's unit is this many windows, because their answers have fewer digits.
pub const COARSE: f64 = 100.0;

/// A step that is too short to see and long enough to leave [`SAME_PLACE`] behind.
pub const NUDGE: f64 = 200.0 * SAME_PLACE;

/// A search stays this share of a window away from an edge that does not belong to its cell.
pub const LEAST_DEPTH: f64 = 1e-6;

/// What rounding leaves of a zero in one sum, as a share of the sizes of its terms.
pub const ROUNDING: f64 = 1e-13;

/// The same for a sum at a point that was itself computed, by clipping or by an LP.
pub const NOISE: f64 = 1e-11;

/// How far a point may lie outside a row and still satisfy it, as a share of the sizes of the row's terms.
pub const FEASIBILITY: f64 = 1e-9;

/// Terms of a cost that are this many times apart, with none between, are compared apart.
pub const TIER_RATIO: f64 = 1e4;

/// A value this close to a whole number is that number.
pub const INTEGRALITY: f64 = 1e-7;

/// The value without the rounding errors that a computation among numbers of the given size leaves in it.
pub fn tidy(value: f64, size: f64) -> f64 {
    let noise = NOISE * size + ROUNDING * value.abs();
    if value.abs() <= noise {
        return 0.0;
    }
    // The convergents of its continued fraction.
    let (mut before, mut current, mut rest) = ([1.0, 0.0], [value.floor(), 1.0], value - value.floor());
    while current[1] <= 1e4 {
        if (current[0] / current[1] - value).abs() <= noise {
            return current[0] / current[1];
        }
        let quotient = rest.recip().floor();
        rest = rest.recip() - quotient;
        (before, current) = (current, [0, 1].map(|part| quotient * current[part] + before[part]));
    }
    let power = 10f64.powi(5 - value.abs().log10().floor() as i32);
    Some((value * power).round() / power).filter(|short| (short - value).abs() <= noise).unwrap_or(value)
}
