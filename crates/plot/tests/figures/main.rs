//! The figures, tested through the crate's public interface and the files that it writes.

mod audit;
mod choice;
mod drawn;
mod exact;
mod extremes;
mod leaders_plane;
mod lessons;
mod models;
mod prices;
mod sensitivity;
mod solution;
mod space;
mod text;
mod truth;
