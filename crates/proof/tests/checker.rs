//! The checker accepts the stored proofs, and refuses each way to spoil them.
//!
//! The files in `version-1` are proofs as users have saved them. They must never be changed.

use inducible_model::read;
use inducible_proof::parts::{HEADER, Problem};
use inducible_proof::{Claim, MOST_BYTES, verify};

/// Each claim is worked out beside it.
fn samples() -> [(&'static str, Claim); 8] {
    let optimal = |value: &str| Claim::Optimal(value.to_owned());
    [
        // From x = 20000 on the follower takes z = 1, which the leader's row forbids.
        ("optimal", optimal("19999")),
        // At x = 3 the follower turns to y = 1.
        ("unattained", Claim::Unattained("3".to_owned())),
        // The leader gets x − ⌊x / 2⌋.
        ("unbounded", Claim::Unbounded),
        // Of whole numbers the first two rows leave only (2, 0), and the third rules that out.
        ("infeasible", Claim::Infeasible),
        // The follower can always raise y.
        ("endless", Claim::Infeasible),
        // Past x = 2 a reply breaks the leader's row, and the worst reply is y = 0.
        ("pessimistic", optimal("2")),
        // 2 ⌊2x / 3⌋ ≤ x + 40 holds at 124, and at nothing above.
        ("witness", optimal("124")),
        // Moore and Bard (1990).
        ("moore-bard", optimal("-22")),
    ]
}

fn file(name: &str, ending: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/version-1/{name}.{ending}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn check(name: &str, proof: &str) -> Result<Claim, String> {
    verify(&read(&file(name, "blp")).unwrap(), proof).map_err(|rejection| rejection.to_string())
}

#[track_caller]
fn changed(text: &str, old: &str, new: &str) -> String {
    assert!(text.contains(old), "{old} is not in {text}");
    text.replacen(old, new, 1)
}

#[track_caller]
fn assert_refused(verdict: Result<Claim, String>, reason: &str) {
    assert!(verdict.as_ref().is_err_and(|found| found.contains(reason)), "{verdict:?}, not “{reason}”");
}

#[test]
fn stored_proofs_hold_however_they_were_saved() {
    for (name, claim) in samples() {
        let proof = file(name, "proof");
        for saved in [
            proof.clone(),
            proof.trim_end().to_owned(),
            format!("\u{feff}{}\r\n", proof.replace('\n', "\r\n")),
        ] {
            assert_eq!(check(name, &saved), Ok(claim.clone()), "{name}");
        }
    }
}

#[test]
fn each_kind_of_step_is_checked() {
    let no_contradiction = "do not add up to a contradiction";
    for (name, old, new, reason) in [
        ("optimal", "claim optimal 19999", "claim optimal 20000", "does not have this value"),
        ("optimal", "19999\npoint 19999", "19998\npoint 19998", no_contradiction),
        ("optimal", "19999\npoint 19999", "20000\npoint 20000", no_contradiction),
        ("optimal", "point 19999 0", "point 19999 1", "row 3 is broken"),
        ("optimal", "19999\npoint 19999", "39999/2\npoint 39999/2", "takes a fraction"),
        ("optimal", "claim optimal", "claim unattained", "“direction” should stand here"),
        ("optimal", "3:20000", "3:19999", no_contradiction),
        ("optimal", "sum 3:1 6:1", "sum 3:-1 6:-1", "not positive"),
        ("optimal", "sum 3:1 6:1", "sum 3:1 7:1", "does not exist"),
        ("optimal", "sum 3:1 6:1", "sum", no_contradiction),
        ("optimal", "set 1 1 1:1", "set 1 1/2 1:1", "does not give a reply"),
        ("optimal", "set 1 1 1:1", "set 0 1 0:1\nset 1 1 1:1", "does not give a reply"),
        ("optimal", "set 1 1 1:1", "set 1 -1 1:1", no_contradiction),
        ("optimal", "cut better", "cut worse", "does not count in the model's reading"),
        ("optimal", "apply 0", "apply 1", "does not exist"),
        ("optimal", "tree better\nsum 4:1 3:1", "tree better\napply 0", "a step of a tree"),
        ("optimal", "cut better", "witness 3\ncut better", "cannot have a witness"),
        ("unattained", "direction -3/1000 0", "direction 3/1000 0", no_contradiction),
        ("unattained", "direction -3/1000 0", "direction 0 0", no_contradiction),
        ("unattained", "direction -3/1000 0", "direction -4 0", "row 0 is broken"),
        ("unattained", "direction -3/1000 0", "direction -3/1000 1/9", "takes a fraction"),
        ("unbounded", "direction 2 1", "direction 1 1/2", "takes a fraction"),
        ("unbounded", "direction 2 1", "direction 1 0", no_contradiction),
        ("unbounded", "direction 2 1", "direction 0 0", "does not gain"),
        ("unbounded", "point 0 0\ndirection 2 1", "point 90 0\ndirection 3 2", "row 2 is broken"),
        ("infeasible", "split -1 0:1", "split -2 0:1", no_contradiction),
        ("infeasible", "sum 3:4 7:5 5:3\n", "", "a step of a tree"),
        ("infeasible", "split -1 0:1", "endless better 0 -1", "cannot go on for ever"),
        ("endless", "endless better 0 1", "endless better 1 1", "cannot go on for ever"),
        ("endless", "endless better 0 1", "endless better 0 0", "cannot go on for ever"),
        ("pessimistic", "2\npoint 2 0", "4\npoint 2 2", no_contradiction),
        ("pessimistic", "2\npoint 2 0", "3\npoint 3 0", no_contradiction),
        ("pessimistic", "tree worse\nsum 4:1 1:1\n", "", "the tree “worse” should stand here"),
        ("pessimistic", "cut breaks-4", "cut breaks-5", "does not count"),
        ("pessimistic", "cut worse", "cut better", no_contradiction),
        ("witness", "witness 3", "witness 1", "cannot have a witness"),
        ("witness", "cut witness 0", "cut witness 1", "does not exist"),
        ("witness", "set 2 1 2:1", "set 1 1 1:1", "does not give a reply"),
    ] {
        println!("{name}: {new}");
        assert_refused(check(name, &changed(&file(name, "proof"), old, new)), reason);
    }
}

#[test]
fn no_line_can_be_left_out() {
    for (name, _) in samples() {
        let proof = file(name, "proof");
        let lines: Vec<&str> = proof.lines().collect();
        for place in 0..lines.len() {
            let kept = [&lines[..place], &lines[place + 1..]].concat();
            assert!(check(name, &kept.join("\n")).is_err(), "{name}, line {place}");
        }
    }
}

#[test]
fn no_change_of_one_character_proves_another_claim() {
    for (name, claim) in samples() {
        let (program, proof) = (read(&file(name, "blp")).unwrap(), file(name, "proof"));
        for place in proof.find("claim").unwrap()..proof.len() {
            for character in ["", "0", "1", "2", "9", "-", "/", ":", " ", "\n", "é"] {
                let spoilt = [&proof[..place], character, &proof[place + 1..]].concat();
                assert!(verify(&program, &spoilt).ok().is_none_or(|found| found == claim), "{spoilt}");
            }
        }
    }
}

#[test]
fn a_proof_does_not_carry_over_to_a_model_with_another_answer() {
    for (name, old, new) in [
        ("optimal", "20000z", "20001z"),
        ("optimal", "integer x", "real x"),
        ("optimal", "maximize z", "minimize z"),
        ("optimal", "  z <= 0\nfollower", "follower\n  z <= 0"),
        ("unattained", "3y <= x", "3.5y <= x"),
        ("unattained", "integer y", "real y"),
        ("unbounded", "integer x", "integer x in [0, 1000000]"),
        ("unbounded", "x - y", "x - 2y"),
        ("infeasible", "<= 4", "<= 6"),
        ("infeasible", ">= 3", ">= 2"),
        ("endless", "real y", "real y in [0, 5]"),
        ("pessimistic", "pessimistic\n", ""),
        ("witness", "+ 40", "+ 41"),
        ("moore-bard", "minimize y", "maximize y"),
    ] {
        let (program, proof) = (read(&changed(&file(name, "blp"), old, new)).unwrap(), file(name, "proof"));
        assert_refused(verify(&program, &proof).map_err(|why| why.to_string()), "for another model");
        // Nor if it is made to say that it is about this model.
        let body = &proof[proof.find("claim").unwrap()..];
        let forged = format!("{HEADER}\n{}{body}", Problem::new(&program).statement());
        assert!(verify(&program, &forged).is_err(), "{name} with {new}");
    }
}

#[test]
fn a_damaged_huge_or_foreign_file_is_refused_with_the_reason() {
    let proof = file("optimal", "proof");
    let many_cuts = format!("{}cut better", "cut better\n".repeat(20_000));
    let deep = format!("{}apply 0", "split 0 0:1\n".repeat(200_000));
    for (text, reason) in [
        (String::new(), "not a proof"),
        (file("optimal", "blp"), "not a proof"),
        (changed(&proof, "proof 1", "proof 2"), "version of the format"),
        (proof[..proof.len() / 2].to_owned(), "cut short"),
        (format!("{proof}{proof}"), "goes on after its end"),
        (file("moore-bard", "proof"), "for another model"),
        (changed(&proof, "apply 0", &"x".repeat(MOST_BYTES)), "longer than 64 MB"),
        (changed(&proof, "3:20000", &format!("3:{}", "9".repeat(10_001))), "longer than 10000 characters"),
        (changed(&proof, "3:20000", "3:1/0"), "a whole number or a fraction"),
        (changed(&proof, "3:20000", "3:2e4"), "a whole number or a fraction"),
        (changed(&proof, "cut better", &many_cuts), "more than 20000 cuts"),
        (changed(&proof, "apply 0", &deep), "contradiction"),
    ] {
        assert_refused(check("optimal", &text), reason);
    }
}
