//! The constraints of one node, and what propagation concludes from them.

use std::rc::Rc;

use crate::lattice::{round_down, round_up};
use crate::linear::{Row, dot};
use crate::matrix::{Bounds, Matrix};
use crate::tolerance::{NO_SLACK, ROUNDING, USELESS_BOUND, feasibility_tolerance};

/// A real variable's range is narrowed only by this share or more, or propagation would creep for ever.
const WORTHWHILE: f64 = 0.2;
/// Nor is a range narrowed once it is this narrow.
const NARROW: f64 = 1e-6;
/// A running sum that loses a term of this size has too few digits left, and is added up again.
const LARGE_CHANGE: f64 = 1e3;

/// `terms ≤ upper`, over quantities. With a margin it is strict: `terms < upper`.
#[derive(Clone, Debug)]
pub struct Constraint {
    pub terms: Rc<[(usize, f64)]>,
    pub upper: f64,
    pub margin: f64,
}

impl Constraint {
    /// How far a point is past the side that the search works with.
    pub fn excess(&self, point: &[f64]) -> f64 {
        dot(&self.terms, point) - (self.upper - self.margin)
    }

    pub fn row(&self, matrix: &Matrix, margin: f64) -> Row {
        Row { terms: matrix.expand(&self.terms), lower: f64::NEG_INFINITY, upper: self.upper - margin }
    }
}

/// The node holds no point.
pub struct Empty;

/// What the variables' ranges allow a form to be.
#[derive(Clone, Copy, Default)]
struct Activity {
    least: f64,
    most: f64,
    /// At least the widest swing of one term. With more slack than this the form narrows nothing.
    swing: f64,
    queued: bool,
}

#[derive(Clone)]
pub struct Domain {
    /// What the LP must enforce.
    pub(crate) hard: Bounds,
    /// The constraints that are not bounds, and all strict ones.
    pub(crate) constraints: Vec<Constraint>,
    /// What follows from the above, the margins and the best value so far. It never defines a vertex.
    pub(crate) implied: Bounds,
    /// The widest margin of a strict constraint, or zero.
    pub(crate) margin: f64,
    /// Off while a tree is recorded, so that a node's LP is just the rows and the branches that lead to it.
    pub(crate) narrows: bool,
    activities: Vec<Activity>,
    queue: Vec<usize>,
    /// The integer variables whose bounds moved since this was last taken.
    pub(crate) moved: Vec<usize>,
}

impl Domain {
    fn new(matrix: &Matrix, bounds: &Bounds, narrows: bool) -> Result<Domain, Empty> {
        let mut hard = bounds.clone();
        for quantity in 0..matrix.quantities() {
            let step = if narrows || quantity < matrix.variables() { matrix.step(quantity) } else { 0.0 };
            hard.set(quantity, round_up(hard.lower[quantity], step), round_down(hard.upper[quantity], step));
            if hard.lower[quantity] > hard.upper[quantity] + feasibility_tolerance(hard.upper[quantity]) {
                return Err(Empty);
            }
        }
        Ok(Domain {
            implied: hard.clone(),
            hard,
            constraints: Vec::new(),
            margin: 0.0,
            narrows,
            activities: vec![Activity { queued: true, ..Activity::default() }; matrix.quantities()],
            queue: matrix.forms().collect(),
            moved: Vec::new(),
        })
    }

    /// The ranges that propagation finds within these bounds, or `None` if it finds that they hold no point.
    pub fn implied_by(matrix: &Matrix, bounds: &Bounds) -> Option<Bounds> {
        Domain::root(matrix, bounds, true).map(|root| root.implied)
    }

    pub(crate) fn root(matrix: &Matrix, bounds: &Bounds, narrows: bool) -> Option<Domain> {
        let mut root = Domain::new(matrix, bounds, narrows).ok()?;
        root.propagate(matrix).ok().map(|()| root)
    }

    /// The least and the most that a quantity can be at this node.
    pub fn range(&self, matrix: &Matrix, quantity: usize) -> (f64, f64) {
        let (lower, upper) = (self.implied.lower[quantity], self.implied.upper[quantity]);
        let activity = &self.activities[quantity];
        if quantity < matrix.variables() {
            (lower, upper)
        } else {
            (lower.max(activity.least), upper.min(activity.most))
        }
    }

    /// The most that a sum of quantities can be at this node, rounding errors included.
    pub fn most(&self, matrix: &Matrix, terms: &[(usize, f64)]) -> f64 {
        let most = |&(quantity, value): &(usize, f64)| {
            let (lower, upper) = self.range(matrix, quantity);
            let term = value * if value > 0.0 { upper } else { lower };
            term + ROUNDING * term.abs()
        };
        terms.iter().map(most).sum()
    }

    pub(crate) fn add(&mut self, matrix: &Matrix, constraint: &Constraint) -> Result<(), Empty> {
        if let [(quantity, value)] = *constraint.terms {
            let limit = (constraint.upper - constraint.margin) / value;
            let (lower, upper) =
                if value > 0.0 { (f64::NEG_INFINITY, limit) } else { (limit, f64::INFINITY) };
            if constraint.margin == 0.0 {
                return self.restrict(matrix, quantity, lower, upper);
            }
            self.imply(matrix, quantity, lower, upper)?;
        }
        self.margin = self.margin.max(constraint.margin);
        self.constraints.push(constraint.clone());
        Ok(())
    }

    /// Narrows a range that the LP enforces.
    pub(crate) fn restrict(
        &mut self,
        matrix: &Matrix,
        quantity: usize,
        lower: f64,
        upper: f64,
    ) -> Result<(), Empty> {
        self.imply(matrix, quantity, lower, upper)?;
        let step = matrix.step(quantity);
        let (old_lower, old_upper) = (self.hard.lower[quantity], self.hard.upper[quantity]);
        let lower = round_up(lower, step).clamp(old_lower, old_upper.max(old_lower));
        self.hard.set(quantity, lower, round_down(upper, step).min(old_upper).max(lower));
        Ok(())
    }

    /// Narrows a range by something that follows from the constraints.
    pub(crate) fn imply(
        &mut self,
        matrix: &Matrix,
        quantity: usize,
        lower: f64,
        upper: f64,
    ) -> Result<(), Empty> {
        let (old_lower, old_upper) = (self.implied.lower[quantity], self.implied.upper[quantity]);
        let step = matrix.step(quantity);
        let mut lower = if lower > old_lower.max(-USELESS_BOUND) {
            round_up(lower, step).max(old_lower)
        } else {
            old_lower
        };
        let mut upper = if upper < old_upper.min(USELESS_BOUND) {
            round_down(upper, step).min(old_upper)
        } else {
            old_upper
        };
        if lower > upper {
            if lower > upper + 2.0 * feasibility_tolerance(upper) {
                return Err(Empty);
            }
            lower = lower.min(old_upper);
            upper = lower;
        }
        if lower == old_lower && upper == old_upper {
            return Ok(());
        }
        self.implied.set(quantity, lower, upper);
        if quantity >= matrix.variables() {
            self.wake(quantity, false);
            return Ok(());
        }
        if step > 0.0 {
            self.hard.set(quantity, lower, upper);
            self.moved.push(quantity);
        }
        let [rise, fall] = [(lower, old_lower), (upper, old_upper)]
            .map(|(new, old)| if new == old { 0.0 } else { new - old });
        let change = rise - fall;
        // An infinite activity stays so until its form is added up again.
        let [rise, fall] = [rise, fall].map(|shift| if shift.is_finite() { shift } else { 0.0 });
        for &(form, value) in matrix.column(quantity) {
            let activity = &mut self.activities[form];
            let (least, most) = if value > 0.0 { (rise, fall) } else { (fall, rise) };
            activity.least += value * least;
            activity.most += value * most;
            self.wake(form, change * value.abs() > LARGE_CHANGE);
        }
        Ok(())
    }

    fn wake(&mut self, form: usize, anyway: bool) {
        let activity = &mut self.activities[form];
        let slack = (self.implied.upper[form] - activity.least).min(activity.most - self.implied.lower[form]);
        if !activity.queued && (anyway || slack < activity.swing) {
            activity.queued = true;
            self.queue.push(form);
        }
    }

    pub(crate) fn propagate(&mut self, matrix: &Matrix) -> Result<(), Empty> {
        for _ in 0..if self.narrows { 2 } else { 0 } {
            self.drain(matrix)?;
            for index in 0..self.constraints.len() {
                self.narrow_by_constraint(matrix, index)?;
            }
            if self.queue.is_empty() {
                return Ok(());
            }
        }
        self.drain(matrix)
    }

    fn drain(&mut self, matrix: &Matrix) -> Result<(), Empty> {
        // Integer bounds can chase each other in a circle, a unit at a time.
        const MOST_PASSES: usize = 12;
        let mut pass = 0;
        while !self.queue.is_empty() {
            pass += 1;
            for form in std::mem::take(&mut self.queue) {
                let size = self.add_up(matrix, form);
                if self.narrows && pass <= MOST_PASSES {
                    self.narrow_by_form(matrix, form, size)?;
                }
            }
        }
        Ok(())
    }

    /// Computes a form's activity afresh, and returns the sizes of its two ends' terms.
    fn add_up(&mut self, matrix: &Matrix, form: usize) -> (f64, f64) {
        let mut activity = Activity::default();
        let mut size = (0.0, 0.0);
        for &(variable, value) in matrix.form(form) {
            let ends = (value * self.implied.lower[variable], value * self.implied.upper[variable]);
            let (least, most) = if value > 0.0 { ends } else { (ends.1, ends.0) };
            activity.least += least;
            activity.most += most;
            if most - least > activity.swing {
                activity.swing = most - least;
            }
            size = (size.0 + least.abs(), size.1 + most.abs());
        }
        activity.least -= 0.01 * ROUNDING * size.0;
        activity.most += 0.01 * ROUNDING * size.1;
        self.activities[form] = activity;
        size
    }

    fn narrow_by_form(&mut self, matrix: &Matrix, form: usize, size: (f64, f64)) -> Result<(), Empty> {
        let activity = self.activities[form];
        let sides = [
            (1.0, self.implied.upper[form] - activity.least, feasibility_tolerance(size.0)),
            (-1.0, activity.most - self.implied.lower[form], feasibility_tolerance(size.1)),
        ];
        for (sign, slack, give) in sides {
            if slack < -give {
                return Err(Empty);
            }
            if slack.is_infinite() && activity.swing.is_infinite() {
                self.close_last_open_term(matrix, form, sign)?;
            } else if slack < activity.swing {
                // A row with no slack at all pins its terms exactly, so that the LP can leave them out.
                let room = if slack.abs() <= NO_SLACK * give { 0.0 } else { slack.max(0.0) + give };
                for &(variable, value) in matrix.form(form) {
                    let range = (self.implied.lower[variable], self.implied.upper[variable]);
                    if value.abs() * (range.1 - range.0) > slack + give {
                        self.narrow_term(matrix, variable, sign * value, range, room)?;
                    }
                }
                // The other side's slack is stale now; if it matters, the form is back in the queue.
                if self.activities[form].least != activity.least
                    || self.activities[form].most != activity.most
                {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Where one free variable alone lets `sign · form` fall without limit, the form's side bounds that variable.
    fn close_last_open_term(&mut self, matrix: &Matrix, form: usize, sign: f64) -> Result<(), Empty> {
        let side = if sign > 0.0 { self.implied.upper[form] } else { -self.implied.lower[form] };
        if side.is_infinite() {
            return Ok(());
        }
        let (mut open, mut least, mut size) = (None, 0.0, 0.0);
        for &(variable, value) in matrix.form(form) {
            let value = sign * value;
            let term =
                value * if value > 0.0 { self.implied.lower[variable] } else { self.implied.upper[variable] };
            if term.is_finite() {
                (least, size) = (least + term, size + term.abs());
            } else if !self.implied.is_free(variable) || open.replace((variable, value)).is_some() {
                return Ok(());
            }
        }
        let Some((variable, value)) = open else { return Ok(()) };
        let end = (side - least + feasibility_tolerance(size)) / value;
        let (lower, upper) = if value > 0.0 { (f64::NEG_INFINITY, end) } else { (end, f64::INFINITY) };
        self.imply(matrix, variable, lower, upper)
    }

    fn narrow_by_constraint(&mut self, matrix: &Matrix, index: usize) -> Result<(), Empty> {
        let constraint = &self.constraints[index];
        let (mut least, mut size, mut swing) = (0.0, 0.0, 0f64);
        for &(quantity, value) in constraint.terms.iter() {
            let (lower, upper) = self.range(matrix, quantity);
            let term = value * if value > 0.0 { lower } else { upper };
            (least, size, swing) =
                (least + term, size + term.abs(), swing.max(value.abs() * (upper - lower)));
        }
        let slack = constraint.upper - constraint.margin - least + feasibility_tolerance(size);
        if slack < 0.0 {
            return Err(Empty);
        }
        if slack < swing {
            for &(quantity, value) in Rc::clone(&constraint.terms).iter() {
                self.narrow_term(matrix, quantity, value, self.range(matrix, quantity), slack)?;
            }
        }
        Ok(())
    }

    /// Keeps one term from rising more than `slack` above its least.
    fn narrow_term(
        &mut self,
        matrix: &Matrix,
        quantity: usize,
        value: f64,
        range: (f64, f64),
        slack: f64,
    ) -> Result<(), Empty> {
        let (room, width) = (slack / value.abs(), range.1 - range.0);
        if room >= width
            || (matrix.step(quantity) == 0.0 && (room > (1.0 - WORTHWHILE) * width || width < NARROW))
        {
            Ok(())
        } else if value > 0.0 {
            self.imply(matrix, quantity, f64::NEG_INFINITY, range.0 + room)
        } else {
            self.imply(matrix, quantity, range.1 - room, f64::INFINITY)
        }
    }

    /// A box for the LP: near the implied range, which saves digits, yet too wide to hold a vertex.
    pub(crate) fn lp_range(&self, variable: usize) -> (f64, f64) {
        let (lower, upper) = (self.implied.lower[variable], self.implied.upper[variable]);
        if lower == upper && (lower == self.hard.lower[variable] || upper == self.hard.upper[variable]) {
            return (lower, upper);
        }
        let pad = 0.01 * (1.0 + upper - lower) + feasibility_tolerance(lower.abs() + upper.abs());
        (self.hard.lower[variable].max(lower - pad), self.hard.upper[variable].min(upper + pad))
    }
}
