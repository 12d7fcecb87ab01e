//! The cursor that builds the tree. The grammar is in the files beside this one.

use std::ops::Range;

use super::tree::{Kind, NameId, Stored, Tree};
use crate::limits;
use crate::text::advice;
use crate::text::error::Fault;
use crate::text::lexer::{Lexer, Symbol, Token, spelling};

pub(super) type Parsed = Result<(), Fault>;

/// What only the whole text can tell. A first pass assumes none of it, and finds it out.
#[derive(Default)]
pub(super) struct Context {
    /// By name.
    pub declared: Vec<bool>,
    /// Where the rows start whose leading number is a row's number, in order.
    pub numbered: Vec<usize>,
}

pub(super) struct Parser<'a, 'c> {
    pub lexer: Lexer<'a>,
    pub tree: Tree<'a>,
    /// The nodes that have no parent yet.
    pub pending: Vec<Stored>,
    pub context: &'c Context,
    /// The names that were read as they were because they are not declared.
    pub assumed_undeclared: Vec<NameId>,
    /// Where rows start with what may be their number, and its value.
    pub leading_numbers: Vec<(usize, u32)>,
    /// Inside an index, a set or a loop, where there are conditions, tuples and quoted elements.
    pub indexing: bool,
    /// Whether the statement may have a `for`.
    pub may_loop: bool,
}

impl<'a, 'c> Parser<'a, 'c> {
    pub fn new(tree: Tree<'a>, context: &'c Context) -> Self {
        Parser {
            lexer: Lexer::at(tree.text, 0),
            tree,
            pending: Vec::new(),
            context,
            assumed_undeclared: Vec::new(),
            leading_numbers: Vec::new(),
            indexing: false,
            may_loop: true,
        }
    }

    pub fn symbol(&self) -> Symbol {
        self.lexer.token.symbol
    }

    pub fn at(&self, symbol: Symbol) -> bool {
        self.symbol() == symbol
    }

    pub fn source(&self) -> &'a str {
        self.lexer.source(self.lexer.token)
    }

    /// A fault at the next token.
    pub fn fault(&self, message: &str) -> Fault {
        Fault::new(self.lexer.token.span(), message)
    }

    pub fn leaf(&mut self, kind: Kind, span: Range<usize>, name: NameId) {
        self.pending.push(Stored { kind, name: name as u32, start: span.start as u32, end: span.end as u32 });
    }

    /// Makes a leaf of this kind from the next token.
    pub fn take_as(&mut self, kind: Kind) -> Token {
        let token = self.lexer.advance();
        let name = if token.symbol == Symbol::Name { self.intern(token) } else { 0 };
        if token.symbol != Symbol::End {
            self.leaf(kind, token.span(), name);
        }
        token
    }

    pub fn take(&mut self) -> Token {
        self.take_as(Kind::Token(self.symbol()))
    }

    /// Takes the token if it is this symbol.
    pub fn eat(&mut self, symbol: Symbol) -> bool {
        let found = self.at(symbol);
        if found {
            self.take();
        }
        found
    }

    /// Takes the token if it is this word. Like an operator, it carries on over the end of a line.
    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.lexer.at_word(word);
        if found {
            self.take_as(Kind::Word);
            self.lexer.run_on();
        }
        found
    }

    /// Where the next node will stand, to [`wrap`](Parser::wrap) from later.
    pub fn mark(&self) -> usize {
        self.pending.len()
    }

    /// Gives the nodes since the mark a parent.
    pub fn wrap(&mut self, mark: usize, kind: Kind) {
        let start = self.tree.nodes.len() as u32;
        self.tree.nodes.extend(self.pending.drain(mark..));
        self.pending.push(Stored { kind, name: 0, start, end: self.tree.nodes.len() as u32 });
    }

    /// A lone node needs no parent.
    pub fn wrap_several(&mut self, mark: usize, kind: Kind) {
        if self.mark() > mark + 1 {
            self.wrap(mark, kind);
        }
    }

    /// Takes an opening bracket.
    pub fn open(&mut self) -> Result<Token, Fault> {
        if self.lexer.open >= limits::BRACKETS {
            return Err(advice::too_many(self.lexer.token.span(), "levels of brackets", limits::BRACKETS));
        }
        Ok(self.take())
    }

    /// Takes the bracket that closes this one.
    pub fn close(&mut self, opening: Token) -> Parsed {
        let closing = match opening.symbol {
            Symbol::OpenSquare => Symbol::CloseSquare,
            Symbol::OpenCurly => Symbol::CloseCurly,
            _ => Symbol::Close,
        };
        if self.eat(closing) { Ok(()) } else { Err(advice::unclosed(self.lexer, opening)) }
    }

    /// Reads a bracket of items with commas between them, and perhaps one after the last.
    pub fn listed(&mut self, item: fn(&mut Self) -> Parsed) -> Parsed {
        let opening = self.open()?;
        let is_closed = |parser: &Self| matches!(parser.symbol(), Symbol::CloseSquare | Symbol::CloseCurly);
        while !is_closed(self) {
            item(self)?;
            if !self.eat(Symbol::Comma) {
                break;
            }
        }
        self.close(opening)
    }

    pub fn while_indexing(&mut self, read: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let outer = std::mem::replace(&mut self.indexing, true);
        let result = read(self);
        self.indexing = outer;
        result
    }

    /// Whether this name is declared anywhere in the text.
    pub fn is_declared(&mut self, token: Token) -> bool {
        let name = self.intern(token);
        let declared = self.context.declared.get(name) == Some(&true);
        if !declared {
            self.assumed_undeclared.push(name);
        }
        declared
    }

    /// Checks that the statement ends here, but for a semicolon.
    pub fn finish(&mut self) -> Parsed {
        self.eat(Symbol::Semicolon);
        if self.at(Symbol::End) { Ok(()) } else { Err(advice::unexpected(self.lexer, "the end of the line")) }
    }

    fn intern(&mut self, token: Token) -> NameId {
        self.tree.names.intern(spelling(self.lexer.source(token)))
    }
}
