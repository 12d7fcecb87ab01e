//! Mistakes in the names and the range of a declaration.

use super::phrases::BOUNDS;
use super::tokens::{decimal_comma, unexpected};
use crate::text::error::Fault;
use crate::text::lexer::{Comparison, Lexer, Symbol, Token};

/// Names may be listed without commas, but `real x positive` does not mean to declare `positive`.
pub(in crate::text) fn check_listed_name(lexer: Lexer) -> Result<(), Fault> {
    let word = lexer.source(lexer.token).to_ascii_lowercase();
    let fault = || Fault::new(lexer.token.span(), format!("“{word}” is not a keyword"));
    match word.as_str() {
        "unrestricted" | "unbounded" | "urs" => {
            Err(fault().help("For no bounds, write free, or in [-inf, inf]."))
        }
        "nonnegative" | "nonneg" | "positive" | "negative" | "nonpositive" | "from" | "between" | "to" => {
            Err(fault().help(BOUNDS))
        }
        "and" => Err(fault().help("Put commas between names.")),
        _ => Ok(()),
    }
}

pub(in crate::text) fn after_declared_name(lexer: Lexer) -> Fault {
    let fault = |message| Fault::new(lexer.token.span(), message);
    match (lexer.token.symbol, lexer.source(lexer.token)) {
        (Symbol::Compare(Comparison::Equal), _) => {
            fault("a variable is not given a value").help(format!("For a named number, use param. {BOUNDS}"))
        }
        (Symbol::Open | Symbol::OpenCurly, _) if lexer.touches_previous() => {
            fault("indices stand in square brackets").help("Write it as in real x[Items], or real x[1..5].")
        }
        (Symbol::OpenSquare, _) => fault("the word “in” is missing before the range").help(BOUNDS),
        (_, "<" | ">") => unexpected(lexer, "a bound"),
        (Symbol::Minus, _) | (_, "." | "^") if lexer.peek().symbol != Symbol::Stray => {
            fault("a name has only letters, digits, subscripts and _")
                .help("Join its parts with _, as in unit_cost.")
        }
        _ => unexpected(lexer, "a comma, “in” or the end of the line"),
    }
}

pub(in crate::text) fn missing_name(lexer: Lexer) -> Fault {
    let token = lexer.token;
    let word = lexer.source(token);
    match token.symbol {
        Symbol::End | Symbol::Keyword(_)
            if lexer.previous.symbol == Symbol::Comma
                && (token.symbol == Symbol::End || lexer.starts_line()) =>
        {
            Fault::new(lexer.previous.span(), "no name follows this comma").help("Remove it, or add a name.")
        }
        Symbol::Keyword(_) => {
            Fault::new(token.span(), format!("“{word}” is a keyword, so it cannot be a name"))
                .help("Write a name here, such as x or cap.")
        }
        Symbol::Number if matches!(lexer.peek().symbol, Symbol::Compare(_)) => {
            Fault::new(token.span(), "a declaration starts with its names").help(BOUNDS)
        }
        Symbol::Number => Fault::new(token.span(), "a name cannot start with a digit")
            .help("Start with a letter, as in x1."),
        Symbol::Dots => Fault::new(token.span(), "dots cannot stand for names")
            .help("Give one name an index, as in real x[1..5]."),
        _ => unexpected(lexer, "a name"),
    }
}

/// `whole` is at the start of the range, and `token` is the first that does not fit.
pub(in crate::text) fn malformed_interval(mut whole: Lexer, token: Token) -> Fault {
    let fault = Fault::new(token.span(), "a range is two numbers in square brackets");
    if token.symbol == Symbol::OpenCurly {
        return fault
            .help("For {0, 1} declare the variable binary; for {0, …, 5} declare it integer, in [0, 5].");
    }
    if token.symbol == Symbol::Comma && whole.rest().filter(|token| token.symbol == Symbol::Comma).count() > 1
    {
        while whole.token.symbol != Symbol::End {
            if let Some(fault) = decimal_comma(whole) {
                return fault;
            }
            whole.advance();
        }
    }
    fault.help(BOUNDS)
}
