//! Open nodes as plain data: each is a path of decisions from the root, shared with its relatives.

use std::cell::Cell;
use std::rc::Rc;

use crate::domain::{Constraint, Domain, Empty};
use crate::implication::Fork;
use crate::matrix::Matrix;

/// A node cut into disjoint children. Child `k` is outside fork `k` and inside the earlier ones; the last
/// child is inside them all and obeys the consequence. A branch on an integer is one fork and no consequence.
pub struct Split {
    parent: Option<Node>,
    /// The ranges of the integer variables that were narrowed at the node itself.
    narrowed: Vec<(usize, f64, f64)>,
    pub forks: Vec<Fork>,
    pub consequence: Option<Constraint>,
    ledger: Rc<Cell<usize>>,
}

#[derive(Clone)]
pub struct Node {
    pub split: Rc<Split>,
    pub child: usize,
}

impl Split {
    /// The split counts its bytes in `ledger` for as long as it lives.
    pub fn new(
        parent: Option<Node>,
        domain: &mut Domain,
        forks: Vec<Fork>,
        consequence: Option<Constraint>,
        ledger: &Rc<Cell<usize>>,
    ) -> Split {
        tiny_sort::stable::sort(&mut domain.moved);
        domain.moved.dedup();
        let narrowed = domain
            .moved
            .drain(..)
            .map(|index| (index, domain.hard.lower[index], domain.hard.upper[index]))
            .collect();
        let split = Split { parent, narrowed, forks, consequence, ledger: Rc::clone(ledger) };
        ledger.set(ledger.get() + split.bytes());
        split
    }

    fn bytes(&self) -> usize {
        // What an allocator and a reference count add to a block.
        const BLOCK: usize = 32;
        let sides = self.forks.iter().flat_map(|fork| [&fork.inside, &fork.outside]).chain(&self.consequence);
        let terms: usize = sides.map(|side| BLOCK + size_of_val(&*side.terms)).sum();
        size_of::<Split>()
            + 3 * BLOCK
            + size_of_val(self.narrowed.as_slice())
            + self.forks.capacity() * size_of::<Fork>()
            + terms
    }
}

impl Drop for Split {
    fn drop(&mut self) {
        self.ledger.set(self.ledger.get() - self.bytes());
        // Unwinding the path in a loop keeps a deep one from overflowing the stack.
        let mut ancestor = self.parent.take();
        while let Some(mut split) = ancestor.and_then(|node| Rc::into_inner(node.split)) {
            ancestor = split.parent.take();
        }
    }
}

impl Node {
    /// All that it adds to its parent. First comes what sets it apart from its later siblings.
    pub fn constraints(&self) -> impl Iterator<Item = &Constraint> {
        let Split { forks, consequence, .. } = &*self.split;
        let own = forks.get(self.child).map(|fork| &fork.outside).or(consequence.as_ref());
        own.into_iter().chain(forks[..self.child].iter().map(|fork| &fork.inside))
    }

    /// Turns the parent's domain into this node's.
    pub fn enter(&self, matrix: &Matrix, domain: &mut Domain) -> Result<(), Empty> {
        self.constraints().try_for_each(|constraint| domain.add(matrix, constraint))
    }

    /// Turns the root's domain into this node's.
    pub fn retrace(&self, matrix: &Matrix, domain: &mut Domain) -> Result<(), Empty> {
        let path: Vec<&Node> = std::iter::successors(Some(self), |node| node.split.parent.as_ref()).collect();
        for node in path.into_iter().rev() {
            for &(variable, lower, upper) in &node.split.narrowed {
                domain.restrict(matrix, variable, lower, upper)?;
            }
            domain.moved.clear();
            node.enter(matrix, domain)?;
        }
        Ok(())
    }
}
