//! Joins the two files into one bilevel model.

use super::{
    Error, File,
    auxiliary::{Auxiliary, Reference},
    program::{Program, RowRole},
    quoted, some_of,
};
use crate::{
    Kind, Level, Model, Row, Variable,
    limits::{ROWS, VARIABLES},
    model::sort_terms,
    naming::{Names, respell},
};

pub fn assemble(mut program: Program, aux: &Auxiliary) -> Result<Model, Error> {
    if let Some(budget) = aux.budget {
        add_interdiction(&mut program, &aux.interdiction_costs, budget)?;
    }
    let share = Share::find(&program, aux)?;
    let mut model = program.model;
    for (&column, &cost) in share.columns.iter().zip(&aux.costs) {
        model.variables[column].level = Level::Follower;
        if cost != 0.0 {
            model.follower.terms.push((column, cost));
        }
    }
    model.follower.sense = aux.sense.unwrap_or_default();
    for &row in &share.rows {
        model.rows[row].level = Level::Follower;
    }
    // Only now, since the AUX file counts them.
    model.rows.retain(|row| row.lower.is_finite() || row.upper.is_finite());
    // CoinUtils writes BLANK for a program with no name.
    let title = aux.name.or(model.title.as_deref()).filter(|&title| title != "BLANK");
    model.title = title.map(|title| title.replace(char::is_control, " "));
    put_leader_first(&mut model);
    let changes: Vec<_> =
        respell(&mut model).iter().map(|(old, new)| format!("{} is now {new}", quoted(old))).collect();
    if !changes.is_empty() {
        model.notes.push(format!("Names that model text cannot spell were renamed: {}.", some_of(&changes)));
    }
    Ok(model)
}

/// So that the model's text has one block a level.
fn put_leader_first(model: &mut Model) {
    let mut places = vec![0; model.variables.len()];
    for (place, index) in
        model.variables_of(Level::Leader).chain(model.variables_of(Level::Follower)).enumerate()
    {
        places[index] = place;
    }
    move_to_end(&mut model.variables, |variable| variable.level == Level::Follower);
    move_to_end(&mut model.rows, |row| row.level == Level::Follower);
    let objectives = [&mut model.leader.terms, &mut model.follower.terms];
    for terms in model.rows.iter_mut().map(|row| &mut row.terms).chain(objectives) {
        terms.iter_mut().for_each(|(index, _)| *index = places[*index]);
        sort_terms(terms);
    }
}

fn move_to_end<T>(items: &mut Vec<T>, moves: impl Fn(&T) -> bool) {
    let moved: Vec<T> = items.extract_if(.., |item| moves(item)).collect();
    items.extend(moved);
}

/// Grows the follower's program into the model that `LC` and `LR` index: a leader who, within a
/// budget, blocks columns to make the follower's objective as bad as can be.
fn add_interdiction(program: &mut Program, costs: &[f64], budget: f64) -> Result<(), Error> {
    let model = &mut program.model;
    let count = model.variables.len();
    if costs.len() != count {
        let message = format!(
            "each of the MPS file's {count} columns needs an interdiction cost (IC), but the file gives {}",
            costs.len()
        );
        return Err(File::Aux.error(None, message));
    }
    if 2 * count > VARIABLES || model.rows.len() + count >= ROWS {
        let message = format!(
            "with the leader added, the model is past the limit of {VARIABLES} variables or {ROWS} rows"
        );
        return Err(File::Mps.error(None, message));
    }
    for terms in model.rows.iter_mut().map(|row| &mut row.terms).chain([&mut model.leader.terms]) {
        terms.iter_mut().for_each(|(column, _)| *column += count);
    }
    model.leader.terms.iter_mut().for_each(|(_, cost)| *cost = -*cost);
    model.leader.constant = 0.0 - model.leader.constant;
    program.columns.values_mut().for_each(|column| *column += count);
    for role in program.rows.values_mut() {
        if let RowRole::Constraint(row) = role {
            *row += 1;
        }
    }

    let mut names = Names::beside(program.columns.keys().chain(program.rows.keys()).copied());
    let at_most = |name, level, mut terms: Vec<(usize, f64)>, upper| {
        terms.retain(|&(_, coefficient)| coefficient != 0.0);
        Row { name: Some(name), level, terms, lower: f64::NEG_INFINITY, upper, line: None }
    };
    model.rows.insert(
        0,
        at_most(names.fresh("budget"), Level::Leader, costs.iter().copied().enumerate().collect(), budget),
    );
    let mut blockers = Vec::new();
    for (index, Variable { name, upper, .. }) in model.variables.iter().enumerate() {
        if upper.is_infinite() {
            let message =
                format!("column {} needs an upper bound, so that it can be interdicted", quoted(name));
            return Err(File::Mps.error(None, message));
        }
        let terms = vec![(index, *upper), (count + index, 1.0)];
        // An AUX file that goes by names has none for these rows, so they need not be listed.
        model.rows.push(at_most(names.fresh(&format!("open_{name}")), Level::Follower, terms, *upper));
        let name = names.fresh(&format!("block_{name}"));
        blockers.push(Variable {
            name,
            level: Level::Leader,
            kind: Kind::Binary,
            lower: 0.0,
            upper: 1.0,
            line: None,
        });
    }
    model.variables.splice(..0, blockers);
    Ok(())
}

/// The follower's columns and rows, in the AUX file's order.
#[derive(PartialEq)]
struct Share {
    columns: Vec<usize>,
    rows: Vec<usize>,
}

impl Share {
    fn find(program: &Program, aux: &Auxiliary) -> Result<Share, Error> {
        let by_name = Share::look_up(program, aux, false);
        let mut open = aux.columns.iter().chain(&aux.rows).filter(|reference| reference.may_be_index);
        if !open.all(|reference| reference.word.parse::<i64>().is_ok()) {
            return by_name;
        }
        match (Share::look_up(program, aux, true), by_name) {
            (Ok(by_index), Ok(by_name)) if by_index != by_name => Err(File::Aux.error(
                None,
                "the numbers after LC and LR could be indices or the MPS file's names; \
                 list the names under @VARSBEGIN and @CONSTRSBEGIN instead",
            )),
            (Err(_), Ok(by_name)) => Ok(by_name),
            (by_index, _) => by_index,
        }
    }

    fn look_up(program: &Program, aux: &Auxiliary, indices: bool) -> Result<Share, Error> {
        let missing = |what, name| format!("the MPS file has no {what} {}", quoted(name));
        let column = |name| program.columns.get(name).copied().ok_or_else(|| missing("column", name));
        let row = |name| match program.rows.get(name) {
            Some(&RowRole::Constraint(row)) => Ok(row),
            Some(_) => Err(format!("row {} has type N, so it is not a constraint", quoted(name))),
            None => unnamed_row(program, name).ok_or_else(|| missing("row", name)),
        };
        Ok(Share {
            columns: positions(&aux.columns, "column", program.model.variables.len(), indices, column)?,
            rows: positions(&aux.rows, "row", program.model.rows.len(), indices, row)?,
        })
    }
}

/// CoinUtils, which MibS reads with, calls the rows of an LP file that have no name `cons0`, `cons1`, …
fn unnamed_row(program: &Program, name: &str) -> Option<usize> {
    let index = name.strip_prefix("cons")?.parse().ok()?;
    program.model.rows.get::<usize>(index)?.name.is_none().then_some(index)
}

fn positions<'a>(
    references: &[Reference<'a>],
    what: &str,
    count: usize,
    indices: bool,
    by_name: impl Fn(&'a str) -> Result<usize, String>,
) -> Result<Vec<usize>, Error> {
    let mut seen = vec![false; count];
    let mut position = |&Reference { word, may_be_index, .. }: &Reference<'a>| {
        let position = if indices && may_be_index {
            let index = word.parse().ok().filter(|&index| index < count);
            index
                .ok_or_else(|| format!("there is no {what} {word}: the model has {count}, counted from 0"))?
        } else {
            by_name(word)?
        };
        if std::mem::replace(&mut seen[position], true) {
            return Err(format!("{what} {} is listed twice", quoted(word)));
        }
        Ok(position)
    };
    references
        .iter()
        .map(|entry| position(entry).map_err(|message| File::Aux.error(entry.line, message)))
        .collect()
}
