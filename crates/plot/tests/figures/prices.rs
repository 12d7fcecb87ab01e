//! With prices, the region equals enumeration in both readings, and no figure shows a hidden variable.

use inducible_model::{Reading, read};
use inducible_plot::{Geometry, Options, Slice, View, draw_program, plot_program, steps};
use inducible_solver::{Settings, solve_program};

use crate::audit::ensure;
use crate::drawn::Drawn;
use crate::extremes::assert_sound;
use crate::models::solved_program;
use crate::truth::for_seeds;

/// The coefficients of p, of y and of their product.
type Sum = [i32; 3];

fn text([a, b, product]: Sum) -> String {
    format!("({a})*p + ({b})*y + ({product})*p*y")
}

fn value([a, b, product]: Sum, p: f64, y: f64) -> f64 {
    f64::from(a) * p + f64::from(b) * y + f64::from(product) * p * y
}

/// Idle variables change no set, but make too many cases to list, so that the geometry has to search.
fn padding(is_wanted: bool) -> &'static str {
    if is_wanted { "\n binary idle[1..8]" } else { "" }
}

fn least(values: &[f64], cost: impl Fn(f64) -> f64) -> Vec<f64> {
    let best = values.iter().map(|&y| cost(y)).fold(f64::INFINITY, f64::min);
    values.iter().copied().filter(|&y| cost(y) == best).collect()
}

#[test]
fn the_region_under_prices_equals_enumeration() {
    for_seeds(72, &["tie", "no reply"], |seed, random, seen| {
        let kinds = [["integer"; 2], ["real", "integer"], ["integer", "real"]][seed as usize % 3];
        let reading = if seed % 2 == 0 { Reading::Optimistic } else { Reading::Pessimistic };
        let leader: Sum = [random.i32(-3..=3), random.i32(-3..=3), random.i32(-2..=2)];
        let follower: Sum = [0, random.i32(-5..=1), 1];
        let (slope, weight, side) = (random.i32(-2..=2), [-2, -1, 1, 2][random.usize(..4)], random.i32(0..8));
        let model = format!(
            "leader\n {} p in [0, 6]\n min {}\nfollower\n {} y in [0, 4]\n min {}\n ({slope})*p + ({weight})*y <= {side}{}",
            kinds[0],
            text(leader),
            kinds[1],
            text(follower),
            padding(seed / 6 % 2 == 1)
        );
        let program = read(&model).unwrap().with_reading(reading);
        let outcome = solve_program(&program, &Settings::default());
        let (mut slice, mut options) = (Slice::default(), Options::default());
        options.window = Some(inducible_plot::Window { x: [-1.0, 7.0], y: [-1.0, 5.0] });
        slice.axes = Some([0, 1]);
        let svg = plot_program(&program, &outcome, &slice, &options).unwrap().svg();
        let drawn = Drawn::read(&svg, "inducible", |at| at, [1e-6; 2]);
        // At these prices every end of the follower's options is a multiple of a quarter.
        let grid = |kind: &str, parts: i32, most: i32| {
            let parts = if kind == "integer" { 1 } else { parts };
            (0..=most * parts).map(move |step| f64::from(step) / f64::from(parts))
        };
        let verdict = grid(kinds[0], 2, 6).try_for_each(|p| {
            let fits = |y: &f64| value([slope, weight, 0], p, *y) <= f64::from(side);
            let options: Vec<f64> = grid(kinds[1], 4, 4).filter(fits).collect();
            let mut replies = least(&options, |y| value(follower, p, y));
            seen.extend((replies.len() > 1).then(|| "tie".to_owned()));
            seen.extend(replies.is_empty().then(|| "no reply".to_owned()));
            if reading == Reading::Pessimistic {
                replies = least(&replies, |y| -value(leader, p, y));
            }
            grid(kinds[1], 4, 4).try_for_each(|y| {
                let expected = replies.contains(&y);
                ensure(drawn.holds([p, y]) == expected, || format!("({p}, {y}) is inducible: {expected}"))
            })
        });
        (format!("{reading:?}\n{model}"), verdict)
    });
}

#[test]
fn no_figure_names_a_hidden_variable() {
    let (program, outcome) = solved_program(
        "leader\n integer p in [0, 10]\n max p*n + p*s\n\
         follower north\n real n in [0, 3]\n max (8.5 - p) n\n\
         follower south\n integer s in [0, 5]\n max (5.5 - p) s\n s <= 2",
    );
    let hidden = &program.model().variables[program.visible_variables()..];
    assert!(hidden.len() > 4);
    for view in View::suiting(&program).into_iter().chain([View::Iterations, View::Solution]) {
        for step in steps(&outcome).into_iter().map(Some).chain([None]) {
            let mut options = Options::default();
            (options.view, options.step, options.play) = (view, step, Some(5.0));
            let figure = plot_program(&program, &outcome, &Slice::default(), &options).unwrap();
            assert_sound(view.name(), &figure);
            let told = [figure.inline_svg(), figure.caption, figure.play.unwrap_or_default()].concat();
            // A helper that is called by the product that it stands for gives nothing away.
            let is_product = |name: &str| ["p*n", "n*p", "p*s", "s*p"].contains(&name);
            let told = told.replace("<tspan font-style=\"italic\">", "").replace("</tspan>", "");
            let named = hidden.iter().find(|it| !is_product(&it.name) && told.contains(&it.name));
            assert_eq!(named, None, "{view:?} at {step:?}");
        }
    }
}

#[test]
fn the_plane_of_two_prices_has_the_values_of_enumeration() {
    let random = &mut fastrand::Rng::with_seed(1);
    for round in 0..24 {
        let [worth_a, worth_b, most] = [1..6, 1..6, 1..4].map(|range| f64::from(random.u8(range)));
        let (kind, steps) = if round % 2 == 0 { ("integer", 1) } else { ("real", 2) };
        let reading = if round % 4 < 2 { "optimistic" } else { "pessimistic" };
        let text = format!(
            "{reading}\nleader\n {kind} p, q in [0, 6]\n max p*a + q*b - a\nfollower\n integer a, b in [0, 2]\n\
             max ({worth_a} - p) a + ({worth_b} - q) b\n a + b <= {most}{}",
            padding(round / 4 % 2 == 1)
        );
        let ((program, outcome), mut options) = (solved_program(&text), Options::default());
        options.view = View::LeaderPlane;
        let geometry =
            Geometry::of_program(&program, &outcome, &Slice::default().for_options(&options)).unwrap();
        let frame = draw_program(&program, &outcome, Some(&geometry), &options).unwrap().frame.unwrap();
        let prices = || (0..=6 * steps).map(|step| f64::from(step) / f64::from(steps));
        for (p, q) in prices().flat_map(|p| prices().map(move |q| (p, q))) {
            let baskets =
                (0..9).map(|index| [index / 3, index % 3].map(f64::from)).filter(|[a, b]| a + b <= most);
            let side = if reading == "optimistic" { 1.0 } else { -1.0 };
            let values =
                baskets.map(|[a, b]| [(worth_a - p) * a + (worth_b - q) * b, side * (p * a + q * b - a)]);
            let expected = side * values.max_by(|a, b| a.partial_cmp(b).unwrap()).unwrap()[1];
            let tip = geometry.program_tip(&program, [p, q], &frame).unwrap_or_default().replace('−', "-");
            let told = tip.lines().find_map(|line| line.strip_prefix("leader's value ")?.parse().ok());
            assert_eq!(told, Some(expected), "at ({p}, {q}): {tip}\n{text}");
        }
    }
}

#[test]
fn several_followers_have_a_dial_each_and_no_common_level_line() {
    let (program, outcome) = solved_program(
        "leader\n real x in [0, 9]\n max a + b - x\n\
         follower east\n real a in [0, 4]\n max a\n a <= x\nfollower west\n real b in [0, 5]\n max b\n b <= 2x",
    );
    for view in [View::FollowerPlane, View::Space] {
        let mut options = Options::default();
        options.view = view;
        let svg = plot_program(&program, &outcome, &Slice::default(), &options).unwrap().inline_svg();
        assert!(svg.contains("The follower east maximizes") && svg.contains("The follower west maximizes"));
        assert!(!svg.contains("follower-level"));
    }
}
