//! A node with its integers fixed: a polyhedron, some of whose faces are missing. Decides whether its
//! best value is reached or only approached, and finds points well clear of the missing faces.

use crate::limits::Stop;
use crate::linear::{Row, dot, extremes};
use crate::lp::LinearProgram;
use crate::matrix::Matrix;
use crate::relaxation::Relaxation;
use crate::simplex::Column;
use crate::tolerance::{COMFORT, MARGIN, ROOMY, SNUG};

pub struct Piece<'a> {
    matrix: &'a Matrix,
    closed: LinearProgram,
    /// The strict rows, each with the margin that the search keeps from it.
    edges: Vec<(Row, f64)>,
}

pub enum Optimum {
    Reached(Vec<f64>),
    Approached { limit: Vec<f64>, nearby: Vec<f64> },
}

impl<'a> Piece<'a> {
    /// The piece that holds a point whose integers are whole.
    pub fn around(relaxation: &Relaxation<'a>, point: &[f64]) -> Piece<'a> {
        let matrix = relaxation.matrix;
        let mut closed = relaxation.closed_part();
        for &variable in matrix.integers() {
            closed.columns[variable] = Column { cost: 0.0, lower: point[variable], upper: point[variable] };
        }
        let edges = relaxation.strict().map(|edge| (edge.row(matrix, 0.0), edge.margin)).collect();
        Piece { matrix, closed, edges }
    }

    /// The best point that keeps the search's margins.
    pub fn best_inside(&self) -> Result<Option<Vec<f64>>, Stop> {
        self.best_at(MARGIN)
    }

    /// The best point that is comfortably clear of the edges, if there is room for one.
    pub fn comfortable(&self) -> Result<Option<Vec<f64>>, Stop> {
        self.best_at(COMFORT)
    }

    /// `nearness` says how far above its infimum a nearby point may lie. The piece must not be empty.
    pub fn optimum(&self, nearness: impl Fn(&[f64]) -> f64) -> Result<Optimum, Stop> {
        let limit = self.best_at(0.0)?.ok_or(Stop::Numerical)?;
        if self.edges.iter().all(|(row, _)| row.upper - dot(&row.terms, &limit) >= COMFORT) {
            return Ok(Optimum::Reached(limit));
        }
        let value = self.closed.value(&limit);
        let place = |clearance: f64| self.best_at(round_down_to_one_digit(clearance))?.ok_or(Stop::Numerical);
        let on_face = self.clearance(value)?;
        if on_face >= MARGIN {
            return Ok(Optimum::Reached(place(on_face)?));
        }
        let mut clearance = self.clearance(value + nearness(&limit))?.min(0.1 * ROOMY);
        if clearance < 4.0 * MARGIN {
            clearance = self.clearance(f64::INFINITY)?.min(SNUG);
        }
        Ok(Optimum::Approached { nearby: place(clearance)?, limit })
    }

    /// How far a point keeps from an edge at a given clearance. Edges among large numbers need more.
    fn distance(clearance: f64, margin: f64) -> f64 {
        clearance * margin / MARGIN
    }

    fn best_at(&self, clearance: f64) -> Result<Option<Vec<f64>>, Stop> {
        let mut program = self.closed.clone();
        let moved = |(row, margin): &(Row, f64)| Row {
            upper: row.upper - Self::distance(clearance, *margin),
            ..row.clone()
        };
        program.rows.extend(self.edges.iter().map(moved));
        let mut point = program.minimize()?;
        point.iter_mut().for_each(|point| self.matrix.evaluate(point));
        Ok(point)
    }

    /// The most that a point with at most this value can keep from all edges at once.
    fn clearance(&self, value: f64) -> Result<f64, Stop> {
        let mut program = self.closed.clone();
        let mut costs: Vec<_> = program
            .columns
            .iter()
            .map(|column| column.cost)
            .enumerate()
            .filter(|term| term.1 != 0.0)
            .collect();
        if value.is_finite() && !costs.is_empty() {
            let (least, most) = extremes(&costs);
            let size = (least * most).sqrt();
            costs.iter_mut().for_each(|term| term.1 /= size);
            program.rows.push(Row { terms: costs, lower: f64::NEG_INFINITY, upper: value / size });
        }
        program.columns.iter_mut().for_each(|column| column.cost = 0.0);
        let clearance = program.columns.len();
        program.columns.push(Column { cost: -1.0, lower: -1.0, upper: ROOMY });
        for (row, margin) in &self.edges {
            let mut row = row.clone();
            row.terms.push((clearance, Self::distance(1.0, *margin)));
            program.rows.push(row);
        }
        Ok(program.minimize()?.ok_or(Stop::Numerical)?[clearance].max(0.0))
    }
}

/// A short decimal gives the reported point short coordinates.
fn round_down_to_one_digit(size: f64) -> f64 {
    if size <= 0.0 {
        return 0.0;
    }
    let unit = 10f64.powf((size * (1.0 + 1e-12)).log10().floor());
    (size / unit + 1e-12).floor() * unit
}
