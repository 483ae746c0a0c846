//! The few lines that a machinist reads before pressing start.

mod drawing;
mod inventory;
mod load;
mod plan;
#[cfg(feature = "surfaces")]
mod surface;
mod table;
mod travel;
mod verdict;

pub use table::Summary;
