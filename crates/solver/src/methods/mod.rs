//! The searches in floating point.

pub mod branch_and_cut;
pub mod decomposition;
mod master;
pub mod run;
