// The lessons, for `include!` or `#[path]`. Links name them by ID, so an ID is never changed or removed,
// and none is the start of another: a link that was cut short must not open a different lesson.

/// Each lesson's ID, its chapter and its text, in the order of a course.
pub const LESSONS: &[(&str, &str, &str)] = &[
    ("moore-bard", "First steps", include_str!("moore-bard.blp")),
    ("bilevel-lp", "First steps", include_str!("bilevel-lp.blp")),
    ("disconnected", "First steps", include_str!("disconnected.blp")),
    ("coupling-rows", "Whose row is it?", include_str!("coupling-rows.blp")),
    ("follower-rows", "Whose row is it?", include_str!("follower-rows.blp")),
    ("no-solution", "Whose row is it?", include_str!("no-solution.blp")),
    ("ties", "Ties", include_str!("ties.blp")),
    ("pessimistic", "Ties", include_str!("pessimistic.blp")),
    ("relaxation", "Traps", include_str!("relaxation.blp")),
    ("big-m", "Traps", include_str!("big-m.blp")),
    ("unattained", "Traps", include_str!("unattained.blp")),
    ("projection", "The method", include_str!("projection.blp")),
    ("real-follower", "The method", include_str!("real-follower.blp")),
    ("mixed-integer", "The method", include_str!("mixed-integer.blp")),
    ("two-products", "Three variables", include_str!("two-products.blp")),
    ("two-moves", "Three variables", include_str!("two-moves.blp")),
    ("roof", "Three variables", include_str!("roof.blp")),
    ("seller", "Prices", include_str!("seller.blp")),
    ("just-below", "Prices", include_str!("just-below.blp")),
    ("two-followers", "Prices", include_str!("two-followers.blp")),
    ("tolls", "Applications", include_str!("tolls.blp")),
    ("interdiction", "Applications", include_str!("interdiction.blp")),
    ("pipes", "Applications", include_str!("pipes.blp")),
    ("plants", "Applications", include_str!("plants.blp")),
];

/// Lessons that have left the menu, with their IDs. Links to them still open what they did.
pub const RETIRED: &[(&str, &str)] = &[
    ("knapsack-interdiction", include_str!("knapsack-interdiction.blp")),
    ("supply-chain", include_str!("supply-chain.blp")),
];

/// The starter model. Its ID is `blank`.
pub const BLANK: &str = include_str!("blank.blp");
