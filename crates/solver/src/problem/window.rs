//! The one artificial box. The paper's method needs bounded variables, so its steps on an open model may keep
//! to a window around the answer. A wider one is the last resort where no search without it ends.
//!
//! It limits the leader's view only. The follower's own problem never has a box.

use inducible_milp::engine::Bounds;

use crate::problem::extent::Side;
use crate::problem::standard_form::StandardForm;

pub struct Window {
    pub bounds: Bounds,
    /// The ends that it moves in.
    pub sides: Vec<Side>,
}

impl Window {
    /// Closes each open side at a round number: at least `least`, and twice as far out as `anchor`.
    pub fn new(form: &StandardForm, open: &[Side], anchor: &[f64], least: f64) -> Window {
        let mut window = Window { bounds: form.declared.clone(), sides: Vec::new() };
        for &side in open {
            let unit = form.units[side.variable];
            let reach = round_up(unit * least.max(2.0 * side.sign * anchor[side.variable])) / unit;
            if reach < side.reach(&form.declared) {
                side.set_reach(&mut window.bounds, reach);
                window.sides.push(side);
            }
        }
        window
    }

    /// Whether a point lies so far out that the window may be what holds it.
    pub fn is_pressed_by(&self, point: &[f64]) -> bool {
        self.sides.iter().any(|side| side.sign * point[side.variable] > 0.5 * side.reach(&self.bounds))
    }
}

/// To 1, 2 or 5 times a power of ten.
fn round_up(size: f64) -> f64 {
    let power = 10f64.powf(size.log10().floor());
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|digit| digit * power)
        .find(|&round| round >= size)
        .unwrap_or(10.0 * power)
}
