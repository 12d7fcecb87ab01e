//! Limits and progress.

pub mod watch;
