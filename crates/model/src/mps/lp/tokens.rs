//! The words, numbers and signs of an LP file.

use crate::mps::program::Comparison;
use crate::text::lexer::{line_length, number_length};

#[derive(Clone, Copy, PartialEq)]
pub enum Symbol {
    Word,
    Number,
    Plus,
    Minus,
    Colon,
    Compare(Comparison),
    /// `[`, `^` or `*`.
    Quadratic,
    /// `->`
    Arrow,
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub symbol: Symbol,
    pub text: &'a str,
    /// From 1.
    pub line: usize,
    pub starts_line: bool,
    pub is_indented: bool,
}

impl Token<'_> {
    /// Whether it is one of these words, which have spaces between.
    pub fn is(self, words: &str) -> bool {
        self.symbol == Symbol::Word && words.split(' ').any(|word| word.eq_ignore_ascii_case(self.text))
    }
}

/// A cursor. Copy it to look ahead.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    pub next: Token<'a>,
    rest: &'a str,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        let next = Token { symbol: Symbol::End, text: "", line: 1, starts_line: true, is_indented: false };
        let mut tokens = Tokens { next, rest: text };
        tokens.scan(true);
        tokens
    }

    pub fn take(&mut self) -> Token<'a> {
        let taken = self.next;
        self.scan(false);
        taken
    }

    /// The token after the next.
    pub fn second(mut self) -> Token<'a> {
        self.take();
        self.next
    }

    pub fn eat(&mut self, symbol: Symbol) -> bool {
        let found = self.next.symbol == symbol;
        if found {
            self.take();
        }
        found
    }

    fn scan(&mut self, mut starts_line: bool) {
        let (mut line, mut is_indented) = (self.next.line, false);
        while let Some(first) = self.rest.chars().next() {
            let length = match first {
                // The second kind of comment is CoinUtils's own.
                '\\' | '/' => line_length(self.rest),
                _ if first.is_whitespace() => first.len_utf8(),
                _ => break,
            };
            is_indented = first != '\n';
            starts_line |= first == '\n';
            line += usize::from(first == '\n');
            self.rest = &self.rest[length..];
        }
        let (symbol, length) = symbol(self.rest);
        let (text, rest) = self.rest.split_at(length);
        // The end of the file is reported on its last line that holds anything.
        let line = if symbol == Symbol::End { self.next.line } else { line };
        *self = Tokens { next: Token { symbol, text, line, starts_line, is_indented }, rest };
    }
}

fn symbol(text: &str) -> (Symbol, usize) {
    use {Comparison::*, Symbol::*};
    match text.as_bytes() {
        [] => (End, 0),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Number, number_length(text)),
        [b'<', b'=', ..] | [b'=', b'<', ..] => (Compare(AtMost), 2),
        [b'>', b'=', ..] | [b'=', b'>', ..] => (Compare(AtLeast), 2),
        [b'=', b'=', ..] => (Compare(Equal), 2),
        [b'-', b'>', ..] => (Arrow, 2),
        [b'<', ..] => (Compare(AtMost), 1),
        [b'>', ..] => (Compare(AtLeast), 1),
        [b'=', ..] => (Compare(Equal), 1),
        [b'+', ..] => (Plus, 1),
        [b'-', ..] => (Minus, 1),
        [b':', ..] => (Colon, 1),
        [b'[' | b'^' | b'*', ..] => (Quadratic, 1),
        _ => (Word, word_length(text)),
    }
}

/// Inside a name's brackets, as in `x[-1]`, a sign is part of the name.
fn word_length(text: &str) -> usize {
    let mut open = 0_usize;
    let ends = |c: char| {
        open =
            (open + usize::from(matches!(c, '[' | '('))).saturating_sub(usize::from(matches!(c, ']' | ')')));
        c.is_whitespace() || "<>=:\\".contains(c) || (open == 0 && "+-*^".contains(c))
    };
    text.find(ends).unwrap_or(text.len())
}
