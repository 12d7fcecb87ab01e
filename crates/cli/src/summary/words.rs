//! Numbers and tables for a terminal.

use inducible_model::format;

/// A longer fraction tells a reader nothing.
const LONGEST_FRACTION: usize = 40;

/// Such as `172`, `-243.5` or `8/9`. `exact` is the proved value, if there is one.
pub fn brief(value: f64, exact: Option<&str>) -> String {
    let Some(exact) = exact.filter(|exact| exact.len() <= LONGEST_FRACTION) else {
        return format::number(value);
    };
    let denominator = exact.split_once('/').and_then(|(_, denominator)| denominator.parse::<u64>().ok());
    // Such a decimal is shown whole.
    let is_short = denominator.is_some_and(|denominator| 1_000_000 % denominator == 0) && value.abs() < 1e8;
    if is_short { value.to_string() } else { exact.to_owned() }
}

/// A fraction comes with its decimals.
pub fn number(value: f64, exact: Option<&str>) -> String {
    let text = brief(value, exact);
    if text.contains('/') { format!("{text} ≈ {}", decimal(value)) } else { text }
}

/// Six significant digits.
pub fn decimal(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    if rounded == 0.0 || (1e-4..1e9).contains(&rounded.abs()) {
        (rounded + 0.0).to_string()
    } else {
        format!("{rounded:e}")
    }
}

pub fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn table(columns: &[Vec<String>]) -> String {
    let mut lines = vec![String::new(); columns[0].len()];
    for column in columns {
        let width = column.iter().map(|cell| cell.chars().count()).max().unwrap_or(0);
        for (line, cell) in lines.iter_mut().zip(column) {
            *line += cell;
            *line += &" ".repeat(width + 2 - cell.chars().count());
        }
    }
    lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
}
