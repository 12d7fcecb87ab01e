//! Linear and mixed-integer linear programs in exact arithmetic. No variable needs a bound.

mod branching;
mod lattice;
mod search;
mod simplex;
mod vertex;

pub use branching::Branching;
pub use search::{Milp, Optimum, Queued};
pub use simplex::{Lp, Tight, Value};
pub use vertex::{Row, Vertex};
