//! Each `inducible` command is run, by a shell, in a scratch folder that sees the repository's models.

use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

use crate::pages::{Page, pages, root};

fn scratch(page: &Page) -> TempDir {
    let folder = TempDir::new().unwrap();
    for name in ["web", "tests", "crates"] {
        symlink(root().join(name), folder.path().join(name)).unwrap();
    }
    fs::copy(root().join("web/examples/moore-bard.blp"), folder.path().join("model.blp")).unwrap();
    for block in &page.blocks {
        block
            .tag("file")
            .into_iter()
            .for_each(|name| fs::write(folder.path().join(name), &block.text).unwrap());
    }
    folder
}

/// Standard output. The command must succeed.
fn run(line: &str, folder: &Path) -> String {
    let binaries = Path::new(env!("CARGO_BIN_EXE_inducible")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
    let mut shell = Command::new("bash");
    let output =
        shell.args(["-o", "pipefail", "-c", line]).env("PATH", path).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn each_command_succeeds_and_prints_what_is_shown() {
    let mut count = 0;
    for page in pages() {
        let folder = scratch(&page);
        for block in &page.blocks {
            for line in block.text.lines().filter(|line| block.is("sh") && line.starts_with("inducible ")) {
                run(line, folder.path());
                count += 1;
            }
            for session in format!("\n{}", block.text).split("\n$ ").skip(1).filter(|_| block.is("console")) {
                let (line, shown) = session.split_once('\n').unwrap_or((session, ""));
                assert!(line.starts_with("inducible "), "{line} would not be tested");
                let printed = run(line, folder.path());
                // Dots stand for the rest.
                match shown.trim_end().strip_suffix('…') {
                    Some(start) => assert!(printed.starts_with(start), "{line} printed:\n{printed}"),
                    None => assert_eq!(printed.trim_end(), shown.trim_end(), "{line}"),
                }
                count += 1;
            }
        }
    }
    assert!(count > 15);
}

/// These install and build, so they are not run here.
#[test]
fn each_script_exists() {
    for page in pages() {
        let text = fs::read_to_string(&page.path).unwrap();
        let words = text.split(|c: char| !c.is_ascii_alphanumeric() && !"/-_.".contains(c));
        for script in words.filter(|word| word.starts_with("scripts/")) {
            assert!(root().join(script.trim_end_matches('.')).exists(), "{script} in {:?}", page.path);
        }
    }
}
