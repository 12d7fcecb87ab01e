//! A node whose LP is unbounded. Any point of it with whole integers starts a ray, which the callback either
//! accepts or cuts off far out.

use super::{Plan, Search};
use crate::domain::Domain;
use crate::limits::Stop;
use crate::linear::dot;
use crate::record::Fate;
use crate::task::Ray;
use crate::tolerance::LEAST_STEP;

impl Search<'_, '_> {
    pub(super) fn plan_unbounded(&mut self, domain: &Domain, direction: Vec<f64>) -> Result<Plan, Stop> {
        let matrix = self.task.matrix;
        let Some(mut start) = self.relaxation(domain).any_point()? else {
            return Ok(Plan::Close(Fate::Infeasible));
        };
        if let Some(variable) = self.pseudo_costs.choose(matrix.integers(), &start) {
            return Ok(Plan::Divide(variable, start[variable].floor()));
        }
        matrix.round_integers(&mut start);
        if !self.relaxation(domain).holds(&start) {
            return Err(Stop::Numerical);
        }
        let ray = Ray { start, direction };
        let cut = self.callback.as_mut().map(|callback| callback.separate_ray(&ray)).transpose()?.flatten();
        let Some(cut) = cut else {
            self.ray = Some(ray);
            return Err(Stop::Unbounded);
        };
        let distances = cut.conditions.iter().filter_map(|condition| {
            let fall = -dot(&condition.terms, &ray.direction);
            (fall > LEAST_STEP).then(|| condition.excess(&ray.start) / fall)
        });
        let far = ray.at(distances.fold(0.0, f64::max));
        Ok(Plan::Enforce(cut, far))
    }
}
