//! What ends the search early.

use std::cell::Cell;

/// The caller is asked whether to go on after each so much work, which is about a millisecond.
const WORK_PER_POLL: u64 = 50_000;

/// Why the search ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// Its work is used up.
    Work,
    /// The open nodes outgrew the memory, or the proof what the checker reads.
    Memory,
    /// The caller ended it.
    Caller,
}

/// Counts work in operations on machine words, so that a search ends at the same place on any machine.
pub struct Budget<'a> {
    spent: Cell<u64>,
    most_work: u64,
    most_bytes: usize,
    goes_on: &'a dyn Fn() -> bool,
}

impl<'a> Budget<'a> {
    /// `goes_on` is called about once a millisecond, and ends the search by returning false.
    pub fn new(most_work: u64, most_bytes: usize, goes_on: &'a dyn Fn() -> bool) -> Budget<'a> {
        Budget { spent: Cell::new(0), most_work, most_bytes, goes_on }
    }

    /// The work so far.
    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    pub(crate) fn spend(&self, work: usize) -> Result<(), Stop> {
        let before = self.spent.replace(self.spent.get() + work as u64);
        if self.spent() > self.most_work {
            Err(Stop::Work)
        } else if before / WORK_PER_POLL != self.spent() / WORK_PER_POLL && !(self.goes_on)() {
            Err(Stop::Caller)
        } else {
            Ok(())
        }
    }

    pub(crate) fn hold(&self, bytes: usize) -> Result<(), Stop> {
        if bytes > self.most_bytes { Err(Stop::Memory) } else { Ok(()) }
    }
}
