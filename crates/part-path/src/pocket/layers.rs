//! Slices a pocket at the floors that earlier operations left. Between two such floors, the stock
//! and the air beside it each have one shape.

use geo_types::Rect;
use pocket_path::Options;
use spline_eqd::Region;

use crate::error::ErrorKind;
use crate::levels::final_depth;
use crate::moves::CLEARANCE;
use crate::regions::{FILM, generous_reach, is_film, offset, union_of, window, without_films};
use crate::stock::SAME_DEPTH;
use crate::workpiece::Workpiece;

/// The air is looked at to this many times the cutter's size from the pocket: room to run past an
/// edge, for an entry beyond that, and for the cutter round the entry.
const SURROUNDINGS: f64 = 3.0;

/// The state of one connected part of a pocket between two depths.
pub(super) struct Layer {
    pub(super) top: f64,
    pub(super) bottom: f64,
    /// The bounds of what is known of its surroundings.
    pub(super) window: Rect,
    /// The air that touches the part. If there is none, the layer is a closed pocket.
    pub(super) air: Region,
    /// Where the cutter may be.
    pub(super) room: Region,
    /// The stock that is to go, and that a cutter can reach.
    pub(super) stock: Region,
}

/// Slices one connected part of a pocket.
pub(super) struct Slicer<'a> {
    part: &'a Region,
    workpiece: &'a Workpiece<'a>,
    options: &'a Options,
    window: Rect,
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

    /// The layers that have stock to remove, from the top down.
    pub(super) fn layers(&self) -> Result<Vec<Layer>, ErrorKind> {
        let depth = final_depth(self.options);
        let floors = self.workpiece.floor_depths(self.window).into_iter();
        let bottoms = floors.filter(|&floor| floor < depth - SAME_DEPTH).chain([depth]);
        let (mut layers, mut top) = (Vec::<Layer>::new(), 0.0);
        for bottom in bottoms {
            let air = self.air(bottom)?;
            let room = self.room(&air)?;
            let reached = reachable(&room, self.options)?;
            let stock = without_films(&self.part.difference(&air).intersection(&reached))?;
            let mut layer = Layer { top, bottom, window: self.window, air, room, stock };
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
        // A closed layer that no cutter fits is kept, for the pocket planner to say what would fit.
        layers.retain(|layer| layer.air.is_empty() || !layer.stock.is_empty());
        Ok(layers)
    }
}

/// What the last cutter reaches of `room`, less any stock that is left on purpose.
pub(super) fn reachable(room: &Region, options: &Options) -> Result<Region, ErrorKind> {
    match options.finisher() {
        Some(finisher) => generous_reach(room, finisher.diameter() / 2.0),
        None => {
            generous_reach(&offset(room, -options.allowance())?, options.rougher().diameter() / 2.0)
        }
    }
}
