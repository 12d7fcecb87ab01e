//! Witnesses, which a proof may bring in for the pessimistic reading.
//!
//! At a point of the inducible region, every best reply satisfies a leader's row. So one of them comes nearest
//! to breaking it. That reply is the row's *witness*. A proof can speak of it through a copy of the follower's
//! variables, and cut it as it cuts the point's own reply.

use crate::linear::{Affine, Inequality};
use crate::problem::{Problem, Row};

/// A problem with witnesses. Each point of the inducible region extends to a point that satisfies its rows.
#[derive(Clone)]
pub struct Witnessed {
    /// The rows that have a witness.
    pub rows: Vec<usize>,
    /// The first is the problem itself, with the copies and their rows added on the leader's side. In each
    /// further one, a witness is the follower and its row is the leader's cost. So where a reply raises the
    /// objection `Worse` there, the copy is not the witness.
    pub views: Vec<Problem>,
}

impl Witnessed {
    /// `rows` must be leader's rows, and the reading pessimistic unless there are none.
    pub fn new(problem: &Problem, rows: &[usize]) -> Witnessed {
        let mut whole = problem.clone();
        let mut copies = Vec::new();
        for &row in rows {
            let (first_variable, first_row) = (whole.integer.len(), whole.rows.len());
            let mut copy = problem.identity();
            for variable in problem.followers() {
                copy[variable] = Affine::variable(whole.integer.len());
                whole.integer.push(problem.integer[variable]);
                whole.is_followers.push(false);
            }
            let Row { inequality: watched, source, .. } = &problem.rows[row];
            let (cost, harm) = (problem.follower_cost.after(&copy), watched.excess().after(&copy));
            let feasible: Vec<Affine> =
                problem.follower_rows().map(|row| row.excess().after(&copy)).collect();
            let own_rows = first_row..first_row + feasible.len();
            let extra_cost = cost.clone().minus(&problem.follower_cost);
            for excess in feasible.into_iter().chain([extra_cost.negated(), extra_cost, harm.clone()]) {
                let inequality = Inequality::new(&excess, false, &whole.integer);
                whole.rows.push(Row { inequality, is_followers: false, source: *source });
            }
            copies.push((first_variable..whole.integer.len(), own_rows, cost, harm));
        }

        let mut views = vec![whole.clone()];
        for (variables, own_rows, follower_cost, leader_cost) in copies {
            let mut view = Problem { follower_cost, leader_cost, ..whole.clone() };
            view.is_followers =
                (0..whole.integer.len()).map(|variable| variables.contains(&variable)).collect();
            view.rows
                .iter_mut()
                .enumerate()
                .for_each(|(index, row)| row.is_followers = own_rows.contains(&index));
            views.push(view);
        }
        Witnessed { rows: rows.to_vec(), views }
    }
}
