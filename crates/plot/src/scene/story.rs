//! The points that tell the solve: the master's, the reply, the best so far, the optimum and its rivals.

use inducible_model::Level;
use inducible_solver::{Iteration, Outcome, Status};

use super::Scene;
use crate::figure::glyph::{Form, Glyph, arrow};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::{Mark, Pen, Shape};
use crate::geometry::chart::Kind;
use crate::geometry::convex::plane::activity;
use crate::geometry::landmarks::Route;
use crate::layout::canvas::{Canvas, Depth, tagged};
use crate::layout::labels::{Rank, Site};
use crate::layout::words::{self, short};
use crate::vector::{Xy, advance, distance};
use crate::{Layer, Phase, Step};

/// How a single point is drawn and named.
pub struct Role {
    pub layer: Layer,
    pub legend: &'static str,
    pub glyph: Glyph,
    pub ink: Ink,
}

impl Role {
    const fn outlined(layer: Layer, legend: &'static str, form: Form, radius: f64, ink: Ink) -> Role {
        Role { layer, legend, glyph: Glyph::outline(form, radius, ink), ink }
    }

    const fn star(layer: Layer, legend: &'static str, radius: f64, fill: Ink) -> Role {
        let glyph = Glyph { form: Form::Star, radius, pen: Pen::line(Ink::Text, 1.1).filled(fill) };
        Role { layer, legend, glyph, ink: Ink::Inducible }
    }

    pub fn shown(&self, canvas: &mut Canvas) -> bool {
        canvas.shows(self.layer, self.legend, Swatch::Point(self.glyph))
    }
}

pub const MASTER: Role = Role::outlined(Layer::Master, "master's point", Form::Circle, 12.0, Ink::Text);
pub const OPTIMUM: Role = Role::star(Layer::Optimum, "optimum", 10.0, Ink::Gold);
pub const LIMIT: Role = Role::star(Layer::Limit, "approached, never reached", 12.5, Ink::Paper);
const BEST: Role = Role::star(Layer::Best, "best so far", 10.0, Ink::Gold);
const LOST: Role = Role::outlined(Layer::Lost, "true optimum", Form::Star, 15.0, Ink::Removed);
const IGNORING: Role =
    Role::outlined(Layer::IgnoringFollower, "ignoring the follower", Form::Triangle, 13.0, Ink::Shortcut);
const DROPPING: Role =
    Role::outlined(Layer::DroppingIntegrality, "dropping integrality", Form::Wedge, 13.0, Ink::Shortcut);

/// The answer: its role, its point and its label.
pub fn answer(outcome: &Outcome) -> Option<(&'static Role, &[f64], String)> {
    let value = outcome.objective.map(short)?;
    match outcome.status {
        Status::Optimal => Some((&OPTIMUM, outcome.values.as_ref()?, format!("optimum {value}"))),
        Status::Unattained => Some((&LIMIT, outcome.limit.as_ref()?, format!("{value} is never reached"))),
        _ => Some((&BEST, outcome.values.as_ref()?, format!("best found {value}"))),
    }
}

/// The best point that is known at a step, and its role.
pub fn best_so_far(outcome: &Outcome, step: Step) -> Option<(&'static Role, &[f64])> {
    let known = if step.phase >= Phase::Check { step.iteration } else { step.iteration.checked_sub(1)? };
    let best = outcome.iterations[known].best_point.as_ref()?;
    Some((if Some(best) == outcome.limit.as_ref() { &LIMIT } else { &BEST }, best))
}

/// The follower's reply as it is known in a phase: after the check, the one that the check chose.
pub fn reply_in(record: &Iteration, phase: Phase) -> Option<&[f64]> {
    let checked = record.checked.as_deref().filter(|_| phase >= Phase::Check);
    checked.or(record.reply.as_deref()).filter(|_| phase >= Phase::Follower)
}

impl Scene<'_> {
    pub fn value(&self, point: &[f64]) -> String {
        short(words::worth(self.model, Level::Leader, point))
    }

    pub fn pair(&self, point: &[f64]) -> String {
        words::pair(self.chart.axes(), self.at(point))
    }

    /// The follower's part of a point.
    pub fn reply(&self, point: &[f64]) -> String {
        let mut variables: Vec<usize> = self.model.shown(Level::Follower).collect();
        if variables.len() > 3 && self.chart.kind != Kind::LeadersPlane {
            variables.retain(|variable| self.chart.axes.contains(variable));
        }
        words::assignments(self.model, &variables, point, 3)
    }

    /// Marks a point that is drawn at `at`. One that lies off the slice is faint, and its label says where it is.
    pub fn spotlight(&self, canvas: &mut Canvas, role: &Role, point: &[f64], at: Xy, mut label: String) {
        if !role.shown(canvas) {
            return;
        }
        let off = self.off_slice(point);
        let around_limit = role.layer == Layer::Master && self.outcome.limit.as_deref() == Some(point);
        let mut glyph = role.glyph.scaled(self.mark_scale);
        glyph.radius *= if around_limit { 1.3 } else { 1.0 };
        if !off.is_empty() {
            glyph.pen = glyph.pen.dashed(3.0, 2.5).faded(0.7);
            if !label.is_empty() && self.tips && !canvas.is_narrow() {
                label = format!("{label}, at {}", words::assignments(self.model, &off, point, 1));
            }
            canvas.note("A dashed mark lies off this slice.");
        }
        if !self.frame.window.holds(at) {
            if !label.is_empty() && self.tips {
                let (place, value) = (self.pair(point), self.value(point));
                canvas.note(format!("Outside the window: {} at {place}, worth {value}.", role.legend));
            }
            return;
        }
        let (pixel, radius) = (self.frame.to_pixel(at), glyph.radius * canvas.scale);
        let mark = canvas.point(&self.frame, role.layer, at, glyph);
        canvas.add(Depth::Story, mark);
        if role.layer == Layer::Limit {
            // The star must not hide that the end under it is hollow.
            canvas.add(Depth::Story, Glyph::hollow(Form::Circle, 0.33 * radius, role.ink).at(pixel));
        }
        if self.tips {
            let heading = role.legend[..1].to_ascii_uppercase() + &role.legend[1..];
            canvas.add(
                Depth::Story,
                Mark::target(Shape::Circle(pixel, 8.0), 0.0).hook("data-tip", self.tip(&heading, point)),
            );
        }
        if !label.is_empty() {
            // Green would be lost on the green of the leader's plane.
            let is_lost = self.chart.kind == Kind::LeadersPlane && role.ink == Ink::Inducible;
            let ink = if is_lost { Ink::Text } else { role.ink };
            let text = canvas.text(label, if self.tips { 13.0 } else { 12.0 }, ink);
            let text = if role.glyph.form == Form::Star { text.bold() } else { text };
            canvas.labels.wish(Rank::Story, Site::Near(pixel, radius), text);
        }
    }

    fn feature(&self, canvas: &mut Canvas, role: &Role, point: &[f64], label: String) {
        self.spotlight(canvas, role, point, self.at(point), label);
    }

    /// The points that are worth as much to a level as this one, where they are a line.
    pub fn level_line(&self, canvas: &mut Canvas, level: Level, point: &[f64]) {
        let (layer, label, ink) = match level {
            // Beside the follower's own line, the leader's would only confuse.
            Level::Leader if self.chart.kind == Kind::FollowersPlane => return,
            Level::Leader => (Layer::Level, "same value for the leader", Ink::Muted),
            Level::Follower if self.model.has_several_followers() => return,
            Level::Follower => (Layer::FollowerLevel, "same value for the follower", Ink::Follower),
        };
        let (objective, products) = self.model.typed(level);
        let line =
            self.straight(objective, products).and_then(|terms| self.line(&terms, activity(&terms, point)));
        let line = line.filter(|_| self.tips && self.chart.axes().iter().all(Option::is_some));
        let pen = Pen::line(ink, 1.1).dashed(1.5, 3.5);
        if let Some((line, ends)) = line.and_then(|line| Some((line, self.across_window(line)?)))
            && canvas.shows(layer, label, Swatch::Line(pen))
        {
            let mark = canvas.segment(&self.frame, layer, ends, pen);
            canvas.add(Depth::Rows, mark);
            let site =
                Site::Along(ends.map(|at| self.frame.to_pixel(at)), self.frame.direction(line.gradient));
            let text =
                format!("{}'s value {}", words::level(level), short(words::worth(self.model, level, point)));
            canvas.labels.wish(Rank::Spare, site, canvas.text(text, 11.0, ink));
        }
    }

    pub fn ending(&self, canvas: &mut Canvas) {
        let answer = answer(self.outcome);
        let master = self.outcome.iterations.last().and_then(|last| last.master.as_ref());
        if self.outcome.status == Status::Unbounded {
            if !canvas.is_hidden(Layer::Optimum) {
                canvas.note(words::UNBOUNDED);
            }
        } else if let Some(master) =
            master.filter(|master| self.off_slice(master).is_empty() && self.chart.kind == Kind::Region)
        {
            self.feature(canvas, &MASTER, master, String::new());
        }
        if let Some((role, point, label)) = answer {
            if !canvas.is_hidden(role.layer) {
                self.level_line(canvas, Level::Leader, point);
            }
            // Among tiles, a long label would cover the replies that are written in them.
            let has_room = self.tips && !canvas.is_narrow() && self.whole != [true; 2];
            let with_reply = self.chart.kind == Kind::LeadersPlane && has_room;
            let label = if with_reply { format!("{label}, with {}", self.reply(point)) } else { label };
            // In the follower's plane, the reply's own label says what the leader gets.
            let is_told = self.chart.kind == Kind::FollowersPlane
                && role.layer == Layer::Optimum
                && self.off_slice(point).is_empty();
            self.feature(canvas, role, point, if is_told { String::new() } else { label });
        }
    }

    pub fn step(&self, canvas: &mut Canvas, Step { iteration, phase }: Step) {
        let Some(record) = self.outcome.iterations.get(iteration) else { return };
        if let Some(master) = &record.master {
            self.level_line(canvas, Level::Leader, master);
            let label = if self.tips { format!("master {}", self.pair(master)) } else { self.pair(master) };
            self.feature(canvas, &MASTER, master, label);
            if matches!(phase, Phase::Follower | Phase::Check) {
                self.followers_turn(canvas, record, master, phase);
            }
        } else if self.tips {
            canvas.note("The master has no point left.");
        }
        if let Some((role, best)) = best_so_far(self.outcome, Step { iteration, phase }) {
            let label = if self.tips { format!("best so far {}", self.value(best)) } else { String::new() };
            self.feature(canvas, role, best, label);
        }
    }

    /// An arrow from the master's point to the reply, and after the check, the verdict on the reply.
    fn followers_turn(&self, canvas: &mut Canvas, record: &Iteration, master: &[f64], phase: Phase) {
        let Some(reply) = reply_in(record, phase) else { return };
        let ends = [self.at(master), self.at(reply)];
        let Some(visible) = crate::vector::clip_segment(ends, self.frame.window.ranges()) else { return };
        let [from, to] = visible.map(|at| self.frame.to_pixel(at));
        let size = canvas.scale * self.mark_scale;
        let ring = MASTER.glyph.radius * size;
        let apart = distance(from, to) > ring + 14.0 * size;
        let shaft = [advance(from, to, ring + 1.0), advance(to, from, 8.0 * size)];
        let circle = Glyph::outline(Form::Circle, 7.5 * size, Ink::Follower);
        let look = if apart { Swatch::Arrow(Ink::Follower) } else { Swatch::Point(circle) };
        if !canvas.shows(Layer::Reply, "follower's reply", look) {
            return;
        }
        let mark = if apart {
            canvas.labels.avoid_line(shaft, 4.0);
            arrow(shaft[0], shaft[1], 2.2 * size, Ink::Follower)
        } else {
            circle.at(to)
        };
        canvas.add(Depth::Story, tagged(mark, &self.frame, Layer::Reply, &ends[1..]));
        if !self.tips {
            return;
        }
        let [proposed, chosen] =
            [record.probe.as_deref().unwrap_or(master), reply].map(|point| self.model.follower.value(point));
        let say = |one, several| words::by_number(self.model, one, several);
        let is_elsewhere = apart || self.reply(reply) != self.reply(master);
        let label = if record.probe.is_some() && !is_elsewhere {
            // The follower was asked beside the master's point, which says nothing of the point itself.
            format!("nearby, {} {}", say("follower replies", "followers reply"), self.reply(reply))
        } else if (proposed - chosen).abs() > 1e-9 * chosen.abs().max(proposed.abs()) {
            format!("{} {}", say("follower prefers", "followers prefer"), self.reply(reply))
        } else if self.model.is_pessimistic() && self.reply(reply) != self.reply(master) {
            format!("{} {} as much", say("follower likes", "followers like"), self.reply(reply))
        } else {
            format!("{} can do no better", say("follower", "followers"))
        };
        let site = if apart { Site::Beside(shaft) } else { Site::Near(to, ring) };
        let verdict = match record.accepted.filter(|_| phase == Phase::Check) {
            Some(false) => Some(canvas.text("breaks a leader's row", 13.0, Ink::Rejected)),
            Some(true) if record.best_point.as_deref() != Some(reply) => {
                Some(canvas.text(format!("accepted, worth {}", self.value(reply)), 13.0, Ink::Inducible))
            }
            _ => None,
        };
        // A phone has room for the news of this step only.
        if phase == Phase::Follower || !canvas.is_narrow() {
            canvas.labels.wish(Rank::Story, site, canvas.text(label, 13.0, Ink::Follower));
        }
        if let Some(verdict) = verdict {
            canvas.labels.wish(Rank::Story, Site::Near(to, 8.0 * size), verdict.bold());
        }
    }

    /// Where the shortcuts land, and the optimum that the original method misses.
    pub fn landmarks(&self, canvas: &mut Canvas) {
        for landmark in &self.chart.landmarks {
            let role = match landmark.route {
                Route::IgnoringTheFollower => &IGNORING,
                Route::DroppingIntegrality => &DROPPING,
                Route::Projection => &LOST,
            };
            let Some(point) = &landmark.point else {
                if landmark.route != Route::Projection {
                    canvas.note(format!("After {}, the status is {}.", role.legend, landmark.status.name()));
                }
                continue;
            };
            let value = self.model.leader.value(point);
            if landmark.route != Route::Projection {
                let name = if canvas.is_narrow() { String::new() } else { format!("{}: ", role.legend) };
                let label = if self.tips { name + &self.value(point) } else { String::new() };
                self.feature(canvas, role, point, label);
            } else if self
                .outcome
                .objective
                .is_none_or(|found| (found - value).abs() > 1e-6 * (found.abs() + value.abs()))
            {
                let what = if landmark.status == Status::Optimal { "optimum" } else { "limit" };
                let label =
                    if self.tips { format!("true {what} {}", self.value(point)) } else { String::new() };
                self.feature(canvas, role, point, label);
            }
        }
        let path =
            self.relaxed().list(&self.chart.relaxed_inducible, Layer::DroppingIntegrality).pieces.segments;
        let pen = Pen::line(Ink::Shortcut, 3.0).dashed(2.0, 3.0);
        for segment in &path {
            if !canvas.shows(DROPPING.layer, DROPPING.legend, Swatch::Line(pen)) {
                break;
            }
            let mark = canvas.segment(
                &self.frame,
                Layer::DroppingIntegrality,
                [0, 1].map(|end| segment.ends[end].at),
                pen,
            );
            canvas.add(Depth::Rows, mark);
            canvas.note("The thick dotted path is the inducible region without integrality. The replies change, so it gives no bound.");
        }
    }
}
