//! Figures of mixed-integer bilevel linear programs and of their solves, as SVG or TikZ.
//!
//! ```
//! use inducible_plot::{Options, Slice, plot};
//!
//! let model = inducible_model::parse(
//!     "leader\n integer x in [0, 4]\n maximize x + y\nfollower\n integer y\n minimize y\n y >= x/2",
//! )?;
//! let outcome = inducible_solver::solve(&model, &Default::default());
//! let figure = plot(&model, &outcome, &Slice::default(), &Options::default())?;
//! assert!(figure.svg().contains(r#"data-layer="optimum" data-points="4,2""#));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`plot`] is two steps, which an interactive program runs apart: [`Geometry::new`] solves whatever must be
//! solved, and [`draw`] only lays it out.

mod choice;
mod figure;
mod geometry;
mod layer;
mod layout;
mod options;
mod scene;
mod subject;
mod tolerance;
mod vector;
mod views;
mod window;

use std::fmt;

use inducible_model::{Model, Program};
use inducible_solver::Outcome;
use serde::{Deserialize, Serialize};

pub use crate::choice::is_small_program;
pub use crate::figure::{Figure, LegendEntry, STYLE};
pub use crate::geometry::{Geometry, Held, Slice, axis_choices, is_small};
pub use crate::layer::Layer;
pub use crate::options::{Options, Phase, Step, View, steps};
use crate::subject::Subject;
pub use crate::views::{Sensitivity, draw, draw_program, draw_progress};
pub use crate::window::{Frame, Window};

/// Why there is no figure.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Undrawable {
    /// One plain sentence.
    pub reason: String,
}

impl Undrawable {
    fn new(reason: impl Into<String>) -> Self {
        Undrawable { reason: reason.into() }
    }
}

impl fmt::Display for Undrawable {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.reason)
    }
}

impl std::error::Error for Undrawable {}

/// Computes what the view needs, and draws it.
///
/// # Errors
/// Those of [`Geometry::new`] and [`draw`].
pub fn plot(
    model: &Model,
    outcome: &Outcome,
    slice: &Slice,
    options: &Options,
) -> Result<Figure, Undrawable> {
    plot_subject(model.into(), outcome, slice, options)
}

/// [`plot`] for a program: in its reading, and with its prices, families and named followers.
///
/// # Errors
/// The same.
pub fn plot_program(
    program: &Program,
    outcome: &Outcome,
    slice: &Slice,
    options: &Options,
) -> Result<Figure, Undrawable> {
    plot_subject(program.into(), outcome, slice, options)
}

fn plot_subject(
    model: Subject,
    outcome: &Outcome,
    slice: &Slice,
    options: &Options,
) -> Result<Figure, Undrawable> {
    if matches!(options.view, View::Bounds | View::Tree) {
        return views::draw_subject(model, outcome, None, options);
    }
    let mut slice = Slice { window: options.window.or(slice.window), ..slice.clone() }.for_options(options);
    // Two of the follower's variables on the axes are its plane, whatever the view is called.
    let is_followers =
        |index: &usize| model.shown(inducible_model::Level::Follower).any(|other| other == *index);
    if slice.axes.is_some_and(|axes| axes.iter().all(is_followers)) && options.view == View::Region {
        slice.iteration = options.step.map(|step| step.iteration);
    }
    let geometry = Geometry::of(model, outcome, &slice)?;
    views::draw_subject(model, outcome, Some(&geometry), &Options { window: slice.window, ..options.clone() })
}

/// Refuses an outcome whose points are not the model's, which a caller that solves in the background may hold.
fn check_match(model: &Model, outcome: &Outcome) -> Result<(), Undrawable> {
    let masters = outcome.iterations.iter().map(|iteration| &iteration.master);
    if masters.chain([&outcome.values]).flatten().all(|point| point.len() == model.variables.len()) {
        Ok(())
    } else {
        Err(Undrawable::new("The result belongs to another model."))
    }
}
