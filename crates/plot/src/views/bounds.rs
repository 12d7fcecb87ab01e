//! The proven bound and the best value closing in on each other, by iteration or by time.

use inducible_model::Sense;

use crate::figure::glyph::{Form, Glyph};
use crate::figure::ink::Ink;
use crate::figure::legend::Swatch;
use crate::figure::mark::{Mark, Medium, Pen, Shape};
use crate::layout::axes::{self, AxisLook};
use crate::layout::canvas::{Canvas, Depth, tagged};
use crate::layout::labels::{Rank, Site};
use crate::layout::words::short;
use crate::subject::Subject;
use crate::vector::{Xy, clip_segment, range, width};
use crate::{Figure, Frame, Layer, Window};

/// An iteration or a time, the proven bound, and the best value.
pub type Reading = (f64, Option<f64>, Option<f64>);

/// Beyond this many iterations, each no longer has a symbol.
const MOST_SYMBOLS: usize = 40;

pub fn bounds(mut canvas: Canvas, model: Subject, readings: &[Reading], by_time: bool) -> Figure {
    let finite = |value: Option<f64>| value.filter(|value| value.abs() < 1e25);
    let readings = readings.iter().filter(|reading| (0.0..1e25).contains(&reading.0));
    let mut readings: Vec<(f64, [Option<f64>; 2])> =
        readings.map(|reading| (reading.0, [reading.1, reading.2].map(finite))).collect();
    let mut last = readings.iter().map(|reading| reading.0).fold(0.0, f64::max);
    let in_milliseconds = by_time && last < 0.5;
    if in_milliseconds {
        readings.iter_mut().for_each(|reading| reading.0 *= 1e3);
        last *= 1e3;
    }
    let x = if by_time {
        [0.0, (1.04 * last).max(1e-3)]
    } else {
        let margin = if last == 0.0 { 0.6 } else { 0.3 + 0.02 * last };
        [-margin, last + margin]
    };
    let window = Window { x, y: value_range(&readings) };
    let title = if in_milliseconds {
        "milliseconds"
    } else if by_time {
        "seconds"
    } else {
        "iteration"
    };
    let looks = [AxisLook { whole: !by_time, ..AxisLook::titled(title) }, AxisLook::titled("leader's value")];
    let frame = axes::fit(&canvas, [[2.0, canvas.width - 10.0], [8.0, canvas.height - 2.0]], window, &looks);
    axes::draw(&mut canvas, &frame, &looks, true);
    axes::title_up(&mut canvas, &frame, 2.0, &looks[1].title);

    for pair in readings.windows(2) {
        // Until a point is found, the gap has no far side.
        let far = model.leader.sense.sign() * f64::INFINITY;
        let gap = |[bound, best]: [Option<f64>; 2]| bound.map(|bound| [bound, best.unwrap_or(far)]);
        if let Some(([a, b], [c, d])) = gap(pair[0].1).zip(gap(pair[usize::from(!by_time)].1)) {
            let d = if b.is_finite() { d } else { b };
            let corners = [[pair[0].0, a], [pair[0].0, b], [pair[1].0, d], [pair[1].0, c]];
            let pixels = corners.map(|[x, y]| frame.to_pixel([x, y.clamp(window.y[0], window.y[1])]));
            canvas.add(
                Depth::Fill,
                Mark::new(Shape::Polygon(pixels.into()), Pen::line(Ink::Region, 0.6).filled(Ink::Region)),
            );
        }
    }
    let [proven, found] =
        if model.leader.sense == Sense::Minimize { ["lower", "upper"] } else { ["upper", "lower"] };
    let series = [
        (
            Layer::Bound,
            format!("{proven} bound: proven"),
            Glyph::outline(Form::Circle, 7.5, Ink::Follower),
            Pen::line(Ink::Follower, 2.2).dashed(7.0, 3.0),
        ),
        (
            Layer::Best,
            format!("{found} bound: best point found"),
            Glyph::solid(Form::Square, 4.2, Ink::Inducible),
            Pen::line(Ink::Inducible, 2.2),
        ),
    ];
    let mut sentences = vec![format!("The bounds on the leader's value, against {title}.")];
    let latest = |which: usize| readings.iter().rev().find_map(|reading| reading.1[which]);
    for (which, (layer, label, glyph, pen)) in series.into_iter().enumerate() {
        let points: Vec<Xy> =
            readings.iter().filter_map(|reading| Some([reading.0, reading.1[which]?])).collect();
        let Some((first, end)) = points.first().zip(points.last()) else { continue };
        let name = [proven, found][which];
        sentences.push(format!("The {name} bound goes from {} to {}.", short(first[1]), short(end[1])));
        let symbols = !by_time && readings.len() <= MOST_SYMBOLS;
        if !canvas.shows(layer, &label, if symbols { Swatch::Point(glyph) } else { Swatch::Line(pen) }) {
            continue;
        }
        trace(&mut canvas, &frame, layer, &points, by_time, pen);
        for (index, &at) in points.iter().enumerate().rev() {
            let is_last = index + 1 == points.len();
            if !window.holds(at) {
                canvas.note("Early values that are far from the rest lie off the plot.");
            } else if symbols || is_last {
                let mark = canvas.point(&frame, layer, at, glyph);
                canvas.add(Depth::Points, mark);
                let repeated = (index > 0 && !is_last && points[index - 1][1] == at[1])
                    || (is_last && which == 0 && latest(1).map(short) == Some(short(at[1])));
                if !repeated {
                    let text = canvas.text(short(at[1]), 12.0, pen.stroke.unwrap_or(Ink::Text));
                    let (rank, text) = if is_last { (Rank::Story, text.bold()) } else { (Rank::Spare, text) };
                    let site = Site::Over(frame.to_pixel(at), 8.0 * canvas.scale, name == "upper");
                    canvas.labels.wish(rank, site, text);
                }
            }
        }
    }
    if let [(_, [Some(bound), Some(best)])] = readings[..]
        && !by_time
        && short(bound) == short(best)
    {
        canvas.note("The bounds meet in the first iteration.");
    }
    if let [_, .., (last, [None, _])] = readings[..]
        && !by_time
    {
        let at = frame.to_pixel([last, window.centre()[1]]);
        let site = Site::Inside([[at[0]; 2], [at[1]; 2]], true);
        canvas.labels.wish(Rank::Story, site, canvas.text("no point left", 12.0, Ink::Muted));
    }
    if sentences.len() == 1 {
        sentences.push("No bound is known.".to_owned());
        canvas.add(
            Depth::Text,
            canvas.text("no bound is known", 13.0, Ink::Muted).at(frame.to_pixel(window.centre())),
        );
    }
    for &(iteration, values) in readings.iter().filter(|_| !by_time).take(500) {
        column(&mut canvas, &frame, iteration, [proven, found].into_iter().zip(values));
    }
    canvas.place_labels(&frame);
    canvas.finish(model, sentences.join(" "))
}

/// Holds every value, unless the first few are so far off that the rest would be a flat line.
fn value_range(readings: &[(f64, [Option<f64>; 2])]) -> Xy {
    let over =
        |readings: &[(f64, [Option<f64>; 2])]| range(readings.iter().flat_map(|reading| reading.1).flatten());
    let (all, late) = (over(readings), over(&readings[readings.len() / 4..]));
    let reach = 4.0 * width(late);
    let far = width(late) > 0.0 && width(all) > 8.0 * reach;
    axes::around(if far { [all[0].max(late[0] - reach), all[1].min(late[1] + reach)] } else { all }, 0.12)
}

/// A line through the points; by time, a bound keeps its value until it changes.
fn trace(canvas: &mut Canvas, frame: &Frame, layer: Layer, points: &[Xy], in_steps: bool, pen: Pen) {
    let mut path: Vec<Xy> = Vec::new();
    for pair in points.windows(2) {
        let corner = if in_steps { [pair[1][0], pair[0][1]] } else { pair[0] };
        for ends in [[pair[0], corner], [corner, pair[1]]]
            .into_iter()
            .filter_map(|ends| clip_segment(ends, frame.window.ranges()))
        {
            canvas.labels.avoid_line(ends.map(|at| frame.to_pixel(at)), 2.0);
            path.extend(ends);
        }
    }
    path.dedup();
    if path.len() > 1 {
        let line = Mark::new(
            Shape::Polyline(path.iter().map(|&at| frame.to_pixel(at)).collect()),
            pen.thickened(canvas.scale),
        );
        canvas.add(Depth::Sets, tagged(line, frame, layer, &path));
    }
}

/// The strip of one iteration: lit if it is the current one, and a target for the pointer.
fn column<'a>(
    canvas: &mut Canvas,
    frame: &Frame,
    iteration: f64,
    values: impl Iterator<Item = (&'a str, Option<f64>)>,
) {
    let across = |half: f64| {
        [-half, half].map(|side| frame.to_pixel([iteration + side, 0.0])[0].clamp(frame.left, frame.right))
    };
    let down = [frame.top, frame.bottom];
    if canvas.options.step.is_some_and(|step| step.iteration as f64 == iteration) {
        let half = (14.0 / frame.scale()[0]).min(0.5);
        canvas.add(Depth::Grid, Mark::rectangle([across(half), down], Pen::solid(Ink::Gold).faded(0.22)));
    }
    let lines = values.filter_map(|(name, value)| Some(format!("\n{name} bound {}", short(value?))));
    let target = Mark::rectangle([across(0.5), down], Pen::NONE).only_in(Medium::Page);
    let tip = format!("Iteration {iteration}{}", lines.collect::<String>());
    canvas.add(Depth::Story, target.hook("data-iteration", iteration.to_string()).hook("data-tip", tip));
}
