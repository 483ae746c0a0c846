//! The areas that a feature may cut, and those that it must.

use geo::{Area, BooleanOps, BoundingRect, Contains};
use geo_types::{Coord, LineString, MultiLineString, MultiPolygon, Polygon};
use rayon::prelude::*;

use super::feature::{Feature, Shape};
use super::polygons::{band, discs, inner_point, nudged, rings, union};
use super::solid::Part;
use crate::geometry::{grown, overlap};

/// The far side of a kerf is in the waste, so it is known only to this share of the cutter's diameter.
const KERF_PRECISION: f64 = 0.02;

/// The room round a feature extends this many cutter diameters. The search for a cutter's reach
/// looks no farther.
const ROOM: f64 = 4.0;

/// A milled feature, as areas.
pub(super) struct Milled<'a> {
    pub(super) feature: &'a Feature,
    pub(super) operation: usize,
    /// What may be cut to its depth.
    pub(super) may: MultiPolygon,
    /// What must be cut to its depth, so far as a cutter reaches.
    pub(super) must: Target,
    /// The ends of its corner reliefs, which must be cut too.
    pub(super) reliefs: Target,
}

/// Stock that must go, where a cutter of `radius` can reach it from within `room`.
pub(super) struct Target {
    pub(super) area: MultiPolygon,
    pub(super) room: MultiPolygon,
    pub(super) radius: f64,
}

/// All features but the holes.
pub(super) fn milled(part: &Part) -> Vec<Milled<'_>> {
    let tolerance = part.tolerance.0;
    let rim = part.outline.as_ref().map(|stock| stock.difference(&nudged(stock, -tolerance)));
    let stock = Stock { part, rim };
    let features: Vec<(usize, &Feature)> = part.features().collect();
    features.into_par_iter().filter_map(|(operation, f)| stock.milled(operation, f)).collect()
}

/// The width of the kerf that a profile must clear.
pub(super) fn kerf_width(feature: &Feature) -> f64 {
    feature.diameter * (1.0 - KERF_PRECISION)
}

/// The lines that a profile follows.
pub(super) fn contours(feature: &Feature) -> MultiLineString {
    match &feature.shape {
        Shape::Pocket(region) | Shape::Outside(region) | Shape::Inside(region) => rings(region),
        Shape::Along(lines) => lines.clone(),
        Shape::Hole(_) => MultiLineString::empty(),
    }
}

struct Stock<'a> {
    part: &'a Part,
    /// The stock within the tolerance of its outline.
    rim: Option<MultiPolygon>,
}

impl<'a> Stock<'a> {
    fn milled(&self, operation: usize, feature: &'a Feature) -> Option<Milled<'a>> {
        let tolerance = self.part.tolerance;
        let (may, must) = match &feature.shape {
            Shape::Pocket(region) => self.pocket(feature, region),
            Shape::Outside(parts) => {
                self.profile(feature, parts, self.frame(feature, parts).difference(parts))
            }
            Shape::Inside(region) => self.profile(feature, region, region.clone()),
            Shape::Along(lines) => {
                let groove = |by: f64| band(lines, feature.radius() + by, tolerance.precision());
                (
                    groove(tolerance.precision()),
                    self.exactly(feature, groove(-tolerance.precision())),
                )
            }
            Shape::Hole(_) => return None,
        };
        let strokes = feature.reliefs.iter().map(|ends| LineString::new(ends.to_vec())).collect();
        let may = match feature.reliefs.as_slice() {
            [] => may,
            _ => may.union(&band(
                &strokes,
                feature.radius() + tolerance.precision(),
                tolerance.precision(),
            )),
        };
        let ends = feature.reliefs.iter().map(|&[_, to]| to);
        let reliefs = self.exactly(feature, discs(ends, feature.radius(), tolerance.precision()));
        Some(Milled { feature, operation, may, must, reliefs })
    }

    fn pocket(&self, feature: &Feature, region: &MultiPolygon) -> (MultiPolygon, Target) {
        // An edge on a curved outline is flattened apart from it, and may fall a little short.
        let on_rim = self.rim.as_ref().filter(|rim| !rim.intersection(region).0.is_empty());
        let may = match on_rim {
            Some(rim) => {
                region.union(&rim.intersection(&nudged(region, 2.0 * self.part.tolerance.0)))
            }
            None => region.clone(),
        };
        let room = self.with_air(feature, &may);
        (may, Target { area: self.within(region), room, radius: feature.radius() })
    }

    /// A profile along the rings of `region`, on the side of `waste`.
    fn profile(
        &self,
        feature: &Feature,
        region: &MultiPolygon,
        waste: MultiPolygon,
    ) -> (MultiPolygon, Target) {
        let waste = waste.difference(&self.neighbours(region));
        let (lines, precision) = (rings(region), KERF_PRECISION * feature.diameter);
        let may = band(&lines, feature.waste_width + precision, precision).intersection(&waste);
        let kerf = band(&lines, kerf_width(feature), precision).intersection(&waste);
        let room = self.with_air(feature, &waste);
        (may, Target { area: self.within(&kerf), room, radius: feature.radius() })
    }

    /// A target that is just as wide as its cutter. The reach of that cutter would be empty, so a
    /// smaller one stands in, which reaches all of it.
    fn exactly(&self, feature: &Feature, area: MultiPolygon) -> Target {
        Target { area: self.within(&area), room: area, radius: feature.radius() / 2.0 }
    }

    /// The parts that profiles cut out, other than those that something of `region` lies in.
    fn neighbours(&self, region: &MultiPolygon) -> MultiPolygon {
        let filled_area =
            |polygon: &Polygon| Polygon::new(polygon.exterior().clone(), vec![]).unsigned_area();
        let marks: Vec<(Coord, f64)> =
            region.iter().filter_map(|p| Some((inner_point(p)?, filled_area(p)))).collect();
        let is_neighbour = |part: &&Polygon| {
            let (Some(bounds), area) = (part.bounding_rect(), filled_area(part)) else {
                return false;
            };
            // A cut-out lies in its own part, which is no neighbour of it. A small part that lies
            // in a cut-out is one.
            let holds = |&(point, size): &(Coord, f64)| {
                size <= area && overlap(bounds, point.bounding_rect()) && part.contains(&point)
            };
            !marks.iter().any(holds)
        };
        let parts = self.part.features().filter_map(|(_, feature)| match &feature.shape {
            Shape::Outside(parts) if self.part.is_through(feature.depth) => Some(parts),
            _ => None,
        });
        let neighbours: Vec<MultiPolygon> =
            parts.map(|parts| parts.iter().filter(is_neighbour).cloned().collect()).collect();
        union(&neighbours)
    }

    fn within(&self, region: &MultiPolygon) -> MultiPolygon {
        self.part
            .outline
            .as_ref()
            .map_or_else(|| region.clone(), |stock| stock.intersection(region))
    }

    /// `region`, and the air beside it.
    fn with_air(&self, feature: &Feature, region: &MultiPolygon) -> MultiPolygon {
        match &self.part.outline {
            Some(stock) => self.frame(feature, region).difference(&stock.difference(region)),
            None => region.clone(),
        }
    }

    /// A rectangle well outside `region`.
    fn frame(&self, feature: &Feature, region: &MultiPolygon) -> MultiPolygon {
        let margin = ROOM * feature.diameter + feature.waste_width + feature.wall_stock;
        region.bounding_rect().iter().map(|&bounds| grown(bounds, margin).to_polygon()).collect()
    }
}
