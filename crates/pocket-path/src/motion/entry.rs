//! The ways down into stock. Each ends straight below where it starts.

use std::f64::consts::{PI, TAU};

use cutter_space::CentreRegion;
use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::{Curve, Vector};

use super::builder::MoveBuilder;
use crate::model::{NO_LENGTH, PathSegment, segment};
use crate::options::Entry;
use crate::warning::Warning;

/// The radii of helix to try, as shares of the cutter's. Each is below 1, and so leaves no stud.
const HELIX_RADII: [f64; 4] = [0.8, 0.55, 0.38, 0.25];
/// The number of directions in which a helix's centre is sought.
const HELIX_DIRECTIONS: u32 = 16;
/// A ramp shorter than this share of the cutter's radius would be a plunge by another name.
const SHORTEST_RAMP: f64 = 0.04;
/// On a segment shorter than this many tolerances, rounding could make the slope much steeper.
const SHORTEST_SLOPE: f64 = 1.0;
/// A ramp is this many times as long as its angle asks, so that rounding never makes it too steep.
pub(super) const RAMP_MARGIN: f64 = 1.01;
/// Half of that margin is given up sooner than add a whole trip out and back for it.
const TRIP_ROUNDING: f64 = 0.995;

/// Goes down to `z` at the start of `path`, which is not empty.
pub(super) fn enter(moves: &mut MoveBuilder, z: f64, path: &[PathSegment], centres: &CentreRegion) {
    let is_down = match moves.cut.descent.entry {
        // The ramp along the way back may have gone all the way down already.
        _ if moves.z() <= z => return,
        Entry::Helix => helix(moves, z, &path[0].curve, centres) || ramp(moves, z, path),
        Entry::Ramp => ramp(moves, z, path) || helix(moves, z, &path[0].curve, centres),
        Entry::Plunge => return moves.plunge(z),
    };
    if !is_down {
        moves.warn(Warning::Plunge { place: path[0].curve.start() });
        moves.plunge(z);
    }
}

/// Follows `link`, which is over cleared floor, and on its last part ramps down toward `z`.
pub(super) fn ramp_along_link(moves: &mut MoveBuilder, z: f64, link: &[PathSegment]) {
    if moves.cut.descent.entry == Entry::Plunge || link.iter().any(PathSegment::is_retract) {
        return moves.travel(link);
    }
    // The ramp ends where the path starts. If the link is too short for the whole descent, all of
    // it slopes, and `enter` does the rest.
    //
    //   ----- level -----.
    //                     `--.__   sloping
    //                           `--+  z, at the start of the path
    let level = (segment::length(link) - ramp_length(moves, z)).max(0.0);
    moves.travel(&segment::between(link, 0.0, level).collect::<Vec<_>>());
    let sloping: Vec<Curve> =
        segment::between(link, level, f64::INFINITY).map(|segment| segment.curve).collect();
    descend(moves, z, &sloping);
}

/// The level distance that the cutter needs to get down to `z`.
fn ramp_length(moves: &MoveBuilder, z: f64) -> f64 {
    RAMP_MARGIN * (moves.z() - z) / moves.cut.descent.ramp_angle.tan()
}

/// The length of `curve` that counts toward a descent.
fn sloping_length(moves: &MoveBuilder, curve: &Curve) -> f64 {
    if curve.length() < SHORTEST_SLOPE * moves.cut.tolerance.whole() { 0.0 } else { curve.length() }
}

/// Follows `curves` and goes down evenly: to `z`, or as far as the ramp angle allows.
fn descend(moves: &mut MoveBuilder, z: f64, curves: &[Curve]) {
    let mut to_go: f64 = curves.iter().map(|curve| sloping_length(moves, curve)).sum();
    let z = z.max(moves.z() - to_go * moves.cut.descent.ramp_angle.tan());
    let slope = (moves.z() - z) / to_go.max(f64::MIN_POSITIVE);
    for curve in curves {
        // Each height is measured up from the bottom, so that the last curve ends exactly at `z`.
        to_go -= sloping_length(moves, curve);
        moves.slope(curve, if to_go < NO_LENGTH { z } else { moves.z().min(z + slope * to_go) });
    }
}

/// Whole turns of a circle through the start of `first`, if one fits.
fn helix(moves: &mut MoveBuilder, z: f64, first: &Curve, centres: &CentreRegion) -> bool {
    let (start, sense) = (first.start(), moves.cut.direction.sense());
    // The first direction lets the helix run into the path without a corner.
    let inward = first.start_tangent().left() * sense;
    let directions = (0..HELIX_DIRECTIONS)
        .map(|i| inward.rotated(TAU * f64::from(i) / f64::from(HELIX_DIRECTIONS)));
    let radii = HELIX_RADII.map(|share| share * moves.cut.radius());
    let mut circles = radii
        .into_iter()
        .flat_map(|radius| directions.clone().map(move |direction| (radius, direction)));
    // A circle lies in the area if its centre is at least its radius from the boundary. The largest
    // radius is tried in every direction before a smaller one is tried in any.
    let fits = |&(radius, direction): &(f64, Coord)| {
        centres.clearance(start + direction * radius) >= radius - centres.arc_tolerance()
    };
    let Some((largest, direction)) = circles.find(fits) else { return false };

    // A smaller circle lies within the one that fits, and wastes no part of a turn.
    let turns = (ramp_length(moves, z) / (TAU * largest)).ceil();
    let radius = (ramp_length(moves, z) / (TAU * turns)).max(radii[radii.len() - 1]);
    let opposite = start + direction * (2.0 * radius);
    let turn = [Curve::arc(start, opposite, sense * PI), Curve::arc(opposite, start, sense * PI)];
    descend(moves, z, &turn.repeat(turns as usize));
    true
}

/// Out along `path` and back, as often as it takes, if that is long enough.
fn ramp(moves: &mut MoveBuilder, z: f64, path: &[PathSegment]) -> bool {
    // The ramp keeps to the path, which is known to be clear of the walls and is to be cut anyway.
    // One trip out and back does the whole descent if the path is long enough.
    //
    //   start +--.__
    //               `--.__
    //               __.--'   half way down
    //       z +--''
    let before_retract = path.split(PathSegment::is_retract).next().unwrap_or(path);
    let shortest = SHORTEST_RAMP * moves.cut.radius();
    let one_way = (ramp_length(moves, z) / 2.0).max(2.0 * shortest);
    let out: Vec<Curve> =
        segment::between(before_retract, 0.0, one_way).map(|segment| segment.curve).collect();
    let length: f64 = out.iter().map(|curve| sloping_length(moves, curve)).sum();
    if length < shortest {
        return false;
    }
    let back = out.iter().rev().map(Curve::reversed);
    let trip: Vec<Curve> = out.iter().copied().chain(back).collect();
    let trips = (TRIP_ROUNDING * ramp_length(moves, z) / (2.0 * length)).ceil();
    descend(moves, z, &trip.repeat(trips as usize));
    true
}
