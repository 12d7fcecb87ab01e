//! Best-first branch and bound. Where plain branching does not end soon, it starts again on thin directions.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use dashu_ratio::RBig;
use inducible_proof::parts::Inequality;

use super::branching::Branching;
use super::lattice::thin_directions;
use super::simplex::{Lp, Value};
use super::vertex::{Row, Vertex};
use crate::budget::{Budget, Stop};
use crate::tree::{Step, Tree};

/// The splits on wide variables that the first attempt may make. Each further attempt may make four times more.
const FIRST_SPLITS: usize = 20;

pub struct Milp<'a> {
    pub integer: &'a [bool],
    /// Only points below this are wanted.
    pub cutoff: Option<&'a Value>,
    /// The row of the proof that says that a point is better than the best. Without it, the tree is of use
    /// only if there is no point at all.
    pub goal: Option<usize>,
    /// After so many splits it gives up.
    pub patience: usize,
    pub budget: &'a Budget<'a>,
}

pub struct Optimum {
    /// A node whose vertex has whole integers once it is made finite.
    pub node: Option<Lp>,
    /// Shows that no point beats that node's, or the cutoff. `None` if the search gave up.
    pub tree: Option<String>,
}

/// An open node. The greatest is taken first: the lowest value, and then the lowest rank.
pub struct Queued<T> {
    pub value: Value,
    pub rank: (usize, isize),
    pub item: T,
}

struct Node {
    lp: Lp,
    /// Its place in the tree.
    place: usize,
}

impl Milp<'_> {
    /// The LP must not be unbounded.
    pub fn minimize(&self, mut root: Lp) -> Result<Optimum, Stop> {
        if let Some(Step::Lines(leaf)) = root.solve(self.cutoff, self.budget)? {
            return Ok(Optimum { node: None, tree: Some(leaf) });
        }
        let mut branching = Branching::on_variables(&root.rows, self.integer);
        let (mut wide_splits, mut patience) = (FIRST_SPLITS, self.patience);
        loop {
            let reached = match self.attempt(&root, &branching, wide_splits, &mut patience)? {
                Ok(optimum) => return Ok(optimum),
                Err(_) if patience == 0 => return Ok(Optimum { node: None, tree: None }),
                Err(reached) => reached,
            };
            wide_splits = wide_splits.saturating_mul(4);
            let mut rows = root.rows.clone();
            rows.extend(near_the_optimum(&root, &reached, wide_splits).map(|slab| Row::new(&slab)));
            branching = Branching::on_basis(thin_directions(&rows, self.integer, self.budget)?);
        }
    }

    /// If it runs out of splits, it returns the bound that it has reached.
    fn attempt(
        &self,
        root: &Lp,
        branching: &Branching,
        mut wide_splits: usize,
        patience: &mut usize,
    ) -> Result<Result<Optimum, Value>, Stop> {
        let (mut tree, mut best) = (Tree::new(), None::<Lp>);
        let item = Node { lp: root.clone(), place: Tree::ROOT };
        let mut open = BinaryHeap::from([Queued { value: root.value(), rank: (0, 0), item }]);
        while let Some(Queued { value, rank, item: Node { lp, place } }) = open.pop() {
            self.budget.hold(tree.bytes() + open.len() * Lp::bytes(self.integer.len()))?;
            let is_beaten = best.is_some() || self.cutoff.is_some_and(|cutoff| value >= *cutoff);
            let split = if is_beaten { None } else { choose(branching, &lp.vertex.finite(&lp.rows)) };
            let Some((split, is_wide)) = split else {
                self.goal.into_iter().for_each(|goal| _ = tree.set(place, lp.bound(goal), 0));
                best = best.or((!is_beaten).then_some(lp));
                continue;
            };
            if *patience == 0 || (is_wide && wide_splits == 0) {
                return Ok(Err(value));
            }
            *patience -= 1;
            wide_splits -= usize::from(is_wide);
            // A dive along wide splits may never return, so among equals those go breadth first.
            let rank = (rank.0 + usize::from(is_wide), rank.1 - 1);
            let places = tree.set(place, Step::split(&split), 2);
            for (place, side) in places.zip([split.clone(), split.negated(self.integer)]) {
                let mut lp = lp.with([Row::new(&side)]);
                match lp.solve(self.cutoff, self.budget)? {
                    Some(leaf) => drop(tree.set(place, leaf, 0)),
                    None => open.push(Queued { value: lp.value(), rank, item: Node { lp, place } }),
                }
            }
        }
        Ok(Ok(Optimum { node: best, tree: Some(tree.write().0) }))
    }
}

/// A split, and whether it is a wide one.
fn choose(branching: &Branching, point: &Vertex) -> Option<(Inequality, bool)> {
    let narrow = branching.narrow_split(point).map(|split| (split, false));
    narrow.or_else(|| Some((branching.wide_split(point)?, true)))
}

/// A row that keeps to the part of the LP in which the optimum is likely to be. It widens with each attempt.
fn near_the_optimum(root: &Lp, reached: &Value, splits: usize) -> Option<Inequality> {
    let (least, reached) = (root.value().number?, reached.number.clone()?);
    let gap = (&reached - least + RBig::ONE) * RBig::from(splits / FIRST_SPLITS);
    Some(Inequality { terms: root.objective().to_vec(), side: (reached + gap).ceil().into(), strict: false })
}

impl<T> Ord for Queued<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        (&other.value, other.rank).cmp(&(&self.value, self.rank))
    }
}

impl<T> PartialOrd for Queued<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> PartialEq for Queued<T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<T> Eq for Queued<T> {}
