//! What ends a search early.

use std::cell::Cell;
use std::fmt;

use web_time::Instant;

/// Why a search ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The time limit was reached.
    Time,
    /// The memory limit was reached.
    Memory,
    /// The limit on nodes was reached.
    Nodes,
    /// The caller asked for it.
    Caller,
    /// An LP could not be solved reliably.
    Numerical,
    /// The objective improves without limit.
    Unbounded,
}

impl fmt::Display for Stop {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Stop::Time => "the time limit was reached",
            Stop::Memory => "the memory limit was reached",
            Stop::Nodes => "the search grew too large",
            Stop::Caller => "it was asked to stop",
            Stop::Numerical => "the numbers span too wide a range for a reliable answer",
            Stop::Unbounded => "an objective improves without limit",
        })
    }
}

impl std::error::Error for Stop {}

/// Limits on [`solve`](crate::solve). The default has none.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Limits {
    /// Wall-clock time.
    pub seconds: Option<f64>,
    /// Bytes held by open nodes.
    pub memory: Option<usize>,
    /// Nodes of the search.
    pub nodes: Option<u64>,
}

/// Watches searches, which may be nested, and can end them.
pub trait Monitor {
    /// Called before each node, with the bytes that its search holds.
    fn tick(&self, memory: usize) -> Result<(), Stop>;
}

/// Holds searches to their limits.
pub struct Meter {
    limits: Limits,
    start: Instant,
    nodes: Cell<u64>,
}

impl Meter {
    /// Starts the clock.
    pub fn new(limits: Limits) -> Self {
        Meter { limits, start: Instant::now(), nodes: Cell::new(0) }
    }
}

impl Monitor for Meter {
    fn tick(&self, memory: usize) -> Result<(), Stop> {
        self.nodes.set(self.nodes.get() + 1);
        if self.limits.nodes.is_some_and(|limit| self.nodes.get() > limit) {
            Err(Stop::Nodes)
        } else if self.limits.memory.is_some_and(|limit| memory > limit) {
            Err(Stop::Memory)
        } else if self.limits.seconds.is_some_and(|limit| self.start.elapsed().as_secs_f64() >= limit) {
            Err(Stop::Time)
        } else {
            Ok(())
        }
    }
}
