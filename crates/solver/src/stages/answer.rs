//! What a stage that finished has found, in the model's own units.

pub enum Answer {
    Best(Best),
    /// The leader gains for ever from a point in a direction.
    Unbounded {
        start: Vec<f64>,
        direction: Vec<f64>,
    },
    /// With the direction that makes it so, if it is the follower's going on for ever.
    Infeasible(Option<Endless>),
}

pub struct Best {
    pub objective: f64,
    /// A point of the inducible region, and the follower's objective there.
    pub values: Vec<f64>,
    pub follower_objective: f64,
    /// If the objective is only approached: where.
    pub limit: Option<Vec<f64>>,
}

/// A direction in which the follower can go for ever, at no loss.
pub struct Endless {
    /// Variables that it does not change are exactly zero.
    pub direction: Vec<f64>,
    pub effect: Effect,
}

pub enum Effect {
    FollowerGains,
    LeaderLoses,
    /// It breaks the model's row with this index.
    Breaks(usize),
}
