//! The check of one pocket.

use geo::Area;
use geo_types::MultiPolygon;
use nc_path::{Tip, Toolpath};

use crate::cutter::Cutter;
use crate::error::{self, Error};
use crate::floor::Floor;
use crate::history::History;
use crate::load::{self, WallPass};
use crate::options::Options;
use crate::progress::Progress;
use crate::report::Report;
use crate::tolerance::SAME_HEIGHT;
use crate::uncut::Uncut;
use crate::walls::Walls;
use crate::{collision, descent, fault, gouge, moves};

// The share of the time that each stage takes on a plate of islands, roughly.
const GOUGES: f64 = 0.15;
const COLLISIONS: f64 = 0.1;
const FLOOR: f64 = 0.35;
const LOAD: f64 = 0.35;

/// Follows `path` through a block of stock whose top is Z0, and compares the result with the pocket
/// `region`, whose rings may be wound either way.
///
/// # Errors
///
/// If the question makes no sense, or lies outside what is modelled. A bad path is no error: its
/// faults are in the report.
pub fn check(region: &MultiPolygon, path: &Toolpath, options: &Options) -> Result<Report, Error> {
    check_with_progress(region, path, options, &|_| {})
}

/// As [`check`], and calls `progress` now and then, from any thread, with the fraction of the work
/// that is done. The fractions never fall, and the last is 1.
///
/// # Errors
///
/// As [`check`].
pub fn check_with_progress(
    region: &MultiPolygon,
    path: &Toolpath,
    options: &Options,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<Report, Error> {
    options.validate()?;
    let (tolerance, stages) = (options.tolerance, Progress::new(progress));
    let walls = Walls::new(region)?;
    let cutters = cutters(path, options)?;
    let mut cuts = moves::cuts(path, &cutters)?;
    descent::mark(&mut cuts);
    let history = History::new(cuts);
    let radius = options.smallest_radius(path)?;
    error::within_limit(walls.length() / radius + history.length_in_radii())?;

    let (gouges, on_wall) = gouge::into_walls(&history, &walls, tolerance, &stages.stage(GOUGES));
    let digs = gouge::into_floor(history.cuts(), options.depth);
    let collisions = collision::find(path, &history, None, tolerance, &stages.stage(COLLISIONS));

    let (z, wall_stock) = (options.floor_stock - options.depth, options.wall_stock);
    let floor = Floor { outline: &walls, room: &walls, z, radius, wall_stock, tolerance };
    let leftovers = floor.leftovers(&history, &stages.stage(FLOOR));
    let allowances = cutters.iter().map(|cutter| cutter.limits.wall_allowance);
    // An allowance narrows a neck for good only if no cutter takes it off.
    let allowance = allowances.fold(wall_stock, f64::min);
    let uncut = Uncut::find(region, &floor, &leftovers.near_walls, allowance, 0.0, &history);

    let wall_pass = Some(WallPass { walls: &walls, tracks: &on_wall });
    let (load, mut travel, overruns) =
        load::measure(path, &cutters, &history, None, wall_pass, tolerance, &stages.stage(LOAD));
    travel.straight_plunges = collisions.straight_plunges;

    let of_moves = [gouges.faults, digs.faults, collisions.faults, overruns].concat();
    let mut faults = fault::worst_of_each_run(of_moves);
    faults.extend(floor.faults(&leftovers.missed, &history));
    let reachable = (region.unsigned_area() - leftovers.unreachable_area).max(0.0);
    let first = cutters.first().and_then(|cutter| least_seconds(cutter, reachable, options.depth));
    let least_seconds = first.map(|seconds| seconds + load.least_seconds_after_first);
    progress(1.0);
    Ok(Report {
        faults,
        gouge: gouges.deepest,
        below_floor: digs.deepest,
        uncut_area: leftovers.missed_area(),
        travel,
        load,
        uncut,
        loose_pieces: Vec::new(),
        least_seconds,
    })
}

/// One for each stretch of the path with one tool and one set of limits.
fn cutters(path: &Toolpath, options: &Options) -> Result<Vec<Cutter>, Error> {
    let (mut cutters, mut start) = (Vec::new(), 0);
    for operation in path.operations() {
        let (tool, end) = (operation.tool(), start + operation.moves().len());
        if tool.tip() != Tip::Flat {
            return Err(Error::Tip { tool: tool.number() });
        }
        loop {
            let next = options.limits.next_change(tool.number(), start).min(end);
            let limits = options.limits.at(tool.number(), start).unwrap_or_default();
            cutters.push(Cutter::new(tool, limits, start..next)?);
            start = next;
            if start == end {
                break;
            }
        }
    }
    Ok(cutters)
}

/// The time in which `cutter` would clear `area` on each level, always at its stepover and feed.
fn least_seconds(cutter: &Cutter, area: f64, depth: f64) -> Option<f64> {
    let limits = &cutter.limits;
    let levels =
        ((depth - limits.floor_allowance - SAME_HEIGHT) / limits.stepdown?).ceil().max(1.0);
    Some(60.0 * levels * area / (limits.stepover? * limits.feed?))
}
