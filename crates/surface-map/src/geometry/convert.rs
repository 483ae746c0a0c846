//! Between glam's vectors, which do the arithmetic in space, and the types of the other crates.

use geo_types::{Coord, Rect};
use glam::{DVec2, DVec3};
use nc_path::Point;
use spline_eqd::Curve;

pub(crate) fn vec2(Coord { x, y }: Coord) -> DVec2 {
    DVec2::new(x, y)
}

pub(crate) fn vec3(Point { x, y, z }: Point) -> DVec3 {
    DVec3::new(x, y, z)
}

pub(crate) fn coord(DVec2 { x, y }: DVec2) -> Coord {
    Coord { x, y }
}

pub(crate) fn point(DVec3 { x, y, z }: DVec3) -> Point {
    Point::new(x, y, z)
}

/// A segment in space, seen from above.
pub(crate) fn from_above(segment: [DVec3; 2]) -> Curve {
    Curve::line(coord(segment[0].truncate()), coord(segment[1].truncate()))
}

/// The box round a segment seen from above, with a `margin` on every side.
pub(crate) fn box_round([a, b]: [DVec3; 2], margin: f64) -> Rect {
    Rect::new(coord(a.min(b).truncate() - margin), coord(a.max(b).truncate() + margin))
}
