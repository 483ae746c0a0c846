//! Roughing one part of a pocket.

use cutter_space::CentreRegion;
use geo_types::Coord;
use rayon::prelude::*;
use spline_eqd::Vector;

use crate::error::Error;
use crate::model::CutParameters;
use crate::motion::{EntryKind, MoveBuilder, cut_levels};
use crate::options::{Levels, Options, Pattern};
use crate::outcome::Area;
use crate::pattern::{self, Clearing, Request};
use crate::route::in_short_order;

/// The roughing of one part's separate areas.
pub(crate) struct Roughing {
    areas: Vec<RoughedArea>,
    levels: Levels,
}

struct RoughedArea {
    centres: CentreRegion,
    entry: EntryKind,
    clearing: Clearing,
    outcome: Area,
}

impl Roughing {
    /// Plans each of `areas`, and tells `advance` of each further share of the work that is done.
    pub(crate) fn new(
        areas: &[CentreRegion],
        cut: &CutParameters,
        options: &Options,
        advance: &(dyn Fn(f64) + Sync),
    ) -> Result<Self, Error> {
        let (levels, strategy) = (options.roughing_levels(), options.strategy());
        let floor: f64 = areas.iter().map(|centres| centres.region().area()).sum();
        let plan = |centres: &CentreRegion| {
            let start = entry_point(centres, &options.entry_points)?;
            let entry = if start.is_some() { EntryKind::Drilled } else { EntryKind::Stock };
            let request =
                Request { centres, start, entry, levels, cut, strategy, metric: &Coord::distance };
            let share = centres.region().area() / floor;
            let mut clearing = pattern::plan(&request, &|done| advance(done * share))?;
            let outcome = Area::new(&request, &mut clearing);
            Ok(RoughedArea { centres: centres.clone(), entry, clearing, outcome })
        };
        Ok(Self { areas: areas.par_iter().map(plan).collect::<Result<_, Error>>()?, levels })
    }

    /// Where one of its areas is entered.
    pub(crate) fn place(&self) -> Option<Coord> {
        self.areas.first().map(|area| area.clearing.start())
    }

    /// Cuts the areas, and gives them in the order of cutting.
    pub(crate) fn cut(self, moves: &mut MoveBuilder) -> Vec<Area> {
        let areas = in_short_order(self.areas, moves.place(), |area| area.clearing.start());
        let cut = |area: RoughedArea| {
            moves.retract_to(area.clearing.start());
            if area.clearing.pattern == Pattern::Adaptive {
                pattern::warn_of_slowing(moves, &area.clearing.paths[0]);
            }
            cut_levels(moves, &area.clearing.paths, self.levels, area.entry, &area.centres);
            area.outcome
        };
        areas.into_iter().map(cut).collect()
    }
}

/// The one of the user's drilled `holes` that lies in `centres`, if any does.
fn entry_point(centres: &CentreRegion, holes: &[Coord]) -> Result<Option<Coord>, Error> {
    let mut holes = holes.iter().copied().filter(|&hole| centres.contains(hole));
    // An area's path has one start. A second hole would go unused, and so it is refused.
    match (holes.next(), holes.next()) {
        (Some(first), Some(second)) => Err(Error::SecondEntryPoint { first, second }),
        (hole, _) => Ok(hole),
    }
}
