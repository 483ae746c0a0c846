#![doc = include_str!("../README.md")]

mod centre_region;
mod error;
mod inset;
mod medial;
mod mesh;
mod shortest;
mod tolerance;

pub use centre_region::CentreRegion;
pub use error::Error;
pub use inset::centre_regions;
pub use medial::MedialGraph;
pub use tolerance::Tolerance;
