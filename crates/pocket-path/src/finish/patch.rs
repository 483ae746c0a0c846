//! A patch is a piece of rest material that is cut to its full depth before the cutter moves on.

use cutter_space::CentreRegion;
use geo_types::Coord;

use super::cleared::ClearedRegion;
use crate::model::{CutParameters, LevelPath, PathSegment};
use crate::motion::{EntryKind, MoveBuilder, cut_levels};
use crate::options::Levels;
use crate::route::in_short_order;

pub(super) enum Patch {
    /// Passes in a corner or along walls, which start and end over cleared floor.
    Passes {
        /// It is never empty.
        path: LevelPath,
        /// From the path's end to its start, for the next level.
        way_back: Vec<PathSegment>,
    },
    /// An area that a pattern clears.
    Area { area: Box<CentreRegion>, paths: Vec<LevelPath>, entry: EntryKind },
}

impl Patch {
    /// The patch that is cut along `path`, unless that is empty.
    pub(super) fn along(
        path: Vec<PathSegment>,
        cleared: &ClearedRegion,
        cut: &CutParameters,
    ) -> Option<Self> {
        let way_back = cleared.quickest_link(path.last()?.curve.end(), path[0].curve.start(), cut);
        Some(Self::Passes { path, way_back })
    }

    fn start(&self) -> Coord {
        match self {
            Self::Passes { path, .. } => path[0].curve.start(),
            Self::Area { paths, .. } => paths[0][0].curve.start(),
        }
    }

    /// The cutter is at its start, at any height.
    fn cut(&self, moves: &mut MoveBuilder, levels: Levels) {
        match self {
            Self::Area { area, paths, entry } => cut_levels(moves, paths, levels, *entry, area),
            Self::Passes { path, way_back } => {
                let is_from_side = true;
                let paths = moves.with_feeds(std::slice::from_ref(path), is_from_side);
                for (level, z) in levels.heights(moves.cut.cutter.stepdown()).enumerate() {
                    if level > 0 {
                        moves.follow(way_back);
                    }
                    // The start is clear to the roughed floor, so the way down needs no ramp.
                    moves.approach(z);
                    moves.follow(&paths[0]);
                }
            }
        }
    }
}

/// Patches that may be cut in any order.
pub(super) struct Round {
    /// What is clear before the first of them is cut.
    pub(super) cleared: ClearedRegion,
    pub(super) patches: Vec<Patch>,
}

impl Round {
    pub(super) fn cut(self, moves: &mut MoveBuilder, levels: Levels) {
        for patch in in_short_order(self.patches, moves.place(), Patch::start) {
            self.cleared.go_quickly_to(moves, patch.start());
            patch.cut(moves, levels);
        }
    }
}
