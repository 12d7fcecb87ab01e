//! What a solve reports. Values are in the leader's own sense; a point has one value a variable.

use inducible_model::{Model, Reading};
use serde::{Deserialize, Serialize};

use crate::api::certainty::{Certainty, Exact};
use crate::api::settings::Method;
use crate::api::trace::{Iteration, Sample};
use crate::verify::rounding::objective_at;

/// How a solve ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// The point is a best one.
    Optimal,
    /// A best value is approached and never reached.
    Unattained,
    /// The inducible region is empty.
    Infeasible,
    /// The leader can always do better.
    Unbounded,
    /// Time, memory, the caller or numerical trouble ended the solve.
    Stopped,
    /// The original method ended. It proves nothing.
    Unproven,
}

impl Status {
    /// Its name in results.
    pub fn name(self) -> &'static str {
        match self {
            Status::Optimal => "optimal",
            Status::Unattained => "unattained",
            Status::Infeasible => "infeasible",
            Status::Unbounded => "unbounded",
            Status::Stopped => "stopped",
            Status::Unproven => "unproven",
        }
    }
}

/// The parts of an infeasible model that its reason names.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Conflict {
    /// Indices of rows.
    pub rows: Vec<usize>,
    /// Indices of variables whose declarations take part.
    pub variables: Vec<usize>,
}

/// The answer, with the steps that led to it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// How the solve ended.
    pub status: Status,
    /// The optimum; the infimum or supremum if unattained; the best value found if stopped or unproven.
    pub objective: Option<f64>,
    /// The proven bound on the objective.
    pub bound: Option<f64>,
    /// A point of the inducible region, checked afresh against the model.
    pub values: Option<Vec<f64>>,
    /// If unattained: the point that is approached, which is not in the inducible region.
    pub limit: Option<Vec<f64>>,
    /// The follower's objective at `values`.
    pub follower_objective: Option<f64>,
    /// One sentence, for every status but optimal.
    pub reason: Option<String>,
    /// Sentences on what was assumed.
    pub notes: Vec<String>,
    /// What the answer rests on. `None` if stopped or unproven.
    #[serde(default)]
    pub certainty: Option<Certainty>,
    /// `objective` and `values` as fractions, if they are proved.
    #[serde(default)]
    pub exact: Option<Exact>,
    /// The text that `inducible_proof::verify` accepts, if the answer is proved.
    #[serde(default)]
    pub proof: Option<String>,
    /// The reading in which the model was solved.
    #[serde(default)]
    pub reading: Reading,
    /// What makes the model infeasible; else empty.
    pub conflict: Conflict,
    /// What ran. Never [`Method::Auto`].
    pub method: Method,
    /// Wall-clock time.
    pub seconds: f64,
    /// One entry a master solve; empty for [`Method::OneTree`].
    pub iterations: Vec<Iteration>,
    /// Whether the masters of `iterations` had the tightening.
    pub tightened: bool,
    /// The bounds against time, a few hundred samples at most.
    pub history: Vec<Sample>,
    /// Branch-and-bound nodes, over all searches.
    pub nodes: u64,
}

/// The state of a running solve.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Progress {
    /// What is running. Never [`Method::Auto`].
    pub method: Method,
    /// Time since the start.
    pub seconds: f64,
    /// The proven bound.
    pub bound: Option<f64>,
    /// The leader's objective at `values`.
    pub best: Option<f64>,
    /// The best point so far, checked afresh against the model.
    pub values: Option<Vec<f64>>,
    /// Branch-and-bound nodes so far.
    pub nodes: u64,
}

/// What happens when the leader makes one given move.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Response {
    /// The point is in the inducible region: among the best replies, the one that suits the leader most, or
    /// least in the pessimistic reading.
    Accepted(Vec<f64>),
    /// Every best reply breaks a leader's row, or some best reply in the pessimistic reading.
    Rejected {
        /// The move with one best reply.
        point: Vec<f64>,
        /// Indices of the leader's rows that this point breaks.
        rows: Vec<usize>,
    },
    /// The move breaks the bounds or the integrality of the leader's variable with this index.
    OutOfBounds(usize),
    /// No reply satisfies the follower's rows.
    NoReply,
    /// The follower can always do better, so no reply is best.
    FollowerUnbounded,
    /// Among the best replies, the leader can always find a better one.
    LeaderUnbounded,
    /// In the pessimistic reading: among the best replies, there is always a worse one for the leader.
    NoWorstReply,
    /// A limit or numerical trouble ended the search, for this reason.
    Stopped(String),
}

impl Outcome {
    /// An outcome with a status and nothing found.
    pub(crate) fn bare(status: Status, method: Method) -> Outcome {
        Outcome {
            status,
            objective: None,
            bound: None,
            values: None,
            limit: None,
            follower_objective: None,
            reason: None,
            notes: Vec::new(),
            certainty: None,
            exact: None,
            proof: None,
            reading: Reading::Optimistic,
            conflict: Conflict::default(),
            method,
            seconds: 0.0,
            iterations: Vec::new(),
            tightened: false,
            history: Vec::new(),
            nodes: 0,
        }
    }

    /// The outcome of a solve that was ended from outside, from its last progress. `reason` is a sentence.
    pub fn interrupted(model: &Model, progress: Option<&Progress>, reason: &str) -> Outcome {
        let method = progress
            .map_or_else(|| Method::Auto.first_choice(&model.clone().into()), |progress| progress.method);
        let mut outcome = Outcome::bare(Status::Stopped, method);
        outcome.reason = Some(reason.to_owned());
        if let Some(progress) = progress {
            outcome.values = progress.values.clone().filter(|values| values.len() == model.variables.len());
            outcome.follower_objective =
                outcome.values.as_ref().map(|values| objective_at(&model.follower, values));
            (outcome.objective, outcome.bound) = (progress.best, progress.bound);
            (outcome.seconds, outcome.nodes) = (progress.seconds, progress.nodes);
        }
        outcome
    }
}
