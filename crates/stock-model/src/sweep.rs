//! The area that a cutter sweeps on one move.

use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::{Curve, Vector};

use crate::crossing::Locus;

/// A point this near a cut, in mm, has been cut. A cutter that repeats a move then meets nothing,
/// in spite of rounding.
const TOUCHING: f64 = 1e-8;
/// A computed crossing is within this many mm of the edge that it was computed from.
pub(crate) const ON_EDGE: f64 = 1e-5;

/// Every point within `radius` of `curve`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sweep {
    pub(crate) curve: Curve,
    pub(crate) radius: f64,
}

impl Sweep {
    /// The distance from `place` to its edge, negative inside.
    pub(crate) fn gap(&self, place: Coord) -> f64 {
        self.curve.distance(place) - self.radius
    }

    pub(crate) fn covers(&self, place: Coord) -> bool {
        self.gap(place) <= TOUCHING
    }

    /// The points at which `locus` crosses its edge: two round ends and two sides.
    pub(crate) fn crossings(&self, locus: Locus) -> impl Iterator<Item = Coord> {
        let Self { curve, radius } = *self;
        let edges = [
            Locus::Circle { centre: curve.start(), radius },
            Locus::Circle { centre: curve.end(), radius },
            Locus::beside(&curve, radius),
            Locus::beside(&curve, -radius),
        ];
        let points = edges.into_iter().filter_map(move |edge| locus.crossings(edge)).flatten();
        points.filter(|&point| self.gap(point).abs() < ON_EDGE)
    }

    /// The point of its curve that is nearest to `place`. It needs no trigonometry.
    pub(crate) fn closest_point(&self, place: Coord) -> Coord {
        let (start, end) = (self.curve.start(), self.curve.end());
        let Some(centre) = self.curve.centre() else {
            return self.curve.point_at(self.curve.project(place));
        };
        let (arm, sweep) = (place - centre, self.curve.sweep());
        let in_sector = (start - centre).wedge_product(arm) * sweep > 0.0
            && arm.wedge_product(end - centre) * sweep > 0.0;
        if in_sector {
            centre + arm.unit() * self.curve.radius()
        } else if place.distance(start) < place.distance(end) {
            start
        } else {
            end
        }
    }
}
