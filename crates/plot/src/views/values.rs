//! The follower's best value, and the leader's value after it, against the leader's move.

use inducible_model::{Level, Sense};
use inducible_solver::Outcome;

use crate::figure::glyph::{Form, Glyph};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::{Mark, Pen};
use crate::geometry::chart::Chart;
use crate::geometry::convex::cell::{Cell, HalfPlane, difference, without};
use crate::geometry::convex::oracle::whole_range;
use crate::geometry::convex::pieces::Pieces;
use crate::geometry::convex::plane::{Axis, Plane};
use crate::geometry::parametric::span::Span;
use crate::layout::axes::{self, AxisLook};
use crate::layout::canvas::{Canvas, Depth};
use crate::layout::labels::{Rank, Site};
use crate::layout::words::{self, short};
use crate::options::cuts_by;
use crate::scene::Scene;
use crate::scene::play::Play;
use crate::scene::sets::{INDUCIBLE, Look, REJECTED, TIED};
use crate::scene::story::{MASTER, answer};
use crate::subject::Subject;
use crate::vector::{Xy, clip_segment, range, width};
use crate::{Figure, Frame, Layer, Undrawable, Window};

const FOLLOWER: Look = Look {
    layer: Layer::FollowerValue,
    label: "follower's best value",
    heading: "A best reply",
    ink: Ink::Follower,
    point: Glyph::solid(Form::Circle, 4.6, Ink::Follower),
    line: Pen::line(Ink::Follower, 3.0),
    ..INDUCIBLE
};

const LEADER: Look = Look {
    layer: Layer::LeaderValue,
    label: "leader's value",
    line: Pen::line(Ink::Inducible, 3.0),
    ..INDUCIBLE
};

pub fn values(
    mut canvas: Canvas,
    model: Subject,
    outcome: &Outcome,
    chart: &Chart,
    across: Xy,
) -> Result<Figure, Undrawable> {
    if !chart.leader_across || chart.axes()[0].is_none() {
        return Err(Undrawable::new("Value functions need one of the leader's variables across."));
    }
    let has_follower = model.shown(Level::Follower).next().is_some();
    let levels = if has_follower { &[Level::Follower, Level::Leader][..] } else { &[Level::Leader] };
    let [x_look, _] = chart.axis_looks(model);
    chart.caption(&mut canvas, model, false);

    let foot = 42.0 * canvas.scale;
    let height = (canvas.height - foot + 6.0) / levels.len() as f64;
    let looks = [x_look, AxisLook::titled("value")];
    let mut frames: Vec<Frame> = Vec::new();
    for (place, &level) in levels.iter().enumerate() {
        let window = Window { x: across, y: value_range(model, outcome, chart, level, across, &canvas) };
        let top = 8.0 + height * place as f64;
        frames.push(axes::fit(
            &canvas,
            [[2.0, canvas.width - 8.0], [top, top + height - 16.0 + foot]],
            window,
            &looks,
        ));
    }
    let left = frames.iter().map(|frame| frame.left).fold(0.0, f64::max);
    frames.iter_mut().for_each(|frame| frame.left = left);

    let (mut sentences, mut play) = (vec![format!("Across: {}.", looks[0].title)], None);
    for (&level, &frame) in levels.iter().zip(&frames) {
        let objective = model.objective(level);
        let sense = if objective.sense == Sense::Minimize { "min" } else { "max" };
        let bare = curve(chart, level).is_empty() && canvas.options.step.is_none();
        axes::draw(
            &mut canvas,
            &frame,
            &[looks[0].clone(), AxisLook { bare, ..looks[1].clone() }],
            level == Level::Leader,
        );
        let [full, brief] = match level {
            Level::Leader => ["leader's value", "leader"],
            Level::Follower if model.has_several_followers() => ["followers' total", "followers"],
            Level::Follower => ["follower's value", "follower"],
        };
        let name = if frame.bottom - frame.top > 135.0 * canvas.scale { full } else { brief };
        axes::title_up(&mut canvas, &frame, 2.0, &format!("{name} ({sense})"));
        let unit = width(frame.window.y) * chart.plane.0[0].unit / width(chart.extent.x) * 3.0;
        let up = Axis { terms: objective.terms.clone(), origin: frame.window.centre()[1], unit };
        // Cells hold the linear part of the objective, and the plot shows it with its constant.
        let linear =
            Plane([chart.plane.0[0].clone(), Axis { origin: up.origin - objective.constant, ..up.clone() }]);
        let plane = Plane([chart.plane.0[0].clone(), up]);
        let region = Scene::new(model, outcome, chart, frame);
        let known = Window { x: region.known.x, y: frame.window.y };
        // A part of the reply would give different replies one label.
        let mut labelled: Vec<usize> =
            model.shown(Level::Follower).filter(|&index| model.variables[index].is_integer()).collect();
        if labelled.len() > 2 {
            labelled.clear();
        }
        let scene = Scene { plane: &plane, known, whole: [chart.integer[0], false], labelled, ..region };
        play = canvas.options.play.and_then(|wish| scene.play(wish));
        sentences.push(scene.panel(&mut canvas, level, &linear, play.as_ref()));
        canvas.place_labels(&frame);
    }
    let frame = Frame { top: frames[0].top, ..frames[frames.len() - 1] };
    let (played, play) = play.map(|play| (play.at, play.sentence)).unzip();
    Ok(Figure { frame: Some(frame), play, played, ..canvas.finish(model, sentences.join(" ")) })
}

fn curve(chart: &Chart, level: Level) -> &[Span] {
    if level == Level::Leader { &chart.leaders_choice } else { &chart.followers_reply }
}

/// Holds the level's curve over the range across, and the masters' points while one steps.
fn value_range(
    model: Subject,
    outcome: &Outcome,
    chart: &Chart,
    level: Level,
    across: Xy,
    canvas: &Canvas,
) -> Xy {
    let mut values = Vec::new();
    for span in curve(chart, level).iter().chain(chart.other_choice.iter().filter(|_| level == Level::Leader))
    {
        let shown = [span.range[0].max(across[0]), span.range[1].min(across[1])];
        let shown = if chart.integer[0] { whole_range(shown) } else { shown };
        let closed = Span { open: [false; 2], ..span.clone() };
        let ends = shown
            .into_iter()
            .filter(|_| width(shown) >= 0.0)
            .filter_map(|at| closed.point_at(at, 1e-7 * width(across)));
        values.extend(ends.map(|point| words::worth(model, level, &point)));
    }
    let masters = outcome
        .iterations
        .iter()
        .filter(|_| canvas.options.step.is_some())
        .filter_map(|record| record.master.as_ref());
    let own = range(values.iter().copied());
    let near = |value: &f64| {
        width(own) <= 0.0 || (own[0] - 3.0 * width(own)..=own[1] + 3.0 * width(own)).contains(value)
    };
    values.extend(masters.map(|point| words::worth(model, level, point)).filter(near));
    axes::around(range(values), 0.16)
}

impl Scene<'_> {
    /// Draws one level's curve, and describes it.
    fn panel(&self, canvas: &mut Canvas, level: Level, linear: &Plane, play: Option<&Play>) -> String {
        let chart = self.chart;
        let cells = |spans: &[Span]| spans.iter().filter_map(|span| span.cell(linear)).collect::<Vec<Cell>>();
        let place = |point: &[f64]| [self.at(point)[0], words::worth(self.model, level, point)];
        if let Some(play) = play {
            let point = play.reply.as_ref().filter(|reply| reply.1 || level == Level::Follower);
            let height = point.map(|reply| place(&reply.0)[1]);
            let label = height.filter(|_| level == Level::Follower).map(|value| {
                format!("{} {}", words::by_number(self.model, "follower gets", "followers get"), short(value))
            });
            self.draw_move(canvas, play, height, label.unwrap_or(play.verdict.clone()));
        }
        let own = cells(curve(chart, level));
        let whole = self.list(&own, Layer::LeaderValue);
        let mut look = if level == Level::Leader { LEADER } else { FOLLOWER };
        let mut rejected = Vec::new();
        if chart.endless.is_none() && !chart.rejected.is_empty() {
            let open = if self.model.is_pessimistic() { &chart.other_choice } else { &chart.leaders_choice };
            let strips = open.iter().map(|span| linear.slab(0, span.range, span.open));
            rejected = strips.fold(cells(&chart.followers_reply), |cells, strip| without(cells, &strip));
        }
        if level == Level::Follower {
            self.cut_curves(canvas);
            look.label = words::by_number(self.model, look.label, "followers' best values, summed");
        } else {
            self.closed_moves(canvas, &std::mem::take(&mut rejected));
            self.ruled_out(canvas);
            look.label = self.other_reading(canvas, &own, &cells(&chart.other_choice)).unwrap_or(look.label);
        }
        let look = &look;
        let accepted = difference(own.clone(), &rejected);
        self.set(canvas, &REJECTED, &self.list(&rejected, Layer::Rejected), &accepted);
        // A rejected reply has its value for the follower all the same.
        if rejected.is_empty() || canvas.is_hidden(Layer::Rejected) {
            self.set(canvas, look, &whole, &[]);
        } else {
            self.set(canvas, look, &self.list(&accepted, look.layer), &[]);
        }
        if whole.pieces.is_empty() && (level == Level::Follower || chart.rejected.is_empty()) {
            let why = match (chart.endless, level) {
                (Some(Level::Follower), _) => "the follower can always do better",
                (Some(Level::Leader), Level::Leader) if self.model.is_pessimistic() => {
                    "the best replies get ever worse for the leader"
                }
                (Some(Level::Leader), Level::Leader) => {
                    "among the best replies, the leader can always do better"
                }
                (_, Level::Follower) => "no reply fits the follower's rows here",
                (_, Level::Leader) => "no move is open to the leader here",
            };
            let centre = self.frame.to_pixel(self.frame.window.centre());
            canvas.labels.wish(
                Rank::Story,
                Site::Inside([[centre[0]; 2], [centre[1] - 12.0; 2]], true),
                canvas.text(why, 13.0, Ink::Muted),
            );
        }
        let step = canvas.options.step;
        if let Some(master) = step.and_then(|step| self.outcome.iterations[step.iteration].master.as_ref()) {
            self.spotlight(
                canvas,
                &MASTER,
                master,
                place(master),
                format!("master's point: {}", short(place(master)[1])),
            );
        }
        if let Some((role, point, label)) = answer(self.outcome).filter(|_| step.is_none()) {
            let Frame { left, top, right, bottom, .. } = self.frame;
            let x = self.frame.to_pixel(place(point))[0];
            if (left..=right).contains(&x)
                && self.off_slice(point).is_empty()
                && !canvas.is_hidden(role.layer)
            {
                let guide = Pen::line(Ink::Muted, 1.1).dashed(1.5, 3.5);
                canvas.add(Depth::Grid, Mark::line([[x, top], [x, bottom]], guide));
            }
            if level == Level::Leader {
                self.spotlight(canvas, role, point, place(point), label);
            }
        }
        let graph =
            if canvas.is_hidden(look.layer) { "is hidden".to_owned() } else { self.in_words(&whole.pieces) };
        format!("The graph of the {} {graph}.", look.label)
    }

    /// Where ties make the readings differ, draws the other one and the band between, and names the model's own.
    fn other_reading(&self, canvas: &mut Canvas, own: &[Cell], other: &[Cell]) -> Option<&'static str> {
        let apart = difference(other.to_vec(), own);
        let listed =
            Some(self.list(&apart, Layer::OtherReading)).filter(|listed| !listed.pieces.is_empty())?;
        let mut labels = ["leader's value, optimistic", "leader's value, pessimistic"];
        if self.model.is_pessimistic() {
            labels.reverse();
        }
        let over = |cell: &Cell, other: &Cell| {
            cell.within(&HalfPlane::slab(0, other.range(0), other.ends().map(|end| !other.contains(end.at))))
        };
        let between = |a: &Cell, b: &Cell| {
            let (a, b) = (over(a, b)?, over(b, a)?);
            over(&over(&Cell::hull([&a.corners[..], &b.corners].concat())?, &a)?, &b)
        };
        let band: Vec<Cell> =
            apart.iter().flat_map(|a| own.iter().filter_map(move |b| between(a, b))).collect();
        let Pieces { segments, areas, .. } = self.list(&band, Layer::BetweenReadings).pieces;
        let (tint, bar) = (Pen::line(Ink::Shade1, 0.6).filled(Ink::Shade1), Pen::line(Ink::Shade2, 5.0));
        let look = if areas.is_empty() { Swatch::Line(bar) } else { Swatch::Area(tint) };
        if canvas.shows(Layer::BetweenReadings, "what a tie can change", look) {
            for area in &areas {
                canvas
                    .add(Depth::Fill, canvas.area(&self.frame, Layer::BetweenReadings, &area.corners, tint));
            }
            for segment in &segments {
                let mark = canvas.segment(
                    &self.frame,
                    Layer::BetweenReadings,
                    [0, 1].map(|end| segment.ends[end].at),
                    bar,
                );
                canvas.add(Depth::Fill, mark);
            }
        }
        let look = Look {
            layer: Layer::OtherReading,
            label: labels[1],
            heading: "In the other reading",
            line: Pen::line(Ink::Inducible, 1.5).dashed(5.0, 3.0),
            ..TIED
        };
        self.set(canvas, &look, &listed, &[]);
        Some(labels[0])
    }

    /// Shades the moves at which the leader has no value, because its rows reject every best reply.
    fn closed_moves(&self, canvas: &mut Canvas, rejected: &[Cell]) {
        if canvas.is_hidden(Layer::Rejected) {
            return;
        }
        let Frame { top, bottom, .. } = self.frame;
        for band in
            self.bands(rejected).into_iter().map(|band| band.map(|x| self.frame.to_pixel([x, 0.0])[0]))
        {
            let block = [band, [top, bottom]];
            canvas.add(Depth::Fill, Mark::rectangle(block, REJECTED.area.faded(0.08)));
            let text = canvas.text("every best reply is rejected", 12.0, Ink::Rejected);
            if text.width() < width(band) {
                canvas.labels.wish(
                    Rank::Aside,
                    Site::Inside([band, [(top + bottom) / 2.0 - 10.0, bottom]], true),
                    text,
                );
            }
        }
    }

    /// Each cut promises the follower at least the value of one reply, wherever that reply is open to it.
    fn cut_curves(&self, canvas: &mut Canvas) {
        let pen = Pen::line(Ink::Removed, 1.5).dashed(5.0, 3.0);
        let count = canvas.options.step.map_or(0, |step| cuts_by(Some(step), self.outcome));
        for (iteration, cut) in self.chart.cuts.iter().enumerate().take(count) {
            let graph =
                |span: &Span| [0, 1].map(|end| [span.range[end], self.model.follower.value(&span.ends[end])]);
            let visible =
                cut.reply.iter().filter_map(|span| clip_segment(graph(span), self.frame.window.ranges()));
            for (index, ends) in visible.enumerate() {
                if !canvas.shows(Layer::Cut, "value that a cut promises the follower", Swatch::Line(pen)) {
                    return;
                }
                let mark = canvas.segment(&self.frame, Layer::Cut, ends, pen);
                canvas.add(Depth::Story, mark);
                if index == 0 {
                    let text = canvas.text(format!("cut {iteration}"), 12.0, Ink::Removed).bold();
                    canvas.labels.wish(
                        Rank::Aside,
                        Site::Beside(ends.map(|at| self.frame.to_pixel(at))),
                        text,
                    );
                }
            }
        }
    }
}
