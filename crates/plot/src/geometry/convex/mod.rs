//! Convex sets: as rows in any number of variables, and as cells in a plane.

pub mod cell;
pub mod cover;
pub mod oracle;
pub mod pieces;
pub mod plane;
pub mod system;
