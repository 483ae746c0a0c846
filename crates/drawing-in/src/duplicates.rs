//! Drops polylines that are drawn twice.

use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};
use spline_eqd::Vector;

use crate::index::Index;
use crate::polyline::{Polyline, bounds, extent};
use crate::{Error, limits};

/// Short lines are duplicates only if they are this many times longer than they are apart.
const SLENDERNESS: f64 = 10.0;

/// Keeps the first of each set of duplicates. Returns how many were dropped.
pub(crate) fn remove(lines: &mut Vec<Polyline>, distance: f64) -> Result<usize, Error> {
    let before = lines.len();
    let mut is_duplicate = find(lines, distance)?.into_iter();
    lines.retain(|_| is_duplicate.next() == Some(false));
    Ok(before - lines.len())
}

/// Whether each line lies within `distance` of an earlier one throughout, however they are directed,
/// started or flattened.
pub(crate) fn find(lines: &[Polyline], distance: f64) -> Result<Vec<bool>, Error> {
    // Duplicates have the same box, so each box is a point in four dimensions.
    let key = |line: &Polyline| {
        let [low, high] = bounds(line);
        [low.x, low.y, high.x, high.y]
    };
    let keys = lines.iter().enumerate().map(|(i, line)| GeomWithData::new(key(line), i));
    let tree = RTree::bulk_load(keys.collect());
    let mut is_duplicate = vec![false; lines.len()];
    let mut comparisons = 0;
    for (i, line) in lines.iter().enumerate() {
        if is_duplicate[i] {
            continue;
        }
        let (key, distance) = (key(line), distance.min(extent(line) / SLENDERNESS));
        let around = AABB::from_corners(key.map(|k| k - distance), key.map(|k| k + distance));
        // Equal boxes are only a hint, so each line must also lie on the other.
        for other in tree.locate_in_envelope(around).map(|entry| entry.data) {
            if other > i && !is_duplicate[other] {
                comparisons += line.len() + lines[other].len();
                limits::COMPARISONS.check(comparisons)?;
                is_duplicate[other] = lies_on(line, &lines[other], distance)?
                    && lies_on(&lines[other], line, distance)?;
            }
        }
    }
    Ok(is_duplicate)
}

fn lies_on(line: &Polyline, other: &Polyline, distance: f64) -> Result<bool, Error> {
    match other[..] {
        [a, b] => Ok(line.iter().all(|&point| point.distance_to_segment(a, b) <= distance)),
        _ if line == other => Ok(true),
        _ => Index::new([other]).covers(line, distance),
    }
}
