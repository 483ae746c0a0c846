//! The offset pattern: rings that follow the walls, cut from the inside out.

mod rings;

use super::interface::{Clearing, Request};
use crate::error::Error;
use crate::model::LevelPath;
use crate::options::Pattern;
use crate::refine::refine;
use crate::route::{Pass, Start, link_passes};

pub(super) fn plan(request: &Request, _to_beat: f64) -> Result<Option<Clearing>, Error> {
    Ok(Some(Clearing::new(Pattern::Rings, rings_path(request)?)))
}

pub(crate) fn rings_path(request: &Request) -> Result<LevelPath, Error> {
    let Request { centres, cut, .. } = *request;
    let (rings, walls) =
        (rings::rings(centres.region(), cut)?, Pass::walls(centres, cut.direction)?);
    let passes: Vec<&Pass> = rings.iter().rev().chain(&walls).collect();
    let start = request.start.map_or_else(|| Start::innermost(&passes, centres), Start::Point);
    let path = link_passes(&passes, cut.spacing, start, centres);
    Ok(refine(path, centres, cut, request.strategy))
}
