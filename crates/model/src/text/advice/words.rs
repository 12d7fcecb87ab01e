//! Words that are neither keywords nor declared.

use std::collections::HashSet;
use std::ops::Range;

use super::characters::stray;
use super::foreign::subscripted_objective;
use super::phrases::LOOPS;
use super::spelling::{keyword_like, nearest};
use super::tokens::misplaced_declaration;
use crate::Reading;
use crate::text::error::{Fault, excerpt};
use crate::text::lexer::{Comparison, Keyword, Lexer, Symbol, spelling};

/// The declared names.
pub(in crate::text) type Names<'a> = HashSet<&'a str>;

/// What a name must stand for, by its place.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::text) enum Role {
    /// A variable or a param.
    Number,
    /// The same, as the whole left side of a row.
    RowStart,
    Set,
    /// An index, or a name in a condition.
    Index,
}

pub(in crate::text) fn outside_block(lexer: Lexer) -> Fault {
    if lexer.token.symbol == Symbol::Stray {
        return stray(lexer);
    }
    if ["NAME", "ROWS"].contains(&lexer.source(lexer.token)) {
        return Fault::new(lexer.token.span(), "this looks like an MPS file, not model text")
            .help("Open it as a .mps file, together with its .aux file.");
    }
    check_opening(lexer, &Names::new()).err().unwrap_or_else(|| {
        Fault::new(lexer.token.span(), "this line belongs to no level")
            .help("Put a line “leader” or “follower” above it. A comment starts with #.")
    })
}

pub(in crate::text) fn misplaced_reading(span: Range<usize>, reading: &str) -> Fault {
    Fault::new(span, format!("“{reading}” stands on a line of its own"))
        .help("Put that line above “leader”. It holds for every follower.")
}

/// Refuses a would-be row that is really something else: a misspelt keyword, or a declaration in another order.
pub(in crate::text) fn check_opening(lexer: Lexer, names: &Names) -> Result<(), Fault> {
    let (first, second) = (lexer.token, lexer.peek());
    let word = lexer.source(first);
    let (mut ahead, mut colon, mut declares) = (lexer, None, None);
    while !matches!(ahead.token.symbol, Symbol::Compare(_) | Symbol::End) {
        match ahead.token.symbol {
            _ if ahead.open > 0 => {}
            Symbol::Colon => colon = colon.or(Some((ahead.previous, ahead.token))),
            Symbol::Keyword(Keyword::Declare(_) | Keyword::In) => declares = declares.or(Some(ahead.token)),
            _ => {}
        }
        ahead.advance();
    }
    let compares = ahead.token.symbol != Symbol::End;
    let lowered = word.to_ascii_lowercase();
    let is_label = second.symbol == Symbol::Colon && lexer.rest().nth(2).is_some();
    for token in lexer.rest().filter(|_| !compares) {
        let word = lexer.source(token);
        if names.contains(word) {
            continue;
        }
        if let Some(reading) = Reading::ALL.iter().find(|reading| reading.name().eq_ignore_ascii_case(word)) {
            return Err(misplaced_reading(token.span(), reading.name()));
        }
        if ["free", "unrestricted", "urs", "nonnegative"].iter().any(|it| it.eq_ignore_ascii_case(word)) {
            return Err(Fault::new(token.span(), "a variable's sign belongs in its declaration")
                .help("Write real x free for any sign. Otherwise a variable is at least 0."));
        }
    }
    if first.symbol == Symbol::Name && !names.contains(&*spelling(word)) && !is_label {
        let fault = || Fault::new(first.span(), format!("“{}” is not a keyword", excerpt(word)));
        if ["for", "forall"].contains(&lowered.as_str()) {
            return Err(Fault::new(first.span(), "a loop follows its row")
                .help("Write x[i] <= 3 for i in Items, with a loop on each row."));
        }
        let (head, subscript) = word.split_once('_').unwrap_or_default();
        // `max_load` is more likely a name.
        let lists_variables = !compares || names.contains(subscript) || subscript.starts_with('{');
        if ["min", "max", "minimize", "maximize"].contains(&&lowered[..head.len()]) && lists_variables {
            return Err(subscripted_objective(first.span()));
        }
        if second.symbol == Symbol::Name || !compares {
            if let Some(keyword) = keyword_like(word) {
                return Err(fault().help(format!("Did you mean {keyword}?")));
            }
            if second.symbol.ends_statement() && ["end", "solve", "bounds"].contains(&lowered.as_str()) {
                return Err(fault().help("Remove this line."));
            }
        }
    }
    if let Some((before, colon)) = colon.filter(|_| compares)
        && (first.symbol != Symbol::Name || colon.start != second.start)
        && !matches!(before.symbol, Symbol::CloseSquare | Symbol::Close)
    {
        return Err(Fault::new(
            first.start..colon.start,
            "a row's name is one word that starts with a letter",
        )
        .help("Write it as in row_1: x + y <= 4."));
    }
    match declares {
        Some(token)
            if !compares
                && first.symbol == Symbol::Name
                && !lexer.rest().any(|token| lexer.source(token) == "for") =>
        {
            Err(misplaced_declaration(token, &excerpt(word)))
        }
        _ => Ok(()),
    }
}

/// What a word from another language, or from mathematics, was probably meant to do.
pub(in crate::text) fn borrowed(lexer: Lexer) -> Option<Fault> {
    let (word, is_called) = (lexer.source(lexer.token), lexer.peek().symbol == Symbol::Open);
    let lowered = word.to_ascii_lowercase();
    let is_sum = lowered.strip_prefix("sum_").is_some_and(|index| index.len() == 1 || index.starts_with('{'));
    let name = if is_sum { "sum" } else { &lowered };
    const FUNCTIONS: &str = "abs sqrt exp log ln sin cos pow floor ceil round prod norm";
    let (cause, help) = match name {
        _ if is_called && FUNCTIONS.split(' ').any(|function| function == name) => {
            ("is a function that is not linear", "Expressions are sums of numbers times variables.")
        }
        "dual" | "dualof" | "shadow_price" if is_called => (
            "is not part of the language",
            "A model cannot use the follower's dual values. Write them as variables, with the rows that define them.",
        ),
        "len" | "card" | "length" if is_called => {
            ("is not part of the language", "Count a set's members with sum(1 for i in Items).")
        }
        "range" if is_called => {
            ("is not part of the language", "Write a range with both of its ends, as in 1..5.")
        }
        "none" | "null" | "nothing" | "oo" | "infty" => {
            ("is not a number", "For no bound, write inf or -inf.")
        }
        "sum" | "quicksum" | "lpsum" | "Σ" => ("needs a loop in its brackets", LOOPS),
        "and" | "or" => {
            ("cannot join rows", "Write each row on a line of its own. All of them hold together.")
        }
        _ => return None,
    };
    Some(Fault::new(lexer.token.span(), format!("“{}” {cause}", excerpt(word))).help(help))
}

pub(in crate::text) fn undeclared(lexer: Lexer, names: &Names, role: Role) -> Fault {
    let (name, next) = (&*spelling(lexer.source(lexer.token)), lexer.peek());
    let shown = excerpt(name);
    let fault = Fault::new(lexer.token.span(), format!("{shown} is not declared"));
    let before = &lexer.text[..lexer.token.start];
    if name.starts_with('_') && before.ends_with(|c: char| c.is_ascii_digit()) {
        return fault.help("Write a number with no separators, as in 1000000 or 1e6.");
    }
    if before.ends_with(" (") && next.symbol == Symbol::Close && lexer.rest().nth(2).is_none() {
        return fault.help(format!("If it is the row's name, put it first, as in {shown}: x + y <= 4."));
    }
    if role == Role::Index && next.symbol != Symbol::OpenSquare {
        let second = lexer.source(next);
        if next.symbol == Symbol::Name
            && !names.contains(second)
            && !["for", "if", "and", "or", "not"].contains(&second)
        {
            return fault.help(format!(
                "An element of several words needs quotation marks, as in \"{shown} {}\".",
                excerpt(second)
            ));
        }
        let spelt = nearest(name, &mut names.iter().copied()).filter(|_| name.len() > 2);
        return fault.help(spelt.map_or_else(
            || format!("Here a name is a loop's index, a param or a set's element. Is a “for {shown} in …” missing?"),
            |meant| format!("Did you mean {}?", excerpt(meant)),
        ));
    }
    let halves = name.char_indices().skip(1).take(40).map(|(at, _)| name.split_at(at));
    let mut halves = halves.filter(|(left, right)| names.contains(left) && names.contains(right));
    if let Some((left, right)) = halves.next() {
        return fault.help(format!("For {left} times {0}, write {left}*{0}.", excerpt(right)));
    }
    if let Some(meant) = nearest(name, &mut names.iter().copied()) {
        let case = if meant.eq_ignore_ascii_case(name) { " Capitals matter in names." } else { "" };
        return fault.help(format!("Did you mean {}?{case}", excerpt(meant)));
    }
    let stem = name.split('_').next().unwrap_or(name).trim_end_matches(|c: char| c.is_ascii_digit());
    fault.help(match next.symbol {
        _ if role == Role::Set => format!("Add a line such as set {shown} = 1..5, or set {shown} = {{a, b, c}}."),
        _ if names.contains(stem) && stem.len() < 40 => {
            let index = excerpt(name[stem.len()..].trim_start_matches('_'));
            format!("If {stem} has an index, write {stem}[{index}]. Otherwise, declare {shown} too.")
        }
        Symbol::OpenSquare => format!(
            "Add a line such as real {shown}[Items] to the level that decides it, or param {shown}[Items] = [3, 1, 4] for numbers."
        ),
        Symbol::Compare(Comparison::Equal) if role == Role::RowStart => {
            format!("For a named number, write param {shown} = …; for a variable, add a line real {shown}.")
        }
        _ => format!(
            "Add a line such as real {shown} or integer {shown} to the level that decides it, or param {shown} = 1 for a number."
        ),
    })
}
