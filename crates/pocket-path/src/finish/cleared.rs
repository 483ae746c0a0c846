//! Where the finishing cutter can stand without touching stock.

use cutter_space::CentreRegion;
use geo::CoordsIter;
use geo_types::Coord;
use spline_eqd::Region;

use crate::error::Error;
use crate::model::centres::{link, split};
use crate::model::{CutParameters, least};
use crate::motion::MoveBuilder;

/// The places for the cutter's centre that are clear down to the roughed floor.
pub(super) struct ClearedRegion {
    pub(super) region: Region,
    pub(super) areas: Vec<CentreRegion>,
}

impl ClearedRegion {
    pub(super) fn new(region: Region, cut: &CutParameters) -> Result<Self, Error> {
        Ok(Self { areas: split(&region, cut.tolerance.arcs())?, region })
    }

    /// The area that holds both places.
    pub(super) fn holding(&self, places: [Coord; 2]) -> Option<&CentreRegion> {
        self.areas.iter().find(|area| places.iter().all(|&place| area.contains(place)))
    }

    /// The corner of `centres` that is farthest into the cleared region, if any is in it.
    pub(super) fn side_entry(&self, centres: &CentreRegion) -> Option<Coord> {
        let corners = centres.polygon().coords_iter();
        let depths = corners
            .filter_map(|corner| Some((self.holding([corner; 2])?.clearance(corner), corner)));
        least(depths, |(depth, _)| -depth).map(|(_, corner)| corner)
    }

    /// Takes the cutter to `place`: at its present height if one area leads there, else above it.
    pub(super) fn go_to(&self, moves: &mut MoveBuilder, place: Coord) {
        let at = moves.place().filter(|_| moves.z() < 0.0);
        match at.and_then(|at| Some(link(self.holding([at, place])?, at, place))) {
            Some(link) => moves.travel(&link),
            None => moves.retract_to(place),
        }
    }
}
