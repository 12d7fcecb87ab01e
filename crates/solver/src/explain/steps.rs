//! Puts the steps of a solve into the model's own variables and words.

use inducible_milp::engine::{self, Branch, Ending, Terms, add_multiple, common_step, dot};
use inducible_model::{Level, Model, format};

use crate::problem::standard_form::StandardForm;
use crate::verify::rounding::{objective_at, snap, snapped};
use crate::{Cut, Fate, Inequality, Iteration, TreeNode};

/// A condition with more inequalities than this is named, not spelled out.
const MOST_CONDITIONS: usize = 4;
/// Projection can square the number of rows at each step, so it gives up beyond this.
const MOST_ROWS: usize = 200;
/// Texts name no more variables than this.
const MOST_NAMES: usize = 6;

#[derive(Clone, Copy)]
pub struct Narrator<'a> {
    pub model: &'a Model,
    pub form: &'a StandardForm,
    /// Whether cuts are the original method's.
    pub unconditional: bool,
}

/// `terms ≤ upper` in the model's units.
type Upper = (Terms, f64);

impl Narrator<'_> {
    pub fn point(&self, point: &[f64]) -> Vec<f64> {
        snapped(self.form, point)
    }

    pub fn objective(&self, point: &[f64]) -> f64 {
        objective_at(&self.model.leader, &self.point(point))
    }

    /// An iteration up to its master.
    pub fn master(&self, ending: &Ending) -> Iteration {
        let point = ending.best.as_ref().map(|best| best.limit.as_ref().unwrap_or(&best.point));
        let node = |visit: &engine::Visit| TreeNode {
            parent: visit.parent,
            branch: visit.branch.as_ref().map_or_else(String::new, |branch| self.branch(branch)),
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

    fn branch(&self, branch: &Branch) -> String {
        let terms = branch
            .terms
            .iter()
            .map(|&(variable, value)| (variable, value / self.form.units[variable]))
            .collect();
        let text = self.spell(&self.tidy((terms, branch.upper), !branch.strict));
        if branch.strict { text.replace('≤', "<").replace('≥', ">") } else { text }
    }

    fn spell(&self, inequality: &Inequality) -> String {
        format::inequality(self.model, &inequality.terms, inequality.lower, inequality.upper)
    }

    /// Small whole coefficients where there are any, the first one positive, and a whole side for whole terms.
    fn tidy(&self, (terms, upper): Upper, round: bool) -> Inequality {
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

    pub fn cut(&self, reply: &[f64]) -> Cut {
        let (model, values) = (self.model, self.point(reply));
        let integers: Vec<usize> = self.form.integer_followers().collect();
        let own: Terms =
            model.follower.terms.iter().copied().filter(|term| self.form.is_follower(term.0)).collect();
        let sign = model.follower.sense.sign();
        let is_linear = own.iter().all(|term| self.form.is_integer(term.0));
        let consequence = is_linear.then(|| {
            self.tidy(
                (
                    own.iter().map(|&(variable, value)| (variable, sign * value)).collect(),
                    sign * dot(&own, &values),
                ),
                true,
            )
        });
        let condition = self.condition(&values);

        let played = assignments(model, &integers, &values);
        let when = match &condition {
            Some(condition) if condition.is_empty() => "always".to_owned(),
            Some(condition) => {
                condition.iter().map(|inequality| self.spell(inequality)).collect::<Vec<_>>().join(", ")
            }
            None if integers.is_empty() => "the follower has a reply".to_owned(),
            None => format!("the follower can play {played}"),
        };
        let then = match &consequence {
            Some(consequence) if consequence.terms.len() <= 2 * MOST_NAMES => self.spell(consequence),
            _ => {
                let gain = if own.len() <= MOST_NAMES {
                    format::expression(model, &own)
                } else {
                    "the follower's objective".to_owned()
                };
                let with = if integers.is_empty() { String::new() } else { format!(" with {played}") };
                format!("{gain} {} its best{with}", if sign > 0.0 { '≤' } else { '≥' })
            }
        };
        let text = format!("[{when}] {} [{then}]", if self.unconditional { "and" } else { "⇒" });
        Cut {
            reply: integers.iter().map(|&variable| (variable, values[variable])).collect(),
            condition,
            consequence,
            text,
        }
    }

    /// The leader's moves that allow the integers of `values`, by Fourier–Motzkin elimination of the reals.
    fn condition(&self, values: &[f64]) -> Option<Vec<Inequality>> {
        let (model, form) = (self.model, self.form);
        let is_played = |variable: usize| form.is_follower(variable) && form.is_integer(variable);
        let reals: Vec<usize> =
            form.followers.iter().copied().filter(|&variable| !form.is_integer(variable)).collect();
        let bounds = reals.iter().map(|&variable| {
            (vec![(variable, 1.0)], model.variables[variable].lower, model.variables[variable].upper)
        });
        let own_rows = model
            .rows
            .iter()
            .filter(|row| row.level == Level::Follower)
            .map(|row| (row.terms.clone(), row.lower, row.upper));
        let mut rows: Vec<Upper> = Vec::new();
        for (terms, lower, upper) in own_rows.chain(bounds) {
            let (played, open): (Terms, Terms) = terms.into_iter().partition(|term| is_played(term.0));
            for (sign, side) in [(1.0, upper), (-1.0, lower)].into_iter().filter(|side| side.1.is_finite()) {
                rows.push((add_multiple(&[], sign, &open), sign * (side - dot(&played, values))));
            }
        }
        for variable in reals {
            rows = project(rows, variable)?;
        }

        let mut merged: Vec<Inequality> = Vec::new();
        for new in rows.into_iter().filter(|row| !self.is_idle(row)).map(|row| self.tidy(row, true)) {
            match merged.iter_mut().find(|old| old.terms == new.terms) {
                Some(old) => (old.lower, old.upper) = (old.lower.max(new.lower), old.upper.min(new.upper)),
                None => merged.push(new),
            }
        }
        let is_short = merged.len() <= MOST_CONDITIONS
            && merged.iter().all(|inequality| inequality.terms.len() <= MOST_NAMES);
        is_short.then_some(merged)
    }

    /// Whether the leader's own bounds already see to it.
    fn is_idle(&self, (terms, upper): &Upper) -> bool {
        let most = terms.iter().map(|&(variable, value)| {
            let variable = &self.model.variables[variable];
            value * if value > 0.0 { variable.upper } else { variable.lower }
        });
        terms.is_empty() || most.sum::<f64>() <= upper + 1e-12 * upper.abs()
    }
}

fn project(rows: Vec<Upper>, variable: usize) -> Option<Vec<Upper>> {
    let coefficient = |row: &Upper| row.0.iter().find(|term| term.0 == variable).map_or(0.0, |term| term.1);
    let (mut kept, rest): (Vec<Upper>, Vec<Upper>) =
        rows.into_iter().partition(|row| coefficient(row) == 0.0);
    let (above, below): (Vec<Upper>, Vec<Upper>) = rest.into_iter().partition(|row| coefficient(row) > 0.0);
    if kept.len() + above.len() * below.len() > MOST_ROWS {
        return None;
    }
    for (high, low) in above.iter().flat_map(|high| below.iter().map(move |low| (high, low))) {
        let factor = -coefficient(high) / coefficient(low);
        kept.push((add_multiple(&high.0, factor, &low.0), high.1 + factor * low.1));
    }
    kept.retain(|row| !row.0.is_empty());
    Some(kept)
}

/// Such as "x = 3, y = 1". Of a long list, the values that are not zero.
pub fn assignments(model: &Model, variables: &[usize], values: &[f64]) -> String {
    let is_long = variables.len() > MOST_NAMES;
    let shown: Vec<usize> =
        variables.iter().copied().filter(|&variable| !is_long || values[variable] != 0.0).collect();
    let assignment = |&variable: &usize| {
        format!("{} = {}", model.variables[variable].name, format::number(values[variable]))
    };
    let mut parts: Vec<String> = shown.iter().take(MOST_NAMES).map(assignment).collect();
    if shown.len() > MOST_NAMES {
        parts.push("…".to_owned());
    } else if is_long {
        parts.push(if shown.is_empty() { "all zeros" } else { "the rest 0" }.to_owned());
    }
    parts.join(", ")
}

/// Such as "top (x + 2y ≤ 10)" or "x + 2y ≤ 10 (line 9)".
pub fn row_name(model: &Model, index: usize) -> String {
    let row = &model.rows[index];
    let text =
        (row.terms.len() <= MOST_NAMES).then(|| format::inequality(model, &row.terms, row.lower, row.upper));
    match (&row.name, text, row.line) {
        (Some(name), Some(text), _) => format!("{name} ({text})"),
        (Some(name), None, _) => name.clone(),
        (None, Some(text), Some(line)) => format!("{text} (line {line})"),
        (None, Some(text), None) => text,
        (None, None, Some(line)) => format!("line {line}"),
        (None, None, None) => format!("number {}", index + 1),
    }
}

/// "a", "a and b", "a, b and c". A long list ends in a count.
pub fn list(mut items: Vec<String>, conjunction: &str) -> String {
    if items.len() > 2 * MOST_NAMES {
        let more = items.split_off(2 * MOST_NAMES - 1).len();
        items.push(format!("{more} more"));
    }
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} {conjunction} {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}
