//! The main panel: the views of the answer, and the controls and the stepper under them.

mod canvas;
mod controls;
mod gestures;
mod slice;
mod tries;

use inducible_plot::{Figure, Options, Sensitivity, draw_progress};
use yew::prelude::*;

use super::math::Math;
use super::size::{Size, use_size};
use super::stepper::Stepper;
use super::tabs::Tabs;
use crate::same::Same;
use crate::snapshot::{Stage, View};
use crate::state::{Action, Look, Picture, State, StoreProps};
use canvas::Canvas;

/// What a figure is drawn from.
#[derive(PartialEq)]
enum Source {
    Picture(Same<Picture>, Options, Stage),
    /// A running solve, at this many seconds.
    Live(f64, Options),
    /// A param's samples, and its value.
    Samples(Same<Sensitivity>, f64, Options),
}

#[component]
pub fn FigurePanel(StoreProps { store }: &StoreProps) -> Html {
    let ruler = use_node_ref();
    let size = use_size(&ruler);
    let view = store.viewing.view;
    let drawn = use_memo(size.and_then(|size| source(store, size)), |source| match source.as_ref()? {
        Source::Picture(picture, options, stage) => Some(picture.figure(options, *stage).map(Same::new)),
        Source::Samples(samples, value, options) => Some(Ok(Same::new(samples.draw(*value, options)))),
        Source::Live(_, options) => {
            Some(Ok(Same::new(draw_progress(store.last_model()?, &store.solving.live.samples, options))))
        }
    });
    // Another view's geometry takes a moment. Until then the last figure stays, so that nothing flashes.
    let last = use_mut_ref(|| None::<Same<Figure>>);
    let is_coming = store.solving.job.is_some() && !store.solving.is_slow();
    let drawn = match (&*drawn, last.take()) {
        (Some(Err(None)), Some(figure)) if is_coming => Some(Ok(figure)),
        (drawn, _) => drawn.clone(),
    };
    let figure = drawn.as_ref().and_then(|drawn| drawn.as_ref().ok());
    last.replace(figure.cloned());
    let content = match (view, &drawn) {
        (View::Math, _) => {
            let width = size.map_or(f64::INFINITY, |(width, _, text_scale)| width / (16.0 * text_scale));
            html! { <Math store={store.clone()} {width} /> }
        }
        (_, Some(Ok(figure))) => html! { <Canvas store={store.clone()} figure={figure.clone()} /> },
        (_, Some(Err(reason))) => html! {
            <div class="placeholder">
                if let Some(reason) = reason {
                    <p>{reason}</p>
                } else if store.solving.job.is_some() {
                    <p>{"Drawing…"}</p>
                } else {
                    <p>{"This model is too large to draw whole. A slice shows two of its variables."}</p>
                    <button class="button" onclick={store.on_click(Look::WantSlice)}>{"Draw a slice"}</button>
                }
            </div>
        },
        (View::Sensitivity, None) if size.is_some() => html! {
            <div class="placeholder"><p>{"Give a param a range, such as param cap = 10 in [6, 14], to see what it changes."}</p></div>
        },
        (_, None) => Html::default(),
    };
    let is_stale = view == View::Sensitivity && store.enlarged_curve().is_some_and(|it| it.0.stale.is_some());
    let is_behind = figure.is_some() && (store.solving.is_drawing() || is_stale);
    let views = store.viewing.views();
    let is_playing =
        if view.shows_one_move() { !store.viewing.held.is_empty() } else { store.viewing.play.is_some() };
    let played = figure.and_then(|figure| figure.play.clone()).filter(|_| is_playing);
    let is_exercise = store.exercise.is_some();
    let tabs = views.clone();
    let onselect = store.on(move |index: usize| Action::Look(Look::View(tabs[index])));
    html! {
        <>
        <section class="card figure-panel" aria-label="Figure">
            <div class="card-head" hidden={is_exercise}>
                <Tabs label="Views" titles={views.iter().map(|view| view.title()).collect::<Vec<_>>()}
                    selected={views.iter().position(|&other| other == view).unwrap_or(0)}
                    {onselect} />
            </div>
            <div class="figure-body" data-view={view.id()}>
                <div class={classes!("stage", is_behind.then_some("behind"))} role="tabpanel" aria-label={view.title()}>
                    <div ref={ruler} class="ruler" />
                    {content}
                    if store.error.is_some() && store.solving.answer.is_some() {
                        <span class="stale-badge">{"Stale: the text has an error"}</span>
                    } else if is_behind {
                        <span class="stale-badge">{"Drawing…"}</span>
                    } else if let Some(line) = generated_line(store) {
                        <span class="stale-badge picked">
                            {format!("Line {line} makes several rows, so none is dragged alone. Edit it, or its data.")}
                        </span>
                    } else if store.viewing.picked.is_some() {
                        <span class="stale-badge picked">{"Picked up: drag it, or tap elsewhere"}</span>
                    }
                </div>
                {controls::around(store, figure.map(|figure| &**figure))}
            </div>
        </section>
        if !is_exercise && view != View::Sensitivity {
            <Stepper store={store.clone()} {played} />
        }
        </>
    }
}

/// The line that generates the row under the pointer, if that is why it cannot be dragged.
fn generated_line(state: &State) -> Option<usize> {
    let (program, row) = (state.program()?, state.viewing.lit_row?);
    let line = program.model().rows.get(row)?.line?;
    (program.is_generated(row) && state.viewing.view.can_drag_rows() && !state.is_read_only()).then_some(line)
}

fn source(state: &State, (width, height, text_scale): Size) -> Option<Source> {
    let sized = |mut options: Options| {
        (options.width, options.height, options.text_scale) = (width, height, text_scale);
        options
    };
    let (solving, viewing) = (&state.solving, &state.viewing);
    if viewing.view == View::Sensitivity {
        let ((curve, value), mut options) = (state.enlarged_curve()?, sized(Options::default()));
        (options.hidden, options.height) = (viewing.hidden.clone(), height.max(200.0 * text_scale));
        return Some(Source::Samples(curve.stale.as_ref().unwrap_or(&curve.samples).clone(), value, options));
    }
    if solving.is_searching() && viewing.view != View::Math {
        let mut options = sized(Options::default());
        options.hidden = viewing.hidden.clone();
        return Some(Source::Live(solving.live.seconds, options));
    }
    let picture = solving.picture.clone()?;
    let stage = state.stage_of(&picture.answer);
    let mut options = sized(viewing.options(&picture, stage)?);
    options.highlight = viewing.lit_row.filter(|_| state.error.is_none());
    options.handles = state.error.is_none() && !state.is_read_only();
    Some(Source::Picture(picture, options, stage))
}
