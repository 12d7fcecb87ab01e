//! Mixed-integer bilevel linear programs: the model, its text language and its file formats.

mod decode;
pub mod edit;
pub mod editor;
#[doc(hidden)]
pub mod exact;
pub mod format;
pub mod generate;
pub mod limits;
pub mod link;
mod model;
pub mod mps;
mod naming;
mod program;
mod scalar;
mod text;
pub mod typeset;

pub use decode::{DecodeError, decode};
pub use model::{Kind, Level, Model, Objective, Param, Row, Sense, Terms, Variable};
pub use program::{Axis, Family, Fix, Follower, Product, Program, Reading, Warning};
pub use text::{Mistakes, ParseError, is_name, parse, read};
