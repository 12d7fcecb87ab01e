//! Collects the marks, the legend and the notes of a figure.

use super::labels::Labels;
use crate::figure::glyph::Glyph;
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::{Mark, Pen, Shape, Text};
use crate::subject::Subject;
use crate::tolerance::tidy;
use crate::vector::{Xy, width};
use crate::{Figure, Frame, Layer, LegendEntry, Options};

/// What lies on what, from the bottom up.
#[derive(Clone, Copy)]
pub enum Depth {
    Back,
    Fill,
    Grid,
    Tiles,
    Rows,
    Sets,
    Ends,
    Points,
    Story,
    Text,
}

pub struct Canvas<'a> {
    pub options: &'a Options,
    pub width: f64,
    pub height: f64,
    /// The factor on the sizes of text and marks.
    pub scale: f64,
    pub labels: Labels,
    depths: [Vec<Mark>; 10],
    legend: Vec<LegendEntry>,
    notes: Vec<String>,
    tips: usize,
}

impl<'a> Canvas<'a> {
    pub fn new(options: &'a Options) -> Self {
        let within = |value: f64, least: f64, most: f64| if value >= least { value.min(most) } else { least };
        let scale = within(options.text_scale, 0.5, 4.0);
        let [width, height] =
            [options.width, options.height].map(|length| within(length, 200.0 * scale, 8000.0).round());
        let (labels, depths) = Default::default();
        Canvas {
            options,
            width,
            height,
            scale,
            labels,
            depths,
            legend: Vec::new(),
            notes: Vec::new(),
            tips: 0,
        }
    }

    pub fn is_narrow(&self) -> bool {
        self.width < 500.0 * self.scale
    }

    pub fn add(&mut self, depth: Depth, mark: Mark) {
        self.depths[depth as usize].push(mark);
    }

    pub fn text(&self, content: impl Into<String>, size: f64, ink: Ink) -> Text {
        Text::new(content, size * self.scale, ink)
    }

    pub fn is_hidden(&self, layer: Layer) -> bool {
        self.options.hidden.contains(&layer)
    }

    /// Enters the layer in the legend, and tells whether to draw it.
    pub fn shows(&mut self, layer: Layer, label: &str, look: Swatch) -> bool {
        let hidden = self.is_hidden(layer);
        if let Err(place) = self.legend.binary_search_by_key(&layer, |entry| entry.layer) {
            self.legend.insert(place, LegendEntry { layer, label: label.to_owned(), hidden, look });
        }
        !hidden
    }

    /// Whether there is room for one more tooltip on a point. Past that, [`Geometry::tip`](crate::Geometry::tip) serves.
    pub fn take_tip(&mut self) -> bool {
        self.tips += 1;
        self.tips <= 1500
    }

    /// Adds a sentence to the caption, once.
    pub fn note(&mut self, sentence: impl Into<String>) {
        let sentence = sentence.into();
        if !self.notes.contains(&sentence) {
            self.notes.push(sentence);
        }
    }

    /// A symbol at a point of the plane, which labels will avoid.
    pub fn point(&mut self, frame: &Frame, layer: Layer, at: Xy, glyph: Glyph) -> Mark {
        let (glyph, pixel) = (glyph.scaled(self.scale), frame.to_pixel(at));
        self.labels.avoid_point(pixel, glyph.radius);
        tagged(glyph.at(pixel), frame, layer, &[at])
    }

    /// A segment of the plane, which labels will avoid.
    pub fn segment(&mut self, frame: &Frame, layer: Layer, ends: [Xy; 2], pen: Pen) -> Mark {
        let pixels = ends.map(|at| frame.to_pixel(at));
        self.labels.avoid_line(pixels, pen.width);
        tagged(Mark::line(pixels, pen.thickened(self.scale)), frame, layer, &ends)
    }

    pub fn area(&self, frame: &Frame, layer: Layer, corners: &[Xy], pen: Pen) -> Mark {
        let pixels = corners.iter().map(|&at| frame.to_pixel(at)).collect();
        tagged(Mark::new(Shape::Polygon(pixels), pen), frame, layer, corners)
    }

    /// Places the labels that have been asked for, inside the frame, and starts afresh.
    pub fn place_labels(&mut self, frame: &Frame) {
        self.place_labels_in(frame.pixel_ranges());
    }

    pub fn place_labels_in(&mut self, room: [Xy; 2]) {
        let marks = std::mem::take(&mut self.labels).place(room);
        self.depths[Depth::Text as usize].extend(marks);
    }

    /// The legend keeps the layers that have a mark, and the hidden ones, whose entries are their switches.
    pub fn finish(mut self, model: Subject, description: String) -> Figure {
        let marks: Vec<Mark> = self.depths.into_iter().flatten().collect();
        self.legend.retain(|entry| entry.hidden || marks.iter().any(|mark| mark.has(entry.layer)));
        let view = self.options.view.title();
        Figure {
            width: self.width,
            height: self.height.ceil(),
            caption: self.notes.join(" "),
            description,
            play: None,
            played: None,
            legend: self.legend,
            frame: None,
            turn: None,
            title: model.title.as_ref().map_or(view.to_owned(), |title| format!("{title}: {view}")),
            marks,
            names: model
                .variables
                .iter()
                .take(model.visible().min(1000))
                .map(|variable| variable.name.clone())
                .collect(),
            text_scale: self.scale,
        }
    }
}

/// Records which points of the plane a mark stands for.
pub fn tagged(mark: Mark, frame: &Frame, layer: Layer, points: &[Xy]) -> Mark {
    Mark { data: Some((layer, data_points(frame, points))), ..mark }
}

pub fn data_points(frame: &Frame, points: &[Xy]) -> String {
    let pair = |at: &Xy| {
        let [x, y] = [0, 1].map(|axis| tidy(at[axis], width(frame.window.ranges()[axis])));
        format!("{x},{y}")
    };
    points.iter().map(pair).collect::<Vec<_>>().join(" ")
}
