//! Adaptive clearing: no move is engaged more than a straight cut at the stepover.
//!
//! | Step | Files |
//! |---|---|
//! | What the bound allows on a circle | `bound`, `circle` |
//! | Circles along the walls, which say where work is left | `walls`, `stations`, `fronts` |
//! | A narrow core to cut first, so that the rest needs no returns | `spine` |
//! | Which front is cut next | `clearing`, `order` |
//! | One pass: steered along the stock's edge, or a plain circle where there is no room | `pass`, `steer` |
//! | The way to the next pass | `link`, `roadmap` |
//! | The last lap on each wall | `lap` |
//! | Every move is cut from the stock model, and slowed if it is over the bound | `track`, `load`, `moves` |
//! | Fewer blocks, lifted returns, and a margin for the post | `merge`, `returns`, `rounding` |
//!
//! `level` puts these together for one level of one area.

mod bound;
mod circle;
mod clearing;
mod fronts;
mod lap;
mod level;
mod link;
mod load;
mod merge;
mod moves;
mod order;
mod pass;
mod returns;
mod roadmap;
mod rounding;
mod spine;
mod stations;
mod steer;
mod track;
mod walls;

use nc_path::Role;
use spline_eqd::Region;

use self::level::{Level, Settings, Start};
use self::moves::{Feed, Move};
use super::interface::{Clearing, Request};
use crate::error::Error;
use crate::model::{LevelPath, Load, PathSegment, segment};
use crate::motion::{EntryKind, MoveBuilder};
use crate::options::{Entry, Pattern};
use crate::warning::Warning;

/// A return is lifted by at most this share of a level's depth, so that it stays in the pocket.
const HIGHEST_LIFT: f64 = 0.25;
/// A slowed stretch of up to this many cutter radii is the tip of a corner, and gets no warning.
const CORNER_TIP: f64 = 0.5;
/// Nor does one that keeps this share of its feed, which is a margin for rounding and not a neck.
const SLIGHTLY_SLOWED: f64 = 0.75;

pub(super) fn plan(request: &Request) -> Result<Option<Clearing>, Error> {
    let moves = level(request)?.clear(start(request))?;
    Ok(Some(Clearing::new(Pattern::Adaptive, segments(&moves))))
}

/// The path through what is left of an area round the floor that an earlier cutter has `cleared`, and
/// what lies below its start. It is empty if nothing is left.
pub(crate) fn rest_path(
    request: &Request,
    cleared: &Region,
) -> Result<(LevelPath, EntryKind), Error> {
    let level = level(request)?;
    if let Some(moves) = level.clear_rest(cleared)? {
        // The way from the middle of the area to the first cut is better made through the air.
        let idle = moves.iter().take_while(|motion| motion.feed == Feed::Linking).count();
        return Ok((segments(&moves[idle.saturating_sub(1)..]), EntryKind::Open));
    }
    Ok((segments(&level.clear(start(request))?), EntryKind::Stock))
}

fn start(request: &Request) -> Start {
    let has_helix = request.entry == EntryKind::Stock && request.cut.descent.entry != Entry::Plunge;
    if has_helix { Start::Helix } else { Start::Plunge(request.start) }
}

fn level<'a>(request: &Request<'a>) -> Result<Level<'a>, Error> {
    let Request { centres, cut, levels, strategy, .. } = *request;
    let depth = (levels.top - levels.bottom) / levels.count(cut.cutter.stepdown());
    let settings = Settings {
        radius: cut.radius(),
        stepover: cut.cutter.stepover(),
        tolerance: cut.tolerance.whole(),
        sense: cut.direction.sense(),
        both_ways: strategy.both_ways,
        highest_lift: HIGHEST_LIFT * depth,
    };
    Level::new(centres, settings)
}

fn segments(moves: &[Move]) -> LevelPath {
    let segment = |motion: &Move| {
        let load = match motion.feed {
            Feed::Linking => Load::Clear,
            Feed::Cutting if motion.role == Role::Entry => Load::FullWidth,
            Feed::Cutting => Load::Stock,
            Feed::Slowed(share) => Load::Slowed(share),
        };
        PathSegment {
            lift: motion.lift,
            ..PathSegment::new(motion.curve, motion.role).with_load(load)
        }
    };
    moves.iter().map(segment).collect()
}

/// Warns of the stretches of `path` that are slowed for more than the tip of a corner.
pub(crate) fn warn_of_slowing(moves: &mut MoveBuilder, path: &[PathSegment]) {
    let is_slowed = |segment: &PathSegment| matches!(segment.load, Load::Slowed(share) if share < SLIGHTLY_SLOWED);
    let runs = path.chunk_by(|a, b| is_slowed(a) == is_slowed(b)).filter(|run| is_slowed(&run[0]));
    let necks = runs.map(|run| (segment::length(run), run));
    let necks: Vec<_> =
        necks.filter(|(length, _)| *length > CORNER_TIP * moves.cut.radius()).collect();
    let longest = necks.iter().max_by(|a, b| a.0.total_cmp(&b.0));
    if let Some(half) =
        longest.and_then(|(length, run)| segment::between(run, 0.0, length / 2.0).last())
    {
        let length = necks.iter().map(|(length, _)| length).sum();
        moves.warn(Warning::Slowed { count: necks.len(), length, place: half.curve.end() });
    }
}
