//! The offset pattern: rings that follow the walls, cut from the inside out.

use super::interface::{Clearing, Request};
use super::rings::Border;
use crate::error::Error;
use crate::model::LevelPath;
use crate::options::Pattern;
use crate::refine::{cover_gaps, refine};
use crate::route::{LinkFinder, Pass, Start, link_passes};

pub(super) fn plan(request: &Request) -> Result<Option<Clearing>, Error> {
    Ok(Some(Clearing::new(Pattern::Rings, rings_path(request)?)))
}

/// The path through all rings of the area, and round its walls.
pub(crate) fn rings_path(request: &Request) -> Result<LevelPath, Error> {
    let Request { centres, cut, .. } = *request;
    let border = Border::new(centres, cut)?;
    let links = LinkFinder::new(centres, &border.core, cut.spacing);
    let (inner, ()) = rayon::join(|| border.inner_rings(cut), || links.prepare());
    let inner = inner?;
    let passes: Vec<&Pass> =
        inner.iter().rev().chain(&border.core_rings).chain(&border.walls).collect();
    let start = request.start.map_or_else(|| Start::innermost(&passes, centres), Start::Point);
    let mut path = link_passes(&passes, start, &links, cut);
    // Every point of the area is less than a spacing from the next ring outward.
    if !cut.reaches_next_pass() {
        path = cover_gaps(path, centres, cut.reach);
    }
    Ok(refine(path, &links, cut, request.strategy.effort))
}
