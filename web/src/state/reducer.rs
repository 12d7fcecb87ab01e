//! All of the page's state, and the one reducer that changes it.

use std::rc::Rc;

use inducible_model::edit::Source;
use inducible_model::{Mistakes, Model, Program, Reading, read};
use inducible_solver::{Proving, Settings};
use yew::Reducible;

use super::exercise::{Attempt, Exercise, Moves};
use super::review::{self, Review};
use super::solving::{Answer, Job, Question, Solving};
use super::sweep::{self, Curve, Sweep};
use super::viewing::{Look, Viewing};
use crate::lessons;
use crate::same::Same;
use crate::snapshot::{Embed, Snapshot, Stage};
use crate::worker::News;

/// In bytes.
const SHORT_TEXT: usize = 10_000;

/// A banner.
#[derive(Clone, PartialEq)]
pub struct Notice {
    pub text: String,
    pub is_problem: bool,
}

impl Notice {
    pub fn problem(text: impl Into<String>) -> Notice {
        Notice { text: text.into(), is_problem: true }
    }

    pub fn info(text: impl Into<String>) -> Notice {
        Notice { text: text.into(), is_problem: false }
    }
}

#[derive(Clone)]
pub struct State {
    pub embed: Option<Embed>,
    pub text: Rc<str>,
    /// The last text without an error.
    pub readable_text: Rc<str>,
    /// The lesson that the document began as.
    pub lesson: Option<String>,
    /// The name of the file that it came from.
    pub file: Option<String>,
    /// Counts the documents opened, to tell a new one from an edit.
    pub opened: u32,
    /// Set if the page, not the keyboard, made the last change: the gesture that it belongs to.
    pub gesture: Option<u32>,
    /// The answer from before that gesture, to show what it changed.
    pub before: Option<Same<Answer>>,
    pub error: Option<Same<Mistakes>>,
    /// The reading that the text states.
    typed_reading: Reading,
    /// The reading that the switch or the link has put in its place.
    reading: Option<Reading>,
    pub settings: Settings,
    pub solving: Solving,
    pub review: Review,
    pub sweep: Sweep,
    pub viewing: Viewing,
    /// Set while the model is an exercise, and its answer is hidden.
    pub exercise: Option<Exercise>,
    /// The line of the editor's cursor, or of the row last clicked in the plot.
    pub cursor_line: usize,
    pub notice: Option<Notice>,
}

#[derive(Clone)]
pub enum Action {
    /// Replaces the document.
    Open(Box<Snapshot>),
    OpenFile {
        name: String,
        text: String,
        notice: Option<Notice>,
    },
    /// Shows no model, and says why.
    Refuse(String),
    /// The user typed.
    Type(String),
    /// A slider, a drag or a button changed the text. One undo takes back all changes of one gesture.
    Rewrite {
        text: String,
        gesture: u32,
    },
    /// The same, by the slider of the param with this index.
    Slide {
        param: usize,
        text: String,
        gesture: u32,
    },
    /// Fills in the sensitivity of a model that is too slow to get it unasked.
    Sample,
    Cursor(usize),
    Configure(Settings),
    Read(Reading),
    Prove,
    Stop,
    SolveAgain,
    Look(Look),
    /// One stage on or back, from wherever the walk is by now.
    Walk(Direction),
    /// Makes the model an exercise, or shows its answer again.
    Practise(bool),
    Attempt(Attempt),
    Notify(Notice),
    Dismiss,
}

impl Action {
    pub fn open(snapshot: Snapshot) -> Action {
        Action::Open(Box::new(snapshot))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Forward,
    Back,
}

/// What reaches the reducer.
pub enum Message {
    User(Action),
    Worker(Same<Job>, News),
    Review(Same<review::Job>, News),
    Samples(Same<sweep::Job>, News),
    Replies(Same<Moves>, News),
}

impl State {
    pub fn new(snapshot: Result<Snapshot, String>, embed: Option<Embed>) -> State {
        let mut state = State {
            embed,
            text: "".into(),
            readable_text: "".into(),
            lesson: None,
            file: None,
            opened: 0,
            gesture: None,
            before: None,
            error: None,
            typed_reading: Reading::default(),
            reading: None,
            settings: Settings::default(),
            solving: Solving::default(),
            review: Review::default(),
            sweep: Sweep::default(),
            viewing: Viewing::of(&Snapshot::of_text("")),
            exercise: None,
            cursor_line: 0,
            notice: None,
        };
        state.apply(snapshot.map_or_else(Action::Refuse, Action::open));
        state.plan();
        state
    }

    pub fn snapshot(&self) -> Snapshot {
        let unchanged = |id: &String| lessons::text(id) == Some(&*self.text);
        Snapshot {
            text: self.text.clone(),
            example: self.lesson.clone().filter(unchanged),
            settings: self.settings.clone(),
            reading: self.reading,
            view: self.viewing.named_view(),
            stage: self.viewing.stage,
            axes: self.viewing.axes.clone(),
            held: self.viewing.held.clone(),
            window: self.viewing.window,
            hidden: self.viewing.hidden.clone(),
            play: self.viewing.play,
            turn: self.viewing.turn,
            param: self.viewing.param.clone(),
            shortcuts: self.viewing.shortcuts,
            by_time: self.viewing.by_time,
            topic: self.viewing.topic,
            is_exercise: self.exercise.is_some(),
            is_presented: self.viewing.is_presented,
        }
    }

    /// The program of the last text without an error.
    pub fn last_program(&self) -> Option<&Same<Program>> {
        Some(&self.solving.question.as_ref()?.program)
    }

    /// The program that the text says now.
    pub fn program(&self) -> Option<&Same<Program>> {
        self.last_program().filter(|_| self.error.is_none())
    }

    pub fn last_model(&self) -> Option<&Model> {
        Some(self.last_program()?.model())
    }

    pub fn model(&self) -> Option<&Model> {
        Some(self.program()?.model())
    }

    /// The curve that the view of sensitivity shows, and the value of its param.
    pub fn enlarged_curve(&self) -> Option<(&Curve, f64)> {
        let curve = self.sweep.curve(self.viewing.param.as_deref())?;
        Some((curve, self.last_model()?.params.get(curve.param)?.value))
    }

    pub fn is_read_only(&self) -> bool {
        self.embed.is_some_and(|embed| embed.read_only) || self.exercise.is_some()
    }

    /// The stage at which an answer is shown.
    pub fn stage_of(&self, answer: &Answer) -> Stage {
        if self.exercise.is_some() { Stage::Problem } else { self.viewing.stage_of(answer) }
    }

    /// The title, unless it could give an exercise away.
    pub fn title(&self) -> Option<&str> {
        let title = self.last_model()?.title.as_deref();
        title.filter(|title| self.exercise.is_none() || crate::exercise::is_neutral(title))
    }

    /// The row that a line is part of.
    pub fn row_at(&self, line: usize) -> Option<usize> {
        let rows = &self.model()?.rows[..self.program()?.visible_rows()];
        let before = (0..rows.len()).filter(|&row| rows[row].line.is_some_and(|start| start <= line));
        let row = before.rev().max_by_key(|&row| rows[row].line)?;
        // Only the text knows where a row ends, and a long text is not worth reading again for that.
        let continues = || Some(Source::open(&self.text).ok()?.row_lines(row)?.contains(&line));
        (rows[row].line == Some(line) || (self.text.len() < SHORT_TEXT && continues()?)).then_some(row)
    }

    fn apply(&mut self, action: Action) {
        match action {
            Action::Open(snapshot) => self.open(*snapshot),
            Action::OpenFile { name, text, notice } => {
                self.open(Snapshot::of_text(&text));
                (self.file, self.notice) = (Some(name), notice);
            }
            Action::Refuse(reason) => {
                self.open(Snapshot::of_text(""));
                (self.solving, self.error) = (Solving::default(), None);
                self.notice = Some(Notice::problem(reason));
            }
            Action::Type(text) => self.edit(&text, None),
            Action::Rewrite { text, gesture } => self.edit(&text, Some(gesture)),
            Action::Slide { param, text, gesture } => {
                self.sweep.slid = Some(param);
                self.edit(&text, Some(gesture));
            }
            Action::Sample => self.sweep.wish = Some(true),
            Action::Cursor(line) => self.cursor_line = line,
            Action::Configure(settings) => {
                self.settings = settings;
                self.apply(Action::SolveAgain);
            }
            Action::Read(reading) => {
                self.reading = Some(reading).filter(|&reading| reading != self.typed_reading);
                self.before = self.solving.answer.clone();
                self.leave_early_stages();
                if let Some(program) = self.last_program() {
                    self.ask(Same::new(Program::clone(program).with_reading(reading)), Proving::Auto);
                }
            }
            Action::Prove => _ = self.solving.answer.as_ref().inspect(|answer| self.review.prove(answer)),
            Action::Stop => {
                self.review.job = None;
                self.solving.stop("Stopped at your request.");
            }
            Action::SolveAgain => {
                self.before = None;
                self.leave_steps();
                if let Some(program) = self.last_program().cloned() {
                    self.ask(program, Proving::Auto);
                }
            }
            Action::Look(look) => self.viewing.apply(look),
            Action::Walk(direction) => _ = self.walk(direction),
            Action::Practise(is_on) => {
                let is_presented = self.viewing.is_presented;
                self.viewing = Viewing::of(&Snapshot { is_presented, ..Snapshot::of_text("") });
                self.exercise = is_on.then(Exercise::default);
                self.apply(Action::SolveAgain);
            }
            Action::Attempt(attempt) => {
                if let (Some(exercise), Some(picture)) = (&mut self.exercise, &self.solving.picture) {
                    exercise.apply(attempt, picture);
                }
            }
            Action::Notify(notice) => self.notice = Some(notice),
            Action::Dismiss => self.notice = None,
        }
    }

    /// From the end, forward starts the method over; but a clicker's last press leaves the end on the screen.
    fn walk(&mut self, direction: Direction) -> Option<()> {
        let answer = self.solving.answer.as_ref()?;
        let (walk, stage) = (self.viewing.walk(answer), self.viewing.stage_of(answer));
        let at = walk.iter().position(|&other| other == stage)?;
        let next = match direction {
            Direction::Forward if stage == Stage::End && !self.viewing.is_presented => Stage::Step(0),
            Direction::Forward => *walk.get(at + 1)?,
            Direction::Back => walk[at.checked_sub(1)?],
        };
        self.viewing.apply(Look::Stage(next));
        Some(())
    }

    /// The steps of one solve mean nothing in the next.
    fn leave_steps(&mut self) {
        if self.viewing.stage.step().is_some() {
            self.viewing.stage = Stage::End;
        }
    }

    /// Whoever changes the problem wants to see what comes of it.
    fn leave_early_stages(&mut self) {
        self.leave_steps();
        if self.viewing.stage < Stage::Region {
            self.viewing.stage = Stage::Region;
        }
    }

    fn open(&mut self, snapshot: Snapshot) {
        // Any key of the view could give an exercise away.
        let plain = Snapshot { is_presented: snapshot.is_presented, ..Snapshot::of_text("") };
        self.viewing = Viewing::of(if snapshot.is_exercise { &plain } else { &snapshot });
        (self.exercise, self.file) = (snapshot.is_exercise.then(Exercise::default), None);
        (self.text, self.lesson, self.settings) = (snapshot.text, snapshot.example, snapshot.settings);
        (self.gesture, self.before, self.cursor_line, self.notice) = (None, None, 0, None);
        self.opened += 1;
        self.sweep = Sweep::default();
        (self.solving.question, self.review, self.reading) = (None, Review::default(), snapshot.reading);
        self.read(Proving::Auto);
        if self.error.is_some() {
            // The picture of another document would mislead.
            self.solving = Solving::default();
        }
    }

    fn edit(&mut self, text: &str, gesture: Option<u32>) {
        if *text != *self.text {
            if gesture != self.gesture {
                self.before = gesture.and(self.solving.answer.clone()).filter(|_| self.solving.is_answered());
            }
            (self.text, self.gesture) = (text.into(), gesture);
            self.leave_early_stages();
            self.read(Proving::Deferred);
        }
    }

    fn read(&mut self, proving: Proving) {
        let program = match read(&self.text) {
            Ok(program) => program,
            Err(mistakes) => return self.error = Some(Same::new(mistakes)),
        };
        (self.error, self.readable_text) = (None, self.text.clone());
        let last = self.last_program().cloned();
        // Typing the reading, or deleting it, is the later word.
        if std::mem::replace(&mut self.typed_reading, program.reading()) != program.reading()
            && last.is_some()
        {
            self.reading = None;
        }
        let program = program.with_reading(self.reading.unwrap_or(self.typed_reading));
        if last.as_deref() == Some(&program) {
            return;
        }
        let viewing = &mut self.viewing;
        if last.is_some_and(|last| last.visible_variables() != program.visible_variables()) {
            (viewing.window, viewing.play, viewing.picked) = (None, None, None);
        }
        self.ask(Same::new(program), proving);
    }

    fn ask(&mut self, program: Same<Program>, proving: Proving) {
        // An exercise is marked against the true answer, whatever the method that its link names.
        let mut settings = if self.exercise.is_some() { Settings::default() } else { self.settings.clone() };
        settings.proving = proving;
        if self.exercise.is_none() {
            self.viewing.suit(&program);
        }
        self.solving.question = Some(Same::new(Question { program, settings }));
    }

    fn plan(&mut self) {
        let answer = self.solving.answer.as_deref().filter(|_| self.solving.is_answered());
        let slice = self.last_program().and_then(|program| self.viewing.slice(program, answer));
        self.solving.plan(self.error.is_none(), slice);
        if self.exercise.is_none() {
            self.review.plan(&self.solving);
        }
        let program = self.program().filter(|_| self.exercise.is_none()).cloned();
        self.sweep.plan(&self.text, program.as_deref(), &self.solving);
        let is_ready = self.solving.is_answered() && self.solving.job.is_none();
        if let (Some(exercise), Some(picture), true) = (&mut self.exercise, &self.solving.picture, is_ready) {
            exercise.plan(picture);
        }
    }
}

impl Reducible for State {
    type Action = Message;

    fn reduce(self: Rc<Self>, message: Message) -> Rc<Self> {
        let mut state = Rc::unwrap_or_clone(self);
        match message {
            Message::User(action) => state.apply(action),
            Message::Review(job, news) => {
                if let Some(failure) = state.review.hear(&job, news, &mut state.solving) {
                    state.notice = Some(Notice::info(failure));
                }
            }
            Message::Samples(job, news) => state.sweep.hear(&job, news),
            Message::Replies(moves, news) => {
                if let (Some(exercise), Some(picture)) = (&mut state.exercise, &state.solving.picture) {
                    exercise.hear(&moves, news, picture);
                }
            }
            Message::Worker(job, news) => {
                if let Some(failure) = state.solving.hear(&job, news) {
                    state.notice = Some(Notice::problem(failure));
                }
            }
        }
        state.plan();
        Rc::new(state)
    }
}
