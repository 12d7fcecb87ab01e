//! Rows and points in whole numbers, with two symbols: `M` is larger than any number, and `δ` is positive
//! and smaller than any. A strict row `a·x < b` is `a·x ≤ b − δ`.

use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, Gcd};
use dashu_ratio::RBig;
use inducible_proof::parts::Inequality;

/// An inequality, multiplied by `scale` so that its side is whole too.
pub struct Row {
    pub terms: Vec<(usize, IBig)>,
    pub side: IBig,
    pub strict: bool,
    pub scale: IBig,
    /// The length of its normal, roughly.
    pub norm: f64,
}

impl Row {
    pub fn new(inequality: &Inequality) -> Rc<Row> {
        let scale = IBig::from(inequality.side.denominator().clone());
        let terms: Vec<_> =
            inequality.terms.iter().map(|(variable, factor)| (*variable, factor * &scale)).collect();
        let norm = terms.iter().map(|term| rough(&term.1).abs()).sum();
        Rc::new(Row {
            terms,
            side: inequality.side.numerator().clone(),
            strict: inequality.strict,
            scale,
            norm,
        })
    }
}

/// The point `(M · large + plain + δ · small) / denominator`. A part that is zero may be empty.
#[derive(Clone)]
pub struct Vertex {
    pub large: Vec<IBig>,
    pub plain: Vec<IBig>,
    pub small: Vec<IBig>,
    pub denominator: IBig,
}

impl Vertex {
    /// The three parts of `a·x − b`, times the denominator. Compare them in this order.
    pub fn excess(&self, row: &Row) -> [IBig; 3] {
        let strictness = if row.strict { self.denominator.clone() } else { IBig::ZERO };
        let plain = dot(&row.terms, &self.plain) - &row.side * &self.denominator;
        [dot(&row.terms, &self.large), plain, dot(&row.terms, &self.small) + strictness]
    }

    /// Whether the row holds for a large enough `M` and a small enough `δ`.
    pub fn satisfies(&self, row: &Row) -> bool {
        let [large, plain, small] = self.excess(row);
        // The row need not keep the same δ from its edge as the LP's own strict rows do.
        let small = if row.strict { small - &self.denominator + IBig::ONE } else { small };
        [large, plain, small] <= [IBig::ZERO; 3]
    }

    pub fn is_finite(&self) -> bool {
        self.large.iter().all(IBig::is_zero)
    }

    /// The point for the least whole `M ≥ 0` at which it satisfies rows that it satisfies in the end.
    pub fn finite(&self, rows: &[Rc<Row>]) -> Vertex {
        if self.is_finite() {
            return self.clone();
        }
        let needed = |row: &Rc<Row>| {
            let [large, plain, small] = self.excess(row);
            let least = (large < IBig::ZERO).then(|| RBig::from_parts_signed(plain, -large))?;
            Some(if small > IBig::ZERO { least.floor() + IBig::ONE } else { least.ceil() })
        };
        let size = rows.iter().filter_map(needed).fold(IBig::ZERO, IBig::max);
        let plain = self.plain.iter().zip(&self.large).map(|(plain, large)| plain + &size * large).collect();
        Vertex { large: Vec::new(), plain, ..self.clone() }
    }

    /// The value of `δ` at which a finite point first meets a row that it is now inside of.
    pub fn room(&self, rows: &[Rc<Row>]) -> Option<RBig> {
        let room = |row: &Rc<Row>| {
            let rate = dot(&row.terms, &self.small);
            let slack = || &row.side * &self.denominator - dot(&row.terms, &self.plain);
            (rate > IBig::ZERO).then(|| RBig::from_parts_signed(slack(), rate.clone()))
        };
        rows.iter().filter_map(room).min()
    }

    /// One of its parts, as fractions.
    pub fn fractions(&self, part: &[IBig]) -> Vec<RBig> {
        let fraction = |index| {
            RBig::from_parts_signed(part.get(index).cloned().unwrap_or_default(), self.denominator.clone())
        };
        (0..self.plain.len()).map(fraction).collect()
    }

    /// A finite point with a number for `δ`, well inside the rows.
    pub fn concrete(&self, rows: &[Rc<Row>]) -> Vec<RBig> {
        let delta = self.room(rows).map_or(RBig::ONE, |room| room / RBig::from(2));
        let steps = self.fractions(&self.small);
        self.fractions(&self.plain)
            .into_iter()
            .zip(steps)
            .map(|(start, step)| start + &delta * step)
            .collect()
    }

    /// If a whole combination of a finite point is not whole: the whole number below it, and how far it is
    /// from the nearest one.
    pub fn fractional(&self, terms: &[(usize, IBig)]) -> Option<(IBig, f64)> {
        use dashu_int::ops::DivRemEuclid;
        let (floor, rest) = dot(terms, &self.plain).div_rem_euclid(&self.denominator);
        if rest.is_zero() {
            let drift = dot(terms, &self.small);
            return (!drift.is_zero())
                .then(|| (if drift < IBig::ZERO { floor - IBig::ONE } else { floor }, 0.0));
        }
        let share = rough(&(IBig::from(rest << 20) / &self.denominator)) / f64::from(1 << 20);
        Some((floor, share.min(1.0 - share)))
    }
}

/// A sparse vector times a dense one, which is zero if it is empty.
pub fn dot(terms: &[(usize, IBig)], vector: &[IBig]) -> IBig {
    let mut sum = IBig::ZERO;
    if !vector.is_empty() {
        for (index, factor) in terms.iter().filter(|term| !vector[term.0].is_zero()) {
            sum += factor * &vector[*index];
        }
    }
    sum
}

/// Divides numbers by their greatest common divisor.
pub fn reduce(parts: &mut [&mut [IBig]]) {
    let mut divisor = IBig::ZERO;
    for number in parts.iter().flat_map(|part| part.iter()).filter(|number| !number.is_zero()) {
        if divisor.is_zero() || !(number % &divisor).is_zero() {
            divisor = number.gcd(&divisor).into();
        }
        if divisor.is_one() {
            return;
        }
    }
    let numbers = parts.iter_mut().flat_map(|part| part.iter_mut());
    numbers.filter(|number| !number.is_zero()).for_each(|number| *number /= &divisor);
}

/// For choices that need not be exact.
pub fn rough(number: &IBig) -> f64 {
    number.to_f64().value()
}

/// What an operation on a number of this size costs, beside one on a small number.
pub fn weight(number: &IBig) -> usize {
    let words = number.bit_len() / 64;
    if words == 0 { 1 } else { 3 + words + words * words / 16 }
}
