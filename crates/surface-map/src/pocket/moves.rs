//! Lifts plane routes onto the surface, level by level.

use glam::{DVec2, DVec3};
use nc_path::{Feed, Move, Operation, Point, Role, Tool, Toolpath};

use super::layout::Pocket;
use super::limits::share;
use super::route::Route;
use crate::Error;
use crate::geometry::{chord_ends, coord, fractions, point, step_count};

/// The rapid down ends this far above the touch of the surface, in mm, unless the safe height is less.
const APPROACH: f64 = 1.0;

/// An idle link runs this far above its level, in mm, which is more than a cutter springs back.
const LINK_LIFT: f64 = 0.2;

/// It rises to that, and comes down again, within this many mm.
const LIFT_RUN: f64 = 1.0;

/// A route shorter than this many radii has no room for a ramp.
const SHORTEST_RAMP: f64 = 0.1;

/// A route may leave the box round the pocket by this much of the chart, which is about mm, before
/// it is taken for one of another pocket.
const STRAY_MARGIN: f64 = 1.0;

/// Ends closer than this, in mm, differ only by floating point.
const SAME_PLACE: f64 = 1e-9;

impl Pocket<'_> {
    /// The moves of the ball's tip, along each route in turn and all of its levels.
    ///
    /// A route is entered once, and goes down to each level on a ramp, to and fro along its first
    /// steps. The cutter comes and goes upright, and travels at [`Pocket::rapid_height`].
    ///
    /// # Errors
    ///
    /// [`Error::NothingToCut`] if there is no route, and [`Error::OffSurface`] for a point that is
    /// outside the box round the pocket. Lesser mistakes are for [`Pocket::check`] to find.
    pub fn toolpath(&self, routes: &[Route]) -> Result<Toolpath, Error> {
        let [min, max] = self.chart.bounds();
        let is_astray =
            |at: &DVec2| !(at.cmpge(min - STRAY_MARGIN) & at.cmple(max + STRAY_MARGIN)).all();
        if let Some(at) = routes.iter().flat_map(Route::points).find(is_astray) {
            return Err(Error::OffSurface { place: coord(at) });
        }
        let at = (routes.first().ok_or(Error::NothingToCut)?.start, 0.0);
        let start = point(self.tip(at).with_z(self.rapid_height()));
        let operation =
            Operation::new(Tool::ball(1, self.options.diameter), self.options.rpm, start);
        let mut builder = MoveBuilder { pocket: self, operation, at };
        routes.iter().for_each(|route| builder.cut(route));
        Ok(Toolpath::from_iter([builder.operation]))
    }

    /// Where the cutter plunges into `route` unasked, if the route is too short for a ramp.
    pub fn forced_plunge(&self, route: &Route) -> Option<Point> {
        let is_forced = !self.options.plunges && self.ramp(route).is_none();
        is_forced.then(|| self.point(coord(route.start)))
    }

    fn tip(&self, (place, depth): (DVec2, f64)) -> DVec3 {
        let radius = self.options.radius();
        // The ball's centre lies on the normal, but its tip is straight below that centre.
        self.oriented_point(place).offset(radius - depth) - radius * DVec3::Z
    }

    /// The corners of a ramp that ends where it starts, each with the share of the descent so far.
    fn ramp(&self, route: &Route) -> Option<Vec<(DVec2, f64)>> {
        let wanted = self.options.ramp_length();
        let out = self.first_steps(route, wanted / 2.0);
        let length = out[out.len() - 1].1;
        if self.options.plunges
            || length < (SHORTEST_RAMP * self.options.radius()).min(wanted / 2.0)
        {
            return None;
        }
        // One lap goes out along the route and back. The ramp takes as many as its slope needs.
        let back = out.iter().rev().map(|&(place, along)| (place, 2.0 * length - along));
        let lap: Vec<_> = out.iter().copied().chain(back).collect();
        let laps = step_count(wanted, 2.0 * length);
        let corners = (0..laps).flat_map(|done| {
            let share = move |along: f64| (done as f64 + along / (2.0 * length)) / laps as f64;
            lap.iter().map(move |&(place, along)| (place, share(along)))
        });
        Some(corners.collect())
    }

    /// Points of `route`, each with the length up to it, until that is `wanted` or the route ends.
    fn first_steps(&self, route: &Route, wanted: f64) -> Vec<(DVec2, f64)> {
        // A long step is taken in parts, since the chart's scale may change along it.
        let longest = self.options.radius().min(wanted.max(self.options.radius() / 4.0));
        let places = route.corners().zip(route.corners().skip(1)).flat_map(|(from, to)| {
            fractions(step_count(from.distance(to), longest)).skip(1).map(move |t| from.lerp(to, t))
        });
        let mut steps = vec![(route.start, 0.0)];
        for place in places {
            let (last, along) = steps[steps.len() - 1];
            if along >= wanted {
                break;
            }
            steps.push((place, along + self.distance(coord(last), coord(place))));
        }
        steps
    }
}

struct MoveBuilder<'a> {
    pocket: &'a Pocket<'a>,
    operation: Operation,
    /// The place in the chart, and the depth.
    at: (DVec2, f64),
}

impl MoveBuilder<'_> {
    fn cut(&mut self, route: &Route) {
        let options = &self.pocket.options;
        let (ramp, way_back) = (self.pocket.ramp(route), route.way_back());
        self.approach(route.start);
        for level in 1..=options.levels() {
            let depth = options.level_depth(level);
            if level > 1 {
                way_back
                    .iter()
                    .for_each(|&to| self.feed((to, self.at.1), options.feed, Role::Link));
            }
            self.descend(ramp.as_deref(), depth);
            self.follow(route, depth);
        }
        self.rapid(Point { z: self.pocket.rapid_height(), ..self.operation.end() });
    }

    /// The steps of `route` at one `depth`, lifted where they are idle.
    fn follow(&mut self, route: &Route, depth: f64) {
        let (feed, lifted) = (self.pocket.options.feed, (depth - LINK_LIFT).max(0.0));
        let is_idle = |index: usize| route.idle_steps.contains(&index);
        for (index, &(to, role)) in route.steps.iter().enumerate() {
            let (from, stays_lifted) = (self.at.0, is_idle(index) && is_idle(index + 1));
            let share = (LIFT_RUN / from.distance(to)).min(0.5);
            if is_idle(index) && self.at.1 != lifted {
                self.feed((from.lerp(to, share), lifted), feed, role);
            }
            if is_idle(index) && !stays_lifted {
                self.feed((from.lerp(to, 1.0 - share), lifted), feed, role);
            }
            self.feed((to, if stays_lifted { lifted } else { depth }), feed, role);
        }
    }

    /// From the rapid height to where the ball just touches the surface.
    fn approach(&mut self, place: DVec2) {
        let options = &self.pocket.options;
        self.at = (place, 0.0);
        let touch = self.pocket.tip(self.at);
        self.rapid(point(touch.with_z(self.pocket.rapid_height())));
        self.rapid(point(touch + APPROACH.min(options.safe_z) * DVec3::Z));
        let feed = Feed::PerMinute(options.plunge_feed);
        self.operation.push(Move::line(point(touch), feed).with_role(Role::Entry));
    }

    fn descend(&mut self, ramp: Option<&[(DVec2, f64)]>, depth: f64) {
        let (options, (place, from)) = (&self.pocket.options, self.at);
        let Some(ramp) = ramp else {
            return self.feed((place, depth), options.plunge_feed, Role::Entry);
        };
        // The downward part of the speed must not exceed the plunge feed.
        let feed = options.feed.min(options.plunge_feed / options.ramp_angle.to_radians().sin());
        for &(place, share) in ramp {
            self.feed((place, from + (depth - from) * share), feed, Role::Entry);
        }
    }

    /// Follows the chart's straight line, in as many moves as the tolerance needs.
    fn feed(&mut self, to: (DVec2, f64), feed: f64, role: Role) {
        let (pocket, from) = (self.pocket, std::mem::replace(&mut self.at, to));
        let tip = |t: f64| pocket.tip((from.0.lerp(to.0, t), from.1 + (to.1 - from.1) * t));
        let tolerance = share::CHORD * pocket.options.tolerance;
        for t in chord_ends(|t| [tip(t)], pocket.probes(from.0, to.0), tolerance) {
            let end = point(tip(t));
            if end.distance(self.operation.end()) > SAME_PLACE {
                self.operation.push(Move::line(end, Feed::PerMinute(feed)).with_role(role));
            }
        }
    }

    fn rapid(&mut self, end: Point) {
        if end != self.operation.end() {
            self.operation.push(Move::rapid(end));
        }
    }
}
