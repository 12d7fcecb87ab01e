//! The searches in floating point.

pub mod branch_and_cut;
pub mod decomposition;
pub mod glimpse;
pub mod master;
pub mod run;
pub mod widening;
