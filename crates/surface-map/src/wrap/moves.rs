//! Turns moves on the unrolled floor into moves of X, A and Z, and back.

use glam::DVec3;
use nc_path::{Feed, Move, Operation, Point, Segment, Shape, Toolpath};

use super::Wrap;
use crate::Error;
use crate::error::positive;
use crate::geometry::{fractions, point, step_count, vec3};

/// No cut takes longer than this many minutes, so that its inverse time keeps its digits.
const LONGEST_CUT: f64 = 1.0;

/// No cut turns A by more degrees, so that an axis that takes the shorter way round takes ours.
const LONGEST_TURN: f64 = 120.0;

/// A step under this share of the tolerance joins the cut after it: no inverse time would fit it.
const SHORTEST_CUT: f64 = 0.3;

/// No rapid comes down nearer to the surface than this, in mm, on its way into the pocket.
const APPROACH: f64 = 0.5;

/// A move of more minutes or more turns than this is a slip, and would become millions of cuts.
const ABSURD: f64 = 1e6;

/// A move shorter than this, in mm, is the error of floating point.
const NO_LENGTH: f64 = 1e-9;

impl Wrap {
    /// Wraps moves on the unrolled floor round the cylinder. Arcs become lines within `tolerance`.
    ///
    /// Y stays 0, and A runs on past 360°. Every cut has the inverse time that gives its feed at
    /// the cutter's tip, at the radius of that move. A rapid into the pocket runs at the operation's
    /// slowest feed instead, since a floor that counts as cleared still has its facets.
    ///
    /// # Errors
    ///
    /// [`Error::Toolpath`] for a move that is wrapped already, or whose numbers make no sense, and
    /// [`Error::Setting`] for a tolerance that is not positive.
    pub fn toolpath(&self, flat: &Toolpath, tolerance: f64) -> Result<Toolpath, Error> {
        positive("tolerance", tolerance)?;
        for (number, segment) in flat.segments().enumerate() {
            let is_flat = match segment.motion().feed() {
                Feed::PerMinute(feed) => feed > 0.0 && (segment.length() / feed).abs() < ABSURD,
                feed => feed == Feed::Rapid && segment.length().is_finite(),
            };
            let turns = self.angle(segment.length()).abs() / 360.0;
            if !is_flat || turns > ABSURD || segment.motion().rotary().is_some() {
                let cause = "only finite moves of X, Y and Z, rapid or in mm/min, can be wrapped";
                return Err(Error::toolpath(number, cause));
            }
        }
        Ok(flat.operations().iter().map(|operation| self.operation(operation, tolerance)).collect())
    }

    fn operation(&self, flat: &Operation, tolerance: f64) -> Operation {
        let start = Point { y: 0.0, ..flat.start() };
        let mut operation = Operation::new(flat.tool(), flat.rpm(), start);
        // An operation's start has no angle, so a rapid that goes nowhere else sets A.
        operation.push(Move::rapid(start).with_rotary(self.angle(flat.start().y)));
        let slowest = slowest_feed(flat);
        let segments = flat.segments().flat_map(|segment| slowed(segment, slowest));
        let steps =
            segments.flat_map(|s| s.flatten(tolerance).map(move |to| (vec3(to), s.motion())));
        let (mut from, mut steps) = (vec3(flat.start()), steps.peekable());
        while let Some((to, motion)) = steps.next() {
            let goes_on = steps.peek().is_some_and(|(_, next)| next.feed() != Feed::Rapid);
            if !goes_on || from.distance(to) > SHORTEST_CUT * tolerance {
                operation.extend(self.line([from, to], motion));
                from = to;
            }
        }
        operation
    }

    fn line(&self, ends: [DVec3; 2], motion: Move) -> impl Iterator<Item = Move> {
        let length = self.length(ends);
        let (count, feed) = match motion.feed() {
            Feed::PerMinute(feed) => {
                let turn = self.angle(ends[1].y - ends[0].y).abs();
                let count =
                    step_count(length / feed, LONGEST_CUT).max(step_count(turn, LONGEST_TURN));
                (count, Feed::InverseTime(feed * count as f64 / length))
            }
            rapid => (1, rapid),
        };
        fractions(count).skip(1).filter(move |_| length > NO_LENGTH).map(move |t| {
            let end = ends[0].lerp(ends[1], t);
            let line = Move::line(point(end.with_y(0.0)), feed).with_role(motion.role());
            line.with_rotary(self.angle(end.y))
        })
    }

    /// The moves on the unrolled floor that `path` makes, one for one.
    ///
    /// Inverse times become feeds at the tip. A move counts as `rounding` shorter for that, so that
    /// the rounded ends of a short one do not make it seem fast.
    ///
    /// # Errors
    ///
    /// [`Error::Toolpath`] for an arc, a move off Y0, a number that is not finite, or an operation
    /// that does not set A with its first move.
    pub fn unroll(&self, path: &Toolpath, rounding: f64) -> Result<Toolpath, Error> {
        let mut numbers = 0..;
        let unroll = |operation: &Operation| {
            let first = operation.moves().first().and_then(Move::rotary);
            let start = Point { y: first.map_or(0.0, |a| self.unrolled(a)), ..operation.start() };
            let mut flat = Operation::new(operation.tool(), operation.rpm(), start);
            for (segment, number) in operation.segments().zip(&mut numbers) {
                if first.is_none() || !is_wrapped(&segment) {
                    let cause = "a cylinder is cut in lines of X, A and Z at Y0, with A set first";
                    return Err(Error::toolpath(number, cause));
                }
                flat.push(self.unroll_move(flat.end(), segment.motion(), rounding));
            }
            Ok(flat)
        };
        path.operations().iter().map(unroll).collect()
    }

    fn unroll_move(&self, from: Point, motion: Move, rounding: f64) -> Move {
        let end = Point { y: motion.rotary().map_or(from.y, |a| self.unrolled(a)), ..motion.end() };
        let feed = match motion.feed() {
            Feed::InverseTime(per_minute) => {
                let length = self.length([from, end].map(vec3));
                Feed::PerMinute(per_minute * (length - rounding).max(NO_LENGTH))
            }
            feed => feed,
        };
        Move::line(end, feed).with_role(motion.role())
    }

    /// The way that the tip makes against the stock, between two points over the unrolled floor.
    fn length(&self, [from, to]: [DVec3; 2]) -> f64 {
        // The same angle is a longer way at the tip's radius than on the floor.
        let radius = self.radius + from.z.midpoint(to.z);
        (to - from).with_y((to.y - from.y) * radius / self.floor_radius()).length()
    }

    fn angle(&self, unrolled: f64) -> f64 {
        self.sense * (unrolled / self.floor_radius()).to_degrees()
    }

    fn unrolled(&self, angle: f64) -> f64 {
        self.sense * angle.to_radians() * self.floor_radius()
    }
}

fn slowest_feed(operation: &Operation) -> Option<f64> {
    let feeds = operation.moves().iter().filter_map(|motion| match motion.feed() {
        Feed::PerMinute(feed) => Some(feed),
        _ => None,
    });
    feeds.reduce(f64::min)
}

/// The same way, but at `feed` from just above the surface if it is a rapid into the pocket.
fn slowed(segment: Segment, feed: Option<f64>) -> Vec<Segment> {
    let (start, end, motion) = (segment.start(), segment.end(), segment.motion());
    let goes_in = motion.feed() == Feed::Rapid && end.z < 0.0 && end.z <= start.z;
    let Some(feed) = feed.filter(|_| goes_in) else { return vec![segment] };
    let near = segment.point_at(((start.z - APPROACH) / (start.z - end.z)).max(0.0));
    let slow = motion.with_feed(Feed::PerMinute(feed));
    vec![Segment::new(start, Move::rapid(near)), Segment::new(near, slow)]
}

fn is_wrapped(segment: &Segment) -> bool {
    let motion = segment.motion();
    motion.shape() == Shape::Line
        && [segment.start().y, segment.end().y] == [0.0; 2]
        && (segment.length() + motion.rotary().unwrap_or(0.0)).is_finite()
}
