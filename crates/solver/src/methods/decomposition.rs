//! The algorithm of Yue, Gao, Zeng and You: master, follower, check, cut.

use inducible_milp::Stop;
use inducible_milp::engine::{Bounds, Incumbent, objective_tolerance};

use crate::Iteration;
use crate::cuts::reply_rule::{Integers, violated_cut};
use crate::explain::steps::Narrator;
use crate::follower::Follower;
use crate::methods::master::Master;
use crate::methods::run::Run;
use crate::monitor::watch::Watch;

/// How many nodes of one master's tree are kept, and how many values over all trees.
const RECORDED_NODES: usize = 300;
const RECORDED_VALUES: usize = 100_000;
/// How much nearer to an open edge the follower is asked a second time.
const CLOSER: f64 = 1e-3;

pub struct Paper<'a> {
    pub narrator: Narrator<'a>,
    pub bounds: &'a Bounds,
    pub tightening: bool,
    pub most_iterations: usize,
    pub watch: &'a Watch<'a>,
}

/// The follower's answer to a master.
struct Answer {
    /// Where it was asked.
    asked: Vec<f64>,
    reply: Vec<f64>,
    /// Whether the master's own reply is as good.
    is_bilevel_feasible: bool,
}

impl Paper<'_> {
    pub fn run(&self) -> Run {
        let mut run = Run::blank(None);
        run.stop = self.iterate(&mut run).err();
        run.bound = run.bound.min(run.best.as_ref().map_or(f64::INFINITY, |best| best.value));
        run
    }

    fn iterate(&self, run: &mut Run) -> Result<(), Stop> {
        let (narrator, form, watch) = (&self.narrator, self.narrator.form, self.watch);
        let follower = Follower::new(form, self.bounds);
        let mut master = Master::new(&follower, self.bounds, self.tightening, narrator.unconditional, watch);
        let mut room = RECORDED_VALUES / form.variables().max(10);
        let bounds_meet = |run: &Run, proposal: &Incumbent| {
            run.best
                .as_ref()
                .is_some_and(|best| best.value <= proposal.value + objective_tolerance(best.value))
        };

        while run.iterations.len() < self.most_iterations {
            // 1. Master.
            let ending = master.solve(room.min(RECORDED_NODES));
            room -= ending.record.visits.len();
            run.bound = run.bound.max(ending.bound);
            ending.stop.map_or(Ok(()), Err)?;
            let mut step = narrator.master(&ending);
            let Some(proposal) = ending.best.filter(|proposal| !bounds_meet(run, proposal)) else {
                self.conclude(run, step);
                return Ok(());
            };

            // 2. Follower.
            let Answer { asked, reply, is_bilevel_feasible } = self.ask(&follower, &master, &proposal)?;
            let as_shown = |point: &[f64]| self.in_the_limit(&follower, &proposal, point);
            step.probe = proposal.limit.as_ref().map(|_| narrator.point(&asked));
            step.reply = Some(narrator.point(&as_shown(&reply)?));

            // 3. Check.
            let checked = if is_bilevel_feasible {
                None
            } else {
                follower.check(&reply, self.bounds, &form.leaders, f64::INFINITY, watch)?
            };
            step.accepted = Some(is_bilevel_feasible || checked.is_some());
            if is_bilevel_feasible {
                step.checked = step.master.clone();
                run.offer(proposal.clone());
            } else if let Some(checked) = &checked {
                step.checked = Some(narrator.point(&as_shown(checked)?));
                // A point very near an edge would not survive another solver's check.
                if asked == proposal.point {
                    run.offer(Incumbent::attained(checked.clone(), form.leader_cost));
                }
            }
            if is_bilevel_feasible || bounds_meet(run, &proposal) {
                self.conclude(run, step);
                return Ok(());
            }

            // 4. Cut.
            let reply = checked
                .into_iter()
                .chain([reply])
                .find(|reply| !master.knows(reply))
                .ok_or(Stop::Numerical)?;
            step.cut = Some(narrator.cut(&reply));
            master.add_cut(reply);
            self.conclude(run, step);
        }
        Err(Stop::Nodes)
    }

    fn conclude(&self, run: &mut Run, mut step: Iteration) {
        step.best =
            run.best.as_ref().map(|best| self.narrator.objective(best.limit.as_ref().unwrap_or(&best.point)));
        step.best_point =
            run.best.as_ref().map(|best| self.narrator.point(best.limit.as_ref().unwrap_or(&best.point)));
        run.iterations.push(step);
        self.watch.stand(&|| run.bound, run.best.as_ref());
    }

    /// P6. A point that is only approached is tested a step from its edge, and then a hair from it.
    fn ask(&self, follower: &Follower, master: &Master, proposal: &Incumbent) -> Result<Answer, Stop> {
        let form = follower.form;
        let ask_at = |asked: Vec<f64>| {
            let better = follower.better_reply(&asked, self.watch)?;
            let better = better
                .filter(|reply| violated_cut(form, &asked, reply, Integers::Fixed, self.bounds).is_some());
            Ok(Answer {
                is_bilevel_feasible: better.is_none(),
                reply: better.unwrap_or_else(|| asked.clone()),
                asked,
            })
        };
        let answer = ask_at(proposal.point.clone())?;
        let Some(limit) = proposal.limit.as_ref().filter(|_| answer.is_bilevel_feasible) else {
            return Ok(answer);
        };
        let closer = ask_at(
            limit.iter().zip(&proposal.point).map(|(limit, near)| limit + CLOSER * (near - limit)).collect(),
        )?;
        // A known reply turns up only where the hair is thinner than the tolerance.
        Ok(if closer.is_bilevel_feasible || master.knows(&closer.reply) { answer } else { closer })
    }

    /// Where a reply to a nearby point tends as the move goes to its limit.
    fn in_the_limit(
        &self,
        follower: &Follower,
        proposal: &Incumbent,
        reply: &[f64],
    ) -> Result<Vec<f64>, Stop> {
        Ok(match &proposal.limit {
            Some(limit) if reply == proposal.point => limit.clone(),
            Some(limit) => {
                follower.best_reply_with(limit, reply, self.watch)?.unwrap_or_else(|| reply.to_vec())
            }
            None => reply.to_vec(),
        })
    }
}
