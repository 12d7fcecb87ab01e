//! How far the variables can go in the constraint region.

use inducible_milp::engine::{Bounds, Domain, LEAST_STEP, Monitor};

use crate::problem::standard_form::StandardForm;
use crate::tolerance::FAR;

/// With more open sides than this, an LP for each would cost more than it tells.
const MOST_TESTED: usize = 200;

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

/// The bounds, narrowed by propagation through the rows.
pub fn implied(form: &StandardForm, bounds: &Bounds) -> Bounds {
    Domain::implied_by(&form.matrix, bounds).unwrap_or_else(|| bounds.clone())
}

/// The ends that no single row brings near the size of the rows' numbers.
pub fn far_sides(form: &StandardForm, implied: &Bounds) -> Vec<Side> {
    let far = FAR * form.data_size();
    let sides = (0..form.variables()).flat_map(|variable| [-1.0, 1.0].map(|sign| Side { variable, sign }));
    sides.filter(|side| side.reach(implied) > far).collect()
}

/// The far ends, less the infinite ones that several rows close together.
pub fn open_sides(form: &StandardForm, monitor: &dyn Monitor) -> Vec<Side> {
    let implied = implied(form, &form.declared);
    let (mut doubtful, mut open): (Vec<Side>, Vec<Side>) =
        far_sides(form, &implied).into_iter().partition(|side| side.reach(&implied).is_infinite());
    while doubtful.len() <= MOST_TESTED
        && let Some(side) = doubtful.pop()
    {
        match form.improving_ray(&implied, &[(side.variable, -side.sign)], monitor) {
            Ok(None) => {}
            Ok(Some(ray)) => {
                open.push(side);
                open.extend(doubtful.extract_if(.., |other| other.sign * ray[other.variable] > LEAST_STEP));
            }
            Err(_) => open.push(side),
        }
    }
    open.append(&mut doubtful);
    tiny_sort::stable::sort_by_key(&mut open, |side| side.variable);
    open
}
