//! Turns "this does not fit" into the mistake that was probably made, and its fix.
//!
//! Each function takes a cursor at the token in question.

mod characters;
mod declarations;
mod foreign;
mod phrases;
mod setting;
mod spelling;
mod tokens;
mod words;

pub(super) use declarations::{after_declared_name, check_listed_name, malformed_interval, missing_name};
pub(super) use foreign::{check_gams_comparison, foreign_form, subscripted_objective};
pub(super) use phrases::SETS;
pub(super) use setting::{Setting, in_setting};
pub(super) use tokens::{
    check_equation_number, decimal_comma, malformed_loop, missing_comparison, missing_operand, too_many,
    unclosed, unexpected,
};
pub(super) use words::{Names, Role, borrowed, check_opening, misplaced_reading, outside_block, undeclared};
