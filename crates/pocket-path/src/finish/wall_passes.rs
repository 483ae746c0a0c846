//! The passes that cut stretches of wall to size, where roughing has left no allowance.

use std::f64::consts::FRAC_PI_3;

use geo_types::Coord;
use nc_path::Role;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use spline_eqd::{Curve, Vector};

use super::cleared::ClearedRegion;
use super::lead::Lead;
use super::stretch::Stretch;
use crate::model::segment::labelled;
use crate::model::{CutParameters, PathSegment};

/// A lead's radius is at most this share of the cutter's. It cuts nothing, so it is kept short.
const LEAD_RADIUS: f64 = 0.35;
/// A lead turns through this angle, and so ends half its radius from the wall.
const LEAD_SWEEP: f64 = FRAC_PI_3;
/// The shares of that radius to try.
const LEAD_SHARES: [f64; 2] = [1.0, 0.7];

/// The pass along `stretch`, which meets and leaves the wall on a tangent wherever a lead fits. The
/// roughing cutter's radius is larger than this one's by `room`.
pub(super) fn wall_pass(
    stretch: &Stretch,
    room: f64,
    cleared: &ClearedRegion,
    cut: &CutParameters,
) -> Vec<PathSegment> {
    let Stretch { path: wall, area, .. } = stretch;
    // A circle of up to `room` that touches the wall at an end of the stretch lies in its mouth.
    let radius = (LEAD_RADIUS * cut.radius()).min(room / 2.0);
    let leads = LEAD_SHARES.map(|share| Lead { radius: share * radius, sweep: LEAD_SWEEP });
    let lead_in = (leads.iter())
        .filter_map(|lead| lead.arriving(wall, 0.0, area, cut))
        .find(|arc| cleared.contains(arc.start()));
    let lead_out = (leads.iter())
        .filter_map(|lead| lead.leaving(wall, wall.length(), area, cut))
        .find(|arc| cleared.contains(arc.end()));
    let curves = lead_in.into_iter().chain(wall.curves().iter().copied()).chain(lead_out);
    labelled(curves.filter(|curve: &Curve| curve.length() > 0.0), Role::Finish)
}

/// Groups `stretches` into circuits, in which each starts near the end of the one before.
///
/// The two walls of a neck make one circuit: through along one, and back along the other. The cutter
/// is then where the next level starts, and has gone over no wall twice.
pub(super) fn circuits<'a, 'b>(stretches: &'a [Stretch<'b>]) -> Vec<Vec<&'a Stretch<'b>>> {
    let start = |i: usize| GeomWithData::<[f64; 2], usize>::new(stretches[i].mouths[0].into(), i);
    let mut unused = RTree::bulk_load((0..stretches.len()).map(start).collect());
    let mut circuits = Vec::new();
    for first in 0..stretches.len() {
        if unused.remove(&start(first)).is_none() {
            continue;
        }
        let [home, mut at] = stretches[first].mouths;
        let mut circuit = vec![&stretches[first]];
        // The circuit closes as soon as its own start is as near as that of any other stretch.
        while let Some(&next) = unused.nearest_neighbor(at.into())
            && Coord::from(*next.geom()).distance(at) < home.distance(at)
        {
            unused.remove(&next);
            circuit.push(&stretches[next.data]);
            at = stretches[next.data].mouths[1];
        }
        circuits.push(circuit);
    }
    circuits
}

/// One path along all `passes` in turn.
pub(super) fn joined(
    passes: impl IntoIterator<Item = Vec<PathSegment>>,
    cleared: &ClearedRegion,
    cut: &CutParameters,
) -> Vec<PathSegment> {
    let mut path: Vec<PathSegment> = Vec::new();
    for pass in passes {
        if let (Some(last), Some(next)) = (path.last(), pass.first()) {
            path.extend(cleared.quickest_link(last.curve.end(), next.curve.start(), cut));
        }
        path.extend(pass);
    }
    path
}
