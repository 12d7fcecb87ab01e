//! Characters to tokens, on demand, since a table's lines are cut by other rules.

use std::borrow::Cow;
use std::ops::Range;

use crate::{Kind, Level, Sense};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    Title,
    Note,
    Param,
    Block(Level),
    Declare(Kind),
    Objective(Sense),
    SubjectTo,
    In,
    Infinity,
}

pub(crate) const KEYWORDS: &[(&str, Keyword)] = &[
    ("leader", Keyword::Block(Level::Leader)),
    ("follower", Keyword::Block(Level::Follower)),
    ("real", Keyword::Declare(Kind::Real)),
    ("integer", Keyword::Declare(Kind::Integer)),
    ("binary", Keyword::Declare(Kind::Binary)),
    ("minimize", Keyword::Objective(Sense::Minimize)),
    ("maximize", Keyword::Objective(Sense::Maximize)),
    ("minimise", Keyword::Objective(Sense::Minimize)),
    ("maximise", Keyword::Objective(Sense::Maximize)),
    ("min", Keyword::Objective(Sense::Minimize)),
    ("max", Keyword::Objective(Sense::Maximize)),
    ("title", Keyword::Title),
    ("note", Keyword::Note),
    ("param", Keyword::Param),
    ("in", Keyword::In),
    ("inf", Keyword::Infinity),
    ("infinity", Keyword::Infinity),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    AtMost,
    AtLeast,
    Equal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Name,
    Number,
    Keyword(Keyword),
    /// Text between quotation marks, with the marks.
    Quoted,
    /// A quotation mark and the rest of its line.
    Unclosed,
    Plus,
    Minus,
    Times,
    Divide,
    Compare(Comparison),
    Open,
    Close,
    OpenSquare,
    CloseSquare,
    OpenCurly,
    CloseCurly,
    /// The `..` of a range.
    Dots,
    Comma,
    Colon,
    Semicolon,
    /// Anything else. Only a condition has a use for some of these, such as `<`.
    Stray,
    /// The end of a statement. It is empty, and sits right after the last token.
    End,
}

impl Symbol {
    /// Whether a line that ends in it goes on.
    pub fn continues(self) -> bool {
        use Symbol::*;
        matches!(self, Plus | Minus | Times | Divide | Compare(_) | Comma | Open)
    }

    pub fn starts_statement(self) -> bool {
        matches!(self, Symbol::Keyword(keyword) if !matches!(keyword, Keyword::In | Keyword::Infinity))
    }

    pub fn ends_statement(self) -> bool {
        matches!(self, Symbol::End | Symbol::Semicolon)
    }

    pub fn is_sign(self) -> bool {
        matches!(self, Symbol::Plus | Symbol::Minus)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub symbol: Symbol,
    pub start: usize,
    pub end: usize,
}

impl Token {
    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A cursor over one statement. Copy it to look ahead.
#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    pub text: &'a str,
    /// The token to be read next.
    pub token: Token,
    /// The one before it.
    pub previous: Token,
    /// How many brackets are open before `token`.
    pub open: usize,
}

impl<'a> Lexer<'a> {
    /// At the first statement from this byte on; at `End` if there is none.
    pub fn at(text: &'a str, start: usize) -> Lexer<'a> {
        let previous = Token { symbol: Symbol::End, start, end: start };
        Lexer { text, token: scan(text, start, true), previous, open: 0 }
    }

    /// Takes the token. `End` is never passed.
    pub fn advance(&mut self) -> Token {
        use Symbol::*;
        let taken = self.token;
        match taken.symbol {
            End => return taken,
            Open | OpenSquare | OpenCurly => self.open += 1,
            Close | CloseSquare | CloseCurly => self.open = self.open.saturating_sub(1),
            _ => {}
        }
        self.previous = taken;
        self.token = scan(self.text, taken.end, taken.symbol.continues());
        if self.open > 0 {
            self.run_on();
        }
        taken
    }

    /// At the end of a line, goes on into the next, unless a keyword starts a statement there.
    pub fn run_on(&mut self) {
        if self.token.symbol == Symbol::End {
            let next = scan(self.text, self.previous.end, true);
            self.token = if next.symbol.starts_statement() { self.token } else { next };
        }
    }

    /// Takes the token if it is this symbol.
    pub fn eat(&mut self, symbol: Symbol) -> bool {
        let found = self.token.symbol == symbol;
        if found {
            self.advance();
        }
        found
    }

    /// The token after the next.
    pub fn peek(mut self) -> Token {
        self.advance();
        self.token
    }

    /// The remaining tokens of the statement.
    pub fn rest(mut self) -> impl Iterator<Item = Token> {
        std::iter::from_fn(move || Some(self.advance()).filter(|token| token.symbol != Symbol::End))
    }

    pub fn source(&self, token: Token) -> &'a str {
        &self.text[token.span()]
    }

    /// Whether the token is this word, which is a keyword only in some places.
    pub fn at_word(&self, word: &str) -> bool {
        self.token.symbol == Symbol::Name && self.source(self.token).eq_ignore_ascii_case(word)
    }

    pub fn has_comparison(self) -> bool {
        self.rest().any(|token| matches!(token.symbol, Symbol::Compare(_)))
    }

    pub fn starts_line(&self) -> bool {
        self.text[self.previous.end..self.token.start].contains(['\n', '\r'])
    }

    pub fn touches_previous(&self) -> bool {
        self.previous.symbol != Symbol::End && self.previous.end == self.token.start
    }
}

/// Whether the language can spell this as the name of a variable, a param or a row.
pub fn is_name(name: &str) -> bool {
    let token = scan(name, 0, false);
    token.symbol == Symbol::Name && token.span() == (0..name.len()) && !name.ends_with('}')
}

/// The name that a token stands for: `x_{1}` is `x_1`, and `x_{1,2}` is `x_1_2`.
pub(crate) fn spelling(token: &str) -> Cow<'_, str> {
    if !token.ends_with('}') {
        return token.into();
    }
    token.chars().filter(|c| !matches!(c, '{' | '}' | ' ')).map(|c| if c == ',' { '_' } else { c }).collect()
}

fn starts_name(c: char) -> bool {
    c == '_' || unicode_ident::is_xid_start(c)
}

fn continues_name(c: char) -> bool {
    // Unicode counts the middle dot as part of a word; here it multiplies.
    matches!(c, '₀'..='₉' | '\'' | '′') || (c != '·' && unicode_ident::is_xid_continue(c))
}

/// The longest start of the text that could be the rest of a name.
pub(crate) fn word(text: &str) -> &str {
    &text[..text.find(|c| !continues_name(c)).unwrap_or(text.len())]
}

/// White space, and the invisible marks that come along with pasted text.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// The bytes before the next line break.
pub(crate) fn line_length(text: &str) -> usize {
    text.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(text.len())
}

fn scan(text: &str, from: usize, across_lines: bool) -> Token {
    let mut start = from;
    while let Some(c) = text[start..].chars().next() {
        match c {
            '\n' | '\r' if !across_lines => break,
            '#' => start += line_length(&text[start..]),
            _ if is_blank(c) => start += c.len_utf8(),
            _ => {
                let (symbol, length) = symbol(c, &text[start..]);
                return Token { symbol, start, end: start + length };
            }
        }
    }
    Token { symbol: Symbol::End, start: from, end: from }
}

fn symbol(first: char, rest: &str) -> (Symbol, usize) {
    use {Comparison::*, Symbol::*};
    let single = match (first, rest.as_bytes().get(first.len_utf8())) {
        ('0'..='9', _) | ('.', Some(b'0'..=b'9')) => return (Number, number_length(rest)),
        ('.', Some(b'.')) => return (Dots, 2),
        ('<', Some(b'=')) | ('=', Some(b'<')) => return (Compare(AtMost), 2),
        ('>', Some(b'=')) | ('=', Some(b'>')) => return (Compare(AtLeast), 2),
        ('=', Some(b'=')) => return (Compare(Equal), 2),
        ('*', Some(b'*')) | ('/', Some(b'/' | b'*')) | ('!' | ':', Some(b'=')) | ('<', Some(b'>')) => {
            return (Stray, 2);
        }
        ('"' | '“' | '”' | '„', _) => return quoted(first, rest),
        ('\\', _) => return latex_command(rest),
        _ if starts_name(first) => return name_or_keyword(rest),
        ('+' | '＋', _) => Plus,
        ('-' | '−' | '‐'..='—' | '－', _) => Minus,
        ('*' | '·' | '×' | '⋅' | '∗' | '∙', _) => Times,
        ('/' | '÷' | '⁄' | '∕', _) => Divide,
        ('≤' | '⩽' | '≦', _) => Compare(AtMost),
        ('≥' | '⩾' | '≧', _) => Compare(AtLeast),
        ('=' | '＝', _) => Compare(Equal),
        ('(' | '（', _) => Open,
        (')' | '）', _) => Close,
        ('[', _) => OpenSquare,
        (']', _) => CloseSquare,
        ('{', _) => OpenCurly,
        ('}', _) => CloseCurly,
        (',' | '，', _) => Comma,
        (':' | '：', _) => Colon,
        (';' | '；', _) => Semicolon,
        ('∈', _) => Keyword(self::Keyword::In),
        ('∞', _) => Keyword(self::Keyword::Infinity),
        _ => Stray,
    };
    (single, first.len_utf8())
}

fn latex_command(text: &str) -> (Symbol, usize) {
    let length = 1 + text[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
    let symbol = match &text[1..length] {
        "min" => Symbol::Keyword(Keyword::Objective(Sense::Minimize)),
        "max" => Symbol::Keyword(Keyword::Objective(Sense::Maximize)),
        "le" | "leq" | "leqslant" => Symbol::Compare(Comparison::AtMost),
        "ge" | "geq" | "geqslant" => Symbol::Compare(Comparison::AtLeast),
        "cdot" | "times" => Symbol::Times,
        "forall" => Symbol::Stray,
        "in" => Symbol::Keyword(Keyword::In),
        "infty" => Symbol::Keyword(Keyword::Infinity),
        _ => return (Symbol::Stray, 1),
    };
    (symbol, length)
}

pub(crate) fn number_length(text: &str) -> usize {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let mut length = digits(text);
    if text[length..].starts_with('.') && !text[length..].starts_with("..") {
        length += 1 + digits(&text[length + 1..]);
    }
    if let Some(signed) = text[length..].strip_prefix(['e', 'E']) {
        let exponent = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
        if digits(exponent) > 0 {
            length = text.len() - exponent.len() + digits(exponent);
        }
    }
    length
}

fn name_or_keyword(text: &str) -> (Symbol, usize) {
    let first = word(text);
    let after = &text[first.len()..];
    if let Some(inside) = after.strip_prefix('{').filter(|_| first.ends_with('_')) {
        let rest = inside.trim_start_matches(|c| continues_name(c) || matches!(c, ',' | ' '));
        if rest.starts_with('}') && rest.len() < inside.len() {
            return (Symbol::Name, text.len() - rest.len() + 1);
        }
    }
    // The length up to the end of a second word on this line, if that is the expected one.
    let then = |from: &str, expected: &str| {
        let from = from.trim_start_matches(|c| is_blank(c) && !matches!(c, '\n' | '\r'));
        word(from).eq_ignore_ascii_case(expected).then(|| text.len() - from.len() + expected.len())
    };
    if first.eq_ignore_ascii_case("subject")
        && let Some(length) = then(after, "to")
    {
        return (Symbol::Keyword(Keyword::SubjectTo), length);
    }
    if first.eq_ignore_ascii_case("s")
        && let Some(length) = after.strip_prefix('.').and_then(|after| then(after, "t"))
    {
        return (Symbol::Keyword(Keyword::SubjectTo), length + usize::from(text[length..].starts_with('.')));
    }
    let keyword = KEYWORDS.iter().find(|(spelling, _)| spelling.eq_ignore_ascii_case(first));
    (keyword.map_or(Symbol::Name, |&(_, keyword)| Symbol::Keyword(keyword)), first.len())
}

fn quoted(opening: char, text: &str) -> (Symbol, usize) {
    let mut characters = text.char_indices().skip(1).peekable();
    while let Some((at, c)) = characters.next() {
        match c {
            '\n' | '\r' => return (Symbol::Unclosed, at),
            '\\' => drop(characters.next_if(|&(_, next)| matches!(next, '"' | '\\'))),
            '"' => return (Symbol::Quoted, at + 1),
            '“' | '”' if opening != '"' => return (Symbol::Quoted, at + c.len_utf8()),
            _ => {}
        }
    }
    (Symbol::Unclosed, text.len())
}

/// What a `Quoted` token says. A backslash escapes only a quotation mark or another backslash.
pub(crate) fn unquote(token: &str) -> String {
    let mut inside = token.chars();
    inside.next();
    inside.next_back();
    let mut inside = inside.peekable();
    let mut text = String::new();
    while let Some(c) = inside.next() {
        text.push(inside.next_if(|next| c == '\\' && matches!(next, '"' | '\\')).unwrap_or(c));
    }
    text
}
