//! Exercises: what is asked, how a try is marked, and fresh problems to ask it of.

mod marking;
mod problem;
mod snap;

pub use marking::{Claim, Feedback, Task, mark_claim, mark_optimum, objection, read_number, solution};
pub use problem::{is_neutral, problem};
pub use snap::snapped;
