//! `inducible convert` and `inducible generate`.

use std::path::Path;

use inducible_model::{Program, Reading, generate, mps, read, typeset::Sheet};

use crate::{
    arguments::Recipe,
    failure::Failure,
    input::Source,
    output,
    paths::{extension, is_standard},
};

/// Writes a program in the format that the path's ending names, but never over one of its sources.
pub fn run(source: &Source, path: &Path, expand: bool) -> Result<(), Failure> {
    let program = &source.program;
    let sheet = || match &source.text {
        Some(text) if !expand => Sheet::with_sums(program, text, &[]),
        _ => Sheet::expanded(program, &[]),
    };
    let mut notes = Vec::new();
    let files = match if is_standard(path) { "blp".into() } else { extension(path) }.as_str() {
        "blp" => match source.text.as_ref().filter(|_| sheet().has_sums() || !has_plain_text(program)) {
            Some(text) => {
                notes
                    .extend(expand.then(|| {
                        "A model with prices or named followers is written as it was typed.".into()
                    }));
                vec![(path.into(), text.clone())]
            }
            None if program.reading() == Reading::Optimistic => {
                vec![(path.into(), program.model().to_string())]
            }
            None => vec![(path.into(), format!("{}\n{}", program.reading().name(), program.model()))],
        },
        "tex" => vec![(path.into(), sheet().latex_document())],
        "mps" => {
            let files = mps::write_program(program, &path.file_stem().unwrap_or_default().to_string_lossy());
            notes = files.notes;
            vec![(path.into(), files.mps), (path.with_extension("aux"), files.aux)]
        }
        _ => return Err(output::unknown_format(path, ".blp, .mps or .tex")),
    };
    files.iter().try_for_each(|(path, _)| output::spare(path, &source.paths))?;
    files.iter().try_for_each(|(path, text)| output::save(path, text))?;
    output::tell(&notes);
    Ok(())
}

/// Whether the text of the program's model shows no helper and loses no follower's name.
fn has_plain_text(program: &Program) -> bool {
    program.followers().is_empty() && program.visible_variables() == program.model().variables.len()
}

pub fn generate(recipe: Recipe, seed: u64) -> Result<Source, Failure> {
    let out_of_range = |error: generate::Error| Failure::input(error.to_string());
    let model = match recipe {
        Recipe::Random { variables } => generate::random(variables, seed),
        Recipe::SupplyChain { plants, products, indexed: false } => {
            generate::supply_chain(plants, products, seed)
        }
        Recipe::SupplyChain { plants, products, indexed: true } => {
            let text = generate::indexed_supply_chain(plants, products, seed).map_err(out_of_range)?;
            let program =
                read(&text).map_err(|mistakes| Failure::in_text("the generated model", &text, &mistakes))?;
            return Ok(Source { program, text: Some(text), paths: Vec::new() });
        }
    };
    Ok(Source { program: model.map_err(out_of_range)?.into(), text: None, paths: Vec::new() })
}
