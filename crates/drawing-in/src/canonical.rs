//! One order and one direction for lines, however the file gave them. Whatever is decided later by
//! which line comes first is then decided by the shape alone.

use std::cmp::Ordering;

use geo_types::Coord;

use crate::polyline::{Polyline, counter_clockwise};

/// Measures that differ by less than this, in millimetres or square millimetres, tie. It is a power
/// of two, so that round decimal numbers are never halfway between two multiples of it.
const TIE: f64 = 1.0 / (1 << 20) as f64;

/// A key by which to sort a measure. Its last digits depend on the order in which it was summed,
/// and must not break a tie.
pub(crate) fn rank(measure: f64) -> i64 {
    (measure / TIE).round() as i64
}

/// From left to right, and then upwards.
pub(crate) fn point_order(a: &Coord, b: &Coord) -> Ordering {
    rank(a.x).cmp(&rank(b.x)).then_with(|| rank(a.y).cmp(&rank(b.y)))
}

/// By the first point in which two lines differ.
pub(crate) fn line_order(a: &Polyline, b: &Polyline) -> Ordering {
    first_difference(a.iter().zip(b)).then(a.len().cmp(&b.len()))
}

/// Sorts lines, and lets each start at whichever of its ends comes first.
pub(crate) fn sort_lines(lines: &mut [Polyline]) {
    for line in lines.iter_mut() {
        if first_difference(line.iter().zip(line.iter().rev())).is_gt() {
            line.reverse();
        }
    }
    lines.sort_unstable_by(line_order);
}

/// Sorts rings, and lets each run counter-clockwise from its leftmost point.
pub(crate) fn sort_rings(rings: &mut [Polyline]) {
    for ring in rings.iter_mut().filter(|ring| ring.len() > 1) {
        *ring = counter_clockwise(std::mem::take(ring));
        ring.pop();
        let leftmost = (0..ring.len()).min_by(|&a, &b| point_order(&ring[a], &ring[b]));
        ring.rotate_left(leftmost.unwrap_or(0));
        ring.push(ring[0]);
    }
    rings.sort_unstable_by(line_order);
}

fn first_difference<'a>(pairs: impl Iterator<Item = (&'a Coord, &'a Coord)>) -> Ordering {
    pairs.map(|(a, b)| point_order(a, b)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}
