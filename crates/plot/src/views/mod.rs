//! From geometry to a figure. Nothing here solves anything.

mod bounds;
mod iterations;
mod region;
mod tree;
mod values;

use inducible_model::Model;
use inducible_solver::Outcome;

use crate::layout::canvas::Canvas;
use crate::options::no_iterations;
use crate::{Figure, Geometry, Options, Undrawable, View, Window};

/// Lays out a view. Bounds and the search tree need no geometry.
///
/// # Errors
/// If the view needs iterations, a geometry or a leader's variable and has none, or if the outcome or the
/// geometry belongs to another model.
pub fn draw(
    model: &Model,
    outcome: &Outcome,
    geometry: Option<&Geometry>,
    options: &Options,
) -> Result<Figure, Undrawable> {
    crate::check_match(model, outcome)?;
    let step = options.step.filter(|step| step.iteration < outcome.iterations.len());
    let options = Options { step, ..options.clone() };
    let canvas = Canvas::new(&options);
    let geometry = geometry.filter(|geometry| geometry.variables == model.variables.len());
    let geometry = geometry.ok_or_else(|| Undrawable::new("This view needs the geometry of the model."));
    let window = |geometry: &Geometry| options.window.filter(Window::is_sound).unwrap_or(geometry.home);
    match options.view {
        View::Iterations | View::Tree if outcome.iterations.is_empty() => Err(no_iterations(outcome)),
        View::Region => {
            geometry.map(|geometry| region::region(canvas, model, outcome, geometry, window(geometry)))
        }
        View::Iterations => geometry
            .map(|geometry| iterations::iterations(canvas, model, outcome, geometry, window(geometry))),
        View::Values => {
            geometry.and_then(|geometry| values::values(canvas, model, outcome, geometry, window(geometry).x))
        }
        View::Tree => tree::tree(canvas, model, outcome),
        View::Bounds => {
            let by_time = options.by_time || outcome.iterations.is_empty();
            let readings: Vec<bounds::Reading> = if by_time {
                outcome.history.iter().map(|sample| (sample.seconds, sample.bound, sample.best)).collect()
            } else {
                outcome
                    .iterations
                    .iter()
                    .enumerate()
                    .map(|(index, record)| (index as f64, record.bound, record.best))
                    .collect()
            };
            Ok(bounds::bounds(canvas, model, &readings, by_time))
        }
    }
}

/// The bounds of a solve that is still running, from readings of the time, the proven bound and the best value.
pub fn draw_progress(
    model: &Model,
    readings: &[(f64, Option<f64>, Option<f64>)],
    options: &Options,
) -> Figure {
    let options = Options { view: View::Bounds, ..options.clone() };
    bounds::bounds(Canvas::new(&options), model, readings, true)
}
