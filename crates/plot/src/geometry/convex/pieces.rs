//! A set inside a window, as the points, segments and areas that are drawn.

use super::cell::{Cell, Corner, HalfPlane, contains, difference, within};
use super::plane::Plane;
use crate::Window;
use crate::tolerance::{NUDGE, SAME_PLACE};
use crate::vector::{Xy, add, advance, cross, distance, dot, mix, resized, sub};

/// A place in the model's coordinates, with a whole point that is seen there.
#[derive(Clone, Debug)]
pub struct Spot {
    pub at: Xy,
    pub point: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    Closed,
    /// The end does not belong to the set.
    Open,
    /// Another piece of the set goes on from here.
    Joined,
    /// The set goes on outside the window.
    Continues,
}

#[derive(Clone, Debug)]
pub struct Segment {
    pub ends: [Spot; 2],
    pub kinds: [End; 2],
}

#[derive(Clone, Debug)]
pub struct Area {
    pub corners: Vec<Xy>,
    pub cell: Cell,
}

#[derive(Clone, Debug, Default)]
pub struct Pieces {
    pub points: Vec<Spot>,
    pub segments: Vec<Segment>,
    pub areas: Vec<Area>,
}

impl Area {
    fn edges(&self, shift: f64) -> Vec<Cell> {
        let edge = |[from, to]: [&Corner; 2]| {
            let outward = resized(HalfPlane::left_of(from.at, to.at).normal, shift);
            Cell::hull([from, to].map(|end| Corner { at: add(end.at, outward), ..end.clone() }).into())
        };
        self.cell.edges().filter_map(edge).collect()
    }

    /// The parts of its edges that belong to the whole set and lie on its boundary.
    pub fn rim(&self, set: &[Cell]) -> Vec<Cell> {
        let mut rim = difference(self.edges(NUDGE), set);
        rim.retain(|cell| {
            let [from, to] = [0, cell.corners.len() - 1].map(|end| cell.corners[end].at);
            let inward = |sign: f64| resized([from[1] - to[1], to[0] - from[0]], sign * NUDGE);
            distance(from, to) > 10.0 * NUDGE
                && [1.0, -1.0].into_iter().any(|sign| contains(set, add(mix(from, to, 0.5), inward(sign))))
        });
        rim
    }

    /// The parts of its edges, and its corners, that do not belong to the whole set.
    pub fn left_out(&self, set: &[Cell]) -> Vec<Cell> {
        difference(self.edges(0.0), set)
    }
}

impl Pieces {
    /// The part of the cells in the window where the `whole` axes have whole values, or `None` if that is
    /// more than `limit` pieces. Segments that agree on the `labelled` variables are joined.
    pub fn new(
        set: &[Cell],
        plane: &Plane,
        window: &Window,
        whole: [bool; 2],
        labelled: &[usize],
        limit: usize,
    ) -> Option<Pieces> {
        let frame = [plane.slab(0, window.x, [false; 2]), plane.slab(1, window.y, [false; 2])].concat();
        let mut cells = within(set, &frame);
        for axis in (0..2).filter(|&axis| whole[axis]) {
            cells = on_whole_values(
                &cells,
                plane,
                axis,
                if whole == [true; 2] && axis == 0 { 4 * limit } else { limit },
            )?;
        }
        let spot = |corner: &Corner| {
            let at = plane.values(corner.at);
            Spot {
                at: [0, 1].map(|axis| if whole[axis] { at[axis].round() } else { at[axis] }),
                point: corner.point.clone(),
            }
        };
        let of_size = |size: usize| cells.iter().filter(move |cell| cell.corners.len().min(3) == size);
        let areas: Vec<Cell> = of_size(3).cloned().collect();
        let closures: Vec<Cell> = areas.iter().map(Cell::closure).collect();
        let mut lines: Vec<[Corner; 2]> = Vec::new();
        for cell in of_size(2) {
            let ends = [cell.corners[0].clone(), cell.corners[1].clone()];
            // A segment along an area's edge is drawn as that edge.
            if !difference(vec![cell.clone()], &closures).is_empty() {
                join(&mut lines, ends, set, labelled);
            }
        }
        let mut pieces = Pieces::default();
        let mut taken: Vec<Xy> = Vec::new();
        for corner in of_size(1).map(|cell| &cell.corners[0]) {
            let known = taken
                .iter()
                .any(|at| (0..2).all(|axis| (at[axis] - corner.at[axis]).abs() <= 2.0 * SAME_PLACE));
            if !known && !lines.iter().any(|line| touches(line, corner.at)) && !contains(&areas, corner.at) {
                taken.push(corner.at);
                pieces.points.push(spot(corner));
            }
        }
        let on_frame = |at: Xy| frame.iter().any(|side| dot(side.normal, at) >= side.offset - SAME_PLACE);
        // Two LPs can put the same bend a hair apart.
        let meets = |line: &[Corner; 2], at: Xy| {
            touches(line, at) || line.iter().any(|end| distance(end.at, at) <= NUDGE)
        };
        for (index, line) in lines.iter().enumerate() {
            let kind = |end: usize| {
                let at = line[end].at;
                if !contains(set, at) {
                    End::Open
                } else if on_frame(at) && contains(set, advance(at, line[1 - end].at, -NUDGE)) {
                    End::Continues
                } else if lines.iter().enumerate().any(|(other, line)| other != index && meets(line, at))
                    || contains(&areas, at)
                {
                    End::Joined
                } else {
                    End::Closed
                }
            };
            pieces
                .segments
                .push(Segment { ends: [spot(&line[0]), spot(&line[1])], kinds: [kind(0), kind(1)] });
        }
        for cell in areas {
            pieces
                .areas
                .push(Area { corners: cell.corners.iter().map(|corner| spot(corner).at).collect(), cell });
        }
        Some(pieces)
    }

    pub fn is_empty(&self) -> bool {
        self.points.is_empty() && self.segments.is_empty() && self.areas.is_empty()
    }
}

/// The parts of the cells at whole values of one axis, unless they are more than `limit`.
pub fn on_whole_values(cells: &[Cell], plane: &Plane, axis: usize, limit: usize) -> Option<Vec<Cell>> {
    let mut parts = Vec::new();
    for cell in cells {
        let [lower, upper] = cell.range(axis);
        let [first, last] =
            [plane.0[axis].value(lower - SAME_PLACE).ceil(), plane.0[axis].value(upper + SAME_PLACE).floor()];
        if parts.len() as f64 + last - first >= limit as f64 {
            return None;
        }
        let values = (0..(last - first + 1.0) as usize).map(|step| first + step as f64);
        parts.extend(values.filter_map(|value| cell.within(&plane.slab(axis, [value; 2], [false; 2]))));
    }
    Some(parts)
}

fn on_line([from, to]: &[Corner; 2], at: Xy) -> bool {
    cross(sub(to.at, from.at), sub(at, from.at)).abs() <= 2.0 * SAME_PLACE * distance(from.at, to.at)
}

fn touches(line: &[Corner; 2], at: Xy) -> bool {
    let inside = |axis: usize| {
        let (a, b) = (line[0].at[axis], line[1].at[axis]);
        a.min(b) - 2.0 * SAME_PLACE <= at[axis] && at[axis] <= a.max(b) + 2.0 * SAME_PLACE
    };
    inside(0) && inside(1) && on_line(line, at)
}

/// Adds a segment, merged with those that it continues or overlaps.
fn join(lines: &mut Vec<[Corner; 2]>, mut line: [Corner; 2], set: &[Cell], labelled: &[usize]) {
    let continues = |a: &[Corner; 2], b: &[Corner; 2]| {
        let meets = |a: &[Corner; 2], b: &[Corner; 2]| {
            b.iter().any(|end| touches(a, end.at) && contains(set, end.at))
        };
        let (long, short) =
            if distance(a[0].at, a[1].at) > distance(b[0].at, b[1].at) { (a, b) } else { (b, a) };
        (meets(a, b) || meets(b, a))
            && short.iter().all(|end| on_line(long, end.at))
            && labelled.iter().all(|&variable| a[0].point[variable].round() == b[0].point[variable].round())
    };
    while let Some(index) = lines.iter().position(|other| continues(other, &line)) {
        let way = sub(line[1].at, line[0].at);
        for end in lines.swap_remove(index) {
            if dot(way, end.at) < dot(way, line[0].at) {
                line[0] = end;
            } else if dot(way, end.at) > dot(way, line[1].at) {
                line[1] = end;
            }
        }
    }
    let way = sub(line[1].at, line[0].at);
    if way[0] < -SAME_PLACE || (way[0] <= SAME_PLACE && way[1] < 0.0) {
        line.swap(0, 1);
    }
    lines.push(line);
}
