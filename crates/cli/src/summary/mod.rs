//! An outcome for people to read.

mod iterations;
mod values;
mod words;

use inducible_model::{Level, Program, Reading, Sense};
use inducible_solver::{Certainty, Outcome, Progress, Status};

use crate::failure::printable;
use words::{count, decimal, number};

/// `other` is the answer in the other reading, if that is known.
pub fn summary(program: &Program, outcome: &Outcome, other: Option<&Outcome>) -> String {
    let has_follower = program.model().variables_of(Level::Follower).next().is_some();
    let mut paragraphs: Vec<String> = program.model().title.iter().cloned().collect();
    paragraphs.push(verdict(program, outcome, other));
    paragraphs.extend(outcome.values.iter().map(|point| values::values(program, outcome, point)));
    let checked = outcome.values.as_ref().map(|_| {
        let follower = if has_follower { ", and the follower, solved again, does no better" } else { "" };
        format!("Checked: this point satisfies every row{follower}.")
    });
    let assurances: Vec<_> = checked.into_iter().chain(certainty(outcome)).collect();
    paragraphs.extend((!assurances.is_empty()).then(|| assurances.join("\n")));
    if has_follower && !outcome.iterations.is_empty() {
        paragraphs.push(iterations::iterations(program, &outcome.iterations));
    }
    paragraphs.extend(outcome.notes.iter().map(|note| format!("Note: {note}")));
    paragraphs.push(effort(outcome));
    // A hyphen survives copying into a program; a typographic minus does not.
    printable(&paragraphs.join("\n\n")).replace('−', "-") + "\n"
}

/// Fits in 80 columns.
pub fn progress_line(seconds: f64, progress: Option<&Progress>) -> String {
    let (bound, best) = progress.map_or((None, None), |progress| (progress.bound, progress.best));
    let show = |value: Option<f64>| value.map_or("none".into(), decimal);
    let gap = gap(bound, best).map_or(String::new(), |gap| format!("  gap {gap}"));
    let nodes = count(progress.map_or(0, |progress| progress.nodes), "node");
    format!("{seconds:.1} s  bound {}  best {}{gap}  {nodes}", show(bound), show(best))
        .chars()
        .take(77)
        .collect()
}

fn verdict(program: &Program, outcome: &Outcome, other: Option<&Outcome>) -> String {
    let mut lines = vec![format!("Status: {}", status(program, outcome))];
    if outcome.reading == Reading::Pessimistic {
        lines.push(
            "Reading: pessimistic. Of its best replies, the follower takes the worst for the leader.".into(),
        );
    }
    lines.extend(outcome.reason.clone());
    if let Some(other) =
        other.filter(|other| (other.status, other.objective) != (outcome.status, outcome.objective))
    {
        let (reading, status) = (other.reading.name(), status(program, other));
        lines.push(format!(
            "This rests on how the follower breaks a tie. In the {reading} reading: {status}."
        ));
    }
    lines.join("\n")
}

fn status(program: &Program, outcome: &Outcome) -> String {
    let minimizes = program.model().leader.sense == Sense::Minimize;
    let exact = outcome.exact.as_ref().map(|exact| exact.objective.as_str());
    let detail = match (outcome.status, outcome.objective.map(|value| number(value, exact))) {
        (Status::Optimal, Some(value)) => format!(", objective {value}"),
        (Status::Unattained, Some(value)) => {
            format!(", {} {value}", if minimizes { "infimum" } else { "supremum" })
        }
        (_, Some(value)) => format!(", best value found {value}"),
        (Status::Stopped | Status::Unproven, None) => ", no point found".into(),
        _ => String::new(),
    };
    let mut text = format!("{}{detail}", outcome.status.name());
    if let (Status::Stopped, Some(bound)) = (outcome.status, outcome.bound) {
        text += &format!(", bound {}", number(bound, None));
        text.extend(gap(outcome.bound, outcome.objective).map(|gap| format!(", gap {gap}")));
    }
    text
}

fn certainty(outcome: &Outcome) -> Option<String> {
    let fraction = outcome.exact.as_ref().map(|exact| &exact.objective).filter(|value| value.contains('/'));
    Some(match outcome.certainty? {
        Certainty::Proved => {
            let value = fraction.map_or(String::new(), |fraction| format!(" The value is {fraction}."));
            format!("Proved exactly: a checker accepted a proof in exact fractions.{value}")
        }
        Certainty::Assumed => "Assumed: found in floating point, within artificial bounds.".into(),
        _ => "Numerical: found in floating point. With --proof FILE, an exact proof is attempted.".into(),
    })
}

fn effort(outcome: &Outcome) -> String {
    let iterations = match outcome.iterations.len() {
        0 => String::new(),
        n => count(n as u64, "iteration") + ", ",
    };
    format!(
        "Method {}: {iterations}{}, {:.3} s",
        outcome.method.name(),
        count(outcome.nodes, "node"),
        outcome.seconds
    )
}

/// The distance between the bounds, as a share of the best value.
fn gap(bound: Option<f64>, best: Option<f64>) -> Option<String> {
    let percent = 100.0 * ((best? - bound?) / best?).abs();
    percent.is_finite().then(|| format!("{percent:.2}%"))
}
