//! A model as text that reads back to the same model.

use std::fmt::{self, Display, Formatter};

use super::lexer::is_name;
use crate::format::{fraction, scientific, signed_terms};
use crate::naming::respell;
use crate::{Kind, Level, Model, Objective, Row, Sense, Variable};

/// Long sums and lists continue on a new line after this many characters.
const WIDTH: usize = 100;

/// Writes numbers and sums so that they read back exactly, among one model's names.
pub(crate) struct Printer<'a> {
    model: &'a Model,
    /// Off if a name such as `e` or `e1` would make `2e1` ambiguous.
    exponents: bool,
}

impl<'a> Printer<'a> {
    pub fn new(model: &'a Model) -> Printer<'a> {
        let mut names = model.variables.iter().map(|v| &v.name).chain(model.params.iter().map(|p| &p.name));
        let like_exponent = |name: &String| {
            name.strip_prefix(['e', 'E']).is_some_and(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()))
        };
        Printer { model, exponents: !names.any(like_exponent) }
    }

    pub fn number(&self, value: f64) -> String {
        let decimal = if self.exponents && scientific(value) {
            format!("{value:e}")
        } else {
            (value + 0.0).to_string()
        };
        match fraction(value, 0.0) {
            Some((numerator, denominator)) if decimal.len() > 12 => format!("{numerator}/{denominator}"),
            _ => decimal,
        }
    }

    /// The pieces of a sum, each with the operator that follows it, so that a line can end after any.
    pub fn summands(&self, terms: &[(usize, f64)], constant: f64) -> Vec<String> {
        signed_terms(self.model, terms, constant, "-", |value| self.number(value))
    }

    fn declarations(&self, f: &mut Formatter, variables: &[Variable]) -> fmt::Result {
        for group in variables.chunk_by(|a, b| (a.kind, a.lower, a.upper) == (b.kind, b.lower, b.upper)) {
            let Variable { kind, lower, upper, .. } = group[0];
            let (keyword, default_upper) = match kind {
                Kind::Real => ("real", f64::INFINITY),
                Kind::Integer => ("integer", f64::INFINITY),
                Kind::Binary => ("binary", 1.0),
            };
            let mut names: Vec<_> = group.iter().map(|variable| format!("{},", variable.name)).collect();
            names.last_mut().map(String::pop);
            let range =
                if (lower, upper) == (0.0, default_upper) { String::new() } else { self.range(lower, upper) };
            wrap(f, 2, &format!("{keyword} "), &names, &range)?;
        }
        Ok(())
    }

    fn range(&self, lower: f64, upper: f64) -> String {
        format!(" in [{}, {}]", self.number(lower), self.number(upper))
    }

    fn objective(&self, f: &mut Formatter, objective: &Objective) -> fmt::Result {
        let keyword = if objective.sense == Sense::Minimize { "minimize " } else { "maximize " };
        wrap(f, 2, keyword, &self.summands(&objective.terms, objective.constant), "")
    }

    /// What stands before and after a row's sum.
    pub fn sides(&self, lower: f64, upper: f64) -> (String, String) {
        if lower == upper {
            (String::new(), format!(" = {}", self.number(upper)))
        } else if lower == f64::NEG_INFINITY {
            (String::new(), format!(" <= {}", self.number(upper)))
        } else if upper == f64::INFINITY {
            (String::new(), format!(" >= {}", self.number(lower)))
        } else {
            (format!("{} <= ", self.number(lower)), format!(" <= {}", self.number(upper)))
        }
    }

    fn row(&self, f: &mut Formatter, row: &Row) -> fmt::Result {
        let name = row.name.as_ref().map_or(String::new(), |name| format!("{name}: "));
        let (before, after) = self.sides(row.lower, row.upper);
        wrap(f, 4, &(name + &before), &self.summands(&row.terms, 0.0), &after)
    }

    fn preamble(&self, f: &mut Formatter) -> fmt::Result {
        let Model { title, notes, params, .. } = self.model;
        for (keyword, text) in
            title.iter().map(|text| ("title", text)).chain(notes.iter().map(|text| ("note", text)))
        {
            let text = text.replace('\\', "\\\\").replace('"', "\\\"").replace(['\n', '\r'], " ");
            writeln!(f, "{keyword} \"{text}\"")?;
        }
        for param in params {
            let range = param.range.map_or(String::new(), |(lower, upper)| self.range(lower, upper));
            writeln!(f, "param {} = {}{range}", param.name, self.number(param.value))?;
        }
        if title.is_some() || !notes.is_empty() || !params.is_empty() {
            writeln!(f)?;
        }
        Ok(())
    }
}

fn wrap(f: &mut Formatter, indent: usize, before: &str, pieces: &[String], after: &str) -> fmt::Result {
    write!(f, "{:indent$}{before}", "")?;
    let mut column = indent + before.chars().count();
    for (index, piece) in pieces.iter().enumerate() {
        let width = piece.chars().count();
        if index > 0 && column + width >= WIDTH {
            column = indent + 2;
            write!(f, "\n{:column$}", "")?;
        } else if index > 0 {
            column += 1;
            f.write_str(" ")?;
        }
        f.write_str(piece)?;
        column += width;
    }
    writeln!(f, "{after}")
}

/// Model text that [`parse`](crate::parse) reads back to the same model, line numbers apart.
///
/// Variables and rows keep their order, so a level gets several blocks if the levels are interleaved.
/// Loops are written out, and `x[1,2]` becomes `x_1_2`.
impl Display for Model {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let mut names = self
            .variables
            .iter()
            .map(|variable| &variable.name)
            .chain(self.rows.iter().flat_map(|row| &row.name));
        if !names.all(|name| is_name(name)) {
            let mut model = self.clone();
            respell(&mut model);
            return model.fmt(f);
        }
        let printer = Printer::new(self);
        printer.preamble(f)?;
        let (mut variables, mut rows) = (&self.variables[..], &self.rows[..]);
        let mut levels = [(Level::Leader, &self.leader), (Level::Follower, &self.follower)];
        if variables.first().is_some_and(|first| first.level == Level::Follower)
            && variables.iter().any(|variable| variable.level == Level::Leader)
        {
            levels.reverse();
        }
        for (block, (level, objective)) in levels.into_iter().cycle().enumerate() {
            if block >= 2 && variables.is_empty() && rows.is_empty() {
                break;
            }
            let (own_variables, own_rows);
            (own_variables, variables) =
                variables.split_at(variables.iter().take_while(|v| v.level == level).count());
            (own_rows, rows) = rows.split_at(rows.iter().take_while(|row| row.level == level).count());
            writeln!(f, "{}{}", if block > 0 { "\n" } else { "" }, level.name())?;
            printer.declarations(f, own_variables)?;
            if block < 2 {
                printer.objective(f, objective)?;
            }
            if !own_rows.is_empty() {
                writeln!(f, "  subject to")?;
            }
            own_rows.iter().try_for_each(|row| printer.row(f, row))?;
        }
        Ok(())
    }
}
