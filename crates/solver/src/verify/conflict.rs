//! Why the inducible region is empty.

use inducible_milp::Stop;
use inducible_milp::engine::{Bounds, Task};
use inducible_model::{Model, format};

use crate::Conflict;
use crate::explain::steps::{list, row_name};
use crate::methods::branch_and_cut;
use crate::methods::glimpse::{GLIMPSE_NODES, HORIZON, glimpse};
use crate::monitor::watch::Watch;
use crate::problem::bounds::{STILL, boxed, close_by_rows};
use crate::problem::standard_form::StandardForm;
use crate::verify::check::{holds_exactly, is_exactly_inducible};

/// The nodes that one test of a row may take. A row whose test runs out stays in the set.
const NODES_PER_TEST: u64 = 20_000;
/// The nodes that all tests may take together.
const NODES_IN_ALL: u64 = 400_000;
/// Dropping a row can open the region; it is then searched out to this many times the data's size.
const REACH: f64 = 2000.0;

pub struct Explanation {
    pub reason: String,
    pub conflict: Conflict,
    /// Whether the reason holds however far the variables go.
    pub is_absolute: bool,
}

pub struct ConflictSearch<'a> {
    pub model: &'a Model,
    pub form: &'a StandardForm,
    pub watch: &'a Watch<'a>,
}

impl ConflictSearch<'_> {
    /// For a model known to be infeasible. `endless` is a direction in which the follower gains for ever.
    pub fn explain(&self, endless: Option<&[f64]>) -> Explanation {
        self.watch.with_node_limit(NODES_IN_ALL, || match (self.has_point(&self.form.declared), endless) {
            (Ok(false), _) => self.contradiction(),
            (_, Some(direction)) => self.unbounded_follower(direction),
            (Ok(true), None) => self.rejected_replies(),
            (Err(_), None) => Explanation {
                reason: "No point satisfies all rows with a best reply of the follower.".to_owned(),
                conflict: Conflict::default(),
                is_absolute: false,
            },
        })
    }

    /// A box to search, and one to glimpse at.
    fn boxes(&self, bounds: &Bounds) -> [Bounds; 2] {
        let radius = (REACH * self.form.data_size()).ceil();
        let mut bounds = bounds.clone();
        close_by_rows(self.form, &mut bounds, radius);
        [radius, radius.max(HORIZON)].map(|radius| boxed(self.form, &bounds, radius))
    }

    fn has_point(&self, bounds: &Bounds) -> Result<bool, Stop> {
        let task =
            |bounds| Task { patience: 0, ..Task::new(&self.form.matrix, bounds, self.form.leader_cost) };
        let [near, far] = self.boxes(bounds).map(task);
        if self.watch.with_node_limit(NODES_PER_TEST, || near.minimize(self.watch))?.is_some() {
            return Ok(true);
        }
        Ok(glimpse(far, self.watch)?.is_some_and(|point| holds_exactly(self.form, bounds, &point)))
    }

    /// Frees as many of `candidates` as leave the bounds without a point, and returns the others.
    /// Halves are tried whole first, which takes few tests when few are needed.
    fn needed(
        &self,
        bounds: &mut Bounds,
        candidates: &[usize],
        has_point: &dyn Fn(&Bounds) -> Result<bool, Stop>,
    ) -> Vec<usize> {
        let mut without = bounds.clone();
        candidates.iter().for_each(|&quantity| without.free(quantity));
        if candidates.is_empty() || has_point(&without) == Ok(false) {
            *bounds = without;
            return Vec::new();
        }
        if candidates.len() == 1 {
            return candidates.to_vec();
        }
        let (early, late) = candidates.split_at(candidates.len() / 2);
        let late = self.needed(bounds, late, has_point);
        [self.needed(bounds, early, has_point), late].concat()
    }

    fn row_indices(&self, quantities: &[usize]) -> Vec<usize> {
        quantities.iter().map(|quantity| quantity - self.form.variables()).collect()
    }

    fn contradiction(&self) -> Explanation {
        let (model, form) = (self.model, self.form);
        let has_point = |bounds: &Bounds| self.has_point(bounds);
        let mut bounds = form.declared.clone();
        let rows = self.row_indices(&self.needed(&mut bounds, &form.rows().collect::<Vec<_>>(), &has_point));
        let bounded: Vec<usize> =
            (0..form.variables()).filter(|&variable| !bounds.is_free(variable)).collect();
        let variables = self.needed(&mut bounds, &bounded, &has_point);
        let [near, far] = self.boxes(&bounds);
        let relax = |within: &Bounds| form.relax(within, &[], self.watch);
        let has_real_point = relax(&near) != Ok(None)
            || relax(&far)
                .is_ok_and(|far| far.is_some_and(|(_, point)| holds_exactly(form, &bounds, &point)));

        let range = |&variable: &usize| {
            format::inequality(
                model,
                &[(variable, 1.0)],
                model.variables[variable].lower,
                model.variables[variable].upper,
            )
        };
        let ranges = list(variables.iter().map(range).collect(), "and");
        let names = list(rows.iter().map(|&row| row_name(model, row)).collect(), "and");
        let in_integers = if has_real_point { " in whole numbers" } else { "" };
        let given = if variables.is_empty() { String::new() } else { format!(", given {ranges}") };
        let reason = match rows.len() {
            0 => format!("No whole number satisfies {ranges}."),
            1 => format!("The row {names} cannot hold{in_integers}{given}."),
            _ => format!("The rows {names} contradict each other{in_integers}{given}."),
        };
        Explanation {
            reason,
            is_absolute: !has_real_point || rows.is_empty(),
            conflict: Conflict { rows, variables },
        }
    }

    fn unbounded_follower(&self, direction: &[f64]) -> Explanation {
        let variables: Vec<usize> = self
            .form
            .followers
            .iter()
            .copied()
            .filter(|&variable| direction[variable].abs() > STILL)
            .collect();
        let change = |&variable: &usize| {
            format!(
                "{} {}",
                if direction[variable] > 0.0 { "raising" } else { "lowering" },
                self.model.variables[variable].name
            )
        };
        let changes = list(variables.iter().map(change).collect(), "and");
        let reason = format!(
            "The follower's problem is unbounded: it can always do better by {changes}, so no reply is best."
        );
        Explanation { reason, conflict: Conflict { rows: Vec::new(), variables }, is_absolute: true }
    }

    fn rejected_replies(&self) -> Explanation {
        let form = self.form;
        let is_coupling = |&row: &usize| form.matrix.form(row).iter().any(|term| form.is_follower(term.0));
        let coupling: Vec<usize> = form.leader_rows.iter().copied().filter(is_coupling).collect();
        let has_point = |bounds: &Bounds| {
            let [near, far] = self.boxes(bounds);
            let search = |within: &Bounds, nodes: u64| {
                self.watch.with_node_limit(nodes, || {
                    branch_and_cut::any_point(form, within, f64::INFINITY, self.watch)
                })
            };
            let is_far_point = |point: Vec<f64>| is_exactly_inducible(form, bounds, &point, self.watch);
            Ok(search(&near, NODES_PER_TEST)?.is_some()
                || search(&far, GLIMPSE_NODES).is_ok_and(|point| point.is_some_and(is_far_point)))
        };
        let rows = self.row_indices(&self.needed(&mut form.declared.clone(), &coupling, &has_point));
        let names = list(rows.iter().map(|&row| row_name(self.model, row)).collect(), "or");
        let reason = match rows.len() {
            0 => "No point satisfies all rows with a best reply of the follower.".to_owned(),
            1 => format!("Every best reply of the follower breaks the leader's row {names}."),
            _ => format!("Every best reply of the follower breaks one of the leader's rows {names}."),
        };
        Explanation { reason, conflict: Conflict { rows, variables: Vec::new() }, is_absolute: false }
    }
}
