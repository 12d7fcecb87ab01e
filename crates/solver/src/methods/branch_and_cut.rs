//! The paper's cuts inside a single search: the follower is asked at each point that the search comes to.

use std::rc::Rc;

use inducible_milp::Stop;
use inducible_milp::engine::{
    Bounds, Callback, Implication, Incumbent, Separation, Task, View, feasibility_tolerance,
};

use crate::cuts::improving_direction::{Directions, dual_fixings};
use crate::cuts::interdiction::Interdiction;
use crate::cuts::pool::Pool;
use crate::cuts::reply_rule::{Integers, violated_cut};
use crate::cuts::scaled_reply;
use crate::follower::{Follower, Reply};
use crate::methods::run::Run;
use crate::monitor::watch::Watch;
use crate::problem::standard_form::StandardForm;

const CREDIT_PER_RAY: usize = 8;
const MOST_CREDIT: usize = 64;

/// Finds the best point of the inducible region within `bounds`, given one to beat.
pub fn solve(form: &StandardForm, bounds: &Bounds, start: Option<Incumbent>, watch: &Watch) -> Run {
    search(BranchAndCut::new(form, bounds, watch), start)
}

/// Like [`solve`], but the caller hears nothing of its points and bounds.
pub fn aside(form: &StandardForm, bounds: &Bounds, start: Option<Incumbent>, watch: &Watch) -> Run {
    search(BranchAndCut { is_main: false, ..BranchAndCut::new(form, bounds, watch) }, start)
}

fn search(mut callback: BranchAndCut, start: Option<Incumbent>) -> Run {
    let (form, watch) = (callback.form, callback.watch);
    let nearness = |cost: f64| form.nearness(cost);
    // Once these are fixed, one reply settles the follower's value for the whole node.
    let first: Vec<usize> =
        form.linking.iter().copied().filter(|&variable| form.is_integer(variable)).collect();
    let task = Task { start, nearness: &nearness, first: &first, ..callback.task() };
    task.search(&mut callback, watch).into()
}

/// A point of the inducible region within `bounds`, with at most this cost.
pub fn any_point(
    form: &StandardForm,
    bounds: &Bounds,
    cutoff: f64,
    watch: &Watch,
) -> Result<Option<Vec<f64>>, Stop> {
    let mut callback = BranchAndCut { is_main: false, ..BranchAndCut::new(form, bounds, watch) };
    let ending = Task { cutoff, patience: 0, ..callback.task() }.search(&mut callback, watch);
    ending.stop.map_or(Ok(ending.best.map(|best| best.point)), Err)
}

struct BranchAndCut<'a> {
    form: &'a StandardForm,
    bounds: Bounds,
    follower: Follower<'a>,
    directions: Directions<'a>,
    interdiction: Option<Interdiction<'a>>,
    pool: Pool,
    /// The better reply at the point that was judged last, if the follower was asked there.
    last_reply: Option<Vec<f64>>,
    /// How often the follower may still be asked though a cheap cut is at hand. Rays earn it.
    credit: usize,
    watch: &'a Watch<'a>,
    /// Whether this search is the one whose progress the caller hears of.
    is_main: bool,
}

impl<'a> BranchAndCut<'a> {
    fn new(form: &'a StandardForm, bounds: &Bounds, watch: &'a Watch<'a>) -> BranchAndCut<'a> {
        let mut bounds = bounds.clone();
        let mut follower = Follower::new(form, &bounds);
        for (variable, value) in dual_fixings(form) {
            bounds.set(variable, bounds.lower[variable].max(value), bounds.upper[variable].min(value));
            follower.settle(variable, value);
        }
        let interdiction = Interdiction::detect(form, &bounds);
        BranchAndCut {
            form,
            follower,
            directions: Directions::new(form),
            interdiction,
            bounds,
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
        let Some(Reply { point: mut reply, mut is_best }) =
            self.follower.quick_better_reply(view.point, self.watch)?
        else {
            return Ok(Separation::default());
        };
        // A reply that would give the leader a better point is worth the proof.
        if !is_best && reply[form.leader_cost] <= view.to_beat && form.matrix.satisfies(&self.bounds, &reply)
        {
            (reply, is_best) = (self.follower.better_reply(&reply, self.watch)?.unwrap_or(reply), true);
        }
        let violated_cut = match &self.interdiction {
            Some(interdiction) => interdiction.violated_cut(view.point, &reply).map(Rc::new),
            None => violated_cut(form, view.point, &reply, Integers::Fixed, &self.bounds)
                .map(|cut| self.pool.add(cut)),
        };
        let offer = match is_best {
            true => self.follower.check(&reply, &self.bounds, &form.linking, view.to_beat, self.watch)?,
            false => None,
        };
        self.last_reply = self.interdiction.is_none().then_some(reply);
        Ok(Separation { violated_cut, offer })
    }
}

impl Callback for BranchAndCut<'_> {
    fn separate(&mut self, view: &View) -> Result<Separation, Stop> {
        self.last_reply = None;
        match self.cheap_cut(view) {
            Some(cut) => Ok(Separation { violated_cut: Some(cut), offer: None }),
            None => self.ask_follower(view),
        }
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
            reply = self.follower.quick_better_reply(view.point, self.watch)?.map(|reply| reply.point);
            let rule =
                |reply: &Vec<f64>| violated_cut(form, view.point, reply, Integers::Fixed, &self.bounds);
            cuts.extend(reply.as_ref().and_then(rule).map(|cut| self.pool.add(cut)));
        }
        if let Some(ray) = reply.and_then(|reply| scaled_reply::cut(form, view.point, &reply)) {
            self.credit = (self.credit + CREDIT_PER_RAY).min(MOST_CREDIT);
            cuts.push(Rc::new(ray));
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
