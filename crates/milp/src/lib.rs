//! Branch and bound on integers and implications, over minilp.
//!
//! ```
//! use inducible_milp::{Limits, Problem, solve};
//!
//! let mut problem = Problem::default();
//! let x = problem.add_variable(-5.0, 0.0, 10.0, true);
//! let y = problem.add_variable(-4.0, 0.0, 10.0, true);
//! problem.add_row(vec![(x, 6.0), (y, 4.0)], f64::NEG_INFINITY, 24.0);
//! problem.add_row(vec![(x, 1.0), (y, 2.0)], f64::NEG_INFINITY, 6.0);
//! let best = solve(&problem, &Limits::default()).unwrap().unwrap();
//! assert_eq!((best.value, best.point), (-20.0, vec![4.0, 0.0]));
//! ```

mod branching;
#[allow(missing_docs)]
mod domain;
mod frontier;
mod guard;
#[allow(missing_docs)]
mod implication;
mod lattice;
mod limits;
#[allow(missing_docs)]
mod linear;
mod lp;
#[allow(missing_docs)]
mod matrix;
mod node;
mod piece;
mod problem;
#[allow(missing_docs)]
mod record;
mod relaxation;
#[allow(missing_docs)]
mod scale;
mod search;
mod simplex;
mod switches;
mod tableau;
#[allow(missing_docs)]
mod task;
mod tolerance;

pub use limits::{Limits, Stop};
pub use problem::{Problem, Solution, solve};

/// The seam to `inducible-solver`, which is released with this crate. Not a stable interface.
#[doc(hidden)]
pub mod engine {
    pub use crate::domain::Domain;
    pub use crate::implication::{HalfSpace, Implication};
    pub use crate::lattice::{common_step, fraction_near};
    pub use crate::limits::{Meter, Monitor};
    pub use crate::linear::{Row, Terms, add_multiple, dot, magnitude, merged, negated};
    pub use crate::matrix::{Bounds, Matrix};
    pub use crate::record::{Branch, Fate, Record, Visit};
    pub use crate::scale::Scaling;
    pub use crate::task::{Callback, Ending, Incumbent, Ray, Separation, Task, View};
    pub use crate::tolerance::{LEAST_STEP, feasibility_tolerance, objective_tolerance};
}
