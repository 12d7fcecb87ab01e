//! Holds every set of a figure against the follower's problem, column by column.

use std::collections::BTreeSet;

use fastrand::Rng;
use inducible_model::{Level, Model, Program, Reading};
use inducible_plot::{Geometry, Layer, Options, Phase, Slice, Step, View, draw_program};
use inducible_solver::{Method, Outcome};

use crate::drawn::{Drawn, Xy, marks};
use crate::exact::{Interval, Least, Q, Set, TooLarge, exact, float};
use crate::models::Disguised;

/// Places closer than this share of the window are one.
const TOLERANCE: f64 = 2e-8;

/// How many iterations have their cuts checked.
const MOST_CUTS: usize = 4;

pub enum Fault {
    Wrong(String),
    /// The oracle cannot decide this model, or the figure says that it is not exact.
    Unchecked,
}

impl From<TooLarge> for Fault {
    fn from(_: TooLarge) -> Fault {
        Fault::Unchecked
    }
}

/// The kinds of mark that were checked, so that a test can show that it met the hard cases.
pub type Seen = BTreeSet<String>;

pub struct Audit<'a> {
    /// The model that the oracle solves.
    pub plain: &'a Model,
    /// The model that is drawn.
    pub shown: &'a Disguised,
    pub outcome: &'a Outcome,
    pub slice: &'a Slice,
    pub reading: Reading,
}

/// The figures of one slice, in the plain model's units.
struct Pictures {
    axes: [Option<usize>; 2],
    window: [Xy; 2],
    inducible: Drawn,
    rejected: Drawn,
    ruled_out: Drawn,
    constraint: Drawn,
    tightening: Drawn,
    /// After one cut, two cuts and so on.
    removed: Vec<Drawn>,
    /// The leader's and the follower's, with the range across that they are drawn over.
    values: Option<([Drawn; 2], Xy)>,
}

impl Audit<'_> {
    fn program(&self) -> Program {
        Program::from(self.shown.model.clone()).with_reading(self.reading)
    }

    pub fn run(&self, random: &mut Rng, seen: &mut Seen) -> Result<(), Fault> {
        let geometry = Geometry::of_program(&self.program(), self.outcome, self.slice)
            .map_err(|error| Fault::Wrong(error.reason))?;
        let pictures = self.pictures(&geometry)?;
        let mut options = Set::followers(self.plain);
        for held in geometry.held() {
            let value = self.shown.to_plain(Some(held.variable), held.value);
            let value = simple(value, 1e-10 * (1.0 + value.abs()));
            options = options.fixing(held.variable, &value);
        }
        let [across, _] = pictures.axes;
        let leads = across.is_some_and(|across| self.plain.variables[across].level == Level::Leader);
        for x in self.columns(&pictures, &options, random) {
            let moved = across.filter(|_| leads).map_or(options.clone(), |across| options.fixing(across, &x));
            self.check_column(&pictures, &moved, across.filter(|_| !leads), &x)?;
        }
        if self.slice.window.is_none() {
            self.check_window(&pictures, &options)?;
        }
        let layers = [
            ("inducible", &pictures.inducible),
            ("rejected", &pictures.rejected),
            ("ruled out", &pictures.ruled_out),
        ];
        for (name, drawn) in layers.into_iter().chain(pictures.removed.last().map(|drawn| ("removed", drawn)))
        {
            let kind = |mark: &Vec<Xy>| ["point", "segment", "area"][mark.len().min(3) - 1];
            seen.extend(drawn.marks.iter().map(|mark| format!("{name} {}", kind(mark))));
            seen.extend(drawn.hollow.iter().map(|mark| format!("hollow {}", kind(mark))));
        }
        seen.insert(self.outcome.status.name().to_owned());
        Ok(())
    }

    fn pictures(&self, geometry: &Geometry) -> Result<Pictures, Fault> {
        let axes = geometry.axes();
        let to_plain = |at: Xy| [0, 1].map(|axis| self.shown.to_plain(axes[axis], at[axis]));
        let shown = self.slice.window.unwrap_or(geometry.home());
        let corners = [0, 1].map(|end| to_plain([shown.x[end], shown.y[end]]));
        let window = [0, 1].map(|axis| corners.map(|corner| corner[axis]));
        let tolerance = window.map(|[lower, upper]| TOLERANCE * (upper - lower));
        let figure = |view: View, step: Option<Step>, alone: Option<Layer>| {
            let mut options = Options::default();
            (options.view, options.step, options.window) = (view, step, self.slice.window);
            (options.width, options.height) = (1600.0, 1600.0);
            let others = Layer::ALL.iter().filter(|&&layer| alone.is_some_and(|alone| alone != layer));
            options.hidden =
                others.copied().filter(|&layer| !matches!(layer, Layer::OpenEnd | Layer::OpenEdge)).collect();
            draw_program(&self.program(), self.outcome, Some(geometry), &options)
        };
        let region = |step: Option<Step>, layer: Layer, alone: bool| {
            let figure = figure(View::Region, step, alone.then_some(layer)).unwrap();
            if figure.caption.contains("Too much work") {
                return Err(Fault::Wrong(figure.caption));
            } else if figure.caption.contains("too close together") || figure.caption.contains("as if real") {
                return Err(Fault::Unchecked);
            }
            Ok(Drawn::read(&figure.svg(), layer.name(), to_plain, tolerance))
        };
        let curve = |layer: Layer, weight: f64| {
            let figure = figure(View::Values, None, Some(layer)).ok()?;
            let figure = Some(figure).filter(|figure| !figure.caption.contains("too close together"))?;
            let svg = figure.svg();
            let size = marks(&svg, layer.name())
                .concat()
                .iter()
                .fold(1.0, |size, at| at[1].abs().max(size * weight) / weight);
            let to_plain = |at: Xy| [to_plain(at)[0], at[1] / weight];
            let across = figure.frame?.window.x.map(|x| to_plain([x, 0.0])[0]);
            Some((Drawn::read(&svg, layer.name(), to_plain, [tolerance[0], 1e-7 * size]), across))
        };
        let [leader, follower] = self.shown.weights;
        let values = curve(Layer::LeaderValue, leader).zip(curve(Layer::FollowerValue, follower));
        let cuts =
            self.outcome.iterations.iter().take_while(|iteration| iteration.cut.is_some()).take(MOST_CUTS);
        let after = |iteration: usize| Some(Step { iteration, phase: Phase::Cut });
        Ok(Pictures {
            axes,
            window,
            // With every other layer on, as a reader of the file finds it.
            inducible: region(None, Layer::Inducible, false)?,
            rejected: region(None, Layer::Rejected, true)?,
            ruled_out: region(None, Layer::RuledOut, true)?,
            constraint: region(None, Layer::Constraint, true)?,
            tightening: region(after(0), Layer::Tightening, true)?,
            removed: (0..cuts.count())
                .map(|cut| region(after(cut), Layer::Removed, true))
                .collect::<Result<_, _>>()?,
            values: values.map(|(leader, follower)| ([leader.0, follower.0], leader.1)),
        })
    }

    /// The figure's breakpoints and the model's own, places beside and between them, and random places.
    fn columns(&self, pictures: &Pictures, options: &Set, random: &mut Rng) -> BTreeSet<Q> {
        let Some(across) = pictures.axes[0] else { return [Q::ZERO].into() };
        let [left, right] = pictures.window[0];
        let grain = TOLERANCE * (right - left);
        let drawn = [&pictures.inducible, &pictures.rejected, &pictures.constraint]
            .into_iter()
            .chain(&pictures.removed);
        let drawn = drawn.chain(pictures.values.iter().flat_map(|values| &values.0));
        let mut places: BTreeSet<Q> =
            drawn.flat_map(Drawn::breakpoints).map(|x| simple(x, 0.1 * grain)).collect();
        // Where a whole reply starts or stops to fit: an isolated point that the figure lacks would be here.
        for set in [options.clone(), options.with_rows_of(Level::Leader)] {
            let up = pictures.axes[1].filter(|&up| self.plain.variables[up].is_integer());
            let levels = up.into_iter().flat_map(|up| whole_values(pictures.window[1]).map(move |y| (up, y)));
            let sets = levels.map(|(up, y)| set.fixing(up, &y)).chain([set.clone()]);
            places
                .extend(sets.filter_map(|set| set.relaxed_range(across)).flat_map(|range| range.0).flatten());
        }
        places.extend(whole_values([left, right]));
        places.extend((0..4).map(|_| simple(left + random.f64() * (right - left), 1e3 * grain)));
        let sorted: Vec<Q> = places.iter().cloned().collect();
        for pair in sorted.windows(2).filter(|pair| float(&(&pair[1] - &pair[0])) > 1e4 * grain) {
            let share = Q::from([1, 50, 99][random.usize(..3)]) / Q::from(100);
            places.insert(&pair[0] + (&pair[1] - &pair[0]) * share);
        }
        places.retain(|x| (left + 10.0 * grain..right - 10.0 * grain).contains(&float(x)));
        places
    }

    /// `moved` holds the follower's options after the leader's move. `pinned` is a follower's variable across.
    fn check_column(
        &self,
        pictures: &Pictures,
        moved: &Set,
        pinned: Option<usize>,
        x: &Q,
    ) -> Result<(), Fault> {
        let follower = &mut self.plain.follower.clone();
        follower.terms.retain(|term| self.plain.variables[term.0].level == Level::Follower);
        let heights = |set: &Set| {
            let set = pinned.map_or(set.clone(), |across| set.fixing(across, x));
            match pictures.axes[1] {
                Some(up) => set.values_of(up),
                None => Ok(Vec::from_iter(
                    (set.least(follower)? != Least::NoPoint)
                        .then_some(Interval([Some(Q::ZERO), Some(Q::ZERO)])),
                )),
            }
        };
        let both = moved.with_rows_of(Level::Leader);
        let best = moved.least(follower)?;
        let judged = moved.judged(self.reading)?;
        let (constraint, inducible) = (heights(&both)?, heights(&judged.inducible)?);
        self.compare(pictures, "constraint", &pictures.constraint, x, &constraint, &[])?;
        self.compare(pictures, "inducible", &pictures.inducible, x, &inducible, &[])?;
        let (replies, accepted) = (heights(&judged.replies)?, heights(&judged.accepted)?);
        self.compare(pictures, "rejected", &pictures.rejected, x, &replies, &accepted)?;
        let across = pictures.axes[0].filter(|_| pinned.is_none());
        if across.is_some_and(|across| !self.plain.variables[across].is_integer() || x.is_int())
            && judged.value.is_some() | judged.is_ruled_out
        {
            // A band does not tell whether its own edges belong to it.
            let is_edge = pictures
                .ruled_out
                .breakpoints()
                .any(|edge| (edge - float(x)).abs() < 1e-6 * (1.0 + edge.abs()));
            let expected = judged.is_ruled_out && !judged.accepted.is_empty()?;
            let is_drawn = !pictures.ruled_out.heights(float(x)).is_empty();
            let is_endless = judged.accepted.least(&self.plain.leader)? == Least::Endless;
            ensure(is_drawn == expected || (is_drawn && is_edge) || (is_endless && !expected), || {
                format!("at {x}, ruled out is {expected}, and drawn {is_drawn}")
            })?;
        }

        if self.reading == Reading::Pessimistic {
            let lost = inducible.iter().flat_map(|range| range.0.iter().flatten()).map(|y| [x, y].map(float));
            let lost = lost.clone().find(|&at| pictures.removed.iter().any(|drawn| drawn.holds(at)));
            // Losing such points is the original method's flaw, and the figure shows it.
            let lost = lost.filter(|_| self.outcome.method != Method::Original);
            ensure(lost.is_none(), || format!("the inducible point {lost:?} is drawn as removed"))?;
        } else if best != Least::Endless && !self.outcome.iterations.is_empty() {
            let mut open = vec![both.clone()];
            let has_reals = self
                .plain
                .variables_of(Level::Follower)
                .any(|index| !self.plain.variables[index].is_integer());
            if self.outcome.tightened && has_reals {
                open.clear();
                for choice in both.choices()? {
                    let [own, both] = [moved, &both].map(|set| {
                        choice.iter().fold(set.clone(), |set, (index, value)| set.fixing(*index, value))
                    });
                    open.push(both.as_good_as(follower, &own.least(follower)?));
                }
            }
            let union = |sets: &[Set]| {
                Ok::<_, TooLarge>(sets.iter().map(heights).collect::<Result<Vec<_>, _>>()?.concat())
            };
            let at_first = union(&open)?;
            self.compare(pictures, "tightening", &pictures.tightening, x, &constraint, &at_first)?;
            for (drawn, iteration) in pictures.removed.iter().zip(&self.outcome.iterations) {
                let reply = iteration.cut.iter().flat_map(|cut| &cut.reply);
                let with_reply = reply.fold(moved.clone(), |set, &(index, value)| {
                    set.fixing(index, &exact(self.shown.to_plain(Some(index), value)))
                });
                let promise = with_reply.least(follower)?;
                if self.outcome.method == Method::Original && promise == Least::NoPoint {
                    open.clear();
                }
                open = open.iter().map(|set| set.as_good_as(follower, &promise)).collect();
                self.compare(pictures, "removed", drawn, x, &at_first, &union(&open)?)?;
                if self.outcome.method != Method::Original {
                    let lost = inducible.iter().flat_map(|range| range.0.iter().flatten());
                    let lost = lost.map(|y| [x, y].map(float)).find(|&at| drawn.holds(at));
                    ensure(lost.is_none(), || format!("the inducible point {lost:?} is drawn as removed"))?;
                }
            }
        }

        let Some((curves, [left, right])) = &pictures.values else { return Ok(()) };
        let followers = match moved.least(&self.plain.follower)? {
            Least::Value(value) => {
                Some(self.plain.follower.sense.sign() * float(&value) + self.plain.follower.constant)
            }
            Least::Endless | Least::NoPoint => None,
        };
        for ((objective, expected), drawn) in
            [(&self.plain.leader, judged.value), (&self.plain.follower, followers)].into_iter().zip(curves)
        {
            let x = float(x);
            let found: Vec<f64> = drawn.heights(x).into_iter().filter(|&y| drawn.holds([x, y])).collect();
            // A graph that is millions high is drawn to a millionth of that.
            let height = drawn.marks.concat().iter().fold(0.0, |height, at| at[1].abs().max(height));
            let grain = if height > 1e5 { 1e-6 * height } else { 0.0 };
            let agrees = |y: &f64| {
                expected.is_some_and(|value| (value - y).abs() <= 1e-6 * (1.0 + value.abs()) + grain)
            };
            let right = !(left..=right).contains(&&x)
                || (found.is_empty() == expected.is_none() && found.iter().all(agrees));
            let is_shown = std::ptr::eq(objective, &self.plain.leader)
                || self.plain.variables_of(Level::Follower).count() > 0;
            ensure(right || !is_shown, || {
                format!("at {x} a value function is {expected:?}, and is drawn as {found:?}")
            })?;
        }
        Ok(())
    }

    /// The layer must hold just what is in `set` and not in `less`: at every end of either, and between ends.
    fn compare(
        &self,
        pictures: &Pictures,
        name: &str,
        drawn: &Drawn,
        x: &Q,
        set: &[Interval],
        less: &[Interval],
    ) -> Result<(), Fault> {
        let [bottom, top] = pictures.window[1];
        let grain = TOLERANCE * (top - bottom);
        let mut heights: BTreeSet<Q> =
            set.iter().chain(less).flat_map(|range| range.0.clone()).flatten().collect();
        let whole = pictures.axes[1].is_some_and(|up| self.plain.variables[up].is_integer());
        heights.extend(whole_values([bottom, top]).filter(|_| whole));
        for y in drawn.heights(float(x)).into_iter().chain([bottom, top]) {
            if heights.iter().all(|known| (float(known) - y).abs() > 2.0 * grain) {
                heights.insert(simple(y, 0.1 * grain));
            }
        }
        let sorted: Vec<Q> = heights.iter().cloned().collect();
        let apart = sorted.windows(2).filter(|pair| float(&(&pair[1] - &pair[0])) > 10.0 * grain);
        heights.extend(apart.map(|pair| (&pair[0] + &pair[1]) / Q::from(2)));
        for y in heights.iter().filter(|y| (bottom + 10.0 * grain..top - 10.0 * grain).contains(&float(y))) {
            let within = |ranges: &[Interval]| ranges.iter().any(|range| range.holds(y));
            let expected = within(set) && !within(less) && (!whole || y.is_int());
            let at = [x, y].map(float);
            ensure(drawn.holds(at) == expected || drawn.is_silent_on(at), || {
                let verdict = if expected { "lacks" } else { "wrongly has" };
                format!("{name} {verdict} ({x}, {y}): {:?}, hollow {:?}", drawn.marks, drawn.hollow)
            })?;
        }
        Ok(())
    }

    /// The window shows the answer; and in two variables, all of a bounded constraint region.
    fn check_window(&self, pictures: &Pictures, options: &Set) -> Result<(), Fault> {
        for (axis, variable) in pictures.axes.into_iter().enumerate() {
            let Some(variable) = variable else { continue };
            let [lower, upper] = pictures.window[axis];
            let answer = self.outcome.values.as_ref().filter(|_| self.outcome.reason.is_none());
            let mut needed =
                Vec::from_iter(answer.map(|point| self.shown.to_plain(Some(variable), point[variable])));
            let range = options.with_rows_of(Level::Leader).relaxed_range(variable);
            if let Some(Interval([Some(from), Some(to)])) = range.filter(|_| self.plain.variables.len() <= 2)
            {
                // A bound such as 1e9 is one that its author means as none.
                needed.extend([from, to].iter().map(float).filter(|end| end.abs() < 1e6));
            }
            ensure(needed.iter().all(|value| (lower..=upper).contains(value)), || {
                format!("the window {:?} misses one of {needed:?} on axis {axis}", pictures.window)
            })?;
        }
        Ok(())
    }
}

pub fn ensure(holds: bool, complaint: impl FnOnce() -> String) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(Fault::Wrong(complaint())) }
}

/// The fraction that the value is, if that is a plain one; else the simplest within the tolerance.
pub fn simple(value: f64, tolerance: f64) -> Q {
    let within = |tolerance: f64| {
        let [lower, upper] = [value - tolerance, value + tolerance].map(|end| Q::try_from(end).unwrap());
        Q::simplest_in(lower, upper)
    };
    let close = within(tolerance.min(1e-13 * (1.0 + value.abs())));
    if *close.denominator() <= 200_000_u32.into() { close } else { within(tolerance) }
}

/// Up to about forty whole numbers, spread over a range.
fn whole_values([lower, upper]: Xy) -> impl Iterator<Item = Q> {
    let step = ((upper - lower) / 40.0).ceil();
    let values = (0..).map(move |count| lower.ceil() + step * f64::from(count));
    values.take_while(move |value| *value <= upper).map(exact)
}
