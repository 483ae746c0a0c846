//! The paper's pattern: straight rows over the core of the area, strip by strip in the order of the
//! postman's tour, and a loop along each wall.

mod path;
mod rows;

use geo_types::{Coord, Line};
use rayon::prelude::*;

use self::rows::{Rows, Stack};
use super::interface::{Clearing, Request};
use crate::error::Error;
use crate::model::centres::offset;
use crate::model::{CutParameters, LevelPath, least};
use crate::options::{Effort, Links, Pattern};
use crate::refine::refine;
use crate::route::{Pass, PathPosition, PostmanProblem, Start, link_passes, main_directions};

pub(super) fn plan(request: &Request, to_beat: f64) -> Result<Option<Clearing>, Error> {
    let Request { centres, cut, strategy, start, .. } = *request;
    let walls = Pass::walls(centres, cut.direction)?;
    let core = offset(centres.region(), -core_inset(cut), 5.0 * 0.004 * cut.spacing)?;
    let rows = core.parts().par_iter().map(|part| rows::rows(part, cut, strategy));
    let rows: Vec<Rows> = rows.collect::<Result<_, _>>()?;

    let wall_seconds: f64 = walls.iter().map(|wall| cut.timer.time(&wall.segments)).sum();
    let least_seconds = wall_seconds + rows.iter().map(|rows| rows.least_seconds).sum::<f64>();
    let hope = if strategy.effort == Effort::High { 0.85 } else { 0.97 };
    if hope * least_seconds >= to_beat {
        return Ok(None);
    }
    let angle = (least(&rows, |rows| -rows.seconds).map(|rows| rows.angle))
        .or(strategy.angle)
        .unwrap_or_else(|| main_directions(centres.polygon())[0]);
    let tour =
        PostmanProblem::new(angle, start, cut, strategy).solve(centres.region(), request.metric)?;
    let stacks: Vec<Stack> = rows.into_iter().flat_map(|rows| rows.stacks).collect();
    let stacks = path::order(&stacks, &tour, request)?;

    let pattern =
        if strategy.pattern == Pattern::OneWay { Pattern::OneWay } else { Pattern::Zigzag };
    let mut paths = vec![along(&stacks, &walls, request)];
    let has_levels = request.levels.count(cut.cutter.stepdown()) > 1.0;
    if has_levels && start.is_none() && pattern == Pattern::Zigzag {
        paths.push(along(&backward(&stacks), &walls, request));
    }
    Ok(Some(Clearing { paths, pattern, angle: Some(angle), tour: Some(tour) }))
}

/// How far the core is from the walls: a spacing, unless the ends of rows would leave scallops
/// that the wall loop misses.
fn core_inset(cut: &CutParameters) -> f64 {
    let CutParameters { spacing, reach, .. } = *cut;
    spacing.min(reach + 0.8 * (reach * reach - spacing * spacing / 4.0).max(0.0).sqrt())
}

/// The path that cuts `stacks` in their order.
fn along(stacks: &[Stack], walls: &[Pass], request: &Request) -> LevelPath {
    let Request { centres, cut, strategy, .. } = *request;
    let origin: Option<Coord> = request.start;
    let path = |&may_lift: &bool| {
        let rows = path::zigzag_path(stacks, may_lift, request);
        let rows = (!rows.is_empty()).then(|| Pass::new(rows, 1));
        let passes: Vec<&Pass> = rows.iter().chain(walls).collect();
        let start = match rows {
            Some(_) => Start::On(PathPosition { pass: 0, along: 0.0 }),
            None => origin.map_or_else(|| Start::innermost(&passes, centres), Start::Point),
        };
        refine(link_passes(&passes, core_inset(cut), start, centres), centres, cut, strategy)
    };
    // Whether a link turns out to cut is known only at the end, so `Auto` tries both.
    let lifts: &[bool] = if strategy.links == Links::Auto { &[false, true] } else { &[true] };
    least(lifts.iter().map(path), |path| request.cost(path)).unwrap_or_default()
}

/// The same rows from the last to the first.
fn backward(stacks: &[Stack]) -> Vec<Stack> {
    let turned =
        |stack: &Stack| stack.iter().rev().map(|row| Line::new(row.end, row.start)).collect();
    stacks.iter().rev().map(turned).collect()
}
