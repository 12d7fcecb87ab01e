//! Every number that a lesson's notes state, the suggestions included.
//!
//! The values are the sources' own, or derived in the comment beside them.

#[path = "../../../web/examples/index.rs"]
mod examples;

use examples::{BLANK, LESSONS, RETIRED};
use inducible_model::edit::Source;
use inducible_model::link::{self, Link};
use inducible_model::{Model, Program, Reading, mps, parse, read};
use inducible_solver::Status::{self, Infeasible, Optimal, Unattained, Unproven};
use inducible_solver::{Certainty, Method, Outcome, Response, Settings, respond_program, solve_program};

/// The status, the value, and the first entries of the point that is reached or approached.
type Answer = (Status, Option<f64>, &'static [f64]);

const NONE: Answer = (Infeasible, None, &[]);

const ANSWERS: &[(&str, Answer)] = &[
    ("moore-bard", (Optimal, Some(-22.), &[2., 2.])),
    ("projection", (Optimal, Some(-20.), &[8., 6.])),
    ("mixed-integer", (Unattained, Some(-243.5), &[3., 8., 0.5, 0.])),
    ("bilevel-lp", (Optimal, Some(-12.), &[4., 4.])),
    ("coupling-rows", (Optimal, Some(-20.), &[8., 6.])),
    ("follower-rows", (Optimal, Some(-22.), &[6., 8.])),
    // The right ends of the pieces are worth 2, 5, 8 and 9.
    ("disconnected", (Optimal, Some(9.), &[9., 3.])),
    // y = 2 for 0.4 ≤ x < 2.5; y = 1 from there to 8, which is worth −18 at best.
    ("unattained", (Unattained, Some(-22.5), &[2.5, 2.])),
    // The corners are (0, 0), (0, 1), (3, 4), (4, 3) and (4, 2).
    ("ties", (Optimal, Some(11.), &[3., 4.])),
    ("real-follower", (Optimal, Some(-16.), &[4., 4.])),
    // The replies are 5, 5, 5, 4 and 3.
    ("no-solution", NONE),
    ("relaxation", (Optimal, Some(-18.), &[8., 1.])),
    ("big-m", (Optimal, Some(102.), &[2., 100.])),
    // Blocking one item leaves 13, 10, 11 or 13.
    ("knapsack-interdiction", (Optimal, Some(10.), &[0., 1., 0., 0.])),
    // Below a quota of 140 both plants open, for 250. Lines 11 and 22 would cost 25, but any capacities that
    // allow them let the plants save 20 by opening line 12. Lines 12 and 21 cost 30.
    ("supply-chain", (Optimal, Some(280.), &[1., 1., 30., 40.])),
    ("interdiction", (Optimal, Some(10.), &[0., 1., 0., 0.])),
    ("plants", (Optimal, Some(280.), &[1., 1., 30., 40.])),
    // The lowest replies are 0, 1, 1, 2 and 2, and the highest 2, 3, 4, 5 and 4.
    ("pessimistic", (Optimal, Some(4.), &[4., 2.])),
    ("seller", (Optimal, Some(14.), &[7., 1., 1., 0., 0.])),
    ("just-below", (Unattained, Some(6.), &[6., 1.])),
    ("two-followers", (Optimal, Some(25.), &[5., 3., 2.])),
    // The four ways cost 4 plus both tolls, 8 plus the first, 7 plus the second, and 12.
    ("tolls", (Optimal, Some(7.), &[3., 4.])),
    // Listing the follower's whole points gives 0, 0, 0, 0, 0, 1, 2, 2, 3, 4, 4, 4 and 4 tables.
    ("two-products", (Optimal, Some(11.), &[9., 3., 4.])),
    // y = 0 costs 2 at best. A reply y ≥ 1 needs x1 + x2 > 6 + 2y, or x2 > 5, and so costs more than 4.
    ("two-moves", (Optimal, Some(2.), &[2., 0., 0.])),
    // The leader's value is concave in its move, and the four corners are worth 6, 9, 12 and 15.
    ("roof", (Optimal, Some(6.), &[0., 0., 2.])),
    // By the least cuts, the network carries 8, 8, 10, 11, 9, 8 and 5 without each of its pipes.
    ("pipes", (Optimal, Some(5.), &[0., 0., 0., 0., 0., 0., 1.])),
];

fn examples() -> impl Iterator<Item = (&'static str, &'static str)> {
    LESSONS.iter().map(|&(id, _, text)| (id, text)).chain(RETIRED.iter().copied())
}

fn find(id: &str) -> Option<&'static str> {
    examples().find(|example| example.0 == id).map(|example| example.1)
}

fn lesson(id: &str) -> &'static str {
    find(id).unwrap()
}

fn close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * (1. + b.abs())
}

fn run(program: &Program, method: Method, tightening: bool) -> Outcome {
    let mut settings = Settings::default();
    (settings.method, settings.tightening) = (method, tightening);
    solve_program(program, &settings)
}

fn trace(id: &str, method: Method, tightening: bool) -> Outcome {
    run(&read(lesson(id)).unwrap(), method, tightening)
}

#[track_caller]
fn assert_solves(program: &Program, (status, value, point): Answer) {
    for method in [Method::Paper, Method::OneTree] {
        let outcome = run(program, method, true);
        assert_eq!(outcome.certainty, Some(Certainty::Proved), "{}", program.model());
        let found = outcome.limit.or(outcome.values).unwrap_or_default();
        let context =
            format!("{method:?} gave {:?} at {found:?} for\n{}", outcome.objective, program.model());
        assert_eq!((outcome.status, outcome.objective.is_some()), (status, value.is_some()), "{context}");
        assert!(outcome.objective.zip(value).is_none_or(|(a, b)| close(a, b)), "{context}");
        assert!(point.iter().enumerate().all(|(at, &entry)| close(found[at], entry)), "{context}");
    }
}

#[track_caller]
fn assert_optimum(text: &str, value: f64, point: &'static [f64]) {
    assert_solves(&read(text).unwrap(), (Optimal, Some(value), point));
}

fn slid(id: &str, value: f64) -> String {
    let source = Source::open(lesson(id)).unwrap();
    assert!(source.model().params[0].range.is_some_and(|(lower, upper)| (lower..=upper).contains(&value)));
    source.set_param(0, value).unwrap()
}

fn moved(text: &str, name: &str) -> String {
    let source = Source::read(text).unwrap();
    let index = source.model().rows.iter().position(|row| row.name.as_deref() == Some(name));
    source.move_row(index.unwrap()).unwrap()
}

fn play(text: &str, leader: &[f64]) -> Response {
    let program = read(text).unwrap();
    let mut point = leader.to_vec();
    point.resize(program.visible_variables(), 0.);
    respond_program(&program, &program.complete(&point))
}

fn is_rejected(response: Response) -> bool {
    matches!(response, Response::Rejected { .. })
}

#[test]
fn every_lesson_is_listed_and_has_its_parts() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../web/examples")).unwrap();
    let files =
        folder.filter(|file| file.as_ref().unwrap().path().extension().is_some_and(|end| end == "blp"));
    assert_eq!(files.count(), examples().count() + 1);
    for (id, text) in examples() {
        assert!(ANSWERS.iter().any(|answer| answer.0 == id), "{id}");
        let program = read(text).unwrap();
        assert_eq!(program.warnings(), [], "{id}");
        let Model { title, notes, .. } = program.model();
        assert!(title.is_some() && notes[1].starts_with("Try: ") && notes[2].starts_with("Source: "), "{id}");
        assert_eq!(examples().filter(|other| other.0.starts_with(id)).count(), 1, "{id}");
    }
    assert_optimum(BLANK, 0., &[]);
}

#[test]
fn raising_the_floor_makes_the_first_optimum_jump() {
    // Once 2x + 10 falls short of the floor, the follower must play y = 2 at that x.
    assert_optimum(&slid("moore-bard", 16.), -22., &[2., 2.]);
    assert_optimum(&slid("moore-bard", 17.), -23., &[3., 2.]);
    assert_optimum(&slid("moore-bard", 25.), -32., &[2., 3.]);
}

#[test]
fn every_lesson_has_its_answer_as_typed_through_a_link_and_through_mps() {
    for &(id, answer) in ANSWERS {
        assert_solves(&read(lesson(id)).unwrap(), answer);

        for source in [link::Source::Text(lesson(id).into()), link::Source::Example(id.into())] {
            let link = Link::read(&Link::new(source).url("https://example.org/")).unwrap().unwrap();
            assert_solves(&read(&link.text(find).unwrap()).unwrap(), answer);
        }

        // MPS holds neither a reading nor prices.
        let Ok(model) = parse(lesson(id)) else { continue };
        let files = mps::write(&model, id);
        let read =
            parse(&mps::read(files.mps.as_bytes(), files.aux.as_bytes()).unwrap().to_string()).unwrap();
        // MPS holds a maximizing leader as one that minimizes the negative.
        let sign = read.leader.sense.sign() * model.leader.sense.sign();
        assert_solves(&read.into(), (answer.0, answer.1.map(|value| sign * value), answer.2));
    }
}

#[test]
fn the_papers_examples_take_the_steps_that_their_notes_describe() {
    let first = trace("moore-bard", Method::Auto, true).iterations;
    assert_eq!((first.len(), &first[0].master, first[0].bound), (3, &Some(vec![2., 4.]), Some(-42.)));
    assert_eq!(first[0].reply, Some(vec![2., 2.]));

    let cut = trace("projection", Method::Auto, true).iterations.remove(0).cut.unwrap();
    assert_eq!(cut.text, "[5 ≤ x ≤ 6] ⇒ [y ≥ 12]");
    let original = trace("projection", Method::Original, true);
    assert_eq!(
        (original.status, original.objective, &original.iterations[1].master),
        (Unproven, None, &None)
    );

    assert_eq!([true, false].map(|on| trace("mixed-integer", Method::Auto, on).iterations.len()), [3, 5]);
    let rejected = play(lesson("mixed-integer"), &[3., 8.]);
    assert_eq!(rejected, Response::Rejected { point: vec![3., 8., 0., 1.], rows: vec![0] });
}

#[test]
fn the_path_of_the_bilevel_lp_has_two_ends() {
    // They are worth 1 − 2 weight and 4 − 4 weight.
    assert_optimum(&slid("bilevel-lp", 1.75), -3., &[4., 4.]);
    assert_optimum(&slid("bilevel-lp", 1.25), -1.5, &[1., 2.]);
    assert_optimum(&slid("bilevel-lp", 0.), 1., &[1., 2.]);
}

#[test]
fn it_matters_whose_row_it_is() {
    let (coupled, given) = (lesson("coupling-rows"), lesson("follower-rows"));
    assert_eq!(
        [3., 3.5, 6., 7.5, 8.].map(|x| is_rejected(play(coupled, &[x]))),
        [false, true, true, true, false]
    );
    assert_optimum(&moved(coupled, "left"), -22., &[6., 8.]);
    assert_optimum(&moved(coupled, "right"), -22., &[6., 8.]);
    assert!(!is_rejected(play(given, &[4.])) && is_rejected(play(&moved(given, "left"), &[4.])));
    assert_optimum(&moved(&moved(given, "left"), "right"), -20., &[8., 6.]);

    assert_optimum(&slid("no-solution", 3.), 4., &[4., 3.]);
    assert_optimum(&moved(lesson("no-solution"), "target"), 0., &[0., 2.]);
}

#[test]
fn pieces_ends_and_ties() {
    // The last segment ends at (6 + leftover, 2), which is worth 6 + 2 leftover.
    assert_eq!(play(lesson("disconnected"), &[8.5]), Response::NoReply);
    assert_optimum(&slid("disconnected", 0.), 9., &[9., 3.]);
    assert_optimum(&slid("disconnected", 1.25), 9., &[9., 3.]);
    assert_optimum(&slid("disconnected", 1.75), 9.5, &[7.75, 2.]);

    assert_eq!(play(lesson("unattained"), &[2.4]), Response::Accepted(vec![2.4, 2.]));
    assert_eq!(play(lesson("unattained"), &[2.5]), Response::Accepted(vec![2.5, 1.]));
    assert_optimum(&lesson("unattained").replace("minimize -x", "minimize x"), -19.6, &[0.4, 2.]);

    assert_optimum(&slid("ties", 0.01), 8., &[4., 2.]);
}

#[test]
fn the_tightening_settles_a_real_follower_at_once() {
    let masters =
        |on| trace("real-follower", Method::Auto, on).iterations.into_iter().map(|step| step.master.unwrap());
    assert_eq!(masters(true).collect::<Vec<_>>(), [[4., 4.]]);
    assert_eq!(masters(false).collect::<Vec<_>>(), [[2., 5.], [4., 4.]]);
}

#[test]
fn the_traps_give_their_wrong_answers() {
    let integer = lesson("relaxation").replace("  real ", "  integer ");
    assert_optimum(&integer, -22., &[2., 2.]);
    assert_eq!(play(&integer, &[8.]), Response::Accepted(vec![8., 1.]));

    assert_optimum(&format!("{}leader\ny <= 0", lesson("big-m")), 1., &[1., 0.]);
    assert_optimum(&slid("big-m", 200.), 202., &[2., 200.]);
}

#[test]
fn the_applications_follow_their_sliders() {
    for id in ["interdiction", "knapsack-interdiction"] {
        // From listing all 256 pairs of choices.
        for (budget, haul) in [(0., 13.), (2., 9.), (3., 4.), (4., 0.)] {
            assert_optimum(&slid(id, budget), haul, &[]);
        }
    }
    for id in ["plants", "supply-chain"] {
        // Emissions are 70 plus the load of plant 1, which must be at least 20.
        for (quota, cost) in [(140., 120.), (139., 280.), (100., 280.), (99., 295.), (90., 295.)] {
            assert_optimum(&slid(id, quota), cost, &[]);
        }
        assert_solves(&read(&slid(id, 89.)).unwrap(), NONE);
        let mut obedient = parse(lesson(id)).unwrap();
        obedient.follower.terms.clear();
        assert_solves(&obedient.into(), (Optimal, Some(275.), &[1., 1., 40., 30.]));
    }
    assert_optimum(&lesson("tolls").replace("t   12", "t   9"), 5., &[]);
}

#[test]
fn the_pessimist_pays_for_ties() {
    let hopeful = |id| read(lesson(id)).unwrap().with_reading(Reading::Optimistic);
    assert_solves(&hopeful("pessimistic"), (Optimal, Some(14.), &[2., 4.]));
    assert_eq!(play(lesson("pessimistic"), &[3.]), Response::Rejected { point: vec![3., 5.], rows: vec![0] });
    assert_optimum(&slid("pessimistic", 5.), 5., &[3., 2.]);

    assert_solves(&hopeful("just-below"), (Optimal, Some(6.), &[6., 1.]));
    assert_eq!([5.99, 6.].map(|price| revenue("just-below", price)), [5.99, 0.]);
    assert_optimum(&lesson("just-below").replace("real p", "integer p"), 5., &[5., 1.]);
}

fn revenue(id: &str, price: f64) -> f64 {
    let Response::Accepted(point) = play(lesson(id), &[price]) else {
        panic!("{id} has no reply to {price}")
    };
    read(lesson(id)).unwrap().model().leader.value(&point)
}

#[test]
fn a_higher_price_loses_sales() {
    assert_eq!(
        [2., 2.5, 4., 4.5, 7., 7.5, 9.].map(|price| revenue("seller", price)),
        [8., 7.5, 12., 9., 14., 7.5, 9.]
    );
    // Two units bring 14 − 2 cost, and one 9 − cost.
    assert_optimum(&slid("seller", 4.5), 5., &[7.]);
    assert_optimum(&slid("seller", 5.5), 3.5, &[9.]);

    assert_eq!(revenue("two-followers", 8.), 24.);
    assert_optimum(&slid("two-followers", 1.), 24., &[8., 3., 0.]);
    let norths_gain = |need| {
        let program = read(&slid("two-followers", need)).unwrap();
        program.followers()[0].value(&run(&program, Method::Auto, true).values.unwrap())
    };
    assert_eq!([2., 1.].map(norths_gain), [10.5, 1.5]);
}

#[test]
fn the_lessons_with_three_variables_do_as_their_notes_say() {
    let reply = |id: &str, leader: &[f64]| match play(lesson(id), leader) {
        Response::Accepted(point) => point[leader.len()..].to_vec(),
        other => panic!("{other:?}"),
    };
    assert_eq!([4., 5., 9.].map(|x| reply("two-products", &[x])), [[6., 0.], [5., 1.], [3., 4.]]);
    // At 2 a chair, two hours are better spent on a table, and 6 + 2 hours make all four.
    assert_optimum(&slid("two-products", 2.), 14., &[6., 0., 4.]);

    let first = &trace("two-moves", Method::Auto, true).iterations[0];
    assert_eq!((&first.master, &first.reply), (&Some(vec![8., 0., 3.]), &Some(vec![8., 0., 0.])));
    // Just past (8, 0) the reply is 1, and the cost just above 8 − reward.
    assert_optimum(&slid("two-moves", 5.5), 2., &[2., 0., 0.]);
    assert_solves(&read(&slid("two-moves", 7.)).unwrap(), (Unattained, Some(1.), &[8., 0., 1.]));

    assert_eq!([reply("roof", &[2., 4.]), reply("roof", &[0., 0.])], [[4.], [2.]]);
    // The corners (0, 0) and (6, 0) are worth 2 weight and 6 + weight.
    assert_optimum(&slid("roof", 5.), 10., &[0., 0., 2.]);
    assert_optimum(&slid("roof", 7.), 13., &[6., 0., 1.]);
}

#[test]
fn the_best_two_pipes_to_cut_leave_out_the_best_one() {
    assert_optimum(&slid("pipes", 0.), 11., &[]);
    // The first variable cuts the widest pipe.
    assert_eq!(revenue("pipes", 1.), 8.);
    assert_optimum(&slid("pipes", 2.), 0., &[1., 1., 0., 0., 0., 0., 0.]);
}
