//! The shapes that cutters sweep, and what they leave.

use std::f64::consts::{FRAC_PI_2, PI};

use cutter_space::{CentreRegion, Tolerance, centre_regions};
use geo::{BoundingRect, Intersects};
use geo_types::{Coord, LineString, Rect};
use spline_eqd::{Curve, CurveIndex, Path, Region, Vector, interior_point};

use crate::error::ErrorKind;
use crate::order::least;
use crate::warning::Warning;

/// The tolerance, in mm, of shapes that only keep account of the stock. No wall is cut from them.
const ACCURACY: f64 = 0.001;

/// Stock thinner than this, in mm, is what rounding leaves where two cuts share a wall.
pub(crate) const FILM: f64 = 0.012;

/// Unreached stock with less area than the square of this share of the cutter's radius is not worth
/// a warning. The pocket planner draws the line at the same place.
const NEGLIGIBLE: f64 = 0.04;

/// `region` grown by `distance`, or shrunk if that is negative.
pub(crate) fn offset(region: &Region, distance: f64) -> Result<Region, ErrorKind> {
    region.offset(distance, ACCURACY).map_err(ErrorKind::internal)
}

/// Whether `region` is nowhere thicker than a [`FILM`].
pub(crate) fn is_film(region: &Region) -> Result<bool, ErrorKind> {
    Ok(offset(region, -FILM / 2.0)?.is_empty())
}

/// `region` without whatever is thinner than a [`FILM`].
pub(crate) fn without_films(region: &Region) -> Result<Region, ErrorKind> {
    offset(&offset(region, -FILM / 2.0)?, FILM / 2.0)
}

/// What a cutter of `radius` can sweep in `room`, while its centre keeps `clearance` from the walls.
pub(crate) fn reach(room: &Region, clearance: f64, radius: f64) -> Result<Region, ErrorKind> {
    // Grown in one go, each arc round a corner of the walls would turn inside out, and all its edges
    // would cross. So it is first brought down to a few edges.
    let first = (radius.min(clearance) - FILM).max(0.0);
    offset(&offset(&offset(room, -clearance)?, first)?, radius - first)
}

/// As [`reach`] for a cut to size, but generous by a [`FILM`]: a slot exactly as wide as the cutter
/// counts as reached, and no film is left along the walls.
pub(crate) fn generous_reach(room: &Region, radius: f64) -> Result<Region, ErrorKind> {
    reach(room, radius - FILM / 4.0, radius + FILM / 2.0)
}

/// The union of `regions`, merged by halves so that no vertex is handled more than log n times.
pub(crate) fn union_of(regions: &[Region]) -> Region {
    match regions {
        [] => Region::default(),
        [region] => region.clone(),
        _ => {
            let (first, second) = regions.split_at(regions.len() / 2);
            union_of(first).union(&union_of(second))
        }
    }
}

/// What a cutter of `radius` sweeps on a straight line. If the ends coincide, that is a disc.
pub(crate) fn stroke(from: Coord, to: Coord, radius: f64) -> Result<Region, ErrorKind> {
    let heading = (to.y - from.y).atan2(to.x - from.x);
    let chords = (PI * (radius / (8.0 * ACCURACY)).sqrt()).ceil().max(4.0);
    let half_circle = |centre: Coord, first: f64| {
        let angles = (0..=chords as usize).map(move |i| first + PI * i as f64 / chords);
        angles.map(move |angle| centre + Coord::heading(angle) * radius)
    };
    let mut ring: Vec<Coord> = half_circle(to, heading - FRAC_PI_2)
        .chain(half_circle(from, heading + FRAC_PI_2))
        .collect();
    if from.distance(to) < ACCURACY {
        // The halves of a disc share their ends, but for rounding that could make the ring cross.
        ring.remove(chords as usize);
        ring.pop();
    }
    Region::from_rings([ring.into()]).map_err(ErrorKind::internal)
}

pub(crate) fn disc(centre: Coord, radius: f64) -> Result<Region, ErrorKind> {
    stroke(centre, centre, radius)
}

pub(crate) fn rectangle(bounds: Rect) -> Result<Region, ErrorKind> {
    Ok(Region::try_from(bounds.to_polygon())?)
}

/// The bounds of `region`, with `margin` on every side. An empty region counts as the origin.
pub(crate) fn window(region: &Region, margin: f64) -> Rect {
    let bounds = region.bounds().unwrap_or(Rect::new((0.0, 0.0), (0.0, 0.0)));
    let margin = Coord { x: margin, y: margin };
    Rect::new(bounds.min() - margin, bounds.max() + margin)
}

/// A box that holds everything within `margin` of `path`.
pub(crate) fn path_window(path: &Path, margin: f64) -> Rect {
    let boxes = path.curves().iter().map(|curve| curve.bounds(margin));
    let corners: LineString = boxes.flat_map(|bounds| [bounds.min(), bounds.max()]).collect();
    corners.bounding_rect().unwrap_or(Rect::new((0.0, 0.0), (0.0, 0.0)))
}

/// Whether `place` is in `region` or on its boundary.
pub(crate) fn holds(region: &Region, place: Coord) -> bool {
    region.as_multi_polygon().intersects(&place)
}

/// A point well inside `region`, unless that is empty.
pub(crate) fn point_in(region: &Region) -> Option<Coord> {
    region.parts().first().and_then(interior_point)
}

/// The areas in which a cutter's centre keeps `clearance` from the walls of `room`.
pub(crate) fn centre_areas(
    room: &Region,
    clearance: f64,
    tolerance: f64,
) -> Result<Vec<CentreRegion>, ErrorKind> {
    centre_regions(room, clearance, Tolerance::new(tolerance)).map_err(ErrorKind::internal)
}

/// The loops along the boundaries of [`centre_areas`], each with its wall on the right.
pub(crate) fn wall_loops(
    room: &Region,
    clearance: f64,
    tolerance: f64,
) -> Result<Vec<Path>, ErrorKind> {
    let mut loops = Vec::new();
    for area in centre_areas(room, clearance, tolerance)? {
        loops.extend(area.loops().map_err(ErrorKind::internal)?);
    }
    Ok(loops)
}

pub(crate) fn distance_to_path(path: &Path, place: Coord) -> f64 {
    path.curves().iter().map(|curve| curve.distance(place)).fold(f64::INFINITY, f64::min)
}

pub(crate) fn edges(line: &LineString) -> impl Iterator<Item = Curve> + '_ {
    line.lines().map(|edge| Curve::line(edge.start, edge.end))
}

/// The arc from `start` to `end` that sets off along `heading`, unless it turns right round.
pub(crate) fn tangent_arc(start: Coord, heading: Coord, end: Coord) -> Option<Curve> {
    let half_sweep = heading.turn_to(end - start);
    (half_sweep.abs() < FRAC_PI_2).then(|| Curve::arc(start, end, 2.0 * half_sweep))
}

/// The point of the indexed curves that is nearest to `place`, unless there are none.
pub(crate) fn closest_point(index: &CurveIndex, place: Coord) -> Option<Coord> {
    let curve = index.curves()[index.nearest(place)?];
    Some(curve.point_at(curve.project(place)))
}

/// The distance from `place` to the indexed curves, which is infinite if there are none.
pub(crate) fn distance_to(index: &CurveIndex, place: Coord) -> f64 {
    index.nearest(place).map_or(f64::INFINITY, |id| index.curves()[id].distance(place))
}

/// One warning for all the stock in `left` that a cutter of `radius` could not reach.
pub(crate) fn unreached_warning(left: &[Region], radius: f64) -> Option<Warning> {
    let pieces = left.iter().flat_map(Region::split);
    let pieces: Vec<Region> =
        pieces.filter(|piece| piece.area() > (NEGLIGIBLE * radius).powi(2)).collect();
    let place = point_in(least(&pieces, |piece| -piece.area())?)?;
    let area = pieces.iter().map(Region::area).sum();
    Some(Warning::Unreached { count: pieces.len(), area, place })
}
