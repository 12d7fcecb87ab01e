//! The patches of a mixed-integer system: the lowest of the convex graphs that its choices of integers have.

use std::ops::Range;

use inducible_model::Terms;

use super::affine::Affine;
use super::facets::{facets, polygon_facets};
use super::span::Span;
use super::staircase::staircase;
use crate::geometry::convex::cell::{Cell, Corner, difference, intersection, sorted};
use crate::geometry::convex::oracle::{Oracle, Trouble, whole_range};
use crate::geometry::convex::pieces::on_whole_values;
use crate::geometry::convex::plane::{Axis, Plane, activity};
use crate::geometry::convex::system::{Constraint, System};
use crate::tolerance::{COARSE, LEAST_DEPTH};
use crate::vector::range;

/// A cell that spans this many whole values is taken to hold a whole move. If it does not, nothing is drawn of it.
const THIN: usize = 8;

/// Only the part inside `start` is found. Where a leader's variable is integer, patches are right at its whole values.
/// `polygons` lists all of the system's points, if that can be done.
pub fn envelope(
    oracle: &Oracle,
    system: &System,
    polygons: &dyn Fn() -> Option<Vec<Vec<Corner>>>,
    moves: &Plane,
    cost: &Axis,
    start: &[Cell],
) -> Result<Vec<Cell>, Trouble> {
    let parameters = moves.variables();
    let mut others = system.free();
    others.retain(|variable| !parameters.contains(variable));
    let integers = system.free_integers(&parameters);
    let search = |integers, facets| Search {
        oracle,
        system,
        moves,
        cost: &cost.terms,
        integers,
        tried: Vec::new(),
        facets,
    };
    if others.len() <= 1 && system.bounds[parameters[1]] == [0.0; 2] {
        // Two variables are a polygon, and need no LP.
        let graph = Plane([moves.0[0].clone(), cost.clone()]);
        let floor = match integers[..] {
            [only] => staircase(oracle, system, &graph, only)?,
            _ => oracle.floor(system, &graph)?,
        };
        let patches: Vec<Cell> =
            floor.iter().filter_map(|cell| Span::new(cell, parameters[0]).cell(moves)).collect();
        Ok(intersection(&patches, start))
    } else if let Some(polygons) = polygons() {
        let facets = polygons.into_iter().flat_map(|polygon| polygon_facets(polygon, moves, &cost.terms));
        // The lowest first, or each would split the plane only to lose its part to the next.
        let lowest = |facet: &Cell| range(facet.corners.iter().map(|it| activity(&cost.terms, &it.point)))[0];
        search(integers, sorted(facets.collect(), &lowest)).run(start, Search::challenge_by_list)
    } else if integers.is_empty() {
        Ok(intersection(&facets(oracle, system, moves, &cost.terms)?, start))
    } else {
        search(integers, Vec::new()).run(start, Search::challenge_by_milp)
    }
}

/// A cell, with the index of the facet that is the lowest known there.
type Claim = (Cell, Option<usize>);

/// What takes a claim's place, or `None` if its facet is the lowest.
type Verdict = Result<Option<Vec<Claim>>, Trouble>;

struct Search<'a> {
    oracle: &'a Oracle,
    system: &'a System,
    moves: &'a Plane,
    cost: &'a Terms,
    integers: Vec<usize>,
    /// Each choice of integers so far, and where its facets are.
    tried: Vec<(Terms, Range<usize>)>,
    facets: Vec<Cell>,
}

impl Search<'_> {
    /// Splits each cell by facets that lie below its own, until there is none.
    fn run(
        mut self,
        start: &[Cell],
        challenge: fn(&mut Self, &Cell, Option<usize>) -> Verdict,
    ) -> Result<Vec<Cell>, Trouble> {
        let mut open: Vec<Claim> = start.iter().map(|cell| (cell.clone(), None)).collect();
        let mut settled: Vec<Claim> = Vec::new();
        while let Some((mut cell, facet)) = open.pop() {
            match challenge(&mut self, &cell, facet)? {
                Some(parts) => open.extend(parts),
                None if facet.is_none() => {}
                None => {
                    while let Some((index, union)) = (0..settled.len())
                        .filter(|&index| settled[index].1 == facet)
                        .find_map(|index| Some((index, settled[index].0.joined(&cell)?)))
                    {
                        settled.swap_remove(index);
                        cell = union;
                    }
                    settled.push((cell, facet));
                }
            }
        }
        Ok(settled.into_iter().map(|claim| self.narrowed(claim)).collect())
    }

    /// A patch of one integer variable with one whole value is narrowed to it, so that no sliver can lose it.
    fn narrowed(&self, (cell, facet): Claim) -> Cell {
        let [across, up] = self.moves.variables();
        let [first, last] = whole_range(cell.range(0).map(|place| self.moves.0[0].value(place)));
        let column = self.moves.slab(0, [first; 2], [false; 2]);
        let is_single = self.system.integer[across] && first == last && self.system.bounds[up] == [0.0; 2];
        let facet = facet.filter(|_| is_single && cell.within(&column).is_some());
        facet.and_then(|facet| self.facets[facet].within(&column)).unwrap_or(cell)
    }

    /// "The cost is at most that of the facet."
    fn ceiling(&self, facet: usize) -> Constraint {
        Affine::through(&self.facets[facet].corners, self.moves, self.cost).ceiling(self.cost)
    }

    /// With all facets known, they take their turns: those before a cell's own have lost to it.
    fn challenge_by_list(&mut self, cell: &Cell, facet: Option<usize>) -> Verdict {
        self.oracle.seconds_left()?;
        let parts = self.split(cell, facet, facet.map_or(0, |facet| facet + 1)..self.facets.len());
        Ok(parts.or_else(|| (!self.has_whole_move(cell)).then(Vec::new)))
    }

    fn has_whole_move(&self, cell: &Cell) -> bool {
        let mut parts = Some(vec![cell.clone()]);
        for (axis, variable) in self.moves.variables().into_iter().enumerate() {
            if self.system.integer[variable] {
                parts = parts.and_then(|parts| on_whole_values(&parts, self.moves, axis, THIN));
            }
        }
        parts.is_none_or(|parts| !parts.is_empty())
    }

    /// Asks for the point deepest below the cell's facet, and tries the facets of that point's integers.
    fn challenge_by_milp(&mut self, cell: &Cell, facet: Option<usize>) -> Verdict {
        let known = facet.map(|facet| self.ceiling(facet));
        let (goal, reach) = (known.as_ref().map_or(self.cost, |known| &known.terms), self.system.reach());
        // If only the solver's tolerance let its point into the cell, ask again farther from the open sides.
        for depth in [1.0, 30.0, 1000.0].map(|factor| factor * LEAST_DEPTH / COARSE) {
            let Some(point) =
                self.oracle.minimize(&self.system.inside(cell, self.moves, depth), goal, true)?
            else {
                let has_lattice = self
                    .moves
                    .variables()
                    .iter()
                    .any(|&at| self.system.integer[at] && self.system.is_free(at));
                return Ok((has_lattice && depth <= LEAST_DEPTH / COARSE).then(Vec::new));
            };
            if known.as_ref().is_some_and(|known| known.excess(&point, &reach) >= 0.0) {
                break;
            }
            let rivals = self.facets_of(&point)?;
            if let Some(parts) = self.split(cell, facet, rivals) {
                return Ok(Some(parts));
            }
        }
        Ok(None)
    }

    /// Gives each rival the part of the cell where it lies below the cell's facet. `None` if there is no such part.
    fn split(&self, cell: &Cell, facet: Option<usize>, rivals: Range<usize>) -> Option<Vec<Claim>> {
        let (known, reach) = (facet.map(|facet| self.ceiling(facet)), self.system.reach());
        let gain = |corner: &Corner| known.as_ref().map_or(1.0, |known| -known.excess(&corner.point, &reach));
        let (mut parts, mut rest) = (Vec::new(), vec![cell.clone()]);
        for index in
            rivals.filter(|&index| self.facets[index].corners.iter().any(|corner| gain(corner) > 0.0))
        {
            for part in intersection(&self.facets[index..=index], &rest) {
                let won = part.where_positive(&part.corners.iter().map(gain).collect::<Vec<_>>(), false);
                rest = difference(rest, won.as_slice());
                parts.extend(won.map(|won| (won, Some(index))));
            }
        }
        if parts.is_empty() {
            return None;
        }
        parts.extend(rest.into_iter().map(|part| (part, facet)));
        Some(parts)
    }

    fn facets_of(&mut self, point: &[f64]) -> Result<Range<usize>, Trouble> {
        let choice: Terms =
            self.integers.iter().map(|&variable| (variable, point[variable].round())).collect();
        if let Some((_, found)) = self.tried.iter().find(|tried| tried.0 == choice) {
            return Ok(found.clone());
        }
        let first = self.facets.len();
        self.facets.extend(facets(self.oracle, &self.system.holding(&choice), self.moves, self.cost)?);
        self.tried.push((choice, first..self.facets.len()));
        Ok(first..self.facets.len())
    }
}
