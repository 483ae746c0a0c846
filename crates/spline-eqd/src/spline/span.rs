//! One cubic between two points.

use geo::Vector2DOps;
use geo_types::Coord;

use crate::vector::Vector;

/// A cubic Bézier curve, with `u` from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Span {
    pub(super) controls: [Coord; 4],
    /// The estimate of its interpolation error.
    pub(super) error: f64,
}

impl Span {
    pub(super) fn hermite([start, end]: [Coord; 2], [leaving, arriving]: [Coord; 2]) -> Self {
        Self { controls: [start, start + leaving / 3.0, end - arriving / 3.0, end], error: 0.0 }
    }

    pub(super) fn point(&self, u: f64) -> Coord {
        let ([a, b, c, d], v) = (self.controls, 1.0 - u);
        a * (v * v * v) + b * (3.0 * v * v * u) + c * (3.0 * v * u * u) + d * (u * u * u)
    }

    pub(super) fn velocity(&self, u: f64) -> Coord {
        let ([a, b, c, d], v) = (self.controls, 1.0 - u);
        ((b - a) * (v * v) + (c - b) * (2.0 * v * u) + (d - c) * (u * u)) * 3.0
    }

    pub(super) fn acceleration(&self, u: f64) -> Coord {
        let [a, b, c, d] = self.controls;
        (((c - b) - (b - a)) * (1.0 - u) + ((d - c) - (c - b)) * u) * 6.0
    }

    /// The direction of travel, or that of the chord at a cusp.
    pub(super) fn tangent(&self, u: f64) -> Coord {
        let velocity = self.velocity(u);
        let direction = if velocity.length() > 0.0 { velocity } else { self.chord() };
        direction / direction.length()
    }

    /// Adds the ends of chords within `tolerance`; the start is left out.
    pub(super) fn flatten(&self, tolerance: f64, points: &mut Vec<Coord>) {
        let rounding = 16.0 * f64::EPSILON * self.controls[0].length();
        let tolerance = tolerance.max(1e-8 * self.chord().length()).max(rounding);
        self.subdivide(tolerance, points);
    }

    fn subdivide(&self, tolerance: f64, points: &mut Vec<Coord>) {
        let count = (self.bulge() / tolerance).sqrt().ceil().min(1000.0) as usize;
        if count <= 1 {
            return points.push(self.controls[3]);
        }
        for i in 0..count {
            let ends = [i, i + 1].map(|i| i as f64 / count as f64);
            let velocities = ends.map(|u| self.velocity(u) / count as f64);
            Self::hermite(ends.map(|u| self.point(u)), velocities).subdivide(tolerance, points);
        }
    }

    fn chord(&self) -> Coord {
        self.controls[3] - self.controls[0]
    }

    /// A bound on its distance from its chord: the inner controls never weigh more than 3/4.
    fn bulge(&self) -> f64 {
        let chord = self.chord();
        let distance = |control: Coord| {
            let arm = control - self.controls[0];
            let along = arm.dot_product(chord) / chord.dot_product(chord).max(f64::MIN_POSITIVE);
            (arm - chord * along.clamp(0.0, 1.0)).length()
        };
        0.75 * distance(self.controls[1]).max(distance(self.controls[2]))
    }
}
