//! The leader's best value across a param's range. This is the one figure that is sampled.

use std::hash::{DefaultHasher, Hasher};

use inducible_model::Model;
use inducible_solver::{Outcome, Status};
use serde::{Deserialize, Serialize};

use crate::figure::glyph::{Form, Glyph, hatching};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::{Mark, Pen, Shape};
use crate::layout::axes::{self, AxisLook, around};
use crate::layout::canvas::{Canvas, Depth, tagged};
use crate::layout::labels::{Rank, Site};
use crate::layout::words::{count, short};
use crate::tolerance::{FEASIBILITY, tidy};
use crate::vector::{Xy, range, round_step, width};
use crate::{Figure, Frame, Layer, Options, Window};

const MOST_SAMPLES: usize = 48;

/// Samples of one param: ask for the [next value](Sensitivity::next_value), solve there, and
/// [record](Sensitivity::record) the outcome. It can be drawn at any time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sensitivity {
    name: String,
    range: Xy,
    whole: bool,
    /// In the order of the param's values.
    samples: Vec<Sample>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Sample {
    at: f64,
    /// `None` if the text is no model at this value.
    status: Option<Status>,
    value: Option<f64>,
    /// A hash of the values of the integer variables.
    integers: u64,
}

impl Sensitivity {
    /// For the param with this name and range. If `whole`, only whole values are asked for, and none are joined.
    pub fn new(name: &str, (lower, upper): (f64, f64), whole: bool) -> Sensitivity {
        Sensitivity { name: name.to_owned(), range: [lower, upper], whole, samples: Vec::new() }
    }

    /// Enters the model and its outcome at a value, or `None` if the text is no model there.
    pub fn record(&mut self, at: f64, answer: Option<(&Model, &Outcome)>) {
        let (outcome, mut integers) = (answer.map(|answer| answer.1), DefaultHasher::new());
        if let Some((model, Outcome { values: Some(point), .. })) = answer {
            let whole = model.variables.iter().zip(point).filter(|(variable, _)| variable.is_integer());
            whole.for_each(|(_, &value)| integers.write_i64(value.round() as i64));
        }
        let solved = outcome.filter(|outcome| matches!(outcome.status, Status::Optimal | Status::Unattained));
        let sample = Sample {
            at,
            status: outcome.map(|outcome| outcome.status),
            value: solved.and_then(|it| it.objective),
            integers: integers.finish(),
        };
        self.samples.retain(|known| known.at != at);
        if (self.range[0]..=self.range[1]).contains(&at) {
            self.samples.insert(self.samples.partition_point(|known| known.at < at), sample);
        }
    }

    /// The value to solve at next: the ends, then evenly, then where the value bends or jumps. `None` when done.
    pub fn next_value(&self) -> Option<f64> {
        let is_new = |at: &f64| self.samples.iter().all(|known| known.at != *at);
        if self.samples.len() >= MOST_SAMPLES || !(0.0..1e30).contains(&width(self.range)) {
            return None;
        } else if let Some(end) = self.range.into_iter().find(is_new) {
            return Some(end);
        }
        let splits = (1..self.samples.len()).filter_map(|right| {
            let [from, to] = [right - 1, right].map(|index| self.samples[index]);
            let share = (to.at - from.at) / width(self.range);
            let is_settled = self.is_straight(right) || (from.status == to.status && from.value.is_none());
            // Uneven splits keep the samples from landing on the corners of an even staircase.
            let step = round_step((to.at - from.at) / 12.0).max(if self.whole { 1.0 } else { 0.0 });
            let at = tidy(((from.at + 0.42 * (to.at - from.at)) / step).round() * step, step);
            let is_wanted = self.whole || share > if is_settled { 0.09 } else { 0.004 };
            (is_wanted && from.at < at && at < to.at)
                .then_some((share * if is_settled { 1.0 } else { 3.0 }, at))
        });
        splits.max_by(|a, b| a.0.total_cmp(&b.0)).map(|split| split.1)
    }

    /// Whether the stretch that ends at a sample is flat, or goes on in the same line on one side. Else it may jump.
    /// Samples of a staircase can lie on one line too, but their integers differ.
    fn is_straight(&self, right: usize) -> bool {
        let slope = |right: usize| {
            let (from, to) = (self.samples.get(right.checked_sub(1)?)?, self.samples.get(right)?);
            let rise = tidy(to.value? - from.value?, 1e3 * from.value?.abs());
            (from.status == to.status && (rise == 0.0 || from.integers == to.integers))
                .then(|| rise / (to.at - from.at))
        };
        let agrees = |own: f64, other: f64| (own - other).abs() <= 1e4 * FEASIBILITY * own.abs();
        slope(right).is_some_and(|own| {
            own == 0.0 || [right - 1, right + 1].into_iter().filter_map(slope).any(|other| agrees(own, other))
        })
    }

    /// Draws the samples, with a line at the param's `current` value. At a height under 200 pixels it is a strip
    /// without axes, to stand beside a slider: the range then fills its width, but for 8 pixels at each end.
    pub fn draw(&self, current: f64, options: &Options) -> Figure {
        let mut canvas = Canvas::new(options);
        let values = range(self.samples.iter().filter_map(|sample| sample.value));
        let x = if (1e-30..1e30).contains(&width(self.range)) { self.range } else { [0.0, 1.0] };
        let frame = match options.height < 200.0 * canvas.scale {
            true => strip(&mut canvas, x, values),
            false => self.axes(&mut canvas, x, values),
        };
        if frame.window.holds([current, frame.window.y[0]]) {
            let x = frame.to_pixel([current, 0.0])[0];
            let pen = Pen::line(Ink::Text, 1.0).dashed(3.0, 2.0);
            canvas.add(Depth::Rows, Mark::line([[x, frame.top], [x, frame.bottom]], pen));
        }
        let (mut sentences, mut first) = (
            vec![format!(
                "The leader's best value against {}, from {}.",
                self.name,
                count(self.samples.len(), "sample")
            )],
            0,
        );
        for run in self.samples.chunk_by(|a, b| a.status == b.status) {
            let (ends, last) = ([run[0], run[run.len() - 1]], first + run.len() - 1);
            let what = run[0].status.map_or("no model", Status::name);
            let values = ends[0]
                .value
                .zip(ends[1].value)
                .map_or(String::new(), |(a, b)| format!(", from {} to {}", short(a), short(b)));
            sentences.push(format!("From {} to {}: {what}{values}.", short(ends[0].at), short(ends[1].at)));
            // The status changes somewhere between two samples; the band ends halfway.
            let edges = [(first, first.saturating_sub(1)), (last, (last + 1).min(self.samples.len() - 1))];
            let edges = edges.map(|(own, other)| (self.samples[own].at + self.samples[other].at) / 2.0);
            if run[0].status != Some(Status::Optimal) {
                self.band(&mut canvas, &frame, edges, what, ends.map(|end| end.at));
            }
            first = last + 1;
        }
        self.graph(&mut canvas, &frame);
        canvas.place_labels_in([[0.0, canvas.width], [0.0, canvas.height]]);
        canvas.note(format!("Sampled at {} of {}.", count(self.samples.len(), "value"), self.name));
        let figure = canvas.finish((&Model::default()).into(), sentences.join(" "));
        Figure { title: format!("Sensitivity to {}", self.name), names: vec![self.name.clone()], ..figure }
    }

    fn axes(&self, canvas: &mut Canvas, x: Xy, values: Xy) -> Frame {
        let across = AxisLook { whole: self.whole, ..AxisLook::titled(&self.name) };
        let looks = [across, AxisLook::titled("leader's best value")];
        let window = Window { x: around(x, 0.03), y: around(values, 0.08) };
        let frame =
            axes::fit(canvas, [[2.0, canvas.width - 8.0], [8.0, canvas.height - 2.0]], window, &looks);
        axes::draw(canvas, &frame, &looks, true);
        axes::title_up(canvas, &frame, 2.0, &looks[1].title);
        frame
    }

    fn band(&self, canvas: &mut Canvas, frame: &Frame, edges: Xy, what: &str, sampled: Xy) {
        let pen = Pen::line(Ink::Removed, 0.8).faded(0.45);
        if !canvas.shows(Layer::NoOptimum, "no optimum", Swatch::Hatched { rising: true, pen }) {
            return;
        }
        let [left, right] = edges.map(|at| frame.to_pixel([at, 0.0])[0]);
        let block = Mark::rectangle(
            [[left, right.max(left + 2.0)], [frame.top, frame.bottom]],
            Pen::solid(Ink::Removed).faded(0.08),
        );
        if let Shape::Polygon(corners) = &block.shape {
            canvas.add(Depth::Fill, hatching(corners, true, pen));
        }
        let ends = sampled.map(|at| [at, frame.window.y[0]]);
        canvas.add(Depth::Back, tagged(block, frame, Layer::NoOptimum, &ends).hook("data-tip", what));
        let text = canvas.text(what, 10.0, Ink::Removed);
        if text.width() < right - left {
            let heights = [
                (frame.top + frame.bottom) / 2.0,
                frame.top + text.size * 0.7,
                frame.bottom - text.size * 0.7,
            ];
            canvas.labels.wish(
                Rank::Story,
                Site::On(heights.map(|y| [(left + right) / 2.0, y]).into()),
                text,
            );
        }
    }

    fn graph(&self, canvas: &mut Canvas, frame: &Frame) {
        let (pen, dot) = (
            Pen::line(Ink::Inducible, 1.6),
            Glyph::solid(Form::Circle, if self.whole { 2.6 } else { 1.7 }, Ink::Inducible),
        );
        let place = |sample: &Sample| Some([sample.at, sample.value?]);
        for (index, sample) in self.samples.iter().enumerate() {
            let Some(at) = place(sample)
                .filter(|_| canvas.shows(Layer::Sampled, "best value, sampled", Swatch::Marked(pen, dot)))
            else {
                continue;
            };
            if let Some(before) = (!self.whole && self.is_straight(index.max(1)) && index > 0)
                .then(|| place(&self.samples[index - 1]))
                .flatten()
            {
                let line = canvas.segment(frame, Layer::Sampled, [before, at], pen);
                canvas.add(Depth::Sets, line);
            }
            let glyph = if sample.status == Some(Status::Optimal) {
                dot
            } else {
                Glyph { pen: Pen::line(Ink::Inducible, 1.0).filled(Ink::Paper), ..dot.scaled(1.3) }
            };
            let size = if frame.bottom - frame.top > 100.0 { 1.6 } else { 1.0 };
            let mark = canvas.point(frame, Layer::Sampled, at, glyph.scaled(size));
            canvas.add(
                Depth::Points,
                mark.hook(
                    "data-tip",
                    format!("{} = {}\nleader's value {}", self.name, short(at[0]), short(at[1])),
                ),
            );
        }
    }
}

/// Two lines, at the least and the greatest value, stand for the axes.
fn strip(canvas: &mut Canvas, x: Xy, values: Xy) -> Frame {
    let Options { width: wide, height: high, .. } = *canvas.options;
    [canvas.width, canvas.height] = [wide.min(canvas.width).max(60.0), high.max(36.0 * canvas.scale)];
    let window = Window { x, y: around(values, 0.25) };
    let frame = Frame { window, left: 8.0, top: 0.0, right: canvas.width - 8.0, bottom: canvas.height };
    let count = if width(values) > 0.0 { 2 } else { 1 };
    for value in values.into_iter().filter(|value| value.is_finite()).take(count) {
        let y = frame.to_pixel([0.0, value])[1];
        canvas.add(Depth::Grid, Mark::line([[frame.left, y], [frame.right, y]], Pen::line(Ink::Grid, 1.0)));
        let text = canvas.text(short(value), 10.0, Ink::Muted);
        let (first, last) = (frame.left + text.width() / 2.0, frame.right - text.width() / 2.0);
        let places = [0.0, 1.0, 0.25, 0.75, 0.5].map(|share| first + share * (last - first));
        let rises = [0.0, 9.0, -9.0].map(|rise| places.map(|x| [x, y + rise * canvas.scale]));
        canvas.labels.wish(Rank::Story, Site::On(rises.concat()), text);
    }
    frame
}
