//! Each status but optimal comes with its reason. The answers are worked out in the comments.

use inducible_solver::{Outcome, Status, parse};

use crate::{by_every_method, load};

fn outcomes(text: &str) -> [Outcome; 4] {
    by_every_method(&parse(text).unwrap())
}

#[track_caller]
fn assert_says(outcome: &Outcome, status: Status, words: &[&str]) {
    let reason = outcome.reason.as_deref().unwrap_or_default();
    assert_eq!(outcome.status, status, "{reason}");
    assert!(words.iter().all(|word| reason.contains(word)), "{words:?} not in: {reason}");
}

#[test]
fn a_contradiction_names_a_minimal_set_of_rows() {
    // `low` and `high` clash alone; the other two rows fit either of them.
    let text = "leader\n real x in [-9, 9]\n min x\n wide: x <= 8\n low: x + y <= 1
        follower\n real y in [-9, 9]\n min y\n high: x + y >= 2\n other: x - y <= 5";
    for outcome in outcomes(text) {
        assert_says(&outcome, Status::Infeasible, &["low", "high", "contradict"]);
        assert_eq!((outcome.conflict.rows, outcome.conflict.variables), (vec![1, 2], vec![]));
        assert_eq!((outcome.objective, outcome.values), (None, None));
    }
}

#[test]
fn a_contradiction_names_the_bounds_and_the_integrality_that_it_needs() {
    for outcome in outcomes("leader\n real x\n min x\nfollower\n real y\n min y\n sum: x + y <= -1") {
        assert_says(&outcome, Status::Infeasible, &["sum", "x ≥ 0", "y ≥ 0"]);
        assert_eq!(outcome.conflict.variables, [0, 1]);
    }
    for outcome in outcomes("leader\n integer x\n min x\nfollower\n integer y\n min y\n odd: 2x - 2y = 1") {
        assert_says(&outcome, Status::Infeasible, &["odd", "whole numbers"]);
    }
}

#[test]
fn an_unbounded_follower_leaves_no_best_reply() {
    // The leader's row does not hold the follower back.
    for outcome in outcomes("leader\n real x in [0, 1]\n min x\n y <= 5\nfollower\n real y\n max y\n y >= x")
    {
        assert_says(&outcome, Status::Infeasible, &["follower's problem is unbounded", "raising y"]);
    }
}

#[test]
fn rejected_replies_name_the_leaders_row() {
    // The follower always takes y = 4. That meets `loose` and breaks `cap`.
    let text = "leader\n integer x in [0, 3]\n min x\n loose: y >= 1\n cap: y <= x
        follower\n integer y in [0, 4]\n max y";
    for outcome in outcomes(text) {
        assert_says(&outcome, Status::Infeasible, &["Every best reply", "cap"]);
        assert_eq!(outcome.conflict.rows, [1]);
    }
}

#[test]
fn an_infimum_says_where_the_follower_switches() {
    for outcome in by_every_method(&load("literature/yue-2019-toy3.blp")) {
        assert_says(&outcome, Status::Unattained, &["xu = 3", "yl = 1"]);
        assert_eq!((outcome.objective, outcome.bound), (Some(-243.5), Some(-243.5)));
    }
}

#[test]
fn an_unbounded_model_says_which_way() {
    // The follower answers y = x, which leaves the leader −x.
    for outcome in outcomes("leader\n integer x\n min y - 2x\nfollower\n integer y\n min y\n y >= x") {
        assert_says(&outcome, Status::Unbounded, &["x grows"]);
        assert_eq!((outcome.objective, outcome.bound), (None, None));
    }
}

#[test]
fn a_huge_gain_in_a_wide_box_does_not_hide_that_a_model_is_unbounded() {
    // With x3 = x1 = t and x2 = 0, the follower has the best reply u1 = 5, u2 = (7t − 44) / 5 for all t ≥ 4.
    let text = "leader\n real x1\n real x2 in [0, 1]\n real x3 in [-inf, inf]\n max 2x1 + 4x3
        follower\n real u1 in [0, 5]\n real u2 in [-4, inf]\n max u1 + u2
        2x1 + 5x3 - 5u2 >= 44\n 7x1 - 3x2 - 3x3 - 3u1 >= -24";
    for outcome in outcomes(text) {
        assert_says(&outcome, Status::Unbounded, &["grows"]);
    }
}

#[test]
fn a_window_is_noted_only_where_the_steps_need_it() {
    // The follower answers y = x, so the leader has x. Ignoring the follower, it could gain for ever.
    for outcome in outcomes("leader\n real x\n min 2x - y\nfollower\n real y\n min y\n y >= x") {
        assert_eq!((outcome.status, outcome.objective), (Status::Optimal, Some(0.0)));
        assert_eq!(outcome.bound, Some(0.0));
        assert!(outcome.notes.iter().all(|note| note.contains("does not rest on")), "{:?}", outcome.notes);
        assert!(outcome.notes.is_empty() || !outcome.iterations.is_empty());
    }
    // Here no point at all is below 0, so the first master has an optimum.
    for outcome in outcomes("leader\n real x\n min x + y\nfollower\n real y\n min y\n y >= x") {
        assert_eq!((outcome.objective, outcome.notes), (Some(0.0), vec![]));
    }
}
