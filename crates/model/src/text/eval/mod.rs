//! The tree to a program.
//!
//! Lines come in any order, so there are several passes: blocks and names, tables, sets and params, variables,
//! rows, objectives. A statement with a mistake is left out, and so is all that rests on it. Every other
//! statement is still evaluated, so that all mistakes are found and none is the echo of another.

mod blocks;
mod cells;
mod collections;
mod conditions;
mod data;
mod expressions;
mod families;
mod loops;
mod names;
mod objectives;
mod prices;
mod references;
mod rows;
mod sets;
mod state;
mod tables;
mod variables;
mod warnings;

pub(crate) use expressions::Linear;
pub(crate) use names::declared_by;
pub(crate) use rows::reads_from_right;
pub(crate) use state::{Evaluator, Scope, Sort};

use super::error::Fault;
use super::syntax::{Kind, Tree};
use crate::{Program, limits};
use state::{Entry, Place};

pub(crate) fn evaluate(tree: &Tree) -> Result<(Program, Scope), Vec<Fault>> {
    if let Some(limit) = &tree.abandoned {
        let faults = tree.statements.iter().filter_map(|statement| statement.fault.as_ref());
        return Err(faults.chain([limit]).take(limits::MISTAKES).cloned().collect());
    }
    let scope = Scope { entries: vec![Entry::default(); tree.names.count()], ..Scope::default() };
    let mut evaluator = Evaluator::new(tree, scope);
    let mut places = evaluator.blocks();
    evaluator.declare(&mut places);
    evaluator.check_syntax(&mut places);
    evaluator.tables(&places);
    evaluator.check_names(&mut places);
    evaluator.data(&places);
    let of_kind = |test: fn(Kind) -> bool| {
        places.iter().filter(move |place: &&Place| place.is_sound && test(place.node.kind()))
    };
    for &place in of_kind(|kind| matches!(kind, Kind::Declaration(_))) {
        if evaluator.attempt(place, &mut |this| this.variables(place)).is_err() {
            evaluator.break_declared(place.node);
        }
    }
    for &place in of_kind(|kind| kind == Kind::Row) {
        _ = evaluator.attempt(place, &mut |this| this.rows(place));
    }
    evaluator.objectives(&places);

    // What is missing from the text has no place in it, and comes last.
    tiny_sort::stable::sort_by_key(&mut evaluator.faults, Fault::start);
    evaluator.check_complete(&places);
    evaluator.faults.truncate(limits::MISTAKES);
    if evaluator.faults.is_empty() { Ok((evaluator.program, evaluator.scope)) } else { Err(evaluator.faults) }
}
