//! One pass: from the edge of the cleared floor into the stock, and along it for as long as it lasts.

use std::f64::consts::{FRAC_PI_2, TAU};

use geo_types::Coord;
use nc_path::Role;
use spline_eqd::{Curve, Vector};

use super::bound::Bound;
use super::circle::{Circle, Pose};
use super::fronts::Fronts;
use super::moves::Feed;
use super::stations::Stations;
use super::steer::Steering;
use super::track::Track;
use super::walls::Walls;

/// Halvings that find how far a circle can advance.
const HALVINGS: usize = 7;
/// A circle that grows round the last one advances by only this share of what it could. The spiral
/// between the two heads outward, which adds to its engagement.
const NESTED_ADVANCE: f64 = 0.8;
/// A pass goes on along a wall over cleared gaps of up to this many cutter radii.
const WALL_GAP: f64 = 0.8;
/// A step along a wall passes at most this many stations.
const LOOKED_AHEAD: usize = 40;
/// A step is first tried at this many times the length of the one before.
const GROWTH: f64 = 3.0;
/// A pass that has gone this many cutter radii without cutting, or turned twice on the spot, is over.
const LONGEST_IDLE: f64 = 3.0;

/// Cuts passes, and keeps the record of the fronts up to date.
pub(super) struct PassCutter<'a, 't> {
    pub(super) bound: Bound,
    pub(super) walls: &'a Walls<'a>,
    pub(super) stations: &'a Stations,
    pub(super) fronts: Fronts<'a>,
    pub(super) track: &'a mut Track<'t>,
    /// The number of moves that the fronts know of.
    noted: usize,
}

impl<'a, 't> PassCutter<'a, 't> {
    pub(super) fn new(
        track: &'a mut Track<'t>,
        walls: &'a Walls<'a>,
        stations: &'a Stations,
    ) -> Self {
        let (bound, noted) = (track.bound, track.moves.len());
        Self {
            bound,
            walls,
            stations,
            fronts: Fronts::new(stations, bound, &track.stock),
            track,
            noted,
        }
    }

    /// A point of stock in the guard disc of `circle`. With none, the circle can be cut.
    pub(super) fn obstacle(&self, circle: &Circle) -> Option<Coord> {
        // The search passes over stock within its tolerance of the rim, so the rim is moved out.
        let tolerance = self.bound.film / 2.0;
        let guard = self.bound.guard_radius(circle.radius) + tolerance;
        self.track.stock.find(&Curve::point(circle.centre), guard, tolerance)
    }

    /// The farthest circle that can be cut on the way from `from`, which can, to `to`. With it
    /// comes the stock that stops it there.
    pub(super) fn advance(&self, from: &Circle, to: &Circle) -> (Circle, Option<Coord>) {
        let Some(mut obstacle) = self.obstacle(to) else { return (*to, None) };
        let between = |share: f64| {
            let circle = from.toward(to, share);
            // The chord between two stations comes nearer to a convex wall than they do.
            Circle {
                radius: circle.radius.min(self.walls.nearest(circle.centre).distance),
                ..circle
            }
        };
        // A long way takes more halvings to reach the same precision.
        let change = from.centre.distance(to.centre) + (from.radius - to.radius).abs();
        let extra = (change / self.bound.radial_depth(to.radius)).log2().max(0.0) as usize;
        let (mut free, mut blocked) = (0.0, 1.0);
        for _ in 0..HALVINGS + extra {
            let middle = f64::midpoint(free, blocked);
            match self.obstacle(&between(middle)) {
                Some(place) => (blocked, obstacle) = (middle, place),
                None => free = middle,
            }
        }
        let is_growing = from.radius < to.radius && from.is_nested_with(to);
        (between(if is_growing { NESTED_ADVANCE * free } else { free }), Some(obstacle))
    }

    /// Goes to `circle` and cuts what it reaches.
    pub(super) fn cut_circle(&mut self, circle: Circle) {
        self.track.go_to(circle, None);
        self.track.cut_circle();
        self.note_cuts();
    }

    /// Cuts along the wall from one station to the next, where no loop fits between them.
    pub(super) fn cut_slot(&mut self, from: usize, to: usize) {
        let [from, to] = [from, to].map(|index| self.stations.all[index]);
        let Pose { circle, heading } = from.against_wall();
        self.track.go_to(circle, Some(heading));
        let wall = &self.walls.loops[from.wall];
        let end = from.along + (to.along - from.along).rem_euclid(wall.length());
        self.track.slot_along(wall.between(from.along, end), Role::Row);
        self.track.swing_onto(to.circle);
        self.track.cut_circle();
        self.note_cuts();
    }

    /// Whether a steered pass can start on `circle`.
    pub(super) fn can_steer(&self, circle: Circle) -> bool {
        (circle.radius - self.bound.turn_radius).abs() < self.bound.film
            && self.steering().has_room(circle)
    }

    /// Steers from `circle` along the stock at `obstacle`, or else along the wall.
    pub(super) fn steer(&mut self, circle: Circle, obstacle: Option<Coord>) {
        let along_wall =
            || circle.heading_at((self.walls.nearest(circle.centre).point - circle.centre).unit());
        let heading = obstacle.map_or_else(along_wall, |place| {
            // This heading puts the obstacle at the limit point.
            let turn = FRAC_PI_2 - self.bound.lead_angle(circle.radius);
            (place - circle.centre).unit().rotated(circle.sense * turn)
        });
        let heading =
            obstacle.map_or(heading, |_| self.steering().first_heading(Pose { circle, heading }));
        self.track.go_to(circle, Some(heading));
        let (mut length, mut curvature) = (self.bound.radius / GROWTH, 0.0);
        let (mut idle, mut turned) = (0.0, 0.0);
        while idle < LONGEST_IDLE * self.bound.radius && turned < 2.0 * TAU {
            self.note_cuts();
            let (steering, pose) = (self.steering(), self.track.pose);
            // The wall comes first: turn away from it, or follow it while the stock allows. Only
            // otherwise does the stock's edge lead.
            let (step, is_engaged) = if let Some(step) = steering.turn_from_wall(&pose) {
                (step, false)
            } else {
                let work = steering.is_at_wall(&pose).then(|| self.work_ahead());
                // On a wall that is cleared ahead, the pass is over.
                if work == Some(None) {
                    break;
                }
                match work.flatten().and_then(|longest| steering.along_wall(&pose, longest)) {
                    Some(step) => (step, false),
                    None => match steering.along_stock(
                        &pose,
                        (GROWTH * length).max(self.bound.radius / 2.0),
                        curvature,
                    ) {
                        Some(step) => (step, true),
                        None => break,
                    },
                }
            };
            let end = step.end(&pose);
            let guard = self.bound.guard_radius(end.circle.radius);
            let cuts = !self.track.stock.is_clear(
                &Curve::point(end.circle.centre),
                guard,
                self.bound.film,
            );
            self.track.step(step, is_engaged);
            idle = if cuts { 0.0 } else { idle + step.length };
            turned = if cuts { 0.0 } else { turned + step.turn.abs() };
            // The stock's edge is smooth, so this step is a good guess for the next.
            if step.length > 0.0 && is_engaged {
                (length, curvature) = (step.length, step.turn / step.length);
            }
        }
        self.note_cuts();
    }

    /// How far there is stock to clear along the wall that the cutter is at, if there is any.
    fn work_ahead(&self) -> Option<f64> {
        let circle = self.track.pose.circle;
        let step = circle.sense * self.walls.sense;
        let before = self.stations.before(&self.walls.nearest(circle.centre))?;
        let next = if step > 0.0 { self.stations.next(before, step) } else { before };
        let first = self.fronts.next_uncleared(next, step, WALL_GAP * self.bound.radius)?;
        let is_work =
            |&index: &usize| self.stations.all[index].is_roomy && !self.fronts.is_cleared(index);
        let run = [first].into_iter().chain(self.stations.onward(first, step)).take_while(is_work);
        let distances = run
            .take(LOOKED_AHEAD)
            .map(|i| self.stations.all[i].circle.centre.distance(circle.centre));
        distances.reduce(f64::max)
    }

    fn steering(&self) -> Steering<'_> {
        Steering {
            bound: self.bound,
            stock: &self.track.stock,
            walls: self.walls,
            stations: self.stations,
        }
    }

    fn note_cuts(&mut self) {
        for motion in &self.track.moves[self.noted..] {
            if motion.feed != Feed::Linking {
                self.fronts.update(&motion.curve, &self.track.stock);
            }
        }
        self.noted = self.track.moves.len();
    }
}
