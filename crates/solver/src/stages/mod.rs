//! The stages of a solve, each of which may give its answer.

pub mod answer;
pub mod exact;
pub mod floating;
pub mod verdict;
