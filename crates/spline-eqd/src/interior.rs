//! A point inside a polygon.

use geo::{BoundingRect, LinesIter};
use geo_types::{Coord, Polygon};

/// A point inside `polygon` and outside its holes, unless it has no area: the middle of its widest
/// stretch on a level line through the middle of its bounds.
///
/// geo's `InteriorPoint` does the same by a sweep of all edges, which panics on some real drawings
/// whose edges nearly coincide. Counting the crossings of one line cannot.
///
/// ```
/// use geo_types::{Coord, Polygon, Rect};
///
/// let ring = |from, to| Rect::new(from, to).to_polygon().exterior().clone();
/// let frame = Polygon::new(ring((0.0, 0.0), (10.0, 10.0)), vec![ring((1.0, 1.0), (6.0, 9.0))]);
/// assert_eq!(spline_eqd::interior_point(&frame), Some(Coord { x: 8.0, y: 5.0 }));
/// ```
pub fn interior_point(polygon: &Polygon) -> Option<Coord> {
    // Half way between the vertices next above and below the middle, no edge lies along the line.
    let middle = polygon.bounding_rect()?.center().y;
    let heights = || polygon.lines_iter().map(|edge| edge.start.y);
    let above = heights().filter(|&y| y > middle).reduce(f64::min)?;
    let y = (above + heights().filter(|&y| y <= middle).reduce(f64::max)?) / 2.0;

    let crossing = polygon.lines_iter().filter(|edge| (edge.start.y > y) != (edge.end.y > y));
    let mut xs: Vec<f64> =
        crossing.map(|edge| edge.start.x + edge.dx() * (y - edge.start.y) / edge.dy()).collect();
    xs.sort_by(f64::total_cmp);
    let widest = xs.chunks_exact(2).max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
    Some(Coord { x: (widest[0] + widest[1]) / 2.0, y })
}
