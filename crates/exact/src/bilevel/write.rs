//! Writes a proof's text. `docs/proofs.md` has the format.

use std::fmt::Write;

use dashu_ratio::RBig;
use inducible_proof::parts::{Affine, Extent, HEADER, Objection, Problem, Witnessed};

use super::cut::Cut;
use super::search::Incumbent;
use crate::tree::Tree;

pub fn endless(problem: &Problem, objection: Objection, direction: &[RBig]) -> String {
    frame(problem, &format!("claim infeasible\ntree region\nendless {objection}{}\n", numbers(direction)))
}

pub fn proof(
    problem: &Problem,
    witnessed: &Witnessed,
    best: Option<&Incumbent>,
    tree: &Tree,
    pool: &[Cut],
) -> String {
    let mut text = best.map_or_else(|| "claim infeasible\n".to_owned(), |best| claim(problem, best));
    if best.is_none_or(|best| best.path.extent != Extent::Ray) {
        let (steps, cuts) = tree.write();
        for row in &witnessed.rows {
            let _ = writeln!(text, "witness {row}");
        }
        for cut in cuts.into_iter().map(|index| &pool[index]) {
            let _ = match cut.view.checked_sub(1) {
                Some(witness) => writeln!(text, "cut witness {witness}"),
                None => writeln!(text, "cut {}", cut.objection),
            };
            for (variable, value) in
                cut.map.iter().enumerate().filter(|pair| *pair.1 != Affine::variable(pair.0))
            {
                let _ = writeln!(text, "set {variable} {value}");
            }
        }
        let _ = write!(text, "tree region\n{steps}");
    }
    frame(problem, &text)
}

fn claim(problem: &Problem, Incumbent { path, trees, .. }: &Incumbent) -> String {
    let cost = problem.leader_cost.at(&path.start);
    let value = if problem.maximizes { -cost } else { cost };
    let (point, direction) = (numbers(&path.start), numbers(&path.direction));
    let mut text = match path.extent {
        Extent::Point => format!("claim optimal {value}\npoint{point}\n"),
        Extent::Segment => format!("claim unattained {value}\npoint{point}\ndirection{direction}\n"),
        Extent::Ray => format!("claim unbounded\npoint{point}\ndirection{direction}\n"),
    };
    for (objection, steps) in problem.objections().iter().zip(trees) {
        let _ = write!(text, "tree {objection}\n{steps}");
    }
    text
}

fn frame(problem: &Problem, body: &str) -> String {
    format!("{HEADER}\n{}{body}end\n", problem.statement())
}

fn numbers(numbers: &[RBig]) -> String {
    numbers.iter().map(|number| format!(" {number}")).collect()
}
