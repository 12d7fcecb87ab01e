//! The grammar of sets, params and variables.

use super::parser::{Parsed, Parser};
use super::tree::Kind;
use crate::text::advice;
use crate::text::error::{Fault, excerpt};
use crate::text::lexer::{Comparison, Keyword, Symbol};

const EQUALS: Symbol = Symbol::Compare(Comparison::Equal);

impl Parser<'_, '_> {
    pub fn set(&mut self) -> Parsed {
        let (mark, name) = (self.mark(), excerpt(self.source()));
        self.declared_name()?;
        self.wrap(mark, Kind::Subject);
        if !self.eat(EQUALS) {
            return Err(self
                .fault("a set needs = and its members")
                .help(format!("Write set {name} = 1..5, or set {name} = {{a, b, c}}.")));
        }
        self.while_indexing(Self::collection)
    }

    pub fn param(&mut self) -> Parsed {
        let name = excerpt(self.source());
        self.may_loop = self.subject()?;
        if !self.eat(EQUALS) {
            return Err(self.fault("a param needs = and a value").help(match self.may_loop {
                true => {
                    format!("Write its values in the set's order, as in param {name}[Items] = [3, 1, 4].")
                }
                false => format!("Write param {name} = 10, or for a slider param {name} = 10 in [0, 20]."),
            }));
        }
        self.value()?;
        if self.at(Symbol::Keyword(Keyword::In)) {
            self.interval()?;
        }
        self.trailing_loops()
    }

    fn value(&mut self) -> Parsed {
        if self.at(Symbol::OpenCurly) {
            return Err(self.fault("a param's values stand in square brackets").help(
                "Write them in the set's order, as in [3, 1, 4], or use a table. Braces hold the members of a set.",
            ));
        }
        if !self.at(Symbol::OpenSquare) {
            return self.terms();
        }
        let mark = self.mark();
        self.listed(Self::value)?;
        self.wrap(mark, Kind::Array);
        Ok(())
    }

    pub fn declaration(&mut self) -> Parsed {
        self.may_loop = self.subject()?;
        while !self.at_loop() && !self.at_filter() && !self.lexer.at_word("free") {
            if self.at(Symbol::Name) {
                advice::check_listed_name(self.lexer)?;
            } else if !self.eat(Symbol::Comma) || (self.may_loop && self.at_loop()) {
                break;
            }
            self.may_loop |= self.subject()?;
        }
        let names_end = self.mark();
        self.range()?;
        let has_range = self.mark() > names_end;
        self.trailing_loops()?;
        if !has_range {
            self.range()?;
        }
        match self.symbol() {
            Symbol::End | Symbol::Semicolon => Ok(()),
            _ if self.mark() == names_end => Err(advice::after_declared_name(self.lexer)),
            Symbol::Comma | Symbol::Name if has_range => Err(advice::decimal_comma(self.lexer)
                .unwrap_or_else(|| {
                    self.fault("a declaration has one range, for all of its names")
                        .help("Declare variables with other bounds on a line of their own.")
                })),
            _ => Ok(()),
        }
    }

    /// `in [0, 5]`, `free`, or bounds such as `>= 0, <= 5`.
    fn range(&mut self) -> Parsed {
        let mark = self.mark();
        if self.at(Symbol::Keyword(Keyword::In)) {
            return self.interval();
        }
        if self.lexer.at_word("free") {
            self.take_as(Kind::Word);
            self.wrap(mark, Kind::Free);
        }
        let is_bound = |symbol| matches!(symbol, Symbol::Compare(Comparison::AtLeast | Comparison::AtMost));
        while is_bound(self.symbol()) {
            let mark = self.mark();
            self.take();
            self.side()?;
            self.wrap(mark, Kind::Bound);
            if is_bound(self.lexer.peek().symbol) {
                self.eat(Symbol::Comma);
            }
        }
        Ok(())
    }

    fn interval(&mut self) -> Parsed {
        let mark = self.mark();
        self.take();
        let whole = self.lexer;
        let expect = |parser: &mut Self, allowed: &[Symbol]| match allowed.contains(&parser.symbol()) {
            true => Ok(parser.take()),
            false => Err(advice::malformed_interval(whole, parser.lexer.token)),
        };
        expect(self, &[Symbol::OpenSquare, Symbol::Open])?;
        self.side()?;
        expect(self, &[Symbol::Comma])?;
        self.side()?;
        expect(self, &[Symbol::CloseSquare, Symbol::Close])?;
        self.wrap(mark, Kind::Interval);
        Ok(())
    }

    pub fn declared_name(&mut self) -> Parsed {
        if !self.at(Symbol::Name) {
            return Err(advice::missing_name(self.lexer));
        }
        self.take_as(Kind::Declared);
        Ok(())
    }

    /// A name that is being declared. Tells whether it has indices.
    fn subject(&mut self) -> Result<bool, Fault> {
        let mark = self.mark();
        self.declared_name()?;
        // With a space before it, `[0, 5]` is a range that lacks its `in`.
        let is_indexed = self.at(Symbol::OpenSquare)
            && (self.lexer.touches_previous() || self.lexer.peek().symbol == Symbol::Name);
        if is_indexed {
            self.indices(Self::entry)?;
        }
        self.wrap(mark, Kind::Subject);
        Ok(is_indexed)
    }
}
