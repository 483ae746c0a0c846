//! Bridges that hold the islands of a through pocket until their walls have been cut.

use geo_types::Coord;
use spline_eqd::{CurveIndex, Region, Vector};

use crate::corners::Relief;
use crate::regions::{closest_point, edges, holds};

/// A bridge keeps this many cutter diameters from a corner relief if it can, to leave a way in.
const RELIEF_DISTANCE: f64 = 2.0;

/// A bridge is at least this many cutter diameters long if it can be, so that the cutter has room to
/// part it from the island in one pass.
const SHORTEST: f64 = 1.1;

/// A strip from a piece that will come loose to stock that still holds at the time.
pub(super) struct Bridge {
    /// Its end on the island, and its far end.
    pub(super) ends: [Coord; 2],
}

/// A bridge across `pocket` for each of `islands` that can have one, in the order of cutting them.
pub(super) fn bridges(
    mut islands: Vec<Region>,
    held: &Region,
    pocket: &Region,
    reliefs: &[Relief],
    diameter: f64,
) -> Vec<Bridge> {
    let mut anchors = CurveIndex::new(held.rings().flat_map(edges), diameter);
    let (mut bridges, detour) = (Vec::new(), pocket.perimeter());
    // As in Prim's spanning tree, the nearest island is joined first, and others may then hang on it.
    loop {
        let cost = |&(_, ends): &(usize, [Coord; 2])| {
            let is_near = |relief: &Relief| {
                relief.to().distance_to_segment(ends[0], ends[1]) < RELIEF_DISTANCE * diameter
            };
            let length = ends[0].distance(ends[1]);
            let is_awkward = length < SHORTEST * diameter || reliefs.iter().any(is_near);
            length + if is_awkward { detour } else { 0.0 }
        };
        let ways = islands.iter().enumerate().flat_map(|(index, island)| {
            let starts = island
                .rings()
                .flat_map(edges)
                .flat_map(|edge| edge.parts(diameter))
                .map(|part| part.middle());
            starts.map(move |start| (index, start))
        });
        let ways = ways
            .filter_map(|(index, start)| Some((index, [start, closest_point(&anchors, start)?])));
        let mut ways: Vec<(f64, (usize, [Coord; 2]))> = ways.map(|way| (cost(&way), way)).collect();
        ways.sort_by(|a, b| a.0.total_cmp(&b.0));
        let crosses_pocket =
            |(_, (_, ends)): &(f64, (usize, [Coord; 2]))| holds(pocket, (ends[0] + ends[1]) / 2.0);
        let Some((_, (index, ends))) = ways.into_iter().find(crosses_pocket) else { break };
        let island = islands.remove(index);
        island.rings().flat_map(edges).for_each(|edge| anchors.add(edge));
        bridges.push(Bridge { ends });
    }
    bridges.reverse();
    bridges
}
