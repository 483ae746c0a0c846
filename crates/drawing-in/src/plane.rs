//! Measures of points, segments and polylines.

use geo_types::{Coord, Rect};

/// Points joined by straight lines. One that is closed ends with its first point.
pub(crate) type Polyline = Vec<Coord>;

pub(crate) fn dot(a: Coord, b: Coord) -> f64 {
    a.x * b.x + a.y * b.y
}

pub(crate) fn cross(a: Coord, b: Coord) -> f64 {
    a.x * b.y - a.y * b.x
}

pub(crate) fn distance(a: Coord, b: Coord) -> f64 {
    dot(a - b, a - b).sqrt()
}

/// The cosine of the angle between two vectors.
pub(crate) fn cosine(a: Coord, b: Coord) -> f64 {
    dot(a, b) / (dot(a, a) * dot(b, b)).sqrt()
}

/// How far along `a`–`b`, from 0 to 1, the point nearest to `point` lies.
pub(crate) fn fraction_along(point: Coord, [a, b]: [Coord; 2]) -> f64 {
    let squared = dot(b - a, b - a);
    if squared == 0.0 { 0.0 } else { (dot(point - a, b - a) / squared).clamp(0.0, 1.0) }
}

pub(crate) fn distance_to_segment(point: Coord, [a, b]: [Coord; 2]) -> f64 {
    distance(point, a + (b - a) * fraction_along(point, [a, b]))
}

/// The point at which two segments pass through each other.
pub(crate) fn crossing([a, b]: [Coord; 2], [c, d]: [Coord; 2]) -> Option<Coord> {
    let (side_a, side_b) = (cross(d - c, a - c), cross(d - c, b - c));
    let (side_c, side_d) = (cross(b - a, c - a), cross(b - a, d - a));
    (side_a * side_b < 0.0 && side_c * side_d < 0.0)
        .then(|| a + (b - a) * (side_a / (side_a - side_b)))
}

/// A point at which two segments cross, or come within `slack` of each other.
pub(crate) fn meeting_point(a: [Coord; 2], b: [Coord; 2], slack: f64) -> Option<Coord> {
    let end_on = |ends: [Coord; 2], other| {
        ends.into_iter().find(|&end| distance_to_segment(end, other) <= slack)
    };
    crossing(a, b).or_else(|| end_on(a, b)).or_else(|| end_on(b, a))
}

/// Whether a segment crosses the ray from `point` to the left. An end that is level with the ray
/// counts as below it, so that a vertex on the ray is crossed once or not at all.
pub(crate) fn crosses_ray([a, b]: [Coord; 2], point: Coord) -> bool {
    (a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) < 0.0) == (b.y > a.y)
}

pub(crate) fn segments(points: &[Coord]) -> impl Iterator<Item = [Coord; 2]> + Clone {
    points.windows(2).map(|pair| [pair[0], pair[1]])
}

/// The first and the last point.
pub(crate) fn ends(points: &[Coord]) -> [Coord; 2] {
    [points[0], points[points.len() - 1]]
}

pub(crate) fn length(points: &[Coord]) -> f64 {
    segments(points).map(|[a, b]| distance(a, b)).sum()
}

/// The area inside the polyline once it is closed, positive if it runs counter-clockwise.
pub(crate) fn area(points: &[Coord]) -> f64 {
    segments(points).map(|[a, b]| cross(a - points[0], b - points[0])).sum::<f64>() / 2.0
}

/// The lower left and upper right corners of the box round the points.
pub(crate) fn bounds<'a>(points: impl IntoIterator<Item = &'a Coord>) -> [Coord; 2] {
    let far = Coord { x: f64::INFINITY, y: f64::INFINITY };
    points.into_iter().fold([far, -far], |[low, high], point| {
        [
            Coord { x: low.x.min(point.x), y: low.y.min(point.y) },
            Coord { x: high.x.max(point.x), y: high.y.max(point.y) },
        ]
    })
}

/// The box round the points, if there are any.
pub(crate) fn bounding_rect<'a>(points: impl IntoIterator<Item = &'a Coord>) -> Option<Rect> {
    let [low, high] = bounds(points);
    low.x.is_finite().then(|| Rect::new(low, high))
}

/// The longer side of the box round the points.
pub(crate) fn extent<'a>(points: impl IntoIterator<Item = &'a Coord>) -> f64 {
    let [low, high] = bounds(points);
    (high.x - low.x).max(high.y - low.y)
}

/// Whether all the points are within `width` of one straight line.
pub(crate) fn is_straight(points: &[Coord], width: f64) -> bool {
    let Some(&first) = points.first() else { return true };
    let farthest =
        points.iter().max_by(|&&a, &&b| distance(first, a).total_cmp(&distance(first, b)));
    let far = farthest.copied().unwrap_or(first);
    points
        .iter()
        .all(|&point| cross(far - first, point - first).abs() <= width * distance(first, far))
}

/// Whether `point` is inside the polyline once it is closed, by the even-odd rule.
pub(crate) fn encloses(points: &[Coord], point: Coord) -> bool {
    let [first, last] = ends(points);
    let sides = segments(points).chain([[last, first]]);
    sides.filter(|&side| crosses_ray(side, point)).count() % 2 == 1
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
