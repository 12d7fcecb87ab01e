//! The kinds of cut. Each is an implication that every bilevel feasible point obeys.

pub mod improving_direction;
pub mod interdiction;
pub mod pool;
pub mod projection;
pub mod reply_rule;
pub mod scaled_reply;
pub mod zeng_an;
