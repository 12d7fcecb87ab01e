//! The leader's plane equals what solving the follower's problem gives, move by move.

use fastrand::Rng;
use inducible_model::{Level, Model, Program, Reading, parse};
use inducible_plot::{Geometry, Options, Phase, Slice, Step, View, draw_program, plot};
use inducible_solver::{Method, Settings, solve_program};

use crate::audit::{Fault, Seen, ensure, simple};
use crate::drawn::{Drawn, Xy, marks};
use crate::exact::{Q, Set, exact, float};
use crate::models::{self, Disguised, solved};
use crate::truth::{assert_checked, for_seeds, mixed};

fn audit(
    plain: &Model,
    shown: &Disguised,
    reading: Reading,
    random: &mut Rng,
    seen: &mut Seen,
) -> Result<(), Fault> {
    let program = Program::from(shown.model.clone()).with_reading(reading);
    let mut settings = Settings::default();
    (settings.method, settings.time_limit) = (Method::Paper, Some(5.0));
    let outcome = solve_program(&program, &settings);
    let mut options = Options::default();
    (options.view, options.width, options.height) = (View::LeaderPlane, 4000.0, 4000.0);
    let first_cut = outcome.iterations.first().and_then(|iteration| iteration.cut.as_ref());
    options.step = first_cut.map(|_| Step { iteration: 0, phase: Phase::Cut });
    let geometry = Geometry::of_program(&program, &outcome, &Slice::default().for_options(&options));
    let geometry = geometry.map_err(|error| Fault::Wrong(error.reason))?;
    let figure = draw_program(&program, &outcome, Some(&geometry), &options).unwrap();
    if figure.caption.contains("too close together") {
        return Err(Fault::Unchecked);
    }
    let (axes, frame, svg) = (geometry.axes().map(Option::unwrap), figure.frame.unwrap(), figure.svg());
    let to_plain = |at: Xy| [0, 1].map(|axis| shown.to_plain(Some(axes[axis]), at[axis]));
    let [low, high] = [0, 1].map(|end| to_plain([frame.window.x[end], frame.window.y[end]]));
    let grain = [0, 1].map(|axis| 2e-8 * (high[axis] - low[axis]));
    let [inducible, mut rejected, mut ruled_out, mut cut] =
        ["inducible", "rejected", "ruled-out", "cut"].map(|layer| Drawn::read(&svg, layer, to_plain, grain));
    [&mut rejected, &mut ruled_out, &mut cut].into_iter().for_each(|drawn| drawn.hollow.clear());

    // Corners and the middles of edges, where an error would be; halves, where small numbers put corners; and
    // places in general position, where sets that are drawn closed must be right too.
    let mut probes: Vec<(Xy, bool)> = Vec::new();
    for mark in inducible.marks.iter().chain(&inducible.hollow).chain(&rejected.marks) {
        let edges = mark.iter().zip(mark.iter().cycle().skip(1));
        probes.extend(
            edges.flat_map(|(a, b)| [*a, [(a[0] + b[0]) / 2.0, (a[1] + b[1]) / 2.0]]).map(|at| (at, false)),
        );
    }
    random.shuffle(&mut probes);
    probes.truncate(40);
    for index in 0..50 {
        let steps = |axis: usize| {
            if plain.variables[axes[axis]].is_integer() {
                1.0
            } else if index % 2 == 0 {
                2.0
            } else {
                997.0
            }
        };
        let at = [0, 1].map(|axis| {
            ((low[axis] + random.f64() * (high[axis] - low[axis])) * steps(axis)).round() / steps(axis)
        });
        probes.push((at, index % 2 == 1 && axes.iter().all(|&axis| !plain.variables[axis].is_integer())));
    }
    let mut held = Set::followers(plain);
    for one in geometry.held() {
        held = held.fixing(one.variable, &simple(shown.to_plain(Some(one.variable), one.value), 1e-9));
    }
    let is_lattice = axes.iter().all(|&axis| plain.variables[axis].is_integer());
    for (at, is_general) in probes {
        if (0..2).any(|axis| {
            at[axis] < low[axis] + 10.0 * grain[axis] || at[axis] > high[axis] - 10.0 * grain[axis]
        }) {
            continue;
        }
        let exactly: [Q; 2] = [0, 1].map(|axis| simple(at[axis], 0.1 * grain[axis]));
        let moved = held.fixing(axes[0], &exactly[0]).fixing(axes[1], &exactly[1]);
        let judged = moved.judged(reading)?;
        let expected = !judged.inducible.is_empty()?;
        ensure(inducible.holds(at) == expected || inducible.is_silent_on(at), || {
            format!("{at:?} is inducible: {expected}")
        })?;
        let mut point = vec![0.0; plain.variables.len()];
        geometry
            .held()
            .iter()
            .for_each(|one| point[one.variable] = shown.to_plain(Some(one.variable), one.value));
        (0..2).for_each(|axis| point[axes[axis]] = at[axis]);
        let is_legal = plain.rows.iter().all(|row| {
            let is_own = row.level == Level::Leader
                && row.terms.iter().all(|term| plain.variables[term.0].level == Level::Leader);
            !is_own || (row.lower - 1e-9..=row.upper + 1e-9).contains(&row.activity(&point))
        });
        let has_accepted = !judged.accepted.is_empty()?;
        let is_rejected = is_legal && !judged.replies.is_empty()? && !has_accepted;
        for (name, drawn, expected) in [
            ("rejected", &rejected, is_rejected),
            ("ruled out", &ruled_out, judged.is_ruled_out && has_accepted),
        ] {
            let is_right = drawn.holds(at) == expected || (!expected && !is_general && !is_lattice);
            ensure(is_right, || format!("{at:?} is {name}: {expected}"))?;
            seen.extend(expected.then(|| name.to_owned()));
        }
        if let Some(reply) = first_cut
            .filter(|_| is_general || is_lattice)
            .map(|cut| &cut.reply)
            .filter(|_| !figure.caption.contains("always do better"))
        {
            let fixed = reply.iter().fold(moved.clone(), |set, &(index, value)| {
                set.fixing(index, &exact(shown.to_plain(Some(index), value)))
            });
            let expected = !fixed.is_empty()?;
            let is_whole = exactly.iter().all(Q::is_int) || !is_lattice;
            ensure(cut.holds(at) == expected || !is_whole, || {
                format!("{at:?} is in the cut's projection: {expected}")
            })?;
            seen.extend(expected.then(|| "projection".to_owned()));
        }
        // A tooltip rounds its place, so it is asked at halves.
        let is_round = exactly.iter().all(|value| (2.0 * float(value)).fract() == 0.0)
            && (0..2).all(|axis| high[axis] - low[axis] < 300.0);
        if let Some(value) = judged.value.filter(|_| is_round && shown.model == *plain) {
            let tip = geometry.program_tip(&program, at, &frame).unwrap_or_default();
            let told = tip
                .lines()
                .find_map(|line| line.strip_prefix("leader's value "))
                .unwrap_or("")
                .replace('−', "-");
            let told =
                told.split('/').map(|part| part.parse().unwrap_or(f64::NAN)).reduce(|a, b| a / b).unwrap();
            ensure((told - value).abs() <= 1e-3 * (1.0 + value.abs()), || {
                format!("{at:?} is worth {value}, not {tip}")
            })?;
            seen.insert("value".to_owned());
        }
    }
    seen.extend(
        inducible.marks.iter().map(|mark| ["point", "segment", "area"][mark.len().min(3) - 1].to_owned()),
    );
    seen.extend((!inducible.hollow.is_empty()).then(|| "hollow".to_owned()));
    Ok(())
}

#[test]
fn moves_replies_and_projections_equal_enumeration() {
    let expected = ["point", "segment", "area", "hollow", "rejected", "ruled out", "projection", "value"];
    for_seeds(70, &expected, |seed, random, seen| {
        let counts = [[2, 1], [2, 1], [2, 2], [3, 1]][random.usize(..4)];
        let [leader, follower] = mixed(random, counts);
        let mut plain = parse(&models::random(random, &leader, &follower)).unwrap();
        let reading = if seed % 4 == 3 { models::with_ties(random, &mut plain) } else { Reading::Optimistic };
        let shown = if seed % 5 == 2 { Disguised::random(random, &plain) } else { Disguised::not(&plain) };
        (format!("{reading:?}\n{plain}"), audit(&plain, &shown, reading, random, seen))
    });
}

#[test]
fn two_axes_of_one_level_give_that_level_its_plane() {
    // The follower makes up what a + b lacks of 2, with its cheaper variable first. The leader refuses z = 1.
    let (model, outcome) = solved(
        "leader\n integer a, b in [0, 1]\n min 2a + 3b + y\n z <= 0\nfollower\n binary y, z\n min y + 2z\n a + b + y + z >= 2",
    );
    let inducible = |axes: [usize; 2]| {
        let mut slice = Slice::default();
        slice.axes = Some(axes);
        let mut points =
            marks(&plot(&model, &outcome, &slice, &Options::default()).unwrap().svg(), "inducible").concat();
        points.sort_by(|a, b| a.partial_cmp(b).unwrap());
        points
    };
    assert_eq!(inducible([0, 1]), [[0.0, 1.0], [1.0, 0.0], [1.0, 1.0]]);
    assert_eq!(inducible([2, 3]), [[1.0, 0.0]]);
    assert_eq!(inducible([3, 2]), [[0.0, 1.0]]);
}

#[test]
fn a_best_value_that_repeats_a_row_loses_no_moves() {
    for text in [
        "leader\n real a, b\n max a + b - y\nfollower\n real y\n min y\n y >= a - b\n y >= 2 - a",
        "leader\n binary a\n integer b in [-1, 1]\n max 3b - a - y\n 3a + 3b >= 1\n\
         follower\n real y in [-1, inf]\n min 2y\n y >= 2a - 3b",
    ] {
        let (model, random) = (parse(text).unwrap(), &mut Rng::with_seed(1));
        assert_checked(audit(&model, &Disguised::not(&model), Reading::Optimistic, random, &mut Seen::new()));
    }
}
