//! The things that a figure is drawn with, in pixels.

use super::ink::Ink;
use crate::Layer;
use crate::vector::Xy;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub stroke: Option<Ink>,
    pub width: f64,
    /// The lengths of a dash and of a gap.
    pub dash: Option<Xy>,
    pub fill: Option<Ink>,
    pub opacity: f64,
}

impl Pen {
    pub const NONE: Pen = Pen { stroke: None, width: 0.0, dash: None, fill: None, opacity: 1.0 };

    pub const fn line(ink: Ink, width: f64) -> Pen {
        Pen { stroke: Some(ink), width, ..Pen::NONE }
    }

    pub const fn solid(ink: Ink) -> Pen {
        Pen::NONE.filled(ink)
    }

    pub const fn filled(self, ink: Ink) -> Pen {
        Pen { fill: Some(ink), ..self }
    }

    pub const fn dashed(self, dash: f64, gap: f64) -> Pen {
        Pen { dash: Some([dash, gap]), ..self }
    }

    pub const fn faded(self, opacity: f64) -> Pen {
        Pen { opacity, ..self }
    }

    pub fn thickened(self, factor: f64) -> Pen {
        Pen {
            width: self.width * factor,
            dash: self.dash.map(|dash| dash.map(|length| length * factor)),
            ..self
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// One line of text, centred vertically on its place.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    pub content: String,
    pub size: f64,
    pub ink: Ink,
    pub anchor: Anchor,
    pub bold: bool,
    /// Clockwise, in degrees.
    pub angle: f64,
    /// Whether it may lie on other marks and needs a rim of paper.
    pub halo: bool,
}

impl Text {
    pub fn new(content: impl Into<String>, size: f64, ink: Ink) -> Text {
        Text {
            content: content.into(),
            size,
            ink,
            anchor: Anchor::Middle,
            bold: false,
            angle: 0.0,
            halo: false,
        }
    }

    pub fn anchored(self, anchor: Anchor) -> Text {
        Text { anchor, ..self }
    }

    pub fn bold(self) -> Text {
        Text { bold: true, ..self }
    }

    /// An estimate that errs on the wide side for common sans-serif fonts.
    pub fn width(&self) -> f64 {
        let ems = |letter: char| match letter {
            ' ' | ',' | '.' | ':' | ';' | '\'' | 'i' | 'j' | 'l' => 0.3,
            '(' | ')' | '[' | ']' | '/' | 'f' | 'r' | 't' => 0.38,
            'm' | 'w' | 'M' | 'W' | '⇒' | '…' => 0.88,
            'A'..='Z' | '≤' | '≥' | '−' | '+' | '=' | '<' | '>' => 0.7,
            '\u{2e80}'.. => 1.0,
            _ => 0.58,
        };
        self.content.chars().map(ems).sum::<f64>() * self.size * if self.bold { 1.07 } else { 1.0 }
    }

    /// Cut to the width, with an ellipsis.
    pub fn shortened(mut self, width: f64) -> Text {
        if self.width() > width {
            self.content = self.content.chars().take((width / self.size * 4.0) as usize).collect();
            while self.width() + self.size > width && self.content.pop().is_some() {}
            self.content.push('…');
        }
        self
    }

    /// Lines of at most the width, broken between the parts, and inside a part only if it is longer than a line.
    pub fn filled(parts: impl Iterator<Item = Text>, width: f64) -> Vec<Text> {
        let mut lines: Vec<Text> = Vec::new();
        for part in parts {
            let with = |content: String| Text { content, ..part };
            let is_long = part.width() > width;
            for word in
                part.content.trim().split(|letter| letter == ' ' && is_long).filter(|word| !word.is_empty())
            {
                match lines.last_mut() {
                    Some(line) if with(format!("{} {word}", line.content)).width() <= width => {
                        line.content.extend([" ", word])
                    }
                    _ => lines.push(with(word.to_owned()).shortened(width)),
                }
            }
        }
        lines
    }

    pub fn at(self, at: Xy) -> Mark {
        Mark::new(Shape::Text(at, self), Pen::NONE)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Polyline(Vec<Xy>),
    Polygon(Vec<Xy>),
    /// Separate segments.
    Strokes(Vec<[Xy; 2]>),
    Circle(Xy, f64),
    Text(Xy, Text),
    Group(Vec<Mark>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub shape: Shape,
    pub pen: Pen,
    /// Its layer, and its `data-points`.
    pub data: Option<(Layer, String)>,
    /// Attributes for an interactive page, which exports leave out.
    pub hooks: Vec<(&'static str, String)>,
    /// Set if the mark is for one medium alone.
    pub only_in: Option<Medium>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Medium {
    Page,
    Export,
}

impl Mark {
    pub fn new(shape: Shape, pen: Pen) -> Mark {
        Mark { shape, pen, data: None, hooks: Vec::new(), only_in: None }
    }

    pub fn line(ends: [Xy; 2], pen: Pen) -> Mark {
        Mark::new(Shape::Polyline(ends.into()), pen)
    }

    pub fn rectangle([[left, right], [top, bottom]]: [Xy; 2], pen: Pen) -> Mark {
        Mark::new(Shape::Polygon(vec![[left, top], [right, top], [right, bottom], [left, bottom]]), pen)
    }

    pub fn group(marks: Vec<Mark>) -> Mark {
        Mark::new(Shape::Group(marks), Pen::NONE)
    }

    /// An invisible shape that takes the pointer.
    pub fn target(shape: Shape, width: f64) -> Mark {
        Mark::new(shape, Pen { width, ..Pen::NONE }).only_in(Medium::Page).hook("class", "target")
    }

    /// Whether the mark, or one inside it, belongs to the layer.
    pub fn has(&self, layer: Layer) -> bool {
        self.data.as_ref().is_some_and(|data| data.0 == layer)
            || matches!(&self.shape, Shape::Group(marks) if marks.iter().any(|mark| mark.has(layer)))
    }

    pub fn only_in(self, medium: Medium) -> Mark {
        Mark { only_in: Some(medium), ..self }
    }

    pub fn is_in(&self, medium: Medium) -> bool {
        self.only_in.is_none_or(|only| only == medium)
    }

    pub fn hook(mut self, name: &'static str, value: impl Into<String>) -> Mark {
        self.hooks.push((name, value.into()));
        self
    }
}
