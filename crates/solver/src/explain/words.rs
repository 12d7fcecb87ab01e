//! Names and lists, as sentences use them.

use inducible_model::{Model, format};

/// Texts name no more variables than this.
pub const MOST_NAMES: usize = 6;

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
