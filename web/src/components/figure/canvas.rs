//! The drawn figure, with its tooltip. It passes the pointer and the keys on to the gestures.

use gloo::events::{EventListener, EventListenerOptions};
use inducible_plot::Figure;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::gestures::{self, Gestures, Scene, ZOOM_STEP, turned, zoomed};
use super::tries;
use crate::browser::{closest, show_drawing};
use crate::same::Same;
use crate::snapshot::Stage;
use crate::state::{Look, Store};

/// The share of the window that one key press pans.
const PAN_STEP: f64 = 0.1;
/// The degrees that one key press turns.
const TURN_STEP: f64 = 10.0;
/// In pixels, at most. Nearer the top than this, a tooltip hangs below the pointer.
const TOOLTIP_HEIGHT: f64 = 100.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub figure: Same<Figure>,
}

#[component]
pub fn Canvas(Props { store, figure }: &Props) -> Html {
    let node = use_node_ref();
    let tip = use_state_eq(|| None::<(String, [f64; 2])>);
    let drawing = use_node_ref();
    use_effect_with((drawing.clone(), figure.clone()), |(drawing, figure)| {
        show_drawing(&drawing.cast().expect("the drawing is mounted"), &figure.inline_svg());
    });
    let latest = use_mut_ref(|| Scene { store: store.clone(), figure: figure.clone() });
    latest.replace(Scene { store: store.clone(), figure: figure.clone() });

    let set_tip = tip.setter();
    use_effect_with(store.solving.picture.clone(), move |_| set_tip.set(None));
    let set_tip = tip.setter();
    // Yew's own listeners sit on the root and are passive for touch, so they could not keep the page from scrolling.
    use_effect_with(node.clone(), move |node| {
        let element: Element = node.cast().expect("the canvas is mounted");
        let gestures = std::rc::Rc::new(std::cell::RefCell::new(Gestures::default()));
        let names = [
            "pointerdown",
            "pointermove",
            "pointerup",
            "pointercancel",
            "pointerleave",
            "touchstart",
            "wheel",
            "keydown",
        ];
        let listeners = names.map(|name| {
            let (latest, gestures, canvas, set_tip) =
                (latest.clone(), gestures.clone(), element.clone(), set_tip.clone());
            EventListener::new_with_options(
                &element,
                name,
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    let (scene, gestures) = (latest.borrow().clone(), &mut *gestures.borrow_mut());
                    match name {
                        "keydown" if scene.figure.turn.is_some() => {
                            _ = turn_key(&scene, event.unchecked_ref())
                        }
                        "keydown" => _ = key(&scene, event.unchecked_ref()),
                        "wheel" => _ = wheel(&scene, event.unchecked_ref(), &canvas),
                        "touchstart" if gestures.holds_on() => event.prevent_default(),
                        "touchstart" => {}
                        _ => pointer(&scene, gestures, event.unchecked_ref(), &canvas, &set_tip),
                    }
                },
            )
        });
        move || drop(listeners)
    });

    let tooltip = (*tip).as_ref().map(|(text, [x, y])| {
        let side = if *x > figure.width / 2.0 { "right" } else { "left" };
        let class = classes!("tooltip", side, (*y < TOOLTIP_HEIGHT).then_some("below"));
        html! { <div {class} role="tooltip" style={format!("left:{x}px;top:{y}px")}>{text}</div> }
    });
    let class = classes!(
        "canvas",
        figure.frame.is_some().then_some("framed"),
        figure.turn.is_some().then_some("turning"),
        store.viewing.play.is_some().then_some("playing"),
        store.exercise.is_some().then_some("marking")
    );
    html! {
        <div ref={node} {class} tabindex="0" role="group" aria-label="Plot" aria-describedby="figure-description">
            <div ref={drawing} class="drawing" />
            {tries::overlay(store, figure).unwrap_or_default()}
            <p id="figure-description" hidden=true>{&figure.description}</p>
            {tooltip.unwrap_or_default()}
        </div>
    }
}

/// The pointer's place in the figure's own pixels.
fn place(event: &MouseEvent, canvas: &Element) -> [f64; 2] {
    let corner = canvas.get_bounding_client_rect();
    [
        f64::from(event.client_x() + canvas.scroll_left()) - corner.left(),
        f64::from(event.client_y() + canvas.scroll_top()) - corner.top(),
    ]
}

fn pointer(
    scene: &Scene,
    gestures: &mut Gestures,
    event: &PointerEvent,
    canvas: &Element,
    set_tip: &UseStateSetter<Option<(String, [f64; 2])>>,
) {
    let (id, at) = (event.pointer_id(), place(event, canvas));
    let light = |row| {
        if row != scene.store.viewing.lit_row {
            scene.store.look(Look::Light(row));
        }
    };
    let point_at = || set_tip.set(tip(scene, event, at).map(|text| (text, at)));
    match event.type_().as_str() {
        "pointerdown" if event.button() == 0 => {
            if scene.figure.frame.is_some() || scene.figure.turn.is_some() {
                // A dragged mark is replaced at every step, so the events have to come from the element around it.
                _ = canvas.set_pointer_capture(id);
            }
            gestures.press(scene, event, at);
            // Lighting a row replaces its mark, and the `touchstart` that follows would be lost with it.
            if event.pointer_type() != "touch" {
                light(gestures::index(event, "data-row"));
            }
            point_at();
        }
        "pointermove" if gestures.is_idle() => {
            light(gestures::index(event, "data-row"));
            point_at();
        }
        "pointermove" if gestures.slide(scene, id, at) => set_tip.set(None),
        "pointerup" => gestures.release(scene, id, true),
        "pointercancel" => {
            gestures.release(scene, id, false);
            set_tip.set(None);
        }
        // A finger leaves as soon as it lifts, and what it tapped should stay to be read.
        "pointerleave" if event.pointer_type() != "touch" => {
            gestures.release(scene, id, false);
            light(None);
            set_tip.set(None);
        }
        _ => {}
    }
}

/// What to say of the mark under the pointer. A point of the inducible region comes before the row that it lies on.
fn tip(scene: &Scene, event: &Event, at: [f64; 2]) -> Option<String> {
    let own = |selector| closest(event, selector)?.get_attribute("data-tip");
    let picture = scene.store.solving.picture.as_ref()?;
    if scene.store.stage_of(&picture.answer) < Stage::Region {
        return own("[data-tip][data-row]");
    }
    own("[data-tip]:not([data-row])")
        .or_else(|| {
            let frame = scene.figure.frame.as_ref().filter(|_| scene.is_plane())?;
            picture.geometry()?.program_tip(picture.answer.program(), frame.to_model(at), frame)
        })
        .or_else(|| own("[data-tip]"))
}

/// The bare wheel scrolls the page, unless the user has put the focus on the plot of the full page.
fn wheel(scene: &Scene, event: &WheelEvent, canvas: &Element) -> Option<()> {
    let is_focused = gloo::utils::document().active_element().as_ref() == Some(canvas);
    let zooms = event.ctrl_key() || event.meta_key() || (is_focused && scene.store.embed.is_none());
    let frame = scene.figure.frame.as_ref().filter(|_| zooms)?;
    event.prevent_default();
    let pixels = event.delta_y() * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
    let factor = (-pixels.clamp(-40.0, 40.0) / 160.0).exp();
    scene.store.look(Look::Window(Some(zoomed(frame, factor, Some(place(event, canvas))))));
    Some(())
}

fn key(scene: &Scene, event: &KeyboardEvent) -> Option<()> {
    let frame =
        scene.figure.frame.as_ref().filter(|_| !(event.ctrl_key() || event.meta_key() || event.alt_key()))?;
    let window = frame.window;
    let pan = |x: f64, y: f64| {
        let by = [x * (window.x[1] - window.x[0]), y * (window.y[1] - window.y[0])];
        Look::Window(Some(window.panned(by.map(|length| length * PAN_STEP))))
    };
    scene.store.look(match (event.key().as_str(), event.shift_key()) {
        ("+" | "=", _) => Look::Window(Some(zoomed(frame, ZOOM_STEP, None))),
        ("-", _) => Look::Window(Some(zoomed(frame, 1.0 / ZOOM_STEP, None))),
        ("0", _) => Look::Window(None),
        ("Escape", _) if scene.store.viewing.play.is_some() => Look::Play(None),
        ("ArrowLeft", true) => pan(-1.0, 0.0),
        ("ArrowRight", true) => pan(1.0, 0.0),
        ("ArrowUp", true) => pan(0.0, 1.0),
        ("ArrowDown", true) => pan(0.0, -1.0),
        _ => return None,
    });
    event.prevent_default();
    Some(())
}

/// A presenter's clicker sends arrow keys to step, so there turning takes Shift as well.
fn turn_key(scene: &Scene, event: &KeyboardEvent) -> Option<()> {
    let is_free = event.shift_key() || !scene.store.viewing.is_presented;
    let turn = scene
        .figure
        .turn
        .filter(|_| is_free && !(event.ctrl_key() || event.meta_key() || event.alt_key()))?;
    scene.store.look(match event.key().as_str() {
        "ArrowLeft" => turned(turn, [-TURN_STEP, 0.0]),
        "ArrowRight" => turned(turn, [TURN_STEP, 0.0]),
        "ArrowUp" => turned(turn, [0.0, -TURN_STEP]),
        "ArrowDown" => turned(turn, [0.0, TURN_STEP]),
        "0" => Look::Turn(None),
        _ => return None,
    });
    event.prevent_default();
    Some(())
}
