//! The ways from the end of one curve to the start of another.

use std::f64::consts::PI;

use geo::Vector2DOps;
use geo_types::Coord;
use nc_path::Role;
use spline_eqd::{Curve, Vector};

use crate::model::{NO_LENGTH, PathSegment, segment};

/// An arc that turns through fewer radians than this is no better than a line.
const LEAST_SWEEP: f64 = 0.1;
/// If a single arc meets both ends within this many radians, a second is not worth its block.
const SLIGHT_KINK: f64 = 0.2;
/// A wall is met and left within this many radians of its tangent.
const WALL_KINK: f64 = 0.01;

/// A line, an arc, or two arcs.
pub(super) type Bridge = Vec<PathSegment>;

/// The bridges worth trying from `from` to `to`. Where either is a wall, they are tangent to it.
pub(super) fn bridges(from: &PathSegment, to: &PathSegment) -> Vec<Bridge> {
    let (start, end) = (from.curve.end(), to.curve.start());
    let (out, into, chord) = (from.curve.end_tangent(), to.curve.start_tangent(), end - start);
    let (leaves_wall, meets_wall) = (from.role == Role::Wall, to.role == Role::Wall);
    if chord.length() < NO_LENGTH {
        // The ends meet, so the only bridge is the empty one, which just drops the loop between
        // them. It cannot be made tangent, and so is not offered at a wall.
        return if leaves_wall || meets_wall { Vec::new() } else { vec![Vec::new()] };
    }
    // An arc turns through twice the angle between its chord and its tangent.
    let (leaving, arriving) = (out.turn_to(chord), chord.turn_to(into));
    // One arc can in general be tangent at only one end. A wall gets that end. Elsewhere the mean
    // of the two sweeps leaves an equal kink at each end, of half the angles' difference.
    let sweep = match (leaves_wall, meets_wall) {
        (true, _) => 2.0 * leaving,
        (_, true) => 2.0 * arriving,
        _ => (leaving + arriving).clamp(-PI, PI),
    };
    let mut ways = vec![vec![Curve::line(start, end)]];
    if sweep.abs() <= PI && (leaves_wall || meets_wall || sweep.abs() > LEAST_SWEEP) {
        ways.push(vec![Curve::arc(start, end, sweep)]);
    }
    if (leaving - arriving).abs() / 2.0 > SLIGHT_KINK {
        ways.extend(biarc(start, out, end, into).map(Vec::from));
    }
    ways.retain(|way| {
        let kinks =
            [out.turn_to(way[0].start_tangent()), into.turn_to(way[way.len() - 1].end_tangent())];
        (!leaves_wall || kinks[0].abs() < WALL_KINK) && (!meets_wall || kinks[1].abs() < WALL_KINK)
    });
    let role =
        if from.role == Role::Link && to.role == Role::Link { Role::Link } else { Role::Row };
    ways.into_iter().map(|way| segment::labelled(way, role)).collect()
}

/// The two arcs, with tangents of equal length, that leave `start` along `out` and reach `end`
/// along `into`, unless one would be more than half a turn.
fn biarc(start: Coord, out: Coord, end: Coord, into: Coord) -> Option<[Curve; 2]> {
    // The points `arm` ahead of the start and `arm` behind the end are two arms apart, and the arcs
    // meet half way between them. That gives a quadratic in `arm`.
    //
    //             arm    joint    arm
    //          +-----------+-----------+
    //     arm /                         \ arm
    //        + start                 end +
    let chord = end - start;
    let (spread, along) = (2.0 * (1.0 - out.dot_product(into)), chord.dot_product(out + into));
    let square = chord.magnitude_squared();
    // This form of the root holds for parallel tangents too, where `spread` is 0.
    let arm = square / (along + (along * along + spread * square).sqrt());
    let joint = (start + end + (out - into) * arm) / 2.0;
    let sweeps = [2.0 * out.turn_to(joint - start), 2.0 * (end - joint).turn_to(into)];
    let is_sound = arm > 0.0
        && arm < chord.length()
        && sweeps.iter().all(|sweep| sweep.abs() <= PI)
        && joint.distance(start).min(joint.distance(end)) > NO_LENGTH;
    is_sound.then(|| [Curve::arc(start, joint, sweeps[0]), Curve::arc(joint, end, sweeps[1])])
}
