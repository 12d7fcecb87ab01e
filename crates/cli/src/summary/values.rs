//! A point, by owner and by family.

use std::collections::HashMap;

use inducible_model::{Family, Level, Program};
use inducible_solver::{Outcome, Status};

use super::words::{brief, count, number, table};

/// A longer list leaves out its zeros.
const MOST_VALUES: usize = 24;
/// A larger table is given as a list.
const MOST_CELLS: usize = 2000;
const MOST_COLUMNS: usize = 120;

struct Point<'a> {
    program: &'a Program,
    values: &'a [f64],
    /// Empty unless they are proved.
    exact: &'a [String],
}

pub fn values(program: &Program, outcome: &Outcome, values: &[f64]) -> String {
    let model = program.model();
    let point = Point { program, values, exact: outcome.exact.as_ref().map_or(&[], |exact| &exact.values) };
    let of_level =
        |level| model.variables_of(level).filter(|&at| at < program.visible_variables()).collect::<Vec<_>>();
    let mut lines = Vec::new();
    let objective = match outcome.objective {
        Some(value) if outcome.status != Status::Unattained => {
            number(value, outcome.exact.as_ref().map(|exact| exact.objective.as_str()))
        }
        _ => {
            lines.push("A point that comes close:".into());
            number(model.leader.value(values), None)
        }
    };
    lines.push(format!("Leader (objective {objective})"));
    lines.extend(point.owned(&of_level(Level::Leader)));
    for follower in program.followers() {
        lines.push(format!(
            "Follower {} (objective {})",
            follower.name(),
            number(follower.value(values), None)
        ));
        lines.extend(point.owned(follower.variables()));
    }
    if program.followers().is_empty() && !of_level(Level::Follower).is_empty() {
        let objective = outcome.follower_objective.unwrap_or(model.follower.value(values));
        lines.push(format!("Follower (objective {})", number(objective, None)));
        lines.extend(point.owned(&of_level(Level::Follower)));
    }
    lines.join("\n")
}

impl Point<'_> {
    /// The variables with no index, and then each family.
    fn owned(&self, variables: &[usize]) -> Vec<String> {
        let families = self.program.families().iter();
        let families: Vec<_> =
            families.filter(|family| variables.binary_search(&family.variables().start).is_ok()).collect();
        let is_plain = |at: &usize| {
            let after = families.partition_point(|family| family.variables().end <= *at);
            !families.get(after).is_some_and(|family| family.variables().contains(at))
        };
        let indexed: usize = self.program.families().iter().map(|family| family.variables().len()).sum();
        let plain = variables
            .iter()
            .copied()
            .filter(is_plain)
            .map(|at| (self.program.model().variables[at].name.clone(), at));
        let mut lines = self.list(plain.collect(), self.program.visible_variables() - indexed, " =");
        for family in families {
            let titles: Vec<_> = family
                .axes()
                .iter()
                .map(|axis| if axis.title().is_empty() { axis.set() } else { axis.title() })
                .collect();
            lines.push(format!("{}[{}]", family.name(), titles.join(", ")));
            let body = self.grid(family).unwrap_or_else(|| {
                let labelled = family.members().map(|(at, positions)| {
                    let labels = family
                        .axes()
                        .iter()
                        .zip(positions)
                        .map(|(axis, &position)| axis.labels()[position].as_str());
                    (labels.collect::<Vec<_>>().join(", "), at)
                });
                self.list(labelled.collect(), family.variables().len(), " ")
            });
            lines.extend(body.iter().map(|line| format!("  {line}")));
        }
        lines.iter().map(|line| format!("  {line}")).collect()
    }

    fn list(&self, named: Vec<(String, usize)>, total: usize, joint: &str) -> Vec<String> {
        let (listed, zeros): (Vec<_>, Vec<_>) =
            named.into_iter().partition(|&(_, at)| total <= MOST_VALUES || self.values[at] != 0.0);
        let width = listed.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0).min(40);
        let lines = listed
            .iter()
            .map(|(name, at)| format!("{name:width$}{joint} {}", number(self.values[*at], self.exact(*at))));
        lines
            .chain((!zeros.is_empty()).then(|| format!("{} at 0", count(zeros.len() as u64, "variable"))))
            .collect()
    }

    /// A family of two indices, with a dot where it has no member. `None` if that does not fit a terminal.
    fn grid(&self, family: &Family) -> Option<Vec<String>> {
        let [down, across] = family.axes() else { return None };
        if down.labels().len() * across.labels().len() > MOST_CELLS {
            return None;
        }
        let members: HashMap<_, _> =
            family.members().map(|(at, positions)| ((positions[0], positions[1]), at)).collect();
        let mut columns = vec![[&[String::new()], down.labels()].concat()];
        for (column, label) in across.labels().iter().enumerate() {
            let cell = |row| {
                members.get(&(row, column)).map_or("·".into(), |&at| brief(self.values[at], self.exact(at)))
            };
            columns.push([label.clone()].into_iter().chain((0..down.labels().len()).map(cell)).collect());
        }
        let lines: Vec<_> = table(&columns).lines().map(String::from).collect();
        lines.iter().all(|line| line.chars().count() <= MOST_COLUMNS).then_some(lines)
    }

    fn exact(&self, variable: usize) -> Option<&str> {
        self.exact.get(variable).map(String::as_str)
    }
}
