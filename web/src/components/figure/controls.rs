//! What stands around the plot: zoom, legend, hints, playing the leader, the shortcuts.

use inducible_model::{Level, Variable};
use inducible_plot::{Figure, Frame, LegendEntry};
use yew::prelude::*;

use super::gestures::{ZOOM_STEP, zoomed};
use super::slice::slice;
use crate::components::icon;
use crate::components::prose::prose;
use crate::components::slider::Slider;
use crate::snapshot::{Stage, View};
use crate::state::{Action, Look, Picture, REPLY_LAYERS, Store};

/// The controls that the current view has a use for.
pub fn around(store: &Store, figure: Option<&Figure>) -> Html {
    let view = store.viewing.view;
    let picture = store.solving.picture.as_ref().filter(|_| !store.solving.is_searching());
    // Where no slice has been asked for, the geometry is that of the last view.
    let is_current = |picture: &Picture| figure.is_some() || picture.serves(view);
    let sliced =
        picture.filter(|picture| picture.drawn.is_some() && view.needs_geometry() && is_current(picture));
    let plane = sliced.zip(figure).and_then(|(picture, figure)| Plane::of(picture, figure, view));
    let by_time = picture.filter(|it| view == View::BOUNDS && !it.answer.outcome.iterations.is_empty());
    let is_in_space = figure.is_some_and(|figure| figure.turn.is_some());
    html! {
        <>
            <p class="caption">{figure.filter(|_| store.exercise.is_none()).map(|figure| prose(&figure.caption))}</p>
            <div class="aside">
                {figure.map(|figure| legend(store, figure)).unwrap_or_default()}
                if let Some(plane) = &plane {
                    {tools(store, plane)}
                } else if is_in_space {
                    <div class="figure-tools">
                        <div class="tools zoom">
                            {icon::button(icon::FIT, "Turn back", store.viewing.turn.map(|_| store.on_click(Look::Turn(None))))}
                        </div>
                    </div>
                } else if by_time.is_some() {
                    <div class="figure-tools">
                        {toggle(store, "By time", store.viewing.by_time, Look::ByTime(!store.viewing.by_time))}
                    </div>
                }
            </div>
            <div class="playing-field">
                if let Some((plane, (variable, _), value)) = plane.as_ref().and_then(|it| Some((it, it.leaders?, store.viewing.play?))) {
                    {move_slider(store, variable, plane.frame, figure.and_then(|it| it.played).unwrap_or(value))}
                } else if let Some(plane) = &plane {
                    {hint(store, plane)}
                } else if is_in_space {
                    <p class="hint">
                        <span class="for-mouse">{"Drag to turn it, or click it and use the arrow keys."}</span>
                        <span class="for-finger">{"Drag sideways to turn it."}</span>
                    </p>
                }
            </div>
            {sliced.and_then(|it| slice(store, it.answer.program(), it.geometry())).unwrap_or_default()}
        </>
    }
}

/// A figure that can be zoomed and touched.
struct Plane<'a> {
    frame: &'a Frame,
    /// The variable across if it is the leader's, and the move to try first.
    leaders: Option<(&'a Variable, f64)>,
}

impl<'a> Plane<'a> {
    fn of(picture: &'a Picture, figure: &'a Figure, view: View) -> Option<Self> {
        let (frame, answer) = (figure.frame.as_ref()?, &picture.answer);
        let middle = (frame.window.x[0] + frame.window.x[1]) / 2.0;
        let across = picture.geometry()?.axes()[0].map(|index| {
            let start = answer.outcome.values.as_ref().map_or(middle, |values| values[index]);
            (&answer.model().variables[index], start)
        });
        let leaders =
            across.filter(|(variable, _)| variable.level == Level::Leader && !view.stands_for_region());
        Some(Plane { frame, leaders })
    }
}

fn legend(store: &Store, figure: &Figure) -> Html {
    let switch = |entry: &LegendEntry| {
        html! {
            <button key={entry.layer.name()} aria-pressed={(!entry.hidden).to_string()}
                onclick={store.on_click(Look::Toggle(entry.layer))}>
                <span aria-hidden="true">{Html::from_html_unchecked(entry.swatch().into())}</span>
                {&entry.label}
            </button>
        }
    };
    let is_early =
        store.solving.picture.as_ref().is_some_and(|it| store.stage_of(&it.answer) < Stage::Region);
    let entries = figure.legend.iter().filter(|entry| !(is_early && REPLY_LAYERS.contains(&entry.layer)));
    html! { <div class="legend" role="group" aria-label="Legend">{for entries.map(switch)}</div> }
}

fn toggle(store: &Store, label: &'static str, is_on: bool, look: Look) -> Html {
    html! { <button class="button small" aria-pressed={is_on.to_string()} onclick={store.on_click(look)}>{label}</button> }
}

/// The style sheet shows the words for a mouse or those for a finger.
fn hint(store: &Store, plane: &Plane) -> Html {
    html! {
        <p class="hint">
            if plane.leaders.is_some() && store.exercise.is_none() {
                <span class="for-mouse">{"Click"}</span><span class="for-finger">{"Tap"}</span>{" to try a move. "}
            }
            if store.viewing.view.can_drag_rows() && !store.is_read_only() {
                <span class="for-mouse">{"Drag a line or an arrow to change the model."}</span>
                <span class="for-finger">{"Tap a line to pick it up."}</span>
            }
        </p>
    }
}

fn tools(store: &Store, plane: &Plane) -> Html {
    let (viewing, may_tell) = (&store.viewing, store.exercise.is_none());
    let zoom = |factor| Some(store.on_click(Look::Window(Some(zoomed(plane.frame, factor, None)))));
    html! {
        <div class="figure-tools">
            if let Some((_, start)) = plane.leaders.filter(|_| may_tell) {
                {toggle(store, "Play the leader", viewing.play.is_some(), Look::Play(viewing.play.xor(Some(start))))}
            }
            if viewing.view == View::REGION && may_tell {
                {toggle(store, "Tempting shortcuts", viewing.shortcuts, Look::Shortcuts(!viewing.shortcuts))}
            }
            <div class="tools zoom">
                {icon::button(icon::MINUS, "Zoom out", zoom(1.0 / ZOOM_STEP))}
                {icon::button(icon::PLUS, "Zoom in", zoom(ZOOM_STEP))}
                {icon::button(icon::FIT, "Fit", viewing.window.map(|_| store.on_click(Look::Window(None))))}
            </div>
        </div>
    }
}

fn move_slider(store: &Store, variable: &Variable, frame: &Frame, value: f64) -> Html {
    let [lower, upper] = frame.window.x;
    let integer = variable.is_integer();
    let (range, value) = match integer {
        true => ((lower.ceil(), upper.floor()), value.round()),
        false => ((lower, upper), value),
    };
    let oninput = store.on(|value| Action::Look(Look::Play(Some(value))));
    // The thumb stands right under the move.
    let [from, to] = [range.0, range.1].map(|value| frame.to_pixel([value, frame.window.y[0]])[0]);
    html! {
        <div class="move" style={format!("--from:{from}px;--to:{to}px")}>
            <Slider name={variable.name.clone()} {value} {range} {integer} {oninput} />
        </div>
    }
}
