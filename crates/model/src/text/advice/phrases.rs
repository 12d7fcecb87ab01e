//! Help that several mistakes share.

pub(super) const BOUNDS: &str =
    "Write bounds as in [0, 10], or in [-inf, inf] for none. The default is [0, inf].";
pub(super) const LOOPS: &str =
    "Write a sum as in sum(x[i] for i in 1..5), and a row for each index as in x[i] <= 3 for i in 1..5.";
pub(in crate::text) const SETS: &str =
    "Write a set as in 1..5, {a, b, c}, or {(i, j) for i in A, j in B if i != j}.";
pub(super) const CONTINUING: &str = "To continue a line, end it with an operator, as in “x +”.";
