//! Keeps a solve within its limits, and tells the caller how it stands.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;

use inducible_milp::engine::{Incumbent, Meter, Monitor};
use inducible_milp::{Limits, Stop};
use inducible_model::{Model, Program};
use web_time::Instant;

use crate::api::outcome::Progress;
use crate::api::settings::{Method, Settings};
use crate::api::trace::Sample;
use crate::problem::standard_form::StandardForm;
use crate::verify::check::certify;
use crate::verify::rounding::objective_at;

/// Seconds between two calls of the caller.
const PERIOD: f64 = 0.1;
/// Reading the clock is a call into JavaScript, so only every so many nodes do it.
const NODES_PER_LOOK: u64 = 4;
const MOST_SAMPLES: usize = 400;
/// How long the check of a point may take once the solve's own time is up.
const GRACE: f64 = 2.0;

pub type Caller<'a> = &'a dyn Fn(&Progress) -> ControlFlow<()>;

pub struct Watch<'a> {
    model: &'a Model,
    form: &'a StandardForm,
    settings: &'a Settings,
    start: Instant,
    caller: Option<Caller<'a>>,
    progress: RefCell<Progress>,
    history: RefCell<Vec<Sample>>,
    nodes: Cell<u64>,
    last_node: Cell<u64>,
    now: Cell<f64>,
    next_call: Cell<f64>,
    next_sample: Cell<f64>,
    stopped: Cell<Option<Stop>>,
    /// The cost of the best point heard of, and of the last one checked.
    best: Cell<f64>,
    checked: Cell<f64>,
    bound: Cell<f64>,
    /// Whether the bounds of the running search hold for the model.
    is_trusted: Cell<bool>,
}

impl<'a> Watch<'a> {
    pub fn new(
        program: &'a Program,
        form: &'a StandardForm,
        settings: &'a Settings,
        start: Instant,
        caller: Option<Caller<'a>>,
    ) -> Self {
        let method = settings.method.first_choice(program);
        Watch {
            model: program.model(),
            form,
            settings,
            start,
            caller,
            progress: RefCell::new(Progress {
                method,
                seconds: 0.0,
                bound: None,
                best: None,
                values: None,
                nodes: 0,
            }),
            history: RefCell::default(),
            nodes: Cell::new(0),
            last_node: Cell::new(u64::MAX),
            now: Cell::new(0.0),
            next_call: Cell::new(PERIOD),
            next_sample: Cell::new(0.0),
            stopped: Cell::new(None),
            best: Cell::new(f64::INFINITY),
            checked: Cell::new(f64::INFINITY),
            bound: Cell::new(f64::NEG_INFINITY),
            is_trusted: Cell::new(true),
        }
    }

    pub fn seconds(&self) -> f64 {
        self.start.elapsed().as_secs_f64()
    }

    pub fn nodes(&self) -> u64 {
        self.nodes.get()
    }

    pub fn progress(&self) -> Progress {
        self.progress.borrow().clone()
    }

    pub fn take_history(&self) -> Vec<Sample> {
        self.history.take()
    }

    pub fn switch_to(&self, method: Method) {
        self.progress.borrow_mut().method = method;
    }

    pub fn memory_limit(&self) -> usize {
        self.settings.memory_limit
    }

    /// Runs a search whose bounds the caller must not hear of, as they may not hold for the model.
    pub fn without_bounds<T>(&self, search: impl FnOnce() -> T) -> T {
        let outer = self.is_trusted.replace(false);
        let result = search();
        self.is_trusted.set(outer);
        result
    }

    /// Looks at the clock and calls the caller, for work that has no nodes.
    pub fn poll(&self) -> Result<(), Stop> {
        if self.stopped.get().is_none() {
            self.stopped.set(self.look());
        }
        self.stopped.get().map_or(Ok(()), Err)
    }

    /// Runs a side task, which is ended by [`Stop::Nodes`] if it takes more than `nodes`.
    pub fn with_node_limit<T>(&self, nodes: u64, task: impl FnOnce() -> T) -> T {
        let outer = self.last_node.replace(self.last_node.get().min(self.nodes.get().saturating_add(nodes)));
        let result = task();
        self.last_node.set(outer);
        result
    }

    /// Limits for the check of the last point, which must run even when the solve may not.
    pub fn grace(&self) -> Meter {
        let mut limits = Limits::default();
        limits.seconds = Some(GRACE);
        limits.memory = Some(self.settings.memory_limit.max(1 << 24));
        Meter::new(limits)
    }

    /// Hears how the main search stands.
    pub fn stand(&self, bound: &dyn Fn() -> f64, best: Option<&Incumbent>) {
        let (form, now) = (self.form, self.now.get());
        let cost = best.map_or(f64::INFINITY, |best| best.point[form.leader_cost]);
        if cost >= self.best.get() && now < self.next_sample.get() {
            return;
        }
        self.best.set(cost.min(self.best.get()));
        let bound = if self.is_trusted.get() { bound() } else { f64::NEG_INFINITY };
        self.bound.set(bound.max(self.bound.get()).min(self.best.get()));
        self.next_sample.set(now + (0.02 * now).clamp(2e-4, 0.5 * PERIOD));
        let shown = |cost: f64| cost.is_finite().then(|| form.objective(cost));
        self.progress.borrow_mut().bound = shown(self.bound.get());
        self.add_sample(Sample {
            seconds: now,
            bound: shown(self.bound.get()),
            best: shown(self.best.get()),
        });

        // A solve that ends before anyone is told needs no checks on the way.
        if let Some(best) =
            best.filter(|_| self.caller.is_some() && cost < self.checked.get() && now > 0.5 * PERIOD)
        {
            self.checked.set(cost);
            if let Ok(values) = certify(self.model, form, &best.point, &self.grace()) {
                let mut progress = self.progress.borrow_mut();
                (progress.best, progress.values) =
                    (Some(objective_at(&self.model.leader, &values)), Some(values));
                self.next_call.set(now);
            }
        }
    }

    fn add_sample(&self, sample: Sample) {
        let mut history = self.history.borrow_mut();
        let last = history.last();
        // Late in a long solve, samples of the bound alone would crowd out the early ones.
        if last.is_none_or(|last| {
            last.best != sample.best || (last.bound != sample.bound && sample.seconds > 1.02 * last.seconds)
        }) {
            history.push(sample);
        }
        if history.len() > MOST_SAMPLES {
            *history = history.iter().copied().step_by(2).collect();
        }
    }

    fn look(&self) -> Option<Stop> {
        let now = self.seconds();
        self.now.set(now);
        if self.settings.time_limit.is_some_and(|limit| now >= limit) {
            return Some(Stop::Time);
        }
        let caller = self.caller.filter(|_| now >= self.next_call.get())?;
        self.next_call.set(now + PERIOD);
        let mut progress = self.progress.borrow_mut();
        (progress.seconds, progress.nodes) = (now, self.nodes.get());
        caller(&progress).is_break().then_some(Stop::Caller)
    }
}

impl Monitor for Watch<'_> {
    fn tick(&self, memory: usize) -> Result<(), Stop> {
        let nodes = self.nodes.replace(self.nodes.get() + 1);
        if self.stopped.get().is_none() && nodes.is_multiple_of(NODES_PER_LOOK) {
            self.stopped.set(self.look());
        }
        match self.stopped.get() {
            Some(stop) => Err(stop),
            None if memory > self.settings.memory_limit => Err(Stop::Memory),
            None if nodes >= self.last_node.get() => Err(Stop::Nodes),
            None => Ok(()),
        }
    }
}
