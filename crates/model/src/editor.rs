//! What an editor needs to colour a text and to complete its names.
//!
//! Both read the syntax tree alone, so they work on a text with mistakes, and no loop is run.

use std::collections::HashSet;
use std::ops::Range;

use crate::Level;
use crate::text::eval::{Sort, declared_by};
use crate::text::excerpt;
use crate::text::lexer::{Keyword, Symbol, is_name, line_length};
use crate::text::syntax::{self, Kind, Node, Tree, cell_text, plain_spelling};

/// The words that are offered for completion.
const KEYWORDS: &str = "leader follower real integer binary minimize maximize param set table sum for title note \
    pessimistic optimistic";

/// What a piece of text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// A word of the language, in a place where it is no name.
    Keyword,
    /// A number.
    Number,
    /// Text in quotation marks.
    String,
    /// From `#` to the end of the line.
    Comment,
    /// A set or a table.
    Set,
    /// A param or a table's column.
    Param,
    /// A leader's variable.
    Leader,
    /// A follower's variable.
    Follower,
    /// A loop's index.
    Index,
    /// A set's element, or the name of a row, an objective or a follower.
    Label,
}

impl Class {
    /// In small letters, to name a style by.
    pub fn name(self) -> &'static str {
        match self {
            Class::Keyword => "keyword",
            Class::Number => "number",
            Class::String => "string",
            Class::Comment => "comment",
            Class::Set => "set",
            Class::Param => "param",
            Class::Leader => "leader",
            Class::Follower => "follower",
            Class::Index => "index",
            Class::Label => "label",
        }
    }
}

/// A word to offer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// What to insert.
    pub name: String,
    /// What it is.
    pub class: Class,
    /// A few words to show beside it, such as `leader's variable x[Items]`. Empty for a keyword.
    pub detail: String,
}

/// The bytes of each piece that has a class, in order. Operators and unknown names have none.
pub fn highlights(text: &str) -> Vec<(Range<usize>, Class)> {
    let tree = syntax::parse(text);
    let mut classes = vec![None; tree.names.count()];
    for Completion { name, class, .. } in names(&tree) {
        tree.names.find(&name).into_iter().for_each(|id| classes[id] = Some(class));
    }
    let (mut pieces, mut end) = (Vec::new(), 0);
    for (_, statement) in tree.roots() {
        let mut indices = HashSet::new();
        statement.visit_leaves(&mut |leaf| indices.extend((leaf.kind() == Kind::Index).then(|| leaf.id())));
        statement.visit_leaves(&mut |leaf| {
            let class = match leaf.kind() {
                Kind::Token(Symbol::Number | Symbol::Keyword(Keyword::Infinity)) => Some(Class::Number),
                Kind::Token(Symbol::Quoted | Symbol::Unclosed) => Some(Class::String),
                Kind::Token(Symbol::Keyword(_)) | Kind::Word => Some(Class::Keyword),
                Kind::Index => Some(Class::Index),
                Kind::NAME if indices.contains(&leaf.id()) => Some(Class::Index),
                Kind::NAME | Kind::Declared => classes[leaf.id()],
                Kind::Cell if is_numeric(leaf) => Some(Class::Number),
                Kind::Caption | Kind::Cell => Some(Class::Label),
                _ => None,
            };
            let span = leaf.span();
            if span.start >= end && !span.is_empty() {
                add_comments(text, end..span.start, &mut pieces);
                end = span.end;
                pieces.extend(class.map(|class| (span, class)));
            }
        });
    }
    if tree.abandoned.is_none() {
        add_comments(text, end..text.len(), &mut pieces);
    }
    pieces
}

/// The declared names in the text's order, then the sets' elements, then the keywords. Each comes once.
pub fn completions(text: &str) -> Vec<Completion> {
    let mut offered = names(&syntax::parse(text));
    for keyword in KEYWORDS.split_whitespace() {
        if offered.iter().all(|other| other.name != keyword) {
            offered.push(Completion { name: keyword.into(), class: Class::Keyword, detail: String::new() });
        }
    }
    offered
}

fn names(tree: &Tree) -> Vec<Completion> {
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    let mut add = |name: &str, class, detail: &dyn Fn() -> String| {
        if is_name(name) && seen.insert(name.to_owned()) {
            found.push(Completion { name: name.into(), class, detail: detail() });
        }
    };
    for (statement, node) in tree.roots() {
        let mut subjects = node.all(Kind::Subject);
        for (name, sort) in declared_by(node, 0) {
            let (class, what) = match (sort, statement.level) {
                (Sort::Set, _) => (Class::Set, "set"),
                (Sort::Variable, Some(Level::Follower)) => (Class::Follower, "follower's variable"),
                (Sort::Variable, _) => (Class::Leader, "leader's variable"),
                _ => (Class::Param, "param"),
            };
            let subject = subjects.next();
            add(name.name(), class, &|| match subject {
                None if node.kind() == Kind::Table => format!("column of {}", excerpt(node.first().text())),
                Some(subject) if subject.children().nth(1).is_some() => {
                    format!("{what} {}", excerpt(subject.text()))
                }
                _ => what.to_owned(),
            });
        }
    }
    for (_, node) in tree.roots().filter(|(_, node)| matches!(node.kind(), Kind::Set | Kind::Table)) {
        let detail = || format!("element of {}", excerpt(node.first().first().text()));
        let listed = node.child(Kind::Braces).filter(|braces| braces.child(Kind::Loops).is_none());
        listed.unwrap_or(node).visit_leaves(&mut |leaf| match leaf.kind() {
            Kind::NAME if listed.is_some() => add(leaf.name(), Class::Label, &detail),
            Kind::Cell if !is_numeric(leaf) => {
                add(&plain_spelling(&cell_text(leaf.text())), Class::Label, &detail);
            }
            _ => {}
        });
    }
    found
}

fn is_numeric(cell: Node) -> bool {
    !cell.text().contains(|c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E'))
        && cell.text().contains(|c: char| c.is_ascii_digit())
}

/// Between two leaves, a `#` can only start a comment.
fn add_comments(text: &str, mut gap: Range<usize>, pieces: &mut Vec<(Range<usize>, Class)>) {
    while let Some(offset) = text[gap.clone()].find('#') {
        let start = gap.start + offset;
        gap.start = start + line_length(&text[start..gap.end]);
        pieces.push((start..gap.start, Class::Comment));
    }
}
