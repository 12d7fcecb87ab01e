//! Seeded instances, by the two recipes of Yue, Gao, Zeng and You (2019).
//!
//! The same sizes and seed give the same model on every platform and in every release.
//!
//! ```
//! let model = inducible_model::generate::random(20, 7).unwrap();
//! assert_eq!((model.variables.len(), model.rows.len()), (20, 8));
//! ```

mod indexed;
mod random;
mod supply_chain;

use std::ops::RangeInclusive;

pub use indexed::indexed_supply_chain;
pub use random::random;
pub use supply_chain::supply_chain;

use crate::{Kind, Level, Model, Row, Terms, Variable, model::sort_terms};

/// The sizes that [`random`] takes. Its rows are dense, so the largest is about 5 MB of text.
pub const VARIABLES: RangeInclusive<usize> = 2..=1000;
/// The numbers of plants that [`supply_chain`] takes. Every product can be made at two or more.
pub const PLANTS: RangeInclusive<usize> = 2..=80;
/// The numbers of products that [`supply_chain`] takes.
pub const PRODUCTS: RangeInclusive<usize> = 1..=80;

/// A size outside its range.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the number of {what} must be from {} to {}, not {given}", .range.start(), .range.end())]
pub struct Error {
    what: &'static str,
    given: usize,
    range: RangeInclusive<usize>,
}

fn check(what: &'static str, given: usize, range: RangeInclusive<usize>) -> Result<(), Error> {
    if range.contains(&given) { Ok(()) } else { Err(Error { what, given, range }) }
}

/// SplitMix64 (Steele, Lea and Flood, 2014). It is written out because no library promises to keep its
/// sequence. Changing it, or the order of any draws, changes the models behind users' seeds.
struct Draws(u64);

impl Draws {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    /// A whole number from `low` to `high`, both included.
    fn between(&mut self, low: i32, high: i32) -> i32 {
        low + (self.next() % (high - low + 1) as u64) as i32
    }

    fn coin(&mut self) -> bool {
        self.between(0, 1) == 1
    }
}

/// The recipes count in whole hundredths, so that no rounding can differ between platforms.
fn hundredths(value: i32) -> f64 {
    f64::from(value) / 100.0
}

fn terms(in_hundredths: impl IntoIterator<Item = (usize, i32)>) -> Terms {
    let nonzero = in_hundredths.into_iter().filter(|&(_, value)| value != 0);
    let mut terms: Terms = nonzero.map(|(index, value)| (index, hundredths(value))).collect();
    sort_terms(&mut terms);
    terms
}

/// Adds a variable in `[0, upper]` and returns its index.
fn declare(model: &mut Model, name: String, level: Level, kind: Kind, upper: f64) -> usize {
    model.variables.push(Variable { name, level, kind, lower: 0.0, upper, line: None });
    model.variables.len() - 1
}

fn at_most(name: Option<String>, level: Level, terms: Terms, upper: f64) -> Row {
    Row { name, level, terms, lower: f64::NEG_INFINITY, upper, line: None }
}

#[cfg(test)]
mod tests {
    #[test]
    fn draws_are_splitmix64() {
        // What Java's `new SplittableRandom(0)` gives first.
        let mut draws = super::Draws(0);
        assert_eq!([draws.next(), draws.next()], [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]);
    }
}
