//! Whatever solves an LP runs in a Web Worker, so that the page never freezes.

mod client;
mod solver;

use inducible_model::Model;
use inducible_plot::{Geometry, Slice};
use inducible_solver::{Outcome, Progress, Response, Settings};
use serde::{Deserialize, Serialize};

pub use client::{Client, News, Order, TICK_MS};
pub use solver::serve;

/// One job. The worker keeps nothing between jobs, so it can be replaced at any time.
#[derive(Serialize, Deserialize)]
#[expect(clippy::large_enum_variant, reason = "one is made at a time")]
pub enum Request {
    Solve(Solve),
    /// What the follower does after each of these moves.
    Respond(Model, Vec<Vec<f64>>),
}

#[derive(Serialize, Deserialize)]
pub struct Solve {
    pub model: Model,
    pub settings: Settings,
    /// The answer, if only a picture is wanted.
    pub known: Option<Outcome>,
    /// The slice to compute, if any.
    pub slice: Option<Slice>,
}

/// What the worker says, in this order.
#[derive(Serialize, Deserialize)]
pub enum Report {
    Started,
    Progress(Progress),
    Solved(Box<Outcome>),
    Drawn(Result<Box<Geometry>, String>),
    /// The true answer, to set beside that of the original method.
    Compared(Box<Outcome>),
    Responded(Vec<Response>),
    Done,
}
