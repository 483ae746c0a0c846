//! Layers of a pocket in the form that the pocket planner takes: as closed pockets, with their top
//! at Z0. Beside an open edge the region reaches into the air, far enough for the cutter to run past.

use geo_types::Coord;
use pocket_path::Options;
use spline_eqd::Region;

use super::entries::side_entries;
use super::layers::{Layer, reachable};
use crate::error::ErrorKind;
use crate::regions::{holds, offset, union_of, without_films};
use crate::stock::SAME_DEPTH;

/// The cutter's centre runs past an open edge by this share of its radius.
const OVERRUN: f64 = 0.3;

/// A layer of a pocket that is planned in one go.
pub(super) struct Slab {
    pub(super) top: f64,
    bottom: f64,
    /// Where the cutter may go.
    region: Region,
    /// Places in the air at which to come down.
    entries: Vec<Coord>,
}

impl Slab {
    pub(super) fn new(layer: Layer, options: &Options) -> Result<Self, ErrorKind> {
        let Layer { top, bottom, air, room, stock, .. } = layer;
        if air.is_empty() {
            return Ok(Self { top, bottom, region: room, entries: Vec::new() });
        }
        let radius = options.rougher().diameter() / 2.0;
        let margin = (1.0 + OVERRUN) * radius + options.allowance_max();
        let mut region = offset(&stock, margin)?.intersection(&room);
        // Where a wall meets an open edge at a sharp angle, the cutter must go further out.
        let missed = without_films(&stock.difference(&reachable(&region, options)?))?;
        region = region.union(&offset(&missed, margin + radius)?.intersection(&room));

        let (region, entries) = side_entries(region, &air, &room, options)?;
        Ok(Self { top, bottom, region, entries })
    }

    /// Plans it as a pocket of its own, whose top is at Z0.
    pub(super) fn plan(
        &self,
        job: &Options,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<pocket_path::Pocket, pocket_path::Error> {
        let height = self.bottom - self.top;
        // An allowance that stays has been taken off the slab's depth already.
        let has_floor = self.bottom > job.depth() - SAME_DEPTH;
        let floor_allowance = match job.floor_allowance() {
            _ if !has_floor => 0.0,
            allowance if allowance < height => allowance,
            _ => height / 2.0,
        };
        let options = (job.clone().with_depth(height))
            .with_floor_allowance(floor_allowance)
            .with_spring_pass(job.spring_pass() && has_floor)
            .with_safe_z(job.safe_z() + self.top);

        let drilled = job.entry_points().iter().filter(|&&place| holds(&self.region, place));
        let mut entries: Vec<Coord> = drilled.chain(&self.entries).copied().collect();
        loop {
            let options = options.clone().with_entry_points(entries.iter().copied());
            let outcome = pocket_path::plan_with_progress(&self.region, &options, progress);
            // Near a neck as wide as the cutter, only the pocket planner can say which areas there
            // are. An entry of ours that it has no use for is dropped.
            match &outcome {
                Err(
                    pocket_path::Error::EntryPoint { place, .. }
                    | pocket_path::Error::SecondEntryPoint { second: place, .. },
                ) if self.entries.contains(place) && entries.contains(place) => {
                    entries.retain(|entry| entry != place);
                }
                _ => return outcome,
            }
        }
    }
}

/// Merges the slabs that lie between the same depths, so that the pocket planner can order their
/// parts, and sorts them from the top down.
pub(super) fn grouped(mut slabs: Vec<Slab>) -> Vec<Slab> {
    slabs.sort_by(|a, b| a.top.total_cmp(&b.top).then(a.bottom.total_cmp(&b.bottom)));
    let merge = |group: &[Slab]| {
        let regions: Vec<Region> = group.iter().map(|slab| slab.region.clone()).collect();
        let entries = group.iter().flat_map(|slab| slab.entries.iter().copied()).collect();
        Slab { top: group[0].top, bottom: group[0].bottom, region: union_of(&regions), entries }
    };
    slabs.chunk_by(|a, b| (a.top, a.bottom) == (b.top, b.bottom)).map(merge).collect()
}
