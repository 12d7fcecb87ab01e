//! Puts the steps of a solve into the model's own variables and words.

use inducible_milp::engine::{self, Branch, Ending, common_step};
use inducible_model::{Program, format};

use crate::api::trace::{Fate, Inequality, Iteration, TreeNode};
use crate::cuts::projection::Upper;
use crate::problem::standard_form::StandardForm;
use crate::verify::rounding::{objective_at, snap, snapped};

#[derive(Clone, Copy)]
pub struct Narrator<'a> {
    pub program: &'a Program,
    pub form: &'a StandardForm,
    /// Whether cuts are the original method's.
    pub unconditional: bool,
}

impl Narrator<'_> {
    pub fn point(&self, point: &[f64]) -> Vec<f64> {
        snapped(self.form, point)
    }

    pub fn objective(&self, point: &[f64]) -> f64 {
        objective_at(&self.program.model().leader, &self.point(point))
    }

    /// An iteration up to its master.
    pub fn master(&self, ending: &Ending) -> Iteration {
        let point = ending.best.as_ref().map(|best| best.limit.as_ref().unwrap_or(&best.point));
        let node = |visit: &engine::Visit| TreeNode {
            parent: visit.parent,
            branch: self.label(&visit.branch),
            bound: visit.point.as_ref().map(|point| self.objective(point)),
            point: visit.point.as_ref().map(|point| self.point(point)),
            fate: match visit.fate {
                engine::Fate::BranchedOnInteger => Fate::BranchedOnInteger,
                engine::Fate::BranchedOnImplication => Fate::BranchedOnCut,
                engine::Fate::Feasible => Fate::Feasible,
                engine::Fate::Infeasible => Fate::Infeasible,
                engine::Fate::Pruned => Fate::Pruned,
            },
        };
        Iteration {
            master: point.map(|point| self.point(point)),
            probe: ending
                .best
                .as_ref()
                .filter(|best| best.limit.is_some())
                .map(|best| self.point(&best.point)),
            bound: point.map(|point| self.objective(point)),
            tree: ending.record.visits.iter().map(node).collect(),
            tree_size: ending.record.nodes,
            ..Iteration::default()
        }
    }

    /// All that a node adds to its parent.
    fn label(&self, branches: &[Branch]) -> String {
        let is_declared =
            |branch: &&Branch| branch.terms.iter().all(|term| term.0 < self.program.visible_variables());
        let (declared, hidden): (Vec<&Branch>, Vec<&Branch>) = branches.iter().partition(is_declared);
        let mut parts: Vec<String> = declared.into_iter().map(|branch| self.branch(branch)).collect();
        parts.extend(hidden.first().map(|_| "one case of the products".to_owned()));
        parts.join(", ")
    }

    fn branch(&self, branch: &Branch) -> String {
        let terms = branch
            .terms
            .iter()
            .map(|&(variable, value)| (variable, value / self.form.units[variable]))
            .collect();
        let text = self.spell(&self.tidy((terms, branch.upper), !branch.strict));
        if branch.strict { text.replace('≤', "<").replace('≥', ">") } else { text }
    }

    pub(super) fn spell(&self, inequality: &Inequality) -> String {
        format::inequality(self.program.model(), &inequality.terms, inequality.lower, inequality.upper)
    }

    /// Small whole coefficients where there are any, the first one positive, and a whole side for whole terms.
    pub(super) fn tidy(&self, (terms, upper): Upper, round: bool) -> Inequality {
        let Some(&(_, first)) = terms.first() else {
            return Inequality { terms, lower: f64::NEG_INFINITY, upper };
        };
        let step = common_step(terms.iter().map(|term| term.1))
            .filter(|step| terms.iter().all(|term| term.1.abs() < 1e3 * step));
        let divisor = step.unwrap_or(first.abs()) * first.signum();
        let unit = terms
            .iter()
            .map(|&(variable, value)| (value / divisor * self.form.units[variable]).abs())
            .fold(0.0, f64::max);
        let mut side = snap(upper / divisor, unit);
        if round && step.is_some() && terms.iter().all(|term| self.form.is_integer(term.0)) {
            side = if first > 0.0 { side.floor() } else { side.ceil() } + 0.0;
        }
        let terms = terms
            .iter()
            .map(|&(variable, value)| (variable, snap(value / divisor, (value / divisor).abs())))
            .collect();
        let (lower, upper) = if first > 0.0 { (f64::NEG_INFINITY, side) } else { (side, f64::INFINITY) };
        Inequality { terms, lower, upper }
    }
}
