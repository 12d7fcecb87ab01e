//! Walks through a model: the problem, a reply, the inducible region, and then the steps of the method.

mod keys;

use gloo::timers::callback::Timeout;
use inducible_model::Level;
use inducible_plot::{Phase, Step};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::icon;
use super::prose::prose;
use crate::browser::input_of;
use crate::narration;
use crate::same::Same;
use crate::snapshot::{Stage, View};
use crate::state::{Action, Answer, Direction, Look, Store};
use crate::words::variables;

/// Play shows a stage for long enough to read its sentence.
const STAGE_MS: u32 = 1000;
const CHARACTER_MS: u32 = 35;
const PHASES: [(Phase, &str); 4] =
    [(Phase::Master, "master"), (Phase::Follower, "follower"), (Phase::Check, "check"), (Phase::Cut, "cut")];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    /// What the figure says of the move that the user plays. It takes the place of the stage's sentence.
    pub played: Option<AttrValue>,
}

#[component]
pub fn Stepper(Props { store, played }: &Props) -> Html {
    let answer = store.solving.answer.as_ref().filter(|_| !store.solving.is_searching());
    match answer.filter(|answer| !store.viewing.walk(answer).is_empty()) {
        Some(answer) => html! { <Walk store={store.clone()} answer={answer.clone()} {played} /> },
        None if played.is_some() => {
            html! { <section class="card stepper" aria-label="Steps">{said(played)}</section> }
        }
        None => Html::default(),
    }
}

#[derive(Properties, PartialEq)]
struct WalkProps {
    store: Store,
    answer: Same<Answer>,
    played: Option<AttrValue>,
}

#[component]
fn Walk(WalkProps { store, answer, played }: &WalkProps) -> Html {
    let (walk, stage) = (store.viewing.walk(answer), store.stage_of(answer));
    let at = walk.iter().position(|&other| other == stage).unwrap_or(0);
    let is_last = at + 1 == walk.len();
    let sentence = sentence(answer, stage, store.viewing.view);

    // Playing is tied to one question, so that an edit ends it.
    let playing = use_state_eq(|| None);
    let is_playing = playing.as_ref() == Some(&answer.question) && !is_last && played.is_none();
    let (onward, pause) = (store.clone(), STAGE_MS + CHARACTER_MS * sentence.chars().count() as u32);
    use_effect_with((is_playing, stage), move |&(is_playing, _)| {
        let advance = move || onward.dispatch(Action::Walk(Direction::Forward));
        let timer = is_playing.then(|| Timeout::new(pause, advance));
        move || drop(timer)
    });
    let (dispatcher, stop) = (store.clone(), playing.setter());
    let act = Callback::from(move |action| {
        stop.set(None);
        dispatcher.dispatch(action);
    });
    let toggle = {
        let (store, playing, question) = (store.clone(), playing.setter(), answer.question.clone());
        let start = match stage {
            _ if is_playing => stage,
            Stage::Region | Stage::End if !answer.steps.is_empty() => Stage::Step(0),
            _ if is_last => walk[0],
            // The sentence on the screen has been read already.
            _ => walk[at + 1],
        };
        move |_| {
            playing.set((!is_playing).then(|| question.clone()));
            store.look(Look::Stage(start));
        }
    };
    let (by_key, ends) = (act.clone(), [walk[0], walk[walk.len() - 1]]);
    let reach = keys::Reach { is_presented: store.viewing.is_presented, ends, is_at: [at == 0, is_last] };
    use_effect_with(reach, move |&reach| {
        let listener = keys::listen(reach, by_key);
        move || drop(listener)
    });

    // The slider counts as links do: the method's first step is 0.
    let first = -(walk.iter().filter(|stage| stage.is_before_method()).count() as f64);
    let slider = use_node_ref();
    use_effect_with((slider.clone(), first + at as f64, walk.len()), |(slider, value, _)| {
        slider.cast::<HtmlInputElement>().inspect(|slider| slider.set_value_as_number(*value));
    });
    let stops = walk.clone();
    let oninput = act.reform(move |event: InputEvent| {
        Look::Stage(stops[((input_of(&event).value_as_number() - first) as usize).min(stops.len() - 1)])
            .into()
    });

    let go = act.reform(|stage| Look::Stage(stage).into());
    let step = |direction| Some(act.reform(move |_| Action::Walk(direction)));
    let current = stage.step().map(|step| answer.steps[step]);
    let next = walk.get(at + 1).filter(|_| stage.is_before_method());
    html! {
        <section class="card stepper" aria-label="Steps">
            <div class="stepper-controls">
                {icon::button(icon::BACK, "Previous step", step(Direction::Back).filter(|_| at > 0))}
                <button class="button primary play" onclick={toggle} disabled={walk.len() == 1}>
                    {icon::icon(if is_playing { icon::PAUSE } else { icon::PLAY })}
                    {if is_playing { "Pause" } else { "Play" }}
                </button>
                {icon::button(icon::FORWARD, "Next step", step(Direction::Forward).filter(|_| !is_last || stage == Stage::End))}
                {parts(store, answer, stage, &go)}
                <input ref={slider} type="range" min={first.to_string()} max={(first + walk.len() as f64 - 1.0).to_string()}
                    aria-label="Step" aria-valuetext={position(stage, current)} {oninput} />
                {phases(answer, stage, current, &go)}
            </div>
            <div class="telling">
                <p class="sentence" hidden={played.is_some()} aria-live={if store.gesture.is_some() && current.is_none() { "off" } else { "polite" }}>
                    if let Some(step) = current {
                        <b>{format!("Iteration {}. ", step.iteration)}</b>
                    }
                    {prose(&sentence)}{" "}
                    if stage == Stage::Reply {
                        <span class="invitation">{"Try another move in the plot. "}</span>
                    } else if stage == Stage::End {
                        <span class="invitation muted">{"Press Play to see how."}</span>
                    }
                    if let Some(&next) = next {
                        <button class="link invitation" onclick={go.reform(move |_| next)}>{invitation(next)}</button>
                    }
                </p>
                {said(played)}
            </div>
        </section>
    }
}

fn said(played: &Option<AttrValue>) -> Html {
    html! { <p class="played" aria-live="polite">{played.as_deref().map(prose)}</p> }
}

fn sentence(answer: &Answer, stage: Stage, view: View) -> String {
    let (program, outcome) = (answer.program(), &answer.outcome);
    match stage {
        Stage::Problem => narration::problem(program),
        Stage::Reply => narration::reply(program, outcome),
        Stage::Region => match view {
            View::Plot(view) => narration::answer(program, outcome, view),
            _ => narration::region(program, outcome),
        },
        Stage::Step(step) => narration::step(program, outcome, answer.steps[step]),
        Stage::End => narration::end(outcome),
    }
}

fn invitation(next: Stage) -> &'static str {
    match next {
        Stage::Reply => "Next: the follower replies",
        Stage::Region => "Next: all the replies",
        _ => "Next: how to find it",
    }
}

fn position(stage: Stage, current: Option<Step>) -> String {
    let Some(step) = current else { return format!("the {}", stage.id().unwrap_or_default()) };
    let name = PHASES.iter().find(|(phase, _)| *phase == step.phase).map_or("", |(_, name)| name);
    format!("iteration {}, {name}", step.iteration)
}

/// A button for each stage of the introduction, and one for the method.
fn parts(store: &Store, answer: &Answer, stage: Stage, go: &Callback<Stage>) -> Html {
    let method = answer.steps.first().map(|_| Stage::Step(0));
    let starts: Vec<_> = store.viewing.introduction(answer.program()).iter().copied().chain(method).collect();
    let part = |&start: &Stage| {
        let (name, is_current) = match start {
            Stage::Problem => ("Problem", stage == start),
            Stage::Reply => ("Reply", stage == start),
            Stage::Region if store.viewing.view.stands_for_region() => ("Answer", stage == start),
            Stage::Region => ("Region", stage == start),
            _ => ("Method", !stage.is_before_method()),
        };
        html! { <button aria-current={is_current.then_some("true")} onclick={go.reform(move |_| start)}>{name}</button> }
    };
    html! { <div class="pills parts" role="group" aria-label="Parts" hidden={starts.len() < 2}>{for starts.iter().map(part)}</div> }
}

fn phases(answer: &Answer, stage: Stage, current: Option<Step>, go: &Callback<Stage>) -> Html {
    let phase = |(phase, name): (Phase, &'static str)| {
        let wanted = Step { iteration: current.map_or(0, |step| step.iteration), phase };
        let index = answer.steps.iter().position(|&step| step == wanted);
        let onclick = index.map(|index| go.reform(move |_| Stage::Step(index)));
        let is_current = current == Some(wanted);
        html! { <button aria-current={is_current.then_some("step")} disabled={onclick.is_none()} {onclick}>{name}</button> }
    };
    if variables(answer.program(), Level::Follower).next().is_none() {
        return Html::default();
    }
    let class = classes!("pills", "phases", stage.is_before_method().then_some("to-come"));
    html! { <div {class} role="group" aria-label="Phases">{for PHASES.map(phase)}</div> }
}
