//! The interpolation error of a span, from a second opinion on where its middle lies.

use geo::Vector2DOps;
use geo_types::Coord;

use super::span::Span;
use crate::vector::Vector;

/// The second opinion errs too, and the middle of a span need not be its worst place.
const MARGIN: f64 = 2.0;

/// The estimate for the span that starts at `run[index]`.
pub(super) fn error(span: &Span, index: usize, run: &[Coord], periodic: bool) -> f64 {
    let spans = run.len() - 1;
    let middle = if periodic {
        quintic_middle(std::array::from_fn(|k| run[(index + k + 2 * spans - 2) % spans]), 2)
    } else if spans >= 5 {
        let first = index.saturating_sub(2).min(spans - 5);
        quintic_middle(std::array::from_fn(|k| run[first + k]), index - first)
    } else if spans >= 2 {
        let third = if index == 0 { run[2] } else { run[index - 1] };
        arc_middle(run[index], run[index + 1], third)
    } else {
        return 0.0;
    };
    MARGIN * span.tangent(0.5).wedge_product(middle - span.point(0.5)).abs()
}

/// The middle of the span after `points[index]`, on the polynomial through all six (Neville).
fn quintic_middle(mut points: [Coord; 6], index: usize) -> Coord {
    let mut knots = [0.0; 6];
    for k in 1..6 {
        knots[k] = knots[k - 1] + (points[k] - points[k - 1]).length();
    }
    let t = f64::midpoint(knots[index], knots[index + 1]);
    for degree in 1..6 {
        for k in 0..6 - degree {
            let share = (t - knots[k]) / (knots[k + degree] - knots[k]);
            points[k] = points[k] + (points[k + 1] - points[k]) * share;
        }
    }
    points[0]
}

/// The middle of the arc from `start` to `end`, on the circle that also passes through `third`.
fn arc_middle(start: Coord, end: Coord, third: Coord) -> Coord {
    let (a, b, chord) = (start - third, end - third, end - start);
    let inscribed = a.wedge_product(b).atan2(a.dot_product(b));
    (start + end) / 2.0 + Coord { x: chord.y, y: -chord.x } * ((inscribed / 2.0).tan() / 2.0)
}
