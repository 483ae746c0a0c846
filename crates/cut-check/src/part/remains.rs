//! Stock that is left of a part's features, and tabs that are not.

use std::f64::consts::PI;

use geo::{BooleanOps, BoundingRect};
use geo_types::MultiPolygon;
use rayon::prelude::*;

use super::holes::{Hole, Holes};
use super::polygons::{discs, union, walls_of};
use super::shapes::{Milled, Target};
use super::solid::Part;
use super::tabs::{self, Zone};
use crate::fault::{Fault, FaultKind};
use crate::floor::Floor;
use crate::geometry::{overlap, square_about};
use crate::history::History;
use crate::progress::Progress;
use crate::tolerance::SAME_HEIGHT;
use crate::uncut::Uncut;

/// A tab is sought this far under its top, or by the tolerance if that is more, in millimetres.
const UNDER_TOP: f64 = 3.0 * SAME_HEIGHT;

/// The circle of a tab's zone is drawn to one part in this many of its radius.
const ZONE_PRECISION: f64 = 100.0;

#[derive(Default)]
pub(super) struct Remains {
    pub(super) faults: Vec<Fault>,
    /// The area within reach that is left.
    pub(super) area: f64,
    pub(super) uncut: Uncut,
    pub(super) zones: Vec<Zone>,
}

impl Remains {
    fn append(&mut self, other: Self, operation: usize) {
        let named = |fault| Fault { operation: Some(operation), ..fault };
        self.faults.extend(other.faults.into_iter().map(named));
        self.area += other.area;
        self.uncut.append(other.uncut);
        self.zones.extend(other.zones);
    }
}

pub(super) fn find(
    part: &Part,
    milled: &[Milled<'_>],
    holes: &Holes,
    history: &History<'_>,
    progress: &Progress<'_>,
) -> Remains {
    let (search, mut all) = (Search { part, history }, Remains::default());
    // All tabs come first, since one may stand in the kerf of another operation too.
    for milled in milled {
        all.append(search.tabs(milled), milled.operation);
    }
    for one in milled {
        let progress = progress.stage(1.0 / milled.len() as f64);
        all.append(search.milled(one, &all.zones, &progress), one.operation);
    }
    let of_holes: Vec<Remains> = holes.all.par_iter().map(|hole| search.hole(hole)).collect();
    for (hole, remains) in holes.all.iter().zip(of_holes).filter(|(_, left)| left.area > 0.0) {
        all.append(remains, hole.operation);
    }
    all
}

struct Search<'a> {
    part: &'a Part,
    history: &'a History<'a>,
}

impl Search<'_> {
    fn tabs(&self, milled: &Milled<'_>) -> Remains {
        let feature = milled.feature;
        let (Some(tabs), Some(top)) = (&feature.tabs, self.top_of_tabs(milled)) else {
            return Remains::default();
        };
        let z = top - UNDER_TOP.max(self.part.tolerance.0);
        let find = |kerf: &Floor<'_>| tabs::find(feature, tabs, top, kerf, self.history);
        let found = self.on_floor(&milled.must.area, &milled.must, z, feature.wall_stock, find);
        let (zones, faults) = found.unwrap_or_default();
        Remains { faults, zones, ..Remains::default() }
    }

    fn milled(&self, milled: &Milled<'_>, zones: &[Zone], progress: &Progress<'_>) -> Remains {
        let (wall_stock, bottom) = (milled.feature.wall_stock, self.bottom(milled));
        let top = self.top_of_tabs(milled);
        let excused = top.map(|_| {
            let precision = |zone: &Zone| zone.radius / ZONE_PRECISION;
            let disc = |zone: &Zone| discs([zone.centre].into_iter(), zone.radius, precision(zone));
            let bounds = milled.must.area.bounding_rect();
            let is_near = |zone: &&Zone| {
                bounds.is_some_and(|bounds| overlap(bounds, square_about(zone.centre, zone.radius)))
            };
            union(&zones.iter().filter(is_near).map(disc).collect::<Vec<_>>())
        });
        let (mut all, silent) = (Remains::default(), Progress::new(&|_| {}));
        for (target, progress) in [(&milled.must, progress), (&milled.reliefs, &silent)] {
            // Down to the top of its tabs, all of a feature is cut.
            let whole = |floor: &Floor<'_>| {
                let leftovers = floor.leftovers(self.history, progress);
                let mut uncut = Uncut::default();
                if std::ptr::eq(target, &milled.must) {
                    let entered = floor.z + SAME_HEIGHT;
                    uncut = Uncut::find(
                        &target.area,
                        floor,
                        &leftovers.near_walls,
                        wall_stock,
                        entered,
                        self.history,
                    );
                }
                let faults = floor.faults(&leftovers.missed, self.history);
                Remains { faults, area: leftovers.missed_area(), uncut, zones: Vec::new() }
            };
            let upper =
                self.on_floor(&target.area, target, top.unwrap_or(bottom), wall_stock, whole);
            let mut left = upper.unwrap_or_default();
            // What stands above the tabs stands beside them too, and is not reported twice.
            if let Some(excused) = excused.as_ref().filter(|_| left.faults.is_empty()) {
                let lower =
                    self.missed(&target.area.difference(excused), target, bottom, wall_stock);
                (left.faults, left.area) = (lower.faults, lower.area.max(left.area));
            }
            all.append(left, milled.operation);
        }
        all
    }

    fn hole(&self, hole: &Hole) -> Remains {
        let tolerance = self.part.tolerance;
        if hole.is_drilled(self.history, tolerance) {
            return Remains::default();
        }
        if hole.full_depth <= 0.0 {
            let (kind, place, area) = (FaultKind::Uncut, hole.centre, PI * hole.radius.powi(2));
            let fault = Fault {
                kind,
                place,
                z: -hole.depth,
                size: area,
                move_index: None,
                operation: None,
            };
            return Remains { faults: vec![fault], area, ..Remains::default() };
        }
        // It may have been milled instead.
        let room = hole.disc(0.0, tolerance);
        let area =
            self.part.outline.as_ref().map_or(room.clone(), |stock| stock.intersection(&room));
        let target = Target { area, room, radius: hole.radius / 2.0 };
        self.missed(&target.area, &target, -hole.full_depth, 0.0)
    }

    /// What is left within reach in `area`, which is all or some of the target's.
    fn missed(&self, area: &MultiPolygon, target: &Target, z: f64, wall_stock: f64) -> Remains {
        let missed = |floor: &Floor<'_>| {
            let leftovers = floor.leftovers(self.history, &Progress::new(&|_| {}));
            let faults = floor.faults(&leftovers.missed, self.history);
            Remains { faults, area: leftovers.missed_area(), ..Remains::default() }
        };
        self.on_floor(area, target, z, wall_stock, missed).unwrap_or_default()
    }

    /// Does `work` on the floor that `area` has at `z`, unless there is none.
    fn on_floor<R>(
        &self,
        area: &MultiPolygon,
        target: &Target,
        z: f64,
        wall_stock: f64,
        work: impl FnOnce(&Floor<'_>) -> R,
    ) -> Option<R> {
        let (outline, room) = (&walls_of(area)?, &walls_of(&target.room)?);
        let (radius, tolerance) = (target.radius, self.part.tolerance);
        Some(work(&Floor { outline, room, z, radius, wall_stock, tolerance }))
    }

    /// The height that a feature must be cut down to.
    fn bottom(&self, milled: &Milled<'_>) -> f64 {
        (milled.feature.floor_stock - milled.feature.depth).max(-self.part.thickness)
    }

    /// The height of a feature's tabs, if it has any and goes below their top.
    fn top_of_tabs(&self, milled: &Milled<'_>) -> Option<f64> {
        let top = milled.feature.tabs.as_ref()?.height - self.part.thickness;
        (top > self.bottom(milled)).then_some(top)
    }
}
