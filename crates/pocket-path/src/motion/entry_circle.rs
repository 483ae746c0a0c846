//! The way down on a circle that the pattern has chosen.

use nc_path::Role;
use spline_eqd::Curve;

use super::builder::MoveBuilder;
use crate::model::PathSegment;

/// A helix is this many times as long as its angle asks, so that rounding never makes it too steep.
const RAMP_MARGIN: f64 = 1.01;
/// A helix with a radius under this share of the cutter's has the pitch of one with that radius.
/// Its own would take hundreds of turns.
const NARROWEST: f64 = 0.25;
/// The last turn drops by at most this share of the cutter's radius, and of the whole descent. It
/// leaves a wedge on the floor, which the level turn after it takes at the full width.
const HIGHEST_WEDGE: f64 = 0.35;

/// The two halves of the circle that `path` opens with, if it has chosen one.
pub(super) fn chosen(path: &[PathSegment]) -> Option<[Curve; 2]> {
    let halves = path.first_chunk::<2>()?;
    halves.iter().all(|half| half.role == Role::Entry).then(|| halves.map(|half| half.curve))
}

/// Goes down to `z` in whole turns of the circle, from its start.
pub(super) fn descend(moves: &mut MoveBuilder, z: f64, halves: [Curve; 2]) {
    let (drop, radius) = (moves.z() - z, moves.cut.radius());
    let turn_length = 2.0 * halves[0].length() * (NARROWEST * radius / halves[0].radius()).max(1.0);
    let pitch = turn_length * moves.cut.descent.ramp_angle.tan() / RAMP_MARGIN;
    let wedge = pitch.min(HIGHEST_WEDGE * radius.min(drop));
    for (bottom, turns) in [(z + wedge, ((drop - wedge) / pitch).ceil()), (z, 1.0)] {
        let (top, count) = (moves.z(), 2 * turns as usize);
        for (to_go, half) in (0..count).rev().zip(halves.iter().cycle()) {
            moves.slope(half, bottom + (top - bottom) * to_go as f64 / count as f64);
        }
    }
}
