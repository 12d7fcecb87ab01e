//! The model language: text in, [`Model`](crate::Model) out, and back.
//!
//! Lines come in any order, so reading takes two passes. [`outline`] cuts the text into statements and
//! collects the declared names; [`parser`] then gives each statement its meaning.

mod advice;
mod error;
pub(crate) mod expression;
pub(crate) mod lexer;
pub(crate) mod outline;
pub(crate) mod parser;
pub(crate) mod print;
pub(crate) mod scalar;

pub use error::{Mistakes, ParseError};
pub(crate) use error::{excerpt, line_breaks};
pub use lexer::is_name;
pub use parser::{parse, read};
