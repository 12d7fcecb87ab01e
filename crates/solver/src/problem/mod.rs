//! The model as the searches see it.

pub mod conditioning;
pub mod dual_fixing;
pub mod extent;
pub mod objection;
pub mod standard_form;
pub mod window;
