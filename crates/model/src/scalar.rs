//! Constant arithmetic that leaves no dust.

use std::ops::{Add, Div, Mul, Neg};
use std::sync::Arc;

use dashu_int::{IBig, UBig, ops::BitTest};
use dashu_ratio::RBig;

use crate::format::fraction;
use crate::limits::DIGITS;

/// What a numerator or a denominator of [`DIGITS`] digits takes.
const BITS: usize = DIGITS * 10 / 3;

/// Up to this size, every whole number is a double.
const EXACT_DOUBLE: u64 = 1 << 53;

/// A number that stays an exact fraction, so that it is rounded once, at the end.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Scalar {
    /// Nearly all numbers are, and these need no memory of their own.
    Whole(i64),
    /// Any other exact number.
    Ratio(Arc<RBig>),
    /// Infinity, or what has outgrown [`DIGITS`]. NaN if that is too small for a double.
    Rounded(f64),
}

use Scalar::{Ratio, Rounded, Whole};

impl Scalar {
    pub const ZERO: Scalar = Whole(0);
    pub const ONE: Scalar = Whole(1);
    pub const INFINITY: Scalar = Rounded(f64::INFINITY);
    pub const NEG_INFINITY: Scalar = Rounded(f64::NEG_INFINITY);

    /// Reads a decimal with no sign, such as `12`, `.5` or `1.5e-3`.
    pub fn from_literal(literal: &str) -> Scalar {
        if let Ok(whole) = literal.parse() {
            return Whole(whole);
        }
        let (mantissa, exponent) = literal.split_once(['e', 'E']).unwrap_or((literal, "0"));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let (whole, decimals) = (whole.trim_start_matches('0'), decimals.trim_end_matches('0'));
        if whole.is_empty() && decimals.is_empty() {
            return Scalar::ZERO;
        }
        let exponent = exponent.replace('−', "-").parse::<i32>().map_or(i64::MAX, i64::from);
        let exponent = exponent - decimals.len() as i64;
        if whole.len() + decimals.len() > DIGITS || exponent.unsigned_abs() > DIGITS as u64 {
            return nonzero(literal.replace('−', "-").parse().unwrap_or(f64::NAN));
        }
        let digits = whole.bytes().chain(decimals.bytes());
        if whole.len() + decimals.len() <= 18 && (-18..0).contains(&exponent) {
            let digits = digits.fold(0_u64, |sum, digit| sum * 10 + u64::from(digit - b'0'));
            return RBig::from_parts(digits.into(), 10_u64.pow(-exponent as u32).into()).into();
        }
        let digits = digits.fold(UBig::ZERO, |sum, digit| sum * 10_u8 + (digit - b'0'));
        let power = UBig::from(10_u8).pow(exponent.unsigned_abs() as usize);
        if exponent < 0 { RBig::from_parts(digits.into(), power) } else { (digits * power).into() }.into()
    }

    /// The simple fraction or the shortest decimal that this double stands for.
    pub fn from_value(value: f64) -> Scalar {
        if value.fract() == 0.0 && value.abs() < 1e15 {
            return Whole(value as i64);
        }
        if !value.is_finite() {
            return Rounded(value);
        }
        if let Some((numerator, denominator)) = fraction(value, 0.0) {
            return &Whole(numerator) / &Whole(denominator);
        }
        let size = Scalar::from_literal(&format!("{:e}", value.abs()));
        if value < 0.0 { -&size } else { size }
    }

    /// The nearest double, and never minus zero.
    pub fn value(&self) -> f64 {
        match (self, self.small_parts()) {
            (_, Some((numerator, denominator))) => numerator as f64 / denominator as f64,
            (Whole(whole), _) => *whole as f64,
            (Ratio(ratio), _) => ratio.to_f64().value() + 0.0,
            (Rounded(value), _) => value + 0.0,
        }
    }

    /// `None` if it is not finite.
    pub fn exact(&self) -> Option<RBig> {
        match self {
            Whole(whole) => Some((*whole).into()),
            Ratio(ratio) => Some((**ratio).clone()),
            Rounded(value) if value.is_finite() => Scalar::from_value(*value).exact(),
            Rounded(_) => None,
        }
    }

    /// Whether [`Scalar::from_value`] gets this very number back from its double.
    pub fn survives_rounding(&self) -> bool {
        let value = self.value();
        match (self, self.small_parts()) {
            (Rounded(_), _) | (Whole(_), Some(_)) => true,
            (_, Some(parts)) if is_short_decimal(parts) => {
                fraction(value, 0.0).is_none_or(|found| found == parts)
            }
            _ => Scalar::from_value(value) == *self,
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Whole(0) | Rounded(0.0))
    }

    /// How much slower than a whole number it is to calculate with.
    pub fn weight(&self) -> usize {
        match self {
            Ratio(ratio) => 2 + bits(ratio) / 8,
            _ => 0,
        }
    }

    /// The numerator and the denominator, if both are doubles.
    fn small_parts(&self) -> Option<(i64, i64)> {
        let parts: (i64, i64) = match self {
            Whole(whole) => (*whole, 1),
            Ratio(ratio) => (ratio.numerator().try_into().ok()?, ratio.denominator().try_into().ok()?),
            Rounded(_) => return None,
        };
        (parts.0.unsigned_abs().max(parts.1.unsigned_abs()) < EXACT_DOUBLE).then_some(parts)
    }

    fn combine(&self, other: &Scalar, exact: fn(RBig, RBig) -> RBig) -> Option<Scalar> {
        if matches!(self, Rounded(_)) || matches!(other, Rounded(_)) {
            return None;
        }
        Some(exact(self.exact()?, other.exact()?).into())
    }
}

/// A double keeps any decimal of up to 15 digits.
fn is_short_decimal((numerator, denominator): (i64, i64)) -> bool {
    let power = (0..19).map(|exponent| 10_i64.pow(exponent)).find(|power| power % denominator == 0);
    let digits = power.and_then(|power| numerator.abs().checked_mul(power / denominator));
    digits.is_some_and(|digits| digits < 10_i64.pow(15))
}

fn bits(ratio: &RBig) -> usize {
    IBig::bit_len(ratio.numerator()).max(ratio.denominator().bit_len())
}

/// A rounded number that is not zero, and must not pass for it.
fn nonzero(value: f64) -> Scalar {
    Rounded(if value == 0.0 { f64::NAN } else { value })
}

fn rounded_sum(a: f64, b: f64) -> Scalar {
    // What is left when two rounded numbers agree to their last bits is only their rounding.
    let cancels = (a + b).abs() < 4.0 * f64::EPSILON * a.abs().min(b.abs());
    Rounded(if cancels { 0.0 } else { a + b })
}

impl From<RBig> for Scalar {
    fn from(ratio: RBig) -> Scalar {
        match i64::try_from(ratio.numerator()) {
            Ok(whole) if ratio.denominator().is_one() => Whole(whole),
            _ if bits(&ratio) > BITS => nonzero(ratio.to_f64().value()),
            _ => Ratio(Arc::new(ratio)),
        }
    }
}

impl Add for &Scalar {
    type Output = Scalar;

    fn add(self, other: &Scalar) -> Scalar {
        match (self, other) {
            (Whole(0), any) | (any, Whole(0)) => any.clone(),
            (Whole(a), Whole(b)) if a.checked_add(*b).is_some() => Whole(a + b),
            _ => {
                self.combine(other, |a, b| a + b).unwrap_or_else(|| rounded_sum(self.value(), other.value()))
            }
        }
    }
}

impl Mul for &Scalar {
    type Output = Scalar;

    fn mul(self, other: &Scalar) -> Scalar {
        match (self, other) {
            (Whole(1), any) | (any, Whole(1)) => any.clone(),
            (Whole(a), Whole(b)) if a.checked_mul(*b).is_some() => Whole(a * b),
            _ if self.is_zero() || other.is_zero() => Scalar::ZERO,
            _ => self.combine(other, |a, b| a * b).unwrap_or_else(|| nonzero(self.value() * other.value())),
        }
    }
}

impl Div for &Scalar {
    type Output = Scalar;

    /// By anything but zero.
    fn div(self, other: &Scalar) -> Scalar {
        if self.is_zero() {
            return Scalar::ZERO;
        }
        self.combine(other, |a, b| a / b).unwrap_or_else(|| nonzero(self.value() / other.value()))
    }
}

impl Neg for &Scalar {
    type Output = Scalar;

    fn neg(self) -> Scalar {
        match self {
            Whole(whole) => whole.checked_neg().map_or_else(|| (-RBig::from(*whole)).into(), Whole),
            Ratio(ratio) => (-(**ratio).clone()).into(),
            Rounded(value) => Rounded(-value),
        }
    }
}
