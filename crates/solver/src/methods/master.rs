//! The paper's master problem (P5): the constraint region and the cuts of the replies known so far.
//!
//! The paper writes each cut as KKT conditions with big-M pairs. Here the same cut is enforced lazily, one
//! reply rule at a time, which reaches the same optimum.

use inducible_milp::Stop;
use inducible_milp::engine::{Bounds, Callback, Ending, Implication, Separation, Task, View};

use crate::cuts::pool::Pool;
use crate::cuts::reply_rule::{Integers, violated_cut};
use crate::cuts::zeng_an::demand;
use crate::follower::Follower;
use crate::monitor::Watch;
use crate::problem::objection::Dispute;

pub struct Master<'a> {
    follower: &'a Follower<'a>,
    bounds: &'a Bounds,
    watch: &'a Watch<'a>,
    tightening: bool,
    /// The original method demands that each known reply stay feasible.
    demanding: bool,
    replies: Vec<Vec<f64>>,
    pool: Pool,
}

impl<'a> Master<'a> {
    pub fn new(
        follower: &'a Follower<'a>,
        bounds: &'a Bounds,
        tightening: bool,
        demanding: bool,
        watch: &'a Watch<'a>,
    ) -> Self {
        let tightening = tightening && follower.form.has_real_followers();
        Master { follower, bounds, watch, tightening, demanding, replies: Vec::new(), pool: Pool::default() }
    }

    pub fn knows(&self, reply: &[f64]) -> bool {
        self.replies.iter().any(|known| {
            self.follower.form.integer_followers().all(|variable| known[variable] == reply[variable])
        })
    }

    pub fn add_cut(&mut self, reply: Vec<f64>) {
        self.replies.push(reply);
    }

    pub fn solve(&mut self, recorded: usize) -> Ending {
        let (form, watch) = (self.follower.form, self.watch);
        let nearness = |cost: f64| form.nearness(cost);
        let task = Task {
            nearness: &nearness,
            recorded,
            ..Task::new(&form.matrix, self.bounds.clone(), form.leader_cost)
        };
        task.search(self, watch)
    }

    fn broken_cut(&self, point: &[f64]) -> Result<Option<Implication>, Stop> {
        let (follower, form) = (self.follower, self.follower.form);
        let own = self.tightening.then_some((point, Integers::Shifted));
        let known = self.replies.iter().rev().map(|reply| (reply.as_slice(), Integers::Fixed));
        let replies = own.into_iter().chain(known);
        for objection in follower.objections() {
            for (integers, role) in replies.clone() {
                if self.demanding
                    && (role, objection) == (Integers::Fixed, form.better())
                    && let Some(cut) = demand(form, point, integers)?
                {
                    return Ok(Some(cut));
                }
                if let Some(reply) = follower.objecting_reply(objection, point, Some(integers))?
                    && let Some(cut) = violated_cut(
                        form,
                        Dispute { objection, point, reply: &reply },
                        role,
                        &form.declared,
                        self.bounds,
                    )
                {
                    return Ok(Some(cut));
                }
            }
        }
        Ok(None)
    }
}

impl Callback for Master<'_> {
    fn separate(&mut self, view: &View) -> Result<Separation, Stop> {
        let violated_cut = match self.pool.broken_by(&self.follower.form.matrix, view.point) {
            None => self.broken_cut(view.point)?.map(|cut| self.pool.add(cut)),
            known => known,
        };
        Ok(Separation { violated_cut, offer: None })
    }

    fn bytes(&self) -> usize {
        self.pool.bytes()
    }
}
