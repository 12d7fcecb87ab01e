//! The follower's problem (P6) and the check (P7), at a given move of the leader.

use inducible_milp::Stop;
use inducible_milp::engine::{Bounds, Monitor, Task, feasibility_tolerance, objective_tolerance};

use crate::methods::glimpse::{HORIZON, glimpse};
use crate::problem::bounds::{STILL, Side, boxed, close_by_rows, sides_beyond};
use crate::problem::standard_form::{StandardForm, directions_of};

/// A reply must gain this many tolerances to count as better.
const CLEAR_GAIN: f64 = 16.0;
/// Any better reply gives a cut, so a quick search gives up on the best one after this many nodes.
const PATIENCE: usize = 20;

pub struct Reply {
    pub point: Vec<f64>,
    pub is_best: bool,
}

pub struct Follower<'a> {
    pub form: &'a StandardForm,
    /// The follower's own rows and bounds, and what they imply. A leader's row never enters.
    bounds: Bounds,
    /// The ends that nothing bounds.
    open: Vec<Side>,
    data_size: f64,
}

impl<'a> Follower<'a> {
    /// For the leader's moves within `moves`, which must be finite.
    pub fn new(form: &'a StandardForm, moves: &Bounds) -> Follower<'a> {
        let mut bounds = own_bounds(form);
        form.leaders
            .iter()
            .for_each(|&variable| bounds.set(variable, moves.lower[variable], moves.upper[variable]));
        let data_size = form.data_size();
        close_by_rows(form, &mut bounds, 1e3 * data_size);
        let mut open = sides_beyond(form, &bounds, 1e3 * data_size);
        open.retain(|side| form.is_follower(side.variable));
        Follower { form, bounds, open, data_size }
    }

    /// For the one move in `point`.
    pub fn at(form: &'a StandardForm, point: &[f64]) -> Follower<'a> {
        Follower::new(form, &Bounds { lower: point.to_vec(), upper: point.to_vec() })
    }

    /// Fixes a variable at the value that it has in every best reply.
    pub fn settle(&mut self, variable: usize, value: f64) {
        self.bounds.set(variable, value, value);
        self.open.retain(|side| side.variable != variable);
    }

    /// P6: the move in `point` with a best reply, if there is any reply.
    pub fn best_reply(&self, point: &[f64], monitor: &dyn Monitor) -> Result<Option<Vec<f64>>, Stop> {
        self.minimize(self.facing(point), f64::INFINITY, point, monitor)
    }

    /// Whether the move in `point` allows any reply.
    pub fn has_reply(&self, point: &[f64], monitor: &dyn Monitor) -> Result<bool, Stop> {
        let radius = (1e3 * self.size_at(point)).ceil();
        let [near, far] = [radius, HORIZON].map(|radius| Task {
            patience: 0,
            ..self.task(boxed(self.form, &self.facing(point), radius), f64::INFINITY)
        });
        Ok(near.minimize(monitor)?.is_some() || glimpse(far, monitor)?.is_some())
    }

    /// A best reply, if that is better than the one in `point`.
    pub fn better_reply(&self, point: &[f64], monitor: &dyn Monitor) -> Result<Option<Vec<f64>>, Stop> {
        self.minimize(self.facing(point), self.to_beat(point), point, monitor)
    }

    /// Like `better_reply`, but content with a good one.
    pub fn quick_better_reply(&self, point: &[f64], monitor: &dyn Monitor) -> Result<Option<Reply>, Stop> {
        if !self.open.is_empty() {
            return Ok(self.better_reply(point, monitor)?.map(|point| Reply { point, is_best: true }));
        }
        let task = self.task(self.facing(point), self.to_beat(point));
        let ending = Task { patience: PATIENCE, ..task }.explore(monitor);
        ending.stop.map_or(Ok(()), Err)?;
        Ok(ending.best.map(|best| Reply {
            is_best: ending.bound >= best.value - objective_tolerance(best.value),
            point: best.point,
        }))
    }

    /// The best reply with the integers of `integers`, if that is better than the one in `point`.
    pub fn better_reply_with(
        &self,
        point: &[f64],
        integers: &[f64],
        monitor: &dyn Monitor,
    ) -> Result<Option<Vec<f64>>, Stop> {
        self.minimize(self.facing_with(point, integers), self.to_beat(point), point, monitor)
    }

    /// The best reply with the integers of `integers`.
    pub fn best_reply_with(
        &self,
        point: &[f64],
        integers: &[f64],
        monitor: &dyn Monitor,
    ) -> Result<Option<Vec<f64>>, Stop> {
        self.minimize(self.facing_with(point, integers), f64::INFINITY, point, monitor)
    }

    /// A reply with at most this cost is better than the one in `point`.
    pub fn to_beat(&self, point: &[f64]) -> f64 {
        let cost = self.form.follower_cost;
        point[cost] - CLEAR_GAIN * feasibility_tolerance(self.form.matrix.magnitude(&[(cost, 1.0)], point))
    }

    /// P7: among the replies as good as the one in `reply`, the best for the leader within `bounds`.
    /// The leader's variables in `held` keep their values.
    pub fn check(
        &self,
        reply: &[f64],
        bounds: &Bounds,
        held: &[usize],
        cutoff: f64,
        monitor: &dyn Monitor,
    ) -> Result<Option<Vec<f64>>, Stop> {
        let form = self.form;
        let mut bounds = bounds.clone();
        held.iter().for_each(|&variable| bounds.set(variable, reply[variable], reply[variable]));
        bounds.upper[form.follower_cost] = reply[form.follower_cost];
        // The reply itself is an answer, even where rounding hides it from the LP.
        let is_whole =
            form.matrix.integers().iter().all(|&variable| reply[variable] == reply[variable].round());
        let itself = (is_whole && reply[form.leader_cost] <= cutoff && form.matrix.satisfies(&bounds, reply))
            .then(|| reply.to_vec());
        let mut task = Task::new(&form.matrix, bounds, form.leader_cost);
        task.cutoff = itself
            .as_ref()
            .map_or(cutoff, |reply| reply[form.leader_cost] - objective_tolerance(reply[form.leader_cost]));
        Ok(task.minimize(monitor)?.or(itself))
    }

    fn facing(&self, point: &[f64]) -> Bounds {
        let mut bounds = self.bounds.clone();
        self.form.leaders.iter().for_each(|&variable| bounds.set(variable, point[variable], point[variable]));
        bounds
    }

    fn facing_with(&self, point: &[f64], integers: &[f64]) -> Bounds {
        let mut bounds = self.facing(point);
        self.form
            .integer_followers()
            .for_each(|variable| bounds.set(variable, integers[variable], integers[variable]));
        bounds
    }

    /// Open ends get a box well beyond `point`, which is widened while a better reply may lie outside.
    fn minimize(
        &self,
        bounds: Bounds,
        cutoff: f64,
        point: &[f64],
        monitor: &dyn Monitor,
    ) -> Result<Option<Vec<f64>>, Stop> {
        const MOST_WIDENINGS: usize = 9;
        let open: Vec<Side> =
            self.open.iter().copied().filter(|side| !bounds.is_fixed(side.variable)).collect();
        if open.is_empty() {
            return self.task(bounds, cutoff).minimize(monitor);
        }
        let mut radius = (4.0 * self.size_at(point)).ceil();
        let far = boxed(self.form, &bounds, HORIZON.max(64.0 * radius));
        let mut best: Option<Vec<f64>> = None;
        for _ in 0..MOST_WIDENINGS {
            let mut within = bounds.clone();
            open.iter().for_each(|side| side.set_reach(&mut within, side.reach(&bounds).min(radius)));
            let to_beat = |best: &Option<Vec<f64>>| best.as_ref().map_or(cutoff, |best| self.to_beat(best));
            let found = self.task(within.clone(), to_beat(&best)).minimize(monitor)?;
            let is_pressed = found.as_ref().is_some_and(|reply| {
                open.iter().any(|side| side.sign * reply[side.variable] >= 0.5 * radius)
            });
            best = found.or(best);
            if !is_pressed && !self.gains_beyond(within, self.task(far.clone(), to_beat(&best)), monitor)? {
                return Ok(best);
            }
            radius *= 64.0;
        }
        Err(Stop::Numerical)
    }

    /// Whether a glimpse at `far` shows a reply that none `within` can match.
    fn gains_beyond(&self, mut within: Bounds, far: Task, monitor: &dyn Monitor) -> Result<bool, Stop> {
        let Some(reply) = glimpse(far, monitor)? else { return Ok(false) };
        // Tolerances grow with the numbers, so the near replies get the same licence.
        let give = |quantity| {
            CLEAR_GAIN * feasibility_tolerance(self.form.matrix.magnitude(&[(quantity, 1.0)], &reply))
        };
        for row in self.form.rows() {
            within.set(row, within.lower[row] - give(row), within.upper[row] + give(row));
        }
        let cost = self.form.follower_cost;
        let matching = Task { patience: 0, ..self.task(within, reply[cost] + give(cost)) };
        Ok(matching.minimize(monitor)?.is_none())
    }

    fn task(&self, bounds: Bounds, cutoff: f64) -> Task<'a> {
        Task { cutoff, ..Task::new(&self.form.matrix, bounds, self.form.follower_cost) }
    }

    /// The size of the rows' numbers, or of the point's if they are larger.
    pub fn size_at(&self, point: &[f64]) -> f64 {
        point[..self.form.variables()].iter().fold(self.data_size, |size, value| value.abs().max(size))
    }
}

fn own_bounds(form: &StandardForm) -> Bounds {
    let mut bounds = form.declared.clone();
    form.leader_rows.iter().for_each(|&row| bounds.free(row));
    bounds
}

/// A direction in which the follower gains for ever. It serves at every move that allows a reply.
pub fn endless_gain(form: &StandardForm, monitor: &dyn Monitor) -> Result<Option<Vec<f64>>, Stop> {
    let costs = form.matrix.form(form.follower_cost);
    let is_open = |&(variable, cost): &(usize, f64)| {
        Side { variable, sign: -cost.signum() }.reach(&form.declared).is_infinite()
    };
    if !costs.iter().any(is_open) {
        return Ok(None);
    }
    let mut directions = boxed(form, &directions_of(&own_bounds(form)), 1.0);
    form.leaders.iter().for_each(|&variable| directions.set(variable, 0.0, 0.0));
    let least = costs.iter().filter(|term| is_open(term)).map(|term| term.1.abs()).fold(1.0, f64::min);
    Ok(form.relax(&directions, costs, monitor)?.filter(|best| best.0 < -STILL * least).map(|best| best.1))
}
