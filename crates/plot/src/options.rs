//! What the caller chooses about a figure.

use inducible_solver::Outcome;
use serde::{Deserialize, Serialize};

use crate::{Layer, Undrawable, Window};

/// The kinds of figure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum View {
    /// The rows, the constraint region, the inducible region and one step of the solve.
    #[default]
    Region,
    /// The region once for each iteration.
    Iterations,
    /// The follower's best value and the leader's resulting value, against one leader's variable.
    Values,
    /// The proven bound and the best value, by iteration or by time.
    Bounds,
    /// The branch and bound of one master.
    Tree,
    /// Two of the follower's variables at one move of the leader: the follower's options and its reply.
    FollowerPlane,
    /// Two of the leader's variables: the moves, divided by the follower's reply and shaded by the leader's value.
    LeaderPlane,
    /// A model of three variables, from any side.
    Space,
    /// The values of the variables as networks, tables and bars.
    Solution,
}

impl View {
    /// The views that every model has. [`View::suiting`] adds those that only some have.
    pub const ALL: &[View] = &[View::Region, View::Iterations, View::Values, View::Bounds, View::Tree];

    /// Every view that a flag or a link can name.
    pub fn every() -> impl Iterator<Item = View> {
        View::ALL.iter().copied().chain([View::FollowerPlane, View::LeaderPlane, View::Space, View::Solution])
    }

    fn words(self) -> [&'static str; 2] {
        match self {
            View::Region => ["region", "Region"],
            View::Iterations => ["iterations", "All iterations"],
            View::Values => ["values", "Value functions"],
            View::Bounds => ["bounds", "Bounds"],
            View::Tree => ["tree", "Search tree"],
            View::FollowerPlane => ["follower-plane", "Follower's plane"],
            View::LeaderPlane => ["leader-plane", "Leader's plane"],
            View::Space => ["space", "Space"],
            View::Solution => ["solution", "Solution"],
        }
    }

    /// Its name in flags and links.
    pub fn name(self) -> &'static str {
        self.words()[0]
    }

    /// Its name for people.
    pub fn title(self) -> &'static str {
        self.words()[1]
    }

    /// The view with this [`name`](View::name).
    pub fn from_name(name: &str) -> Option<View> {
        View::every().find(|view| view.name() == name)
    }
}

/// The parts of an iteration, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Phase {
    /// The master proposes a point.
    Master,
    /// The follower replies to it.
    Follower,
    /// The reply is held against the leader's rows.
    Check,
    /// The reply's cut is added.
    Cut,
}

/// A moment of a solve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Step {
    /// An index into [`Outcome::iterations`].
    pub iteration: usize,
    /// The last part of it that is shown.
    pub phase: Phase,
}

/// The steps that ran, in order.
pub fn steps(outcome: &Outcome) -> Vec<Step> {
    let mut steps = Vec::new();
    for (iteration, record) in outcome.iterations.iter().enumerate() {
        let phases = [
            (Phase::Master, true),
            (Phase::Follower, record.reply.is_some()),
            (Phase::Check, record.accepted.is_some()),
            (Phase::Cut, record.cut.is_some()),
        ];
        steps.extend(phases.into_iter().filter(|(_, ran)| *ran).map(|(phase, _)| Step { iteration, phase }));
    }
    steps
}

/// Start from [`Options::default`] and change fields.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Options {
    /// Default: [`View::Region`].
    pub view: View,
    /// Default: none, for the final state.
    pub step: Option<Step>,
    /// In pixels. Default: 680.
    pub width: f64,
    /// In pixels, without legend and caption. All iterations and the search tree choose their own. Default: 440.
    pub height: f64,
    /// Enlarges text and marks, for a projector or a slide. Default: 1.
    pub text_scale: f64,
    /// Default: [`Geometry::home`](crate::Geometry::home). Value functions use only its range across.
    pub window: Option<Window>,
    /// Layers to leave out. Default: none.
    pub hidden: Vec<Layer>,
    /// The index of a row to light up. Default: none.
    pub highlight: Option<usize>,
    /// A value of the leader's variable across, at which to show the follower's options and reply. Default: none.
    pub play: Option<f64>,
    /// Whether [`Figure::inline_svg`](crate::Figure::inline_svg) has targets for dragging. Default: no.
    pub handles: bool,
    /// Whether Bounds runs by time even where there are iterations. Default: no.
    pub by_time: bool,
    /// In space, the degrees by which the viewer has walked round the box and risen above its floor.
    /// Default: none, for a side that shows the model well; see [`Figure::turn`](crate::Figure::turn).
    #[serde(default)]
    pub turn: Option<[f64; 2]>,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            view: View::Region,
            step: None,
            width: 680.0,
            height: 440.0,
            text_scale: 1.0,
            window: None,
            hidden: Vec::new(),
            highlight: None,
            play: None,
            handles: false,
            by_time: false,
            turn: None,
        }
    }
}

impl Options {
    /// The same with text that stays legible when [`Figure::tikz`](crate::Figure::tikz) fits the figure to a page.
    #[must_use]
    pub fn for_print(self) -> Options {
        Options { text_scale: self.text_scale.max(self.width / 545.0), ..self }
    }

    /// The options for `all`, for `final`, or for an iteration's number, from 0. An iteration is shown with
    /// its master's point, the reply and the check, and with the cuts of the iterations before it.
    ///
    /// # Errors
    /// If the text is none of these, or the solve had no such iteration.
    pub fn for_iteration(which: &str, outcome: &Outcome) -> Result<Options, Undrawable> {
        let count = outcome.iterations.len();
        match (which, which.parse()) {
            ("final", _) => Ok(Options::default()),
            ("all", _) => Ok(Options { view: View::Iterations, ..Options::default() }),
            (_, Ok(iteration)) if iteration < count => {
                Ok(Options { step: Some(Step { iteration, phase: Phase::Check }), ..Options::default() })
            }
            _ if count == 0 => Err(no_iterations(outcome)),
            _ => Err(Undrawable::new(format!(
                "There is no iteration {which}: choose 0 to {}, or all.",
                count - 1
            ))),
        }
    }
}

pub(crate) fn no_iterations(outcome: &Outcome) -> Undrawable {
    Undrawable::new(match outcome.method {
        inducible_solver::Method::OneTree => {
            "The one-tree method has no iterations to draw; the paper method has."
        }
        _ => "The solve ended before its first iteration.",
    })
}

/// How many iterations have added their cut by a step.
pub(crate) fn cuts_by(step: Option<Step>, outcome: &Outcome) -> usize {
    step.map_or(outcome.iterations.len(), |step| step.iteration + usize::from(step.phase == Phase::Cut))
}
