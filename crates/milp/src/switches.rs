//! Implied-bound cuts. Where one binary variable switches off a whole sum, as in `x₁ + … + xₙ ≤ n·y`, it also
//! switches off each term, and any capacity that the terms share. `xₖ ≤ y` and `Σ aₖxₖ ≤ b·y` tell the LP far
//! more.

use crate::domain::{Constraint, Domain};
use crate::linear::{Terms, merged};
use crate::matrix::Matrix;

/// A cut is worth its row if it leaves less than this share of what the LP allows without it.
const WORTHWHILE: f64 = 0.75;
/// The search for shared capacities is quadratic, so it ends after this many terms.
const MOST_SHARED: usize = 10_000_000;

/// One side of a row, as `Σ pushes ≤ room`.
struct Packing {
    pushes: Vec<Push>,
    room: f64,
}

/// `rate · (variable − rest)`, which is never negative and at most `most`.
#[derive(Clone, Copy)]
struct Push {
    variable: usize,
    rate: f64,
    rest: f64,
    most: f64,
}

impl Packing {
    fn sides(matrix: &Matrix, root: &Domain, form: usize) -> impl Iterator<Item = Packing> {
        let sides = [(1.0, root.hard.upper[form]), (-1.0, -root.hard.lower[form])];
        sides.into_iter().filter(|side| side.1.is_finite()).map(move |(sign, side)| {
            let push = |&(variable, value): &(usize, f64)| {
                let (lower, upper) = (root.implied.lower[variable], root.implied.upper[variable]);
                let rate = sign * value;
                let rest = if rate > 0.0 { lower } else { upper };
                Push { variable, rate, rest, most: rate.abs() * (upper - lower) }
            };
            let pushes: Vec<Push> = matrix.form(form).iter().map(push).collect();
            Packing { room: side - pushes.iter().map(|push| push.rate * push.rest).sum::<f64>(), pushes }
        })
    }

    /// The one binary variable that takes all the room when it leaves its rest.
    fn switch(&self, matrix: &Matrix) -> Option<Push> {
        let takes_all_room = |push: &&Push| {
            !matrix.has_reals(push.variable) && push.most == push.rate.abs() && push.most == self.room
        };
        let mut switches = self.pushes.iter().filter(takes_all_room);
        switches.next().copied().filter(|_| switches.next().is_none())
    }
}

/// `Σ pushes ≤ room` while the switch is at rest, and `≤ 0` once it is not.
fn switched(pushes: &[Push], room: f64, switch: Push) -> Constraint {
    let switch = Push { rate: room * switch.rate.signum(), ..switch };
    let all = || pushes.iter().chain([&switch]);
    let terms: Terms = merged(all().map(|push| (push.variable, push.rate)).collect());
    let upper = room + all().map(|push| push.rate * push.rest).sum::<f64>();
    Constraint { terms: terms.into(), upper, margin: 0.0 }
}

pub fn implied_bounds(matrix: &Matrix, root: &Domain) -> Vec<Constraint> {
    let sides = matrix.forms().flat_map(|form| Packing::sides(matrix, root, form));
    let packings: Vec<Packing> = sides.filter(|packing| packing.room.is_finite()).collect();
    // The packings in which each variable pushes down, and up.
    let mut pushed = vec![[Vec::new(), Vec::new()]; matrix.variables()];
    for (index, packing) in packings.iter().enumerate() {
        for push in packing.pushes.iter().filter(|push| push.most > 0.0) {
            pushed[push.variable][usize::from(push.rate > 0.0)].push((index, *push));
        }
    }

    let (mut cuts, mut searched) = (Vec::new(), 0);
    for (own, packing) in packings.iter().enumerate() {
        let Some(switch) = packing.switch(matrix) else { continue };
        let held =
            || packing.pushes.iter().filter(|push| push.variable != switch.variable && push.most > 0.0);
        for push in held().filter(|push| push.most < WORTHWHILE * packing.room) {
            let unit = Push { rate: push.rate.signum(), ..*push };
            cuts.push(switched(&[unit], push.most / push.rate.abs(), switch));
        }
        if held().nth(1).is_none() || searched > MOST_SHARED {
            continue;
        }
        let mut shares = vec![Vec::new(); packings.len()];
        for &(other, push) in held().flat_map(|push| &pushed[push.variable][usize::from(push.rate > 0.0)]) {
            shares[other].push(push);
        }
        searched += shares.iter().map(|pushes| 1 + pushes.len()).sum::<usize>();
        for (other, pushes) in shares.iter().enumerate().filter(|share| share.1.len() > 1) {
            let room = packings[other].room;
            if other != own && room > 0.0 && room < pushes.iter().map(|push| push.most).sum() {
                cuts.push(switched(pushes, room, switch));
            }
        }
    }
    cuts
}
