//! The vector arithmetic that [`geo::Vector2DOps`] lacks.

use geo::Vector2DOps;
use geo_types::Coord;

mod sealed {
    pub trait Sealed {}
    impl Sealed for geo_types::Coord {}
}

/// Lengths, directions and turns of a [`Coord`]. For the dot product, the cross (wedge) product and
/// quarter turns, see geo's `Vector2DOps`.
///
/// ```
/// use geo_types::Coord;
/// use spline_eqd::Vector;
///
/// let (east, north) = (Coord { x: 3.0, y: 0.0 }, Coord { x: 0.0, y: 4.0 });
/// assert_eq!(east.distance(north), 5.0);
/// assert_eq!(east.turn_to(north).to_degrees(), 90.0);
/// ```
pub trait Vector: Sized + sealed::Sealed {
    /// The unit vector at `angle` radians from the X axis.
    fn heading(angle: f64) -> Self;
    /// Its length. Unlike geo's `magnitude`, this does not guard against overflow, which
    /// coordinates within ±10⁹ cannot cause. `benches/shapes.rs` times the two.
    fn length(self) -> f64;
    /// The distance between two points.
    fn distance(self, other: Self) -> f64;
    /// The distance from this point to the nearest point of a straight segment.
    fn distance_to_segment(self, start: Self, end: Self) -> f64;
    /// The same direction at length 1. Zero stays zero.
    #[must_use]
    fn unit(self) -> Self;
    /// Turned counter-clockwise by `angle` radians.
    #[must_use]
    fn rotated(self, angle: f64) -> Self;
    /// The angle from this to `other`, from −π to π, positive counter-clockwise.
    fn turn_to(self, other: Self) -> f64;
}

impl Vector for Coord {
    #[inline]
    fn heading(angle: f64) -> Self {
        let (y, x) = angle.sin_cos();
        Self { x, y }
    }

    #[inline]
    fn length(self) -> f64 {
        self.magnitude_squared().sqrt()
    }

    #[inline]
    fn distance(self, other: Self) -> f64 {
        (other - self).length()
    }

    #[inline]
    fn distance_to_segment(self, start: Self, end: Self) -> f64 {
        let (chord, arm) = (end - start, self - start);
        let share = arm.dot_product(chord) / chord.magnitude_squared().max(f64::MIN_POSITIVE);
        arm.distance(chord * share.clamp(0.0, 1.0))
    }

    #[inline]
    fn unit(self) -> Self {
        self / self.length().max(f64::MIN_POSITIVE)
    }

    #[inline]
    fn rotated(self, angle: f64) -> Self {
        let (sin, cos) = angle.sin_cos();
        self * cos + self.left() * sin
    }

    #[inline]
    fn turn_to(self, other: Self) -> f64 {
        self.wedge_product(other).atan2(self.dot_product(other))
    }
}
