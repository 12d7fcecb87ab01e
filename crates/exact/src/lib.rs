//! Solves a mixed-integer bilevel linear program in rational arithmetic, with or without bounds, and writes
//! a proof of the answer for `inducible-proof` to check.
//!
//! This crate is a part of `inducible-solver`, and is released with it. It has no stable interface.

mod bilevel;
mod budget;
mod milp;
mod tree;

#[doc(hidden)]
pub use bilevel::{Answer, Solution, solve};
#[doc(hidden)]
pub use budget::{Budget, Stop};
