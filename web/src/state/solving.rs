//! The way from a model to its answer and its picture, and the job that the worker has along it.

use std::borrow::Cow;
use std::rc::Rc;

use inducible_model::{Level, Model, Program};
use inducible_plot::{Figure, Geometry, Options, Phase, Slice, Step, draw_program, draw_progress, steps};
use inducible_solver::{Outcome, Progress, Settings};

use crate::same::Same;
use crate::snapshot::{Stage, View};
use crate::words::variables;
use crate::worker::{News, Order, Report, Request, Solve, TICK_MS};

/// A working solver reports ten times a second. Silence is counted in ticks, not on the clock, so that a
/// computer that slept does not wake up to a false alarm.
const STUCK_SECONDS: u32 = 30;
/// How far past its time limit a solver may run before the page ends it.
const OVERTIME_SECONDS: f64 = 3.0;
/// The live chart is thinned to stay below this many samples.
const MOST_SAMPLES: usize = 600;

/// Seconds, bound and best value.
type Samples = Vec<(f64, Option<f64>, Option<f64>)>;

/// What is asked.
pub struct Question {
    pub program: Same<Program>,
    pub settings: Settings,
}

pub struct Answer {
    pub question: Same<Question>,
    pub outcome: Outcome,
    pub steps: Vec<Step>,
    /// The bounds as the page saw them, if it ended the worker, whose own record is then lost.
    watched: Samples,
}

impl Answer {
    pub fn program(&self) -> &Program {
        &self.question.program
    }

    pub fn model(&self) -> &Model {
        self.program().model()
    }

    /// As much of the outcome as a stage has come to.
    fn outcome_at(&self, stage: Stage) -> Cow<'_, Outcome> {
        if !stage.is_before_method() {
            return Cow::Borrowed(&self.outcome);
        }
        let mut told = Outcome::interrupted(self.model(), None, "");
        if stage == Stage::Region {
            let Outcome { status, objective, values, limit, .. } = &self.outcome;
            (told.status, told.objective) = (*status, *objective);
            (told.values, told.limit) = (values.clone(), limit.clone());
        }
        Cow::Owned(told)
    }
}

/// All that a figure is drawn from. It holds its own answer, so that its parts always belong together.
pub struct Picture {
    pub answer: Same<Answer>,
    /// The slice and its geometry; `None` if none was asked for.
    pub drawn: Option<(Slice, Result<Rc<Geometry>, String>)>,
}

impl Picture {
    pub fn geometry(&self) -> Option<&Geometry> {
        self.drawn.as_ref()?.1.as_deref().ok()
    }

    /// Whether the geometry, if the view needs one, was computed for this view.
    pub fn serves(&self, view: View) -> bool {
        let View::Plot(plotted) = view else { return true };
        let mut options = Options::default();
        options.view = plotted;
        let wanted = Slice::default().for_options(&options).view;
        !view.needs_geometry() || self.drawn.as_ref().is_some_and(|drawn| drawn.0.view == wanted)
    }

    /// The figure, or why there is none. No reason means that the geometry has not been computed.
    pub fn figure(&self, options: &Options, stage: Stage) -> Result<Figure, Option<String>> {
        let (answer, view) = (&self.answer, View::Plot(options.view));
        match &self.drawn {
            _ if !self.serves(view) => Err(None),
            Some((_, Err(reason))) if view.needs_geometry() => Err(Some(reason.clone())),
            _ if view == View::BOUNDS && !answer.watched.is_empty() => {
                Ok(draw_progress(answer.model(), &answer.watched, options))
            }
            _ => draw_program(answer.program(), &answer.outcome_at(stage), self.geometry(), options)
                .map_err(|why| Some(why.to_string())),
        }
    }

    fn shows(&self, wanted: &Slice) -> bool {
        let Some((slice, _)) = &self.drawn else { return false };
        let covered = match (&wanted.window, self.geometry()) {
            (Some(window), Some(geometry)) => slice.window == wanted.window || geometry.covers(window),
            _ => true,
        };
        let is_same_view = (slice.view, slice.iteration) == (wanted.view, wanted.iteration);
        covered
            && is_same_view
            && (slice.axes, &slice.held, slice.shortcuts) == (wanted.axes, &wanted.held, wanted.shortcuts)
    }
}

pub struct Job {
    question: Same<Question>,
    known: Option<Same<Answer>>,
    slice: Option<Slice>,
}

impl Order for Job {
    fn request(&self) -> Request {
        Request::Solve(Box::new(Solve {
            program: Program::clone(&self.question.program),
            settings: self.question.settings.clone(),
            known: self.known.as_ref().map(|answer| answer.outcome.clone()),
            slice: self.slice.clone(),
        }))
    }
}

/// How the current job is going.
#[derive(Clone, Default)]
pub struct Live {
    /// Zero until the first tick, which quick jobs never see.
    pub seconds: f64,
    pub progress: Option<Same<Progress>>,
    /// One a tick.
    pub samples: Samples,
    silent_ticks: u32,
}

#[derive(Clone, Default)]
pub struct Solving {
    /// From the last text without an error.
    pub question: Option<Same<Question>>,
    /// The latest answer, which may be to an earlier question.
    pub answer: Option<Same<Answer>>,
    /// The true outcome, if `answer` is the original method's.
    pub truth: Option<Same<Outcome>>,
    pub picture: Option<Same<Picture>>,
    pub job: Option<Same<Job>>,
    pub live: Live,
}

impl Solving {
    /// Whether the answer is to the current question.
    pub fn is_answered(&self) -> bool {
        self.answer.as_ref().map(|answer| &answer.question) == self.question.as_ref()
    }

    /// Whether the job has run long enough to be worth showing.
    pub fn is_slow(&self) -> bool {
        self.job.is_some() && self.live.seconds > 0.0
    }

    /// Whether the page should show a solve in progress in place of the last answer.
    pub fn is_searching(&self) -> bool {
        self.is_slow() && !self.is_answered()
    }

    /// Whether the picture on screen has been waiting a while for its successor.
    pub fn is_drawing(&self) -> bool {
        let is_behind = self.picture.as_ref().map(|picture| &picture.answer) != self.answer.as_ref();
        let is_asked_for = self.job.as_ref().is_some_and(|job| job.known.is_some());
        self.is_slow() && self.is_answered() && (is_behind || is_asked_for)
    }

    /// Sets the job that is needed next. A job for the current question always runs to its end.
    pub fn plan(&mut self, may_solve: bool, slice: Option<Slice>) {
        let Some(question) = self.question.clone().filter(|_| may_solve || self.is_answered()) else {
            if self.is_searching() {
                // They had left the screen, and may be those of another document.
                (self.answer, self.picture) = (None, None);
            }
            return self.job = None;
        };
        if self.job.as_ref().is_some_and(|job| job.question == question) {
            return;
        }
        let known = self.answer.clone().filter(|answer| answer.question == question);
        let picture = self.picture.as_ref().filter(|picture| Some(&picture.answer) == known.as_ref());
        let drawn = slice.as_ref().is_none_or(|slice| picture.is_some_and(|picture| picture.shows(slice)));
        if let (Some(answer), None, None) = (&known, picture, &slice) {
            self.picture = Some(Same::new(Picture { answer: answer.clone(), drawn: None }));
        }
        self.job = (known.is_none() || !drawn).then(|| Same::new(Job { question, known, slice }));
        self.live = Live::default();
    }

    /// Takes in news. Answers to questions since replaced are still shown, so that a drag keeps its picture
    /// moving. Returns what to tell the user if the worker failed.
    pub fn hear(&mut self, job: &Same<Job>, news: News) -> Option<String> {
        let is_current = self.job.as_ref() == Some(job);
        // A stopped job can still speak before its worker ends, and must not overrule the stop.
        if !is_current && self.is_answered() {
            return None;
        }
        match news {
            News::Report(Report::Solved(outcome)) => {
                self.live.silent_ticks = 0;
                let answer = self.set_answer(&job.question, *outcome, Samples::new());
                if job.slice.is_none() {
                    self.picture = Some(Same::new(Picture { answer, drawn: None }));
                }
            }
            News::Report(Report::Drawn(geometry)) => self.set_picture(job, geometry),
            News::Report(Report::Compared(outcome)) if is_current => self.truth = Some(Same::new(*outcome)),
            _ if !is_current => {}
            News::Report(Report::Progress(progress)) => {
                (self.live.progress, self.live.silent_ticks) = (Some(Same::new(progress)), 0);
            }
            News::Report(Report::Done) => self.job = None,
            News::Report(_) => {}
            News::Tick(seconds) => return self.tick(job, seconds),
            News::Crashed(cause) => {
                return self.fail(format!("The solver crashed ({cause}) and was replaced."));
            }
        }
        None
    }

    /// Takes the outcome of the exact stage in place of the current one. The picture is kept if it is still true.
    pub fn revise(&mut self, outcome: Outcome) {
        let Some(old) = self.answer.clone() else { return };
        let drawn = |it: &Outcome| (it.status, it.values.clone(), it.limit.clone(), it.iterations.clone());
        let is_alike = drawn(&old.outcome) == drawn(&outcome);
        let answer = self.set_answer(&old.question, outcome, Samples::new());
        if let Some(picture) = self.picture.as_ref().filter(|picture| is_alike && picture.answer == old) {
            self.picture = Some(Same::new(Picture { answer, drawn: picture.drawn.clone() }));
        }
        // A picture that is under way is of the old outcome.
        self.job = None;
    }

    /// Ends the job, and keeps what it has found.
    pub fn stop(&mut self, reason: &str) {
        let Some(job) = self.job.take() else { return };
        if !self.is_answered() {
            let mut outcome =
                Outcome::interrupted(job.question.program.model(), self.live.progress.as_deref(), reason);
            outcome.seconds = outcome.seconds.max(self.live.seconds);
            let mut watched = self.live.samples.clone();
            watched.extend((!watched.is_empty()).then_some((
                outcome.seconds,
                outcome.bound,
                outcome.objective,
            )));
            self.set_answer(&job.question, outcome, watched);
        } else if job.known.is_some() || self.picture.as_ref().map(|it| &it.answer) != self.answer.as_ref() {
            self.set_picture(&job, Err(reason.to_owned()));
        }
    }

    fn fail(&mut self, reason: String) -> Option<String> {
        self.stop(&reason);
        Some(reason)
    }

    fn tick(&mut self, job: &Job, seconds: f64) -> Option<String> {
        let live = &mut self.live;
        live.seconds = seconds;
        live.silent_ticks += 1;
        if live.samples.len() >= MOST_SAMPLES {
            // Only changes matter to a chart of steps; failing that, every other sample will do.
            live.samples.dedup_by_key(|&mut (_, bound, best)| (bound, best));
            let stride = live.samples.len().div_ceil(MOST_SAMPLES / 2);
            live.samples = live.samples.iter().copied().step_by(stride).collect();
        }
        live.samples.extend(live.progress.as_ref().map(|progress| (seconds, progress.bound, progress.best)));
        if live.silent_ticks * TICK_MS >= STUCK_SECONDS * 1000 {
            return self
                .fail(format!("The solver gave no sign for {STUCK_SECONDS} seconds and was replaced."));
        }
        let limit = job.question.settings.time_limit;
        if !self.is_answered() && limit.is_some_and(|limit| seconds > limit + OVERTIME_SECONDS) {
            self.stop("The time limit was reached.");
        }
        None
    }

    fn set_answer(&mut self, question: &Same<Question>, outcome: Outcome, watched: Samples) -> Same<Answer> {
        self.truth = None;
        let mut steps = steps(&outcome);
        if variables(&question.program, Level::Follower).next().is_none() {
            steps.retain(|step| step.phase == Phase::Master);
        }
        let answer = Answer { question: question.clone(), steps, outcome, watched };
        self.answer.insert(Same::new(answer)).clone()
    }

    fn set_picture(&mut self, job: &Job, geometry: Result<Box<Geometry>, String>) {
        if let Some(answer) = self.answer.clone().filter(|answer| answer.question == job.question) {
            let drawn = job.slice.clone().map(|slice| (slice, geometry.map(Rc::from)));
            self.picture = Some(Same::new(Picture { answer, drawn }));
        }
    }
}
