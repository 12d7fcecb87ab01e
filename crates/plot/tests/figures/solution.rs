//! The picture of a solution follows the model's structure, and shows the values that were found.

use inducible_plot::{Figure, Options, Phase, Slice, Step, View, plot_program};

use crate::drawn::marks;
use crate::extremes::assert_sound;
use crate::models::solved_program;

/// The ways from 1 to 3 are the direct one, which carries 2, and the one over 2, which carries 3.
const NETWORK: &str = "
set A = {(1, 2), (2, 3), (1, 3)}
set B = {(2, 3), (1, 3)}
leader
  binary u[B]
  min v[2, 3] + v[1, 3]
  u[2, 3] + u[1, 3] <= 1
follower
  real v[A] in [0, 3]
  max v[2, 3] + v[1, 3]
  v[1, 2] = v[2, 3]
  v[2, 3] <= 3 - 3u[2, 3]
  v[1, 3] <= 2 - 2u[1, 3]";

const TABLE: &str = "
set I = 1..2
set J = {a, b}
leader
  integer u[I] in [0, 2]
  max sum(v[i, j] for i in I, j in J)
follower
  real v[I, J]
  min sum(v[i, j] for i in I, j in J)
  v[i, a] >= i u[i] for i in I";

fn figure(text: &str, held: &[(usize, f64)], step: Option<Step>) -> Figure {
    let (program, outcome) = solved_program(text);
    assert_eq!(View::suiting(&program)[0], View::Solution);
    let (mut slice, mut options) = (Slice::default(), Options::default());
    (slice.held, options.view, options.step) = (held.to_vec(), View::Solution, step);
    let figure = plot_program(&program, &outcome, &slice, &options).unwrap();
    assert_sound(text, &figure);
    figure
}

/// The index and the value of each variable that is not 0.
fn values(figure: &Figure, layer: &str) -> Vec<[f64; 2]> {
    let mut values = marks(&figure.svg(), layer).concat();
    values.retain(|value| value[1] != 0.0);
    values.sort_by(|a, b| a.partial_cmp(b).unwrap());
    values
}

#[test]
fn families_over_pairs_share_one_network() {
    let figure = figure(NETWORK, &[], None);
    assert_eq!(figure.caption, "On each arc, the thickness shows v; a ticked box shows u.");
    assert_eq!(values(&figure, "leader-choice"), [[0.0, 1.0]]);
    assert_eq!(values(&figure, "follower-choice"), [[4.0, 2.0]]);
}

#[test]
fn indices_from_two_sets_make_a_table() {
    let figure = figure(TABLE, &[], None);
    assert_eq!(figure.caption, "");
    assert_eq!(values(&figure, "leader-choice"), [[0.0, 2.0], [1.0, 2.0]]);
    assert_eq!(values(&figure, "follower-choice"), [[2.0, 2.0], [4.0, 4.0]]);
}

#[test]
fn a_tried_move_is_priced_against_the_optimum() {
    let told = |held: &[(usize, f64)]| figure(NETWORK, held, None).play.unwrap();
    assert!(told(&[(0, 0.0)]).contains("is 5, which is 3 worse than the optimum of 2"));
    assert!(told(&[(0, 0.0), (1, 1.0)]).contains("is 3, which is 1 worse"));
    assert!(told(&[(0, 1.0)]).contains("as good as the optimum"));
    assert!(told(&[(1, 1.0)]).contains("cannot make this move"));
}

#[test]
fn a_step_sets_the_masters_plan_beside_the_reply() {
    // The master would have the follower take both items. It takes the better one.
    let text = "set I = 1..2\nleader\n binary u[I]\n max v[1] + v[2] + u[1] + u[2]\nfollower\n binary v[I]\n max v[1] - v[2]";
    let figure = figure(text, &[], Some(Step { iteration: 0, phase: Phase::Follower }));
    assert_eq!(values(&figure, "master"), [[2.0, 1.0], [3.0, 1.0]]);
    assert_eq!(values(&figure, "follower-choice"), [[2.0, 1.0]]);
}

#[test]
fn a_small_picture_keeps_to_its_height_and_cuts_no_words() {
    for text in [NETWORK, TABLE] {
        let (program, outcome) = solved_program(text);
        for (width, held) in [(840.0, vec![]), (560.0, vec![(0, 0.0)])] {
            let (mut slice, mut options) = (Slice::default(), Options::default());
            (slice.held, options.view, options.width, options.height) = (held, View::Solution, width, 300.0);
            let figure = plot_program(&program, &outcome, &slice, &options).unwrap();
            assert!(figure.height <= 300.0 && !figure.svg().contains('…'), "{}", figure.svg());
        }
    }
}

#[test]
fn a_pair_of_a_node_with_itself_is_not_lost() {
    let text = "set I = 1..2\nleader\n binary u\n min u\nfollower\n binary v[I, I]\n\
        max v[1, 1] - v[1, 2] + v[2, 1] - v[2, 2]";
    assert_eq!(values(&figure(text, &[], None), "follower-choice"), [[1.0, 1.0], [3.0, 1.0]]);
}
