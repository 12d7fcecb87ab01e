//! Cutting the text into statements, telling their kinds, and going on after one that does not fit.

use super::parser::{Parsed, Parser};
use super::tree::{Kind, Statement};
use crate::text::advice::{self, Setting};
use crate::text::error::{Fault, line_breaks};
use crate::text::lexer::{Comparison, Keyword, Lexer, Symbol};
use crate::{Level, Reading, limits};

impl Parser<'_, '_> {
    pub fn statements(&mut self) {
        let text = self.tree.text;
        let (mut line, mut counted, mut level) = (1, 0, None);
        let (mut rows, mut faults) = (0, 0);
        while !self.at(Symbol::End) {
            let start = self.lexer.token.start;
            line += line_breaks(&text[counted..start]);
            counted = start;
            let kind = self.statement_kind();
            self.may_loop = true;
            let whole = self.lexer;
            let fault = self.statement(kind).err().map(|fault| {
                let is_here = fault.start() == self.lexer.token.start;
                advice::in_setting(self.setting(kind), whole, self.lexer).filter(|_| is_here).unwrap_or(fault)
            });
            if fault.is_some() {
                self.skip_rest();
            }
            self.wrap(0, kind);
            if let Kind::Header(block) = kind {
                level = Some(block);
            }
            rows += usize::from(kind == Kind::Row);
            faults += usize::from(fault.is_some());
            let end = self.lexer.previous.end;
            self.tree.statements.extend(self.pending.pop().map(|root| Statement {
                root,
                line,
                level,
                fault,
            }));
            if rows > limits::ROWS {
                self.tree.abandoned = Some(advice::too_many(start..end, "rows", limits::ROWS));
            } else if faults > limits::MISTAKES {
                self.tree.abandoned = Some(advice::too_many(start..end, "mistakes", limits::MISTAKES));
            }
            if self.tree.abandoned.is_some() {
                return;
            }
            self.lexer = Lexer::at(text, end);
        }
    }

    /// Where a statement of this kind has stopped.
    fn setting(&self, kind: Kind) -> Setting {
        let has = |kind| self.pending.iter().any(|node| node.kind == kind);
        match kind {
            Kind::Set => Setting::Set,
            _ if has(Kind::For) && !has(Kind::Subject) && self.lexer.at_word("if") => Setting::Indices,
            _ if has(Kind::Loops) || has(Kind::For) || has(Kind::Index) => Setting::Loop,
            Kind::Param => Setting::Param,
            _ => Setting::Other,
        }
    }

    fn statement_kind(&mut self) -> Kind {
        match self.symbol() {
            Symbol::Keyword(Keyword::Title) => Kind::Title,
            Symbol::Keyword(Keyword::Note) => Kind::Note,
            Symbol::Keyword(Keyword::Param) => Kind::Param,
            Symbol::Keyword(Keyword::Block(level)) => Kind::Header(level),
            Symbol::Keyword(Keyword::Declare(kind)) => Kind::Declaration(kind),
            Symbol::Keyword(Keyword::Objective(sense)) => Kind::Objective(sense),
            Symbol::Keyword(Keyword::SubjectTo) if after_keyword(self.lexer).ends_statement() => {
                Kind::SubjectTo
            }
            Symbol::Name => self.kind_by_word().unwrap_or(Kind::Row),
            _ => Kind::Row,
        }
    }

    /// Of a statement that starts with a word which could also start a row.
    fn kind_by_word(&mut self) -> Option<Kind> {
        use crate::Kind::{Binary, Integer, Real};
        let lexer = self.lexer;
        let is = |words: &[&str]| words.iter().any(|word| lexer.at_word(word));
        let kind = match () {
            _ if is(&["int"]) => Kind::Declaration(Integer),
            _ if is(&["bin", "bool", "boolean"]) => Kind::Declaration(Binary),
            _ if is(&["continuous", "free"]) => Kind::Declaration(Real),
            _ if is(&["set"]) => Kind::Set,
            _ if is(&["table"]) => Kind::Table,
            _ if is(&["st"]) => Kind::SubjectTo,
            _ => Kind::Reading(Reading::ALL.iter().copied().find(|reading| is(&[reading.name()]))?),
        };
        let next = after_keyword(lexer);
        let fits = match kind {
            Kind::SubjectTo | Kind::Reading(_) => next.ends_statement(),
            _ if next != Symbol::Name && !next.starts_statement() => false,
            // A row has a comparison.
            _ if !lexer.has_comparison() => true,
            _ if kind == Kind::Table || lexer.peek().symbol == Symbol::Colon => false,
            _ => !self.is_declared(lexer.token) || (kind == Kind::Set && defines_set(lexer)),
        };
        fits.then_some(kind)
    }

    fn statement(&mut self, kind: Kind) -> Parsed {
        if kind == Kind::Row {
            return self.row();
        }
        let is_free = self.lexer.at_word("free");
        let keyword = if self.at(Symbol::Name) { self.take_as(Kind::Word) } else { self.take() };
        if is_free {
            self.wrap(0, Kind::Free);
        }
        self.eat(Symbol::Colon);
        match kind {
            Kind::Title => self.prose("title")?,
            Kind::Note => self.prose("note")?,
            Kind::Header(level) => self.header(level)?,
            Kind::Set => self.set()?,
            Kind::Param => self.param()?,
            Kind::Table => self.table(keyword)?,
            Kind::Declaration(_) => self.declaration()?,
            Kind::Objective(_) => self.objective(keyword)?,
            _ => {}
        }
        self.finish()
    }

    fn prose(&mut self, word: &str) -> Parsed {
        match self.symbol() {
            Symbol::Quoted => drop(self.take()),
            Symbol::Unclosed => {
                return Err(self
                    .fault("this quotation mark is never closed")
                    .help(format!("End the {word} with \" on the same line.")));
            }
            _ => {
                return Err(self
                    .fault(&format!("a {word} needs double quotation marks"))
                    .help(format!("Write {word} \"Your text\".")));
            }
        }
        if self.symbol().ends_statement() {
            return Ok(());
        }
        Err(self
            .fault(&format!("the {word} has ended before this"))
            .help("Write \\\" for a quotation mark inside the text."))
    }

    fn header(&mut self, level: Level) -> Parsed {
        if let Some(reading) = Reading::ALL.iter().find(|reading| self.lexer.at_word(reading.name())) {
            return Err(advice::misplaced_reading(self.lexer.token.span(), reading.name()));
        }
        if level == Level::Follower && matches!(self.symbol(), Symbol::Name | Symbol::Number) {
            self.take_as(Kind::Caption);
            self.eat(Symbol::Colon);
        }
        if self.symbol().ends_statement() {
            return Ok(());
        }
        let name = if level == Level::Follower { " A follower's name is one word." } else { "" };
        Err(Fault::new(self.lexer.token.span(), format!("“{}” stands on a line of its own", level.name()))
            .help(format!("Move the rest to the next line, or remove it.{name}")))
    }

    /// After a fault. A bracket that is never closed must not swallow the statements below it.
    fn skip_rest(&mut self) {
        while !self.at(Symbol::End) {
            let is_run_on = self.lexer.previous.symbol.continues() && self.lexer.open == 0;
            let starts_another = self.lexer.starts_line()
                && (self.symbol().starts_statement() || (!is_run_on && looks_like_row(self.lexer)));
            if starts_another && self.mark() > 0 {
                return;
            }
            self.take();
        }
    }
}

/// What follows the first word and any colon.
fn after_keyword(mut lexer: Lexer) -> Symbol {
    lexer.advance();
    lexer.eat(Symbol::Colon);
    lexer.token.symbol
}

/// Whether this is `set S = …` with a range or braces, which no row has.
fn defines_set(lexer: Lexer) -> bool {
    lexer.rest().nth(2).is_some_and(|token| token.symbol == Symbol::Compare(Comparison::Equal))
        && lexer.rest().any(|token| matches!(token.symbol, Symbol::OpenCurly | Symbol::Dots | Symbol::Colon))
}

/// Whether this line has a comparison that is not part of a condition, and closes no bracket from above.
fn looks_like_row(mut lexer: Lexer) -> bool {
    lexer.open = 0;
    loop {
        match lexer.token.symbol {
            Symbol::Compare(_) => return true,
            Symbol::Stray if matches!(lexer.source(lexer.token), "<" | ">") => return true,
            Symbol::End => return false,
            Symbol::Close | Symbol::CloseSquare if lexer.open == 0 => return false,
            _ if lexer.open == 0 && ["if", "and", "or"].iter().any(|word| lexer.at_word(word)) => {
                return false;
            }
            _ => drop(lexer.advance()),
        }
        if lexer.starts_line() {
            return false;
        }
    }
}
