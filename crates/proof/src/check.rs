//! Checks a proof from its first line to its last.
//!
//! | Claim | A path in the inducible region | A tree: no point of the region has |
//! |---|---|---|
//! | `optimal v` | a point of value `v` | a better value than `v` |
//! | `unattained v` | a segment whose value tends to `v` | the value `v` or a better one |
//! | `unbounded` | a ray along which the value improves | |
//! | `infeasible` | | any value |

use dashu_ratio::RBig;

use crate::linear::{Affine, Inequality};
use crate::objection::Objection;
use crate::path::{Extent, Path, System};
use crate::problem::Problem;
use crate::reader::{Reader, Rejection};
use crate::tree::{Cut, refute};
use crate::witness::Witnessed;

/// The first line of a proof.
pub const HEADER: &str = "inducible-proof 1";
/// The longest proof that is read, in bytes.
pub const MOST_BYTES: usize = 64_000_000;
/// A cut is short to write and long to work out, so their number has a limit of its own.
pub const MOST_CUTS: usize = 20_000;
/// Each witness copies the follower's problem.
pub const MOST_WITNESSES: usize = 16;

/// What an accepted proof shows. A value is a whole number or a fraction, such as `172` or `-487/2`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// A point of the inducible region has this value, and none has a better one.
    Optimal(String),
    /// Points of the inducible region come as near as one likes to this value, and all are worse.
    Unattained(String),
    /// The inducible region is empty.
    Infeasible,
    /// For any value, a point of the inducible region has a better one.
    Unbounded,
}

pub fn check(problem: &Problem, proof: &str) -> Result<Claim, Rejection> {
    let proof = proof.trim_start_matches('\u{feff}').trim_ascii_end();
    check_frame(proof).map_err(|reason| Rejection { line: None, reason })?;
    let mut reader = Reader::new(proof);
    reader.next()?;
    for expected in problem.statement().lines() {
        let line = reader.next()?;
        if line.text != expected {
            let shown: String = expected.chars().take(80).collect();
            return Err(line.reject(format!("the proof is for another model; this one has “{shown}” here")));
        }
    }

    let mut line = reader.expect("claim")?;
    let claim = match line.word()? {
        status @ ("optimal" | "unattained") => {
            let (value, is_attained) = (line.number()?, status == "optimal");
            let cost = if problem.maximizes { -&value } else { value.clone() };
            let path =
                check_path(&mut reader, problem, if is_attained { Extent::Point } else { Extent::Segment })?;
            if problem.leader_cost.at(&path.start) != cost {
                return Err(line.reject("the point does not have this value"));
            }
            let gain = problem.leader_cost.clone().minus(&Affine::constant(cost));
            check_region_misses(&mut reader, problem, Inequality::new(&gain, is_attained, &problem.integer))?;
            if is_attained { Claim::Optimal(value.to_string()) } else { Claim::Unattained(value.to_string()) }
        }
        "unbounded" => {
            let path = check_path(&mut reader, problem, Extent::Ray)?;
            if problem.leader_cost.along(&path.direction) >= RBig::ZERO {
                return Err(line.reject("the leader does not gain along the ray"));
            }
            Claim::Unbounded
        }
        "infeasible" => {
            check_region_misses(&mut reader, problem, Inequality::new(&Affine::default(), false, &[]))?;
            Claim::Infeasible
        }
        _ => return Err(line.reject("this is not a status")),
    };
    line.end()?;
    reader.expect("end")?.end()?;
    reader.end().map(|()| claim)
}

/// What can be told without reading the proof through.
fn check_frame(proof: &str) -> Result<(), String> {
    let first = proof.lines().next().unwrap_or_default().trim_ascii();
    if proof.len() > MOST_BYTES {
        Err(format!("the proof is longer than {} MB", MOST_BYTES / 1_000_000))
    } else if !first.starts_with("inducible-proof ") {
        Err(format!("this is not a proof, which starts with “{HEADER}”"))
    } else if first != HEADER {
        Err("the proof is in a version of the format that this release does not know".to_owned())
    } else if !proof.ends_with("\nend") {
        Err("the proof is cut short: its last line is not “end”".to_owned())
    } else {
        Ok(())
    }
}

/// Reads a path, and a tree for each objection which shows that no reply raises it anywhere on the path.
fn check_path(reader: &mut Reader, problem: &Problem, extent: Extent) -> Result<Path, Rejection> {
    let variables = problem.integer.len();
    let mut line = reader.expect("point")?;
    let start = line.numbers(variables)?;
    let direction = match extent {
        Extent::Point => vec![RBig::ZERO; variables],
        Extent::Segment | Extent::Ray => reader.expect("direction")?.numbers(variables)?,
    };
    let path = Path { extent, start, direction };
    path.check_rows(problem).map_err(|reason| line.reject(reason))?;
    for objection in problem.objections() {
        expect_tree(reader, &objection.to_string())?;
        refute(reader, path.objecting_replies(problem, objection), None)?;
    }
    Ok(path)
}

/// Reads witnesses, cuts, and a tree which shows that no point of the inducible region meets the goal.
fn check_region_misses(reader: &mut Reader, problem: &Problem, goal: Inequality) -> Result<(), Rejection> {
    let mut watched = Vec::new();
    while let Some(mut line) = reader.accept("witness") {
        let row = line.index(problem.rows.len())?;
        if !problem.objections().contains(&Objection::Breaks(row)) || watched.len() == MOST_WITNESSES {
            return Err(line.reject("this row cannot have a witness"));
        }
        line.end()?;
        watched.push(row);
    }
    let witnessed = Witnessed::new(problem, &watched);
    let whole = &witnessed.views[0];

    let mut cuts = Vec::new();
    while let Some(mut line) = reader.accept("cut") {
        if cuts.len() == MOST_CUTS {
            return Err(line.reject(format!("the proof has more than {MOST_CUTS} cuts")));
        }
        let (view, objection) = match line.accept("witness") {
            true => (&witnessed.views[1 + line.index(watched.len())?], Objection::Worse),
            false => (whole, line.objection(problem)?),
        };
        line.end()?;
        cuts.push(Cut::new(view, objection, read_map(reader, whole.integer.len())?));
    }

    expect_tree(reader, "region")?;
    let rows = whole.rows.iter().map(|row| row.inequality.clone()).chain([goal]).collect();
    refute(reader, System { integer: whole.integer.clone(), rows }, Some((problem, &cuts)))
}

/// The variables that a cut changes, with their new values.
fn read_map(reader: &mut Reader, variables: usize) -> Result<Vec<(usize, Affine)>, Rejection> {
    let mut changes: Vec<(usize, Affine)> = Vec::new();
    while let Some(mut line) = reader.accept("set") {
        let variable = line.index(variables)?;
        if changes.last().is_some_and(|last| last.0 >= variable) {
            return Err(line.reject("a cut sets its variables in rising order"));
        }
        changes.push((variable, line.affine(variables)?));
    }
    Ok(changes)
}

fn expect_tree(reader: &mut Reader, name: &str) -> Result<(), Rejection> {
    let mut line = reader.expect("tree")?;
    if line.accept(name) {
        line.end()
    } else {
        Err(line.reject(format!("the tree “{name}” should stand here")))
    }
}
