//! Finds the whole combinations of integer variables along which a polyhedron is thin (Lenstra, 1983).
//!
//! Branching on single variables can go on for ever in a thin, slanted polyhedron. The polyhedron is compared
//! to an ellipsoid, in which each row counts by how far its slack can vary, and the integer lattice is reduced
//! in that norm. Directions in which the polyhedron has no end come last (Bromberger, 2018).

use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest, DivEuclid};
use dashu_ratio::RBig;
use inducible_proof::parts::Affine;

use super::branching::Combination;
use super::simplex::Lp;
use super::vertex::{Row, dot, weight};
use crate::budget::{Budget, Stop};

/// An equality counts as this many bits thinner than any other row, and an endless direction as much wider.
const EXTREME_BITS: isize = 48;

/// A basis of the whole combinations, the thinnest first.
pub fn thin_directions(
    rows: &[Rc<Row>],
    integer: &[bool],
    budget: &Budget,
) -> Result<Vec<Combination>, Stop> {
    // Real variables go first. Orthogonalising against them projects them out.
    let (mut order, integers): (Vec<usize>, Vec<usize>) =
        (0..integer.len()).partition(|&variable| !integer[variable]);
    let reals = order.len();
    order.extend(&integers);
    let gram = ellipsoid(rows, integer.len(), budget)?;
    let mut lattice = Lattice::new(&|i, j| &gram[order[i]][order[j]], order.len(), budget)?;
    lattice.reduce(reals, budget)?;
    let combination = |coordinate: Vec<IBig>| {
        let terms = order.iter().copied().zip(coordinate).skip(reals);
        terms.filter(|term| !term.1.is_zero()).collect()
    };
    Ok(lattice.coordinates.into_iter().skip(reals).rev().map(combination).collect())
}

/// The matrix of a quadratic form whose unit ball has about the shape of the polyhedron.
fn ellipsoid(rows: &[Rc<Row>], variables: usize, budget: &Budget) -> Result<Vec<Vec<IBig>>, Stop> {
    let mut widths = Vec::new();
    for row in rows.iter().filter(|row| !row.terms.is_empty()) {
        widths.extend(width(row, rows, variables, budget)?.map(|width| (row, width)));
    }
    let bits = |width: &RBig| width.numerator().bit_len() as isize - width.denominator().bit_len() as isize;
    let (mut thinnest, mut widest) = (0, 0);
    for (_, width) in widths.iter().filter(|pair| !pair.1.is_zero()) {
        (thinnest, widest) = (thinnest.min(bits(width)), widest.max(bits(width)));
    }

    let mut gram: Vec<Vec<IBig>> = (0..variables).map(|variable| unit(variable, variables)).collect();
    for (row, width) in widths {
        let bits = if width.is_zero() { thinnest - EXTREME_BITS } else { bits(&width) };
        let shift = 2 * (widest + EXTREME_BITS - bits) as usize;
        for (i, a) in &row.terms {
            row.terms.iter().for_each(|(j, b)| gram[*i][*j] += (a * b) << shift);
        }
    }
    Ok(gram)
}

/// The most slack that a row can have, if there is a most.
fn width(row: &Row, rows: &[Rc<Row>], variables: usize, budget: &Budget) -> Result<Option<RBig>, Stop> {
    let objective =
        Affine::new(row.terms.iter().map(|(variable, a)| (*variable, a.clone().into())), RBig::ZERO);
    let mut lp = Lp::new(rows.to_vec(), &objective, &vec![false; variables]);
    let is_bounded = lp.solve(None, budget)?.is_none() && lp.value().number.is_some();
    let least = || RBig::from_parts_signed(dot(&row.terms, &lp.vertex.plain), lp.vertex.denominator.clone());
    Ok(is_bounded.then(|| &row.side - least()))
}

fn unit(index: usize, length: usize) -> Vec<IBig> {
    (0..length).map(|other| IBig::from(other == index)).collect()
}

/// A lattice basis by its Gram–Schmidt data, for the LLL algorithm in whole numbers (de Weger, 1987).
struct Lattice {
    /// The Gram determinant of the first `i` vectors.
    volumes: Vec<IBig>,
    /// For `j < i`, the Gram–Schmidt coefficient of vector `i` on vector `j`, times `volumes[j + 1]`.
    shares: Vec<Vec<IBig>>,
    /// For each vector, its coordinate in a point, as a combination of the variables.
    coordinates: Vec<Vec<IBig>>,
}

impl Lattice {
    fn new<'a>(
        gram: &dyn Fn(usize, usize) -> &'a IBig,
        size: usize,
        budget: &Budget,
    ) -> Result<Lattice, Stop> {
        let (mut volumes, mut shares) = (vec![IBig::ONE], Vec::<Vec<IBig>>::new());
        for i in 0..size {
            let mut own: Vec<IBig> = Vec::new();
            for j in 0..=i {
                budget.spend(3 * j * weight(&volumes[j]))?;
                let other = shares.get(j).unwrap_or(&own);
                let eliminate =
                    |rest: IBig, k: usize| (rest * &volumes[k + 1] - &own[k] * &other[k]) / &volumes[k];
                own.push((0..j).fold(gram(i, j).clone(), eliminate));
            }
            volumes.extend(own.pop());
            shares.push(own);
        }
        Ok(Lattice { volumes, shares, coordinates: (0..size).map(|index| unit(index, size)).collect() })
    }

    /// Reduces the vectors from `first` on among themselves.
    fn reduce(&mut self, first: usize, budget: &Budget) -> Result<(), Stop> {
        let mut k = first + 1;
        while k < self.shares.len() {
            budget.spend(4 * self.shares.len() * weight(&self.volumes[k]))?;
            self.shorten(k, k - 1);
            let swapped = &self.volumes[k + 1] * &self.volumes[k - 1] + self.shares[k][k - 1].sqr();
            // Lovász's condition, with the factor 3/4.
            if &swapped * 4 < IBig::from(self.volumes[k].sqr()) * 3 {
                self.swap(k, swapped / &self.volumes[k]);
                k = (k - 1).max(first + 1);
            } else {
                (first..k - 1).rev().for_each(|earlier| self.shorten(k, earlier));
                k += 1;
            }
        }
        Ok(())
    }

    /// Takes the nearest whole multiple of an earlier vector from vector `k`.
    fn shorten(&mut self, k: usize, earlier: usize) {
        let (twice, volume) = (&self.shares[k][earlier] * IBig::from(2), &self.volumes[earlier + 1]);
        if twice.clone().abs() <= *volume {
            return;
        }
        let multiple = (twice + volume).div_euclid(volume * IBig::from(2));
        let (before, from_k) = self.shares.split_at_mut(k);
        let taken = before[earlier].iter().chain([volume]);
        from_k[0].iter_mut().zip(taken).for_each(|(share, taken)| *share -= &multiple * taken);
        let (before, from_k) = self.coordinates.split_at_mut(k);
        before[earlier].iter_mut().zip(&from_k[0]).for_each(|(entry, other)| *entry += &multiple * other);
    }

    /// Swaps vector `k` with the one before it, which gives the first `k` vectors this volume.
    fn swap(&mut self, k: usize, volume: IBig) {
        self.coordinates.swap(k - 1, k);
        let share = self.shares[k].pop().unwrap_or_default();
        self.shares.swap(k - 1, k);
        for later in &mut self.shares[k + 1..] {
            let old = later[k].clone();
            later[k] = (&self.volumes[k + 1] * &later[k - 1] - &share * &old) / &self.volumes[k];
            later[k - 1] = (&volume * old + &share * &later[k]) / &self.volumes[k + 1];
        }
        self.shares[k].push(share);
        self.volumes[k] = volume;
    }
}
