//! Lines and arcs, end to end.

use geo_types::{Coord, LineString};

use crate::arc_fit::fit_arcs;
use crate::curve::Curve;
use crate::error::Error;
use crate::vector::Vector;

/// A part of a curve that is shorter than this is rounding error, and is left out.
const NO_LENGTH: f64 = 1e-6;

/// Curves, each of which starts where the one before ends. A place on it is given as a length from
/// its start, and is found by bisection.
///
/// ```
/// use spline_eqd::Path;
///
/// let square = vec![(0.0, 0.0), (10.0, 0.0), (10.0, 10.0), (0.0, 10.0), (0.0, 0.0)];
/// let path = Path::fit(&square.into(), 0.01)?;
/// assert_eq!(path.point_at(15.0), Some((10.0, 5.0).into()));
/// // A whole lap from the middle of one side has both halves of that side.
/// assert_eq!(path.between(5.0, 45.0).count(), 5);
/// # Ok::<(), spline_eqd::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Path {
    curves: Vec<Curve>,
    starts: Vec<f64>,
    length: f64,
}

impl Path {
    /// The lines and arcs that [`fit_arcs`] finds for `line`.
    ///
    /// # Errors
    ///
    /// As [`fit_arcs`].
    pub fn fit(line: &LineString, tolerance: f64) -> Result<Self, Error> {
        Ok(fit_arcs(line, tolerance)?.into_iter().map(Curve::from).collect())
    }

    /// As [`Path::fit`], for a closed ring. The path starts at the ring's longest edge: no arc runs
    /// across the start, so that had better be the end of a straight.
    ///
    /// # Errors
    ///
    /// As [`fit_arcs`].
    pub fn fit_ring(ring: &LineString, tolerance: f64) -> Result<Self, Error> {
        let lengths = ring.lines().map(|edge| edge.delta().length()).enumerate();
        let Some((longest, _)) = lengths.min_by(|a, b| b.1.total_cmp(&a.1)) else {
            return Ok(Self::default());
        };
        let points = ring.0[longest..].iter().chain(&ring.0[1..=longest]);
        Self::fit(&points.copied().collect(), tolerance)
    }

    /// Its curves, in order.
    pub fn curves(&self) -> &[Curve] {
        &self.curves
    }

    /// For each curve, the length of the path before it.
    pub fn starts(&self) -> &[f64] {
        &self.starts
    }

    /// Its whole length.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// Whether it ends exactly where it starts.
    pub fn is_closed(&self) -> bool {
        self.curves.first().zip(self.curves.last()).is_some_and(|(a, b)| a.start() == b.end())
    }

    /// The same points, from the end to the start.
    #[must_use]
    pub fn reversed(&self) -> Self {
        self.curves.iter().rev().map(Curve::reversed).collect()
    }

    /// The point at a length from its start, unless it has no curves. A closed path starts again
    /// past its length, and an open one stops at its ends.
    pub fn point_at(&self, along: f64) -> Option<Coord> {
        self.locate(along).map(|(curve, along)| curve.point_at(along))
    }

    /// The unit direction of travel at [`Path::point_at`]. At a corner, that after it.
    pub fn tangent_at(&self, along: f64) -> Option<Coord> {
        self.locate(along).map(|(curve, along)| curve.tangent(curve.point_at(along)))
    }

    /// How far along it the point nearest to `place` is. Every curve is tried.
    pub fn project(&self, place: Coord) -> f64 {
        let curves = self.curves.iter().zip(&self.starts);
        let nearest = curves.min_by(|a, b| a.0.distance(place).total_cmp(&b.0.distance(place)));
        nearest.map_or(0.0, |(curve, start)| start + curve.project(place))
    }

    /// What lies between two lengths from its start. A closed path is followed for as many laps as
    /// that takes, and `from` may then be negative.
    pub fn between(&self, from: f64, to: f64) -> impl Iterator<Item = Curve> + '_ {
        let laps = if self.is_closed() && self.length > 0.0 {
            (from / self.length).floor() as i64..(to / self.length).ceil() as i64
        } else {
            0..1
        };
        laps.map(|lap| lap as f64 * self.length)
            .flat_map(move |done| self.within_lap(from - done, to - done))
    }

    fn within_lap(&self, from: f64, to: f64) -> impl Iterator<Item = Curve> + '_ {
        let curves = self.curves.iter().zip(&self.starts).skip(self.index_at(from));
        curves
            .take_while(move |&(_, &start)| start < to - NO_LENGTH)
            .filter(move |&(curve, &start)| start + curve.length() > from + NO_LENGTH)
            .map(move |(curve, &start)| curve.part(from - start, to - start))
            .filter(|curve| curve.length() > 0.0)
    }

    fn index_at(&self, along: f64) -> usize {
        self.starts.partition_point(|&start| start <= along).saturating_sub(1)
    }

    /// The curve at a length along the path, and the length along that curve.
    fn locate(&self, along: f64) -> Option<(&Curve, f64)> {
        let wraps = self.is_closed() && self.length > 0.0;
        let along = if wraps { along.rem_euclid(self.length) } else { along };
        let index = self.index_at(along);
        Some((self.curves.get(index)?, along - self.starts[index]))
    }
}

impl FromIterator<Curve> for Path {
    fn from_iter<I: IntoIterator<Item = Curve>>(curves: I) -> Self {
        let mut path = Self::default();
        for curve in curves {
            path.starts.push(path.length);
            path.length += curve.length();
            path.curves.push(curve);
        }
        path
    }
}
