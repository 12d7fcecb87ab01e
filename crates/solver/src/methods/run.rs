//! What one method yields within some bounds.

use inducible_milp::Stop;
use inducible_milp::engine::{Ending, Incumbent, Ray};

use crate::api::trace::Iteration;

pub struct Run {
    pub best: Option<Incumbent>,
    /// No point within them has a lower cost.
    pub bound: f64,
    pub stop: Option<Stop>,
    /// A ray of the inducible region along which the leader gains for ever.
    pub ray: Option<Ray>,
    pub iterations: Vec<Iteration>,
}

impl Run {
    /// A run that has found and proved nothing.
    pub fn blank(stop: Option<Stop>) -> Run {
        Run { best: None, bound: f64::NEG_INFINITY, stop, ray: None, iterations: Vec::new() }
    }

    pub fn without_iterations(&self) -> Run {
        Run { best: self.best.clone(), bound: self.bound, ray: self.ray.clone(), ..Run::blank(self.stop) }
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
        Run {
            best: ending.best,
            bound: ending.bound,
            stop: ending.stop,
            ray: ending.ray,
            iterations: Vec::new(),
        }
    }
}
