//! Turns an operation's moves into blocks that the controller will follow within the tolerance.

use std::f64::consts::PI;

use nc_path::{Feed, Hole, Move, Operation, Point, Role, Segment};

use super::arc::{Arc, shared_feed};
use super::blocks::{Blocks, Target};
use super::cycle::Cycle;
use super::precision::Precision;
use super::rapid::{fastest_feed, is_low_diagonal};
use crate::Error;
use crate::dialect::Dialect;
use crate::template::Values;

/// How often an arc that rounds badly is halved before it is written as lines.
const RETRIES: u32 = 3;
/// The most degrees that one cut turns A by. An axis that rolls over takes the shorter way round.
const LONGEST_TURN: f64 = 170.0;
/// A half circle stays whole even if floating point makes it more by this share.
const HALF_TURN_SLACK: f64 = 1e-6;

/// `values` fill the placeholders of a dwell's lines.
pub(super) fn operation(
    blocks: &mut Blocks,
    dialect: &Dialect,
    precision: &Precision,
    operation: &Operation,
    values: &Values,
) -> Result<(), Error> {
    let fastest = fastest_feed(operation);
    let mut mover = Mover { blocks, dialect, precision, fastest, angle: None, cycle: None };
    let start = precision.round(operation.start());
    mover.square_rapid(Target::new(start, None), start[2], Feed::Rapid)?;

    let mut holes = operation.holes().filter(|(moves, _)| !moves.is_empty()).peekable();
    // The moves before this index are done, some of them by a canned cycle.
    let mut done = 0;
    for (index, segment) in operation.segments().enumerate() {
        if let Some((moves, hole)) = holes.next_if(|(moves, _)| moves.start == index)
            && mover.drill(segment.start(), &hole)?
        {
            done = moves.end;
        }
        if index >= done {
            mover.cancel_cycle()?;
            mover.blocks.note_role(segment.motion().role());
            mover.segment(&segment)?;
            if segment.motion().dwell() > 0.0 {
                mover.blocks.dwell(segment.motion().dwell(), values)?;
            }
        }
    }
    mover.cancel_cycle()?;
    // An operation may end down in its cut, and whatever comes next starts by crossing over.
    let safe = start[2].max(precision.round(operation.end())[2]);
    blocks.line(Target::height(safe), Feed::Rapid)
}

struct Mover<'a, 'b> {
    blocks: &'a mut Blocks<'b>,
    dialect: &'a Dialect,
    precision: &'a Precision,
    fastest: Option<f64>,
    /// Where A stands, in degrees, once the operation has said.
    angle: Option<f64>,
    /// The canned cycle that is in force.
    cycle: Option<Cycle>,
}

impl Mover<'_, '_> {
    /// Writes a hole as a canned cycle, and tells whether the post has one that fits.
    fn drill(&mut self, from: Point, hole: &Hole) -> Result<bool, Error> {
        let Self { dialect, precision, .. } = *self;
        let Some(cycle) = Cycle::new(dialect, precision, from, hole) else { return Ok(false) };
        let is_new = self.cycle != Some(cycle);
        if is_new {
            self.cancel_cycle()?;
            // Controllers differ in what a cycle does if it starts below its retract height.
            self.blocks.line(Target::height(cycle.travel_height()), Feed::Rapid)?;
            self.blocks.note_role(Role::Drill);
            self.cycle = Some(cycle);
        }
        let [x, y, _] = precision.round(hole.bottom());
        let lines = cycle.lines(dialect, precision, [x, y], is_new);
        self.blocks.cycle(&lines, [x, y, cycle.travel_height()])?;
        Ok(true)
    }

    fn cancel_cycle(&mut self) -> Result<(), Error> {
        self.cycle.take().map_or(Ok(()), |cycle| self.blocks.fixed(cycle.cancellation().as_slice()))
    }

    fn segment(&mut self, segment: &Segment) -> Result<(), Error> {
        if let Some(arc) = Arc::of(segment) {
            // Controllers differ over arcs of more than half a turn, so those are written in parts.
            let pieces = (arc.sweep().abs() / PI - HALF_TURN_SLACK).ceil().max(1.0) as usize;
            return arc.pieces(pieces).try_for_each(|piece| self.arc(&piece, RETRIES));
        }
        let motion = segment.motion();
        // Only a cut is split. A rapid turns A in the air, where the way round does not matter.
        let turn = self.angle.zip(motion.rotary()).filter(|_| motion.feed() != Feed::Rapid);
        self.angle = motion.rotary().or(self.angle);
        match turn {
            Some((from, to)) if (to - from).abs() > LONGEST_TURN => self.turn(segment, from, to),
            _ => self.line(segment),
        }
    }

    /// Writes a cut that turns A far, in equal parts.
    fn turn(&mut self, segment: &Segment, from: f64, to: f64) -> Result<(), Error> {
        let count = ((to - from).abs() / LONGEST_TURN).ceil() as usize;
        let feed = shared_feed(segment.motion().feed(), count);
        (1..=count).try_for_each(|i| {
            let t = i as f64 / count as f64;
            let part = Move::line(segment.point_at(t), feed).with_rotary(from + (to - from) * t);
            self.blocks.line(self.target(part), feed)
        })
    }

    fn target(&self, motion: Move) -> Target {
        let angle = motion.rotary().map(|degrees| self.precision.angle(degrees));
        Target::new(self.precision.round(motion.end()), angle)
    }

    fn line(&mut self, segment: &Segment) -> Result<(), Error> {
        let (motion, precision) = (segment.motion(), self.precision);
        let ends @ [from, to] = [segment.start(), segment.end()].map(|end| precision.round(end));
        let target = self.target(motion);
        if motion.feed() != Feed::Rapid || from[2].min(to[2]) > precision.stock_top {
            return self.blocks.line(target, motion.feed());
        }
        // A G0 may run each axis at its own top speed, and so leave the straight line. Down in the
        // pocket that could hit a wall, and a feed move takes its place.
        let straight = self.fastest.filter(|_| is_low_diagonal(ends, precision));
        self.square_rapid(target, to[2], straight.map_or(Feed::Rapid, Feed::PerMinute))
    }

    /// Goes to `target`, whose height is `z`, by travelling level at the higher of the two ends.
    fn square_rapid(&mut self, target: Target, z: i64, level_feed: Feed) -> Result<(), Error> {
        let top = self.blocks.at().axes[2].map_or(z, |now| now.max(z));
        let [x, y, _] = target.axes;
        self.blocks.line(Target::height(top), Feed::Rapid)?;
        self.blocks.line(Target { axes: [x, y, None], ..target }, level_feed)?;
        self.blocks.line(target, Feed::Rapid)
    }

    fn arc(&mut self, arc: &Arc, retries: u32) -> Result<(), Error> {
        let Self { dialect, precision, .. } = *self;
        let ends @ [from, to] = arc.ends().map(|end| precision.round(end));
        let chords = arc.chords(precision.chord());
        // Under G93 Fanuc times an arc by its radius, and LinuxCNC by its length.
        let timed = matches!(arc.feed(), Feed::InverseTime(_));
        let allowed = dialect.arcs && !timed && (dialect.helices || from[2] == to[2]);
        // An arc that one chord follows within the tolerance is safer as that line.
        if allowed && chords > 1 && arc.has_usable_size(dialect, precision) {
            if let Some(centre) = arc.rounded_centre(ends, dialect, precision) {
                return self.blocks.arc(ends, centre, arc.turn(), arc.feed());
            }
            // Halves have other ends, which may round better.
            if retries > 0 {
                return arc.pieces(2).try_for_each(|half| self.arc(&half, retries - 1));
            }
        }
        arc.pieces(chords).try_for_each(|chord| {
            self.blocks.line(Target::new(precision.round(chord.ends()[1]), None), chord.feed())
        })
    }
}
