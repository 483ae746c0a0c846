//! Plane geometry that knows nothing of milling.

mod approach;
mod cell;
mod coverage;
mod curve;
mod index;
mod ring;
mod scope;
mod swath;
mod tiles;
mod vector;

pub(crate) use approach::Approach;
pub(crate) use cell::Cell;
pub(crate) use coverage::CoverageTest;
pub(crate) use curve::Curve;
pub(crate) use index::Index;
pub(crate) use ring::{Ring, Run};
pub(crate) use scope::{Everywhere, Scope, UnderSwath};
pub(crate) use swath::Swath;
pub(crate) use tiles::Tiling;
pub(crate) use vector::{dot, grown, left_of, longer_side, norm, overlap, square_about, united};
