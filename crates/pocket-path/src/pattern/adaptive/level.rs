//! The adaptive path for one level of one area.

use cutter_space::CentreRegion;
use geo_types::Coord;
use spline_eqd::Vector;
use stock_model::Stock;

use super::bound::Bound;
use super::circle::{Circle, Pose};
use super::clearing::Clearing;
use super::fronts::Fronts;
use super::lap;
use super::moves::{self, Move};
use super::order::TourOrder;
use super::pass::PassCutter;
use super::stations::Stations;
use super::track::Track;
use super::walls::Walls;
use crate::error::Error;

/// The radius of the helix, as a share of the cutter's, where there is room. It leaves no stud.
const HELIX_RADIUS: f64 = 0.8;
/// The helix keeps this share of the room round it off the walls, for the last lap to cut.
const HELIX_MARGIN: f64 = 0.05;
/// The detail of the medial graph, as a share of the cutter's radius.
const MEDIAL_DETAIL: f64 = 0.5;

/// How the cutter gets down to the level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Start {
    /// On a helix, where there is the most room.
    Helix,
    /// Straight down: at this place, or else where there is the most room.
    Plunge(Option<Coord>),
}

/// What the path depends on, besides its area.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub(crate) radius: f64,
    pub(crate) stepover: f64,
    pub(crate) tolerance: f64,
    /// 1 for climb milling, and −1 for conventional.
    pub(crate) sense: f64,
    pub(crate) both_ways: bool,
    /// No return is lifted higher than this.
    pub(crate) highest_lift: f64,
}

/// The moves of one level. After a helix, the first two are its circle.
pub(crate) fn plan(
    area: &CentreRegion,
    start: Start,
    settings: Settings,
) -> Result<Vec<Move>, Error> {
    let bound = Bound::new(settings.radius, settings.stepover, settings.tolerance);
    let walls = Walls::new(area, settings.sense, bound.radius).map_err(Error::internal)?;
    let medial = area.medial_graph(MEDIAL_DETAIL * bound.radius);
    let rooms = medial.places().iter().zip(medial.clearances());
    let roomiest = rooms
        .max_by(|a, b| a.1.total_cmp(b.1))
        .map_or_else(|| area.roomiest_point(), |(&place, _)| place);
    let (centre, radius) = match start {
        Start::Plunge(place) => (place.unwrap_or(roomiest), 0.0),
        Start::Helix => {
            let room = (1.0 - HELIX_MARGIN) * walls.nearest(roomiest).distance;
            (
                roomiest,
                if room < bound.least_loop_radius {
                    0.0
                } else {
                    room.min(HELIX_RADIUS * bound.radius)
                },
            )
        }
    };
    let pose = Pose {
        circle: Circle { centre, radius, sense: settings.sense },
        heading: Coord::heading(0.0),
    };

    let stations = Stations::new(&walls, bound, centre);
    let stock = Stock::everywhere(bound.radius);
    let fronts = Fronts::new(&stations, bound, &stock);
    let mut track = Track::new(stock, pose, bound, &walls);
    track.enter();
    let cutter = PassCutter { bound, walls: &walls, stations: &stations, fronts, track, noted: 0 };
    let order = TourOrder::new(&medial, centre).map_err(Error::internal)?;
    let mut track = Clearing::new(cutter, area, order, settings.both_ways).run().track;
    lap::cut_laps(&mut track, &walls, &stations);
    if track.is_lost {
        return Err(Error::internal("an adaptive link was not found"));
    }
    Ok(moves::finished(track.moves, bound.radius, settings.highest_lift))
}
