//! The areas for a cutter's centre, and their loops and links as labelled paths.

use cutter_space::{CentreRegion, Tolerance, centre_regions};
use geo_types::Coord;
use nc_path::Role;
use rayon::prelude::*;
use spline_eqd::{Path, Region, Vector};

use super::segment::{NO_LENGTH, PathSegment, labelled};
use crate::error::Error;
use crate::options::{Direction, StockToLeave};

/// A band narrower than this many tolerances would give a polygon more sides than it has arcs.
const NARROWEST_BAND: f64 = 10.0;

/// The separate areas in which a cutter of `radius` leaves at least `stock.least` on the walls of
/// `pocket`, and along whose boundary it leaves at most `stock.most`.
pub(crate) fn areas(
    pocket: &Region,
    radius: f64,
    stock: StockToLeave,
    tolerance: Tolerance,
) -> Result<Vec<CentreRegion>, Error> {
    let (near, far, whole) = (radius + stock.least, radius + stock.most, tolerance.whole());
    if far - near >= NARROWEST_BAND * whole {
        // The paper's inscribed polygon. Half the tolerance on each side is kept for arcs.
        let polygon =
            pocket.inscribe(near + whole / 2.0, far - whole / 2.0).map_err(Error::internal)?;
        // A narrow pocket may have no room for the polygon, and yet have some for the exact offset
        // below, which leaves only the least stock.
        if !polygon.is_empty() {
            return split(&polygon, tolerance.arcs());
        }
    }
    centre_regions(pocket, near, tolerance).map_err(Error::internal)
}

/// Each part of `region` as an area, whose arcs may stray by `arc_tolerance`.
pub(crate) fn split(region: &Region, arc_tolerance: f64) -> Result<Vec<CentreRegion>, Error> {
    let parts: Vec<Region> = region.split().collect();
    let area = |part| CentreRegion::new(part, arc_tolerance).map_err(Error::internal);
    parts.into_par_iter().map(area).collect()
}

/// The rings of `region` as closed paths that cut outward in `direction`.
pub(crate) fn loops(
    region: &Region,
    arc_tolerance: f64,
    direction: Direction,
) -> Result<Vec<Path>, Error> {
    let closed_path = |ring| {
        // A region lies to the left of its rings, and so the stock lies to their right.
        let path = Path::fit_ring(ring, arc_tolerance).map_err(Error::internal)?;
        Ok(if direction == Direction::Climb { path } else { path.reversed() })
    };
    region.rings().map(closed_path).collect()
}

/// The loops along the boundary of `centres`, which cut its walls.
pub(crate) fn walls(centres: &CentreRegion, direction: Direction) -> Result<Vec<Path>, Error> {
    loops(centres.region(), centres.arc_tolerance(), direction)
}

/// The shortest way between two points of `centres`. Should the search fail, a retract is safe.
pub(crate) fn link(centres: &CentreRegion, from: Coord, to: Coord) -> Vec<PathSegment> {
    if from.distance(to) < NO_LENGTH {
        return Vec::new();
    }
    match centres.shortest_link(from, to) {
        Some(path) => labelled(path.curves().iter().copied(), Role::Link),
        None => vec![PathSegment::retract(from, to)],
    }
}

/// All of `areas`, grown by `distance`.
pub(crate) fn swept(
    areas: &[CentreRegion],
    distance: f64,
    tolerance: f64,
) -> Result<Region, Error> {
    match areas {
        [] => Ok(Region::default()),
        [area] => offset(area.region(), distance, tolerance),
        _ => {
            // Uniting halves keeps the work near-linear, where adding one at a time is quadratic.
            let (first, second) = areas.split_at(areas.len() / 2);
            let (first, second) = rayon::join(
                || swept(first, distance, tolerance),
                || swept(second, distance, tolerance),
            );
            Ok(first?.union(&second?))
        }
    }
}

/// `region`, grown by `distance` or shrunk if that is negative. The options are checked by now, so
/// a refusal is the planner's own fault.
pub(crate) fn offset(region: &Region, distance: f64, tolerance: f64) -> Result<Region, Error> {
    region.offset(distance, tolerance).map_err(Error::internal)
}
