//! A spiral of half circles, which join on a common tangent.

use std::f64::consts::PI;

use geo_types::Coord;
use nc_path::Role;
use spline_eqd::Curve;

use crate::model::{CutParameters, PathSegment, segment};
use crate::options::Direction;

/// The turns may engage this many degrees more than a straight pass. With none, the first turns
/// would crowd together for little gain.
const EXTRA_DEGREES: f64 = 10.0;
/// A step is at most this share of the radius that it reaches, so that every turn has a radius.
const LONGEST_STEP: f64 = 0.75;
/// Two circles closer than this many spacings are cut as one.
const LEAST_GROWTH: f64 = 0.02;

/// The two halves of the circle through `centre + arm`.
pub(super) fn circle(centre: Coord, arm: Coord, direction: Direction) -> [Curve; 2] {
    let half = |arm: Coord| Curve::arc(centre + arm, centre - arm, direction.sense() * PI);
    [half(arm), half(-arm)]
}

/// A circle of radius `first` or less, a spiral, and a last circle that leaves an even strip for
/// the wall's loop, whose radius lies in the range `wall`.
pub(super) fn spiral(
    centre: Coord,
    first: f64,
    wall: [f64; 2],
    cut: &CutParameters,
) -> Vec<PathSegment> {
    // The strip is measured from the wall's farthest point, so that it is nowhere too wide. The
    // circle must also stay inside the wall's nearest point.
    let last = (wall[1] - step_to(wall[1], cut)).min(wall[0]);
    // There is no room for a spiral, and one circle clears all that the wall's loop does not.
    if last < first + LEAST_GROWTH * cut.spacing {
        return segment::labelled(
            circle(centre, Coord { x: last, y: 0.0 }, cut.direction),
            Role::Row,
        );
    }
    // The radius after each turn is found from the outside in, since the step depends on the outer
    // one. The innermost falls short of `first`, and so all are then drawn closer together.
    let mut radii = vec![last];
    while let Some(&outer) = radii.last().filter(|&&outer| outer > first) {
        radii.push(outer - step_to(outer, cut));
    }
    let scale = (last - first) / (last - radii[radii.len() - 1]);
    let radii: Vec<f64> = radii.iter().rev().map(|radius| last - (last - radius) * scale).collect();

    // Every half circle has both ends on the level line through the centre, where its tangent is
    // upright, so they join smoothly. Each gains half of its turn's step.
    //
    //          .-----.
    //         /       \
    //    ----+----o----+--+----   from `from`, through -(from + to) / 2, to `to`
    //         \          /
    //          `--------'
    let at = |x: f64| centre + Coord { x, y: 0.0 };
    let half = |from: f64, to: f64| Curve::arc(at(from), at(to), cut.direction.sense() * PI);
    let turn = |from: f64, to: f64| [half(from, -(from + to) / 2.0), half(-(from + to) / 2.0, to)];
    let turns = radii.windows(2).flat_map(|pair| turn(pair[0], pair[1]));
    segment::labelled(
        turn(first, first).into_iter().chain(turns).chain(turn(last, last)),
        Role::Row,
    )
}

/// How much smaller the turn before one of `radius` may be. On a tight turn the cutter wraps farther
/// into the stock than on a straight, and so must step less.
fn step_to(radius: f64, cut: &CutParameters) -> f64 {
    let cutter = cut.radius();
    // This is the angle of engagement that is allowed: that of a straight pass, and a little more.
    let angle = ((1.0 - cut.spacing / cutter).acos() + EXTRA_DEGREES.to_radians()).min(PI);
    // The law of cosines gives the distance from the centre to where the cutter enters the stock.
    let cleared = (radius.powi(2) + cutter.powi(2) + 2.0 * radius * cutter * angle.cos()).sqrt();
    // This turn clears out to `radius + cutter`, and the one before must have cleared out to
    // `cleared`. The difference is the step.
    (radius + cutter - cleared).min(cut.spacing).min(LONGEST_STEP * radius)
}
