//! Which closed contour lies within which.

use drawing_in::Circle;
use geo::{Area, BoundingRect, Contains};
use geo_types::{Coord, LineString, Polygon, Rect};

/// Contours whose areas differ by less than this share are one contour that was chosen twice.
const SAME_AREA: f64 = 1e-6;

/// Where one contour touches another, it may pass the other's bounds by this much, in mm.
const OVERHANG: f64 = 1e-3;

/// What a closed contour encloses.
pub(crate) struct Ring {
    pub(crate) polygon: Polygon,
    pub(crate) area: f64,
    bounds: Rect,
    inner_point: Coord,
}

impl Ring {
    pub(crate) fn new(contour: &LineString) -> Self {
        let polygon = Polygon::new(contour.clone(), Vec::new());
        let inner_point = spline_eqd::interior_point(&polygon).unwrap_or_default();
        let bounds = polygon.bounding_rect().unwrap_or(Rect::new(inner_point, inner_point));
        Self { area: polygon.unsigned_area(), polygon, bounds, inner_point }
    }

    /// Whether this is the contour that the reader took for `circle`.
    pub(crate) fn is_circle(&self, circle: &Circle) -> bool {
        let is_on = |point: &Coord| {
            let from_centre = *point - circle.centre();
            (from_centre.x.hypot(from_centre.y) - circle.diameter() / 2.0).abs()
                <= circle.deviation() + OVERHANG
        };
        self.polygon.exterior().coords().all(is_on)
    }

    pub(crate) fn is_same(&self, other: &Self) -> bool {
        (self.area - other.area).abs() <= SAME_AREA * self.area
            && self.polygon.contains(&other.inner_point)
    }

    /// Contours are taken not to cross, so that one point of `inner` speaks for all of it.
    pub(crate) fn encloses(&self, inner: &Self) -> bool {
        let overhang = Coord { x: OVERHANG, y: OVERHANG };
        self.area > inner.area * (1.0 + SAME_AREA)
            && Rect::new(self.bounds.min() - overhang, self.bounds.max() + overhang)
                .contains(&inner.bounds)
            && self.polygon.contains(&inner.inner_point)
    }
}

/// The smallest of `rings` that encloses `inner`, among those whose index `counts`.
pub(crate) fn parent(
    rings: &[Ring],
    inner: &Ring,
    counts: impl Fn(usize) -> bool,
) -> Option<usize> {
    let enclosing = (0..rings.len()).filter(|&index| rings[index].encloses(inner) && counts(index));
    enclosing.min_by(|&a, &b| rings[a].area.total_cmp(&rings[b].area))
}

/// The indices of `rings`, with each after all that enclose it.
pub(crate) fn outermost_first(rings: &[Ring]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..rings.len()).collect();
    order.sort_by(|&a, &b| rings[b].area.total_cmp(&rings[a].area));
    order
}
