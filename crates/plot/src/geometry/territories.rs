//! The leader's plane, divided by the follower's reply.

use inducible_model::Level;
use serde::{Deserialize, Serialize};

use super::convex::cell::Cell;
use super::convex::plane::Plane;
use super::parametric::affine::Affine;
use crate::subject::Subject;
use crate::tolerance::FEASIBILITY;

/// The moves that get the same reply, or replies by the same formula.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Territory {
    pub cells: Vec<Cell>,
    /// For each of the follower's variables, its factors on the two axes and a constant.
    /// `None` where ties leave the reply without one formula.
    pub formulas: Option<Vec<[f64; 3]>>,
}

pub fn territories(model: Subject, moves: &Plane, patches: &[Cell]) -> Vec<Territory> {
    let (followers, [across, up]) = (model.shown(Level::Follower).collect::<Vec<_>>(), moves.variables());
    let obeys = |patch: &Cell, formulas: &[[f64; 3]]| {
        followers.iter().zip(formulas).all(|(&variable, [a, b, constant])| {
            let parts = |point: &[f64]| [a * point[across], b * point[up], *constant, -point[variable]];
            let size: f64 = patch.corners.iter().flat_map(|corner| parts(&corner.point)).map(f64::abs).sum();
            patch
                .corners
                .iter()
                .all(|corner| parts(&corner.point).iter().sum::<f64>().abs() <= FEASIBILITY * size)
        })
    };
    let mut territories: Vec<Territory> = Vec::new();
    // Areas go first, as only they fix a formula in every direction.
    for corners in [3, 2, 1] {
        for patch in patches.iter().filter(|patch| patch.corners.len().min(3) == corners) {
            let fits = |known: &&mut Territory| {
                known.formulas.as_ref().is_some_and(|formulas| obeys(patch, formulas))
            };
            if let Some(known) = territories.iter_mut().find(fits) {
                known.cells.push(patch.clone());
                continue;
            }
            let formula = |&variable: &usize| {
                let fit = Affine::through(&patch.corners, moves, &[(variable, 1.0)]);
                [fit.slopes[0], fit.slopes[1], fit.constant()]
            };
            let formulas = Some(followers.iter().map(formula).collect::<Vec<_>>())
                .filter(|formulas| obeys(patch, formulas));
            territories.push(Territory { cells: vec![patch.clone()], formulas });
        }
    }
    territories
}
