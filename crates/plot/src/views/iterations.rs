//! One small region for each iteration, as in the paper.

use inducible_model::format;
use inducible_solver::{Iteration, Outcome};

use crate::figure::ink::Ink;
use crate::figure::mark::{Anchor, Mark, Medium, Pen, Text};
use crate::geometry::chart::{Chart, Kind};
use crate::geometry::setting::coordinates;
use crate::layout::axes::{self, AxisLook};
use crate::layout::canvas::{Canvas, Depth};
use crate::layout::words::{self, short};
use crate::scene::Scene;
use crate::subject::Subject;
use crate::vector::{Xy, range, width};
use crate::{Figure, Phase, Step, Window};

/// A longer solve shows its first iterations and its last.
const MOST_PANELS: usize = 12;

/// Fewer panels are shown where together they would have more pieces than this.
const MOST_CELLS: usize = 3000;

pub fn iterations(
    mut canvas: Canvas,
    model: Subject,
    outcome: &Outcome,
    chart: &Chart,
    mut window: Window,
) -> Figure {
    let (count, scale) = (outcome.iterations.len(), canvas.scale);
    let most = (MOST_CELLS / (1 + chart.inducible.len() + chart.rejected.len())).clamp(2, MOST_PANELS);
    let shown: Vec<usize> = (0..(count - 1).min(most - 1)).chain([count - 1]).collect();
    let rows = shown.len().div_ceil(((canvas.width / (205.0 * scale)) as usize).clamp(1, 4));
    let columns = shown.len().div_ceil(rows);
    let margin = 20.0 * scale;
    let width = ((canvas.width - margin) / columns as f64).min(520.0 * scale);
    let heading =
        |&index: &usize| Heading::new(&canvas, model, index, &outcome.iterations[index], width - 14.0);
    let headings: Vec<Heading> = shown.iter().map(heading).collect();
    let lines = headings.iter().map(|heading| heading.lines.len()).max().unwrap_or(1);
    let header = (27.0 + 15.0 * lines as f64) * scale;
    let rim = header + 36.0 * scale;
    let least = (0.66 * width).clamp(180.0 * scale, 300.0 * scale);
    let height = rim + (canvas.height / rows as f64 - rim).min(1.1 * width).max(least);
    let indent = (canvas.width - margin - width * columns as f64) / 2.0;
    canvas.height = height * rows as f64;
    chart.caption(&mut canvas, model, true);
    if shown.len() < count {
        canvas.note(format!("Iterations {} to {} are left out.", most - 1, count - 2));
    }

    let [across, up] = chart.axis_looks(model);
    let looks = [across, AxisLook { title: String::new(), ..up.clone() }];
    let mut sentences = vec![format!("{}, one for each iteration.", words::count(shown.len(), "panel"))];
    for (place, (&iteration, heading)) in shown.iter().zip(&headings).enumerate() {
        let (left, top) =
            (indent + margin + width * (place % columns) as f64, height * (place / columns) as f64);
        let room = [[left, left + width - 8.0], [top + header, top + height - 6.0]];
        if let Some(close) =
            close_up(outcome, chart, iteration, window).filter(|_| canvas.options.window.is_none())
        {
            window = close;
            canvas.note(format!("From iteration {iteration} on, the panels are magnified."));
        }
        let frame = axes::fit(&canvas, room, window, &looks);
        axes::draw(&mut canvas, &frame, &looks, true);
        if place % columns == 0 {
            axes::title_up(&mut canvas, &frame, indent + 2.0, &up.title);
        }
        let scene = Scene {
            tips: false,
            mark_scale: 0.75,
            most_pieces: 400,
            ..Scene::new(model, outcome, chart, frame)
        };
        scene.draw(&mut canvas, Some(Step { iteration, phase: Phase::Check }));
        if chart.kind != Kind::LeadersPlane {
            scene.arrows(&mut canvas);
        }
        canvas.place_labels(&frame);
        heading.draw(&mut canvas, [left + 6.0, frame.right], top);

        let Heading { title, values, next, .. } = heading;
        let current = canvas.options.step.is_some_and(|step| step.iteration == iteration);
        let outline = if current { Pen::line(Ink::Follower, 2.0) } else { Pen::NONE };
        let panel = Mark::rectangle(frame.pixel_ranges(), outline).only_in(Medium::Page);
        let panel = panel.hook("data-iteration", iteration.to_string());
        canvas.add(Depth::Text, panel.hook("data-tip", format!("{title}\n{values}\n{next}")));
        let master = outcome.iterations[iteration].master.as_ref();
        let master = master.map_or(String::new(), |point| format!("master's point {}, ", scene.pair(point)));
        sentences.push(format!("{title}: {master}{values}; {next}."));
    }
    canvas.finish(model, sentences.join(" "))
}

/// A smaller window, if the rest of the solve would be a heap of marks in a corner of this one.
fn close_up(outcome: &Outcome, chart: &Chart, iteration: usize, window: Window) -> Option<Window> {
    let records = outcome.iterations[iteration..].iter();
    let points = records.flat_map(|record| [&record.master, &record.reply, &record.best_point]).flatten();
    let places: Vec<Xy> = points.map(|point| coordinates(chart.axes, point)).collect();
    let action = [0, 1].map(|axis| range(places.iter().map(|at| at[axis])));
    let shares = [0, 1].map(|axis| width(action[axis]) / width(window.ranges()[axis]));
    let largest = shares[0].max(shares[1]);
    // The last master alone is no heap, and a lattice with room between its points is none either.
    if iteration + 2 >= outcome.iterations.len() || !(0.01..0.15).contains(&largest) {
        return None;
    }
    let [x, y] = [0, 1].map(|axis| {
        let [lower, upper] = window.ranges()[axis];
        let least = (0.5 * largest * (upper - lower)).max(if chart.integer[axis] { 6.0 } else { 0.0 });
        let pad = (0.45 * width(action[axis])).max((least - width(action[axis])) / 2.0);
        [
            (action[axis][0] - pad).max(lower.min(action[axis][0])),
            (action[axis][1] + pad).min(upper.max(action[axis][1])),
        ]
    });
    let close = Window { x, y };
    let gain =
        (0..2).map(|axis| width(window.ranges()[axis]) / width(close.ranges()[axis])).fold(0.0, f64::max);
    (gain > 3.0 && chart.covers(&close)).then_some(close)
}

/// What stands above a panel.
struct Heading {
    title: String,
    /// The bound and the best value.
    values: String,
    /// The cut that the iteration adds, in full.
    next: String,
    /// The same, fitted to the panel.
    lines: Vec<Text>,
}

impl Heading {
    fn new(canvas: &Canvas, model: Subject, index: usize, record: &Iteration, width: f64) -> Heading {
        let values = match [record.bound, record.best].map(|value| value.map(short)) {
            [Some(bound), Some(best)] if bound == best => format!("both bounds {bound}"),
            [Some(bound), Some(best)] => format!("bound {bound}, best {best}"),
            [Some(bound), None] => format!("bound {bound}"),
            [None, Some(best)] => format!("best {best}"),
            [None, None] => "no bound".to_owned(),
        };
        let next = match (&record.cut, &record.master) {
            (Some(cut), _) => format!("adds cut {index}: {}", cut.text),
            (None, None) => "the master has no point left".to_owned(),
            (None, Some(_)) => "needs no cut".to_owned(),
        };
        let ink = if record.cut.is_some() { Ink::Removed } else { Ink::Muted };
        let line = |words: &str| canvas.text(words, 12.0, ink).anchored(Anchor::Start);
        let fits = |lines: &Vec<Text>| lines.iter().all(|line| line.width() <= width);
        let halves = next.find('⇒').map(|arrow| vec![line(&next[..arrow]), line(&next[arrow..])]);
        let by_reply = record.cut.as_ref().filter(|cut| !cut.reply.is_empty()).map(|cut| {
            let value = |&(variable, value): &(usize, f64)| {
                format!("{} = {}", model.variables[variable].name, short(value))
            };
            let reply = cut
                .reply
                .iter()
                .filter(|part| part.0 < model.visible())
                .take(12)
                .map(value)
                .collect::<Vec<_>>()
                .join(", ");
            let parts = cut.condition.iter().flatten().take(12);
            let condition = parts.map(|part| format::inequality(&model, &part.terms, part.lower, part.upper));
            let condition = condition.collect::<Vec<_>>().join(", ");
            let opening = format!("adds cut {index}, for the reply");
            if condition.is_empty() {
                vec![line(&opening), line(&reply)]
            } else {
                vec![line(&opening), line(&format!("{reply}, where {condition}"))]
            }
        });
        let whole = vec![line(&next)];
        let lines =
            [Some(whole.clone()), halves].into_iter().flatten().find(fits).or(by_reply).unwrap_or(whole);
        let lines = lines.into_iter().map(|line| line.shortened(width + 6.0)).collect();
        Heading { title: format!("Iteration {index}"), values, next, lines }
    }

    fn draw(&self, canvas: &mut Canvas, [left, right]: Xy, top: f64) {
        let scale = canvas.scale;
        let title = canvas.text(&self.title, 13.0, Ink::Text).bold().anchored(Anchor::Start);
        let room = right - left - title.width();
        let mut values = canvas.text(&self.values, 11.0, Ink::Muted).anchored(Anchor::End);
        if let Some(comma) = self.values.find(',').filter(|_| values.width() > room) {
            values.content.truncate(comma);
        }
        canvas.add(Depth::Text, title.at([left, top + 13.0 * scale]));
        canvas.add(Depth::Text, values.shortened(room).at([right, top + 13.5 * scale]));
        for (index, line) in self.lines.iter().enumerate() {
            canvas.add(Depth::Text, line.clone().at([left, top + (30.0 + 15.0 * index as f64) * scale]));
        }
    }
}
