//! Computes a chart. The best replies must be found; each other part has its own share of the time.

use inducible_model::Level;
use inducible_solver::Outcome;

use super::chart::{Chart, Kind, Sets};
use super::convex::cell::{Cell, difference, intersection};
use super::convex::oracle::{Oracle, Trouble};
use super::convex::plane::magnitude;
use super::replies::{Replies, Worst};
use super::scope::Scope;
use super::setting::{Setting, coordinates};
use super::slice::{Slice, choose_axes, hold, values_of};
use super::territories::territories;
use super::{home, landmarks};
use crate::subject::Subject;
use crate::tolerance::FEASIBILITY;
use crate::vector::Xy;
use crate::{Undrawable, View, Window};

pub fn survey(model: Subject, outcome: &Outcome, slice: &Slice, seconds: f64) -> Result<Chart, Undrawable> {
    let (axes, oracle) = (choose_axes(model, outcome, slice)?, &Oracle::new(seconds));
    let held = hold(model, outcome, &axes, slice);
    let levels = axes.map(|variable| model.variables.get(variable).map(|variable| variable.level));
    let kind = match levels {
        [Some(Level::Follower), Some(_)] if !held.is_empty() => Kind::FollowersPlane,
        [Some(_), Some(Level::Leader)] if model.shown(Level::Follower).next().is_some() => Kind::LeadersPlane,
        _ => Kind::Region,
    };
    let mut setting = Setting::new(model, outcome, axes, &values_of(&held));
    let home = match kind {
        Kind::FollowersPlane => home::for_every_move(oracle, &setting, outcome)?,
        Kind::LeadersPlane => home::for_tiles(oracle, &setting, outcome)?,
        Kind::Region => home::home(oracle, &setting, outcome)?,
    };
    let window = slice.window.filter(Window::is_sound).unwrap_or(home);
    let survey = Survey { outcome, oracle, share: seconds / 4.0, both_readings: slice.view == View::Values };
    let trace = |setting: &Setting| match kind {
        Kind::LeadersPlane => survey.leaders_plane(setting, window),
        _ => survey.region(&Scope::new(setting, window)),
    };
    let mut sets = trace(&setting);
    let smoothed = sets == Err(Trouble::Dense) && setting.is_flat();
    if smoothed {
        setting.follower.integer[axes[1]] = false;
        sets = trace(&setting);
    }
    let Scope { plane, extent, .. } = Scope::new(&setting, window);
    let mut chart = Chart {
        kind,
        variables: model.variables.len(),
        axes,
        leader_across: kind == Kind::Region && setting.parameters[0] == axes[0],
        integer: axes.map(|variable| setting.follower.integer[variable]),
        flat: setting.is_flat(),
        smoothed,
        held,
        home,
        extent,
        plane,
        sets: sets?,
        landmarks: landmarks::landmarks(model, outcome, slice.shortcuts, survey.share),
    };
    if kind == Kind::Region && extent.contains(&home) && model.visible() > 2 {
        chart.home.x = home::focus(&chart, outcome).unwrap_or(home.x);
    }
    if let ([only], Kind::FollowersPlane, true) = (&chart.held[..], kind, model.is_small()) {
        let setting = Setting::new(model, outcome, [only.variable, axes[1]], &[]);
        let scope = Scope::new(&setting, Window { x: [only.lower - 0.5, only.upper + 0.5], y: home.y });
        chart.sets.trail = scope.spans(&survey.choice(&scope).unwrap_or_default());
    }
    if slice.shortcuts && chart.flat && chart.endless.is_none() && chart.integer.contains(&true) {
        setting.follower.integer.fill(false);
        let (scope, oracle) = (Scope::new(&setting, window), &survey.fresh());
        let replies = scope.replies(oracle, &scope.follower).unwrap_or_default();
        let sheets = match model.is_pessimistic() {
            true => scope.pessimistic(oracle, &replies).unwrap_or_default().sheets,
            false => scope.accepted(&replies),
        };
        chart.sets.relaxed_inducible = scope.seen(oracle, &sheets).unwrap_or_default();
    }
    Ok(chart)
}

struct Survey<'a> {
    outcome: &'a Outcome,
    oracle: &'a Oracle,
    /// In seconds.
    share: f64,
    both_readings: bool,
}

impl Survey<'_> {
    fn fresh(&self) -> Oracle {
        Oracle::new(self.share)
    }

    /// The patches of the leader's value in the model's reading, as an extra.
    fn choice(&self, scope: &Scope) -> Result<Vec<Cell>, Trouble> {
        let oracle = &Oracle::new(self.share / 4.0);
        if scope.has_no_best_reply(oracle)? {
            return Ok(Vec::new());
        }
        let replies = scope.replies(oracle, &scope.follower)?;
        match scope.setting.model.is_pessimistic() {
            true => Ok(scope.pessimistic(oracle, &replies)?.patches),
            false => Ok(scope.optimistic(oracle, &replies)?.unwrap_or_default()),
        }
    }

    fn replies(&self, scope: &Scope, sets: &mut Sets) -> Result<Replies, Trouble> {
        sets.endless = scope.has_no_best_reply(self.oracle)?.then_some(Level::Follower);
        if sets.endless.is_some() {
            Ok(Replies::default())
        } else {
            scope.replies(self.oracle, &scope.follower)
        }
    }

    fn region(&self, scope: &Scope) -> Result<Sets, Trouble> {
        let (setting, oracle, mut sets) = (scope.setting, self.oracle, Sets::default());
        let replies = self.replies(scope, &mut sets)?;
        for (all, accepted) in replies.optimal.chunks(1).zip(scope.accepted(&replies).chunks(1)) {
            let accepted = scope.seen(oracle, accepted)?;
            if !setting.leaders_rows.is_empty() {
                sets.rejected.extend(difference(scope.seen(oracle, all)?, &accepted));
            }
            sets.inducible.extend(accepted);
        }
        sets.followers_reply = scope.spans(&replies.best);
        if sets.endless.is_none() {
            self.readings(scope, &replies, &mut sets)?;
        }
        let relaxed = setting.without_helpers(scope.in_extent(&scope.both));
        sets.relaxation = oracle.shadow(&relaxed, &scope.plane)?.into_iter().collect();
        sets.row_edges = row_edges(setting, &sets.relaxation);

        let constraint = scope.cover(&self.fresh(), &scope.both, &[]);
        sets.missing.extend(constraint.is_err().then(|| "the constraint region".to_owned()));
        sets.options = match setting.leaders_rows.is_empty() {
            true => constraint.clone().ok(),
            false => scope.cover(&self.fresh(), &scope.follower, &[]).ok(),
        };
        sets.constraint = constraint.unwrap_or_default();
        if sets.endless != Some(Level::Follower) && !self.outcome.iterations.is_empty() {
            let tight = self.outcome.tightened.then(|| scope.tighten(&self.fresh()).ok()?).flatten();
            let start = tight.as_ref().unwrap_or(&sets.constraint).clone();
            let is_determined = tight.is_some() || setting.is_flat();
            sets.cuts = scope.cuts(&self.fresh(), self.outcome, start, is_determined);
            sets.tightening = tight.map(|kept| [difference(sets.constraint.clone(), &kept), kept]);
            self.note_missing_cuts(&mut sets);
        }
        Ok(sets)
    }

    /// The leader's value in the model's reading, and in the other one if it is to be drawn.
    fn readings(&self, scope: &Scope, replies: &Replies, sets: &mut Sets) -> Result<(), Trouble> {
        let best = scope.optimistic(&self.fresh(), replies);
        if best == Err(Trouble::Dense) {
            return Err(Trouble::Dense);
        }
        sets.missing.extend(best.is_err().then(|| "the leader's value".to_owned()));
        let is_endless = best == Ok(None);
        let best = best.unwrap_or_default().unwrap_or_default();
        if scope.setting.model.is_pessimistic() {
            let Worst { ruled_out, patches, sheets, is_endless: has_no_worst } =
                scope.pessimistic(self.oracle, replies)?;
            let accepted = std::mem::replace(&mut sets.inducible, scope.seen(self.oracle, &sheets)?);
            sets.tied = difference(accepted, &sets.inducible);
            let open = if is_endless && !ruled_out.is_empty() {
                &scope.least_accepted(self.oracle, replies, &Vec::new())?
            } else {
                &best
            };
            sets.ruled_out = intersection(&ruled_out, open);
            sets.endless = has_no_worst.then_some(Level::Leader);
            (sets.leaders_choice, sets.other_choice) = (scope.spans(&patches), scope.spans(&best));
        } else {
            sets.endless = is_endless.then_some(Level::Leader);
            sets.leaders_choice = scope.spans(&best);
            if self.both_readings && scope.setting.model.shown(Level::Follower).next().is_some() {
                sets.other_choice =
                    scope.spans(&scope.pessimistic(&self.fresh(), replies).unwrap_or_default().patches);
            }
        }
        Ok(())
    }

    fn leaders_plane(&self, whole: &Setting, window: Window) -> Result<Sets, Trouble> {
        let setting = whole.clone().with_legal_moves_only();
        let (scope, oracle, mut sets) = (Scope::new(&setting, window), self.oracle, Sets::default());
        let replies = self.replies(&scope, &mut sets)?;
        let best = scope.optimistic(oracle, &replies)?;
        let mut is_endless = best.is_none();
        let mut accepted = best.map_or_else(|| scope.least_accepted(oracle, &replies, &Vec::new()), Ok)?;
        if !setting.leaders_rows.is_empty() {
            sets.rejected = difference(replies.best.clone(), &accepted);
        }
        if setting.model.is_pessimistic() {
            let worst = scope.pessimistic(oracle, &replies)?;
            sets.ruled_out = intersection(&worst.ruled_out, &accepted);
            (accepted, is_endless) = (worst.patches, worst.is_endless);
        }
        sets.endless = sets.endless.or(is_endless.then_some(Level::Leader));
        sets.territories = territories(setting.model, &scope.moves, &accepted);
        sets.inducible = accepted;
        sets.cuts = Scope::new(whole, window).projections(&self.fresh(), self.outcome);
        self.note_missing_cuts(&mut sets);
        Ok(sets)
    }

    fn note_missing_cuts(&self, sets: &mut Sets) {
        let first = sets.cuts.len();
        sets.missing.extend(
            (first < self.outcome.iterations.len()).then(|| format!("the cuts from number {first} on")),
        );
    }
}

/// The edges of the outline along which one row is tight while its variables off the axes rest on their bounds.
/// Any other edge is the work of several rows together, and the line of none.
fn row_edges(setting: &Setting, outline: &[Cell]) -> Vec<(usize, [Xy; 2])> {
    let model = setting.model;
    let is_off = |variable: &usize| !setting.axes.contains(variable) && setting.follower.is_free(*variable);
    let mut edges = Vec::new();
    for ends in outline.iter().flat_map(Cell::edges).filter(|_| model.is_small()) {
        let makes_edge = |index: &usize| {
            let row = &model.rows[*index];
            let noise =
                10.0 * FEASIBILITY * ends.iter().map(|end| magnitude(&row.terms, &end.point)).sum::<f64>();
            let is_tight =
                |side: &f64| ends.iter().all(|end| (row.activity(&end.point) - side).abs() <= noise);
            let rests = |&(variable, value): &(usize, f64)| {
                let on = |bound: &f64| {
                    ends.iter().all(|end| ((end.point[variable] - bound) * value).abs() <= noise)
                };
                !is_off(&variable) || setting.follower.bounds[variable].iter().any(on)
            };
            row.lower < row.upper
                && [row.lower, row.upper].iter().any(is_tight)
                && row.terms.iter().any(|term| is_off(&term.0))
                && row.terms.iter().any(|term| setting.axes.contains(&term.0))
                && row.terms.iter().all(rests)
        };
        let row = (0..model.visible_rows()).find(makes_edge);
        edges.extend(row.map(|row| (row, ends.map(|end| coordinates(setting.axes, &end.point)))));
    }
    edges
}
