//! One point of the model, drawn down one column of the figure.

use inducible_model::{Kind, Level};

use crate::Layer;
use crate::figure::glyph::{Form, Glyph};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::{Mark, Pen, Shape, Text};
use crate::layout::canvas::{Canvas, Depth};
use crate::layout::words::{self, short};
use crate::subject::Subject;
use crate::tolerance::tidy;
use crate::vector::Xy;

/// A leader's binary variable that is 1.
pub const CHOSEN: Glyph = Glyph::solid(Form::Square, 6.0, Ink::Leader);

pub struct Column<'a> {
    pub model: Subject<'a>,
    pub point: &'a [f64],
    /// Every column's point. They share their scales.
    pub points: &'a [&'a [f64]],
    /// What the follower's variables are: its reply, or the master's plan for it. `None` if they are not known.
    pub followers_layer: Option<Layer>,
    /// Whether a click on a leader's binary plays the move with that variable switched.
    pub is_playable: bool,
    /// The left and the right edge.
    pub across: Xy,
}

impl Column<'_> {
    pub fn value(&self, variable: usize) -> f64 {
        tidy(self.point[variable], 1.0)
    }

    pub fn is_binary(&self, variable: usize) -> bool {
        self.model.variables[variable].kind == Kind::Binary
    }

    pub fn is_leaders(&self, variable: usize) -> bool {
        self.model.variables[variable].level == Level::Leader
    }

    /// The least and the greatest of zero and the variables' values, in any column.
    pub fn scale(&self, members: &[(usize, [usize; 2])]) -> Xy {
        let values =
            self.points.iter().flat_map(|point| members.iter().map(|member| tidy(point[member.0], 1.0)));
        Some(crate::vector::range(values.chain([0.0])))
            .filter(|range| *range != [0.0; 2])
            .unwrap_or([0.0, 1.0])
    }

    /// The layer and the colour of a variable, entered in the legend; `None` if it is not to be drawn.
    pub fn look(&self, canvas: &mut Canvas, variable: usize) -> Option<(Layer, Ink)> {
        let ink = words::owner(self.model, variable).1;
        let (layer, label, ink) = match self.followers_layer {
            _ if self.is_leaders(variable) => (Layer::LeaderChoice, "leader's choice", ink),
            Some(Layer::Master) => (Layer::Master, "the master's plan for the follower", Ink::Cut),
            _ if self.model.has_several_followers() => {
                (self.followers_layer?, "followers' replies, a colour each", ink)
            }
            _ => (self.followers_layer?, "follower's reply", ink),
        };
        canvas.shows(layer, label, Swatch::Area(Pen::solid(ink))).then_some((layer, ink))
    }

    /// A number to read, so never in a pale colour.
    pub fn number(&self, canvas: &Canvas, variable: usize, ink: Ink) -> Text {
        canvas.text(short(self.value(variable)), 11.0, if ink == Ink::Cut { Ink::Text } else { ink })
    }

    /// Adds the variable's mark, with its index and its value as its point, and a target with its tooltip.
    pub fn add(
        &self,
        canvas: &mut Canvas,
        depth: Depth,
        layer: Layer,
        variable: usize,
        mark: Mark,
        target: Mark,
    ) {
        let value = self.value(variable);
        canvas.add(depth, Mark { data: Some((layer, format!("{variable},{value}"))), ..mark });
        let mut tip = format!("{} = {}", self.model.variables[variable].name, short(value));
        let mut target = target;
        if self.is_playable && self.is_leaders(variable) && self.is_binary(variable) {
            tip += &format!("\nClick to try {}", 1.0 - value.round());
            target = target
                .hook("data-variable", variable.to_string())
                .hook("data-value", (1.0 - value.round()).to_string());
        }
        if canvas.take_tip() {
            canvas.add(
                if self.is_leaders(variable) { Depth::Text } else { Depth::Story },
                target.hook("data-tip", tip),
            );
        }
    }

    /// A binary variable as a box that is filled or empty.
    pub fn switch(&self, canvas: &mut Canvas, variable: usize, at: Xy, size: f64) {
        let Some((layer, ink)) = self.look(canvas, variable) else { return };
        let form = if self.is_leaders(variable) { Form::Square } else { Form::Circle };
        let mut marks = vec![];
        if self.value(variable) > 0.5 {
            marks.push(Glyph { form, pen: Pen::line(ink, 1.2).filled(ink), ..CHOSEN }.scaled(size).at(at));
            let tick =
                [[-3.2, 0.2], [-1.0, 2.6], [3.2, -2.6]].map(|[x, y]| [at[0] + size * x, at[1] + size * y]);
            marks.push(Mark::new(Shape::Polyline(tick.into()), Pen::line(Ink::Paper, 1.6 * size)));
        } else {
            marks.push(
                Glyph { form, pen: Pen::line(Ink::Rule, 1.2).filled(Ink::Paper), ..CHOSEN }
                    .scaled(size)
                    .at(at),
            );
        }
        canvas.labels.avoid_point(at, CHOSEN.radius * size);
        self.add(
            canvas,
            Depth::Points,
            layer,
            variable,
            Mark::group(marks),
            Mark::target(Shape::Circle(at, 12.0 * size), 0.0),
        );
    }
}
