//! One plain sentence for each stage of the walk through a model.

mod introduction;
mod loss;
mod steps;
#[cfg(test)]
mod tests;

pub use introduction::{first_reply, problem, region, reply};
pub use loss::loss;
pub use steps::{end, step};
