//! Steps that meet or follow the strip which is left on a wall.

use geo_types::Coord;
use spline_eqd::Vector;

use super::step::{LEAST_PIVOT, Step};
use super::{MOST_TRIALS, Steering};
use crate::pattern::adaptive::circle::{Circle, Pose};

/// A pass that heads away from a wall by more than this many radians is not following it.
const LEAVING: f64 = 0.08;
/// The walls are looked at after each this many radians of a step's turn, if not sooner.
const WALL_SAMPLE_TURN: f64 = 0.25;
/// Halvings that find where a step meets a wall.
const HALVINGS: usize = 6;

/// How the turning circle lies to the nearest wall.
pub(super) struct Berth {
    /// From the circle to the strip that is to be left. It is negative if they overlap.
    pub(super) gap: f64,
    /// The turn that would set the cutter along the strip's edge.
    turn: f64,
}

impl Steering<'_> {
    /// Whether the circle is against the strip on a wall.
    pub(crate) fn is_at_wall(&self, pose: &Pose) -> bool {
        self.berth(pose).gap < self.stations.stray()
    }

    /// Whether a pass can start on `circle`.
    pub(crate) fn has_room(&self, circle: Circle) -> bool {
        self.berth(&Pose { circle, heading: Coord::heading(0.0) }).gap > -self.stations.stray()
    }

    /// The turn that sets the cutter along the wall, if it is against one and heads into it.
    pub(crate) fn turn_from_wall(&self, pose: &Pose) -> Option<Step> {
        let Berth { gap, turn } = self.berth(pose);
        (gap < self.stations.stray() && turn > LEAST_PIVOT).then(|| Step::pivot(turn))
    }

    /// A step of up to `longest` along the wall, if the cutter is on one and the stock allows it.
    pub(crate) fn along_wall(&self, pose: &Pose, longest: f64) -> Option<Step> {
        let (start, stray) = (self.berth(pose), self.stations.stray());
        if start.gap >= stray || start.turn < -LEAVING {
            return None;
        }
        self.lengths(longest).find_map(|length| {
            let mut step = Step { length, turn: 0.0 };
            for _ in 0..MOST_TRIALS {
                let end = self.berth(&step.end(pose));
                // The second term leads back to the strip's edge, over about a step or a radius.
                let error = end.turn - end.gap / (length + self.bound.radius);
                if error.abs() * length < stray / 8.0 {
                    break;
                }
                step.turn = self.limited(step.turn + error / 1.5, length);
            }
            let keeps_near = |share: &f64| self.berth(&step.part(*share).end(pose)).gap < stray;
            let follows = [0.25, 0.5, 0.75, 1.0].iter().all(keeps_near);
            (follows
                && self.keeps_bound(pose, step)
                && self.meets_wall(pose, step, -stray).is_none())
            .then_some(step)
        })
    }

    pub(super) fn berth(&self, pose: &Pose) -> Berth {
        let Circle { centre, radius, sense } = pose.circle;
        let nearest = self.walls.nearest(centre);
        let (strip, slope) = self.stations.strip_at(&nearest);
        let along = pose.circle.heading_at((nearest.point - centre).unit());
        let turn = pose.heading.turn_to(along) * sense + slope * sense * self.walls.sense;
        Berth { gap: nearest.distance - radius - strip, turn }
    }

    /// The share of `step` after which its gap to the strip is under `least_gap`, if it ever is.
    pub(super) fn meets_wall(&self, pose: &Pose, step: Step, least_gap: f64) -> Option<f64> {
        let spare = |share: f64| self.berth(&step.part(share).end(pose)).gap - least_gap;
        // Between two samples this near, an arc dips by only a part of the allowed stray.
        let stride = (self.stations.stray() * self.bound.turn_radius).sqrt() / step.length;
        let stride = stride.min(WALL_SAMPLE_TURN / step.turn.abs());
        let (mut good, mut room) = (0.0, spare(0.0));
        let mut bad = loop {
            if good >= 1.0 {
                return None;
            }
            // The strip's thickness may change too, so only half of the room is certain.
            let next = (good + stride.max(room / 2.0 / step.length)).min(1.0);
            room = spare(next);
            if room < 0.0 {
                break next;
            }
            good = next;
        };
        for _ in 0..HALVINGS {
            let middle = good.midpoint(bad);
            *(if spare(middle) < 0.0 { &mut bad } else { &mut good }) = middle;
        }
        Some(good)
    }
}
