//! Where each cut applies, and what the cuts and the tightening have removed.

use inducible_solver::Method;

use super::Scene;
use super::sets::CONSTRAINT;
use crate::Layer;
use crate::figure::glyph::{Form, Glyph, hatching};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::{Mark, Pen, Text};
use crate::geometry::convex::cell::{Cell, HalfPlane, difference};
use crate::geometry::convex::oracle::whole_range;
use crate::geometry::convex::plane::coefficient;
use crate::layout::canvas::{Canvas, Depth, tagged};
use crate::layout::labels::{Rank, Site};
use crate::vector::{Xy, range, width};

const HATCH: Pen = Pen::line(Ink::Cut, 0.9);
const STRIP: Pen = Pen::solid(Ink::Cut).faded(0.22);

/// A zone reaches this far past a whole value, so that the marks at that value lie clearly in or out.
const MARGIN: f64 = 0.4;

impl Scene<'_> {
    /// What the cuts of the first `count` iterations have removed.
    pub fn removed_by(&self, count: usize) -> Vec<Cell> {
        self.chart.cuts.iter().take(count).flat_map(|cut| cut.removed.iter().cloned()).collect()
    }

    fn zone_label(&self) -> &'static str {
        if self.chart.flat { "forbidden by a cut" } else { "where a cut applies" }
    }

    fn zone_swatch(&self) -> Swatch {
        if self.chart.flat {
            Swatch::Hatched { rising: true, pen: HATCH }
        } else {
            Swatch::Area(STRIP.faded(0.35))
        }
    }

    /// Hatches what the tightening rules out, and draws what it leaves.
    pub fn tightening(&self, canvas: &mut Canvas) {
        let Some([gone, kept]) = &self.chart.tightening else { return };
        let listed = self.list(gone, Layer::Tightening);
        let pieces = &listed.pieces;
        let (hatch, dotted) = (Pen::line(Ink::Rule, 0.8), Pen::line(Ink::Paper, 2.2).dashed(3.0, 2.5));
        let look = if pieces.areas.is_empty() {
            Swatch::Line(CONSTRAINT.line.dashed(2.5, 3.0))
        } else {
            Swatch::Hatched { rising: false, pen: hatch }
        };
        if pieces.is_empty() || !canvas.shows(Layer::Tightening, "ruled out by the tightening", look) {
            return;
        }
        for area in &pieces.areas {
            let pixels: Vec<Xy> = area.corners.iter().map(|&at| self.frame.to_pixel(at)).collect();
            canvas.add(
                Depth::Grid,
                tagged(
                    hatching(&pixels, false, hatch.faded(0.75)),
                    &self.frame,
                    Layer::Tightening,
                    &area.corners,
                ),
            );
        }
        for segment in &pieces.segments {
            let mark = canvas.segment(
                &self.frame,
                Layer::Tightening,
                [0, 1].map(|end| segment.ends[end].at),
                dotted,
            );
            canvas.add(Depth::Rows, mark);
        }
        for spot in &pieces.points {
            let mark = canvas.point(
                &self.frame,
                Layer::Tightening,
                spot.at,
                Glyph::solid(Form::Circle, 2.0, Ink::Paper),
            );
            canvas.add(Depth::Sets, mark);
        }
        let mut left = self.list(kept, Layer::Constraint);
        left.pieces.areas.clear();
        self.set(canvas, &CONSTRAINT, &left, &self.chart.inducible);
        let solid = if canvas.is_hidden(Layer::Constraint) { &[][..] } else { kept };
        self.left_out(canvas, Ink::Dot, &listed, solid, self.mark_scale);
    }

    /// The zone of one iteration's cut. The newest is strong, and has a label.
    pub fn zone(&self, canvas: &mut Canvas, iteration: usize, strong: bool) {
        let cut = self.outcome.iterations.get(iteration).and_then(|record| record.cut.as_ref());
        let Some((cut, cells)) = cut.zip(self.zone_cells(iteration)) else { return };
        if cells.is_empty() || !canvas.shows(Layer::Cut, self.zone_label(), self.zone_swatch()) {
            return;
        }
        let mut largest = (0.0, [[0.0; 2]; 2]);
        for cell in cells.iter().filter(|cell| cell.corners.len() > 1) {
            let corners: Vec<Xy> = cell.corners.iter().map(|corner| self.plane.values(corner.at)).collect();
            let pixels: Vec<Xy> = corners.iter().map(|&at| self.frame.to_pixel(at)).collect();
            let edge = Pen::line(Ink::Cut, 1.6).dashed(4.0, 3.0);
            if let [from, to] = corners[..] {
                let mark = canvas.segment(&self.frame, Layer::Cut, [from, to], edge);
                canvas.add(Depth::Grid, mark);
            } else if self.chart.flat {
                let hatch = hatching(&pixels, true, HATCH.faded(if strong { 0.9 } else { 0.4 }));
                canvas.add(Depth::Grid, tagged(hatch, &self.frame, Layer::Cut, &corners));
            } else {
                canvas.add(Depth::Back, canvas.area(&self.frame, Layer::Cut, &corners, STRIP));
                let sides = range(pixels.iter().map(|pixel| pixel[0]));
                for x in
                    sides.into_iter().filter(|x| self.frame.left + 1.0 < *x && *x < self.frame.right - 1.0)
                {
                    canvas.add(Depth::Grid, Mark::line([[x, self.frame.top], [x, self.frame.bottom]], edge));
                }
            }
            let block = [0, 1].map(|axis| range(pixels.iter().map(|pixel| pixel[axis])));
            if width(block[0]) * width(block[1]) >= largest.0 {
                largest = (width(block[0]) * width(block[1]), block);
            }
        }
        if strong && largest.1 != [[0.0; 2]; 2] {
            let condition = cut
                .text
                .split_once(" ⇒ ")
                .map(|parts| format!("cut {iteration} applies where {}", parts.0.trim_matches(['[', ']'])));
            let in_full = [Some(format!("cut {iteration}: {}", cut.text)), condition].into_iter().flatten();
            let label = |words: String| canvas.text(words, 12.0, Ink::Removed).bold();
            let fits = |text: &Text| self.tips && text.width() <= 0.75 * (self.frame.right - self.frame.left);
            let from_top = largest.1[1][0] - self.frame.top <= self.frame.bottom - largest.1[1][1] + 1.0;
            // A zone full of crosses has no room, but the label names its place and can stand anywhere.
            let room = self.frame.pixel_ranges();
            let sites = [(largest.1, from_top), ([largest.1[0], room[1]], true), (room, true)];
            let texts = in_full.map(label).filter(fits).chain([label(format!("cut {iteration}"))]);
            let choices =
                texts.flat_map(|text| sites.map(|(block, top)| (Site::Inside(block, top), text.clone())));
            canvas.labels.wish_one_of(Rank::Aside, choices.collect());
        }
    }

    /// With two variables, all that the cut forbids. With more, the strip in which its condition holds.
    fn zone_cells(&self, iteration: usize) -> Option<Vec<Cell>> {
        let chart = self.chart;
        let reply = &chart.cuts.get(iteration).filter(|_| chart.leader_across)?.reply;
        let [across, up] =
            [0, 1].map(|axis| self.known.ranges()[axis].map(|value| self.plane.0[axis].place(value)));
        let window = Cell::rectangle(across, up)?;
        let mut strip = range(reply.iter().flat_map(|span| span.range));
        if chart.integer[0] {
            let [first, last] = whole_range(strip);
            strip = if first <= last {
                [first - MARGIN, last + MARGIN]
            } else {
                [f64::INFINITY, f64::NEG_INFINITY]
            };
        }
        let inside: Vec<Cell> = (width(strip) >= 0.0)
            .then(|| window.within(&self.plane.slab(0, strip, [false; 2])))
            .flatten()
            .into_iter()
            .collect();
        if !chart.flat {
            return Some(inside);
        }
        let outside = if self.outcome.method == Method::Original {
            difference(vec![window], &inside)
        } else {
            Vec::new()
        };
        let worse = self.model.follower.sense.sign() * coefficient(&self.model.follower.terms, chart.axes[1]);
        let mut cells = outside;
        for span in reply.iter().filter(|_| worse != 0.0) {
            let margin = if chart.integer[1] { MARGIN * worse.signum() } else { 0.0 };
            let [from, to] =
                [0, 1].map(|end| self.plane.place([span.range[end], self.at(&span.ends[end])[1] + margin]));
            let beyond = match (from[0] < to[0], worse > 0.0) {
                (true, true) => HalfPlane::left_of(from, to),
                (true, false) => HalfPlane::left_of(to, from),
                (false, _) => HalfPlane::behind(from, [0.0, -worse]),
            };
            // The outermost spans stretch over the strip's margin.
            let reach = range(reply.iter().flat_map(|span| span.range));
            let over =
                [0, 1].map(|end| if span.range[end] == reach[end] { strip[end] } else { span.range[end] });
            let [left, right] = self.plane.slab(0, over, [false; 2]);
            cells.extend(inside.iter().filter_map(|cell| cell.within(&[left, right, beyond])));
        }
        Some(cells)
    }
}
