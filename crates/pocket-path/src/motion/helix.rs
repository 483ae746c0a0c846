//! The way down on a closed loop that the path opens with: a circle that the pattern has chosen, or
//! the wall of a small hole.

use std::f64::consts::TAU;

use nc_path::Role;
use spline_eqd::Curve;

use super::builder::MoveBuilder;
use super::entry::RAMP_MARGIN;
use crate::model::{CutParameters, PathSegment, segment};

/// A helix with a radius under this share of the cutter's has the pitch of one with that radius.
/// Its own would take hundreds of turns, which only rub.
const NARROWEST: f64 = 0.25;
/// Even so it drops by at most this much for each millimetre of travel, which is 40°.
const STEEPEST: f64 = 0.84;
/// The last turn drops by at most this share of the cutter's radius, and of the whole descent. It
/// leaves a wedge on the floor, which the level turn after it takes at the full width.
const HIGHEST_WEDGE: f64 = 0.35;
/// A loop of less radius than this many tolerances is lost in the rounding of a program.
const LEAST_RADIUS: f64 = 2.0;
/// A hole that leaves the cutter less than this share of its diameter to move in is all but drilled.
const LEAST_ROOM: f64 = 0.02;

/// The loop for the helix, if the pattern has chosen one by opening `path` with it.
pub(super) fn chosen(path: &[PathSegment]) -> Option<&[PathSegment]> {
    opening_loop(path, Role::Entry)
}

/// The wall's loop, if that and a lead-out are all of `path`, and the loop covers its own centre.
pub(super) fn hole<'p>(path: &'p [PathSegment], cut: &CutParameters) -> Option<&'p [PathSegment]> {
    let wall = opening_loop(path, Role::Wall)?;
    // The loop need not be a true circle, so its radius is taken from its length.
    let radius = segment::length(wall) / TAU;
    let is_all = path[wall.len()..].iter().all(|rest| rest.role == Role::Link);
    // A loop of more than the cutter's radius would leave a stud standing in the middle.
    let fits = LEAST_RADIUS * cut.tolerance.whole()..cut.radius();
    (is_all && fits.contains(&radius)).then_some(wall)
}

/// Whether a helix on `turn` needs a cutter that can plunge.
pub(super) fn is_as_good_as_a_plunge(turn: &[PathSegment], cut: &CutParameters) -> bool {
    segment::length(turn) / TAU < LEAST_ROOM * cut.radius()
}

/// Goes down to `z` in whole turns of the loop, from its start.
pub(super) fn descend(moves: &mut MoveBuilder, z: f64, turn: &[PathSegment]) {
    let (drop, cut) = (moves.z() - z, moves.cut);
    let most_drop = |curve: &Curve| {
        let run = curve.length().max(curve.sweep().abs() * NARROWEST * cut.radius());
        let by_angle = run * cut.descent.ramp_angle.tan() / RAMP_MARGIN;
        by_angle.min(STEEPEST * curve.length())
    };
    let steepest_pitch: f64 = turn.iter().map(|segment| most_drop(&segment.curve)).sum();
    let pitch = steepest_pitch.min(cut.cutter.stepdown());
    let wedge = pitch.min(HIGHEST_WEDGE * cut.radius().min(drop));
    // The descent has two stages: equal turns down to the top of the wedge, and one last turn from
    // there to the floor. In each, every curve drops by the same share of the most that it may.
    for (bottom, turns) in [(z + wedge, ((drop - wedge) / pitch).ceil()), (z, 1.0)] {
        let scale = (moves.z() - bottom) / (turns * steepest_pitch);
        let count = turns as usize * turn.len();
        for (to_go, PathSegment { curve, .. }) in (0..count).rev().zip(turn.iter().cycle()) {
            let lower = moves.z() - scale * most_drop(curve);
            // The last curve is given the exact height, which the sum of the drops may just miss.
            moves.slope(curve, if to_go == 0 { bottom } else { lower });
        }
    }
}

/// The first segments of `path`, if they have `role` and lead back to its start.
fn opening_loop(path: &[PathSegment], role: Role) -> Option<&[PathSegment]> {
    let start = path.first()?.curve.start();
    let mut opening = path.iter().take_while(|segment| segment.role == role);
    Some(&path[..=opening.position(|segment| segment.curve.end() == start)?])
}
