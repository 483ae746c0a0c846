//! Where the finishing cutter can stand without touching stock, and how it gets about.

use cutter_space::CentreRegion;
use geo::CoordsIter;
use geo_types::{Coord, Rect};
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use spline_eqd::{Curve, Region};

use crate::error::Error;
use crate::model::centres::{link, offset, split, swept};
use crate::model::{CutParameters, Load, PathSegment, least};
use crate::motion::MoveBuilder;

/// The region is offset to within this share of its margin. That is coarse and quick, and still
/// keeps most of the margin.
const MARGIN_PRECISION: f64 = 0.25;

/// The places for the cutter's centre that are clear down to the roughed floor.
#[derive(Clone)]
pub(super) struct ClearedRegion {
    region: Region,
    areas: Vec<CentreRegion>,
    /// The box round each area, with its index.
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
    /// How far the region stops short of what roughing has really cleared.
    margin: f64,
}

impl ClearedRegion {
    /// What is clear once a cutter whose radius is larger by `room` has swept `roughed`. It stops
    /// short by `margin`, which keeps links from rubbing on walls that are already to size.
    pub(super) fn after_roughing(
        roughed: &[CentreRegion],
        room: f64,
        margin: f64,
        cut: &CutParameters,
    ) -> Result<Self, Error> {
        let tolerance = cut.tolerance.offset().max(MARGIN_PRECISION * margin);
        Self::new(swept(roughed, room - margin, tolerance)?, margin, cut)
    }

    /// What is clear once the cutter's centre has been all over `more` too.
    pub(super) fn with(&self, more: &Region, cut: &CutParameters) -> Result<Self, Error> {
        Self::new(self.region.union(more), self.margin, cut)
    }

    fn new(region: Region, margin: f64, cut: &CutParameters) -> Result<Self, Error> {
        let areas = split(&region, cut.tolerance.arcs())?;
        let boxed = |(index, area): (usize, &CentreRegion)| {
            GeomWithData::new(envelope(area.bounds()).into(), index)
        };
        let boxes = RTree::bulk_load(areas.iter().enumerate().map(boxed).collect());
        Ok(Self { region, areas, boxes, margin })
    }

    pub(super) fn areas(&self) -> &[CentreRegion] {
        &self.areas
    }

    pub(super) fn margin(&self) -> f64 {
        self.margin
    }

    /// The places at which the cutter is no more than `depth` into stock.
    pub(super) fn grown(&self, depth: f64, tolerance: f64) -> Result<Region, Error> {
        offset(&self.region, self.margin + depth, tolerance)
    }

    /// The area that holds both places.
    pub(super) fn holding(&self, places: [Coord; 2]) -> Option<&CentreRegion> {
        let slack = self.areas.first()?.arc_tolerance();
        let around = envelope(Curve::point(places[0]).bounds(slack));
        let nearby = self.boxes.locate_in_envelope_intersecting(around);
        let holds = |area: &&CentreRegion| places.iter().all(|&place| area.contains(place));
        nearby.map(|entry| &self.areas[entry.data]).find(holds)
    }

    pub(super) fn contains(&self, place: Coord) -> bool {
        self.holding([place; 2]).is_some()
    }

    /// The corner of `centres` that is farthest into the cleared region, if any is in it.
    pub(super) fn side_entry(&self, centres: &CentreRegion) -> Option<Coord> {
        let corners = centres.polygon().coords_iter();
        let depths = corners
            .filter_map(|corner| Some((self.holding([corner; 2])?.clearance(corner), corner)));
        least(depths, |(depth, _)| -depth).map(|(_, corner)| corner)
    }

    /// The quicker way between two places that are free of stock: at the link feed over cleared
    /// floor, or through the air.
    pub(super) fn quickest_link(
        &self,
        from: Coord,
        to: Coord,
        cut: &CutParameters,
    ) -> Vec<PathSegment> {
        let retract = PathSegment::retract(from, to).with_load(Load::Clear);
        let Some(area) = self.holding([from, to]) else { return vec![retract] };
        let clear = |segment: PathSegment| segment.with_load(Load::Clear);
        let over_floor: Vec<PathSegment> = link(area, from, to).into_iter().map(clear).collect();
        // A retract lands on cleared floor and costs no new entry, so it needs no leave from `links`.
        let air_is_quicker = cut.timer.time(&[retract]) < cut.timer.time(&over_floor);
        if air_is_quicker || cut.timer.prefers_retract(&retract, &over_floor) {
            vec![retract]
        } else {
            over_floor
        }
    }

    /// Takes the cutter to `place` by the quicker way. It ends at its present height, or above.
    pub(super) fn go_quickly_to(&self, moves: &mut MoveBuilder, place: Coord) {
        let link = place_in_pocket(moves).map(|at| self.quickest_link(at, place, moves.cut));
        match link.filter(|link| !link.iter().any(PathSegment::is_retract)) {
            Some(link) => moves.follow(&link),
            None => moves.retract_to(place),
        }
    }

    /// Takes the cutter to `place`. Within one area it lifts only if the job's links say so.
    pub(super) fn go_to(&self, moves: &mut MoveBuilder, place: Coord) {
        let over_floor = |at: Coord| Some(link(self.holding([at, place])?, at, place));
        match place_in_pocket(moves).and_then(over_floor) {
            Some(link) => moves.travel(&link),
            None => moves.retract_to(place),
        }
    }
}

/// Where the cutter is, if it is below the stock's top.
fn place_in_pocket(moves: &MoveBuilder) -> Option<Coord> {
    moves.place().filter(|_| moves.z() < 0.0)
}

pub(super) fn envelope(bounds: Rect) -> AABB<[f64; 2]> {
    AABB::from_corners(bounds.min().into(), bounds.max().into())
}
