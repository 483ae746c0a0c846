//! Douglas and Peucker's simplification, for rings.
//!
//! geo's `Simplify` is recursive. On a serrated edge it goes one call deeper for each tooth, and a
//! drawing must not be able to overflow the stack.

use std::f64::consts::PI;

use geo_types::{Coord, LineString};

use crate::vector::Vector;

/// Some of the ring's vertices, without the closing one, whose polygon is within `tolerance` of it.
///
/// A ring so thin that this would turn a tip inside out keeps all its vertices.
pub(crate) fn simplify(ring: &LineString, tolerance: f64) -> Vec<Coord> {
    let points = &ring.0;
    let last = points.len() - 1;
    let mut keep = vec![false; last];
    keep[0] = true;
    let mut pending = vec![(0, last)];
    while let Some((from, to)) = pending.pop() {
        let errors =
            (from + 1..to).map(|i| (points[i].distance_to_segment(points[from], points[to]), i));
        if let Some((error, worst)) = errors.max_by(|a, b| a.0.total_cmp(&b.0))
            && error > tolerance
        {
            keep[worst] = true;
            pending.extend([(from, worst), (worst, to)]);
        }
    }
    let kept: Vec<Coord> = (0..last).filter(|&i| keep[i]).map(|i| points[i]).collect();
    let sound = kept.len() == last
        || (kept.len() >= 3 && (turning(&kept) - turning(&points[..last])).abs() < PI);
    if sound { kept } else { points[..last].to_vec() }
}

/// The sum of the turns at a ring's vertices.
fn turning(ring: &[Coord]) -> f64 {
    let edge = |i: usize| ring[(i + 1) % ring.len()] - ring[i % ring.len()];
    (0..ring.len()).map(|i| edge(i).turn_to(edge(i + 1))).sum()
}
