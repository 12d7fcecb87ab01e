//! Every tolerance of the bilevel methods, in scaled units: rows and real variables are of size about one.
//! Those of the branch and bound, on which these build, are in `inducible-milp`. The exact stage has none.

use std::ops::RangeInclusive;

// The follower's problem.

/// Another reply must gain this many feasibility tolerances to raise an objection.
pub const CLEAR_GAIN: f64 = 16.0;
/// A unit step in the follower's integers must gain this much to count as improving.
pub const LEAST_STEP_GAIN: f64 = 1e-7;
/// Where a value is only approached, the follower is asked again at this share of the distance from the edge.
pub const CLOSER: f64 = 1e-3;

// Cuts.

/// A row counts as tight, and a variable as at its bound, within this many feasibility tolerances.
pub const TIGHT: f64 = 4.0;
/// A pivot smaller than this beside its row would give a reply rule too steep to trust.
pub const SMALLEST_PIVOT: f64 = 1e-7;
/// Two coefficients that differ by this share are the same but for rounding.
pub const SAME_COEFFICIENT: f64 = 1e-14;
/// A sum of a few terms is exact to this share of its size.
pub const SHORT_SUM: f64 = 1e-12;
/// Other gains of a scaled reply would make its conditions too steep to trust, or too nearly parallel to their rows.
pub const SAFE_GAINS: RangeInclusive<f64> = 1e-3..=1e3;
/// A point must lie this far inside every condition of a scaled reply's cut.
pub const SCALED_REPLY_ROOM: f64 = 1e-4;

// The check of a point.

/// How far a row may be off, as a share of its terms at their units. Ten times the search's tolerance.
pub const ROW_TOLERANCE: f64 = 1e-8;
/// How far a value may lie outside its bounds, in the model's units.
pub const BOUND_TOLERANCE: f64 = 1e-9;
/// How much another reply may gain: this much, and this share of the cost.
pub const REPLY_TOLERANCE: (f64, f64) = (1e-7, 1e-11);
/// How much further off rounding to a fraction may put a row, as a share of its terms.
pub const ROUNDING_HARM: f64 = 1e-13;
/// Pairs of a relative error and the largest denominator that is believed within it. A fraction that
/// close by chance is at most about one in a thousand, and then still right to that error.
pub const FRACTIONS: [(f64, f64); 3] = [(1e-9, 1e2), (1e-10, 3e3), (1e-13, 1e5)];
/// The relative error of a double after an operation or two.
pub const LAST_BITS: f64 = 4e-16;

// Results.

/// Results promise that the point reported for an unattained value is within this share of it.
pub const PROMISED_NEARNESS: f64 = 1e-3;
/// The search aims a little nearer, which leaves room for rounding.
pub const NEARNESS: f64 = 0.9e-3;
/// Steps agree with the answer if their values differ by at most this many objective tolerances.
pub const AGREEMENT: f64 = 100.0;
/// An end of a variable's range that is this many times the size of the rows' numbers is as bad as none.
pub const FAR: f64 = 1e3;
/// Floating point is not believed if a row has coefficients this many times apart: an integer that is off by
/// its tolerance then moves the row by a noticeable part of another variable's step.
pub const COEFFICIENT_SPREAD: f64 = 1e7;
/// Nor if a term at its variable's bound is this many times the row's smallest number.
pub const TERM_SPREAD: f64 = 1e10;
/// Nor if two rows would be parallel but for a change of this share in their coefficients.
pub const SLIGHT_TILT: f64 = 1e-4;
