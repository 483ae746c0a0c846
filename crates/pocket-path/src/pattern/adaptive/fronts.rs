//! Which stations are cleared, and where the stock's edge meets the walls.

use std::collections::BTreeSet;

use geo_types::Coord;
use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};
use spline_eqd::{Curve, Vector};
use stock_model::Stock;

use super::bound::Bound;
use super::stations::Stations;

/// The progress along the walls. A *front* is a stretch of the stock's edge, and is known by the
/// uncleared station at which passes along it start.
pub(super) struct Fronts<'a> {
    stations: &'a Stations,
    bound: Bound,
    tree: RTree<GeomWithData<[f64; 2], usize>>,
    /// For each station, a point of stock that keeps it from being cleared. While that point
    /// stands, no search is needed.
    obstacles: Vec<Option<Coord>>,
    starts: BTreeSet<usize>,
    /// No station's cleared radius is greater.
    reach: f64,
}

impl<'a> Fronts<'a> {
    pub(super) fn new(stations: &'a Stations, bound: Bound, stock: &Stock) -> Self {
        let circles = || stations.all.iter().map(|station| station.circle);
        let entries = circles().enumerate().map(|(i, c)| GeomWithData::new(c.centre.into(), i));
        let mut fronts = Self {
            stations,
            bound,
            tree: RTree::bulk_load(entries.collect()),
            obstacles: Vec::new(),
            starts: BTreeSet::new(),
            reach: stations.cleared_radius(circles().map(|c| c.radius).fold(0.0, f64::max)),
        };
        fronts.obstacles = (0..stations.all.len()).map(|i| fronts.obstacle(i, stock)).collect();
        fronts.starts = (fronts.uncleared())
            .filter(|&index| fronts.is_cleared(stations.next(index, -1.0)))
            .collect();
        fronts
    }

    pub(super) fn is_cleared(&self, index: usize) -> bool {
        self.obstacles[index].is_none()
    }

    pub(super) fn uncleared(&self) -> impl Iterator<Item = usize> {
        (0..self.obstacles.len()).filter(|&index| !self.is_cleared(index))
    }

    /// Each uncleared station that follows a cleared one.
    pub(super) fn starts(&self) -> &BTreeSet<usize> {
        &self.starts
    }

    /// The first uncleared station from `index` on, unless that is over `distance` along the wall.
    pub(super) fn next_uncleared(&self, index: usize, step: f64, distance: f64) -> Option<usize> {
        let mut to_go = distance;
        let mut near =
            [index].into_iter().chain(self.stations.onward(index, step)).take_while(|&at| {
                let is_near = to_go >= 0.0;
                let [here, next] =
                    [at, self.stations.next(at, step)].map(|i| self.stations.all[i].point);
                to_go -= here.distance(next);
                is_near
            });
        near.find(|&at| !self.is_cleared(at))
    }

    /// Looks again at the stations that a cut along `curve` may have cleared.
    pub(super) fn update(&mut self, curve: &Curve, stock: &Stock) {
        let bounds = curve.bounds(self.reach + self.bound.radius);
        let envelope = AABB::from_corners(bounds.min().into(), bounds.max().into());
        let has_changed =
            |&index: &usize| self.obstacles[index].is_some_and(|p| !stock.contains(p));
        let near = self.tree.locate_in_envelope(envelope).map(|entry| entry.data);
        for index in near.filter(has_changed).collect::<Vec<_>>() {
            match self.obstacle(index, stock) {
                None => self.mark_cleared(index),
                obstacle => self.obstacles[index] = obstacle,
            }
        }
    }

    pub(super) fn mark_cleared(&mut self, index: usize) {
        self.obstacles[index] = None;
        self.starts.remove(&index);
        let next = self.stations.next(index, 1.0);
        if !self.is_cleared(next) {
            self.starts.insert(next);
        }
    }

    fn obstacle(&self, index: usize, stock: &Stock) -> Option<Coord> {
        let circle = self.stations.all[index].circle;
        let radius = self.stations.cleared_radius(circle.radius);
        stock.find(&Curve::point(circle.centre), radius, self.bound.film)
    }
}
