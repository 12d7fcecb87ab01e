//! Tokens that cannot stand where they do.

use std::ops::Range;

use super::characters::stray;
use super::phrases::{CONTINUING, LOOPS};
use crate::text::error::{Fault, excerpt};
use crate::text::lexer::{Keyword, Lexer, Symbol, Token};

pub(in crate::text) fn too_many(span: Range<usize>, what: &str, limit: usize) -> Fault {
    let mut digits = limit.to_string();
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    Fault::new(span, format!("the model is past the limit of {digits} {what}"))
}

pub(super) fn misplaced_declaration(token: Token, name: &str) -> Fault {
    Fault::new(token.span(), "a declaration starts with real, integer or binary")
        .help(format!("Write, for example, integer {name} in [0, 10], once for each variable."))
}

/// Refuses the `(2)` of `x + y <= 10  (2)`, which in a book numbers the row and here would double its side.
pub(in crate::text) fn check_equation_number(lexer: Lexer) -> Result<(), Fault> {
    let mut ahead = lexer;
    let [_, inside, close, after] = [(); 4].map(|()| ahead.advance());
    let is_number = inside.symbol == Symbol::Number && close.symbol == Symbol::Close;
    if !is_number || lexer.touches_previous() || !matches!(after.symbol, Symbol::End | Symbol::Semicolon) {
        return Ok(());
    }
    let span = lexer.token.start..close.end;
    let shown = excerpt(&lexer.text[span.clone()]);
    Err(Fault::new(span, format!("{shown} is ambiguous: it could be an equation's number, or a factor"))
        .help("Put # before it to keep it as a comment, or * to multiply."))
}

/// The cursor is where the bracket should have closed.
pub(in crate::text) fn unclosed(lexer: Lexer, opening: Token) -> Fault {
    let (closing, is_list) = match opening.symbol {
        Symbol::OpenSquare => (']', true),
        Symbol::OpenCurly => ('}', true),
        _ => (')', false),
    };
    match lexer.token.symbol {
        Symbol::Number | Symbol::OpenSquare if is_list => {
            Fault::new(lexer.token.span(), "a comma is missing before this")
                .help("Put commas between the entries.")
        }
        Symbol::Semicolon if is_list && lexer.peek().symbol == Symbol::Number => {
            Fault::new(lexer.token.span(), "a list has no semicolons")
                .help("Give each row of a matrix brackets of its own, as in [[9, 6], [4, 7]].")
        }
        Symbol::Close
        | Symbol::CloseSquare
        | Symbol::CloseCurly
        | Symbol::End
        | Symbol::Semicolon
        | Symbol::Compare(_) => {
            Fault::new(opening.span(), "this bracket is never closed").help(format!("Add a “{closing}”."))
        }
        _ if lexer.at_word("if") || lexer.token.symbol == Symbol::Keyword(Keyword::In) => {
            Fault::new(lexer.token.span(), "a “for” is missing before this").help(LOOPS)
        }
        _ => unexpected(lexer, "a closing bracket"),
    }
}

/// The cursor is where an index and `in` should have been.
pub(in crate::text) fn malformed_loop(lexer: Lexer) -> Fault {
    Fault::new(lexer.token.span(), "a loop needs an index, the word “in” and a set")
        .help("Write for i in Items, or for (i, j) in Arcs. A condition follows “if”, as in for i in Items if i != 1.")
}

/// `whole` is at the start of the row, and `lexer` after its only side.
pub(in crate::text) fn missing_comparison(whole: Lexer, lexer: Lexer) -> Fault {
    let fault = |span| Fault::new(span, "a row needs <=, >= or =");
    match lexer.token.symbol {
        Symbol::End | Symbol::Semicolon => {
            let rest =
                "Compare it with something, as in x + y <= 10, or start the line with minimize or maximize.";
            let continued = matches!(whole.token.symbol, Symbol::Plus | Symbol::Minus);
            fault(whole.token.start..lexer.previous.end).help(if continued {
                format!("{CONTINUING} {rest}")
            } else {
                format!("{rest} {CONTINUING}")
            })
        }
        Symbol::Name if lexer.at_word("for") && lexer.has_comparison() => {
            Fault::new(lexer.token.span(), "a loop stands in a sum's brackets, or after the whole row")
                .help(LOOPS)
        }
        Symbol::Name if lexer.at_word("for") => fault(whole.token.start..lexer.previous.end)
            .help("The loop follows the whole row, as in x[i] <= 3 for i in Items."),
        Symbol::Number if !lexer.has_comparison() => fault(lexer.token.span())
            .help(format!("Is one missing before {}?", excerpt(lexer.source(lexer.token)))),
        Symbol::Keyword(Keyword::Declare(_) | Keyword::In) => {
            misplaced_declaration(lexer.token, &excerpt(whole.source(whole.token)))
        }
        _ => unexpected(lexer, "<=, >= or ="),
    }
}

pub(in crate::text) fn missing_operand(lexer: Lexer) -> Fault {
    let (token, previous) = (lexer.token, lexer.previous);
    let word = lexer.source(token);
    match token.symbol {
        Symbol::Keyword(Keyword::Infinity) => {
            Fault::new(token.span(), "infinity cannot be part of a calculation")
                .help("It stands alone, as a bound or as one side of a row.")
        }
        Symbol::End | Symbol::Keyword(_)
            if previous.symbol != Symbol::End && (token.symbol == Symbol::End || lexer.starts_line()) =>
        {
            Fault::new(previous.span(), format!("nothing follows “{}”", lexer.source(previous)))
                .help("Finish the line. One that ends in an operator runs on into the next.")
        }
        Symbol::Keyword(Keyword::Objective(_)) if lexer.peek().symbol == Symbol::Open => {
            Fault::new(token.span(), format!("the function {word} is not linear"))
                .help("Add a variable for it, with one row for each of its arguments.")
        }
        Symbol::Compare(_) if previous.symbol == Symbol::End => {
            Fault::new(token.span(), "this comparison has no left side").help(CONTINUING)
        }
        Symbol::Compare(_) if matches!(previous.symbol, Symbol::Compare(_)) => {
            Fault::new(previous.start..token.end, "two comparisons stand side by side")
                .help("Write one of <=, >= or =.")
        }
        _ => unexpected(lexer, "a number or a name"),
    }
}

pub(in crate::text) fn decimal_comma(lexer: Lexer) -> Option<Fault> {
    let (before, comma, after) = (lexer.previous, lexer.token, lexer.peek());
    let symbols = [before.symbol, comma.symbol, after.symbol];
    if symbols != [Symbol::Number, Symbol::Comma, Symbol::Number]
        || !lexer.touches_previous()
        || comma.end != after.start
    {
        return None;
    }
    let (whole, part) = (excerpt(lexer.source(before)), excerpt(lexer.source(after)));
    let span = before.start..after.end;
    Some(if part.split('.').next().is_some_and(|digits| digits.len() == 3) && whole != "0" {
        Fault::new(span, "a number cannot have a decimal comma or a thousands separator")
            .help(format!("Write {whole}{part} for thousands, or use a point for decimals."))
    } else {
        Fault::new(span, "a number cannot have a decimal comma")
            .help(format!("Write {whole}.{part}, with a point."))
    })
}

/// The explanation for a token that cannot stand where it does.
pub(in crate::text) fn unexpected(lexer: Lexer, expected: &str) -> Fault {
    let (token, previous) = (lexer.token, lexer.previous);
    let word = excerpt(lexer.source(token));
    let fault = |message: &str| Fault::new(token.span(), message);
    let plain = || fault(&format!("expected {expected}, but found “{word}”"));
    match token.symbol {
        Symbol::Stray => stray(lexer),
        Symbol::End => fault(&format!("expected {expected}, but the line ends")),
        _ if previous.symbol == Symbol::Semicolon => {
            fault("a semicolon ends its line").help("Move what follows it to a line of its own.")
        }
        _ if lexer.starts_line() && expected == "a closing bracket" => {
            plain().help("A line with an open bracket runs on into the next. Is one still open above?")
        }
        Symbol::Comma => decimal_comma(lexer).unwrap_or_else(|| {
            plain().help(
                "Write each row on a line of its own. Variables are at least 0 unless declared otherwise.",
            )
        }),
        Symbol::Number if previous.symbol == Symbol::Number => {
            Fault::new(previous.start..token.end, "two numbers stand side by side").help(
                "Put an operator between them, or write one number with no spaces and at most one point.",
            )
        }
        Symbol::Number if matches!(previous.symbol, Symbol::Name | Symbol::Close) => {
            fault(&format!("an operator is missing before {word}"))
                .help("Add +, - or *. A coefficient goes first, as in 2x.")
        }
        Symbol::Close if expected != "a number or a name" => {
            fault("this bracket was never opened").help("Remove it, or add a “(”.")
        }
        Symbol::Dots => plain().help(LOOPS),
        Symbol::OpenSquare | Symbol::CloseSquare | Symbol::OpenCurly | Symbol::CloseCurly => {
            plain().help("Group terms with round brackets.")
        }
        Symbol::Colon => {
            plain().help("A row's name is one word that starts with a letter, as in top: x + y <= 4.")
        }
        Symbol::Keyword(Keyword::In) => {
            plain().help("A range belongs in the variable's declaration, as in real x in [0, 10].")
        }
        Symbol::Keyword(_) => plain().help(format!("“{word}” is a keyword. Start a new line with it.")),
        Symbol::Quoted | Symbol::Unclosed => {
            plain().help("Quoted text follows title or note. A comment starts with #.")
        }
        _ => plain(),
    }
}
