//! The largest input that is read. Anything past a limit is refused at once.

/// Bytes of model text, in UTF-8.
pub const TEXT_BYTES: usize = 20 * 1024 * 1024;

/// Variables in a model. Params have the same limit.
pub const VARIABLES: usize = 20_000;

/// Rows in a model.
pub const ROWS: usize = 500_000;

/// Levels of brackets in an expression.
pub const BRACKETS: usize = 200;

/// A variable's bound of this size or more means none.
pub const NO_BOUND: f64 = 1e15;

/// Digits above or below the line of an exact fraction. A longer one goes on as a double, with a warning.
pub const DIGITS: usize = 600;
