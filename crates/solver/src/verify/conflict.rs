//! Why the inducible region is empty: an irreducible infeasible subset of the rows and bounds.

use dashu_ratio::RBig;
use inducible_exact::{Answer, Budget};
use inducible_milp::engine::{Bounds, Task};
use inducible_model::Program;
use inducible_proof::parts::{Affine, Problem, Source};

use crate::api::outcome::Conflict;
use crate::methods::branch_and_cut::{any_point, any_vertex};
use crate::monitor::Watch;
use crate::problem::standard_form::StandardForm;
use crate::stages::answer::Endless;

/// What one test may take, and all tests together: nodes in floating point, and work in exact arithmetic.
/// A row whose test runs out stays in the set.
const NODES: (u64, u64) = (20_000, 400_000);
const WORK: (u64, u64) = (3_000_000, 20_000_000);

pub struct Cause {
    pub kind: Kind,
    pub conflict: Conflict,
}

pub enum Kind {
    /// The rows and bounds of the conflict have no common point, or none whose integers are whole.
    Contradiction {
        only_in_integers: bool,
    },
    Endless(Endless),
    /// The follower's best replies break the leader's rows of the conflict. There are none if no test finished.
    Rejected,
}

/// The sort of point that a test looks for.
#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Real,
    Integer,
    BilevelFeasible,
}

/// Whether there is a point of this sort. The flags say, for the bounds of each variable and then for each row,
/// whether it must hold. `None` if the test did not finish.
type Test<'a> = &'a dyn Fn(&[bool], Sort) -> Option<bool>;

/// For a model known to be infeasible. If that was proved, the tests are exact too.
pub fn find(
    program: &Program,
    form: &StandardForm,
    endless: Option<Endless>,
    exactly: bool,
    watch: &Watch,
) -> Cause {
    let floating =
        |kept: &[bool], sort| watch.with_node_limit(NODES.0, || floating_test(form, kept, sort, watch));
    if !exactly {
        return watch.with_node_limit(NODES.1, || cause(program, form, endless, &floating));
    }
    let (problem, left) = (Problem::new(program), std::cell::Cell::new(WORK.1));
    let goes_on = || watch.poll().is_ok();
    let test = |kept: &[bool], sort| {
        // The exact rows are already rounded to their integers. This test only chooses the wording.
        if sort == Sort::Real {
            return floating(kept, sort);
        }
        let budget = Budget::new(WORK.0.min(left.get()), watch.memory_limit(), &goes_on);
        let solution = inducible_exact::solve(&part(&problem, kept, sort), &[], None, &budget);
        left.set(left.get().saturating_sub(budget.spent()));
        Some(matches!(solution.ok()?.answer, Answer::Path(_)))
    };
    cause(program, form, endless, &test)
}

fn cause(program: &Program, form: &StandardForm, endless: Option<Endless>, test: Test) -> Cause {
    let count = form.variables();
    let variables: Vec<usize> =
        (0..program.visible_variables()).filter(|&variable| !form.declared.is_free(variable)).collect();
    let rows: Vec<usize> = (count..count + program.visible_rows()).collect();
    let indices = |rows: Vec<usize>| rows.into_iter().map(|quantity| quantity - count).collect();
    // The rows that make prices linear restrict nothing that was declared.
    let mut kept = vec![false; form.rows().end];
    variables.iter().chain(&rows).for_each(|&quantity| kept[quantity] = true);

    match (test(&kept, Sort::Integer), endless) {
        (Some(false), _) => {
            let has_point = |kept: &[bool]| test(kept, Sort::Integer);
            let rows = indices(needed(&mut kept, &rows, &has_point));
            let variables = needed(&mut kept, &variables, &has_point);
            let only_in_integers = test(&kept, Sort::Real) != Some(false);
            Cause { kind: Kind::Contradiction { only_in_integers }, conflict: Conflict { rows, variables } }
        }
        (_, Some(endless)) => {
            let variables = (0..program.visible_variables())
                .filter(|&variable| endless.direction[variable] != 0.0)
                .collect();
            Cause { kind: Kind::Endless(endless), conflict: Conflict { rows: Vec::new(), variables } }
        }
        (Some(true), None) => {
            let coupling: Vec<usize> = form.coupling_rows().filter(|row| rows.contains(row)).collect();
            let rows =
                needed(&mut vec![true; kept.len()], &coupling, &|kept| test(kept, Sort::BilevelFeasible));
            Cause { kind: Kind::Rejected, conflict: Conflict { rows: indices(rows), variables: Vec::new() } }
        }
        (None, None) => Cause { kind: Kind::Rejected, conflict: Conflict::default() },
    }
}

/// Drops as many of `candidates` as leave no point, and returns the others. Halves are tried whole first,
/// which takes few tests when few are needed.
fn needed(
    kept: &mut Vec<bool>,
    candidates: &[usize],
    has_point: &dyn Fn(&[bool]) -> Option<bool>,
) -> Vec<usize> {
    let mut without = kept.clone();
    candidates.iter().for_each(|&quantity| without[quantity] = false);
    if candidates.is_empty() || has_point(&without) == Some(false) {
        *kept = without;
        return Vec::new();
    }
    if candidates.len() == 1 {
        return candidates.to_vec();
    }
    let (early, late) = candidates.split_at(candidates.len() / 2);
    let late = needed(kept, late, has_point);
    [needed(kept, early, has_point), late].concat()
}

fn floating_test(form: &StandardForm, kept: &[bool], sort: Sort, watch: &Watch) -> Option<bool> {
    let mut bounds: Bounds = form.declared.clone();
    (0..kept.len()).filter(|&quantity| !kept[quantity]).for_each(|quantity| bounds.free(quantity));
    let point = match sort {
        Sort::Real => form.relaxation(&bounds, &[], |task: Task| task.minimize(watch)),
        Sort::Integer => any_vertex(form, &bounds, watch),
        Sort::BilevelFeasible => any_point(form, &bounds, watch),
    };
    point.ok().map(|point| point.is_some())
}

/// A problem that has a point just if the test has.
fn part(problem: &Problem, kept: &[bool], sort: Sort) -> Problem {
    let mut part = Problem { leader_cost: Affine::constant(RBig::ZERO), ..problem.clone() };
    part.rows.retain(|row| match row.source {
        Source::Variable(variable) => kept[variable],
        Source::Row(index) => kept[problem.integer.len() + index],
    });
    if sort != Sort::BilevelFeasible {
        part.is_followers.fill(false);
        part.rows.iter_mut().for_each(|row| row.is_followers = false);
        (part.follower_cost, part.pessimistic) = (Affine::default(), false);
    }
    part
}
