//! The leader's value as bands of colour between round values, and the key to them.

use inducible_model::Sense;

use crate::Frame;
use crate::figure::ink::Ink;
use crate::figure::mark::{Anchor, Mark, Pen};
use crate::layout::canvas::{Canvas, Depth};
use crate::layout::words::short;
use crate::tolerance::{FEASIBILITY, tidy};
use crate::vector::{Xy, width};

pub struct Shading {
    /// From the lowest value up: the range of each band, and its colour.
    pub bands: Vec<(Xy, Ink)>,
    sense: Sense,
}

impl Shading {
    /// Has no band if the range is empty or is one value.
    pub fn new(values: Xy, sense: Sense) -> Shading {
        let (mut bands, most) = (Vec::new(), Ink::SHADES.len());
        let power = 10f64.powi((width(values) / most as f64).log10().floor() as i32);
        let is_range = width(values) > FEASIBILITY * values[0].abs().max(values[1].abs());
        for step in [1.0, 2.0, 3.0, 4.0, 5.0, 10.0, 20.0]
            .map(|factor| factor * power)
            .into_iter()
            .filter(|_| is_range)
        {
            let [first, last] = [(values[0] / step + 1e-6).floor(), (values[1] / step - 1e-6).ceil()];
            let count = ((last - first) as usize).max(1);
            let band = |index: usize| {
                let rank = if sense == Sense::Maximize { index } else { count - 1 - index };
                let shade = if count == 1 { most / 2 } else { rank * (most - 1) / (count - 1) };
                ([0.0, 1.0].map(|end| tidy((first + index as f64 + end) * step, step)), Ink::SHADES[shade])
            };
            if count <= most {
                bands = (0..count).map(band).collect();
                break;
            }
        }
        Shading { bands, sense }
    }

    /// A value between two bands gets the better one's colour.
    pub fn ink(&self, value: f64) -> Ink {
        let holds = |band: &&(Xy, Ink)| value < band.0[1] + self.sense.sign() * 1e-6 * width(band.0);
        self.bands.iter().find(holds).or(self.bands.last()).map_or(Ink::Shade3, |band| band.1)
    }

    /// The key, where the region has its dials: at the right of a wide figure, and above a narrow one.
    pub fn key(&self, canvas: &mut Canvas, frame: &Frame) {
        let (scale, count) = (canvas.scale, self.bands.len() as f64);
        let narrow = canvas.is_narrow();
        let start = if narrow { frame.left + 62.0 * scale } else { frame.top + 42.0 * scale };
        let room = if narrow { frame.right - 16.0 * scale } else { frame.bottom - 6.0 } - start;
        let length = (room / count).min(34.0 * scale);
        let labels: Vec<String> = self
            .bands
            .iter()
            .map(|band| band.0[0])
            .chain(self.bands.last().map(|band| band.0[1]))
            .map(short)
            .collect();
        let widest =
            labels.iter().map(|label| canvas.text(label, 11.0, Ink::Muted).width()).fold(0.0, f64::max);
        let stride = if narrow { ((widest + 6.0) / length).ceil() as usize } else { 1 };
        let along = |edge: usize| start + length * if narrow { edge as f64 } else { count - edge as f64 };
        let thickness = if narrow {
            [8.0 * scale, 20.0 * scale]
        } else {
            [14.0, 27.0].map(|gap| frame.right + gap * scale)
        };
        for (index, band) in self.bands.iter().enumerate() {
            let run = [along(index), along(index + 1)];
            let block = if narrow { [run, thickness] } else { [thickness, run] };
            canvas.add(Depth::Story, Mark::rectangle(block, Pen::line(Ink::Rule, 0.6).filled(band.1)));
        }
        for (edge, label) in labels.into_iter().enumerate().step_by(stride.max(1)) {
            let text = canvas.text(label, 11.0, Ink::Muted);
            let mark = match narrow {
                true => text.at([along(edge), 30.0 * scale]),
                false => {
                    text.anchored(Anchor::Start).shortened(48.0 * scale).at([thickness[1] + 4.0, along(edge)])
                }
            };
            canvas.add(Depth::Text, mark);
        }
        for (line, word) in ["leader's", "value"].into_iter().enumerate().filter(|_| count > 0.0) {
            let (left, top) = if narrow { (frame.left, 0.0) } else { (thickness[0], frame.top) };
            let text = canvas.text(word, 12.0, Ink::Text).anchored(Anchor::Start);
            canvas.add(Depth::Text, text.at([left, top + (10.0 + 14.0 * line as f64) * scale]));
        }
    }
}
