//! The oracle itself, against answers from elsewhere.

use std::{collections::BTreeSet, fs};

use inducible_model::parse;

use crate::{
    HAIR, close, models,
    oracle::{Answer, Oracle},
    verdict,
};

fn read(path: &str) -> String {
    fs::read_to_string(format!("{}/../../tests/models/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn assert_exact_answers(file: &str, text_key: &str) {
    for line in read(file).lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let value = || case["exact"].as_str().unwrap().parse().unwrap();
        let expected = match case["status"].as_str().unwrap() {
            "optimal" => Answer::Optimal(value()),
            "unattained" => Answer::Unattained(value()),
            "infeasible" => Answer::Infeasible,
            other => panic!("unknown status {other}"),
        };
        let program = inducible_model::read(case[text_key].as_str().unwrap()).unwrap();
        assert_eq!(Oracle::new(program.model()).answer_in(program.reading()), expected, "{}", case["name"]);
    }
}

#[test]
fn gives_the_exact_classroom_answers() {
    assert_exact_answers("classroom.jsonl", "model");
}

#[test]
fn gives_the_exact_pessimistic_answers() {
    assert_exact_answers("pessimistic.jsonl", "text");
}

#[test]
fn gives_the_answers_of_the_edge_cases() {
    for line in read("edges/expected.tsv").lines().skip(1) {
        let [file, status, objective] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let answer = Oracle::new(&parse(&read(&format!("edges/{file}"))).unwrap()).answer();
        let Some((found, value)) = verdict(&answer) else {
            // Only an integer that can grow for ever is beyond it.
            assert_eq!(file, "leader-unbounded.blp");
            continue;
        };
        assert_eq!(found.name(), status, "{file}");
        assert!(
            value.is_none_or(|value| close(value, objective.parse().unwrap(), 1e-9)),
            "{file}: {value:?}"
        );
    }
}

#[test]
fn tells_good_points_from_bad() {
    // The follower rounds x up.
    let ceiling =
        parse("leader\n real x in [0, 2]\n min x - y\nfollower\n integer y\n min y\n y >= x").unwrap();
    let is_good = |point: [f64; 2]| Oracle::new(&ceiling).verify(&point, HAIR).is_ok();
    assert!([[0.0, 0.0], [1e-5, 1.0], [1.0, 1.0], [1.5, 2.0]].into_iter().all(is_good));
    assert!(
        ![[0.0, 1.0], [9e-7, 1.0], [1e-7, 0.0], [0.5, 0.5], [2.5, 3.0], [1.0, 3.0]].into_iter().any(is_good)
    );

    // Breaking the row by a hair would gain the follower 0.001, which says nothing against the point.
    let steep = parse("leader\n real x in [0, 2]\n min x\nfollower\n real u\n max u\n 0.001u <= x").unwrap();
    assert_eq!(Oracle::new(&steep).verify(&[0.001, 1.0], HAIR), Ok(()));
    assert!(Oracle::new(&steep).verify(&[0.001, 0.9999], HAIR).is_err());
}

#[test]
fn the_seeded_models_have_every_status_and_nearly_all_are_decided() {
    let verdicts: Vec<_> =
        (0..400).filter_map(|seed| verdict(&Oracle::new(&models::small(seed)).answer())).collect();
    let statuses: BTreeSet<_> = verdicts.iter().map(|(status, _)| status.name()).collect();
    assert_eq!(Vec::from_iter(statuses), ["infeasible", "optimal", "unattained", "unbounded"]);
    assert!(verdicts.len() >= 380, "{}", verdicts.len());
}
