//! An arrow for each objective, beside the plot, that points where its owner wants to go.

use inducible_model::{Level, Objective, Product, Sense, format};

use super::Scene;
use crate::Layer;
use crate::figure::glyph::{Form, Glyph, arrow};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::{Anchor, Mark, Medium, Pen, Shape};
use crate::layout::canvas::{Canvas, Depth, data_points, tagged};
use crate::layout::words;
use crate::subject::Subject;
use crate::vector::{Xy, add, range, resized, width};

/// The room that the arrows take: at the right of a wide figure, and above a narrow one.
pub fn margins(canvas: &Canvas) -> Xy {
    if canvas.is_narrow() { [6.0, 46.0 * canvas.scale] } else { [78.0 * canvas.scale, 8.0] }
}

pub struct Dial<'a> {
    name: &'a str,
    ink: Ink,
    /// Its tooltip.
    wish: String,
    /// On the figure, and at most 1 long. `None` if a price makes it change from place to place.
    way: Option<Xy>,
    is_indifferent: bool,
}

/// An objective as typed: its linear part and its products.
type Typed<'a> = (&'a Objective, &'a [Product]);

/// The leader's dial, and one for each follower that has a variable on an axis.
/// `aim` gives an objective's way, and whether having none means that its owner does not care.
pub fn players<'a>(
    model: Subject<'a>,
    axes: &[usize],
    aim: impl Fn(Typed) -> (Option<Xy>, bool),
) -> Vec<Dial<'a>> {
    let dial = |name: &'a str, ink: Ink, typed: Typed| {
        let (way, is_indifferent) = aim(typed);
        Dial { name, ink, wish: wish(model, name, typed), way, is_indifferent }
    };
    let whole = |level: Level, ink: Ink| dial(words::level(level), ink, model.typed(level));
    let mut dials = vec![whole(Level::Leader, Ink::Leader)];
    for (follower, ink) in model.followers().iter().zip(Ink::FOLLOWERS.into_iter().cycle()) {
        if axes.iter().any(|axis| follower.variables().contains(axis)) {
            dials.push(dial(follower.name(), ink, (follower.linear_part(), follower.products())));
        }
    }
    dials.extend((dials.len() == 1).then(|| whole(Level::Follower, Ink::Follower)));
    dials
}

/// Such as "The leader maximizes", and the objective as typed on a line of its own.
fn wish(model: Subject, name: &str, (objective, products): Typed) -> String {
    let sense = if objective.sense == Sense::Minimize { "minimizes" } else { "maximizes" };
    let mut sum = format::expression(&model, &objective.terms);
    for product in products {
        let price = format::expression(&model, &[(product.leader, product.coefficient.abs())]);
        let sign = if product.coefficient < 0.0 { '−' } else { '+' };
        sum += &format!(" {sign} {price} · {}", model.variables[product.follower].name);
    }
    format!("The {} {sense}\n{}", words::role(name), sum.trim_start_matches("0 + "))
}

fn radius(canvas: &Canvas) -> f64 {
    canvas.scale * if canvas.is_narrow() { 19.0 } else { 26.0 }
}

/// Draws the dials beside or above a plot with these edges, and returns their centres.
pub fn dials(canvas: &mut Canvas, dials: &[Dial], [left, right]: Xy, top: f64) -> Vec<Xy> {
    let (scale, narrow, radius) = (canvas.scale, canvas.is_narrow(), radius(canvas));
    let mut centres = Vec::new();
    for (place, &Dial { name, ink, ref wish, way, is_indifferent }) in dials.iter().enumerate() {
        let centre = if narrow {
            [left + radius + place as f64 * (right - left) / dials.len() as f64, 22.0 * scale]
        } else {
            [right + 41.0 * scale, top + radius + 2.0 + place as f64 * 98.0 * scale]
        };
        let face = Mark::new(Shape::Circle(centre, radius), Pen::line(Ink::Rule, 0.8).filled(Ink::Paper));
        canvas.add(Depth::Story, face.hook("data-tip", wish));
        canvas.add(Depth::Story, Glyph::solid(Form::Circle, 2.4 * scale, ink).at(centre));
        let verb = match way {
            None => "no one way",
            Some([0.0, 0.0]) if is_indifferent => "indifferent",
            Some([0.0, 0.0]) => "off the axes",
            Some(way) => {
                canvas.add(
                    Depth::Story,
                    arrow(centre, add(centre, way.map(|part| part * (radius - 1.0))), 2.1 * scale, ink),
                );
                "wants"
            }
        };
        for (line, (word, size, ink)) in
            [0.0, 1.0].into_iter().zip([(name, 12.0, ink), (verb, 11.0, Ink::Muted)])
        {
            let text = canvas.text(word, size, ink).shortened(76.0 * scale);
            let mark = if narrow {
                text.anchored(Anchor::Start).at(add(centre, [radius + 7.0, (13.0 * line - 6.5) * scale]))
            } else {
                text.at(add(centre, [0.0, radius + (12.0 + 13.0 * line) * scale]))
            };
            canvas.add(Depth::Text, mark);
        }
        centres.push(centre);
    }
    centres
}

impl Scene<'_> {
    fn players(&self) -> Vec<Dial<'_>> {
        let way = |(objective, products): Typed| {
            let terms = self.straight(objective, products)?;
            let gain = |variable: usize| {
                terms.iter().filter(|term| term.0 == variable).map(|term| term.1).sum::<f64>()
            };
            Some(resized(
                self.frame
                    .direction(self.chart.axes.map(|variable| -objective.sense.sign() * gain(variable))),
                1.0,
            ))
        };
        let is_off_the_axes = |variable: usize| {
            !self.chart.axes.contains(&variable) && self.model.variables[variable].level == Level::Follower
        };
        let is_all_in_view = |(objective, products): Typed| {
            let linear = objective.terms.iter().map(|term| term.0);
            !linear.chain(products.iter().map(|product| product.follower)).any(is_off_the_axes)
        };
        players(self.model, &self.chart.axes, |typed| (way(typed), is_all_in_view(typed)))
    }

    /// Both arrows from one foot, in the emptiest corner of a small panel.
    pub fn arrows(&self, canvas: &mut Canvas) {
        let length = 22.0 * canvas.scale;
        let players = self.players();
        let levels = [
            (Layer::LeaderWants, "leader wants", Ink::Leader),
            (Layer::FollowerWants, "follower wants", players[1].ink),
        ];
        let way = |dial: &Dial| dial.way.unwrap_or_default();
        let ways = [way(&players[0]), players[1..].iter().map(way).fold([0.0; 2], add)]
            .map(|way| resized(way, length));
        let shown = [0, 1].map(|index| {
            let (layer, label, ink) = levels[index];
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
            let (layer, _, ink) = levels[index];
            let ends = [foot, add(foot, resized(ways[index], [1.0, 0.8][index] * length))];
            let mark = arrow(ends[0], ends[1], 1.5 * canvas.scale, ink);
            canvas
                .add(Depth::Story, tagged(mark, &self.frame, layer, &ends.map(|at| self.frame.to_model(at))));
        }
    }

    pub fn compasses(&self, canvas: &mut Canvas) {
        let players = self.players();
        let centres = dials(canvas, &players, [self.frame.left, self.frame.right], self.frame.top);
        for ((dial, centre), level) in players.into_iter().zip(centres).zip([Level::Leader, Level::Follower])
        {
            // A drag rewrites one whole linear objective.
            if canvas.options.handles
                && dial.name == words::level(level)
                && self.model.typed(level).1.is_empty()
            {
                let grip =
                    add(centre, resized(dial.way.unwrap_or_default(), radius(canvas) - 6.0 * canvas.scale));
                let disc =
                    Mark::new(Shape::Circle(grip, 8.5 * canvas.scale), Pen::solid(dial.ink).faded(0.16));
                let handle = Mark::group(vec![disc, Mark::target(Shape::Circle(grip, 16.0), 0.0)]);
                let handle = handle
                    .only_in(Medium::Page)
                    .hook("data-handle", "objective")
                    .hook("data-level", dial.name);
                let pivot = data_points(&self.frame, &[self.frame.to_model(centre)]);
                canvas.add(Depth::Story, handle.hook("data-pivot", pivot).hook("data-tip", dial.wish));
            }
        }
    }
}
