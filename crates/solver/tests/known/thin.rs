//! Models in which the last digits decide. The answers are worked out in the comments.

use inducible_solver::{Method, Status, parse, solve};

use crate::{by_every_method, settings};

#[test]
fn an_optimum_in_a_thin_piece_is_found() {
    // The follower takes v = 500 until its first row holds u below 1148.33, from x = 22834.46 on. The
    // leader's row lets x go 0.014 further, to where both rows are tight.
    let text = "leader\n real x\n min v\n x + 3000u >= 3452949.03
        follower\n real u in [0, 3000]\n real v in [0, 500]\n max 490v
        2200x + 6u <= 50242710\n 6v - 6u <= -3890";
    let u = (2200.0 * 3_452_949.03 - 50_242_710.0) / (2200.0 * 3000.0 - 6.0);
    for outcome in by_every_method(&parse(text).unwrap()) {
        assert_eq!(outcome.status, Status::Optimal);
        assert!((outcome.objective.unwrap() - (u - 3890.0 / 6.0)).abs() < 1e-6, "{:?}", outcome.objective);
    }
}

#[test]
fn a_steep_supremum_still_has_a_point_near_it() {
    // The follower takes z = 100 until x = 1.71. The leader's value rises towards that, with u = 6/0.67.
    let text = "leader\n real x in [0, 6000]\n max -0.73x - 2.6z + 310u
        follower\n integer z\n real u in [0, 2000]\n max z
        2x - 6z - 0.67u >= -602.58\n -7x + 110u <= 239836.81\n 5x - 240z + 390u <= 914371";
    let (model, supremum) = (parse(text).unwrap(), -0.73 * 1.71 - 260.0 + 310.0 * 6.0 / 0.67);
    let outcome = solve(&model, &settings(Method::OneTree, true));
    assert_eq!(outcome.status, Status::Unattained);
    assert!((outcome.objective.unwrap() - supremum).abs() < 1e-6, "{:?}", outcome.objective);
    assert!(supremum - model.leader.value(&outcome.values.unwrap()) <= 1e-3 * (1.0 + supremum));
}

#[track_caller]
fn assert_optimum(text: &str, expected: f64) {
    for outcome in by_every_method(&parse(text).unwrap()) {
        assert_eq!(outcome.status, Status::Optimal);
        let found = outcome.objective.unwrap();
        assert!((found - expected).abs() < 1e-9 * expected.abs(), "{:?} finds {found}", outcome.method);
    }
}

#[test]
fn a_node_with_no_interior_is_not_lost() {
    // The follower takes v = 100 and the least u. With y = 0, u ≤ 40000 holds up to x = 81799.
    let text = "leader\n integer x, y\n max 8.4x - v\n -7x + 2y + 960u + 190v - 6z >= 22705154
        follower\n real u in [0, 40000]\n real v in [0, 100]\n binary z\n min 150u
        -1800x - 3y + 8400u + 7v >= 188762258.4\n 430u - 8900v - 4z >= 15309005";
    assert_optimum(text, 8.4 * 81799.0 - 100.0);
}

#[test]
fn a_node_is_not_lost_to_the_rounding_errors_of_its_parent() {
    // The follower takes v = z = 0, the least w and the most u, which y = 2 holds down to 941.72.
    let text = "leader\n real x in [0, 1]\n integer y in [0, 2]\n max -0.57u + 7v + 4z + 4w
        follower\n real u\n real v in [0, 200]\n binary z\n real w in [0, 2000]\n max 24u - 77v - 5.3z - 92w
        -4500x - u + 46w <= 40559.2\n 1.3x - 7v + 960z >= -92\n -69z - 3.7w >= -3680.12
        -3900y - 2u >= -9683.44\n -5v - 920w <= -386733.08\n 48x - 860y - 4u - 0.23z + 4w <= 2889.47";
    assert_optimum(text, -0.57 * 941.72 + 4.0 * 386_733.08 / 920.0);
}

#[test]
fn cleaning_a_value_breaks_no_row() {
    // u = 32488.1/3100 lies within 2e-8 of a simple fraction, at which the first row is off by 4e-5.
    let text = "leader\n max 0\nfollower\n real u\n real v in [0, 800]\n max u
        3100u <= 32488.1\n 7u + 940v >= 127823.23";
    for outcome in by_every_method(&parse(text).unwrap()) {
        assert!((3100.0 * outcome.values.unwrap()[0] - 32488.1).abs() < 1e-9);
    }
}

#[test]
fn a_node_is_not_lost_to_a_small_pivot_in_its_cut() {
    // The follower takes the most u, which x = 1 holds down to (4746.1 − 3800) / 2.
    let text = "leader\n binary x\n min 2x + 0.8u
        follower\n real u\n binary z\n max 9300u + 7z
        440u >= 959\n 3800x + 2u <= 4746.1\n 5800u - 3z >= 10458.7";
    assert_optimum(text, 2.0 + 0.8 * 473.05);
}

#[test]
fn a_loosened_row_leaves_no_dust() {
    // The follower takes u = 0, so the leader takes the most x.
    let text = "leader\n real x in [0, 99990]\n min -2x - 7u
        follower\n real u\n binary z\n max -u\n 5x - 3u >= 7\n 7x - 5u >= 17\n -4x + 7u <= 10\n u <= 1000000z";
    for outcome in by_every_method(&parse(text).unwrap()) {
        assert_eq!(outcome.values.unwrap()[..2], [99990.0, 0.0]);
    }
}

#[test]
fn an_edge_that_the_rows_blur_is_not_branched_on_for_ever() {
    // The two equations give x = 1000. The follower takes u = 0 and v = 1479 + 3.5w, so the leader takes w = 0.
    let text = "leader\n real x in [0, 1000000]\n real w\n max 5x + 5w + 7u - 6v
        follower\n real u in [0, 100000]\n real v in [1, 10000000]\n min 7u + 2v
        3x + 7w - 3u - 2v = 42\n 3u + 3v >= 4\n 2.997x + 7w - 3u - 2v = 39";
    assert_optimum(text, 5000.0 - 6.0 * 1479.0);
}

#[test]
fn an_lp_that_defeats_minilp_does_not_stop_the_solve() {
    let text = "leader\n real x1\n binary x3\n integer x2 in [0, 2]\n real x4 in [0, 2]
        max -2x1 + 99u1 + 4u2 - 91u3 + 76u6\n 9600x2 - 7x3 + 3x4 + 4u3 - 5.6z5 - 0.6u7 + 7800u8 >= 24138.41
        follower\n real u1 in [0, 10]\n real u2 in [0, 2000]\n real u3\n binary z5\n real u6
        real u7 in [0, 1]\n real u8 in [0, 10]\n min 5u1 - 23u2 - 3z5\n -4u2 - 49u6 <= -5556
        0.05x2 - 0.65x3 + 61u2 + u3 - 6z5 + 8600u6 >= 528139.5
        -7u1 + 910u3 + 0.46z5 + 8100u6 - 0.19u7 - 0.98u8 <= 1776688.21
        -4x1 - 3.4x2 - 950u2 + 60u6 + 4200u7 >= -709721.4\n 6x1 + 5x3 - 0.12x4 - 1100u1 - 3100u8 >= -18335";
    // The leader takes x1 = x2 = 0, x3 = 1 and x4 = 0, which let the follower push u8, then u6, then u2 furthest.
    let u6 = (1_776_688.21 - 0.46 + 0.19 + 0.98 * 18_340.0 / 3100.0) / 8100.0;
    assert_optimum(text, 4.0 * (709_721.4 + 4200.0 + 60.0 * u6) / 950.0 + 76.0 * u6);
}

/// Too large to be proved unasked. The follower changes nothing for the leader.
fn with_twenty_followers(leader: &str) -> inducible_solver::Outcome {
    let text = format!(
        "leader\n{leader}\nfollower\n integer y[1..20] in [0, 5]\n min sum(y[i] for i in 1..20)
        y[i] >= x0/100 for i in 1..20"
    );
    solve(&parse(&text).unwrap(), &Default::default())
}

#[test]
fn the_sliver_between_nearly_parallel_rows_is_not_lost() {
    // Three times the second row, less the first, leaves x0 + x2 ≤ 5. So the second row gives x1 + x3 ≥ 12,
    // and the best point is (0, 10, 5, 2).
    let outcome = with_twenty_followers(
        "real x0 in [0, 5]\n real x1 in [6, 239]\n real x2 in [3, 233]\n real x3 in [2, 3]\n min 0.19x0 + 0.41x1 - 0.24x2 + 0.44x3
        2x0 + 3x1 + 2x2 + 3x3 >= 46\n 0.66666667x0 + x1 + 0.66666667x2 + x3 = 15.33333335",
    );
    assert_eq!(outcome.status, Status::Optimal);
    assert!((outcome.objective.unwrap() - (4.1 - 1.2 + 0.88)).abs() < 1e-9, "{:?}", outcome.objective);
}

#[test]
fn three_rows_that_nearly_cancel_are_no_contradiction() {
    // The last row is a third of the sum of the others, rounded. (3, 2, 2, 6) satisfies all three.
    let outcome = with_twenty_followers(
        "real x0 in [2, 16.7]\n real x1 in [-1, 15.7]\n real x2 in [0, 5]\n real x3 in [6, 19.7]
        min -0.32x0 + 0.36x1 - 0.07x2 + 0.27x3
        3x0 + 3x1 - 3x2 - 3x3 >= -9\n -x0 + 3x1 + 2x2 + x3 >= 13
        0.66666667x0 + 2x1 - 0.33333333x2 - 0.66666667x3 <= 1.33333333",
    );
    assert_eq!(outcome.status, Status::Optimal);
    assert!(outcome.objective.unwrap() <= -0.32 * 3.0 + 0.36 * 2.0 - 0.07 * 2.0 + 0.27 * 6.0);
}
