//! Checks a tree: a case analysis that ends in a contradiction in every case.
//!
//! The rows of a case are those of the system, and then those that its way through the tree has added. They
//! are numbered from 0 in that order. The steps are written depth first.

use std::cell::OnceCell;

use dashu_ratio::RBig;

use crate::linear::{Affine, Inequality};
use crate::objection::Objection;
use crate::path::System;
use crate::problem::Problem;
use crate::reader::{Line, Reader, Rejection};

/// A map to another reply, and the objection that this reply is to raise.
pub struct Cut<'a> {
    problem: &'a Problem,
    objection: Objection,
    /// The variables that it changes, with their new values.
    changes: Vec<(usize, Affine)>,
    /// Worked out when the cut is first applied.
    conditions: OnceCell<Option<Vec<Inequality>>>,
}

impl<'a> Cut<'a> {
    pub fn new(problem: &'a Problem, objection: Objection, changes: Vec<(usize, Affine)>) -> Cut<'a> {
        Cut { problem, objection, changes, conditions: OnceCell::new() }
    }

    fn conditions(&self) -> Option<&[Inequality]> {
        let compute = || {
            let mut map = self.problem.identity();
            self.changes.iter().for_each(|(variable, value)| map[*variable] = value.clone());
            self.problem.cut(self.objection, &map)
        };
        self.conditions.get_or_init(compute).as_deref()
    }
}

/// A step whose cases are still being checked.
struct Cases<'a> {
    conditions: Conditions<'a>,
    /// How many cases have begun.
    begun: usize,
    /// How many rows the parent has.
    inherited: usize,
}

enum Conditions<'a> {
    /// An inequality and its negation, which are the two cases.
    Split([Inequality; 2]),
    /// These cannot all hold. Case `k` is that the first `k` of them hold and the next one fails.
    Cut(&'a [Inequality]),
}

impl Cases<'_> {
    /// Sets `rows` to those of the next case, if there is one.
    fn begin_next(&mut self, rows: &mut Vec<Inequality>, integer: &[bool]) -> bool {
        match &self.conditions {
            Conditions::Split(sides) if self.begun < 2 => {
                rows.truncate(self.inherited);
                rows.push(sides[self.begun].clone());
            }
            Conditions::Cut(conditions) if self.begun < conditions.len() => {
                let last = self.begun.checked_sub(1);
                rows.truncate(self.inherited + last.unwrap_or(0));
                rows.extend(last.map(|last| conditions[last].clone()));
                rows.push(conditions[self.begun].negated(integer));
            }
            _ => return false,
        }
        self.begun += 1;
        true
    }
}

/// Reads a tree which shows that no point meets the system. With `region`, the system starts with the
/// problem's variables and rows, and it is enough that no point of the inducible region meets it.
pub fn refute(
    reader: &mut Reader,
    System { integer, mut rows }: System,
    region: Option<(&Problem, &[Cut])>,
) -> Result<(), Rejection> {
    let mut unfinished: Vec<Cases> = Vec::new();
    loop {
        let mut line = reader.next()?;
        let conditions = match (line.word()?, region) {
            ("sum", _) => {
                check_sum(&mut line, &rows, integer.len())?;
                None
            }
            ("split", _) => {
                let side = Inequality::new(&line.affine(integer.len())?, false, &integer);
                Some(Conditions::Split([side.clone(), side.negated(&integer)]))
            }
            ("apply", Some((_, cuts))) => {
                let conditions = cuts[line.index(cuts.len())?].conditions();
                Some(Conditions::Cut(
                    conditions.ok_or_else(|| line.reject("this cut does not give a reply"))?,
                ))
            }
            ("endless", Some((problem, _))) => {
                let objection = line.objection(problem)?;
                if !problem.is_endless(objection, &line.numbers(problem.integer.len())?) {
                    return Err(line.reject("the follower cannot go on for ever in this direction"));
                }
                None
            }
            _ => return Err(line.reject("a step of a tree should stand here")),
        };
        line.end()?;
        unfinished.extend(conditions.map(|conditions| Cases { conditions, begun: 0, inherited: rows.len() }));
        loop {
            let Some(cases) = unfinished.last_mut() else { return Ok(()) };
            if cases.begin_next(&mut rows, &integer) {
                break;
            }
            unfinished.pop();
        }
    }
}

/// Positive multiples of some rows must add up to `0 ≤ a negative number`, or to `0 < 0`.
fn check_sum(line: &mut Line, rows: &[Inequality], variables: usize) -> Result<(), Rejection> {
    let (mut excess, mut strict) = (Affine::default(), false);
    // By Carathéodory's theorem, no contradiction needs more rows than this.
    for (row, multiplier) in line.terms(rows.len(), variables + 1)? {
        if multiplier <= RBig::ZERO {
            return Err(line.reject("a multiplier is not positive"));
        }
        excess = excess.plus(&multiplier, &rows[row].excess());
        strict |= rows[row].strict;
    }
    let is_false = excess.constant > RBig::ZERO || (strict && excess.constant.is_zero());
    if excess.terms.is_empty() && is_false {
        Ok(())
    } else {
        Err(line.reject("these rows do not add up to a contradiction"))
    }
}
