//! Adds the detours that clear the floor which a path misses.
//!
//! From a stepover of half the diameter up, passes leave spots in their corners, and slivers where
//! those from two walls meet.

use cutter_space::CentreRegion;
use geo::Vector2DOps;
use geo_types::Coord;
use nc_path::Role;
use spline_eqd::{Curve, CurveIndex, Path, Vector};

use super::find_gaps::find_gaps;
use crate::model::centres::link;
use crate::model::{NO_LENGTH, PathSegment, least, segment};

/// A circle counts as empty if nothing comes farther into it than this share of its radius.
const EMPTY: f64 = 0.005;
/// A detour starts from an inner pass if there is one within this many reaches, and otherwise from
/// a wall's loop, whose lap it then breaks.
const FARTHEST_BASE: f64 = 3.0;
/// A pass along the middle of a sliver may stray from it by this share of the reach.
const MIDDLE_TOLERANCE: f64 = 0.06;
/// The search for that middle mostly ends after two or three steps.
const MOST_CENTRING_STEPS: usize = 8;
/// A gap that this many points cover is too short to have a middle line.
const LARGEST_SPOT: usize = 2;

/// `path`, which goes round all walls, with detours that bring it within `reach` of all `centres`.
pub(crate) fn cover_gaps(
    path: Vec<PathSegment>,
    centres: &CentreRegion,
    reach: f64,
) -> Vec<PathSegment> {
    let gaps = find_gaps(&path, centres, reach);
    if gaps.is_empty() {
        return path;
    }
    // A long sliver gets one smooth pass along its middle. That is only likely to cover it, and so
    // the floor is searched again. A detour through the very points that were found is sure to.
    let (slivers, spots): (Vec<_>, Vec<_>) =
        gaps.into_iter().partition(|chain| chain.len() > LARGEST_SPOT);
    if slivers.is_empty() {
        return with_detours(path, spots, centres, reach);
    }
    let index = CurveIndex::new(path.iter().map(PathSegment::trace), reach);
    let centred =
        |chain: Vec<Coord>| chain.into_iter().map(|point| middle(point, &index, reach)).collect();
    let middles = slivers.into_iter().map(centred).collect();
    let path =
        with_detours_by(path, middles, centres, reach, |stops| smooth_pass(stops, centres, reach));
    let left = find_gaps(&path, centres, reach);
    with_detours(path, left, centres, reach)
}

/// The point equally far from the passes on both sides of `point`: the centre of the largest empty
/// circle that touches the nearest pass where that is nearest.
fn middle(point: Coord, passes: &CurveIndex, reach: f64) -> Coord {
    let closest = |place: Coord| {
        let curve = passes.curves()[passes.nearest(place)?];
        Some(curve.point_at(curve.project(place)))
    };
    let Some(touch) = closest(point) else { return point };
    // The circle starts large, and always touches the nearest pass at the same point.
    //
    //   ---------+---------  the pass on the other side
    //          (   )
    //         (  o  )       centre
    //          (   )
    //   ---------+---------  touch
    let (normal, mut radius) = ((point - touch).unit(), point.distance(touch) + reach);
    for _ in 0..MOST_CENTRING_STEPS {
        let centre = touch + normal * radius;
        let Some(other) = closest(centre) else { break };
        if other.distance(centre) > (1.0 - EMPTY) * radius {
            return centre;
        }
        // The circle shrinks until it passes through the point that was inside it.
        radius = (other - touch).magnitude_squared() / (2.0 * normal.dot_product(other - touch));
    }
    point
}

/// Few lines and arcs along `stops`, if those stay in the area.
fn smooth_pass(stops: &[Coord], centres: &CentreRegion, reach: f64) -> Vec<PathSegment> {
    let tolerance = MIDDLE_TOLERANCE * reach;
    match Path::fit(&stops.to_vec().into(), tolerance) {
        Ok(pass) if pass.curves().iter().all(|curve| centres.holds(curve, 0.0, tolerance)) => {
            segment::labelled(pass.curves().iter().copied(), Role::Row)
        }
        _ => through(stops, centres),
    }
}

/// From each of `stops` to the next.
fn through(stops: &[Coord], centres: &CentreRegion) -> Vec<PathSegment> {
    let links = stops.windows(2).flat_map(|pair| link(centres, pair[0], pair[1]));
    let as_row = |link: PathSegment| {
        if link.is_retract() { link } else { PathSegment { role: Role::Row, ..link } }
    };
    links.map(as_row).collect()
}

/// `path`, with a detour through the very points of each of `chains`.
fn with_detours(
    path: Vec<PathSegment>,
    chains: Vec<Vec<Coord>>,
    centres: &CentreRegion,
    reach: f64,
) -> Vec<PathSegment> {
    with_detours_by(path, chains, centres, reach, |stops| through(stops, centres))
}

/// `path`, with a detour out to each of `chains`, along it as `pass` says, and back.
fn with_detours_by(
    path: Vec<PathSegment>,
    chains: Vec<Vec<Coord>>,
    centres: &CentreRegion,
    reach: f64,
    pass: impl Fn(&[Coord]) -> Vec<PathSegment>,
) -> Vec<PathSegment> {
    let index = CurveIndex::new(path.iter().map(PathSegment::trace), reach);
    let distance = |place: Coord, id: usize| index.curves()[id].distance(place);
    let base_for = |place: Coord| {
        let near = index.within(Curve::point(place).bounds(FARTHEST_BASE * reach)).into_iter();
        let inner = near.filter(|&id| {
            path[id].role == Role::Row && distance(place, id) < FARTHEST_BASE * reach
        });
        least(inner, |&id| distance(place, id)).or_else(|| index.nearest(place))
    };
    let mut detours = vec![Vec::new(); path.len()];
    for mut stops in chains {
        // The chain is cut from whichever end is nearer to the path. The detour comes back to the
        // very point at which it left, so that none of the path is lost.
        let ends = [stops[0], stops[stops.len() - 1]];
        let bases = ends.into_iter().filter_map(|end| Some((end, base_for(end)?)));
        let Some((end, id)) = least(bases, |&(end, id)| distance(end, id)) else { continue };
        if end != stops[0] {
            stops.reverse();
        }
        // On a retract the cutter is down only at the end.
        let base = path[id].curve;
        let along = if path[id].is_retract() { base.length() } else { base.project(end) };
        let fork = base.point_at(along);
        let back = link(centres, stops[stops.len() - 1], fork);
        detours[id].push((along, [through(&[fork, end], centres), pass(&stops), back].concat()));
    }
    path.into_iter().zip(detours).flat_map(|(segment, detours)| spliced(segment, detours)).collect()
}

/// `segment`, broken off for each detour at its length along it.
fn spliced(segment: PathSegment, mut detours: Vec<(f64, Vec<PathSegment>)>) -> Vec<PathSegment> {
    detours.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut segments, mut done) = (Vec::new(), 0.0);
    // An empty detour at the very end brings out the rest of the segment.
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
