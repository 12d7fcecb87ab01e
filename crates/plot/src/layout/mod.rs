//! What every view is laid out with: a canvas, axes, labels that avoid each other, and numbers in words.

pub mod axes;
pub mod canvas;
pub mod labels;
pub mod words;
