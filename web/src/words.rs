//! Small pieces of prose about a model.

use inducible_model::format::{inequality, number};
use inducible_model::{Level, Model, Sense};

/// Longer lists are cut short in sentences; the solution table has them whole.
pub const MOST_LISTED: usize = 6;

pub fn level(level: Level) -> &'static str {
    match level {
        Level::Leader => "leader",
        Level::Follower => "follower",
    }
}

/// "1 cut", "2 cuts".
pub fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A number to compare with others, or a dash for none.
pub fn maybe(value: Option<f64>) -> String {
    let shown = |value| decimal(value).filter(|_| digits(value) > 4).unwrap_or_else(|| number(value));
    value.map_or("–".to_owned(), shown)
}

fn digits(value: f64) -> usize {
    number(value).bytes().filter(u8::is_ascii_digit).count()
}

/// The decimals of a fraction whose size is hard to see: of −545/3, but not of 8/9.
pub fn decimal(value: f64) -> Option<String> {
    let is_long = number(value).contains('/') && digits(value) > 2;
    let scale = if value.abs() < 1.0 { 1e6 } else { 1e3 };
    is_long.then(|| number((value * scale).trunc() / scale) + "…")
}

pub fn duration(seconds: f64) -> String {
    match (seconds * 1000.0) as u64 {
        0 => "under 1 ms".to_owned(),
        ms @ 1..1000 => format!("{ms} ms"),
        ms @ 1000..60_000 => format!("{}.{} s", ms / 1000, ms % 1000 / 100),
        ms => format!("{} min {} s", ms / 60_000, ms % 60_000 / 1000),
    }
}

/// How far the bound is from the best value, as a share of the latter.
pub fn gap(bound: Option<f64>, best: Option<f64>) -> String {
    let Some((bound, best)) = bound.zip(best) else { return maybe(None) };
    let share = if bound == best { 0.0 } else { (best - bound).abs() / best.abs() };
    // Rounded up, so that an open gap never reads as closed.
    if share > 10.0 { "over 1000%".to_owned() } else { format!("{}%", (share * 1e4).ceil() / 100.0) }
}

/// The proven bound and the best value found, as lower and upper bound.
pub fn lower_and_upper<T>(model: &Model, bound: T, best: T) -> [T; 2] {
    match model.leader.sense {
        Sense::Minimize => [bound, best],
        Sense::Maximize => [best, bound],
    }
}

/// "x = 2, y = 4". A long list leaves out zeros, and then its end.
pub fn assignments(model: &Model, values: impl Iterator<Item = (usize, f64)>) -> String {
    let mut values: Vec<_> = values.collect();
    let all = values.len();
    if all > MOST_LISTED {
        values.retain(|&(_, value)| value != 0.0);
    }
    let assign =
        |&(index, value): &(usize, f64)| format!("{} = {}", model.variables[index].name, number(value));
    let listed = values.iter().take(MOST_LISTED).map(assign).collect::<Vec<_>>().join(", ");
    match values.len() {
        0 if all > 0 => "all zeros".to_owned(),
        shown if shown > MOST_LISTED => format!("{listed}, …"),
        shown if shown < all => format!("{listed}, the rest 0"),
        _ => listed,
    }
}

/// Every variable's value at a point, by name.
pub fn values(model: &Model, point: &[f64]) -> String {
    assignments(model, point.iter().copied().enumerate())
}

/// One level's part of a point.
pub fn choice(model: &Model, level: Level, point: &[f64]) -> String {
    assignments(model, model.variables_of(level).map(|index| (index, point[index])))
}

/// "At x = 2 the follower", or "The follower" if the leader has no variables.
pub fn follower_at(model: &Model, point: &[f64]) -> String {
    match choice(model, Level::Leader, point) {
        moves if moves.is_empty() => "The follower".to_owned(),
        moves => format!("At {moves} the follower"),
    }
}

/// "(2, 4)", with the leader's variables first; by name if there are many.
pub fn point(model: &Model, point: &[f64]) -> String {
    if point.len() > MOST_LISTED {
        return format!("({})", values(model, point));
    }
    let order = model.variables_of(Level::Leader).chain(model.variables_of(Level::Follower));
    format!("({})", order.map(|index| number(point[index])).collect::<Vec<_>>().join(", "))
}

/// A row by its name, its inequality or its line, whichever is there and short.
pub fn row(model: &Model, index: usize) -> String {
    let row = &model.rows[index];
    match (&row.name, row.line) {
        (Some(name), _) => format!("“{name}”"),
        (None, Some(line)) if row.terms.len() > MOST_LISTED => format!("on line {line}"),
        _ => inequality(model, &row.terms, row.lower, row.upper),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn durations_take_the_fitting_unit() {
        assert_eq!([0.0002, 0.042, 2.56, 125.0].map(duration), ["under 1 ms", "42 ms", "2.5 s", "2 min 5 s"]);
    }

    #[test]
    fn only_long_fractions_become_decimals() {
        let shown = [8.0 / 9.0, -11066.0 / 45.0, 1.0 / 9973.0, 2.5].map(Some).map(maybe);
        assert_eq!(shown, ["8/9", "−245.911…", "0.0001…", "2.5"]);
        assert_eq!([-545.0 / 3.0, 8.0 / 9.0].map(decimal), [Some("−181.666…".to_owned()), None]);
    }

    #[test]
    fn an_open_gap_never_reads_as_closed() {
        assert_eq!(gap(Some(-125.0), Some(-100.0)), "25%");
        assert_eq!(gap(Some(99.99999), Some(100.0)), "0.01%");
        assert_eq!(gap(Some(-1.0), Some(0.0)), "over 1000%");
        assert_eq!(gap(Some(0.0), Some(0.0)), "0%");
        assert_eq!(gap(Some(1.0), None), "–");
    }
}
