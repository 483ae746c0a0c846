//! Circles that the cutter goes round, and the tangents between them.

use std::f64::consts::{PI, TAU};

use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::{Curve, Vector};

/// A turn this near to a whole one, in radians, is rounding error on no turn at all.
const NO_TURN: f64 = 1e-5;
/// Circles that miss touching by less than this share of their distance apart do touch.
const TOUCHING: f64 = 1e-7;

/// A circle for the cutter's centre. A place on it is given by the cutter's heading there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Circle {
    pub(super) centre: Coord,
    pub(super) radius: f64,
    /// 1 counter-clockwise, which is climb milling, and −1 clockwise.
    pub(super) sense: f64,
}

impl Circle {
    /// The circle that a cutter at `place` with this `heading` is on.
    pub(super) fn through(place: Coord, heading: Coord, radius: f64, sense: f64) -> Self {
        Self { centre: place + heading.left() * (sense * radius), radius, sense }
    }

    pub(super) fn point(&self, heading: Coord) -> Coord {
        self.centre + heading.right() * (self.sense * self.radius)
    }

    /// The heading at the point that lies in the unit direction `outward` from the centre.
    pub(super) fn heading_at(&self, outward: Coord) -> Coord {
        outward.left() * self.sense
    }

    /// The angle that the cutter turns through between two headings, from 0 up to a whole turn.
    pub(super) fn turn(&self, from: Coord, to: Coord) -> f64 {
        ((from.turn_to(to) * self.sense + NO_TURN).rem_euclid(TAU) - NO_TURN).max(0.0)
    }

    /// The way round from the heading `from` through `turn`, in arcs of at most half a turn.
    pub(super) fn arcs(self, from: Coord, turn: f64) -> impl Iterator<Item = Curve> {
        let count = if turn * self.radius > 0.0 { (turn / PI).ceil() } else { 0.0 };
        let sweep = self.sense * turn / count;
        let point = move |i: usize| self.point(from.rotated(sweep * i as f64));
        (0..count as usize).map(move |i| Curve::arc(point(i), point(i + 1), sweep))
    }

    /// The heading of the line that leaves this circle and joins `next`, both on a tangent.
    pub(super) fn tangent_to(&self, next: &Self) -> Option<Coord> {
        let between = next.centre - self.centre;
        let shift = next.sense * next.radius - self.sense * self.radius;
        let sine = shift / between.length();
        (sine.abs() <= 1.0 + TOUCHING)
            .then(|| between.unit().rotated(-sine.clamp(-1.0, 1.0).asin()))
    }

    /// Whether one of the two lies wholly inside the other.
    pub(super) fn is_nested_with(&self, other: &Self) -> bool {
        self.centre.distance(other.centre) <= (self.radius - other.radius).abs()
    }

    /// For nested circles, the one between them that touches both, and this one in the unit
    /// direction `outward`.
    pub(super) fn bridge_to(&self, other: &Self, outward: Coord) -> Option<Self> {
        // Its centre is `touch − k·outward`, and is |k − other.radius| from the other's centre.
        let touch = self.centre + outward * self.radius;
        let arm = touch - other.centre;
        let radius = (arm.magnitude_squared() - other.radius.powi(2))
            / (2.0 * (arm.dot_product(outward) - other.radius));
        (radius > 0.0 && radius.is_finite()).then(|| Self {
            centre: touch - outward * radius,
            radius,
            ..*self
        })
    }

    /// The circle a `share` of the way to `other`.
    pub(super) fn toward(&self, other: &Self, share: f64) -> Self {
        Self {
            centre: self.centre + (other.centre - self.centre) * share,
            radius: self.radius + (other.radius - self.radius) * share,
            sense: other.sense,
        }
    }
}

/// The cutter on a circle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pose {
    pub(super) circle: Circle,
    pub(super) heading: Coord,
}

impl Pose {
    pub(super) fn place(&self) -> Coord {
        self.circle.point(self.heading)
    }
}
