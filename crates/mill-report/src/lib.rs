#![doc = include_str!("../README.md")]

#[cfg(feature = "json")]
mod json;
mod outcome;
#[cfg(feature = "pictures")]
mod picture;
mod summary;
mod warning;

pub use outcome::{Finding, Inspection, Plan, Program, Verdict};
pub use summary::Summary;
pub use warning::{Doubt, Uncut, Warning};

/// What `mill-plan` needs to put its results together. It may change in any release, as may every
/// other item that the documentation hides.
#[doc(hidden)]
pub mod internal {
    pub use crate::outcome::{Posted, Read, Work};
}
