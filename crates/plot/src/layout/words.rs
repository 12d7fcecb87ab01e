//! Numbers, points and rows in words.

use inducible_model::{Follower, Level, Row, format};

use crate::Held;
use crate::figure::ink::Ink;
use crate::geometry::convex::plane::magnitude;
use crate::subject::Subject;
use crate::tolerance::{FEASIBILITY, tidy};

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
pub fn assignments(model: Subject, variables: &[usize], point: &[f64], most: usize) -> String {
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
pub fn row(model: Subject, index: usize) -> String {
    let row = &model.rows[index];
    let inequality = format::inequality(&model, &row.terms, row.lower, row.upper);
    row.name.as_ref().map_or_else(|| inequality.clone(), |name| format!("{name}: {inequality}"))
}

/// Such as `the leader's row top: y ≤ 2`, for the rows that any of the points breaks.
pub fn broken_rows(model: Subject, points: &[&[f64]]) -> String {
    let breaks = |row: &Row, point: &[f64]| {
        let (value, noise) = (row.activity(point), FEASIBILITY * magnitude(&row.terms, point));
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
    let names: Vec<String> = (0..model.visible_rows()).filter(broken).map(name).collect();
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

/// The first wording for one follower, and the second for several.
pub fn by_number<'a>(model: Subject, one: &'a str, several: &'a str) -> &'a str {
    if model.has_several_followers() { several } else { one }
}

/// An objective's value at a point, without what cancellation leaves behind.
pub fn worth(model: Subject, level: Level, point: &[f64]) -> f64 {
    let objective = model.objective(level);
    tidy(objective.value(point), magnitude(&objective.terms, point))
}

/// A heading, the point, and both objectives, a line each.
pub fn tip(model: Subject, heading: &str, point: &[f64]) -> String {
    let all: Vec<usize> = (0..model.visible().min(9)).collect();
    let mut values = format!("leader's value {}", short(worth(model, Level::Leader, point)));
    for follower in model.followers() {
        values += &format!("\n{}'s value {}", follower.name(), short(tidy(follower.value(point), 1.0)));
    }
    if model.followers().is_empty() {
        values += &format!("\nfollower's value {}", short(worth(model, Level::Follower, point)));
    }
    format!("{heading}\n{}\n{values}", assignments(model, &all, point, 8))
}

/// The name and the colour of whoever decides a variable.
pub fn owner<'a>(model: Subject<'a>, variable: usize) -> (&'a str, Ink) {
    named(model, model.variables[variable].level, &|follower| follower.variables().contains(&variable))
}

/// The same for a row.
pub fn owner_of_row<'a>(model: Subject<'a>, row: usize) -> (&'a str, Ink) {
    named(model, model.rows[row].level, &|follower| follower.rows().contains(&row))
}

fn named<'a>(model: Subject<'a>, whose: Level, owns: &dyn Fn(&Follower) -> bool) -> (&'a str, Ink) {
    let mut followers = model.followers().iter().zip(Ink::FOLLOWERS.into_iter().cycle());
    let plain = (level(whose), if whose == Level::Leader { Ink::Leader } else { Ink::Follower });
    followers.find(|(follower, _)| owns(follower)).map_or(plain, |(follower, ink)| (follower.name(), ink))
}

/// What follows "The": a level, or "follower north".
pub fn role(owner: &str) -> String {
    if [Level::Leader, Level::Follower].map(level).contains(&owner) {
        owner.to_owned()
    } else {
        format!("follower {owner}")
    }
}

/// Such as `x = 2 and z = 0`. Of many, most are zero, and the others are the ones to name.
pub fn held(model: Subject, held: &[Held]) -> String {
    let named = held.iter().filter(|one| held.len() <= 6 || one.value != 0.0);
    let mut parts: Vec<String> =
        named.map(|one| format!("{} = {}", model.variables[one.variable].name, short(one.value))).collect();
    let zeros = held.len() - parts.len();
    if zeros > 0 && parts.len() <= 6 {
        parts.push(format!("{zeros} of the leader's variables at 0"));
    } else {
        parts.resize(held.len(), String::new());
    }
    list(&parts, 6)
}

pub const PESSIMISTIC: &str =
    "The reading is pessimistic: of its best replies, the follower takes the leader's worst.";

pub const UNBOUNDED: &str = "The leader can always do better, so there is no optimum to mark.";

pub const WORST_REPLIES: &str = "inducible region: worst best replies";
