//! The least cost over a mixed-integer system, as a function of up to two of the leader's variables.
//!
//! The function comes as *patches*: cells in the plane of those variables, on each of which it is affine, and whose
//! corners carry best points. With fewer than two variables, an axis of that plane is an extra variable that is zero.

pub mod affine;
pub mod envelope;
mod facets;
pub mod span;
mod staircase;
