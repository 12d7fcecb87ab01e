//! Solves one LP from cold, and trusts nothing: points are checked, and "infeasible" must be said twice.

use crate::limits::Stop;
use crate::linear::{Row, dot, extremes, is_lopsided, magnitude, negated, power_of_two};
use crate::simplex::{Column, Failure, Simplex};
use crate::tolerance::{
    CLEAR_BREACH, LEAST_STEP, ON_BOUND, SAFE_MAGNITUDE, feasibility_tolerance, objective_tolerance,
};

/// No limit is looked at while an LP is solved row by row, so that ends after this many.
const MOST_ROUNDS: usize = 200;
/// Each box in which a point is refined is this share of the one before, down to the last.
const SHRINKING: f64 = 1e-6;
const LAST_RADIUS: f64 = 64.0;

#[derive(Clone, Debug)]
pub struct LinearProgram {
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
}

/// Ways to put the same LP to minilp. It seldom errs on two of them at once.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    Plain,
    /// Rows and columns scaled until their coefficients lie evenly around one.
    Balanced,
    /// Rows widened by a rounding error, for a region with no interior.
    Loosened,
}

impl LinearProgram {
    pub fn value(&self, point: &[f64]) -> f64 {
        self.columns.iter().zip(point).map(|(column, value)| column.cost * value).sum()
    }

    /// The LP must not be unbounded.
    pub fn minimize(&self) -> Result<Option<Vec<f64>>, Stop> {
        self.minimize_whole()
            .or_else(|_| if self.must_break_a_row() { Ok(None) } else { self.minimize_row_by_row() })
    }

    /// A direction in which the value falls for ever, if the LP has any point. Its largest step is one.
    pub fn improving_ray(&self) -> Result<Option<Vec<f64>>, Stop> {
        let costs = self.columns.iter().filter(|column| column.runs_off()).map(|column| column.cost.abs());
        let Some(least_cost) = costs.reduce(f64::min) else { return Ok(None) };
        let step = |end: f64| if end.is_finite() { 0.0 } else { end };
        let column = |column: &Column| Column {
            lower: step(column.lower).max(-1.0),
            upper: step(column.upper).min(1.0),
            ..*column
        };
        let row =
            |row: &Row| Row { terms: row.terms.clone(), lower: step(row.lower), upper: step(row.upper) };
        let cone = LinearProgram {
            columns: self.columns.iter().map(column).collect(),
            rows: self.rows.iter().map(row).collect(),
        };
        Ok(cone.minimize()?.filter(|ray| cone.value(ray) < -LEAST_STEP * least_cost.min(1.0)))
    }

    /// Whether even the point that breaks the rows least clearly breaks one. minilp can lose its way in an
    /// LP that is only just infeasible, and the LP for that point never is.
    fn must_break_a_row(&self) -> bool {
        let (excess, origin) = (self.columns.len(), self.origin());
        let most = self.rows.iter().map(|row| row.excess(&origin)).fold(0.0, f64::max);
        let mut columns: Vec<Column> =
            self.columns.iter().map(|&column| Column { cost: 0.0, ..column }).collect();
        columns.push(Column { cost: 1.0, lower: 0.0, upper: 1.0 + most });
        let mut rows = Vec::new();
        for row in &self.rows {
            for (mut terms, upper) in [(row.terms.clone(), row.upper), (negated(&row.terms), -row.lower)] {
                terms.push((excess, -1.0));
                rows.extend(upper.is_finite().then_some(Row { terms, lower: f64::NEG_INFINITY, upper }));
            }
        }
        let elastic = LinearProgram { columns, rows };
        let Ok(Some(point)) = elastic.minimize_whole() else { return false };
        self.rows
            .iter()
            .all(|row| point[excess] > CLEAR_BREACH * feasibility_tolerance(magnitude(&row.terms, &point)))
    }

    /// The point of the box that is nearest to zero.
    fn origin(&self) -> Vec<f64> {
        self.columns.iter().map(|column| 0f64.max(column.lower).min(column.upper)).collect()
    }

    /// Many nearly parallel rows lead minilp to a singular basis. Few of them matter, so this takes in only
    /// those that the point breaks, the worst first.
    fn minimize_row_by_row(&self) -> Result<Option<Vec<f64>>, Stop> {
        if self.columns.iter().any(Column::runs_off) {
            return Err(Stop::Numerical);
        }
        let mut part = LinearProgram { columns: self.columns.clone(), rows: Vec::new() };
        while part.rows.len() <= self.rows.len().min(MOST_ROUNDS) {
            let Some(point) = part.minimize_whole()? else { return Ok(None) };
            let broken = self.rows.iter().filter(|row| !row.holds(&point));
            let Some(worst) = broken.max_by(|a, b| a.excess(&point).total_cmp(&b.excess(&point))) else {
                return Ok(Some(point));
            };
            part.rows.push(worst.clone());
        }
        Err(Stop::Numerical)
    }

    fn minimize_whole(&self) -> Result<Option<Vec<f64>>, Stop> {
        let delicate = self.is_delicate();
        let origin = self.origin();
        let mut best: Option<Vec<f64>> = None;
        let mut refusals = 0;
        for style in [Style::Plain, Style::Balanced, Style::Loosened] {
            let attempt = self.attempt(style, &origin, f64::INFINITY).and_then(|point| {
                if !delicate && style == Style::Plain && self.holds(&point) {
                    Ok(point)
                } else {
                    self.refine(point)
                }
            });
            match attempt {
                Ok(point) => {
                    let value = self.value(&point);
                    if best.as_ref().is_none_or(|best| value < self.value(best) - objective_tolerance(value))
                    {
                        best = Some(point);
                    }
                    if !delicate || style != Style::Plain {
                        break;
                    }
                }
                Err(Failure::Infeasible) => refusals += 1,
                Err(Failure::Broken) => {}
            }
            // Only loosened rows show that it is not just the interior that is missing.
            if (style, refusals, delicate) == (Style::Plain, 1, false)
                && self.attempt(Style::Loosened, &origin, f64::INFINITY) == Err(Failure::Infeasible)
            {
                return Ok(None);
            }
        }
        if best.is_some() || refusals >= 2 { Ok(best) } else { Err(Stop::Numerical) }
    }

    fn holds(&self, point: &[f64]) -> bool {
        point.iter().all(|value| value.is_finite()) && self.rows.iter().all(|row| row.holds(point))
    }

    fn is_delicate(&self) -> bool {
        let is_free = |column: usize| self.columns[column].lower < self.columns[column].upper;
        (0..self.columns.len()).any(|column| is_free(column) && self.columns[column].reach() > SAFE_MAGNITUDE)
            || self.rows.iter().any(|row| {
                let free: Vec<_> = row.terms.iter().copied().filter(|term| is_free(term.0)).collect();
                is_lopsided(&free)
            })
    }

    /// Solves again in ever smaller boxes around a nearly optimal point, which restores the digits that
    /// a wide box cost.
    fn refine(&self, mut point: Vec<f64>) -> Result<Vec<f64>, Failure> {
        let reaches = self.columns.iter().map(Column::reach).chain(point.iter().map(|value| value.abs()));
        let mut radius = reaches.filter(|reach| reach.is_finite()).fold(1.0, f64::max);
        loop {
            radius = (radius * SHRINKING).max(LAST_RADIUS);
            let mut attempts = [Style::Plain, Style::Balanced, Style::Loosened]
                .into_iter()
                .map(|style| self.attempt(style, &point, radius));
            let last = radius == LAST_RADIUS;
            match attempts.find_map(|attempt| attempt.ok().filter(|closer| !last || self.holds(closer))) {
                Some(closer) if last => return Ok(closer),
                Some(closer) => point = closer,
                None if self.holds(&point) => return Ok(point),
                None => {
                    let refused =
                        self.attempt(Style::Loosened, &point, radius).err() == Some(Failure::Infeasible);
                    return Err(if refused { Failure::Infeasible } else { Failure::Broken });
                }
            }
        }
    }

    /// One call of minilp, on the offsets from `origin` up to `radius`, with fixed columns left out.
    fn attempt(&self, style: Style, origin: &[f64], radius: f64) -> Result<Vec<f64>, Failure> {
        let mut slots = vec![None; origin.len()];
        let mut columns = Vec::new();
        for (index, column) in self.columns.iter().enumerate() {
            if column.lower > column.upper + feasibility_tolerance(column.upper) {
                return Err(Failure::Infeasible);
            }
            if column.lower < column.upper {
                slots[index] = Some(columns.len());
                let (lower, upper) = (column.lower - origin[index], column.upper - origin[index]);
                columns.push(Column {
                    cost: column.cost,
                    lower: lower.max(-radius),
                    upper: upper.min(radius),
                });
            }
        }
        let mut rows = Vec::new();
        for row in &self.rows {
            let terms: Vec<_> =
                row.terms.iter().filter_map(|&(index, value)| Some((slots[index]?, value))).collect();
            if terms.is_empty() {
                if row.holds(origin) {
                    continue;
                }
                return Err(Failure::Infeasible);
            }
            let shift = dot(&row.terms, origin);
            let give = if style == Style::Loosened {
                0.25 * feasibility_tolerance(magnitude(&row.terms, origin))
            } else {
                0.0
            };
            rows.push(Row { terms, lower: row.lower - shift - give, upper: row.upper - shift + give });
        }
        let units = if style == Style::Balanced {
            balance(&mut columns, &mut rows)
        } else {
            vec![1.0; columns.len()]
        };
        let offsets: Vec<f64> =
            Simplex::solve(&columns, &rows)?.values().zip(units).map(|(value, unit)| value * unit).collect();
        let place = |(index, column): (usize, &Column)| {
            let value = origin[index] + slots[index].map_or(0.0, |slot| offsets[slot]);
            let near = |bound: f64| (value - bound).abs() <= ON_BOUND;
            if value < column.lower || near(column.lower) {
                column.lower
            } else if value > column.upper || near(column.upper) {
                column.upper
            } else {
                value
            }
        };
        Ok(self.columns.iter().enumerate().map(place).collect())
    }
}

/// Geometric scaling. Returns the unit of each column.
fn balance(columns: &mut [Column], rows: &mut [Row]) -> Vec<f64> {
    let mut units = vec![1.0; columns.len()];
    for _ in 0..3 {
        let mut ranges = vec![(f64::INFINITY, 0f64); columns.len()];
        for row in rows.iter_mut() {
            let (least, most) = extremes(&row.terms);
            let size = power_of_two((least * most).sqrt());
            (row.lower, row.upper) = (row.lower / size, row.upper / size);
            for (column, value) in &mut row.terms {
                *value /= size;
                ranges[*column] = (ranges[*column].0.min(value.abs()), ranges[*column].1.max(value.abs()));
            }
        }
        let factors: Vec<f64> =
            ranges.iter().map(|range| power_of_two((range.0 * range.1).sqrt().recip())).collect();
        rows.iter_mut().flat_map(|row| &mut row.terms).for_each(|(column, value)| *value *= factors[*column]);
        for ((column, unit), factor) in columns.iter_mut().zip(&mut units).zip(factors) {
            *column = Column {
                cost: column.cost * factor,
                lower: column.lower / factor,
                upper: column.upper / factor,
            };
            *unit *= factor;
        }
    }
    units
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `x + y ≥ least` and `x − y = 0` in the unit square.
    fn diagonal(least: f64) -> LinearProgram {
        let row = |slope, lower, upper| Row { terms: vec![(0, 1.0), (1, slope)], lower, upper };
        LinearProgram {
            columns: vec![Column { cost: 1.0, lower: 0.0, upper: 1.0 }; 2],
            rows: vec![row(1.0, least, f64::INFINITY), row(-1.0, 0.0, 0.0)],
        }
    }

    #[test]
    fn the_last_resorts_tell_a_single_point_from_none() {
        assert!(!diagonal(2.0).must_break_a_row() && diagonal(2.000_001).must_break_a_row());
        assert_eq!(diagonal(1.0).minimize_row_by_row(), Ok(Some(vec![0.5, 0.5])));
        assert_eq!(diagonal(2.000_001).minimize_row_by_row(), Ok(None));
    }
}
