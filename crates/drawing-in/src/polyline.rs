//! Polylines as lists of points, measured by `geo`.

use geo::coordinate_position::{CoordPos, coord_pos_relative_to_ring};
use geo::line_intersection::{LineIntersection, line_intersection};
use geo::{Area, BoundingRect, Vector2DOps};
use geo_types::{Coord, Line, LineString, Polygon, Rect};
use spline_eqd::Vector;

/// Points joined by straight lines. One that is closed ends with its first point.
pub(crate) type Polyline = Vec<Coord>;

/// The cosine of the angle between two vectors.
pub(crate) fn cosine(a: Coord, b: Coord) -> f64 {
    a.dot_product(b) / (a.length() * b.length())
}

/// The point at which two segments pass through each other, away from their ends.
pub(crate) fn crossing([a, b]: [Coord; 2], [c, d]: [Coord; 2]) -> Option<Coord> {
    match line_intersection(Line::new(a, b), Line::new(c, d))? {
        LineIntersection::SinglePoint { intersection, is_proper: true } => Some(intersection),
        _ => None,
    }
}

pub(crate) fn segments(points: &[Coord]) -> impl Iterator<Item = [Coord; 2]> + Clone {
    points.windows(2).map(|pair| [pair[0], pair[1]])
}

/// The first and the last point.
pub(crate) fn ends(points: &[Coord]) -> [Coord; 2] {
    [points[0], points[points.len() - 1]]
}

pub(crate) fn length(points: &[Coord]) -> f64 {
    segments(points).map(|[a, b]| a.distance(b)).sum()
}

/// The area inside the polyline once it is closed, positive if it runs counter-clockwise.
pub(crate) fn area(points: &[Coord]) -> f64 {
    Polygon::new(points.iter().copied().collect(), Vec::new()).signed_area()
}

/// The box round the points, if there are any.
pub(crate) fn bounding_rect<'a>(points: impl IntoIterator<Item = &'a Coord>) -> Option<Rect> {
    points.into_iter().copied().collect::<LineString>().bounding_rect()
}

/// The lower left and upper right corners of that box. With no points, both are the origin.
pub(crate) fn bounds<'a>(points: impl IntoIterator<Item = &'a Coord>) -> [Coord; 2] {
    bounding_rect(points).map(|rect| [rect.min(), rect.max()]).unwrap_or_default()
}

/// The longer side of that box.
pub(crate) fn extent<'a>(points: impl IntoIterator<Item = &'a Coord>) -> f64 {
    bounding_rect(points).map_or(0.0, |rect| rect.width().max(rect.height()))
}

/// Whether all the points are within `width` of one straight line.
pub(crate) fn is_straight(points: &[Coord], width: f64) -> bool {
    let Some(&first) = points.first() else { return true };
    let arms = || points.iter().map(|&point| point - first);
    let longest = arms().max_by(|a, b| a.length().total_cmp(&b.length())).unwrap_or_default();
    let direction = longest.unit();
    arms().all(|arm| direction.wedge_product(arm).abs() <= width)
}

/// Whether `point` is inside the polyline once it is closed.
pub(crate) fn encloses(points: &[Coord], point: Coord) -> bool {
    coord_pos_relative_to_ring(point, &LineString(closed(points.to_vec()))) == CoordPos::Inside
}

/// The ring, reversed if it ran clockwise.
pub(crate) fn counter_clockwise(mut ring: Polyline) -> Polyline {
    if area(&ring) < 0.0 {
        ring.reverse();
    }
    ring
}

/// The polyline, ending with its first point.
pub(crate) fn closed(mut points: Polyline) -> Polyline {
    if points.first() != points.last() {
        points.push(points[0]);
    }
    points
}
