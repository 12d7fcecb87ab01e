//! What a caller chooses and gets back.

pub mod certainty;
pub mod outcome;
pub mod report;
pub mod respond;
pub mod settings;
pub mod trace;
