//! One large plot: the region, the follower's plane or the leader's plane.

use inducible_solver::Outcome;

use crate::geometry::chart::{Chart, Kind};
use crate::layout::axes;
use crate::layout::canvas::Canvas;
use crate::scene::{Scene, compass};
use crate::subject::Subject;
use crate::{Figure, Window};

pub fn region(
    mut canvas: Canvas,
    model: Subject,
    outcome: &Outcome,
    chart: &Chart,
    window: Window,
) -> Figure {
    let looks = chart.axis_looks(model);
    let [right, top] = compass::margins(&canvas);
    let frame = axes::fit(&canvas, [[2.0, canvas.width - right], [top, canvas.height - 2.0]], window, &looks);
    axes::draw(&mut canvas, &frame, &looks, true);
    axes::title_up(&mut canvas, &frame, 2.0, &looks[1].title);
    chart.caption(&mut canvas, model, true);

    let scene = Scene::new(model, outcome, chart, frame);
    let step = canvas.options.step;
    let play = canvas.options.play.and_then(|wish| scene.play(wish));
    if let Some(play) = &play {
        scene.draw_play(&mut canvas, play);
    }
    let inducible = scene.draw(&mut canvas, step);
    let (played, mut play) = play.map(|play| (play.at, play.sentence)).unzip();
    if chart.kind == Kind::FollowersPlane {
        play = scene.held_reply(&mut canvas, step);
    }
    if chart.kind != Kind::LeadersPlane {
        scene.compasses(&mut canvas);
    }
    canvas.place_labels(&frame);
    let description = scene.describe(&canvas, &inducible, step);
    Figure { frame: Some(frame), play, played, ..canvas.finish(model, description) }
}
