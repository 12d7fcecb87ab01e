//! The largest input that is read. Anything past a limit is refused at once.

/// Bytes of model text, in UTF-8.
pub const TEXT_BYTES: usize = 20 * 1024 * 1024;

/// Variables in a model. The names of sets and params have the same limit.
pub const VARIABLES: usize = 20_000;

/// Rows in a model.
pub const ROWS: usize = 500_000;

/// Passes through all of a text's loops together, whether or not they generate anything.
pub const PASSES: usize = 5_000_000;

/// Steps of work in those passes. Reading a name or a number is one; storing, or a long fraction, is several.
pub const STEPS: usize = 50_000_000;

/// Members of a set, and values of a param, that a loop makes.
pub const MEMBERS: usize = 1_000_000;

/// Mistakes, and also warnings, that are reported for one text.
pub const MISTAKES: usize = 100;

/// Levels of brackets in an expression, and of loops.
pub const BRACKETS: usize = 200;

/// A variable's bound of this size or more means none.
pub const NO_BOUND: f64 = 1e15;

/// Digits above or below the line of an exact fraction. A longer one goes on as a double, with a warning.
pub const DIGITS: usize = 600;
