//! Changing a param's value.

use std::ops::Range;

use crate::text::Document;
use crate::text::print::Printer;
use crate::text::syntax::Kind;

/// Bytes of the text, and what replaces them.
pub(super) type Change = (Range<usize>, String);

/// Its range widens if it has to.
pub(super) fn param_changes(
    document: &Document,
    printer: &Printer,
    index: usize,
    value: f64,
) -> Option<Vec<Change>> {
    let param = document.program.model.params.get(index).filter(|_| value.is_finite())?;
    let statement = document.tree.root(document.tree.statement_at(param.line?)?);
    let mut nodes = vec![statement.parts().nth(1)?];
    if let (Some((lower, upper)), Some(interval)) = (param.range, statement.child(Kind::Interval)) {
        nodes.extend((value < lower).then(|| interval.first()));
        nodes.extend((value > upper).then(|| interval.last()));
    }
    Some(nodes.into_iter().map(|node| (node.span(), printer.number(value))).collect())
}
