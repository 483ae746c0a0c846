//! One step of a pass along the stock's edge.
//!
//! What is steered is the centre of the cutter's tightest turn. Its guard disc is kept free of
//! stock and its circle is kept off the walls, so the cutter can always turn away within the bound,
//! and no step ever has to be taken back. Each step is the longest arc that keeps the limit point
//! just clear of the stock's edge, or that follows a wall if that comes first.

use std::f64::consts::{FRAC_PI_2, PI};

use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::{Curve, Vector};
use stock_model::Stock;

use super::bound::Bound;
use super::circle::{Circle, Pose};
use super::stations::Stations;
use super::walls::Walls;

/// A step aims this share of the bound's angle below it. Each 1 % costs nearly 2 % of the time, but
/// with no margin every step would be short.
const AIM_MARGIN: f64 = 0.005;
/// A step may waste this many cutter radii of travel by being engaged less than its aim. This is
/// the price of one more block.
const WASTE: f64 = 0.025;
/// A step of one length is aimed at most this often, each time lower.
const MOST_AIMS: usize = 3;
/// The shortest and the longest step, as shares of the cutter's radius.
const SHORTEST: f64 = 0.04;
const LONGEST: f64 = 16.0;
/// A pass starts at the heading that suits the stock this many cutter radii ahead.
const FIRST_LOOK: f64 = 0.03;
/// A step that fails is tried again at this share of its length.
const SHRINK: f64 = 0.7;
/// No step turns through more than this many radians.
const MOST_TURN: f64 = 2.0;
/// A turn on the spot is through at least this many radians, so that it gets somewhere.
const LEAST_PIVOT: f64 = 0.04;
/// The search for a step's turn seldom needs more than three trials.
const MOST_TRIALS: usize = 8;
/// A pass that meets no stock for this share of the cutter's radius has lost the stock's edge.
const LOOKAHEAD: f64 = 0.75;
/// A pass that heads away from a wall by more than this many radians is not following it.
const LEAVING: f64 = 0.2;
/// The walls are looked at after each this many radians of a step's turn, if not sooner.
const WALL_SAMPLE_TURN: f64 = 0.25;
/// Halvings that find where a step meets a wall.
const HALVINGS: usize = 6;

/// A move of the turning circle: its centre goes `length` along an arc, while the heading turns by
/// `turn` away from the stock. With no length, the cutter just goes round the circle.
#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub(super) length: f64,
    pub(super) turn: f64,
}

impl Step {
    fn pivot(turn: f64) -> Self {
        Self { length: 0.0, turn: turn.clamp(LEAST_PIVOT, PI) }
    }

    /// How far the cutter itself goes, or a little more where it turns toward the stock.
    fn travel(self, bound: &Bound) -> f64 {
        self.length + self.turn.max(0.0) * bound.turn_radius
    }

    fn part(self, share: f64) -> Self {
        Self { length: self.length * share, turn: self.turn * share }
    }

    pub(super) fn end(self, from: &Pose) -> Pose {
        let half = self.turn * from.circle.sense / 2.0;
        let chord = if half == 0.0 { self.length } else { self.length * half.sin() / half };
        let centre = from.circle.centre + from.heading.rotated(half) * chord;
        Pose {
            circle: Circle { centre, ..from.circle },
            heading: from.heading.rotated(2.0 * half).unit(),
        }
    }

    /// The track of a point that moves with the circle. Every such track is an arc.
    pub(super) fn track(self, from: &Pose, point: impl Fn(&Pose) -> Coord) -> Curve {
        Curve::arc(point(from), point(&self.end(from)), self.turn * from.circle.sense)
    }
}

/// Chooses steps.
pub(super) struct Steering<'a> {
    pub(super) bound: Bound,
    pub(super) stock: &'a Stock,
    pub(super) walls: &'a Walls<'a>,
    pub(super) stations: &'a Stations,
}

/// How the turning circle lies to the nearest wall.
struct Berth {
    /// From the circle to the strip that is to be left. It is negative if they overlap.
    gap: f64,
    /// The turn that would set the cutter along the strip's edge.
    turn: f64,
}

impl Steering<'_> {
    /// Whether the circle is against the strip on a wall.
    pub(super) fn is_at_wall(&self, pose: &Pose) -> bool {
        self.berth(pose).gap < self.stations.stray()
    }

    /// Whether a pass can start on `circle`.
    pub(super) fn has_room(&self, circle: Circle) -> bool {
        self.berth(&Pose { circle, heading: Coord::heading(0.0) }).gap > -self.stations.stray()
    }

    /// The heading, near that of `pose`, with which a pass should leave its first circle. Contact
    /// spreads fastest just after the first touch, and no arc could follow that for long.
    pub(super) fn first_heading(&self, mut pose: Pose) -> Coord {
        for _ in 0..2 {
            let ahead = Step { length: FIRST_LOOK * self.bound.radius, turn: 0.0 }.end(&pose);
            let excess = self.excess(&ahead).unwrap_or(0.0);
            pose.heading = pose.heading.rotated(pose.circle.sense * excess);
        }
        pose.heading
    }

    /// The turn that sets the cutter along the wall, if it is against one and heads into it.
    pub(super) fn turn_from_wall(&self, pose: &Pose) -> Option<Step> {
        let Berth { gap, turn } = self.berth(pose);
        (gap < self.stations.stray() && turn > LEAST_PIVOT).then(|| Step::pivot(turn))
    }

    /// A step of up to `longest` along the wall, if the cutter is on one and the stock allows it.
    pub(super) fn along_wall(&self, pose: &Pose, longest: f64) -> Option<Step> {
        let (start, stray) = (self.berth(pose), self.stations.stray());
        if start.gap >= stray || start.turn < -LEAVING {
            return None;
        }
        self.lengths(longest).find_map(|length| {
            let mut step = Step { length, turn: 0.0 };
            for _ in 0..MOST_TRIALS {
                let end = self.berth(&step.end(pose));
                // The second term leads back to the strip's edge, over about a step or a radius.
                let error = end.turn - end.gap / (length + self.bound.radius);
                if error.abs() * length < stray / 8.0 {
                    break;
                }
                step.turn = self.limited(step.turn + error / 1.5, length);
            }
            let keeps_near = |share: &f64| self.berth(&step.part(*share).end(pose)).gap < stray;
            let follows = [0.25, 0.5, 0.75, 1.0].iter().all(keeps_near);
            (follows
                && self.keeps_bound(pose, step)
                && self.meets_wall(pose, step, -stray).is_none())
            .then_some(step)
        })
    }

    /// A step of up to `longest` along the stock's edge. `None` if there is no stock to follow.
    pub(super) fn along_stock(&self, pose: &Pose, longest: f64, curvature: f64) -> Option<Step> {
        let stray = self.stations.stray();
        // From open floor a step stops at the strip's edge. From there it may stray a little.
        let least_gap = (self.berth(pose).gap - stray / 2.0).clamp(-stray, 0.0);
        // Fewer blocks are better, so the longest step is tried first.
        for length in self.lengths(longest) {
            let (mut turn, mut aim) = (curvature * length, 0.0);
            for _ in 0..MOST_AIMS {
                let (whole, excess) = self.aimed(pose, Step { length, turn }, aim);
                let is_short = length <= LOOKAHEAD * self.bound.radius;
                if excess.is_none() && is_short && self.is_idle(pose) {
                    return None;
                }
                let step = whole.part(self.meets_wall(pose, whole, least_gap).unwrap_or(1.0));
                let middle = self.excess(&step.part(0.5).end(pose));
                // Round the tip of the stock nothing holds the angle, so that is no waste.
                let is_round_tip = is_short && whole.turn == self.limited(-PI, length);
                let is_wasteful = !is_round_tip && self.is_wasteful(step, middle, excess);
                if step.travel(&self.bound) < self.shortest() / 2.0
                    || (is_wasteful && length > self.shortest())
                {
                    break;
                }
                let margin = AIM_MARGIN * self.bound.angle;
                if middle.is_none_or(|excess| excess < margin) && self.keeps_bound(pose, step) {
                    return Some(step);
                }
                // The engagement bulges on the way. The middle falls half as much as the end does.
                aim -= 2.0 * middle.unwrap_or(0.0).max(margin / 2.0);
                turn = whole.turn;
            }
        }
        // No arc fits. Turning on the spot is always within the bound, since the guard disc is
        // free.
        let ahead = Step { length: self.shortest(), turn: 0.0 }.end(pose);
        Some(Step::pivot(self.excess(&ahead).unwrap_or(0.0)))
    }

    /// Whether `step` removes so much less than it might that two shorter ones would be better.
    fn is_wasteful(&self, step: Step, middle: Option<f64>, end: Option<f64>) -> bool {
        let (Some(middle), Some(end)) = (middle, end) else { return true };
        // By Simpson's rule, with the start taken to be like the end.
        let shortfall = -(2.0 * middle + end) / 3.0;
        // The width of a cut is r (1 − cos θ), so it changes by this share for each radian.
        let share = shortfall / (self.bound.angle / 2.0).tan();
        share * step.travel(&self.bound) > WASTE * self.bound.radius
    }

    fn shortest(&self) -> f64 {
        SHORTEST * self.bound.radius
    }

    fn lengths(&self, longest: f64) -> impl Iterator<Item = f64> {
        let shortest = self.shortest();
        let first = longest.clamp(shortest, LONGEST * self.bound.radius);
        std::iter::successors(Some(first), move |&last| {
            (last > shortest).then(|| (last * SHRINK).max(shortest))
        })
    }

    /// Toward the stock, the circle's centre turns no tighter than the cutter's radius. That is
    /// enough to go round a sharp tip.
    fn limited(&self, turn: f64, length: f64) -> f64 {
        turn.clamp((-length / self.bound.radius).max(-MOST_TURN), MOST_TURN)
    }

    /// The step as long as `guess` that ends with the excess `aim`, as nearly as one does, and the
    /// excess that it has.
    fn aimed(&self, pose: &Pose, guess: Step, aim: f64) -> (Step, Option<f64>) {
        let length = guess.length;
        let precision = AIM_MARGIN * self.bound.angle / 4.0;
        // A turn swings the limit point away by its own angle, and by more for moving sideways.
        let mut slope = 1.0 + length / (2.0 * self.bound.radius * self.bound.angle.sin());
        let (mut low, mut high) = (f64::NEG_INFINITY, f64::INFINITY);
        let mut step = Step { length, turn: self.limited(guess.turn, length) };
        let mut last: Option<(f64, f64)> = None;
        for _ in 0..MOST_TRIALS {
            let excess = self.excess(&step.end(pose));
            let error = excess.unwrap_or(-self.bound.lead_angle(self.bound.turn_radius)) - aim;
            *(if error > 0.0 { &mut low } else { &mut high }) = step.turn;
            if let Some((turn, earlier)) = last {
                slope = ((earlier - error) / (step.turn - turn)).max(1.0);
            }
            // The secant method, kept within the bracket by bisection.
            let secant = step.turn + error / slope;
            let next = if low < secant && secant < high { secant } else { low.midpoint(high) };
            let next = self.limited(next, length);
            if error.abs() < precision || next == step.turn {
                return (step, excess);
            }
            last = Some((step.turn, error));
            step.turn = next;
        }
        // The excess jumps where the guard disc first touches other stock. This side is the safe one.
        step.turn = if high.is_finite() { high } else { step.turn };
        (step, self.excess(&step.end(pose)))
    }

    /// How far round the guard circle the stock reaches, if it touches its front half at all.
    fn contact(&self, pose: &Pose) -> Option<f64> {
        let Circle { centre, radius, sense } = pose.circle;
        let guard = self.bound.guard_radius(radius);
        let [right, left] = self.stock.engagement(centre, pose.heading, guard).span()?;
        Some(if sense > 0.0 { left } else { PI - right })
    }

    /// The angle by which that is past the aim.
    fn excess(&self, pose: &Pose) -> Option<f64> {
        let limit = self.bound.lead_angle(pose.circle.radius);
        Some(self.contact(pose)? - limit + AIM_MARGIN * self.bound.angle)
    }

    fn is_idle(&self, pose: &Pose) -> bool {
        let length = LOOKAHEAD * self.bound.radius;
        let ahead = Step { length, turn: self.limited(-FRAC_PI_2, length) };
        let guard = self.bound.guard_radius(pose.circle.radius);
        self.stock.is_clear(&ahead.track(pose, |pose| pose.circle.centre), guard, self.bound.film)
    }

    /// Whether the guard disc meets stock only between the cutter's side and its limit point. If so,
    /// then the cutter removes all of that stock, and the disc is free again.
    fn keeps_bound(&self, pose: &Pose, step: Step) -> bool {
        let Circle { radius, sense, .. } = pose.circle;
        let guard = self.bound.guard_radius(radius);
        // These two tracks and the front at the end enclose all that the disc newly covers, apart
        // from what the cutter removes.
        let limit_point = |pose: &Pose| self.bound.limit_point(pose.place(), pose.heading, sense);
        let far_side = |pose: &Pose| {
            pose.circle.centre + pose.heading.left() * (sense * (guard - self.bound.film))
        };
        // A track may start on the very edge of the stock, which leaves a stretch of no length.
        let is_free =
            |track: Curve| self.stock.stretches(&track).iter().all(|s| s.end < self.bound.film);
        is_free(step.track(pose, limit_point))
            && self
                .contact(&step.end(pose))
                .is_none_or(|angle| angle <= self.bound.lead_angle(radius))
            && is_free(step.track(pose, far_side))
    }

    fn berth(&self, pose: &Pose) -> Berth {
        let Circle { centre, radius, sense } = pose.circle;
        let nearest = self.walls.nearest(centre);
        let (strip, slope) = self.stations.strip_at(&nearest);
        let along = pose.circle.heading_at((nearest.point - centre).unit());
        let turn = pose.heading.turn_to(along) * sense + slope * sense * self.walls.sense;
        Berth { gap: nearest.distance - radius - strip, turn }
    }

    /// The share of `step` after which its gap to the strip is under `least_gap`, if it ever is.
    fn meets_wall(&self, pose: &Pose, step: Step, least_gap: f64) -> Option<f64> {
        let spare = |share: f64| self.berth(&step.part(share).end(pose)).gap - least_gap;
        // Between two samples this near, an arc dips by only a part of the allowed stray.
        let stride = (self.stations.stray() * self.bound.turn_radius).sqrt() / step.length;
        let stride = stride.min(WALL_SAMPLE_TURN / step.turn.abs());
        let (mut good, mut room) = (0.0, spare(0.0));
        let mut bad = loop {
            if good >= 1.0 {
                return None;
            }
            // The strip's thickness may change too, so only half of the room is certain.
            let next = (good + stride.max(room / 2.0 / step.length)).min(1.0);
            room = spare(next);
            if room < 0.0 {
                break next;
            }
            good = next;
        };
        for _ in 0..HALVINGS {
            let middle = good.midpoint(bad);
            *(if spare(middle) < 0.0 { &mut bad } else { &mut good }) = middle;
        }
        Some(good)
    }
}
