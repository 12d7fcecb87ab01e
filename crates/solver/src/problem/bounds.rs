//! How far the variables reach. The searches need a finite box; this finds the one that the rows imply.

use inducible_milp::Stop;
use inducible_milp::engine::{Bounds, Monitor, feasibility_tolerance, objective_tolerance};

use crate::problem::standard_form::{StandardForm, directions_of};

/// With more open sides than this, an LP for each would cost more than it tells.
pub const MOST_SIDES: usize = 200;
/// A direction in the unit box that moves less than this does not move.
pub const STILL: f64 = 1e-8;

/// The lower (`sign` −1) or upper (+1) end of a variable's range.
#[derive(Clone, Copy)]
pub struct Side {
    pub variable: usize,
    pub sign: f64,
}

impl Side {
    /// How far out the end lies.
    pub fn reach(self, bounds: &Bounds) -> f64 {
        if self.sign > 0.0 { bounds.upper[self.variable] } else { -bounds.lower[self.variable] }
    }

    pub fn set_reach(self, bounds: &mut Bounds, reach: f64) {
        if self.sign > 0.0 {
            bounds.upper[self.variable] = reach;
        } else {
            bounds.lower[self.variable] = -reach;
        }
    }
}

/// The ends that lie beyond `far`.
pub fn sides_beyond(form: &StandardForm, bounds: &Bounds, far: f64) -> Vec<Side> {
    let sides = (0..form.variables()).flat_map(|variable| [-1.0, 1.0].map(|sign| Side { variable, sign }));
    sides.filter(|side| side.reach(bounds) > far).collect()
}

/// The bounds with each infinite end of a variable at `radius`.
pub fn boxed(form: &StandardForm, bounds: &Bounds, radius: f64) -> Bounds {
    let mut boxed = bounds.clone();
    for side in sides_beyond(form, bounds, f64::MAX) {
        let opposite = Side { sign: -side.sign, ..side }.reach(bounds);
        side.set_reach(&mut boxed, radius.max(radius - opposite));
    }
    boxed
}

/// Pulls in the ends beyond `far` by what single rows imply.
pub fn close_by_rows(form: &StandardForm, bounds: &mut Bounds, far: f64) {
    const MOST_PASSES: usize = 20;
    for _ in 0..MOST_PASSES {
        let mut changed = false;
        if sides_beyond(form, bounds, far).is_empty() {
            return;
        }
        for row in form.rows() {
            for (sign, limit) in [(1.0, bounds.upper[row]), (-1.0, -bounds.lower[row])] {
                if limit.is_finite() {
                    changed |= close_by_row(form.matrix.form(row), sign, limit, bounds, far);
                }
            }
        }
        if !changed {
            return;
        }
    }
}

/// Uses `sign · terms ≤ limit`.
fn close_by_row(terms: &[(usize, f64)], sign: f64, limit: f64, bounds: &mut Bounds, far: f64) -> bool {
    let pushed = |&(variable, value): &(usize, f64)| Side { variable, sign: (sign * value).signum() };
    let least = |term: &(usize, f64), bounds: &Bounds| {
        -term.1.abs() * Side { sign: -pushed(term).sign, ..pushed(term) }.reach(bounds)
    };
    let finite = terms.iter().map(|term| least(term, bounds)).filter(|least| least.is_finite());
    let (count, sum, size) =
        finite.fold((0, 0.0, 0.0), |(count, sum, size), least| (count + 1, sum + least, size + least.abs()));
    let mut changed = false;
    for term in terms {
        let (side, own) = (pushed(term), least(term, bounds));
        if side.reach(bounds) > far && count + usize::from(!own.is_finite()) == terms.len() {
            let others = if own.is_finite() { sum - own } else { sum };
            let reach = loosened((limit - others + feasibility_tolerance(size)) / term.1.abs());
            if reach < 0.5 * side.reach(bounds) {
                side.set_reach(bounds, reach);
                changed = true;
            }
        }
    }
    changed
}

/// A derived end is moved out to a whole number, so that no vertex or rounding error comes from it.
fn loosened(reach: f64) -> f64 {
    (reach + 1e-6 * reach.abs() + 0.5).ceil()
}

/// Closes the ends beyond `far` that only several rows together bound.
pub fn close_by_lp(
    form: &StandardForm,
    bounds: &mut Bounds,
    far: f64,
    monitor: &dyn Monitor,
) -> Result<(), Stop> {
    let mut open = sides_beyond(form, bounds, far);
    if open.len() > MOST_SIDES {
        return Ok(());
    }
    let directions = boxed(form, &directions_of(bounds), 1.0);
    while let Some(side) = open.pop() {
        let outwards = [(side.variable, -side.sign)];
        if let Some((_, ray)) = form.relax(&directions, &outwards, monitor)?.filter(|best| best.0 < -STILL) {
            open.retain(|other| other.sign * ray[other.variable] <= STILL);
        } else if let Some(value) = least_without_box(form, bounds, &outwards, monitor)? {
            side.set_reach(bounds, loosened(-value).min(side.reach(bounds)));
        }
    }
    Ok(())
}

/// The minimum of a bounded LP with infinite bounds. By convexity, a value that a wider box does not
/// lower is that minimum.
fn least_without_box(
    form: &StandardForm,
    bounds: &Bounds,
    costs: &[(usize, f64)],
    monitor: &dyn Monitor,
) -> Result<Option<f64>, Stop> {
    let mut previous = None;
    for power in 1..8 {
        let radius = form.data_size().ceil() * 32f64.powi(power);
        let value = form.relax(&boxed(form, bounds, radius), costs, monitor)?.map(|best| best.0);
        if value
            .zip(previous)
            .is_some_and(|(value, previous): (f64, f64)| value >= previous - objective_tolerance(previous))
        {
            return Ok(value);
        }
        previous = value;
    }
    Ok(None)
}
