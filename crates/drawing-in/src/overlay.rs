//! Booleans on rings that may cross. Each result has its area on the left of every ring, and has
//! lost the slivers that are narrower than `sliver` on average, which flattening alone can make.

use geo_types::Coord;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::core::overlay::{Overlay, ShapeType};
use i_overlay::core::overlay_rule::OverlayRule;
use i_overlay::i_float::int::point::IntPoint;

use crate::plane::{Polyline, area, bounds, closed, counter_clockwise, length};

/// Crossing rings are resolved on a grid with so many lines to the millimetre. It is a power of
/// two, so that the result converts back exactly and still does not cross.
const GRID: f64 = (1 << 20) as f64;
/// A point this near an edge, in millimetres, is off it only by snapping to the grid.
pub(crate) const ON_EDGE: f64 = 10.0 / GRID;

/// What lies inside an odd number of the rings.
pub(crate) fn even_odd(rings: &[Polyline], sliver: f64) -> Vec<Polyline> {
    resolve(rings, FillRule::EvenOdd, sliver)
}

/// What the rings wind round, in either direction.
pub(crate) fn non_zero(rings: &[Polyline], sliver: f64) -> Vec<Polyline> {
    resolve(rings, FillRule::NonZero, sliver)
}

/// What lies inside `ring` and outside `other`.
pub(crate) fn difference(ring: &Polyline, other: &Polyline, sliver: f64) -> Vec<Polyline> {
    let [ring, mut other] = [ring, other].map(|ring| counter_clockwise(ring.clone()));
    other.reverse();
    resolve(&[ring, other], FillRule::Positive, sliver)
}

/// What is covered twice or more by areas that lie on the left of their rings.
pub(crate) fn overlap(mut rings: Vec<Polyline>, sliver: f64) -> Vec<Polyline> {
    // A clockwise frame round everything takes one off every winding number.
    let [low, high] = bounds(rings.iter().flatten());
    rings.push(vec![low, Coord { y: high.y, ..low }, high, Coord { y: low.y, ..high }, low]);
    resolve(&rings, FillRule::Positive, sliver)
}

fn resolve(rings: &[Polyline], rule: FillRule, sliver: f64) -> Vec<Polyline> {
    let snap = |p: &Coord| IntPoint::new((p.x * GRID).round() as i64, (p.y * GRID).round() as i64);
    let restore = |p: &IntPoint<i64>| Coord { x: p.x as f64 / GRID, y: p.y as f64 / GRID };
    let mut overlay = Overlay::<i64>::new(rings.iter().map(Vec::len).sum());
    overlay.options.ogc = true;
    for ring in rings {
        overlay.add_path_iter(ring[1..].iter().map(snap), ShapeType::Subject);
    }
    // A thin strip's width is twice its area over its perimeter.
    let is_wide = |ring: &Polyline| 2.0 * area(ring).abs() > sliver * length(ring);
    let shapes = overlay.overlay(OverlayRule::Subject, rule);
    let rings = shapes.iter().flatten().map(|ring| closed(ring.iter().map(restore).collect()));
    rings.filter(is_wide).collect()
}
