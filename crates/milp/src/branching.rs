//! Which integer variable to branch on: the one whose branches have raised the bound most so far.

use crate::domain::Domain;
use crate::matrix::Matrix;
use crate::tolerance::feasibility_tolerance;

/// A branch whose effect is still to be seen.
#[derive(Clone, Copy)]
pub struct Trial {
    pub variable: usize,
    pub up: bool,
    pub distance: f64,
}

#[derive(Clone, Copy, Default)]
struct Mean {
    sum: f64,
    count: f64,
}

/// The gain in bound for each unit that a variable was pushed down or up.
pub struct PseudoCosts {
    by_variable: Vec<[Mean; 2]>,
    overall: [Mean; 2],
}

pub fn is_fractional(value: f64) -> bool {
    (value - value.round()).abs() > feasibility_tolerance(value)
}

impl PseudoCosts {
    pub fn new(variables: usize) -> PseudoCosts {
        PseudoCosts { by_variable: vec![Default::default(); variables], overall: Default::default() }
    }

    pub fn learn(&mut self, trial: Trial, gain: f64) {
        // A push by a hair says nothing about a push by a unit.
        if trial.distance > 1e-3 && gain.is_finite() {
            let side = usize::from(trial.up);
            for mean in [&mut self.by_variable[trial.variable][side], &mut self.overall[side]] {
                *mean = Mean { sum: mean.sum + gain.max(0.0) / trial.distance, count: mean.count + 1.0 };
            }
        }
    }

    fn rate(&self, variable: usize, side: usize) -> f64 {
        let known =
            [self.by_variable[variable][side], self.overall[side]].into_iter().find(|mean| mean.count > 0.0);
        known.map_or(1.0, |mean| mean.sum / mean.count) + 1e-6
    }

    /// The best fractional variable among `candidates`.
    pub fn choose(&self, candidates: &[usize], point: &[f64]) -> Option<usize> {
        let score = |variable: usize| {
            let part = point[variable] - point[variable].floor();
            part * self.rate(variable, 0) * (1.0 - part) * self.rate(variable, 1)
        };
        let fractional = candidates.iter().copied().filter(|&variable| is_fractional(point[variable]));
        fractional
            .map(|variable| (variable, score(variable)))
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .map(|best| best.0)
    }
}

/// A variable and the value to split it after, for a node that its LP could not settle.
pub fn forced_split(matrix: &Matrix, domain: &Domain, point: Option<&[f64]>) -> Option<(usize, f64)> {
    let drift =
        |variable: usize| point.map_or(0.0, |point| (point[variable] - point[variable].round()).abs());
    let has_middle =
        |variable: usize| (domain.hard.upper[variable] - domain.hard.lower[variable]).is_finite();
    let can_split =
        |&variable: &usize| !domain.hard.is_fixed(variable) && (point.is_some() || has_middle(variable));
    let open = matrix.integers().iter().copied().filter(can_split);
    let variable = open.max_by(|&a, &b| drift(a).total_cmp(&drift(b)))?;
    let (lower, upper) = (domain.hard.lower[variable], domain.hard.upper[variable]);
    let Some(value) = point.map(|point| point[variable].round()) else {
        return Some((variable, (0.5 * (lower + upper)).floor()));
    };
    Some((variable, value.clamp(lower, upper - 1.0)))
}
