//! An outcome in a few words. A proved number is given exactly.

use inducible_model::format::number;
use inducible_model::{Level, Program, Sense};
use inducible_solver::{Outcome, Status};

use crate::words::{self, variables};

/// A number as it is usually shown, unless that would round the exact one, `"-487/2"`.
pub fn exactly(value: f64, exact: Option<&str>) -> String {
    let shown = number(value);
    let Some(exact) = exact.map(|exact| exact.replace('-', "−")) else { return shown };
    if is_same_decimal(&shown, &exact) == Some(true) { shown } else { exact }
}

fn is_same_decimal(decimal: &str, fraction: &str) -> Option<bool> {
    let ((whole, part), (top, bottom)) = (decimal.split_once('.')?, fraction.split_once('/')?);
    let size = |digits: &str| digits.trim_start_matches('−').parse::<u128>().ok();
    let scaled = size(top)?.checked_mul(10_u128.checked_pow(part.len() as u32)?)?;
    Some(size(&[whole, part].concat())?.checked_mul(size(bottom)?)? == scaled)
}

pub fn objective(outcome: &Outcome) -> Option<String> {
    Some(exactly(outcome.objective?, outcome.exact.as_ref().map(|exact| &*exact.objective)))
}

/// "Optimal: −22".
pub fn headline(program: &Program, outcome: &Outcome) -> String {
    let limit = if program.model().leader.sense == Sense::Minimize { "infimum" } else { "supremum" };
    match (outcome.status, objective(outcome)) {
        (Status::Optimal, Some(value)) => format!("Optimal: {value}"),
        (Status::Unattained, Some(value)) => format!("Unattained: {limit} {value}"),
        (Status::Stopped, Some(value)) => format!("Stopped: best so far {value}"),
        (Status::Unproven, Some(value)) => format!("Unproven: {value}"),
        (Status::Unproven, None) => "Unproven: no point found".to_owned(),
        (status, _) => status.name()[..1].to_ascii_uppercase() + &status.name()[1..],
    }
}

/// The headline's value in its other form: " = −181.666…" after a fraction, " = −487/2" after a proved decimal.
pub fn other_form(outcome: &Outcome) -> String {
    let Some((value, shown)) = outcome.objective.zip(objective(outcome)) else { return String::new() };
    let exact = outcome.exact.as_ref().map(|exact| exact.objective.replace('-', "−"));
    let decimal = || (shown.contains('/') && shown.len() > "−8/9".len()).then(|| words::decimals(value));
    let other = exact.filter(|exact| *exact != shown).or_else(|| words::decimal(value)).or_else(decimal);
    other.map(|other| format!(" = {other}")).unwrap_or_default()
}

/// A variable's value at the outcome's point.
pub fn value(outcome: &Outcome, point: &[f64], index: usize) -> String {
    let exact = outcome.exact.as_ref().filter(|_| outcome.values.as_deref() == Some(point));
    exactly(point[index], exact.and_then(|exact| exact.values.get(index)).map(String::as_str))
}

/// " at x = 2, y = 2".
pub fn place(program: &Program, outcome: &Outcome) -> String {
    let (word, point) = match (&outcome.limit, &outcome.values) {
        (Some(limit), _) => ("approaching", limit),
        (None, Some(values)) if outcome.status == Status::Unattained => ("near", values),
        (None, Some(values)) => ("at", values),
        (None, None) => return String::new(),
    };
    let listed = |indices: &mut dyn Iterator<Item = usize>| {
        words::assignments_as(program, indices.map(|index| (index, point[index])), &|index, _| {
            value(outcome, point, index)
        })
    };
    let visible = &point[..program.visible_variables()];
    if !visible.is_empty() && visible.iter().filter(|&&value| value != 0.0).count() <= words::MOST_LISTED {
        format!(" {word} {}", listed(&mut (0..visible.len())))
    } else if (1..=words::MOST_LISTED).contains(&variables(program, Level::Leader).count()) {
        format!(" {word} {}, …", listed(&mut variables(program, Level::Leader)))
    } else {
        String::new()
    }
}

/// "−22", "−22.5, unattained" or "infeasible".
pub fn in_short(outcome: &Outcome) -> String {
    match (outcome.status, outcome.objective) {
        (Status::Optimal, Some(value)) => number(value),
        (status, Some(value)) => format!("{}, {}", number(value), status.name()),
        (status, None) => status.name().to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::exactly;

    #[test]
    fn a_proved_number_is_never_rounded() {
        assert_eq!(exactly(-243.5, Some("-487/2")), "−243.5");
        assert_eq!(exactly(8.0 / 9.0, Some("8/9")), "8/9");
        assert_eq!(exactly(100_003.0 / 70_001.0, Some("100003/70001")), "100003/70001");
        assert_eq!(exactly(1e20, Some("100000000000000000001")), "100000000000000000001");
        assert_eq!(
            exactly(0.5, Some("500000000000000001/1000000000000000000")),
            "500000000000000001/1000000000000000000"
        );
    }
}
