//! A table: a set from its key columns, and a param from each other column.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use super::cells::Decimals;
use super::expressions::finite;
use super::sets::{Set, Tuples};
use super::state::{Evaluator, Meaning, Outcome, Place, Value, refuse};
use crate::scalar::Scalar;
use crate::text::error::{Fault, excerpt};
use crate::text::syntax::{Kind, NameId, Node, Separator, cell_text};

/// A table whose rows all fit its headings.
struct Grid<'t> {
    headings: Vec<Node<'t>>,
    /// The columns of the keys, in the order of the table's brackets.
    keys: Vec<usize>,
    rows: Vec<Node<'t>>,
    /// Row by row.
    cells: Vec<Node<'t>>,
    separator: Separator,
}

fn words(cell: Node<'_>) -> Cow<'_, str> {
    cell_text(cell.text())
}

impl<'t> Grid<'t> {
    fn column(&self, column: usize) -> impl Iterator<Item = Node<'t>> + Clone {
        self.cells.iter().copied().skip(column).step_by(self.headings.len())
    }

    fn params(&self) -> impl Iterator<Item = usize> {
        (0..self.headings.len()).filter(|&column| self.headings[column].kind() == Kind::Declared)
    }
}

impl<'t> Evaluator<'t> {
    pub(super) fn tables(&mut self, places: &[Place<'t>]) {
        let mut used = None;
        for &place in places.iter().filter(|place| place.is_sound && place.node.kind() == Kind::Table) {
            let faults = self.faults.len();
            let used = used.get_or_insert_with(|| {
                let uses = self.tree.nodes().filter(|node| node.kind() == Kind::Indexed).map(Node::first);
                uses.map(|name| (name.name().to_ascii_lowercase(), name.id())).collect()
            });
            if self.attempt(place, &mut |this| this.table(place.node, used)).is_err()
                || self.faults.len() > faults
            {
                self.break_declared(place.node);
                // With no headings, any indexed name may have been meant as a column.
                if place.node.parts().nth(1).is_none_or(|line| line.child(Kind::Caption).is_none()) {
                    let undeclared = used.values().filter(|&&name| self.scope.sort(name).is_none());
                    for name in undeclared.copied().collect::<Vec<_>>() {
                        self.scope.entries[name].meaning = Meaning::Broken;
                    }
                }
            }
        }
    }

    fn table(&mut self, table: Node<'t>, used: &HashMap<String, NameId>) -> Outcome {
        let grid = self.grid(table)?;
        if grid.rows.is_empty() {
            self.warn("This table has no rows. A line that starts with # is a comment.".into(), None);
        }
        let keys = Arc::new(self.keys(&grid));
        let cells = grid.params().flat_map(|column| grid.column(column));
        let decimals = Decimals::of_table(cells.map(words), grid.separator);
        for column in grid.params() {
            let heading = grid.headings[column];
            let name = heading.name().to_ascii_lowercase();
            let values = self.values(&grid, column, decimals, used.contains_key(&name));
            check_total(&grid, &values)?;
            self.columns.insert(name, heading.id());
            self.scope.entries[heading.id()].meaning = Meaning::Values(keys.clone(), Arc::new(values));
        }
        self.scope.entries[table.first().first().id()].meaning = Meaning::Set(Set::Listed(keys));
        Ok(())
    }

    /// A mistake in one row, after which the others are still read.
    fn report(&mut self, node: Node, message: String, help: &str) {
        if !self.has_given_up() {
            self.faults.push(Fault::new(node.span(), message).help(help));
        }
    }

    fn grid(&mut self, table: Node<'t>) -> Outcome<Grid<'t>> {
        let mut lines = table.parts().skip(1);
        let (first, Kind::Line(separator)) =
            lines.next().map_or((table, table.kind()), |line| (line, line.kind()))
        else {
            return refuse(table.first(), "the table has no headings", "Its first line names the columns.");
        };
        let headings: Vec<_> = first.children().collect();
        let mut keys = Vec::new();
        for key in table.first().all(Kind::Caption) {
            let is_key = |column: &usize| {
                headings[*column].kind() == Kind::Caption
                    && headings[*column].name().eq_ignore_ascii_case(key.name())
            };
            self.spend(headings.len(), key)?;
            let shown = excerpt(key.name());
            match (0..headings.len()).filter(is_key).collect::<Vec<_>>()[..] {
                [column] if !keys.contains(&column) => keys.push(column),
                [] => {
                    let help = "The line under “table” holds the headings, and the name in the table's brackets is one of them.";
                    return refuse(first, &format!("no column of this line is headed {shown}"), help);
                }
                _ => return refuse(key, &format!("two columns are called {shown}"), "Rename one."),
            }
        }
        if let Some(&heading) =
            headings.iter().find(|heading| heading.kind() == Kind::Cell && !words(**heading).is_empty())
        {
            let help =
                "A column becomes a param, so its heading is a name that is no keyword, such as unit_cost.";
            return refuse(
                heading,
                &format!("the heading “{}” cannot be a name", excerpt(&words(heading))),
                help,
            );
        }
        let mut grid = Grid { headings, keys, rows: Vec::new(), cells: Vec::new(), separator };
        for row in lines {
            match misfit(&grid, row) {
                Some((node, message, help)) => self.report(node, message, help),
                None => {
                    grid.rows.push(row);
                    grid.cells.extend(row.children());
                }
            }
        }
        Ok(grid)
    }

    fn keys(&mut self, grid: &Grid<'t>) -> Tuples {
        let mut keys = Tuples::default();
        keys.arity = grid.keys.len();
        keys.columns = grid.keys.iter().map(|&column| grid.headings[column].name().to_owned()).collect();
        for (row, cells) in grid.rows.iter().zip(grid.cells.chunks(grid.headings.len())) {
            let key: Vec<_> =
                grid.keys.iter().map(|&column| self.element_of_words(&words(cells[column]))).collect();
            if !keys.insert(&key) {
                let message = format!(
                    "the key {} is in the table twice",
                    excerpt(&self.scope.labels.indexed("", &key))
                );
                self.report(
                    *row,
                    message,
                    "Remove one of the rows, or name another key column in the table's brackets.",
                );
            }
        }
        keys
    }

    fn values(&mut self, grid: &Grid<'t>, column: usize, decimals: Decimals, is_used: bool) -> Vec<Value> {
        let texts = || grid.column(column).map(words);
        // Dates, codes and remarks come along with a spreadsheet, and do no harm while nothing uses them.
        // Such a column is read only to find a row of totals.
        if !is_used {
            let number = |text: Cow<str>| decimals.read(&text).unwrap_or(Scalar::ZERO);
            return texts().map(number).map(Value::Number).collect();
        }
        let is_word = |text: Cow<str>| text.starts_with(char::is_alphabetic);
        let has_numbers = !texts().any(is_word) || !texts().filter(|text| !text.is_empty()).all(is_word);
        let mut values = Vec::with_capacity(grid.rows.len());
        if let Some(cell) = texts().find(|cell| has_numbers && decimals.has_thousands(cell)) {
            let (heading, plain) = (excerpt(grid.headings[column].name()), cell.replace(['.', ','], ""));
            self.warn(format!("In the column {heading}, {cell} is read as {plain}, since other cells have the other mark for decimals."), None);
        }
        for cell in grid.column(column) {
            let text = words(cell);
            values.push(match decimals.read(&text) {
                // Words can be compared in conditions.
                _ if !has_numbers => self.element_of_words(&text).into(),
                Ok(number) if finite(&number, cell).is_ok() => Value::Number(number),
                refused => {
                    let (cause, help) = match refused {
                        _ if text.is_empty() => {
                            ("this cell is empty".to_owned(), "Write a number, such as 0.".to_owned())
                        }
                        Err(refusal) => refusal,
                        Ok(_) => (
                            "the number is out of range".to_owned(),
                            "Numbers go up to about 1e308.".to_owned(),
                        ),
                    };
                    self.report(
                        cell,
                        format!("in the column {}, {cause}", excerpt(grid.headings[column].name())),
                        &help,
                    );
                    Value::Number(Scalar::ZERO)
                }
            });
        }
        values
    }
}

/// Why a row does not fit the headings.
fn misfit<'t>(grid: &Grid, row: Node<'t>) -> Option<(Node<'t>, String, &'static str)> {
    let (cells, columns) = (row.children().collect::<Vec<_>>(), grid.headings.len());
    if let Some(&cell) =
        cells.iter().find(|cell| cell.text().starts_with('"') && cell.text().matches('"').count() % 2 == 1)
    {
        return Some((cell, "this quotation mark is never closed".into(), "A cell stands on one line."));
    }
    if cells.len() != columns {
        let is_digit = |c: char| c.is_ascii_digit();
        let splits_number = cells
            .windows(2)
            .any(|pair| pair[0].text().ends_with(is_digit) && pair[1].text().starts_with(is_digit));
        let counts = format!(
            "this row has {} {}, but the table has {columns} columns",
            cells.len(),
            if cells.len() == 1 { "cell" } else { "cells" }
        );
        return Some(match grid.separator {
            _ if cells.len() < columns => (row, counts, "Fill every cell; write 0 for none."),
            Separator::Comma if splits_number => (
                row,
                counts + ", perhaps because of a decimal comma or a thousands separator",
                "Where commas part the cells, write numbers as in 1250.5. Or part the cells with semicolons.",
            ),
            _ => (row, counts, "Put a cell of several words in quotation marks, as in \"New York\"."),
        });
    }
    cells.into_iter().zip(&grid.headings).find_map(|(cell, heading)| {
        match (heading.kind(), words(cell).is_empty()) {
            (Kind::Caption, true) => Some((
                row,
                format!("this row has no {}", excerpt(heading.name())),
                "Fill every key, or remove the row.",
            )),
            (Kind::Cell, false) => {
                Some((cell, "this column has no heading".into(), "Give it one, or remove it."))
            }
            _ => None,
        }
    })
}

/// A spreadsheet's row of totals would count as one more member.
fn check_total(grid: &Grid, values: &[Value]) -> Outcome {
    let (Some(&row), Some((Value::Number(last), others))) = (grid.rows.last(), values.split_last()) else {
        return Ok(());
    };
    let is_total = |cell| {
        ["total", "sum", "grand total"].iter().any(|word| words(cell).to_ascii_lowercase().starts_with(word))
    };
    let sum = || {
        others
            .iter()
            .map(|value| if let Value::Number(number) = value { number.value() } else { 0.0 })
            .sum::<f64>()
    };
    if others.len() > 1
        && !last.is_zero()
        && row.children().take(4).any(is_total)
        && (sum() - last.value()).abs() <= 1e-3 * last.value().abs()
    {
        return refuse(row, "this row holds the totals of those above", "Remove it, or put # before it.");
    }
    Ok(())
}
