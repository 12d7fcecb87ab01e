//! The tree over the constraint region.
//!
//! A node is split on a known cut that removes its LP's point, or on a narrow integer. Otherwise its MILP is
//! solved, and the follower is asked about the best point. Each cut is used once on a path, there are finitely
//! many, and each MILP ends, so the search ends too.

use std::collections::BinaryHeap;
use std::rc::Rc;

use dashu_ratio::RBig;
use inducible_proof::MOST_BYTES;
use inducible_proof::parts::{
    Affine, Extent, Inequality, MOST_CUTS, MOST_WITNESSES, Objection, Path, Problem, Witnessed,
    whole_multiple,
};

use super::cut::Cut;
use super::follower::{Dispute, Verdict, ask};
use super::paths::{clear_of_open_edges, ray};
use crate::budget::{Budget, Stop};
use crate::milp::{Branching, Lp, Milp, Optimum, Queued, Row, Value, Vertex};
use crate::tree::{Step, Tree};

/// A witness adds variables, so a leader's row gets this many plain cuts first.
const CUTS_BEFORE_WITNESS: usize = 4;

/// A path in the inducible region.
pub struct Incumbent {
    pub path: Path,
    /// The trees that show it.
    pub trees: Vec<String>,
    value: Value,
}

/// Why a search did not finish.
pub enum Halt {
    Stop(Stop),
    /// Best replies break this leader's row, and are too many to cut one by one. Start again with its witness.
    NeedsWitness(usize),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Halt {
        Halt::Stop(stop)
    }
}

pub struct Search<'a> {
    /// The problem without witnesses, which the follower is asked about.
    plain: &'a Problem,
    witnessed: &'a Witnessed,
    /// The problem with them, which is searched.
    problem: &'a Problem,
    /// The hidden variables of prices, as `[product, digit, factor]`.
    products: &'a [[usize; 3]],
    budget: &'a Budget<'a>,
    /// The problem's rows, and a blank in the place of the goal, which is known only at the end.
    rows: Vec<Rc<Row>>,
    branching: Branching,
    pub best: Option<Incumbent>,
    pub pool: Vec<Cut>,
    tree: Tree,
    open: BinaryHeap<Queued<Node>>,
}

struct Node {
    lp: Lp,
    /// Its place in the tree.
    place: usize,
    /// Its MILP's best node and tree, once that is solved.
    solved: Option<(Lp, String)>,
}

impl<'a> Search<'a> {
    pub fn new(
        plain: &'a Problem,
        witnessed: &'a Witnessed,
        products: &'a [[usize; 3]],
        budget: &'a Budget<'a>,
    ) -> Search<'a> {
        let problem = &witnessed.views[0];
        let blank = Inequality::new(&Affine::default(), false, &[]);
        let rows: Vec<_> =
            problem.rows.iter().map(|row| &row.inequality).chain([&blank]).map(Row::new).collect();
        let branching = Branching::on_variables(&rows, &problem.integer);
        Search {
            plain,
            witnessed,
            problem,
            products,
            budget,
            rows,
            branching,
            best: None,
            pool: Vec::new(),
            tree: Tree::new(),
            open: BinaryHeap::new(),
        }
    }

    /// Takes the hint as the point to beat. If rounding has spoilt it, takes the best one with its integers.
    pub fn try_hint(&mut self, hint: &[RBig]) -> Result<(), Halt> {
        let integer = &self.problem.integer;
        let path = Path::point(hint.to_vec());
        if path.check_rows(self.plain).is_ok() {
            self.offer(path)?;
        }
        let offsets = (0..hint.len()).filter(|&variable| integer[variable]);
        let offsets = offsets.map(|variable| Affine::new([(variable, RBig::ONE)], -&hint[variable]));
        let fixings = offsets.flat_map(|offset| [offset.negated(), offset]);
        self.run(
            &fixings.map(|excess| Row::new(&Inequality::new(&excess, false, integer))).collect::<Vec<_>>(),
        )?;
        Ok(())
    }

    /// Finds the best path among the points that satisfy some further rows. Unless that is a ray, the tree shows
    /// that there is no better one.
    pub fn run(&mut self, restrictions: &[Rc<Row>]) -> Result<Tree, Halt> {
        let root =
            Lp::new([&self.rows, restrictions].concat(), &self.problem.leader_cost, &self.problem.integer);
        self.enqueue(root, Tree::ROOT)?;
        while let Some(Queued { value, item, .. }) = self.open.pop() {
            if self.cutoff().is_some_and(|cutoff| cutoff.number.is_none()) {
                self.open.clear();
                break;
            }
            self.budget
                .hold(2 * self.tree.bytes() + self.open.len() * Lp::bytes(self.problem.integer.len()))?;
            if self.tree.bytes() > MOST_BYTES || self.pool.len() >= MOST_CUTS {
                return Err(Stop::Memory.into());
            }
            self.visit(item, &value)?;
        }
        Ok(std::mem::replace(&mut self.tree, Tree::new()))
    }

    fn cutoff(&self) -> Option<&Value> {
        self.best.as_ref().map(|best| &best.value)
    }

    fn goal(&self) -> usize {
        self.problem.rows.len()
    }

    fn enqueue(&mut self, mut lp: Lp, place: usize) -> Result<(), Stop> {
        match lp.solve(self.cutoff(), self.budget)? {
            Some(leaf) => _ = self.tree.set(place, leaf, 0),
            None => self.push(lp.value(), Node { lp, place, solved: None }),
        }
        Ok(())
    }

    fn push(&mut self, value: Value, node: Node) {
        if self.cutoff().is_some_and(|cutoff| value >= *cutoff) {
            self.close(node);
        } else {
            self.open.push(Queued { value, rank: (0, -(node.place as isize)), item: node });
        }
    }

    /// For a node that holds no point better than the best.
    fn close(&mut self, Node { lp, place, solved }: Node) {
        let step = solved.map_or_else(|| lp.bound(self.goal()), |solved| Step::Lines(solved.1));
        self.tree.set(place, step, 0);
    }

    fn visit(&mut self, node: Node, value: &Value) -> Result<(), Halt> {
        if self.cutoff().is_some_and(|cutoff| value >= cutoff) {
            self.close(node);
            return Ok(());
        }
        let best = node.solved.as_ref().map_or(&node.lp, |solved| &solved.0);
        let point =
            if value.number.is_none() { node.lp.vertex.clone() } else { best.vertex.finite(&best.rows) };
        if let Some(cut) = self.known_cut(&point)? {
            return Ok(self.apply(cut, &node)?);
        }
        if node.solved.is_none() {
            if let Some(split) = self.branching.narrow_split(&point) {
                return Ok(self.split(&split, &node)?);
            }
            if value.number.is_none() || self.branching.wide_split(&point).is_some() {
                return Ok(self.solve_milp(node)?);
            }
        }
        let path = match value.number {
            None => ray(best, &node.lp.vertex),
            Some(_) => {
                clear_of_open_edges(&self.problem.leader_cost, &point, &best.rows, value.is_approached)
            }
        };
        match self.offer(path.clone())? {
            Some(dispute) => {
                self.pool.push(self.cut(&path, dispute)?);
                self.apply(self.pool.len() - 1, &node)?;
            }
            None => self.close(node),
        }
        Ok(())
    }

    /// Of the known cuts that remove a point, the one with the fewest conditions.
    fn known_cut(&self, point: &Vertex) -> Result<Option<usize>, Stop> {
        let mut best: Option<usize> = None;
        for (index, cut) in self.pool.iter().enumerate() {
            let is_shorter = best.is_none_or(|best| cut.conditions.len() < self.pool[best].conditions.len());
            if is_shorter && cut.removes(point, self.budget)? {
                best = Some(index);
            }
        }
        Ok(best)
    }

    fn split(&mut self, split: &Inequality, node: &Node) -> Result<(), Stop> {
        let places = self.tree.set(node.place, Step::split(split), 2);
        for (place, side) in places.zip([split.clone(), split.negated(&self.problem.integer)]) {
            self.enqueue(node.lp.with([Row::new(&side)]), place)?;
        }
        Ok(())
    }

    /// Each child breaks one condition of the cut, and meets the earlier ones.
    fn apply(&mut self, cut: usize, node: &Node) -> Result<(), Stop> {
        let conditions = self.pool[cut].conditions.clone();
        let places = self.tree.set(node.place, Step::Apply(cut), conditions.len());
        for (broken, place) in places.enumerate() {
            let met = conditions[..broken].iter().map(|sides| &sides[0]);
            self.enqueue(node.lp.with(met.chain([&conditions[broken][1]]).cloned()), place)?;
        }
        Ok(())
    }

    /// Finds the node's best integer point, or any if its LP is unbounded, and puts the node back.
    fn solve_milp(&mut self, node: Node) -> Result<(), Stop> {
        let (integer, budget, value) = (&self.problem.integer, self.budget, node.lp.value());
        let any = Milp { integer, cutoff: None, goal: None, patience: usize::MAX, budget };
        let Optimum { node: best, tree } = match value.number {
            None => any.minimize(Lp::new(node.lp.rows.clone(), &Affine::default(), integer))?,
            Some(_) => {
                Milp { cutoff: self.cutoff(), goal: Some(self.goal()), ..any }.minimize(node.lp.clone())?
            }
        };
        let tree = tree.unwrap_or_default();
        match best {
            None => _ = self.tree.set(node.place, Step::Lines(tree), 0),
            Some(best) => {
                let value = if value.number.is_none() { value } else { best.value() };
                self.push(value, Node { solved: Some((best, tree)), ..node });
            }
        }
        Ok(())
    }

    /// Makes a path the incumbent, unless the follower objects.
    fn offer(&mut self, mut path: Path) -> Result<Option<Dispute>, Stop> {
        let (problem, cost) = (self.plain, &self.plain.leader_cost);
        path.start.truncate(problem.integer.len());
        path.direction.truncate(problem.integer.len());
        let trees = match ask(problem, &problem.objections(), &path, self.budget)? {
            Verdict::Objected(dispute) => return Ok(Some(dispute)),
            Verdict::Accepted(trees) => trees,
        };
        let number = cost.along(&path.start) * whole_multiple(cost.terms.values()).1;
        let number = (path.extent != Extent::Ray).then_some(number);
        let value = Value { number, is_approached: path.extent == Extent::Segment };
        self.best = Some(Incumbent { path, trees, value });
        Ok(None)
    }

    /// A cut that removes the disputed point of a path.
    fn cut(&self, path: &Path, dispute: Dispute) -> Result<Cut, Halt> {
        let (witnessed, point) = (self.witnessed, Path::point(path.at(&dispute.t)));
        if let Objection::Breaks(row) = dispute.objection {
            if let Some(view) =
                witnessed.rows.iter().position(|&watched| watched == row).map(|place| place + 1)
            {
                // The copy satisfies the row, so the reply that breaks it comes nearer.
                if let Verdict::Objected(dispute) =
                    ask(&witnessed.views[view], &[Objection::Worse], &point, self.budget)?
                {
                    return Ok(Cut::new(witnessed, view, &[], &dispute, self.budget)?);
                }
            } else if witnessed.rows.len() < MOST_WITNESSES
                && self.branching.wide_variables().any(|variable| self.problem.is_followers[variable])
                && self.pool.iter().filter(|cut| cut.objection == dispute.objection).count()
                    >= CUTS_BEFORE_WITNESS
            {
                return Err(Halt::NeedsWitness(row));
            }
        }
        Ok(Cut::new(witnessed, 0, self.products, &Dispute { point: point.start, ..dispute }, self.budget)?)
    }
}
