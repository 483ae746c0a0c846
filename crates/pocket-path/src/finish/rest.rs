//! Rest material: the corners, necks and rooms that only the finishing cutter gets into.

use cutter_space::CentreRegion;
use geo_types::Coord;
use rayon::prelude::*;
use spline_eqd::{Region, Vector};

use super::cleared::ClearedRegion;
use crate::error::Error;
use crate::model::centres::{link, offset, swept};
use crate::model::{CutParameters, LevelPath, within_limit};
use crate::motion::{EntryKind, MoveBuilder, cut_levels};
use crate::options::{Levels, Strategy};
use crate::pattern::{Request, rings_path};
use crate::route::in_short_order;

/// A piece of rest material reaches this share of the cutter's radius into the area beside it.
const OVERLAP: f64 = 0.08;

/// Pieces of rest material, each a small pocket that is entered from the side where it can be.
pub(super) struct Rest {
    /// The cleared as they are before the pieces are cut.
    cleared: ClearedRegion,
    pieces: Vec<RestArea>,
}

struct RestArea {
    centres: CentreRegion,
    entry: EntryKind,
    path: LevelPath,
}

impl Rest {
    /// Plans the parts of `targets`, each a region with its tolerance for arcs, that lie farther
    /// than `spared` from `cleared`. Gives the cleared as they are afterward too.
    pub(super) fn new(
        targets: &[(&Region, f64)],
        cleared: ClearedRegion,
        spared: f64,
        levels: Levels,
        cut: &CutParameters,
        strategy: Strategy,
    ) -> Result<(Option<Self>, ClearedRegion), Error> {
        let coarse = 0.1 * OVERLAP * cut.radius().min(cut.spacing);
        let near = offset(&cleared.region, spared, coarse)?;
        let mut areas = Vec::new();
        for &(target, fit) in targets {
            let far = target.difference(&near);
            if far.is_empty() {
                continue;
            }
            within_limit(&far, far.area(), levels, cut)?;
            let seeds: Vec<Coord> = far.parts().iter().map(|part| part.exterior().0[0]).collect();
            for part in
                offset(&far, spared + OVERLAP * cut.radius(), coarse)?.intersection(target).split()
            {
                // Growing may have jumped a gap, to where there is nothing to clear.
                let centres = CentreRegion::new(part, fit).map_err(Error::internal)?;
                areas.extend(seeds.iter().any(|&seed| centres.contains(seed)).then_some(centres));
            }
        }
        if areas.is_empty() {
            return Ok((None, cleared));
        }
        let after = ClearedRegion::new(cleared.region.union(&swept(&areas, 0.0, coarse)?), cut)?;
        let rest_area = |centres: CentreRegion| {
            let start = cleared.side_entry(&centres);
            let entry = start.map_or(EntryKind::Stock, |_| EntryKind::Open);
            let metric = &Coord::distance;
            let request =
                Request { centres: &centres, start, entry, levels, cut, strategy, metric };
            Ok(RestArea { path: rings_path(&request)?, entry, centres })
        };
        let pieces = areas.into_par_iter().map(rest_area).collect::<Result<_, Error>>()?;
        Ok((Some(Self { cleared, pieces }), after))
    }

    pub(super) fn cut(self, moves: &mut MoveBuilder, levels: Levels) {
        for RestArea { centres, entry, path } in
            in_short_order(self.pieces, moves.place(), |rest_area| rest_area.path[0].curve.start())
        {
            let start = path[0].curve.start();
            self.cleared.go_to(moves, start);
            cut_levels(moves, &[path], levels, entry, &centres);
            if entry == EntryKind::Open {
                moves.travel(&link(&centres, moves.place().unwrap_or(start), start));
            }
        }
    }
}
