//! Characters that the language never uses.

use super::phrases::{CONTINUING, LOOPS};
use crate::text::error::Fault;
use crate::text::lexer::{Comparison, Lexer, Symbol};

pub(super) fn stray(lexer: Lexer) -> Fault {
    let (token, next) = (lexer.token, lexer.peek());
    let word = lexer.source(token);
    let fault = |message: &str| Fault::new(token.span(), message);
    let unknown = || fault(&format!("“{word}” is not part of the language"));
    let first = word.chars().next().unwrap_or_default();
    match (word, first) {
        ("<" | ">", _) if next.symbol == Symbol::Compare(Comparison::Equal) => {
            Fault::new(token.start..next.end, "a comparison has no space in it")
                .help(format!("Write {word}=."))
        }
        ("<" | ">", _) => fault("a strict inequality is not allowed")
            .help(format!("Write {word}= instead. Between whole numbers, x < 5 is the same as x <= 4.")),
        ("!=" | "<>" | "≠", _) => fault("“not equal” is not linear").help("A row uses <=, >= or =."),
        (":=", _) => unknown().help("Write = alone."),
        ("^" | "**", _) if lexer.previous.symbol == Symbol::Number => {
            fault("there are no powers").help("Write the number out, or with an exponent: 1e6 is a million.")
        }
        ("^" | "**", _) | (_, '²' | '³' | '¹' | '⁰' | '⁴'..='⁹') => {
            fault("a power of a variable is not linear")
                .help("If this is an index, write it as in x2 or x_2.")
        }
        ("|", _) => fault("an absolute value is not linear")
            .help("For |x| <= 3, write -3 <= x <= 3. For the size of a set, write sum(1 for i in Items)."),
        ("%", _) if lexer.previous.symbol == Symbol::Number && lexer.touches_previous() => {
            unknown().help("Write a percentage as a decimal: 0.05 for 5%.")
        }
        ("\\", _) if next.symbol == Symbol::Name && next.start == token.end => {
            Fault::new(token.start..next.end, "this LaTeX command is not part of the language").help(
                if lexer.source(next).starts_with("sum") {
                    LOOPS
                } else {
                    "Those that are: \\min, \\max, \\le, \\ge, \\cdot, \\forall, \\in and \\infty."
                },
            )
        }
        ("\\" | "&" | "$", _) if is_layout(lexer) => {
            unknown().help("Leave out LaTeX's layout: $, &, \\\\ and spaces.")
        }
        ("\\", _) if lexer.previous.symbol != Symbol::End => unknown().help(CONTINUING),
        ("//" | "/*" | "%" | "!" | "\\", _) => unknown().help("A comment starts with #."),
        ("∑" | "∀" | "\\forall" | "…", _) => unknown().help(LOOPS),
        ("'" | "‘" | "’", _) => unknown().help("Write a word with double quotation marks, or with none."),
        (".", _) => unknown().help("Remove the full stop. To multiply, write *."),
        ("$" | "€" | "£" | "¥", _) => unknown().help("Write numbers without units."),
        ("&" | "∧", _) => unknown().help("Write each row on a line of its own."),
        (_, '¼'..='¾' | '⅐'..='⅞') => unknown().help("Write a fraction with a slash, as in 1/2 x."),
        ("?", _) => unknown()
            .help("If a symbol such as ≤ stood here, it was lost when the file was saved. Type it again."),
        (_, '\u{fffd}') => {
            fault("a character was lost here, when the text was copied or saved").help("Type it again.")
        }
        (_, '\u{e000}'..='\u{f8ff}') => {
            fault("this symbol belongs to the font that it was copied from").help("Type it again.")
        }
        _ if first.is_control() => {
            fault(&format!("the invisible character U+{:04X} is not part of the language", first as u32))
                .help("Delete it.")
        }
        _ => unknown(),
    }
}

/// Whether a `\`, `&` or `$` is LaTeX's, and neither a comment, an “and” nor a currency.
fn is_layout(lexer: Lexer) -> bool {
    let (next, is_first) = (lexer.peek().symbol, lexer.previous.symbol == Symbol::End);
    match lexer.source(lexer.token) {
        "\\" => !is_first && next != Symbol::End,
        "&" => is_first || matches!(next, Symbol::Compare(_)),
        _ => lexer.rest().last().is_some_and(|last| lexer.source(last) == "$") && next != Symbol::End,
    }
}
