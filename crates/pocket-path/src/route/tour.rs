//! Improves the order of a list of stops, and the way through each: a generalised travelling
//! salesman's path, by 2-opt and or-opt moves and dynamic programming.

use std::collections::HashMap;

use geo_types::Coord;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use spline_eqd::Vector;

use crate::model::least;

/// Moves are tried toward the stops that own this many nearest ends.
const NEIGHBOURS: usize = 12;
/// Or-opt moves stretches of up to this many visits.
const LONGEST_STRETCH: usize = 3;
/// A move must save more than this, or rounding could undo and redo it for ever.
const LEAST_SAVING: f64 = 1e-6;

/// One way through a stop.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Way {
    pub(crate) entry: Coord,
    pub(crate) exit: Coord,
    pub(crate) cost: f64,
}

/// A stop, and the way taken through it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Visit {
    pub(crate) stop: usize,
    pub(crate) way: usize,
}

/// An order of stops, each of which has a choice of ways.
pub(crate) struct Tour<'a> {
    stops: &'a [Vec<Way>],
    origin: Option<Coord>,
    /// The cost of a link. The search assumes that it is no less than the straight distance.
    link: &'a dyn Fn(Coord, Coord) -> f64,
    /// The costs of the links asked for so far, by the bits of their ends' coordinates. Straight
    /// links are measured sooner than they are looked up, so a tour of those keeps none.
    known: Option<HashMap<[u64; 4], f64>>,
    visits: Vec<Visit>,
}

impl<'a> Tour<'a> {
    /// The stops in the given `order`, with the best ways for that order.
    pub(crate) fn new(
        stops: &'a [Vec<Way>],
        order: &[usize],
        origin: Option<Coord>,
        link: &'a dyn Fn(Coord, Coord) -> f64,
    ) -> Self {
        let visits = order.iter().map(|&stop| Visit { stop, way: 0 }).collect();
        let mut tour = Self { stops, origin, link, known: Some(HashMap::new()), visits };
        tour.choose_ways();
        tour
    }

    /// The same, where every link is a straight line.
    pub(crate) fn straight(stops: &'a [Vec<Way>], order: &[usize], origin: Option<Coord>) -> Self {
        Self { known: None, ..Self::new(stops, order, origin, &Coord::distance) }
    }

    pub(crate) fn visits(&self) -> &[Visit] {
        &self.visits
    }

    /// Tries moves at every stop, until none helps or it has done so `rounds` times.
    pub(crate) fn improve(&mut self, rounds: usize) {
        let neighbours = neighbours(self.stops);
        for _ in 0..rounds {
            let (mut places, mut improved) = (self.places(), false);
            for (stop, near) in neighbours.iter().enumerate() {
                for &other in near {
                    let (here, there) = (places[stop], places[other]);
                    if self.relocate(here, there) || self.reverse(here, there) {
                        (places, improved) = (self.places(), true);
                    }
                }
            }
            if !improved {
                break;
            }
            self.choose_ways();
        }
    }

    /// For each stop, its place in the order.
    fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.visits.len()];
        self.visits.iter().enumerate().for_each(|(place, visit)| places[visit.stop] = place);
        places
    }

    fn way(&self, visit: Visit) -> Way {
        self.stops[visit.stop][visit.way]
    }

    /// Where the cutter is before the visit at `place`.
    fn before(&self, place: usize) -> Option<Coord> {
        place.checked_sub(1).map(|place| self.way(self.visits[place]).exit).or(self.origin)
    }

    fn entry(&self, place: usize) -> Option<Coord> {
        self.visits.get(place).map(|&visit| self.way(visit).entry)
    }

    /// The cost of some links together. One that lacks an end is free.
    fn cost(&mut self, links: &[(Option<Coord>, Option<Coord>)]) -> f64 {
        let mut cost = |(from, to): (Coord, Coord)| {
            let Some(known) = &mut self.known else { return (self.link)(from, to) };
            // A link may need a search for a shortest path, so its cost is remembered. It is taken
            // to be the same both ways, and ordering the ends lets one entry serve for both.
            let (from, to) = if from.x_y() < to.x_y() { (from, to) } else { (to, from) };
            *known
                .entry([from.x, from.y, to.x, to.y].map(f64::to_bits))
                .or_insert_with(|| (self.link)(from, to))
        };
        links.iter().filter_map(|(from, to)| from.zip(*to)).map(&mut cost).sum()
    }

    /// Whether `links` cost less than `budget`. Straight distances settle most such questions.
    fn is_within(&mut self, links: &[(Option<Coord>, Option<Coord>)], budget: f64) -> bool {
        let straight = links.iter().filter_map(|(from, to)| Some((*from)?.distance((*to)?)));
        straight.sum::<f64>() < budget - LEAST_SAVING && self.cost(links) < budget - LEAST_SAVING
    }

    /// The same visit backward, if the stop allows that at the same cost.
    fn backward(&self, visit: Visit) -> Option<Visit> {
        let forward = self.way(visit);
        let undoes = |way: &Way| (way.entry, way.exit) == (forward.exit, forward.entry);
        Some(Visit { way: self.stops[visit.stop].iter().position(undoes)?, ..visit })
    }

    /// 2-opt: runs a stretch backward, so that the visits at two places follow each other.
    fn reverse(&mut self, here: usize, there: usize) -> bool {
        let (low, high) = (here.min(there), here.max(there));
        // Either the stretch after `low` is turned, or the one before `high`. Only the links at its
        // two ends change, since those within it cost the same backward.
        //
        //   now:     before -> first ... last -> after
        //   turned:  before -> last ... first -> after
        [(low + 1, high + 1), (low, high)].into_iter().any(|(from, to)| {
            let (before, first, last, after) =
                (self.before(from), self.entry(from), self.before(to), self.entry(to));
            let budget = self.cost(&[(before, first), (last, after)]);
            self.is_within(&[(before, last), (first, after)], budget)
                && self
                    .stretch_backward(from, to)
                    .map(|turned| self.visits[from..to].copy_from_slice(&turned))
                    .is_some()
        })
    }

    /// The visits `from..to` in reverse, unless one of them cannot be run backward.
    fn stretch_backward(&self, from: usize, to: usize) -> Option<Vec<Visit>> {
        self.visits[from..to].iter().rev().map(|&visit| self.backward(visit)).collect()
    }

    /// Or-opt: moves a few visits from `here` to just before or after the one at `there`.
    fn relocate(&mut self, here: usize, there: usize) -> bool {
        let ends = here + 1..=(here + LONGEST_STRETCH).min(self.visits.len());
        ends.flat_map(|end| [(end, there), (end, there + 1)])
            .any(|(end, gap)| !(here..=end).contains(&gap) && self.move_stretch(here, end, gap))
    }

    /// Moves the visits `from..to` to just before the one at `gap`, if that costs less.
    fn move_stretch(&mut self, from: usize, to: usize, gap: usize) -> bool {
        // Three links give way to three others:
        //
        //   now:    before -> stretch -> after  ...  left -> right
        //   moved:  before -> after  ...  left -> stretch -> right
        let (before, after, left, right) =
            (self.before(from), self.entry(to), self.before(gap), self.entry(gap));
        let present =
            self.cost(&[(before, self.entry(from)), (self.before(to), after), (left, right)]);
        let stretch = self.visits[from..to].to_vec();
        let own_cost = |tour: &Self, visits: &[Visit]| {
            visits.iter().map(|&visit| tour.way(visit).cost).sum::<f64>()
        };
        let budget = present + own_cost(self, &stretch);
        // A lone visit may take any way through its stop. A longer stretch is only tried as it is
        // and backward, and `choose_ways` reconsiders its ways after the round.
        let choices: Vec<Vec<Visit>> = match stretch[..] {
            [Visit { stop, .. }] => {
                (0..self.stops[stop].len()).map(|way| vec![Visit { stop, way }]).collect()
            }
            _ => [Some(stretch), self.stretch_backward(from, to)].into_iter().flatten().collect(),
        };
        let Some(moved) = choices.into_iter().find(|moved| {
            let (entry, exit) = (self.way(moved[0]).entry, self.way(moved[moved.len() - 1]).exit);
            self.is_within(
                &[(before, after), (left, Some(entry)), (Some(exit), right)],
                budget - own_cost(self, moved),
            )
        }) else {
            return false;
        };
        self.visits.drain(from..to);
        // Taking the stretch out has moved all later visits toward the front.
        let gap = if gap > from { gap - moved.len() } else { gap };
        self.visits.splice(gap..gap, moved);
        true
    }

    /// Takes the cheapest ways for the present order, by Viterbi's algorithm.
    fn choose_ways(&mut self) {
        // For each way out of the last stop: where it ends, and the least cost up to there.
        let mut ends = vec![(self.origin, 0.0)];
        let mut choices: Vec<Vec<usize>> = Vec::new();
        for place in 0..self.visits.len() {
            let ways = &self.stops[self.visits[place].stop];
            let best: Vec<(usize, f64)> =
                ways.iter().map(|way| self.best_approach(&ends, way.entry)).collect();
            ends = ways
                .iter()
                .zip(&best)
                .map(|(way, best)| (Some(way.exit), best.1 + way.cost))
                .collect();
            choices.push(best.iter().map(|best| best.0).collect());
        }
        // From the cheapest last way, each stop's choice names the way through the stop before.
        let mut way = least(0..ends.len(), |&way| ends[way].1).unwrap_or(0);
        for (visit, choice) in self.visits.iter_mut().zip(choices).rev() {
            (visit.way, way) = (way, choice[way]);
        }
    }

    /// Which of `ends` leads to `entry` most cheaply, and the whole cost up to there.
    fn best_approach(&mut self, ends: &[(Option<Coord>, f64)], entry: Coord) -> (usize, f64) {
        // The straight distance is a lower bound on a link. With the most promising end tried
        // first, that bound rules out most of the others before their links are worked out.
        let promise = |&i: &usize| ends[i].1 + ends[i].0.map_or(0.0, |end| end.distance(entry));
        let mut order: Vec<usize> = (0..ends.len()).collect();
        order.sort_by(|a, b| promise(a).total_cmp(&promise(b)));
        let mut best = (order[0], f64::INFINITY);
        for i in order {
            let link = [(ends[i].0, Some(entry))];
            if self.is_within(&link, best.1 - ends[i].1) {
                best = (i, ends[i].1 + self.cost(&link));
            }
        }
        best
    }
}

/// For each stop, the others that have an entry near one of its own.
fn neighbours(stops: &[Vec<Way>]) -> Vec<Vec<usize>> {
    let entries = stops
        .iter()
        .enumerate()
        .flat_map(|(stop, ways)| ways.iter().map(move |way| (stop, way.entry)));
    let tree = RTree::bulk_load(
        entries.map(|(stop, entry)| GeomWithData::new(<[f64; 2]>::from(entry), stop)).collect(),
    );
    let near = |(stop, ways): (usize, &Vec<Way>)| {
        let around = |way: &Way| {
            tree.nearest_neighbor_iter(way.entry.into())
                .map(|near| near.data)
                .filter(|&other| other != stop)
                .take(NEIGHBOURS)
        };
        let mut near: Vec<usize> = ways.iter().flat_map(around).collect();
        near.sort_unstable();
        near.dedup();
        near
    };
    stops.iter().enumerate().map(near).collect()
}

#[cfg(test)]
mod tests;
