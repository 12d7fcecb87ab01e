//! A model of three variables in space: the faces of its polyhedron, and its sets as flat pieces.

use inducible_model::Level;
use inducible_solver::Outcome;
use serde::{Deserialize, Serialize};

use super::convex::cell::{Cell, Corner, blend};
use super::convex::oracle::{Oracle, whole_range};
use super::convex::pieces::on_whole_values;
use super::convex::plane::{Axis, Plane, activity, coefficient};
use super::convex::system::{Constraint, System, clipped, scaled};
use super::home::home;
use super::replies::{Replies, Sheet};
use super::scope::Scope;
use super::setting::Setting;
use crate::Undrawable;
use crate::subject::Subject;
use crate::tolerance::{COARSE, NUDGE, tidy};
use crate::vector::{Xy, Xyz, width};

/// More pieces than this would be a fog, and slow to turn.
const MOST_PIECES: usize = 600;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Face {
    /// The row that it lies on; `None` for a variable's bound.
    pub row: Option<usize>,
    pub corners: Vec<Xyz>,
    pub outward: Xyz,
}

/// A point, a segment or a convex polygon.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Piece {
    pub corners: Vec<Xyz>,
    /// For each corner, whether it is left out of the set, and what the edge from it to the next is.
    pub outline: Vec<(bool, Edge)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Edge {
    Closed,
    Open,
    /// The set goes on in the same plane, or the piece is no polygon.
    Inner,
}

/// Coordinates are those of `axes`, in the model's units.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solid {
    /// The leader's variables first.
    pub axes: [usize; 3],
    /// The box that everything is cut to.
    pub ranges: [Xy; 3],
    pub faces: Vec<Face>,
    /// The constraint region, where it is a lattice of few enough points.
    pub lattice: Vec<Xyz>,
    pub inducible: Vec<Piece>,
    pub rejected: Vec<Piece>,
    /// Whether the polyhedron goes on outside the box.
    pub is_cut_off: bool,
    /// Whether integer variables take too many values to list, and are drawn as if real.
    pub is_thinned: bool,
}

/// Whether the model has three variables, of which each level has at least one, and no hidden ones.
pub fn fits_in_space(model: Subject) -> bool {
    [model.visible(), model.variables.len()] == [3; 2]
        && (1..=2).contains(&model.shown(Level::Leader).count())
        && model.is_small()
}

impl Solid {
    pub fn new(model: Subject, outcome: &Outcome, oracle: &Oracle) -> Result<Solid, Undrawable> {
        let order: Vec<usize> = model.shown(Level::Leader).chain(model.shown(Level::Follower)).collect();
        let (&[a, b, c], true) = (&order[..], fits_in_space(model)) else {
            return Err(Undrawable::new(
                "The view in space needs three variables, some of each level, and no prices.",
            ));
        };
        let [setting, side] =
            [[a, b], [a, c]].map(|axes| Setting::new(model, outcome, axes, &[]).with_legal_moves_only());
        let floor = home(oracle, &setting, outcome)?;
        let (axes, ranges) = ([a, b, c], [floor.x, floor.y, home(oracle, &side, outcome)?.y]);
        let scope = Scope::new(&setting, floor);
        let replies = if scope.has_no_best_reply(oracle)? {
            Replies::default()
        } else {
            scope.replies(oracle, &scope.follower)?
        };
        let accepted = if model.is_pessimistic() {
            scope.pessimistic(oracle, &replies)?.sheets
        } else {
            scope.accepted(&replies)
        };

        let mut reach = scope.follower.reach();
        (0..3).for_each(|axis| reach[axes[axis]] = reach[axes[axis]].max(COARSE * width(ranges[axis])));
        let room = Room { axes, ranges, moves: &scope.moves, reach };
        let mut solid = room.polyhedron(model, &setting);
        // What breaks one row and none before it is convex.
        let (mut broken, mut kept) = (Vec::new(), Vec::new());
        for half in setting.leaders_rows.iter().flat_map(Constraint::halves) {
            let beyond =
                Constraint { terms: scaled(&half.terms, -1.0), sides: [f64::NEG_INFINITY, -half.sides[1]] };
            let rows = [&kept[..], std::slice::from_ref(&beyond)].concat();
            let part =
                |sheet: &Sheet| Sheet { system: sheet.system.with_rows(&rows), moves: sheet.moves.clone() };
            broken.extend(replies.optimal.iter().map(|sheet| (part(sheet), Some(half.clone()))));
            kept.push(half);
        }
        let accepted: Vec<Part> = accepted.into_iter().map(|sheet| (sheet, None)).collect();
        for (parts, pieces) in [(&accepted, &mut solid.inducible), (&broken, &mut solid.rejected)] {
            let exact = room.pieces(parts, true);
            solid.is_thinned |= exact.is_none();
            *pieces = exact.or_else(|| room.pieces(parts, false)).unwrap_or_default();
        }
        Ok(solid)
    }
}

/// A sheet, and a row that its points must break.
type Part = (Sheet, Option<Constraint>);

struct Room<'a> {
    axes: [usize; 3],
    ranges: [Xy; 3],
    moves: &'a Plane,
    reach: Vec<f64>,
}

impl Room<'_> {
    fn place(&self, point: &[f64]) -> Xyz {
        [0, 1, 2].map(|axis| tidy(point[self.axes[axis]], width(self.ranges[axis])))
    }

    /// The system cut to the box, with its bounds among its rows.
    fn boxed(&self, system: &System) -> System {
        let mut system = system.clone();
        for (variable, range) in self.axes.into_iter().zip(self.ranges) {
            system.restrict(variable, range);
            system.rows.push(Constraint { terms: vec![(variable, 1.0)], sides: system.bounds[variable] });
        }
        system
    }

    /// Where a row's upper side cuts a boxed system, in the plane of the two variables that it is least steep in.
    fn section(&self, system: &System, row: &Constraint) -> Option<(Cell, Plane)> {
        let weight = |axis: usize| coefficient(&row.terms, self.axes[axis]).abs() * width(self.ranges[axis]);
        let solved =
            (0..3).max_by(|&a, &b| weight(a).total_cmp(&weight(b))).filter(|&axis| weight(axis) > 0.0)?;
        let others = [(solved + 1) % 3, (solved + 2) % 3];
        let plane =
            Plane(others.map(|axis| {
                Axis::of(self.axes[axis], self.ranges[axis][0], COARSE * width(self.ranges[axis]))
            }));
        let corner = |ends: [usize; 2]| {
            let mut point = vec![0.0; system.bounds.len()];
            others
                .into_iter()
                .zip(ends)
                .for_each(|(axis, end)| point[self.axes[axis]] = self.ranges[axis][end]);
            point[self.axes[solved]] =
                (row.sides[1] - activity(&row.terms, &point)) / coefficient(&row.terms, self.axes[solved]);
            plane.corner(point)
        };
        Some((
            Cell::hull(clipped(
                &[[0, 0], [1, 0], [1, 1], [0, 1]].map(corner),
                &system.halves(),
                &self.reach,
            ))?,
            plane,
        ))
    }

    fn polyhedron(&self, model: Subject, setting: &Setting) -> Solid {
        let system = self.boxed(&setting.follower.with_rows(&setting.leaders_rows));
        let bound = |variable: usize, sides| Constraint { terms: vec![(variable, 1.0)], sides };
        let rows = model.rows.iter().enumerate().map(|(index, row)| (Some(index), Constraint::of(row)));
        let bounds = self.axes.map(|variable| (None, bound(variable, setting.follower.bounds[variable])));
        let mut faces: Vec<Face> = Vec::new();
        for (row, constraint) in rows.chain(bounds) {
            for half in constraint.halves() {
                let Some((cell, _)) = self.section(&system, &half) else { continue };
                let corners: Vec<Xyz> = cell.corners.iter().map(|corner| self.place(&corner.point)).collect();
                // A row that only touches the polyhedron, or repeats another, adds no face.
                if !faces.iter().any(|face| self.outlines(&face.corners, &corners)) {
                    faces.retain(|face| !self.outlines(&corners, &face.corners));
                    faces.push(Face {
                        row,
                        corners,
                        outward: self.axes.map(|variable| coefficient(&half.terms, variable)),
                    });
                }
            }
        }
        let walls = (0..3).map(|axis| bound(self.axes[axis], self.ranges[axis]));
        let is_cut_off =
            walls.into_iter().any(|wall| wall.halves().any(|half| self.section(&system, &half).is_some()));
        let is_lattice = self.axes.iter().all(|&variable| system.integer[variable]);
        let lattice = is_lattice.then(|| self.flats(&system, true)).flatten().unwrap_or_default();
        let lattice = lattice.iter().map(|flat| self.place(&flat[0].point)).collect();
        let (axes, ranges) = (self.axes, self.ranges);
        Solid {
            axes,
            ranges,
            faces,
            lattice,
            inducible: Vec::new(),
            rejected: Vec::new(),
            is_cut_off,
            is_thinned: false,
        }
    }

    /// A boxed system's points as flat pieces, or its faces if it is a body. `None` if they are too many.
    fn flats(&self, system: &System, whole: bool) -> Option<Vec<Vec<Corner>>> {
        let is_whole = |variable: usize| whole && system.integer[variable];
        let is_equation = |row: &&Constraint| {
            row.sides[0] == row.sides[1] && self.axes.iter().any(|&at| coefficient(&row.terms, at) != 0.0)
        };
        let cuts: Vec<Constraint> = if let Some(variable) =
            self.axes.into_iter().find(|&variable| is_whole(variable))
        {
            let [first, last] = Some(whole_range(system.bounds[variable]))
                .filter(|ends| width(*ends) < MOST_PIECES as f64)?;
            let at =
                |step: usize| Constraint { terms: vec![(variable, 1.0)], sides: [first + step as f64; 2] };
            (0..(last - first + 1.0) as usize).map(at).collect()
        } else if let Some(equation) = system.rows.iter().find(is_equation) {
            vec![equation.clone()]
        } else {
            system.halves()
        };
        let mut flats = Vec::new();
        for (cell, plane) in cuts.iter().filter_map(|cut| self.section(system, cut)) {
            let mut cells = vec![cell];
            for axis in (0..2).filter(|&axis| is_whole(plane.variables()[axis])) {
                cells = on_whole_values(&cells, &plane, axis, MOST_PIECES)?;
            }
            flats.extend(cells.into_iter().map(|cell| cell.corners));
            if flats.len() > MOST_PIECES {
                return None;
            }
        }
        Some(flats)
    }

    fn holds(&self, (sheet, broken): &Part, point: &[f64]) -> bool {
        sheet.moves.contains(self.moves.corner(point.to_vec()).at)
            && sheet
                .system
                .rows
                .iter()
                .flat_map(Constraint::halves)
                .all(|half| half.excess(point, &self.reach) <= 0.0)
            && self.axes.iter().all(|&at| {
                Constraint { terms: vec![(at, 1.0)], sides: sheet.system.bounds[at] }
                    .halves()
                    .all(|half| half.excess(point, &self.reach) <= 0.0)
            })
            && broken.as_ref().is_none_or(|row| row.excess(point, &self.reach) > 0.0)
    }

    fn pieces(&self, parts: &[Part], whole: bool) -> Option<Vec<Piece>> {
        let places =
            |flat: &[Corner]| flat.iter().map(|corner| self.place(&corner.point)).collect::<Vec<_>>();
        let (mut flats, mut joints) = (Vec::<(Vec<Xyz>, Vec<Corner>)>::new(), Vec::new());
        for part in parts {
            for flat in
                self.flats(&self.boxed(&part.0.system.inside(&part.0.moves, self.moves, 0.0)), whole)?
            {
                if !self.holds(part, &middle(&flat)) {
                    continue;
                }
                let corners = places(&flat);
                joints.extend(corners.iter().copied().zip(flat.iter().cloned()));
                if !flats.iter().any(|known| self.outlines(&known.0, &corners)) {
                    flats.retain(|known| !self.outlines(&corners, &known.0));
                    flats.push((corners, flat));
                }
            }
        }
        let is_open = |point: &[f64]| !parts.iter().any(|part| self.holds(part, point));
        let piece = |(_, flat): &(Vec<Xyz>, Vec<Corner>)| {
            let (middle, flat) = (middle(flat), self.jointed(flat, &joints));
            let outline = flat.iter().zip(flat.iter().cycle().skip(1)).map(|(corner, next)| {
                let halfway = blend(&corner.point, &next.point, 0.5);
                let edge = match flat.len() {
                    ..3 => Edge::Inner,
                    _ if is_open(&halfway) => Edge::Open,
                    _ if is_open(&blend(&halfway, &middle, -1e-3)) => Edge::Closed,
                    _ => Edge::Inner,
                };
                (is_open(&corner.point), edge)
            });
            Piece { corners: places(&flat), outline: outline.collect() }
        };
        (flats.len() <= MOST_PIECES).then(|| flats.iter().map(piece).collect())
    }

    /// A polygon with a corner wherever another piece ends on one of its edges, which may be open only up to there.
    fn jointed(&self, flat: &[Corner], joints: &[(Xyz, Corner)]) -> Vec<Corner> {
        if flat.len() < 3 {
            return flat.to_vec();
        }
        let mut corners = Vec::new();
        for (corner, next) in flat.iter().zip(flat.iter().cycle().skip(1)) {
            let (mut from, to, mut corner) = (self.place(&corner.point), self.place(&next.point), corner);
            loop {
                corners.push(corner.clone());
                let is_inside = |joint: &&(Xyz, Corner)| {
                    self.is_between(&joint.0, [&from, &to])
                        && [&from, &to].iter().all(|end| self.gap(end, &joint.0) > COARSE * NUDGE)
                };
                let away = |joint: &(Xyz, Corner)| self.gap(&from, &joint.0);
                let Some(joint) = joints.iter().filter(is_inside).min_by(|a, b| away(a).total_cmp(&away(b)))
                else {
                    break;
                };
                (from, corner) = (joint.0, &joint.1);
            }
        }
        corners
    }

    /// In sides of the box.
    fn gap(&self, a: &Xyz, b: &Xyz) -> f64 {
        (0..3).map(|axis| ((a[axis] - b[axis]) / width(self.ranges[axis])).powi(2)).sum::<f64>().sqrt()
    }

    fn is_between(&self, at: &Xyz, [from, to]: [&Xyz; 2]) -> bool {
        self.gap(from, at) + self.gap(at, to) <= self.gap(from, to) + NUDGE * NUDGE * COARSE
    }

    /// Whether a piece lies on an edge of another, or is the same polygon.
    fn outlines(&self, other: &[Xyz], piece: &[Xyz]) -> bool {
        let on_edge = |(from, to): (&Xyz, &Xyz)| piece.iter().all(|at| self.is_between(at, [from, to]));
        other.iter().zip(other.iter().cycle().skip(1)).any(on_edge)
            || piece.len() == other.len()
                && piece.iter().all(|at| other.iter().any(|corner| self.gap(at, corner) <= NUDGE))
    }
}

fn middle(flat: &[Corner]) -> Vec<f64> {
    let shares = (1..).map(|count| 1.0 / f64::from(count));
    flat.iter()
        .zip(shares)
        .fold(flat[0].point.clone(), |mean, (corner, share)| blend(&mean, &corner.point, share))
}
