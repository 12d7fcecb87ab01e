//! Asks the follower whether it objects to a point, anywhere on a segment, or anywhere on a ray.

use dashu_ratio::RBig;
use inducible_proof::parts::{Affine, Extent, Inequality, Objection, Path, Problem, System};

use crate::budget::{Budget, Stop};
use crate::milp::{Lp, Milp, Optimum, Row};

/// The splits that the search for the shortest step may take. A longer step gives a valid cut too.
const SHORT_STEP_SPLITS: usize = 200;

pub enum Verdict {
    /// The path is in the inducible region. For each objection, a tree shows that no reply raises it.
    Accepted(Vec<String>),
    Objected(Dispute),
}

/// A point of the path, and another reply to its move that raises an objection.
pub struct Dispute {
    pub objection: Objection,
    /// Where on the path the point is.
    pub t: RBig,
    pub point: Vec<RBig>,
    pub other: Vec<RBig>,
}

pub fn ask(
    problem: &Problem,
    objections: &[Objection],
    path: &Path,
    budget: &Budget,
) -> Result<Verdict, Stop> {
    let followers = problem.followers();
    let mut trees = Vec::new();
    for &objection in objections {
        budget.spend(100 * problem.rows.iter().map(|row| 2 + row.inequality.terms.len()).sum::<usize>())?;
        let system = path.objecting_replies(problem, objection);
        let mut optimum = nearest_reply(&system, path, &followers, budget)?;
        if optimum.node.is_none() {
            // Along a ray the harm may have no end, so there any reply will do.
            let harm = problem.harm(objection).terms.into_iter().filter(|_| path.extent != Extent::Ray);
            let costs =
                harm.filter_map(|(variable, harm)| Some((followers.binary_search(&variable).ok()?, -harm)));
            optimum = minimize(&system, &Affine::new(costs, RBig::ZERO), usize::MAX, budget)?;
        }
        let Some(node) = optimum.node else {
            trees.extend(optimum.tree);
            continue;
        };
        let reply = node.vertex.finite(&node.rows).concrete(&node.rows);
        let t = reply[followers.len()].clone();
        let point = path.at(&t);
        let mut other = point.clone();
        followers.iter().zip(reply).for_each(|(&variable, value)| other[variable] = value);
        return Ok(Verdict::Objected(Dispute { objection, t, point, other }));
    }
    Ok(Verdict::Accepted(trees))
}

/// The objecting reply whose integers are fewest steps from the path's own. There are only finitely many such
/// steps (they belong to the Graver basis), so the search ends even where the region has no end.
fn nearest_reply(
    system: &System,
    path: &Path,
    followers: &[usize],
    budget: &Budget,
) -> Result<Optimum, Stop> {
    let (mut system, t) = (system.clone(), followers.len());
    let places: Vec<usize> = (0..t).filter(|&place| system.integer[place]).collect();
    let distances = system.integer.len()..system.integer.len() + places.len();
    system.integer.resize(distances.end, false);
    for (place, distance) in places.into_iter().zip(distances.clone()) {
        let (start, step) = (&path.start[followers[place]], &path.direction[followers[place]]);
        let change = Affine::new([(place, RBig::ONE), (t, -step)], -start);
        for excess in [Affine::default(), change.negated(), change] {
            system.rows.push(Inequality::new(
                &excess.minus(&Affine::variable(distance)),
                false,
                &system.integer,
            ));
        }
    }
    let length = Affine::new(distances.map(|distance| (distance, RBig::ONE)), RBig::ZERO);
    minimize(&system, &length, SHORT_STEP_SPLITS, budget)
}

fn minimize(system: &System, objective: &Affine, patience: usize, budget: &Budget) -> Result<Optimum, Stop> {
    let lp = Lp::new(system.rows.iter().map(Row::new).collect(), objective, &system.integer);
    Milp { integer: &system.integer, cutoff: None, goal: None, patience, budget }.minimize(lp)
}

/// A direction in which the follower can go for ever and raise an objection. It serves at every point, so
/// the inducible region is empty. Without one, each of the follower's problems has an optimum.
pub fn endless_direction(problem: &Problem, budget: &Budget) -> Result<Option<(Objection, Vec<RBig>)>, Stop> {
    let followers = problem.followers();
    let reals = vec![false; followers.len()];
    let own_part = |function: &Affine| {
        let terms = function.terms.iter();
        Affine::new(
            terms.filter_map(|(variable, a)| Some((followers.binary_search(variable).ok()?, a.clone()))),
            RBig::ZERO,
        )
    };
    let limits = problem.follower_rows().map(Inequality::excess).chain([problem.follower_cost.clone()]);
    let cone: Vec<_> =
        limits.map(|limit| Row::new(&Inequality::new(&own_part(&limit), false, &reals))).collect();
    for objection in problem.objections() {
        let mut lp = Lp::new(cone.clone(), &own_part(&problem.harm(objection)).negated(), &reals);
        lp.solve(None, budget)?;
        if lp.value().number.is_none() {
            let mut direction = vec![RBig::ZERO; problem.integer.len()];
            let steps = lp.vertex.fractions(&lp.vertex.large);
            followers.iter().zip(steps).for_each(|(&variable, step)| direction[variable] = step);
            return Ok(Some((objection, direction)));
        }
    }
    Ok(None)
}
