//! Cuts an area level by level.

use cutter_space::CentreRegion;

use super::builder::MoveBuilder;
use super::entry::{enter, ramp_along_link};
use super::helix;
use crate::model::centres::link;
use crate::model::{LevelPath, Load, PathSegment};
use crate::options::{Entry, Levels};
use crate::warning::Warning;

/// What lies below the start of a path, which decides how the cutter gets down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EntryKind {
    Stock,
    /// A hole that the user drills.
    Drilled,
    /// Nothing: an earlier cut has been there.
    Open,
}

/// Cuts `levels` along `paths`, which take turns. The cutter is at the start of the first, at any
/// height.
pub(crate) fn cut_levels(
    moves: &mut MoveBuilder,
    paths: &[LevelPath],
    levels: Levels,
    entry: EntryKind,
    centres: &CentreRegion,
) {
    let paths = moves.with_feeds(paths, entry == EntryKind::Open);
    let mut above = levels.top;
    // Over open floor the cutter need not stop at the top, and goes straight to its level below.
    if entry != EntryKind::Open {
        moves.approach(above);
    }
    let may_helix = entry == EntryKind::Stock && moves.cut.descent.entry != Entry::Plunge;
    if may_helix && let Some(wall) = helix::hole(&paths[0], moves.cut) {
        // One helix runs through all the levels, and the path itself only flattens the floor.
        if helix::is_as_good_as_a_plunge(wall, moves.cut) {
            moves.warn(Warning::Plunge { place: wall[0].curve.start() });
        }
        helix::descend(moves, levels.bottom, wall);
        return moves.follow(&paths[0]);
    }
    for (z, path) in levels.heights(moves.cut.cutter.stepdown()).zip(paths.iter().cycle()) {
        // The level above is clear by now, so the way back to the start cuts nothing.
        let start = path[0].curve.start();
        let way_back = link(centres, moves.place().unwrap_or(start), start);
        match (entry, helix::chosen(path)) {
            // A ramp along the way back would be a slot, which such a pattern never cuts.
            (EntryKind::Stock, Some(circle)) => {
                moves.travel(&way_back);
                helix::descend(moves, z, circle);
            }
            (EntryKind::Stock, None) => {
                ramp_along_link(moves, z, &way_back);
                enter(moves, z, path, centres);
            }
            (EntryKind::Drilled, _) => {
                moves.travel(&way_back);
                moves.plunge(z);
            }
            (EntryKind::Open, _) => {
                moves.travel(&way_back);
                moves.approach(z);
            }
        }
        cut_level(moves, path, above, centres);
        above = z;
    }
}

/// Follows `path`, and enters anew where a retract lands on stock, whose top is at `above`.
fn cut_level(moves: &mut MoveBuilder, path: &[PathSegment], above: f64, centres: &CentreRegion) {
    let z = moves.z();
    for (i, segment) in path.iter().enumerate() {
        if !segment.is_retract() {
            let feed = moves.cut.timer.feed(segment.load);
            moves.along(&segment.curve, z + segment.lift, feed, segment.role);
            continue;
        }
        // A retract that lands on cleared floor can come straight down to this level again.
        if segment.load == Load::Clear {
            moves.follow(&[*segment]);
            continue;
        }
        moves.retract_to(segment.curve.end());
        moves.approach(above);
        // If the path ends here, the entry has only the landing point to go by.
        let landing = [PathSegment { curve: segment.trace(), ..*segment }];
        let ahead = if i + 1 < path.len() { &path[i + 1..] } else { &landing };
        enter(moves, z, ahead, centres);
    }
}
