//! The region view.

use inducible_model::Model;
use inducible_solver::{Method, Outcome};

use crate::figure::legend::Swatch;
use crate::geometry::pieces::{End, Pieces};
use crate::layout::canvas::{Canvas, Depth};
use crate::layout::{axes, words};
use crate::scene::Scene;
use crate::scene::compass;
use crate::scene::sets::{CONSTRAINT, INDUCIBLE, Look, REJECTED, REMOVED, TINT};
use crate::{Figure, Geometry, Layer, Phase, Step, Window};

/// More layers of hatching than this would hide what is under them.
const MOST_ZONES: usize = 6;

pub fn region(
    mut canvas: Canvas,
    model: &Model,
    outcome: &Outcome,
    geometry: &Geometry,
    window: Window,
) -> Figure {
    let looks = geometry.axis_looks(model);
    let [right, top] = compass::margins(&canvas);
    let frame = axes::fit(&canvas, [[2.0, canvas.width - right], [top, canvas.height - 2.0]], window, &looks);
    axes::draw(&mut canvas, &frame, &looks, true);
    axes::title_up(&mut canvas, &frame, 2.0, &looks[1].title);
    geometry.caption(&mut canvas, model, true);

    let scene = Scene::new(model, outcome, geometry, frame);
    let step = canvas.options.step;
    let play = canvas.options.play.and_then(|wish| scene.play(wish));
    if let Some(play) = &play {
        scene.draw_play(&mut canvas, play);
    }
    let inducible = scene.draw(&mut canvas, step);
    scene.compasses(&mut canvas);
    canvas.place_labels(&frame);
    let description = scene.describe(&canvas, &inducible, step);
    let (played, play) = play.map(|play| (play.at, play.sentence)).unzip();
    Figure { frame: Some(frame), play, played, ..canvas.finish(model, description) }
}

/// How many iterations have added their cut by a step.
pub fn cuts_by(step: Option<Step>, outcome: &Outcome) -> usize {
    step.map_or(outcome.iterations.len(), |step| step.iteration + usize::from(step.phase == Phase::Cut))
}

impl Scene<'_> {
    /// Everything inside the frame at a step, or at the end. Returns the inducible region as drawn.
    pub fn draw(&self, canvas: &mut Canvas, step: Option<Step>) -> Pieces {
        let geometry = self.geometry;
        let constraint = self.list(&geometry.constraint, Layer::Constraint);
        if constraint.pieces.areas.is_empty() && !canvas.is_hidden(Layer::Constraint) {
            let relaxed = Scene { whole: [false; 2], labelled: Vec::new(), ..*self };
            for area in relaxed.list(&geometry.relaxation, Layer::Relaxation).pieces.areas {
                if canvas.shows(Layer::Relaxation, "region without integrality", Swatch::Area(TINT)) {
                    let tint = canvas.area(&self.frame, Layer::Relaxation, &area.corners, CONSTRAINT.area);
                    canvas.add(Depth::Fill, tint);
                }
            }
        }
        self.variable_bounds(canvas);
        self.rows(canvas);

        let cuts = cuts_by(step, self.outcome);
        let removed = self.removed_by(cuts);
        let shown = |layer: Layer, cells| if canvas.is_hidden(layer) { &[][..] } else { cells };
        let inducible = shown(Layer::Inducible, &geometry.inducible[..]);
        let covered = [inducible, shown(Layer::Removed, &removed)].concat();
        self.set(canvas, &CONSTRAINT, &constraint, &covered);
        if step.is_some() {
            self.tightening(canvas);
        }
        let with_cut = |iteration: &usize| self.outcome.iterations[*iteration].cut.is_some();
        let newest = (0..cuts).rev().find(with_cut).filter(|_| step.is_some());
        for older in (0..cuts.min(MOST_ZONES)).filter(|&older| geometry.flat && Some(older) != newest) {
            self.zone(canvas, older, false);
        }
        newest.into_iter().for_each(|newest| self.zone(canvas, newest, true));
        self.set(canvas, &REJECTED, &self.list(&geometry.rejected, Layer::Rejected), inducible);
        let listed = self.list(&geometry.inducible, Layer::Inducible);
        self.set(canvas, &INDUCIBLE, &listed, &[]);
        // The original method cuts off inducible points too, and their crosses must show.
        let depth = if self.outcome.method == Method::Original { Depth::Story } else { REMOVED.depth };
        self.set(canvas, &Look { depth, ..REMOVED }, &self.list(&removed, Layer::Removed), inducible);
        match step {
            Some(step) => self.step(canvas, step),
            None => self.ending(canvas),
        }
        self.landmarks(canvas);
        listed.pieces
    }

    /// Says nothing of a hidden layer, so that an exercise does not give its answer away.
    pub fn describe(&self, canvas: &Canvas, inducible: &Pieces, step: Option<Step>) -> String {
        let geometry = self.geometry;
        let [across, up] = geometry.axis_looks(self.model).map(|look| look.title);
        let mut sentences = vec![format!("Across: {across}. Up: {up}.")];
        let shown = |layer: Layer| !canvas.is_hidden(layer);
        if shown(Layer::Inducible) {
            sentences.push(format!("The inducible region {}.", self.in_words(inducible)));
        } else if shown(Layer::Constraint) {
            let constraint = self.list(&geometry.constraint, Layer::Constraint).pieces;
            sentences.push(format!("The constraint region {}.", self.in_words(&constraint)));
        }
        let rejected = self.list(&geometry.rejected, Layer::Rejected).pieces;
        if !rejected.is_empty() && shown(Layer::Rejected) {
            sentences.push(format!(
                "The set of best replies that a leader's row rejects {}.",
                self.in_words(&rejected)
            ));
        }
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
        } else if let Some((_, point, label)) = self.answer().filter(|answer| shown(answer.0.layer)) {
            sentences.push(format!("At {}: {label}.", self.pair(point)));
        }
        sentences.join(" ")
    }

    /// Such as "is 2 points: (1, 2) and (2, 2)".
    pub fn in_words(&self, pieces: &Pieces) -> String {
        const MOST: usize = 10;
        let pair = |at| words::pair(self.geometry.axes(), [0, 1].map(|axis| self.tidy_on(axis, at)));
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
        words::tidy(at[axis], crate::vector::width(self.frame.window.ranges()[axis]))
    }
}
