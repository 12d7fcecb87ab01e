//! The sampled figure joins no points across a jump, and marks where there is no optimum.

use inducible_plot::{Figure, Options, Sensitivity};

use crate::drawn::marks;
use crate::extremes::assert_sound;
use crate::models::solved;

/// The value is t + 3⌈t / 4⌉ up to t = 9, and past that the model is infeasible.
fn sampled(height: f64) -> Figure {
    let mut samples = Sensitivity::new("t", (1.0, 11.0), false);
    while let Some(t) = samples.next_value() {
        let text = format!(
            "leader\n real x in [0, 9]\n min x + 3y\n x >= {t}\nfollower\n integer y\n min y\n 4y >= x"
        );
        let (model, outcome) = solved(&text);
        samples.record(t, Some((&model, &outcome)));
    }
    let mut options = Options::default();
    options.height = height;
    samples.draw(5.0, &options)
}

#[test]
fn samples_are_true_and_no_line_crosses_a_jump() {
    for figure in [44.0, 440.0].map(sampled) {
        assert_sound("sensitivity", &figure);
        assert!(figure.caption.starts_with("Sampled at"), "{}", figure.caption);
        let (marks, stair) = (marks(&figure.svg(), "sampled"), |t: f64| (t / 4.0).ceil());
        for &[t, value] in marks.iter().flatten() {
            assert!((value - t - 3.0 * stair(t)).abs() < 1e-6, "{value} at {t}");
        }
        let lines: Vec<_> = marks.iter().filter(|mark| mark.len() == 2).collect();
        assert!(lines.iter().all(|line| stair(line[0][0]) == stair(line[1][0])), "{lines:?}");
        assert!(lines.iter().map(|line| line[1][0] - line[0][0]).sum::<f64>() > 7.0, "{lines:?}");
    }
}

#[test]
fn a_change_of_status_is_closed_in_on() {
    let bands = marks(&sampled(44.0).svg(), "no-optimum");
    assert!(
        matches!(&bands[..], [band] if 9.0 < band[0][0] && band[0][0] < 9.2 && band[1][0] == 11.0),
        "{bands:?}"
    );
}

#[test]
fn samples_of_a_staircase_are_not_joined_where_they_lie_on_one_line() {
    let mut samples = Sensitivity::new("t", (0.0, 6.0), false);
    for t in [0.5, 2.5, 4.5] {
        let (model, outcome) = solved(&format!("leader\n integer x\n min x\n x >= {t}"));
        samples.record(t, Some((&model, &outcome)));
    }
    let marks = marks(&samples.draw(1.0, &Options::default()).svg(), "sampled");
    assert_eq!(marks, [[[0.5, 1.0]], [[2.5, 3.0]], [[4.5, 5.0]]]);
}
