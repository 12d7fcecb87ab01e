//! The page's state.

mod exercise;
mod reducer;
mod review;
mod solving;
mod store;
mod sweep;
mod viewing;

pub use exercise::{Attempt, Exercise};
pub use reducer::{Action, Direction, Message, Notice, State};
pub use review::{can_prove, other_reading};
pub use solving::{Answer, Picture};
pub use store::{Store, StoreProps, new_gesture};
pub use sweep::Curve;
pub use viewing::{Look, Part, REPLY_LAYERS};
