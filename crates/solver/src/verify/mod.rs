//! Tests of an answer that do not rely on the search that found it.

pub mod agreement;
pub mod check;
pub mod conflict;
pub mod rounding;
