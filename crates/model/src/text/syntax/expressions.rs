//! The grammar of expressions.

use super::parser::{Parsed, Parser};
use super::tree::Kind;
use crate::text::advice;
use crate::text::lexer::{Keyword, Symbol};

impl Parser<'_, '_> {
    /// An expression, or `inf` with or without a sign.
    pub fn side(&mut self) -> Parsed {
        let mut ahead = self.lexer;
        while ahead.token.symbol.is_sign() {
            ahead.advance();
        }
        if ahead.token.symbol != Symbol::Keyword(Keyword::Infinity) {
            return self.terms();
        }
        let mark = self.mark();
        self.signs();
        self.take();
        self.wrap(mark, Kind::Infinite);
        Ok(())
    }

    fn signs(&mut self) {
        while self.symbol().is_sign() {
            self.take();
        }
    }

    pub fn terms(&mut self) -> Parsed {
        let mark = self.mark();
        loop {
            self.signs();
            self.product()?;
            if !self.symbol().is_sign() {
                self.wrap_several(mark, Kind::Terms);
                return Ok(());
            }
        }
    }

    fn product(&mut self) -> Parsed {
        let mark = self.mark();
        loop {
            self.factor()?;
            match self.symbol() {
                Symbol::Times | Symbol::Divide => {
                    self.take();
                    self.signs();
                }
                Symbol::Name if !self.at_clause() => {}
                Symbol::Open => advice::check_equation_number(self.lexer)?,
                _ => break,
            }
        }
        self.wrap_several(mark, Kind::Product);
        Ok(())
    }

    /// Whether a word that ends the expression is next.
    fn at_clause(&mut self) -> bool {
        let is_logic =
            self.indexing && ["if", "and", "or", "not"].iter().any(|word| self.lexer.at_word(word));
        is_logic || self.at_loop() || self.at_filter()
    }

    fn factor(&mut self) -> Parsed {
        match self.symbol() {
            Symbol::Number => drop(self.take()),
            Symbol::Quoted if self.indexing => drop(self.take()),
            Symbol::Name if self.lexer.at_word("sum") && self.lexer.peek().symbol == Symbol::Open => {
                let mark = self.mark();
                self.take();
                advice::check_equation_number(self.lexer)?;
                self.bracket(Some(mark))?;
            }
            Symbol::Name => self.reference()?,
            Symbol::Open => self.bracket(None)?,
            _ => return Err(advice::missing_operand(self.lexer)),
        }
        Ok(())
    }

    /// A name, with its indices if it has any.
    pub fn reference(&mut self) -> Parsed {
        let mark = self.mark();
        self.take();
        if self.at(Symbol::OpenSquare) {
            self.indices(Self::terms)?;
        }
        self.wrap_several(mark, Kind::Indexed);
        Ok(())
    }

    /// `[i, j]`, or `[i][j]` for the same.
    pub fn indices(&mut self, index: fn(&mut Self) -> Parsed) -> Parsed {
        while self.at(Symbol::OpenSquare) {
            if self.lexer.peek().symbol == Symbol::CloseSquare {
                return Err(self.fault("the index is missing").help("Write one between the brackets."));
            }
            self.while_indexing(|parser| parser.listed(index))?;
            if !self.lexer.touches_previous() {
                break;
            }
        }
        Ok(())
    }

    /// Round brackets. With a loop inside, they and the word `sum` at the mark are a sum; with none, `sum` is a name.
    fn bracket(&mut self, sum: Option<usize>) -> Parsed {
        let mark = self.mark();
        let opening = self.open()?;
        let outer = std::mem::replace(&mut self.may_loop, true);
        let mut kind = Kind::Group;
        if self.indexing {
            self.condition()?;
            while self.eat(Symbol::Comma) {
                self.terms()?;
                kind = Kind::Tuple;
            }
        } else {
            self.terms()?;
        }
        if self.at_loop() {
            let Some(word) = sum.filter(|_| kind == Kind::Group) else {
                return Err(self
                    .fault("a loop in brackets belongs to a sum")
                    .help("Write sum before the bracket, as in sum(x[i] for i in Items)."));
            };
            self.pending[word].kind = Kind::Word;
            self.loops()?;
            kind = Kind::Sum;
        }
        self.may_loop = outer;
        self.close(opening)?;
        self.wrap(sum.filter(|_| kind == Kind::Sum).unwrap_or(mark), kind);
        Ok(())
    }
}
