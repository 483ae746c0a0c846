#![doc = include_str!("../README.md")]

mod error;
mod file;
mod input;
mod job;
mod key;
mod operation;
mod options;
#[cfg(feature = "pictures")]
mod picture;
mod settings;
mod text;
mod units;
mod value;

pub use error::Error;
pub use job::Job;
pub use key::Key;

/// What the other crates of mill-plan need of a job. It may change in any release, as may every
/// other item that the documentation hides.
#[doc(hidden)]
pub mod internal {
    pub use crate::options::*;
    #[cfg(feature = "pictures")]
    pub use crate::picture::with_outlines;
    pub use crate::settings::Settings;
    pub use crate::text::{figure, file_name};
    pub use crate::units::{BareNumber, Shown};
    pub use crate::value::*;
}
