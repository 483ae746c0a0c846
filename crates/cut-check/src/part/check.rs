//! Runs all the checks of a whole part.

use std::cell::LazyCell;

use geo::{Euclidean, Length};
use nc_path::Toolpath;

use super::holes::Holes;
use super::operations::{self, Attribution};
use super::solid::Part;
use super::{gouge, loose, remains, shapes};
use crate::error::{self, Error};
use crate::fault::{self, Fault, FaultKind};
use crate::history::History;
use crate::progress::Progress;
use crate::report::Report;
use crate::tolerance::SAME_HEIGHT;
use crate::walls::Walls;
use crate::{collision, descent, load, moves};

// The share of the time that each stage takes, roughly.
const GOUGES: f64 = 0.2;
const COLLISIONS: f64 = 0.1;
const REMAINS: f64 = 0.35;
const LOAD: f64 = 0.25;

/// Follows `path` through the stock of `part`, and compares the result with the solid that its
/// operations describe.
///
/// # Errors
///
/// If the question makes no sense, or lies outside what is modelled. A bad path is no error: its
/// faults are in the report.
pub fn check_part(part: &Part, path: &Toolpath) -> Result<Report, Error> {
    check_part_with_progress(part, path, &|_| {})
}

/// As [`check_part`], and calls `progress` now and then, from any thread, with the fraction of the
/// work that is done. The fractions never fall, and the last is 1.
///
/// # Errors
///
/// As [`check_part`].
pub fn check_part_with_progress(
    part: &Part,
    path: &Toolpath,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<Report, Error> {
    part.validate()?;
    let (tolerance, stages) = (part.tolerance, Progress::new(progress));
    let outline = part.outline.as_ref().map(Walls::new).transpose()?;
    let (outline, cutters) = (outline.as_ref(), operations::cutters(part, path)?);
    let mut cuts = moves::cuts(path, &cutters)?;
    descent::mark(&mut cuts);
    let history = History::new(cuts);
    let contours =
        part.features().map(|(_, f)| Euclidean.length(&shapes::contours(f)) / f.radius());
    error::within_limit(contours.sum::<f64>() + history.length_in_radii())?;
    let (milled, holes) = (shapes::milled(part), Holes::new(part, &cutters));

    let [gouges, digs] = gouge::find(part, &milled, &holes, &history, &stages.stage(GOUGES));
    let mut collisions =
        collision::find(path, &history, outline, tolerance, &stages.stage(COLLISIONS));
    let remains = remains::find(part, &milled, &holes, &history, &stages.stage(REMAINS));
    let (load, mut travel, overruns) =
        load::measure(path, &cutters, &history, outline, None, tolerance, &stages.stage(LOAD));
    travel.straight_plunges = collisions.straight_plunges;
    let (mut loose_pieces, on_loose) = loose::find(part, outline, &history);

    // The way down off a tab has the slope of the tab's own ramp.
    let leaves_tab = |fault: &Fault| {
        remains
            .zones
            .iter()
            .any(|zone| zone.holds(fault.place) && fault.z <= zone.top + SAME_HEIGHT)
    };
    collisions.faults.retain(|fault| !(fault.kind == FaultKind::RampAngle && leaves_tab(fault)));

    let of_moves = [gouges.faults, digs.faults, collisions.faults, overruns, on_loose].concat();
    let mut faults = fault::worst_of_each_run(of_moves);
    // This indexes every feature again, which a sound program mostly does not need.
    let attribution = LazyCell::new(|| Attribution::new(part, &cutters, &milled, &holes));
    for fault in &mut faults {
        fault.operation =
            fault.move_index.and_then(|i| attribution.operation(i, fault.place, fault.z));
    }
    for piece in &mut loose_pieces {
        let cuts = history.cuts();
        let cut = &cuts[cuts.partition_point(|cut| (cut.move_index as usize) < piece.move_index)];
        piece.operation = attribution.operation(piece.move_index, cut.curve.end, cut.low());
    }
    faults.extend(remains.faults);
    progress(1.0);
    Ok(Report {
        faults,
        gouge: gouges.deepest,
        below_floor: digs.deepest,
        uncut_area: remains.area,
        travel,
        load,
        uncut: remains.uncut,
        least_seconds: None,
        loose_pieces,
    })
}
