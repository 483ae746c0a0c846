//! Finds the floor that a path misses.
//!
//! The area is quartered until each cell is plainly covered or plainly outside. A point that nothing
//! covers is noted, and counts as cut from then on, since a detour will go through it.

use cutter_space::CentreRegion;
use geo_types::Coord;
use nc_path::Role;
use rayon::prelude::*;
use rstar::RTree;
use spline_eqd::{Curve, Vector};

use super::coverage::Cell;
use crate::model::PathSegment;

/// The search resolves this share of the reach, which is less than the cutter has to spare.
const FINEST: f64 = 0.008;
/// An area that spans more than this many reaches from its middle is searched in sixteen parts, side
/// by side. A gap on the border of two may then get one point more than it needs.
const LARGEST_UNSHARED: f64 = 100.0;

/// Chains of points out of the path's reach. A cutter that passes through them all leaves nothing.
pub(super) fn find_gaps(
    path: &[PathSegment],
    centres: &CentreRegion,
    reach: f64,
) -> Vec<Vec<Coord>> {
    let traces: Vec<Curve> = path.iter().map(PathSegment::trace).collect();
    let walls = path.iter().filter(|segment| segment.role == Role::Wall);
    let walls: Vec<&Curve> = walls.map(|wall| &wall.curve).collect();
    let (whole, traces) = (Cell::holding(centres.bounds()), traces.iter().collect::<Vec<_>>());
    let search = |cell: Cell| {
        let mut gaps = GapSearch { centres, reach, uncut_points: RTree::new() };
        gaps.search(cell, &traces, &walls);
        gaps.uncut_points
    };
    if whole.radius <= LARGEST_UNSHARED * reach {
        return chains(search(whole), 2.0 * reach);
    }
    let cells: Vec<Cell> = whole.quarters().into_iter().flat_map(Cell::quarters).collect();
    let points = cells.into_par_iter().flat_map_iter(search).collect();
    chains(RTree::bulk_load(points), 2.0 * reach)
}

struct GapSearch<'a> {
    centres: &'a CentreRegion,
    reach: f64,
    uncut_points: RTree<[f64; 2]>,
}

impl GapSearch<'_> {
    /// `traces` and `walls` are those that matter to the cell's parent. If no wall crossed that, it
    /// is known to be inside the area.
    fn search(&mut self, cell: Cell, traces: &[&Curve], walls: &[&Curve]) {
        let Some((near, nearest)) = cell.covering(traces, self.reach) else { return };
        // The walls' loops stand in for the area's boundary, and may stray a little from it.
        let margin = cell.radius + 2.0 * self.centres.arc_tolerance();
        let crosses = |wall: &&Curve| wall.distance(cell.centre) <= margin;
        let crossing: Vec<&Curve> = walls.iter().copied().filter(crosses).collect();
        // A cell that no wall crosses is all inside the area or all outside, and its centre tells
        // which. Points are noted only in such cells, so that the cutter can always go to them. A
        // cell on a wall is quartered until the wall's own loop covers its parts.
        if crossing.is_empty() {
            if !walls.is_empty() && !self.centres.contains(cell.centre) {
                return;
            }
            let noted = self.uncut_points.nearest_neighbor(cell.centre.into());
            let mut to_noted =
                noted.map_or(f64::INFINITY, |&noted| cell.centre.distance(noted.into()));
            if nearest.min(to_noted) > self.reach {
                self.uncut_points.insert(cell.centre.into());
                to_noted = 0.0;
            }
            // The detour through the noted point will cover this whole cell.
            if to_noted + cell.radius <= self.reach {
                return;
            }
        }
        if cell.radius > FINEST * self.reach {
            for quarter in cell.quarters() {
                self.search(quarter, &near, &crossing);
            }
        }
    }
}

/// `points`, in chains whose steps are at most `step` long.
fn chains(mut points: RTree<[f64; 2]>, step: f64) -> Vec<Vec<Coord>> {
    let mut chains = Vec::new();
    while let Some(seed) = points.pop_nearest_neighbor([0.0, 0.0]) {
        let mut chain = vec![Coord::from(seed)];
        // The chain grows from one end as far as it can, and then from the other.
        for _end in 0..2 {
            while let Some(&next) = points.nearest_neighbor(chain[chain.len() - 1].into())
                && chain[chain.len() - 1].distance(next.into()) <= step
            {
                points.remove(&next);
                chain.push(next.into());
            }
            chain.reverse();
        }
        chains.push(chain);
    }
    chains
}
