//! Checks a proof of the answer to a mixed-integer bilevel linear program, in exact arithmetic.
//!
//! Whatever wrote the proof is not trusted. The checker solves no LP and searches for nothing: it adds up
//! rows. To read it, start with `problem.rs` and `objection.rs`, which define the inducible region, and go
//! on with `check.rs`, `path.rs` and `tree.rs`. `witness.rs` matters only in the pessimistic reading.
//!
//! ```
//! use inducible_proof::{Claim, verify};
//!
//! let program = inducible_model::read("leader\n real x\n min x\n x <= -1").unwrap();
//! let proof = "inducible-proof 1
//! reading optimistic
//! variable leader real x
//! leader minimize 0 0:1
//! follower minimize 0
//! row leader 0 0:-1
//! row leader 1 0:1
//! claim infeasible
//! tree region
//! sum 0:1 1:1
//! end";
//! assert_eq!(verify(&program, proof), Ok(Claim::Infeasible));
//! ```

#[allow(missing_docs)]
mod check;
#[allow(missing_docs)]
mod linear;
#[allow(missing_docs)]
mod objection;
#[allow(missing_docs)]
mod path;
#[allow(missing_docs)]
mod problem;
mod reader;
mod tree;
#[allow(missing_docs)]
mod witness;

use inducible_model::Program;

pub use check::{Claim, MOST_BYTES};
pub use reader::Rejection;

/// Checks a proof against a model, and returns what it shows.
///
/// # Errors
/// With the reason, if the proof is damaged, too long, for another model, or wrong.
pub fn verify(program: &Program, proof: &str) -> Result<Claim, Rejection> {
    check::check(&problem::Problem::new(program), proof)
}

/// The seam to `inducible-exact`, which writes proofs and is released with this crate. Not a stable interface.
#[doc(hidden)]
pub mod parts {
    pub use crate::check::{HEADER, MOST_CUTS, MOST_WITNESSES, check};
    pub use crate::linear::{Affine, Inequality, whole_multiple};
    pub use crate::objection::Objection;
    pub use crate::path::{Extent, Path, System};
    pub use crate::problem::{Problem, Row, Source};
    pub use crate::witness::Witnessed;
}
