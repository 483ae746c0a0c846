//! Which pass comes next, from the entry until only the strip on the walls is left.

use std::collections::BTreeMap;

use cutter_space::CentreRegion;
use geo_types::Rect;
use spline_eqd::{Curve, Vector};

use super::circle::Circle;
use super::order::TourOrder;
use super::pass::PassCutter;

/// A front that has moved on by more than this many cutter radii in one pass has ended.
const FRONT_ADVANCE: f64 = 2.0;
/// A front's branch is judged at up to this many stations into its stock.
const BRANCH_DEPTH: usize = 10;
/// The disc that finds that branch may overlap the walls by this share of its radius.
const BRANCH_SLACK: f64 = 0.02;
/// A circle may skip this many stations.
const MOST_SKIPPED: usize = 2;
/// Stations on the two sides of a corner's tip are within this many of the least loop's radii.
const CORNER_TIP: f64 = 3.0;
/// A pass that starts within this share of the radial depth of the last one has made no progress.
const NO_PROGRESS: f64 = 0.05;
/// Cutting back pays only on a front that is at least this many cutter radii wide.
const NARROWEST_BOTH_WAYS: f64 = 3.0;
/// A pass toward loose stock may start from any of this many nearest cleared places.
const STARTS_TRIED: usize = 8;

/// Clears an area.
pub(super) struct Clearing<'a, 't> {
    cutter: PassCutter<'a, 't>,
    area: &'a CentreRegion,
    order: &'a TourOrder,
    both_ways: bool,
    /// Where the last pass toward each station started.
    attempts: BTreeMap<usize, Circle>,
    ranks: BTreeMap<usize, usize>,
    /// While the cutter goes round all the fronts in turn: the travel that this has lately saved.
    saving: Option<f64>,
}

impl<'a, 't> Clearing<'a, 't> {
    pub(super) fn new(cutter: PassCutter<'a, 't>, order: &'a TourOrder, both_ways: bool) -> Self {
        Self {
            area: cutter.walls.area,
            cutter,
            order,
            both_ways,
            attempts: BTreeMap::new(),
            ranks: BTreeMap::new(),
            saving: Some(0.0),
        }
    }

    pub(super) fn run(mut self) {
        loop {
            self.clear_fronts();
            // With no front, any stock that is left stands round walls that no pass has met yet.
            let (here, stations) = (self.cutter.track.pose.place(), self.cutter.stations);
            let distance = |index: usize| stations.all[index].circle.centre.distance(here);
            let nearest =
                self.cutter.fronts.uncleared().min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
            let Some(index) = nearest else { break };
            self.saving = Some(0.0);
            if self.approach(stations.all[index].circle) {
                self.cutter.fronts.mark_cleared(index);
            }
        }
        self.clear_loose_stock(self.area.bounds());
    }

    /// Works on one front until it ends or divides, and then on the one that the tour comes to first.
    fn clear_fronts(&mut self) {
        let mut front = self.first_on_tour();
        while let Some(index) = front {
            let count = self.cutter.fronts.starts().len();
            let is_steered = self.cut_toward(index, 1.0);
            if is_steered && let Some(next) = self.next_round(index) {
                front = Some(next);
                continue;
            }
            if is_steered && self.both_ways {
                self.cut_back(index);
            }
            let fronts = &self.cutter.fronts;
            // Changing fronts costs a long link, so the tour is asked only when there is a new
            // choice.
            let same = fronts.next_uncleared(index, 1.0, FRONT_ADVANCE * self.cutter.bound.radius);
            let has_divided = fronts.starts().len() > count;
            front = same.filter(|_| !has_divided).or_else(|| self.first_on_tour());
        }
    }

    /// The front that follows the pass just cut, as long as going round is shorter than going back.
    /// This carries the first spiral on after it has touched the walls.
    fn next_round(&mut self, start: usize) -> Option<usize> {
        let PassCutter { stations, fronts, walls, track, .. } = &self.cutter;
        let (saving, here) = (self.saving.take()?, track.pose.circle.centre);
        let distance = |index: usize| stations.all[index].circle.centre.distance(here);
        let passed = stations.before(&walls.nearest(here))?;
        let next = stations
            .onward(passed, 1.0)
            .find(|i| fronts.starts().contains(i) && stations.all[*i].is_roomy)?;
        // One long gap may be made up for by the short ones, but old savings do not count for ever.
        let saving = (saving + distance(start) - distance(next)).min(walls.loops[0].length() / 8.0);
        self.saving = (saving > -self.cutter.bound.radius * FRONT_ADVANCE).then_some(saving);
        self.saving.map(|_| next)
    }

    /// Cuts the front that has just been cut from `start` again, in the other direction.
    fn cut_back(&mut self, start: usize) {
        let PassCutter { stations, fronts, walls, track, bound, .. } = &self.cutter;
        let here = track.pose.circle.centre;
        let is_wide =
            stations.all[start].circle.centre.distance(here) > NARROWEST_BOTH_WAYS * bound.radius;
        let passed = stations.before(&walls.nearest(here)).filter(|_| is_wide);
        let end = passed
            .and_then(|index| fronts.next_uncleared(index, -1.0, FRONT_ADVANCE * bound.radius));
        let can_start = |&index: &usize| {
            let cleared = stations.next(index, 1.0);
            fronts.is_cleared(cleared) && [index, cleared].iter().all(|&i| stations.all[i].is_roomy)
        };
        if let Some(index) = end.filter(can_start) {
            self.cut_toward(index, -1.0);
        }
    }

    fn first_on_tour(&mut self) -> Option<usize> {
        let PassCutter { stations, fronts, walls, .. } = &self.cutter;
        let span = self.area.bounds().width().max(self.area.bounds().height());
        let rank = |start: &usize| {
            // At its start, a front is still in the junction that it shares with its neighbours.
            let run = stations.onward(*start, 1.0).take_while(|&index| !fronts.is_cleared(index));
            let depth = run.take(2 * BRANCH_DEPTH).count() / 2;
            let index = stations.onward(*start, 1.0).take(depth).last().unwrap_or(*start);
            *self.ranks.entry(index).or_insert_with(|| {
                let (point, normal) = (stations.all[index].point, stations.all[index].normal);
                self.order
                    .rank(point + normal * walls.largest_disc(point, normal, span, BRANCH_SLACK))
            })
        };
        fronts.starts().iter().copied().min_by_key(rank)
    }

    /// Cuts one pass toward the uncleared station `index` from the cleared one beside it, going
    /// along the wall in the direction `step`. Tells whether the pass was steered.
    fn cut_toward(&mut self, index: usize, step: f64) -> bool {
        let (stations, bound) = (self.cutter.stations, self.cutter.bound);
        let circle = |index: usize| {
            let circle = stations.all[index].circle;
            Circle { sense: circle.sense * step, ..circle }
        };
        let (mut from, mut to) = (stations.next(index, -step), index);
        let is_long =
            circle(from).centre.distance(circle(to).centre) > CORNER_TIP * bound.least_loop_radius;
        if step > 0.0 && stations.all[index].follows_slot && is_long {
            self.cutter.cut_slot(from, to);
            self.cutter.fronts.mark_cleared(index);
            return false;
        }
        // In a neck the stations can be closer together than a circle may advance.
        for next in stations.onward(index, step).take(MOST_SKIPPED) {
            let is_plain = !stations.all[next].follows_slot && !self.cutter.fronts.is_cleared(next);
            if !is_plain || stations.all[to].is_roomy || self.cutter.obstacle(&circle(to)).is_some()
            {
                break;
            }
            (from, to) = (to, next);
        }
        let (start, obstacle) = self.cutter.advance(&circle(from), &circle(to));
        let is_stuck =
            self.attempts.insert(index, start).is_some_and(|last| self.is_same(&last, &start));
        if !is_stuck && stations.all[to].is_roomy && self.cutter.can_steer(start) {
            self.cutter.steer(start, obstacle);
            return true;
        }
        self.cutter.cut_circle(start);
        // A whole circle always makes room to advance. If it has not, the station itself is cut,
        // slowed if need be, so that the work is certain to end.
        let (next, _) = self.cutter.advance(&circle(from), &circle(to));
        if !self.cutter.fronts.is_cleared(index) && self.is_same(&next, &start) {
            self.cutter.cut_circle(circle(index));
            self.cutter.fronts.mark_cleared(index);
        }
        false
    }

    fn is_same(&self, first: &Circle, second: &Circle) -> bool {
        let change = first.centre.distance(second.centre) + (first.radius - second.radius).abs();
        change < NO_PROGRESS * self.cutter.bound.radial_depth(first.radius)
    }

    /// Cuts from the nearest cleared floor toward `target`, until a front opens or the target has
    /// been cut. Tells whether it has.
    fn approach(&mut self, target: Circle) -> bool {
        let bound = self.cutter.bound;
        let in_sight = |from: &Circle| {
            let line = Curve::line(from.centre, target.centre);
            self.area.holds(
                &line,
                from.radius.min(target.radius) / 2.0 - bound.film,
                bound.film / 2.0,
            )
        };
        let discs = self.cutter.track.roadmap.near(target.centre).take(STARTS_TRIED);
        let mut starts = discs.map(|disc| {
            let radius = bound.circle_radius(disc.radius).min(bound.turn_radius);
            Circle {
                centre: disc.centre,
                radius: radius.min(self.area.clearance(disc.centre).max(0.0)),
                ..target
            }
        });
        let Some(mut from) = starts.find(in_sight) else {
            drop(starts);
            self.cutter.cut_circle(target);
            return true;
        };
        drop(starts);
        let mut last_steered: Option<Circle> = None;
        while self.cutter.fronts.starts().is_empty() {
            // From a plunged hole, circles first grow on the spot until a pass can be steered.
            let grown = Circle { radius: bound.turn_radius, ..from };
            let may_grow = from.radius < grown.radius && self.cutter.can_steer(grown);
            let goal = if may_grow { grown } else { target };
            let (mut start, obstacle) = self.cutter.advance(&from, &goal);
            if obstacle.is_none() && !may_grow {
                self.cutter.cut_circle(target);
                return true;
            }
            let is_stuck = last_steered.is_some_and(|last| self.is_same(&last, &start));
            if obstacle.is_some() && !is_stuck && self.cutter.can_steer(start) {
                self.cutter.steer(start, obstacle);
                last_steered = Some(start);
                if self.is_cleared(&target) {
                    return true;
                }
            } else if obstacle.is_some() {
                // In a hole no wider than the cutter nothing keeps the bound, so the least step is forced.
                let least = bound.least_loop_radius;
                let change =
                    |to: &Circle| from.centre.distance(to.centre) + (from.radius - to.radius).abs();
                if start.radius < least
                    || (!is_stuck && change(&start) < NO_PROGRESS * bound.radial_depth(least))
                {
                    start = from.toward(&goal, (least / change(&goal)).min(1.0));
                    start.radius = start.radius.min(self.area.clearance(start.centre).max(0.0));
                }
                self.cutter.cut_circle(start);
                last_steered = None;
            }
            from = start;
        }
        false
    }

    fn is_cleared(&self, circle: &Circle) -> bool {
        let radius = self.cutter.stations.cleared_radius(circle.radius);
        self.cutter.track.stock.is_clear(
            &Curve::point(circle.centre),
            radius,
            self.cutter.bound.film,
        )
    }

    /// Clears the posts that are left in `bounds` where two fronts have met. They touch no wall, so
    /// the floor is searched in squares, each of which a guard disc covers.
    fn clear_loose_stock(&mut self, bounds: Rect) {
        let bound = self.cutter.bound;
        let (centre, reach) = (bounds.center(), bounds.min().distance(bounds.center()));
        let clearance = self.area.clearance(centre);
        if clearance + reach < bound.turn_radius {
            return;
        }
        if reach > bound.radius / 2.0 {
            let halves =
                if bounds.width() > bounds.height() { bounds.split_x() } else { bounds.split_y() };
            return halves.into_iter().for_each(|half| self.clear_loose_stock(half));
        }
        let circle = Circle { centre, radius: bound.turn_radius, sense: self.cutter.walls.sense };
        // Nearer to a wall than this, the stations have seen to it.
        if clearance >= bound.turn_radius + bound.stepover
            && self.cutter.obstacle(&circle).is_some()
        {
            self.approach(circle);
        }
    }
}
