//! The view in space equals what solving the follower's problem gives, and turning it changes no mark's meaning.

use fastrand::Rng;
use inducible_model::{Level, Model, Program, Reading, parse};
use inducible_plot::{Geometry, Options, Slice, View, draw_program};
use inducible_solver::solve_program;

use crate::audit::{Fault, Seen, ensure, simple};
use crate::drawn::marks_of;
use crate::exact::{Set, float};
use crate::models;
use crate::truth::{assert_checked, for_seeds, mixed};

type Xyz = [f64; 3];

fn gap(a: Xyz, b: Xyz) -> f64 {
    (0..3).map(|axis| (a[axis] - b[axis]).powi(2)).sum::<f64>().sqrt()
}

/// Twice the area of a triangle.
fn area(a: Xyz, b: Xyz, c: Xyz) -> f64 {
    let [u, v] = [b, c].map(|end| [0, 1, 2].map(|axis| end[axis] - a[axis]));
    gap([1, 2, 0].map(|axis| u[axis] * v[(axis + 1) % 3] - u[(axis + 1) % 3] * v[axis]), [0.0; 3])
}

fn covers(mark: &[Xyz], at: Xyz) -> bool {
    let around = |from: Xyz| {
        mark.iter().zip(mark.iter().cycle().skip(1)).map(|(a, b)| area(from, *a, *b)).sum::<f64>()
    };
    match *mark {
        [only] => gap(only, at) < 1e-7,
        [a, b] => gap(a, at) + gap(at, b) < gap(a, b) + 1e-9,
        _ => around(at) < around(mark[0]) + 1e-9,
    }
}

fn audit(model: &Model, reading: Reading, random: &mut Rng, seen: &mut Seen) -> Result<(), Fault> {
    let program = Program::from(model.clone()).with_reading(reading);
    let outcome = solve_program(&program, &Default::default());
    let mut options = Options::default();
    options.view = View::Space;
    let geometry = Geometry::of_program(&program, &outcome, &Slice::default().for_options(&options));
    let geometry = geometry.map_err(|error| Fault::Wrong(error.reason))?;
    let layers = |options: &Options| {
        let svg = draw_program(&program, &outcome, Some(&geometry), options).unwrap().svg();
        ["inducible", "open-end", "open-edge", "constraint", "relaxation"]
            .map(|layer| marks_of::<3>(&svg, layer))
    };
    let [inducible, ends, edges, constraint, relaxation] = layers(&options);
    options.turn = Some([360.0 * random.f64(), 170.0 * random.f64() - 85.0]);
    ensure(layers(&options)[..3] == [inducible.clone(), ends.clone(), edges.clone()], || {
        "turning changes the marks".to_owned()
    })?;
    for corner in constraint.iter().chain(&relaxation).flatten() {
        let holds = model
            .rows
            .iter()
            .all(|row| (row.lower - 1e-7..=row.upper + 1e-7).contains(&row.activity(corner)));
        ensure(holds, || format!("the polyhedron's corner {corner:?} breaks a row"))?;
    }

    // Stand on the first two axes, and look along the third.
    let mut feet: Vec<[f64; 2]> = inducible.iter().flatten().map(|at| [at[0], at[1]]).collect();
    feet.extend(
        inducible
            .iter()
            .map(|mark| [0, 1].map(|axis| mark.iter().map(|at| at[axis]).sum::<f64>() / mark.len() as f64)),
    );
    random.shuffle(&mut feet);
    feet.truncate(30);
    let halves = |index: usize| {
        (2.0 * model.variables[index].lower) as i32..=(2.0 * model.variables[index].upper) as i32
    };
    feet.extend((0..50).map(|_| [0, 1].map(|index| f64::from(random.i32(halves(index))) / 2.0)));
    let is_body = model.variables.iter().all(|variable| !variable.is_integer());
    for foot in feet {
        let mut moved = Set::followers(model);
        for index in model.variables_of(Level::Leader) {
            moved = moved.fixing(index, &simple(foot[index], 1e-9));
        }
        let ranges = moved.judged(reading)?.inducible.fixing(1, &simple(foot[1], 1e-9)).values_of(2)?;
        let ranges: Vec<[f64; 2]> =
            ranges.iter().map(|range| range.0.clone().map(|end| float(&end.unwrap()))).collect();
        for height in halves(2).map(|half| f64::from(half) / 2.0).chain(ranges.iter().flatten().copied()) {
            let at = [foot[0], foot[1], height];
            let is_allowed = !model.variables[2].is_integer() || height.fract() == 0.0;
            let expected = is_allowed
                && ranges.iter().any(|range| range[0] - 1e-9 <= height && height <= range[1] + 1e-9);
            let is_left_out = |mark: &Vec<Xyz>| {
                ends.iter().chain(&edges).any(|open| open.len() < mark.len() && covers(open, at))
            };
            let is_drawn = inducible.iter().any(|mark| covers(mark, at) && !is_left_out(mark));
            // A polygon's corners have no mark of their own, and a body shows only its faces.
            let is_silent = inducible
                .iter()
                .any(|mark| mark.len() > 2 && mark.iter().any(|&corner| gap(corner, at) < 1e-7))
                || (is_body && expected && ranges.iter().flatten().all(|end| *end != height));
            ensure(is_drawn == expected || is_silent, || {
                format!("{at:?} is inducible: {expected}; {inducible:?}")
            })?;
        }
    }
    seen.extend(
        inducible.iter().map(|mark| ["point", "segment", "polygon"][mark.len().min(3) - 1].to_owned()),
    );
    seen.extend(ends.iter().chain(&edges).map(|_| "hollow".to_owned()));
    Ok(())
}

#[test]
fn the_inducible_region_in_space_equals_enumeration() {
    for_seeds(70, &["point", "segment", "polygon", "hollow"], |seed, random, seen| {
        let [leader, follower] = mixed(random, [[1, 2], [2, 1]][seed as usize % 2]);
        let mut model = parse(&models::random(random, &leader, &follower)).unwrap();
        for variable in &mut model.variables {
            (variable.lower, variable.upper) = (variable.lower.max(-7.0), variable.upper.min(11.0));
        }
        let reading = if seed % 5 == 3 { models::with_ties(random, &mut model) } else { Reading::Optimistic };
        (format!("{reading:?}\n{model}"), audit(&model, reading, random, seen))
    });
}

#[test]
fn an_edge_is_open_only_as_far_as_no_other_piece_closes_it() {
    let text = "leader\n real a in [1, 5]\n real b in [0, 2]\n max b + 3y\n 5b <= 4a + y\n\
        follower\n integer y in [-4, -2]\n min 0\n 2a + 5y <= -8\n 5a - 4y <= 26\n 4a + 5b - 4y <= 26";
    assert_checked(audit(
        &parse(text).unwrap(),
        Reading::Pessimistic,
        &mut Rng::with_seed(1),
        &mut Seen::new(),
    ));
}

#[test]
fn the_page_has_the_whole_points_of_the_file_in_a_few_marks() {
    let (program, outcome) = crate::models::solved_program(
        "leader\n integer x in [0, 4]\n max x\nfollower\n integer y, z in [0, 5]\n max y + z",
    );
    let mut options = Options::default();
    options.view = View::Space;
    let figure = inducible_plot::plot_program(&program, &outcome, &Slice::default(), &options).unwrap();
    let (file, page) = (figure.svg(), figure.inline_svg());
    let dots: Vec<&str> = file.lines().filter(|line| line.contains(r#"data-layer="constraint""#)).collect();
    // Each move has 36 options, of which one is its best reply.
    assert_eq!(dots.len(), 5 * 35);
    for dot in dots {
        let [x, y] =
            [" cx=\"", " cy=\""].map(|key| dot.split(key).nth(1).unwrap().split('"').next().unwrap());
        assert!(page.contains(&format!("M{x} {y}L{x} {y}")), "{dot}");
    }
    assert!(page.lines().count() < 150);
}
