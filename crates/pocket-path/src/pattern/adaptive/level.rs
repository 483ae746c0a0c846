//! The adaptive path for one level of one area.

use cutter_space::{CentreRegion, MedialGraph};
use geo_types::Coord;
use spline_eqd::{Curve, Region, Vector};
use stock_model::Stock;

use super::bound::Bound;
use super::circle::{Circle, Pose};
use super::clearing::Clearing;
use super::moves::Move;
use super::order::TourOrder;
use super::pass::PassCutter;
use super::roadmap::ClearDisc;
use super::stations::Stations;
use super::track::Track;
use super::walls::Walls;
use super::{lap, merge, returns, rounding, spine};
use crate::error::Error;

/// The radius of the helix, as a share of the cutter's, where there is room. It leaves no stud.
const HELIX_RADIUS: f64 = 0.9;
/// The helix keeps this share of the room round it off the walls, for the last lap to cut.
const HELIX_MARGIN: f64 = 0.05;
/// The detail of the medial graph, as a share of the cutter's radius.
const MEDIAL_DETAIL: f64 = 0.5;
/// A wall is not cut again for this many tolerances of stock, which two cutters' arcs may differ by.
const SPARED_TOLERANCES: f64 = 0.5;
/// The clear discs that are sought on the medial graph, in cutter radii: the first that fits.
const CLEAR_DISCS: [f64; 3] = [1.5, 1.15, 1.0];

/// How the cutter gets down to the level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Start {
    /// On a helix, where there is the most room.
    Helix,
    /// Straight down: at this place, or else where there is the most room.
    Plunge(Option<Coord>),
}

/// What the path depends on, besides its area.
#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    pub(super) radius: f64,
    pub(super) stepover: f64,
    pub(super) tolerance: f64,
    /// 1 for climb milling, and −1 for conventional.
    pub(super) sense: f64,
    pub(super) both_ways: bool,
    /// No return is lifted higher than this.
    pub(super) highest_lift: f64,
}

/// An area, made ready for planning.
pub(super) struct Level<'a> {
    settings: Settings,
    bound: Bound,
    walls: Walls<'a>,
    medial: MedialGraph,
}

impl<'a> Level<'a> {
    pub(super) fn new(area: &'a CentreRegion, settings: Settings) -> Result<Self, Error> {
        let bound = Bound::new(settings.radius, settings.stepover, settings.tolerance);
        let walls = Walls::new(area, settings.sense, bound.radius).map_err(Error::internal)?;
        Ok(Self { settings, bound, walls, medial: area.medial_graph(MEDIAL_DETAIL * bound.radius) })
    }

    /// The moves through solid stock. After a helix, the first two are its circle.
    pub(super) fn clear(&self, start: Start) -> Result<Vec<Move>, Error> {
        let Self { settings, bound, walls, medial } = self;
        let roomiest = self.roomiest(|_| true).unwrap_or_else(|| walls.area.roomiest_point());
        let room = (1.0 - HELIX_MARGIN) * walls.nearest(roomiest).distance;
        let (centre, radius) = match start {
            Start::Plunge(place) => (place.unwrap_or(roomiest), 0.0),
            Start::Helix if room < bound.least_loop_radius => (roomiest, 0.0),
            Start::Helix => (roomiest, room.min(HELIX_RADIUS * bound.radius)),
        };
        let mut track = self.track(Stock::everywhere(bound.radius), centre, radius);
        track.enter();
        let order = TourOrder::new(medial, centre).map_err(Error::internal)?;
        // The core has no real walls, so it gets no last lap.
        if let Some(core) = spine::core(walls.area, medial, centre, bound)? {
            let walls = Walls::new(&core, settings.sense, bound.radius).map_err(Error::internal)?;
            let stations = Stations::new(&walls, *bound, None);
            Clearing::new(
                PassCutter::new(&mut track, &walls, &stations),
                &order,
                settings.both_ways,
            )
            .run();
        }
        self.clear_to_walls(track, &order, None)
    }

    /// The moves through what is left round the floor that an earlier cutter has `cleared`. They
    /// start over that floor, and there may be none. `None` if the cutter can stand nowhere on it.
    pub(super) fn clear_rest(&self, cleared: &Region) -> Result<Option<Vec<Move>>, Error> {
        let (Bound { radius, film, .. }, places) = (self.bound, self.medial.places());
        let stock = Stock::around(cleared, radius);
        let disc = |&centre: &Coord| {
            let mut discs =
                CLEAR_DISCS.iter().map(|share| ClearDisc { centre, radius: share * radius });
            discs.find(|disc| stock.is_clear(&Curve::point(centre), disc.radius, film))
        };
        let discs: Vec<Option<ClearDisc>> = places.iter().map(disc).collect();
        let Some(start) = self.roomiest(|vertex| discs[vertex].is_some()) else { return Ok(None) };

        // Long links follow the medial graph, wherever that is clear.
        let mut track = self.track(stock, start, 0.0);
        for &[a, b] in self.medial.edges() {
            if let (Some(from), Some(to)) = (discs[a], discs[b])
                && track.stock.is_clear(&Curve::line(from.centre, to.centre), radius, film)
            {
                let node = track.roadmap.add(from, None);
                track.roadmap.add(to, Some(node));
            }
        }
        track.roadmap.add(ClearDisc { centre: start, radius }, None);
        let order = TourOrder::new(&self.medial, start).map_err(Error::internal)?;
        self.clear_to_walls(track, &order, Some(SPARED_TOLERANCES * self.settings.tolerance))
            .map(Some)
    }

    fn clear_to_walls(
        &self,
        mut track: Track,
        order: &TourOrder,
        spared: Option<f64>,
    ) -> Result<Vec<Move>, Error> {
        let Self { settings, bound, walls, .. } = self;
        let stations = Stations::new(walls, *bound, Some(track.pose.place()));
        Clearing::new(PassCutter::new(&mut track, walls, &stations), order, settings.both_ways)
            .run();
        lap::cut_laps(&mut track, walls, &stations, spared);
        if track.is_lost {
            return Err(Error::internal("an adaptive link was not found"));
        }
        returns::label(&mut track.moves, bound.radius);
        let mut moves = merge::merged(&track.moves);
        rounding::slow_short_cuts(&mut moves, bound, settings.tolerance);
        Ok(returns::lifted(&moves, bound.radius, settings.highest_lift))
    }

    fn track(&self, stock: Stock, centre: Coord, radius: f64) -> Track<'_> {
        let circle = Circle { centre, radius, sense: self.settings.sense };
        Track::new(stock, Pose { circle, heading: Coord::heading(0.0) }, self.bound, &self.walls)
    }

    /// Of the medial graph's vertices that are `allowed`, the farthest from the walls.
    fn roomiest(&self, allowed: impl Fn(usize) -> bool) -> Option<Coord> {
        let clearances = self.medial.clearances();
        let vertices = (0..clearances.len()).filter(|&vertex| allowed(vertex));
        vertices
            .max_by(|&a, &b| clearances[a].total_cmp(&clearances[b]))
            .map(|vertex| self.medial.places()[vertex])
    }
}
