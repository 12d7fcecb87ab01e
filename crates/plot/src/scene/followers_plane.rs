//! What the follower's plane adds to the region: all of the follower's options, its objective, and its other replies.

use inducible_model::Level;
use inducible_solver::Status;

use super::Scene;
use super::sets::{CONSTRAINT, Look};
use crate::figure::glyph::{Form, Glyph};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::Pen;
use crate::geometry::convex::cell::difference;
use crate::geometry::convex::oracle::whole_range;
use crate::layout::canvas::{Canvas, Depth};
use crate::layout::labels::{Rank, Site};
use crate::layout::words::{self, short};
use crate::tolerance::{INTEGRALITY, NUDGE};
use crate::vector::{Xy, clip_segment, distance, range, width};
use crate::{Layer, Step};

const OPTIONS: Look = Look {
    layer: Layer::Options,
    label: "options that break a leader's row",
    heading: "Open to the follower, but breaks a leader's row",
    point: Glyph::solid(Form::Circle, 2.4, Ink::Rule),
    line: Pen::line(Ink::Rule, 1.3),
    area: Pen::solid(Ink::Rule).faded(0.16),
    ..CONSTRAINT
};

/// The replies to more whole moves than this are drawn as a path.
const MOST_MOVES: f64 = 60.0;

impl Scene<'_> {
    pub fn other_options(&self, canvas: &mut Canvas) {
        let chart = self.chart;
        let others = difference(chart.options.clone().unwrap_or_default(), &chart.constraint);
        let listed = self.list(&others, Layer::Options);
        self.set(canvas, &OPTIONS, &listed, &chart.rejected);
    }

    /// Where the reply goes as the leader's one variable changes.
    pub fn trail(&self, canvas: &mut Canvas) {
        let Some(leader) = self.chart.held.first().filter(|_| !canvas.is_hidden(Layer::Inducible)) else {
            return;
        };
        let (pen, dot) =
            (Pen::line(Ink::Inducible, 1.6).faded(0.6), Glyph::outline(Form::Square, 4.6, Ink::Shade5));
        let label = "replies to other moves";
        // Each place, with the moves that lead there.
        let mut stops: Vec<(Xy, Vec<Xy>)> = Vec::new();
        let mut stop = |point: &[f64], moves: Xy| {
            let at = self.at(&self.chart.tidied(point));
            match stops
                .iter_mut()
                .find(|stop| distance(self.frame.to_pixel(stop.0), self.frame.to_pixel(at)) < 1.0)
            {
                Some(known) => known.1.push(moves),
                None => stops.push((at, vec![moves])),
            }
        };
        for span in &self.chart.trail {
            let moves = [span.range[0].max(leader.lower), span.range[1].min(leader.upper)];
            let [first, last] = whole_range(moves);
            if leader.integer && leader.upper - leader.lower <= MOST_MOVES {
                for value in (0..(last - first + 1.0) as u32).map(|step| first + f64::from(step)) {
                    span.point_at(value, INTEGRALITY).iter().for_each(|point| stop(point, [value; 2]));
                }
                continue;
            }
            let ends = [0, 1].map(|end| self.at(&span.ends[end]));
            if distance(self.frame.to_pixel(ends[0]), self.frame.to_pixel(ends[1])) < 1.0 {
                stop(&span.ends[0], span.range);
            } else if let Some(visible) = clip_segment(ends, self.frame.window.ranges())
                && canvas.shows(Layer::Trail, label, Swatch::Line(pen))
            {
                let mark = canvas.segment(&self.frame, Layer::Trail, visible, pen);
                canvas.add(Depth::Rows, mark);
                (0..2)
                    .filter(|&end| !span.open[end])
                    .for_each(|end| stop(&span.ends[end], [span.range[end]; 2]));
            }
        }
        let name = &self.model.variables[leader.variable].name;
        for (at, moves) in stops.into_iter().filter(|stop| self.frame.window.holds(stop.0)) {
            if !canvas.shows(Layer::Trail, label, Swatch::Point(dot)) {
                return;
            }
            let mark = canvas.point(&self.frame, Layer::Trail, at, dot.scaled(self.mark_scale));
            canvas.add(Depth::Sets, mark);
            let gap = if leader.integer { 1.0 } else { NUDGE * (leader.upper - leader.lower) };
            let moves = crate::vector::merged(moves, gap);
            let is_held = moves.iter().any(|ends| (ends[0]..=ends[1]).contains(&leader.value));
            let values = |ends: &Xy| {
                if width(range(*ends)) > 0.5 * gap { ends.map(short).join(" to ") } else { short(ends[0]) }
            };
            if self.tips && !is_held && !canvas.is_narrow() {
                let text = format!("{name} = {}", moves.iter().map(values).collect::<Vec<_>>().join(", "));
                canvas.labels.wish(
                    Rank::Spare,
                    Site::Near(self.frame.to_pixel(at), 6.0 * canvas.scale),
                    canvas.text(text, 11.0, Ink::Inducible),
                );
            }
        }
    }

    /// Draws the follower's level line through its reply to the held move, and tells what comes of that move.
    pub fn held_reply(&self, canvas: &mut Canvas, step: Option<Step>) -> Option<String> {
        let chart = self.chart;
        if canvas.is_hidden(Layer::Inducible) || chart.endless.is_some() {
            return None;
        }
        let held = words::held(self.model, &chart.held);
        let bad = chart.ruled_out.first().map(|cell| &cell.corners[0].point);
        let accepted = chart.leaders_choice.first().map(|span| &span.ends[0]);
        let Some(point) = accepted.or(bad).or(chart.followers_reply.first().map(|span| &span.ends[0])) else {
            return Some(format!(
                "At {held} no reply fits the follower's rows, so the leader cannot make this move."
            ));
        };
        let point = chart.tidied(point);
        self.level_line(canvas, Level::Follower, &point);
        let (reply, value) = (self.reply(&point), self.value(&point));
        let is_optimum = self.outcome.status == Status::Optimal
            && self.outcome.objective.map(short).as_ref() == Some(&value);
        let [who, replies] = [("follower", "followers"), ("replies", "reply")]
            .map(|(one, several)| words::by_number(self.model, one, several));
        let (verdict, ink, story) = if accepted.is_some() {
            let verdict =
                if is_optimum && !canvas.is_hidden(Layer::Optimum) { "optimum" } else { "leader gets" };
            (
                format!("{verdict} {value}"),
                Ink::Inducible,
                format!("{replies} {reply}, and the leader's value is {value}"),
            )
        } else {
            let (verb, broken) = (
                if bad.is_some() { "may reply" } else { replies },
                words::broken_rows(self.model, &[&point]),
            );
            ("rejected".to_owned(), Ink::Rejected, format!("{verb} {reply}, which breaks {broken}"))
        };
        if step.is_none() && self.frame.window.holds(self.at(&point)) {
            let text = canvas.text(format!("reply {}: {verdict}", self.pair(&point)), 13.0, ink).bold();
            canvas.labels.wish(
                Rank::Story,
                Site::Near(self.frame.to_pixel(self.at(&point)), 11.0 * canvas.scale),
                text,
            );
        }
        Some(format!("At {held} the {who} {story}."))
    }
}
