//! What rings that may cross enclose. Each result has its area on the left of every ring, and has
//! lost the slivers that are narrower than `sliver` on average, which flattening alone can make.

use geo_types::LineString;
use spline_eqd::{FillRule, Region};

use crate::Error;
use crate::polyline::{Polyline, area, bounding_rect, counter_clockwise, length};

/// A point this near an edge, in millimetres, is off it only by snapping to the grid.
pub(crate) const ON_EDGE: f64 = 10.0 * Region::FILL_GRID;

/// The boundary of what the rule fills.
pub(crate) fn filled(
    rings: &[Polyline],
    rule: FillRule,
    sliver: f64,
) -> Result<Vec<Polyline>, Error> {
    let region = Region::filled(rings.iter().cloned().map(LineString), rule)?;
    // A thin strip's width is twice its area over its perimeter.
    let is_wide = |ring: &Polyline| 2.0 * area(ring).abs() > sliver * length(ring);
    Ok(region.rings().map(|ring| ring.0.clone()).filter(is_wide).collect())
}

/// What lies inside `ring` and outside `other`.
pub(crate) fn difference(
    ring: &Polyline,
    other: &Polyline,
    sliver: f64,
) -> Result<Vec<Polyline>, Error> {
    let [ring, mut other] = [ring, other].map(|ring| counter_clockwise(ring.clone()));
    other.reverse();
    filled(&[ring, other], FillRule::Positive, sliver)
}

/// What is covered twice or more by areas that lie on the left of their rings.
pub(crate) fn overlap(mut rings: Vec<Polyline>, sliver: f64) -> Result<Vec<Polyline>, Error> {
    // A clockwise frame round everything takes one off every winding number.
    if let Some(frame) = bounding_rect(rings.iter().flatten()) {
        let mut frame = counter_clockwise(frame.to_polygon().into_inner().0.0);
        frame.reverse();
        rings.push(frame);
    }
    filled(&rings, FillRule::Positive, sliver)
}
