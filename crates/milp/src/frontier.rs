//! The open nodes, and the order in which they are taken.
//!
//! The search dives, and then goes on from the node with the best bound. Open nodes are plain data. The
//! most promising ones also keep their parent's solved LP, within a fixed budget.

use std::cmp::Ordering;
use std::collections::{BinaryHeap, VecDeque};
use std::rc::Rc;

use crate::branching::Trial;
use crate::domain::Domain;
use crate::node::Node;
use crate::relaxation::Solved;

/// The most that the kept LPs may hold.
const WARM_BYTES: usize = 96_000_000;
/// A node that starts from cold is followed for this many nodes, to pay for the start.
const COLD_PLUNGE: usize = 30;
/// A dive ends once its bound has come this share of the way from the best bound to the cutoff.
const DIVE_SHARE: f64 = 0.12;
/// No dive is longer, or one could lose itself in a wide box.
const LONGEST_DIVE: usize = 500;

/// The parent's state, which saves a child from retracing its path and solving from cold.
#[derive(Clone)]
pub struct Warm {
    pub domain: Rc<Domain>,
    pub solved: Rc<Solved>,
}

pub struct Open {
    /// `None` for the root.
    pub node: Option<Node>,
    /// No point of the node has a lower value.
    pub floor: f64,
    /// The value of the parent's LP.
    pub estimate: f64,
    pub trial: Option<Trial>,
    pub warm: Option<Warm>,
    pub recorded_parent: Option<usize>,
}

pub struct Frontier {
    /// The nodes that the current dive has passed by.
    stack: Vec<Open>,
    /// The nodes whose parent has no bound. They are taken in the order of their making, as a dive could
    /// follow one edge for ever.
    unbounded: VecDeque<Open>,
    warm: BinaryHeap<Open>,
    cold: BinaryHeap<Open>,
    most_warm: usize,
    lp_bytes: usize,
    /// Whether the last node taken had children.
    is_descending: bool,
    /// The nodes that the current dive has taken, and the number that it takes in any case.
    taken: usize,
    plunge: usize,
}

impl Frontier {
    /// `lp_bytes` is about what one solved LP holds.
    pub fn new(lp_bytes: usize) -> Frontier {
        let floor = f64::NEG_INFINITY;
        let root =
            Open { node: None, floor, estimate: floor, trial: None, warm: None, recorded_parent: None };
        let (warm, cold) = (BinaryHeap::new(), BinaryHeap::new());
        Frontier {
            stack: vec![root],
            unbounded: VecDeque::new(),
            warm,
            cold,
            most_warm: (WARM_BYTES / lp_bytes).max(4),
            is_descending: true,
            taken: 0,
            plunge: 0,
            lp_bytes,
        }
    }

    /// The last one pushed is taken first.
    pub fn push(&mut self, open: Open) {
        if open.estimate == f64::NEG_INFINITY {
            return self.unbounded.push_back(open);
        }
        self.is_descending = true;
        self.stack.push(open);
        if let Some(far_up) = self.stack.len().checked_sub(self.most_warm + 1) {
            self.stack[far_up].warm = None;
        }
    }

    /// `cutoff` is the highest value that is still of interest.
    pub fn pop(&mut self, cutoff: f64) -> Option<Open> {
        self.taken += 1;
        let best = self
            .warm
            .peek()
            .into_iter()
            .chain(self.cold.peek())
            .map(|open| open.floor)
            .fold(f64::INFINITY, f64::min);
        let is_promising =
            |open: &Open| open.floor <= best || open.floor <= best + DIVE_SHARE * (cutoff - best);
        let dives_on = std::mem::take(&mut self.is_descending)
            && self.taken < LONGEST_DIVE
            && self.stack.last().is_some_and(is_promising);
        if !self.stack.is_empty() && (dives_on || self.taken < self.plunge) {
            return self.stack.pop();
        }
        self.shelve();
        if let Some(next) = self.unbounded.pop_front() {
            (self.taken, self.plunge) = (0, 0);
            return Some(next);
        }
        let next = if self.cold.peek() > self.warm.peek() { self.cold.pop() } else { self.warm.pop() }?;
        (self.taken, self.plunge) = (0, if next.warm.is_some() { 0 } else { COLD_PLUNGE });
        Some(next)
    }

    fn shelve(&mut self) {
        self.warm.extend(self.stack.drain(..));
        if self.warm.len() > self.most_warm {
            let mut worst_first = std::mem::take(&mut self.warm).into_sorted_vec();
            self.warm = worst_first.split_off(worst_first.len() - self.most_warm / 2).into();
            self.cold.extend(worst_first.into_iter().map(|open| Open { warm: None, ..open }));
        }
    }

    pub fn floor(&self) -> f64 {
        let candidates =
            self.stack.iter().chain(self.unbounded.front()).chain(self.warm.peek()).chain(self.cold.peek());
        candidates.map(|open| open.floor).fold(f64::INFINITY, f64::min)
    }

    pub fn bytes(&self) -> usize {
        // A growing heap briefly holds its old block and one twice the size.
        (self.stack.capacity()
            + self.warm.capacity()
            + 2 * (self.cold.capacity() + self.unbounded.capacity()))
            * size_of::<Open>()
            + (self.stack.len() + self.warm.len()).min(self.most_warm) * self.lp_bytes
    }
}

/// The greater node is the one with the better bound.
impl Ord for Open {
    fn cmp(&self, other: &Open) -> Ordering {
        other.floor.total_cmp(&self.floor)
    }
}

impl PartialOrd for Open {
    fn partial_cmp(&self, other: &Open) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Open {
    fn eq(&self, other: &Open) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Open {}
