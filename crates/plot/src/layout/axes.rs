//! Ticks, grid lines and the titles of the axes.

use inducible_model::format::number;

use super::canvas::{Canvas, Depth};
use super::words::owner;
use crate::figure::ink::Ink;
use crate::figure::mark::{Anchor, Mark, Pen, Shape, Text};
use crate::subject::Subject;
use crate::tolerance::tidy;
use crate::vector::{Xy, round_step, width};
use crate::{Frame, Window};

#[derive(Clone, Default)]
pub struct AxisLook {
    pub title: String,
    /// Whether ticks fall on whole numbers only.
    pub whole: bool,
    /// Whether there are no ticks at all.
    pub bare: bool,
}

impl AxisLook {
    pub fn titled(title: impl Into<String>) -> Self {
        AxisLook { title: title.into(), ..AxisLook::default() }
    }

    pub fn of(model: Subject, index: usize) -> Self {
        let variable = &model.variables[index];
        AxisLook {
            title: format!("{} ({})", variable.name, owner(model, index).0),
            whole: variable.is_integer(),
            bare: false,
        }
    }

    /// Round values about `gap` pixels apart, farther if their labels are wide and stand side by side.
    pub fn ticks(&self, range: Xy, length: f64, gap: f64, side_by_side: Option<f64>) -> Vec<(f64, String)> {
        if self.bare {
            return Vec::new();
        }
        let rough = width(range) * (gap / length.max(1.0)).min(0.27);
        let step = if self.whole && width(range) > 1.0 {
            round_step(0.7 * rough).max(1.0)
        } else {
            round_step(rough)
        };
        let first = (range[0] / step).ceil();
        let values =
            (0..200).map(|index| (first + f64::from(index)) * step).take_while(|value| *value <= range[1]);
        let ticks: Vec<_> = values.map(|value| (value, tick_label(value, step))).collect();
        let needed = side_by_side.map_or(0.0, |size| widest(&ticks, size) + size);
        if needed > step / width(range) * length && gap < 0.3 * length {
            return self.ticks(range, length, 1.5 * gap, side_by_side);
        }
        ticks
    }
}

fn tick_label(value: f64, step: f64) -> String {
    let exponent = step.log10().floor();
    let value = if exponent < 0.0 {
        (value / 10f64.powi(exponent as i32)).round() / 10f64.powi(-exponent as i32)
    } else {
        value
    };
    if value != 0.0 && !(1e-4..1e5).contains(&step) && value.abs() < 100.0 * step {
        let written = format!("{value:.2e}");
        let (digits, power) = written.split_once('e').unwrap_or((&written, "0"));
        return format!("{}e{power}", digits.trim_end_matches('0').trim_end_matches('.')).replace('-', "−");
    }
    number(tidy(value, 0.0))
}

fn widest(ticks: &[(f64, String)], size: f64) -> f64 {
    ticks.iter().map(|tick| Text::new(&tick.1, size, Ink::Muted).width()).fold(0.0, f64::max)
}

const TICK_SIZE: f64 = 12.0;
const TITLE_SIZE: f64 = 13.0;

/// The frame that leaves room for ticks and titles inside a box of pixels.
pub fn fit(canvas: &Canvas, [across, down]: [Xy; 2], window: Window, looks: &[AxisLook; 2]) -> Frame {
    let scale = canvas.scale;
    let title = |look: &AxisLook| if look.title.is_empty() { 0.0 } else { 19.0 * scale };
    let bottom = down[1] - title(&looks[0]) - if looks[0].bare { 2.0 } else { 21.0 * scale };
    let ticks = looks[1].ticks(window.y, bottom - down[0], 42.0 * scale, None);
    // Room for three digits at least, so that the frame stays put while the ticks change.
    let left = across[0] + title(&looks[1]) + widest(&ticks, TICK_SIZE * scale).max(19.0 * scale) + 8.0;
    Frame {
        window,
        left: left.min(across[1] - 60.0).round(),
        top: down[0],
        right: across[1],
        bottom: bottom.round(),
    }
}

pub fn draw(canvas: &mut Canvas, frame: &Frame, looks: &[AxisLook; 2], label_across: bool) {
    let Frame { window, left, top, right, bottom } = *frame;
    let (scale, mut grid) = (canvas.scale, Vec::new());
    for (value, label) in looks[0].ticks(window.x, right - left, 56.0 * scale, Some(TICK_SIZE * scale)) {
        let x = frame.to_pixel([value, 0.0])[0];
        grid.push([[x, top], [x, bottom]]);
        let text = canvas.text(label, TICK_SIZE, Ink::Muted);
        if label_across && x + text.width() / 2.0 <= canvas.width {
            canvas.add(Depth::Text, text.at([x, bottom + 12.0 * scale]));
        }
    }
    for (value, label) in looks[1].ticks(window.y, bottom - top, 42.0 * scale, None) {
        let y = frame.to_pixel([0.0, value])[1];
        grid.push([[left, y], [right, y]]);
        let text = canvas.text(label, TICK_SIZE, Ink::Muted).anchored(Anchor::End);
        canvas.add(Depth::Text, text.at([left - 6.0, y]));
    }
    canvas.add(Depth::Grid, Mark::new(Shape::Strokes(grid), Pen::line(Ink::Rule, 1.0).faded(0.24)));
    canvas.add(Depth::Grid, Mark::rectangle(frame.pixel_ranges(), Pen::line(Ink::Rule, 1.0).faded(0.7)));
    if label_across && !looks[0].title.is_empty() {
        let text = canvas.text(&looks[0].title, TITLE_SIZE, Ink::Text).shortened(right - left);
        let depth = if looks[0].bare { 12.0 } else { 30.0 };
        canvas.add(Depth::Text, text.at([(left + right) / 2.0, bottom + depth * scale]));
    }
}

/// The title of the axis that goes up, at the left edge of its box.
pub fn title_up(canvas: &mut Canvas, frame: &Frame, left: f64, title: &str) {
    let text = canvas.text(title, TITLE_SIZE, Ink::Text).shortened(frame.bottom - frame.top + 20.0);
    let at = [left + 9.0 * canvas.scale, (frame.top + frame.bottom) / 2.0];
    canvas.add(Depth::Text, Text { angle: -90.0, ..text }.at(at));
}

/// A range around the values, with a margin; some range even if there are none, or one.
pub fn around(values: Xy, margin: f64) -> Xy {
    if values[0] > values[1] {
        return [0.0, 1.0];
    }
    let size = values[0].abs().max(values[1].abs());
    let pad = if width(values) > 1e-9 * size {
        margin * width(values)
    } else if size > 1e-25 {
        0.1 * size
    } else {
        1.0
    };
    [values[0] - pad, values[1] + pad]
}
