//! Every sentence that a user reads.

pub mod steps;
pub mod unattained;
