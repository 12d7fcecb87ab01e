//! Which layers a plot has at a step, and in what order.

use inducible_solver::Method;

use super::Scene;
use super::sets::{CONSTRAINT, INDUCIBLE, Look, REJECTED, REMOVED, TIED, TINT};
use crate::figure::legend::Swatch;
use crate::geometry::chart::Kind;
use crate::geometry::convex::pieces::Pieces;
use crate::layout::canvas::{Canvas, Depth};
use crate::layout::words;
use crate::options::cuts_by;
use crate::{Layer, Step};

/// More layers of hatching than this would hide what is under them.
const MOST_ZONES: usize = 6;

impl Scene<'_> {
    /// Everything inside the frame at a step, or at the end. Returns the inducible region as drawn.
    pub fn draw(&self, canvas: &mut Canvas, step: Option<Step>) -> Pieces {
        self.variable_bounds(canvas);
        self.rows(canvas);
        let inducible = match self.chart.kind {
            Kind::LeadersPlane => self.leaders_plane(canvas, step),
            Kind::Region | Kind::FollowersPlane => self.region(canvas, step),
        };
        match step {
            Some(step) => self.step(canvas, step),
            None => self.ending(canvas),
        }
        self.landmarks(canvas);
        inducible
    }

    fn region(&self, canvas: &mut Canvas, step: Option<Step>) -> Pieces {
        let chart = self.chart;
        let [plain, best] = match chart.kind {
            Kind::FollowersPlane => [
                Look { label: "follower's options", ..CONSTRAINT },
                Look { label: "best reply", ..INDUCIBLE },
            ],
            _ if self.model.is_pessimistic() => {
                [CONSTRAINT, Look { label: words::WORST_REPLIES, ..INDUCIBLE }]
            }
            _ => [CONSTRAINT, INDUCIBLE],
        };
        if chart.kind == Kind::FollowersPlane {
            self.other_options(canvas);
            self.trail(canvas);
        }
        let constraint = self.list(&chart.constraint, Layer::Constraint);
        if constraint.pieces.areas.is_empty() && !canvas.is_hidden(Layer::Constraint) {
            for area in self.relaxed().list(&chart.relaxation, Layer::Relaxation).pieces.areas {
                if canvas.shows(Layer::Relaxation, "region without integrality", Swatch::Area(TINT)) {
                    let tint = canvas.area(&self.frame, Layer::Relaxation, &area.corners, CONSTRAINT.area);
                    canvas.add(Depth::Fill, tint);
                }
            }
        }

        // At one move the last cut removes all but the reply, which would bury the follower's plane in crosses.
        let cuts = if chart.kind == Kind::FollowersPlane && step.is_none() {
            0
        } else {
            cuts_by(step, self.outcome)
        };
        let removed = self.removed_by(cuts);
        let shown = |layer: Layer, cells| if canvas.is_hidden(layer) { &[][..] } else { cells };
        let inducible = shown(Layer::Inducible, &chart.inducible[..]);
        let covered = [inducible, shown(Layer::Removed, &removed), shown(Layer::Tied, &chart.tied)].concat();
        self.set(canvas, &plain, &constraint, &covered);
        if step.is_some() {
            self.tightening(canvas);
        }
        let with_cut = |iteration: &usize| self.outcome.iterations[*iteration].cut.is_some();
        let newest = (0..cuts).rev().find(with_cut).filter(|_| step.is_some());
        for older in (0..cuts.min(MOST_ZONES)).filter(|&older| chart.flat && Some(older) != newest) {
            self.zone(canvas, older, false);
        }
        newest.into_iter().for_each(|newest| self.zone(canvas, newest, true));
        self.ruled_out(canvas);
        self.set(canvas, &TIED, &self.list(&chart.tied, Layer::Tied), &[]);
        let best_replies =
            [inducible, if canvas.is_hidden(Layer::Tied) { &[] } else { &chart.tied }].concat();
        self.set(canvas, &REJECTED, &self.list(&chart.rejected, Layer::Rejected), &best_replies);
        let listed = self.list(&chart.inducible, Layer::Inducible);
        self.set(canvas, &best, &listed, &[]);
        // The original method cuts off inducible points too, and their crosses must show.
        let depth = if self.outcome.method == Method::Original { Depth::Story } else { REMOVED.depth };
        self.set(canvas, &Look { depth, ..REMOVED }, &self.list(&removed, Layer::Removed), inducible);
        listed.pieces
    }
}
