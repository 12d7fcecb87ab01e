//! The MPS file: a single-level program.

mod conventions;
mod layout;

use std::collections::HashMap;

pub use conventions::{Comparison, Given, settle_bounds};
use conventions::{Sides, settle_terms};
pub use layout::is_section;
use layout::{Section, fixed_fields};

use super::{Error, File, number, quoted, some_of};
use crate::{
    Kind, Level, Model, Row, Sense, Variable,
    limits::{NO_BOUND, ROWS, VARIABLES},
};

/// A right-hand side or range of this size stands for infinity.
pub const INFINITE_SIDE: f64 = 1e30;

/// An MPS or LP file as a model in which everything is the leader's, with the file's own names and order.
pub struct Program<'a> {
    pub model: Model,
    pub columns: HashMap<&'a str, usize>,
    pub rows: HashMap<&'a str, RowRole>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum RowRole {
    Objective,
    /// A further row of type `N`. Like MibS, we neither keep nor count it.
    Free,
    Constraint(usize),
}

/// Reads the free layout, or else the fixed one, whose names may hold spaces.
pub fn parse(text: &str) -> Result<Program<'_>, Error> {
    Reader::new(Layout::Free).read(text).or_else(|free| {
        Reader::new(Layout::Fixed).read(text).map_err(|fixed| {
            // The layout that got further is the file's. An error with no line comes after the last.
            let reach = |error: &Error| error.line.unwrap_or(usize::MAX);
            if reach(&fixed) > reach(&free) { fixed } else { free }
        })
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Free,
    Fixed,
}

struct Reader<'a> {
    layout: Layout,
    program: Program<'a>,
    sides: Vec<Sides>,
    given: Vec<Given>,
    objective_name: Option<&'a str>,
    has_objective: bool,
    has_sense: bool,
    /// What a comment `*SENSE:Maximize` says, as PuLP writes it.
    remarked_sense: Option<Sense>,
    constant: Option<f64>,
    free_rows: Vec<String>,
    between_markers: bool,
    last_column: Option<&'a str>,
    /// The name of the current section's set of values.
    set: Option<&'a str>,
}

impl<'a> Reader<'a> {
    fn new(layout: Layout) -> Self {
        Reader {
            layout,
            program: Program { model: Model::default(), columns: HashMap::new(), rows: HashMap::new() },
            sides: Vec::new(),
            given: Vec::new(),
            objective_name: None,
            has_objective: false,
            has_sense: false,
            remarked_sense: None,
            constant: None,
            free_rows: Vec::new(),
            between_markers: false,
            last_column: None,
            set: None,
        }
    }

    fn read(mut self, text: &'a str) -> Result<Program<'a>, Error> {
        let mut section = None;
        for (index, line) in text.lines().enumerate() {
            if let Some((word, rest)) = line.strip_prefix('*').and_then(|remark| remark.split_once(':'))
                && word == "SENSE"
            {
                self.remarked_sense = sense(rest.trim());
            }
            if line.starts_with('*') || line.trim().is_empty() {
                continue;
            }
            let at_line = |message| File::Mps.error(index + 1, message);
            if section == Some(Section::End) {
                // Some writers put a quadratic part in a second block.
                if line.split_whitespace().next().is_some_and(is_section) {
                    return Err(at_line("a further section follows ENDATA".to_string()));
                }
            } else if let Some(next) = self.header(line, section).map_err(at_line)? {
                section = Some(next);
                self.set = None;
            } else {
                self.data(line, section).map_err(at_line)?;
            }
        }
        match section {
            Some(Section::End) => self.finish(),
            Some(_) => Err("there is no ENDATA line; the file may have been cut short".to_string()),
            None => Err("it is empty".to_string()),
        }
        .map_err(|message| File::Mps.error(None, message))
    }

    /// The section that this line starts, if any.
    fn header(&mut self, line: &'a str, current: Option<Section>) -> Result<Option<Section>, String> {
        let (word, rest) = line.trim().split_once(char::is_whitespace).unwrap_or((line.trim(), ""));
        let rest = rest.trim();
        let in_preamble =
            matches!(current, None | Some(Section::Name | Section::Sense | Section::ObjectiveName));
        let at_margin = !line.starts_with(char::is_whitespace);
        let Some(section) = Section::named(word) else {
            return match current {
                None => Err(format!("expected NAME or ROWS, found {}; is this an MPS file?", quoted(word))),
                Some(Section::Sense | Section::ObjectiveName) => Ok(None),
                _ if at_margin && rest.is_empty() => Err(format!("unknown section {}", quoted(word))),
                _ => Ok(None),
            };
        };
        // A data line may start with a section's name, as in `RHS r1 4`.
        let one_word = !rest.contains(char::is_whitespace);
        match section {
            Section::Unsupported(what) if rest.is_empty() || (at_margin && !self.knows(word)) => {
                return Err(format!("{what} (section {}) are not supported", word.to_ascii_uppercase()));
            }
            _ if rest.is_empty() => {}
            Section::Name if in_preamble => self.program.model.title = Some(rest.to_string()),
            Section::Sense | Section::ObjectiveName if one_word => self.data(rest, Some(section))?,
            _ => return Ok(None),
        }
        Ok(Some(section))
    }

    fn knows(&self, name: &str) -> bool {
        self.program.columns.contains_key(name) || self.program.rows.contains_key(name)
    }

    fn data(&mut self, line: &'a str, section: Option<Section>) -> Result<(), String> {
        match section {
            Some(Section::Sense) => {
                self.has_sense = true;
                self.program.model.leader.sense = sense(line.trim())
                    .ok_or_else(|| format!("OBJSENSE is MIN or MAX, not {}", quoted(line.trim())))?;
                Ok(())
            }
            Some(Section::ObjectiveName) if self.has_objective => Err("OBJNAME must come before ROWS".into()),
            Some(Section::ObjectiveName) => {
                self.objective_name = Some(line.trim());
                Ok(())
            }
            Some(Section::Rows) => self.row(&self.fields(line)?),
            Some(Section::Columns) if line.contains("'MARKER'") => self.marker(line),
            Some(Section::Columns) => self.column(&self.fields(line)?),
            Some(section @ (Section::Rhs | Section::Ranges)) => self.side(&self.fields(line)?, section),
            Some(Section::Bounds) => self.bound(&self.fields(line)?),
            _ => Err(format!("expected ROWS, found {}", quoted(line.trim()))),
        }
    }

    /// The fields that are not blank, up to a `$` comment.
    fn fields(&self, line: &'a str) -> Result<Vec<&'a str>, String> {
        let fields = match self.layout {
            // No line has seven fields, so that many are enough for an error.
            Layout::Free => line.split_whitespace().take(7).collect(),
            Layout::Fixed => fixed_fields(line).ok_or("the fields are not in the columns of fixed MPS")?,
        };
        let is_comment =
            |&(index, field): &(usize, &str)| index >= 2 && field.starts_with('$') && !self.knows(field);
        Ok(fields
            .into_iter()
            .enumerate()
            .take_while(|field| !is_comment(field))
            .map(|(_, field)| field)
            .collect())
    }

    fn row(&mut self, fields: &[&'a str]) -> Result<(), String> {
        let &[kind, name] = fields else {
            return Err("a line of ROWS holds a type (N, L, G or E) and a name".into());
        };
        let comparison = match kind.to_ascii_uppercase().as_str() {
            "N" => None,
            "L" => Some(Comparison::AtMost),
            "G" => Some(Comparison::AtLeast),
            "E" => Some(Comparison::Equal),
            _ => return Err(format!("unknown row type {}; expected N, L, G or E", quoted(kind))),
        };
        if self.sides.len() + self.free_rows.len() >= ROWS {
            return Err(format!("there are more rows than the limit of {ROWS}"));
        }
        let role = if let Some(comparison) = comparison {
            self.sides.push(Sides { comparison, rhs: None, range: None });
            self.program.model.rows.push(Row {
                name: Some(name.to_string()),
                level: Level::Leader,
                terms: Vec::new(),
                lower: f64::NEG_INFINITY,
                upper: f64::INFINITY,
                line: None,
            });
            RowRole::Constraint(self.sides.len() - 1)
        } else if !self.has_objective && self.objective_name.is_none_or(|wanted| wanted == name) {
            self.has_objective = true;
            RowRole::Objective
        } else {
            self.free_rows.push(quoted(name));
            RowRole::Free
        };
        match self.program.rows.insert(name, role) {
            Some(_) => Err(format!("two rows are named {}", quoted(name))),
            None => Ok(()),
        }
    }

    fn marker(&mut self, line: &str) -> Result<(), String> {
        let kind = line.split("'MARKER'").last().and_then(|rest| rest.split_whitespace().next());
        self.between_markers = match kind.unwrap_or("").trim_matches('\'') {
            "INTORG" => true,
            "INTEND" => false,
            "SOSORG" | "SOSEND" => {
                return Err("special ordered sets (marker SOSORG) are not supported".into());
            }
            other => return Err(format!("unknown marker {}; expected 'INTORG' or 'INTEND'", quoted(other))),
        };
        Ok(())
    }

    fn column(&mut self, fields: &[&'a str]) -> Result<(), String> {
        let (name, entries) = match (fields, self.last_column) {
            ([name, entries @ ..], _) if matches!(entries.len(), 2 | 4) => (*name, entries),
            // In fixed MPS a blank name repeats the one above.
            ([row, _] | [row, _, _, _], Some(name))
                if self.layout == Layout::Fixed && self.program.rows.contains_key(row) =>
            {
                (name, fields)
            }
            _ => {
                return Err(
                    "a line of COLUMNS holds a column, then one or two pairs of a row and a number".into()
                );
            }
        };
        self.last_column = Some(name);
        let count = self.given.len();
        let column = *self.program.columns.entry(name).or_insert(count);
        if column == count {
            if count == VARIABLES {
                return Err(format!("there are more columns than the limit of {VARIABLES}"));
            }
            self.given.push(Given::default());
            self.program.model.variables.push(Variable {
                name: name.to_string(),
                level: Level::Leader,
                kind: if self.between_markers { Kind::Integer } else { Kind::Real },
                lower: 0.0,
                upper: f64::INFINITY,
                line: None,
            });
        }
        for entry in entries.chunks(2) {
            let (role, value) = self.entry(entry)?;
            if value.is_infinite() {
                return Err(format!("the coefficient {} is not finite", quoted(entry[1])));
            }
            match role {
                RowRole::Objective => self.program.model.leader.terms.push((column, value)),
                RowRole::Constraint(row) => self.program.model.rows[row].terms.push((column, value)),
                RowRole::Free => {}
            }
        }
        Ok(())
    }

    /// A row's name and a number.
    fn entry(&self, pair: &[&str]) -> Result<(RowRole, f64), String> {
        let role =
            self.program.rows.get(pair[0]).ok_or_else(|| format!("unknown row {}", quoted(pair[0])))?;
        Ok((*role, expect_number(pair[1])?))
    }

    fn enter_set(&mut self, name: &'a str, section: &str) -> Result<(), String> {
        match self.set.replace(name) {
            Some(first) if first != name => Err(format!(
                "{section} holds a second set, {}, beside {}; keep only one",
                quoted(name),
                quoted(first)
            )),
            _ => Ok(()),
        }
    }

    fn side(&mut self, fields: &[&'a str], section: Section) -> Result<(), String> {
        let title = if section == Section::Rhs { "RHS" } else { "RANGES" };
        let entries = match fields.len() {
            2 | 4 => fields,
            3 | 5 => {
                self.enter_set(fields[0], title)?;
                &fields[1..]
            }
            _ => {
                return Err(format!(
                    "a line of {title} holds a set, then one or two pairs of a row and a number"
                ));
            }
        };
        for entry in entries.chunks(2) {
            let (role, value) = self.entry(entry)?;
            let value = infinite_from(INFINITE_SIDE, value);
            let slot = match (role, section) {
                (RowRole::Constraint(row), Section::Rhs) => &mut self.sides[row].rhs,
                (RowRole::Constraint(row), _) => &mut self.sides[row].range,
                (RowRole::Objective, Section::Rhs) if value.is_finite() => &mut self.constant,
                (RowRole::Objective, Section::Rhs) => {
                    return Err("the objective's constant is not finite".into());
                }
                (RowRole::Objective, _) => return Err("the objective cannot have a range".into()),
                (RowRole::Free, _) => continue,
            };
            if slot.replace(value).is_some() {
                return Err(format!("{title} gives row {} twice", quoted(entry[0])));
            }
        }
        Ok(())
    }

    fn bound(&mut self, fields: &[&'a str]) -> Result<(), String> {
        let kind = fields.first().map_or(String::new(), |kind| kind.to_ascii_uppercase());
        let needs_value = match kind.as_str() {
            "UP" | "LO" | "FX" | "UI" | "LI" => true,
            "FR" | "MI" | "PL" | "BV" => false,
            "SC" => return Err("semi-continuous columns (bound type SC) are not supported".into()),
            "SI" => return Err("semi-integer columns (bound type SI) are not supported".into()),
            _ => return Err(format!("unknown bound type {}", quoted(&kind))),
        };
        let is_column = |name| self.program.columns.contains_key(name);
        let (set, name, value) = match fields[1..] {
            [set, name, value] => (Some(set), name, Some(value)),
            [name, value] if number(value).is_some() && (needs_value || !is_column(value)) => {
                (None, name, Some(value))
            }
            [set, name] if !needs_value => (Some(set), name, None),
            [name] if !needs_value => (None, name, None),
            _ => return Err("a line of BOUNDS holds a type, a set, a column and a number".into()),
        };
        let &column =
            self.program.columns.get(name).ok_or_else(|| format!("unknown column {}", quoted(name)))?;
        if let Some(set) = set {
            self.enter_set(set, "BOUNDS")?;
        }
        let value = infinite_from(NO_BOUND, value.map_or(Ok(0.0), expect_number)?);
        let variable = &mut self.program.model.variables[column];
        match kind.as_str() {
            "UP" | "UI" => variable.upper = value,
            "LO" | "LI" => variable.lower = value,
            "FX" => (variable.lower, variable.upper) = (value, value),
            "FR" => (variable.lower, variable.upper) = (f64::NEG_INFINITY, f64::INFINITY),
            "MI" => variable.lower = f64::NEG_INFINITY,
            "PL" => variable.upper = f64::INFINITY,
            _ => (variable.lower, variable.upper) = (0.0, 1.0),
        }
        if matches!(kind.as_str(), "UI" | "LI" | "BV") {
            variable.kind = Kind::Integer;
        }
        self.given[column].any = true;
        self.given[column].lower |= !matches!(kind.as_str(), "UP" | "UI" | "PL");
        Ok(())
    }

    fn finish(mut self) -> Result<Program<'a>, String> {
        if let Some(name) = self.objective_name.filter(|_| !self.has_objective) {
            return Err(format!("OBJNAME names {}, which is not a row of type N", quoted(name)));
        }
        let model = &mut self.program.model;
        if self.remarked_sense == Some(Sense::Maximize) && !self.has_sense {
            model.leader.sense = Sense::Maximize;
            model.notes.push(
                "The leader maximizes, as the comment *SENSE:Maximize says. MibS ignores that comment, and minimizes.".into(),
            );
        }
        if !self.free_rows.is_empty() {
            let rows = some_of(&self.free_rows);
            model.notes.push(format!("Rows of type N beside the objective were left out: {rows}."));
        }
        model.leader.constant = 0.0 - self.constant.unwrap_or(0.0);
        settle_terms(&mut model.leader.terms, "the objective", &model.variables)?;
        for (row, sides) in model.rows.iter_mut().zip(&self.sides) {
            let name = format!("row {}", quoted(row.name.as_deref().unwrap_or("")));
            settle_terms(&mut row.terms, &name, &model.variables)?;
            (row.lower, row.upper) = sides.interval();
            if !(row.lower < f64::INFINITY && row.upper > f64::NEG_INFINITY) {
                return Err(format!("{name} has an infinite right-hand side that nothing can meet"));
            }
        }
        settle_bounds(model, &self.given)?;
        Ok(self.program)
    }
}

/// `MIN` or `MAX`, also spelled out.
pub fn sense(word: &str) -> Option<Sense> {
    match word.to_ascii_uppercase().as_str() {
        "MIN" | "MINIMIZE" | "MINIMISE" => Some(Sense::Minimize),
        "MAX" | "MAXIMIZE" | "MAXIMISE" => Some(Sense::Maximize),
        _ => None,
    }
}

fn expect_number(word: &str) -> Result<f64, String> {
    number(word).ok_or_else(|| format!("expected a number, found {}", quoted(word)))
}

pub fn infinite_from(size: f64, value: f64) -> f64 {
    if value.abs() >= size { f64::INFINITY.copysign(value) } else { value }
}
