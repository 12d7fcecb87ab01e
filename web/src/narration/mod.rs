//! One plain sentence for each stage of the walk through a model.

mod introduction;
mod loss;
mod pictures;
mod steps;
#[cfg(test)]
mod tests;

pub use introduction::{first_reply, problem, region, reply};
pub use loss::loss;
pub use pictures::answer;
pub use steps::{end, step};
