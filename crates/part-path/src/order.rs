//! A short order for places that the tool moves between through the air.

use geo_types::Coord;
use spline_eqd::Vector;

/// 2-opt reverses stretches of at most this many places, which keeps a round linear in their number.
const LONGEST_REVERSAL: usize = 500;

/// Rounds of 2-opt after these gain little.
const MAX_ROUNDS: usize = 12;

/// A change that saves less than this, in mm, is rounding.
const LEAST_GAIN: f64 = 1e-6;

/// The indices of `places`, for a path from `start`: by nearest neighbour, then improved by 2-opt.
pub(crate) fn short_order(places: &[Coord], start: Coord) -> Vec<usize> {
    let mut order: Vec<usize> = (0..places.len()).collect();
    let mut here = start;
    for next in 0..order.len() {
        let distance = |&position: &usize| here.distance(places[order[position]]);
        let nearest = least(next..order.len(), distance).unwrap_or(next);
        order.swap(next, nearest);
        here = places[order[next]];
    }
    for _ in 0..MAX_ROUNDS {
        if !reverse_stretches(&mut order, places, start) {
            break;
        }
    }
    order
}

/// One round of 2-opt. Returns whether it shortened the path.
fn reverse_stretches(order: &mut [usize], places: &[Coord], start: Coord) -> bool {
    let mut improved = false;
    for first in 0..order.len() {
        let before = first.checked_sub(1).map_or(start, |previous| places[order[previous]]);
        for last in first + 1..order.len().min(first + LONGEST_REVERSAL) {
            // The path is open, so nothing is paid after its last place.
            let after = order.get(last + 1).map(|&index| places[index]);
            let joins = |head: Coord, tail: Coord| {
                before.distance(head) + after.map_or(0.0, |after| tail.distance(after))
            };
            let (head, tail) = (places[order[first]], places[order[last]]);
            if joins(tail, head) < joins(head, tail) - LEAST_GAIN {
                order[first..=last].reverse();
                improved = true;
            }
        }
    }
    improved
}

/// The item for which `key` is least. Of equals, the first.
pub(crate) fn least<T>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> f64) -> Option<T> {
    let keyed = items.into_iter().map(|item| (key(&item), item));
    keyed.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, item)| item)
}
