//! The syntax tree. Every token of the text is a leaf; blanks and comments are what lies between leaves.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use crate::text::error::Fault;
use crate::text::lexer::{Keyword, Symbol};
use crate::{Level, Reading, Sense};

/// What a node is. Each branch shows its children, with `?` after those that may be missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A leaf that is no more than its token. A name here is a use of that name.
    Token(Symbol),
    /// A leaf: a name that is a keyword in this place, such as `for`.
    Word,
    /// A leaf: a name where it is declared.
    Declared,
    /// A leaf: the name or number of a row, an objective, a follower or a table's key column.
    Caption,
    /// A leaf: a name where a loop binds it.
    Index,
    /// A leaf: a comparison in a condition.
    Relation(Relation),
    /// A leaf of a table, perhaps empty.
    Cell,

    /// `title "…"`
    Title,
    /// `note "…"`
    Note,
    Reading(Reading),
    /// `follower Caption?`
    Header(Level),
    /// `subject to`, on a line of its own.
    SubjectTo,
    /// `set Subject = collection`
    Set,
    /// `param Subject = value Interval? Loops?`
    Param,
    /// `table Subject Line… end`, whose first line holds the headings.
    Table,
    /// `real Subject, Subject… (Interval | Bound | Free | Loops)…`
    Declaration(crate::Kind),
    /// `minimize Label? expression`
    Objective(Sense),
    /// `(subject to)? Number? Label? Chain Loops?`
    Row,

    /// `Declared [entry, …]?`, where an entry is a `For`, a collection or an index.
    Subject,
    /// A row's or an objective's name, shaped like a `Subject` with a `Caption`.
    Label,
    /// A row's number, such as `(2)`.
    Number,
    /// `in [side, side]`
    Interval,
    /// `>= side`
    Bound,
    Free,
    /// `side <= side (<= side)?`, where the first may be a `List`.
    Chain,
    /// `x, y`
    List,
    /// `[value, …]`, where a value may be an `Array`.
    Array,
    /// The cells of a table's line.
    Line(Separator),

    /// `inf`, after any signs.
    Infinite,
    /// Signs and the products that they stand before.
    Terms,
    /// Factors, with any `*`, `/` and signs before each.
    Product,
    /// `(expression)`
    Group,
    /// `(index, index…)`
    Tuple,
    /// `name[index, …]`
    Indexed,
    /// `sum(expression Loops)`
    Sum,

    /// `For` and `If` clauses.
    Loops,
    /// `Index… in collection`
    For,
    /// `if condition`
    If,
    Or,
    And,
    /// A condition after one `not` or more.
    Not,
    /// `index Relation index…`
    Comparison,
    /// `index not? in collection`
    Membership,
    /// `first..last`
    Range,
    /// `{member, …}` or `{member Loops}`
    Braces,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// What stands between the cells of a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    Semicolon,
    Comma,
    Tab,
    Space,
    /// The table has one column.
    None,
}

impl Kind {
    /// A use of a name.
    pub const NAME: Kind = Kind::Token(Symbol::Name);

    pub fn is_leaf(self) -> bool {
        use Kind::*;
        matches!(self, Token(_) | Word | Declared | Caption | Index | Relation(_) | Cell)
    }

    /// Whether it only holds the rest together.
    fn is_punctuation(self) -> bool {
        use Symbol::{Name, Number, Quoted};
        self == Kind::Word || matches!(self, Kind::Token(symbol) if !matches!(symbol, Name | Number | Quoted))
    }

    /// Whether a statement of this kind means nothing outside a block.
    pub fn needs_block(self) -> bool {
        matches!(self, Kind::Declaration(_) | Kind::Objective(_) | Kind::Row | Kind::SubjectTo)
    }

    pub fn is_sign(self) -> bool {
        matches!(self, Kind::Token(symbol) if symbol.is_sign())
    }
}

/// The same for equal names, counted from 0.
pub(crate) type NameId = usize;

/// A node as stored. A text can have millions, so it is small and owns nothing.
#[derive(Clone, Copy)]
pub(super) struct Stored {
    pub kind: Kind,
    pub name: u32,
    /// A leaf's bytes in the text, or a branch's children in [`Tree::nodes`].
    pub start: u32,
    pub end: u32,
}

/// One line, or several that continue each other.
pub(crate) struct Statement {
    pub(super) root: Stored,
    /// From 1.
    pub line: usize,
    /// Of the block that it stands in.
    pub level: Option<Level>,
    /// If there is one, the children are only partly grouped.
    pub fault: Option<Fault>,
}

#[derive(Default)]
pub(crate) struct Tree<'a> {
    pub text: &'a str,
    pub statements: Vec<Statement>,
    /// Why the text was not read to its end.
    pub abandoned: Option<Fault>,
    pub(super) nodes: Vec<Stored>,
    pub names: Names<'a>,
}

/// Every name in the text, once.
#[derive(Default)]
pub(crate) struct Names<'a> {
    spellings: Vec<Cow<'a, str>>,
    ids: HashMap<Cow<'a, str>, NameId>,
}

impl<'a> Names<'a> {
    pub fn intern(&mut self, name: Cow<'a, str>) -> NameId {
        self.find(&name).unwrap_or_else(|| {
            self.ids.insert(name.clone(), self.spellings.len());
            self.spellings.push(name);
            self.spellings.len() - 1
        })
    }

    pub fn find(&self, name: &str) -> Option<NameId> {
        self.ids.get(name).copied()
    }

    pub fn spelling(&self, id: NameId) -> &str {
        &self.spellings[id]
    }

    pub fn count(&self) -> usize {
        self.spellings.len()
    }
}

impl<'a> Tree<'a> {
    pub fn root<'t>(&'t self, statement: &'t Statement) -> Node<'t> {
        Node { tree: self, stored: &statement.root }
    }

    /// Each statement with its node.
    pub fn roots(&self) -> impl DoubleEndedIterator<Item = (&Statement, Node<'_>)> + Clone {
        self.statements.iter().map(|statement| (statement, self.root(statement)))
    }

    /// Every node below a statement, in no useful order.
    pub fn nodes(&self) -> Children<'_> {
        Children { tree: self, stored: self.nodes.iter() }
    }

    /// The statement that starts on a line.
    pub fn statement_at(&self, line: usize) -> Option<&Statement> {
        self.statements.get(self.statements.binary_search_by_key(&line, |statement| statement.line).ok()?)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Node<'t> {
    tree: &'t Tree<'t>,
    stored: &'t Stored,
}

impl<'t> Node<'t> {
    pub fn kind(self) -> Kind {
        self.stored.kind
    }

    pub fn is(self, other: Node) -> bool {
        std::ptr::eq(self.stored, other.stored)
    }

    /// Of a leaf that is a name.
    pub fn id(self) -> NameId {
        self.stored.name as NameId
    }

    /// Of a leaf that is a name: its one spelling.
    pub fn name(self) -> &'t str {
        self.tree.names.spelling(self.id())
    }

    pub fn span(self) -> Range<usize> {
        let (mut first, mut last) = (self, self);
        while let Some(child) = first.children().next() {
            first = child;
        }
        while let Some(child) = last.children().next_back() {
            last = child;
        }
        first.stored.start as usize..last.stored.end as usize
    }

    pub fn text(self) -> &'t str {
        &self.tree.text[self.span()]
    }

    /// A branch has at least one.
    pub fn children(self) -> Children<'t> {
        let Stored { kind, start, end, .. } = *self.stored;
        let stored = if kind.is_leaf() { &[] } else { &self.tree.nodes[start as usize..end as usize] };
        Children { tree: self.tree, stored: stored.iter() }
    }

    /// The children but for keywords, operators and brackets.
    pub fn parts(self) -> impl DoubleEndedIterator<Item = Node<'t>> + Clone {
        self.children().filter(|child| !child.kind().is_punctuation())
    }

    /// The first of its parts; a leaf is its own.
    pub fn first(self) -> Node<'t> {
        self.parts().next().unwrap_or(self)
    }

    /// The last of its parts; a leaf is its own.
    pub fn last(self) -> Node<'t> {
        self.parts().next_back().unwrap_or(self)
    }

    pub fn child(self, kind: Kind) -> Option<Node<'t>> {
        self.children().find(|child| child.kind() == kind)
    }

    pub fn all(self, kind: Kind) -> impl Iterator<Item = Node<'t>> + Clone {
        self.children().filter(move |child| child.kind() == kind)
    }

    /// Whether it or a node below it passes the test. They are tried in the text's order.
    pub fn any(self, test: &mut dyn FnMut(Node<'t>) -> bool) -> bool {
        test(self) || self.children().any(|child| child.any(test))
    }

    /// In the text's order.
    pub fn visit_leaves(self, visit: &mut dyn FnMut(Node<'t>)) {
        if self.kind().is_leaf() {
            visit(self);
        }
        self.children().for_each(|child| child.visit_leaves(visit));
    }

    /// Whether the minus signs among its children are an odd number.
    pub fn is_negated(self) -> bool {
        self.all(Kind::Token(Symbol::Minus)).count() % 2 == 1
    }

    /// Of a row: where it starts, after any `subject to`.
    pub fn body_start(self) -> usize {
        let is_heading = |kind| {
            matches!(kind, Kind::Word | Kind::Token(Symbol::Keyword(Keyword::SubjectTo) | Symbol::Colon))
        };
        self.children().find(|child| !is_heading(child.kind())).unwrap_or(self).span().start
    }
}

#[derive(Clone)]
pub(crate) struct Children<'t> {
    tree: &'t Tree<'t>,
    stored: std::slice::Iter<'t, Stored>,
}

impl<'t> Iterator for Children<'t> {
    type Item = Node<'t>;

    fn next(&mut self) -> Option<Node<'t>> {
        self.stored.next().map(|stored| Node { tree: self.tree, stored })
    }
}

impl<'t> DoubleEndedIterator for Children<'t> {
    fn next_back(&mut self) -> Option<Node<'t>> {
        self.stored.next_back().map(|stored| Node { tree: self.tree, stored })
    }
}
