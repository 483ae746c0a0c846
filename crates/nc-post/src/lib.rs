#![doc = include_str!("../README.md")]

mod built_in;
mod definition;
mod dialect;
mod error;
mod options;
mod post;
mod read;
mod single_precision;
mod template;
mod tools;
mod trial;
mod warning;
mod write;
mod written;

pub use error::Error;
pub use nc_path;
pub use options::{Coolant, Options, Units};
pub use post::Post;
pub use read::{Program, ReadOptions};
pub use warning::Warning;
pub use written::Written;
