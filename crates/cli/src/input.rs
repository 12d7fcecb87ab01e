//! From paths to a program.

use std::{
    fs,
    io::{self, Read},
    path::{Path, PathBuf},
};

use inducible_model::{Program, decode, limits::TEXT_BYTES, mps};

use crate::{
    arguments::Input,
    failure::Failure,
    paths::{extension, is_standard, label, unwrapped},
};

/// The size limit of text in UTF-32, and a little more.
const MOST_BYTES: usize = 4 * (TEXT_BYTES + 4);

/// A program and where it came from.
pub struct Source {
    pub program: Program,
    /// The text as typed, unless the program came from an MPS or LP file.
    pub text: Option<String>,
    /// The files that were read.
    pub paths: Vec<PathBuf>,
}

pub fn load(input: &Input) -> Result<Source, Failure> {
    let path = &input.file;
    let bytes = read(path, MOST_BYTES)?;
    // The name decides where it can; standard input and other names go by their content.
    let ending = extension(&unwrapped(path));
    let kind = match ending.as_str() {
        "mps" => Some(mps::File::Mps),
        "blp" => None,
        // Model text may have been saved under this name too.
        "lp" if !has_leader_line(&bytes) => Some(mps::File::Mps),
        _ => mps::identify(&bytes),
    };
    match (kind, &input.aux) {
        (Some(mps::File::Mps), Some(aux)) => load_matrix(path, &bytes, Some(aux)),
        (Some(mps::File::Mps), None) if ending == "lp" || mps::is_lp(&bytes) => {
            // A text file of that name may be anything.
            let is_aux = |file: &PathBuf| {
                file.to_string_lossy().to_lowercase().contains(".aux")
                    || read(file, MOST_BYTES).is_ok_and(|bytes| mps::identify(&bytes) == Some(mps::File::Aux))
            };
            load_matrix(path, &bytes, files_beside(path).find(is_aux).as_deref())
        }
        (Some(mps::File::Mps), None) => load_matrix(path, &bytes, Some(&aux_beside(path)?)),
        (Some(mps::File::Aux), _) => Err(Failure::with_help(
            format!("{} is an AUX file", label(path)),
            "name the MPS or LP file; its AUX file is found beside it, or given with --aux",
        )),
        (None, Some(_)) => Err(Failure::input(format!(
            "--aux goes with an MPS file or an LP file, and {} is neither",
            label(path)
        ))),
        (None, None) => {
            let text = decode(&bytes).map_err(|error| Failure::input(format!("{}: {error}", label(path))))?;
            let program = inducible_model::read(&text)
                .map_err(|mistakes| Failure::in_text(&label(path), &text, &mistakes))?;
            Ok(Source { program, text: Some(text), paths: vec![path.clone()] })
        }
    }
}

fn has_leader_line(bytes: &[u8]) -> bool {
    let is_header = |line: &str| {
        line.split(['#', ':']).next().is_some_and(|word| word.trim().eq_ignore_ascii_case("leader"))
    };
    decode(bytes).is_ok_and(|text| text.lines().any(is_header) && inducible_model::read(&text).is_ok())
}

fn load_matrix(path: &Path, bytes: &[u8], aux: Option<&Path>) -> Result<Source, Failure> {
    let model = match aux {
        Some(aux) => mps::read(bytes, &read(aux, MOST_BYTES)?),
        None => mps::read_alone(bytes),
    };
    let model = model.map_err(|error| {
        let file = label(aux.filter(|_| error.file == mps::File::Aux).unwrap_or(path));
        let line = error.line.map_or(String::new(), |line| format!(", line {line}"));
        Failure::input(format!("{file}{line}: {}", error.message))
    })?;
    Ok(Source {
        program: model.into(),
        text: None,
        paths: [path].into_iter().chain(aux).map(PathBuf::from).collect(),
    })
}

/// The files that may be this one's AUX file, the likeliest first.
fn files_beside(path: &Path) -> impl Iterator<Item = PathBuf> {
    let mut endings = ["aux", "txt", "AUX", "TXT", "aux.gz", "txt.gz", "aux.txt", "aux.txt.gz"];
    if extension(path) == "txt" {
        endings.rotate_right(2);
    }
    let files = endings.into_iter().map(|ending| unwrapped(path).with_extension(ending));
    files.filter(move |file| !is_standard(path) && file.is_file() && file != path)
}

fn aux_beside(path: &Path) -> Result<PathBuf, Failure> {
    let help = "the AUX file says which columns and rows are the follower's; name it with --aux FILE";
    if is_standard(path) {
        return Err(Failure::with_help("standard input holds an MPS file, which needs its AUX file", help));
    }
    files_beside(path).next().ok_or_else(|| {
        let [aux, txt, both] =
            ["aux", "txt", "aux.txt"].map(|ending| label(&unwrapped(path).with_extension(ending)));
        let others = if txt == label(path) { both } else { format!("{txt} nor {both}") };
        Failure::with_help(format!("found no AUX file: neither {aux} nor {others} exists"), help)
    })
}

/// Stops after `most` bytes, so that an endless stream is refused like a long file.
pub fn read(path: &Path, most: usize) -> Result<Vec<u8>, Failure> {
    let read_all = || -> io::Result<Vec<u8>> {
        let source: Box<dyn Read> =
            if is_standard(path) { Box::new(io::stdin()) } else { Box::new(fs::File::open(path)?) };
        let mut bytes = Vec::new();
        source.take(most as u64).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    read_all().map_err(|error| Failure::input(format!("cannot read {}: {error}", label(path))))
}
