//! A short search in a very wide box. A large coefficient, a large bound or two nearly parallel rows can put
//! what matters far beyond the size of the right-hand sides, with nothing on the way that hints at it.

use std::cell::Cell;

use inducible_milp::Stop;
use inducible_milp::engine::{Monitor, Task};

/// How far a glimpse reaches where nothing bounds a variable. Rounding errors are still small there.
pub const HORIZON: f64 = 1e9;
/// The nodes of a glimpse at the whole bilevel program, those of the follower's searches included.
pub const GLIMPSE_NODES: u64 = 1000;

/// Ends a search after some nodes, within the limits of another monitor.
struct Ration<'a> {
    outer: &'a dyn Monitor,
    left: Cell<usize>,
    outer_stop: Cell<Option<Stop>>,
}

impl Monitor for Ration<'_> {
    fn tick(&self, memory: usize) -> Result<(), Stop> {
        self.outer.tick(memory).inspect_err(|&stop| self.outer_stop.set(Some(stop)))?;
        self.left.set(self.left.get().checked_sub(1).ok_or(Stop::Nodes)?);
        Ok(())
    }
}

/// The best point that a few dives find. A wide box may defeat the search, so `None` proves nothing.
pub fn glimpse(task: Task, monitor: &dyn Monitor) -> Result<Option<Vec<f64>>, Stop> {
    let open = task.matrix.integers().iter().filter(|&&variable| !task.bounds.is_fixed(variable)).count();
    let ration = Ration { outer: monitor, left: Cell::new(8 + 6 * open), outer_stop: Cell::new(None) };
    let best = task.explore(&ration).best;
    ration.outer_stop.get().map_or(Ok(best.map(|best| best.point)), Err)
}
