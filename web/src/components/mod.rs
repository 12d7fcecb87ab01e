//! The parts of the page, one a file.
//!
//! In `html!`, a bare `None` is no child at all, and Yew then rebuilds the siblings before it, which lose their
//! focus. So an optional child stands in an `if`, or defaults to the empty `Html`.

mod banner;
mod comparison;
mod dialog;
mod editor;
mod embed_footer;
mod exercise;
mod figure;
mod generator;
mod header;
mod help;
pub mod icon;
mod iterations;
mod math;
pub mod menu;
mod notes;
mod params;
mod presenting;
mod prose;
mod sensitivity;
mod settings;
mod size;
mod slider;
mod solution;
mod stepper;
mod tabs;
pub mod theme;
mod verdict;

pub use banner::Banner;
pub use comparison::Comparison;
pub use editor::EditorPanel;
pub use embed_footer::EmbedFooter;
pub use exercise::ExercisePanel;
pub use figure::FigurePanel;
pub use header::Header;
pub use iterations::Iterations;
pub use notes::LessonNotes;
pub use params::Params;
pub use presenting::PresentingBar;
pub use solution::Solution;
pub use verdict::Verdict;
