//! The moves of an adaptive path.

use nc_path::Role;
use spline_eqd::Curve;

/// How fast a move is made.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Feed {
    /// Over cleared floor.
    Linking,
    Cutting,
    /// Over the bound, at this share of the cutting feed.
    Slowed(f64),
}

/// One line or arc of the path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Move {
    pub(super) curve: Curve,
    pub(super) role: Role,
    pub(super) feed: Feed,
    /// How far above the floor it ends.
    pub(super) lift: f64,
}

impl Move {
    pub(super) fn new(curve: Curve, role: Role, feed: Feed) -> Self {
        Self { curve, role, feed, lift: 0.0 }
    }
}

pub(super) fn length(moves: &[Move]) -> f64 {
    moves.iter().map(|motion| motion.curve.length()).sum()
}
