//! The leader's best value across each slider's range, which a worker of its own fills in.

use std::rc::Rc;

use inducible_model::{Program, Reading};
use inducible_plot::Sensitivity;

use super::solving::Solving;
use crate::same::Same;
use crate::worker::{News, Order, Report, Request, Sampling};

/// A model that takes longer than this to solve is sampled only on request.
const QUICK_SECONDS: f64 = 0.5;
/// A sample is stopped at this many times the model's own solve, or at as many times the above.
const PATIENCE: f64 = 4.0;

#[derive(Clone, PartialEq)]
pub struct Curve {
    /// An index into the model's params.
    pub param: usize,
    pub name: String,
    pub samples: Same<Sensitivity>,
    /// The samples of an earlier text. They stand in until the first new ones arrive.
    pub stale: Option<Same<Sensitivity>>,
}

impl Curve {
    pub fn is_complete(&self) -> bool {
        self.samples.next_value().is_none()
    }
}

pub struct Job(Sampling);

impl Order for Job {
    /// A drag or a burst of typing replaces the job before it starts.
    const DELAY_MS: u32 = 300;

    fn request(&self) -> Request {
        Request::Sample(self.0.clone())
    }
}

#[derive(Clone, Default)]
pub struct Sweep {
    pub curves: Vec<Curve>,
    pub job: Option<Same<Job>>,
    /// The text and the reading that the curves are of.
    subject: Option<(Rc<str>, Reading)>,
    /// The param whose slider has just changed the text. Its own curve stays true.
    pub slid: Option<usize>,
    /// Whether the user has asked for samples of this text, or has stopped them.
    pub wish: Option<bool>,
}

impl Sweep {
    /// `program` is `None` while the text has an error.
    pub fn plan(&mut self, text: &Rc<str>, program: Option<&Program>, solving: &Solving) {
        let slid = self.slid.take();
        let Some(program) = program else { return self.job = None };
        let subject = Some((text.clone(), program.reading()));
        if self.subject != subject {
            (self.subject, self.job, self.wish) = (subject, None, None);
            self.renew(program, slid);
        }
        let Some(answer) = solving.answer.as_ref().filter(|_| solving.is_answered()) else {
            return self.job = None;
        };
        let seconds = answer.outcome.seconds;
        if !self.wish.unwrap_or(seconds <= QUICK_SECONDS) {
            self.job = None;
        } else if self.job.is_none() && solving.job.is_none() {
            let open = self.curves.iter().filter(|curve| !curve.is_complete());
            let curves: Vec<_> =
                open.map(|curve| (curve.param, Sensitivity::clone(&curve.samples))).collect();
            let (reading, time_limit) = (program.reading(), PATIENCE * seconds.max(QUICK_SECONDS));
            self.job = (!curves.is_empty())
                .then(|| Same::new(Job(Sampling { text: text.to_string(), reading, time_limit, curves })));
        }
    }

    fn renew(&mut self, program: &Program, slid: Option<usize>) {
        let old = std::mem::take(&mut self.curves);
        for (index, param) in program.model().params.iter().enumerate() {
            let Some(range) = param.range.filter(|(lower, upper)| (upper - lower).is_finite()) else {
                continue;
            };
            self.curves.push(match old.iter().find(|curve| curve.name == param.name) {
                Some(curve) if slid == Some(index) => curve.clone(),
                old => Curve {
                    param: index,
                    name: param.name.clone(),
                    samples: Same::new(Sensitivity::new(&param.name, range, program.is_whole_param(index))),
                    stale: old.map(|curve| curve.stale.as_ref().unwrap_or(&curve.samples).clone()),
                },
            });
        }
    }

    pub fn hear(&mut self, job: &Same<Job>, news: News) {
        match news {
            _ if self.job.as_ref() != Some(job) => {}
            News::Report(Report::Sampled(param, samples)) => {
                if let Some(curve) = self.curves.iter_mut().find(|curve| curve.param == param) {
                    (curve.samples, curve.stale) = (Same::new(samples), None);
                }
            }
            News::Report(Report::Done) => self.job = None,
            News::Crashed(_) => self.wish = Some(false),
            _ => {}
        }
    }

    /// The curve with this name, or else the first.
    pub fn curve(&self, name: Option<&str>) -> Option<&Curve> {
        self.curves.iter().find(|curve| Some(&*curve.name) == name).or(self.curves.first())
    }
}
