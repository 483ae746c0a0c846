//! Finds the pass that cuts a wall, where there is room for another pass beside it.
//!
//! In a channel too narrow for that, no path could keep the load on the wall pass down, so such
//! places are left out of its figure.

use geo_types::Coord;

use crate::cut::Cut;
use crate::geometry::{left_of, norm, square_about};
use crate::gouge::ON_WALL;
use crate::walls::{Walls, closest_point};

/// The other pass may be this many stepovers away.
const REACH: f64 = 1.05;

pub(crate) struct WallPass<'a> {
    pub(crate) walls: &'a Walls<'a>,
    /// For each track, whether it touches a wall anywhere.
    pub(crate) tracks: &'a [bool],
}

impl WallPass<'_> {
    /// For equal steps along `cut`, each at most a radius long, whether it is the wall pass there.
    pub(super) fn steps(&self, cut: &Cut<'_>, stepover: f64) -> Vec<bool> {
        let clearance = cut.cutter.radius + cut.cutter.limits.wall_allowance;
        let count = (cut.curve.length() / cut.cutter.radius).ceil().max(1.0);
        let middles = (0..count as u32).map(|i| cut.curve.point_at((f64::from(i) + 0.5) / count));
        middles.map(|centre| self.holds_at(centre, clearance, stepover)).collect()
    }

    fn holds_at(&self, centre: Coord, clearance: f64, stepover: f64) -> bool {
        let edges = self.walls.around(square_about(centre, 0.0), clearance + ON_WALL);
        let Some(wall) = closest_point(edges, centre) else { return false };
        let distance = norm(centre - wall);
        if distance > clearance + ON_WALL || distance == 0.0 {
            return false;
        }
        // The other pass is sought straight out from the wall, and as far to each side as is in reach.
        let needed = clearance + stepover - ON_WALL.min((REACH - 1.0) * stepover) / 2.0;
        let outward = (centre - wall) * (stepover / distance);
        let sideways = left_of(outward) * (REACH * REACH - 1.0).sqrt();
        let steps = [outward, outward + sideways, outward - sideways];
        steps.into_iter().any(|step| self.walls.are_clear_of(centre + step, needed))
    }
}
