//! The open cubic spline that AutoCAD draws through fit points. Its parameter is chord length, and
//! an end without a tangent has no curvature.

use geo_types::Coord;
use spline_eqd::Vector;

use crate::polyline::segments;

/// The Bézier curves between two or more points, no two neighbours the same.
pub(super) fn beziers(points: &[Coord], tangents: [Option<Coord>; 2]) -> Vec<[Coord; 4]> {
    let steps: Vec<f64> = segments(points).map(|[a, b]| a.distance(b)).collect();
    let secant = |i: usize| (points[i + 1] - points[i]) / steps[i];
    let last = steps.len();

    // Each row is one equation for the slopes. At an end it fixes the tangent, or else makes the
    // curvature 0.
    let end =
        |tangent: Option<Coord>, i| tangent.map_or((1.0, 2.0, secant(i) * 3.0), |t| (0.0, 1.0, t));
    let ((above, diagonal, value), (below, last_diagonal, last_value)) =
        (end(tangents[0], 0), end(tangents[1], last - 1));
    let mut rows = vec![([0.0, diagonal, above], value)];
    // At each inner point, the curvature is the same on both sides.
    rows.extend((1..last).map(|i| {
        let (before, after) = (steps[i - 1], steps[i]);
        (
            [after, 2.0 * (before + after), before],
            (secant(i - 1) * after + secant(i) * before) * 3.0,
        )
    }));
    rows.push(([below, last_diagonal, 0.0], last_value));

    let slopes = solve(&rows);
    // A cubic's inner control points lie a third of the way along its end slopes.
    let bezier = |i: usize| {
        let (a, b, third) = (points[i], points[i + 1], steps[i] / 3.0);
        [a, a + slopes[i] * third, b - slopes[i + 1] * third, b]
    };
    (0..last).map(bezier).collect()
}

/// Solves a tridiagonal system whose diagonal dominates (Thomas).
fn solve(rows: &[([f64; 3], Coord)]) -> Vec<Coord> {
    let mut reduced: Vec<(f64, Coord)> = Vec::new();
    // Eliminate downwards, and then substitute back upwards.
    for &([below, diagonal, above], value) in rows {
        let (last_above, last_value) = reduced.last().copied().unwrap_or_default();
        let pivot = diagonal - below * last_above;
        reduced.push((above / pivot, (value - last_value * below) / pivot));
    }
    for i in (1..reduced.len()).rev() {
        reduced[i - 1].1 = reduced[i - 1].1 - reduced[i].1 * reduced[i - 1].0;
    }
    reduced.into_iter().map(|(_, slope)| slope).collect()
}
