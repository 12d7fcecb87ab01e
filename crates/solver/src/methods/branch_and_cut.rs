//! The paper's cuts inside a single search: the follower is asked at each point that the search comes to.

use std::rc::Rc;

use inducible_milp::Stop;
use inducible_milp::engine::{
    Bounds, Callback, Ending, Implication, Incumbent, Ray, Separation, Task, View, feasibility_tolerance,
};

use crate::cuts::improving_direction::Directions;
use crate::cuts::interdiction::Interdiction;
use crate::cuts::pool::Pool;
use crate::cuts::reply_rule::{Integers, violated_cut};
use crate::cuts::scaled_reply;
use crate::follower::{Check, Follower, Reply};
use crate::methods::run::Run;
use crate::monitor::Watch;
use crate::problem::dual_fixing::dual_fixings;
use crate::problem::extent::implied;
use crate::problem::objection::{Dispute, Objection};
use crate::problem::standard_form::StandardForm;

const CREDIT_PER_SCALED_REPLY: usize = 8;
const MOST_CREDIT: usize = 64;
/// With a follower's integer that ranges wider than this, there are too many replies to cut one by one.
const MOST_FIXED_RANGE: f64 = 1000.0;

/// Finds the best point of the inducible region within `bounds`, given one to beat.
pub fn solve(form: &StandardForm, bounds: &Bounds, start: Option<Incumbent>, watch: &Watch) -> Run {
    let mut callback = BranchAndCut::new(form, bounds, watch);
    let nearness = |cost: f64| form.nearness(cost);
    // Once these are fixed, one reply settles the follower's value for the whole node.
    let first: Vec<usize> =
        form.linking.iter().copied().filter(|&variable| form.is_integer(variable)).collect();
    let task = Task { start, nearness: &nearness, first: &first, ..callback.task() };
    task.search(&mut callback, watch).into()
}

/// A point of the inducible region within `bounds`.
pub fn any_point(form: &StandardForm, bounds: &Bounds, watch: &Watch) -> Result<Option<Vec<f64>>, Stop> {
    let mut callback = BranchAndCut { is_main: false, ..BranchAndCut::new(form, bounds, watch) };
    first_point(Task { patience: 0, ..callback.task() }.search(&mut callback, watch))
}

/// A point of the constraint region within `bounds`, whose integers are whole.
pub fn any_vertex(form: &StandardForm, bounds: &Bounds, watch: &Watch) -> Result<Option<Vec<f64>>, Stop> {
    first_point(
        Task { patience: 0, ..Task::new(&form.matrix, bounds.clone(), form.leader_cost) }.explore(watch),
    )
}

fn first_point(ending: Ending) -> Result<Option<Vec<f64>>, Stop> {
    match (ending.ray, ending.stop) {
        (Some(ray), _) => Ok(Some(ray.start)),
        (None, Some(stop)) => Err(stop),
        (None, None) => Ok(ending.best.map(|best| best.point)),
    }
}

struct BranchAndCut<'a> {
    form: &'a StandardForm,
    bounds: Bounds,
    /// What propagation makes of the bounds.
    implied: Bounds,
    follower: Follower<'a>,
    /// The kind of cut that a reply gives.
    integers: Integers,
    directions: Directions<'a>,
    interdiction: Option<Interdiction<'a>>,
    pool: Pool,
    /// The better reply at the point that was separated last, if the follower was asked there.
    last_reply: Option<Vec<f64>>,
    /// How often the follower may still be asked though a cheap cut is at hand. Scaled replies earn it.
    credit: usize,
    watch: &'a Watch<'a>,
    /// Whether this search is the one whose progress the caller hears of.
    is_main: bool,
}

impl<'a> BranchAndCut<'a> {
    fn new(form: &'a StandardForm, bounds: &Bounds, watch: &'a Watch<'a>) -> BranchAndCut<'a> {
        let mut bounds = bounds.clone();
        let mut follower = Follower::new(form, watch);
        follower.ties.retain(|tie| tie.row().is_none_or(|row| !bounds.is_free(row)));
        for (variable, value) in dual_fixings(form) {
            bounds.set(variable, bounds.lower[variable].max(value), bounds.upper[variable].min(value));
            follower.bounds.set(variable, value, value);
        }
        let implied = implied(form, &bounds);
        let is_wide = |variable: usize| implied.upper[variable] - implied.lower[variable] > MOST_FIXED_RANGE;
        BranchAndCut {
            form,
            follower,
            integers: if form.integer_followers().any(is_wide) { Integers::Shifted } else { Integers::Fixed },
            directions: Directions::new(form),
            interdiction: Interdiction::detect(form, &implied),
            bounds,
            implied,
            pool: Pool::default(),
            last_reply: None,
            credit: 0,
            watch,
            is_main: true,
        }
    }

    fn task(&self) -> Task<'a> {
        Task::new(&self.form.matrix, self.bounds.clone(), self.form.leader_cost)
    }

    /// A cut that costs no MILP to find.
    fn cheap_cut(&mut self, view: &View) -> Option<Rc<Implication>> {
        if self.interdiction.is_some() {
            return None;
        }
        let direction = self.directions.cut(view.point, view.domain).map(Rc::new);
        direction.or_else(|| self.pool.broken_by(&self.form.matrix, view.point))
    }

    /// P6, and P7 on its reply.
    fn ask_follower(&mut self, view: &View) -> Result<Separation, Stop> {
        let form = self.form;
        let Some(Reply { point: mut reply, mut is_best }) = self.follower.quick_better_reply(view.point)?
        else {
            return Ok(Separation::default());
        };
        // A reply that would give the leader a better point is worth the proof.
        if !is_best && reply[form.leader_cost] <= view.to_beat && form.matrix.satisfies(&self.bounds, &reply)
        {
            (reply, is_best) =
                (self.follower.objecting_reply(form.better(), &reply, None)?.unwrap_or(reply), true);
        }
        let violated_cut = match &self.interdiction {
            Some(interdiction) => interdiction.violated_cut(view.point, &reply).map(Rc::new),
            None => self.cut_from(form.better(), view.point, &reply)?,
        };
        let offer = if is_best { self.offer(&reply, view)? } else { None };
        self.last_reply = self.interdiction.is_none().then_some(reply);
        Ok(Separation { violated_cut, offer })
    }

    /// In the pessimistic reading, at a point that holds a best reply: whether another best reply harms the leader.
    fn ask_about_ties(&mut self, view: &View) -> Result<Separation, Stop> {
        for tie in self.follower.ties.clone() {
            if let Some(reply) = self.follower.objecting_reply(tie, view.point, None)?
                && let violated_cut @ Some(_) = self.cut_from(tie, view.point, &reply)?
            {
                let offer = if tie.row().is_none() { self.offer(&reply, view)? } else { None };
                return Ok(Separation { violated_cut, offer });
            }
        }
        Ok(Separation::default())
    }

    fn offer(&self, best_reply: &[f64], view: &View) -> Result<Option<Vec<f64>>, Stop> {
        match self.follower.check(best_reply, &self.bounds, &self.form.linking, view.to_beat) {
            // The search comes to that ray by itself.
            Err(Stop::Unbounded) => Ok(None),
            check => check.map(Check::accepted),
        }
    }

    /// The cut of an objecting reply, which joins the pool.
    fn cut_from(
        &mut self,
        objection: Objection,
        point: &[f64],
        reply: &[f64],
    ) -> Result<Option<Rc<Implication>>, Stop> {
        // A broken row is held against the move, whatever the point's own reply is.
        let integers = if objection.row().is_some() { Integers::Fixed } else { self.integers };
        let nearest = (integers == Integers::Shifted)
            .then(|| self.follower.nearest(objection, point, reply.to_vec()))
            .transpose()?;
        let cut = nearest.iter().map(Vec::as_slice).chain([reply]).find_map(|reply| {
            violated_cut(
                self.form,
                Dispute { objection, point, reply },
                integers,
                &self.form.declared,
                &self.implied,
            )
        });
        Ok(cut.map(|cut| self.pool.add(cut)))
    }
}

impl Callback for BranchAndCut<'_> {
    fn separate(&mut self, view: &View) -> Result<Separation, Stop> {
        self.last_reply = None;
        let separation = match self.cheap_cut(view) {
            Some(cut) => Separation { violated_cut: Some(cut), offer: None },
            None => self.ask_follower(view)?,
        };
        if separation.violated_cut.is_some() || self.follower.ties.is_empty() {
            return Ok(separation);
        }
        self.ask_about_ties(view)
    }

    /// The ray test. A step that serves the follower far along the ray serves it all the way out.
    fn separate_ray(&mut self, ray: &Ray) -> Result<Option<Rc<Implication>>, Stop> {
        let (far, point) = (self.follower.far_along(ray), ray.start.as_slice());
        let Some((objection, reply)) = far.dispute(point)? else { return Ok(None) };
        let dispute = Dispute { objection, point, reply: &far.nearest(objection, point, reply)? };
        let cut = violated_cut(self.form, dispute, Integers::Shifted, &far.bounds, &self.implied);
        Ok(Some(self.pool.add(cut.ok_or(Stop::Numerical)?)))
    }

    /// Only an interdiction cut, which needs no branching, pays before the follower's integers are whole.
    fn separate_fractional(&mut self, view: &View) -> Result<Separation, Stop> {
        let form = self.form;
        let is_whole = |&variable: &usize| {
            form.is_integer(variable)
                && (view.point[variable] - view.point[variable].round()).abs() <= feasibility_tolerance(0.0)
        };
        if self.interdiction.is_some() && form.linking.iter().all(is_whole) {
            let mut point = view.point.to_vec();
            form.linking.iter().for_each(|&variable| point[variable] = point[variable].round());
            form.matrix.evaluate(&mut point);
            return self.ask_follower(&View { point: &point, ..*view });
        }
        Ok(Separation::default())
    }

    fn alternatives(&mut self, view: &View) -> Result<Vec<Rc<Implication>>, Stop> {
        let (form, mut cuts) = (self.form, Vec::new());
        let mut reply = self.last_reply.take();
        if reply.is_none() && self.credit > 0 {
            self.credit -= 1;
            reply = self.follower.quick_better_reply(view.point)?.map(|reply| reply.point);
            if let Some(reply) = &reply {
                cuts.extend(self.cut_from(form.better(), view.point, reply)?);
            }
        }
        if let Some(cut) = reply.and_then(|reply| scaled_reply::cut(form, view.point, &reply)) {
            self.credit = (self.credit + CREDIT_PER_SCALED_REPLY).min(MOST_CREDIT);
            cuts.push(Rc::new(cut));
        }
        Ok(cuts)
    }

    fn follow(&mut self, bound: &dyn Fn() -> f64, best: Option<&Incumbent>) {
        if self.is_main {
            self.watch.stand(bound, best);
        }
    }

    fn bytes(&self) -> usize {
        self.pool.bytes()
    }
}
