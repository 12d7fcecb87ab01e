//! Moving a row's lines to the other level.

use std::ops::Range;

use super::params::Change;
use crate::text::lexer::line_length;
use crate::text::syntax::{Kind, Node, Statement, Tree};
use crate::{Level, Model};

pub(super) fn changes(tree: &Tree, statement: &Statement) -> Vec<Change> {
    let (text, row, home) = (tree.text, tree.root(statement), statement.level.unwrap_or(Level::Leader));
    let newline = ["\r\n", "\r"].into_iter().find(|end| text.contains(end)).unwrap_or("\n");
    let level = if home == Level::Leader { Level::Follower } else { Level::Leader };
    let is_in_block = |node: &Node| node.kind().needs_block() || matches!(node.kind(), Kind::Header(_));
    let of = |level| {
        tree.roots()
            .filter(move |(other, _)| other.level == Some(level))
            .map(|(_, node)| node)
            .filter(is_in_block)
    };
    let is_row = |other: &Node| other.kind() == Kind::Row;
    let is_heading = |other: &Node| other.kind() == Kind::SubjectTo;
    let indent = |statement: Node| &text[lines(text, statement).start..statement.span().start];

    let mut changes = vec![(with_break(text, lines(text, row)), String::new())];
    let heading = of(home).rfind(is_heading);
    if let Some(heading) = heading
        && of(home).filter(is_row).count() == 1
        && !text[lines(text, heading)].contains('#')
    {
        changes.push((with_break(text, lines(text, heading)), String::new()));
    }

    let neighbour = of(level).rfind(is_row);
    let own_heading = of(level).rfind(is_heading);
    let mut inserted = String::new();
    let at = match neighbour.or(own_heading).or(of(level).next_back()) {
        Some(anchor) => lines(text, anchor).end,
        None => {
            inserted.extend([newline, newline, level.name()]);
            let last = tree.roots().next_back().map_or(row, |(_, last)| last);
            lines(text, last).end
        }
    };
    if let (None, None, Some(heading)) = (neighbour, own_heading, heading) {
        inserted.extend([newline, indent(heading), heading.text()]);
    }
    // A `subject to` on the row's own line does not travel with it.
    inserted.extend([
        newline,
        indent(neighbour.unwrap_or(row)),
        &text[row.body_start()..lines(text, row).end],
    ]);
    changes.push((at..at, inserted));
    changes
}

/// Removes each row's number.
pub(super) fn without_numbers(tree: &Tree) -> Vec<Change> {
    let spans = tree.roots().filter_map(|(_, row)| {
        let start = row.child(Kind::Number)?.span().start;
        Some(start..row.child(Kind::Label).or(row.child(Kind::Chain))?.span().start)
    });
    spans.map(|span| (span, String::new())).collect()
}

/// Apart from their levels and their order.
pub(super) fn same_rows(old: &Model, new: &Model) -> bool {
    let contents = |model: &Model| {
        let rows = model.rows.iter().map(|row| format!("{:?} {} {}", row.terms, row.lower, row.upper));
        let mut rows: Vec<_> = rows.collect();
        tiny_sort::stable::sort(&mut rows);
        rows
    };
    contents(old) == contents(new)
}

/// From the start of a statement's first line to the end of its last.
fn lines(text: &str, statement: Node) -> Range<usize> {
    let Range { start, end } = statement.span();
    text[..start].rfind(['\n', '\r']).map_or(0, |at| at + 1)..end + line_length(&text[end..])
}

/// With the line break before them. There is one, as these lines stand in a block.
fn with_break(text: &str, lines: Range<usize>) -> Range<usize> {
    let length = if text[..lines.start].ends_with("\r\n") { 2 } else { 1 };
    lines.start.saturating_sub(length)..lines.end
}
