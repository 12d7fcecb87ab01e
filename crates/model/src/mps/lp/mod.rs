//! The LP file: a single-level program in CPLEX's format, as CoinUtils, Gurobi, PuLP and Pyomo write it.

mod tokens;

use std::collections::HashMap;

use tokens::{Symbol, Tokens};

use super::program::{Comparison, Given, INFINITE_SIDE, Program, RowRole, infinite_from, settle_bounds};
use super::{Error, File, quoted};
use crate::limits::{NO_BOUND, ROWS, VARIABLES};
use crate::model::sort_terms;
use crate::scalar::Scalar;
use crate::{Kind, Level, Model, Row, Sense, Terms, Variable};

const MINIMIZE: &str = "min minimize minimise minimum";
const MAXIMIZE: &str = "max maximize maximise maximum";

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Rows,
    Bounds,
    Integers,
    Binaries,
    Unsupported(&'static str),
    End,
}

/// Whether a file that is known to be a program is in this format, and not in MPS.
pub fn starts(text: &str) -> bool {
    let first = Tokens::new(text).next;
    first.is(MINIMIZE) || first.is(MAXIMIZE) || text.trim_start().starts_with('\\')
}

/// Whether any file is. Model text that lacks its `leader` line also starts with an objective, but has no `End`.
pub fn is_whole(text: &str) -> bool {
    let has = |word: &str| text.lines().any(|line| line.trim().eq_ignore_ascii_case(word));
    starts(text) && has("end") && !has("leader")
}

pub fn parse(text: &str) -> Result<Program<'_>, Error> {
    let program = Program { model: Model::default(), columns: HashMap::new(), rows: HashMap::new() };
    let mut reader = Reader { tokens: Tokens::new(text), program, binaries: Vec::new() };
    reader.read()?;
    let Reader { mut program, binaries, .. } = reader;
    for column in binaries {
        let variable = &mut program.model.variables[column];
        (variable.lower, variable.upper) = (variable.lower.max(0.0), variable.upper.min(1.0));
    }
    // None of the conventions of MPS for missing bounds holds here.
    let given = vec![Given { any: true, lower: true }; program.columns.len()];
    settle_bounds(&mut program.model, &given).map_err(|message| File::Mps.error(None, message))?;
    Ok(program)
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    program: Program<'a>,
    binaries: Vec<usize>,
}

impl<'a> Reader<'a> {
    fn read(&mut self) -> Result<(), Error> {
        self.objective()?;
        let mut section = None;
        while section != Some(Section::End) {
            if self.tokens.next.symbol == Symbol::End {
                return Err(File::Mps.error(None, "there is no End line; the file may have been cut short"));
            }
            if let Some((next, after)) = self.header() {
                (section, self.tokens) = (Some(next), after);
                continue;
            }
            match section {
                Some(Section::Rows) => self.row()?,
                Some(Section::Bounds) => self.bound()?,
                Some(Section::Unsupported(what)) => {
                    return Err(self.error(format!("{what} are not supported")));
                }
                Some(_) => {
                    let column = self.column()?;
                    self.program.model.variables[column].kind = Kind::Integer;
                    self.binaries.extend((section == Some(Section::Binaries)).then_some(column));
                }
                None => return Err(self.expected("+, - or Subject To")),
            }
        }
        Ok(())
    }

    /// The section that starts here, and a cursor after its heading.
    fn header(&self) -> Option<(Section, Tokens<'a>)> {
        let mut after = self.tokens;
        if after.next.symbol != Symbol::Word || !after.next.starts_line {
            return None;
        }
        let word = after.take();
        let mut then = |second: &str| after.next.is(second).then(|| after.take()).is_some();
        let section = match () {
            _ if word.is("subject such") && then("to that") => Section::Rows,
            _ if word.is("st s.t. st. s.t") => Section::Rows,
            _ if word.is("bounds bound") => Section::Bounds,
            _ if word.is("general generals gen integer integers int") => Section::Integers,
            _ if word.is("binary binaries bin") => Section::Binaries,
            _ if word.is("semi semis") => Section::Unsupported("semi-continuous columns"),
            _ if word.is("sos") => Section::Unsupported("special ordered sets"),
            _ if word.is("lazy") && then("constraints") => Section::Unsupported("lazy rows"),
            _ if word.is("user") && then("cuts") => Section::Unsupported("user cuts"),
            _ if word.is("pwlobj") => Section::Unsupported("piecewise-linear objectives"),
            _ if word.is("end") => Section::End,
            _ => return None,
        };
        if word.is("semi") && after.second().is("continuous") {
            after.take();
            after.take();
        } else if section == Section::Integers && after.next.is("constraints") && !after.next.starts_line {
            after.take();
            return Some((Section::Unsupported("general constraints"), after));
        }
        // A row or a column may have a heading's name.
        let is_name = matches!(after.next.symbol, Symbol::Colon | Symbol::Compare(_))
            || (self.program.columns.contains_key(word.text) && word.is_indented);
        (!is_name).then_some((section, after))
    }

    fn objective(&mut self) -> Result<(), Error> {
        let sense = match self.tokens.next {
            word if word.is(MINIMIZE) => Sense::Minimize,
            word if word.is(MAXIMIZE) => Sense::Maximize,
            _ => return Err(self.expected("Minimize or Maximize")),
        };
        self.tokens.take();
        if self.tokens.next.symbol == Symbol::Colon {
            return Err(
                self.error("this is lp_solve's LP format; write the file in CPLEX's, or as MPS".into())
            );
        }
        let name = self.label();
        self.program.rows.extend(name.map(|name| (name, RowRole::Objective)));
        let (terms, constant) = self.sum()?;
        let leader = &mut self.program.model.leader;
        (leader.sense, leader.terms, leader.constant) = (sense, terms, constant);
        Ok(())
    }

    fn row(&mut self) -> Result<(), Error> {
        let (line, index, name) = (self.tokens.next.line, self.program.model.rows.len(), self.label());
        if index == ROWS {
            return Err(self.error(format!("there are more rows than the limit of {ROWS}")));
        }
        if let Some(name) = name
            && self.program.rows.insert(name, RowRole::Constraint(index)).is_some()
        {
            return Err(File::Mps.error(line, format!("two rows are named {}", quoted(name))));
        }
        let mut sides = Sides::default();
        self.leading_side(&mut sides, INFINITE_SIDE)?;
        let (terms, constant) = self.sum()?;
        self.trailing_side(&mut sides, INFINITE_SIDE)?;
        if self.tokens.next.symbol == Symbol::Arrow {
            return Err(self.error("indicator rows are not supported".into()));
        }
        if !self.tokens.next.starts_line && self.tokens.next.symbol != Symbol::End && !self.at_label() {
            return Err(self.expected("the end of the row, whose right side is one number"));
        }
        let shifted = |side| {
            if constant == 0.0 { side } else { infinite_from(INFINITE_SIDE, exact_sum(side, -constant)) }
        };
        let (lower, upper) =
            (sides.lower.map_or(f64::NEG_INFINITY, shifted), sides.upper.map_or(f64::INFINITY, shifted));
        if lower > upper || lower == f64::INFINITY || upper == f64::NEG_INFINITY {
            return Err(File::Mps.error(line, "no number lies between the sides of this row"));
        }
        let name = name.map(str::to_owned);
        self.program.model.rows.push(Row { name, level: Level::Leader, terms, lower, upper, line: None });
        Ok(())
    }

    fn bound(&mut self) -> Result<(), Error> {
        let mut sides = Sides::default();
        self.leading_side(&mut sides, NO_BOUND)?;
        let column = self.column()?;
        if self.tokens.next.is("free") && !self.tokens.next.starts_line {
            self.tokens.take();
            sides = Sides { lower: Some(f64::NEG_INFINITY), upper: Some(f64::INFINITY) };
        } else {
            self.trailing_side(&mut sides, NO_BOUND)?;
        }
        let variable = &mut self.program.model.variables[column];
        (variable.lower, variable.upper) =
            (sides.lower.unwrap_or(variable.lower), sides.upper.unwrap_or(variable.upper));
        Ok(())
    }

    /// The `2 <=` of `2 <= x + y <= 4`. In `0 >= -1`, which is a row with no terms, there is none.
    fn leading_side(&mut self, sides: &mut Sides, infinite: f64) -> Result<(), Error> {
        let mut ahead = self.tokens;
        let (Some(value), Symbol::Compare(comparison)) = (signed_number(&mut ahead), ahead.take().symbol)
        else {
            return Ok(());
        };
        let mut rest = ahead;
        if signed_number(&mut rest).is_some() && rest.next.starts_line {
            return Ok(());
        }
        self.tokens = ahead;
        let turned = match comparison {
            Comparison::AtMost => Comparison::AtLeast,
            Comparison::AtLeast => Comparison::AtMost,
            Comparison::Equal => Comparison::Equal,
        };
        sides.set(turned, infinite_from(infinite, value)).map_err(|message| self.error(message))
    }

    fn trailing_side(&mut self, sides: &mut Sides, infinite: f64) -> Result<(), Error> {
        let Symbol::Compare(comparison) = self.tokens.next.symbol else {
            return if sides.lower.or(sides.upper).is_some() {
                Ok(())
            } else {
                Err(self.expected("<=, >= or ="))
            };
        };
        let line = self.tokens.take().line;
        let value = signed_number(&mut self.tokens).ok_or_else(|| self.expected("a number"))?;
        sides
            .set(comparison, infinite_from(infinite, value))
            .map_err(|message| File::Mps.error(line, message))
    }

    /// The terms and the constant. It may be empty.
    fn sum(&mut self) -> Result<(Terms, f64), Error> {
        let (mut terms, mut constant, mut is_first) = (Terms::new(), 0.0, true);
        let line = self.tokens.next.line;
        loop {
            let sign = signs(&mut self.tokens);
            if self.tokens.next.symbol == Symbol::Quadratic {
                return Err(self.error("quadratic terms, * and ^ are not supported".into()));
            }
            if sign.is_none() && !is_first {
                break;
            }
            is_first = false;
            let size = (self.tokens.next.symbol == Symbol::Number).then(|| value(self.tokens.take().text));
            let coefficient = sign.unwrap_or(1.0) * size.unwrap_or(1.0);
            if self.tokens.next.symbol == Symbol::Word && self.header().is_none() && !self.at_label() {
                terms.push((self.column()?, coefficient));
            } else if size.is_some() {
                constant = exact_sum(constant, coefficient);
            } else if sign.is_some() {
                return Err(self.expected("a number or a column"));
            }
        }
        sort_terms(&mut terms);
        terms.dedup_by(|next, kept| (next.0 == kept.0).then(|| kept.1 = exact_sum(kept.1, next.1)).is_some());
        terms.retain(|&(_, coefficient)| coefficient != 0.0);
        if !(constant.abs() < INFINITE_SIDE && terms.iter().all(|term| term.1.is_finite())) {
            return Err(File::Mps.error(line, "a coefficient is not finite"));
        }
        Ok((terms, constant))
    }

    /// Columns are numbered as they first appear.
    fn column(&mut self) -> Result<usize, Error> {
        if self.tokens.next.symbol != Symbol::Word {
            return Err(self.expected("a column"));
        }
        let (name, count) = (self.tokens.next.text, self.program.columns.len());
        let column = *self.program.columns.entry(name).or_insert(count);
        if column == VARIABLES {
            return Err(self.error(format!("there are more columns than the limit of {VARIABLES}")));
        }
        if column == count {
            let (name, level, kind) = (name.to_owned(), Level::Leader, Kind::Real);
            self.program.model.variables.push(Variable {
                name,
                level,
                kind,
                lower: 0.0,
                upper: f64::INFINITY,
                line: None,
            });
        }
        self.tokens.take();
        Ok(column)
    }

    fn at_label(&self) -> bool {
        matches!(self.tokens.next.symbol, Symbol::Word | Symbol::Number)
            && self.tokens.second().symbol == Symbol::Colon
    }

    fn label(&mut self) -> Option<&'a str> {
        let name = self.at_label().then(|| self.tokens.take().text)?;
        self.tokens.eat(Symbol::Colon).then_some(name)
    }

    fn error(&self, message: String) -> Error {
        File::Mps.error(self.tokens.next.line, message)
    }

    fn expected(&self, what: &str) -> Error {
        let next = self.tokens.next;
        let found = if next.symbol == Symbol::End { "the end of the file".into() } else { quoted(next.text) };
        self.error(format!("expected {what}, found {found}"))
    }
}

/// What a row or a line of bounds has said so far.
#[derive(Default)]
struct Sides {
    lower: Option<f64>,
    upper: Option<f64>,
}

impl Sides {
    fn set(&mut self, comparison: Comparison, value: f64) -> Result<(), String> {
        let had_lower = comparison != Comparison::AtMost && self.lower.replace(value).is_some();
        let had_upper = comparison != Comparison::AtLeast && self.upper.replace(value).is_some();
        if had_lower || had_upper {
            Err("two comparisons must both be <= or both be >=".into())
        } else {
            Ok(())
        }
    }
}

/// 1 or −1, if there is any sign.
fn signs(tokens: &mut Tokens) -> Option<f64> {
    let mut sign = None;
    while matches!(tokens.next.symbol, Symbol::Plus | Symbol::Minus) {
        sign = Some(sign.unwrap_or(1.0) * if tokens.take().symbol == Symbol::Minus { -1.0 } else { 1.0 });
    }
    sign
}

fn signed_number(tokens: &mut Tokens) -> Option<f64> {
    let sign = signs(tokens).unwrap_or(1.0);
    let size = match tokens.next {
        token if token.symbol == Symbol::Number => value(token.text),
        token if token.is("inf infinity") => f64::INFINITY,
        _ => return None,
    };
    tokens.take();
    Some(sign * size + 0.0)
}

fn value(digits: &str) -> f64 {
    digits.replace('−', "-").parse().unwrap_or(f64::INFINITY)
}

/// Of two numbers as they were written: 0.1 + 0.2 is 0.3.
fn exact_sum(a: f64, b: f64) -> f64 {
    if !(a + b).is_finite() {
        return a + b;
    }
    (&Scalar::from_value(a) + &Scalar::from_value(b)).value()
}
