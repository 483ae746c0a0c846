//! The ways to cut one corner, and the time that each saves.

use std::f64::consts::PI;

use nc_path::Role;
use spline_eqd::{Curve, Vector};

use crate::model::{CutParameters, NO_LENGTH, PathSegment, segment};

/// One more block in the program must save this many spacings of travel.
const BLOCK_COST: f64 = 0.15;

/// What a shortcut keeps of a window of the path, before or after itself.
pub(super) struct Stub {
    /// The length along the window at which it is cut off.
    pub(super) mark: f64,
    /// There is at least one.
    pub(super) segments: Vec<PathSegment>,
    cost: f64,
}

impl Stub {
    pub(super) fn head(window: &[PathSegment], mark: f64, cut: &CutParameters) -> Option<Self> {
        Self::new(mark, segment::between(window, 0.0, mark).collect(), cut)
    }

    pub(super) fn tail(window: &[PathSegment], mark: f64, cut: &CutParameters) -> Option<Self> {
        Self::new(mark, segment::between(window, mark, f64::INFINITY).collect(), cut)
    }

    fn new(mark: f64, segments: Vec<PathSegment>, cut: &CutParameters) -> Option<Self> {
        (!segments.is_empty()).then(|| Self { mark, cost: cost(&segments, cut), segments })
    }
}

/// A window of the path, with a bridge in place of its middle.
pub(super) struct Shortcut<'a> {
    pub(super) head: &'a Stub,
    pub(super) bridge: Curve,
    pub(super) tail: &'a Stub,
    cost: f64,
}

impl Shortcut<'_> {
    /// The whole window, as it would be.
    pub(super) fn segments(&self) -> impl Iterator<Item = PathSegment> {
        let [head, tail] = [self.head, self.tail].map(|stub| stub.segments.iter().copied());
        head.chain(as_segment(self.bridge)).chain(tail)
    }
}

/// The shortcuts from `heads` to `tails` that are faster than `window`, fastest first.
pub(super) fn shortcuts<'a>(
    window: &[PathSegment],
    heads: &'a [Stub],
    tails: &'a [Stub],
    cut: &CutParameters,
) -> Vec<Shortcut<'a>> {
    let (to_beat, timer) = (cost(window, cut) - block(cut) / 4.0, cut.timer);
    let mut shortcuts = Vec::new();
    for head in heads {
        for tail in tails.iter().filter(|tail| tail.mark > head.mark) {
            let (from, to) =
                (&head.segments[head.segments.len() - 1].curve, &tail.segments[0].curve);
            if head.cost + from.end().distance(to.start()) / timer.speed() + tail.cost >= to_beat {
                continue;
            }
            for bridge in bridges(from, to) {
                let middle = as_segment(bridge).map_or(timer.joint(from, to), |segment| {
                    timer.joint(from, &bridge) + cost(&[segment], cut) + timer.joint(&bridge, to)
                });
                let cost = head.cost + middle + tail.cost;
                shortcuts.extend((cost < to_beat).then_some(Shortcut { head, bridge, tail, cost }));
            }
        }
    }
    shortcuts.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    shortcuts
}

fn as_segment(bridge: Curve) -> Option<PathSegment> {
    (bridge.length() > NO_LENGTH).then_some(PathSegment::new(bridge, Role::Row))
}

/// The time for `path`, and a fine for each of its blocks.
fn cost(path: &[PathSegment], cut: &CutParameters) -> f64 {
    cut.timer.time(path) + block(cut) * path.len() as f64
}

fn block(cut: &CutParameters) -> f64 {
    BLOCK_COST * cut.spacing / cut.timer.speed()
}

/// From the end of one curve to the start of another: a line, and the arc that turns as they do.
fn bridges(from: &Curve, to: &Curve) -> impl Iterator<Item = Curve> {
    let chord = to.start() - from.end();
    let (leaving, arriving) =
        (from.tangent(from.end()).turn_to(chord), chord.turn_to(to.tangent(to.start())));
    let arc = Curve::arc(from.end(), to.start(), (leaving + arriving).clamp(-PI, PI));
    let is_bend = leaving * arriving > 0.0 && arc.sweep().abs() > 0.1;
    [Curve::line(from.end(), to.start())].into_iter().chain(is_bend.then_some(arc))
}
