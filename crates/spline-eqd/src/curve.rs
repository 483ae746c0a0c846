//! One straight line or circular arc.

use geo::Vector2DOps;
use geo_types::{Coord, Rect};

use crate::arc_fit::Span;
use crate::vector::Vector;

/// An arc that bulges less than this is a line. In millimetres, no program has the decimals for it.
const LEAST_BULGE: f64 = 5e-5;

/// A straight line, or an arc of at most half a turn, with its length and centre worked out.
/// A place on it is given as a length from its start.
///
/// ```
/// use spline_eqd::Curve;
///
/// let half = Curve::arc((2.0, 0.0).into(), (-2.0, 0.0).into(), std::f64::consts::PI);
/// assert!((half.radius() - 2.0).abs() < 1e-12);
/// assert!((half.distance((0.0, 5.0).into()) - 3.0).abs() < 1e-12);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curve {
    start: Coord,
    end: Coord,
    sweep: f64,
    length: f64,
    /// For a line, its start.
    centre: Coord,
}

impl Curve {
    /// A straight line.
    #[inline]
    pub fn line(start: Coord, end: Coord) -> Self {
        Self { start, end, sweep: 0.0, length: start.distance(end), centre: start }
    }

    /// A line of no length.
    #[inline]
    pub fn point(place: Coord) -> Self {
        Self::line(place, place)
    }

    /// The arc that turns through `sweep` radians, from −π to π, positive counter-clockwise.
    /// One that bulges by less than 0.00005 becomes a line.
    pub fn arc(start: Coord, end: Coord, sweep: f64) -> Self {
        let half_chord = (end - start) / 2.0;
        if half_chord.length() * sweep.abs() / 4.0 < LEAST_BULGE {
            return Self::line(start, end);
        }
        let centre = start + half_chord + half_chord.left() / (sweep / 2.0).tan();
        Self { start, end, sweep, length: centre.distance(start) * sweep.abs(), centre }
    }

    /// Where it starts.
    #[inline]
    pub fn start(&self) -> Coord {
        self.start
    }

    /// Where it ends.
    #[inline]
    pub fn end(&self) -> Coord {
        self.end
    }

    /// The angle that it turns through, in radians, positive counter-clockwise. 0 for a line.
    #[inline]
    pub fn sweep(&self) -> f64 {
        self.sweep
    }

    /// Its length.
    #[inline]
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The centre, if it is an arc.
    #[inline]
    pub fn centre(&self) -> Option<Coord> {
        (!self.is_line()).then_some(self.centre)
    }

    /// Whether it is straight.
    #[inline]
    pub fn is_line(&self) -> bool {
        self.sweep == 0.0
    }

    /// Its radius, which is infinite for a line.
    #[inline]
    pub fn radius(&self) -> f64 {
        if self.is_line() { f64::INFINITY } else { self.length / self.sweep.abs() }
    }

    /// The same points, from the end to the start.
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self { start: self.end, end: self.start, sweep: -self.sweep, ..*self }
    }

    /// The point at a length from its start. Beyond either end, that end.
    pub fn point_at(&self, along: f64) -> Coord {
        if along <= 0.0 {
            self.start
        } else if along >= self.length {
            self.end
        } else if self.is_line() {
            self.start + (self.end - self.start) * (along / self.length)
        } else {
            self.centre + (self.start - self.centre).rotated(self.sweep * along / self.length)
        }
    }

    /// The point half way along it.
    pub fn middle(&self) -> Coord {
        self.point_at(self.length / 2.0)
    }

    /// The unit direction of travel at `place`, which is on the curve.
    #[inline]
    pub fn tangent(&self, place: Coord) -> Coord {
        if self.is_line() {
            return (self.end - self.start).unit();
        }
        (place - self.centre).left() * (self.sweep / self.length)
    }

    /// The unit direction in which it starts.
    #[inline]
    pub fn start_tangent(&self) -> Coord {
        self.tangent(self.start)
    }

    /// The unit direction in which it ends.
    #[inline]
    pub fn end_tangent(&self) -> Coord {
        self.tangent(self.end)
    }

    /// What lies between two lengths from its start.
    #[must_use]
    pub fn part(&self, from: f64, to: f64) -> Self {
        if from <= 0.0 && to >= self.length {
            return *self;
        }
        let share = (to.min(self.length) - from.max(0.0)) / self.length.max(f64::MIN_POSITIVE);
        Self::arc(self.point_at(from), self.point_at(to), self.sweep * share)
    }

    /// Equal parts that are no longer than `longest`, which is positive. There is at least one.
    pub fn parts(self, longest: f64) -> impl DoubleEndedIterator<Item = Self> {
        let count = (self.length / longest).ceil().max(1.0);
        let mark = move |i: usize| self.length * (i as f64 / count);
        (0..count as usize).map(move |i| self.part(mark(i), mark(i + 1)))
    }

    /// The ends of chords that stay within `tolerance` of it. The start is left out.
    pub fn flatten(self, tolerance: f64) -> impl Iterator<Item = Coord> {
        // A chord of length c strays from its arc by c² ÷ 8r.
        self.parts((8.0 * self.radius() * tolerance).sqrt()).map(|part| part.end)
    }

    /// How far along it the point nearest to `place` is.
    pub fn project(&self, place: Coord) -> f64 {
        let along = if self.is_line() {
            (place - self.start).dot_product(self.tangent(place))
        } else {
            // Measured from the middle, the angle wraps round where the two ends are equally far.
            let turn = (self.middle() - self.centre).turn_to(place - self.centre);
            self.length * (0.5 + turn / self.sweep)
        };
        along.clamp(0.0, self.length)
    }

    /// The distance from `place` to its nearest point.
    #[inline]
    pub fn distance(&self, place: Coord) -> f64 {
        if self.is_line() {
            return place.distance_to_segment(self.start, self.end);
        }
        let arm = place - self.centre;
        let in_sector = (self.start - self.centre).wedge_product(arm) * self.sweep >= 0.0
            && arm.wedge_product(self.end - self.centre) * self.sweep >= 0.0;
        if in_sector {
            (arm.length() - self.radius()).abs()
        } else {
            place.distance(self.start).min(place.distance(self.end))
        }
    }

    /// A box that holds everything within `margin` of it.
    #[inline]
    pub fn bounds(&self, margin: f64) -> Rect {
        // An arc bulges from its chord by less than this.
        let margin = margin + self.length * self.sweep.abs() / 8.0;
        let (ends, margin) = (Rect::new(self.start, self.end), Coord { x: margin, y: margin });
        Rect::new(ends.min() - margin, ends.max() + margin)
    }
}

impl From<Span> for Curve {
    fn from(span: Span) -> Self {
        Self::arc(span.start(), span.end(), span.sweep())
    }
}
