//! One stretch of a path that lies below the stock's top.

use geo_types::Coord;

use crate::cutter::Cutter;
use crate::fault::{Fault, FaultKind};
use crate::geometry::{Curve, Swath};

/// A move whose ends differ in height by no more than this is level, in millimetres.
const LEVEL: f64 = 1e-6;

/// A move, or a part of one.
#[derive(Clone, Copy)]
pub(crate) struct Cut<'a> {
    pub(crate) curve: Curve,
    /// The tip's height at its start and at its end.
    pub(crate) z: [f64; 2],
    pub(crate) cutter: &'a Cutter,
    /// In mm/min, and infinite for a rapid.
    pub(crate) feed: f64,
    /// How low earlier cuts have been all along its track. Infinite if it is the first there.
    pub(crate) cut_before_to: f64,
    pub(crate) move_index: u32,
    /// Whether it is too fast to cut.
    pub(crate) fast: bool,
    /// Whether it sinks faster than the plunge feed, which is a fault if it meets stock.
    pub(crate) over_plunge_feed: bool,
    /// Whether it is steeper than the ramp angle, which is a fault if it meets stock.
    pub(crate) over_ramp_angle: bool,
}

impl Cut<'_> {
    pub(crate) fn low(&self) -> f64 {
        self.z[0].min(self.z[1])
    }

    pub(crate) fn high(&self) -> f64 {
        self.z[0].max(self.z[1])
    }

    /// How far it goes down.
    pub(crate) fn drop(&self) -> f64 {
        self.z[0] - self.z[1]
    }

    pub(crate) fn is_level(&self) -> bool {
        is_level(self.z[0], self.z[1])
    }

    pub(crate) fn descends(&self) -> bool {
        self.drop() > LEVEL
    }

    /// Its angle below the level, in radians.
    pub(crate) fn slope(&self) -> f64 {
        self.drop().atan2(self.curve.length())
    }

    /// Where it is lowest, seen from above.
    pub(crate) fn lowest_place(&self) -> Coord {
        if self.z[0] < self.z[1] { self.curve.start } else { self.curve.end }
    }

    /// What its cutter passes over, grown by `margin`.
    pub(crate) fn swath(&self, margin: f64) -> Swath {
        Swath { curve: self.curve, radius: self.cutter.radius + margin }
    }

    /// How low the stock is all along its track, once it is done.
    pub(crate) fn leaves(&self) -> f64 {
        self.cut_before_to.min(if self.curve.is_point() { self.low() } else { self.high() })
    }

    pub(crate) fn z_at(&self, t: f64) -> f64 {
        self.z[0] + (self.z[1] - self.z[0]) * t
    }

    /// The stretch between two fractions of the way.
    pub(crate) fn part(&self, from: f64, to: f64) -> Self {
        Self { curve: self.curve.part(from, to), z: [self.z_at(from), self.z_at(to)], ..*self }
    }

    /// The stretch that is no higher than `z`.
    pub(crate) fn below(&self, z: f64) -> Option<Self> {
        let crossing = || (z - self.z[0]) / (self.z[1] - self.z[0]);
        match self.z.map(|end| end <= z) {
            [true, true] => Some(*self),
            [true, false] => Some(self.part(0.0, crossing())),
            [false, true] => Some(self.part(crossing(), 1.0)),
            [false, false] => None,
        }
    }

    pub(crate) fn fault(&self, kind: FaultKind, place: Coord, size: f64) -> Fault {
        let (move_index, operation) = (Some(self.move_index as usize), self.cutter.operation);
        Fault { kind, place, z: self.low(), size, move_index, operation }
    }
}

pub(crate) fn is_level(from: f64, to: f64) -> bool {
    (from - to).abs() <= LEVEL
}
