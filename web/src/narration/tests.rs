//! Reads each sentence as a reader would, and holds its claims against the follower's true reply.

use inducible_model::format::number;
use inducible_model::{Level, Program, Reading, read};
use inducible_plot::{Phase, steps};
use inducible_solver::{
    Iteration, Method, Outcome, Response, Settings, Status, respond_program, solve_program,
};

use crate::lessons::LESSONS;

/// How far "just above" is.
const HAIR: f64 = 1e-4;
/// How far a value can be from its limit a hair away.
const NEAR: f64 = 0.05;

fn read_number(text: &str) -> f64 {
    let text = text.replace('−', "-");
    let (top, bottom) = text.split_once('/').unwrap_or((&text, "1"));
    top.parse::<f64>().unwrap() / bottom.parse::<f64>().unwrap()
}

fn between<'a>(sentence: &'a str, start: &str, ends: &[&str]) -> Option<&'a str> {
    let rest = sentence.split_once(start)?.1;
    Some(&rest[..ends.iter().filter_map(|end| rest.find(end)).min().unwrap_or(rest.len() - 1)])
}

/// Writes "x = 2, w just above 3" into a point. Returns whether the list is whole.
fn assign(program: &Program, list: &str, point: &mut [f64]) -> bool {
    list.trim_start_matches("about ").split(", ").all(|part| {
        let forms = [(" = ", 0.0), (" just above ", HAIR), (" just below ", -HAIR)];
        let found = forms.iter().find_map(|(word, shift)| Some((part.split_once(word)?, shift)));
        let Some(((name, value), shift)) = found else { return matches!(part, "the rest 0" | "all zeros") };
        let index = program.model().variables.iter().position(|variable| variable.name == name).unwrap();
        point[index] = read_number(value) + shift;
        true
    })
}

/// The follower's best value after a move, and the point if it can happen.
fn truth(program: &Program, point: &[f64]) -> (f64, Option<Vec<f64>>) {
    match respond_program(program, point) {
        Response::Accepted(point) => (program.model().follower.value(&point), Some(point)),
        Response::Rejected { point, .. } => (program.model().follower.value(&point), None),
        other => panic!("{other:?} at {point:?} in\n{}", program.model()),
    }
}

/// Returns the move that the sentence speaks of.
fn check_follower(program: &Program, iteration: &Iteration, sentence: &str) -> Option<Vec<f64>> {
    let mut claimed = vec![0.0; program.model().variables.len()];
    assign(program, between(sentence, "At ", &[" the follower"])?, &mut claimed).then_some(())?;
    let starts = ["rather play ", "better reply than ", "no better than "];
    let reply = starts.iter().find_map(|start| between(sentence, start, &[", so", ", but"])).unwrap();
    let is_whole = assign(program, reply, &mut claimed);
    let claimed = program.complete(&claimed);
    let best = truth(program, &claimed).0;
    let slack = if sentence.contains(" just ") { NEAR } else { 1e-5 };
    assert!(
        !is_whole || (program.model().follower.value(&claimed) - best).abs() <= slack,
        "{sentence}\n{}",
        program.model()
    );
    if sentence.contains("cannot happen") {
        let mut proposed = iteration.master.clone().unwrap();
        program.model().variables_of(Level::Leader).for_each(|index| proposed[index] = claimed[index]);
        let proposed = program.complete(&proposed);
        let loss = program.model().follower.sense.sign() * (program.model().follower.value(&proposed) - best);
        assert!(loss > 1e-7, "{sentence}\n{}", program.model());
    }
    Some(claimed)
}

fn check_verdict(program: &Program, moves: &[f64], sentence: &str) {
    let accepted = truth(program, moves).1;
    assert_eq!(accepted.is_some(), sentence.contains("can happen"), "{sentence}\n{}", program.model());
    let Some(point) = accepted else { return };
    let exact = between(sentence, "it is worth ", &[", "]).map(|value| (value, 1e-4));
    let (value, slack) =
        exact.or(between(sentence, "tends to ", &[", "]).map(|value| (value, NEAR))).unwrap();
    assert!(
        (program.model().leader.value(&point) - read_number(value)).abs() <= slack,
        "{sentence}\n{}",
        program.model()
    );
}

fn check_introduction(program: &Program, outcome: &Outcome) {
    let sentence = super::reply(program, outcome);
    let Some(moves) = between(&sentence, " At ", &[" it ", " they "]) else { return };
    let starts = ["it replies ", "may reply ", "they reply "];
    let reply = starts.iter().find_map(|start| between(&sentence, start, &[", though"])).unwrap();
    let mut claimed = vec![0.0; program.model().variables.len()];
    if assign(program, moves, &mut claimed) && assign(program, reply, &mut claimed) {
        let claimed = program.complete(&claimed);
        assert!(
            (program.model().follower.value(&claimed) - truth(program, &claimed).0).abs() < 1e-3,
            "{sentence}\n{}",
            program.model()
        );
    }
}

/// Returns all the sentences.
fn check_solve(program: &Program, tightening: bool) -> Vec<String> {
    let mut settings = Settings::default();
    (settings.method, settings.tightening) = (Method::Paper, tightening);
    let outcome = solve_program(program, &settings);
    check_introduction(program, &outcome);
    let (mut moves, mut sentences) = (None, Vec::new());
    for step in steps(&outcome) {
        let (iteration, sentence) =
            (&outcome.iterations[step.iteration], super::step(program, &outcome, step));
        match (step.phase, &moves) {
            (Phase::Follower, _) => moves = check_follower(program, iteration, &sentence),
            (Phase::Check, Some(moves)) => check_verdict(program, &Vec::clone(moves), &sentence),
            _ => {}
        }
        if let (Status::Unattained, Some(value)) = (outcome.status, outcome.objective) {
            assert!(
                !sentence.contains(&format!("it is worth {},", number(value))),
                "{sentence}\n{}",
                program.model()
            );
        }
        sentences.push(sentence);
    }
    sentences
}

#[test]
fn every_lesson_is_told_truly() {
    for (id, _, text) in LESSONS {
        for reading in [Reading::Optimistic, Reading::Pessimistic] {
            let program = read(text).unwrap().with_reading(reading);
            for tightening in [true, false] {
                assert!(!check_solve(&program, tightening).is_empty(), "{id}");
            }
        }
    }
}

#[test]
fn an_open_edge_is_named_as_such() {
    let told = |id| check_solve(&read(crate::lessons::text(id).unwrap()).unwrap(), true).join("\n");
    assert!(told("unattained").contains("At x just below 2.5 the follower has no better reply than y = 2,"));
    assert!(told("mixed-integer").contains("At xu just above 3, yu = 8 the follower has no better reply"));
}

fn seeded_model(seed: u64) -> Program {
    let mut random = fastrand::Rng::with_seed(seed);
    let kinds = [0.8, 0.3].map(|share| if random.f64() < share { "real" } else { "integer" });
    let second = ["", "real z in [0, 4]", "integer z in [0, 3]"][random.usize(..3)];
    let mut sum = || {
        let [x, y, z] = [(); 3].map(|()| random.i32(-6..=6));
        format!("{x}x + {y}y + {z}{}", if second.is_empty() { "*0" } else { "z" }).replace("+ -", "- ")
    };
    let sums = [(); 6].map(|()| sum());
    let [coupling, one, two, three] = [25, 15, 15, 15].map(|most| random.i32(1..most));
    let [leader, follower, rows @ ..] = &sums;
    let text = format!(
        "leader\n{} x in [0, 8]\nmin {leader}\n{} <= {coupling}\n\
         follower\n{} y in [0, 6]\n{second}\nmin {follower}\n{} <= {one}\n{} <= {two}\n{} <= {three}\n",
        kinds[0], rows[0], kinds[1], rows[1], rows[2], rows[3],
    );
    read(&text).unwrap()
}

#[test]
fn seeded_models_are_told_truly() {
    let told: Vec<_> = (0..600)
        .flat_map(|seed| {
            let reading = if seed % 3 == 0 { Reading::Pessimistic } else { Reading::Optimistic };
            check_solve(&seeded_model(seed).with_reading(reading), seed % 2 == 0)
        })
        .collect();
    for claim in
        [" just ", "cannot happen", "goes along", "ruled out", "tends to", "The worst", "One such reply"]
    {
        assert!(told.iter().filter(|sentence| sentence.contains(claim)).count() >= 10, "{claim}");
    }
}

/// Holds each sentence against an answer that was found by other means.
fn check_against_answer(program: &Program, status: &str, optimum: Option<f64>) -> usize {
    let outcome = solve_program(program, &Settings::default());
    let sentences: Vec<_> =
        steps(&outcome).into_iter().map(|step| super::step(program, &outcome, step)).collect();
    // How much worse than the optimum a value is for the leader, relative to their size.
    let excess = |value: &str| {
        // Of a long fraction, three decimals are shown.
        let is_cut_short = value.ends_with('…');
        let (value, optimum) = (read_number(value.trim_end_matches('…')), optimum?);
        let value = if is_cut_short && (value - optimum).abs() < 1e-3 { optimum } else { value };
        Some(program.model().leader.sense.sign() * (value - optimum) / (1.0 + optimum.abs()))
    };
    let mut best = None;
    for sentence in &sentences {
        let mut is_true = true;
        if let Some(bound) = between(sentence, ", worth ", &[": the leader cannot"]) {
            is_true &= !sentence.contains("cannot do better")
                || (status != "unbounded" && excess(bound).is_none_or(|excess| excess <= 1e-5));
        }
        if let Some(worth) =
            ["it is worth ", "tends to "].iter().find_map(|it| between(sentence, it, &[", "]))
        {
            is_true &= status != "infeasible" && excess(worth).is_none_or(|excess| excess >= -1e-5);
            best = if sentence.ends_with(", the best so far.") { Some(worth) } else { best };
        }
        if sentence.contains("the search ends") || sentence.contains(" no point ") {
            is_true &= best.map_or(status == "infeasible", |best| excess(best).is_some_and(|it| it <= 1e-5));
        }
        assert!(is_true, "{status} {optimum:?}, but: {sentence}\n{}", program.model());
    }
    sentences.len()
}

#[test]
fn the_steps_of_a_model_without_bounds_never_contradict_its_answer() {
    let told = include_str!("../../../tests/models/open.jsonl").lines().step_by(3).map(|line| {
        let known: serde_json::Value = serde_json::from_str(line).unwrap();
        let [text, status] = ["text", "status"].map(|key| known[key].as_str().unwrap());
        check_against_answer(&read(text).unwrap(), status, known["objective"].as_f64())
    });
    assert!(told.sum::<usize>() > 300);
}
