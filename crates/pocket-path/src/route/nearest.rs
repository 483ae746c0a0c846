//! The order of things that the cutter retracts between.

use geo_types::Coord;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::tour::{Tour, Way};

/// Later rounds of improvement seldom find anything among points.
const ROUNDS: usize = 4;

/// `items`, in an order that makes the travel between their places short.
pub(crate) fn in_short_order<T>(
    items: Vec<T>,
    origin: Option<Coord>,
    place: impl Fn(&T) -> Coord,
) -> Vec<T> {
    let places: Vec<Coord> = items.iter().map(place).collect();
    let order = nearest_neighbour_order(&places, origin.unwrap_or_default());
    // Always going to the nearest place leaves stragglers, and long moves to fetch them at the end.
    // The tour's search repairs that, with each place as a stop that has one way through it.
    let stops: Vec<Vec<Way>> =
        places.iter().map(|&place| vec![Way { entry: place, exit: place, cost: 0.0 }]).collect();
    let mut tour = Tour::straight(&stops, &order, origin);
    tour.improve(ROUNDS);
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    tour.visits().iter().filter_map(|visit| items[visit.stop].take()).collect()
}

/// The indices of `places`, each the nearest unvisited one to the one before.
pub(crate) fn nearest_neighbour_order(places: &[Coord], origin: Coord) -> Vec<usize> {
    let entries =
        places.iter().zip(0..).map(|(&place, i)| GeomWithData::new(place.x_y().into(), i));
    let mut unvisited: RTree<GeomWithData<[f64; 2], usize>> = RTree::bulk_load(entries.collect());
    let (mut order, mut at) = (Vec::new(), origin);
    while let Some(nearest) = unvisited.pop_nearest_neighbor(at.into()) {
        order.push(nearest.data);
        at = places[nearest.data];
    }
    order
}
