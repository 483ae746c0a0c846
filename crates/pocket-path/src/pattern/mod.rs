//! A pattern is a function from a [`Request`] to a [`Clearing`], in a folder of its own. It lays out
//! its passes, links them, and runs whichever of the later passes in [`crate::refine`] suit it.
//! To add one, write that function and give it a line in [`candidates`].

mod adaptive;
mod interface;
mod offset;
mod zigzag;

pub(crate) use self::adaptive::warn_of_slowing;
use self::interface::PatternFn;
pub(crate) use self::interface::{Clearing, Request};
pub(crate) use self::offset::rings_path;
use crate::error::Error;
use crate::options::{Pattern, Route, Strategy};

/// The patterns that `strategy` allows. Of two that take the same time, the earlier is kept.
fn candidates(strategy: Strategy) -> &'static [PatternFn] {
    let wants_rows = strategy.angle.is_some() || strategy.route == Route::Postman;
    match strategy.pattern {
        Pattern::Auto if !wants_rows => &[offset::plan, zigzag::plan],
        Pattern::Auto | Pattern::Zigzag | Pattern::OneWay => &[zigzag::plan],
        Pattern::Adaptive => &[adaptive::plan],
        Pattern::Rings => &[offset::plan],
    }
}

/// The fastest clearing that the request allows. `advance` hears of each further share of the work.
pub(crate) fn plan(request: &Request, advance: &(dyn Fn(f64) + Sync)) -> Result<Clearing, Error> {
    let patterns = candidates(request.strategy);
    let mut best: Option<Clearing> = None;
    for pattern in patterns {
        let to_beat = best.as_ref().map_or(f64::INFINITY, |best| request.cost(&best.paths[0]));
        let clearing = pattern(request, to_beat)?;
        best = clearing.filter(|clearing| request.cost(&clearing.paths[0]) < to_beat).or(best);
        advance(1.0 / patterns.len() as f64);
    }
    best.ok_or_else(|| Error::internal("no pattern gave a path"))
}
