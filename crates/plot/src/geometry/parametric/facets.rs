//! The patches of a convex system. Its least cost is convex, so each patch is a facet of the graph's underside.

use inducible_model::Terms;

use super::affine::Affine;
use crate::geometry::convex::cell::{Cell, Corner, without};
use crate::geometry::convex::oracle::{Oracle, Trouble};
use crate::geometry::convex::plane::{Axis, Plane, activity};
use crate::geometry::convex::system::System;
use crate::tolerance::{COARSE, SAME_PLACE};
use crate::vector::{Xy, cross, distance, mix, range, sub, width};

/// Integer variables that are free are taken as real.
pub fn facets(oracle: &Oracle, system: &System, moves: &Plane, cost: &Terms) -> Result<Vec<Cell>, Trouble> {
    let Some(domain) = oracle.shadow(system, moves)? else { return Ok(Vec::new()) };
    let graph = Graph { oracle, system, moves, cost, reach: system.reach() };
    if !cost.iter().any(|term| system.is_free(term.0)) {
        Ok(vec![domain])
    } else if domain.corners.len() < 3 {
        graph.over_segment(domain.corners)
    } else {
        graph.over_polygon(domain)
    }
}

/// The same for a polygon of points.
pub fn polygon_facets(polygon: Vec<Corner>, moves: &Plane, cost: &Terms) -> Vec<Cell> {
    let Some(domain) = Cell::hull(moves.corners(polygon.clone())) else { return Vec::new() };
    if domain.corners.len() >= 3 {
        return vec![domain];
    }
    let along = usize::from(width(domain.range(1)) > width(domain.range(0)));
    // Only the terms that change here, since a heavy one that does not would flatten their bends.
    let change = |&(variable, value): &(usize, f64)| {
        value.abs() * width(range(polygon.iter().map(|corner| corner.point[variable])))
    };
    let terms: Terms = cost.iter().copied().filter(|term| change(term) > 0.0).collect();
    let unit = if terms.is_empty() { 1.0 } else { COARSE * terms.iter().map(change).sum::<f64>() };
    let height = Axis { origin: activity(&terms, &polygon[0].point), terms, unit };
    let graph = Cell::hull(Plane([moves.0[along].clone(), height]).corners(polygon));
    graph.iter().flat_map(Cell::floor).filter_map(|edge| Cell::hull(moves.corners(edge.corners))).collect()
}

struct Graph<'a> {
    oracle: &'a Oracle,
    system: &'a System,
    moves: &'a Plane,
    cost: &'a Terms,
    reach: Vec<f64>,
}

impl Graph<'_> {
    /// The point that lies deepest below the flat through the corners, if any lies below it.
    fn below(&self, corners: &[Corner]) -> Result<Option<Corner>, Trouble> {
        let flat = Affine::through(corners, self.moves, self.cost).ceiling(self.cost);
        let deepest = self.oracle.minimize(self.system, &flat.terms, false)?;
        Ok(deepest
            .filter(|point| flat.excess(point, &self.reach) < 0.0)
            .map(|point| self.moves.corner(point)))
    }

    /// Bends a chord down to the deepest point under it, until nothing is under any chord.
    fn over_segment(&self, ends: Vec<Corner>) -> Result<Vec<Cell>, Trouble> {
        let (mut chords, mut cells) = (vec![ends], Vec::new());
        while let Some(mut chord) = chords.pop() {
            let Some(deeper) = self.below(&chord)? else {
                cells.extend(Cell::hull(chord));
                continue;
            };
            let length = distance(chord[0].at, chord[chord.len() - 1].at);
            if let Some(end) = chord.iter().position(|end| distance(end.at, deeper.at) <= SAME_PLACE) {
                if chord[end].point == deeper.point {
                    cells.extend(Cell::hull(chord));
                } else {
                    chord[end] = deeper;
                    chords.push(chord);
                }
            } else if chord.iter().all(|end| distance(end.at, deeper.at) < length) {
                chords.extend(chord.into_iter().map(|end| vec![end, deeper.clone()]));
            } else {
                cells.extend(Cell::hull(chord));
            }
        }
        Ok(cells)
    }

    /// Finds the facet over a place that has none yet, until the facets cover the domain.
    fn over_polygon(&self, domain: Cell) -> Result<Vec<Cell>, Trouble> {
        let (mut bare, mut cells) = (vec![domain], Vec::new());
        while let Some(cell) = bare.last() {
            let Some(triangle) = self.sunk(cell)? else {
                bare.pop();
                continue;
            };
            let flat = Affine::through(&triangle, self.moves, self.cost).ceiling(self.cost);
            let touching = self.oracle.shadow(&self.system.with_rows(&[flat]), self.moves)?;
            let corners = touching.into_iter().flat_map(|facet| facet.corners).chain(triangle).collect();
            let facet = Cell::hull(corners).filter(|facet| !cells.contains(facet)).ok_or(Trouble::Work)?;
            bare = without(bare, &facet.sides());
            cells.push(facet);
        }
        Ok(cells)
    }

    /// A triangle of the graph over a place inside the cell. As in the simplex method, the deepest point below a
    /// triangle takes the place of the corner that the place can do without.
    fn sunk(&self, cell: &Cell) -> Result<Option<Vec<Corner>>, Trouble> {
        let Some(mut triangle) = cell.corners.get(..3).map(<[Corner]>::to_vec) else { return Ok(None) };
        // Uneven shares keep the place off the edges that models with whole numbers have.
        let place = mix(mix(triangle[0].at, triangle[1].at, 0.4721), triangle[2].at, 0.3371);
        while let Some(deeper) = self.below(&triangle)? {
            let swapped = |index: usize| {
                [0, 1, 2].map(|other| if other == index { deeper.at } else { triangle[other].at })
            };
            let leaving = (0..3)
                .max_by(|&a, &b| centrality(swapped(a), place).total_cmp(&centrality(swapped(b), place)));
            triangle[leaving.unwrap_or(0)] = deeper;
        }
        Ok(Some(triangle))
    }
}

/// The least of a place's three weights in a triangle: negative outside it.
fn centrality(corners: [Xy; 3], place: Xy) -> f64 {
    let areas =
        [0, 1, 2].map(|index| cross(sub(corners[index], place), sub(corners[(index + 1) % 3], place)));
    let total: f64 = areas.iter().sum();
    if total == 0.0 { f64::NEG_INFINITY } else { areas.iter().map(|area| area / total).fold(1.0, f64::min) }
}
