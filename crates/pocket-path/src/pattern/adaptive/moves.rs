//! The finished moves: as few as can be, and lifted where they only return.

use nc_path::Role;
use spline_eqd::{Curve, Vector};

use std::f64::consts::PI;

/// A return shorter than this many cutter radii is over before a machine has sped up.
const SHORTEST_RETURN: f64 = 0.35;
/// A return is lifted if it is at least this many cutter radii long.
const SHORTEST_LIFTED_RETURN: f64 = 1.5;
/// The lift, as a share of the cutter's radius. It only has to keep the tip from rubbing the floor.
const LIFT: f64 = 0.04;
/// The steepest rise or fall of a lift. A steeper one is a corner that a machine would brake for.
const LIFT_SLOPE: f64 = 0.08;
/// Two moves are one if the joined curve passes within this many mm of their joint.
const SAME_CURVE: f64 = 1e-4;

/// How fast a move is made.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Feed {
    /// Over cleared floor.
    Linking,
    Cutting,
    /// Over the bound, at this share of the cutting feed.
    Slowed(f64),
}

/// One line or arc of the path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Move {
    pub(crate) curve: Curve,
    pub(crate) role: Role,
    pub(crate) feed: Feed,
    /// How far above the floor it ends.
    pub(crate) lift: f64,
}

impl Move {
    pub(super) fn new(curve: Curve, role: Role, feed: Feed) -> Self {
        Self { curve, role, feed, lift: 0.0 }
    }

    /// The two as one, if they lie on one line or circle and are made alike.
    fn joined(&self, next: &Self) -> Option<Self> {
        let sweep = self.curve.sweep() + next.curve.sweep();
        if (self.role, self.feed) != (next.role, next.feed) || sweep.abs() > PI {
            return None;
        }
        let curve = Curve::arc(self.curve.start(), next.curve.end(), sweep);
        let mut points = [self.curve.middle(), self.curve.end(), next.curve.middle()].into_iter();
        let is_smooth =
            self.curve.end_tangent().turn_to(next.curve.start_tangent()).abs() < PI / 2.0;
        (is_smooth && points.all(|point| curve.distance(point) < SAME_CURVE))
            .then_some(Self { curve, ..*self })
    }
}

/// `moves`, joined where they can be, and with their returns lifted by at most `highest`.
pub(super) fn finished(mut moves: Vec<Move>, cutter_radius: f64, highest: f64) -> Vec<Move> {
    let is_same_run = |a: &Move, b: &Move| (a.feed == Feed::Linking) == (b.feed == Feed::Linking);
    for run in moves.chunk_by_mut(is_same_run).filter(|run| run[0].feed == Feed::Linking) {
        let is_short = length(run) < SHORTEST_RETURN * cutter_radius;
        for idle in run {
            (idle.feed, idle.role) =
                if is_short { (Feed::Cutting, idle.role) } else { (idle.feed, Role::Link) };
        }
    }
    moves.dedup_by(|next, last| last.joined(next).map(|both| *last = both).is_some());
    let mut lifted = Vec::with_capacity(moves.len());
    for run in moves.chunk_by(is_same_run) {
        if run[0].feed == Feed::Linking && length(run) >= SHORTEST_LIFTED_RETURN * cutter_radius {
            lifted.extend(lift(run, highest.min(LIFT * cutter_radius)));
        } else {
            lifted.extend(run);
        }
    }
    lifted
}

pub(super) fn length(moves: &[Move]) -> f64 {
    moves.iter().map(|motion| motion.curve.length()).sum()
}

/// A return that rises on its first moves and falls on its last.
fn lift(run: &[Move], height: f64) -> Vec<Move> {
    let mut run = run.to_vec();
    let whole = length(&run);
    // A return that is mostly one move, with nothing much before or after it, needs a joint to rise to.
    let longest =
        (0..run.len()).max_by(|&a, &b| run[a].curve.length().total_cmp(&run[b].curve.length()));
    if let Some(i) = longest
        .filter(|&i| length(&run[..i]).max(length(&run[i + 1..])) * LIFT_SLOPE < height / 4.0)
    {
        let halves =
            run[i].curve.parts(0.6 * run[i].curve.length()).map(|curve| Move { curve, ..run[i] });
        run.splice(i..=i, halves.collect::<Vec<_>>());
    }
    let (mut done, last) = (0.0, run.len() - 1);
    for motion in &mut run[..last] {
        done += motion.curve.length();
        motion.lift = height.min(LIFT_SLOPE * done.min(whole - done));
    }
    run
}
