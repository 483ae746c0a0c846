//! Tabs: bridges of stock that hold a piece when its contour has been cut through.

pub(crate) mod lift;
pub(crate) mod placement;
mod tab;

pub(crate) use self::tab::TabPlaces;
pub use self::tab::{Tab, Tabs};
