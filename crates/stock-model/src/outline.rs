//! The stock before any cut.

use geo::Contains;
use geo::indexed::IntervalTreeMultiPolygon;
use geo_types::{Coord, LineString, Rect};
use spline_eqd::{Curve, CurveIndex, Region};

/// A region, indexed for the two questions that the model asks of it.
pub(crate) struct Outline {
    area: IntervalTreeMultiPolygon<f64>,
    edges: CurveIndex,
    /// Whether the stock is outside the region, and not inside it.
    is_hole: bool,
}

impl Outline {
    pub(crate) fn new(region: &Region, is_hole: bool, cutter_radius: f64) -> Self {
        let lines = region.rings().flat_map(LineString::lines);
        Self {
            area: IntervalTreeMultiPolygon::new(region.as_multi_polygon()),
            edges: CurveIndex::new(lines.map(|l| Curve::line(l.start, l.end)), cutter_radius),
            is_hole,
        }
    }

    pub(crate) fn has_stock_at(&self, place: Coord) -> bool {
        self.area.contains(&place) != self.is_hole
    }

    /// Every edge that enters `bounds`, and some that come near.
    pub(crate) fn edges_near(&self, bounds: Rect) -> impl Iterator<Item = &Curve> {
        self.edges.within(bounds).into_iter().map(|id| &self.edges.curves()[id])
    }

    /// Whether there is certainly no stock within `radius` of `place`.
    pub(crate) fn is_air(&self, place: Coord, radius: f64) -> bool {
        !self.has_stock_at(place) && !self.edges.covers(place, radius, |_| true)
    }
}
