//! What it means for a point to be in the inducible region.
//!
//! A point is in it if it satisfies all rows, and no other reply to its move raises an objection.

use std::fmt;

use dashu_ratio::RBig;

use crate::linear::{Affine, Inequality};
use crate::problem::Problem;

/// What another feasible reply to the same move can have against a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Objection {
    /// It costs the follower less.
    Better,
    /// It costs the follower no more, and the leader more. Only in the pessimistic reading.
    Worse,
    /// It costs the follower no more, and breaks this row of the leader's. Only in the pessimistic reading.
    Breaks(usize),
}

impl fmt::Display for Objection {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Objection::Better => write!(out, "better"),
            Objection::Worse => write!(out, "worse"),
            Objection::Breaks(row) => write!(out, "breaks-{row}"),
        }
    }
}

impl Problem {
    /// All the objections that count in this problem's reading.
    pub fn objections(&self) -> Vec<Objection> {
        let mut objections = vec![Objection::Better];
        if self.pessimistic {
            let is_coupling = |&row: &usize| {
                let row = &self.rows[row];
                !row.is_followers && row.inequality.terms.iter().any(|term| self.is_followers[term.0])
            };
            objections.push(Objection::Worse);
            objections.extend((0..self.rows.len()).filter(is_coupling).map(Objection::Breaks));
        }
        objections
    }

    /// The function that an objecting reply raises.
    pub fn harm(&self, objection: Objection) -> Affine {
        match objection {
            Objection::Better => self.follower_cost.negated(),
            Objection::Worse => self.leader_cost.clone(),
            Objection::Breaks(row) => self.rows[row].inequality.excess(),
        }
    }

    /// The conditions under which `other` raises the objection against `point`, which satisfies all rows.
    ///
    /// Both have the same move. They give each of the problem's variables as a function of some further
    /// variables, of which `integer` marks the integers. Conditions that always hold are left out.
    pub fn conditions(
        &self,
        objection: Objection,
        point: &[Affine],
        other: &[Affine],
        integer: &[bool],
    ) -> Vec<Inequality> {
        let rise = |function: &Affine| function.after(other).minus(&function.after(point));
        let mut conditions = Vec::new();
        for excess in self.follower_rows().map(Inequality::excess) {
            let rise = rise(&excess);
            // A row that holds at `point` and does not rise holds at `other`.
            if !rise.terms.is_empty() || rise.constant > RBig::ZERO {
                conditions.push(Inequality::new(&excess.after(other), false, integer));
            }
        }
        if objection != Objection::Better {
            conditions.push(Inequality::new(&rise(&self.follower_cost), false, integer));
        }
        let harm = match objection {
            Objection::Better | Objection::Worse => rise(&self.harm(objection)),
            Objection::Breaks(_) => self.harm(objection).after(other),
        };
        conditions.push(Inequality::new(&harm.negated(), true, integer));
        conditions.retain(|condition| !condition.terms.is_empty() || !condition.holds_at(&[]));
        conditions
    }

    /// The conditions of a cut: no point of the inducible region meets them all. `map` takes a point to
    /// another reply. `None` if it changes the move, or may give an integer variable a fraction.
    pub fn cut(&self, objection: Objection, map: &[Affine]) -> Option<Vec<Inequality>> {
        let point = self.identity();
        let is_allowed = |variable: usize| match self.is_followers[variable] {
            true => !self.integer[variable] || map[variable].is_integer(&self.integer),
            false => map[variable] == point[variable],
        };
        (0..point.len()).all(is_allowed).then(|| self.conditions(objection, &point, map, &self.integer))
    }

    /// Whether every point meets the objection from a reply far enough along a direction. The direction is
    /// rational, so some multiple of it keeps the integers whole.
    pub fn is_endless(&self, objection: Objection, direction: &[RBig]) -> bool {
        let keeps_move = direction.iter().zip(&self.is_followers).all(|(step, &own)| own || step.is_zero());
        keeps_move
            && self.follower_rows().all(|row| row.excess().along(direction) <= RBig::ZERO)
            && self.follower_cost.along(direction) <= RBig::ZERO
            && self.harm(objection).along(direction) > RBig::ZERO
    }
}
