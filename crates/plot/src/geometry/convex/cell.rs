//! Convex sets in a plane, each with or without parts of its boundary.

use serde::{Deserialize, Serialize};

use crate::tolerance::SAME_PLACE;
use crate::vector::{Xy, cross, distance, dot, mix, nearest_share, sub};

/// `normal · p ≤ offset`, or `<` if strict. The normal has length 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct HalfPlane {
    pub normal: Xy,
    pub offset: f64,
    pub strict: bool,
}

impl HalfPlane {
    /// The closed side of the line through `at` that `outward` points away from.
    pub fn behind(at: Xy, outward: Xy) -> Self {
        let length = distance(outward, [0.0; 2]);
        let normal = [outward[0] / length, outward[1] / length];
        HalfPlane { normal, offset: dot(normal, at), strict: false }
    }

    /// The closed side to the left of the way from one place to another.
    pub fn left_of(from: Xy, to: Xy) -> Self {
        Self::behind(from, [to[1] - from[1], from[0] - to[0]])
    }

    /// `lower ≤ p[axis] ≤ upper`.
    pub fn slab(axis: usize, [lower, upper]: Xy, open: [bool; 2]) -> [Self; 2] {
        let side = |sign: f64, at: f64, strict| {
            let normal = if axis == 0 { [sign, 0.0] } else { [0.0, sign] };
            HalfPlane { normal, offset: sign * at, strict }
        };
        [side(-1.0, lower, open[0]), side(1.0, upper, open[1])]
    }

    pub fn complement(self) -> Self {
        HalfPlane { normal: self.normal.map(|part| -part), offset: -self.offset, strict: !self.strict }
    }

    /// How far outside the place lies: exactly zero on the line.
    fn excess(&self, at: Xy) -> f64 {
        let excess = dot(self.normal, at) - self.offset;
        if excess.abs() <= SAME_PLACE { 0.0 } else { excess }
    }

    fn holds(&self, at: Xy) -> bool {
        if self.strict { self.excess(at) < 0.0 } else { self.excess(at) <= 0.0 }
    }
}

/// A place in the plane, and a whole point of the model that is seen there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Corner {
    pub at: Xy,
    pub point: Vec<f64>,
}

impl Corner {
    /// A place that stands for no point of the model.
    pub fn bare(at: Xy) -> Self {
        Corner { at, point: Vec::new() }
    }

    pub fn towards(&self, other: &Corner, share: f64) -> Corner {
        Corner { at: mix(self.at, other.at, share), point: blend(&self.point, &other.point, share) }
    }
}

/// The point at a share of the way between two points.
pub fn blend(from: &[f64], to: &[f64], share: f64) -> Vec<f64> {
    from.iter().zip(to).map(|(from, to)| from + share * (to - from)).collect()
}

/// The part of a convex polygon where an affine function is at most zero.
pub fn clip(corners: &[Corner], excess: &dyn Fn(&Corner) -> f64) -> Vec<Corner> {
    let values: Vec<f64> = corners.iter().map(excess).collect();
    let mut kept = Vec::with_capacity(corners.len() + 1);
    for (here, corner) in corners.iter().enumerate() {
        let next = (here + 1) % corners.len();
        let (a, b) = (values[here], values[next]);
        if a <= 0.0 {
            kept.push(corner.clone());
        }
        // Starting from the nearer end keeps the digits that a far end would cancel.
        if a * b < 0.0 && a.abs() <= b.abs() {
            kept.push(corner.towards(&corners[next], a / (a - b)));
        } else if a * b < 0.0 {
            kept.push(corners[next].towards(corner, b / (b - a)));
        }
    }
    kept
}

/// A point, a segment or a convex polygon. Never empty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    /// The corners of its closure, anticlockwise.
    pub corners: Vec<Corner>,
    /// The strict sides that take part of the boundary away.
    open: Vec<HalfPlane>,
}

impl Cell {
    pub fn hull(mut corners: Vec<Corner>) -> Option<Cell> {
        corners.retain(|corner| corner.at.iter().all(|value| value.is_finite()));
        // Adding zero turns −0 into 0, which `total_cmp` would tell apart.
        let order = |a: &Corner, b: &Corner, axis: usize| (a.at[axis] + 0.0).total_cmp(&(b.at[axis] + 0.0));
        let mut sorted: Vec<Corner> = Vec::with_capacity(corners.len());
        for corner in corners {
            let place = sorted
                .partition_point(|other| order(other, &corner, 0).then(order(other, &corner, 1)).is_lt());
            sorted.insert(place, corner);
        }
        let mut ring: Vec<Corner> = Vec::new();
        for _lower_then_upper in 0..2 {
            let start = ring.len();
            for corner in &sorted {
                while let [.., a, b] = &ring[start..]
                    && cross(sub(b.at, a.at), sub(corner.at, a.at)) <= 0.0
                {
                    ring.pop();
                }
                ring.push(corner.clone());
            }
            sorted.reverse();
        }
        Cell::tidied(ring, Vec::new())
    }

    pub fn rectangle([left, right]: Xy, [bottom, top]: Xy) -> Option<Cell> {
        Cell::hull([[left, bottom], [right, bottom], [right, top], [left, top]].map(Corner::bare).into())
    }

    /// Drops the corners that add nothing, and the cell itself if its open sides leave nothing.
    fn tidied(mut corners: Vec<Corner>, mut open: Vec<HalfPlane>) -> Option<Cell> {
        let idle = |corners: &[Corner], index: usize| {
            let count = corners.len();
            let (before, after) = (corners[(index + count - 1) % count].at, corners[(index + 1) % count].at);
            let at = corners[index].at;
            count > 1 && distance(at, mix(before, after, nearest_share(before, after, at))) <= SAME_PLACE
        };
        while let Some(index) = (0..corners.len()).rev().find(|&index| idle(&corners, index)) {
            corners.remove(index);
        }
        let inhabited = |side: &HalfPlane| corners.iter().any(|corner| side.holds(corner.at));
        if corners.is_empty() || !open.iter().all(inhabited) {
            return None;
        }
        open.retain(|side| !corners.iter().all(|corner| side.holds(corner.at)));
        Some(Cell { corners, open })
    }

    /// The part where an affine function of the model's points is at most zero.
    pub fn where_not_positive(&self, excess: &dyn Fn(&Corner) -> f64) -> Option<Cell> {
        Cell::tidied(clip(&self.corners, excess), self.open.clone())
    }

    /// The part where an affine function, given by its values at the corners, is above zero.
    /// Unless `strict`, that part takes its edge at zero with it.
    pub fn where_positive(&self, values: &[f64], strict: bool) -> Option<Cell> {
        if !values.iter().any(|value| *value > 0.0) {
            return None;
        } else if values.iter().all(|value| *value > 0.0 || (*value == 0.0 && !strict)) {
            return Some(self.clone());
        }
        let rise = gradient(&self.corners, values);
        let nearest = (0..values.len()).min_by(|&a, &b| values[a].abs().total_cmp(&values[b].abs()))?;
        let on_edge =
            sub(self.corners[nearest].at, rise.map(|part| part * values[nearest] / dot(rise, rise)));
        self.within(&[HalfPlane { strict, ..HalfPlane::behind(on_edge, rise.map(|part| -part)) }])
    }

    /// The same with all of its boundary.
    pub fn closure(&self) -> Cell {
        Cell { corners: self.corners.clone(), open: Vec::new() }
    }

    /// The union of two cells, if that is a cell.
    pub fn joined(&self, other: &Cell) -> Option<Cell> {
        let parts = [self.clone(), other.clone()];
        let hull = Cell::hull([&self.corners[..], &other.corners].concat())?;
        let mut open = [&self.open[..], &other.open].concat();
        open.retain(|side| hull.corners.iter().all(|corner| side.excess(corner.at) <= 0.0));
        let union = [hull.within(&open)?];
        let is_exact =
            difference(union.to_vec(), &parts).is_empty() && difference(parts.into(), &union).is_empty();
        union.into_iter().find(|_| is_exact)
    }

    /// The part inside every side.
    pub fn within(&self, sides: &[HalfPlane]) -> Option<Cell> {
        if sides.iter().any(|side| !self.corners.iter().any(|corner| side.holds(corner.at))) {
            return None;
        }
        let mut cell = self.clone();
        for side in sides {
            if !cell.corners.iter().all(|corner| side.holds(corner.at)) {
                cell.open.extend(side.strict.then_some(*side));
                cell = Cell::tidied(clip(&cell.corners, &|corner| side.excess(corner.at)), cell.open)?;
            }
        }
        Some(cell)
    }

    /// Half-planes whose intersection is the cell.
    pub fn sides(&self) -> Vec<HalfPlane> {
        let mut sides = self.open.clone();
        match &self.corners[..] {
            [only] => {
                sides.extend((0..2).flat_map(|axis| HalfPlane::slab(axis, [only.at[axis]; 2], [false; 2])))
            }
            [a, b] => sides.extend([
                HalfPlane::behind(a.at, sub(a.at, b.at)),
                HalfPlane::behind(b.at, sub(b.at, a.at)),
                HalfPlane::left_of(a.at, b.at),
                HalfPlane::left_of(b.at, a.at),
            ]),
            _ => sides.extend(self.edges().map(|[a, b]| HalfPlane::left_of(a.at, b.at))),
        }
        sides
    }

    /// None for a point, one for a segment.
    pub fn edges(&self) -> impl Iterator<Item = [&Corner; 2]> {
        let count = self.corners.len();
        let edges = if count < 3 { count - 1 } else { count };
        (0..edges).map(move |index| [&self.corners[index], &self.corners[(index + 1) % count]])
    }

    pub fn range(&self, axis: usize) -> Xy {
        crate::vector::range(self.corners.iter().map(|corner| corner.at[axis]))
    }

    pub fn contains(&self, at: Xy) -> bool {
        let near = |axis: usize| {
            let [lower, upper] = self.range(axis);
            lower - 2.0 * SAME_PLACE <= at[axis] && at[axis] <= upper + 2.0 * SAME_PLACE
        };
        near(0) && near(1) && self.sides().iter().all(|side| side.holds(at))
    }

    /// The lowest place at each first coordinate, as segments from left to right or as one point.
    pub fn floor(&self) -> Vec<Cell> {
        let closed = |corners: Vec<Corner>| Cell { corners, open: Vec::new() };
        let mut edges: Vec<[&Corner; 2]> = self.edges().collect();
        if let [[a, b]] = edges[..] {
            edges.push([b, a]);
        }
        edges.retain(|[a, b]| b.at[0] - a.at[0] > SAME_PLACE);
        if edges.is_empty() {
            let lowest = self.corners.iter().min_by(|a, b| a.at[1].total_cmp(&b.at[1]));
            return vec![closed(lowest.into_iter().cloned().collect())];
        }
        edges.into_iter().map(|[a, b]| closed(vec![a.clone(), b.clone()])).collect()
    }

    /// The leftmost and the rightmost corner.
    pub fn ends(&self) -> [&Corner; 2] {
        let first = &self.corners[0];
        self.corners.iter().fold([first, first], |[left, right], corner| {
            [
                if corner.at[0] < left.at[0] { corner } else { left },
                if corner.at[0] > right.at[0] { corner } else { right },
            ]
        })
    }
}

/// The gradient of the affine function with these values at the corners. Along a segment, it keeps to one axis.
pub fn gradient(corners: &[Corner], values: &[f64]) -> Xy {
    let way = |index: usize| sub(corners[index].at, corners[0].at);
    let farthest = |size: &dyn Fn(Xy) -> f64| {
        (0..corners.len()).max_by(|&a, &b| size(way(a)).total_cmp(&size(way(b)))).unwrap_or(0)
    };
    let first = farthest(&|way| dot(way, way));
    let second = farthest(&|other| cross(way(first), other).abs());
    let ([a, b], [rise_a, rise_b]) =
        ([first, second].map(way), [first, second].map(|index| values[index] - values[0]));
    match corners.len() {
        1 => [0.0; 2],
        2 if a[0].abs() >= a[1].abs() => [rise_a / a[0], 0.0],
        2 => [0.0, rise_a / a[1]],
        _ => [rise_a * b[1] - rise_b * a[1], rise_b * a[0] - rise_a * b[0]].map(|part| part / cross(a, b)),
    }
}

/// What lies outside the intersection of the sides.
pub fn without(cells: Vec<Cell>, sides: &[HalfPlane]) -> Vec<Cell> {
    let mut outside = Vec::with_capacity(cells.len());
    for cell in cells {
        if cell.within(sides).is_none() {
            outside.push(cell);
            continue;
        }
        let mut rest = Some(cell);
        for side in sides {
            let Some(cell) = rest else { break };
            outside.extend(cell.within(&[side.complement()]));
            rest = cell.within(&[*side]);
        }
    }
    outside
}

/// What lies in the first set and not in the second.
pub fn difference(cells: Vec<Cell>, holes: &[Cell]) -> Vec<Cell> {
    holes.iter().fold(cells, |cells, hole| without(cells, &hole.sides()))
}

/// What lies inside every side.
pub fn within(cells: &[Cell], sides: &[HalfPlane]) -> Vec<Cell> {
    cells.iter().filter_map(|cell| cell.within(sides)).collect()
}

/// What lies in both sets, with the points of the first.
pub fn intersection(cells: &[Cell], others: &[Cell]) -> Vec<Cell> {
    others.iter().flat_map(|other| within(cells, &other.sides())).collect()
}

pub fn sorted(mut cells: Vec<Cell>, key: &dyn Fn(&Cell) -> f64) -> Vec<Cell> {
    tiny_sort::stable::sort_by(&mut cells, |a, b| key(a).total_cmp(&key(b)));
    cells
}

pub fn contains(cells: &[Cell], at: Xy) -> bool {
    cells.iter().any(|cell| cell.contains(at))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Small whole coordinates make points, segments, shared edges and shared corners common.
    fn random_cell(random: &mut fastrand::Rng) -> Cell {
        let count = random.usize(1..5);
        let corners = (0..count).map(|_| Corner::bare([random.i8(0..4).into(), random.i8(0..4).into()]));
        Cell::hull(corners.collect()).unwrap()
    }

    #[test]
    fn differences_are_exact_on_boundaries() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let [a, b, c] = [(); 3].map(|()| random_cell(&mut random));
            let hole = difference(vec![b.clone()], std::slice::from_ref(&c));
            let rest = difference(vec![a.clone()], &hole);
            for index in 0..19 * 19 {
                let at = [f64::from(index % 19) / 6.0, f64::from(index / 19) / 6.0];
                let expected = a.contains(at) && (!b.contains(at) || c.contains(at));
                assert_eq!(contains(&rest, at), expected, "{at:?} in {a:?} less ({b:?} less {c:?})");
            }
        }
    }
}
