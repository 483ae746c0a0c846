//! The few lines that a machinist reads before pressing start.

mod drawing;
mod inventory;
mod load;
mod part;
mod plan;
#[cfg(feature = "surfaces")]
mod surface;
mod table;
mod travel;
mod verdict;

#[cfg(feature = "json")]
pub(crate) use part::tools;
pub use table::Summary;
