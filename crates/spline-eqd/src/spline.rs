//! Cubic splines through points.

mod corners;
mod estimate;
mod options;
mod slopes;
mod span;

use geo::Vector2DOps;
use geo_types::{Coord, LineString};

pub use self::options::{Options, Spacing};
use self::span::Span;
use crate::error::{Error, checked};
use crate::vector::Vector;

/// A cubic spline through given points.
///
/// Between corners it is twice differentiable, and a closed one without corners is periodic. Ends
/// and corners use the not-a-knot condition, so that the error falls with the fourth power of the
/// points' spacing everywhere.
///
/// The parameter `t` counts the [`points`](Self::points): the curve passes the first at 0, the
/// second at 1, and so on. A closed spline wraps round, and an open one stops at its ends. At a
/// corner, tangent and curvature are those of the curve that leaves it.
///
/// ```
/// use geo_types::Coord;
/// use spline_eqd::{Options, Spline};
///
/// let angles = (0..24).map(|i| f64::from(i * 15).to_radians());
/// let points: Vec<_> = angles.map(|a| Coord { x: 10.0 * a.cos(), y: 10.0 * a.sin() }).collect();
/// let circle = Spline::closed(&points, &Options::default())?;
///
/// assert!((circle.curvature(0.5) - 0.1).abs() < 0.001);
/// assert!(circle.interpolation_error() < 0.001);
/// # Ok::<(), spline_eqd::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Spline {
    points: Vec<Coord>,
    corners: Vec<usize>,
    spans: Vec<Span>,
}

impl Spline {
    /// The spline from the first point to the last. A point that repeats the one before it is dropped.
    ///
    /// # Errors
    ///
    /// Fewer than two different points, a coordinate out of range, or a corner that is not a point.
    pub fn open(points: &[Coord], options: &Options) -> Result<Self, Error> {
        Self::new(points, false, options)
    }

    /// The spline that returns to its first point, which need not be repeated at the end.
    ///
    /// # Errors
    ///
    /// Fewer than three different points, a coordinate out of range, or a corner that is not a point.
    pub fn closed(points: &[Coord], options: &Options) -> Result<Self, Error> {
        Self::new(points, true, options)
    }

    fn new(given: &[Coord], closed: bool, options: &Options) -> Result<Self, Error> {
        let (points, mut is_corner) = distinct(given, &options.corners, closed)?;
        let needed = if closed { 3 } else { 2 };
        if points.len() < needed {
            return Err(Error::TooFewPoints { found: points.len(), needed });
        }
        if let Some(degrees) = options.corner_angle {
            corners::detect(&points, closed, degrees.to_radians(), &mut is_corner);
        }
        let corners: Vec<usize> = (0..points.len()).filter(|&i| is_corner[i]).collect();

        let count = points.len();
        let breaks = match (closed, corners.first()) {
            (true, None) => vec![0, count],
            (true, Some(first)) => [&corners[..], &[first + count]].concat(),
            (false, _) => [&[0], &corners[..], &[count - 1]].concat(),
        };
        let mut spans = Vec::new();
        for ends in breaks.windows(2).filter(|ends| ends[0] < ends[1]) {
            let run: Vec<Coord> = (ends[0]..=ends[1]).map(|i| points[i % count]).collect();
            spans.extend(smooth_run(&run, closed && corners.is_empty(), options.spacing));
        }
        spans.rotate_right(breaks[0]);
        Ok(Self { points, corners, spans })
    }

    /// The points that it passes through, without repeats.
    pub fn points(&self) -> &[Coord] {
        &self.points
    }

    /// The indices in [`points`](Self::points) where one smooth piece ends and the next begins.
    pub fn corners(&self) -> &[usize] {
        &self.corners
    }

    /// Whether it returns to its first point.
    pub fn is_closed(&self) -> bool {
        self.spans.len() == self.points.len()
    }

    /// The position at `t`.
    pub fn point(&self, t: f64) -> Coord {
        let (span, u) = self.locate(t);
        span.point(u)
    }

    /// The unit vector along the curve at `t`.
    pub fn tangent(&self, t: f64) -> Coord {
        let (span, u) = self.locate(t);
        span.tangent(u)
    }

    /// The unit vector to the left of the curve at `t`.
    pub fn normal(&self, t: f64) -> Coord {
        let Coord { x, y } = self.tangent(t);
        Coord { x: -y, y: x }
    }

    /// One over the radius at `t`, positive where the curve turns left.
    pub fn curvature(&self, t: f64) -> f64 {
        let (span, u) = self.locate(t);
        let velocity = span.velocity(u);
        velocity.wedge_product(span.acceleration(u)) / velocity.length().powi(3)
    }

    /// An estimate of ε: how far the spline strays from the curve that its points were taken from.
    ///
    /// It comes from the points alone, by comparison with an interpolant of higher order, and so is
    /// no bound. Straight pieces count as exact.
    pub fn interpolation_error(&self) -> f64 {
        self.least_certain_span().error
    }

    /// Where the [`interpolation_error`](Self::interpolation_error) is largest: more points help most there.
    pub fn least_certain_place(&self) -> Coord {
        self.least_certain_span().point(0.5)
    }

    /// Chords that stay within `tolerance` of the curve, and pass through all its points. Their
    /// number grows as one over the square root of the tolerance, which is taken to be at least
    /// 10⁻⁸ of the distance between two points.
    pub fn flatten(&self, tolerance: f64) -> LineString {
        let mut points = vec![self.points[0]];
        for span in &self.spans {
            span.flatten(tolerance, &mut points);
        }
        LineString::new(points)
    }

    fn least_certain_span(&self) -> &Span {
        self.spans.iter().fold(&self.spans[0], |a, b| if b.error > a.error { b } else { a })
    }

    fn locate(&self, t: f64) -> (&Span, f64) {
        let end = self.spans.len() as f64;
        let t = if self.is_closed() { t.rem_euclid(end) } else { t.clamp(0.0, end) };
        let index = (t as usize).min(self.spans.len() - 1);
        (&self.spans[index], t - index as f64)
    }
}

/// The checked points without repeats, and for each whether it or a repeat of it is `marked`.
fn distinct(
    given: &[Coord],
    marked: &[usize],
    closed: bool,
) -> Result<(Vec<Coord>, Vec<bool>), Error> {
    // A closing point that was computed, not copied, differs from the first by rounding.
    let same = |a: Coord, b: Coord| (a - b).length() <= 1e-12 * a.length().max(b.length());
    let mut points: Vec<Coord> = Vec::new();
    let mut kept_as = Vec::new();
    for &point in given {
        let point = checked(point)?;
        if points.last().is_none_or(|&last| !same(last, point)) {
            points.push(point);
        }
        kept_as.push(points.len() - 1);
    }
    if closed && points.len() > 1 && same(points[0], points[points.len() - 1]) {
        points.pop();
    }
    let mut is_corner = vec![false; points.len()];
    for &index in marked {
        is_corner[kept_as.get(index).ok_or(Error::NoSuchPoint { index })? % points.len()] = true;
    }
    Ok((points, is_corner))
}

/// The spans of one smooth piece. A periodic one has its first point at both ends.
fn smooth_run(points: &[Coord], periodic: bool, spacing: Spacing) -> Vec<Span> {
    let chords = points.windows(2).map(|pair| pair[1] - pair[0]);
    let steps: Vec<f64> = chords.clone().map(|chord| spacing.step(chord.length())).collect();
    let secants: Vec<Coord> = chords.zip(&steps).map(|(chord, &step)| chord / step).collect();
    let solve = if periodic { slopes::periodic } else { slopes::not_a_knot };
    let slopes = solve(&steps, &secants);
    let span = |i: usize| {
        let velocities = [slopes[i] * steps[i], slopes[i + 1] * steps[i]];
        let span = Span::hermite([points[i], points[i + 1]], velocities);
        Span { error: estimate::error(&span, i, points, periodic), ..span }
    };
    (0..steps.len()).map(span).collect()
}
