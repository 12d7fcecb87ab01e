//! A small model, case by case.
//!
//! Once its integers have values, a model is convex, and the hidden variables of its prices follow from the others.
//! With at most two variables left, each case is a polygon, and clipping answers what would take MILPs.

use inducible_model::Level;

use super::convex::cell::Corner;
use super::convex::system::{Constraint, System, clipped};
use super::setting::Setting;

/// Every question goes through all cases, so with more of them a search is faster.
const MOST_CASES: usize = 128;

pub struct Cases {
    system: System,
    polygons: Vec<Vec<Corner>>,
}

impl Cases {
    /// `None` if the model has too many cases, or too many real variables.
    pub fn of(setting: &Setting, system: &System) -> Option<Cases> {
        let (model, count) = (setting.model, setting.model.variables.len());
        // A price stays free if it is the other factor that is written in digits.
        let has_digits = model.variables_of(Level::Leader).any(|variable| variable >= model.visible());
        let is_in_digits = |variable: usize| {
            let mut products = [Level::Leader, Level::Follower].into_iter().flat_map(|it| model.typed(it).1);
            products.any(|it| it.leader == variable && (has_digits || !system.integer[it.follower]))
        };
        let (mut listed, mut free) = (Vec::new(), Vec::new());
        for variable in system.free().into_iter().filter(|&variable| variable < model.visible()) {
            let stays_free = setting.parameters.contains(&variable) && !is_in_digits(variable);
            if system.integer[variable] && !stays_free { &mut listed } else { &mut free }.push(variable);
        }
        let choices = system.choices(&listed, MOST_CASES).filter(|_| free.len() <= 2)?;
        let (halves, reach) = (system.halves(), system.reach());
        let polygon = |choice: &Vec<(usize, f64)>| {
            let mut corners = system.box_corners(&free);
            for Corner { point, .. } in &mut corners {
                choice.iter().for_each(|&(variable, value)| point[variable] = value);
                if let Some(whole) = model.program.map(|program| program.complete(point)) {
                    point[..count].copy_from_slice(&whole);
                }
            }
            clipped(&corners, &halves, &reach)
        };
        let is_empty = system.bounds.iter().any(|[lower, upper]| lower > upper);
        let polygons = choices.iter().filter(|_| !is_empty).map(polygon).collect();
        Some(Cases { system: system.clone(), polygons })
    }

    /// The polygons of the same system with more rows and narrower bounds.
    pub fn within(&self, narrower: &System) -> Vec<Vec<Corner>> {
        let mut halves = Vec::new();
        for (variable, &sides) in narrower.bounds.iter().enumerate() {
            if sides != self.system.bounds[variable] {
                halves.extend(Constraint { terms: vec![(variable, 1.0)], sides }.halves());
            }
        }
        halves.extend(narrower.rows[self.system.rows.len()..].iter().flat_map(Constraint::halves));
        let reach = self.system.reach();
        let parts = self.polygons.iter().map(|polygon| clipped(polygon, &halves, &reach));
        parts.filter(|part| !part.is_empty()).collect()
    }
}
