//! The finishing lap round one wall, with its leads, and the spring pass after it.

use std::f64::consts::FRAC_PI_2;

use cutter_space::CentreRegion;
use geo_types::Coord;
use nc_path::Role;
use spline_eqd::{Curve, Path, Vector};

use super::cleared::ClearedRegion;
use super::lead::Lead;
use crate::model::{CutParameters, LevelPath, segment};
use crate::motion::{EntryKind, MoveBuilder, cut_levels};
use crate::options::Levels;

/// The radii of lead to try, as shares of the cutter's. The larger, the fainter its mark.
const LEAD_RADII: [f64; 6] = [0.8, 0.5, 0.3, 0.18, 0.1, 0.05];
/// The lap runs on past its start by this share of the cutter's radius, which takes off what the
/// cutter left there as it bent away from the load.
const OVERLAP: f64 = 0.25;
/// Round a tiny hole, the overlap is at most this share of the lap.
const LONGEST_OVERLAP: f64 = 0.25;
/// Leads are tried on this many of the segments nearest to the cutter, and as many of the longest.
const PLACES: usize = 12;

/// Once round a wall.
pub(super) struct Lap<'a> {
    path: LevelPath,
    /// An area in which the way from the lap's end back to its start is clear.
    area: &'a CentreRegion,
    entry: EntryKind,
}

impl<'a> Lap<'a> {
    /// The lap round `wall`, which is a loop of `area`. It starts close to `near` if it can.
    pub(super) fn new(
        wall: &Path,
        area: &'a CentreRegion,
        near: Coord,
        cleared: &'a ClearedRegion,
        cut: &CutParameters,
    ) -> Self {
        let places = starting_places(wall, near);
        let overlap = (OVERLAP * cut.radius()).min(LONGEST_OVERLAP * wall.length());
        let with_leads = |lead: Lead, start: f64| {
            let end = start + wall.length() + overlap;
            let lead_in = lead.arriving(wall, start, area, cut)?;
            let lead_out = lead.leaving(wall, end, area, cut)?;
            // The cutter goes down, and back for the next level, where there is no stock.
            let area = cleared.holding([lead_in.start(), lead_out.end()])?;
            let curves = [lead_in].into_iter().chain(wall.between(start, end)).chain([lead_out]);
            Some(Self {
                path: segment::labelled(curves, Role::Finish),
                area,
                entry: EntryKind::Open,
            })
        };
        let led = LEAD_RADII.iter().find_map(|share| {
            let lead = Lead { radius: share * cut.radius(), sweep: FRAC_PI_2 };
            places.iter().find_map(|&start| with_leads(lead, start))
        });
        led.unwrap_or_else(|| {
            // The cutter all but fills a slot, and so it goes down on the wall's own line.
            let is_open = |along: f64| wall.point_at(along).is_some_and(|at| cleared.contains(at));
            let (start, entry) = match places.iter().find(|&&along| is_open(along)) {
                Some(&start) => (start, EntryKind::Open),
                None => (places[0], EntryKind::Stock),
            };
            let curves = wall.between(start, start + wall.length());
            Self { path: segment::labelled(curves, Role::Finish), area, entry }
        })
    }

    pub(super) fn start(&self) -> Coord {
        self.path[0].curve.start()
    }

    /// Cuts it on all `levels`. The cutter is at its start, at any height.
    pub(super) fn cut(&self, moves: &mut MoveBuilder, levels: Levels) {
        cut_levels(moves, std::slice::from_ref(&self.path), levels, self.entry, self.area);
    }

    /// Goes round once more at the height `z`, along a wall that is cut already. With next to no
    /// load the cutter springs back straight, and takes what its bending had left.
    pub(super) fn spring_pass(&self, moves: &mut MoveBuilder, z: f64) {
        let (path, level) = (std::slice::from_ref(&self.path), Levels { top: z, bottom: z });
        cut_levels(moves, path, level, EntryKind::Open, self.area);
    }
}

/// Where a lap might start, as lengths along `wall`: in the middles of segments, away from corners.
fn starting_places(wall: &Path, near: Coord) -> Vec<f64> {
    let middle = |(&curve, start): (&Curve, &f64)| (start + curve.length() / 2.0, curve);
    let mut middles: Vec<(f64, Curve)> =
        wall.curves().iter().zip(wall.starts()).map(middle).collect();
    middles.sort_by(|a, b| a.1.middle().distance(near).total_cmp(&b.1.middle().distance(near)));
    let nearest = PLACES.min(middles.len());
    // If no lead fits nearby, the middle of a long wall is the likeliest place for one.
    middles[nearest..].sort_by(|a, b| b.1.length().total_cmp(&a.1.length()));
    middles.into_iter().take(2 * PLACES).map(|(along, _)| along).collect()
}
