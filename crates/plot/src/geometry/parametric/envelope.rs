//! The patches of a mixed-integer system: the lowest of the convex graphs that its choices of integers have.

use inducible_model::Terms;

use super::affine::Affine;
use super::facets::facets;
use super::span::Span;
use super::staircase::staircase;
use crate::geometry::convex::cell::{Cell, difference, intersection, within};
use crate::geometry::convex::oracle::{Oracle, Trouble, whole_range};
use crate::geometry::convex::plane::{Axis, Plane};
use crate::geometry::convex::system::System;
use crate::tolerance::{COARSE, LEAST_DEPTH};

/// Only the part inside `start` is found. Where a leader's variable is integer, patches are right at its whole values.
pub fn envelope(
    oracle: &Oracle,
    system: &System,
    moves: &Plane,
    cost: &Axis,
    start: &[Cell],
) -> Result<Vec<Cell>, Trouble> {
    let parameters = moves.variables();
    let mut others = system.free();
    others.retain(|variable| !parameters.contains(variable));
    let integers = system.free_integers(&parameters);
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
    } else if integers.is_empty() {
        Ok(intersection(&facets(oracle, system, moves, &cost.terms)?, start))
    } else {
        Search { oracle, system, moves, cost: &cost.terms, integers, tried: Vec::new(), facets: Vec::new() }
            .run(start)
    }
}

/// A cell, with the index of the facet that is the lowest known there.
type Claim = (Cell, Option<usize>);

struct Search<'a> {
    oracle: &'a Oracle,
    system: &'a System,
    moves: &'a Plane,
    cost: &'a Terms,
    integers: Vec<usize>,
    /// Each choice of integers so far, and where its facets are.
    tried: Vec<(Terms, std::ops::Range<usize>)>,
    facets: Vec<Cell>,
}

impl Search<'_> {
    /// Asks a MILP for a point below each cell's facet, and splits the cell by that point's graph, until there is none.
    fn run(mut self, start: &[Cell]) -> Result<Vec<Cell>, Trouble> {
        let mut open: Vec<Claim> = start.iter().map(|cell| (cell.clone(), None)).collect();
        let mut settled: Vec<Claim> = Vec::new();
        while let Some((mut cell, facet)) = open.pop() {
            match self.challenge(&cell, facet)? {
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

    /// What takes the cell's place, or `None` if its facet is the lowest.
    fn challenge(&mut self, cell: &Cell, facet: Option<usize>) -> Result<Option<Vec<Claim>>, Trouble> {
        let known = facet.map(|facet| {
            Affine::through(&self.facets[facet].corners, self.moves, self.cost).ceiling(self.cost)
        });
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
            let (mut parts, mut rest) = (Vec::new(), vec![cell.clone()]);
            for index in self.facets_of(&point)? {
                let common: Vec<Cell> =
                    rest.iter().flat_map(|part| within(&self.facets[index..=index], &part.sides())).collect();
                for part in common {
                    let gains = known.as_ref().map(|known| {
                        part.corners
                            .iter()
                            .map(|corner| -known.excess(&corner.point, &reach))
                            .collect::<Vec<_>>()
                    });
                    let won = gains.map_or(Some(part.clone()), |gains| part.where_positive(&gains, false));
                    rest = difference(rest, won.as_slice());
                    parts.extend(won.map(|won| (won, Some(index))));
                }
            }
            if !parts.is_empty() {
                parts.extend(rest.into_iter().map(|part| (part, facet)));
                return Ok(Some(parts));
            }
        }
        Ok(None)
    }

    fn facets_of(&mut self, point: &[f64]) -> Result<std::ops::Range<usize>, Trouble> {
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
