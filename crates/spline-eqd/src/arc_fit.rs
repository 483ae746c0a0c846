//! Lines and arcs in place of many short edges: from each vertex, the longest span that fits.

use std::f64::consts::PI;

use geo::Vector2DOps;
use geo_types::{Coord, LineString};

use crate::error::{Error, checked, checked_tolerance};
use crate::vector::Vector;

/// Flatter arcs than this are not worth having, and controllers handle them badly.
const LARGEST_RADIUS: f64 = 5000.0;
/// An edge that makes up this much of a span is a straight wall, and is kept exactly.
const STRAIGHT_SHARE: f64 = 0.8;

/// A straight line, or a circular arc of at most half a turn.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Span {
    start: Coord,
    end: Coord,
    sweep: f64,
}

impl Span {
    /// Where it starts.
    pub fn start(&self) -> Coord {
        self.start
    }

    /// Where it ends.
    pub fn end(&self) -> Coord {
        self.end
    }

    /// The angle that it turns through, in radians, positive counter-clockwise. 0 for a line.
    pub fn sweep(&self) -> f64 {
        self.sweep
    }

    /// The centre, if it is an arc.
    pub fn centre(&self) -> Option<Coord> {
        let half_chord = (self.end - self.start) / 2.0;
        (self.sweep != 0.0)
            .then(|| self.start + half_chord + half_chord.left() / (self.sweep / 2.0).tan())
    }

    /// Whether it runs along `points` from end to end, within `tolerance`.
    fn follows(&self, points: &[Coord], tolerance: f64) -> bool {
        let Some(centre) = self.centre() else {
            let chord = self.end - self.start;
            return points.windows(2).all(|edge| {
                (edge[1] - edge[0]).dot_product(chord) > 0.0
                    && edge[1].distance_to_segment(self.start, self.end) <= tolerance
            });
        };
        let radius = (self.start - centre).length();
        (2.0 * tolerance..LARGEST_RADIUS).contains(&radius)
            && self.sweep.abs() <= PI + 1e-6
            && points.windows(2).all(|edge| {
                (edge[0] - centre).wedge_product(edge[1] - centre) * self.sweep > 0.0
                    && (edge[1] - self.start).dot_product((self.end - self.start).left())
                        * self.sweep
                        <= tolerance * tolerance
                    && (edge[1] - centre).length() <= radius + tolerance
                    && centre.distance_to_segment(edge[0], edge[1]) >= radius - tolerance
            })
    }
}

/// Lines and arcs that join end to end, from vertex to vertex of `curve`. Each is within
/// `tolerance` of the curve, and the curve is within `tolerance` of them. Corners stay sharp.
///
/// An arc is found only if the edges that stand for it are themselves within the tolerance of it.
///
/// ```
/// let angles = (0..=90).map(|degrees| f64::from(degrees).to_radians());
/// let quarter = angles.map(|a| (10.0 * a.cos(), 10.0 * a.sin())).collect();
///
/// let spans = spline_eqd::fit_arcs(&quarter, 0.002)?;
/// assert_eq!(spans.len(), 1);
/// assert!((spans[0].sweep().to_degrees() - 90.0).abs() < 0.01);
/// # Ok::<(), spline_eqd::Error>(())
/// ```
///
/// # Errors
///
/// If a coordinate is out of range, or the tolerance is not positive.
pub fn fit_arcs(curve: &LineString, tolerance: f64) -> Result<Vec<Span>, Error> {
    let tolerance = checked_tolerance(tolerance)?;
    let mut points = curve.coords().copied().map(checked).collect::<Result<Vec<_>, _>>()?;
    points.dedup();
    let (mut rest, mut spans) = (&points[..], Vec::new());
    while rest.len() > 1 {
        let (edges, span) = longest_span(rest, tolerance);
        spans.push(span);
        rest = &rest[edges..];
    }
    Ok(spans)
}

/// The span from the first point, and how many edges it covers, by doubling and then bisection.
fn longest_span(points: &[Coord], tolerance: f64) -> (usize, Span) {
    let first_edge = Span { start: points[0], end: points[1], sweep: 0.0 };
    let (mut edges, mut span, mut too_many) = (1, first_edge, points.len());
    while edges + 1 < too_many {
        let trial = (2 * edges).min((edges + too_many) / 2);
        match fit(&points[..=trial], tolerance) {
            Some(longer) => (edges, span) = (trial, longer),
            None => too_many = trial,
        }
    }
    let straight =
        (points[1] - points[0]).length() > STRAIGHT_SHARE * (span.end - span.start).length();
    let long = (points[1] - points[0]).length() > 200.0 * tolerance;
    if straight && long { (1, first_edge) } else { (edges, span) }
}

/// A line, or an arc through the ends and the middle, if either follows the points.
fn fit(points: &[Coord], tolerance: f64) -> Option<Span> {
    let (start, end) = (points[0], points[points.len() - 1]);
    let past_half = |point: &Coord| (*point - start).length() >= (*point - end).length();
    let middle = points.partition_point(|point| !past_half(point)).clamp(1, points.len() - 2);
    let sweep_through = |point: Coord| 2.0 * (point - start).turn_to(end - point);
    let by_vertex = sweep_through(points[middle]);
    let by_edge = sweep_through((points[middle - 1] + points[middle]) / 2.0);
    [0.0, by_vertex, (by_vertex + by_edge) / 2.0]
        .into_iter()
        .map(|sweep| Span { start, end, sweep })
        .find(|span| span.follows(points, tolerance))
}
