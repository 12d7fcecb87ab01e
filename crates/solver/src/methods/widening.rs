//! Solves a model whose variables nothing bounds, in ever wider artificial boxes.

use inducible_milp::Stop;
use inducible_milp::engine::{Bounds, Incumbent, feasibility_tolerance, objective_tolerance};

use crate::methods::branch_and_cut;
use crate::methods::glimpse::{GLIMPSE_NODES, HORIZON};
use crate::methods::run::Run;
use crate::monitor::watch::Watch;
use crate::problem::bounds::{MOST_SIDES, Side, boxed, close_by_lp, close_by_rows, sides_beyond};
use crate::problem::standard_form::{StandardForm, directions_of};
use crate::verify::check::is_exactly_inducible;

/// A declared bound this many times the first box is no better than none for the arithmetic.
const FAR: f64 = 1e3;
/// Each box is ten times the last. An answer stands once this many wider boxes have not changed it,
/// and is unbounded once this many in a row have improved it ever more.
const CONFIRMATIONS: usize = 3;
/// The nodes that a second or third confirmation may take.
const CONFIRMATION_NODES: u64 = 20_000;
/// Beyond this, doubles no longer hold every integer.
const WIDEST: f64 = 1e15;
/// A direction in the unit box that gains less than this gains nothing.
const LEAST_GAIN: f64 = 1e-7;
/// A far point must gain this many of its own tolerances to count as better.
const CLEAR_GAIN: f64 = 100.0;

/// The bounds of the constraint region, as far as it has any.
pub struct Region<'a> {
    form: &'a StandardForm,
    bounds: Bounds,
    open: Vec<Side>,
    first_radius: f64,
}

pub struct Widened {
    pub run: Run,
    /// The smallest box that gave the answer.
    pub bounds: Bounds,
    pub is_unbounded: bool,
    /// The ends on which the answer rests, and how far out they were tested.
    pub assumed: Vec<(Side, f64)>,
}

impl<'a> Region<'a> {
    pub fn new(form: &'a StandardForm, watch: &Watch) -> Result<Region<'a>, Stop> {
        let first_radius = 10f64.powf((2.0 * form.data_size()).log10().ceil());
        let far = FAR * first_radius;
        let mut bounds = form.declared.clone();
        close_by_rows(form, &mut bounds, far);
        close_by_lp(form, &mut bounds, far, watch)?;
        let open = sides_beyond(form, &bounds, far);
        // A box must not cut into the ranges that are known, or it could miss their far ends' replies.
        let known = (0..form.variables())
            .flat_map(|variable| [bounds.lower[variable].abs(), bounds.upper[variable].abs()]);
        let reach = known.filter(|&end| end <= far).fold(first_radius, f64::max);
        Ok(Region { form, open, bounds, first_radius: 10f64.powf(reach.log10().ceil()) })
    }

    /// The region's own box, if it has one.
    pub fn closed(&self) -> Option<&Bounds> {
        self.open.is_empty().then_some(&self.bounds)
    }

    /// A box, and its artificial ends.
    fn cut_off(&self, radius: f64) -> (Bounds, Vec<Side>) {
        let mut bounds = self.bounds.clone();
        let artificial: Vec<Side> =
            self.open.iter().copied().filter(|side| side.reach(&self.bounds) > radius).collect();
        for side in &artificial {
            // Round in the model's own units, as it may show in the trace and the notes.
            let unit = self.form.units[side.variable];
            side.set_reach(
                &mut bounds,
                (10f64.powf((radius * unit).log10().round()) / unit).min(side.reach(&self.bounds)),
            );
        }
        (bounds, artificial)
    }

    /// A cost that no point outside the box goes below.
    fn floor_outside(&self, radius: f64, watch: &Watch) -> Result<f64, Stop> {
        let (form, (bounds, artificial)) = (self.form, self.cut_off(radius));
        if artificial.is_empty() {
            return Ok(f64::INFINITY);
        }
        let least = |bounds: &Bounds| {
            Ok(form.relax(bounds, form.matrix.form(form.leader_cost), watch)?.map(|best| best.0))
        };
        let inside = match (least(&bounds)?, least(&self.cut_off(10.0 * radius).0)?) {
            (Some(inside), Some(wider)) if wider >= inside - objective_tolerance(inside) => inside,
            _ => return Ok(f64::NEG_INFINITY),
        };
        if artificial.len() > MOST_SIDES {
            return Ok(inside);
        }
        // The way from the LP's optimum to any outer point crosses a face, at no higher cost.
        artificial.iter().try_fold(f64::INFINITY, |floor, side| {
            let mut face = bounds.clone();
            Side { sign: -side.sign, ..*side }.set_reach(&mut face, -side.reach(&bounds));
            Ok(floor.min(least(&face)?.unwrap_or(f64::INFINITY)))
        })
    }

    /// Whether the model gains along some direction when seen from infinitely far. If not, it is bounded.
    fn has_ray(&self, watch: &Watch) -> Result<bool, Stop> {
        let horizon = self.form.horizon();
        let directions = boxed(&horizon, &directions_of(&self.bounds), 1.0);
        let least =
            horizon.matrix.form(horizon.leader_cost).iter().map(|term| term.1.abs()).fold(1.0, f64::min);
        Ok(branch_and_cut::any_point(&horizon, &directions, -LEAST_GAIN * least.max(0.1), watch)?.is_some())
    }

    pub fn solve(&self, watch: &Watch) -> Widened {
        let mut widened = Widened {
            run: Run::blank(None),
            bounds: self.cut_off(self.first_radius).0,
            is_unbounded: false,
            assumed: Vec::new(),
        };
        widened.run.stop = self.widen(&mut widened, watch).err();
        while widened.run.stop.is_none()
            && !widened.is_unbounded
            && let Some((bounds, tie)) = self.nearer_tie(&widened, watch)
        {
            (widened.bounds, widened.run.best) = (bounds, Some(tie));
        }
        widened
    }

    /// Where best points run off for ever, the search finds one at the artificial end. This finds one in a
    /// narrower box, which reads and draws better.
    fn nearer_tie(&self, widened: &Widened, watch: &Watch) -> Option<(Bounds, Incumbent)> {
        let (best, mut bounds) = (widened.run.best.as_ref()?, widened.bounds.clone());
        let is_pressed = |side: &&Side| {
            let reach = side.reach(&widened.bounds);
            let least = 5.0 * self.form.units[side.variable].recip().clamp(1e-3, 1.0);
            (least..side.reach(&self.bounds)).contains(&reach)
                && side.sign * best.point[side.variable] > 0.5 * reach
        };
        let mut pressed = self.open.iter().filter(is_pressed).peekable();
        pressed.peek()?;
        pressed.for_each(|side| side.set_reach(&mut bounds, side.reach(&widened.bounds) / 10.0));
        let tie = watch
            .with_node_limit(GLIMPSE_NODES, || branch_and_cut::aside(self.form, &bounds, None, watch))
            .best?;
        (!best.beats(&tie) && !tie.beats(best)).then_some((bounds, tie))
    }

    fn widen(&self, widened: &mut Widened, watch: &Watch) -> Result<(), Stop> {
        let (mut unchanged, mut growing, mut last_gain) = (0, 0, 0.0);
        let mut radius = self.first_radius;
        while radius <= WIDEST {
            let (bounds, artificial) = self.cut_off(radius);
            let floor = self.floor_outside(radius, watch)?;
            watch.trust_bounds_up_to(floor);
            let old = widened.run.best.clone();
            let nodes = if unchanged >= 1 && (old.is_some() || unchanged >= 2) {
                CONFIRMATION_NODES
            } else {
                u64::MAX
            };
            let run = watch
                .with_node_limit(nodes, || branch_and_cut::solve(self.form, &bounds, old.clone(), watch));
            let improved = run.best.as_ref().filter(|new| old.as_ref().is_none_or(|old| new.beats(old)));
            if let Some(new) = improved {
                let gain = old.as_ref().map_or(0.0, |old| old.value - new.value);
                growing = if gain > 3.0 * last_gain { growing + 1 } else { 0 };
                (unchanged, last_gain) = (0, gain);
                widened.run.best = Some(new.clone());
                // The first box is enough to show how an unbounded model goes.
                if growing == 0
                    || run.best.as_ref().is_some_and(|best| {
                        artificial
                            .iter()
                            .all(|side| side.sign * best.point[side.variable] < 0.3 * side.reach(&bounds))
                    })
                {
                    widened.bounds = bounds.clone();
                }
            } else if radius > self.first_radius {
                (unchanged, growing, last_gain) = (unchanged + 1, 0, 0.0);
            }
            widened.run.bound = widened.run.bound.max(run.bound.min(floor));
            let is_settled = match run.stop {
                Some(Stop::Nodes) if nodes == CONFIRMATION_NODES && improved.is_some() => continue,
                Some(Stop::Nodes | Stop::Numerical) if nodes == CONFIRMATION_NODES && improved.is_none() => {
                    true
                }
                Some(stop) => return Err(stop),
                None => {
                    let is_proven =
                        run.best.as_ref().map_or(floor == f64::INFINITY, |best| match best.limit {
                            Some(_) => floor > best.value + objective_tolerance(best.value),
                            None => floor >= best.value - objective_tolerance(best.value),
                        });
                    widened.assumed = if is_proven { Vec::new() } else { reaches(&artificial, &bounds) };
                    widened.is_unbounded = !is_proven && growing >= CONFIRMATIONS && self.has_ray(watch)?;
                    if is_proven && improved.is_some() {
                        widened.bounds = bounds;
                    }
                    if is_proven || widened.is_unbounded {
                        return Ok(());
                    }
                    unchanged >= CONFIRMATIONS
                }
            };
            radius *= 10.0;
            if is_settled {
                let Some(further) = self.glimpse_from(radius, widened, watch)? else { return Ok(()) };
                (radius, unchanged) = (further, 0);
            }
        }
        Err(Stop::Numerical)
    }

    /// Short searches in ever wider boxes, out to the horizon and past every finite end. Returns the radius
    /// of the first that holds a better point.
    fn glimpse_from(
        &self,
        mut radius: f64,
        widened: &mut Widened,
        watch: &Watch,
    ) -> Result<Option<f64>, Stop> {
        let form = self.form;
        let ends = self.open.iter().map(|side| side.reach(&self.bounds)).filter(|end| end.is_finite());
        let last = ends.fold(HORIZON, |last, end| last.max(FAR * end)).min(WIDEST);
        while radius <= last {
            let (bounds, artificial) = self.cut_off(radius);
            let nodes = if artificial.is_empty() { CONFIRMATION_NODES } else { GLIMPSE_NODES };
            let old = widened.run.best.as_ref();
            let run =
                watch.with_node_limit(nodes, || branch_and_cut::aside(form, &bounds, old.cloned(), watch));
            if let Some(stop) = run.stop.filter(|stop| !matches!(stop, Stop::Nodes | Stop::Numerical)) {
                return Err(stop);
            }
            if let Some(new) = run.best.as_ref().filter(|new| old.is_none_or(|old| new.beats(old))) {
                let size = new.point[..form.variables()].iter().map(|value| value.abs()).sum();
                let is_clear =
                    old.is_none_or(|old| old.value - new.value > CLEAR_GAIN * feasibility_tolerance(size));
                // Any other point shows that the numbers have outgrown the arithmetic.
                let is_true = is_clear && is_exactly_inducible(form, &form.declared, &new.point, watch);
                return Ok(is_true.then_some(radius));
            }
            if run.stop.is_none() {
                widened.assumed = reaches(&artificial, &bounds);
            }
            if artificial.is_empty() {
                break;
            }
            radius *= 10.0;
        }
        Ok(None)
    }
}

fn reaches(sides: &[Side], bounds: &Bounds) -> Vec<(Side, f64)> {
    sides.iter().map(|&side| (side, side.reach(bounds))).collect()
}
