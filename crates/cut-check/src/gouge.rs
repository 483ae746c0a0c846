//! Cuts into what must stay of a pocket.

use crate::cut::Cut;
use crate::fault::{Fault, FaultKind};
use crate::geometry::Approach;
use crate::history::History;
use crate::progress::Progress;
use crate::tolerance::{SAME_HEIGHT, Tolerance};
use crate::walls::Walls;

/// A cutter this near to a wall, or to its allowance, is cutting that wall, in millimetres.
pub(crate) const ON_WALL: f64 = 0.03;

/// The side of some walls on which a cutter must stay.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Inside,
    Outside,
}

/// The cuts into something, however slight, as the deepest of them and those that are faults.
#[derive(Default)]
pub(crate) struct Gouges {
    pub(crate) deepest: f64,
    pub(crate) faults: Vec<Fault>,
}

impl Gouges {
    pub(crate) fn add(&mut self, gouge: Fault, limit: f64) {
        self.deepest = self.deepest.max(gouge.size);
        if gouge.size > limit {
            self.faults.push(gouge);
        }
    }

    pub(crate) fn append(&mut self, other: Self) {
        self.deepest = self.deepest.max(other.deepest);
        self.faults.extend(other.faults);
    }
}

/// The cuts into the walls, and for each track whether it runs along one. A track that several
/// levels share is reported once.
pub(crate) fn into_walls(
    history: &History<'_>,
    walls: &Walls<'_>,
    tolerance: Tolerance,
    progress: &Progress<'_>,
) -> (Gouges, Vec<bool>) {
    let batches = history.in_batches(progress, |batch: &mut (Gouges, Vec<bool>), track| {
        let contact = wall_contact(track.first(), walls, Side::Inside, tolerance);
        batch.1.push(contact.is_some());
        contact.inspect(|&gouge| batch.0.add(gouge, tolerance.0));
    });
    let (mut gouges, mut on_wall) = (Gouges::default(), Vec::new());
    for batch in batches {
        gouges.append(batch.0);
        on_wall.extend(batch.1);
    }
    (gouges, on_wall)
}

/// The cuts into a floor that lies `depth` below the top.
pub(crate) fn into_floor(cuts: &[Cut<'_>], depth: f64) -> Gouges {
    let mut gouges = Gouges::default();
    for cut in cuts {
        let size = cut.cutter.limits.floor_allowance - depth - cut.low();
        gouges.add(cut.fault(FaultKind::BelowFloor, cut.lowest_place(), size), SAME_HEIGHT);
    }
    gouges
}

/// How far `cut` reaches past the walls from their `side`, if it is on a wall at all. The size is negative if it
/// stays just short.
pub(crate) fn wall_contact(
    cut: &Cut<'_>,
    walls: &Walls<'_>,
    side: Side,
    tolerance: Tolerance,
) -> Option<Fault> {
    let (clearance, end) = (cut.cutter.radius + cut.cutter.limits.wall_allowance, cut.curve.end);
    // A cut that ends on the right side cannot have been on the other without crossing a wall.
    if walls.contain(end) != (side == Side::Inside) {
        return Some(cut.fault(FaultKind::Gouge, end, clearance + walls.distance(end)));
    }
    let edges = walls.near(cut.curve, clearance + ON_WALL);
    let Approach { distance, place } =
        Approach::closest(&cut.curve, edges, tolerance.distance_precision())?;
    (distance < clearance + ON_WALL)
        .then(|| cut.fault(FaultKind::Gouge, place, clearance - distance))
}
