#![doc = include_str!("../README.md")]

// In the order of the pipeline. Each module uses only those above it.

mod error;
mod warning;

/// What the user asks for.
mod options;

/// What every later step works with: path segments, one cutter's widths, and their times.
mod model;

/// The order of passes, and the links between them.
mod route;

/// Later passes over a linked path: covering gaps, smoothing corners, and feeds.
mod refine;

/// From plane paths to moves: entries and levels.
mod motion;

/// The ways to clear one level of one area.
mod pattern;

/// What the caller gets back.
mod outcome;

mod rough;

/// Rest material, the floor and the walls.
mod finish;

mod plan;
mod sweep;

pub use error::Error;
pub use options::{Cutter, Direction, Effort, Entry, Links, Options, Pattern, Route};
pub use outcome::{Area, Pocket, Unreached};
pub use plan::{plan, plan_with_progress};
pub use route::Chain;
pub use sweep::{Sweep, sweep};
pub use warning::Warning;
