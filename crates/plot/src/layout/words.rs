//! Numbers, points and rows in words.

use inducible_model::{Level, Model, Row, format};

use crate::geometry::plane::magnitude;

/// The value without the rounding errors that a computation among numbers of the given size leaves in it.
pub fn tidy(value: f64, size: f64) -> f64 {
    let noise = 1e-11 * size + 1e-13 * value.abs();
    if value.abs() <= noise {
        return 0.0;
    }
    // The convergents of its continued fraction.
    let (mut before, mut current, mut rest) = ([1.0, 0.0], [value.floor(), 1.0], value - value.floor());
    while current[1] <= 1e4 {
        if (current[0] / current[1] - value).abs() <= noise {
            return current[0] / current[1];
        }
        let quotient = rest.recip().floor();
        rest = rest.recip() - quotient;
        (before, current) = (current, [0, 1].map(|part| quotient * current[part] + before[part]));
    }
    let power = 10f64.powi(5 - value.abs().log10().floor() as i32);
    Some((value * power).round() / power).filter(|short| (short - value).abs() <= noise).unwrap_or(value)
}

/// A number for a label: exact if that is short, else to four or five digits.
pub fn short(value: f64) -> String {
    let value = tidy(value, value.abs());
    let exact = format::number(value);
    if exact.chars().count() <= if exact.contains('/') { 5 } else { 7 }
        || value.fract() == 0.0
        || !value.is_finite()
    {
        return exact;
    }
    // More digits, if fewer would pass for a whole number.
    let rounded = |digits: i32| {
        let power = 10f64.powi(digits - 1 - value.abs().log10().floor() as i32);
        (value * power).round() / power
    };
    let first = if value.abs() < 100.0 { 4 } else { 5 };
    (first..9).map(rounded).find(|near| near.fract() != 0.0).map_or(exact, format::number)
}

/// Such as `(2, 4)`, or the one value of a model with one variable.
pub fn pair(axes: [Option<usize>; 2], at: [f64; 2]) -> String {
    let values: Vec<String> =
        (0..2).filter(|&axis| axes[axis].is_some()).map(|axis| short(at[axis])).collect();
    format!("({})", values.join(", "))
}

/// Such as `x = 2, y = 4`, for at most `most` variables.
pub fn assignments(model: &Model, variables: &[usize], point: &[f64], most: usize) -> String {
    let one = |&index: &usize| format!("{} = {}", model.variables[index].name, short(point[index]));
    let mut parts: Vec<String> = variables.iter().take(most).map(one).collect();
    parts.extend((variables.len() > most).then(|| "…".to_owned()));
    parts.join(", ")
}

/// Such as `a, b and c`, or `a, b and 5 more`.
pub fn list(items: &[String], most: usize) -> String {
    match items {
        _ if items.len() > most + 1 => {
            format!("{} and {} more", items[..most].join(", "), items.len() - most)
        }
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// Such as `1 point` and `2 points`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The row's name, if it has one, and its inequality.
pub fn row(model: &Model, index: usize) -> String {
    let row = &model.rows[index];
    let inequality = format::inequality(model, &row.terms, row.lower, row.upper);
    row.name.as_ref().map_or_else(|| inequality.clone(), |name| format!("{name}: {inequality}"))
}

/// Such as `the leader's row top: y ≤ 2`, for the rows that any of the points breaks.
pub fn broken_rows(model: &Model, points: &[&[f64]]) -> String {
    let breaks = |row: &Row, point: &[f64]| {
        let (value, noise) = (row.activity(point), 1e-9 * magnitude(&row.terms, point));
        row.level == Level::Leader && (value < row.lower - noise || value > row.upper + noise)
    };
    let broken = |index: &usize| points.iter().any(|point| breaks(&model.rows[*index], point));
    let name = |index: usize| {
        let Row { name, terms, .. } = &model.rows[index];
        match name {
            Some(name) if terms.len() > 4 => format!("“{name}”"),
            None if terms.len() > 6 => format!("number {}", index + 1),
            _ => format!("“{}”", row(model, index)),
        }
    };
    let names: Vec<String> = (0..model.rows.len()).filter(broken).map(name).collect();
    match names.len() {
        0 => "a leader's row".to_owned(),
        1 => format!("the leader's row {}", names[0]),
        _ => format!("the leader's rows {}", list(&names, 2)),
    }
}

pub fn level(level: Level) -> &'static str {
    match level {
        Level::Leader => "leader",
        Level::Follower => "follower",
    }
}

/// An objective's value at a point, without what cancellation leaves behind.
pub fn worth(model: &Model, level: Level, point: &[f64]) -> f64 {
    let objective = if level == Level::Leader { &model.leader } else { &model.follower };
    tidy(objective.value(point), magnitude(&objective.terms, point))
}

/// A heading, the point, and both objectives, a line each.
pub fn tip(model: &Model, heading: &str, point: &[f64]) -> String {
    let all: Vec<usize> = (0..model.variables.len().min(9)).collect();
    let [leader, follower] = [Level::Leader, Level::Follower].map(|level| short(worth(model, level, point)));
    format!(
        "{heading}\n{}\nleader's value {leader}\nfollower's value {follower}",
        assignments(model, &all, point, 8)
    )
}
