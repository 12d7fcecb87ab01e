//! Whatever solves an LP runs in a Web Worker, so that the page never freezes.

mod client;
mod codec;
mod sampling;
mod solver;

use inducible_model::{Program, Reading};
use inducible_plot::{Geometry, Sensitivity, Slice};
use inducible_solver::{Outcome, Progress, Response, Settings};
use serde::{Deserialize, Serialize};

pub use client::{Client, News, Order, TICK_MS};
pub use sampling::Sampling;
pub use solver::serve;

/// One job. The worker keeps nothing between jobs, so it can be replaced at any time.
#[derive(Serialize, Deserialize)]
pub enum Request {
    Solve(Box<Solve>),
    /// A solve with these settings, for its proof, and then one in the other reading.
    Review {
        program: Program,
        proof: Option<Settings>,
        other: Option<Reading>,
    },
    /// What the follower does after each of these moves.
    Respond(Program, Vec<Vec<f64>>),
    Sample(Sampling),
}

#[derive(Serialize, Deserialize)]
pub struct Solve {
    pub program: Program,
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
    /// The true answer, to set beside that of the original method; or the answer in the other reading.
    Compared(Box<Outcome>),
    Responded(Vec<Response>),
    /// A param's index, with its samples so far.
    Sampled(usize, Sensitivity),
    Done,
}
