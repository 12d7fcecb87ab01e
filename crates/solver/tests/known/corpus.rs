//! The collections in `tests/models`.

use inducible_solver::{Certainty, Method, Outcome, Program, Settings, Status, read, solve_program};

use crate::{every_method, models, settings};

struct Case {
    name: String,
    program: Program,
    status: String,
    objective: Option<f64>,
    /// The objective as a fraction.
    exact: Option<String>,
}

fn folder(name: &str, count: usize) -> Vec<Case> {
    let table = std::fs::read_to_string(models().join(name).join("expected.tsv")).unwrap();
    let case = |line: &str| {
        let row: Vec<&str> = line.split('\t').collect();
        let text =
            inducible_model::decode(&std::fs::read(models().join(name).join(row[0])).unwrap()).unwrap();
        let (name, status, objective) = (row[0].to_owned(), row[1].to_owned(), row[2].parse().ok());
        Case { name, program: read(&text).unwrap(), status, objective, exact: None }
    };
    let cases: Vec<Case> = table.lines().skip(1).map(case).collect();
    assert_eq!(cases.len(), count);
    cases
}

fn lines(name: &str, count: usize) -> Vec<Case> {
    let lines = std::fs::read_to_string(models().join(format!("{name}.jsonl"))).unwrap();
    let case = |line: &str| {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let (text, objective) =
            (|key: &str| case[key].as_str().map(str::to_owned), case["objective"].as_f64());
        Case {
            name: text("name").unwrap(),
            program: read(&text("text").or(text("model")).unwrap()).unwrap(),
            status: text("status").unwrap(),
            objective,
            exact: objective.and(text("exact")),
        }
    };
    let cases: Vec<Case> = lines.lines().map(case).collect();
    assert_eq!(cases.len(), count);
    cases
}

impl Case {
    fn is_met_by(&self, outcome: &Outcome) -> bool {
        let is_near = |a: f64, b: f64, share: f64| (a - b).abs() <= share * (1.0 + b.abs());
        let share = if outcome.status == Status::Unattained { 1e-3 } else { 1e-9 };
        let has_point = |found: f64| {
            let leader = &self.program.model().leader;
            outcome.values.as_ref().is_some_and(|values| is_near(leader.value(values), found, share))
        };
        let value_is_right = match (outcome.objective, self.objective) {
            (Some(found), Some(expected)) => is_near(found, expected, 1e-6) && has_point(found),
            (found, expected) => found.is_none() && expected.is_none(),
        };
        outcome.status.name() == self.status
            && value_is_right
            && outcome.reason.is_some() != (outcome.status == Status::Optimal)
    }

    /// With the very fraction, and the double that is nearest to it.
    fn is_proved_by(&self, outcome: &Outcome) -> bool {
        let is_exact = |fraction: &String| {
            let nearest = fraction.parse::<dashu_ratio::RBig>().unwrap().to_f64().value();
            outcome.exact.as_ref().is_some_and(|exact| exact.objective == *fraction)
                && outcome.objective == Some(nearest)
        };
        let proof = outcome.proof.as_deref().unwrap_or_default();
        outcome.certainty == Some(Certainty::Proved)
            && inducible_proof::verify(&self.program, proof).is_ok()
            && self.exact.as_ref().is_none_or(is_exact)
    }
}

/// Each run must give the right answer, and the one with the default settings must prove it.
fn check(cases: &[Case], runs: &[Settings]) {
    let mut faults = Vec::new();
    for (case, settings) in cases.iter().flat_map(|case| runs.iter().map(move |settings| (case, settings))) {
        let outcome = solve_program(&case.program, settings);
        if !case.is_met_by(&outcome) || (*settings == Settings::default() && !case.is_proved_by(&outcome)) {
            let found = (outcome.status, outcome.objective, outcome.certainty);
            let Case { name, status, objective, .. } = case;
            faults.push(format!("{name} by {:?}: {found:?} for {status} {objective:?}", settings.method));
        }
    }
    assert_eq!(faults, [""; 0]);
}

#[test]
fn literature() {
    check(&folder("literature", 28), &every_method());
}

#[test]
fn edges() {
    check(&folder("edges", 20), &every_method());
}

#[test]
fn typed() {
    check(&folder("typed", 7), &every_method());
}

#[test]
fn classroom() {
    check(&lines("classroom", 300), &every_method());
}

#[test]
fn pessimistic() {
    check(&lines("pessimistic", 150), &every_method());
}

#[test]
fn prices() {
    check(&lines("prices", 40), &every_method());
}

#[test]
fn open() {
    // Unoptimised, the paper's method is slow on the wide ones. The benchmark runs it on all.
    let (cases, mut one_tree) = (lines("open", 697), settings(Method::OneTree, true));
    one_tree.proving = Default::default();
    check(&cases, &[one_tree]);
    check(&cases.into_iter().step_by(8).collect::<Vec<_>>(), &[Settings::default()]);
}

#[test]
fn no_sentence_names_a_helper_of_a_price() {
    for Case { name, program, .. } in lines("prices", 40) {
        let outcome = solve_program(&program, &Settings::default());
        let labels = outcome.iterations.iter().flat_map(|step| &step.tree).map(|node| node.branch.as_str());
        let mut shown = serde_json::to_string(&outcome.report_program(&program)).unwrap();
        shown.extend(labels);
        let helpers = &program.model().variables[program.visible_variables()..];
        assert!(!helpers.is_empty());
        assert!(helpers.iter().all(|helper| !shown.contains(&helper.name)), "{name}: {shown}");
    }
}
