//! What one method yields within one box.

use inducible_milp::Stop;
use inducible_milp::engine::{Ending, Incumbent};

use crate::Iteration;

#[derive(Clone)]
pub struct Run {
    pub best: Option<Incumbent>,
    /// No point in the box has a lower cost.
    pub bound: f64,
    pub stop: Option<Stop>,
    pub iterations: Vec<Iteration>,
}

impl Run {
    /// A run that has found and proved nothing.
    pub fn blank(stop: Option<Stop>) -> Run {
        Run { best: None, bound: f64::NEG_INFINITY, stop, iterations: Vec::new() }
    }

    /// Keeps the better of two points.
    pub fn offer(&mut self, found: Incumbent) {
        if self.best.as_ref().is_none_or(|best| found.beats(best)) {
            self.best = Some(found);
        }
    }
}

impl From<Ending> for Run {
    fn from(ending: Ending) -> Run {
        Run { best: ending.best, bound: ending.bound, stop: ending.stop, iterations: Vec::new() }
    }
}
