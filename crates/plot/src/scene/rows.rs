//! The rows and bounds as lines, with their labels and handles.

use crate::subject::Subject;
use inducible_model::{Level, Objective, Product, Terms};

use super::Scene;
use crate::Layer;
use crate::figure::glyph::{Form, Glyph};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::{Mark, Medium, Pen, Shape};
use crate::geometry::convex::cell::{Corner, clip};
use crate::layout::canvas::{Canvas, Depth, data_points};
use crate::layout::labels::{Rank, Site};
use crate::layout::words;
use crate::vector::{Xy, add, clip_segment, distance, dot, mix, resized};

const MOST_LINES: usize = 200;

/// `gradient · at = level`, in the model's coordinates.
#[derive(Clone, Copy)]
pub struct Line {
    pub gradient: Xy,
    pub level: f64,
}

fn style(model: Subject, row: usize) -> (Layer, &'static str, Pen) {
    let line = Pen::line(words::owner_of_row(model, row).1, 1.4);
    match model.rows[row].level {
        Level::Leader => (Layer::LeaderRows, "leader's rows", line.dashed(7.0, 4.0)),
        Level::Follower if model.has_several_followers() => {
            (Layer::FollowerRows, "followers' rows, a colour each", line)
        }
        Level::Follower => (Layer::FollowerRows, "follower's rows", line),
    }
}

impl Scene<'_> {
    /// Where a sum has a value in this slice, unless a variable that moves off the axes takes part in it.
    pub fn line(&self, terms: &[(usize, f64)], value: f64) -> Option<Line> {
        let mut line = Line { gradient: [0.0; 2], level: value };
        for &(index, coefficient) in terms {
            let variable = &self.model.variables[index];
            if let Some(axis) = self.chart.axes.iter().position(|&axis| axis == index) {
                line.gradient[axis] += coefficient;
            } else {
                let held = self.chart.held.iter().find(|held| held.variable == index).map(|held| held.value);
                line.level -=
                    coefficient * held.or((variable.lower == variable.upper).then_some(variable.lower))?;
            }
        }
        (line.gradient != [0.0; 2] && value.is_finite()).then_some(line)
    }

    /// An objective's terms, unless a price that is not held bends it.
    pub fn straight(&self, objective: &Objective, products: &[Product]) -> Option<Terms> {
        let mut terms = objective.terms.clone();
        for product in products {
            let price = self.chart.held.iter().find(|held| held.variable == product.leader)?.value;
            terms.push((product.follower, product.coefficient * price));
        }
        Some(terms)
    }

    /// The part of the line in the window.
    pub fn across_window(&self, Line { gradient, level }: Line) -> Option<[Xy; 2]> {
        let ranges = self.frame.window.ranges();
        let normal = self.frame.direction(gradient);
        let (along, solved) = if normal[1].abs() >= normal[0].abs() { (0, 1) } else { (1, 0) };
        let ends = ranges[along].map(|value| {
            let mut at = [value; 2];
            at[solved] = (level - gradient[along] * value) / gradient[solved];
            at
        });
        clip_segment(ends, ranges)
            .filter(|[from, to]| distance(self.frame.to_pixel(*from), self.frame.to_pixel(*to)) > 1.0)
    }

    pub fn variable_bounds(&self, canvas: &mut Canvas) {
        let pen = Pen::line(Ink::Rule, 1.1);
        for &index in &self.chart.axes {
            let bounds = self.model.variables.get(index).map(|variable| [variable.lower, variable.upper]);
            for bound in bounds.into_iter().flatten() {
                if let Some(ends) =
                    self.line(&[(index, 1.0)], bound).and_then(|line| self.across_window(line))
                    && canvas.shows(Layer::VariableBounds, "variables' bounds", Swatch::Line(pen))
                {
                    let mark = canvas.segment(&self.frame, Layer::VariableBounds, ends, pen);
                    canvas.add(Depth::Grid, mark);
                }
            }
        }
    }

    pub fn rows(&self, canvas: &mut Canvas) {
        let mut drawn = 0;
        for (index, row) in self.model.rows[..self.model.visible_rows()].iter().enumerate() {
            let sides = if row.lower == row.upper {
                &[("both", row.upper)][..]
            } else {
                &[("lower", row.lower), ("upper", row.upper)]
            };
            for &(side, value) in sides {
                let Some(line) = self.line(&row.terms, value) else { continue };
                let Some(ends) = self.across_window(line) else { continue };
                drawn += 1;
                if drawn <= MOST_LINES || canvas.options.highlight == Some(index) {
                    self.row(canvas, index, ends, Some((side, line)));
                } else {
                    canvas.note(format!("Only the first {MOST_LINES} rows are drawn as lines."));
                }
            }
        }
        for &(index, ends) in self.chart.row_edges.iter().filter(|edge| edge.0 < self.model.rows.len()) {
            if let Some(ends) = clip_segment(ends, self.frame.window.ranges()) {
                self.row(canvas, index, ends, None);
            }
        }
    }

    /// One side of a row as a whole line, or an edge along which the row is tight.
    fn row(&self, canvas: &mut Canvas, index: usize, ends: [Xy; 2], whole: Option<(&str, Line)>) {
        let ((layer, label, pen), (owner, ink)) =
            (style(self.model, index), words::owner_of_row(self.model, index));
        if !canvas.shows(layer, label, Swatch::Line(pen)) {
            return;
        }
        let lit = canvas.options.highlight == Some(index);
        let pen = pen.thickened(if lit { 2.1 } else { self.mark_scale });
        let hooked = |mark: Mark| mark.hook("data-row", index.to_string());
        let mut marks = vec![hooked(canvas.segment(&self.frame, layer, ends, pen))];
        let pixels = ends.map(|at| self.frame.to_pixel(at));
        if self.tips {
            let text = words::row(self.model, index);
            let mut target = hooked(Mark::target(Shape::Polyline(pixels.into()), 14.0));
            target = target.hook("data-tip", format!("The {}'s row\n{text}", words::role(owner)));
            let mut outward = [pixels[1][1] - pixels[0][1], pixels[0][0] - pixels[1][0]];
            if let Some((side, line)) = whole {
                outward =
                    resized(self.frame.direction(line.gradient), if side == "lower" { -1.0 } else { 1.0 });
                // Where no point is left, the shades show which rows shut each other out.
                let conflict = self.chart.has_conflict();
                if (lit || conflict) && side != "both" {
                    canvas.add(Depth::Grid, self.shade(pixels[0], outward));
                }
                if canvas.options.handles {
                    target = target.hook("data-handle", "shift").hook("data-side", side);
                    marks.extend(
                        self.knobs(canvas, ends, ink).map(|knob| hooked(knob).hook("data-side", side)),
                    );
                }
            }
            marks.insert(1, target);
            // A row that makes several edges is named on the first.
            let first_edge =
                self.chart.row_edges.iter().find(|edge| {
                    edge.0 == index && clip_segment(edge.1, self.frame.window.ranges()).is_some()
                });
            let is_repeat = whole.is_none()
                && first_edge
                    .is_some_and(|edge| clip_segment(edge.1, self.frame.window.ranges()) != Some(ends));
            if !is_repeat && (lit || (!canvas.is_narrow() && self.model.visible_rows() <= 12)) {
                let mut text = canvas.text(text, if lit { 13.0 } else { 11.0 }, ink);
                let fits = text.width() + 16.0 < distance(pixels[0], pixels[1]);
                if let Some(name) = self.model.rows[index].name.as_ref().filter(|_| !fits && !lit) {
                    text.content.clone_from(name);
                }
                let site = if fits || !lit { Site::Along(pixels, outward) } else { Site::Beside(pixels) };
                canvas.labels.wish(
                    if lit { Rank::Aside } else { Rank::Spare },
                    site,
                    if lit { text.bold() } else { text },
                );
            }
        }
        let group = Mark::group(marks);
        canvas.add(Depth::Rows, if lit { group.hook("class", "lit") } else { group });
    }

    /// Two handles, each of which turns the line about the other.
    fn knobs(&self, canvas: &Canvas, ends: [Xy; 2], ink: Ink) -> impl Iterator<Item = Mark> {
        let places = [0.16, 0.84].map(|share| mix(ends[0], ends[1], share));
        let pixels = places.map(|at| self.frame.to_pixel(at));
        let knob = |end: usize| {
            // Neither a hollow nor a filled dot, which are ends of segments.
            let disc = Mark::new(Shape::Circle(pixels[end], 9.0 * canvas.scale), Pen::solid(ink).faded(0.2));
            let grip = Glyph::solid(Form::Circle, 2.8 * canvas.scale, ink).at(pixels[end]);
            let knob = Mark::group(vec![disc, grip, Mark::target(Shape::Circle(pixels[end], 13.0), 0.0)]);
            let knob = knob.only_in(Medium::Page).hook("class", "knob").hook("data-handle", "turn");
            knob.hook("data-pivot", data_points(&self.frame, &[places[1 - end]]))
        };
        [knob(0), knob(1)].into_iter().filter(move |_| distance(pixels[0], pixels[1]) > 44.0)
    }

    /// A tint on the side that a row forbids. In the row's own colour it would pass for the constraint region.
    fn shade(&self, on_line: Xy, outward: Xy) -> Mark {
        let [[left, right], [top, bottom]] = self.frame.pixel_ranges();
        let frame = [[left, top], [right, top], [right, bottom], [left, bottom]].map(Corner::bare);
        let beyond = clip(&frame, &|corner| dot(outward, add(on_line, corner.at.map(|part| -part))));
        Mark::new(
            Shape::Polygon(beyond.iter().map(|corner| corner.at).collect()),
            Pen::solid(Ink::Removed).faded(0.08),
        )
    }
}
