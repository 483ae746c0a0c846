//! Finds the floor that a path misses, and adds the detours that clear it.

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

/// `path`, which goes round all walls, with detours that bring it within reach of all `centres`.
pub(crate) fn cover_gaps(
    path: Vec<PathSegment>,
    centres: &CentreRegion,
    reach: f64,
) -> Vec<PathSegment> {
    let traces: Vec<Curve> = path.iter().map(PathSegment::trace).collect();
    let walls: Vec<&Curve> =
        path.iter().filter(|p| p.role == Role::Wall).map(|p| &p.curve).collect();
    let mut gaps = GapSearch { centres, reach, uncut_points: RTree::new() };
    gaps.search(Cell::holding(centres.bounds()), &traces.iter().collect::<Vec<_>>(), &walls);
    if gaps.uncut_points.size() == 0 {
        return path;
    }
    let index = CurveIndex::new(traces, reach);
    let mut detours = vec![Vec::new(); path.len()];
    for trail in trails(gaps.uncut_points, 2.0 * reach) {
        let ends = [trail[0], trail[trail.len() - 1]];
        let closest = ends.into_iter().filter_map(|end| Some((end, index.nearest(end)?)));
        let Some((end, id)) = least(closest, |&(end, id)| index.curves()[id].distance(end)) else {
            continue;
        };
        let along = if path[id].is_retract() {
            path[id].curve.length()
        } else {
            path[id].curve.project(end)
        };
        let mut stops = trail;
        if end != stops[0] {
            stops.reverse();
        }
        detours[id].push((along, detour(path[id].curve.point_at(along), &stops, centres)));
    }
    path.into_iter().zip(detours).flat_map(|(segment, detours)| spliced(segment, detours)).collect()
}

struct GapSearch<'a> {
    centres: &'a CentreRegion,
    reach: f64,
    /// Points that were out of reach, and that count as cut from then on.
    uncut_points: RTree<[f64; 2]>,
}

impl GapSearch<'_> {
    /// `walls` are those that crossed the cell's parent. If there are none, it is inside the centres.
    fn search(&mut self, cell: Cell, traces: &[&Curve], walls: &[&Curve]) {
        let Some((near, nearest)) = cell.covering(traces, self.reach) else { return };
        let crosses = |wall: &&Curve| {
            wall.distance(cell.centre) <= cell.radius + 2.0 * self.centres.arc_tolerance()
        };
        let crossing: Vec<&Curve> = walls.iter().copied().filter(crosses).collect();
        if crossing.is_empty() {
            if !walls.is_empty() && !self.centres.contains(cell.centre) {
                return;
            }
            let uncut = self.uncut_points.nearest_neighbor(cell.centre.into());
            let mut to_uncut =
                uncut.map_or(f64::INFINITY, |&uncut| cell.centre.distance(uncut.into()));
            if nearest.min(to_uncut) > self.reach {
                self.uncut_points.insert(cell.centre.into());
                to_uncut = 0.0;
            }
            if to_uncut + cell.radius <= self.reach {
                return;
            }
        }
        if cell.radius > FINEST * self.reach {
            cell.quarters().into_iter().for_each(|quarter| self.search(quarter, &near, &crossing));
        }
    }
}

/// The uncut_points, in chains whose steps are at most `step` long.
fn trails(mut uncut_points: RTree<[f64; 2]>, step: f64) -> Vec<Vec<Coord>> {
    let mut trails = Vec::new();
    while let Some(seed) = uncut_points.pop_nearest_neighbor([0.0, 0.0]) {
        let mut trail = vec![Coord::from(seed)];
        for _end in 0..2 {
            while let Some(&next) = uncut_points.nearest_neighbor(trail[trail.len() - 1].into())
                && trail[trail.len() - 1].distance(next.into()) <= step
            {
                uncut_points.remove(&next);
                trail.push(next.into());
            }
            trail.reverse();
        }
        trails.push(trail);
    }
    trails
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
