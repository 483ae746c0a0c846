//! Slices a pocket at the floors that earlier operations left.
//!
//! Between two such floors the stock has one shape, so that slab can be planned as a plain pocket.
//! Its region is the stock to remove, and enough of the air beside it for the cutter to run past.

use geo_types::{Coord, Rect};
use pocket_path::Options;
use spline_eqd::Region;

use super::entries::side_entries;
use crate::error::ErrorKind;
use crate::levels::final_depth;
use crate::moves::CLEARANCE;
use crate::regions::{FILM, generous_reach, is_film, offset, union_of, window};
use crate::stock::SAME_DEPTH;
use crate::workpiece::Workpiece;

/// The cutter's centre runs past an open edge by this share of its radius.
const OVERRUN: f64 = 0.3;

/// The air is looked at to this many times the cutter's size from the pocket: room for the
/// overrun, an entry beyond it, and the cutter round that.
const SURROUNDINGS: f64 = 3.0;

/// A layer of a pocket that is planned in one go.
pub(super) struct Slab {
    pub(super) top: f64,
    pub(super) bottom: f64,
    /// Where the cutter may go.
    pub(super) region: Region,
    /// Places in the air at which to come down.
    pub(super) entries: Vec<Coord>,
}

/// Slices one connected part of a pocket.
pub(super) struct Slicer<'a> {
    part: &'a Region,
    workpiece: &'a Workpiece<'a>,
    options: &'a Options,
    window: Rect,
}

/// The state of a part between two depths.
struct Layer {
    top: f64,
    bottom: f64,
    air: Region,
    room: Region,
    /// The stock that is to go, and that a cutter can reach.
    stock: Region,
}

impl<'a> Slicer<'a> {
    pub(super) fn new(part: &'a Region, workpiece: &'a Workpiece, options: &'a Options) -> Self {
        let size = options.rougher().diameter() + options.allowance_max() + CLEARANCE;
        Self { part, workpiece, options, window: window(part, SURROUNDINGS * size) }
    }

    /// The air round the part just above `depth`, without any that a wall keeps it from.
    pub(super) fn air(&self, depth: f64) -> Result<Region, ErrorKind> {
        let air = self.workpiece.air(self.window, depth)?;
        if air.is_empty() {
            return Ok(air);
        }
        let touching = offset(self.part, FILM)?;
        let pieces = air.split().filter(|piece| !piece.intersection(&touching).is_empty());
        Ok(union_of(&pieces.collect::<Vec<_>>()))
    }

    /// Where the cutter may be: in the part, or in the `air`.
    pub(super) fn room(&self, air: &Region) -> Result<Region, ErrorKind> {
        if air.is_empty() {
            return Ok(self.part.clone());
        }
        // An edge that is drawn on the stock's outline misses it by rounding. The hairline between
        // them would count as a wall, so it is filled.
        let seam = offset(self.part, FILM)?.intersection(&offset(air, FILM)?);
        let joined = self.part.union(air);
        let closed = offset(&offset(&joined, FILM / 2.0)?, -FILM / 2.0)?;
        Ok(joined.union(&seam.intersection(&closed)))
    }

    /// The slabs that have stock to remove, from the top down.
    pub(super) fn slabs(&self) -> Result<Vec<Slab>, ErrorKind> {
        let depth = final_depth(self.options);
        let floors = self.workpiece.floor_depths(self.window).into_iter();
        let bottoms = floors.filter(|&floor| floor < depth - SAME_DEPTH).chain([depth]);
        let (mut layers, mut top) = (Vec::<Layer>::new(), 0.0);
        for bottom in bottoms {
            let air = self.air(bottom)?;
            let room = self.room(&air)?;
            let stock = self.reachable(&self.part.difference(&air), &room)?;
            let mut layer = Layer { top, bottom, air, room, stock };
            // A floor that changes nothing for this part is no reason to start a new level.
            if let Some(above) = layers.last()
                && is_film(&above.stock.difference(&layer.stock))?
                && is_film(&layer.stock.difference(&above.stock))?
            {
                layer.top = above.top;
                layers.pop();
            }
            layers.push(layer);
            top = bottom;
        }
        layers.into_iter().filter_map(|layer| self.slab(layer).transpose()).collect()
    }

    /// What the smallest cutter reaches of `stock`, without the films that rounding leaves.
    fn reachable(&self, stock: &Region, room: &Region) -> Result<Region, ErrorKind> {
        without_films(&stock.intersection(&self.reach(room)?))
    }

    fn reach(&self, room: &Region) -> Result<Region, ErrorKind> {
        match self.options.finisher() {
            Some(finisher) => generous_reach(room, finisher.diameter() / 2.0),
            None => {
                let room = offset(room, -self.options.allowance())?;
                generous_reach(&room, self.options.rougher().diameter() / 2.0)
            }
        }
    }

    fn slab(&self, layer: Layer) -> Result<Option<Slab>, ErrorKind> {
        let Layer { top, bottom, air, room, stock } = layer;
        if air.is_empty() {
            return Ok(Some(Slab { top, bottom, region: room, entries: Vec::new() }));
        }
        if stock.is_empty() {
            return Ok(None);
        }
        let radius = self.options.rougher().diameter() / 2.0;
        let margin = (1.0 + OVERRUN) * radius + self.options.allowance_max();
        let mut region = offset(&stock, margin)?.intersection(&room);
        // Where a wall meets an open edge at a sharp angle, the cutter must go further out.
        let missed = without_films(&stock.difference(&self.reach(&region)?))?;
        region = region.union(&offset(&missed, margin + radius)?.intersection(&room));

        let (region, entries) = side_entries(region, &air, &room, self.options)?;
        Ok(Some(Slab { top, bottom, region, entries }))
    }
}

/// `region` without whatever is thinner than a [`FILM`].
fn without_films(region: &Region) -> Result<Region, ErrorKind> {
    offset(&offset(region, -FILM / 2.0)?, FILM / 2.0)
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
