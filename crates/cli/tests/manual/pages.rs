//! The manual's pages, cut into prose and fenced blocks.

use std::fs;
use std::path::{Path, PathBuf};

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap()
}

pub struct Page {
    pub path: PathBuf,
    /// The lines outside the blocks.
    pub prose: Vec<String>,
    pub blocks: Vec<Block>,
}

pub struct Block {
    /// The words after the opening fence, such as `blp value=-22 file=model.blp`.
    pub tags: Vec<String>,
    pub text: String,
}

impl Block {
    pub fn is(&self, language: &str) -> bool {
        self.tags.first().map_or("", String::as_str) == language
    }

    pub fn tag(&self, key: &str) -> Option<&str> {
        self.tags.iter().find_map(|tag| tag.strip_prefix(key)?.strip_prefix('='))
    }
}

impl Page {
    pub fn read(path: PathBuf) -> Page {
        let text = fs::read_to_string(&path).unwrap();
        let (mut prose, mut blocks, mut lines) = (Vec::new(), Vec::new(), text.lines());
        while let Some(line) = lines.next() {
            let (fence, tags) = line.split_at(line.len() - line.trim_start_matches('`').len());
            if fence.len() < 3 {
                prose.push(line.to_owned());
                continue;
            }
            let text =
                lines.by_ref().take_while(|&line| line != fence).flat_map(|line| [line, "\n"]).collect();
            blocks.push(Block { tags: tags.split_whitespace().map(String::from).collect(), text });
        }
        Page { path, prose, blocks }
    }

    /// As GitHub makes them from the headings.
    pub fn anchors(&self) -> impl Iterator<Item = String> {
        self.prose.iter().filter(|line| line.starts_with('#')).map(|line| {
            let words = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
            words.replace(|c: char| !c.is_alphanumeric() && !matches!(c, '-' | '_'), "")
        })
    }

    /// The targets of its links and pictures.
    pub fn targets(&self) -> Vec<String> {
        let outside_code: String = self.prose.join("\n").split('`').step_by(2).collect();
        outside_code.split("](").skip(1).map(|rest| rest.split(')').next().unwrap().to_owned()).collect()
    }
}

/// The README and every page under `docs`.
pub fn pages() -> Vec<Page> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    paths.chain([root().join("README.md")]).map(Page::read).collect()
}
