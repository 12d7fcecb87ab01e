//! What a caller chooses and gets back.

pub mod certainty;
mod csv;
pub mod outcome;
pub mod report;
pub mod respond;
pub mod settings;
pub mod solve;
pub mod trace;
