//! Play the leader: the follower's options and its reply at one chosen move.

use inducible_model::Level;

use super::Scene;
use crate::Layer;
use crate::figure::glyph::{Form, Glyph};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::{Mark, Pen};
use crate::geometry::convex::cell::within;
use crate::geometry::convex::oracle::whole_range;
use crate::geometry::parametric::span::Span;
use crate::layout::canvas::{Canvas, Depth, tagged};
use crate::layout::labels::{Rank, Site};
use crate::layout::words::{self, short};
use crate::tolerance::SAME_PLACE;
use crate::tolerance::tidy;
use crate::vector::{Xy, merged, round_step, width};

/// A move within this many pixels of a breakpoint lands on it.
const SNAP: f64 = 4.0;

/// What comes of one move.
pub struct Play {
    pub at: f64,
    /// A best reply, and whether the leader's rows accept it.
    pub reply: Option<(Vec<f64>, bool)>,
    /// The ranges of the variable up that the follower's rows allow.
    options: Vec<Xy>,
    pub verdict: String,
    pub sentence: String,
}

impl Scene<'_> {
    /// `None` if no leader's variable is across, or the move lies outside what is computed.
    pub fn play(&self, wish: f64) -> Option<Play> {
        let chart = self.chart;
        let variable = self.model.variables.get(chart.axes[0]).filter(|_| chart.leader_across)?;
        let at =
            Some(self.snapped(wish)).filter(|at| (chart.extent.x[0]..=chart.extent.x[1]).contains(at))?;
        let tolerance = SAME_PLACE * chart.plane.0[0].unit;
        let on = |spans: &[Span]| {
            spans.iter().find_map(|span| span.point_at(at, tolerance)).map(|point| chart.tidied(&point))
        };
        let vetoes: Vec<Span> = chart.ruled_out.iter().map(|cell| Span::new(cell, chart.axes[0])).collect();
        let (veto, pessimistic) = (on(&vetoes), self.model.is_pessimistic());
        let is_vetoed = veto.is_some();
        let reply = on(&chart.leaders_choice).map(|point| (point, true)).or(veto.map(|point| (point, false)));
        let column = chart.plane.slab(0, [at; 2], [false; 2]);
        let accepted = || {
            within(&chart.inducible, &column)
                .into_iter()
                .find(|cell| self.options_in(cell.range(1)).is_some())
        };
        let is_bottomless =
            pessimistic && chart.endless.is_some() && !within(&chart.tied, &column).is_empty();
        let reply = reply.or_else(|| {
            on(&chart.followers_reply).map(|point| (point, accepted().is_some() || is_bottomless))
        });
        let cells = within(chart.options.as_deref().unwrap_or_default(), &column);
        let options = cells.iter().filter_map(|cell| self.options_in(cell.range(1)));
        let options = merged(options.collect(), if chart.integer[1] { 1.0 } else { 0.0 });

        let can = self.options_in_words(&options);
        let (verdict, story) = match &reply {
            _ if at < variable.lower || at > variable.upper => {
                ("out of bounds".into(), "the leader breaks its own bounds".into())
            }
            None if chart.endless == Some(Level::Follower) && !options.is_empty() => {
                ("no reply is best".into(), format!("{can}It can always do better, so no reply is best"))
            }
            None => (
                "no reply fits".into(),
                "no reply fits the follower's rows, so the leader cannot make this move".into(),
            ),
            Some((_, true)) if is_bottomless => (
                "no end to the leader's loss".into(),
                format!("{can}Among its best replies, one is always still worse for the leader"),
            ),
            Some((point, false)) if is_vetoed => {
                let (reply, broken) = (self.reply(point), words::broken_rows(self.model, &[point]));
                (
                    "ruled out".into(),
                    format!(
                        "{can}It may reply {reply}, which breaks {broken}, so the leader cannot risk this move"
                    ),
                )
            }
            Some((_, true)) if chart.endless.is_some() => (
                "no end to the leader's gain".into(),
                format!("{can}Among its best replies, the leader can always find a better one"),
            ),
            Some((point, true)) => {
                let (reply, value) = (self.reply(point), self.value(point));
                let choice = if reply.is_empty() {
                    format!("The best point is {}", self.pair(point))
                } else if pessimistic {
                    format!("It replies {reply} at worst")
                } else {
                    format!("It replies {reply}")
                };
                (format!("leader gets {value}"), format!("{can}{choice}, and the leader's value is {value}"))
            }
            Some((point, false)) => {
                let (reply, broken) = (self.reply(point), words::broken_rows(self.model, &[point]));
                let choice = if reply.is_empty() {
                    "Every point".to_owned()
                } else {
                    format!("It replies {reply}, which")
                };
                (
                    "rejected".into(),
                    format!("{can}{choice} breaks {broken}, so the leader cannot make this move"),
                )
            }
        };
        let story = story.strip_prefix("It ").map_or(story.clone(), |rest| format!("the follower {rest}"));
        let story = story[..1].to_ascii_lowercase() + &story[1..];
        let sentence = format!("At {} = {} {story}.", variable.name, short(at));
        Some(Play { at, reply, options, verdict, sentence })
    }

    /// A whole value; or else a typed value as it is, and a pointer's value at a breakpoint or a round number.
    fn snapped(&self, wish: f64) -> f64 {
        if self.chart.integer[0] {
            return wish.round() + 0.0;
        }
        let pixel = 1.0 / self.frame.scale()[0];
        let rounded = |step: f64| tidy((wish / step).round() * step, step);
        let fine = 10f64.powi(pixel.log10().floor() as i32 - 2);
        if (rounded(fine) - wish).abs() <= 1e-6 * fine {
            return wish;
        }
        let spans = self.chart.leaders_choice.iter().chain(&self.chart.followers_reply);
        let near = spans.flat_map(|span| span.range).filter(|end| (end - wish).abs() <= SNAP * pixel);
        let nearest = near.min_by(|a, b| (a - wish).abs().total_cmp(&(b - wish).abs()));
        nearest.map_or(rounded(round_step(pixel)), |end| tidy(end, 100.0 * pixel))
    }

    /// The values of the variable up in a range of places.
    fn options_in(&self, places: Xy) -> Option<Xy> {
        let size = width(self.chart.extent.y);
        let values = places.map(|place| tidy(self.chart.plane.0[1].value(place), size));
        Some(if self.chart.integer[1] { whole_range(values) } else { values })
            .filter(|values| width(*values) >= 0.0)
    }

    fn options_in_words(&self, options: &[Xy]) -> String {
        let variable = self.model.variables.get(self.chart.axes[1]);
        let Some(variable) =
            variable.filter(|variable| variable.level == Level::Follower && !options.is_empty())
        else {
            return String::new();
        };
        let edges = self
            .options_in(self.chart.extent.y.map(|edge| self.chart.plane.0[1].place(edge)))
            .unwrap_or_default();
        let phrase = |&[lower, upper]: &Xy| {
            let bounded =
                [lower > edges[0] || lower <= variable.lower, upper < edges[1] || upper >= variable.upper];
            let (name, from, to) = (&variable.name, short(lower), short(upper));
            match bounded {
                _ if lower == upper => format!("{name} = {from}"),
                [true, true] => format!("{name} from {from} to {to}"),
                [true, false] => format!("{name} from {from} up"),
                [false, true] => format!("{name} from {to} down"),
                [false, false] => format!("any {name} in sight"),
            }
        };
        let more = if options.len() > 4 { " and more" } else { "" };
        format!(
            "It can choose {}{more}. ",
            options.iter().take(4).map(phrase).collect::<Vec<_>>().join(" or ")
        )
    }

    /// The line of the move, and a ring with the verdict at the given height.
    pub fn draw_move(&self, canvas: &mut Canvas, play: &Play, height: Option<f64>, label: String) {
        let (frame, window) = (&self.frame, self.frame.window);
        let pen = Pen::line(Ink::Text, 1.2).dashed(5.0, 3.0);
        if !window.holds([play.at, window.y[0]]) || !canvas.shows(Layer::Play, "your move", Swatch::Line(pen))
        {
            return;
        }
        let ends = window.y.map(|y| [play.at, y]);
        let line = canvas.segment(frame, Layer::Play, ends, pen);
        canvas.add(Depth::Rows, line);
        let ink = match play.reply {
            Some((_, true)) => Ink::Text,
            Some((_, false)) => Ink::Rejected,
            None => Ink::Removed,
        };
        let site = match height.map(|y| [play.at, y]).filter(|at| window.holds(*at)) {
            Some(at) => {
                let ring = canvas.point(frame, Layer::Play, at, Glyph::outline(Form::Square, 9.5, ink));
                canvas.add(Depth::Story, ring);
                Site::Near(frame.to_pixel(at), 13.0 * canvas.scale)
            }
            None => Site::Beside(ends.map(|at| frame.to_pixel(at))),
        };
        canvas.labels.wish(Rank::Story, site, canvas.text(label, 13.0, ink).bold());
    }

    /// The move in the region, with the follower's options along its line.
    pub fn draw_play(&self, canvas: &mut Canvas, play: &Play) {
        let frame = &self.frame;
        let reply = play.reply.as_ref().map(|reply| self.reply(&reply.0)).filter(|reply| !reply.is_empty());
        let label = reply.map_or(play.verdict.clone(), |reply| format!("{reply}: {}", play.verdict));
        self.draw_move(canvas, play, play.reply.as_ref().map(|reply| self.at(&reply.0)[1]), label);
        let visible = frame.window.holds([play.at, frame.window.y[0]]) && !canvas.is_hidden(Layer::Play);
        for option in play.options.iter().filter(|_| visible) {
            let shown = [option[0].max(frame.window.y[0]), option[1].min(frame.window.y[1])];
            let pen = Pen::line(Ink::Follower, 17.0).faded(0.22);
            let [first, last] = whole_range(shown);
            let parts: Vec<Xy> = if self.chart.integer[1] && frame.scale()[1] > 12.0 {
                (0..(last - first + 1.0) as u32).map(|step| [first + f64::from(step); 2]).collect()
            } else {
                (width(shown) >= 0.0).then_some(shown).into_iter().collect()
            };
            for part in parts {
                let ends = part.map(|y| [play.at, y]);
                let mark = Mark::line(ends.map(|at| frame.to_pixel(at)), pen.thickened(canvas.scale));
                canvas.add(Depth::Grid, tagged(mark, frame, Layer::Play, &ends));
            }
        }
    }
}
