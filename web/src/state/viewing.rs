//! How the answer is being looked at.

use inducible_model::{Level, Program};
use inducible_plot::{Layer, Options, Slice, Window, is_small_program};

use super::solving::{Answer, Picture};
use crate::narration::first_reply;
use crate::sheet::Topic;
use crate::snapshot::{Snapshot, Stage, View};
use crate::words::variables;

/// The layers that tell what the follower does. The stages before the region leave them out.
pub const REPLY_LAYERS: [Layer; 5] =
    [Layer::Inducible, Layer::Rejected, Layer::OpenEnd, Layer::OpenEdge, Layer::Lost];

/// A part of the model that can be dragged.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Row(usize),
    Objective(Level),
}

#[derive(Clone, PartialEq)]
pub struct Viewing {
    pub view: View,
    /// The views that suit the model, with the one to open on first. Empty until a model is read.
    offered: Vec<View>,
    /// Whether the user or a link has chosen another view than the first.
    is_chosen: bool,
    /// As asked for. [`Viewing::stage_of`] has the one that is shown.
    pub stage: Stage,
    pub axes: Option<(String, String)>,
    pub held: Vec<(String, f64)>,
    /// `None` fits the region.
    pub window: Option<Window>,
    pub hidden: Vec<Layer>,
    /// The move that the user tries as the leader.
    pub play: Option<f64>,
    pub turn: Option<[f64; 2]>,
    pub param: Option<String>,
    pub shortcuts: bool,
    pub by_time: bool,
    /// What Math shows.
    pub topic: Topic,
    /// Whether the user asked for a slice of a large model.
    pub wants_slice: bool,
    /// The row under the pointer, in the editor or in the plot.
    pub lit_row: Option<usize>,
    /// What a tap has picked up. A finger drags nothing else.
    pub picked: Option<Part>,
    pub is_presented: bool,
}

/// A change of [`Viewing`].
#[derive(Clone)]
pub enum Look {
    View(View),
    Stage(Stage),
    Axes(String, String),
    Hold(String, f64),
    Release,
    Window(Option<Window>),
    Toggle(Layer),
    Play(Option<f64>),
    Turn(Option<[f64; 2]>),
    /// Enlarges the sensitivity of the param with this name.
    Sensitivity(String),
    Shortcuts(bool),
    ByTime(bool),
    Topic(Topic),
    WantSlice,
    Light(Option<usize>),
    Pick(Option<Part>),
    Present(bool),
}

impl Viewing {
    pub fn of(snapshot: &Snapshot) -> Viewing {
        Viewing {
            view: snapshot.view.unwrap_or(View::REGION),
            offered: Vec::new(),
            is_chosen: snapshot.view.is_some(),
            stage: snapshot.stage,
            axes: snapshot.axes.clone(),
            held: snapshot.held.clone(),
            window: snapshot.window,
            hidden: snapshot.hidden.clone(),
            play: snapshot.play,
            turn: snapshot.turn,
            param: snapshot.param.clone(),
            shortcuts: snapshot.shortcuts,
            by_time: snapshot.by_time,
            topic: snapshot.topic,
            wants_slice: snapshot.axes.is_some(),
            lit_row: None,
            picked: None,
            is_presented: snapshot.is_presented,
        }
    }

    /// Offers the views that suit a model. A chosen view stays until an edit makes it unsuitable.
    pub fn suit(&mut self, program: &Program) {
        let plots = inducible_plot::View::suiting(program).into_iter().map(View::Plot);
        let offered: Vec<View> = plots.chain([View::Math]).collect();
        let is_lost = self.offered.contains(&self.view) && !offered.contains(&self.view);
        if (!self.is_chosen || is_lost) && self.view != offered[0] {
            (self.view, self.window, self.play, self.picked) = (offered[0], None, None, None);
        }
        self.is_chosen = self.view != offered[0];
        self.offered = offered;
    }

    /// The tabs. A view that is not offered has one while it is open.
    pub fn views(&self) -> Vec<View> {
        let own = (!self.offered.contains(&self.view)).then_some(self.view);
        self.offered.iter().copied().chain(own).collect()
    }

    /// The view as a link names it. It leaves out only a region that comes first.
    pub fn named_view(&self) -> Option<View> {
        (self.is_chosen || self.view != View::REGION).then_some(self.view)
    }

    pub fn apply(&mut self, look: Look) {
        match look {
            Look::View(view) => {
                (self.view, self.window, self.picked) = (view, None, None);
                self.is_chosen = self.offered.first() != Some(&view);
                self.play.take_if(|_| view.stands_for_region());
            }
            Look::Stage(stage) => {
                (self.stage, self.play) = (stage, None);
                if self.view.shows_one_move() {
                    self.held.clear();
                }
                let is_here =
                    self.view == View::REGION || (stage == Stage::Region && self.view.stands_for_region());
                if stage.is_before_method() && !is_here {
                    self.apply(Look::View(View::REGION));
                }
            }
            Look::Axes(across, up) => (self.axes, self.window, self.play) = (Some((across, up)), None, None),
            Look::Hold(name, value) => {
                self.held.retain(|(held, _)| *held != name);
                self.held.push((name, value));
                if self.view.shows_one_move() {
                    self.stage = Stage::Region;
                }
            }
            Look::Release => self.held.clear(),
            Look::Window(window) => self.window = window,
            Look::Toggle(layer) if self.hidden.contains(&layer) => {
                self.hidden.retain(|&hidden| hidden != layer)
            }
            Look::Toggle(layer) => self.hidden.push(layer),
            Look::Play(Some(play)) if self.stage == Stage::Problem => {
                (self.stage, self.play) = (Stage::Reply, Some(play))
            }
            Look::Play(play) => self.play = play,
            Look::Turn(turn) => self.turn = turn,
            Look::Sensitivity(name) => {
                self.param = Some(name);
                self.apply(Look::View(View::Sensitivity));
            }
            Look::Shortcuts(shown) => self.shortcuts = shown,
            Look::ByTime(by_time) => self.by_time = by_time,
            Look::Topic(topic) => self.topic = topic,
            Look::WantSlice => self.wants_slice = true,
            Look::Light(row) => self.lit_row = row,
            Look::Pick(part) => self.picked = part,
            Look::Present(is_presented) => {
                self.is_presented = is_presented;
                if is_presented && self.stage.step().is_none() && self.play.is_none() {
                    let has_start = self.view == View::REGION || self.view.stands_for_region();
                    self.stage = if has_start { Stage::Problem } else { Stage::Step(0) };
                }
            }
        }
    }

    /// The stages before the method that this model has. They are told of its picture.
    pub fn introduction(&self, program: &Program) -> &'static [Stage] {
        let has_variables = |level| variables(program, level).next().is_some();
        if self.view.stands_for_region() {
            &[Stage::Region]
        } else if !self.wants_slice && !is_small_program(program) {
            &[]
        } else if has_variables(Level::Leader) && has_variables(Level::Follower) {
            &[Stage::Problem, Stage::Reply, Stage::Region]
        } else {
            &[Stage::Region]
        }
    }

    /// The stages that the stepper goes through in this view.
    pub fn walk(&self, answer: &Answer) -> Vec<Stage> {
        let is_introduced = self.view == View::REGION || self.view.stands_for_region();
        let introduction = if is_introduced { self.introduction(answer.program()) } else { &[] };
        let method = (0..answer.steps.len()).map(Stage::Step);
        introduction.iter().copied().chain(method).chain(answer.steps.last().map(|_| Stage::End)).collect()
    }

    /// The stage that is shown: the one asked for if the walk has it, else the nearest in meaning.
    pub fn stage_of(&self, answer: &Answer) -> Stage {
        let walk = self.walk(answer);
        let substitute = self.stage.is_before_method().then_some(Stage::Region);
        let shown = [Some(self.stage), substitute].into_iter().flatten().find(|stage| walk.contains(stage));
        shown.or(walk.last().copied()).unwrap_or(Stage::End)
    }

    /// The slice that the worker should compute. Names that the model does not have are left out.
    pub fn slice(&self, program: &Program, answer: Option<&Answer>) -> Option<Slice> {
        let is_asked_for = (self.wants_slice && self.view.needs_geometry()) || self.view.stands_for_region();
        if !is_asked_for && !is_small_program(program) {
            return None;
        }
        let visible = &program.model().variables[..program.visible_variables()];
        let index = |name: &str| visible.iter().position(|variable| variable.name == name);
        let mut options = Options::default();
        if let View::Plot(view) = self.view {
            options.view = view;
        }
        options.step = self.stage.step().and_then(|step| answer?.steps.get(step).copied());
        let mut slice = Slice::default().for_options(&options);
        slice.axes =
            self.axes.as_ref().and_then(|(across, up)| Some([index(across)?, index(up)?])).filter(|axes| {
                let choices = slice.view.axis_choices(program);
                axes[0] != axes[1] && choices[0].contains(&axes[0]) && choices[1].contains(&axes[1])
            });
        slice.held = self.held.iter().filter_map(|(name, value)| Some((index(name)?, *value))).collect();
        slice.window = self.window;
        slice.shortcuts = self.shortcuts;
        Some(slice)
    }

    /// What to draw of a picture, at the size of an export; `None` if the view is no plot.
    pub fn options(&self, picture: &Picture, stage: Stage) -> Option<Options> {
        let (View::Plot(view), answer) = (self.view, &picture.answer) else { return None };
        let first_move =
            || Some(first_reply(answer.program(), &answer.outcome)?[picture.geometry()?.axes()[0]?]);
        let mut options = Options::default();
        options.view = view;
        options.step = stage.step().map(|step| answer.steps[step]);
        options.window = self.window;
        options.hidden = self.hidden.clone();
        if stage < Stage::Region {
            options.hidden.extend(REPLY_LAYERS);
        }
        options.play = if stage == Stage::Reply { self.play.or_else(first_move) } else { self.play };
        options.turn = self.turn;
        options.by_time = self.by_time;
        options.handles = false;
        Some(options)
    }
}
