//! Every tolerance, in scaled units: rows and real variables are of size about one.

/// How far a point may lie outside a row. minilp is made to work several times finer.
pub const FEASIBILITY: f64 = 1e-9;

/// The rounding error of a sum, as a share of the sizes of its terms: a few hundred last digits.
pub const ROUNDING: f64 = 1e-13;

/// A coefficient this small beside the terms that it came from is what cancellation left of zero.
pub const DUST: f64 = 1e-11;

/// How far the search stays from the edge of a strict inequality. Well above `FEASIBILITY`, so that the
/// two sides are told apart. A piece thinner than this counts as empty. It never shows in a result.
pub const MARGIN: f64 = 5e-8;

/// A margin that had to grow past this to shake off a cut means that the numbers cannot be trusted.
pub const WIDEST_MARGIN: f64 = 1e-4;

/// The most that a unit of margin is taken to cost. Nodes within this many margins of the best value
/// are bounded again with no margin before they are pruned.
pub const STEEPEST_SLOPE: f64 = 8000.0;

/// A point this far from every open edge is on the same side of them for any other solver.
pub const COMFORT: f64 = 1e-3;

/// Beyond this ratio of coefficients in a row, minilp's absolute tolerances begin to mislead it.
pub const SAFE_RATIO: f64 = 2e4;

/// Beyond this size of a term, rounding errors reach minilp's tolerance.
pub const SAFE_MAGNITUDE: f64 = 1e5;

/// A bound that propagation derives beyond this is of no use, and would cost the sums their digits.
pub const USELESS_BOUND: f64 = 1e12;

/// A ray whose largest step is one does not move a quantity that it changes by less than this.
pub const LEAST_STEP: f64 = 1e-8;

/// If the least violation of an LP's rows is this many feasibility tolerances, it is no rounding error.
pub const CLEAR_BREACH: f64 = 10.0;

/// A row or a bound this near is tight, for the tableau.
pub const TIGHT: f64 = 10.0 * FEASIBILITY;

/// A smaller pivot would let rounding errors into the tableau's bounds.
pub const SMALLEST_PIVOT: f64 = 1e-4;

/// A row this near its side at the parent's point is likely to matter again.
pub const NEARLY_TIGHT: f64 = 1e-6;

/// How far from an open edge a point is placed, where there is room.
pub const ROOMY: f64 = 0.1;

/// How far, where the objective is so steep that no point near its infimum can be told from the edge.
pub const SNUG: f64 = 2e-6;

/// A finer step than one part in this many would drown in the tolerances.
pub const FINEST_STEP: f64 = 1e5;

/// Two numbers whose ratio is this near a fraction, relatively, are in that ratio: a few roundings.
pub const RATIO_ERROR: f64 = 4e-14;

/// A larger ratio of two numbers has too few digits left to tell whether it is whole.
pub const LARGEST_RATIO: f64 = 1e11;

/// A row with less slack than this share of its tolerance has none.
pub const NO_SLACK: f64 = 1e-3;

/// A value this near a bound is put on it.
pub const ON_BOUND: f64 = 1e-4 * FEASIBILITY;

/// Integers are exact, so a row is measured by its real terms, but as no less than this share of its largest.
pub const LEAST_ROW_SIZE: f64 = 1e-9;

/// The feasibility tolerance of a sum whose terms have this total size.
pub fn feasibility_tolerance(magnitude: f64) -> f64 {
    FEASIBILITY + ROUNDING * magnitude.abs()
}

/// How far above an infimum that is not attained the reported point may lie.
pub fn nearness(infimum: f64) -> f64 {
    1e-3 * (1.0 + infimum.abs())
}

/// Objective values this close are equal.
pub fn objective_tolerance(value: f64) -> f64 {
    FEASIBILITY + 1e-11 * value.abs()
}
