//! Text to a tree. This never fails: a statement that does not fit keeps its tokens, and its fault.
//!
//! Words such as `set`, `sum` and `int` are ordinary names wherever a text without sets could mean them so.
//! That can depend on what is declared further down, so a text that declares one is parsed twice.

mod declarations;
mod expressions;
mod loops;
mod parser;
mod rows;
mod statements;
mod table;
mod tree;

pub(crate) use rows::numberlike_factor;
pub(crate) use table::{cell_text, plain_spelling};
pub(crate) use tree::{Kind, NameId, Node, Relation, Separator, Statement, Tree};

use super::advice;
use crate::limits;
use parser::{Context, Parser};

pub(crate) fn parse(text: &str) -> Tree<'_> {
    let empty = Tree { text, ..Tree::default() };
    if text.len() > limits::TEXT_BYTES {
        return Tree {
            abandoned: Some(advice::too_many(0..0, "MB of text", limits::TEXT_BYTES >> 20)),
            ..empty
        };
    }
    let unknown = Context::default();
    let mut first = Parser::new(empty, &unknown);
    first.statements();
    let mut declared = vec![false; first.tree.names.count()];
    for node in first.tree.nodes().filter(|node| node.kind() == Kind::Declared) {
        declared[node.id()] = true;
    }
    let context = Context { declared, numbered: rows::counting_up(&first.leading_numbers) };
    if context.numbered.is_empty() && !first.assumed_undeclared.iter().any(|&name| context.declared[name]) {
        return first.tree;
    }
    let Tree { names, .. } = { first }.tree;
    let mut second = Parser::new(Tree { text, names, ..Tree::default() }, &context);
    second.statements();
    second.tree
}
