#![doc = include_str!("../README.md")]

mod centre_region;
mod error;
mod inset;
mod mesh;
mod shortest;
mod tolerance;

pub use centre_region::CentreRegion;
pub use error::Error;
pub use inset::centre_regions;
pub use tolerance::Tolerance;
