//! What to branch on: a whole combination of integer variables whose value is not whole.

use std::rc::Rc;

use dashu_int::IBig;
use dashu_ratio::RBig;
use inducible_proof::parts::Inequality;

use super::vertex::{Row, Vertex};

/// Bounds at most this far apart leave a variable so few values that plain branching is sure to end soon.
const NARROW_RANGE: u8 = 32;

pub type Combination = Vec<(usize, IBig)>;

/// The combinations that may be branched on.
pub struct Branching {
    /// Variables with narrow bounds. The most fractional is taken.
    narrow: Vec<Combination>,
    /// Taken only when all narrow ones are whole. The first fractional one is taken.
    wide: Vec<Combination>,
}

impl Branching {
    pub fn on_variables(rows: &[Rc<Row>], integer: &[bool]) -> Branching {
        let mut reaches: Vec<[Option<&IBig>; 2]> = vec![[None; 2]; integer.len()];
        for row in rows {
            if let [(variable, factor)] = row.terms.as_slice() {
                let reach = &mut reaches[*variable][usize::from(*factor > IBig::ZERO)];
                *reach = Some(reach.map_or(&row.side, |reach| reach.min(&row.side)));
            }
        }
        let is_narrow = |combination: &Combination| match reaches[combination[0].0] {
            [Some(down), Some(up)] => down + up <= IBig::from(NARROW_RANGE),
            _ => false,
        };
        let variables = (0..integer.len()).filter(|&variable| integer[variable]);
        let (narrow, wide) = variables.map(|variable| vec![(variable, IBig::ONE)]).partition(is_narrow);
        Branching { narrow, wide }
    }

    /// On a basis of all whole combinations, in its order.
    pub fn on_basis(basis: Vec<Combination>) -> Branching {
        Branching { narrow: Vec::new(), wide: basis }
    }

    /// The variables that are in a wide combination.
    pub fn wide_variables(&self) -> impl Iterator<Item = usize> {
        self.wide.iter().flatten().map(|term| term.0)
    }

    /// The lower side of a split that cuts off the point, on a narrow variable.
    pub fn narrow_split(&self, point: &Vertex) -> Option<Inequality> {
        let fractional = self.narrow.iter().rev().filter_map(|terms| Some((terms, point.fractional(terms)?)));
        fractional.max_by(|a, b| a.1.1.total_cmp(&b.1.1)).map(|(terms, (floor, _))| at_most(terms, floor))
    }

    /// The same on a wide combination.
    pub fn wide_split(&self, point: &Vertex) -> Option<Inequality> {
        self.wide.iter().find_map(|terms| Some(at_most(terms, point.fractional(terms)?.0)))
    }
}

fn at_most(terms: &Combination, side: IBig) -> Inequality {
    Inequality { terms: terms.clone(), side: RBig::from(side), strict: false }
}
