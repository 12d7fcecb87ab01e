//! Adding to a program from exact numbers, each of which is rounded here and nowhere else.

use super::Program;
use crate::exact::{Owner, Slot};
use crate::scalar::Scalar;
use crate::{Kind, Level, Objective, Row, Sense, Terms, Variable};

/// Sorted by variable, each once. Zeros may be among them.
pub(crate) type ExactTerms = Vec<(usize, Scalar)>;

/// A lower and an upper end.
pub(crate) type Ends = [Scalar; 2];

impl Program {
    pub(crate) fn add_variable(
        &mut self,
        name: String,
        level: Level,
        kind: Kind,
        bounds: &Ends,
        line: Option<usize>,
    ) {
        let [lower, upper] = self.round_ends(Owner::Variable(self.model.variables.len()), bounds);
        self.model.variables.push(Variable { name, level, kind, lower, upper, line });
    }

    pub(crate) fn add_row(
        &mut self,
        name: Option<String>,
        level: Level,
        terms: &[(usize, Scalar)],
        sides: &Ends,
        line: Option<usize>,
    ) {
        let owner = Owner::Row(self.model.rows.len());
        let (terms, [lower, upper]) = (self.round_terms(owner, terms), self.round_ends(owner, sides));
        self.model.rows.push(Row { name, level, terms, lower, upper, line });
    }

    /// Once for each level.
    pub(crate) fn set_objective(
        &mut self,
        level: Level,
        sense: Sense,
        terms: &[(usize, Scalar)],
        constant: &Scalar,
        line: Option<usize>,
    ) {
        let owner = Owner::Objective(level);
        let (terms, constant) =
            (self.round_terms(owner, terms), self.corrections.round(owner, Slot::Constant, constant));
        let slot = if level == Level::Leader { &mut self.model.leader } else { &mut self.model.follower };
        *slot = Objective { sense, terms, constant, line };
    }

    fn round_ends(&mut self, owner: Owner, [lower, upper]: &Ends) -> [f64; 2] {
        [self.corrections.round(owner, Slot::Lower, lower), self.corrections.round(owner, Slot::Upper, upper)]
    }

    fn round_terms(&mut self, owner: Owner, terms: &[(usize, Scalar)]) -> Terms {
        let mut rounded = Vec::with_capacity(terms.len());
        for (variable, coefficient) in terms.iter().filter(|(_, coefficient)| !coefficient.is_zero()) {
            rounded.push((*variable, self.corrections.round(owner, Slot::Term(rounded.len()), coefficient)));
        }
        rounded
    }
}
