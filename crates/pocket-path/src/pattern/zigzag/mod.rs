//! The paper's pattern: straight rows, strip by strip in the order of the postman's tour.
//!
//! The rows stop short of the walls. A ring round them takes off the scallops between their ends,
//! so that the wall's own loop meets an even strip.
//!
//! ```text
//!    ======================   the wall's loop
//!    ----------------------   the ring round the core
//!      .--.  .--.  .--.
//!      |  |  |  |  |  |       rows
//! ```

mod order;
mod path;
mod rows;

use geo_types::Line;
use rayon::prelude::*;
use spline_eqd::Vector;

use self::path::zigzag_path;
use self::rows::{Rows, Stack};
use super::interface::{Clearing, Request};
use super::rings::Border;
use crate::error::Error;
use crate::model::centres::offset;
use crate::model::{CutParameters, LevelPath, least};
use crate::options::{Effort, Links, Pattern};
use crate::refine::{cover_gaps, refine};
use crate::route::{
    LinkFinder, Pass, PathPosition, PostmanProblem, Start, link_passes, main_directions,
};

/// The area for the rows may err by this share of the spacing. A coarse one has few trapezoids.
const FIELD_TOLERANCE: f64 = 0.02;
/// The scallop between two rows' ends counts as this share of its true depth, as a margin.
const SCALLOP_SHARE: f64 = 0.8;
/// Rows that average fewer spacings than this are all turns, and the load never settles. They are
/// cut only if the user asks for rows.
const SHORTEST_MEAN_ROW: f64 = 4.0;

pub(super) fn plan(request: &Request) -> Result<Option<Clearing>, Error> {
    let Request { centres, cut, strategy, start, .. } = *request;
    let border = Border::new(centres, cut)?;
    let field = offset(&border.core, -row_inset(cut), FIELD_TOLERANCE * cut.spacing)?;
    let rows = field.parts().par_iter().map(|part| rows::rows(part, cut, strategy));
    let rows: Vec<Rows> = rows.collect::<Result<_, _>>()?;
    if !strategy.asks_for_rows() && mean_length(&rows) < SHORTEST_MEAN_ROW * cut.spacing {
        return Ok(None);
    }

    // The trapezoids lie along the rows of the largest part.
    let angle = (least(&rows, |rows| -rows.seconds).map(|rows| rows.angle))
        .or(strategy.angle)
        .unwrap_or_else(|| main_directions(centres.polygon())[0]);
    let problem = PostmanProblem::new(angle, start, cut, strategy);
    let tour = problem.solve(centres.region(), request.metric)?;
    let stacks: Vec<Stack> = rows.into_iter().flat_map(|rows| rows.stacks).collect();
    let stacks = order::order(&stacks, &tour, request);

    let is_one_way = strategy.pattern == Pattern::OneWay;
    let links = LinkFinder::new(centres, &border.core, cut.spacing);
    let mut paths = vec![level_path(&stacks, &border, &links, request)];
    // Every other level runs backward, and so starts near where the one above ended.
    let has_levels = request.levels.count(cut.cutter.stepdown()) > 1.0;
    if has_levels && start.is_none() && !is_one_way && !stacks.is_empty() {
        paths.push(level_path(&backward(&stacks), &border, &links, request));
    }
    let pattern = if is_one_way { Pattern::OneWay } else { Pattern::Zigzag };
    Ok(Some(Clearing { paths, pattern, angle: Some(angle), tour: Some(tour) }))
}

/// The mean length of all rows, or 0 if there are none.
fn mean_length(parts: &[Rows]) -> f64 {
    let rows = || parts.iter().flat_map(|part| part.stacks.iter().flatten());
    rows().map(|row| row.delta().length()).sum::<f64>() / rows().count().max(1) as f64
}

/// How far the rows stop from the ring round them: a spacing, unless their ends would then leave
/// scallops that the ring misses.
fn row_inset(cut: &CutParameters) -> f64 {
    let CutParameters { spacing, reach, .. } = *cut;
    let between_ends = (reach.powi(2) - (spacing / 2.0).powi(2)).max(0.0).sqrt();
    spacing.min(reach + SCALLOP_SHARE * between_ends)
}

/// The path that cuts `stacks` in their order, and the border beside them as it goes.
fn level_path(
    stacks: &[Stack],
    border: &Border,
    links: &LinkFinder,
    request: &Request,
) -> LevelPath {
    let Request { centres, cut, strategy, .. } = *request;
    // A rounded way back would cut a little, in the wrong direction.
    let effort = if strategy.pattern == Pattern::OneWay { Effort::Quick } else { strategy.effort };
    let path = |may_lift: bool| {
        let rows = zigzag_path(stacks, may_lift, links, request);
        let rows = (!rows.is_empty()).then(|| Pass::new(rows, 2));
        let passes: Vec<&Pass> =
            rows.iter().chain(&border.core_rings).chain(&border.walls).collect();
        let start = match rows {
            Some(_) => Start::On(PathPosition { pass: 0, along: 0.0 }),
            None => request.start.map_or_else(|| Start::innermost(&passes, centres), Start::Point),
        };
        let path = cover_gaps(link_passes(&passes, start, links, cut), centres, cut.reach);
        refine(path, links, cut, effort)
    };
    if strategy.links != Links::Auto {
        return path(true);
    }
    // Whether a link turns out to cut is known only at the end, so both ways are planned.
    least([false, true].map(path), |path| cut.timer.time(path)).unwrap_or_default()
}

/// The same rows from the last to the first.
fn backward(stacks: &[Stack]) -> Vec<Stack> {
    let turned =
        |stack: &Stack| stack.iter().rev().map(|row| Line::new(row.end, row.start)).collect();
    stacks.iter().rev().map(turned).collect()
}
