//! Rows and bounds over the variables of a slice.

use std::borrow::Cow;

use inducible_model::{Row, Terms};

use super::cell::{Cell, Corner, clip};
use super::oracle::whole_range;
use super::plane::{Plane, activity, magnitude};
use crate::tolerance::{FEASIBILITY, NOISE, ROUNDING, SAME_PLACE};
use crate::vector::{Xy, add};

/// A bound this many times larger than anything in the rows stands for "no bound".
const FAR_BOUND: f64 = 1e6;

#[derive(Clone, Debug)]
pub struct Constraint {
    pub terms: Terms,
    pub sides: Xy,
}

impl Constraint {
    pub fn of(row: &Row) -> Constraint {
        Constraint { terms: row.terms.clone(), sides: [row.lower, row.upper] }
    }

    /// Each finite side as a row of its own, turned into `terms ≤ side`.
    pub fn halves(&self) -> impl Iterator<Item = Constraint> + '_ {
        let sides =
            [(-1.0, self.sides[0]), (1.0, self.sides[1])].into_iter().filter(|side| side.1.is_finite());
        sides.map(|(sign, side)| Constraint {
            terms: scaled(&self.terms, sign),
            sides: [f64::NEG_INFINITY, sign * side],
        })
    }

    /// How far the point lies above the upper side: exactly zero if only rounding tells them apart.
    /// `reach` is how large the variables were in the computation that gave the point.
    pub fn excess(&self, point: &[f64], reach: &[f64]) -> f64 {
        let excess = activity(&self.terms, point) - self.sides[1];
        let noise = NOISE * (magnitude(&self.terms, point) + self.sides[1].abs());
        if excess.abs() <= noise + 0.1 * ROUNDING * magnitude(&self.terms, reach) { 0.0 } else { excess }
    }
}

pub fn scaled(terms: &[(usize, f64)], factor: f64) -> Terms {
    terms.iter().map(|&(variable, value)| (variable, factor * value)).collect()
}

/// A variable is held by giving it equal bounds.
#[derive(Clone, Debug)]
pub struct System {
    pub bounds: Vec<Xy>,
    pub integer: Vec<bool>,
    pub rows: Vec<Constraint>,
}

impl System {
    pub fn is_free(&self, variable: usize) -> bool {
        self.bounds[variable][0] < self.bounds[variable][1]
    }

    pub fn free(&self) -> Vec<usize> {
        (0..self.bounds.len()).filter(|&variable| self.is_free(variable)).collect()
    }

    /// The integer variables that are neither held nor excepted.
    pub fn free_integers(&self, except: &[usize]) -> Vec<usize> {
        self.free()
            .into_iter()
            .filter(|variable| self.integer[*variable] && !except.contains(variable))
            .collect()
    }

    pub fn holding(&self, values: &[(usize, f64)]) -> System {
        let mut system = self.clone();
        for &(variable, value) in values {
            system.bounds[variable] = [value; 2];
        }
        system
    }

    pub fn with_rows(&self, rows: &[Constraint]) -> System {
        let mut system = self.clone();
        system.rows.extend_from_slice(rows);
        system
    }

    /// The same with each row widened by as much as a point may break it.
    pub fn widened(&self) -> System {
        let (mut system, sizes) =
            (self.clone(), self.bounds.iter().copied().map(largest).collect::<Vec<_>>());
        for row in &mut system.rows {
            let margin = FEASIBILITY * magnitude(&row.terms, &sizes);
            row.sides = add(row.sides, [-margin, margin]);
        }
        system
    }

    /// Leaves the bounds crossed if the range misses them.
    pub fn restrict(&mut self, variable: usize, [lower, upper]: Xy) {
        let bounds = &mut self.bounds[variable];
        *bounds = [bounds[0].max(lower), bounds[1].min(upper)];
    }

    /// The part over a cell of a plane of two variables, `depth` away from the cell's open sides.
    pub fn inside(&self, cell: &Cell, plane: &Plane, depth: f64) -> System {
        let (mut system, variables) = (self.clone(), plane.variables());
        for side in cell.sides() {
            let offset = side.offset - if side.strict { depth } else { 0.0 };
            if let Some(axis) = (0..2).find(|&axis| side.normal[1 - axis].abs() <= 10.0 * ROUNDING) {
                let (edge, is_upper) =
                    (plane.0[axis].value(offset * side.normal[axis].signum()), side.normal[axis] > 0.0);
                system.restrict(
                    variables[axis],
                    if is_upper { [f64::NEG_INFINITY, edge] } else { [edge, f64::INFINITY] },
                );
            } else {
                let (terms, constant) = plane.lift(side.normal);
                system.rows.push(Constraint { terms, sides: [f64::NEG_INFINITY, offset - constant] });
            }
        }
        // Bounds that only rounding parts, or crosses, hold their variable.
        for (variable, axis) in variables.into_iter().zip(&plane.0) {
            let ([lower, upper], [least, most]) = (system.bounds[variable], self.bounds[variable]);
            if (upper - lower).abs() <= SAME_PLACE * axis.unit && least <= most {
                system.bounds[variable] = [lower.clamp(least, most); 2];
            }
        }
        system
    }

    /// How large each variable gets. An integer variable at zero still carries the rounding errors of the larger
    /// numbers that it was solved from.
    pub fn reach(&self) -> Vec<f64> {
        let reach = |(bounds, &integer): (&Xy, &bool)| largest(*bounds).max(if integer { 1e4 } else { 0.0 });
        self.bounds.iter().zip(&self.integer).map(reach).collect()
    }

    pub fn halves(&self) -> Vec<Constraint> {
        self.rows.iter().flat_map(Constraint::halves).collect()
    }

    /// The corners of the bounds of at most two variables, in turn. The others are at their lower bounds.
    pub fn box_corners(&self, free: &[usize]) -> Vec<Corner> {
        let corner = |ends: &[usize; 2]| {
            let mut point: Vec<f64> = self.bounds.iter().map(|bounds| bounds[0]).collect();
            free.iter().zip(ends).for_each(|(&variable, &end)| point[variable] = self.bounds[variable][end]);
            Corner { at: [0.0; 2], point }
        };
        [[0, 0], [1, 0], [1, 1], [0, 1]][..1 << free.len()].iter().map(corner).collect()
    }

    /// All joint whole values of these variables, unless they are more than `most`.
    pub fn choices(&self, variables: &[usize], most: usize) -> Option<Vec<Terms>> {
        let mut choices = vec![Terms::new()];
        for &variable in variables {
            let [lower, upper] = whole_range(self.bounds[variable]);
            let count = (upper - lower + 1.0) as usize;
            if count.saturating_mul(choices.len()) > most {
                return None;
            }
            let extended = |step: usize| {
                choices.iter().map(move |choice| [choice, &[(variable, lower + step as f64)][..]].concat())
            };
            choices = (0..count).flat_map(extended).collect();
        }
        Some(choices)
    }

    /// The directions in which one can move for ever, cut off at the given sizes.
    pub fn rays(&self, sizes: &[f64]) -> System {
        let mut cone = self.clone();
        for (bounds, &size) in cone.bounds.iter_mut().zip(sizes) {
            *bounds = bounds.map(|side| if side.is_finite() { 0.0 } else { size.copysign(side) });
        }
        for row in &mut cone.rows {
            row.sides = row.sides.map(|side| if side.is_finite() { 0.0 } else { side });
        }
        cone
    }

    /// Narrows the bounds towards what the rows imply, with a margin so that no new bound ever binds.
    pub fn propagate(&mut self) {
        for _ in 0..3 {
            for row in &self.rows {
                imply_bounds(&mut self.bounds, &row.terms, 1.0, row.sides[1]);
                imply_bounds(&mut self.bounds, &row.terms, -1.0, -row.sides[0]);
            }
        }
    }

    /// How large the rows, and these others, could ask each variable to be, given sizes that are known.
    pub fn row_sizes(&self, others: &[Constraint], known: &[f64]) -> Vec<f64> {
        let rows: Vec<&Constraint> = self.rows.iter().chain(others).collect();
        grow(&rows, &grow(&rows, known, &|_| true), &|_| true)
    }

    /// Makes every bound finite, `margin` times farther out than the rows suggest anything happens, and
    /// returns a typical size for each variable. `known` holds sizes that variables are known to reach.
    pub fn enclose(
        &mut self,
        others: &[Constraint],
        known: &[f64],
        axes: [usize; 2],
        margin: f64,
    ) -> Vec<f64> {
        self.propagate();
        let rows: Vec<&Constraint> = self.rows.iter().chain(others).collect();
        let rough = self.row_sizes(others, known);
        for axis in axes.into_iter().filter(|&axis| rough[axis] > 0.0) {
            let [lower, upper] = self.bounds[axis];
            let far = FAR_BOUND * rough[axis];
            if lower < -far && upper > -rough[axis] {
                self.bounds[axis][0] = f64::NEG_INFINITY;
            }
            if upper > far && lower < rough[axis] {
                self.bounds[axis][1] = f64::INFINITY;
            }
        }
        let unbounded = |variable: usize| self.bounds[variable].iter().any(|side| side.is_infinite());
        let declared: Vec<f64> =
            self.bounds.iter().zip(known).map(|(bounds, known)| known.max(largest(*bounds))).collect();
        let mut sizes = grow(&rows, &declared, &unbounded);
        for (variable, size) in sizes.iter_mut().enumerate().filter(|&(variable, _)| unbounded(variable)) {
            if *size == 0.0 || (self.integer[variable] && *size < 4.0) {
                *size = 4.0;
            }
        }
        let sizes = grow(&rows, &sizes, &unbounded);
        for ((bounds, size), &integer) in self.bounds.iter_mut().zip(&sizes).zip(&self.integer) {
            // A bound a rounding error short of a whole value would both promise that value and forbid it.
            let far = if integer { (margin * size).ceil() } else { margin * size };
            *bounds = bounds.map(|side| if side.is_finite() { side } else { far.copysign(side) });
        }
        sizes
    }
}

/// The part of a convex polygon of points where the [halves](Constraint::halves) of rows hold.
pub fn clipped(corners: &[Corner], halves: &[Constraint], reach: &[f64]) -> Vec<Corner> {
    let mut corners = Cow::Borrowed(corners);
    for half in halves {
        let excess = |corner: &Corner| half.excess(&corner.point, reach);
        if corners.iter().any(|corner| activity(&half.terms, &corner.point) > half.sides[1]) {
            corners = clip(&corners, &excess).into();
            if corners.is_empty() {
                break;
            }
        }
    }
    corners.into_owned()
}

/// The size of the larger finite side.
pub fn largest(sides: Xy) -> f64 {
    sides.into_iter().filter(|side| side.is_finite()).fold(0.0, |size, side| size.max(side.abs()))
}

/// Raises each chosen size to what any one row could ask of its variable.
fn grow(rows: &[&Constraint], sizes: &[f64], chosen: &dyn Fn(usize) -> bool) -> Vec<f64> {
    let mut grown = sizes.to_vec();
    for row in rows {
        let total = largest(row.sides) + magnitude(&row.terms, sizes);
        for &(variable, coefficient) in row.terms.iter().filter(|term| chosen(term.0)) {
            grown[variable] = grown[variable].max(total / coefficient.abs() - sizes[variable]);
        }
    }
    grown
}

/// Applies `sign · terms ≤ limit` to the bounds.
fn imply_bounds(bounds: &mut [Xy], terms: &[(usize, f64)], sign: f64, limit: f64) {
    let least = |bounds: &[Xy], &(variable, coefficient): &(usize, f64)| {
        sign * coefficient * bounds[variable][usize::from(sign * coefficient < 0.0)]
    };
    let parts: Vec<f64> = terms.iter().map(|term| least(bounds, term)).collect();
    // Sums and sizes of the other parts, built from both ends so that no term's own part cancels in them.
    let with = |total: Xy, part: f64| add(total, [part, part.abs()]);
    let mut after = vec![[0.0; 2]; parts.len() + 1];
    (0..parts.len()).rev().for_each(|place| after[place] = with(after[place + 1], parts[place]));
    let mut before = [0.0; 2];
    for (place, &(variable, coefficient)) in terms.iter().enumerate() {
        let [rest, size] = add(before, after[place + 1]);
        before = with(before, parts[place]);
        // A margin in the row's own scale: a box as small as its rounding errors would lose its points.
        let implied = (limit - rest + 0.05 * (limit.abs() + size)) / (sign * coefficient);
        let [lower, upper] = bounds[variable];
        if lower < implied && implied < upper {
            bounds[variable][usize::from(sign * coefficient > 0.0)] = implied;
        }
    }
}
