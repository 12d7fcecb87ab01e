//! MPS+AUX, the format of MibS and BOBILib: an MPS file holds every row and column with the
//! leader's objective, and an AUX file says which of them are the follower's. An LP file can take the MPS
//! file's place.
//!
//! ```
//! use inducible_model::{mps, parse};
//!
//! let model = parse("leader\n binary x\n min x - y\nfollower\n binary y\n min y\n y >= x").unwrap();
//! let files = mps::write(&model, "ceiling");
//! let again = mps::read(files.mps.as_bytes(), files.aux.as_bytes()).unwrap();
//! assert_eq!(again.rows[0].terms, model.rows[0].terms);
//! ```

mod assemble;
// Windows allows no file named `aux.rs`.
mod auxiliary;
mod gzip;
mod lp;
mod program;
mod write;

use std::fmt;

pub use write::{Files, write, write_program};

use crate::{Model, decode};

/// One file of the pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum File {
    /// The rows, the columns and the leader's objective, as MPS or in the LP format.
    Mps,
    /// The follower's share.
    Aux,
}

/// Why a pair of files was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The file at fault.
    pub file: File,
    /// From 1, if one line is at fault.
    pub line: Option<usize>,
    /// The cause.
    pub message: String,
    is_lp: bool,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let file = match self.file {
            File::Mps if self.is_lp => "LP",
            File::Mps => "MPS",
            File::Aux => "AUX",
        };
        match self.line {
            Some(line) => write!(f, "{file} file, line {line}: {}", self.message),
            None => write!(f, "{file} file: {}", self.message),
        }
    }
}

impl std::error::Error for Error {}

impl File {
    fn error(self, line: impl Into<Option<usize>>, message: impl Into<String>) -> Error {
        Error { file: self, line: line.into(), message: message.into(), is_lp: false }
    }
}

/// Reads a pair of files, each plain or gzipped, in any of MibS's dialects.
///
/// What had to change on the way, such as a name that model text cannot spell, is told in
/// [`Model::notes`].
pub fn read(mps: &[u8], aux: &[u8]) -> Result<Model, Error> {
    let mps = text(mps).map_err(|message| File::Mps.error(None, message))?;
    let aux = text(aux).map_err(|message| File::Aux.error(None, message))?;
    let program = parse(&mps)?;
    let auxiliary = auxiliary::parse(&aux, &program)?;
    assemble::assemble(program, &auxiliary)
}

/// Reads an MPS or LP file that has no AUX file, as a plain MILP in which everything is the leader's.
pub fn read_alone(bytes: &[u8]) -> Result<Model, Error> {
    let text = text(bytes).map_err(|message| File::Mps.error(None, message))?;
    let mut model = assemble::assemble(parse(&text)?, &auxiliary::Auxiliary::default())?;
    model.notes.push("There is no AUX file, so there is no follower: this is a plain MILP.".into());
    Ok(model)
}

/// Whether a file, plain or gzipped, is in the LP format.
pub fn is_lp(bytes: &[u8]) -> bool {
    text(bytes).is_ok_and(|text| lp::is_whole(&text))
}

fn parse(text: &str) -> Result<program::Program<'_>, Error> {
    match lp::starts(text) {
        true => lp::parse(text).map_err(|error| Error { is_lp: true, ..error }),
        false => program::parse(text),
    }
}

/// Tells from its first lines whether a file, plain or gzipped, is one of a pair.
pub fn identify(bytes: &[u8]) -> Option<File> {
    let text = text(bytes).ok()?;
    let mut words = text.lines().filter(|line| !line.starts_with('*')).flat_map(str::split_whitespace);
    let first = words.next()?.to_ascii_uppercase();
    if ["NAME", "ROWS", "OBJSENSE"].contains(&first.as_str()) || lp::is_whole(&text) {
        return Some(File::Mps);
    }
    // Model text may start with a row such as `N >= 1`, but never with `N 1`.
    let counts = words.next().is_some_and(|word| number(word).is_some());
    (auxiliary::is_keyword(&first) && (first.starts_with('@') || counts)).then_some(File::Aux)
}

fn text(bytes: &[u8]) -> Result<String, String> {
    let text = if bytes.starts_with(&gzip::MAGIC) { decode(&gzip::unpack(bytes)?) } else { decode(bytes) };
    text.map_err(|error| error.to_string())
}

/// A number, perhaps infinite, perhaps with Fortran's `D` for `E`.
fn number(word: &str) -> Option<f64> {
    let value: f64 = word.parse().or_else(|_| word.replace(['D', 'd'], "e").parse()).ok()?;
    // Adding zero turns −0 into 0.
    (!value.is_nan()).then_some(value + 0.0)
}

/// A word from a file, made safe and short enough for a message.
fn quoted(word: &str) -> String {
    const LONGEST: usize = 40;
    let shown: String = word.chars().take(LONGEST).map(|c| if c.is_control() { '?' } else { c }).collect();
    let more = if word.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("`{shown}{more}`")
}

/// The first few items, and how many more there are.
fn some_of(items: &[String]) -> String {
    const SHOWN: usize = 8;
    match items.split_at_checked(SHOWN) {
        Some((first, rest)) if !rest.is_empty() => format!("{}, and {} more", first.join(", "), rest.len()),
        _ => items.join(", "),
    }
}
