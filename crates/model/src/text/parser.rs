//! The second pass: params, bounds, objectives and rows.

use std::collections::HashMap;
use std::ops::Range;

use super::advice;
use super::error::{Fault, ParseError, excerpt};
use super::expression::{Linear, Scope, finite};
use super::lexer::{Comparison, Keyword, Lexer, Symbol, Token};
use super::outline::{Names, Outline, Role, Statement, finish, level_name, outline};
use super::scalar::Scalar;
use crate::{Kind, Level, Model, Objective, Param, Row, Sense, Variable, limits};

/// Reads a model from its text.
///
/// ```
/// let model = inducible_model::parse("leader\n integer x in [0, 8]\n maximize x/2")?;
/// assert_eq!(model.leader.terms, [(0, 0.5)]);
/// # Ok::<(), inducible_model::ParseError>(())
/// ```
pub fn parse(text: &str) -> Result<Model, ParseError> {
    Document::read(text).map(|document| document.model)
}

/// Reads a program from its text.
pub fn read(text: &str) -> Result<crate::Program, crate::Mistakes> {
    Ok(parse(text)?.into())
}

/// A model, with what it takes to find each part in the text again.
pub(crate) struct Document<'a> {
    pub text: &'a str,
    pub model: Model,
    pub statements: Vec<Statement>,
    pub names: Names<'a>,
    pub params: Vec<Scalar>,
}

impl<'a> Document<'a> {
    pub fn read(text: &'a str) -> Result<Document<'a>, ParseError> {
        Document::build(text).map_err(|fault| fault.locate(text))
    }

    fn build(text: &'a str) -> Result<Document<'a>, Fault> {
        if text.len() > limits::TEXT_BYTES {
            return Err(advice::too_many(0..0, "MB of text", limits::TEXT_BYTES >> 20));
        }
        let Outline { mut model, names, statements } = outline(text)?;
        let mut params = Vec::new();
        for statement in &statements {
            let mut lexer = statement.lexer(text);
            match statement.role {
                // A misspelt keyword leaves names undeclared, so it has to be reported before they are.
                Role::Row => advice::check_opening(lexer, &names)?,
                Role::Param(index) => {
                    let scope = Scope { names: &names, params: &params };
                    params.push(param(&mut lexer, scope, &mut model.params[index])?);
                }
                _ => {}
            }
        }
        let scope = Scope { names: &names, params: &params };
        let mut row_lines = HashMap::new();
        for statement in &statements {
            let lexer = &mut statement.lexer(text);
            match &statement.role {
                Role::Declaration(declared) => bounds(lexer, scope, &mut model.variables[declared.clone()])?,
                &Role::Objective(sense) => objective(lexer, scope, statement, sense, &mut model)?,
                Role::Row => {
                    let chain = Chain::read(lexer, scope)?;
                    let name = chain.name.map(|token| (token, lexer.source(token)));
                    if let Some((token, name)) = name
                        && let Some(line) = row_lines.insert(name, statement.line)
                    {
                        return Err(Fault::new(
                            token.span(),
                            format!("two rows are named {}", excerpt(name)),
                        )
                        .help(format!("The other is on line {line}. Rename one, or leave its name out.")));
                    }
                    chain.add_rows(name.map(|(_, name)| name.to_owned()), statement, &mut model.rows)?;
                }
                _ => {}
            }
        }
        check_complete(&model, &statements)?;
        Ok(Document { text, model, statements, names, params })
    }

    pub fn scope(&self) -> Scope<'_> {
        Scope { names: &self.names, params: &self.params }
    }
}

impl Statement {
    /// A cursor at the part that the first pass left unread.
    pub fn lexer<'a>(&self, text: &'a str) -> Lexer<'a> {
        Lexer::at(&text[..self.span.end], self.body)
    }
}

fn check_complete(model: &Model, statements: &[Statement]) -> Result<(), Fault> {
    let header = |level| statements.iter().find(|s| matches!(s.role, Role::Header) && s.level == level);
    if header(Level::Leader).is_none() {
        let follower = header(Level::Follower);
        let message = if follower.is_some() { "the model has no leader" } else { "there is no model yet" };
        return Err(Fault::new(follower.map_or(0..0, |header| header.span.clone()), message).help(
            "Write “leader” on a line of its own, and under it the leader's variables, objective and rows.",
        ));
    }
    let follower_decides = model.variables_of(Level::Follower).next().is_some();
    for (level, objective, needed) in
        [(Level::Leader, &model.leader, true), (Level::Follower, &model.follower, follower_decides)]
    {
        if let (None, true, Some(header)) = (objective.line, needed, header(level)) {
            return Err(Fault::new(
                header.span.clone(),
                format!("the {} has no objective", level_name(level)),
            )
            .help(
                "Add a line that starts with minimize or maximize. If any choice will do, write minimize 0.",
            ));
        }
    }
    Ok(())
}

fn constant(side: &Linear, what: &str) -> Result<f64, Fault> {
    if side.terms.is_empty() {
        return Ok(side.constant.value());
    }
    Err(Fault::new(side.span.clone(), format!("{what} cannot depend on a variable"))
        .help("Use numbers and params here. A relation between variables is a row, such as y <= 2x."))
}

fn param(lexer: &mut Lexer, scope: Scope, param: &mut Param) -> Result<Scalar, Fault> {
    let name = excerpt(&param.name);
    if !lexer.eat(Symbol::Compare(Comparison::Equal)) {
        return Err(Fault::new(lexer.token.span(), "a param needs = and a value")
            .help(format!("Write param {name} = 10, or for a slider param {name} = 10 in [0, 20].")));
    }
    let value = scope.expression(lexer)?;
    param.value = constant(&value, "a param")?;
    if let Some((lower, upper, span)) = interval(lexer, scope)? {
        if !(lower.is_finite() && upper.is_finite()) {
            return Err(Fault::new(span, "a slider needs two finite ends")
                .help("For no slider, leave the range out."));
        }
        if !(lower..=upper).contains(&param.value) {
            return Err(Fault::new(value.span, format!("the value of {name} is outside its range"))
                .help("Change the value, or widen the range."));
        }
        param.range = Some((lower, upper));
    }
    finish(lexer)?;
    Ok(value.constant)
}

/// Reads `in [lower, upper]`, if it is there.
fn interval(lexer: &mut Lexer, scope: Scope) -> Result<Option<(f64, f64, Range<usize>)>, Fault> {
    if !lexer.eat(Symbol::Keyword(Keyword::In)) {
        return Ok(None);
    }
    let whole = *lexer;
    let opening = lexer.advance();
    if !matches!(opening.symbol, Symbol::OpenSquare | Symbol::Open) {
        return Err(advice::malformed_interval(whole, opening));
    }
    let lower = constant(&scope.side(lexer)?, "a bound")?;
    if !lexer.eat(Symbol::Comma) {
        return Err(advice::malformed_interval(whole, lexer.token));
    }
    let upper = constant(&scope.side(lexer)?, "a bound")?;
    let closing = lexer.advance();
    if !matches!(closing.symbol, Symbol::CloseSquare | Symbol::Close) {
        return Err(advice::malformed_interval(whole, closing));
    }
    for (bracket, end) in [(opening, lower), (closing, upper)] {
        if matches!(bracket.symbol, Symbol::Open | Symbol::Close) && end.is_finite() {
            return Err(Fault::new(bracket.span(), "a range includes its ends, so it cannot be open")
                .help("Use square brackets, as in [0, 10]."));
        }
    }
    let span = opening.start..closing.end;
    if lower > upper {
        return Err(
            Fault::new(span, "the lower bound is above the upper").help("Write the smaller number first.")
        );
    }
    Ok(Some((lower, upper, span)))
}

fn bounds(lexer: &mut Lexer, scope: Scope, variables: &mut [Variable]) -> Result<(), Fault> {
    if let Some((lower, upper, span)) = interval(lexer, scope)? {
        if lower >= limits::NO_BOUND || upper <= -limits::NO_BOUND {
            return Err(Fault::new(span, "this range holds no finite number")
                .help("A bound of size 1e15 or more counts as infinite. For no bounds, write [-inf, inf]."));
        }
        if variables[0].kind == Kind::Binary && (lower < 0.0 || upper > 1.0) {
            return Err(
                Fault::new(span, "a binary variable is 0 or 1").help("For this range, declare it integer.")
            );
        }
        for variable in variables {
            variable.lower = if lower <= -limits::NO_BOUND { f64::NEG_INFINITY } else { lower };
            variable.upper = if upper >= limits::NO_BOUND { f64::INFINITY } else { upper };
        }
        if lexer.token.symbol == Symbol::Comma {
            return Err(Fault::new(lexer.token.span(), "a declaration has one range, for all of its names")
                .help("Declare variables with other bounds on a line of their own."));
        }
    }
    finish(lexer)
}

fn objective(
    lexer: &mut Lexer,
    scope: Scope,
    statement: &Statement,
    sense: Sense,
    model: &mut Model,
) -> Result<(), Fault> {
    let keyword = Lexer::at(lexer.text, statement.span.start).token.span();
    let slot = match statement.level {
        Level::Leader => &mut model.leader,
        Level::Follower => &mut model.follower,
    };
    if let Some(line) = slot.line {
        let fix = match statement.level {
            Level::Leader => "If this one is the follower's, put a line “follower” above it.",
            Level::Follower => "Keep one, or add them up with weights.",
        };
        return Err(Fault::new(
            keyword,
            format!("the {} already has an objective", level_name(statement.level)),
        )
        .help(format!("It is on line {line}. {fix}")));
    }
    advice::check_objective(*lexer, keyword, scope.names)?;
    let linear = scope.expression(lexer)?;
    if let Symbol::Compare(_) = lexer.token.symbol {
        return Err(Fault::new(lexer.token.span(), "an objective has no comparison").help(
            "Put each row on a line of its own. A line that ends in an operator runs on into the next.",
        ));
    }
    finish(lexer)?;
    let terms = linear.rounded_terms()?;
    *slot = Objective { sense, terms, constant: linear.constant.value(), line: Some(statement.line) };
    Ok(())
}

/// A row as typed: two or three sides, with a comparison between neighbours.
pub(crate) struct Chain {
    pub name: Option<Token>,
    pub sides: Vec<Linear>,
    pub comparisons: Vec<Comparison>,
}

impl Chain {
    pub fn read(lexer: &mut Lexer, scope: Scope) -> Result<Chain, Fault> {
        let mut name = None;
        if lexer.token.symbol == Symbol::Name && lexer.peek().symbol == Symbol::Colon {
            name = Some(lexer.advance());
            lexer.advance();
        }
        let whole = *lexer;
        let mut chain = Chain { name, sides: vec![scope.side(lexer)?], comparisons: Vec::new() };
        while let Symbol::Compare(comparison) = lexer.token.symbol {
            let token = lexer.advance();
            match chain.comparisons[..] {
                [] => {}
                [first] if first == comparison && first != Comparison::Equal => {}
                [_] => {
                    return Err(Fault::new(
                        token.span(),
                        "the two comparisons of a row must both be <= or both be >=",
                    )
                    .help("Write two rows, or a range such as 0 <= x + y <= 4."));
                }
                _ => {
                    return Err(
                        Fault::new(token.span(), "a row has at most two comparisons").help("Write two rows.")
                    );
                }
            }
            chain.comparisons.push(comparison);
            chain.sides.push(scope.side(lexer)?);
        }
        if chain.comparisons.is_empty() {
            return Err(advice::missing_comparison(whole, *lexer));
        }
        finish(lexer)?;
        Ok(chain)
    }

    /// Whether the variables of one comparison are read off its right side, as in `3 <= x`.
    pub fn reads_from_right(&self, link: usize) -> bool {
        let (left, right) = (&self.sides[link], &self.sides[link + 1]);
        let is_middle = link == 0 && self.sides.len() == 3;
        left.terms.is_empty() && (is_middle || !right.terms.is_empty())
    }

    /// Which side of a range gives its upper bound, or its lower.
    pub fn end_of_range(&self, upper: bool) -> usize {
        if upper == (self.comparisons[0] == Comparison::AtMost) { 2 } else { 0 }
    }

    /// The row that one comparison states.
    fn row(&self, link: usize, statement: &Statement) -> Result<Row, Fault> {
        let (mut main, mut other) = (&self.sides[link], &self.sides[link + 1]);
        let flipped = self.reads_from_right(link);
        if flipped {
            (main, other) = (other, main);
        }
        let difference = main.minus(other);
        let side = (-difference.constant).value();
        let (lower, upper) = match (self.comparisons[link], flipped) {
            (Comparison::Equal, _) => (side, side),
            (Comparison::AtMost, false) | (Comparison::AtLeast, true) => (f64::NEG_INFINITY, side),
            _ => (side, f64::INFINITY),
        };
        if main.constant.value().is_finite() && other.constant.value().is_finite() {
            finite(difference.constant, &difference.span)?;
        } else if (lower, upper) != (f64::NEG_INFINITY, f64::INFINITY) {
            return Err(Fault::new(difference.span, "no number satisfies this comparison with infinity")
                .help("Only <= inf and >= -inf make sense."));
        }
        let terms = difference.rounded_terms()?;
        Ok(Row { name: None, level: statement.level, terms, lower, upper, line: Some(statement.line) })
    }

    /// A range is one row. Any other double comparison, such as `0 <= y <= x`, is two.
    fn add_rows(
        &self,
        name: Option<String>,
        statement: &Statement,
        rows: &mut Vec<Row>,
    ) -> Result<(), Fault> {
        let mut first = Row { name, ..self.row(0, statement)? };
        let mut second = None;
        if let [left, _, right] = &self.sides[..] {
            let row = self.row(1, statement)?;
            let (lower, upper) = (first.lower.max(row.lower), first.upper.min(row.upper));
            if left.terms.is_empty() && right.terms.is_empty() && lower <= upper {
                (first.lower, first.upper) = (lower, upper);
            } else {
                second = Some(row);
            }
        }
        rows.push(first);
        rows.extend(second);
        if rows.len() > limits::ROWS {
            return Err(advice::too_many(statement.span.clone(), "rows", limits::ROWS));
        }
        Ok(())
    }
}
