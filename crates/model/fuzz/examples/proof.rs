//! Any text as the body of a proof, for each stored sample's model: no panic, and no claim but the true one.
#![no_main]

use std::sync::LazyLock;

use inducible_model::{Program, read};
use inducible_proof::{Claim, verify};

/// Each model, its proof up to the claim, and what that proof shows.
static SAMPLES: LazyLock<Vec<(Program, String, Claim)>> = LazyLock::new(|| {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../proof/tests/version-1")).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path()).filter(|path| path.extension().unwrap() == "proof");
    let sample = |path: std::path::PathBuf| {
        let program = read(&std::fs::read_to_string(path.with_extension("blp")).unwrap()).unwrap();
        let proof = std::fs::read_to_string(path).unwrap();
        let claim = verify(&program, &proof).unwrap();
        (program, proof[..proof.find("claim").unwrap()].to_owned(), claim)
    };
    paths.map(sample).collect()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let body = &text[text.find("claim").unwrap_or(0)..];
    for (program, statement, truth) in SAMPLES.iter() {
        for proof in [&text, format!("{statement}{body}").as_str()] {
            assert!(verify(program, proof).ok().is_none_or(|claim| claim == *truth));
        }
    }
});
