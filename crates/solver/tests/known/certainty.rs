//! When an answer is proved, and what the proof changes. The answers are worked out in the comments.

use inducible_model::generate;
use inducible_solver::{
    Certainty, Method, Outcome, Program, Proving, Settings, Status, bounds_advice, parse, read, solve,
    solve_program,
};

fn program(lines: &str) -> Program {
    read(&lines.replace(';', "\n")).unwrap()
}

fn with(proving: Proving) -> Settings {
    let mut settings = Settings::default();
    settings.proving = proving;
    settings
}

#[track_caller]
fn assert_proved(outcome: &Outcome, status: Status, value: &str) {
    assert_eq!((outcome.status, outcome.certainty), (status, Some(Certainty::Proved)));
    assert_eq!(outcome.exact.as_ref().unwrap().objective, value);
}

#[test]
fn a_threshold_far_from_the_origin_is_found() {
    // From x = 20000 on the follower takes z = 1, which the leader's row forbids.
    let below = program("leader; integer x; max x; z <= 0; follower; binary z; max z; 20000z <= x");
    // y = 1 needs w = 100000, which needs x = 100000².
    let chained = program(
        "leader; integer x, w; min x; y >= 1; follower; integer y; max y; 100000y <= w; 100000w <= x",
    );
    for method in [Method::Auto, Method::Paper, Method::OneTree] {
        let mut settings = Settings::default();
        settings.method = method;
        assert_proved(&solve_program(&below, &settings), Status::Optimal, "19999");
        assert_proved(&solve_program(&chained, &settings), Status::Optimal, "10000000000");
    }
}

#[test]
fn numbers_are_read_as_typed() {
    let value = |row: &str| {
        let outcome = solve_program(&program(&format!("leader; real x; max x; {row}")), &Settings::default());
        outcome.exact.unwrap().objective
    };
    assert_eq!(value("x <= 0.1 + 0.2"), "3/10");
    assert_eq!(value("1/3 x <= 1"), "3");
    assert_eq!(value("x <= 0.33333333333333333333"), "33333333333333333333/100000000000000000000");
}

#[test]
fn the_exact_stage_sees_what_no_double_can() {
    let text = "leader; real x; min x; x >= 1.00000000000000000001; x <= 1";
    assert_eq!(solve_program(&program(text), &with(Proving::Deferred)).status, Status::Optimal);
    let outcome = solve_program(&program(text), &Settings::default());
    assert_eq!((outcome.status, outcome.certainty), (Status::Infeasible, Some(Certainty::Proved)));
    assert!(outcome.iterations.iter().all(|step| step.best.is_none()));
}

#[test]
fn a_model_of_computed_doubles_is_not_held_to_their_last_digits() {
    let mut model = parse("leader\n real x\n min x\n x >= 1\n x <= 1").unwrap();
    (model.rows[0].lower, model.rows[1].upper) =
        (2f64.sqrt() * 2f64.sqrt() * 0.7f64.exp(), 2.0 * 0.7f64.exp());
    assert!(model.rows[0].lower > model.rows[1].upper);
    let outcome = solve(&model, &Settings::default());
    assert_eq!((outcome.status, outcome.certainty), (Status::Optimal, Some(Certainty::Numerical)));
}

#[test]
fn a_larger_model_is_proved_on_request() {
    let program = Program::from(generate::random(20, 1).unwrap());
    let [unasked, asked] =
        [Proving::Auto, Proving::Always].map(|proving| solve_program(&program, &with(proving)));
    assert_eq!((unasked.certainty, unasked.exact, unasked.proof), (Some(Certainty::Numerical), None, None));
    assert_eq!(asked.certainty, Some(Certainty::Proved));
    assert!((asked.objective.unwrap() - unasked.objective.unwrap()).abs() < 1e-6);
    assert!(inducible_proof::verify(&program, &asked.proof.unwrap()).is_ok());
}

#[test]
fn a_larger_model_is_not_left_to_floating_point_if_its_numbers_lie_far_apart() {
    // The follower takes y = 3 and pays 1 for it, so the leader gets 3 + 10, and 20 for its own binaries.
    let text = "set I = 1..20; leader; binary x[I]; max sum(x[i] for i in I) + y + 10z
        follower; integer y in [0, 3]; binary z; max 2y - z; y <= 10000000000z";
    assert_proved(&solve_program(&program(text), &Settings::default()), Status::Optimal, "33");
}

#[test]
fn a_larger_model_without_bounds_gets_its_ray_or_its_optimum() {
    let solved = |goal: &str| {
        let text = format!(
            "set I = 1..10; leader; integer x[I]; {goal}
            follower; integer y[I]; max sum(y[i] for i in I); 3y[i] <= x[i] for i in I"
        );
        let outcome = solve_program(&program(&text), &Settings::default());
        assert_eq!(outcome.certainty, Some(Certainty::Numerical));
        (outcome.status, outcome.objective)
    };
    // The follower answers y = ⌊x / 3⌋, so x − 4y is at most 2, and x − 2y grows for ever.
    assert_eq!(solved("max x[1] - 4y[1] + x[2] - 4y[2]"), (Status::Optimal, Some(4.0)));
    assert_eq!(solved("max sum(x[i] - 2y[i] for i in I)"), (Status::Unbounded, None));
}

#[test]
fn neither_a_stopped_solve_nor_the_original_method_has_a_certainty() {
    let program = program("leader; integer x in [0, 3]; min x - y; follower; integer y; min y; y >= x");
    let (mut hurried, mut original) = (with(Proving::Always), with(Proving::Always));
    (hurried.time_limit, original.method) = (Some(0.0), Method::Original);
    for (settings, status) in [(hurried, Status::Stopped), (original, Status::Unproven)] {
        let outcome = solve_program(&program, &settings);
        assert_eq!((outcome.status, outcome.certainty, outcome.proof), (status, None, None));
    }
}

#[test]
fn the_advice_names_only_variables_that_nothing_bounds() {
    let text = "leader; integer x, w; min x; w <= 5; follower; integer y; min y; y >= x + w";
    assert!(bounds_advice(&program(text)).unwrap().starts_with("x and y have no upper bound"));
    assert_eq!(bounds_advice(&program(&format!("{text}; y <= 9"))), None);
}

#[test]
fn prices_in_cents_are_proved_without_trying_each() {
    // The rival sells all 10 units at 6.50, so both prices go up to that, or to a cent below it.
    let text = "leader; integer p, q in [0, 1000]; max p*a/100 + q*b/100
        follower; real a, b in [0, 7]; real z in [0, 10]; min p*a/100 + q*b/100 + 6.5z; a + b + z >= 10";
    let outcome = solve_program(&program(text), &Settings::default());
    assert_eq!(outcome.exact.unwrap().objective, "65");
    let outcome = solve_program(&program(&format!("pessimistic\n{text}")), &with(Proving::Deferred));
    assert!((outcome.objective.unwrap() - 64.9).abs() < 1e-9);
}
