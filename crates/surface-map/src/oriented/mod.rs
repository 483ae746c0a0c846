//! A surface that is known to face up everywhere, and the geometry that follows from it.

mod curvature;
mod locate;
mod surface;
mod validate;

pub(crate) use curvature::LocalGeometry;
pub(crate) use locate::EDGE_SLACK;
pub(crate) use surface::{OrientedSurface, SurfacePoint};
