//! What a link restores, and how an embedded page is set up.

use std::rc::Rc;

use inducible_model::Reading;
use inducible_plot::{Layer, Window};
use inducible_solver::Settings;

use crate::lessons;
use crate::sheet::Topic;

/// A tab of the main panel.
#[derive(Clone, Copy, PartialEq)]
pub enum View {
    Plot(inducible_plot::View),
    Math,
    /// One param's strip, enlarged.
    Sensitivity,
}

impl View {
    pub const REGION: View = View::Plot(inducible_plot::View::Region);
    pub const BOUNDS: View = View::Plot(inducible_plot::View::Bounds);
    pub const FOLLOWER_PLANE: View = View::Plot(inducible_plot::View::FollowerPlane);
    pub const SOLUTION: View = View::Plot(inducible_plot::View::Solution);

    /// Its name in links.
    pub fn id(self) -> &'static str {
        match self {
            View::Plot(view) => view.name(),
            View::Math => "math",
            View::Sensitivity => "sensitivity",
        }
    }

    pub fn from_id(id: &str) -> Option<View> {
        let others = [View::Math, View::Sensitivity].into_iter().find(|view| view.id() == id);
        inducible_plot::View::from_name(id).map(View::Plot).or(others)
    }

    pub fn title(self) -> &'static str {
        match self {
            View::Plot(view) => view.title(),
            View::Math => "Math",
            View::Sensitivity => "Sensitivity",
        }
    }

    /// Whether it shows a slice of the model, which the worker has to compute.
    pub fn needs_geometry(self) -> bool {
        use inducible_plot::View::{Bounds, Tree};
        matches!(self, View::Plot(view) if view != Bounds && view != Tree)
    }

    /// Whether it is one of the region's stand-ins for larger models, which show the answer before the method.
    pub fn stands_for_region(self) -> bool {
        use inducible_plot::View::{FollowerPlane, LeaderPlane, Solution, Space};
        matches!(self, View::Plot(FollowerPlane | LeaderPlane | Space | Solution))
    }

    pub fn can_drag_rows(self) -> bool {
        self == View::REGION || self == View::FOLLOWER_PLANE
    }

    /// Whether it shows one whole move, so that holding a variable plays the leader.
    pub fn shows_one_move(self) -> bool {
        self == View::FOLLOWER_PLANE || self == View::SOLUTION
    }
}

/// A place in the walk through a model: three stages that introduce it, and then the method.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Stage {
    /// The rows and the objectives alone.
    Problem,
    /// The follower's reply to one move.
    Reply,
    /// The inducible region and the optimum, without the cuts.
    Region,
    /// An index into the steps of the solve.
    Step(usize),
    /// After the last step.
    End,
}

impl Stage {
    const NAMED: [(Stage, &str); 4] = [
        (Stage::Problem, "problem"),
        (Stage::Reply, "reply"),
        (Stage::Region, "region"),
        (Stage::End, "end"),
    ];

    /// Its name in links. A step goes by its number.
    pub fn id(self) -> Option<&'static str> {
        Stage::NAMED.iter().find(|named| named.0 == self).map(|named| named.1)
    }

    pub fn from_id(id: &str) -> Option<Stage> {
        Stage::NAMED.iter().find(|named| named.1 == id).map(|named| named.0)
    }

    pub fn step(self) -> Option<usize> {
        if let Stage::Step(step) = self { Some(step) } else { None }
    }

    pub fn is_before_method(self) -> bool {
        self <= Stage::Region
    }
}

/// A document and the way it is being looked at.
#[derive(Clone, PartialEq)]
pub struct Snapshot {
    pub text: Rc<str>,
    /// The lesson's id, while the text is the lesson's own.
    pub example: Option<String>,
    pub settings: Settings,
    /// In place of the one that the text states.
    pub reading: Option<Reading>,
    /// `None` for the first that suits the model.
    pub view: Option<View>,
    pub stage: Stage,
    /// The names of the variables across and up.
    pub axes: Option<(String, String)>,
    /// The values of the leader's variables that are off the axes, by name.
    pub held: Vec<(String, f64)>,
    /// `None` fits the region.
    pub window: Option<Window>,
    pub hidden: Vec<Layer>,
    /// The move that the user tries as the leader.
    pub play: Option<f64>,
    /// In space, the degrees around and above.
    pub turn: Option<[f64; 2]>,
    /// The name of the param whose sensitivity is enlarged.
    pub param: Option<String>,
    pub shortcuts: bool,
    pub by_time: bool,
    pub topic: Topic,
    pub is_exercise: bool,
    pub is_presented: bool,
}

impl Snapshot {
    pub fn of_text(text: &str) -> Snapshot {
        Snapshot {
            text: text.into(),
            example: None,
            settings: Settings::default(),
            reading: None,
            view: None,
            stage: Stage::Region,
            axes: None,
            held: Vec::new(),
            window: None,
            hidden: Vec::new(),
            play: None,
            turn: None,
            param: None,
            shortcuts: false,
            by_time: false,
            topic: Topic::Model,
            is_exercise: false,
            is_presented: false,
        }
    }

    /// The first lesson starts at the very beginning.
    pub fn of_example(id: &str) -> Option<Snapshot> {
        let text = lessons::text(id)?;
        let stage = if id == lessons::LESSONS[0].0 { Stage::Problem } else { Stage::Region };
        let view = lessons::view(id);
        Some(Snapshot { example: Some(id.to_owned()), stage, view, ..Snapshot::of_text(text) })
    }
}

impl Default for Snapshot {
    fn default() -> Self {
        Snapshot::of_example(lessons::LESSONS[0].0).expect("the first lesson exists")
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Theme {
    Light,
    Dark,
}

impl Theme {
    pub fn name(self) -> &'static str {
        match self {
            Theme::Light => "light",
            Theme::Dark => "dark",
        }
    }

    pub fn from_name(name: &str) -> Option<Theme> {
        [Theme::Light, Theme::Dark].into_iter().find(|theme| theme.name() == name)
    }
}

/// The options of the compact form that other pages embed.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Embed {
    pub hide_editor: bool,
    pub read_only: bool,
    /// `None` follows the system.
    pub theme: Option<Theme>,
}
