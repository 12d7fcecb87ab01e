//! The grammar of loops, of the sets that they run over, and of their conditions.

use super::parser::{Parsed, Parser};
use super::tree::{Kind, Relation};
use crate::text::advice;
use crate::text::lexer::{Comparison, Keyword, Lexer, Symbol, line_length};

const IN: Symbol = Symbol::Keyword(Keyword::In);

impl Parser<'_, '_> {
    /// Whether a `for` is next, and is no name.
    pub fn at_loop(&mut self) -> bool {
        if !is_for(self.lexer) {
            return false;
        }
        match after_indices(self.lexer) {
            // With no index before it, `for i in [0, 1]` is two names and a range.
            Some(after) if after.token.symbol == IN => {
                self.may_loop || !matches!(after.peek().symbol, Symbol::OpenSquare | Symbol::Open)
            }
            _ => self.may_loop && !self.is_declared(self.lexer.token),
        }
    }

    /// Whether an `if` is next that can only filter the indices before it.
    pub fn at_filter(&mut self) -> bool {
        self.may_loop && self.lexer.at_word("if") && !self.is_declared(self.lexer.token)
    }

    /// The loops after a row or a declaration, if there are any. They may start on the next line.
    pub fn trailing_loops(&mut self) -> Parsed {
        let mut ahead = self.lexer;
        let has_comma = ahead.eat(Symbol::Comma);
        ahead.run_on();
        let line = &ahead.text[ahead.token.start..];
        // A line `for i in Items:` speaks of what follows it.
        if is_for(ahead)
            && !line[..line_length(line)].trim_end().ends_with(':')
            && after_indices(ahead).is_some_and(|after| after.token.symbol == IN)
        {
            if has_comma {
                self.take();
            }
            self.lexer.run_on();
        }
        if self.at_loop() || self.at_filter() { self.loops() } else { Ok(()) }
    }

    pub fn loops(&mut self) -> Parsed {
        let all = self.mark();
        self.while_indexing(|parser| {
            loop {
                let mark = parser.mark();
                if parser.eat_word("if") {
                    parser.condition()?;
                    parser.wrap(mark, Kind::If);
                } else if is_for(parser.lexer) {
                    parser.take_as(Kind::Word);
                    if is_quantifier(parser.lexer) {
                        parser.take_as(Kind::Word);
                    }
                    parser.binding()?;
                } else if parser.eat(Symbol::Comma) {
                    parser.binding()?;
                } else {
                    return Ok(());
                }
            }
        })?;
        self.wrap(all, Kind::Loops);
        Ok(())
    }

    /// `i in Items` or `(i, j) in Arcs`.
    fn binding(&mut self) -> Parsed {
        let mark = self.mark();
        let is_joint = |symbol| symbol == IN || symbol == Symbol::Compare(Comparison::Equal);
        let Some(after) = after_pattern(self.lexer, true).filter(|after| is_joint(after.token.symbol)) else {
            return Err(advice::malformed_loop(self.lexer));
        };
        while self.lexer.token.start < after.token.start {
            self.take_as(if self.at(Symbol::Name) { Kind::Index } else { Kind::Token(self.symbol()) });
        }
        self.take();
        self.lexer.run_on();
        self.collection()?;
        self.wrap(mark, Kind::For);
        Ok(())
    }

    /// One entry between the brackets of a name that is being declared.
    pub fn entry(&mut self) -> Parsed {
        match after_pattern(self.lexer, false) {
            Some(after) if after.token.symbol == IN => self.binding(),
            _ => self.collection(),
        }
    }

    /// Braces, a range, or else an expression, which may be the name of a set.
    pub fn collection(&mut self) -> Parsed {
        let mark = self.mark();
        if matches!(self.symbol(), Symbol::OpenCurly | Symbol::OpenSquare) {
            self.listed(Self::member)?;
            self.wrap(mark, Kind::Braces);
            return Ok(());
        }
        self.span()
    }

    fn member(&mut self) -> Parsed {
        self.span()?;
        if is_for(self.lexer) { self.loops() } else { Ok(()) }
    }

    fn span(&mut self) -> Parsed {
        let mark = self.mark();
        self.terms()?;
        if self.eat(Symbol::Dots) || (self.lexer.peek().symbol != Symbol::End && self.eat(Symbol::Colon)) {
            if self.source().starts_with('.') {
                return Err(self.fault("a range has two dots").help("Write it as in 1..5."));
            }
            self.terms()?;
            self.wrap(mark, Kind::Range);
        }
        Ok(())
    }

    pub fn condition(&mut self) -> Parsed {
        self.joined("or", Kind::Or, |parser| parser.joined("and", Kind::And, Self::negation))
    }

    fn joined(&mut self, word: &str, kind: Kind, operand: fn(&mut Self) -> Parsed) -> Parsed {
        let mark = self.mark();
        operand(self)?;
        while self.eat_word(word) {
            operand(self)?;
        }
        self.wrap_several(mark, kind);
        Ok(())
    }

    fn negation(&mut self) -> Parsed {
        let mark = self.mark();
        while self.eat_word("not") {}
        self.comparison()?;
        self.wrap_several(mark, Kind::Not);
        Ok(())
    }

    fn comparison(&mut self) -> Parsed {
        let mark = self.mark();
        self.terms()?;
        if self.lexer.peek().symbol == IN {
            self.eat_word("not");
        }
        if self.eat(IN) {
            self.collection()?;
            self.wrap(mark, Kind::Membership);
            return Ok(());
        }
        while let Some(relation) = self.relation() {
            self.take_as(Kind::Relation(relation));
            self.lexer.run_on();
            self.terms()?;
        }
        self.wrap_several(mark, Kind::Comparison);
        Ok(())
    }

    fn relation(&self) -> Option<Relation> {
        Some(match (self.symbol(), self.source()) {
            (Symbol::Compare(Comparison::Equal), _) => Relation::Equal,
            (Symbol::Compare(Comparison::AtMost), _) => Relation::AtMost,
            (Symbol::Compare(Comparison::AtLeast), _) => Relation::AtLeast,
            (_, "<") => Relation::Less,
            (_, ">") => Relation::Greater,
            (_, "!=" | "<>" | "≠") => Relation::Unequal,
            _ => return None,
        })
    }
}

fn is_for(lexer: Lexer) -> bool {
    lexer.at_word("for") || lexer.at_word("forall") || matches!(lexer.source(lexer.token), "∀" | "\\forall")
}

/// Whether this is the `all` of `for all i in Items`, and no index.
fn is_quantifier(lexer: Lexer) -> bool {
    ["all", "each", "every"].iter().any(|word| lexer.at_word(word))
        && matches!(lexer.peek().symbol, Symbol::Name | Symbol::Open)
}

/// As [`after_pattern`], from the `for`.
fn after_indices(mut lexer: Lexer) -> Option<Lexer> {
    lexer.advance();
    if is_quantifier(lexer) {
        lexer.advance();
    }
    after_pattern(lexer, true)
}

/// A cursor after `i` or `(i, j)`, and if `bare` also after `i, j`.
fn after_pattern(mut lexer: Lexer, bare: bool) -> Option<Lexer> {
    let bracketed = lexer.eat(Symbol::Open);
    loop {
        lexer.eat(Symbol::Name).then_some(())?;
        if !((bracketed || bare) && lexer.eat(Symbol::Comma)) {
            return (!bracketed || lexer.eat(Symbol::Close)).then_some(lexer);
        }
    }
}
