//! The table of the iterations.

use inducible_model::{Level, Program, Sense, format};
use inducible_solver::Iteration;

use super::words::table;

/// A larger model's table leaves out the points and the cuts.
const MOST_COORDINATES: usize = 8;

pub fn iterations(program: &Program, iterations: &[Iteration]) -> String {
    let model = program.model();
    let everyone: Vec<_> = (0..program.visible_variables()).collect();
    let followers: Vec<_> =
        model.variables_of(Level::Follower).filter(|&index| index < everyone.len()).collect();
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
