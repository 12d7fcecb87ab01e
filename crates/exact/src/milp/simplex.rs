//! A dense dual simplex, on rows `a·x ≤ b` over free variables.
//!
//! The basis is one tight row for each variable. Where the rows give none to start from, a side of the
//! symbolic box `−M ≤ x ≤ M` stands in, so there is no first phase. If the optimum still depends on `M`, that
//! part of it is a ray. Ties are broken lexicographically, which rules out cycling.

use std::cmp::Ordering;
use std::rc::Rc;

use dashu_int::IBig;
use dashu_ratio::RBig;
use inducible_proof::parts::{Affine, Inequality, whole_multiple};

use super::vertex::{Row, Vertex, dot, reduce, rough, weight};
use crate::budget::{Budget, Stop};
use crate::tree::Step;

/// The value of the objective in its whole coefficients. Lower is better.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Value {
    /// `None` is minus infinity.
    pub number: Option<RBig>,
    /// Whether points only come near it.
    pub is_approached: bool,
}

#[derive(Clone, Copy)]
pub enum Tight {
    Row(usize),
    /// A side of the box, on this variable.
    Box(usize),
}

/// The direction that leaves one tight row and keeps to the others. Both objectives rise along it.
struct Edge {
    /// The rise of the objective and of the tie-break.
    rises: [IBig; 2],
    direction: Vec<IBig>,
}

struct Objective {
    terms: Vec<(usize, IBig)>,
    /// Whether it takes only whole values.
    is_integer: bool,
}

#[derive(Clone)]
pub struct Lp {
    /// Numbered as in the proof.
    pub rows: Vec<Rc<Row>>,
    pub vertex: Vertex,
    basis: Vec<(Tight, Rc<Edge>)>,
    objective: Rc<Objective>,
}

impl Lp {
    /// Ready to be solved. Among best points it prefers those near the variables' bounds.
    pub fn new(rows: Vec<Rc<Row>>, objective: &Affine, integer: &[bool]) -> Lp {
        let count = integer.len();
        let terms = Inequality::new(objective, false, integer).terms;
        let mut costs = vec![IBig::ZERO; count];
        terms.iter().for_each(|(variable, cost)| costs[*variable] = cost.clone());
        // For each variable, a row that bounds it from below, and one from above.
        let mut bounds = vec![[None, None]; count];
        for (index, row) in rows.iter().enumerate() {
            if let ([(variable, factor)], true, false) =
                (row.terms.as_slice(), row.scale.is_one(), row.strict)
            {
                bounds[*variable][usize::from(*factor > IBig::ZERO)] = Some(index);
            }
        }

        let zeros = vec![IBig::ZERO; count];
        let mut vertex =
            Vertex { large: zeros.clone(), plain: zeros.clone(), small: Vec::new(), denominator: IBig::ONE };
        let mut basis = Vec::with_capacity(count);
        for (variable, (cost, [lower, upper])) in costs.into_iter().zip(bounds).enumerate() {
            let tie_break = IBig::from(if lower.is_some() { 1 } else { -i8::from(upper.is_some()) });
            let starts_high = (&cost, &tie_break) < (&IBig::ZERO, &IBig::ZERO);
            let (inwards, bound) = if starts_high { (IBig::NEG_ONE, upper) } else { (IBig::ONE, lower) };
            match bound {
                Some(row) => vertex.plain[variable] = -&inwards * &rows[row].side,
                None => vertex.large[variable] = -&inwards,
            }
            let mut edge = Edge { rises: [cost * &inwards, tie_break * &inwards], direction: zeros.clone() };
            edge.direction[variable] = inwards;
            basis.push((bound.map_or(Tight::Box(variable), Tight::Row), Rc::new(edge)));
        }
        let is_integer = terms.iter().all(|term| integer[term.0]);
        Lp { rows, vertex, basis, objective: Rc::new(Objective { terms, is_integer }) }
    }

    /// About the memory that an LP in so many variables holds.
    pub fn bytes(variables: usize) -> usize {
        (variables + 8).saturating_mul(variables + 8).saturating_mul(size_of::<IBig>())
    }

    pub fn with(&self, rows: impl IntoIterator<Item = Rc<Row>>) -> Lp {
        let mut child = self.clone();
        child.rows.extend(rows);
        child
    }

    pub fn objective(&self) -> &[(usize, IBig)] {
        &self.objective.terms
    }

    /// Each tight row, with the direction that leaves it.
    pub fn basis(&self) -> impl Iterator<Item = (Tight, &[IBig])> {
        self.basis.iter().map(|(tight, edge)| (*tight, edge.direction.as_slice()))
    }

    /// No integer point of the LP is below this.
    pub fn value(&self) -> Value {
        let [large, plain, small] = [&self.vertex.large, &self.vertex.plain, &self.vertex.small]
            .map(|part| dot(self.objective(), part));
        if large < IBig::ZERO {
            return Value { number: None, is_approached: false };
        }
        let number = RBig::from_parts_signed(plain, self.vertex.denominator.clone());
        let is_approached = small > IBig::ZERO;
        if !self.objective.is_integer {
            return Value { number: Some(number), is_approached };
        }
        let whole = if is_approached { number.floor() + IBig::ONE } else { number.ceil() };
        Value { number: Some(whole.into()), is_approached: false }
    }

    /// Pivots until the vertex satisfies all rows, or the value reaches `cutoff`. If there is no point, it
    /// returns the leaf that shows it.
    pub fn solve(&mut self, cutoff: Option<&Value>, budget: &Budget) -> Result<Option<Step>, Stop> {
        while cutoff.is_none_or(|cutoff| self.value() < *cutoff)
            && let Some((index, excess)) = self.most_violated(budget)?
        {
            let row = &self.rows[index];
            let rates: Vec<IBig> =
                self.basis.iter().map(|(_, edge)| dot(&row.terms, &edge.direction)).collect();
            let ways_in = (0..rates.len()).filter(|&place| rates[place] < IBig::ZERO);
            let Some(place) = ways_in.min_by(|&a, &b| self.compare_ratios(a, b, &rates)) else {
                return Ok(Some(self.cancel(index, row.scale.clone(), rates.iter())));
            };
            self.pivot(index, place, &rates, &excess, budget)?;
        }
        Ok(None)
    }

    /// The leaf that shows that no point beats [`value`](Lp::value). The row `goal` says that one does.
    pub fn bound(&self, goal: usize) -> Step {
        self.cancel(goal, IBig::ONE, self.basis.iter().map(|(_, edge)| &edge.rises[0]))
    }

    /// A multiple of a row, and the multiples of the tight rows that cancel its terms. `rates` are its rises
    /// along the edges, of which none is negative.
    fn cancel<'a>(&self, row: usize, multiplier: IBig, rates: impl Iterator<Item = &'a IBig>) -> Step {
        let mut multipliers = vec![(row, RBig::from(multiplier))];
        for ((tight, edge), rate) in self.basis.iter().zip(rates).filter(|pair| !pair.1.is_zero()) {
            if let Tight::Row(index) = *tight {
                let row = &self.rows[index];
                let fall = -dot(&row.terms, &edge.direction);
                multipliers.push((index, RBig::from_parts_signed(rate * &row.scale, fall)));
            }
        }
        let whole = whole_multiple(multipliers.iter().map(|term| &term.1)).0;
        Step::sum(multipliers.iter().map(|term| term.0).zip(whole))
    }

    fn most_violated(&self, budget: &Budget) -> Result<Option<(usize, [IBig; 3])>, Stop> {
        let terms: usize = self.rows.iter().map(|row| 2 + row.terms.len()).sum();
        budget.spend(terms * weight(&self.vertex.denominator))?;
        let mut worst = None;
        let mut depth = (0, 0.0);
        for (index, row) in self.rows.iter().enumerate() {
            let excess = self.vertex.excess(row);
            let Some(part) = excess.iter().position(|part| !part.is_zero()) else { continue };
            if excess[part] > IBig::ZERO {
                let own = (
                    3 - part,
                    if row.terms.is_empty() { f64::INFINITY } else { rough(&excess[part]) / row.norm },
                );
                if worst.is_none() || own > depth {
                    (worst, depth) = (Some((index, excess)), own);
                }
            }
        }
        Ok(worst)
    }

    /// Which of two edges mends the row at the lower cost.
    fn compare_ratios(&self, a: usize, b: usize, rates: &[IBig]) -> Ordering {
        let entries = |place: usize| self.basis[place].1.rises.iter().chain(&self.basis[place].1.direction);
        let mut orders =
            entries(a).zip(entries(b)).map(|(of_a, of_b)| (of_b * &rates[a]).cmp(&(of_a * &rates[b])));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// Goes along the edge at `place` until the row `entering` is tight.
    fn pivot(
        &mut self,
        entering: usize,
        place: usize,
        rates: &[IBig],
        excess: &[IBig; 3],
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (way, fall) = (Rc::clone(&self.basis[place].1), -&rates[place]);
        self.basis[place].0 = Tight::Row(entering);
        for (other, rate) in
            rates.iter().enumerate().filter(|&(other, rate)| other != place && !rate.is_zero())
        {
            budget.spend(3 * (4 + rates.len()) * weight(&fall))?;
            let old = &self.basis[other].1;
            let mut rises = [0, 1].map(|index| &old.rises[index] * &fall + &way.rises[index] * rate);
            let mut direction = combine(&old.direction, &fall, &way.direction, rate);
            reduce(&mut [&mut direction, &mut rises]);
            self.basis[other].1 = Rc::new(Edge { rises, direction });
        }
        let Vertex { large, plain, small, denominator } = &mut self.vertex;
        for (part, excess) in [&mut *large, &mut *plain, &mut *small].into_iter().zip(excess) {
            *part = combine(part, &fall, &way.direction, excess);
        }
        *denominator *= &fall;
        budget.spend(20 * (4 + rates.len()) * weight(denominator))?;
        reduce(&mut [std::slice::from_mut(denominator), plain, large, small]);
        for part in [large, small].into_iter().filter(|part| part.iter().all(IBig::is_zero)) {
            *part = Vec::new();
        }
        Ok(())
    }
}

/// `old · keep + way · step`, where an empty vector is zero.
fn combine(old: &[IBig], keep: &IBig, way: &[IBig], step: &IBig) -> Vec<IBig> {
    let entry = |(old, way): (&IBig, &IBig)| match (old.is_zero(), way.is_zero()) {
        (true, true) => IBig::ZERO,
        (false, true) => old * keep,
        (true, false) => way * step,
        (false, false) => old * keep + way * step,
    };
    match old {
        [] if step.is_zero() => Vec::new(),
        [] => way.iter().map(|way| way * step).collect(),
        _ => old.iter().zip(way).map(entry).collect(),
    }
}
