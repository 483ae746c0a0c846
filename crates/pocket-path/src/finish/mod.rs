//! Finishing one part of a pocket: first the rest material, then the floor, then the walls.
//!
//! | Step | With an allowance on the walls | With none |
//! |---|---|---|
//! | corners (`peel`) | peeled to the allowance | peeled, and cut to size |
//! | channels (`channels`) | cleared to the allowance | cleared, and then their walls (`wall_passes`) |
//! | the floor's allowance | where the cutter is clear by now | everywhere |
//! | walls (`lap`) | a lap round each | only those that roughing touched nowhere |
//!
//! Rest material is cut on levels within the stepdown, so no lap meets more than a thin skin.

mod channels;
mod cleared;
mod lap;
mod lead;
mod patch;
mod peel;
mod rest;
mod stretch;
mod wall_passes;
mod widths;

use cutter_space::CentreRegion;
use geo_types::Coord;
use rayon::prelude::*;
use spline_eqd::{Path, Region, Vector};
use stock_model::Stock;

use self::channels::Channels;
use self::lap::Lap;
use self::rest::{Rest, RoughedPart};
pub(crate) use self::widths::spared_stock;
use crate::error::Error;
use crate::model::centres::{self, swept};
use crate::model::{CutParameters, within_limit};
use crate::motion::{EntryKind, MoveBuilder, cut_levels};
use crate::options::{Levels, Options, Pattern, StockToLeave};
use crate::pattern::{self, Clearing, Request};
use crate::route::in_short_order;

/// The finishing cutter, as it works on the walls and elsewhere.
#[derive(Clone, Copy)]
pub(crate) struct Finisher {
    /// For the laps round the walls.
    pub(crate) walls: CutParameters,
    /// For rest material and the floor, where it may cut at its full width.
    pub(crate) rest: CutParameters,
}

impl Finisher {
    /// The one that `options` ask for, if any.
    pub(crate) fn new(options: &Options) -> Option<Self> {
        let cutter = options.finisher()?;
        // A cutter that takes a skin at full depth cannot slot at that depth too.
        let stepdown = match options.second_cutter {
            Some(_) => cutter.stepdown(),
            None => cutter.stepdown().min(options.rougher.stepdown()),
        };
        // After adaptive clearing, a lap may pass the bound in a corner only if it slows down.
        let steady_load = options.steady_load() || options.pattern == Pattern::Adaptive;
        let parameters =
            |cutter| CutParameters { steady_load, ..CutParameters::new(cutter, options) };
        Some(Self { walls: parameters(cutter), rest: parameters(cutter.with_stepdown(stepdown)) })
    }
}

/// The finishing of one part of a pocket.
pub(crate) struct Finishing<'a> {
    /// Where the cutter's centre goes.
    pub(crate) areas: Vec<CentreRegion>,
    finisher: &'a Finisher,
    options: &'a Options,
    rest: Rest,
    /// The floor that roughing has swept, if any feed depends on the engagement.
    roughed_floor: Option<Region>,
    /// For each of [`floor_areas`], if there is a floor allowance.
    floors: Vec<Clearing>,
    /// Each wall with the index of its area, if there is an allowance or a spring pass.
    walls: Vec<(usize, Path)>,
}

impl<'a> Finishing<'a> {
    /// Plans what is left of `part` after the roughing cutter's centre has swept `roughed`, and left
    /// `stock` on the walls.
    pub(crate) fn new(
        part: &Region,
        roughed: &[CentreRegion],
        stock: StockToLeave,
        finisher: &'a Finisher,
        options: &'a Options,
    ) -> Result<Self, Error> {
        let cut = &finisher.rest;
        let areas = centres::areas(part, cut.radius(), StockToLeave::default(), cut.tolerance)?;
        let channels =
            Channels { cut, levels: options.roughing_levels(), strategy: options.strategy() };
        let (rougher, has_allowance) = (options.rougher.radius(), has_allowance(options));
        let part =
            RoughedPart { part, roughed, areas: &areas, room: rougher - cut.radius(), channels };
        let rest = if has_allowance { part.prepare_for_laps(stock)? } else { part.cut_to_size()? };

        let mut walls = Vec::new();
        for (i, area) in areas.iter().enumerate().filter(|_| has_allowance || options.spring_pass) {
            walls.extend(centres::walls(area, cut.direction)?.into_iter().map(|wall| (i, wall)));
        }
        let floors = floors(floor_areas(&areas, &rest, options), cut, options)?;
        // The stock model is costly on a large pocket, and only the feeds have any use for it.
        let roughed_floor = (cut.steady_load || cut.cutter.slows_at_full_width())
            .then(|| swept(roughed, rougher, cut.tolerance.offset()))
            .transpose()?;
        Ok(Self { areas, finisher, options, rest, roughed_floor, floors, walls })
    }

    pub(crate) fn cut(self, moves: &mut MoveBuilder<'a>) {
        let Self { areas, finisher, options, mut rest, roughed_floor, floors, walls } = self;
        // T1 may go on to rough the next part with these same moves, so its settings are put back.
        let before = std::mem::replace(&mut moves.cut, &finisher.rest);
        moves.stock = roughed_floor.map(|floor| Stock::around(&floor, finisher.rest.radius()));

        let levels = options.roughing_levels();
        rest.rounds.drain(..).for_each(|round| round.cut(moves, levels));
        let loops = std::mem::take(&mut rest.loops);
        let cleared = &rest.cleared;
        let for_each_lap =
            |moves: &mut MoveBuilder<'a>, walls, cut: &dyn Fn(&Lap, &mut MoveBuilder)| {
                let start = |(_, wall): &(usize, Path)| wall.curves()[0].start();
                for (area, wall) in in_short_order(walls, moves.place(), start) {
                    let near = moves.place().unwrap_or_default();
                    let lap = Lap::new(&wall, &areas[area], near, cleared, moves.cut);
                    cleared.go_to(moves, lap.start());
                    cut(&lap, moves);
                }
            };
        // These walls have no allowance, but are cut on every level, since they may be a slot.
        for_each_lap(moves, loops, &|lap, moves| lap.cut(moves, levels));

        // The floor comes before the walls, so that no later pass drags chips along a finished one.
        let floors = floor_areas(&areas, &rest, options).iter().zip(floors).collect();
        for (area, floor) in in_short_order(floors, moves.place(), |(_, floor)| floor.start()) {
            cleared.go_to(moves, floor.start());
            cut_levels(moves, &floor.paths, options.floor_levels(), EntryKind::Stock, area);
        }

        moves.cut = &finisher.walls;
        let levels: Levels = options.wall_levels();
        for_each_lap(moves, walls, &|lap, moves| {
            if has_allowance(options) {
                lap.cut(moves, levels);
            }
            if options.spring_pass {
                lap.spring_pass(moves, levels.bottom);
            }
        });
        (moves.cut, moves.stock) = (before, None);
    }
}

fn has_allowance(options: &Options) -> bool {
    options.allowance_max() > 0.0
}

/// The areas over which the floor's allowance is taken off. A lap takes the rim of the floor with
/// the wall. With no laps, the floor's own passes go right up to the walls.
fn floor_areas<'a>(
    areas: &'a [CentreRegion],
    rest: &'a Rest,
    options: &Options,
) -> &'a [CentreRegion] {
    if options.floor_allowance == 0.0 {
        &[]
    } else if has_allowance(options) {
        rest.cleared.areas()
    } else {
        areas
    }
}

/// The paths that take the floor's allowance off each of `areas`.
fn floors(
    areas: &[CentreRegion],
    cut: &CutParameters,
    options: &Options,
) -> Result<Vec<Clearing>, Error> {
    let (levels, strategy) = (options.floor_levels(), options.strategy());
    let clearing = |centres: &CentreRegion| {
        within_limit(centres.region(), centres.region().area(), levels, cut)?;
        let (entry, metric) = (EntryKind::Stock, &Coord::distance);
        let request = Request { centres, start: None, entry, levels, cut, strategy, metric };
        pattern::plan(&request, &|_| {})
    };
    areas.par_iter().map(clearing).collect()
}
