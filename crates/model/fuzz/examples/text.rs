//! Any bytes as a model file: no panic, errors point into the text, and a model survives printing.
#![no_main]

#[path = "../../tests/common/mod.rs"]
mod common;

use common::without_lines;
use inducible_model::edit::Source;
use inducible_model::{Level, Model, Row, decode, editor, format, mps, parse, read, typeset};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The editor's text is not decoded, so it can have any line ends.
    if let Some(text) = str::from_utf8(bytes).map(str::to_owned).ok().or(decode(bytes).ok()) {
        let pieces = editor::highlights(&text);
        assert!(pieces.iter().all(|(span, _)| text.get(span.clone()).is_some()));
        assert!(pieces.windows(2).all(|pair| pair[0].0.end <= pair[1].0.start));
        editor::completions(&text);
        match Source::open(&text) {
            // A few loops can make a model that takes too long to print.
            Ok(source) if source.model().rows.len() + source.model().variables.len() > 2000 => {}
            Ok(source) => exercise(&text, &source, bytes.len()),
            Err(mistakes) => {
                let text = text.replace("\r\n", "\n");
                for error in mistakes.all() {
                    let line = text.split(['\n', '\r']).nth(error.line - 1).unwrap();
                    assert!(error.column + error.length <= line.chars().count() + 2, "{error}");
                }
            }
        }
    }
});

fn exercise(text: &str, source: &Source, choice: usize) {
    let (program, model) = (source.program(), source.model());
    let printed = parse(&model.to_string()).unwrap();
    assert_eq!(numbers(printed), numbers(model.clone()));
    for fix in program.warnings().iter().filter_map(|warning| warning.fix.as_ref()) {
        fix.apply(text).unwrap();
    }
    mps::write_program(program, "out");
    source.set_param(0, 7.5);
    source.set_objective(Level::Leader, &model.follower.terms);
    let mut cuts = Vec::new();
    if let Some(index) = choice.checked_rem(program.visible_rows()) {
        let row = &model.rows[index];
        source.set_row(
            index,
            &Row { terms: model.leader.terms.clone(), upper: row.upper + 1.0, ..row.clone() },
        );
        if let Some(moved) = source.move_row(index) {
            let moved = read(&moved).unwrap();
            assert!(
                moved.model().rows.iter().any(|other| other.level != row.level && other.terms == row.terms)
            );
        }
        cuts.push(typeset::Cut::new(
            &format::inequality(model, &row.terms, row.lower, row.upper),
            None,
            None,
        ));
    }
    for sheet in [typeset::Sheet::with_sums(program, text, &cuts), typeset::Sheet::expanded(program, &cuts)] {
        sheet.mathml(20.0);
        sheet.latex_document();
    }
}

/// Printing respells the names that have indices.
fn numbers(mut model: Model) -> Model {
    model.variables.iter_mut().for_each(|variable| variable.name.clear());
    model.rows.iter_mut().for_each(|row| row.name = None);
    without_lines(model)
}
