#![doc = include_str!("../README.md")]

mod error;
mod geometry;
mod oriented;
mod patch;
mod pocket;
mod report;
mod surface;
mod wrap;

pub use error::Error;
pub use patch::Patch;
pub use pocket::{Options, Pocket, Route};
pub use report::{Fault, FaultKind, Report, Unreached};
pub use surface::Surface;
pub use wrap::Wrap;
