//! Finds the floor that a path misses, and adds the detours that clear it.
//!
//! Above a stepover of half the diameter, passes leave slivers in their corners and where they meet.
//! The area is quartered until each cell is plainly covered or plainly outside. A point that nothing
//! covers is noted, and counts as cut from then on, since a detour will go through it.

use cutter_space::CentreRegion;
use geo_types::Coord;
use nc_path::Role;
use rstar::RTree;
use spline_eqd::{Curve, CurveIndex, Vector};

use super::coverage::Cell;
use crate::model::centres::link;
use crate::model::{NO_LENGTH, PathSegment, least};

/// The search resolves this share of the reach, which is less than the cutter has to spare.
const FINEST: f64 = 0.008;
/// A detour starts from an inner pass if there is one within this many reaches, and otherwise from
/// a wall's loop, whose lap it then breaks.
const FARTHEST_BASE: f64 = 3.0;

/// `path`, which goes round all walls, with detours that bring it within `reach` of all `centres`.
pub(crate) fn cover_gaps(
    path: Vec<PathSegment>,
    centres: &CentreRegion,
    reach: f64,
) -> Vec<PathSegment> {
    let traces: Vec<Curve> = path.iter().map(PathSegment::trace).collect();
    let walls = path.iter().filter(|segment| segment.role == Role::Wall);
    let walls: Vec<&Curve> = walls.map(|wall| &wall.curve).collect();
    let mut gaps = GapSearch { centres, reach, uncut_points: RTree::new() };
    gaps.search(Cell::holding(centres.bounds()), &traces.iter().collect::<Vec<_>>(), &walls);
    if gaps.uncut_points.size() == 0 {
        return path;
    }

    let index = CurveIndex::new(traces, reach);
    let distance = |place: Coord, id: usize| index.curves()[id].distance(place);
    let base_for = |place: Coord| {
        let near = index.within(Curve::point(place).bounds(FARTHEST_BASE * reach)).into_iter();
        let inner = near.filter(|&id| {
            path[id].role == Role::Row && distance(place, id) < FARTHEST_BASE * reach
        });
        least(inner, |&id| distance(place, id)).or_else(|| index.nearest(place))
    };
    let mut detours = vec![Vec::new(); path.len()];
    for mut stops in chains(gaps.uncut_points, 2.0 * reach) {
        let ends = [stops[0], stops[stops.len() - 1]];
        let bases = ends.into_iter().filter_map(|end| Some((end, base_for(end)?)));
        let Some((end, id)) = least(bases, |&(end, id)| distance(end, id)) else { continue };
        if end != stops[0] {
            stops.reverse();
        }
        // On a retract the cutter is down only at the end.
        let base = path[id].curve;
        let along = if path[id].is_retract() { base.length() } else { base.project(end) };
        detours[id].push((along, detour(base.point_at(along), &stops, centres)));
    }
    path.into_iter().zip(detours).flat_map(|(segment, detours)| spliced(segment, detours)).collect()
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
        let margin = cell.radius + 2.0 * self.centres.arc_tolerance();
        let crosses = |wall: &&Curve| wall.distance(cell.centre) <= margin;
        let crossing: Vec<&Curve> = walls.iter().copied().filter(crosses).collect();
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

/// From `base` through `stops`, and back.
fn detour(base: Coord, stops: &[Coord], centres: &CentreRegion) -> Vec<PathSegment> {
    let starts = [base].into_iter().chain(stops.iter().copied());
    let out = starts.zip(stops).flat_map(|(from, &to)| link(centres, from, to));
    let as_row = |segment: PathSegment| {
        if segment.is_retract() { segment } else { PathSegment { role: Role::Row, ..segment } }
    };
    out.map(as_row).chain(link(centres, stops[stops.len() - 1], base)).collect()
}

/// `segment`, broken off for each detour at its length along it.
fn spliced(segment: PathSegment, mut detours: Vec<(f64, Vec<PathSegment>)>) -> Vec<PathSegment> {
    detours.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut segments, mut done) = (Vec::new(), 0.0);
    for (along, detour) in detours.into_iter().chain([(segment.curve.length(), Vec::new())]) {
        segments.extend(
            (along - done > NO_LENGTH || segment.curve.length() <= NO_LENGTH)
                .then(|| segment.part(done, along)),
        );
        segments.extend(detour);
        done = along;
    }
    segments
}
