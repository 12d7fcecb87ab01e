//! A plot in words, for those who cannot see it.

use super::Scene;
use super::story::answer;
use crate::geometry::chart::Kind;
use crate::geometry::convex::pieces::{End, Pieces};
use crate::layout::canvas::Canvas;
use crate::layout::words;
use crate::options::cuts_by;
use crate::tolerance::tidy;
use crate::{Layer, Phase, Step};

impl Scene<'_> {
    /// Says nothing of a hidden layer, so that an exercise does not give its answer away.
    pub fn describe(&self, canvas: &Canvas, inducible: &Pieces, step: Option<Step>) -> String {
        let chart = self.chart;
        let [across, up] = chart.axis_looks(self.model).map(|look| look.title);
        let mut sentences = vec![format!("Across: {across}. Up: {up}.")];
        let shown = |layer: Layer| !canvas.is_hidden(layer);
        if shown(Layer::Inducible) {
            let name = match chart.kind {
                Kind::Region => "inducible region",
                Kind::FollowersPlane => "set of best replies to the held move",
                Kind::LeadersPlane => "set of moves with an accepted reply",
            };
            sentences.push(format!("The {name} {}.", self.in_words(inducible)));
            sentences.extend(self.territories_in_words());
        } else if shown(Layer::Constraint) {
            let constraint = self.list(&chart.constraint, Layer::Constraint).pieces;
            sentences.push(format!("The constraint region {}.", self.in_words(&constraint)));
        }
        let rejected = self.list(&chart.rejected, Layer::Rejected).pieces;
        if !rejected.is_empty() && shown(Layer::Rejected) {
            sentences.push(format!(
                "The set of best replies that a leader's row rejects {}.",
                self.in_words(&rejected)
            ));
        }
        sentences.extend(self.ruled_out_in_words().filter(|_| shown(Layer::RuledOut)));
        let cuts = self
            .outcome
            .iterations
            .iter()
            .take(cuts_by(step, self.outcome))
            .filter_map(|record| record.cut.as_ref());
        let cuts: Vec<String> = cuts.filter(|_| shown(Layer::Cut)).map(|cut| cut.text.clone()).collect();
        sentences.extend((!cuts.is_empty()).then(|| format!("Cuts: {}.", words::list(&cuts, 3))));
        if let Some(Step { iteration, phase }) = step {
            let record = &self.outcome.iterations[iteration];
            let master = record.master.as_ref().map_or("the master has no point".to_owned(), |point| {
                format!("the master's point is {}, worth {}", self.pair(point), self.value(point))
            });
            sentences.extend(shown(Layer::Master).then(|| format!("In iteration {iteration} {master}.")));
            let reply = record.reply.as_ref().filter(|_| phase >= Phase::Follower && shown(Layer::Reply));
            sentences.extend(reply.map(|reply| format!("The follower replies {}.", self.reply(reply))));
        } else if let Some((_, point, label)) = answer(self.outcome).filter(|answer| shown(answer.0.layer)) {
            sentences.push(format!("At {}: {label}.", self.pair(point)));
        }
        sentences.join(" ")
    }

    /// Such as "is 2 points: (1, 2) and (2, 2)".
    pub fn in_words(&self, pieces: &Pieces) -> String {
        const MOST: usize = 10;
        let pair = |at| words::pair(self.chart.axes(), [0, 1].map(|axis| self.tidy_on(axis, at)));
        let mut parts = Vec::new();
        let mut part = |count: usize, noun: &str, items: &mut dyn Iterator<Item = String>| {
            let mut items: Vec<String> = items.take(MOST + 1).collect();
            items.resize(count, String::new());
            parts.extend(
                (count > 0).then(|| format!("{}: {}", words::count(count, noun), words::list(&items, MOST))),
            );
        };
        part(pieces.points.len(), "point", &mut pieces.points.iter().map(|spot| pair(spot.at)));
        let mut segments = pieces.segments.iter().map(|segment| {
            let [from, to] = [0, 1].map(|end| {
                let remark = match segment.kinds[end] {
                    End::Open => " (left out)",
                    End::Continues => " and beyond",
                    End::Closed | End::Joined => "",
                };
                pair(segment.ends[end].at) + remark
            });
            format!("from {from} to {to}")
        });
        part(pieces.segments.len(), "segment", &mut segments);
        let corners =
            |corners: &[[f64; 2]]| words::list(&corners.iter().map(|&at| pair(at)).collect::<Vec<_>>(), MOST);
        part(
            pieces.areas.len(),
            "area",
            &mut pieces.areas.iter().map(|area| format!("with corners {}", corners(&area.corners))),
        );
        if parts.is_empty() { "is empty here".to_owned() } else { format!("is {}", parts.join("; and ")) }
    }

    fn tidy_on(&self, axis: usize, at: [f64; 2]) -> f64 {
        tidy(at[axis], crate::vector::width(self.frame.window.ranges()[axis]))
    }
}
