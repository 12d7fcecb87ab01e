//! The follower's problem (P6), at a given move of the leader. Its variables need no bounds.

mod check;
mod ray;

use inducible_milp::Stop;
use inducible_milp::engine::{Bounds, Monitor, Task, feasibility_tolerance, objective_tolerance};

pub use check::Check;
pub use ray::endless_direction;

use crate::problem::objection::Objection;
use crate::problem::standard_form::StandardForm;
use crate::tolerance::CLEAR_GAIN;

/// Any better reply gives a cut, so a quick search gives up on the best one after this many nodes.
const PATIENCE: usize = 20;

pub struct Reply {
    pub point: Vec<f64>,
    pub is_best: bool,
}

#[derive(Clone)]
pub struct Follower<'a> {
    pub form: &'a StandardForm,
    /// The follower's own rows and bounds. A leader's row never enters.
    pub bounds: Bounds,
    /// The objections that a reply which is only as good can raise. There are none in the optimistic reading.
    pub ties: Vec<Objection>,
    monitor: &'a dyn Monitor,
}

impl<'a> Follower<'a> {
    pub fn new(form: &'a StandardForm, monitor: &'a dyn Monitor) -> Follower<'a> {
        let mut bounds = form.declared.clone();
        form.leader_rows.iter().for_each(|&row| bounds.free(row));
        Follower { form, bounds, ties: form.ties.clone(), monitor }
    }

    /// All objections, the follower's own first.
    pub fn objections(&self) -> impl Iterator<Item = Objection> + '_ {
        [self.form.better()].into_iter().chain(self.ties.iter().copied())
    }

    /// P6: the move in `point` with a best reply, if there is any reply. With `integers`, among the replies
    /// that have the same integers.
    pub fn best_reply(&self, point: &[f64], integers: Option<&[f64]>) -> Result<Option<Vec<f64>>, Stop> {
        Task::new(&self.form.matrix, self.facing(point, integers), self.form.follower_cost)
            .minimize(self.monitor)
    }

    /// The reply that raises the objection most strongly against `point`, if one raises it.
    pub fn objecting_reply(
        &self,
        objection: Objection,
        point: &[f64],
        integers: Option<&[f64]>,
    ) -> Result<Option<Vec<f64>>, Stop> {
        self.strongest(objection, point, self.facing(point, integers))
    }

    /// The first objection that some reply raises against `point`, with that reply.
    pub fn dispute(&self, point: &[f64]) -> Result<Option<(Objection, Vec<f64>)>, Stop> {
        for objection in self.objections() {
            if let Some(reply) = self.objecting_reply(objection, point, None)? {
                return Ok(Some((objection, reply)));
            }
        }
        Ok(None)
    }

    /// A better reply than the one in `point`, though perhaps not the best.
    pub fn quick_better_reply(&self, point: &[f64]) -> Result<Option<Reply>, Stop> {
        let task = self.question(self.form.better(), point, self.facing(point, None));
        let ending = Task { patience: PATIENCE, ..task }.explore(self.monitor);
        ending.stop.map_or(Ok(()), Err)?;
        Ok(ending.best.map(|best| Reply {
            is_best: ending.bound >= best.value - objective_tolerance(best.value),
            point: best.point,
        }))
    }

    /// An objecting reply whose integers are as few steps from the point's own as will do, to within a
    /// factor of two. `reply` is known to raise the objection.
    pub fn nearest(&self, objection: Objection, point: &[f64], reply: Vec<f64>) -> Result<Vec<f64>, Stop> {
        let steps = self.form.integer_followers().map(|variable| (reply[variable] - point[variable]).abs());
        let (longest, mut radius) = (steps.fold(0.0, f64::max), 0.0);
        while radius < longest {
            let mut bounds = self.facing(point, None);
            for variable in self.form.integer_followers() {
                let (lower, upper) = (point[variable] - radius, point[variable] + radius);
                bounds.set(variable, lower.max(bounds.lower[variable]), upper.min(bounds.upper[variable]));
            }
            if let Some(nearer) = self.strongest(objection, point, bounds)? {
                return Ok(nearer);
            }
            radius = (2.0 * radius).max(1.0);
        }
        Ok(reply)
    }

    /// Where the objection can be raised without limit, any reply that raises it clearly.
    fn strongest(
        &self,
        objection: Objection,
        point: &[f64],
        bounds: Bounds,
    ) -> Result<Option<Vec<f64>>, Stop> {
        match self.question(objection, point, bounds.clone()).minimize(self.monitor) {
            Err(Stop::Unbounded) => {
                let mut task = self.question(objection, point, bounds);
                task.bounds.upper[objection.form()] = objection.threshold(point) - 1.0;
                let ending = task.explore(self.monitor);
                ending.ray.map(|ray| Some(ray.start)).ok_or(ending.stop.unwrap_or(Stop::Numerical))
            }
            reply => reply,
        }
    }

    fn question(&self, objection: Objection, point: &[f64], mut bounds: Bounds) -> Task<'a> {
        let (matrix, cost) = (&self.form.matrix, self.form.follower_cost);
        if objection.is_tie() {
            bounds.upper[cost] = point[cost];
        }
        let tolerance = feasibility_tolerance(matrix.magnitude(&[(objection.form(), 1.0)], point));
        Task {
            cutoff: objection.threshold(point) - CLEAR_GAIN * tolerance,
            ..Task::new(matrix, bounds, objection.form())
        }
    }

    fn facing(&self, point: &[f64], integers: Option<&[f64]>) -> Bounds {
        let mut bounds = self.bounds.clone();
        self.form.leaders.iter().for_each(|&variable| bounds.set(variable, point[variable], point[variable]));
        if let Some(integers) = integers {
            self.form
                .integer_followers()
                .for_each(|variable| bounds.set(variable, integers[variable], integers[variable]));
        }
        bounds
    }
}
