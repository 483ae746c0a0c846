//! The figures as JSON. Keys may be added to a version, but never renamed or removed.

mod check;
mod drawing;
mod part;
mod plan;
#[cfg(feature = "surfaces")]
mod surface;
mod value;
mod verdict;
