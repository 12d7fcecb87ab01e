//! `solve --proof` and `inducible verify`.

use crate::{Folder, assert_has, sample};

#[track_caller]
fn assert_rejected(folder: &Folder, line: &str, cause: &str) {
    let output = folder.run(line, b"");
    assert_eq!((output.status.code(), output.stdout.len()), (Some(3), 0), "{line}");
    assert_has(&String::from_utf8_lossy(&output.stderr), cause);
}

#[test]
fn each_status_has_a_proof_that_holds() {
    let folder = Folder::new();
    for (file, shown) in [
        ("literature/moore-bard-1990-ex1.blp", "optimal, objective -22"),
        ("literature/yue-2019-toy3.blp", "unattained, infimum -487/2"),
        ("edges/empty-region.blp", "infeasible"),
        ("edges/leader-unbounded.blp", "unbounded"),
    ] {
        folder.write("model.blp", sample(file));
        assert_has(&folder.ok("solve model.blp --proof it.proof"), "Proved exactly");
        assert_has(&folder.ok("verify model.blp it.proof"), &format!("The proof holds: {shown},"));
    }
}

#[test]
fn a_foreign_or_damaged_proof_is_rejected_with_the_reason() {
    let folder = Folder::new();
    let proof = folder.ok("solve toy1.blp --proof -");
    folder.write("whole", &proof);
    assert_rejected(&folder, "verify toy2.blp whole", "another model");
    assert_rejected(&folder, "verify toy1.blp whole --reading pessimistic", "--reading optimistic");
    for damaged in
        [&proof.as_bytes()[..proof.len() / 2], b"", b"\xff\xfe\x00", proof.replace("-22", "-23").as_bytes()]
    {
        folder.write("damaged", damaged);
        assert_rejected(&folder, "verify toy1.blp damaged", "does not hold");
    }
    folder.refuses("verify toy1.blp missing", "cannot read missing");
}

#[test]
fn an_answer_that_is_not_proved_gets_no_proof() {
    let folder = Folder::new();
    let output = folder.run("solve toy2.blp --method original --proof it.proof", b"");
    assert!(output.status.success() && !folder.has("it.proof"));
    assert_has(&String::from_utf8_lossy(&output.stderr), "no proof was written");
}

#[test]
fn a_result_overwrites_no_input_and_no_other_result() {
    let folder = Folder::new();
    folder.refuses("solve toy1.blp --proof toy1.blp", "would be overwritten");
    folder.refuses("solve toy1.blp --json --csv -", "the same place");
    folder.refuses("solve toy1.blp --csv a --proof a", "the same place");
}
