//! `inducible solve`.

use serde_json::json;

use crate::{Folder, assert_has, sample};

#[test]
fn json_has_every_key_of_the_result() {
    let mut result = Folder::new().solve("toy1.blp");
    assert!(result["seconds"].take().as_f64().unwrap() >= 0.0);
    let iterations = result["iterations"].take();
    let expected = json!({
        "status": "optimal", "objective": -22.0, "bound": -22.0, "values": { "x": 2.0, "y": 2.0 },
        "follower_objective": 2.0, "reason": null, "notes": [], "method": "paper", "seconds": null, "iterations": null,
        "certainty": "proved", "exact": { "objective": "-22", "values": { "x": "2", "y": "2" } },
        "reading": "optimistic", "warnings": [],
    });
    assert_eq!(result, expected);
    let expected = json!([
        {
            "master": { "x": 2.0, "y": 4.0 }, "bound": -42.0, "reply": { "y": 2.0 }, "accepted": true, "best": -22.0,
            "cut": "[1 ≤ x ≤ 6] ⇒ [y ≤ 2]",
        },
        {
            "master": { "x": 6.0, "y": 2.0 }, "bound": -26.0, "reply": { "y": 1.0 }, "accepted": true, "best": -22.0,
            "cut": "[3 ≤ x ≤ 8] ⇒ [y ≤ 1]",
        },
        { "master": { "x": 2.0, "y": 2.0 }, "bound": -22.0, "reply": null, "accepted": null, "best": -22.0, "cut": null },
    ]);
    assert_eq!(iterations, expected);
}

#[test]
fn the_summary_has_the_verdict_the_values_and_the_table() {
    let summary = Folder::new().ok("solve toy2.blp");
    let words = summary.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_has(&words, "Status: optimal, objective -20 Leader (objective -20) x = 8 Follower");
    assert_has(&words, "0 (6, 8) -22 12 infeasible [5 ≤ x ≤ 6] ⇒ [y ≥ 12]");
    assert_has(&words, "2 (8, 6) -20 6 feasible -20");
}

#[test]
fn every_status_exits_with_zero() {
    let folder = Folder::new();
    for (file, verdict) in [
        ("literature/yue-2019-toy3.blp", "Status: unattained, infimum -243.5\n"),
        ("edges/empty-region.blp", "Status: infeasible\n"),
        ("edges/leader-unbounded.blp", "Status: unbounded\n"),
    ] {
        assert_has(&folder.pipe("solve -", sample(file)), verdict);
    }
    assert_has(&folder.ok("solve toy2.blp --method original"), "Status: unproven");
    folder.ok("generate random --variables 200 -o large.blp");
    assert_has(&folder.ok("solve large.blp --time-limit 0"), "Status: stopped");
}

#[test]
fn a_fraction_is_shown_with_its_decimals() {
    let summary = Folder::new().pipe("solve -", "leader\n real x\n max x\n 9x <= 8");
    assert_has(&summary, "x = 8/9 ≈ 0.888889");
}

#[test]
fn flags_reach_the_solver() {
    let folder = Folder::new();
    let iterations = |arguments| folder.solve(arguments)["iterations"].as_array().unwrap().len();
    assert_eq!((iterations("toy3.blp"), iterations("toy3.blp --no-tightening")), (3, 5));
    let one_tree = folder.solve("toy1.blp --method one-tree");
    assert_eq!((&one_tree["method"], &one_tree["objective"]), (&json!("one-tree"), &json!(-22.0)));
}

#[test]
fn bad_flags_are_bad_input() {
    let folder = Folder::new();
    folder.refuses("solve toy1.blp --method simplex", "one-tree");
    for seconds in ["-1", "soon", "nan"] {
        folder.refuses(&format!("solve toy1.blp --time-limit {seconds}"), "a number of seconds");
    }
}

#[test]
fn a_pipe_gets_no_progress_line_and_no_control_characters() {
    let output = Folder::new().run("solve -", b"title \"a\x1b[2Jb\"\nleader\n binary x\n min x");
    let everything = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert!(!everything.contains(['\x1b', '\r']), "{everything:?}");
}
