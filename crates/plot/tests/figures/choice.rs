//! Which views a model is offered, and which lines its shadow shows.

use inducible_model::read;
use inducible_plot::{Options, Slice, View, plot};

use crate::drawn::marks;
use crate::models::solved;

#[test]
fn a_model_opens_on_the_view_that_suits_it() {
    let views = |leader: &str, follower: &str| {
        let text = format!("leader\n {leader}\n min 0\nfollower\n {follower}\n min 0");
        View::suiting(&read(&text).unwrap()).into_iter().map(View::name).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(views("real x", "real y"), "region iterations values bounds tree");
    assert_eq!(views("real x", "real y, z"), "follower-plane space region values bounds tree");
    assert_eq!(views("real x, z", "real y"), "leader-plane space region values bounds tree");
    assert!(views("real x, z", "integer y in [0, 1000]").starts_with("region leader-plane space"));
    let priced = read("leader\n real p in [0, 9]\n max p*y\nfollower\n binary y\n max (6 - p) y").unwrap();
    assert_eq!(View::suiting(&priced)[0], View::Region);
    assert_eq!(views("binary x[1..9]", "real y[1..9]"), "solution bounds region values tree");
}

#[test]
fn a_shadow_draws_no_row_through_its_inside() {
    for kind in ["integer", "real"] {
        let (model, outcome) = solved(&format!(
            "leader\n {kind} x\n max x + 3y1 - 2y2\n x <= 8\nfollower\n {kind} y1, y2\n max y1 + y2\n\
             -2x + y1 + 4y2 <= 16\n 8x + 3y1 - 2y2 <= 48\n -2x + y1 - 3y2 <= -12\n y1 <= 4"
        ));
        let mut slice = Slice::default();
        slice.axes = Some([0, 1]);
        // Of the follower's rows only y1 ≤ 4 is a line here. Each other edge takes two rows together.
        let rows =
            marks(&plot(&model, &outcome, &slice, &Options::default()).unwrap().svg(), "follower-rows");
        assert!(matches!(&rows[..], [row] if row.iter().all(|at| at[1] == 4.0)), "{rows:?}");
    }
}

#[test]
fn a_distant_region_fills_its_window() {
    let (model, outcome) = solved(
        "leader\n real x in [1e6, inf]\n min x + y\nfollower\n real y, z\n min y + 2z\n y + z >= x\n y <= 1000010\n z <= 20",
    );
    let window =
        plot(&model, &outcome, &Slice::default(), &Options::default()).unwrap().frame.unwrap().window;
    assert!(window.x[0] <= 1e6 && window.x[1] - window.x[0] < 100.0, "{window:?}");
}
