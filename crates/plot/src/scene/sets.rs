//! Draws a set as points, segments and areas, with filled and hollow ends.

use super::Scene;
use crate::Layer;
use crate::figure::glyph::{Form, Glyph, arrowhead};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::{Mark, Pen, Shape};
use crate::geometry::convex::cell::{Cell, contains, difference};
use crate::geometry::convex::pieces::{End, Pieces, Segment, Spot};
use crate::layout::canvas::{Canvas, Depth};
use crate::layout::labels::{Rank, Site};
use crate::layout::words;
use crate::vector::{Xy, distance, mix};

/// How one set is drawn.
pub struct Look {
    pub layer: Layer,
    pub label: &'static str,
    /// The first line of its points' tooltips.
    pub heading: &'static str,
    pub ink: Ink,
    pub point: Glyph,
    pub line: Pen,
    pub area: Pen,
    pub depth: Depth,
}

pub const CONSTRAINT: Look = Look {
    layer: Layer::Constraint,
    label: "constraint region",
    heading: "Fits every row, but is no best reply",
    ink: Ink::Dot,
    point: Glyph::solid(Form::Circle, 3.2, Ink::Dot),
    line: Pen::line(Ink::Dot, 1.7),
    area: Pen::line(Ink::Region, 0.6).filled(Ink::Region),
    depth: Depth::Rows,
};

pub const INDUCIBLE: Look = Look {
    layer: Layer::Inducible,
    label: "inducible region",
    heading: "In the inducible region",
    ink: Ink::Inducible,
    point: Glyph::solid(Form::Square, 5.2, Ink::Inducible),
    line: Pen::line(Ink::Inducible, 4.0),
    area: Pen::solid(Ink::Inducible).faded(0.25),
    depth: Depth::Points,
};

pub const REJECTED: Look = Look {
    layer: Layer::Rejected,
    label: "best reply, rejected by a leader's row",
    heading: "A best reply that breaks a leader's row",
    ink: Ink::Rejected,
    point: Glyph::solid(Form::Diamond, 6.2, Ink::Rejected),
    line: Pen::line(Ink::Rejected, 3.0).dashed(6.0, 3.5),
    area: Pen::solid(Ink::Rejected).faded(0.13),
    depth: Depth::Sets,
};

pub const REMOVED: Look = Look {
    layer: Layer::Removed,
    label: "removed by cuts",
    heading: "Removed by a cut",
    ink: Ink::Removed,
    point: Glyph { form: Form::Cross, radius: 4.4, pen: Pen::line(Ink::Removed, 2.2) },
    line: Pen::line(Ink::Removed, 1.9),
    area: Pen::solid(Ink::Removed).faded(0.2),
    depth: Depth::Sets,
};

/// The constraint region's tint, outlined so that it shows in a legend.
pub const TINT: Pen = Pen::line(Ink::Rule, 0.8).filled(Ink::Region);

pub const TIED: Look = Look {
    layer: Layer::Tied,
    label: "other best replies",
    heading: "A best reply that the leader cannot count on",
    ink: Ink::Inducible,
    point: Glyph { form: Form::Square, radius: 3.6, pen: Pen::line(Ink::Inducible, 1.3).filled(Ink::Shade1) },
    line: Pen::line(Ink::Shade5, 2.6),
    area: Pen::solid(Ink::Inducible).faded(0.13),
    depth: Depth::Sets,
};

const END_RADIUS: f64 = 4.2;

/// Marks closer than this many pixels run together.
const LEAST_SPACING: f64 = 6.0;

/// A set in the window, and whether it had to be drawn as if an integer variable were real.
pub struct Listed<'a> {
    pub set: &'a [Cell],
    pub pieces: Pieces,
    pub thinned: bool,
    /// The axes on which it is listed at whole values.
    pub whole: [bool; 2],
}

impl Look {
    pub fn swatch(&self, pieces: &Pieces) -> Swatch {
        if !pieces.areas.is_empty() {
            let outlined = self.area.opacity == 1.0;
            Swatch::Area(if outlined { TINT } else { self.area.faded(0.4) })
        } else if pieces.segments.is_empty() {
            Swatch::Point(self.point)
        } else if self.layer == Layer::Removed {
            Swatch::Marked(self.line, self.point.scaled(0.72))
        } else {
            Swatch::Line(self.line)
        }
    }
}

impl Scene<'_> {
    /// Lists the set exactly if it has few enough pieces to tell apart, and else takes crowded axes as real.
    pub fn list<'a>(&self, cells: &'a [Cell], layer: Layer) -> Listed<'a> {
        let spacing = self.frame.scale();
        let whole = self.whole;
        let roomy = [0, 1].map(|axis| whole[axis] && spacing[axis] >= LEAST_SPACING);
        let thin = matches!(
            layer,
            Layer::Inducible
                | Layer::Rejected
                | Layer::FollowerValue
                | Layer::LeaderValue
                | Layer::OtherReading
        );
        let labelled = if thin { &self.labelled[..] } else { &[] };
        let most = self.most_pieces;
        let sparser = [whole[0] && spacing[0] >= spacing[1], whole[1] && spacing[0] < spacing[1]];
        let attempts = [
            (whole, if thin || roomy == whole { most } else { most / 8 }),
            (roomy, most),
            ([0, 1].map(|axis| sparser[axis] && roomy[axis] && spacing[axis] >= 2.0 * LEAST_SPACING), most),
            ([false; 2], most),
        ];
        let attempt = |(axes, limit): ([bool; 2], usize)| {
            let pieces = Pieces::new(cells, self.plane, &self.known, axes, labelled, limit)?;
            Some(Listed { set: cells, pieces, thinned: axes != whole, whole: axes })
        };
        attempts.into_iter().find_map(attempt).unwrap_or(Listed {
            set: cells,
            pieces: Pieces::default(),
            thinned: true,
            whole: [false; 2],
        })
    }

    /// The factor by which marks shrink so as not to touch on a crowded lattice.
    fn crowding(&self, canvas: &Canvas) -> f64 {
        let spacing = (0..2).filter(|&axis| self.whole[axis]).map(|axis| self.frame.scale()[axis]);
        (spacing.fold(f64::INFINITY, f64::min) / (19.0 * canvas.scale)).clamp(0.35, 1.0) * self.mark_scale
    }

    /// Draws the set. `solid` is a set on top of it, whose points need no hollow end and no mark of this one.
    pub fn set(&self, canvas: &mut Canvas, look: &Look, listed: &Listed, solid: &[Cell]) {
        let Listed { set, pieces, thinned, .. } = listed;
        if pieces.is_empty() || !canvas.shows(look.layer, look.label, look.swatch(pieces)) {
            return;
        }
        if *thinned {
            canvas.note("Whole values lie too close together to be drawn one by one; zoom in to see them.");
        }
        let frame = &self.frame;
        // These sets are backgrounds, whose ends and edges would only distract.
        let plain =
            matches!(look.layer, Layer::Constraint | Layer::Options | Layer::Tied | Layer::OtherReading);
        let few = pieces.points.len() + pieces.segments.len() <= 12 && !plain;
        let size = self.crowding(canvas).max(if few { 0.7 * self.mark_scale } else { 0.0 });
        for area in &pieces.areas {
            let depth = if plain && look.layer != Layer::Tied { Depth::Fill } else { Depth::Grid };
            canvas.add(depth, canvas.area(frame, look.layer, &area.corners, look.area));
            for edge in if plain || look.layer == Layer::Removed { Vec::new() } else { area.rim(set) } {
                let ends = [0, 1].map(|end| self.plane.values(edge.corners[end].at));
                let mark = canvas.segment(
                    frame,
                    look.layer,
                    ends,
                    Pen { width: look.line.width.min(2.2) * size, ..look.line },
                );
                canvas.add(Depth::Sets, Mark { data: None, ..mark });
            }
        }
        for segment in &pieces.segments {
            let ends = [segment.ends[0].at, segment.ends[1].at];
            let pen = look.line.thickened(size.max(0.5));
            if pen.dash.is_some() {
                // Else the row under it would show between the dashes.
                let paper = Pen::line(Ink::Paper, pen.width * canvas.scale);
                canvas.add(Depth::Rows, Mark::line(ends.map(|at| frame.to_pixel(at)), paper));
            }
            let mark = canvas.segment(frame, look.layer, ends, pen);
            canvas.add(if plain { Depth::Rows } else { Depth::Sets }, mark);
            if look.layer == Layer::Removed {
                self.cross_out(canvas, ends, size);
            }
            if !plain && !*thinned {
                self.ends(canvas, look, segment, solid, size);
            }
            self.name_hidden_values(canvas, look, segment);
        }
        for spot in pieces.points.iter().filter(|spot| !plain || !contains(solid, self.plane.place(spot.at)))
        {
            let mark = canvas.point(frame, look.layer, spot.at, look.point.scaled(size));
            let heading = if look.layer == Layer::Constraint && canvas.is_hidden(Layer::Inducible) {
                "Fits every row"
            } else {
                look.heading
            };
            self.add_with_tip(canvas, look.depth, mark, heading, spot);
        }
        if !plain {
            self.left_out(canvas, look.ink, listed, solid, size);
        }
    }

    /// Hollow ends and dotted edges, for what a set comes ever closer to and does not hold.
    pub fn left_out(&self, canvas: &mut Canvas, ink: Ink, listed: &Listed, solid: &[Cell], size: f64) {
        if listed.thinned {
            return;
        }
        let ends = listed.pieces.segments.iter().flat_map(|segment| segment.ends.iter().zip(segment.kinds));
        let mut hollow: Vec<Spot> = ends.filter(|end| end.1 == End::Open).map(|end| end.0.clone()).collect();
        let edges = listed.pieces.areas.iter().flat_map(|area| area.left_out(listed.set));
        let dotted = |ink| Pen::line(ink, 1.8).dashed(1.5, 3.0);
        for cell in difference(edges.collect(), solid) {
            let (at, point) = (self.plane.values(cell.corners[0].at), cell.corners[0].point.clone());
            if cell.corners.len() == 1 {
                hollow.push(Spot { at, point });
            } else if canvas.shows(Layer::OpenEdge, "edge left out", Swatch::Line(dotted(Ink::Muted))) {
                let ends = [at, self.plane.values(cell.corners[1].at)];
                let mark = canvas.segment(&self.frame, Layer::OpenEdge, ends, dotted(ink));
                canvas.add(Depth::Sets, mark);
            }
        }
        let ring = |ink| Glyph::hollow(Form::Circle, END_RADIUS, ink);
        for spot in hollow.iter().filter(|spot| !contains(solid, self.plane.place(spot.at))) {
            if canvas.shows(Layer::OpenEnd, "end left out", Swatch::Point(ring(Ink::Muted))) {
                let mark = canvas.point(
                    &self.frame,
                    Layer::OpenEnd,
                    spot.at,
                    ring(ink).scaled(size.max(if hollow.len() > 100 { 0.0 } else { 0.6 })),
                );
                self.add_with_tip(canvas, Depth::Ends, mark, "Approached, but left out", spot);
            }
        }
    }

    pub fn add_with_tip(&self, canvas: &mut Canvas, depth: Depth, mark: Mark, heading: &str, spot: &Spot) {
        canvas.add(depth, mark);
        if self.tips && canvas.take_tip() {
            let reach = (0..2)
                .filter(|&axis| self.whole[axis])
                .map(|axis| 0.5 * self.frame.scale()[axis])
                .fold(9.0, f64::min);
            let target = Mark::target(Shape::Circle(self.frame.to_pixel(spot.at), reach.max(2.0)), 0.0);
            canvas.add(Depth::Points, target.hook("data-tip", self.tip(heading, &spot.point)));
        }
    }

    fn ends(&self, canvas: &mut Canvas, look: &Look, segment: &Segment, solid: &[Cell], size: f64) {
        for (end, spot) in segment.ends.iter().enumerate() {
            let pixel = self.frame.to_pixel(spot.at);
            match segment.kinds[end] {
                _ if contains(solid, self.plane.place(spot.at)) => {}
                End::Open => {}
                _ if look.layer == Layer::Removed => {}
                End::Closed => {
                    let glyph =
                        Glyph::solid(Form::Circle, END_RADIUS + 0.4, look.ink).scaled(size * canvas.scale);
                    canvas.labels.avoid_point(pixel, glyph.radius);
                    self.add_with_tip(canvas, Depth::Points, glyph.at(pixel), look.heading, spot);
                }
                End::Joined => {
                    self.add_with_tip(canvas, Depth::Points, Mark::group(Vec::new()), look.heading, spot)
                }
                End::Continues => {
                    let from = self.frame.to_pixel(segment.ends[1 - end].at);
                    let tip = crate::vector::advance(pixel, from, -4.0 * canvas.scale);
                    canvas.add(
                        Depth::Points,
                        arrowhead(from, tip, 12.0 * canvas.scale * size.max(0.6), look.ink),
                    );
                }
            }
        }
    }

    /// Small crosses along a removed segment, so that it differs from a kept one by more than colour.
    fn cross_out(&self, canvas: &mut Canvas, ends: [Xy; 2], size: f64) {
        let [from, to] = ends.map(|at| self.frame.to_pixel(at));
        let count = (distance(from, to) / (26.0 * canvas.scale)).round().max(1.0);
        for index in (0..count as u32).filter(|_| size > 0.5) {
            let glyph = REMOVED.point.scaled(0.72 * size * canvas.scale);
            canvas.add(Depth::Sets, glyph.at(mix(from, to, (f64::from(index) + 0.5) / count)));
        }
    }

    /// In a slice, says which integers off the axes a piece of the follower's reply goes with.
    fn name_hidden_values(&self, canvas: &mut Canvas, look: &Look, segment: &Segment) {
        let pixels = [0, 1].map(|end| self.frame.to_pixel(segment.ends[end].at));
        let named = matches!(look.layer, Layer::Inducible | Layer::Rejected | Layer::FollowerValue);
        if named && self.tips && !self.labelled.is_empty() && distance(pixels[0], pixels[1]) > 24.0 {
            let text = words::assignments(self.model, &self.labelled, &segment.ends[0].point, 2);
            canvas.labels.wish(Rank::Aside, Site::Beside(pixels), canvas.text(text, 12.0, look.ink));
        }
    }
}
