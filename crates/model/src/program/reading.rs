//! What a follower with several best replies does.

use serde::{Deserialize, Serialize};

/// Which of its best replies the follower takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Reading {
    /// The one that suits the leader best.
    #[default]
    Optimistic,
    /// The one that suits the leader worst. A move counts only if every best reply satisfies the leader's rows.
    Pessimistic,
}

impl Reading {
    /// Every reading.
    pub const ALL: &[Reading] = &[Reading::Optimistic, Reading::Pessimistic];

    /// As in model text, flags, links and results.
    pub fn name(self) -> &'static str {
        match self {
            Reading::Optimistic => "optimistic",
            Reading::Pessimistic => "pessimistic",
        }
    }

    /// The reading with this [`name`](Reading::name).
    pub fn from_name(name: &str) -> Option<Reading> {
        Reading::ALL.iter().copied().find(|reading| reading.name() == name)
    }
}
