//! Small pieces of prose about a model.

use inducible_model::format::{inequality, number};
use inducible_model::{Level, Program, Sense};

/// Longer lists are cut short in sentences; the solution table has them whole.
pub const MOST_LISTED: usize = 6;

pub fn level(level: Level) -> &'static str {
    match level {
        Level::Leader => "leader",
        Level::Follower => "follower",
    }
}

/// The indices of the variables that a level declares, without those that make prices linear.
pub fn variables(program: &Program, level: Level) -> impl Iterator<Item = usize> + '_ {
    program.model().variables_of(level).take_while(|&index| index < program.visible_variables())
}

/// The CSS class that gives a follower its colour, which is the one that it has in figures.
pub fn follower_class(index: usize) -> &'static str {
    ["follower-0", "follower-1", "follower-2", "follower-3"][index % 4]
}

/// The form that suits one follower, or several.
pub fn one_or_several(program: &Program, one: &'static str, several: &'static str) -> &'static str {
    if program.followers().len() > 1 { several } else { one }
}

/// "a", "a and b", "a, b and c".
pub fn list(items: &[&str]) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => items.concat(),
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
    (number(value).contains('/') && digits(value) > 2).then(|| decimals(value))
}

/// "−181.666…".
pub fn decimals(value: f64) -> String {
    let scale = if value.abs() < 1.0 { 1e6 } else { 1e3 };
    number((value * scale).trunc() / scale) + "…"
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
pub fn lower_and_upper<T>(program: &Program, bound: T, best: T) -> [T; 2] {
    match program.model().leader.sense {
        Sense::Minimize => [bound, best],
        Sense::Maximize => [best, bound],
    }
}

/// "x = 2, y = 4". A long list leaves out zeros, and then its end.
pub fn assignments(program: &Program, values: impl Iterator<Item = (usize, f64)>) -> String {
    assignments_as(program, values, &|_, value| number(value))
}

/// The same, with each value spelled by `spell`, which is also given the variable's index.
pub fn assignments_as(
    program: &Program,
    values: impl Iterator<Item = (usize, f64)>,
    spell: &dyn Fn(usize, f64) -> String,
) -> String {
    let mut values: Vec<_> = values.filter(|value| value.0 < program.visible_variables()).collect();
    let all = values.len();
    if all > MOST_LISTED {
        values.retain(|&(_, value)| value != 0.0);
    }
    let assign = |&(index, value): &(usize, f64)| {
        format!("{} = {}", program.model().variables[index].name, spell(index, value))
    };
    let listed = values.iter().take(MOST_LISTED).map(assign).collect::<Vec<_>>().join(", ");
    match values.len() {
        0 if all > 0 => "all zeros".to_owned(),
        shown if shown > MOST_LISTED => format!("{listed}, …"),
        shown if shown < all => format!("{listed}, the rest 0"),
        _ => listed,
    }
}

/// Every variable's value at a point, by name.
pub fn values(program: &Program, point: &[f64]) -> String {
    assignments(program, point.iter().copied().enumerate().take(program.visible_variables()))
}

/// One level's part of a point.
pub fn choice(program: &Program, level: Level, point: &[f64]) -> String {
    assignments(program, variables(program, level).map(|index| (index, point[index])))
}

/// "At x = 2 the follower", or "The follower" if the leader has no variables.
pub fn follower_at(program: &Program, point: &[f64]) -> String {
    let who = one_or_several(program, "follower", "followers");
    match choice(program, Level::Leader, point) {
        moves if moves.is_empty() => format!("The {who}"),
        moves => format!("At {moves} the {who}"),
    }
}

/// "(2, 4)", with the leader's variables first; by name if there are many.
pub fn point(program: &Program, point: &[f64]) -> String {
    if program.visible_variables() > MOST_LISTED {
        return format!("({})", values(program, point));
    }
    let order = variables(program, Level::Leader).chain(variables(program, Level::Follower));
    format!("({})", order.map(|index| number(point[index])).collect::<Vec<_>>().join(", "))
}

/// A row by its name, its inequality or its line, whichever is there and short.
pub fn row(program: &Program, index: usize) -> String {
    let row = &program.model().rows[index];
    match (&row.name, row.line) {
        (Some(name), _) => format!("“{name}”"),
        (None, Some(line)) if row.terms.len() > MOST_LISTED => format!("on line {line}"),
        _ => inequality(program.model(), &row.terms, row.lower, row.upper),
    }
}

pub fn has_leaders_rows(program: &Program) -> bool {
    program.model().rows[..program.visible_rows()].iter().any(|row| row.level == Level::Leader)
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
