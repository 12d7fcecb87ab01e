//! Affine functions and inequalities, in exact numbers.

use std::collections::BTreeMap;
use std::fmt;

use dashu_int::ops::{Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

/// `constant + Σ coefficient · variable`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Affine {
    /// By variable. No coefficient is zero.
    pub terms: BTreeMap<usize, RBig>,
    pub constant: RBig,
}

impl Affine {
    pub fn new(terms: impl IntoIterator<Item = (usize, RBig)>, constant: RBig) -> Affine {
        let mut affine = Affine::constant(constant);
        terms.into_iter().for_each(|(variable, coefficient)| affine.add_term(variable, coefficient));
        affine
    }

    pub fn constant(constant: RBig) -> Affine {
        Affine { terms: BTreeMap::new(), constant }
    }

    pub fn variable(variable: usize) -> Affine {
        Affine::new([(variable, RBig::ONE)], RBig::ZERO)
    }

    fn add_term(&mut self, variable: usize, coefficient: RBig) {
        let sum = self.terms.entry(variable).or_default();
        *sum += coefficient;
        if sum.is_zero() {
            self.terms.remove(&variable);
        }
    }

    /// `self + factor · other`.
    pub fn plus(mut self, factor: &RBig, other: &Affine) -> Affine {
        other.terms.iter().for_each(|(&variable, coefficient)| self.add_term(variable, factor * coefficient));
        self.constant += factor * &other.constant;
        self
    }

    pub fn minus(self, other: &Affine) -> Affine {
        self.plus(&RBig::NEG_ONE, other)
    }

    pub fn negated(&self) -> Affine {
        Affine::default().minus(self)
    }

    /// The value at a point.
    pub fn at(&self, point: &[RBig]) -> RBig {
        &self.constant + self.along(point)
    }

    /// The change along a direction.
    pub fn along(&self, direction: &[RBig]) -> RBig {
        self.terms.iter().fold(RBig::ZERO, |sum, (&variable, factor)| sum + factor * &direction[variable])
    }

    /// The function that results when each variable is replaced by its function in `map`.
    pub fn after(&self, map: &[Affine]) -> Affine {
        let start = Affine::constant(self.constant.clone());
        self.terms.iter().fold(start, |sum, (&variable, factor)| sum.plus(factor, &map[variable]))
    }

    /// Whether its value is whole wherever the variables marked in `integer` are.
    pub fn is_integer(&self, integer: &[bool]) -> bool {
        self.constant.is_int()
            && self.terms.iter().all(|(&variable, factor)| integer[variable] && factor.is_int())
    }
}

/// As in a proof: the constant, and then `variable:coefficient` for each term.
impl fmt::Display for Affine {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", self.constant)?;
        self.terms.iter().try_for_each(|(variable, coefficient)| write!(out, " {variable}:{coefficient}"))
    }
}

/// `terms ≤ side`, or `terms < side` if strict, in a normal form: the coefficients are whole numbers with
/// no common divisor. If all its variables are integers, so is the left side, and the side is rounded:
/// `2x < 5` and `x < 3` both become `x ≤ 2`.
#[derive(Clone, Debug, PartialEq)]
pub struct Inequality {
    /// Sorted by variable. No coefficient is zero.
    pub terms: Vec<(usize, IBig)>,
    pub side: RBig,
    pub strict: bool,
}

impl Inequality {
    /// `excess ≤ 0`, or `excess < 0` if strict. `integer` marks the integer variables.
    pub fn new(excess: &Affine, strict: bool, integer: &[bool]) -> Inequality {
        let (whole, scale) = whole_multiple(excess.terms.values());
        let terms = excess.terms.keys().copied().zip(whole).collect();
        Inequality { terms, side: -&excess.constant * scale, strict }.rounded(integer)
    }

    /// The inequality that holds exactly where this one does not.
    pub fn negated(&self, integer: &[bool]) -> Inequality {
        let terms = self.terms.iter().map(|(variable, coefficient)| (*variable, -coefficient)).collect();
        Inequality { terms, side: -&self.side, strict: !self.strict }.rounded(integer)
    }

    fn rounded(self, integer: &[bool]) -> Inequality {
        if !self.terms.iter().all(|term| integer[term.0]) {
            return self;
        }
        let side = if self.strict { self.side.ceil() - IBig::ONE } else { self.side.floor() };
        Inequality { terms: self.terms, side: side.into(), strict: false }
    }

    /// The left side less the right.
    pub fn excess(&self) -> Affine {
        let terms = self.terms.iter().map(|(variable, coefficient)| (*variable, coefficient.clone().into()));
        Affine { terms: terms.collect(), constant: -&self.side }
    }

    pub fn holds_at(&self, point: &[RBig]) -> bool {
        let left =
            self.terms.iter().fold(RBig::ZERO, |sum, (variable, factor)| sum + factor * &point[*variable]);
        if self.strict { left < self.side } else { left <= self.side }
    }
}

/// The least positive multiple of some numbers in which all are whole, and the factor that gives it.
pub fn whole_multiple<'a>(numbers: impl Iterator<Item = &'a RBig> + Clone) -> (Vec<IBig>, RBig) {
    let (mut multiple, mut divisor) = (UBig::ONE, UBig::ZERO);
    for number in numbers.clone().filter(|number| !number.is_zero()) {
        multiple = &multiple / (&multiple).gcd(number.denominator()) * number.denominator();
        divisor = divisor.gcd(number.numerator().unsigned_abs());
    }
    let factor = RBig::from_parts(multiple.into(), divisor.max(UBig::ONE));
    (numbers.map(|number| (number * &factor).into_parts().0).collect(), factor)
}
