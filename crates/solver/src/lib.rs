//! Solves mixed-integer bilevel linear programs by the projection cuts of Yue, Gao, Zeng and You (2019).
//!
//! ```
//! use inducible_solver::{Certainty, Settings, Status, parse, solve};
//!
//! let model = parse(
//!     "leader
//!        integer x
//!        minimize -x - 10y
//!      follower
//!        integer y
//!        minimize y
//!        -25x + 20y <= 30
//!        x + 2y <= 10
//!        2x - y <= 15
//!        2x + 10y >= 15",
//! )?;
//! let outcome = solve(&model, &Settings::default());
//! assert_eq!(outcome.status, Status::Optimal);
//! assert_eq!(outcome.objective, Some(-22.0));
//! assert_eq!(outcome.values, Some(vec![2.0, 2.0]));
//! assert_eq!(outcome.certainty, Some(Certainty::Proved));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod api;
mod cuts;
mod explain;
mod follower;
mod methods;
mod monitor;
mod problem;
mod solve;
mod stages;
mod tolerance;
mod verify;

pub use api::certainty::{Certainty, Exact};
pub use api::outcome::{Conflict, Outcome, Progress, Response, Status};
pub use api::respond::{respond, respond_program};
pub use api::settings::{Method, Proving, Settings};
pub use api::solve::{solve, solve_program, solve_program_watched, solve_watched};
pub use api::trace::{Cut, Fate, Inequality, Iteration, Sample, TreeNode};
pub use explain::notes::bounds_advice;
pub use inducible_model::{Model, Program, parse, read};
