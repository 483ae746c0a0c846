//! The stretch of a path on both sides of one corner, and the shortcuts across it.
//!
//! ```text
//!     head ------+- - - - -+ corner
//!                 `-.      :
//!            bridge  `.    :  dropped
//!                      \   :
//!                       `--+
//!                          |  tail
//! ```

use geo::Vector2DOps;
use nc_path::Role;
use spline_eqd::Curve;

use super::bridge::Bridge;
use crate::model::{CostModel, PathSegment, segment};

/// A corner whose turn has a greater cosine than this, which is 23°, is left alone.
const BLUNT: f64 = 0.92;

/// Consecutive segments of a path.
pub(super) struct Window {
    pub(super) segments: Vec<PathSegment>,
    /// The lengths from its start at which a shortcut may leave, in rising order.
    pub(super) departures: Vec<f64>,
    /// The same for where it may come back. None is before a departure.
    pub(super) returns: Vec<f64>,
    /// Whether the departures and returns pair up, each pair equally far from the corner.
    pub(super) is_symmetric: bool,
}

/// A bridge in place of a window's middle.
pub(super) struct Shortcut {
    /// Where it leaves and comes back, as lengths from the window's start.
    pub(super) from: f64,
    pub(super) to: f64,
    pub(super) bridge: Bridge,
    /// The seconds that it saves, before any change in load is counted.
    pub(super) motion_gain: f64,
}

/// What a shortcut keeps of a window, before or after itself.
pub(super) struct Stub {
    /// The length along the window at which it is cut off.
    pub(super) mark: f64,
    /// The segment next to the bridge.
    pub(super) edge: PathSegment,
    pub(super) cost: f64,
    /// What it has that the next shorter stub has not.
    pub(super) added: Vec<Curve>,
}

impl Window {
    pub(super) fn between(&self, from: f64, to: f64) -> impl Iterator<Item = PathSegment> {
        segment::between(&self.segments, from, to)
    }

    /// The whole window, as it would be with `shortcut`.
    pub(super) fn with(&self, shortcut: &Shortcut) -> Vec<PathSegment> {
        let (head, tail) =
            (self.between(0.0, shortcut.from), self.between(shortcut.to, f64::INFINITY));
        head.chain(shortcut.bridge.iter().copied()).chain(tail).collect()
    }

    /// What is kept before each departure, from the first.
    pub(super) fn heads(&self, costs: &CostModel) -> Vec<Stub> {
        let previous = [0.0].into_iter().chain(self.departures.iter().copied());
        let head = |(&mark, previous): (&f64, f64)| {
            let kept: Vec<PathSegment> = self.between(0.0, mark).collect();
            let added = self.between(previous, mark).map(|segment| segment.trace()).collect();
            Some(Stub { mark, edge: *kept.last()?, cost: costs.motion(&kept), added })
        };
        self.departures.iter().zip(previous).filter_map(head).collect()
    }

    /// What is kept after each return, from the first.
    pub(super) fn tails(&self, costs: &CostModel) -> Vec<Stub> {
        let next = self.returns.iter().copied().skip(1).chain([f64::INFINITY]);
        let tail = |(&mark, next): (&f64, f64)| {
            let kept: Vec<PathSegment> = self.between(mark, f64::INFINITY).collect();
            let added = self.between(mark, next).map(|segment| segment.trace()).collect();
            Some(Stub { mark, edge: *kept.first()?, cost: costs.motion(&kept), added })
        };
        self.returns.iter().zip(next).filter_map(tail).collect()
    }
}

/// Whether the path turns enough between two segments to be worth smoothing.
pub(super) fn is_corner(before: &PathSegment, after: &PathSegment) -> bool {
    before.curve.end_tangent().dot_product(after.curve.start_tangent()) < BLUNT
}

/// Whether a shortcut must leave `segment` whole.
pub(super) fn is_fixed(segment: &PathSegment) -> bool {
    segment.is_retract() || matches!(segment.role, Role::Wall | Role::Entry)
}
