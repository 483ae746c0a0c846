//! The check of a whole part.
//!
//! `solid` and `feature` hold what the caller describes, and `shapes` turns that into areas that may
//! and must be cut. `check` then runs `gouge`, `remains`, `tabs` and `loose` beside the checks of
//! moves that a pocket gets too.

mod check;
mod feature;
mod gouge;
mod holes;
mod loose;
mod operations;
mod polygons;
mod remains;
mod shapes;
mod solid;
mod tabs;

pub use check::{check_part, check_part_with_progress};
pub use feature::{Feature, Tabs};
pub use solid::{Operation, Part};
