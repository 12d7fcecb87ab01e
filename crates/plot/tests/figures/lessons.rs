//! The paper's figures, mark by mark, and what playing the leader tells.

use inducible_model::parse;
use inducible_plot::{Figure, Geometry, Layer, Options, Slice, View, plot};
use inducible_solver::{Method, Settings, solve};

use crate::drawn::{Xy, marks};
use crate::models::solved;

const TOY_1: &str = include_str!("../../../../tests/models/literature/moore-bard-1990-ex1.blp");
const TOY_2: &str = include_str!("../../../../tests/models/literature/yue-2019-toy2.blp");
const TOY_3: &str = include_str!("../../../../tests/models/literature/yue-2019-toy3.blp");
const REAL_LEADER: &str = include_str!("../../../../tests/models/edges/moore-bard-real-leader.blp");

fn figure(text: &str, iteration: &str, change: impl FnOnce(&mut Options, &mut Slice)) -> Figure {
    let (model, outcome) = solved(text);
    let (mut options, mut slice) = (Options::for_iteration(iteration, &outcome).unwrap(), Slice::default());
    change(&mut options, &mut slice);
    plot(&model, &outcome, &slice, &options).unwrap()
}

/// The corners of a layer's marks, from left to right and then upwards.
fn points(figure: &Figure, layer: &str) -> Vec<Xy> {
    let mut points = marks(&figure.svg(), layer).concat();
    points.sort_by(|a, b| a.partial_cmp(b).unwrap());
    points
}

fn whole(points: &[[i8; 2]]) -> Vec<Xy> {
    points.iter().map(|at| at.map(f64::from)).collect()
}

#[test]
fn toy_example_1_loses_its_points_cut_by_cut() {
    let [first, second, last] = ["0", "1", "final"].map(|iteration| figure(TOY_1, iteration, |_, _| {}));
    assert_eq!(points(&first, "master"), whole(&[[2, 4]]));
    assert_eq!(points(&first, "reply"), whole(&[[2, 2]]));
    assert_eq!(points(&first, "removed"), whole(&[]));
    assert_eq!(points(&second, "master"), whole(&[[6, 2]]));
    assert_eq!(points(&second, "removed"), whole(&[[2, 3], [2, 4], [3, 3], [4, 3]]));
    let removed = [[2, 3], [2, 4], [3, 2], [3, 3], [4, 2], [4, 3], [5, 2], [6, 2]];
    assert_eq!(points(&last, "removed"), whole(&removed));
    let inducible = [[1, 2], [2, 2], [3, 1], [4, 1], [5, 1], [6, 1], [7, 1], [8, 1]];
    assert_eq!(points(&last, "inducible"), whole(&inducible));
    assert_eq!(points(&last, "optimum"), whole(&[[2, 2]]));
    assert_eq!(points(&figure(TOY_1, "all", |_, _| {}), "master"), whole(&[[2, 2], [2, 4], [6, 2]]));
}

#[test]
fn toy_example_2_shows_rejected_replies_and_what_the_original_method_loses() {
    let rejected = points(&figure(TOY_2, "final", |_, _| {}), "rejected");
    assert_eq!(rejected, whole(&[[4, 9], [5, 12], [6, 12], [7, 9]]));
    let (model, mut settings) = (parse(TOY_2).unwrap(), Settings::default());
    settings.method = Method::Original;
    let original = plot(&model, &solve(&model, &settings), &Slice::default(), &Options::default()).unwrap();
    assert_eq!(points(&original, "lost"), whole(&[[8, 6]]));
    assert_eq!(points(&original, "optimum"), whole(&[]));
}

#[test]
fn toy_example_3_has_a_hollow_minimum() {
    let values = figure(TOY_3, "final", |options, _| options.view = View::Values);
    assert!(points(&values, "open-end").contains(&[3.0, -243.5]));
    assert!(values.caption.contains("yu = 8"), "{}", values.caption);
    let region = figure(TOY_3, "final", |_, _| {});
    assert_eq!(points(&region, "limit"), [[3.0, 0.5]]);
    assert!(points(&region, "rejected").contains(&[3.0, 0.0]));
}

#[test]
fn an_end_that_is_left_out_is_a_mark_of_its_own() {
    let figure = figure(REAL_LEADER, "final", |_, _| {});
    // Only at x = 7.5 does y = 0 fit both 2x − y ≤ 15 and 2x + 10y ≥ 15.
    let ends = [[0.4, 2.0], [2.5, 1.0], [2.5, 2.0], [7.5, 0.0], [7.5, 1.0], [7.5, 1.0], [8.0, 1.0]];
    assert_eq!(points(&figure, "inducible"), ends);
    assert!(marks(&figure.svg(), "open-end").contains(&vec![[7.5, 1.0]]));
    assert!(marks(&figure.svg(), "open-end").contains(&vec![[2.5, 2.0]]));
    assert!(figure.description.contains("(2.5, 2) (left out)"), "{}", figure.description);
}

#[test]
fn the_shortcuts_land_elsewhere() {
    let figure = figure(TOY_1, "final", |_, slice| slice.shortcuts = true);
    assert_eq!(points(&figure, "ignoring-follower"), whole(&[[2, 4]]));
    assert!(marks(&figure.svg(), "dropping-integrality").contains(&whole(&[[8, 1]])));
}

#[test]
fn a_hidden_layer_keeps_its_switch() {
    let figure = figure(TOY_1, "final", |options, _| options.hidden = vec![Layer::Inducible]);
    assert_eq!(points(&figure, "inducible"), whole(&[]));
    assert!(figure.legend.iter().all(|entry| entry.hidden == (entry.layer == Layer::Inducible)));
    assert!(figure.legend.iter().any(|entry| entry.hidden));
}

#[test]
fn playing_the_leader_tells_the_reply_or_why_the_move_fails() {
    for (text, at, expected) in [
        (
            TOY_1,
            2.2,
            "At x = 2 the follower can choose y from 2 to 4. It replies y = 2, and the leader's value is −22.",
        ),
        (TOY_1, 9.0, "no reply fits"),
        (TOY_1, -1.0, "bounds"),
        (TOY_2, 6.0, "It replies y = 12, which breaks the leader's rows “−2x + 3y ≤ 12” and “x + y ≤ 14”"),
        (REAL_LEADER, 2.4, "y = 2, and the leader's value is −22.4"),
        (REAL_LEADER, 2.5, "y = 1, and the leader's value is −12.5"),
        (TOY_3, 3.0, "xl = 0, yl = 1, which breaks"),
    ] {
        let told = figure(text, "final", |options, _| options.play = Some(at)).play.unwrap();
        assert!(told.contains(expected), "{told}");
    }
}

#[test]
fn a_point_inside_a_segment_tells_both_objectives() {
    let (model, outcome) = solved(REAL_LEADER);
    let geometry = Geometry::new(&model, &outcome, &Slice::default()).unwrap();
    let frame = figure(REAL_LEADER, "final", |_, _| {}).frame.unwrap();
    let tip = geometry.tip(&model, [5.0, 1.02], &frame).unwrap();
    assert_eq!(tip, "In the inducible region\nx = 5, y = 1\nleader's value −15\nfollower's value 1");
    assert_eq!(geometry.tip(&model, [5.0, 1.5], &frame), None);
}

/// The middle and the half-sizes, in pixels, of the first level text that starts so.
fn label(figure: &Figure, start: &str) -> [Xy; 2] {
    let svg = figure.svg();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let words = |node: &roxmltree::Node| {
        node.descendants().filter(|it| it.is_text()).filter_map(|it| it.text()).collect::<String>()
    };
    let node = document
        .descendants()
        .find(|node| node.has_attribute("paint-order") && words(node).starts_with(start));
    let node = node.unwrap_or_else(|| panic!("no label {start}"));
    let [x, y, size] =
        ["x", "y", "font-size"].map(|name| node.attribute(name).unwrap().parse::<f64>().unwrap());
    [[x, y - 0.35 * size], [0.22 * size * words(&node).chars().count() as f64, 0.5 * size]]
}

#[test]
fn the_label_of_a_cut_covers_no_point() {
    for (iteration, cut) in [("1", "cut 0"), ("2", "cut 1")] {
        for width in [340.0, 540.0, 680.0] {
            let figure = figure(TOY_2, iteration, |options, _| options.width = width);
            let [centre, half] = label(&figure, cut);
            for at in ["constraint", "inducible", "rejected", "removed"]
                .iter()
                .flat_map(|layer| points(&figure, layer))
            {
                let pixel = figure.frame.unwrap().to_pixel(at);
                assert!(
                    (0..2).any(|axis| (pixel[axis] - centre[axis]).abs() > half[axis]),
                    "{cut} covers {at:?}"
                );
            }
        }
    }
}

#[test]
fn late_iterations_are_magnified_and_bounds_keep_their_order() {
    let (model, mut settings) = (parse(TOY_3).unwrap(), Settings::default());
    (settings.method, settings.tightening) = (Method::Paper, false);
    let outcome = solve(&model, &settings);
    let mut options = Options::for_iteration("all", &outcome).unwrap();
    let panels = plot(&model, &outcome, &Slice::default(), &options).unwrap();
    assert!(panels.caption.contains("From iteration 1 on, the panels are magnified"), "{}", panels.caption);
    assert_eq!(marks(&panels.svg(), "leader-wants").len(), outcome.iterations.len());

    options.view = View::Bounds;
    let bounds = plot(&model, &outcome, &Slice::default(), &options).unwrap();
    assert!(
        label(&bounds, "−244")[0][1] > label(&bounds, "−243.5")[0][1],
        "the lower bound's label is lower"
    );
}

#[test]
fn hidden_layers_do_not_give_the_answer_away() {
    let hidden =
        [Layer::Inducible, Layer::Rejected, Layer::Optimum, Layer::Master, Layer::Cut, Layer::Removed];
    let svg = figure(TOY_2, "final", |options, _| options.hidden = hidden.into()).inline_svg();
    for telling in ["nducible", "best reply", "best replies", "ptimum", "⇒", "data-layer=\"level"] {
        assert!(!svg.contains(telling), "{telling} in {svg}");
    }
}

#[test]
fn a_finite_inducible_region_is_listed() {
    let listed = |text: &str| {
        let (model, outcome) = solved(text);
        Geometry::new(&model, &outcome, &Slice::default()).unwrap().inducible_points()
    };
    let expected = [[1.0, 0.0], [2.0, 3.0], [3.0, 6.0], [8.0, 6.0], [9.0, 3.0], [10.0, 0.0]];
    assert_eq!(listed(TOY_2), Some(expected.map(Vec::from).into()));
    assert_eq!(listed(REAL_LEADER), None);
    assert_eq!(listed("leader\n integer x\n min x\nfollower\n integer y\n min y\n y >= x"), None);
}
