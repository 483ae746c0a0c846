//! Circles at short intervals along the walls. The last lap keeps the bound if the stock has been
//! cleared from round every one of them, so they say where there is still work to do.

use std::ops::Range;

use geo_types::Coord;
use spline_eqd::Vector;

use super::bound::Bound;
use super::circle::{Circle, Pose};
use super::walls::{Nearest, Walls};

/// The greatest distance between stations, as a share of the cutter's radius.
const SPACING: f64 = 0.13;
/// In a corner or a neck, stations are at most this share of their radius apart.
const TIGHT_SPACING: f64 = 0.6;
/// A pass can be steered where a disc this many times its tightest turn fits. Elsewhere the cutter
/// goes round plain circles.
const ROOM_TO_STEER: f64 = 1.05;
/// A station is cleared once this share of its circle's radial depth has been taken.
const CLEARED_DEPTH: f64 = 0.18;
/// The thinnest strip left on a wall, as a share of the radial depth. It is a little less than
/// [`CLEARED_DEPTH`], so that the circle may be moved against the wall as the last lap's lead-in.
const THINNEST_STRIP: f64 = 0.16;
/// A steered pass may stray this share of the radial depth from where it should follow a wall.
const STRAY: f64 = 0.12;
/// The strip takes at most this share of the room beyond what steering needs. In a narrow channel
/// it would otherwise leave the passes so short that each advances very little.
const STRIP_SHARE: f64 = 0.45;
/// The strip changes by at most this much for each millimetre along the wall.
const STRIP_SLOPE: f64 = 0.12;
/// A disc may overlap the walls by this share of its radial depth, and still count as fitting.
const DISC_SLACK: f64 = 0.06;
/// A change of direction by more than this many radians gets a station on each side.
const CORNER: f64 = 0.05;
/// Those two are this many mm from the corner, so that each has a direction of its own.
const BESIDE_CORNER: f64 = 1e-6;

/// A circle beside a wall.
#[derive(Clone, Copy, Debug)]
pub(super) struct Station {
    pub(super) wall: usize,
    pub(super) along: f64,
    /// The point on the wall's loop, and the unit direction away from the wall.
    pub(super) point: Coord,
    pub(super) normal: Coord,
    /// The stock that is left here for the last lap.
    pub(super) strip: f64,
    pub(super) circle: Circle,
    /// The radius of a lead that meets the wall here. It is the circle's, unless that would reach
    /// over the next wall of an obtuse corner.
    pub(super) lead_radius: f64,
    /// Whether there is room to steer.
    pub(super) is_roomy: bool,
    /// Whether the way from the station before is too tight for any loop.
    pub(super) follows_slot: bool,
}

impl Station {
    /// The cutter on the wall's loop here, on the circle of its lead.
    pub(super) fn against_wall(&self) -> Pose {
        let heading = self.circle.heading_at(-self.normal);
        Pose {
            circle: Circle::through(self.point, heading, self.lead_radius, self.circle.sense),
            heading,
        }
    }
}

/// The stations of all walls, each wall's in the direction of cutting.
pub(super) struct Stations {
    pub(super) all: Vec<Station>,
    /// Those of each wall. A wall that is all slot has none.
    pub(super) by_wall: Vec<Range<usize>>,
    bound: Bound,
}

/// A place on a wall, and the radius of the largest disc that touches it there.
#[derive(Clone, Copy)]
struct Sample {
    along: f64,
    room: f64,
}

impl Stations {
    /// `entry` is where the area is entered, if its walls are to get a last lap.
    pub(super) fn new(walls: &Walls, bound: Bound, entry: Option<Coord>) -> Self {
        let mut stations = Self { all: Vec::new(), by_wall: Vec::new(), bound };
        for wall in 0..walls.loops.len() {
            stations.add_wall(walls, wall);
        }
        stations.thin_strips_in_bends(walls);
        for wall in 0..walls.loops.len() {
            if let Some(entry) = entry {
                stations.thin_strip_for_lead_in(wall, entry);
            }
            stations.smooth_strip(wall, walls.loops[wall].length());
        }
        for station in stations.all.iter_mut().filter(|station| station.is_roomy) {
            station.circle.centre =
                station.point + station.normal * (bound.turn_radius + station.strip);
        }
        stations
    }

    /// The station after `index` on its wall, or the one before it if `step` is negative.
    pub(super) fn next(&self, index: usize, step: f64) -> usize {
        let Range { start, end } = self.by_wall[self.all[index].wall];
        match step > 0.0 {
            true if index + 1 == end => start,
            true => index + 1,
            false if index == start => end - 1,
            false => index - 1,
        }
    }

    /// The other stations of the same wall, from `index` onward or backward.
    pub(super) fn onward(&self, index: usize, step: f64) -> impl Iterator<Item = usize> {
        let others = self.by_wall[self.all[index].wall].len() - 1;
        std::iter::successors(Some(index), move |&at| Some(self.next(at, step)))
            .skip(1)
            .take(others)
    }

    /// The last station at or before a point of the walls.
    pub(super) fn before(&self, nearest: &Nearest) -> Option<usize> {
        let range = self.by_wall[nearest.wall].clone();
        let passed = self.all[range.clone()].partition_point(|s| s.along <= nearest.along);
        (!range.is_empty())
            .then(|| if passed == 0 { range.end - 1 } else { range.start + passed - 1 })
    }

    /// The strip at a point of the walls, and its growth for each millimetre along the wall.
    pub(super) fn strip_at(&self, nearest: &Nearest) -> (f64, f64) {
        let thinnest = self.thinnest_strip(self.bound.turn_radius);
        let Some(index) = self.before(nearest) else { return (thinnest, 0.0) };
        let (here, next) = (&self.all[index], &self.all[self.next(index, 1.0)]);
        let run = next.along - here.along;
        // Where the loop closes, the two are close together and have nearly one strip.
        if run <= 0.0 || next.follows_slot {
            return (here.strip.max(thinnest), 0.0);
        }
        let slope = (next.strip - here.strip) / run;
        ((here.strip + slope * (nearest.along - here.along)).max(thinnest), slope)
    }

    /// The radius round a circle's centre that must be free of stock for it to count as cleared.
    pub(super) fn cleared_radius(&self, circle_radius: f64) -> f64 {
        self.bound.guard_radius(circle_radius)
            + CLEARED_DEPTH * self.bound.radial_depth(circle_radius)
    }

    /// How far a steered pass may stray from the strip's edge.
    pub(super) fn stray(&self) -> f64 {
        STRAY * self.bound.radial_depth(self.bound.turn_radius)
    }

    pub(super) fn thinnest_strip(&self, circle_radius: f64) -> f64 {
        THINNEST_STRIP * self.bound.radial_depth(circle_radius)
    }

    /// The most that a pass may leave beyond the strip, with every station cleared.
    fn leftover(&self) -> f64 {
        (1.0 - CLEARED_DEPTH) * self.bound.radial_depth(self.bound.turn_radius)
    }

    fn thickest_strip(&self) -> f64 {
        self.bound.stepover - self.leftover() - self.stray()
    }

    fn steering_room(&self) -> f64 {
        ROOM_TO_STEER * self.bound.turn_radius + self.thinnest_strip(self.bound.turn_radius)
    }

    fn add_wall(&mut self, walls: &Walls, wall: usize) {
        let (first, turn_radius) = (self.all.len(), self.bound.turn_radius);
        let mut follows_slot = false;
        for Sample { along, room } in self.samples(walls, wall) {
            let (point, normal) = walls.point_and_normal(wall, along);
            let (centre, is_roomy) = (point + normal * room, room >= self.steering_room());
            // With room to steer, the station is a pass's tightest turn. Without, it is the largest
            // circle that fits.
            let (strip, radius) = if is_roomy {
                (
                    self.thickest_strip().min(
                        self.thinnest_strip(turn_radius)
                            + STRIP_SHARE * (room - self.steering_room()),
                    ),
                    turn_radius,
                )
            } else {
                let strip = self.thinnest_strip(room);
                (strip, walls.nearest(centre).distance - strip)
            };
            if radius < self.bound.least_loop_radius {
                follows_slot = true;
                continue;
            }
            let circle = Circle { centre, radius, sense: walls.sense };
            self.all.push(Station {
                wall,
                along,
                point,
                normal,
                strip,
                circle,
                lead_radius: walls.largest_lead(point, normal, radius),
                is_roomy,
                follows_slot,
            });
            follows_slot = false;
        }
        if let Some(station) = self.all.get_mut(first) {
            station.follows_slot |= follows_slot;
        }
        self.by_wall.push(first..self.all.len());
    }

    /// Places along a wall: evenly spaced on each curve, and closer where there is little room.
    fn samples(&self, walls: &Walls, wall: usize) -> Vec<Sample> {
        let path = &walls.loops[wall];
        let largest = self.steering_room() + self.thickest_strip() / STRIP_SHARE;
        let slack = DISC_SLACK * self.bound.radial_depth(largest) / largest;
        let sample = |along: f64| {
            let (point, normal) = walls.point_and_normal(wall, along);
            Sample { along, room: walls.largest_disc(point, normal, largest, slack) }
        };
        let mut pending = Vec::new();
        for (i, (curve, start)) in path.curves().iter().zip(path.starts()).enumerate() {
            let count = (curve.length() / (SPACING * self.bound.radius)).ceil().max(1.0);
            let marks = (0..count as usize).map(|k| curve.length() * k as f64 / count);
            pending.extend(marks.map(|mark| sample(start + mark + BESIDE_CORNER)));
            let next = path.curves().get(i + 1);
            if next
                .is_none_or(|next| curve.end_tangent().turn_to(next.start_tangent()).abs() > CORNER)
            {
                pending.push(sample(start + curve.length() - BESIDE_CORNER));
            }
        }
        // The samples are a stack, so that one can be put in before the next.
        pending.reverse();
        let (mut samples, least) = (Vec::<Sample>::new(), self.bound.least_loop_radius);
        while let Some(next) = pending.pop() {
            let is_too_far = |last: &&Sample| {
                let (less, more) = (last.room.min(next.room), last.room.max(next.room));
                // Beside an obtuse corner the room changes much faster than the place does.
                let change = (next.along - last.along).max(more - less);
                less < self.steering_room()
                    && more >= least
                    && change > TIGHT_SPACING * less.max(least)
                    && next.along - last.along > self.bound.film
            };
            match samples.last().filter(is_too_far) {
                Some(last) => pending.extend([next, sample(last.along.midpoint(next.along))]),
                None => samples.push(next),
            }
        }
        samples
    }

    /// In a concave bend the last lap's limit point swings out toward the wall, and the strip there
    /// has to stay beyond it.
    fn thin_strips_in_bends(&mut self, walls: &Walls) {
        let thinnest = self.thinnest_strip(self.bound.turn_radius);
        for index in 0..self.all.len() {
            let Station { point, normal, circle, .. } = self.all[index];
            let limit_point =
                self.bound.limit_point(point, circle.heading_at(-normal), walls.sense);
            let nearest = walls.nearest(limit_point);
            let Some(before) = self.before(&nearest) else { continue };
            // The wall is one radius beyond the loop, and the limit point uses up part of that.
            let allowed = self.bound.radius - nearest.distance - self.leftover() - self.stray();
            for affected in [before, self.next(before, 1.0)] {
                let strip = &mut self.all[affected].strip;
                *strip = strip.min(allowed.max(thinnest));
            }
        }
    }

    /// The last lap can be joined on a tangent only where the strip is thin. A wall with no such
    /// place gets one.
    fn thin_strip_for_lead_in(&mut self, wall: usize, entry: Coord) {
        let range = self.by_wall[wall].clone();
        if range.clone().any(|index| self.has_lead_in(index)) {
            return;
        }
        let distance = |index: usize| self.all[index].point.distance(entry);
        if let Some(index) = range.max_by(|&a, &b| distance(a).total_cmp(&distance(b))) {
            self.all[index].strip = self.thinnest_strip(self.bound.turn_radius);
        }
    }

    /// Whether the strip is thin enough for the station's circle to be cut against the wall.
    /// Every wall that has stations has such a one.
    pub(super) fn has_lead_in(&self, index: usize) -> bool {
        let station = &self.all[index];
        !station.is_roomy
            || station.strip <= CLEARED_DEPTH * self.bound.radial_depth(station.circle.radius)
    }

    /// Thins the strip wherever it would change faster than [`STRIP_SLOPE`].
    fn smooth_strip(&mut self, wall: usize, length: f64) {
        let (range, thinnest) =
            (self.by_wall[wall].clone(), self.thinnest_strip(self.bound.turn_radius));
        for step in [1.0, -1.0] {
            let mut here = range.start;
            // The second lap carries a thin place on past the loop's start.
            for _ in 0..2 * range.len() {
                let next = self.next(here, step);
                let run = (step * (self.all[next].along - self.all[here].along)).rem_euclid(length);
                let allowed = self.all[here].strip.max(thinnest) + STRIP_SLOPE * run;
                self.all[next].strip = self.all[next].strip.min(allowed);
                here = next;
            }
        }
    }
}
