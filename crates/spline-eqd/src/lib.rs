#![doc = include_str!("../README.md")]

mod arc_fit;
mod boolean;
mod curve;
mod curve_index;
mod error;
mod fill;
mod inscribe;
mod interior;
mod offset;
mod offset_curve;
mod path;
mod region;
mod simplify;
mod spline;
mod vector;

pub use arc_fit::{Span, fit_arcs};
pub use curve::Curve;
pub use curve_index::CurveIndex;
pub use error::Error;
pub use fill::FillRule;
pub use interior::interior_point;
pub use offset_curve::offset_curve;
pub use path::Path;
pub use region::Region;
pub use spline::{Options, Spacing, Spline};
pub use vector::Vector;
