//! The cuts found so far, to look through before solving for a new one.

use std::collections::VecDeque;
use std::rc::Rc;

use inducible_milp::engine::{Implication, Matrix};

/// A cut that falls out can be found again; looking through more would cost more than that.
const CAPACITY: usize = 1000;

#[derive(Default)]
pub struct Pool {
    /// The most recently used come first.
    cuts: VecDeque<Rc<Implication>>,
    bytes: usize,
}

impl Pool {
    pub fn add(&mut self, cut: Implication) -> Rc<Implication> {
        self.bytes += cut.bytes();
        let cut = Rc::new(cut);
        self.cuts.push_front(Rc::clone(&cut));
        if self.cuts.len() > CAPACITY {
            self.bytes -= self.cuts.pop_back().map_or(0, |oldest| oldest.bytes());
        }
        cut
    }

    /// The cut that the point breaks by most.
    pub fn broken_by(&mut self, matrix: &Matrix, point: &[f64]) -> Option<Rc<Implication>> {
        let mut worst = (0.0, None);
        for (index, cut) in self.cuts.iter().enumerate() {
            let excess =
                cut.consequence.as_ref().map_or(f64::INFINITY, |consequence| consequence.excess(point));
            if excess > worst.0 && cut.is_broken_by(matrix, point) {
                worst = (excess, Some(index));
            }
        }
        let cut = self.cuts.remove(worst.1?)?;
        self.cuts.push_front(Rc::clone(&cut));
        Some(cut)
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
