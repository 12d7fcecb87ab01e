//! The branch and bound: takes an open node, solves its LP, and closes or splits it.

mod children;
mod leaf;
mod unbounded;

use std::cell::Cell;
use std::rc::Rc;

use crate::branching::{PseudoCosts, forced_split};
use crate::domain::{Constraint, Domain, Empty};
use crate::frontier::{Frontier, Open};
use crate::implication::Implication;
use crate::lattice::round_up;
use crate::limits::{Monitor, Stop};
use crate::node::Node;
use crate::record::{Branch, Fate, Record, Visit};
use crate::relaxation::{Answer, Relaxation};
use crate::switches::implied_bounds;
use crate::task::{Callback, Ending, Incumbent, Ray, Task};
use crate::tolerance::{MARGIN, STEEPEST_SLOPE, objective_tolerance};

impl Task<'_> {
    /// The best point of the plain MILP.
    pub fn minimize(self, monitor: &dyn Monitor) -> Result<Option<Vec<f64>>, Stop> {
        let ending = self.explore(monitor);
        ending.stop.map_or(Ok(ending.best.map(|found| found.point)), Err)
    }

    /// The plain MILP, with all that is known at its end.
    pub fn explore(self, monitor: &dyn Monitor) -> Ending {
        Search::run(self, None, monitor)
    }

    /// The best point that the callback accepts.
    pub fn search(self, callback: &mut dyn Callback, monitor: &dyn Monitor) -> Ending {
        Search::run(self, Some(callback), monitor)
    }
}

struct Search<'a, 'r> {
    task: Task<'a>,
    callback: Option<&'r mut dyn Callback>,
    best: Option<Incumbent>,
    ray: Option<Ray>,
    cuts: Vec<Constraint>,
    frontier: Frontier,
    pseudo_costs: PseudoCosts,
    /// The bytes held by splits and cuts.
    ledger: Rc<Cell<usize>>,
    record: Record,
}

/// What to do with a node whose LP is solved.
enum Plan {
    Close(Fate),
    /// Branch on an integer variable: at most this value, or more.
    Divide(usize, f64),
    /// Branch on an implication, which this point breaks.
    Enforce(Rc<Implication>, Vec<f64>),
}

impl<'a, 'r> Search<'a, 'r> {
    fn run(mut task: Task<'a>, callback: Option<&'r mut dyn Callback>, monitor: &dyn Monitor) -> Ending {
        let matrix = task.matrix;
        let terms: usize = matrix.forms().map(|form| matrix.form(form).len()).sum();
        let mut search = Search {
            best: task.start.take(),
            task,
            callback,
            ray: None,
            cuts: Vec::new(),
            frontier: Frontier::new(1000 + 48 * terms + 400 * matrix.quantities()),
            pseudo_costs: PseudoCosts::new(matrix.variables()),
            ledger: Rc::default(),
            record: Record::default(),
        };
        let stop = search.explore(monitor).err();
        Ending { bound: search.bound(), best: search.best, stop, ray: search.ray, record: search.record }
    }

    fn explore(&mut self, monitor: &dyn Monitor) -> Result<(), Stop> {
        let matrix = self.task.matrix;
        let root = Domain::root(matrix, &self.task.bounds, !self.is_recording());
        // A recorded tree shows the model's own LP, and a plain MILP here is too small to gain.
        if let Some(root) = root.as_ref().filter(|_| self.callback.is_some() && !self.is_recording()) {
            self.cuts = implied_bounds(matrix, root);
        }
        loop {
            monitor.tick(
                self.ledger.get()
                    + self.frontier.bytes()
                    + self.callback.as_ref().map_or(0, |callback| callback.bytes()),
            )?;
            if let Some(callback) = &mut self.callback {
                let (frontier, best) = (&self.frontier, self.best.as_ref());
                callback
                    .follow(&|| frontier.floor().min(best.map_or(f64::INFINITY, |best| best.value)), best);
            }
            if self.best.is_some() && self.record.nodes >= self.task.patience {
                return Ok(());
            }
            let Some(mut open) = self.frontier.pop(self.cutoff()) else { return Ok(()) };
            self.record.nodes += 1;
            if let Err(stop) = self.visit(&mut open, root.as_ref()) {
                // The node still counts towards the bound.
                self.frontier.push(open);
                return Err(stop);
            }
        }
    }

    fn bound(&self) -> f64 {
        self.frontier.floor().min(self.best.as_ref().map_or(f64::INFINITY, |best| best.value))
    }

    /// The highest value that is still of interest.
    fn cutoff(&self) -> f64 {
        let step = self.task.matrix.step(self.task.objective);
        let own = self.best.as_ref().map_or(f64::INFINITY, |best| match best.limit {
            Some(_) => best.value + objective_tolerance(best.value),
            None => {
                best.value
                    - objective_tolerance(best.value).max(step - 100.0 * objective_tolerance(best.value))
            }
        });
        own.min(self.task.cutoff)
    }

    /// How much of a node's value may be owed to its margins.
    fn window(&self, margin: f64) -> f64 {
        if self.callback.is_some() && self.task.matrix.has_reals(self.task.objective) {
            STEEPEST_SLOPE * margin
        } else {
            0.0
        }
    }

    /// The cutoff with room for the margins that this node or its descendants may keep.
    fn loose_cutoff(&self, domain: &Domain) -> f64 {
        self.cutoff() + self.window(domain.margin.max(MARGIN))
    }

    fn relaxation<'s>(&'s self, domain: &'s Domain) -> Relaxation<'s> {
        Relaxation { matrix: self.task.matrix, objective: self.task.objective, domain, cuts: &self.cuts }
    }

    fn visit(&mut self, open: &mut Open, root: Option<&Domain>) -> Result<(), Stop> {
        let (matrix, objective) = (self.task.matrix, self.task.objective);
        if open.floor > self.cutoff() {
            self.note(open, None, None, Fate::Pruned);
            return Ok(());
        }
        let (domain, parent) = open.warm.take().map(|warm| (warm.domain, warm.solved)).unzip();
        let Ok(mut domain) = self.enter(open.node.as_ref(), domain, root) else {
            self.note(open, None, None, Fate::Infeasible);
            return Ok(());
        };
        // A child of a bounded LP is bounded.
        if open.estimate == f64::NEG_INFINITY
            && let Some(direction) = self.relaxation(&domain).improving_ray()?
        {
            let plan = self.plan_unbounded(&domain, direction)?;
            return self.carry_out(plan, open, domain, None);
        }
        let window = self.window(domain.margin);
        let solved = match self.relaxation(&domain).solve(parent, self.cutoff() + window) {
            Ok(Answer::Optimal(solved)) => solved,
            Ok(Answer::Infeasible) => {
                self.note(open, None, None, Fate::Infeasible);
                return Ok(());
            }
            Ok(Answer::Beyond(value)) => {
                open.trial
                    .into_iter()
                    .for_each(|trial| self.pseudo_costs.learn(trial, value - open.estimate));
                self.note(open, Some(&domain), None, Fate::Pruned);
                return Ok(());
            }
            Err(stop) => {
                // With fewer integers open the LP may be tamer.
                let (variable, value) = forced_split(matrix, &domain, None).ok_or(stop)?;
                return self.carry_out(Plan::Divide(variable, value), open, domain, None);
            }
        };
        let value = solved.point[objective];
        open.trial.into_iter().for_each(|trial| self.pseudo_costs.learn(trial, value - open.estimate));
        open.estimate = value;
        open.floor = open.floor.max(round_up(
            value - window - 100.0 * objective_tolerance(value) * matrix.step(objective).min(1.0),
            matrix.step(objective),
        ));
        let plan = if self.is_beaten(&domain, &solved.point)? {
            Plan::Close(Fate::Pruned)
        } else {
            self.plan(&mut domain, &solved.point)?
        };
        self.carry_out(plan, open, domain, Some(solved))
    }

    fn enter(
        &self,
        node: Option<&Node>,
        parent: Option<Rc<Domain>>,
        root: Option<&Domain>,
    ) -> Result<Domain, Empty> {
        let matrix = self.task.matrix;
        let mut domain;
        if let (Some(node), Some(parent)) = (node, parent) {
            domain = Rc::unwrap_or_clone(parent);
            node.enter(matrix, &mut domain)?;
        } else {
            domain = root.ok_or(Empty)?.clone();
            node.map_or(Ok(()), |node| node.retrace(matrix, &mut domain))?;
        }
        // A recorded tree shows why each node closes, so there the LP must say it.
        domain.narrows = !self.is_recording();
        if domain.narrows {
            let cutoff = self.loose_cutoff(&domain);
            domain.imply(matrix, self.task.objective, f64::NEG_INFINITY, cutoff)?;
        }
        domain.propagate(matrix)?;
        Ok(domain)
    }

    /// Whether a node with this LP optimum can be dropped, margins allowed for.
    fn is_beaten(&self, domain: &Domain, point: &[f64]) -> Result<bool, Stop> {
        let (value, cutoff) = (point[self.task.objective], self.cutoff());
        let feels_margin = || self.relaxation(domain).strict().any(|edge| edge.excess(point) > -edge.margin);
        if value <= cutoff || value > cutoff + self.window(domain.margin) || !feels_margin() {
            return Ok(value > cutoff);
        }
        // No point here reaches the best value; what remains is that one approaches a lower one.
        let to_beat = self
            .best
            .as_ref()
            .map_or(cutoff, |best| cutoff.min(best.value - objective_tolerance(best.value)));
        let closure = self.relaxation(domain).solve_afresh(false)?;
        Ok(closure.is_none_or(|point| point[self.task.objective] > to_beat))
    }

    fn plan(&mut self, domain: &mut Domain, point: &[f64]) -> Result<Plan, Stop> {
        let matrix = self.task.matrix;
        let fractional = self
            .pseudo_costs
            .choose(self.task.first, point)
            .or_else(|| self.pseudo_costs.choose(matrix.integers(), point));
        if let Some(variable) = fractional {
            let violated_cut = self.consult(domain, point, false)?;
            return Ok(match violated_cut {
                _ if self.is_beaten(domain, point)? => Plan::Close(Fate::Pruned),
                Some(implication) => Plan::Enforce(implication, point.to_vec()),
                None => Plan::Divide(variable, point[variable].floor()),
            });
        }
        let plan = match self.settle(domain, point) {
            Err(Stop::Numerical) => None,
            plan => Some(plan?),
        };
        let unsure = plan.is_none();
        Ok(match plan {
            Some(Plan::Close(fate)) if self.is_beaten(domain, point)? => Plan::Close(fate),
            Some(plan @ Plan::Enforce(..)) => plan,
            // Other integers of this node may do better than these did.
            _ => match forced_split(matrix, domain, Some(point)) {
                Some((variable, value)) => Plan::Divide(variable, value),
                None if unsure => return Err(Stop::Numerical),
                None => plan.unwrap_or(Plan::Close(Fate::Infeasible)),
            },
        })
    }

    fn is_recording(&self) -> bool {
        self.record.visits.len() < self.task.recorded
    }

    /// Records a node, if there is room, and returns its place. Its LP is solved again if `optimum` is missing, or
    /// may owe its place to a margin.
    fn note(
        &mut self,
        open: &Open,
        domain: Option<&Domain>,
        optimum: Option<&[f64]>,
        fate: Fate,
    ) -> Option<usize> {
        if !self.is_recording() {
            return None;
        }
        let side = |side: &Constraint| Branch {
            terms: self.task.matrix.expand(&side.terms),
            upper: side.upper,
            strict: side.margin > 0.0,
        };
        let branch = open.node.iter().flat_map(Node::constraints).map(side).collect();
        let point = domain.and_then(|domain| match optimum {
            Some(point) if !self.is_near_an_edge(domain, point) => Some(point.to_vec()),
            _ if self.relaxation(domain).improving_ray() != Ok(None) => None,
            _ => self.relaxation(domain).solve_afresh(false).ok().flatten(),
        });
        self.record.visits.push(Visit { parent: open.recorded_parent, branch, point, fate });
        Some(self.record.visits.len() - 1)
    }
}
