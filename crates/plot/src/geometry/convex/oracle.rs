//! Answers questions about a system within a budget: by clipping in two variables, by LPs in more.

use inducible_milp::{Limits, Problem};
use web_time::Instant;

use super::cell::{Cell, Corner, HalfPlane};
use super::plane::{Plane, activity, magnitude};
use super::system::{System, clipped, largest};
use crate::Undrawable;
use crate::tolerance::{FEASIBILITY, INTEGRALITY, SAME_PLACE};
use crate::vector::{Xy, dot};

/// Why a set could not be found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trouble {
    /// The budget ran out, or an LP failed.
    Work,
    /// An integer variable takes too many values to list.
    Dense,
}

impl From<Trouble> for Undrawable {
    fn from(_: Trouble) -> Undrawable {
        Undrawable::new("This slice is too large to draw: the follower's replies take too long to trace.")
    }
}

pub struct Oracle {
    start: Instant,
    seconds: f64,
}

impl Oracle {
    pub fn new(seconds: f64) -> Self {
        Oracle { start: Instant::now(), seconds }
    }

    pub fn seconds_left(&self) -> Result<f64, Trouble> {
        Some(self.seconds - self.start.elapsed().as_secs_f64())
            .filter(|left| *left > 0.0)
            .ok_or(Trouble::Work)
    }

    /// A point of least cost. Integer variables are whole only if `whole` is set.
    pub fn minimize(
        &self,
        system: &System,
        cost: &[(usize, f64)],
        whole: bool,
    ) -> Result<Option<Vec<f64>>, Trouble> {
        let mut point: Vec<f64> = system.bounds.iter().map(|bounds| bounds[0]).collect();
        let mut costs = vec![0.0; point.len()];
        let largest_cost =
            cost.iter().map(|&(variable, value)| value.abs() * largest(system.bounds[variable]));
        let scale = largest_cost.fold(f64::MIN_POSITIVE, f64::max) / 1e3;
        cost.iter().for_each(|&(variable, value)| costs[variable] += value / scale);
        let mut problem = Problem::default();
        let mut columns = vec![None; point.len()];
        for (variable, &[lower, upper]) in system.bounds.iter().enumerate() {
            let integer = whole && system.integer[variable];
            let [lower, upper] = if integer { whole_range([lower, upper]) } else { [lower, upper] };
            if lower > upper {
                return Ok(None);
            }
            point[variable] = lower;
            columns[variable] =
                (lower < upper).then(|| problem.add_variable(costs[variable], lower, upper, integer));
        }
        for row in &system.rows {
            let terms: Vec<_> =
                row.terms.iter().filter_map(|&(variable, value)| Some((columns[variable]?, value))).collect();
            let held: Vec<_> = row.terms.iter().copied().filter(|term| columns[term.0].is_none()).collect();
            let noise = FEASIBILITY * (magnitude(&held, &point) + largest(row.sides));
            let rest = row.sides.map(|side| side - activity(&held, &point));
            let [lower, upper] = rest.map(|side| if side.abs() <= 1e-3 * noise { 0.0 } else { side });
            if !terms.is_empty() {
                problem.add_row(terms, lower, upper);
            } else if lower > noise || upper < -noise {
                return Ok(None);
            }
        }
        if columns.iter().all(Option::is_none) {
            return Ok(Some(point));
        }
        let mut limits = Limits::default();
        limits.seconds = Some(self.seconds_left()?);
        let Some(solution) = inducible_milp::solve(&problem, &limits).map_err(|_| Trouble::Work)? else {
            return Ok(None);
        };
        for (value, column) in point.iter_mut().zip(columns) {
            *value = column.map_or(*value, |column| solution.point[column]);
        }
        Ok(Some(point))
    }

    /// The system as seen in the plane, with its free integer variables taken as real.
    pub fn shadow(&self, system: &System, plane: &Plane) -> Result<Option<Cell>, Trouble> {
        Ok(Cell::hull(self.corners(system, plane, true)?))
    }

    /// The lower boundary of the shadow.
    pub fn floor(&self, system: &System, plane: &Plane) -> Result<Vec<Cell>, Trouble> {
        Ok(Cell::hull(self.corners(system, plane, false)?).map(|cell| cell.floor()).unwrap_or_default())
    }

    fn corners(&self, system: &System, plane: &Plane, with_top: bool) -> Result<Vec<Corner>, Trouble> {
        let free = system.free();
        if system.bounds.iter().any(|[lower, upper]| lower > upper) {
            return Ok(Vec::new());
        } else if free.len() <= 2 {
            return Ok(plane.corners(clipped(&system.box_corners(&free), &system.halves(), &system.reach())));
        }
        let cost = |direction: Xy| plane.lift(direction.map(|part| -part)).0;
        let Some(left) = self.minimize(system, &cost([-1.0, 0.0]), false)? else { return Ok(Vec::new()) };
        // The system has a point, so an LP that finds none has failed, and must not cost the shadow a corner.
        let farthest = |direction: Xy| {
            let point = match self.minimize(system, &cost(direction), false)? {
                Some(point) => point,
                None => self.minimize(&system.widened(), &cost(direction), false)?.ok_or(Trouble::Work)?,
            };
            Ok::<_, Trouble>(plane.corner(point))
        };
        let mut corners = vec![plane.corner(left), farthest([1.0, 0.0])?];
        let ends = [corners[0].at, corners[corners.len() - 1].at];
        if ends[1][0] - ends[0][0] <= SAME_PLACE {
            corners.extend([farthest([0.0, -1.0])?, farthest([0.0, 1.0])?]);
            return Ok(corners);
        }
        // An edge is final once nothing lies beyond it.
        let mut edges = vec![ends];
        edges.extend(with_top.then_some([ends[1], ends[0]]));
        while let Some([from, to]) = edges.pop() {
            let side = HalfPlane::left_of(from, to);
            let corner = farthest(side.normal)?;
            if dot(side.normal, corner.at) > side.offset + SAME_PLACE
                && corners.iter().all(|known| known.at != corner.at)
            {
                edges.extend([[from, corner.at], [corner.at, to]]);
                corners.push(corner);
            }
        }
        Ok(corners)
    }
}

/// The whole numbers in a range, forgiving rounding errors at its ends.
pub fn whole_range([lower, upper]: Xy) -> Xy {
    [(lower - INTEGRALITY).ceil() + 0.0, (upper + INTEGRALITY).floor() + 0.0]
}
