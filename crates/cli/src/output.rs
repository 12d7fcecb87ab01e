//! Files, standard output and standard error.

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
};

use inducible_model::Warning;

use crate::{
    failure::{Failure, printable},
    paths::is_standard,
};

/// Writes to standard output. A reader that has had enough, such as `head`, is no failure.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::output(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes notes to standard error, where they stay out of a pipe's way.
pub fn tell(notes: &[String]) {
    for note in notes {
        _ = writeln!(io::stderr(), "note: {}", printable(note));
    }
}

pub fn warn(warnings: &[Warning]) {
    for warning in warnings {
        _ = writeln!(io::stderr(), "warning: {}", printable(&warning.to_string()));
    }
}

/// Writes a file, or standard output for `-`.
pub fn save(path: &Path, text: &str) -> Result<(), Failure> {
    if is_standard(path) {
        return print(text);
    }
    fs::write(path, text)
        .map_err(|error| Failure::output(format!("cannot write {}: {error}", path.display())))
}

/// Refuses to write over one of the files that were read.
pub fn spare(path: &Path, sources: &[PathBuf]) -> Result<(), Failure> {
    let target = fs::canonicalize(path).ok();
    if target.is_some() && sources.iter().any(|source| fs::canonicalize(source).ok() == target) {
        let message = format!("{} is an input, and would be overwritten", path.display());
        return Err(Failure::with_help(message, "give the output another name"));
    }
    Ok(())
}

pub fn unknown_format(path: &Path, endings: &str) -> Failure {
    let message = format!("cannot tell which format to write from the name {}", path.display());
    Failure::with_help(message, format!("end it in {endings}"))
}
