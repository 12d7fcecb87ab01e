//! A setting boxed around a window, with the planes in which its sets are found.

use std::cell::OnceCell;

use inducible_model::{Level, Terms};

use super::cases::Cases;
use super::convex::cell::{Cell, Corner, HalfPlane};
use super::convex::cover::{cover, cover_polygons};
use super::convex::oracle::{Oracle, Trouble};
use super::convex::plane::{Axis, Plane, activity, magnitude};
use super::convex::system::{Constraint, System, largest};
use super::parametric::affine::Affine;
use super::parametric::envelope::envelope;
use super::parametric::span::Span;
use super::setting::Setting;
use crate::Window;
use crate::tolerance::{COARSE, FEASIBILITY, ROUNDING, TIER_RATIO};
use crate::vector::width;

pub struct Scope<'a> {
    pub setting: &'a Setting<'a>,
    /// The plane that is drawn.
    pub plane: Plane,
    /// The plane of the parameters.
    pub moves: Plane,
    /// The part of the drawn plane that is computed.
    pub extent: Window,
    /// The follower's rows, with the parameters inside the extent.
    pub follower: System,
    /// The rows of both levels, likewise.
    pub both: System,
    /// What the follower minimizes, without the leader's variables.
    pub cost: Terms,
    /// What the leader minimizes at a given move.
    pub leaders_cost: Terms,
    sizes: Vec<f64>,
    /// Those of `follower`, from which every system here is narrowed.
    cases: OnceCell<Option<Cases>>,
}

impl<'a> Scope<'a> {
    pub fn new(setting: &'a Setting<'a>, window: Window) -> Self {
        let Setting { model, axes, parameters, .. } = *setting;
        let extent = window.zoomed(1.0 / 3.0, window.centre());
        let (mut follower, mut known) = (setting.follower.clone(), setting.known_sizes.clone());
        for (variable, range) in axes.into_iter().zip(extent.ranges()) {
            known[variable] = known[variable].max(largest(range));
            if parameters.contains(&variable) {
                follower.restrict(variable, range);
            }
        }
        let mut sizes = follower.enclose(&setting.leaders_rows, &known, axes, 10.0);
        let plane = Plane([0, 1].map(|axis| {
            sizes[axes[axis]] = width(window.ranges()[axis]);
            Axis::of(axes[axis], window.centre()[axis], sizes[axes[axis]] * setting.coarseness())
        }));
        let moves = Plane([0, 1].map(|axis| {
            if parameters[axis] == axes[axis] {
                plane.0[axis].clone()
            } else {
                Axis::of(parameters[axis], 0.0, 1.0)
            }
        }));
        let [leaders_cost, mut cost] = [Level::Leader, Level::Follower].map(|level| {
            let objective = model.objective(level);
            let terms = objective
                .terms
                .iter()
                .filter(|term| !parameters.contains(&term.0) && setting.follower.is_free(term.0));
            terms.map(|&(variable, value)| (variable, objective.sense.sign() * value)).collect::<Terms>()
        });
        cost.retain(|term| model.variables[term.0].level == Level::Follower);
        let both = follower.with_rows(&setting.leaders_rows);
        Scope {
            setting,
            plane,
            moves,
            extent,
            follower,
            both,
            cost,
            leaders_cost,
            sizes,
            cases: OnceCell::new(),
        }
    }

    /// The system as polygons, if the model has [cases](Cases).
    fn polygons(&self, system: &System) -> Option<Vec<Vec<Corner>>> {
        Some(self.cases.get_or_init(|| Cases::of(self.setting, &self.follower)).as_ref()?.within(system))
    }

    /// Every move in the extent, as one cell.
    pub fn all_moves(&self) -> Vec<Cell> {
        let bounds = self.setting.parameters.map(|variable| self.follower.bounds[variable]);
        let [across, up] = [0, 1].map(|axis| bounds[axis].map(|value| self.moves.0[axis].place(value)));
        Cell::rectangle(across, up).filter(|_| width(across) >= 0.0 && width(up) >= 0.0).into_iter().collect()
    }

    /// The patches of the least cost over the system, at the moves in `start`.
    pub fn least(
        &self,
        oracle: &Oracle,
        system: &System,
        cost: &Terms,
        start: &[Cell],
    ) -> Result<Vec<Cell>, Trouble> {
        // A held term changes no choice, and a heavy one would flatten the bends that the others make.
        let terms: Terms = cost.iter().copied().filter(|term| system.is_free(term.0)).collect();
        let unit =
            if terms.is_empty() { 1.0 } else { magnitude(&terms, &self.sizes) * self.setting.coarseness() };
        let cost = Axis { terms, origin: 0.0, unit };
        envelope(oracle, system, &|| self.polygons(system), &self.moves, &cost, start)
    }

    /// "The cost is at most that of the patch, at the same move."
    pub fn ceiling(&self, patch: &Cell, cost: &Terms) -> Constraint {
        Affine::through(&patch.corners, &self.moves, cost).ceiling(cost)
    }

    /// The part of the system around the patch that costs at most as much, or exactly as much.
    pub fn matching(&self, system: &System, patch: &Cell, cost: &Terms, exactly: bool) -> System {
        let mut system = system.clone();
        for part in
            if exactly { self.tiers(cost) } else { vec![cost.clone()] }.iter().filter(|part| !part.is_empty())
        {
            let mut row = self.ceiling(patch, part);
            if exactly {
                // What rounding leaves of a zero would be taken for the scale of the row.
                let is_dust = row.sides[1].abs() <= ROUNDING * magnitude(part, &self.sizes);
                row.sides = [if is_dust { 0.0 } else { row.sides[1] }; 2];
            }
            system.rows.push(row);
        }
        for variable in self.setting.parameters {
            system.bounds[variable] =
                crate::vector::range(patch.corners.iter().map(|corner| corner.point[variable]));
        }
        system
    }

    /// The terms in groups of like size. In one row, the small ones would drown in the large ones' tolerance
    /// and seem to tie. Apart, each group keeps the value that it has on the patch.
    fn tiers(&self, cost: &Terms) -> Vec<Terms> {
        // Sizes by the rows, not by the bounds: terms that a row trades evenly can truly tie, and must stay together.
        let sizes = self.follower.row_sizes(&[], &self.sizes);
        let size = |term: &(usize, f64)| term.1.abs() * sizes[term.0];
        let (mut rest, mut tiers) = (cost.clone(), Vec::new());
        while !rest.is_empty() {
            let mut least = rest.iter().map(size).fold(0.0, f64::max);
            while let Some(next) =
                rest.iter().map(size).find(|next| *next < least && *next * TIER_RATIO >= least)
            {
                least = next;
            }
            tiers.push(rest.extract_if(.., |term| size(term) >= least).collect());
        }
        tiers
    }

    pub fn spans(&self, patches: &[Cell]) -> Vec<Span> {
        patches.iter().map(|patch| Span::new(patch, self.setting.parameters[0])).collect()
    }

    /// The strip of the drawn plane that lies over a patch of at most one parameter.
    pub fn strip(&self, patch: &Cell) -> Vec<HalfPlane> {
        let open = patch.ends().map(|end| !patch.contains(end.at));
        let across = self.setting.parameters[0] == self.setting.axes[0];
        if across { HalfPlane::slab(0, patch.range(0), open).into() } else { Vec::new() }
    }

    /// The system as seen in the extent, inside the given sides.
    pub fn cover(&self, oracle: &Oracle, system: &System, sides: &[HalfPlane]) -> Result<Vec<Cell>, Trouble> {
        oracle.seconds_left()?;
        let system = self.in_extent(system);
        let is_convex = system.free_integers(&self.setting.axes).is_empty();
        match (!is_convex).then(|| self.polygons(&system)).flatten() {
            Some(polygons) => Ok(cover_polygons(polygons, &self.plane, sides)),
            None => cover(oracle, &system, &self.plane, self.setting.axes, sides),
        }
    }

    pub fn in_extent(&self, system: &System) -> System {
        let mut system = system.clone();
        (0..2).for_each(|axis| system.restrict(self.setting.axes[axis], self.extent.ranges()[axis]));
        system
    }

    /// Whether a cost falls without end at any one move, among the follower's options that satisfy more rows.
    pub fn is_endless(&self, oracle: &Oracle, cost: &Terms, rows: &[Constraint]) -> Result<bool, Trouble> {
        let system = self.setting.follower.holding(&self.setting.parameters.map(|variable| (variable, 0.0)));
        let rays = system.with_rows(rows).rays(&self.sizes);
        if !cost.iter().any(|term| rays.is_free(term.0)) {
            return Ok(false);
        }
        let gains = |ray: Vec<f64>| {
            let size = magnitude(cost, &ray).max(1e-3 * magnitude(cost, &self.sizes));
            activity(cost, &ray) < -COARSE * FEASIBILITY * size
        };
        Ok(oracle.minimize(&rays, cost, false)?.is_some_and(gains))
    }
}
