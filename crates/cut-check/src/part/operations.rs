//! Says which operation a move or a fault belongs to.

use geo_types::Coord;
use nc_path::Toolpath;

use super::holes::Holes;
use super::polygons::walls_of;
use super::shapes::Milled;
use super::solid::Part;
use crate::cutter::Cutter;
use crate::error::Error;
use crate::geometry::norm;
use crate::limits::Limits;
use crate::tolerance::SAME_HEIGHT;
use crate::walls::Walls;

/// One for each stretch of the path with one tool and, where that is known, one operation.
pub(super) fn cutters(part: &Part, path: &Toolpath) -> Result<Vec<Cutter>, Error> {
    let firsts: Option<Vec<usize>> = part.operations.iter().map(|o| o.first_move).collect();
    let firsts = firsts.unwrap_or_default();
    let (mut cutters, mut start) = (Vec::new(), 0);
    for stretch in path.operations() {
        let (tool, end) = (stretch.tool(), start + stretch.moves().len());
        let everywhere = part.operations.iter().flat_map(|o| o.limits.of(tool.number()));
        let laxest = everywhere.reduce(Limits::laxer).unwrap_or_default();
        while start < end {
            // An operation with no moves shares its first move with the next, which is the one that
            // counts.
            let begun = firsts.partition_point(|&first| first <= start);
            let next = firsts.get(begun).map_or(end, |&first| first.min(end));
            let operation = (!firsts.is_empty()).then(|| begun.saturating_sub(1));
            let table = operation.map(|number| &part.operations[number].limits);
            let next =
                table.map_or(next, |table| table.next_change(tool.number(), start).min(next));
            let own = table.and_then(|table| table.at(tool.number(), start));
            let cutter = Cutter::new(tool, own.unwrap_or(laxest), start..next)?;
            cutters.push(Cutter { operation, ..cutter });
            start = next;
        }
    }
    Ok(cutters)
}

/// Finds the operation of a move.
pub(super) struct Attribution<'a> {
    part: &'a Part,
    cutters: &'a [Cutter],
    milled: Vec<(&'a Milled<'a>, Walls<'a>)>,
    holes: &'a Holes,
}

impl<'a> Attribution<'a> {
    pub(super) fn new(
        part: &'a Part,
        cutters: &'a [Cutter],
        milled: &'a [Milled<'a>],
        holes: &'a Holes,
    ) -> Self {
        let milled = milled.iter().filter_map(|one| Some((one, walls_of(&one.may)?))).collect();
        Self { part, cutters, milled, holes }
    }

    /// For the move with this index, where its tip is at `place` and `z`. Unless the moves of each
    /// operation are known, that is the nearest operation that uses the tool, and of several that
    /// are as near, the shallowest that goes that deep.
    pub(super) fn operation(&self, move_index: usize, place: Coord, z: f64) -> Option<usize> {
        let cutter =
            self.cutters.get(self.cutters.partition_point(|c| c.moves.end <= move_index))?;
        if cutter.operation.is_some() {
            return cutter.operation;
        }
        let milled = self.milled.iter().map(|(one, walls)| {
            let distance = if walls.contain(place) { 0.0 } else { walls.distance(place) };
            (one.operation, distance, one.feature.depth)
        });
        let holes = (self.holes.all.iter())
            .map(|hole| (hole.operation, norm(place - hole.centre) - hole.radius, hole.depth));
        let rank = |(operation, distance, depth): (usize, f64, f64)| {
            let uses_tool =
                self.part.operations[operation].limits.of(cutter.tool.number()).next().is_some();
            // A gouge lies on the wall, so all that is under the cutter is as near as can be.
            let distance = (distance - cutter.radius).max(0.0);
            (!uses_tool, distance, depth + SAME_HEIGHT < -z, (depth + z).abs(), operation)
        };
        let best = milled.chain(holes).map(rank).reduce(|a, b| if b < a { b } else { a });
        best.map(|(.., operation)| operation)
    }
}
