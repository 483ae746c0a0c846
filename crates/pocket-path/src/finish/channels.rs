//! Clears the rest material that is not a simple corner: the channels and small rooms that only the
//! finishing cutter gets into, and an allowance that is too thick for one lap.

use cutter_space::CentreRegion;
use geo_types::{Coord, Rect};
use rayon::prelude::*;
use rstar::RTree;
use spline_eqd::{Region, Vector};

use super::cleared::{ClearedRegion, envelope};
use super::patch::Patch;
use super::widths::radial_depth;
use crate::error::Error;
use crate::model::centres::{offset, split};
use crate::model::{CutParameters, within_limit};
use crate::motion::EntryKind;
use crate::options::{Levels, Strategy};
use crate::pattern::{self, Request, rings_path};

/// A channel reaches this share of the cutter's radius into the cleared region, so that the cutter
/// can go down there in the clear.
const OVERLAP: f64 = 0.08;
/// The edges of a channel that are not on a wall are found to this share of the radial depth, which
/// is a tenth of the overlap at most.
const EDGE_PRECISION: f64 = 0.008;

/// How the areas of rest material are found and cleared.
#[derive(Clone, Copy)]
pub(super) struct Channels<'a> {
    pub(super) cut: &'a CutParameters,
    pub(super) levels: Levels,
    pub(super) strategy: Strategy,
}

impl Channels<'_> {
    /// The tolerance for an offset that shapes no finished wall.
    pub(super) fn rough_tolerance(&self) -> f64 {
        EDGE_PRECISION * radial_depth(self.cut)
    }

    /// The parts of `target` in which the cutter would be more than `spared` into stock, each
    /// extended back to `cleared`. Arcs along their boundaries may stray by `arc_tolerance`.
    pub(super) fn find(
        &self,
        target: &Region,
        arc_tolerance: f64,
        cleared: &ClearedRegion,
        spared: f64,
    ) -> Result<Vec<CentreRegion>, Error> {
        let tolerance = self.rough_tolerance();
        // Cutting off the spared stock first parts the channels, which a thin film would all join.
        let deep = target.difference(&cleared.grown(spared, tolerance)?);
        if deep.is_empty() {
            return Ok(Vec::new());
        }
        within_limit(&deep, deep.area(), self.levels, self.cut)?;
        let back = spared + cleared.margin() + OVERLAP * self.cut.radius();
        let extended = offset(&deep, back, tolerance)?.intersection(target);

        // Extending may have jumped a gap in the target, to where there is nothing to clear.
        let seeds = deep.parts().iter().map(|part| part.exterior().0[0].into());
        let seeds: RTree<[f64; 2]> = RTree::bulk_load(seeds.collect());
        let mut areas = split(&extended, arc_tolerance)?;
        areas.retain(|area| {
            let (bounds, slack) = (area.bounds(), Coord { x: arc_tolerance, y: arc_tolerance });
            let around = envelope(Rect::new(bounds.min() - slack, bounds.max() + slack));
            seeds.locate_in_envelope(around).any(|&seed| area.contains(seed.into()))
        });
        Ok(areas)
    }

    /// A patch for each of `areas`. It is entered from `cleared` if it borders on that.
    pub(super) fn patches(
        &self,
        areas: Vec<CentreRegion>,
        cleared: &ClearedRegion,
    ) -> Result<Vec<Patch>, Error> {
        areas.into_par_iter().map(|area| self.patch(area, cleared)).collect()
    }

    fn patch(&self, area: CentreRegion, cleared: &ClearedRegion) -> Result<Patch, Error> {
        let Self { cut, levels, strategy } = *self;
        let start = cleared.side_entry(&area);
        let entry = if start.is_some() { EntryKind::Open } else { EntryKind::Stock };
        let metric = &Coord::distance;
        let request = Request { centres: &area, start, entry, levels, cut, strategy, metric };
        let paths = match start {
            Some(_) => vec![rings_path(&request)?],
            // With stock all round, it is a small pocket like any other.
            None => pattern::plan(&request, &|_| {})?.paths,
        };
        Ok(Patch::Area { area: Box::new(area), paths, entry })
    }
}
