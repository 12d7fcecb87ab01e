//! The follower's problem infinitely far out.

use inducible_milp::Stop;
use inducible_milp::engine::{LEAST_STEP, Ray};

use super::Follower;
use crate::problem::objection::Objection;

impl<'a> Follower<'a> {
    /// The follower far along a ray, where no row whose slack grows can hold it back. If it has no objection to
    /// the ray's start, it has none to any point of the ray.
    pub fn far_along(&self, ray: &Ray) -> Follower<'a> {
        let mut far = self.clone();
        for (quantity, &step) in ray.direction.iter().enumerate() {
            if step > LEAST_STEP {
                far.bounds.lower[quantity] = f64::NEG_INFINITY;
            } else if step < -LEAST_STEP {
                far.bounds.upper[quantity] = f64::INFINITY;
            }
        }
        far
    }
}

/// A direction in which the follower can go for ever and raise an objection. It serves at every point, so the
/// inducible region is empty.
pub fn endless_direction(follower: &Follower) -> Result<Option<(Objection, Vec<f64>)>, Stop> {
    let form = follower.form;
    let mut bounds = follower.facing(&vec![0.0; form.variables()], None);
    bounds.upper[form.follower_cost] = 0.0;
    for objection in follower.objections() {
        if let Some(direction) =
            form.improving_ray(&bounds, form.matrix.form(objection.form()), follower.monitor)?
        {
            return Ok(Some((objection, direction)));
        }
    }
    Ok(None)
}
