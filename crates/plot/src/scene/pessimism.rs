//! The moves that the pessimistic reading takes from the leader.

use super::Scene;
use crate::Layer;
use crate::figure::glyph::hatching;
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::Pen;
use crate::geometry::chart::Kind;
use crate::geometry::convex::cell::Cell;
use crate::geometry::convex::oracle::whole_range;
use crate::layout::canvas::{Canvas, Depth, tagged};
use crate::layout::labels::{Rank, Site};
use crate::layout::words::{self, short};
use crate::tolerance::{INTEGRALITY, NUDGE};
use crate::vector::{Xy, merged, width};

pub const HATCH: Pen = Pen::line(Ink::Rejected, 0.9).faded(0.45);
pub const LABEL: &str = "moves that one bad reply rules out";

impl Scene<'_> {
    /// The ranges across that the cells lie over. Whole values get half a unit on each side.
    pub fn bands(&self, cells: &[Cell]) -> Vec<Xy> {
        let bands = cells.iter().filter_map(|cell| {
            let mut moves = cell.range(0).map(|place| self.plane.0[0].value(place));
            if self.whole[0] {
                let open =
                    cell.ends().map(|end| if cell.contains(end.at) { 0.0 } else { 10.0 * INTEGRALITY });
                let [first, last] = Some(whole_range([moves[0] + open[0], moves[1] - open[1]]))
                    .filter(|ends| width(*ends) >= 0.0)?;
                moves = [first - 0.5, last + 0.5];
            }
            let [left, right] = self.frame.window.x;
            Some([moves[0].max(left), moves[1].min(right)]).filter(|band| width(*band) >= 0.0)
        });
        merged(bands.collect(), NUDGE * width(self.frame.window.x))
    }

    /// Hatches the moves that are ruled out, from the bottom of the frame to its top.
    pub fn ruled_out(&self, canvas: &mut Canvas) {
        let bands = self.bands(if self.chart.leader_across { &self.chart.ruled_out } else { &[] });
        if bands.is_empty()
            || !canvas.shows(Layer::RuledOut, LABEL, Swatch::Hatched { rising: false, pen: HATCH })
        {
            return;
        }
        let [bottom, top] = self.frame.window.y;
        for [left, right] in bands {
            let corners = [[left, bottom], [right, bottom], [right, top], [left, top]];
            let pixels = corners.map(|at| self.frame.to_pixel(at));
            let mark = match left < right {
                true => tagged(hatching(&pixels, false, HATCH), &self.frame, Layer::RuledOut, &corners),
                false => canvas.segment(
                    &self.frame,
                    Layer::RuledOut,
                    [corners[0], corners[3]],
                    HATCH.thickened(2.0),
                ),
            };
            canvas.add(Depth::Grid, mark);
            let block = [[pixels[0][0], pixels[1][0]], [self.frame.top, self.frame.bottom]];
            let texts = ["one bad reply rules these out", "ruled out"]
                .map(|words| canvas.text(words, 12.0, Ink::Rejected));
            let fitting = texts.into_iter().filter(|text| self.tips && text.width() < width(block[0]));
            canvas
                .labels
                .wish_one_of(Rank::Aside, fitting.map(|text| (Site::Inside(block, true), text)).collect());
        }
    }

    pub fn ruled_out_in_words(&self) -> Option<String> {
        let cells = Some(&self.chart.ruled_out).filter(|cells| !cells.is_empty())?;
        if self.chart.kind == Kind::LeadersPlane {
            let moves = self.list(cells, Layer::RuledOut).pieces;
            return Some(format!("The set of {LABEL} {}.", self.in_words(&moves)));
        }
        let range = |band: Xy| match if self.whole[0] { whole_range(band) } else { band } {
            [left, right] if left == right => format!("at {}", short(left)),
            [left, right] => format!("from {} to {}", short(left), short(right)),
        };
        let ranges: Vec<String> = self.bands(cells).into_iter().map(range).collect();
        (self.chart.leader_across && !ranges.is_empty())
            .then(|| format!("One bad reply rules out the moves {}.", words::list(&ranges, 6)))
    }
}
