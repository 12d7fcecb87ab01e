//! A node's LP. Rows and bounds enter it only once they are violated, so it stays small, and a child
//! goes on from its parent's solution.

use std::rc::Rc;

use crate::domain::{Constraint, Domain};
use crate::limits::Stop;
use crate::linear::{Row, is_lopsided};
use crate::lp::LinearProgram;
use crate::matrix::{Bounds, Matrix};
use crate::simplex::{Column, Failure, Simplex};
use crate::tolerance::{FEASIBILITY, NEARLY_TIGHT, SAFE_MAGNITUDE, feasibility_tolerance};

/// Rows this short cost less to load at once than to add when violated.
const SHORT_ROW: usize = 12;

/// A node's constraints and objective.
#[derive(Clone, Copy)]
pub struct Relaxation<'a> {
    pub matrix: &'a Matrix,
    pub objective: usize,
    pub domain: &'a Domain,
    /// Constraints that hold at every node.
    pub cuts: &'a [Constraint],
}

pub enum Answer {
    Infeasible,
    /// The value is above the cutoff: at least this.
    Beyond(f64),
    Optimal(Rc<Solved>),
}

#[derive(Clone)]
pub struct Solved {
    pub point: Vec<f64>,
    loaded: Option<Loaded>,
}

impl Solved {
    /// Whether the LP lay within minilp's safe envelope.
    pub fn is_tame(&self) -> bool {
        self.loaded.is_some()
    }
}

/// What minilp holds.
#[derive(Clone)]
struct Loaded {
    simplex: Simplex,
    layout: Rc<Layout>,
    added: usize,
}

/// Which variables are minilp's columns. The others were fixed when it was loaded.
struct Layout {
    variables: Vec<usize>,
    slots: Vec<Option<usize>>,
    constants: Vec<f64>,
    rows: usize,
    /// Whether its rows are widened by a rounding error.
    is_loose: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Breach {
    Bound(usize),
    Constraint(usize),
}

impl Layout {
    /// The row over minilp's columns, or `None` if it has none of them.
    fn translate(&self, terms: &[(usize, f64)], lower: f64, upper: f64) -> Option<Row> {
        let mut shift = 0.0;
        let mut kept = Vec::with_capacity(terms.len());
        for &(variable, value) in terms {
            match self.slots[variable] {
                Some(slot) => kept.push((slot, value)),
                None => shift += value * self.constants[variable],
            }
        }
        let give = |side: f64| {
            if self.is_loose { 0.25 * feasibility_tolerance(side.abs() + shift.abs()) } else { 0.0 }
        };
        let (lower, upper) = (lower - shift - give(lower), upper - shift + give(upper));
        (!kept.is_empty()).then_some(Row { terms: kept, lower, upper })
    }
}

impl Relaxation<'_> {
    /// The LP must not be unbounded.
    pub fn solve(&self, parent: Option<Rc<Solved>>, cutoff: f64) -> Result<Answer, Stop> {
        if !self.is_delicate() {
            let hint = parent.as_ref().map(|parent| parent.point.clone());
            match self.resume(parent).and_then(|start| self.solve_lazily(start, cutoff)) {
                Ok(answer) => return Ok(answer),
                Err(Failure::Infeasible) => {
                    // minilp also says so when rounding errors have piled up, or the region has no interior.
                    let again = self.load(hint.as_deref(), true);
                    match again.and_then(|start| self.solve_lazily(start, cutoff)) {
                        Err(Failure::Infeasible) if !self.has_lopsided_constraint() => {
                            return Ok(Answer::Infeasible);
                        }
                        Ok(Answer::Beyond(value)) => return Ok(Answer::Beyond(value)),
                        _ => {}
                    }
                }
                Err(Failure::Broken) => {}
            }
        }
        Ok(match self.solve_afresh(true)? {
            None => Answer::Infeasible,
            Some(point) if point[self.objective] > cutoff => Answer::Beyond(point[self.objective]),
            Some(point) => Answer::Optimal(Rc::new(Solved { point, loaded: None })),
        })
    }

    /// Solves from cold, with all rows. Without the margins it gives a true bound.
    pub fn solve_afresh(&self, margins: bool) -> Result<Option<Vec<f64>>, Stop> {
        Ok(self.evaluated(self.whole(margins).minimize()?))
    }

    /// A direction in which the LP is unbounded, if it has any point.
    pub fn improving_ray(&self) -> Result<Option<Vec<f64>>, Stop> {
        if self.domain.range(self.matrix, self.objective).0.is_finite() {
            return Ok(None);
        }
        Ok(self.evaluated(self.whole(false).improving_ray()?))
    }

    /// Some vertex of the LP.
    pub fn any_point(&self) -> Result<Option<Vec<f64>>, Stop> {
        let mut program = self.whole(true);
        program.columns.iter_mut().for_each(|column| column.cost = 0.0);
        Ok(self.evaluated(program.minimize()?))
    }

    fn evaluated(&self, mut point: Option<Vec<f64>>) -> Option<Vec<f64>> {
        point.iter_mut().for_each(|point| self.matrix.evaluate(point));
        point
    }

    fn whole(&self, margins: bool) -> LinearProgram {
        let mut program = self.closed_part();
        for (variable, column) in program.columns.iter_mut().enumerate() {
            (column.lower, column.upper) = self.domain.lp_range(variable);
        }
        program
            .rows
            .extend(self.strict().map(|edge| edge.row(self.matrix, if margins { edge.margin } else { 0.0 })));
        program
    }

    pub fn strict(&self) -> impl Iterator<Item = &Constraint> {
        self.domain.constraints.iter().filter(|constraint| constraint.margin > 0.0)
    }

    /// The whole LP but for the strict constraints.
    pub fn closed_part(&self) -> LinearProgram {
        let (matrix, hard) = (self.matrix, &self.domain.hard);
        let column =
            |variable: usize| Column { cost: 0.0, lower: hard.lower[variable], upper: hard.upper[variable] };
        let mut columns: Vec<Column> = (0..matrix.variables()).map(column).collect();
        matrix.form(self.objective).iter().for_each(|&(variable, cost)| columns[variable].cost = cost);
        let bounded = matrix.forms().filter(|&form| !hard.is_free(form));
        let rows = bounded
            .map(|form| Row {
                terms: matrix.form(form).to_vec(),
                lower: hard.lower[form],
                upper: hard.upper[form],
            })
            .chain(
                self.constraints()
                    .filter(|constraint| constraint.margin == 0.0)
                    .map(|closed| closed.row(matrix, 0.0)),
            )
            .collect();
        LinearProgram { columns, rows }
    }

    pub fn holds(&self, point: &[f64]) -> bool {
        self.worst_breach(point).is_none()
    }

    pub fn constraints(&self) -> impl Iterator<Item = &Constraint> {
        self.domain.constraints.iter().chain(self.cuts)
    }

    /// Whether the node lies outside the envelope in which minilp's word can be taken.
    fn is_delicate(&self) -> bool {
        let (matrix, Domain { implied, hard, .. }) = (self.matrix, self.domain);
        let is_far = |end: f64| end.is_finite() && end.abs() > SAFE_MAGNITUDE;
        let has_far_end = |bounds: &Bounds, quantity: usize| {
            is_far(bounds.lower[quantity]) || is_far(bounds.upper[quantity])
        };
        let is_wide =
            |variable: usize| implied.upper[variable].max(-implied.lower[variable]) > SAFE_MAGNITUDE;
        let is_drawn_out = |&(variable, cost): &(usize, f64)| {
            if cost > 0.0 {
                -implied.lower[variable] > SAFE_MAGNITUDE
            } else {
                implied.upper[variable] > SAFE_MAGNITUDE
            }
        };
        // A far bound does no harm while nothing leads there, as it then stays out of the LP.
        let leads_far = || {
            matrix.forms().any(|form| has_far_end(hard, form))
                || (0..matrix.variables()).any(|variable| implied.excess(variable, 0.0) > SAFE_MAGNITUDE)
                || (matrix.form(self.objective).iter().any(is_drawn_out)
                    && (0..matrix.variables()).any(|variable| has_far_end(implied, variable)))
        };
        ((0..matrix.variables()).any(is_wide) && leads_far())
            || matrix.forms().any(|form| matrix.is_lopsided(form) && form != self.objective)
    }

    /// A small pivot in such a row can throw minilp's values off by more than its tolerance.
    fn has_lopsided_constraint(&self) -> bool {
        self.domain.constraints.iter().any(|constraint| {
            let mut terms = self.matrix.expand(&constraint.terms);
            terms.retain(|term| !self.domain.hard.is_fixed(term.0));
            is_lopsided(&terms)
        })
    }

    /// The LP to go on from, and its point.
    fn resume(&self, parent: Option<Rc<Solved>>) -> Result<(Loaded, Vec<f64>), Failure> {
        match parent {
            Some(parent) if parent.loaded.as_ref().is_some_and(|loaded| !self.is_stale(loaded)) => {
                let Solved { point, loaded } = Rc::unwrap_or_clone(parent);
                Ok((loaded.ok_or(Failure::Broken)?, point))
            }
            _ => self.load(parent.as_ref().map(|parent| parent.point.as_slice()), false),
        }
    }

    fn solve_lazily(
        &self,
        (mut loaded, mut point): (Loaded, Vec<f64>),
        cutoff: f64,
    ) -> Result<Answer, Failure> {
        let mut mended = Vec::new();
        loop {
            let is_safe = |value: &f64| value.abs() <= 2.0 * SAFE_MAGNITUDE;
            if !point[..self.matrix.variables()].iter().all(is_safe) {
                return Err(Failure::Broken);
            }
            if point[self.objective] > cutoff {
                return Ok(Answer::Beyond(point[self.objective]));
            }
            let Some(breach) = self.worst_breach(&point) else {
                return Ok(Answer::Optimal(Rc::new(Solved { point, loaded: Some(loaded) })));
            };
            // A row that comes up a third time, once more than it has sides, is one that minilp has lost hold of.
            if mended.iter().filter(|&&earlier| earlier == breach).count() == 2 {
                return Err(Failure::Broken);
            }
            mended.push(breach);
            loaded = self.mend(loaded, breach, &point)?;
            self.read(&loaded, &mut point);
        }
    }

    /// Whether so much has been fixed or added that a fresh, smaller LP pays.
    fn is_stale(&self, loaded: &Loaded) -> bool {
        let columns = &loaded.layout.variables;
        let free = columns.iter().filter(|&&variable| !self.domain.implied.is_fixed(variable)).count();
        loaded.added > 8 + loaded.layout.rows / 2 || (columns.len() > 24 && 5 * free < 3 * columns.len())
    }

    fn load(&self, hint: Option<&[f64]>, is_loose: bool) -> Result<(Loaded, Vec<f64>), Failure> {
        let (matrix, hard) = (self.matrix, &self.domain.hard);
        let count = matrix.variables();
        let mut layout = Layout {
            variables: Vec::new(),
            slots: vec![None; count],
            constants: vec![0.0; count],
            rows: 0,
            is_loose,
        };
        let mut columns = Vec::new();
        for variable in 0..count {
            let (lower, upper) = self.domain.lp_range(variable);
            if lower < upper {
                layout.slots[variable] = Some(columns.len());
                layout.variables.push(variable);
                let implied = &self.domain.implied;
                let lower = if implied.lower[variable] < -SAFE_MAGNITUDE { f64::NEG_INFINITY } else { lower };
                let upper = if implied.upper[variable] > SAFE_MAGNITUDE { f64::INFINITY } else { upper };
                columns.push(Column { cost: 0.0, lower, upper });
            } else {
                layout.constants[variable] = lower;
            }
        }
        for &(variable, cost) in matrix.form(self.objective) {
            layout.slots[variable].into_iter().for_each(|slot| columns[slot].cost = cost);
        }
        // With some rows left out, such an LP could be unbounded.
        let needs_all = columns.iter().any(Column::runs_off);
        let mut rows = Vec::new();
        for form in matrix.forms().filter(|&form| !hard.is_free(form)) {
            let tight = hint.is_some_and(|hint| hard.excess(form, hint[form]) > -NEARLY_TIGHT);
            if needs_all || tight || hard.is_fixed(form) || matrix.form(form).len() <= SHORT_ROW {
                let row = layout.translate(matrix.form(form), hard.lower[form], hard.upper[form]);
                rows.extend(row);
            }
        }
        for constraint in self.constraints() {
            if needs_all || hint.is_some_and(|hint| constraint.excess(hint) > -NEARLY_TIGHT) {
                let row = constraint.row(matrix, constraint.margin);
                rows.extend(layout.translate(&row.terms, row.lower, row.upper));
            }
        }
        rows.retain(|row| match *row.terms {
            [(slot, value)] if matrix.has_reals(layout.variables[slot]) => {
                !absorb(&mut columns[slot], value, row)
            }
            _ => true,
        });
        let rows: Vec<Row> = rows.into_iter().filter_map(|row| without_idle_sides(row, &columns)).collect();
        layout.rows = rows.len();
        let loaded = Loaded { simplex: Simplex::solve(&columns, &rows)?, layout: Rc::new(layout), added: 0 };
        let mut point = Vec::new();
        self.read(&loaded, &mut point);
        Ok((loaded, point))
    }

    fn read(&self, loaded: &Loaded, point: &mut Vec<f64>) {
        point.clone_from(&loaded.layout.constants);
        loaded
            .layout
            .variables
            .iter()
            .zip(loaded.simplex.values())
            .for_each(|(&variable, value)| point[variable] = value);
        self.matrix.evaluate(point);
    }

    /// Fixings come first, as minilp makes them without refactorising.
    fn worst_breach(&self, point: &[f64]) -> Option<Breach> {
        let (matrix, hard) = (self.matrix, &self.domain.hard);
        let mut worst = (FEASIBILITY, None);
        for (quantity, &value) in point.iter().enumerate() {
            let excess = hard.excess(quantity, value);
            if excess > FEASIBILITY {
                let urgency = if quantity < matrix.variables() && hard.is_fixed(quantity) {
                    excess + 1e9
                } else {
                    excess
                };
                if urgency > worst.0 && matrix.breaks(hard, quantity, point) {
                    worst = (urgency, Some(Breach::Bound(quantity)));
                }
            }
        }
        for (index, constraint) in self.constraints().enumerate() {
            let excess = constraint.excess(point);
            if excess > worst.0 && matrix.is_breach(excess, &constraint.terms, point) {
                worst = (excess, Some(Breach::Constraint(index)));
            }
        }
        worst.1
    }

    fn mend(&self, mut loaded: Loaded, breach: Breach, point: &[f64]) -> Result<Loaded, Failure> {
        let (matrix, hard) = (self.matrix, &self.domain.hard);
        let row = match breach {
            Breach::Bound(quantity) => {
                let (lower, upper) = (hard.lower[quantity], hard.upper[quantity]);
                if let (true, Some(&Some(slot))) =
                    (lower == upper && !matrix.has_reals(quantity), loaded.layout.slots.get(quantity))
                {
                    loaded.simplex = loaded.simplex.with_fixed(slot, lower)?;
                    return Ok(loaded);
                }
                let terms = matrix.expand(&[(quantity, 1.0)]);
                match point[quantity] > upper {
                    _ if lower == upper => Row { terms, lower, upper },
                    true => Row { terms, lower: f64::NEG_INFINITY, upper },
                    false => Row { terms, lower, upper: f64::INFINITY },
                }
            }
            Breach::Constraint(index) => {
                let constraint = self.constraints().nth(index).ok_or(Failure::Broken)?;
                constraint.row(matrix, constraint.margin)
            }
        };
        let row = loaded.layout.translate(&row.terms, row.lower, row.upper).ok_or(Failure::Infeasible)?;
        loaded.simplex = loaded.simplex.with_row(&row)?;
        loaded.added += 1;
        Ok(loaded)
    }
}

/// Makes a row of one term into its column's bounds, unless they would cross.
fn absorb(column: &mut Column, coefficient: f64, row: &Row) -> bool {
    let ends = (row.lower / coefficient, row.upper / coefficient);
    let (lower, upper) = (ends.0.min(ends.1).max(column.lower), ends.0.max(ends.1).min(column.upper));
    if lower <= upper {
        (column.lower, column.upper) = (lower, upper);
    }
    lower <= upper
}

/// Drops the sides of a row that the box cannot reach.
fn without_idle_sides(mut row: Row, columns: &[Column]) -> Option<Row> {
    let (mut least, mut most) = (0.0, 0.0);
    for &(slot, value) in &row.terms {
        let ends = (value * columns[slot].lower, value * columns[slot].upper);
        (least, most) = (least + ends.0.min(ends.1), most + ends.0.max(ends.1));
    }
    if row.lower <= least {
        row.lower = f64::NEG_INFINITY;
    }
    if row.upper >= most {
        row.upper = f64::INFINITY;
    }
    (row.lower.is_finite() || row.upper.is_finite()).then_some(row)
}
