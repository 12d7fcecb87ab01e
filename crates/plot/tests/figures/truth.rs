//! What is drawn equals what solving the follower's problem gives.
//!
//! `PLOT_SEEDS=0..5000 cargo test --release -p inducible-plot truth` runs each test on more models.

use std::ops::Range;

use fastrand::Rng;
use inducible_model::{Level, Model, Program, Reading, parse};
use inducible_plot::{Geometry, Options, Phase, Slice, Window, axis_choices, draw_program, steps};
use inducible_solver::{Method, Settings, solve_program};

use crate::audit::{Audit, Fault, Seen, ensure};
use crate::drawn::Drawn;
use crate::models::{self, Disguised};

const REAL: bool = false;
const INTEGER: bool = true;

fn seeds(usual: u64) -> Range<u64> {
    let Ok(asked) = std::env::var("PLOT_SEEDS") else { return 0..usual };
    let (from, to) = asked.split_once("..").expect("PLOT_SEEDS is FROM..TO");
    from.parse().unwrap()..to.parse().unwrap()
}

/// Other axes, other held values or another window, each now and then.
fn random_slice(random: &mut Rng, plain: &Model, shown: &Disguised, usual: &Geometry) -> Slice {
    let mut slice = Slice::default();
    let [across, up] = axis_choices(plain).map(|choices| random.choice(choices));
    slice.axes = across.zip(up).map(<[usize; 2]>::from).filter(|[across, up]| across != up);
    if let [across, up, ..] = plain.variables_of(Level::Follower).collect::<Vec<_>>()[..]
        && random.u8(..3) == 0
    {
        slice.axes = Some([across, up]);
    }
    for index in plain.variables_of(Level::Leader) {
        let held = shown.disguise(index, f64::from(random.i8(-4..12)) / 2.0);
        slice.held.extend((random.u8(..3) == 0).then_some((index, held)));
    }
    if random.u8(..4) == 0 && usual.axes().iter().all(Option::is_some) {
        let home = usual.home();
        let about = [home.x, home.y].map(|[lower, upper]| lower + random.f64() * (upper - lower));
        slice.axes = None;
        slice.window = Some(home.zoomed([0.4, 3.0][random.usize(..2)], about));
    }
    slice
}

/// Audits a model a seed, and demands that these kinds of mark and status were among them.
fn sweep(usual: u64, kinds: impl Fn(&mut Rng) -> [Vec<bool>; 2], expected: &[&str]) {
    sweep_changed(usual, kinds, |_, _| Reading::Optimistic, expected);
}

fn sweep_changed(
    usual: u64,
    kinds: impl Fn(&mut Rng) -> [Vec<bool>; 2],
    change: impl Fn(&mut Rng, &mut Model) -> Reading,
    expected: &[&str],
) {
    for_seeds(usual, expected, |seed, random, seen| {
        let [leader, follower] = kinds(random);
        let text = models::random(random, &leader, &follower);
        let mut plain = parse(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let (reading, plain) = (change(random, &mut plain), &plain);
        let shown = &if seed % 3 == 2 { Disguised::random(random, plain) } else { Disguised::not(plain) };
        let mut settings = Settings::default();
        settings.method = if random.u8(..8) == 0 { Method::Original } else { Method::Paper };
        (settings.tightening, settings.time_limit) = (random.bool(), Some(5.0));
        let outcome = &solve_program(&Program::from(shown.model.clone()).with_reading(reading), &settings);
        let usual = Geometry::new(&shown.model, outcome, &Slice::default());
        let slice = &usual.map_or(Slice::default(), |usual| random_slice(random, plain, shown, &usual));
        let told = format!("{:?}, {slice:?}\n{plain}", outcome.method);
        (told, Audit { plain, shown, outcome, slice, reading }.run(random, seen))
    });
}

/// Demands that a check of one model was made, and passed.
pub fn assert_checked(verdict: Result<(), Fault>) {
    match verdict {
        Ok(()) => {}
        Err(Fault::Wrong(why)) => panic!("{why}"),
        Err(Fault::Unchecked) => panic!("the model could not be checked"),
    }
}

/// Runs a check a seed, which gives its model in words and its verdict.
pub fn for_seeds(
    usual: u64,
    expected: &[&str],
    check: impl Fn(u64, &mut Rng, &mut Seen) -> (String, Result<(), Fault>),
) {
    let (mut seen, mut faults, mut checked) = (Seen::new(), Vec::new(), 0);
    for seed in seeds(usual) {
        match check(seed, &mut Rng::with_seed(seed), &mut seen) {
            (_, Ok(())) => checked += 1,
            (_, Err(Fault::Unchecked)) => {}
            (model, Err(Fault::Wrong(why))) => faults.push(format!("seed {seed}: {why}\n{model}")),
        }
    }
    let count = seeds(usual).count();
    println!("{checked} of {count} models checked, {} wrong", faults.len());
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.join("\n"));
    assert!(checked * 10 >= count * 9, "only {checked} of {count} models could be checked");
    let missing: Vec<_> = expected.iter().filter(|kind| !seen.contains(**kind)).collect();
    assert!(missing.is_empty(), "no model had {missing:?}");
}

#[test]
fn integer_leader_and_integer_follower() {
    let expected = ["inducible point", "rejected point", "removed point", "unbounded", "infeasible"];
    sweep(80, |_| [vec![INTEGER], vec![INTEGER]], &expected);
}

#[test]
fn integer_leader_and_real_follower() {
    let expected =
        ["inducible point", "inducible segment", "rejected point", "removed segment", "hollow point"];
    sweep(80, |_| [vec![INTEGER], vec![REAL]], &expected);
}

#[test]
fn real_leader_and_integer_follower() {
    let expected =
        ["inducible point", "inducible segment", "rejected segment", "removed segment", "hollow point"];
    sweep(80, |_| [vec![REAL], vec![INTEGER]], &expected);
}

#[test]
fn real_leader_and_real_follower() {
    let expected =
        ["inducible segment", "inducible area", "rejected segment", "rejected area", "removed area"];
    sweep(80, |_| [vec![REAL], vec![REAL]], &expected);
}

pub fn mixed(random: &mut Rng, counts: [usize; 2]) -> [Vec<bool>; 2] {
    counts.map(|count| (0..count).map(|_| random.bool()).collect())
}

#[test]
fn slices_of_larger_models() {
    let kinds = |random: &mut Rng| {
        let counts = [[2, 1], [1, 2], [1, 2], [2, 2], [2, 2], [1, 3]][random.usize(..6)];
        mixed(random, counts)
    };
    sweep(60, kinds, &["inducible point", "inducible segment", "rejected segment", "hollow point"]);
}

#[test]
fn a_term_of_a_million_makes_no_false_ties() {
    let kinds = |random: &mut Rng| {
        let counts = [[1, 2], [1, 2], [1, 3]][random.usize(..3)];
        mixed(random, counts)
    };
    let weigh = |random: &mut Rng, model: &mut Model| {
        // With a real move and a real heavy variable, replies change within a millionth, which no figure resolves.
        let is_resolved =
            |index: &usize| model.variables[0].is_integer() || model.variables[*index].is_integer();
        let heavy =
            random.choice(model.variables_of(Level::Follower).filter(is_resolved).collect::<Vec<_>>());
        model.follower.terms.iter_mut().filter(|term| Some(term.0) == heavy).for_each(|term| term.1 *= 1e6);
        Reading::Optimistic
    };
    sweep_changed(40, kinds, weigh, &["inducible point", "inducible segment"]);
}

/// One layer of the last figure, without the tightening.
fn layer_of(text: &str, axes: [usize; 2], window: Option<Window>, layer: &str) -> Drawn {
    let (model, mut settings) = (parse(&text.replace(';', "\n")).unwrap(), Settings::default());
    let mut slice = Slice::default();
    (settings.tightening, slice.axes, slice.window) = (false, Some(axes), window);
    let figure = inducible_plot::plot(
        &model,
        &inducible_solver::solve(&model, &settings),
        &slice,
        &Default::default(),
    );
    Drawn::read(&figure.unwrap().svg(), layer, |at| at, [1e-7; 2])
}

#[test]
fn a_heavy_term_hides_no_bend_in_a_cut() {
    // With y = 0 the follower takes z = −4 up to x = 1.5, and the leader's row allows that from x = 0.8 on.
    let text = "leader; real x in [0, 7]; min -2z; -5x + 4y - 2z <= 4
        follower; integer y in [0, 1]; real z in [-4, -3]; max -3000000y - 2z; 2x - y - 4z <= 19";
    let removed = layer_of(text, [0, 1], Some(Window { x: [-1.0, 11.5], y: [-1.5, 2.7] }), "removed");
    assert!(removed.holds([0.79, 0.0]) && !removed.holds([0.81, 0.0]), "{:?}", removed.marks);
}

#[test]
fn a_heavy_term_loses_no_reply() {
    // The equation makes u least, and zero, where v and z are least.
    let at_zero = "leader; integer x in [0, 2]; min -3x + v - z
        follower; real u in [-4, inf]; real v in [-6, inf]; integer z in [-1, 1]; min 2000000u - 3v + 2z
        2u - 3v - 3z = 21; 2x + 4u - v + 5z <= 7";
    assert!(layer_of(at_zero, [1, 2], None, "inducible").holds([0.0, -6.0]));
    // Both rows hold at the lower bounds.
    let far_out = "leader; real x in [-6, 0]; min -x
        follower; integer y in [997, 998]; integer z in [1000, 1002]; min 30y + 0.00002z
        3y + 5z <= 7999; 2x + 4y + 4z <= 7997";
    let window = Window { x: [-5.0, -3.0], y: [996.87, 997.41] };
    assert!(layer_of(far_out, [0, 1], Some(window), "inducible").holds([-4.0, 997.0]));
}

#[test]
fn a_wide_range_loses_no_true_tie() {
    // Every z is a best reply, since y makes up the rest at the same price.
    for (kind, most, need) in [("real", 1e5, 1.0), ("integer", 1e5, 1.0), ("real", 1e6, 5e5)] {
        let text = format!(
            "leader; integer x in [0, 4]; max x + z
            follower; {kind} y in [0, {most}]; {kind} z in [0, 1]; min y + z; y + z >= x + {need}"
        );
        let inducible = layer_of(&text, [0, 2], None, "inducible");
        assert!(inducible.holds([2.0, 0.0]) && inducible.holds([2.0, 1.0]), "{text}");
    }
}

#[test]
fn the_pessimistic_reading() {
    let kinds = |random: &mut Rng| {
        let counts = [[1, 1], [1, 1], [1, 2], [1, 2], [2, 2]][random.usize(..5)];
        mixed(random, counts)
    };
    let expected =
        ["inducible point", "inducible segment", "rejected point", "ruled out area", "hollow point"];
    sweep_changed(70, kinds, models::with_ties, &expected);
}

#[test]
fn a_level_with_no_variables() {
    let kinds = |random: &mut Rng| {
        let counts = [[0, 1], [1, 0], [0, 2], [2, 0], [3, 0], [0, 3]][random.usize(..6)];
        mixed(random, counts)
    };
    sweep(60, kinds, &["inducible point", "inducible segment", "inducible area"]);
}

#[test]
fn lessons_and_known_models() {
    let (mut faults, mut checked) = (Vec::new(), 0);

    let mut corpus = models::corpus();
    // Exact elimination is too slow for more variables.
    corpus.retain(|(_, program)| program.model().variables_of(Level::Follower).count() <= 4);
    // Prices have a test of their own.
    corpus.retain(|(_, program)| program.visible_variables() == program.model().variables.len());
    for (name, program) in &corpus {
        let (plain, outcome) = (program.model(), &solve_program(program, &Settings::default()));
        let audit = Audit {
            plain,
            shown: &Disguised::not(plain),
            outcome,
            slice: &Slice::default(),
            reading: program.reading(),
        };
        match audit.run(&mut Rng::with_seed(0), &mut Seen::new()) {
            Ok(()) => checked += 1,
            Err(Fault::Unchecked) => println!("{name} is not checked"),
            Err(Fault::Wrong(why)) => faults.push(format!("{name}: {why}")),
        }
    }
    println!("{checked} of {} models checked", corpus.len());
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(checked * 10 >= corpus.len() * 9, "only {checked} of {} models could be checked", corpus.len());
}

/// Rows that pin a variable to zero leave nothing to measure rounding errors against.
#[test]
fn regions_of_no_width_and_of_no_end() {
    for (leader, follower) in [
        ("real x in [-6, 1]; min x + 2y", "real y; min y; 5x = 0"),
        ("integer x in [-2, 1]; min x", "integer y in [-inf, inf]; min y; 2x - 3y <= -4; -3 <= x + y <= -2"),
        ("real x in [-inf, inf]; min x", "integer y in [0, 5]; max y; 4x = 0; 4x + 3y = 3"),
        (
            "real x in [-3, inf]; min 3x + 2z",
            "integer y in [2, 3]; integer z in [-4, -2]; min y - z; x - 3z = 6",
        ),
        (
            "integer x in [1000, 1008]; min y",
            "integer y in [-inf, inf]; min y; 2009 <= 2x - 5y <= 2013; 0.2x - 0.1y = 201",
        ),
        ("min 0", "real y in [-6, 2]; max y; 5y = 0"),
        ("integer x in [-inf, inf]; max x", "integer y in [0, 9]; min y"),
    ] {
        let text = format!("leader;{leader};follower;{follower}").replace(';', "\n");
        let (plain, outcome) = &models::solved(&text);
        let audit = Audit {
            plain,
            shown: &Disguised::not(plain),
            outcome,
            slice: &Slice::default(),
            reading: Reading::Optimistic,
        };
        match audit.run(&mut Rng::with_seed(0), &mut Seen::new()) {
            Ok(()) => {}
            Err(Fault::Unchecked) => panic!("not checked:\n{text}"),
            Err(Fault::Wrong(why)) => panic!("{why}\n{text}"),
        }
    }
}

/// At x = 0 the reply y = 1 keeps the leader's row, and every greater one breaks it.
#[test]
fn ties_without_end_rule_a_move_out() {
    let (program, outcome) = models::solved_program(
        "pessimistic\nleader\n integer x in [0, 1]\n min 3x + 3y\n 3x + 2y <= 2\n\
         follower\n integer y in [-inf, inf]\n max 1\n 4x + 3y >= 2",
    );
    let figure = inducible_plot::plot_program(&program, &outcome, &Slice::default(), &Default::default());
    assert!(figure.unwrap().description.contains("rules out the moves at 0."));
}

#[test]
fn a_move_with_no_accepted_reply_is_not_ruled_out_by_one() {
    let (program, outcome) = models::solved_program(
        "pessimistic\nleader\n integer x in [0, 8]\n min 3y - x\n x >= 9\n\
         follower\n integer y in [-inf, 6]\n max 1\n 5y - 4x <= -6",
    );
    let figure = inducible_plot::plot_program(&program, &outcome, &Slice::default(), &Default::default());
    assert!(!figure.unwrap().description.contains("rules out"));
}

/// The figure works out each cut from its reply, so it must agree with the solver on the masters' points.
#[test]
fn pessimistic_cuts_remove_their_masters_point_and_no_later_one() {
    for_seeds(60, &["cut"], |_, random, seen| {
        let [leader, follower] = mixed(random, [1, 1]);
        let mut model = parse(&models::random(random, &leader, &follower)).unwrap();
        let reading = models::with_ties(random, &mut model);
        let program = Program::from(model.clone()).with_reading(reading);
        let mut settings = Settings::default();
        (settings.method, settings.tightening) = (Method::Paper, random.bool());
        let outcome = solve_program(&program, &settings);
        let geometry = Geometry::of_program(&program, &outcome, &Slice::default()).unwrap();
        let verdict = steps(&outcome).into_iter().try_for_each(|step| {
            let record = &outcome.iterations[step.iteration];
            let Some(&[x, y]) = record.master.as_deref().filter(|_| record.probe.is_none()) else {
                return Ok(());
            };
            let mut options = Options::default();
            options.step = Some(step);
            let svg = draw_program(&program, &outcome, Some(&geometry), &options).unwrap().svg();
            let holds = |layer| Drawn::read(&svg, layer, |at| at, [1e-7; 2]).holds([x, y]);
            let is_cut_off = step.phase == Phase::Cut && record.checked != record.master;
            seen.extend(is_cut_off.then(|| "cut".to_owned()));
            // No hollow end is drawn on a point of the inducible region.
            let is_right = ((holds("removed") || holds("tightening")) && !holds("inducible")) == is_cut_off;
            ensure(is_right || !holds("master"), || {
                format!("({x}, {y}) is cut off at {step:?}: {is_cut_off}")
            })
        });
        (format!("tightening: {}\n{model}", settings.tightening), verdict)
    });
}
