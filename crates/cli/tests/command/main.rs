//! The built command, run as a user runs it. Toy examples' values are from Yue, Gao, Zeng and You (2019).

mod convert;
mod input;
mod plot;
mod program;
mod proof;
mod solve;

use std::{
    fs,
    io::Write,
    process::{Command, Output, Stdio},
};

use serde_json::Value;
use tempfile::TempDir;

const MODELS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/models");

/// A scratch folder that holds the paper's examples as `toy1.blp`, `toy2.blp` and `toy3.blp`.
struct Folder(TempDir);

impl Folder {
    fn new() -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        for (number, source) in (1..).zip(["moore-bard-1990-ex1", "yue-2019-toy2", "yue-2019-toy3"]) {
            folder.write(&format!("toy{number}.blp"), sample(&format!("literature/{source}.blp")));
        }
        folder
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn has(&self, name: &str) -> bool {
        self.0.path().join(name).exists()
    }

    fn remove(&self, name: &str) {
        fs::remove_file(self.0.path().join(name)).unwrap();
    }

    fn run(&self, line: &str, input: &[u8]) -> Output {
        let mut child = Command::new(env!("CARGO_BIN_EXE_inducible"))
            .args(line.split_whitespace())
            .current_dir(&self.0)
            .env_remove("CLICOLOR_FORCE")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        child.wait_with_output().unwrap()
    }

    /// Standard output of a command that succeeds.
    #[track_caller]
    fn pipe(&self, line: &str, input: impl AsRef<[u8]>) -> String {
        let output = self.run(line, input.as_ref());
        assert_eq!(output.status.code(), Some(0), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    fn ok(&self, line: &str) -> String {
        self.pipe(line, "")
    }

    #[track_caller]
    fn solve(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("solve --json {arguments}"))).unwrap()
    }

    /// Bad input: exit code 2, nothing on standard output, and the cause on standard error.
    #[track_caller]
    fn refuses(&self, line: &str, cause: &str) -> String {
        let output = self.run(line, b"");
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{line}: {message}");
        assert_has(&message, cause);
        message
    }
}

fn sample(path: &str) -> Vec<u8> {
    fs::read(format!("{MODELS}/{path}")).unwrap()
}

/// The cells of each line of a folder's `expected.tsv`.
fn table(folder: &str) -> Vec<Vec<String>> {
    let text = String::from_utf8(sample(&format!("{folder}/expected.tsv"))).unwrap();
    text.lines().skip(1).map(|line| line.split('\t').map(String::from).collect()).collect()
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}
