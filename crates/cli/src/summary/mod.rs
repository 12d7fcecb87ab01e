//! An outcome for people to read.

use inducible_model::{Level, Model, Sense, format};
use inducible_solver::{Iteration, Outcome, Progress, Status};

use crate::failure::printable;

/// A larger model lists only its variables that are not zero.
const MOST_VALUES: usize = 24;
/// A larger model's iteration table leaves out the points and the cuts.
const MOST_COORDINATES: usize = 8;

pub fn summary(model: &Model, outcome: &Outcome) -> String {
    let mut paragraphs: Vec<String> = model.title.iter().cloned().collect();
    paragraphs.push(verdict(model, outcome));
    if let Some(point) = &outcome.values {
        paragraphs.push(values(model, outcome, point));
        paragraphs.push(
            "Checked: this point satisfies every row, and the follower, solved again, does no better.".into(),
        );
    }
    if !outcome.iterations.is_empty() {
        paragraphs.push(iterations(model, &outcome.iterations));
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

fn verdict(model: &Model, outcome: &Outcome) -> String {
    let minimizes = model.leader.sense == Sense::Minimize;
    let detail = match (outcome.status, outcome.objective.map(number)) {
        (Status::Optimal, Some(value)) => format!(", objective {value}"),
        (Status::Unattained, Some(value)) => {
            format!(", {} {value}", if minimizes { "infimum" } else { "supremum" })
        }
        (_, Some(value)) => format!(", best value found {value}"),
        (Status::Stopped | Status::Unproven, None) => ", no point found".into(),
        _ => String::new(),
    };
    let mut text = format!("Status: {}{detail}", outcome.status.name());
    if let (Status::Stopped, Some(bound)) = (outcome.status, outcome.bound) {
        text += &format!(", bound {}", number(bound));
        text.extend(gap(outcome.bound, outcome.objective).map(|gap| format!(", gap {gap}")));
    }
    text.extend(outcome.reason.iter().map(|reason| format!("\n{reason}")));
    text
}

fn values(model: &Model, outcome: &Outcome, point: &[f64]) -> String {
    let mut lines = Vec::new();
    if outcome.status == Status::Unattained {
        lines.push("A point that comes close:".into());
    }
    for (level, title, objective) in
        [(Level::Leader, "Leader", &model.leader), (Level::Follower, "Follower", &model.follower)]
    {
        let exact = match level {
            Level::Leader => outcome.objective.filter(|_| outcome.status != Status::Unattained),
            Level::Follower => outcome.follower_objective,
        };
        lines.push(format!("{title} (objective {})", number(exact.unwrap_or(objective.value(point)))));
        let is_listed = |&index: &usize| point.len() <= MOST_VALUES || point[index] != 0.0;
        let (listed, zeros): (Vec<_>, Vec<_>) = model.variables_of(level).partition(is_listed);
        let name = |index: usize| &model.variables[index].name;
        let width = listed.iter().map(|&index| name(index).chars().count()).max().unwrap_or(0).min(40);
        lines.extend(
            listed.iter().map(|&index| format!("  {:width$} = {}", name(index), number(point[index]))),
        );
        if !zeros.is_empty() {
            lines.push(format!("  {} at 0", count(zeros.len() as u64, "variable")));
        }
    }
    lines.join("\n")
}

fn iterations(model: &Model, iterations: &[Iteration]) -> String {
    let everyone: Vec<_> = (0..model.variables.len()).collect();
    let followers: Vec<_> = model.variables_of(Level::Follower).collect();
    let tuple = |indices: &[usize], show: &dyn Fn(usize) -> String| match indices {
        [only] => show(*only),
        _ => format!("({})", indices.iter().map(|&index| show(index)).collect::<Vec<_>>().join(", ")),
    };
    let names = |indices| tuple(indices, &|index| model.variables[index].name.clone());
    let point = |indices, point: &Vec<f64>| tuple(indices, &|index| format::number(point[index]));
    let column = |title: &str, cell: &dyn Fn(&Iteration) -> Option<String>| -> Vec<String> {
        [title.to_string()]
            .into_iter()
            .chain(iterations.iter().map(|step| cell(step).unwrap_or_default()))
            .collect()
    };
    let (bound, best) =
        if model.leader.sense == Sense::Minimize { ("Lower", "Upper") } else { ("Upper", "Lower") };
    let small = everyone.len() <= MOST_COORDINATES;
    let infeasible = || Some("infeasible".to_string());

    let mut columns =
        vec![["Iteration".into()].into_iter().chain((0..iterations.len()).map(|n| n.to_string())).collect()];
    if small {
        let master = |step: &Iteration| {
            step.master.as_ref().map(|master| point(&everyone, master)).or_else(infeasible)
        };
        columns.push(column(&format!("Master {}", names(&everyone)), &master));
    }
    columns.push(column(bound, &|step| match step.master {
        None if !small => infeasible(),
        _ => step.bound.map(format::number),
    }));
    if small && !followers.is_empty() {
        let reply = |step: &Iteration| step.reply.as_ref().map(|reply| point(&followers, reply));
        columns.push(column(&format!("Reply {}", names(&followers)), &reply));
    }
    columns
        .push(column("Check", &|step| if step.accepted? { Some("feasible".into()) } else { infeasible() }));
    columns.push(column(best, &|step| step.best.map(format::number)));
    if small {
        columns.push(column("Cut", &|step| step.cut.as_ref().map(|cut| cut.text.clone())));
    }
    table(&columns)
}

fn table(columns: &[Vec<String>]) -> String {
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

/// A fraction comes with its decimals.
fn number(value: f64) -> String {
    let text = format::number(value);
    if text.contains('/') { format!("{text} ≈ {}", decimal(value)) } else { text }
}

/// Six significant digits.
fn decimal(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    if rounded == 0.0 || (1e-4..1e9).contains(&rounded.abs()) {
        (rounded + 0.0).to_string()
    } else {
        format!("{rounded:e}")
    }
}

/// The distance between the bounds, as a share of the best value.
fn gap(bound: Option<f64>, best: Option<f64>) -> Option<String> {
    let percent = 100.0 * ((best? - bound?) / best?).abs();
    percent.is_finite().then(|| format!("{percent:.2}%"))
}

fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
