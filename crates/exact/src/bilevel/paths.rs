//! From a node's best vertex to the point, segment or ray that the follower is asked about.

use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::Abs;
use dashu_ratio::RBig;
use inducible_proof::parts::{Affine, Extent, Path, whole_multiple};

use crate::milp::{Lp, Row, Vertex};

/// A point with `δ` in it as a segment, or as a point if its value is reached. It goes a round distance
/// from the open edges, so that a solver in floating point finds the same replies there.
pub fn clear_of_open_edges(cost: &Affine, point: &Vertex, rows: &[Rc<Row>], is_approached: bool) -> Path {
    let (start, direction) = (point.fractions(&point.plain), point.fractions(&point.small));
    let Some(speed) = direction.iter().map(|step| step.clone().abs()).max().filter(|speed| !speed.is_zero())
    else {
        return Path::point(start);
    };
    let room = point.room(rows).map(|room| room * &speed / RBig::from(2));
    let near_enough = is_approached.then(|| {
        // Results promise a value within a thousandth.
        (cost.at(&start).abs() + RBig::ONE) / RBig::from(1100) / cost.along(&direction) * &speed
    });
    let moved = start.iter().zip(&direction).filter(|pair| !pair.1.is_zero());
    let size = moved.map(|pair| pair.0.clone().abs()).fold(RBig::ONE, RBig::max);
    let usual = size / RBig::from(if is_approached { 100 } else { 10 });
    let length = first_digit(room.into_iter().chain(near_enough).fold(usual, RBig::min)) / speed;
    let direction: Vec<RBig> = direction.iter().map(|step| step * &length).collect();
    let segment = Path { extent: Extent::Segment, start, direction };
    if is_approached { segment } else { Path::point(segment.at(&RBig::ONE)) }
}

/// From the integer point of a node, in whole steps along the ray of an unbounded LP.
pub fn ray(node: &Lp, unbounded: &Vertex) -> Path {
    let start = node.vertex.finite(&node.rows).concrete(&node.rows);
    let steps: Vec<IBig> = whole_multiple(unbounded.fractions(&unbounded.large).iter()).0;
    Path { extent: Extent::Ray, start, direction: steps.into_iter().map(RBig::from).collect() }
}

/// A positive number, rounded down to one significant digit.
fn first_digit(number: RBig) -> RBig {
    let (ten, mut unit) = (RBig::from(10), RBig::ONE);
    while &unit * &ten <= number {
        unit *= &ten;
    }
    while unit > number {
        unit /= &ten;
    }
    (number / &unit).floor() * unit
}
