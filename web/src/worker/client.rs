//! The page's side: keeps one worker on the job that is wanted now.

use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::time::Duration;

use gloo::timers::callback::{Interval, Timeout};
use gloo::worker::{Spawnable, WorkerBridge};
use wasm_bindgen::prelude::*;
use web_time::Instant;
use yew::Callback;

use super::codec::Bincode;
use super::solver::Solver;
use super::{Report, Request};
use crate::browser;
use crate::same::Same;

/// The time between two [`News::Tick`]s.
pub const TICK_MS: u32 = 250;
/// A busy worker cannot hear the page, so cancelling means replacing it. That costs more than a small solve,
/// so a job that is no longer wanted gets this long to end by itself.
const GRACE: Duration = Duration::from_millis(150);
/// The same for a worker that is still loading, where replacing it would only start the wait again.
const LOADING_GRACE: Duration = Duration::from_secs(10);
const RECHECK_MS: u32 = 25;
/// How long a report waits for the next, so that a quick job's answer and picture take one render.
const HOLD_MS: u32 = 60;

/// A job, as the page knows it.
pub trait Order: 'static {
    /// How long the job waits before it starts.
    const DELAY_MS: u32 = 0;

    fn request(&self) -> Request;
}

/// What the page hears about a job.
pub enum News {
    Report(Report),
    /// The seconds since the job was set. Only a job that starts at once is timed.
    Tick(f64),
    Crashed(String),
}

/// Its worker starts with the first job.
pub struct Client<Job>(Rc<RefCell<Inner<Job>>>);

struct Inner<Job> {
    tell: Callback<(Same<Job>, News)>,
    link: Option<Link>,
    running: Option<Running<Job>>,
    wanted: Option<Same<Job>>,
    recheck: Option<Timeout>,
    clock: Option<Interval>,
}

struct Running<Job> {
    job: Same<Job>,
    /// From when it may be cut short.
    grace_ends: Instant,
    held: Vec<Report>,
    release: Option<Timeout>,
}

/// A live worker. Dropping it ends the worker at once.
struct Link {
    bridge: WorkerBridge<Solver>,
    worker: web_sys::Worker,
    _on_crash: Closure<dyn Fn(String)>,
}

impl Drop for Link {
    fn drop(&mut self) {
        self.worker.set_onerror(None);
        self.worker.set_onmessage(None);
        self.worker.terminate();
    }
}

impl<Job: Order> Client<Job> {
    pub fn new(tell: Callback<(Same<Job>, News)>) -> Self {
        let inner = Inner { tell, link: None, running: None, wanted: None, recheck: None, clock: None };
        Client(Rc::new(RefCell::new(inner)))
    }

    /// Runs this job in place of any other.
    pub fn want(&self, job: Option<Same<Job>>) {
        let mut inner = self.0.borrow_mut();
        inner.clock = job.clone().filter(|_| Job::DELAY_MS == 0).map(|job| {
            let (tell, start) = (inner.tell.clone(), Instant::now());
            Interval::new(TICK_MS, move || {
                tell.emit((job.clone(), News::Tick(start.elapsed().as_secs_f64())))
            })
        });
        inner.wanted = job;
        if Job::DELAY_MS > 0 {
            let start = self.handler(|client, ()| client.advance());
            return inner.recheck = Some(Timeout::new(Job::DELAY_MS, move || start(())));
        }
        drop(inner);
        self.advance();
    }

    fn advance(&self) {
        let mut inner = self.0.borrow_mut();
        if let Some(running) = &inner.running {
            if inner.wanted.as_ref() == Some(&running.job) {
                return;
            }
            if Instant::now() < running.grace_ends {
                let recheck = self.handler(|client, ()| client.advance());
                inner.recheck = Some(Timeout::new(RECHECK_MS, move || recheck(())));
                return;
            }
            (inner.running, inner.link) = (None, None);
        }
        let Some(job) = inner.wanted.clone() else { return };
        inner.link = inner.link.take().or_else(|| self.spawn());
        if let Some(link) = &inner.link {
            link.bridge.send(job.request());
        }
        let grace_ends = Instant::now() + LOADING_GRACE;
        inner.running = Some(Running { job, grace_ends, held: Vec::new(), release: None });
        if inner.link.is_none() {
            drop(inner);
            self.crashed("this browser would not start it".to_owned());
        }
    }

    fn spawn(&self) -> Option<Link> {
        let on_crash = Closure::<dyn Fn(String)>::new(self.handler(Client::crashed));
        // The build gives the file a name of its own for each version.
        let loader = gloo::utils::document().get_element_by_id("worker")?.get_attribute("href")?;
        let mut bridge = None;
        let mut spawn = || {
            let on_report = self.handler(Client::reported);
            bridge = Some(
                Solver::spawner().encoding::<Bincode>().callback(on_report).with_loader(true).spawn(&loader),
            );
        };
        let script = browser::SCRIPT.with(String::clone);
        let worker = browser::adopt_worker(&mut spawn, &script, &wasm_bindgen::module(), on_crash.as_ref());
        Some(Link { worker: worker.ok()?, bridge: bridge?, _on_crash: on_crash })
    }

    fn reported(&self, report: Report) {
        let mut inner = self.0.borrow_mut();
        let Some(running) = &mut inner.running else { return };
        match report {
            Report::Started => running.grace_ends = Instant::now() + GRACE,
            Report::Done => {
                drop(inner);
                self.end(News::Report(report));
            }
            _ => {
                running.held.push(report);
                let release = self.handler(|client, ()| client.release());
                running.release.get_or_insert_with(|| Timeout::new(HOLD_MS, move || release(())));
            }
        }
    }

    fn release(&self) {
        let mut inner = self.0.borrow_mut();
        let tell = inner.tell.clone();
        let Some(running) = &mut inner.running else { return };
        let (job, held) = (running.job.clone(), std::mem::take(&mut running.held));
        running.release = None;
        drop(inner);
        for report in held {
            tell.emit((job.clone(), News::Report(report)));
        }
    }

    fn crashed(&self, message: String) {
        self.0.borrow_mut().link = None;
        self.end(News::Crashed(message));
    }

    fn end(&self, news: News) {
        self.release();
        let mut inner = self.0.borrow_mut();
        let Some(Running { job, .. }) = inner.running.take() else { return };
        inner.wanted.take_if(|wanted| *wanted == job);
        let tell = inner.tell.clone();
        drop(inner);
        tell.emit((job, news));
        self.advance();
    }

    /// A callback that does not keep the client alive.
    fn handler<T>(&self, method: fn(&Self, T)) -> impl Fn(T) + use<T, Job> {
        let weak = Rc::downgrade(&self.0);
        move |value| {
            if let Some(inner) = Weak::upgrade(&weak) {
                method(&Client(inner), value);
            }
        }
    }
}
