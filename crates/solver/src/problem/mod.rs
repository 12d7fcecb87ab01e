//! The model as the searches see it.

pub mod bounds;
pub mod standard_form;
