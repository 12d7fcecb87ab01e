//! Every sentence that a user reads.

mod cut;
pub mod notes;
pub mod reasons;
pub mod steps;
pub mod unattained;
mod words;
