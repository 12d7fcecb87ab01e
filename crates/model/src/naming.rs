//! New names that clash with no other.

use std::collections::HashMap;

use crate::Model;
use crate::text::lexer::is_name;

/// Each name in use, with the last suffix that was tried on it.
pub struct Names(HashMap<String, usize>);

impl Names {
    pub fn beside<'a>(taken: impl Iterator<Item = &'a str>) -> Self {
        Names(taken.map(|name| (name.to_string(), 1)).collect())
    }

    /// `wanted` if it is free, else `wanted_2` or the next of its kind.
    pub fn fresh(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_string();
        while self.0.contains_key(&name) {
            let suffix = self.0.entry(wanted.to_string()).or_default();
            *suffix += 1;
            name = format!("{wanted}_{suffix}");
        }
        self.0.insert(name.clone(), 1);
        name
    }
}

/// Renames the variables and rows that model text cannot declare by name, as `x[1,2]` to `x_1_2`.
/// Returns each old name with its new one.
pub fn respell(model: &mut Model) -> Vec<(String, String)> {
    let variables = model.variables.iter_mut().map(|variable| (&mut variable.name, "x"));
    let rows = model.rows.iter_mut().filter_map(|row| Some((row.name.as_mut()?, "r")));
    let mut named: Vec<_> = variables.chain(rows).collect();
    let params = model.params.iter().map(|param| param.name.as_str());
    let mut names =
        Names::beside(named.iter().map(|(name, _)| name.as_str()).filter(|name| is_name(name)).chain(params));
    let mut changes = Vec::new();
    for (name, prefix) in named.iter_mut().filter(|(name, _)| !is_name(name)) {
        let parts = name.split(|c: char| c.is_ascii_punctuation() || !is_name(&format!("x{c}")));
        let plain = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("_");
        let spellings = [plain.clone(), format!("{prefix}_{plain}")];
        let new = names.fresh(spellings.iter().find(|name| is_name(name)).map_or(*prefix, String::as_str));
        changes.push((std::mem::replace(*name, new.clone()), new));
    }
    changes
}
