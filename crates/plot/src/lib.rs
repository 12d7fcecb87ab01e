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

mod figure;
mod geometry;
mod layer;
mod layout;
mod options;
mod scene;
mod vector;
mod views;
mod window;

use std::fmt;

use inducible_model::Model;
use inducible_solver::Outcome;
use serde::{Deserialize, Serialize};

pub use crate::figure::{Figure, LegendEntry, STYLE};
pub use crate::geometry::{Geometry, Held, Slice, axis_choices, is_small};
pub use crate::layer::Layer;
pub use crate::options::{Options, Phase, Step, View, steps};
pub use crate::views::{draw, draw_progress};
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
    if matches!(options.view, View::Bounds | View::Tree) {
        return draw(model, outcome, None, options);
    }
    let slice = Slice { window: options.window.or(slice.window), ..slice.clone() };
    let geometry = Geometry::new(model, outcome, &slice)?;
    draw(model, outcome, Some(&geometry), &Options { window: slice.window, ..options.clone() })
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
