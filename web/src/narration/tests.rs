//! Reads each sentence as a reader would, and holds its claims against the follower's true reply.

use inducible_model::format::number;
use inducible_model::{Level, Model, parse};
use inducible_plot::{Phase, steps};
use inducible_solver::{Iteration, Method, Outcome, Response, Settings, Status, respond, solve};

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
fn assign(model: &Model, list: &str, point: &mut [f64]) -> bool {
    list.trim_start_matches("about ").split(", ").all(|part| {
        let forms = [(" = ", 0.0), (" just above ", HAIR), (" just below ", -HAIR)];
        let found = forms.iter().find_map(|(word, shift)| Some((part.split_once(word)?, shift)));
        let Some(((name, value), shift)) = found else { return matches!(part, "the rest 0" | "all zeros") };
        let index = model.variables.iter().position(|variable| variable.name == name).unwrap();
        point[index] = read_number(value) + shift;
        true
    })
}

/// The follower's best value after a move, and the point if it can happen.
fn truth(model: &Model, point: &[f64]) -> (f64, Option<Vec<f64>>) {
    match respond(model, point) {
        Response::Accepted(point) => (model.follower.value(&point), Some(point)),
        Response::Rejected { point, .. } => (model.follower.value(&point), None),
        other => panic!("{other:?} at {point:?} in\n{model}"),
    }
}

/// Returns the move that the sentence speaks of.
fn check_follower(model: &Model, iteration: &Iteration, sentence: &str) -> Option<Vec<f64>> {
    let mut claimed = vec![0.0; model.variables.len()];
    assign(model, between(sentence, "At ", &[" the follower"])?, &mut claimed).then_some(())?;
    let starts = ["rather play ", "better reply than ", "follower replies "];
    let reply = starts.iter().find_map(|start| between(sentence, start, &[", so"])).unwrap();
    let is_whole = assign(model, reply, &mut claimed);
    let best = truth(model, &claimed).0;
    let slack = if sentence.contains(" just ") { NEAR } else { 1e-5 };
    assert!(!is_whole || (model.follower.value(&claimed) - best).abs() <= slack, "{sentence}\n{model}");
    if sentence.contains("cannot happen") {
        let mut proposed = iteration.master.clone().unwrap();
        model.variables_of(Level::Leader).for_each(|index| proposed[index] = claimed[index]);
        let loss = model.follower.sense.sign() * (model.follower.value(&proposed) - best);
        assert!(loss > 1e-7, "{sentence}\n{model}");
    }
    Some(claimed)
}

fn check_verdict(model: &Model, moves: &[f64], sentence: &str) {
    let accepted = truth(model, moves).1;
    assert_eq!(accepted.is_some(), sentence.contains("can happen"), "{sentence}\n{model}");
    let Some(point) = accepted else { return };
    let exact = between(sentence, "it is worth ", &[", "]).map(|value| (value, 1e-4));
    let (value, slack) =
        exact.or(between(sentence, "tends to ", &[", "]).map(|value| (value, NEAR))).unwrap();
    assert!((model.leader.value(&point) - read_number(value)).abs() <= slack, "{sentence}\n{model}");
}

fn check_introduction(model: &Model, outcome: &Outcome) {
    let sentence = super::reply(model, outcome);
    let Some(moves) = between(&sentence, " At ", &[" it replies"]) else { return };
    let reply = between(&sentence, "it replies ", &[", though"]).unwrap();
    let mut claimed = vec![0.0; model.variables.len()];
    if assign(model, moves, &mut claimed) && assign(model, reply, &mut claimed) {
        assert!(
            (model.follower.value(&claimed) - truth(model, &claimed).0).abs() < 1e-3,
            "{sentence}\n{model}"
        );
    }
}

/// Returns all the sentences.
fn check_solve(model: &Model, tightening: bool) -> Vec<String> {
    let mut settings = Settings::default();
    (settings.method, settings.tightening) = (Method::Paper, tightening);
    let outcome = solve(model, &settings);
    check_introduction(model, &outcome);
    let (mut moves, mut sentences) = (None, Vec::new());
    for step in steps(&outcome) {
        let (iteration, sentence) = (&outcome.iterations[step.iteration], super::step(model, &outcome, step));
        match (step.phase, &moves) {
            (Phase::Follower, _) => moves = check_follower(model, iteration, &sentence),
            (Phase::Check, Some(moves)) => check_verdict(model, &Vec::clone(moves), &sentence),
            _ => {}
        }
        if let (Status::Unattained, Some(value)) = (outcome.status, outcome.objective) {
            assert!(!sentence.contains(&format!("it is worth {},", number(value))), "{sentence}\n{model}");
        }
        sentences.push(sentence);
    }
    sentences
}

#[test]
fn every_lesson_is_told_truly() {
    for (id, _, text) in LESSONS {
        for tightening in [true, false] {
            assert!(!check_solve(&parse(text).unwrap(), tightening).is_empty(), "{id}");
        }
    }
}

#[test]
fn an_open_edge_is_named_as_such() {
    let told = |id| check_solve(&parse(crate::lessons::text(id).unwrap()).unwrap(), true).join("\n");
    assert!(told("unattained").contains("At x just below 2.5 the follower has no better reply than y = 2,"));
    assert!(told("mixed-integer").contains("At xu just above 3, yu = 8 the follower has no better reply"));
}

fn seeded_model(seed: u64) -> Model {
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
    parse(&text).unwrap()
}

#[test]
fn seeded_models_are_told_truly() {
    let told: Vec<_> = (0..400).flat_map(|seed| check_solve(&seeded_model(seed), seed % 2 == 0)).collect();
    for claim in [" just ", "cannot happen", "goes along", "ruled out", "tends to"] {
        assert!(told.iter().filter(|sentence| sentence.contains(claim)).count() >= 10, "{claim}");
    }
}
