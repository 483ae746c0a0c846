//! Quick estimates of time, for the many small choices of a search.
//!
//! They use the machine's own rule for corners, but look at one corner at a time. Whole paths are
//! compared by [`Machine::cycle_time`] instead.

use geo::Vector2DOps;
use nc_path::Machine;
use spline_eqd::Curve;

use super::segment::{Load, PathSegment};
use crate::options::{Cutter, Entry, Links, Options};

/// The cutter comes down the last of this many millimetres at its plunge feed, in case the stock
/// stands a little higher than it should.
pub(crate) const FEED_CLEARANCE: f64 = 1.0;
/// With [`Links::Air`], the cutter lifts for a link that is longer than this many diameters.
const LONGEST_LINK_DOWN: f64 = 2.0;
/// Feeds are per minute, and times are in seconds.
pub(crate) const SECONDS_PER_MINUTE: f64 = 60.0;

/// Times the moves of one cutter on one machine, in millimetres and seconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TimeEstimator {
    cutter: Cutter,
    pub(crate) machine: Machine,
    links: Links,
    /// Up from the deepest level, and down to cleared floor again.
    lift_seconds: f64,
    /// From there down through one level of stock.
    entry_seconds: f64,
}

impl TimeEstimator {
    pub(crate) fn new(cutter: Cutter, options: &Options) -> Self {
        let Options { machine, links, safe_z, depth, .. } = *options;
        let vertical = |length, feed: f64| {
            from_rest(length, feed.min(machine.rapid()[2]), machine.acceleration()[2])
        };
        // These are the four vertical moves of a retract: the rapid up, the rapid down to the
        // stock's top, the way down through cleared levels, and the slow end of that way.
        let lift_seconds = vertical(safe_z + depth, f64::INFINITY)
            + vertical(safe_z, f64::INFINITY)
            + vertical(depth, cutter.link_feed())
            + vertical(FEED_CLEARANCE, cutter.plunge_feed());
        let level = cutter.stepdown().min(depth);
        let mut entry_seconds = vertical(level, cutter.plunge_feed());
        if options.entry != Entry::Plunge {
            // A helix is as long as a ramp of the same angle. Neither may sink faster than a
            // plunge.
            let ramp = level / options.ramp_angle.to_radians().sin();
            entry_seconds = entry_seconds.max(ramp / cutter.full_width_feed() * SECONDS_PER_MINUTE);
        }
        Self { cutter, machine, links, lift_seconds, entry_seconds }
    }

    /// The speed in the cut, in mm/s.
    pub(crate) fn speed(&self) -> f64 {
        self.cutter.feed() / SECONDS_PER_MINUTE
    }

    /// The feed for `load`, in mm/min.
    pub(crate) fn feed(&self, load: Load) -> f64 {
        match load {
            Load::Clear => self.cutter.link_feed(),
            Load::Stock => self.cutter.feed(),
            Load::FullWidth => self.cutter.full_width_feed(),
            Load::Slowed(share) => share * self.cutter.feed(),
        }
    }

    /// The time for a whole path, its corners included.
    pub(crate) fn time(&self, path: &[PathSegment]) -> f64 {
        let corners = path.windows(2).map(|pair| self.joint(&pair[0].curve, &pair[1].curve));
        path.iter().map(|segment| self.segment(segment)).chain(corners).sum()
    }

    /// What braking loses where one curve runs into the next.
    pub(crate) fn joint(&self, before: &Curve, after: &Curve) -> f64 {
        self.corner(before.end_tangent().dot_product(after.start_tangent()))
    }

    /// What braking for a corner loses, from the cosine of its turn.
    pub(crate) fn corner(&self, cosine: f64) -> f64 {
        self.braking(self.machine.junction_speed(cosine, self.acceleration()))
    }

    /// The time for a retract that crosses `distance` and lands on `landing`.
    pub(crate) fn retract(&self, distance: f64, landing: Load) -> f64 {
        let across = from_rest(distance, self.rapid(), self.acceleration());
        let entry = if landing == Load::Clear { 0.0 } else { self.entry_seconds };
        self.lift_seconds + across + entry
    }

    /// Whether to make `retract` in place of `link`.
    pub(crate) fn prefers_retract(&self, retract: &PathSegment, link: &[PathSegment]) -> bool {
        match self.links {
            Links::Down => false,
            Links::Air => super::segment::length(link) > LONGEST_LINK_DOWN * self.cutter.diameter(),
            Links::Auto => self.segment(retract) < self.time(link),
        }
    }

    fn rapid(&self) -> f64 {
        self.machine.rapid()[0].min(self.machine.rapid()[1])
    }

    fn acceleration(&self) -> f64 {
        self.machine.acceleration()[0].min(self.machine.acceleration()[1])
    }

    /// What slowing down to `speed` and speeding up again loses.
    fn braking(&self, speed: f64) -> f64 {
        // Braking from v to u and speeding up again takes 2 (v - u) / a, at a mean speed of (v + u)
        // / 2. The same distance at v would take (v - u)² / (a v) less.
        (self.speed() - speed).max(0.0).powi(2) / (self.acceleration() * self.speed())
    }

    /// The time for one segment, at the feed for its load.
    pub(crate) fn segment(&self, segment: &PathSegment) -> f64 {
        let (length, acceleration) = (segment.curve.length(), self.acceleration());
        if segment.is_retract() {
            return self.retract(length, segment.load);
        }
        // On an arc, the centripetal acceleration limits the speed.
        let arc_speed = (acceleration * segment.curve.radius()).sqrt();
        let at =
            |feed: f64| length / arc_speed.min(feed / SECONDS_PER_MINUTE) + self.braking(arc_speed);
        if segment.load != Load::Clear {
            return at(self.feed(segment.load));
        }
        // A link gains from its higher feed only if it is long enough to get up to speed.
        let feed = self.cutter.link_feed().min(self.rapid()).min(arc_speed * SECONDS_PER_MINUTE);
        at(self.cutter.feed()).min(from_rest(length, feed, acceleration))
    }
}

/// The time for a straight move that starts and ends at rest. `feed` is in mm/min.
fn from_rest(length: f64, feed: f64, acceleration: f64) -> f64 {
    // A short move must brake before it reaches its feed. It peaks half way, at √(length × a).
    let peak = (feed / SECONDS_PER_MINUTE).min((length * acceleration).sqrt());
    if peak > 0.0 { length / peak + peak / acceleration } else { 0.0 }
}
