//! Sets, lists and loops in another language's spelling.
//!
//! Advice on a token speaks of rows: `|` is an absolute value, and `>` a strict inequality. In a loop or a set the same
//! token was meant otherwise, and that advice would mislead.

use super::phrases::{LOOPS, SETS};
use crate::text::error::{Fault, excerpt};
use crate::text::lexer::{Comparison, Keyword, Lexer, Symbol};

/// What was being read.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::text) enum Setting {
    Loop,
    /// The loops in a declaration's brackets.
    Indices,
    Set,
    Param,
    Other,
}

const EQUALS: Symbol = Symbol::Compare(Comparison::Equal);

/// Better advice on the token that stopped a statement, if its setting has any. `whole` is at the statement's start.
pub(in crate::text) fn in_setting(setting: Setting, whole: Lexer, lexer: Lexer) -> Option<Fault> {
    use Symbol::*;
    let (token, previous) = (lexer.token, lexer.previous);
    let fault = |message: &str, help: &str| Some(Fault::new(token.span(), message).help(help));
    let is_operator = match token.symbol {
        _ if lexer.starts_line() => false,
        Stray => "< > != ! | \\ % & … ∪ ∩ ∖ ∧ ∨".split(' ').any(|sign| sign == lexer.source(token)),
        // In brackets a comma is missing, and after dots there is one dot too many.
        Number => lexer.open == 0 && previous.symbol != Dots,
        symbol => matches!(symbol, Name | Comma | Colon | Dots | OpenCurly | Keyword(self::Keyword::In)),
    };
    let is_assignment = whole.token.symbol == Name && whole.peek().symbol == EQUALS;
    match (setting, token.symbol) {
        _ if lexer.at_word("if") && lexer.rest().any(|token| lexer.source(token) == "else") => fault(
            "a value cannot depend on “if … else”",
            "Write a row for each case, each with its own loop and “if”. Or put the numbers in a param.",
        ),
        (Setting::Indices, _) if lexer.at_word("if") => fault(
            "a condition follows the brackets",
            "Write it as in real x[i in Items, j in Items] if i != j.",
        ),
        (Setting::Loop, _) if is_operator => fault(
            "the loop cannot be read here",
            "Write for i in Items, for i in 1..5, or for (i, j) in Arcs. A condition follows “if”, and can use ==, !=, <, >, in, and, or and not.",
        ),
        (Setting::Set, _) if is_operator && whole.has_comparison() => {
            fault("the set cannot be read here", SETS)
        }
        (Setting::Param, Comma) if lexer.open == 0 => fault(
            "a line gives one param one value",
            "A list stands in square brackets, as in param cost[Items] = [3, 1, 4]. Another param takes a line of its own.",
        ),
        (Setting::Other, Dots | OpenSquare | OpenCurly)
            if is_assignment && (token.symbol == Dots || previous.symbol == EQUALS) =>
        {
            let name = excerpt(whole.source(whole.token));
            let help = format!(
                "Write param {name}[Items] = [3, 1, 4] for numbers, or set {name} = 1..5 for indices."
            );
            fault("a list or a range needs a keyword before its name", &help)
        }
        (Setting::Other, Comma)
            if lexer.rest().nth(2).is_some_and(|token| token.symbol == Keyword(self::Keyword::In)) =>
        {
            fault("a “for” is missing after this", LOOPS)
        }
        (Setting::Other, OpenSquare) if previous.symbol == End => {
            fault("a row's name or number stands in round brackets", "Write it as in (top) x + y <= 4.")
        }
        (Setting::Other, OpenSquare)
            if previous.symbol == Open && lexer.rest().any(|token| lexer.source(token) == "for") =>
        {
            fault("a sum has no square brackets", LOOPS)
        }
        _ => None,
    }
}
