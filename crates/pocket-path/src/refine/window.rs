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

use nc_path::Role;

use super::bridge::{Bridge, bridges};
use crate::model::{CostModel, NO_LENGTH, PathSegment, segment};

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
struct Stub {
    mark: f64,
    /// The segment next to the bridge.
    edge: PathSegment,
    cost: f64,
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

    /// The shortcuts that gain in motion, those that gain most first.
    pub(super) fn shortcuts(&self, costs: &CostModel) -> Vec<Shortcut> {
        let head = |&mark: &f64| {
            let kept: Vec<PathSegment> = self.between(0.0, mark).collect();
            Some(Stub { mark, edge: *kept.last()?, cost: costs.motion(&kept) })
        };
        let tail = |&mark: &f64| {
            let kept: Vec<PathSegment> = self.between(mark, f64::INFINITY).collect();
            Some(Stub { mark, edge: *kept.first()?, cost: costs.motion(&kept) })
        };
        let heads: Vec<Stub> = self.departures.iter().filter_map(head).collect();
        let tails: Vec<Stub> = self.returns.iter().filter_map(tail).collect();
        let pairs: Vec<(&Stub, &Stub)> = if self.is_symmetric {
            heads.iter().rev().zip(&tails).collect()
        } else {
            heads.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail))).collect()
        };

        let present = costs.motion(&self.segments);
        let mut shortcuts = Vec::new();
        for (head, tail) in
            pairs.into_iter().filter(|(head, tail)| tail.mark > head.mark + NO_LENGTH)
        {
            for bridge in bridges(&head.edge, &tail.edge) {
                let mut cost = head.cost + tail.cost;
                let mut before = &head.edge;
                for segment in &bridge {
                    cost += costs.joint(&before.curve, &segment.curve) + costs.segment(segment);
                    before = segment;
                }
                let motion_gain = present - cost - costs.joint(&before.curve, &tail.edge.curve);
                if motion_gain > costs.least_gain() {
                    shortcuts.push(Shortcut {
                        from: head.mark,
                        to: tail.mark,
                        bridge,
                        motion_gain,
                    });
                }
            }
        }
        shortcuts.sort_by(|a, b| b.motion_gain.total_cmp(&a.motion_gain));
        shortcuts
    }
}

/// Whether a shortcut must leave `segment` whole.
pub(super) fn is_fixed(segment: &PathSegment) -> bool {
    segment.is_retract() || matches!(segment.role, Role::Wall | Role::Entry)
}
