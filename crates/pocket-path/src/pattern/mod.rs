//! A pattern is a function from a [`Request`] to a [`Clearing`], in a folder of its own. It lays out
//! its passes, links them, and runs whichever of the later passes in [`crate::refine`] suit it.
//! To add one, write that function and give it a line in [`candidates`].

mod adaptive;
mod interface;
mod offset;
mod rings;
mod round;
mod zigzag;

use rayon::prelude::*;

pub(crate) use self::adaptive::{rest_path, warn_of_slowing};
use self::interface::PatternFn;
pub(crate) use self::interface::{Clearing, Request};
pub(crate) use self::offset::rings_path;
use crate::error::Error;
use crate::model::least;
use crate::options::{Effort, Pattern};

/// Among more islands than this, rows are too short to beat rings, and only a high effort tries them.
const MOST_ISLANDS_FOR_ROWS: usize = 8;
/// The same goes for a floor of more square spacings than this. Turns are so small a part of its
/// time that the patterns differ little, and comparing them would take most of the planning.
const LARGEST_FLOOR_FOR_ROWS: f64 = 40_000.0;
/// Rings must take this many times as long as rows to lose. They are the better cut otherwise, since
/// they keep to the chosen direction.
const ROWS_MARGIN: f64 = 1.01;

/// The patterns to try. Of two that take the same time, the earlier is kept.
fn candidates(request: &Request) -> &'static [PatternFn] {
    let strategy = request.strategy;
    let floor = request.centres.region();
    let is_for_rings = floor.island_count() > MOST_ISLANDS_FOR_ROWS
        || floor.area() > LARGEST_FLOOR_FOR_ROWS * request.cut.spacing.powi(2);
    // The first arm that fits decides. So a small hole is bored even if rows were asked for,
    // whereas a larger round pocket gets its spiral only if they were not.
    match strategy.pattern {
        Pattern::Adaptive => &[adaptive::plan],
        _ if round::is_hole(request) => &[round::plan],
        Pattern::Zigzag | Pattern::OneWay => &[zigzag::plan],
        Pattern::Auto if strategy.asks_for_rows() => &[zigzag::plan],
        Pattern::Auto | Pattern::Rings if round::is_round(request) => &[round::plan],
        Pattern::Auto if is_for_rings && strategy.effort != Effort::High => &[offset::plan],
        Pattern::Auto => &[offset::plan, zigzag::plan],
        Pattern::Rings => &[offset::plan],
    }
}

/// The clearing that takes the least time at a steady load, of those that the request allows.
/// `advance` hears of each further share of the work.
pub(crate) fn plan(request: &Request, advance: &(dyn Fn(f64) + Sync)) -> Result<Clearing, Error> {
    let patterns = candidates(request);
    let clearings = patterns
        .par_iter()
        .map(|pattern| pattern(request).inspect(|_| advance(1.0 / patterns.len() as f64)));
    let clearings: Vec<Option<Clearing>> = clearings.collect::<Result<_, Error>>()?;
    let mut clearings: Vec<Clearing> = clearings.into_iter().flatten().collect();
    // Timing a path means simulating its stock, which is not worth doing for a lone candidate.
    if clearings.len() > 1 {
        let timed = clearings.into_par_iter().map(|clearing| {
            let margin = if clearing.pattern == Pattern::Rings { 1.0 } else { ROWS_MARGIN };
            (margin * request.steady_seconds(&clearing.paths), clearing)
        });
        let fastest = least(timed.collect::<Vec<_>>(), |&(seconds, _)| seconds);
        clearings = fastest.into_iter().map(|(_, clearing)| clearing).collect();
    }
    clearings.pop().ok_or_else(|| Error::internal("no pattern gave a path"))
}
