//! What a file's name says.

use std::path::{Path, PathBuf};

/// Whether the path is `-`, for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// In lower case; empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Without `.gz`, and without the `.txt` that is added to a model so that it can be attached to a message.
pub fn unwrapped(path: &Path) -> PathBuf {
    let plain = if extension(path) == "gz" { path.with_extension("") } else { path.into() };
    let inner = plain.with_extension("");
    if extension(&plain) == "txt" && ["mps", "lp", "blp"].contains(&extension(&inner).as_str()) {
        inner
    } else {
        plain
    }
}

/// Of an input, for a message.
pub fn label(path: &Path) -> String {
    if is_standard(path) { "standard input".into() } else { path.display().to_string() }
}
