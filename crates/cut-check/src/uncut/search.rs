//! Sorts the stock that is left into whole pockets, necks and corners.

use geo::{Area, BoundingRect};
use geo_types::{MultiPolygon, Polygon, Rect};
use rayon::prelude::*;

use super::feature::{FeatureKind, UncutFeature};
use super::inscribed::{Inscribed, inscribe, wall_points};
use crate::floor::Floor;
use crate::geometry::{Curve, grown, longer_side};
use crate::history::{History, Track};
use crate::remnant::{self, Remnant};
use crate::walls::closest_point;

/// Walls within this many degrees of parallel face each other. A sharper wedge is still a corner if
/// it runs to a point.
const FACING: f64 = 10.0;

/// A gap narrower than this share of the cutter's radius is such a point.
const POINT: f64 = 0.1;

/// Beside a point, only walls within this many degrees of parallel make a neck, and only if they are
/// [`NARROWEST`] tolerances apart. The cusp where an island touches a wall has none like that.
const PARALLEL: f64 = 1.5;
const NARROWEST: f64 = 10.0;

/// The walls of a remnant are tried this many times to a cutter's radius.
const SAMPLES_PER_RADIUS: f64 = 8.0;

/// A remnant up to this many radii long is searched in one go, and a longer one box by box.
const COMPACT: f64 = 4.0;

/// The wall of a whole pocket is tried at this many places, in search of its largest circle.
const POCKET_SAMPLES: usize = 32;

/// What is left of some pockets without being a fault.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Uncut {
    pub(crate) pockets: usize,
    pub(crate) features: Vec<UncutFeature>,
    pub(crate) corner_area: f64,
}

impl Uncut {
    /// `region` is the floor's outline, and `near_walls` the stock on it that may be out of reach.
    /// The smallest cutter must leave `allowance` on the walls. A pocket counts as entered by a cut
    /// that gets down to the height `entered`.
    pub(crate) fn find(
        region: &MultiPolygon,
        floor: &Floor<'_>,
        near_walls: &[Remnant],
        allowance: f64,
        entered: f64,
        history: &History<'_>,
    ) -> Self {
        let search = Search { floor, history, allowance, entered };
        let pockets: Vec<Option<UncutFeature>> =
            region.0.par_iter().enumerate().map(|(i, polygon)| search.pocket(i, polygon)).collect();
        let mut remnants = remnant::gathered(near_walls);
        // The stock in a pocket that is not cut at all is reported once, as that pocket.
        if pockets.iter().any(Option::is_some) {
            let polygon = |remnant: &Remnant| floor.outline.polygon_at(remnant.place);
            remnants.retain(|(remnant, _)| polygon(remnant).is_none_or(|i| pockets[i].is_none()));
        }
        let necks: Vec<Option<UncutFeature>> =
            remnants.par_iter().map(|(remnant, boxes)| search.neck(remnant, boxes)).collect();
        let corners = remnants.iter().zip(&necks).filter(|(_, neck)| neck.is_none());
        let corner_area = corners.fold(0.0, |sum, ((remnant, _), _)| sum + remnant.area);
        let features = pockets.into_iter().chain(necks).flatten().collect();
        let mut all = Self::default();
        all.append(Self { pockets: region.0.len(), features, corner_area });
        all
    }

    /// Keeps the pockets before the necks, and the larger before the smaller.
    pub(crate) fn append(&mut self, other: Self) {
        self.pockets += other.pockets;
        self.corner_area += other.corner_area;
        self.features.extend(other.features);
        self.features
            .sort_by(|a, b| (a.kind as u8).cmp(&(b.kind as u8)).then(b.area.total_cmp(&a.area)));
    }
}

struct Search<'a> {
    floor: &'a Floor<'a>,
    history: &'a History<'a>,
    allowance: f64,
    entered: f64,
}

impl Search<'_> {
    /// The polygon with this `number`, if no cutter enters it.
    fn pocket(&self, number: usize, polygon: &Polygon) -> Option<UncutFeature> {
        let (bounds, walls) = (polygon.bounding_rect()?, self.floor.outline);
        let enters = |curve: Curve| {
            [curve.end, curve.middle()].into_iter().any(|p| walls.polygon_at(p) == Some(number))
        };
        let is_low = |track: &Track<'_>| track.height_before(usize::MAX) <= self.entered;
        if self.history.within(bounds).filter(is_low).any(|track| enters(track.first().curve)) {
            return None;
        }
        let edges: Vec<Curve> =
            polygon.exterior().lines().map(|l| Curve::line(l.start, l.end)).collect();
        let spacing = edges.iter().map(Curve::length).sum::<f64>() / POCKET_SAMPLES as f64;
        // No circle is wider than the box, and the search must start from one that is too large.
        let too_large = bounds.width().min(bounds.height());
        let circles =
            wall_points(&edges, spacing, grown(bounds, spacing)).filter_map(|(point, normal)| {
                inscribe(self.floor, point, normal, too_large, |centre| {
                    Some(walls.closest_point(centre))
                })
            });
        let largest = circles.reduce(|a, b| if b.diameter > a.diameter { b } else { a })?;
        // A pocket with an open edge may be cut by a cutter whose centre stays outside it.
        let is_cut = self.floor.is_cut_at(largest.centre, self.history);
        (!is_cut).then(|| self.feature(FeatureKind::Pocket, largest, polygon.unsigned_area()))
    }

    /// The remnant as a neck, unless it is a corner. It lies within `boxes`.
    fn neck(&self, remnant: &Remnant, boxes: &[Rect]) -> Option<UncutFeature> {
        let Floor { radius, tolerance, .. } = *self.floor;
        let is_compact = longer_side(remnant.bounds) <= COMPACT * radius;
        let boxes = if is_compact { std::slice::from_ref(&remnant.bounds) } else { boxes };
        let mut circles: Vec<Inscribed> =
            boxes.iter().flat_map(|&b| self.facing_walls(b)).collect();
        if circles.iter().any(|circle| circle.diameter < POINT * radius) {
            circles.retain(|c| c.taper <= PARALLEL && c.diameter >= NARROWEST * tolerance.0);
        }
        circles.sort_by(|a, b| a.diameter.total_cmp(&b.diameter));
        // A short neck may be cut all the same, by a cutter that reaches into it from both ends.
        let narrowest =
            circles.into_iter().find(|c| !self.floor.is_cut_at(c.centre, self.history))?;
        Some(self.feature(FeatureKind::Neck, narrowest, remnant.area))
    }

    /// The circles, too small for the cutter, between facing walls beside the stock in `bounds`.
    fn facing_walls(&self, bounds: Rect) -> Vec<Inscribed> {
        let Floor { room, radius, tolerance, .. } = *self.floor;
        let fringe = self.floor.fringe() + tolerance.0;
        let (beside, too_large) = (grown(bounds, fringe), radius + fringe);
        let edges: Vec<Curve> = room.around(beside, 2.0 * too_large).collect();
        let circles = wall_points(&edges, radius / SAMPLES_PER_RADIUS, beside).filter_map(
            |(point, normal)| {
                inscribe(self.floor, point, normal, too_large, |centre| {
                    closest_point(edges.iter().copied(), centre)
                })
            },
        );
        circles.filter(|circle| circle.taper <= FACING).collect()
    }

    fn feature(&self, kind: FeatureKind, circle: Inscribed, area: f64) -> UncutFeature {
        let fitting_diameter = (circle.diameter - 2.0 * self.allowance).max(0.0);
        UncutFeature { kind, place: circle.centre, area, fitting_diameter }
    }
}
