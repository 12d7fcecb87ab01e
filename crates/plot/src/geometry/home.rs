//! The window that a slice opens with.

use inducible_model::Level;
use inducible_solver::{Outcome, Status};

use super::chart::Chart;
use super::convex::cell::Cell;
use super::convex::oracle::{Oracle, Trouble};
use super::convex::plane::{Axis, Plane};
use super::setting::{Setting, answer, coordinates};
use crate::vector::{Xy, range, round_step, width};
use crate::{Undrawable, Window};

/// How far out an unbounded variable is boxed while its corners are sought.
const MARGIN: f64 = 1e3;

/// The corners of a region that are the model's own, and the sides towards which it never ends.
struct Outline {
    corners: Vec<Xy>,
    endless: [[bool; 2]; 2],
    sizes: Xy,
}

fn outline(oracle: &Oracle, setting: &Setting, with_leaders_rows: bool) -> Result<Outline, Trouble> {
    let axes = setting.axes;
    let mut system = setting.follower.with_rows(if with_leaders_rows { &setting.leaders_rows } else { &[] });
    let sizes = system.enclose(&setting.leaders_rows, &setting.known_sizes, axes, MARGIN);
    let system = setting.without_helpers(system);
    let sizes = axes.map(|variable| sizes[variable]);
    let axis = |axis: usize| {
        let unit = if sizes[axis] > 0.0 { sizes[axis] } else { 1.0 };
        Axis::of(axes[axis], 0.0, unit * setting.coarseness())
    };
    let mut far_corners = Vec::new();
    let mut outline = Outline { corners: Vec::new(), endless: [[false; 2]; 2], sizes };
    for corner in oracle.shadow(&system, &Plane([axis(0), axis(1)]))?.iter().flat_map(|cell| &cell.corners) {
        let at = coordinates(axes, &corner.point);
        // A boxed variable off the axes can end the region well inside the axes' own box.
        let limit = if setting.is_flat() { 0.99 * MARGIN } else { 10.0 };
        let far = [0, 1].map(|axis| at[axis].abs() > limit * sizes[axis]);
        (0..2).for_each(|axis| outline.endless[axis][usize::from(at[axis] > 0.0)] |= far[axis]);
        if far == [false; 2] { &mut outline.corners } else { &mut far_corners }.push(at);
    }
    // A band along one axis has no corner, and yet it has a width.
    for axis in (0..2).filter(|&axis| outline.endless[axis] == [true; 2]) {
        if outline.corners.is_empty() && outline.endless[1 - axis] != [true; 2] {
            let edges = far_corners.iter().filter(|at| at[1 - axis].abs() <= 10.0 * sizes[1 - axis]);
            outline.corners.extend(edges.map(|at| if axis == 0 { [0.0, at[1]] } else { [at[0], 0.0] }));
        }
    }
    Ok(outline)
}

/// Holds the constraint region, the steps of the solve, and the follower's options that are near them.
pub fn home(oracle: &Oracle, setting: &Setting, outcome: &Outcome) -> Result<Window, Undrawable> {
    let options = outline(oracle, setting, false)?;
    let region = if setting.leaders_rows.is_empty() { None } else { Some(outline(oracle, setting, true)?) };
    let region = region.as_ref().filter(|region| !region.corners.is_empty()).unwrap_or(&options);
    let answer = answer(outcome).map(|point| coordinates(setting.axes, point));
    let mut places: Vec<Xy> = region.corners.iter().copied().chain(answer).collect();
    // A master that sits on an artificial bound would shrink everything else to a dot.
    let near =
        |at: &Xy| (0..2).all(|axis| at[axis].abs() <= 3.0 * region.sizes[axis].max(options.sizes[axis]));
    places.extend(steps(outcome).map(|point| coordinates(setting.axes, point)).filter(near));
    let [x, y] = [0, 1].map(|axis| {
        let variable = setting.axes[axis];
        if variable >= setting.model.variables.len() {
            return [-1.0, 1.0];
        }
        let core = range(places.iter().map(|at| at[axis]));
        let reach = if width(core) <= 0.0 || outcome.status == Status::Infeasible {
            f64::INFINITY
        } else if setting.is_flat() {
            1.2 * width(core)
        } else {
            0.0
        };
        let nearby = options.corners.iter().map(|at| at[axis]);
        let nearby =
            nearby.filter(|value| reach.is_infinite() || (core[0] - reach..=core[1] + reach).contains(value));
        let mut shown = range(nearby.chain(places.iter().map(|at| at[axis])));
        let bounds = setting.follower.bounds[variable];
        if width(shown) < 0.0 {
            // Nothing is feasible, or nothing has a corner: show where the rows run.
            let size = if region.sizes[axis] > 0.0 { region.sizes[axis] } else { 1.0 };
            shown = range([bounds[0].max(-size), bounds[1].min(size)]);
        }
        let integer = setting.follower.integer[variable];
        framed(shown, region.endless[axis], region.sizes[axis], bounds, integer)
    });
    Some(Window { x, y })
        .filter(Window::is_sound)
        .ok_or_else(|| Undrawable::new("The model's numbers are too far apart to draw."))
}

/// For the leader's plane: all moves with a reply, and room for a whole tile around each whole one.
pub fn for_tiles(oracle: &Oracle, setting: &Setting, outcome: &Outcome) -> Result<Window, Undrawable> {
    let window = home(oracle, &setting.clone().with_legal_moves_only(), outcome)?;
    let [x, y] =
        [0, 1].map(|axis| match (window.ranges()[axis], setting.follower.integer[setting.axes[axis]]) {
            ([lower, upper], true) => [lower.min(lower.ceil() - 0.6), upper.max(upper.floor() + 0.6)],
            (range, false) => range,
        });
    Ok(Window { x, y })
}

/// For the follower's plane: a window that stays put while the leader moves, unless that would dwarf the answer.
pub fn for_every_move(oracle: &Oracle, held: &Setting, outcome: &Outcome) -> Result<Window, Undrawable> {
    let of_options =
        |setting: Setting| home(oracle, &Setting { leaders_rows: Vec::new(), ..setting }, outcome);
    let free = Setting::new(held.model, outcome, held.axes, &[]);
    let every = of_options(free.clone().with_legal_moves_only())?;
    let Some(answer) = answer(outcome) else { return Ok(every) };
    let optimum: Vec<_> =
        held.model.shown(Level::Leader).map(|variable| (variable, answer[variable])).collect();
    let usual = of_options(Setting { follower: free.follower.holding(&optimum), ..free })?;
    if (0..2).all(|axis| width(every.ranges()[axis]) <= 12.0 * width(usual.ranges()[axis])) {
        return Ok(every);
    }
    let now = of_options(held.clone())?;
    let [x, y] = [0, 1].map(|axis| range([usual.ranges()[axis], now.ranges()[axis]].into_iter().flatten()));
    Ok(Window { x, y })
}

fn steps(outcome: &Outcome) -> impl Iterator<Item = &Vec<f64>> {
    outcome.iterations.iter().flat_map(|step| [&step.master, &step.reply, &step.checked]).flatten()
}

/// Widens a range to round numbers with room around it.
fn framed([mut lower, mut upper]: Xy, endless: [bool; 2], size: f64, bounds: Xy, integer: bool) -> Xy {
    let mut span = upper - lower;
    if span <= 1e-9 * upper.abs().max(size) {
        span = [upper.abs(), size.min(10.0), 1.0].into_iter().find(|span| *span > 1e-9 * size).unwrap_or(1.0);
        (lower, upper) = ((lower - span / 2.0).max(bounds[0].min(lower)), upper + span / 2.0);
    }
    let beyond = if integer { (0.5 * span).max(3.0) } else { 0.5 * span };
    lower -= if endless[0] { beyond } else { 0.0 };
    upper += if endless[1] { beyond } else { 0.0 };
    span = upper - lower;
    if 0.0 < lower && lower <= span {
        lower = 0.0;
    } else if -span <= upper && upper < 0.0 {
        upper = 0.0;
    }
    span = upper - lower;
    let step = round_step(span / 12.0).max(if integer { 1.0 } else { 0.0 });
    lower = ((lower / step + 1e-6).floor() * step).max(bounds[0].min(lower));
    upper = (((upper + 0.06 * span) / step).ceil() * step).min(bounds[1].max(upper));
    let margin = (0.045 * (upper - lower)).max(if integer { 0.3 } else { 0.0 });
    [lower - margin, upper + margin]
}

/// In a slice, everything that happens can lie in a thin strip of the region. Then that strip is shown.
pub fn focus(chart: &Chart, outcome: &Outcome) -> Option<Xy> {
    let places = chart.inducible.iter().flat_map(|cell: &Cell| &cell.corners).map(|corner| &corner.point);
    let action = range(places.chain(steps(outcome)).map(|point| coordinates(chart.axes, point)[0]));
    let [whole, span] = [chart.home.x, action].map(width);
    let thin = 1e-3 * whole < span && span < whole / 9.0;
    (thin && !chart.flat && !chart.integer[0] && !chart.inducible.is_empty()).then(|| {
        [(action[0] - 0.6 * span).max(chart.home.x[0]), (action[1] + 0.3 * span).min(chart.home.x[1])]
    })
}
