//! An arrow for each objective, beside the plot, that points where its owner wants to go.

use inducible_model::{Level, Objective, Sense, format};

use super::Scene;
use crate::Layer;
use crate::figure::glyph::{Form, Glyph, arrow};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::{Anchor, Mark, Pen, Shape};
use crate::geometry::plane::coefficient;
use crate::layout::canvas::{Canvas, Depth, data_points, tagged};
use crate::layout::words;
use crate::vector::{Xy, add, range, resized, width};

/// The room that the arrows take: at the right of a wide figure, and above a narrow one.
pub fn margins(canvas: &Canvas) -> Xy {
    if canvas.is_narrow() { [6.0, 46.0 * canvas.scale] } else { [78.0 * canvas.scale, 8.0] }
}

impl Scene<'_> {
    /// The direction on the figure in which an objective improves fastest.
    fn wanted(&self, objective: &Objective) -> Xy {
        let gain = |variable| -objective.sense.sign() * coefficient(&objective.terms, variable);
        self.frame.direction(self.geometry.axes.map(gain))
    }

    /// Both arrows from one foot, in the emptiest corner of a small panel.
    pub fn arrows(&self, canvas: &mut Canvas) {
        let length = 22.0 * canvas.scale;
        let levels = [
            (Layer::LeaderWants, "leader wants", &self.model.leader, Ink::Leader),
            (Layer::FollowerWants, "follower wants", &self.model.follower, Ink::Follower),
        ];
        let ways = levels.map(|level| resized(self.wanted(level.2), length));
        let shown = [0, 1].map(|index| {
            let (layer, label, _, ink) = levels[index];
            ways[index] != [0.0; 2] && canvas.shows(layer, label, Swatch::Arrow(ink))
        });
        if shown == [false; 2] {
            return;
        }
        let spread = [0, 1].map(|axis| range([0.0, ways[0][axis], ways[1][axis]]));
        let centre =
            canvas.labels.reserve(self.frame.pixel_ranges(), spread.map(|ends| width(ends) / 2.0 + 6.0));
        let foot = [0, 1].map(|axis| centre[axis] - (spread[axis][0] + spread[axis][1]) / 2.0);
        // Where both want the same, the shorter arrow still shows.
        for index in (0..2).filter(|&index| shown[index]) {
            let (layer, _, _, ink) = levels[index];
            let ends = [foot, add(foot, resized(ways[index], [1.0, 0.8][index] * length))];
            let mark = arrow(ends[0], ends[1], 1.5 * canvas.scale, ink);
            canvas
                .add(Depth::Story, tagged(mark, &self.frame, layer, &ends.map(|at| self.frame.to_model(at))));
        }
    }

    pub fn compasses(&self, canvas: &mut Canvas) {
        let (scale, narrow) = (canvas.scale, canvas.is_narrow());
        let radius = scale * if narrow { 19.0 } else { 26.0 };
        let levels = [
            (Level::Leader, &self.model.leader, Ink::Leader),
            (Level::Follower, &self.model.follower, Ink::Follower),
        ];
        for (place, (level, objective, ink)) in [0.0, 1.0].into_iter().zip(levels) {
            let centre = if narrow {
                [self.frame.left + radius + place * (self.frame.right - self.frame.left) / 2.0, 22.0 * scale]
            } else {
                [self.frame.right + 41.0 * scale, self.frame.top + radius + 2.0 + place * 98.0 * scale]
            };
            let along = |length: f64| add(centre, resized(self.wanted(objective), length));
            let tip = along(radius - 1.0);
            let sense = if objective.sense == Sense::Minimize { "minimizes" } else { "maximizes" };
            let name = words::level(level);
            let wish = format!("The {name} {sense}\n{}", format::expression(self.model, &objective.terms));
            let dial = Mark::new(Shape::Circle(centre, radius), Pen::line(Ink::Rule, 0.8).filled(Ink::Paper));
            canvas.add(Depth::Story, dial.hook("data-tip", &wish));
            canvas.add(Depth::Story, Glyph::solid(Form::Circle, 2.4 * scale, ink).at(centre));
            if tip != centre {
                canvas.add(Depth::Story, arrow(centre, tip, 2.1 * scale, ink));
            }
            let verb = match (tip == centre, self.geometry.flat) {
                (false, _) => "wants",
                (true, true) => "indifferent",
                (true, false) => "off the axes",
            };
            for (line, (word, size, ink)) in
                [0.0, 1.0].into_iter().zip([(name, 12.0, ink), (verb, 11.0, Ink::Muted)])
            {
                let text = canvas.text(word, size, ink);
                let mark = if narrow {
                    text.anchored(Anchor::Start).at(add(centre, [radius + 7.0, (13.0 * line - 6.5) * scale]))
                } else {
                    text.at(add(centre, [0.0, radius + (12.0 + 13.0 * line) * scale]))
                };
                canvas.add(Depth::Text, mark);
            }
            if canvas.options.handles {
                let grip = along(radius - 6.0 * scale);
                let disc = Mark::new(Shape::Circle(grip, 8.5 * scale), Pen::solid(ink).faded(0.16));
                let handle = Mark::group(vec![disc, Mark::target(Shape::Circle(grip, 16.0), 0.0)]);
                let handle = Mark { screen_only: true, ..handle }
                    .hook("data-handle", "objective")
                    .hook("data-level", name);
                let pivot = data_points(&self.frame, &[self.frame.to_model(centre)]);
                canvas.add(Depth::Story, handle.hook("data-pivot", pivot).hook("data-tip", wish));
            }
        }
    }
}
