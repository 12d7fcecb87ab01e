//! The AUX file, in all its dialects at once, since MibS's own files mix them.

use super::{
    Error, File, number,
    program::{Program, sense},
    quoted,
};
use crate::Sense;

/// What an AUX file says. Its counts add up; its names and indices are still to be looked up.
#[derive(Default)]
pub struct Auxiliary<'a> {
    pub name: Option<&'a str>,
    pub columns: Vec<Reference<'a>>,
    pub rows: Vec<Reference<'a>>,
    /// One for each of `columns`.
    pub costs: Vec<f64>,
    pub sense: Option<Sense>,
    /// Set for an interdiction problem.
    pub budget: Option<f64>,
    pub interdiction_costs: Vec<f64>,
}

/// A column or a row of the follower.
pub struct Reference<'a> {
    pub word: &'a str,
    pub line: usize,
    /// After `LC` and `LR` it may be; in a section it is always a name.
    pub may_be_index: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Keyword {
    ColumnCount,
    RowCount,
    Column,
    Row,
    Cost,
    Sense,
    InterdictionCost,
    Budget,
    ColumnList,
    RowList,
    EndOfList,
    Name,
    MpsFile,
}

impl Keyword {
    fn named(word: &str) -> Option<Keyword> {
        Some(match word.to_ascii_uppercase().as_str() {
            "N" | "@NUMVARS" => Keyword::ColumnCount,
            "M" | "@NUMCONSTRS" | "@NUMCONSTR" => Keyword::RowCount,
            "LC" => Keyword::Column,
            "LR" => Keyword::Row,
            "LO" => Keyword::Cost,
            "OS" | "@OBJSENSE" | "@OBJESENSE" => Keyword::Sense,
            "IC" => Keyword::InterdictionCost,
            "IB" => Keyword::Budget,
            "@VARSBEGIN" => Keyword::ColumnList,
            "@CONSTRSBEGIN" | "@CONSTRBEGIN" | "@CONSTSBEGIN" => Keyword::RowList,
            "@VARSEND" | "@CONSTRSEND" | "@CONSTREND" | "@CONSTSEND" => Keyword::EndOfList,
            "@NAME" => Keyword::Name,
            "@MPS" | "@LP" => Keyword::MpsFile,
            _ => return None,
        })
    }
}

pub fn is_keyword(word: &str) -> bool {
    Keyword::named(word).is_some()
}

pub fn parse<'a>(text: &'a str, program: &Program) -> Result<Auxiliary<'a>, Error> {
    let is_column = |name: &str| program.columns.contains_key(name);
    let is_row = |name: &str| program.rows.contains_key(name);
    let mut words = Words { rest: text, line: 1 };
    let mut aux = Auxiliary::default();
    let (mut column_count, mut row_count) = (None, None);
    while let Some(word) = words.next() {
        let Some(keyword) = Keyword::named(word) else {
            return Err(words.error(format!("unknown word {}", quoted(word))));
        };
        match keyword {
            Keyword::ColumnCount => words.once(word, &mut column_count, "a count", |n| n.parse().ok())?,
            Keyword::RowCount => words.once(word, &mut row_count, "a count", |n| n.parse().ok())?,
            Keyword::Sense => words.once(word, &mut aux.sense, "1, -1, MIN or MAX", follower_sense)?,
            Keyword::Budget => words.once(word, &mut aux.budget, "a number", finite)?,
            Keyword::Cost => aux.costs.push(words.value(word, "a number", finite)?),
            Keyword::InterdictionCost => aux.interdiction_costs.push(words.value(word, "a number", finite)?),
            Keyword::Column => aux.columns.push(words.reference(word, true, is_column)?),
            Keyword::Row => aux.rows.push(words.reference(word, true, is_row)?),
            Keyword::ColumnList => {
                while words.list_goes_on(column_count == Some(aux.columns.len()), is_column) {
                    let column = words.reference(word, false, is_column)?;
                    aux.costs.push(words.value(column.word, "its cost", finite)?);
                    aux.columns.push(column);
                }
            }
            Keyword::RowList => {
                while words.list_goes_on(row_count == Some(aux.rows.len()), is_row) {
                    aux.rows.push(words.reference(word, false, is_row)?);
                }
            }
            Keyword::EndOfList => {}
            Keyword::Name => aux.name = words.free_text(),
            Keyword::MpsFile => _ = words.free_text(),
        }
    }
    aux.check_counts(column_count, row_count).map_err(|message| File::Aux.error(None, message))?;
    Ok(aux)
}

impl Auxiliary<'_> {
    fn check_counts(&self, columns: Option<usize>, rows: Option<usize>) -> Result<(), String> {
        if self.columns.is_empty() && columns.is_none_or(|count| count == 0) {
            return Err("it gives the follower no variables".into());
        }
        for (count, listed, what, keywords) in [
            (columns, self.columns.len(), "variables", "N or @NUMVARS"),
            (rows, self.rows.len(), "rows", "M or @NUMCONSTRS"),
        ] {
            let count =
                count.ok_or_else(|| format!("the count of the follower's {what} ({keywords}) is missing"))?;
            if count != listed {
                return Err(format!(
                    "the count of the follower's {what} ({keywords}) is {count}, but the file lists {listed}"
                ));
            }
        }
        if self.costs.len() != self.columns.len() {
            let (variables, costs) = (self.columns.len(), self.costs.len());
            return Err(format!(
                "each of the follower's {variables} variables needs a cost (LO), but the file gives {costs}"
            ));
        }
        if self.budget.is_none() && !self.interdiction_costs.is_empty() {
            return Err("there are interdiction costs (IC) but no budget (IB)".into());
        }
        Ok(())
    }
}

fn finite(word: &str) -> Option<f64> {
    number(word).filter(|value| value.is_finite())
}

fn follower_sense(word: &str) -> Option<Sense> {
    match number(word) {
        Some(1.0) => Some(Sense::Minimize),
        Some(-1.0) => Some(Sense::Maximize),
        _ => sense(word),
    }
}

/// The words of the file. As in MibS, a line end is a space like any other.
#[derive(Clone)]
struct Words<'a> {
    rest: &'a str,
    line: usize,
}

impl<'a> Words<'a> {
    /// Moves to the start of the next word, if there is one.
    fn skip_space(&mut self) {
        let rest = self.rest.trim_start();
        if !rest.is_empty() {
            self.line += self.rest[..self.rest.len() - rest.len()].matches('\n').count();
        }
        self.rest = rest;
    }

    fn take_until(&mut self, ends: impl Fn(char) -> bool) -> Option<&'a str> {
        self.skip_space();
        let (word, rest) = self.rest.split_at(self.rest.find(ends).unwrap_or(self.rest.len()));
        self.rest = rest;
        Some(word).filter(|word| !word.is_empty())
    }

    fn next(&mut self) -> Option<&'a str> {
        self.take_until(char::is_whitespace)
    }

    fn error(&self, message: String) -> Error {
        File::Aux.error(self.line, message)
    }

    fn value<T>(
        &mut self,
        after: &str,
        expected: &str,
        read: impl Fn(&'a str) -> Option<T>,
    ) -> Result<T, Error> {
        let word = self.next();
        word.and_then(read).ok_or_else(|| {
            let found = word.map_or("the end of the file".to_string(), quoted);
            self.error(format!("expected {expected} after {}, found {found}", quoted(after)))
        })
    }

    /// Reads a value that the file may repeat but not change.
    fn once<T: Copy + PartialEq>(
        &mut self,
        keyword: &str,
        slot: &mut Option<T>,
        expected: &str,
        read: impl Fn(&str) -> Option<T>,
    ) -> Result<(), Error> {
        let value = self.value(keyword, expected, read)?;
        match slot.replace(value) {
            Some(earlier) if earlier != value => {
                Err(self.error(format!("{} contradicts an earlier line", quoted(keyword))))
            }
            _ => Ok(()),
        }
    }

    fn reference(
        &mut self,
        after: &str,
        may_be_index: bool,
        is_known: impl Fn(&str) -> bool,
    ) -> Result<Reference<'a>, Error> {
        self.skip_space();
        let start = self.rest;
        let mut word = self.value(after, "a name or an index", Some)?;
        // The eight characters of a name in fixed MPS hold up to four words.
        let mut ahead = self.clone();
        for _ in 1..4 {
            ahead.next();
            let longer = &start[..start.len() - ahead.rest.len()];
            if is_known(longer) {
                (word, *self) = (longer, ahead.clone());
            }
        }
        Ok(Reference { word, line: self.line, may_be_index })
    }

    /// Whether an entry comes next. A list may lack its end marker, and a column may be named `N`.
    fn list_goes_on(&self, full: bool, is_known: impl Fn(&str) -> bool) -> bool {
        self.clone().next().is_some_and(|word| {
            let looks_like_keyword = word.starts_with('@') || is_keyword(word);
            !looks_like_keyword || (!full && is_known(word))
        })
    }

    /// The rest of the line or else the next line, up to any keyword with an `@`.
    fn free_text(&mut self) -> Option<&'a str> {
        self.skip_space();
        let (start, line) = (self.rest, self.line);
        let mut ahead = self.clone();
        while ahead.next().is_some_and(|word| !word.starts_with('@')) && ahead.line == line {
            *self = ahead.clone();
        }
        Some(&start[..start.len() - self.rest.len()]).filter(|text| !text.is_empty())
    }
}
