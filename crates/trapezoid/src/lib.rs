#![doc = include_str!("../README.md")]

mod decomposition;
mod error;
mod frame;
mod orientation;
mod outline;
mod sequence;
mod sweep;
mod trapezoid;

use geo_types::{MultiPolygon, Polygon};

pub use decomposition::{Contact, Decomposition};
pub use error::Error;
pub use trapezoid::Trapezoid;

/// What can be decomposed: one polygon, or several that do not overlap.
pub trait Polygons {
    /// The polygons.
    fn polygons(&self) -> &[Polygon];
}

impl Polygons for Polygon {
    fn polygons(&self) -> &[Polygon] {
        std::slice::from_ref(self)
    }
}

impl Polygons for MultiPolygon {
    fn polygons(&self) -> &[Polygon] {
        &self.0
    }
}

/// Cuts `shape` into trapezoids whose bases point in `direction`, in radians counter-clockwise
/// from the x axis.
///
/// "Right" is that direction, and "up" is a quarter turn counter-clockwise from it: the *height* of
/// a point is `y * cos(direction) - x * sin(direction)`. A direction within rounding of a multiple
/// of 45° is taken as exactly that.
///
/// # Errors
///
/// If a number is not finite, rings cross or share a stretch, or a ring is wrongly nested.
pub fn decompose(shape: &impl Polygons, direction: f64) -> Result<Decomposition, Error> {
    let outline = outline::Outline::new(shape.polygons(), frame::Frame::new(direction)?)?;
    let (trapezoids, contacts) = sweep::sweep(&outline)?;
    Ok(Decomposition::new(trapezoids, contacts))
}
