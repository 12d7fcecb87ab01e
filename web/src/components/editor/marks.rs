//! What the editor marks in the text.

use inducible_model::{Level, ParseError, Program};
use serde::Serialize;

use crate::state::State;

/// As `Marks` in `marks.ts`.
#[derive(Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Marks {
    errors: Vec<Span>,
    /// The lines with a warning, and those that make the model infeasible.
    conflicts: Vec<usize>,
    lit: Option<usize>,
    leader_rows: Vec<usize>,
    follower_rows: Vec<usize>,
    /// For each follower, the names that have its colour.
    followers: Vec<Vec<String>>,
}

#[derive(PartialEq, Serialize)]
struct Span {
    line: usize,
    column: usize,
    length: usize,
}

impl Marks {
    pub fn of(state: &State) -> Marks {
        let span = |error: &ParseError| Span { line: error.line, column: error.column, length: error.length };
        let mut marks = Marks {
            errors: state.error.iter().flat_map(|mistakes| mistakes.all()).map(span).collect(),
            followers: state.last_program().map(|program| followers(program)).unwrap_or_default(),
            ..Marks::default()
        };
        let Some(program) = state.program() else { return marks };
        let model = program.model();
        marks.lit = state.viewing.lit_row.and_then(|row| model.rows.get(row)?.line);
        if !state.is_read_only() {
            let lines = |level| {
                let rows = (0..program.visible_rows()).filter(|&row| !program.is_generated(row));
                rows.filter(|&row| model.rows[row].level == level)
                    .filter_map(|row| model.rows[row].line)
                    .collect()
            };
            (marks.leader_rows, marks.follower_rows) = (lines(Level::Leader), lines(Level::Follower));
        }
        marks.conflicts = program.warnings().iter().map(|warning| warning.line).collect();
        if let Some(answer) = state.solving.answer.as_ref().filter(|_| state.solving.is_answered()) {
            let conflict = &answer.outcome.conflict;
            marks.conflicts.extend(conflict.rows.iter().filter_map(|&row| model.rows[row].line));
            marks.conflicts.extend(conflict.variables.iter().filter_map(|&at| model.variables[at].line));
        }
        marks.conflicts.dedup();
        marks
    }
}

fn followers(program: &Program) -> Vec<Vec<String>> {
    let names = |variables: &mut dyn Iterator<Item = usize>| {
        let visible = variables.filter(|&index| index < program.visible_variables());
        let mut stems: Vec<_> =
            visible.filter_map(|index| program.model().variables[index].name.split('[').next()).collect();
        stems.dedup();
        stems.into_iter().map(str::to_owned).collect::<Vec<_>>()
    };
    match program.followers() {
        [] => vec![names(&mut program.model().variables_of(Level::Follower))],
        named => named
            .iter()
            .map(|it| [vec![it.name().to_owned()], names(&mut it.variables().iter().copied())].concat())
            .collect(),
    }
}
