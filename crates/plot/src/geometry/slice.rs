//! Which two variables are drawn, and where the leader's other variables are held.

use std::cmp::Reverse;

use inducible_model::{Kind, Level, Model, Row};
use inducible_solver::Outcome;
use serde::{Deserialize, Serialize};

use super::convex::oracle::whole_range;
use super::convex::plane::coefficient;
use super::setting::Setting;
use crate::subject::Subject;
use crate::{Options, Undrawable, View, Window};

/// What [`Geometry::new`](crate::Geometry::new) computes. Start from the default and change fields.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Slice {
    /// The indices of the variables across and up; see [`axis_choices`]. Default: chosen from the model.
    pub axes: Option<[usize; 2]>,
    /// Values for the leader's variables that are on neither axis. Default: those of the optimum.
    pub held: Vec<(usize, f64)>,
    /// The part of the plane that will be drawn. Default: [`Geometry::home`](crate::Geometry::home).
    pub window: Option<Window>,
    /// Whether to show where ignoring the follower's objective, and dropping integrality, would land.
    pub shortcuts: bool,
    /// The view to compute for. [`Slice::for_options`] sets it. Default: [`View::Region`].
    #[serde(default)]
    pub view: View,
    /// An iteration whose master's move is held in place of the optimum. [`Slice::for_options`] sets it.
    #[serde(default)]
    pub iteration: Option<usize>,
}

impl Slice {
    /// The same with what the options' view and step need. Options that can share a geometry give equal slices.
    #[must_use]
    pub fn for_options(self, options: &Options) -> Slice {
        let view = if matches!(options.view, View::Iterations | View::Bounds | View::Tree) {
            View::Region
        } else {
            options.view
        };
        let shows_one_move = matches!(view, View::FollowerPlane | View::Solution);
        let iteration = options.step.filter(|_| shows_one_move).map(|step| step.iteration);
        Slice { view, iteration, ..self }
    }
}

/// A leader's variable that is on neither axis.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Held {
    /// Its index in the model.
    pub variable: usize,
    /// Where it is held.
    pub value: f64,
    /// The finite lower end of a slider for it.
    pub lower: f64,
    /// The finite upper end.
    pub upper: f64,
    /// Whether it takes whole values only.
    pub integer: bool,
}

/// Whether a picture of two variables says much about the model, and is quick to compute.
pub fn is_small(model: &Model) -> bool {
    Subject::from(model).is_small()
}

/// The variables that can go across (the leader's) and up (the follower's).
/// If a level has none, the other level's serve for both.
pub fn axis_choices(model: &Model) -> [Vec<usize>; 2] {
    choices(model.into(), View::Region)
}

pub fn choices(model: Subject, view: View) -> [Vec<usize>; 2] {
    let [leader, follower] =
        [Level::Leader, Level::Follower].map(|level| model.shown(level).collect::<Vec<_>>());
    match (view, leader.len(), follower.len()) {
        (View::FollowerPlane, ..) | (_, 0, 2..) => [follower.clone(), follower],
        (View::LeaderPlane, ..) | (_, 2.., 0) => [leader.clone(), leader],
        _ => [leader, follower],
    }
}

/// The variables across and up. An empty axis gets one of two extra variables, after the model's, that are zero.
pub fn choose_axes(model: Subject, outcome: &Outcome, slice: &Slice) -> Result<[usize; 2], Undrawable> {
    let (count, asked) = (model.variables.len(), slice.axes);
    let choices = choices(model, slice.view);
    let level = [(View::FollowerPlane, Level::Follower), (View::LeaderPlane, Level::Leader)]
        .into_iter()
        .find(|plane| plane.0 == slice.view);
    if let Some((_, level)) = level.filter(|(_, level)| model.shown(*level).count() < 2) {
        let whose = if level == Level::Leader { "leader's" } else { "follower's" };
        return Err(Undrawable::new(format!("The {whose} plane needs two of the {whose} variables.")));
    }
    let visible = model.visible();
    if let Some([across, up]) =
        asked.filter(|[across, up]| across != up && *across < visible && *up < visible)
    {
        let is_one_level = model.variables[across].level == model.variables[up].level;
        if (is_one_level && level.is_none()) || (choices[0].contains(&across) && choices[1].contains(&up)) {
            return Ok([across, up]);
        } else if level.is_none() {
            return Err(Undrawable::new("The variable that goes up must be one of the follower's."));
        }
    }
    let mut in_followers_rows = vec![false; count];
    for row in model.rows.iter().filter(|row| row.level == Level::Follower) {
        row.terms.iter().for_each(|term| in_followers_rows[term.0] = true);
    }
    let is_priced = |index| {
        model.typed(Level::Follower).1.iter().any(|price| [price.leader, price.follower].contains(&index))
    };
    // Best are a variable that the answer uses, and across from it one that it limits directly.
    let interest = |index: usize, partner: usize| {
        let variable = &model.variables[index];
        let approaches =
            outcome.limit.iter().zip(&outcome.values).any(|(limit, near)| limit[index] != near[index]);
        let matters = match variable.level {
            Level::Leader => in_followers_rows[index] || is_priced(index),
            Level::Follower => coefficient(&model.follower.terms, index) != 0.0 || is_priced(index),
        };
        let has_both = |row: &&Row| [index, partner].iter().all(|&one| coefficient(&row.terms, one) != 0.0);
        let rows = model.rows.iter().filter(|row| partner < count && row.level == Level::Follower);
        let shortest = rows.filter(has_both).map(|row| row.terms.len()).min().unwrap_or(usize::MAX);
        // A reply that rests on a bound is likely to stay there.
        let moves = |value: f64| value != variable.lower && (partner == count || value != variable.upper);
        let used = outcome.values.as_ref().is_some_and(|values| moves(values[index]));
        let roomy = variable.kind != Kind::Binary;
        (variable.lower < variable.upper, approaches, matters, roomy, Reverse(shortest), used)
    };
    let pick = |axis: usize, taken: usize| {
        let others = choices[axis].iter().rev().copied().filter(|&index| index != taken);
        others.max_by_key(|&index| interest(index, taken)).unwrap_or(count + axis)
    };
    let across = asked
        .map(|axes| axes[0])
        .filter(|across| choices[0].contains(across))
        .unwrap_or_else(|| pick(0, count));
    let up = pick(1, across);
    Ok(if level.is_some() { [across.min(up), across.max(up)] } else { [across, up] })
}

pub fn values_of(held: &[Held]) -> Vec<(usize, f64)> {
    held.iter().map(|held| (held.variable, held.value)).collect()
}

/// The leader's variables that are on no axis.
pub fn hold(model: Subject, outcome: &Outcome, axes: &[usize], slice: &Slice) -> Vec<Held> {
    let last_master = outcome.iterations.iter().rev().find_map(|iteration| iteration.master.as_ref());
    let step = slice.iteration.and_then(|iteration| outcome.iterations.get(iteration));
    // Where the master only approaches its point, the follower was asked nearby.
    let start = step.and_then(|step| step.probe.as_ref().or(step.master.as_ref()));
    let (start, asked) = (start.or(outcome.values.as_ref()).or(last_master), &slice.held);
    let nowhere = [model.variables.len(); 2];
    let Setting { follower, leaders_rows, .. } = Setting::new(model, outcome, nowhere, &[]);
    let mut reach = follower.with_rows(&leaders_rows);
    reach.enclose(&[], &vec![0.0; reach.bounds.len()], nowhere, 1.0);
    let held = model.shown(Level::Leader).filter(|index| !axes.contains(index));
    held.map(|index| {
        let variable = &model.variables[index];
        let integer = variable.is_integer();
        let snap = |range| if integer { whole_range(range) } else { range };
        let allowed = snap([variable.lower, variable.upper]);
        let fit = |value: f64| (if integer { value.round() } else { value }).min(allowed[1]).max(allowed[0]);
        let usual = fit(start.map_or(0.0, |point| point[index]));
        let wish = asked.iter().find(|(other, value)| *other == index && value.is_finite());
        let value = wish.map_or(usual, |wish| fit(wish.1));
        let [lower, upper] = slider_range(allowed, snap(reach.bounds[index]), integer);
        Held {
            variable: index,
            value,
            lower: lower.min(value).min(usual),
            upper: upper.max(value).max(usual),
            integer,
        }
    })
    .collect()
}

/// The declared bounds, unless the rows leave only a small part of them.
fn slider_range(declared: [f64; 2], implied: [f64; 2], integer: bool) -> [f64; 2] {
    let span = implied[1] - implied[0];
    if declared[1] - declared[0] <= 10.0 * span.max(if integer { 1.0 } else { 0.0 }) {
        return declared;
    } else if integer || span <= 0.0 {
        return implied;
    }
    let step = crate::vector::round_step(span / 20.0);
    [
        ((implied[0] / step).floor() * step).max(declared[0]),
        ((implied[1] / step).ceil() * step).min(declared[1]),
    ]
}
