//! Any bytes after the first word of an LP file.
#![no_main]

mod pair;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for file in [bytes, &[b"min\n", bytes, b"\nend"].concat()] {
        _ = inducible_model::mps::read_alone(file);
        pair::exercise(file, b"N 1 M 0 LC 0 LO 1");
        pair::exercise(file, include_bytes!("../seeds/interdiction.aux"));
    }
});
