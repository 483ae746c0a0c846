//! The geometry of one step.

use std::f64::consts::PI;

use geo_types::Coord;
use spline_eqd::{Curve, Vector};

use crate::pattern::adaptive::bound::Bound;
use crate::pattern::adaptive::circle::{Circle, Pose};

/// A turn on the spot is through at least this many radians, so that it gets somewhere.
pub(super) const LEAST_PIVOT: f64 = 0.04;

/// A move of the turning circle: its centre goes `length` along an arc, while the heading turns by
/// `turn` away from the stock. With no length, the cutter just goes round the circle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub(crate) length: f64,
    pub(crate) turn: f64,
}

impl Step {
    pub(super) fn pivot(turn: f64) -> Self {
        Self { length: 0.0, turn: turn.clamp(LEAST_PIVOT, PI) }
    }

    /// How far the cutter itself goes, or a little more where it turns toward the stock.
    pub(super) fn travel(self, bound: &Bound) -> f64 {
        self.length + self.turn.max(0.0) * bound.turn_radius
    }

    pub(super) fn part(self, share: f64) -> Self {
        Self { length: self.length * share, turn: self.turn * share }
    }

    pub(crate) fn end(self, from: &Pose) -> Pose {
        let half = self.turn * from.circle.sense / 2.0;
        let chord = if half == 0.0 { self.length } else { self.length * half.sin() / half };
        let centre = from.circle.centre + from.heading.rotated(half) * chord;
        Pose {
            circle: Circle { centre, ..from.circle },
            heading: from.heading.rotated(2.0 * half).unit(),
        }
    }

    /// The track of a point that moves with the circle. Every such track is an arc.
    pub(crate) fn track(self, from: &Pose, point: impl Fn(&Pose) -> Coord) -> Curve {
        Curve::arc(point(from), point(&self.end(from)), self.turn * from.circle.sense)
    }
}
