//! The algorithm of Yue, Gao, Zeng and You: master, follower, check, cut.

use inducible_milp::Stop;
use inducible_milp::engine::{Bounds, Incumbent, objective_tolerance};

use crate::api::trace::Iteration;
use crate::cuts::reply_rule::{Integers, violated_cut};
use crate::explain::steps::Narrator;
use crate::follower::{Check, Follower};
use crate::methods::master::Master;
use crate::methods::run::Run;
use crate::monitor::Watch;
use crate::problem::objection::{Dispute, Objection};
use crate::tolerance::CLOSER;

/// How many nodes of one master's tree are kept, and how many values over all trees.
const RECORDED_NODES: usize = 300;
const RECORDED_VALUES: usize = 100_000;

/// Runs at most so many iterations within `bounds`. The narrator says whether the cuts are the original method's.
pub fn solve(
    narrator: Narrator,
    bounds: &Bounds,
    tightening: bool,
    most_iterations: usize,
    watch: &Watch,
) -> Run {
    let follower = Follower::new(narrator.form, watch);
    let mut decomposition = Decomposition {
        master: Master::new(&follower, bounds, tightening, narrator.unconditional, watch),
        follower: &follower,
        bounds,
        narrator,
        watch,
        run: Run::blank(None),
        step: Iteration::default(),
        unrecorded: RECORDED_VALUES / narrator.form.variables().max(10),
    };
    let stop = decomposition.iterate(most_iterations).err();
    let run = decomposition.run;
    Run { stop, bound: run.bound.min(run.best.as_ref().map_or(f64::INFINITY, |best| best.value)), ..run }
}

struct Decomposition<'a> {
    master: Master<'a>,
    follower: &'a Follower<'a>,
    bounds: &'a Bounds,
    narrator: Narrator<'a>,
    watch: &'a Watch<'a>,
    run: Run,
    /// The record of the current iteration.
    step: Iteration,
    /// How many more nodes may be recorded.
    unrecorded: usize,
}

/// What the follower says to the master's point.
struct Reaction {
    /// Where it was asked.
    asked: Vec<f64>,
    /// A best reply there, and what it has against the master's own. `None` if the point is bilevel feasible.
    dispute: Option<(Objection, Vec<f64>)>,
}

impl Decomposition<'_> {
    fn iterate(&mut self, most_iterations: usize) -> Result<(), Stop> {
        for _ in 0..most_iterations {
            let Some(proposal) = self.solve_master()? else { return self.conclude() };
            let reaction = self.ask_follower(&proposal)?;
            let replies = self.check(&proposal, reaction)?;
            if replies.is_empty() || self.bounds_meet(&proposal) {
                return self.conclude();
            }
            self.add_cut(replies)?;
            self.conclude()?;
        }
        Err(Stop::Nodes)
    }

    /// P5. `None` if no point is left that could beat the best one.
    fn solve_master(&mut self) -> Result<Option<Incumbent>, Stop> {
        let ending = self.master.solve(self.unrecorded.min(RECORDED_NODES));
        self.unrecorded -= ending.record.visits.len();
        self.run.bound = self.run.bound.max(ending.bound);
        ending.stop.map_or(Ok(()), Err)?;
        self.step = self.narrator.master(&ending);
        Ok(ending.best.filter(|proposal| !self.bounds_meet(proposal)))
    }

    /// P6. A point that is only approached is tested a step from its edge, and then much nearer to it.
    fn ask_follower(&mut self, proposal: &Incumbent) -> Result<Reaction, Stop> {
        let mut reaction = self.react(proposal.point.clone())?;
        if let (Some(limit), None) = (&proposal.limit, &reaction.dispute) {
            let closer =
                limit.iter().zip(&proposal.point).map(|(limit, near)| limit + CLOSER * (near - limit));
            let closer = self.react(closer.collect())?;
            // A known reply turns up only where the distance is below the tolerance.
            if closer.dispute.as_ref().is_some_and(|dispute| !self.master.knows(&dispute.1)) {
                reaction = closer;
            }
        }
        let reply = reaction.dispute.as_ref().map_or(&reaction.asked, |dispute| &dispute.1);
        self.step.probe = proposal.limit.as_ref().map(|_| self.narrator.point(&reaction.asked));
        self.step.reply = Some(self.as_shown(proposal, reply)?);
        Ok(reaction)
    }

    fn react(&self, asked: Vec<f64>) -> Result<Reaction, Stop> {
        let form = self.follower.form;
        let gives_cut = |(objection, reply): &(Objection, Vec<f64>)| {
            let dispute = Dispute { objection: *objection, point: &asked, reply };
            violated_cut(form, dispute, Integers::Fixed, &form.declared, self.bounds).is_some()
        };
        Ok(Reaction { dispute: self.follower.dispute(&asked)?.filter(gives_cut), asked })
    }

    /// P7. Returns the best replies that could give a cut, the better choice first.
    fn check(
        &mut self,
        proposal: &Incumbent,
        Reaction { asked, dispute }: Reaction,
    ) -> Result<Vec<Vec<f64>>, Stop> {
        let form = self.follower.form;
        let Some((_, reply)) = dispute else {
            (self.step.accepted, self.step.checked) = (Some(true), self.step.master.clone());
            self.run.offer(proposal.clone());
            return Ok(Vec::new());
        };
        let check = self.follower.check(&reply, self.bounds, &form.leaders, f64::INFINITY)?;
        self.step.accepted = Some(matches!(check, Check::Accepted(_)));
        Ok(match check {
            Check::Accepted(checked) => {
                self.step.checked = Some(self.as_shown(proposal, &checked)?);
                // A point very near an edge would not survive another solver's check.
                if asked == proposal.point {
                    self.run.offer(Incumbent::attained(checked.clone(), form.leader_cost));
                }
                vec![checked, reply]
            }
            Check::Rejected(Some(breaking)) => {
                self.step.reply = Some(self.as_shown(proposal, &breaking)?);
                vec![breaking, reply]
            }
            Check::Rejected(None) => vec![reply],
        })
    }

    fn add_cut(&mut self, replies: Vec<Vec<f64>>) -> Result<(), Stop> {
        let reply = replies.into_iter().find(|reply| !self.master.knows(reply)).ok_or(Stop::Numerical)?;
        self.step.cut = Some(self.narrator.cut(&reply));
        self.master.add_cut(reply);
        Ok(())
    }

    fn bounds_meet(&self, proposal: &Incumbent) -> bool {
        self.run
            .best
            .as_ref()
            .is_some_and(|best| best.value <= proposal.value + objective_tolerance(best.value))
    }

    /// Ends an iteration.
    fn conclude(&mut self) -> Result<(), Stop> {
        let best = self.run.best.as_ref().map(|best| best.limit.as_ref().unwrap_or(&best.point));
        self.step.best = best.map(|best| self.narrator.objective(best));
        self.step.best_point = best.map(|best| self.narrator.point(best));
        self.run.iterations.push(std::mem::take(&mut self.step));
        self.watch.stand(&|| self.run.bound, self.run.best.as_ref());
        Ok(())
    }

    /// A reply in the model's units. Where the master only approaches its point, this is where the reply tends to.
    fn as_shown(&self, proposal: &Incumbent, reply: &[f64]) -> Result<Vec<f64>, Stop> {
        let in_the_limit = match &proposal.limit {
            Some(limit) if reply == proposal.point => Some(limit.clone()),
            Some(limit) => self.follower.best_reply(limit, Some(reply))?,
            None => None,
        };
        Ok(self.narrator.point(in_the_limit.as_deref().unwrap_or(reply)))
    }
}
