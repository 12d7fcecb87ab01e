//! The pieces of a formula, and the small formulas that both forms of a model share.

use super::names::Name;
use crate::{Kind, Variable, format};

#[derive(Clone, Debug)]
pub(super) enum Atom {
    /// Not negative, as [`format::number`] writes it.
    Number(String),
    Name(Name),
    /// A minus that is not between two terms.
    Negative,
    /// An operator or a relation. A line can break before one.
    Infix(char),
    /// A bracket, a comma or dots.
    Mark(char),
    /// The brace around the follower's problem: the opening one, or the closing.
    Brace(bool),
    /// `min` or `arg max`, over these variables.
    Optimum(&'static str, Vec<Atom>),
    /// ℝ or ℤ, perhaps only the part from 0 up.
    Set {
        integer: bool,
        from_zero: bool,
    },
    /// ∑, with what stands under it and over it.
    Sum(Vec<Atom>, Vec<Atom>),
    /// A base, its subscript and its superscript. Either may be empty.
    Scripts(Vec<Atom>, Vec<Atom>, Vec<Atom>),
    Fraction(Vec<Atom>, Vec<Atom>),
    /// ∀, set off from the formula before it.
    ForAll,
    Words(String),
    ThinSpace,
}

impl Atom {
    fn width(&self) -> usize {
        match self {
            Atom::Number(text) | Atom::Words(text) => text.chars().count(),
            Atom::Name(name) => name.width(),
            Atom::Optimum(text, _) => text.len() + 1,
            Atom::Infix(_) | Atom::Set { .. } => 3,
            Atom::Sum(under, over) => (width(under).max(width(over)) * 2 / 3).max(3),
            Atom::Scripts(base, below, above) => {
                width(base) + (width(below).max(width(above)) * 3).div_ceil(4)
            }
            Atom::Fraction(top, bottom) => width(top).max(width(bottom)) + 1,
            Atom::ForAll => 3,
            Atom::ThinSpace => 0,
            _ => 1,
        }
    }
}

/// In characters, roughly.
pub(super) fn width(atoms: &[Atom]) -> usize {
    atoms.iter().map(Atom::width).sum()
}

pub(super) fn enclosed(open: char, inside: Vec<Atom>, close: char) -> Vec<Atom> {
    [vec![Atom::Mark(open)], inside, vec![Atom::Mark(close)]].concat()
}

pub(super) fn number(value: f64) -> Vec<Atom> {
    let sign = (value < 0.0).then_some(Atom::Negative);
    sign.into_iter().chain([Atom::Number(format::number(value.abs()))]).collect()
}

pub(super) fn between(lower: f64, middle: Vec<Atom>, upper: f64) -> Vec<Atom> {
    let relation = |sign| vec![Atom::Infix(sign)];
    if lower == upper {
        [middle, relation('='), number(upper)].concat()
    } else if lower == f64::NEG_INFINITY {
        [middle, relation('≤'), number(upper)].concat()
    } else if upper == f64::INFINITY {
        [middle, relation('≥'), number(lower)].concat()
    } else {
        [number(lower), relation('≤'), middle, relation('≤'), number(upper)].concat()
    }
}

/// The items to show out of too many: the first few, `None` for those left out, and the last.
pub(super) fn abridged<T>(items: &[T], most: usize) -> Vec<Option<&T>> {
    if items.len() <= most {
        return items.iter().map(Some).collect();
    }
    items[..most / 4].iter().map(Some).chain([None, items.last()]).collect()
}

/// With commas between, and dots for those past `most`.
pub(super) fn list<T>(items: &[T], most: usize, set: &dyn Fn(&T) -> Vec<Atom>) -> Vec<Atom> {
    let shown: Vec<_> =
        abridged(items, most).into_iter().map(|item| item.map_or(vec![Atom::Mark('…')], set)).collect();
    shown.join(&Atom::Mark(','))
}

/// The set in which a variable lies.
pub(super) fn domain(&Variable { kind, lower, upper, .. }: &Variable) -> Vec<Atom> {
    let (integer, comma) = (kind != Kind::Real, || vec![Atom::Mark(',')]);
    let set = |from_zero| vec![Atom::Set { integer, from_zero }];
    let ends = [number(lower), comma(), number(upper)].concat();
    if upper == f64::INFINITY && (lower == 0.0 || lower == f64::NEG_INFINITY) {
        set(lower == 0.0)
    } else if integer && lower.fract() == 0.0 && upper == lower + 1.0 {
        enclosed('{', ends, '}')
    } else if integer && lower.fract() == 0.0 && upper.fract() == 0.0 && lower < upper {
        enclosed('{', [number(lower), comma(), vec![Atom::Mark('…')], comma(), number(upper)].concat(), '}')
    } else {
        let interval = enclosed(
            if lower.is_finite() { '[' } else { '(' },
            ends,
            if upper.is_finite() { ']' } else { ')' },
        );
        if integer { [set(false), vec![Atom::Infix('∩')], interval].concat() } else { interval }
    }
}
