//! Where the cutter comes down beside an open pocket.

use geo_types::Coord;
use pocket_path::Options;
use spline_eqd::{CurveIndex, Region, Vector};

use crate::error::ErrorKind;
use crate::moves::CLEARANCE;
use crate::regions::{FILM, closest_point, edges, holds, is_film, offset, stroke};

/// The gaps to try between the cutter and the stock, in mm. The small one is for an earlier hole
/// that is little wider than the cutter, whose place is known better than the stock's edge.
const GAPS: [f64; 2] = [CLEARANCE, 4.0 * FILM];

/// The way in from an entry is wider than the cutter needs by this share of its radius on each side.
const PASSAGE_SLACK: f64 = 0.05;

/// So many of the nearest places are tried for a straight way in.
const MAX_TRIALS: usize = 64;

/// An entry in the `air` for each separate area of `region` that has air beside it, and the region
/// with passages to them. The passages keep within `room`.
pub(super) fn side_entries(
    mut region: Region,
    air: &Region,
    room: &Region,
    options: &Options,
) -> Result<(Region, Vec<Coord>), ErrorKind> {
    let radius = options.rougher().diameter() / 2.0;
    let clearance = radius + options.allowance();
    let passage = radius + options.allowance_max() + PASSAGE_SLACK * radius;
    let roomy = offset(room, -passage)?;
    let mut places = Vec::new();
    for gap in GAPS {
        places.push(offset(air, -(radius + gap))?.intersection(&roomy));
    }

    let mut entries = Vec::new();
    // The slack keeps a slot that is exactly as wide as the cutter.
    for area in offset(&region, FILM / 4.0 - clearance)?.split() {
        for places in &places {
            if let Some([entry, inside]) = way_in(&area, places, room, clearance, passage)? {
                region = region.union(&stroke(entry, inside, passage)?.intersection(room));
                entries.push(entry);
                break;
            }
        }
    }
    Ok((region, entries))
}

/// The point of `places` that is nearest to `area`, and the point of that area to go to from there.
fn way_in(
    area: &Region,
    places: &Region,
    room: &Region,
    clearance: f64,
    passage: f64,
) -> Result<Option<[Coord; 2]>, ErrorKind> {
    let boundary = CurveIndex::new(area.rings().flat_map(edges), passage);
    let samples = places.rings().flat_map(edges).flat_map(|edge| edge.parts(passage));
    let way = |entry: Coord| match closest_point(&boundary, entry) {
        Some(inside) if !holds(area, entry) => [entry, inside],
        _ => [entry, entry],
    };
    let mut ways: Vec<[Coord; 2]> = samples.map(|part| way(part.middle())).collect();
    ways.retain(|[entry, inside]| entry.distance(*inside) < 2.0 * (passage + CLEARANCE));
    // Along a straight edge all are equally near, and rounding should not choose among them.
    ways.sort_by_key(|[entry, inside]| (entry.distance(*inside) / FILM).round() as u64);
    for [entry, inside] in ways.into_iter().take(MAX_TRIALS) {
        if is_film(&stroke(entry, inside, clearance)?.difference(room))? {
            return Ok(Some([entry, inside]));
        }
    }
    Ok(None)
}
