//! A snapshot as a link, and back.

use inducible_model::link::{DOUBT, Error, Link, Source};
use inducible_model::{Reading, read};
use inducible_plot::{Layer, Window};
use inducible_solver::Method;

use crate::lessons;
use crate::sheet::Topic;
use crate::snapshot::{Embed, Snapshot, Stage, Theme, View};

/// What a link gives.
pub struct Opened {
    /// Or why there is no model.
    pub snapshot: Result<Snapshot, String>,
    /// What the reader has to know about a model that did open.
    pub warning: Option<String>,
}

/// `None` if the fragment names no model.
pub fn open(fragment: &str) -> Option<Opened> {
    let is_stump = !fragment.is_empty() && ["text", "example"].iter().any(|key| key.starts_with(fragment));
    let read = if is_stump { Err(Error::CutShort) } else { Link::read(&format!("#{fragment}")) };
    let (link, warning) = match read.transpose()? {
        Ok(link) => {
            let doubt = link.doubtful.then(|| DOUBT.to_owned());
            (link, doubt)
        }
        Err(error) => match &error {
            Error::SettingsCutShort(link) => (Link::clone(link), Some(error.to_string())),
            _ => return Some(Opened { snapshot: Err(error.to_string()), warning: None }),
        },
    };
    Some(match link.text(lessons::text) {
        Ok(text) => Opened { snapshot: Ok(snapshot_of(&text, &link)), warning },
        Err(error) => Opened { snapshot: Err(error.to_string()), warning: None },
    })
}

/// The embedded form, if the fragment asks for it, even for a model that cannot be read.
pub fn embed_of(fragment: &str) -> Option<Embed> {
    let link = keys_alone(fragment);
    let theme = link.theme.as_deref().and_then(Theme::from_name);
    link.embed.then_some(Embed { hide_editor: link.hide_editor, read_only: link.read_only, theme })
}

/// The shortest link: a lesson goes by its name.
pub fn link_to(snapshot: &Snapshot) -> Link {
    let link =
        as_lesson(&snapshot.text).unwrap_or_else(|| Link::new(Source::Text(snapshot.text.to_string())));
    with_keys(link, snapshot)
}

/// All of a snapshot but its text, as the keys of a link.
pub fn keys_of(snapshot: &Snapshot) -> String {
    let fragment = with_keys(no_model(), snapshot).fragment();
    fragment.split_once('&').map_or("", |(_, keys)| keys).to_owned()
}

/// The inverse of [`keys_of`].
pub fn with_text(keys: &str, text: &str) -> Snapshot {
    Snapshot { example: None, ..snapshot_of(text, &keys_alone(keys)) }
}

/// The link to the lesson that a text is, but for the positions of its sliders.
pub fn as_lesson(text: &str) -> Option<Link> {
    let mut alike = lessons::all().filter(|(_, own)| own.lines().next() == text.lines().next());
    alike.find_map(|(id, own)| {
        let mut link = Link::new(Source::Example(id.to_owned()));
        if own == text {
            return Some(link);
        }
        if own.lines().count() != text.lines().count() {
            return None;
        }
        let params_of = |text| Some(read(text).ok()?.model().params.clone());
        let params = params_of(text)?.into_iter().zip(params_of(own)?);
        let moved = params.filter(|(param, own)| param.value != own.value);
        link.params = moved.map(|(param, _)| (param.name, param.value)).collect();
        (link.text(lessons::text).ok()? == text).then_some(link)
    })
}

fn no_model() -> Link {
    Link::new(Source::Example(String::new()))
}

fn keys_alone(fragment: &str) -> Link {
    // Only a link's first model counts.
    match Link::read(&format!("#example=none&{fragment}")) {
        Ok(Some(link)) => link,
        Err(Error::SettingsCutShort(link)) => *link,
        _ => no_model(),
    }
}

fn with_keys(mut link: Link, snapshot: &Snapshot) -> Link {
    let settings = &snapshot.settings;
    link.method = (settings.method != Method::Auto).then(|| settings.method.name().to_owned());
    link.tightening = (!settings.tightening).then_some(false);
    let is_implied = snapshot.stage == implied_stage(snapshot) || snapshot.is_exercise;
    let stage = Some(snapshot.stage).filter(|_| !is_implied);
    link.step = stage.and_then(Stage::step);
    link.view = snapshot.view.map(|view| view.id().to_owned());
    (link.axes, link.held) = (snapshot.axes.clone(), snapshot.held.clone());
    let hidden: Vec<_> = snapshot.hidden.iter().map(|layer| layer.name()).collect();
    let other = [
        ("reading", snapshot.reading.map(|reading| reading.name().to_owned())),
        ("stage", stage.and_then(Stage::id).map(str::to_owned)),
        ("exercise", snapshot.is_exercise.then(|| "1".to_owned())),
        ("present", snapshot.is_presented.then(|| "1".to_owned())),
        ("time-limit", settings.time_limit.map(|seconds| seconds.to_string())),
        ("window", snapshot.window.map(|window| format!("{},{}", edges(window.x), edges(window.y)))),
        ("hide", (!hidden.is_empty()).then(|| hidden.join(","))),
        ("play", snapshot.play.map(|tried| tried.to_string())),
        ("turn", snapshot.turn.map(|[around, above]| format!("{around},{above}"))),
        ("param", snapshot.param.clone().filter(|_| snapshot.view == Some(View::Sensitivity))),
        ("shortcuts", snapshot.shortcuts.then(|| "1".to_owned())),
        ("by", snapshot.by_time.then(|| "time".to_owned())),
        ("math", (snapshot.topic != Topic::Model).then(|| snapshot.topic.id().to_owned())),
    ];
    link.other = other.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?))).collect();
    link
}

/// Where a link opens that names no step and no stage.
fn implied_stage(snapshot: &Snapshot) -> Stage {
    if snapshot.is_presented { Stage::Problem } else { Stage::End }
}

/// Where a link opens that names no view. Keys that set up the region ask for the region.
fn implied_view(snapshot: &Snapshot) -> Option<View> {
    let Snapshot { axes, held, window, play, shortcuts, stage, is_presented, example, .. } = snapshot;
    let is_set_up = axes.is_some() || !held.is_empty() || window.is_some() || play.is_some() || *shortcuts;
    let is_region = is_set_up || (*stage < Stage::Region && !is_presented);
    if is_region { Some(View::REGION) } else { example.as_deref().and_then(lessons::view) }
}

/// A range, with no more digits than a pixel can show.
fn edges([low, high]: [f64; 2]) -> String {
    let scale = 10_f64.powi((4.0 - (high - low).log10()).max(0.0) as i32);
    format!("{},{}", (low * scale).round() / scale, (high * scale).round() / scale)
}

fn snapshot_of(text: &str, link: &Link) -> Snapshot {
    let other = |name: &str| link.other.iter().rfind(|(key, _)| key == name).map_or("", |(_, value)| value);
    let is_on = |name: &str| matches!(other(name), "1" | "true");
    let mut snapshot = Snapshot::of_text(text);
    if let Source::Example(id) = &link.source {
        snapshot.example = Some(id.clone());
    }
    snapshot.settings.method = link.method.as_deref().and_then(Method::from_name).unwrap_or_default();
    snapshot.settings.tightening = link.tightening != Some(false);
    snapshot.settings.time_limit = number(other("time-limit")).filter(|&seconds| seconds > 0.0);
    snapshot.reading = Reading::from_name(other("reading"));
    (snapshot.axes, snapshot.held) = (link.axes.clone(), link.held.clone());
    (snapshot.is_exercise, snapshot.is_presented) = (is_on("exercise"), is_on("present"));
    let stage = link.step.map(Stage::Step).or(Stage::from_id(other("stage")));
    snapshot.stage = stage.unwrap_or(implied_stage(&snapshot));
    snapshot.window = window(other("window"));
    snapshot.hidden = other("hide").split(',').filter_map(Layer::from_name).collect();
    snapshot.play = number(other("play"));
    snapshot.turn =
        other("turn").split_once(',').and_then(|(around, above)| Some([number(around)?, number(above)?]));
    snapshot.param = Some(other("param").to_owned()).filter(|name| !name.is_empty());
    snapshot.shortcuts = is_on("shortcuts");
    snapshot.view = link.view.as_deref().and_then(View::from_id).or_else(|| implied_view(&snapshot));
    snapshot.by_time = other("by") == "time";
    snapshot.topic = Topic::from_id(other("math")).unwrap_or(Topic::Model);
    snapshot
}

fn number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.abs() < 1e30)
}

fn window(text: &str) -> Option<Window> {
    let numbers: Option<Vec<f64>> = text.split(',').map(number).collect();
    let [left, right, bottom, top] = numbers?[..] else { return None };
    let has_width = |low: f64, high: f64| high - low > 1e-11 * low.abs().max(1e-18);
    (has_width(left, right) && has_width(bottom, top))
        .then_some(Window { x: [left, right], y: [bottom, top] })
}
