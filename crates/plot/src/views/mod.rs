//! From geometry to a figure. Nothing here solves anything.

mod bounds;
mod iterations;
mod region;
mod sensitivity;
mod solution;
mod space;
mod tree;
mod values;

use inducible_model::{Model, Program};
use inducible_solver::Outcome;

pub use self::sensitivity::Sensitivity;
pub(crate) use self::solution::has_solution_picture;
use crate::geometry::Content;
use crate::geometry::chart::Chart;
use crate::layout::canvas::Canvas;
use crate::options::no_iterations;
use crate::subject::Subject;
use crate::{Figure, Geometry, Options, Undrawable, View, Window};

/// Lays out a view. Bounds and the search tree need no geometry, and the solution needs one only for a tried move.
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
    draw_subject(model.into(), outcome, geometry, options)
}

/// [`draw`] for a program, with a geometry from [`Geometry::of_program`].
///
/// # Errors
/// The same.
pub fn draw_program(
    program: &Program,
    outcome: &Outcome,
    geometry: Option<&Geometry>,
    options: &Options,
) -> Result<Figure, Undrawable> {
    draw_subject(program.into(), outcome, geometry, options)
}

pub(crate) fn draw_subject(
    model: Subject,
    outcome: &Outcome,
    geometry: Option<&Geometry>,
    options: &Options,
) -> Result<Figure, Undrawable> {
    crate::check_match(&model, outcome)?;
    let step = options.step.filter(|step| step.iteration < outcome.iterations.len());
    let options = Options { step, ..options.clone() };
    let canvas = Canvas::new(&options);
    let geometry = geometry
        .filter(|geometry| geometry.variables == model.variables.len() && geometry.serves(options.view));
    let missing = || Undrawable::new("This view needs the geometry of the model.");
    let chart = geometry.and_then(Geometry::chart).ok_or_else(missing);
    let window = |chart: &Chart| options.window.filter(Window::is_sound).unwrap_or(chart.home);
    match options.view {
        View::Iterations | View::Tree if outcome.iterations.is_empty() => Err(no_iterations(outcome)),
        View::Region | View::FollowerPlane | View::LeaderPlane => {
            chart.map(|chart| region::region(canvas, model, outcome, chart, window(chart)))
        }
        View::Iterations => {
            chart.map(|chart| iterations::iterations(canvas, model, outcome, chart, window(chart)))
        }
        View::Values => {
            chart.and_then(|chart| values::values(canvas, model, outcome, chart, window(chart).x))
        }
        View::Space => match geometry.map(|geometry| &geometry.content) {
            Some(Content::Solid(solid)) => Ok(space::space(canvas, model, outcome, solid)),
            _ => Err(missing()),
        },
        View::Solution => {
            let trial = geometry.and_then(|geometry| match &geometry.content {
                Content::Trial(held, response) => Some((&held[..], response.as_ref()?)),
                _ => None,
            });
            solution::solution(canvas, model, outcome, trial)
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
    bounds::bounds(Canvas::new(&options), model.into(), readings, true)
}
