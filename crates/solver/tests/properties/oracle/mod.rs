//! The answer to a small model by the definition, in exact arithmetic and with none of the solver's code.
//!
//! Integers are enumerated. For each integer reply, Fourier–Motzkin elimination of the follower's real
//! variables gives the open polyhedron of points that this reply beats. The inducible region is the
//! constraint region less those polyhedra.

mod polyhedron;
mod ties;

use inducible_model::{Level, Model, Objective, Reading};
use polyhedron::{Extended, Half, contains, dot, eliminate, fix, minimize, tightest};
pub use polyhedron::{Q, exact, float};

/// An integer that nothing bounds is enumerated this far from zero. The oracle then proves that nothing
/// further out matters, or leaves the model undecided.
const REACH: i64 = 24;
/// The same for a model of two variables, which is cheaper.
const PLANE_REACH: i64 = 130;

/// Values are in the leader's own sense.
#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    Optimal(Q),
    Unattained(Q),
    Infeasible,
    Unbounded,
    /// With a value that the leader can reach or approach, if one was found.
    Undecided(Option<Q>),
}

/// A model as rows over its variables and one spare, with both objectives minimized.
pub struct Oracle<'a> {
    model: &'a Model,
    spare: usize,
    leader_cost: Vec<Q>,
    /// Over the follower's own variables, since other terms change no reply.
    follower_cost: Vec<Q>,
}

/// The values to try for one integer variable.
struct Span {
    index: usize,
    values: std::ops::RangeInclusive<i64>,
    /// The half-spaces beyond `values` that the rows do not rule out.
    beyond: Vec<Half>,
}

impl<'a> Oracle<'a> {
    pub fn new(model: &'a Model) -> Self {
        let spare = model.variables.len();
        let cost = |objective: &Objective| dense(spare + 1, &objective.terms, objective.sense.sign());
        let mut follower_cost = cost(&model.follower);
        model.variables_of(Level::Leader).for_each(|index| follower_cost[index] = Q::ZERO);
        Oracle { model, spare, leader_cost: cost(&model.leader), follower_cost }
    }

    pub fn answer(&self) -> Answer {
        self.answer_in(Reading::Optimistic)
    }

    pub fn answer_in(&self, reading: Reading) -> Answer {
        let region = [self.bounds(Level::Leader), self.bounds(Level::Follower)].concat();
        let region = [region, self.rows(Level::Leader), self.rows(Level::Follower)].concat();
        if self.follower_has_improving_ray() {
            return Answer::Infeasible;
        }
        // The follower does not see the leader's rows, but only moves within the leader's bounds occur.
        let options =
            [self.bounds(Level::Leader), self.bounds(Level::Follower), self.rows(Level::Follower)].concat();
        let (Some(moves), Some(replies)) =
            (self.spans(Level::Leader, &region), self.spans(Level::Follower, &options))
        else {
            return Answer::Infeasible;
        };
        let mut beaten = self.beaten_sets(&replies);

        let no_cost = vec![Q::ZERO; self.spare + 1];
        for beyond in replies.iter().flat_map(|span| &span.beyond) {
            let mut unbeaten = None;
            search(
                &no_cost,
                &with(&options, beyond),
                &moves.iter().collect::<Vec<_>>(),
                &beaten,
                &mut unbeaten,
            );
            if unbeaten.is_some() {
                return Answer::Undecided(None);
            }
        }

        if reading == Reading::Pessimistic {
            beaten.extend(self.tied_sets(&replies));
        }
        let mut best = None;
        search(
            &self.leader_cost,
            &region,
            &moves.iter().chain(&replies).collect::<Vec<_>>(),
            &beaten,
            &mut best,
        );
        let own_sense = |value: &Extended| {
            &value.plain * exact(self.model.leader.sense.sign()) + exact(self.model.leader.constant)
        };
        let could_improve = |beyond| {
            let point = minimize(&self.leader_cost, &with(&region, beyond));
            point.is_some_and(|point| best.as_ref().is_none_or(|best| dot(&self.leader_cost, &point) < *best))
        };
        match &best {
            Some(best) if best.huge < Q::ZERO => Answer::Unbounded,
            _ if moves.iter().flat_map(|span| &span.beyond).any(could_improve) => {
                Answer::Undecided(best.as_ref().map(own_sense))
            }
            Some(best) if best.tiny.is_zero() => Answer::Optimal(own_sense(best)),
            Some(best) => Answer::Unattained(own_sense(best)),
            None => Answer::Infeasible,
        }
    }

    /// Checks that a point is in the inducible region, and that no better reply is within `hair` of
    /// satisfying the follower's rows.
    pub fn verify(&self, point: &[f64], hair: f64) -> Result<(), String> {
        for (variable, &value) in self.model.variables.iter().zip(point) {
            let dust = 1e-12 * value.abs();
            if !(variable.lower - dust..=variable.upper + dust).contains(&value)
                || (variable.is_integer() && value.fract() != 0.0)
            {
                return Err(format!("{} = {value} is not allowed", variable.name));
            }
        }
        for (number, row) in self.model.rows.iter().enumerate() {
            let size: f64 = row.terms.iter().map(|&(index, a)| (a * point[index]).abs()).sum();
            let slack = 1e-9 * (1.0 + size);
            if !(row.lower - slack..=row.upper + slack).contains(&row.activity(point)) {
                return Err(format!("row {number} is broken: its value is {}", row.activity(point)));
            }
        }

        // The spare variable is how far the follower's rows may be broken.
        let mut rows = self.rows(Level::Follower);
        rows.iter_mut().for_each(|row| row.a[self.spare] = Q::NEG_ONE);
        let leeway = [(-1, Q::ZERO), (1, exact(hair))]
            .map(|(sign, limit)| Half::bound(self.spare + 1, self.spare, sign, limit));
        let mut rows = [leeway.to_vec(), self.bounds(Level::Follower), rows].concat();
        for index in self.model.variables_of(Level::Leader) {
            rows = fix(&rows, index, &exact(point[index])).expect("every row keeps the spare variable");
        }
        let value: f64 = self.follower_cost.iter().zip(point).map(|(cost, value)| float(cost) * value).sum();
        let better = Half::weak(self.follower_cost.clone(), exact(value - 1e-6 * (1.0 + value.abs())));
        let spans = self.spans(Level::Follower, &with(&rows, &better));
        match spans.and_then(|spans| self.better_reply(&rows, &[better], &spans)) {
            Some(reply) => {
                Err(format!("the follower does better, within {hair:e} of its rows, with integers {reply:?}"))
            }
            None => Ok(()),
        }
    }

    /// The integers of a reply that satisfies both `rows` and `better`.
    fn better_reply(&self, rows: &[Half], better: &[Half], spans: &[Span]) -> Option<Vec<i64>> {
        let leeway = Half::bound(self.spare + 1, self.spare, 1, Q::ZERO).a;
        let least_leeway = |rows: &[Half]| Some(dot(&leeway, &minimize(&leeway, rows)?));
        let needed = least_leeway(&[rows, better].concat())?;
        let Some((span, later)) = spans.split_first() else {
            // Real variables gain a little from any leeway, so allow only what these integers need anyway.
            return (least_leeway(rows)? == needed).then(Vec::new);
        };
        span.values.clone().find_map(|value| {
            let fixed = |rows| fix(rows, span.index, &value.into());
            Some([vec![value], self.better_reply(&fixed(rows)?, &fixed(better)?, later)?].concat())
        })
    }

    fn bounds(&self, level: Level) -> Vec<Half> {
        let bounds = self.model.variables_of(level).flat_map(|index| {
            let variable = &self.model.variables[index];
            self.sides(&[(index, 1.0)], variable.lower, variable.upper)
        });
        bounds.collect()
    }

    fn rows(&self, level: Level) -> Vec<Half> {
        let rows = self.model.rows.iter().filter(|row| row.level == level);
        rows.flat_map(|row| self.sides(&row.terms, row.lower, row.upper)).collect()
    }

    fn sides(&self, terms: &[(usize, f64)], lower: f64, upper: f64) -> Vec<Half> {
        let finite = [(-1.0, lower), (1.0, upper)].into_iter().filter(|(_, side)| side.is_finite());
        finite
            .map(|(sign, side)| Half::weak(dense(self.spare + 1, terms, sign), exact(sign * side)))
            .collect()
    }

    /// With rational data a ray holds integer points too, so then no reply is ever best.
    fn follower_has_improving_ray(&self) -> bool {
        let mut cone = [self.bounds(Level::Follower), self.rows(Level::Follower)].concat();
        for row in &mut cone {
            row.b = Q::ZERO;
            self.model.variables_of(Level::Leader).for_each(|index| row.a[index] = Q::ZERO);
        }
        minimize(&self.follower_cost, &cone).is_some_and(|ray| dot(&self.follower_cost, &ray).huge < Q::ZERO)
    }

    /// The range of each of a level's integers over the rows. `None` if the rows hold nowhere.
    fn spans(&self, level: Level, rows: &[Half]) -> Option<Vec<Span>> {
        let reach = if self.spare <= 2 { PLANE_REACH } else { REACH };
        let span = |index| {
            let mut beyond = Vec::new();
            let mut end = |sign: i64| {
                let direction = Half::bound(self.spare + 1, index, -sign, Q::ZERO).a;
                let furthest = dot(&direction, &minimize(&direction, rows)?);
                let end = i64::try_from((-furthest.plain).floor())
                    .ok()
                    .filter(|&end| furthest.huge.is_zero() && end <= reach);
                if end.is_none() {
                    beyond.push(Half::bound(self.spare + 1, index, -sign, (sign * (reach + 1)).into()));
                }
                Some(sign * end.unwrap_or(reach))
            };
            Some(Span { index, values: end(-1)?..=end(1)?, beyond })
        };
        self.model
            .variables_of(level)
            .filter(|&index| self.model.variables[index].is_integer())
            .map(span)
            .collect()
    }

    /// For each integer reply, the points at which the follower can do strictly better with it.
    fn beaten_sets(&self, replies: &[Span]) -> Vec<Vec<Half>> {
        // The spare variable is the follower's value at the point that is beaten.
        let mut better = Half { a: self.follower_cost.clone(), b: Q::ZERO, strict: true };
        better.a[self.spare] = Q::NEG_ONE;
        let rows = [self.bounds(Level::Follower), self.rows(Level::Follower), vec![better]].concat();
        let reals = self
            .model
            .variables_of(Level::Follower)
            .filter(|&index| !self.model.variables[index].is_integer());
        let mut sets = vec![(Q::ZERO, reals.fold(rows, |rows, index| eliminate(&rows, index)))];
        for span in replies {
            let choices =
                sets.iter().flat_map(|set| span.values.clone().map(move |value| (set, Q::from(value))));
            sets = choices
                .filter_map(|((cost, rows), value)| {
                    Some((cost + &self.follower_cost[span.index] * &value, fix(rows, span.index, &value)?))
                })
                .collect();
        }
        // Good replies beat the most, so trying them first keeps the search small.
        sets.sort_by(|a, b| a.0.cmp(&b.0));
        for row in sets.iter_mut().flat_map(|(_, rows)| rows) {
            let weight = std::mem::take(&mut row.a[self.spare]);
            row.a.iter_mut().zip(&self.follower_cost).for_each(|(a, cost)| *a += &weight * cost);
        }
        sets.into_iter().map(|(_, rows)| tightest(rows)).collect()
    }
}

/// Lowers `best` to the least cost over the rows, with whole values for the spans, outside the beaten sets.
fn search(cost: &[Q], rows: &[Half], spans: &[&Span], beaten: &[Vec<Half>], best: &mut Option<Extended>) {
    Search { cost, beaten, best, fixed: Vec::new() }.visit(rows, spans);
}

struct Search<'a> {
    cost: &'a [Q],
    beaten: &'a [Vec<Half>],
    best: &'a mut Option<Extended>,
    /// The integers chosen so far. The rows no longer mention them.
    fixed: Vec<(usize, Q)>,
}

impl Search<'_> {
    fn visit(&mut self, rows: &[Half], spans: &[&Span]) {
        let mut cost = self.cost.to_vec();
        self.fixed.iter().for_each(|(index, _)| cost[*index] = Q::ZERO);
        let Some(mut point) = minimize(&cost, rows) else { return };
        self.fixed.iter().for_each(|(index, value)| point[*index] = Extended::plain(value.clone()));
        let value = dot(self.cost, &point);
        if self.best.as_ref().is_some_and(|best| *best <= value || best.huge < Q::ZERO) {
            return;
        }
        if let Some((span, later)) = spans.split_first() {
            for value in span.values.clone().map(Q::from) {
                if let Some(rows) = fix(rows, span.index, &value) {
                    self.fixed.push((span.index, value));
                    self.visit(&rows, later);
                    self.fixed.pop();
                }
            }
        } else if let Some(set) = self.beaten.iter().find(|set| contains(set, &point)) {
            let set = self.fixed.iter().try_fold(set.clone(), |set, (index, value)| fix(&set, *index, value));
            // Outside a polyhedron, some row of it is the first to fail.
            let mut rows = rows.to_vec();
            for side in tightest(set.expect("the set holds the point")) {
                self.visit(&tightest(with(&rows, &side.opposite())), &[]);
                rows.push(side);
            }
        } else {
            *self.best = Some(value);
        }
    }
}

fn with(rows: &[Half], more: &Half) -> Vec<Half> {
    [rows, std::slice::from_ref(more)].concat()
}

fn dense(size: usize, terms: &[(usize, f64)], sign: f64) -> Vec<Q> {
    let mut a = vec![Q::ZERO; size];
    terms.iter().for_each(|&(index, value)| a[index] = exact(sign * value));
    a
}
