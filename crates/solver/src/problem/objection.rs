//! What another feasible reply to the same move can have against a point.

/// Each objection is that the other reply makes some form lower than it should be.
#[derive(Clone, Copy, PartialEq)]
pub enum Objection {
    /// It lowers the follower's cost.
    Better { cost: usize },
    /// It costs the follower no more, and lowers the leader's gain. Only in the pessimistic reading.
    Worse { gain: usize },
    /// It costs the follower no more, and takes the slack of a leader's row below its least. Only there too.
    Breaks { row: usize, slack: usize, least: f64 },
}

/// A point, and another reply to its move that raises an objection.
#[derive(Clone, Copy)]
pub struct Dispute<'a> {
    pub objection: Objection,
    pub point: &'a [f64],
    pub reply: &'a [f64],
}

impl Objection {
    /// The form that the other reply lowers.
    pub fn form(self) -> usize {
        match self {
            Objection::Better { cost: form }
            | Objection::Worse { gain: form }
            | Objection::Breaks { slack: form, .. } => form,
        }
    }

    /// The value that the form must not go below.
    pub fn threshold(self, point: &[f64]) -> f64 {
        match self {
            Objection::Breaks { least, .. } => least,
            _ => point[self.form()],
        }
    }

    pub fn is_tie(self) -> bool {
        !matches!(self, Objection::Better { .. })
    }

    /// The leader's row that it is about, as a quantity.
    pub fn row(self) -> Option<usize> {
        if let Objection::Breaks { row, .. } = self { Some(row) } else { None }
    }
}
