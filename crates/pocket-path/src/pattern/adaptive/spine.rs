//! The core of a long or wide area, which is cleared first so that the rest can be cut in laps.
//!
//! Passes across a channel each need a return as long as themselves. Laps round a cleared core need
//! none. So a narrow core is cut across, and the spiral then carries on round it out to the walls.

use cutter_space::{CentreRegion, MedialGraph};
use geo_types::Coord;
use petgraph::unionfind::UnionFind;
use spline_eqd::Vector;

use super::bound::Bound;
use crate::error::Error;

/// Half the least width of a core, in cutter radii. Across a narrower one, passes advance too little
/// to save anything.
const CORE_HALF_WIDTH: f64 = 1.2;
/// A lap takes this share of the stepover, since it aims a little under the bound.
const LAP_WIDTH: f64 = 0.98;
/// A branch of the medial graph that narrows faster than this leads into a corner, where laps
/// gain nothing.
const STEEPEST_TAPER: f64 = 0.5;
/// A core pays only with more than this many laps round it. The last of them is seldom full, and
/// the passes across a narrow core are less efficient than longer ones.
const FEWEST_LAPS: f64 = 4.0;
/// The core's spine must be this many cutter radii long. The first spiral covers a shorter one anyway.
const SHORTEST_SPINE: f64 = 4.0;
/// No more numbers of laps than this are compared.
const MOST_CHOICES: usize = 40;
/// The core's outline is exact to this share of the stepover.
const CORE_TOLERANCE: f64 = 0.005;
/// Arcs along that outline may stray by this many times as much, so that each spans many edges.
const CORE_ARC_TOLERANCES: f64 = 4.0;

/// The core round `entry` that saves the most travel, if any does.
pub(super) fn core(
    area: &CentreRegion,
    medial: &MedialGraph,
    entry: Coord,
    bound: &Bound,
) -> Result<Option<CentreRegion>, Error> {
    let (half_width, lap) =
        (CORE_HALF_WIDTH * bound.radius + bound.stepover, LAP_WIDTH * bound.stepover);
    let most_laps = ((area.clearance(entry) - half_width) / lap).max(0.0) as usize;
    let insets =
        (1..=most_laps).rev().step_by(most_laps / MOST_CHOICES + 1).map(|laps| laps as f64 * lap);
    // The returns that are saved grow with the area of the laps: the spine's length by their width.
    let gains = insets.map(|inset| {
        (
            spine_length(medial, entry, inset + half_width)
                * (inset - FEWEST_LAPS * bound.stepover),
            inset,
        )
    });
    let best = gains.max_by(|a, b| a.0.total_cmp(&b.0));
    let Some((_, inset)) =
        best.filter(|&(gain, inset)| gain > inset * SHORTEST_SPINE * bound.radius)
    else {
        return Ok(None);
    };

    // Shrinking farther and growing back leaves out the core's corners and its narrow necks.
    let tolerance = CORE_TOLERANCE * bound.stepover;
    let spine = area.region().offset(-(inset + half_width), tolerance).map_err(Error::internal)?;
    let core = spine.offset(half_width, tolerance).map_err(Error::internal)?;
    let parts = core.split().map(|part| CentreRegion::new(part, CORE_ARC_TOLERANCES * tolerance));
    Ok(parts.flatten().find(|part| part.contains(entry)))
}

/// The length of the medial graph that can be reached from `entry` with at least `clearance`.
fn spine_length(medial: &MedialGraph, entry: Coord, clearance: f64) -> f64 {
    let (places, clearances) = (medial.places(), medial.clearances());
    let roomy = || {
        medial.edges().iter().filter(|edge| edge.iter().all(|&end| clearances[end] >= clearance))
    };
    let mut parts = UnionFind::new(places.len());
    for &[a, b] in roomy() {
        parts.union(a, b);
    }
    let distance = |vertex: usize| places[vertex].distance(entry);
    let Some(start) = (0..places.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b))) else {
        return 0.0;
    };
    let length = |&[a, b]: &[usize; 2]| {
        let length = places[a].distance(places[b]);
        let is_spine = (clearances[a] - clearances[b]).abs() <= STEEPEST_TAPER * length;
        if is_spine && parts.equiv(a, start) { length } else { 0.0 }
    };
    roomy().map(length).sum()
}
