//! Every model gets a sound figure in every view, or a reason why not.

use std::collections::BTreeSet;

use inducible_model::{Model, Program, Reading, parse};
use inducible_plot::{
    Figure, Geometry, Options, Slice, View, Window, draw, draw_progress, plot, plot_program, steps,
};
use inducible_solver::{Outcome, Settings, solve, solve_program};

use crate::drawn::marks;
use crate::models::{corpus, solved};

/// Well-formed, described, with a legend of just what is drawn, and with every length on or near the paper.
pub fn assert_sound(name: &str, figure: &Figure) {
    assert!(!figure.description.is_empty(), "{name}");
    for svg in [figure.svg(), figure.inline_svg()] {
        let document = roxmltree::Document::parse(&svg).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert!(svg.len() < 2_000_000, "{name}: {} bytes", svg.len());
        for attribute in document.descendants().flat_map(|node| node.attributes()) {
            let most = match attribute.name() {
                "d" | "x" | "y" | "cx" | "cy" | "r" => figure.width.max(figure.height) + 400.0,
                "data-points" | "data-pivot" => f64::MAX,
                _ => continue,
            };
            let numbers = attribute.value().split([' ', ',', 'M', 'L', 'Z']).filter(|word| !word.is_empty());
            for number in numbers.map(|number| number.parse::<f64>().unwrap()) {
                assert!(number.abs() <= most, "{name}: {attribute:?}");
            }
        }
        let drawn: BTreeSet<_> =
            document.descendants().filter_map(|node| node.attribute("data-layer")).collect();
        let listed = figure.legend.iter().filter(|entry| !entry.hidden).map(|entry| entry.layer.name());
        assert_eq!(drawn, listed.collect(), "{name}: the layers that are drawn, and the legend");
        assert!(!svg.contains("NaN") && !svg.contains("undefined"), "{name}: {svg}");
    }
    assert!(figure.tikz().ends_with("\\end{document}\n"), "{name}");
}

/// Each view at the end, and at the first and last steps on a phone with every extra on.
fn draw_everything(name: &str, model: &Model, outcome: &Outcome, slice: &Slice) -> Geometry {
    let geometry = Geometry::new(model, outcome, slice).unwrap_or_else(|error| panic!("{name}: {error}"));
    let (steps, window) = (steps(outcome), slice.window.unwrap_or(geometry.home()));
    for &view in View::ALL {
        for step in [None, steps.get(3).or(steps.last()).copied()] {
            let mut options = Options::default();
            (options.view, options.step, options.window) = (view, step, slice.window);
            if step.is_some() {
                (options.width, options.height, options.handles) = (340.0, 280.0, true);
                options.highlight = Some(0);
                options.play = Some(0.45 * window.x[0] + 0.55 * window.x[1]);
            }
            match draw(model, outcome, Some(&geometry), &options) {
                Ok(figure) => assert_sound(&format!("{name}, {view:?} at {step:?}"), &figure),
                Err(error) => assert!(!matches!(view, View::Region | View::Bounds), "{name}: {error}"),
            }
        }
    }
    geometry
}

#[test]
fn every_known_model_is_drawn() {
    for (name, program) in corpus() {
        let outcome = solve_program(&program, &Settings::default());
        if program.reading() == Reading::Optimistic {
            draw_everything(&name, program.model(), &outcome, &Slice::default());
        }
        draw_further_views(&name, &program, &outcome);
    }
}

/// The planes, space and the solution, where they suit.
fn draw_further_views(name: &str, program: &Program, outcome: &Outcome) {
    for view in View::suiting(program).into_iter().filter(|view| !View::ALL.contains(view)) {
        for step in [None, steps(outcome).get(3).copied()] {
            let mut options = Options::default();
            (options.view, options.step) = (view, step);
            match plot_program(program, outcome, &Slice::default(), &options) {
                Ok(figure) => assert_sound(&format!("{name}, {view:?} at {step:?}"), &figure),
                Err(error) => assert!(view == View::Solution && outcome.values.is_none(), "{name}: {error}"),
            }
        }
    }
}

fn two_levels(leader: &str, follower: &str) -> String {
    format!("leader\n{leader}\nfollower\n{follower}").replace(';', "\n")
}

#[test]
fn hard_shapes_are_drawn_in_all_four_mixes() {
    let shapes = [
        ("dense", "X x in [0, 5000]; min -x - y", "Y y in [0, 5000]; min y; 3y >= x; x + y <= 6000"),
        ("denser", "X x in [0, 1e9]; min x - y", "Y y in [0, 1e9]; min y; 3y >= x"),
        ("dense ties", "X x in [0, 900]; min x - y", "Y y in [0, 900]; min 0; x + y <= 1000"),
        ("tall", "X x in [0, 3]; max y", "Y y; min y; y >= 100000x"),
        ("flat", "X x in [0, 1e7]; max y", "Y y in [0, 3]; min y; 4000000y >= x"),
        ("free", "X x in [-inf, inf]; min y", "Y y in [-inf, inf]; min y; y >= x; y >= -x"),
        ("no rows", "X x in [-inf, inf]; min 0", "Y y in [-inf, inf]; min 0"),
        ("endless leader", "X x; max x", "Y y; min y; y >= x"),
        ("endless follower", "X x; min x", "Y y; max y; y >= x"),
        ("far off", "X x in [1e9, 1000000005]; max x", "Y y; min y; y >= x"),
        ("one point", "X x in [2, 2]; max x", "Y y in [3, 3]; min y"),
        ("empty", "X x; max x", "Y y; min y; x + y <= -1"),
        ("no whole value", "X x in [0.2, 0.8]; max x", "Y y in [0.3, 0.6]; min y"),
        ("tiny", "X x in [0, 4e-9]; max x", "Y y; min y; y >= x"),
        ("huge", "X x in [0, 4e14]; max x", "Y y; min y; y >= x/2"),
        ("empty row", "X x in [0, 3]; max x; 0x <= 1", "Y y; min y; x - x >= 1"),
    ];
    let mut settings = Settings::default();
    settings.time_limit = Some(0.3);
    for (name, leader, follower) in shapes {
        for [x, y] in [["integer"; 2], ["integer", "real"], ["real", "integer"], ["real"; 2]] {
            let model = parse(&two_levels(&leader.replace('X', x), &follower.replace('Y', y))).unwrap();
            let mut slice = Slice::default();
            slice.shortcuts = name == "free";
            draw_everything(&format!("{name}, {x} by {y}"), &model, &solve(&model, &settings), &slice);
        }
    }
}

#[test]
fn a_dense_lattice_says_so_and_shows_its_points_up_close() {
    let text = two_levels("integer x in [0, 5000]; max y", "integer y in [0, 5000]; min y; 3y >= x");
    let (model, outcome) = solved(&text);
    let mut options = Options::default();
    let whole = plot(&model, &outcome, &Slice::default(), &options).unwrap();
    assert!(whole.caption.contains("zoom in"), "{}", whole.caption);
    assert!(!marks(&whole.svg(), "inducible").is_empty());

    options.window = Some(Window { x: [2999.5, 3004.5], y: [997.0, 1004.0] });
    let close = plot(&model, &outcome, &Slice::default(), &options).unwrap();
    let mut points = marks(&close.svg(), "inducible").concat();
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    assert_eq!(points, [[3e3, 1e3], [3001.0, 1001.0], [3002.0, 1001.0], [3003.0, 1001.0], [3004.0, 1002.0]]);
}

#[test]
fn an_endless_staircase_opens_on_several_steps() {
    let (model, outcome) = solved(&two_levels("real x\nmax y - x", "integer y\nmin y\ny >= x"));
    let home = Geometry::new(&model, &outcome, &Slice::default()).unwrap().home();
    assert!(home.x[0] < 0.0 && (2.0..20.0).contains(&home.x[1]), "{home:?}");
}

#[test]
fn any_window_and_any_size_give_a_figure() {
    let (model, outcome) = solved(include_str!("../../../../tests/models/literature/yue-2019-toy2.blp"));
    let ranges = [[2.0, 2.000001], [-1e12, 1e12], [1e6, 2e6], [5.0, 5.0], [9.0, 1.0], [f64::NAN, 1.0]];
    for (x, y) in ranges.into_iter().flat_map(|x| [(x, x), (x, [0.0, 15.0]), ([0.0, 10.0], x)]) {
        let mut slice = Slice::default();
        slice.window = Some(Window { x, y });
        draw_everything(&format!("{x:?} by {y:?}"), &model, &outcome, &slice);
    }
    for size in [f64::NAN, -1.0, 0.0, f64::INFINITY] {
        for &view in View::ALL {
            let mut options = Options::default();
            (options.view, options.play) = (view, Some(size));
            (options.width, options.height, options.text_scale) = (size, size, size);
            assert_sound(
                &format!("{view:?}, {size}"),
                &plot(&model, &outcome, &Slice::default(), &options).unwrap(),
            );
        }
    }
}

#[test]
fn progress_is_drawn_from_any_readings() {
    let model = parse("leader\n real x in [0, 1]\n min x").unwrap();
    let odd =
        [(0.0, Some(f64::NEG_INFINITY), None), (f64::NAN, None, Some(1.0)), (2.0, Some(1e300), Some(3.0))];
    for readings in [&[][..], &odd[..1], &odd, &[(0.0, Some(1.0), Some(1.0))]] {
        assert_sound(&format!("{readings:?}"), &draw_progress(&model, readings, &Options::default()));
    }
}

#[test]
fn what_cannot_be_drawn_is_refused_with_a_reason() {
    let reason = |model: &Model, outcome: &Outcome, slice: &Slice| {
        plot(model, outcome, slice, &Options::default()).unwrap_err().reason
    };
    let (model, outcome) = solved(&two_levels("real x in [0, 1]; min x", "real y in [0, 1]; min y"));
    let mut upside_down = Slice::default();
    upside_down.axes = Some([1, 0]);
    assert!(reason(&model, &outcome, &upside_down).contains("follower's"));

    let names: Vec<String> = (0..1500).map(|index| format!("y{index}")).collect();
    let large = parse(&two_levels("real x; min x", &format!("real {}; min y0", names.join(", ")))).unwrap();
    assert!(reason(&large, &outcome, &Slice::default()).contains("another model"));
    let stopped = Outcome::interrupted(&large, None, "Stopped.");
    assert!(reason(&large, &stopped, &Slice::default()).contains("too large"));
    assert!(reason(&Model::default(), &stopped, &Slice::default()).contains("no variables"));
}
