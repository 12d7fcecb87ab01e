//! The only module that names minilp. Rows arrive merged and scaled, and no LP is unbounded: minilp would call
//! it optimal. It errs on free variables too, so each of those becomes the difference of two.

use minilp::{ComparisonOp, OptimizationDirection};

use crate::guard::survive;
use crate::linear::{Row, power_of_two};

/// minilp's tolerance is an absolute 1e-8. Stretching all values by this makes it finer than ours.
const FINEST_STRETCH: f64 = 64.0;
/// Stretched values stay below this, so that their rounding errors stay below minilp's tolerance.
const LARGEST_VALUE: f64 = 4_194_304.0;
/// The size of the largest cost, for the same two reasons.
const COST_SIZE: f64 = 4096.0;

#[derive(Clone, Copy, Debug)]
pub struct Column {
    pub cost: f64,
    pub lower: f64,
    pub upper: f64,
}

impl Column {
    /// How far from zero it can get.
    pub fn reach(&self) -> f64 {
        self.lower.abs().max(self.upper.abs())
    }

    /// Whether its cost can fall without limit.
    pub fn runs_off(&self) -> bool {
        (self.cost > 0.0 && self.lower.is_infinite()) || (self.cost < 0.0 && self.upper.is_infinite())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// As minilp sees it. Outside its safe envelope this can be false.
    Infeasible,
    /// It panicked or returned nonsense.
    Broken,
}

type Parts = (minilp::Variable, Option<minilp::Variable>);

/// A solved LP that can take further rows and fixings from where it stands.
#[derive(Clone)]
pub struct Simplex {
    solution: minilp::Solution,
    /// A column is the first of these, less the second.
    variables: std::rc::Rc<[Parts]>,
    stretch: f64,
}

impl Simplex {
    pub fn solve(columns: &[Column], rows: &[Row]) -> Result<Simplex, Failure> {
        let mut ends: Vec<f64> = columns.iter().flat_map(|column| [column.lower, column.upper]).collect();
        // Where there is no bound, the sides of the rows tell how large the values will be.
        if ends.iter().any(|end| end.is_infinite()) {
            ends.extend(rows.iter().flat_map(|row| [row.lower, row.upper]));
        }
        let reach = ends.into_iter().map(f64::abs).filter(|end| end.is_finite()).fold(0.0, f64::max);
        let stretch = if reach * FINEST_STRETCH <= LARGEST_VALUE {
            FINEST_STRETCH
        } else {
            power_of_two(LARGEST_VALUE / reach)
        };
        let costs = columns.iter().map(|column| column.cost.abs()).filter(|&cost| cost > 0.0);
        let (least, most) =
            costs.fold((f64::INFINITY, 0.0), |(least, most), cost| (cost.min(least), cost.max(most)));
        let weight = if most > 0.0 { COST_SIZE / most * (most / least / 1e3).clamp(1.0, 1e3) } else { 1.0 };

        let mut problem = minilp::Problem::new(OptimizationDirection::Minimize);
        let mut add = |cost: f64, range| problem.add_var(cost * weight, range);
        let parts = |&Column { cost, lower, upper }: &Column| match lower.is_finite() || upper.is_finite() {
            true => (add(cost, (lower * stretch, upper * stretch)), None),
            false => (add(cost, (0.0, upper)), Some(add(-cost, (0.0, upper)))),
        };
        let variables: std::rc::Rc<[_]> = columns.iter().map(parts).collect();
        let solution = guarded(|| {
            for row in rows {
                for (comparison, side) in sides(row) {
                    problem.add_constraint(expression(&variables, row), comparison, side * stretch);
                }
            }
            problem.solve()
        })?;
        Ok(Simplex { solution, variables, stretch })
    }

    pub fn with_row(mut self, row: &Row) -> Result<Simplex, Failure> {
        for (comparison, side) in sides(row) {
            let (terms, side) = (expression(&self.variables, row), side * self.stretch);
            self.solution = guarded(|| self.solution.add_constraint(terms, comparison, side))?;
        }
        Ok(self)
    }

    /// The column must not have this value already: minilp would pivot anyway, and may find no pivot.
    pub fn with_fixed(mut self, column: usize, value: f64) -> Result<Simplex, Failure> {
        let (variable, None) = self.variables[column] else {
            return self.with_row(&Row { terms: vec![(column, 1.0)], lower: value, upper: value });
        };
        let value = value * self.stretch;
        self.solution = guarded(|| self.solution.fix_var(variable, value))?;
        Ok(self)
    }

    pub fn values(&self) -> impl Iterator<Item = f64> + '_ {
        let shrink = self.stretch.recip();
        let value = |variable: minilp::Variable| self.solution[variable];
        self.variables.iter().map(move |&(plus, minus)| (value(plus) - minus.map_or(0.0, value)) * shrink)
    }
}

fn expression(variables: &[Parts], row: &Row) -> minilp::LinearExpr {
    let mut expression = minilp::LinearExpr::empty();
    for &(column, coefficient) in &row.terms {
        expression.add(variables[column].0, coefficient);
        variables[column].1.into_iter().for_each(|minus| expression.add(minus, -coefficient));
    }
    expression
}

fn sides(row: &Row) -> impl Iterator<Item = (ComparisonOp, f64)> {
    let sides = if row.lower == row.upper {
        [(ComparisonOp::Eq, row.upper), (ComparisonOp::Le, f64::INFINITY)]
    } else {
        [(ComparisonOp::Ge, row.lower), (ComparisonOp::Le, row.upper)]
    };
    sides.into_iter().filter(|side| side.1.is_finite())
}

/// minilp panics on a singular basis.
fn guarded(
    step: impl FnOnce() -> Result<minilp::Solution, minilp::Error>,
) -> Result<minilp::Solution, Failure> {
    match survive(step) {
        Some(Ok(solution)) if solution.objective().is_finite() => Ok(solution),
        Some(Err(minilp::Error::Infeasible)) => Err(Failure::Infeasible),
        _ => Err(Failure::Broken),
    }
}
