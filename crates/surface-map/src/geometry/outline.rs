use geo::indexed::IntervalTreeMultiPolygon;
use geo::orient::Direction;
use geo::sweep::Intersections;
use geo::{BoundingRect, Contains, LineIntersection, Orient};
use geo_types::{Line, LineString, MultiPolygon, Polygon};
use glam::DVec2;

use super::convert::{coord, vec2};
use super::sampling::{fractions, step_count};
use crate::Error;

/// A region of some plane, made ready for sampling its edges and for many tests of containment.
pub(crate) struct Outline {
    region: MultiPolygon,
    /// Wound either way, and without their closing points.
    rings: Vec<Vec<DVec2>>,
    bounds: [DVec2; 2],
    inside: IntervalTreeMultiPolygon<f64>,
}

impl Outline {
    pub(crate) fn of(region: &MultiPolygon) -> Result<Self, Error> {
        let rings = region.iter().flat_map(|part| part.interiors().iter().chain([part.exterior()]));
        let rings: Vec<_> = rings.map(without_closing_point).collect();
        let is_finite = rings.iter().flatten().all(|point| point.length_squared().is_finite());
        let bounds = region.bounding_rect().map(|all| [all.min(), all.max()].map(vec2));
        let bounds = bounds.filter(|[min, max]| is_finite && min.cmplt(*max).all());
        Ok(Self {
            bounds: bounds.ok_or(Error::Region)?,
            // The test counts windings, so holes must run against the rings round them.
            inside: IntervalTreeMultiPolygon::new(&region.orient(Direction::Default)),
            region: region.clone(),
            rings,
        })
    }

    /// The region whose rings `map` makes of these.
    pub(crate) fn map_rings(
        &self,
        map: impl Fn(&[DVec2]) -> Result<Vec<DVec2>, Error>,
    ) -> Result<Self, Error> {
        let ring = |ring: &LineString| -> Result<LineString, Error> {
            Ok(map(&without_closing_point(ring))?.into_iter().map(coord).collect())
        };
        let part = |part: &Polygon| {
            let holes = part.interiors().iter().map(ring).collect::<Result<_, _>>()?;
            Ok(Polygon::new(ring(part.exterior())?, holes))
        };
        Self::of(&self.region.iter().map(part).collect::<Result<_, Error>>()?)
    }

    pub(crate) fn rings(&self) -> &[Vec<DVec2>] {
        &self.rings
    }

    pub(crate) fn edges(&self) -> impl Iterator<Item = [DVec2; 2]> {
        self.rings.iter().flat_map(|ring| edges(ring))
    }

    /// The lowest and the highest corner of the box round it.
    pub(crate) fn bounds(&self) -> [DVec2; 2] {
        self.bounds
    }

    pub(crate) fn contains(&self, point: DVec2) -> bool {
        self.inside.contains(&coord(point))
    }

    /// Every vertex, and points between them no farther apart than `step`, where a unit of each
    /// axis is `scale` long.
    pub(crate) fn points(&self, scale: DVec2, step: f64) -> impl Iterator<Item = DVec2> {
        self.edges().flat_map(move |[a, b]| {
            fractions(step_count(((b - a) * scale).length(), step))
                .skip(1)
                .map(move |t| a.lerp(b, t))
        })
    }

    /// The length of all rings, where a unit of each axis is `scale` long.
    pub(crate) fn length(&self, scale: DVec2) -> f64 {
        self.edges().map(|[a, b]| ((b - a) * scale).length()).sum()
    }

    /// The start of an edge that crosses another, if any does.
    pub(crate) fn crossing(&self) -> Option<DVec2> {
        let lines = self.edges().map(|[start, end]| Line::new(coord(start), coord(end)));
        let mut meetings = lines.collect::<Intersections<Line>>();
        // Neighbouring edges meet too, but only at their ends.
        let crossing = meetings.find(|(_, _, meeting)| LineIntersection::is_proper(meeting));
        crossing.map(|(edge, _, _)| vec2(edge.start))
    }
}

fn without_closing_point(ring: &LineString) -> Vec<DVec2> {
    ring.coords().skip(1).copied().map(vec2).collect()
}

/// Each point of a ring with the next, and the last with the first.
pub(crate) fn edges<T: Copy>(ring: &[T]) -> impl Iterator<Item = [T; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&start, &end)| [start, end])
}
