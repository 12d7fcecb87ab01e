//! The check (P7): what a move is worth to the leader, given one best reply to it.

use inducible_milp::Stop;
use inducible_milp::engine::{Bounds, Task, objective_tolerance};

use super::Follower;

pub enum Check {
    /// The best reply that counts in the reading: a point of the inducible region.
    Accepted(Vec<f64>),
    /// The move does not count. In the pessimistic reading, this is a best reply that breaks a leader's row.
    Rejected(Option<Vec<f64>>),
}

impl Check {
    pub fn accepted(self) -> Option<Vec<f64>> {
        if let Check::Accepted(point) = self { Some(point) } else { None }
    }
}

impl Follower<'_> {
    /// Looks within `bounds`, for a cost of at most `cutoff`. In the optimistic reading the leader's variables
    /// that are not `held` may change too.
    pub fn check(&self, reply: &[f64], bounds: &Bounds, held: &[usize], cutoff: f64) -> Result<Check, Stop> {
        if !self.ties.is_empty() {
            return self.worst_for_leader(reply, bounds, cutoff);
        }
        let form = self.form;
        let mut bounds = bounds.clone();
        held.iter().for_each(|&variable| bounds.set(variable, reply[variable], reply[variable]));
        bounds.upper[form.follower_cost] = reply[form.follower_cost];
        // The reply itself is an answer, even where rounding hides it from the LP.
        let itself = self.fits(reply, &bounds, cutoff).then(|| reply.to_vec());
        let mut task = Task::new(&form.matrix, bounds, form.leader_cost);
        let cost = reply[form.leader_cost];
        task.cutoff = if itself.is_some() { cost - objective_tolerance(cost) } else { cutoff };
        Ok(task.minimize(self.monitor)?.or(itself).map_or(Check::Rejected(None), Check::Accepted))
    }

    fn worst_for_leader(&self, reply: &[f64], bounds: &Bounds, cutoff: f64) -> Result<Check, Stop> {
        let mut worst = reply.to_vec();
        for &tie in &self.ties {
            match self.objecting_reply(tie, reply, None)? {
                Some(breaking) if tie.row().is_some() => return Ok(Check::Rejected(Some(breaking))),
                Some(worse) => worst = worse,
                None => {}
            }
        }
        Ok(if self.fits(&worst, bounds, cutoff) { Check::Accepted(worst) } else { Check::Rejected(None) })
    }

    fn fits(&self, point: &[f64], bounds: &Bounds, cutoff: f64) -> bool {
        let matrix = &self.form.matrix;
        let is_whole = matrix.integers().iter().all(|&variable| point[variable] == point[variable].round());
        is_whole && point[self.form.leader_cost] <= cutoff && matrix.satisfies(bounds, point)
    }
}
