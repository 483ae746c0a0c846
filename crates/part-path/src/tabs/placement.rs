//! Chooses the places of tabs along a path.

use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::{CurveIndex, Path, Vector};

use super::tab::{Tab, TabSize};
use crate::error::ErrorKind;
use crate::order::least;
use crate::regions::distance_to;

/// The path is tried at this many places for each tab.
const SAMPLES_PER_TAB: usize = 48;

/// A tab may move from its even place by this share of the spacing.
const MAX_SHIFT: f64 = 0.4;

/// The cost of a radian of turning beside a tab. Moving a tab by the whole spacing would cost 1, so
/// one leaves a square corner however far it must go, and a gentle curve only if that is easy.
const TURNING_COST: f64 = 0.5;

/// The cost of a tab that has no solid stock to hold on to, which outweighs any corner.
const NO_ANCHOR_COST: f64 = 10.0;

/// The cost of a place where there is no stock for a tab, which outweighs all else.
const NO_STOCK_COST: f64 = 100.0;

/// A tab needs solid stock beyond the kerf, to this share of the cutter's radius round its end.
const ANCHOR: f64 = 0.5;

/// The search for the far end of a tab goes in steps of this share of the cutter's radius.
const BRIDGE_STEP: f64 = 0.125;

/// It gives up after this many steps, which is more than two kerfs side by side.
const MAX_BRIDGE_STEPS: usize = 48;

/// Places tabs along the paths of one profile.
pub(crate) struct TabPlacer<'a> {
    pub(crate) size: TabSize,
    /// The roughing cutter's radius.
    pub(crate) radius: f64,
    /// The distance from the path to its contour.
    pub(crate) clearance: f64,
    /// 1 if the waste is on the left of the paths, and −1 if it is on the right.
    pub(crate) waste_side: f64,
    /// The contours of all the job's profiles, beside each of which there will be a kerf.
    pub(crate) walls: &'a CurveIndex,
    /// Whether there is stock for a tab at a place, before this profile is cut.
    pub(crate) is_solid: Box<dyn Fn(Coord) -> bool + 'a>,
}

impl TabPlacer<'_> {
    /// Up to `count` tabs along `path`: as many as leave the cutter room to come down between them.
    pub(crate) fn spread(&self, path: &Path, count: usize) -> Result<Vec<Tab>, ErrorKind> {
        let count = count.min((path.length() / self.room()) as usize);
        if count == 0 {
            return Ok(Vec::new());
        }
        let spacing = path.length() / count as f64;
        let total = count * SAMPLES_PER_TAB;
        let along = |sample: usize| path.length() * (sample as f64 + 0.5) / total as f64;
        let costs: Vec<f64> = (0..total).map(|sample| self.cost(path, along(sample))).collect();

        // Neighbours that move toward each other must still have room between them.
        let freedom = MAX_SHIFT.min((1.0 - self.room() / spacing) / 2.0);
        let freedom = (freedom * SAMPLES_PER_TAB as f64) as isize;
        let best_near = |even: usize| {
            let trial = |shift: isize| {
                let sample = (even as isize + shift).rem_euclid(total as isize) as usize;
                (sample, costs[sample] + (shift as f64 / SAMPLES_PER_TAB as f64).powi(2))
            };
            least((-freedom..=freedom).map(trial), |trial| trial.1).unwrap_or((even, 0.0))
        };
        let layout = |phase: usize| -> Vec<(usize, f64)> {
            (phase..total).step_by(SAMPLES_PER_TAB).map(best_near).collect()
        };
        // An open line has its tabs half a spacing from its ends.
        let middle = SAMPLES_PER_TAB / 2;
        let phases = if path.is_closed() { 0..SAMPLES_PER_TAB } else { middle..middle + 1 };
        let best = least(phases.map(layout), |layout| layout.iter().map(|tab| tab.1).sum());
        let tab = |(sample, _)| self.tab_at(path, along(sample)).transpose();
        best.into_iter().flatten().filter_map(tab).collect()
    }

    /// The tab at a length along `path`, unless the stock for it is gone.
    pub(crate) fn tab_at(&self, path: &Path, along: f64) -> Result<Option<Tab>, ErrorKind> {
        let (place, across) = self.frame(path, along);
        if !self.has_stock(place, across) {
            return Ok(None);
        }
        let step = BRIDGE_STEP * self.radius;
        // The tab ends in stock that no kerf reaches, or else in the neighbouring part.
        let ends = |&reach: &f64| {
            let distance = distance_to(self.walls, place + across * reach);
            distance > self.clearance + self.radius || distance < step
        };
        let mut reaches = (1..=MAX_BRIDGE_STEPS).map(|steps| self.radius + step * steps as f64);
        let far = reaches.find(ends).unwrap_or(self.radius) + step;
        Tab::new(place, across, [self.clearance.max(self.radius) + step, far], self.size).map(Some)
    }

    /// The length of path that one tab takes: the rise over it, and a little at full depth.
    fn room(&self) -> f64 {
        self.size.width + 3.0 * self.radius + 2.0 * self.size.ramp_length()
    }

    /// The point at a length along `path`, and the direction from there to the waste.
    fn frame(&self, path: &Path, along: f64) -> (Coord, Coord) {
        let tangent = path.tangent_at(along).unwrap_or_default();
        (path.point_at(along).unwrap_or_default(), tangent.left() * self.waste_side)
    }

    /// Whether the stock for a tab is there, across the whole kerf and a little into the part.
    fn has_stock(&self, place: Coord, across: Coord) -> bool {
        let half_width = across.left() * (self.size.width / 2.0);
        let distances = [-self.clearance - BRIDGE_STEP * self.radius, 0.0, self.radius];
        let middles = distances.map(|distance| place + across * distance);
        middles
            .into_iter()
            .flat_map(|middle| [middle - half_width, middle, middle + half_width])
            .all(&self.is_solid)
    }

    fn cost(&self, path: &Path, along: f64) -> f64 {
        let (place, across) = self.frame(path, along);
        if !self.has_stock(place, across) {
            return NO_STOCK_COST;
        }
        let anchor = place + across * ((1.0 + ANCHOR) * self.radius);
        let needed = self.clearance + (1.0 + 0.9 * ANCHOR) * self.radius;
        let is_anchored = distance_to(self.walls, anchor) >= needed && (self.is_solid)(anchor);
        // Nearer corners count twice, so that a tab on a short side goes to its middle.
        let turning =
            turning(path, along, self.room() / 2.0) + turning(path, along, self.room() / 4.0);
        TURNING_COST * turning + if is_anchored { 0.0 } else { NO_ANCHOR_COST }
    }
}

/// How far `path` turns, left and right together, within `reach` of a length along it.
pub(crate) fn turning(path: &Path, along: f64, reach: f64) -> f64 {
    let (mut total, mut heading) = (0.0, None::<Coord>);
    for curve in path.between(along - reach, along + reach) {
        let corner = heading.map_or(0.0, |heading| heading.turn_to(curve.start_tangent()));
        total += corner.abs() + curve.sweep().abs();
        heading = Some(curve.end_tangent());
    }
    total
}
