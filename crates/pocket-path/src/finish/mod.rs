//! Finishing one part of a pocket: first the rest material, then the floor, then the walls.
//!
//! Every pass is made on levels within the finishing cutter's own stepdown, so nothing that roughing
//! left can meet it at full depth.

mod cleared;
mod contour;
mod rest;

use cutter_space::CentreRegion;
use geo_types::Coord;
use rayon::prelude::*;
use spline_eqd::{Path, Region, Vector};

use self::cleared::ClearedRegion;
use self::rest::Rest;
use crate::error::Error;
use crate::model::centres::{self, offset, swept};
use crate::model::{CutParameters, within_limit};
use crate::motion::{EntryKind, MoveBuilder, cut_levels};
use crate::options::{Levels, Options, StockToLeave};
use crate::pattern::{self, Clearing, Request};
use crate::route::in_short_order;

/// One pass along a wall takes at most this share of its greatest radial depth as the allowance,
/// which leaves room for what roughing spared.
const SKIN_SHARE: f64 = 0.7;
/// Stock up to this share of the radial depth beyond the allowance is left to the wall's own pass.
const SPARED_SHARE: f64 = 0.25;
/// In a sharp corner the skin is thicker, by √2 in a square one. Up to this many skins are spared.
const CORNER_SKINS: f64 = 1.5;
/// But never more than this share of the radial depth.
const MOST_SPARED: f64 = 0.95;

/// The finishing of one part of a pocket.
pub(crate) struct Finishing {
    /// Where the cutter's centre goes.
    pub(crate) areas: Vec<CentreRegion>,
    /// Each wall, with the index of its centres.
    walls: Vec<(usize, Path)>,
    rests: Vec<Rest>,
    /// As the rest passes leave them.
    cleared: ClearedRegion,
    /// For each area, if there is a floor allowance.
    floors: Vec<Clearing>,
    roughing_levels: Levels,
    floor_levels: Levels,
    wall_levels: Levels,
}

/// The most that one finishing pass takes sideways.
fn radial_depth(cut: &CutParameters) -> f64 {
    cut.spacing.min(cut.radius())
}

/// What is left on the walls for the contour: the allowance, or as much of it as one pass can take.
fn skin(allowance: f64, cut: &CutParameters) -> f64 {
    allowance.min(SKIN_SHARE * radial_depth(cut))
}

/// How much more than the allowance roughing may leave before it counts as rest material.
pub(crate) fn spared_stock(cut: &CutParameters) -> f64 {
    SPARED_SHARE * radial_depth(cut)
}

impl Finishing {
    /// Plans what is left of `part` after the roughing cutter's centre has swept `roughed`.
    pub(crate) fn new(
        part: &Region,
        roughed: &[CentreRegion],
        cut: &CutParameters,
        options: &Options,
    ) -> Result<Self, Error> {
        let (strategy, skin) = (options.strategy(), skin(options.allowance, cut));
        let areas = centres::areas(part, cut.radius(), StockToLeave::default(), cut.tolerance)?;
        let room = options.rougher.radius() - cut.radius();
        let mut cleared = ClearedRegion::new(swept(roughed, room, cut.tolerance.offset())?, cut)?;
        let (mut rests, levels) = (Vec::new(), options.roughing_levels());

        // Rest passes leave the skin where they can. In a neck too narrow for that, they cut to size.
        let mut spared = spared_stock(cut);
        if skin > 0.0 {
            let target = offset(part, -(cut.radius() + skin), cut.tolerance.offset())?;
            let rest;
            (rest, cleared) = Rest::new(
                &[(&target, cut.tolerance.arcs())],
                cleared,
                spared,
                levels,
                cut,
                strategy,
            )?;
            rests.extend(rest);
            spared += skin;
            spared = spared.max((CORNER_SKINS * skin).min(MOST_SPARED * radial_depth(cut)));
        }
        let targets: Vec<(&Region, f64)> =
            areas.iter().map(|centres| (centres.region(), centres.arc_tolerance())).collect();
        let (rest, cleared) = Rest::new(&targets, cleared, spared, levels, cut, strategy)?;
        rests.extend(rest);

        let mut walls = Vec::new();
        for (i, centres) in areas.iter().enumerate() {
            walls.extend(centres::walls(centres, cut.direction)?.into_iter().map(|wall| (i, wall)));
        }
        Ok(Self {
            floors: floors(&cleared, cut, options)?,
            areas,
            walls,
            rests,
            cleared,
            roughing_levels: levels,
            floor_levels: options.floor_levels(),
            wall_levels: options.wall_levels(),
        })
    }

    pub(crate) fn cut(self, moves: &mut MoveBuilder) {
        let Self { areas, walls, rests, cleared, floors, .. } = self;
        for rest in rests {
            rest.cut(moves, self.roughing_levels);
        }
        let floors = cleared.areas.iter().zip(floors).collect();
        for (area, floor) in in_short_order(floors, moves.place(), |(_, floor)| floor.start()) {
            cleared.go_to(moves, floor.start());
            cut_levels(moves, &floor.paths, self.floor_levels, EntryKind::Stock, area);
        }
        for (centres, wall) in
            in_short_order(walls, moves.place(), |(_, wall)| wall.curves()[0].start())
        {
            contour::cut_contour(moves, &wall, self.wall_levels, &areas[centres], &cleared);
        }
    }
}

/// The paths that take the floor allowance off each area.
fn floors(
    cleared: &ClearedRegion,
    cut: &CutParameters,
    options: &Options,
) -> Result<Vec<Clearing>, Error> {
    if options.floor_allowance == 0.0 {
        return Ok(Vec::new());
    }
    let (levels, strategy) = (options.floor_levels(), options.strategy());
    within_limit(&cleared.region, cleared.region.area(), levels, cut)?;
    let clearing = |centres| {
        let (entry, metric) = (EntryKind::Stock, &Coord::distance);
        let request = Request { centres, start: None, entry, levels, cut, strategy, metric };
        pattern::plan(&request, &|_| {})
    };
    cleared.areas.par_iter().map(clearing).collect()
}
