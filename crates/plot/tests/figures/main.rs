//! The figures, tested through the crate's public interface and the files that it writes.

mod audit;
mod drawn;
mod exact;
mod extremes;
mod leaders_plane;
mod lessons;
mod models;
mod space;
mod text;
mod truth;
