//! Splits a node, and leaves out the children that its tableau shows to be hopeless.

use std::rc::Rc;

use super::{Plan, Search};
use crate::branching::{Trial, is_fractional};
use crate::domain::{Constraint, Domain};
use crate::frontier::{Open, Warm};
use crate::implication::{Fork, HalfSpace, Implication};
use crate::limits::Stop;
use crate::linear::negated;
use crate::matrix::Matrix;
use crate::node::{Node, Split};
use crate::record::Fate;
use crate::relaxation::Solved;
use crate::tableau::Tableau;
use crate::task::View;

/// An alternative wins unless it looks this many times heavier: the tableau underrates far ways out.
const FAVOUR: f64 = 1.5;

/// The parts of a [`Split`], and the children worth a visit, the most promising first.
struct Family {
    forks: Vec<Fork>,
    consequence: Option<Constraint>,
    children: Vec<Child>,
}

impl Family {
    /// A guess at the work below a node of this value, in which a child that gains nothing counts as one.
    fn weight(&self, value: f64, cutoff: f64) -> f64 {
        let room = if cutoff.is_finite() { cutoff - value } else { 1.0 + value.abs() };
        let left = |child: &Child| (1.0 - (child.bound - value) / room).clamp(0.0, 1.0);
        self.children.iter().map(|child| left(child).powi(8)).sum()
    }
}

struct Child {
    /// Its number in the split.
    index: usize,
    bound: f64,
    trial: Option<Trial>,
}

/// Bounds the parts of a node without solving their LPs.
struct Screen<'a> {
    tableau: Option<Tableau<'a>>,
    cutoff: f64,
}

impl Screen<'_> {
    /// A bound on the part where `side` holds, unless nothing of interest lies there.
    fn bound(&self, side: &Constraint) -> Option<f64> {
        let Some(tableau) = &self.tableau else { return Some(f64::NEG_INFINITY) };
        let bound = tableau.bound_where(&negated(&side.terms), -side.upper, self.cutoff);
        (bound <= self.cutoff && bound < f64::INFINITY).then_some(bound)
    }

    fn child(&self, index: usize, side: &Constraint, trial: Option<Trial>) -> Option<Child> {
        Some(Child { index, bound: self.bound(side)?, trial })
    }
}

impl Search<'_, '_> {
    pub(super) fn carry_out(
        &mut self,
        plan: Plan,
        open: &Open,
        mut domain: Domain,
        solved: Option<Rc<Solved>>,
    ) -> Result<(), Stop> {
        let matrix = self.task.matrix;
        let trusted = solved.as_ref().filter(|solved| solved.is_tame() && !self.is_recording());
        let tableau = trusted
            .filter(|_| !matches!(plan, Plan::Close(_)))
            .and_then(|solved| Tableau::at(&self.relaxation(&domain), matrix, &solved.point));
        let screen = Screen { tableau, cutoff: self.loose_cutoff(&domain) };
        if let Some(tableau) = &screen.tableau
            && tableau.narrow(&mut domain, screen.cutoff).and_then(|()| domain.propagate(matrix)).is_err()
        {
            return Ok(());
        }

        let optimum = solved.as_ref().map(|solved| &solved.point[..]);
        let (fate, Family { forks, consequence, children }) = match plan {
            Plan::Close(fate) => {
                self.note(open, Some(&domain), optimum, fate);
                return Ok(());
            }
            Plan::Divide(variable, at_most) => {
                let value = solved.as_ref().map_or(at_most, |solved| solved.point[variable]);
                (Fate::BranchedOnInteger, divide(matrix, variable, at_most, value, &screen)?)
            }
            Plan::Enforce(implication, point) => {
                let family = enforce(matrix, &implication, &point, &domain, &screen)?;
                self.keep_if_unconditional(&implication);
                let is_on_ray = solved.is_none();
                (
                    Fate::BranchedOnImplication,
                    if is_on_ray { family } else { self.lightest(family, &point, &domain, &screen)? },
                )
            }
        };
        let fate = if children.is_empty() { Fate::Infeasible } else { fate };
        let recorded_parent = self.note(open, Some(&domain), optimum, fate);
        let window = self.window(domain.margin);
        let split = Rc::new(Split::new(open.node.clone(), &mut domain, forks, consequence, &self.ledger));
        let warm = solved.map(|solved| Warm { domain: Rc::new(domain), solved });
        for Child { index, bound, trial } in children.into_iter().rev() {
            self.frontier.push(Open {
                node: Some(Node { split: Rc::clone(&split), child: index }),
                floor: open.floor.max(bound - window),
                estimate: open.estimate,
                trial,
                warm: warm.clone(),
                recorded_parent,
            });
        }
        Ok(())
    }

    /// The family itself, or a lighter one from the callback's alternatives.
    fn lightest(
        &mut self,
        mut family: Family,
        point: &[f64],
        domain: &Domain,
        screen: &Screen,
    ) -> Result<Family, Stop> {
        let value = point[self.task.objective];
        let weight = |family: &Family| family.weight(value, screen.cutoff);
        let view = View { point, domain, to_beat: self.cutoff() };
        let Some(callback) = self.callback.as_mut().filter(|_| weight(&family) > 1.0) else {
            return Ok(family);
        };
        for implication in callback.alternatives(&view)? {
            if let Ok(other) = enforce(self.task.matrix, &implication, point, domain, screen)
                && weight(&other) < FAVOUR * weight(&family)
            {
                family = other;
            }
        }
        Ok(family)
    }

    fn keep_if_unconditional(&mut self, implication: &Implication) {
        if implication.conditions.is_empty() && self.task.recorded == 0 {
            self.ledger.set(self.ledger.get() + implication.bytes());
            self.cuts.extend(implication.consequence.as_ref().map(HalfSpace::constraint));
        }
    }
}

/// `variable ≤ at_most`, or more. The side nearer to `value` comes first.
fn divide(
    matrix: &Matrix,
    variable: usize,
    at_most: f64,
    value: f64,
    screen: &Screen,
) -> Result<Family, Stop> {
    let fork = HalfSpace::new(matrix, vec![(variable, 1.0)], at_most).fork(matrix, &[], &[])?;
    let trial = |up, distance| is_fractional(value).then_some(Trial { variable, up, distance });
    let up = screen.child(0, &fork.outside, trial(true, at_most + 1.0 - value));
    let down = screen.child(1, &fork.inside, trial(false, value - at_most));
    let children = if value - at_most < 0.5 { [down, up] } else { [up, down] };
    Ok(Family { forks: vec![fork], consequence: None, children: children.into_iter().flatten().collect() })
}

/// The consequence first, and then a way out through each condition, the nearest to `point` first.
fn enforce(
    matrix: &Matrix,
    implication: &Implication,
    point: &[f64],
    domain: &Domain,
    screen: &Screen,
) -> Result<Family, Stop> {
    let consequence = implication.consequence.as_ref().map(HalfSpace::constraint);
    if consequence.as_ref().is_some_and(|side| !matrix.is_breach(side.excess(point), &side.terms, point)) {
        return Err(Stop::Numerical);
    }
    let mut ways_out: Vec<(f64, f64, Fork)> = Vec::new();
    for condition in implication.conditions.iter().filter(|condition| condition.can_fail(matrix, domain)) {
        let fork = condition.fork(matrix, point, &domain.constraints)?;
        if let Some(bound) = screen.bound(&fork.outside) {
            ways_out.push((-condition.excess(point), bound, fork));
        }
    }
    tiny_sort::stable::sort_by(&mut ways_out, |a, b| {
        a.0.partial_cmp(&b.0).unwrap_or(std::cmp::Ordering::Equal)
    });
    let obedient = consequence.as_ref().and_then(|side| screen.child(ways_out.len(), side, None));
    let others = ways_out.iter().enumerate().map(|(index, way)| Child { index, bound: way.1, trial: None });
    let children = obedient.into_iter().chain(others).collect();
    Ok(Family { forks: ways_out.into_iter().map(|way| way.2).collect(), consequence, children })
}
