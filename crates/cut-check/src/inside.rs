//! The inside of some walls, as the scope of a search for stock.

use smallvec::SmallVec;

use crate::geometry::{Cell, Curve, Run, Scope, grown, overlap};
use crate::sector::Sector;
use crate::walls::Walls;

pub(crate) struct Inside<'a> {
    pub(crate) walls: &'a Walls<'a>,
    /// Stock this near to a wall may stay.
    pub(crate) fringe: f64,
    /// The runs of edges that may be within the fringe of the present cell.
    pub(crate) runs: SmallVec<[&'a Run<'a>; 4]>,
    /// The sectors without stock that may touch it.
    pub(crate) sectors: SmallVec<[&'a Sector; 4]>,
    /// Whether it is known to lie wholly inside.
    pub(crate) wholly: bool,
}

impl Scope for Inside<'_> {
    fn narrow(&self, cell: &Cell) -> Option<Self> {
        if self.sectors.iter().any(|sector| sector.holds(cell)) {
            return None;
        }
        let near = grown(cell.bounds(), self.fringe);
        let mut runs = SmallVec::<[&Run<'_>; 4]>::new();
        self.runs.iter().filter(|run| overlap(run.bounds, near)).for_each(|run| runs.push(run));
        let meets = |edge: Curve| overlap(edge.bounds(), near) && cell.may_meet(&edge);
        // A cell that no edge enters is all inside or all outside, as its centre is.
        let wholly = self.wholly || !runs.iter().any(|run| run.edges().any(meets));
        if wholly && !self.wholly && !self.walls.contain(cell.centre) {
            return None;
        }
        let sectors =
            self.sectors.iter().copied().filter(|sector| sector.may_touch(cell)).collect();
        Some(Self { runs, sectors, wholly, ..*self })
    }
}
