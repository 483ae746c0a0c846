//! A job's settings, as the options of the crates that do the work: a file for each crate.

mod check;
mod cutters;
mod finishing;
mod origin;
mod planner;
mod post;
mod reader;
mod shared;

pub use check::Held;
pub use shared::IfSet;
