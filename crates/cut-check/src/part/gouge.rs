//! Cuts into what must stay of a part, at any depth, and cuts into the bed.
//!
//! The depths of the features divide the stock into slabs. In each slab, a cutter may be only in the
//! air, or in a feature that goes all the way through that slab.

use geo::BooleanOps;
use geo_types::MultiPolygon;

use super::holes::Holes;
use super::polygons::{nudged, union, walls_of};
use super::shapes::Milled;
use super::solid::Part;
use crate::cut::Cut;
use crate::fault::{Fault, FaultKind};
use crate::gouge::{Gouges, Side, wall_contact};
use crate::history::{History, Track};
use crate::progress::Progress;
use crate::tolerance::{SAME_HEIGHT, Tolerance};
use crate::walls::Walls;

/// The areas that may be cut are grown by this share of the tolerance, which closes the seam between
/// two that meet. It is added to each gouge again.
const SEAM: f64 = 0.05;

/// The cuts into the walls, and those into the floors or the bed.
pub(super) fn find(
    part: &Part,
    milled: &[Milled<'_>],
    holes: &Holes,
    history: &History<'_>,
    progress: &Progress<'_>,
) -> [Gouges; 2] {
    let regions = regions(part, milled, holes);
    let slabs = Slabs {
        slabs: regions
            .iter()
            .map(|(top, region)| Slab { top: *top, walls: walls_of(region) })
            .collect(),
        side: if part.outline.is_some() { Side::Outside } else { Side::Inside },
        holes,
        tolerance: part.tolerance,
    };
    let mut all: [Gouges; 2] = Default::default();
    for [walls, floors] in
        history.in_batches(progress, |found, track| slabs.add_track(found, track))
    {
        all[0].append(walls);
        all[1].append(floors);
    }
    for cut in history.cuts() {
        let size = -cut.low() - (part.thickness + part.bed_depth + cut.cutter.tip_length);
        all[1].add(cut.fault(FaultKind::IntoBed, cut.lowest_place(), size), SAME_HEIGHT);
    }
    all
}

/// For each slab from the top down, the depth of its top and its region. That is the solid which must
/// stay if the stock has an outline, and otherwise the area that may be cut.
fn regions(part: &Part, milled: &[Milled<'_>], holes: &Holes) -> Vec<(f64, MultiPolygon)> {
    // An end mill may make a hole too, down to where the drill's cone would start.
    let circles: Vec<(f64, MultiPolygon)> = (holes.all.iter().filter(|hole| hole.full_depth > 0.0))
        .map(|hole| (hole.full_depth, hole.disc(part.tolerance.precision(), part.tolerance)))
        .collect();
    let mut areas: Vec<(f64, &MultiPolygon)> = (milled.iter().map(|m| (m.feature.depth, &m.may)))
        .chain(circles.iter().map(|(depth, disc)| (*depth, disc)))
        .map(|(depth, area)| (if part.is_through(depth) { f64::INFINITY } else { depth }, area))
        .collect();
    areas.sort_by(|a, b| b.0.total_cmp(&a.0));

    // Going up from the bottom, each depth adds its features to what may be cut.
    let (mut may, mut regions) = (MultiPolygon::empty(), Vec::new());
    let region = |may: &MultiPolygon| {
        let may = nudged(may, SEAM * part.tolerance.0);
        part.outline.as_ref().map_or(may.clone(), |stock| stock.difference(&may))
    };
    for group in areas.chunk_by(|a, b| a.0 == b.0) {
        if group[0].0.is_finite() {
            regions.push((group[0].0, region(&may)));
        }
        may = union(group.iter().map(|(_, area)| *area).chain([&may]));
    }
    regions.push((0.0, region(&may)));
    regions.reverse();
    regions
}

struct Slab<'a> {
    /// The depth of its top.
    top: f64,
    /// `None` if its region is empty.
    walls: Option<Walls<'a>>,
}

struct Slabs<'a> {
    /// From the top down. Each lets less be cut than the one above it.
    slabs: Vec<Slab<'a>>,
    /// The side of their walls on which a cutter may be.
    side: Side,
    holes: &'a Holes,
    tolerance: Tolerance,
}

impl Slabs<'_> {
    fn add_track(&self, [walls, floors]: &mut [Gouges; 2], track: Track<'_>) {
        // The whole track has been tried in this many slabs, and need not be again on another level.
        let mut tried = 0;
        for (_, cut) in track.cuts() {
            let hole_depth = self.holes.depth_for(cut, self.tolerance);
            if hole_depth.is_some_and(|depth| -cut.low() <= depth + SAME_HEIGHT) {
                continue;
            }
            for (number, slab) in self.slabs.iter().enumerate().skip(tried).rev() {
                // A cutter that must leave stock on a floor is in the slab below as soon as it
                // enters that stock.
                let allowance = if number == 0 { 0.0 } else { cut.cutter.limits.floor_allowance };
                let Some(part) = cut.below(allowance - slab.top - SAME_HEIGHT) else { continue };
                // A machine need not take a fast move straight, so all of it may be at its lowest.
                let part = if cut.fast { *cut } else { part };
                match self.gouge(&part, slab) {
                    Some(gouge) if gouge.size > self.tolerance.0 => {
                        match self.below_floor(&part, number, hole_depth, gouge.size) {
                            Some(dig) => floors.add(dig, SAME_HEIGHT),
                            None => walls.add(gouge, self.tolerance.0),
                        }
                    }
                    slight => {
                        slight.into_iter().for_each(|gouge| walls.add(gouge, self.tolerance.0))
                    }
                }
                // The slabs above allow more, so a curve that is tried whole need not be tried in
                // them.
                if part.curve == cut.curve || cut.curve.is_point() {
                    tried = number + 1;
                    break;
                }
            }
        }
    }

    fn gouge(&self, cut: &Cut<'_>, slab: &Slab<'_>) -> Option<Fault> {
        let gouge = match (&slab.walls, self.side) {
            (Some(walls), side) => wall_contact(cut, walls, side, self.tolerance)?,
            (None, Side::Outside) => return None,
            (None, Side::Inside) => {
                cut.fault(FaultKind::Gouge, cut.curve.end, 2.0 * cut.cutter.radius)
            }
        };
        Some(Fault { size: gouge.size + SEAM * self.tolerance.0, ..gouge })
    }

    /// A cut that gouges the slab with this `number` by `gouge` may be in the right place, but too
    /// deep. It is taken so if it is less wrong that way, or if its centre is in the solid.
    fn below_floor(
        &self,
        cut: &Cut<'_>,
        number: usize,
        hole_depth: Option<f64>,
        gouge: f64,
    ) -> Option<Fault> {
        let fits =
            |slab: &Slab<'_>| self.gouge(cut, slab).is_none_or(|g| g.size <= self.tolerance.0);
        let floor =
            self.slabs[..number].iter().rposition(fits).map(|above| self.slabs[above + 1].top);
        let floor = floor.into_iter().chain(hole_depth).reduce(f64::max)?;
        let size = cut.cutter.limits.floor_allowance - floor - cut.low();
        let is_too_deep = size < gouge || gouge >= cut.cutter.radius;
        is_too_deep.then(|| cut.fault(FaultKind::BelowFloor, cut.lowest_place(), size))
    }
}
