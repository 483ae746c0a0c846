//! A checked piece of the plane.

mod edge;
mod sweep;
mod trace;

use geo::{Area, BoundingRect, MapCoords};
use geo_types::{Coord, LineString, MultiPolygon, Polygon, Rect};

use crate::error::{Error, checked};
use crate::vector::Vector;

/// A piece of the plane: any number of parts, each with any number of islands.
///
/// Its rings never cross or overlap, though they may touch at points. Each has the region on its
/// left: outer rings run counter-clockwise and islands clockwise. What lies within an island is a
/// part of its own.
///
/// ```
/// use geo_types::LineString;
/// use spline_eqd::Region;
///
/// let square = |r: f64| LineString::from(vec![(-r, -r), (r, -r), (r, r), (-r, r)]);
/// let region = Region::from_rings([square(1.0), square(3.0), square(2.0)])?;
///
/// assert_eq!((region.parts().len(), region.island_count()), (2, 1));
/// assert_eq!(region.area(), 36.0 - 16.0 + 4.0);
/// # Ok::<(), spline_eqd::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "MultiPolygon", into = "MultiPolygon"))]
pub struct Region(MultiPolygon);

impl Region {
    /// The points that lie inside an odd number of `rings`, found in O(n log n) with exact predicates.
    ///
    /// Rings may be closed or not, and repeated points are dropped. The result does not depend on
    /// their order, their winding or where each one starts: parts and islands are listed from left
    /// to right, and every ring starts at its leftmost point.
    ///
    /// # Errors
    ///
    /// Rings that cross, overlap or enclose nothing, and coordinates that are out of range.
    pub fn from_rings(rings: impl IntoIterator<Item = LineString>) -> Result<Self, Error> {
        let rings = rings.into_iter().filter(|ring| !ring.0.is_empty());
        let rings = rings.map(distinct_points).collect::<Result<Vec<_>, _>>()?;
        Ok(Self::from_oriented(trace::parts(&sweep::boundary(&rings)?)))
    }

    /// Takes polygons that are known to be valid and wound as [`Region::parts`] says.
    pub(crate) fn from_oriented(parts: MultiPolygon) -> Self {
        Self(parts)
    }

    /// The parts together.
    pub fn as_multi_polygon(&self) -> &MultiPolygon {
        &self.0
    }

    /// The separate parts. Outer rings run counter-clockwise, and islands clockwise.
    pub fn parts(&self) -> &[Polygon] {
        &self.0.0
    }

    /// Whether it has no parts.
    pub fn is_empty(&self) -> bool {
        self.parts().is_empty()
    }

    /// The number of islands in all parts.
    pub fn island_count(&self) -> usize {
        self.parts().iter().map(|part| part.interiors().len()).sum()
    }

    /// The area, without that of the islands.
    pub fn area(&self) -> f64 {
        self.0.unsigned_area()
    }

    /// The length of all its rings.
    pub fn perimeter(&self) -> f64 {
        self.rings().flat_map(LineString::lines).map(|edge| edge.delta().length()).sum()
    }

    /// The smallest upright rectangle that holds it, unless it is empty.
    pub fn bounds(&self) -> Option<Rect> {
        self.0.bounding_rect()
    }

    /// The same shape, moved by `offset`.
    #[must_use]
    pub fn translated(&self, offset: Coord) -> Self {
        Self(self.0.map_coords(|point| point + offset))
    }
}

impl Default for Region {
    /// The empty region.
    fn default() -> Self {
        Self(MultiPolygon::new(Vec::new()))
    }
}

impl TryFrom<Polygon> for Region {
    type Error = Error;

    /// As [`Region::from_rings`] of all its rings.
    fn try_from(polygon: Polygon) -> Result<Self, Error> {
        Self::try_from(MultiPolygon::from(polygon))
    }
}

impl TryFrom<MultiPolygon> for Region {
    type Error = Error;

    /// As [`Region::from_rings`] of all its rings.
    fn try_from(polygons: MultiPolygon) -> Result<Self, Error> {
        let rings = polygons.into_iter().map(Polygon::into_inner);
        Self::from_rings(rings.flat_map(|(outer, islands)| islands.into_iter().chain([outer])))
    }
}

impl From<Region> for MultiPolygon {
    fn from(region: Region) -> Self {
        region.0
    }
}

/// The checked points of a ring that has some, without repeats and without the closing one.
fn distinct_points(ring: LineString) -> Result<Vec<Coord>, Error> {
    let mut points = ring.into_iter().map(checked).collect::<Result<Vec<_>, _>>()?;
    points.dedup();
    if points.len() > 1 && points.first() == points.last() {
        points.pop();
    }
    if points.iter().skip(2).all(|&point| edge::side(points[0], points[1], point).is_eq()) {
        return Err(Error::Degenerate { place: points[0] });
    }
    Ok(points)
}
