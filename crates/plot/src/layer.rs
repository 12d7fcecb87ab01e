//! The groups of marks that a figure is made of.

use serde::{Deserialize, Serialize};

macro_rules! layers {
    ($($(#[$doc:meta])+ $layer:ident = $name:literal,)+) => {
        /// A group of marks with one meaning. Legends list layers in this order.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Layer {
            $($(#[$doc])+ $layer,)+
        }

        impl Layer {
            /// Every layer.
            pub const ALL: &[Layer] = &[$(Layer::$layer,)+];

            /// Its name in `data-layer` and in links.
            pub fn name(self) -> &'static str {
                match self {
                    $(Layer::$layer => $name,)+
                }
            }
        }
    };
}

layers! {
    /// The constraint region: where the rows of both levels hold.
    Constraint = "constraint",
    /// The constraint region without integrality.
    Relaxation = "relaxation",
    /// In the follower's plane, its options that break a leader's row.
    Options = "options",
    /// The inducible region.
    Inducible = "inducible",
    /// The follower's best value.
    FollowerValue = "follower-value",
    /// The leader's value after the follower's reply.
    LeaderValue = "leader-value",
    /// The leader's value in the other reading, where it differs.
    OtherReading = "other-reading",
    /// What lies between the leader's values in the two readings.
    BetweenReadings = "between-readings",
    /// In the pessimistic reading, best replies that satisfy the leader's rows and do not count.
    Tied = "tied",
    /// In the follower's plane, its replies to the leader's other moves.
    Trail = "trail",
    /// In the solution, the values of the leader's variables.
    LeaderChoice = "leader-choice",
    /// In the solution, the values of the follower's variables.
    FollowerChoice = "follower-choice",
    /// In the leader's plane, edges of a reply's moves that belong to the neighbouring reply.
    Border = "border",
    /// Ends and corners that do not belong to their set.
    OpenEnd = "open-end",
    /// Edges that do not belong to their area.
    OpenEdge = "open-edge",
    /// Best replies that a leader's row rejects.
    Rejected = "rejected",
    /// In the pessimistic reading, the moves that one bad reply rules out.
    RuledOut = "ruled-out",
    /// The optimum.
    Optimum = "optimum",
    /// The point that is approached when there is no optimum.
    Limit = "limit",
    /// The best point or value so far.
    Best = "best",
    /// The proven bound.
    Bound = "bound",
    /// The optimum that the original method loses.
    Lost = "lost",
    /// The master's point.
    Master = "master",
    /// The follower's reply to the master.
    Reply = "reply",
    /// Where a cut applies.
    Cut = "cut",
    /// What the cuts remove from the constraint region.
    Removed = "removed",
    /// What the tightening removes from the constraint region.
    Tightening = "tightening",
    /// The follower's rows.
    FollowerRows = "follower-rows",
    /// The leader's rows.
    LeaderRows = "leader-rows",
    /// The bounds of the two variables.
    VariableBounds = "variable-bounds",
    /// The points that are worth as much to the leader as the master's point, or the optimum.
    Level = "level",
    /// The points that are worth as much to the follower as its reply.
    FollowerLevel = "follower-level",
    /// The direction in which the leader's objective improves, in a panel too small for a dial.
    LeaderWants = "leader-wants",
    /// The same for the follower.
    FollowerWants = "follower-wants",
    /// Where ignoring the follower's objective lands.
    IgnoringFollower = "ignoring-follower",
    /// Where dropping integrality lands.
    DroppingIntegrality = "dropping-integrality",
    /// The follower's options and reply at a chosen move.
    Play = "play",
    /// The leader's best value at sampled values of a param.
    Sampled = "sampled",
    /// The values of a param at which there is no optimum.
    NoOptimum = "no-optimum",
    /// Nodes that are split on an integer variable.
    SplitOnInteger = "split-on-integer",
    /// Nodes that are split on a cut.
    SplitOnCut = "split-on-cut",
    /// Nodes whose point satisfies the master.
    FeasibleNode = "feasible-node",
    /// Nodes that hold no point.
    InfeasibleNode = "infeasible-node",
    /// Nodes that cannot beat the best point.
    PrunedNode = "pruned-node",
}

impl Layer {
    /// The layer with this [`name`](Layer::name).
    pub fn from_name(name: &str) -> Option<Layer> {
        Layer::ALL.iter().copied().find(|layer| layer.name() == name)
    }
}
