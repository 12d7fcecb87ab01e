//! The application itself: the values of the variables, at the answer, at a step, or after a move that is tried.

mod column;
mod grids;
mod network;
mod panels;
mod placement;

use inducible_model::Level;
use inducible_solver::{Outcome, Response, Status};

use self::column::Column;
use self::panels::{Form, Panel, panels};
use crate::figure::ink::Ink;
use crate::figure::mark::{Anchor, Mark, Pen, Text};
use crate::layout::canvas::{Canvas, Depth};
use crate::layout::words::{self, short};
use crate::scene::story::reply_in;
use crate::subject::Subject;
use crate::tolerance::tidy;
use crate::vector::width;
use crate::{Figure, Held, Layer, Phase, Step, Undrawable};

/// How much larger than usual the text and marks of a small picture may be.
const MOST_GROWTH: f64 = 1.6;

/// One of the points that stand side by side.
struct Side {
    title: &'static str,
    verdict: (String, Ink),
    point: Vec<f64>,
    followers_layer: Option<Layer>,
}

impl Side {
    fn new(model: Subject, title: &'static str, point: &[f64], layer: Layer) -> Side {
        let [leader, follower] =
            [Level::Leader, Level::Follower].map(|level| short(words::worth(model, level, point)));
        let verdict = match model.followers() {
            _ if model.shown(Level::Follower).next().is_none() => format!("value {leader}"),
            [] => format!("leader {leader}, follower {follower}"),
            named => named.iter().fold(format!("leader {leader}"), |text, one| {
                format!("{text}, {} {}", one.name(), short(tidy(one.value(point), 1.0)))
            }),
        };
        Side { title, verdict: (verdict, Ink::Muted), point: point.to_vec(), followers_layer: Some(layer) }
    }

    /// The title and the verdict.
    fn heading(&self, canvas: &Canvas) -> [Text; 2] {
        [canvas.text(self.title, 13.0, Ink::Text).bold(), canvas.text(&self.verdict.0, 12.0, self.verdict.1)]
    }

    /// A move whose reply is not known, or does not exist.
    fn without_reply(title: &'static str, point: Vec<f64>, verdict: &str, ink: Ink) -> Side {
        Side { title, verdict: (verdict.to_owned(), ink), point, followers_layer: None }
    }
}

/// Whether any of the model's variables are few enough to draw.
pub fn has_solution_picture(model: Subject) -> bool {
    !panels(model, &[]).0.is_empty()
}

pub fn solution(
    mut canvas: Canvas,
    model: Subject,
    outcome: &Outcome,
    trial: Option<(&[Held], &Response)>,
) -> Result<Figure, Undrawable> {
    let title = match outcome.status {
        Status::Optimal => "Optimum",
        Status::Unattained => "Near the best value",
        _ => "Best found",
    };
    let answer = outcome.values.as_ref().map(|values| Side::new(model, title, values, Layer::FollowerChoice));
    let (mut play, step) = (None, canvas.options.step);
    let sides: Vec<Side> = if let Some(step) = step {
        at_step(model, outcome, step)?
    } else if let Some((held, response)) = trial {
        let (side, sentence) = tried(model, outcome, held, response);
        play = Some(sentence);
        [side].into_iter().chain(answer).collect()
    } else {
        vec![answer.ok_or_else(|| {
            Undrawable::new(format!("There is no solution to draw: the status is {}.", outcome.status.name()))
        })?]
    };

    let points: Vec<&[f64]> = sides.iter().map(|side| &side.point[..]).collect();
    let (panels, left_out) = panels(model, &points);
    if panels.is_empty() {
        return Err(Undrawable::new("The model has too many variables for a picture of its solution."));
    } else if !left_out.is_empty() {
        canvas.note(format!("Too large to draw: {}.", words::list(&left_out, 6)));
    }

    // A small picture grows into its room. A network fills its room as it is.
    let height_at = |scale: f64| {
        let mut draft = Canvas::new(canvas.options);
        draft.scale = scale;
        lay_out(&mut draft, model, &panels, &sides, false)
    };
    let most = if panels.iter().any(|panel| panel.form == Form::Network) { 1.0 } else { MOST_GROWTH };
    let growth = (canvas.width / (canvas.scale * sides.len() as f64 * room_for(&panels))).min(most);
    let grown = [1.0, 0.85, 0.7].map(|share| canvas.scale * growth * share);
    let fitting = grown.into_iter().find(|&scale| scale > canvas.scale && height_at(scale) <= canvas.height);
    let (usual, is_playable) = (canvas.scale, step.is_none());
    canvas.scale = fitting.unwrap_or(usual);
    canvas.height = lay_out(&mut canvas, model, &panels, &sides, is_playable);
    canvas.scale = usual;
    for key in panels.iter().filter(|panel| panel.form == Form::Network).map(|panel| key(model, panel)) {
        canvas.note(key);
    }
    let sentences: Vec<String> = sides.iter().map(|side| describe(&canvas, model, side)).collect();
    let mut figure = canvas.finish(model, sentences.join(" "));
    figure.names.extend(model.families().iter().map(|family| family.name().to_owned()));
    Ok(Figure { play, ..figure })
}

/// The width that one side would like, in pixels.
fn room_for(panels: &[Panel]) -> f64 {
    let wanted = |panel: &Panel| match panel.form {
        Form::Network => 680.0,
        _ => 60.0 + grids::WIDEST_COLUMN * panel.labels[1].len() as f64,
    };
    panels.iter().map(wanted).fold(330.0, f64::max)
}

/// Draws the sides abreast, or on a phone below each other. Returns where they end.
fn lay_out(canvas: &mut Canvas, model: Subject, panels: &[Panel], sides: &[Side], is_playable: bool) -> f64 {
    let points: Vec<&[f64]> = sides.iter().map(|side| &side.point[..]).collect();
    let scale = canvas.scale;
    let abreast = if canvas.width < 250.0 * scale * sides.len() as f64 { 1 } else { sides.len() };
    let room = (canvas.width / abreast as f64).min(scale * room_for(panels));
    let margin = if abreast > 1 { 14.0 } else { 8.0 };
    let heading = |side: &Side| side.heading(canvas).iter().map(Text::width).sum::<f64>();
    let is_crowded = sides.iter().any(|side| heading(side) > room - 2.0 * margin - 6.0);
    let mut bottom = 0.0_f64;
    for (place, side) in sides.iter().enumerate() {
        let left = (canvas.width - room * abreast as f64) / 2.0 + room * (place % abreast) as f64;
        let (across, top) =
            ([left + margin, left + room - margin], if place < abreast { 0.0 } else { bottom });
        let is_playable = is_playable && place == 0;
        let column = Column {
            model,
            point: &side.point,
            points: &points,
            followers_layer: side.followers_layer,
            is_playable,
            across,
        };
        let [title, verdict] = side.heading(canvas);
        let verdict = match is_crowded {
            true => {
                verdict.anchored(Anchor::Start).shortened(width(across)).at([across[0], top + 29.0 * scale])
            }
            false => verdict.anchored(Anchor::End).at([across[1], top + 13.5 * scale]),
        };
        canvas.add(Depth::Text, verdict);
        canvas.add(Depth::Text, title.anchored(Anchor::Start).at([across[0], top + 13.0 * scale]));
        let rule = top + scale * if is_crowded { 40.0 } else { 25.0 };
        canvas.add(Depth::Grid, Mark::line(across.map(|x| [x, rule]), Pen::line(Ink::Rule, 1.0)));
        let (gutter, mut y) = (column.gutter(canvas, panels), rule + 5.0 * scale);
        for panel in panels {
            y = 8.0 * scale
                + match panel.form {
                    Form::Network => column.network(canvas, panel, y),
                    Form::Table => column.table(canvas, panel, y),
                    Form::Bars => column.bars(canvas, panel, gutter, y),
                };
        }
        bottom = bottom.max(y);
    }
    bottom
}

/// Which family is what, on a network's arcs.
fn key(model: Subject, panel: &Panel) -> String {
    let part = |series: &panels::Series| {
        let variable = &model.variables[series.members[0].0];
        let look = match (variable.level, variable.kind) {
            (Level::Follower, _) => "the thickness",
            (Level::Leader, inducible_model::Kind::Binary) => "a ticked box",
            (Level::Leader, _) => "a tag",
        };
        format!("{look} shows {}", series.name)
    };
    format!("On each arc, {}.", panel.series.iter().map(part).collect::<Vec<_>>().join("; "))
}

fn describe(canvas: &Canvas, model: Subject, side: &Side) -> String {
    let layer = |index: usize| {
        if model.variables[index].level == Level::Leader {
            Some(Layer::LeaderChoice)
        } else {
            side.followers_layer
        }
    };
    let is_told = |index: &usize| {
        layer(*index).is_some_and(|layer| !canvas.is_hidden(layer)) && tidy(side.point[*index], 1.0) != 0.0
    };
    let used: Vec<usize> = (0..model.visible()).filter(is_told).collect();
    let values =
        if used.is_empty() { "none".to_owned() } else { words::assignments(model, &used, &side.point, 30) };
    format!("{}: {}. Values other than 0: {values}.", side.title, side.verdict.0)
}

fn at_step(model: Subject, outcome: &Outcome, step: Step) -> Result<Vec<Side>, Undrawable> {
    let record = &outcome.iterations[step.iteration];
    let master = record.master.as_ref().ok_or_else(|| Undrawable::new("The master has no point left."))?;
    let mut reply = match reply_in(record, step.phase) {
        Some(reply) => Side::new(model, "Follower's reply", reply, Layer::FollowerChoice),
        None => Side::without_reply("Follower's reply", master.clone(), "not asked yet", Ink::Muted),
    };
    if record.accepted == Some(false) && step.phase >= Phase::Check {
        reply.verdict = ("breaks a leader's row".to_owned(), Ink::Rejected);
    }
    Ok(vec![Side::new(model, "Master's plan", master, Layer::Master), reply])
}

/// The side of a move that the user tries, and a sentence on what comes of it.
fn tried(model: Subject, outcome: &Outcome, held: &[Held], response: &Response) -> (Side, String) {
    const TITLE: &str = "Your move";
    let failed = |verdict: &str, sentence: String| {
        let mut point = vec![0.0; model.variables.len()];
        held.iter().for_each(|held| point[held.variable] = held.value);
        (Side::without_reply(TITLE, point, verdict, Ink::Removed), sentence)
    };
    match response {
        Response::Accepted(point) => {
            let value = words::worth(model, Level::Leader, point);
            let best =
                outcome.objective.filter(|_| matches!(outcome.status, Status::Optimal | Status::Unattained));
            let name = if outcome.status == Status::Optimal { "the optimum" } else { "the best value" };
            let against =
                best.map_or(String::new(), |best| match tidy((value - best).abs(), 1e3 * best.abs()) {
                    0.0 => format!(", as good as {name}"),
                    loss => format!(", which is {} worse than {name} of {}", short(loss), short(best)),
                });
            (
                Side::new(model, TITLE, point, Layer::FollowerChoice),
                format!("After the follower's reply, the leader's value is {}{against}.", short(value)),
            )
        }
        Response::Rejected { point, .. } => {
            let side = Side {
                verdict: ("breaks a leader's row".to_owned(), Ink::Rejected),
                ..Side::new(model, TITLE, point, Layer::FollowerChoice)
            };
            (
                side,
                format!(
                    "The leader cannot make this move: it breaks {}.",
                    words::broken_rows(model, &[point])
                ),
            )
        }
        Response::NoReply => failed(
            "no reply fits",
            "No reply fits the follower's rows, so the leader cannot make this move.".to_owned(),
        ),
        Response::FollowerUnbounded => {
            failed("no reply is best", "The follower can always do better, so no reply is best.".to_owned())
        }
        Response::Stopped(reason) => failed("no answer", reason.clone()),
        Response::OutOfBounds(_) => {
            failed("out of bounds", "The move breaks the leader's own bounds.".to_owned())
        }
        _ => failed("no value", "Among the best replies, the leader's value has no end.".to_owned()),
    }
}
