//! One step of a pass along the stock's edge.
//!
//! What is steered is the centre of the cutter's tightest turn. Its guard disc is kept free of
//! stock and its circle is kept off the walls, so the cutter can always turn away within the bound,
//! and no step ever has to be taken back. Each step is the longest arc that keeps the limit point
//! just clear of the stock's edge, or that follows a wall if that comes first.

mod step;
mod wall;

use std::f64::consts::{FRAC_PI_2, PI};

use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::{Curve, Vector};
use stock_model::Stock;

pub(super) use self::step::Step;
use super::bound::Bound;
use super::circle::{Circle, Pose};
use super::stations::Stations;
use super::walls::Walls;

/// A step aims this share of the bound's angle below it. Each 1 % costs nearly 2 % of the time, but
/// with no margin every step would be short.
const AIM_MARGIN: f64 = 0.005;
/// A step may waste this many cutter radii of travel by being engaged less than its aim. This is
/// the price of one more block.
const WASTE: f64 = 0.03;
/// The same for the step that ends a pass at the wall, if it saves a last short one.
const LAST_STEP_WASTE: f64 = 0.08;
/// That is tried if the wall is within this share of a step's length beyond its end.
const LONGEST_REMAINDER: f64 = 0.8;
/// A step of one length is aimed at most this often, each time lower.
const MOST_AIMS: usize = 3;
/// The shortest and the longest step, as shares of the cutter's radius.
const SHORTEST: f64 = 0.08;
const LONGEST: f64 = 16.0;
/// A pass starts at the heading that suits the stock this many cutter radii ahead.
const FIRST_LOOK: f64 = 0.03;
/// A step that fails is tried again at this share of its length.
const SHRINK: f64 = 0.7;
/// No step turns through more than this many radians.
const MOST_TURN: f64 = 2.0;
/// The search for a step's turn seldom needs more than three trials.
const MOST_TRIALS: usize = 8;
/// A pass that meets no stock for this share of the cutter's radius has lost the stock's edge.
const LOOKAHEAD: f64 = 0.75;

/// Chooses steps.
pub(super) struct Steering<'a> {
    pub(super) bound: Bound,
    pub(super) stock: &'a Stock,
    pub(super) walls: &'a Walls<'a>,
    pub(super) stations: &'a Stations,
}

/// What came of trying a step of one length.
enum Trial {
    Fits(Step),
    TooLong,
    /// The pass has lost the stock's edge.
    NoStock,
}

impl Steering<'_> {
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

    /// A step of up to `longest` along the stock's edge. `None` if there is no stock to follow.
    pub(super) fn along_stock(&self, pose: &Pose, longest: f64, curvature: f64) -> Option<Step> {
        // Fewer blocks are better, so the longest step is tried first.
        for length in self.lengths(longest) {
            match self.try_step(pose, Step { length, turn: curvature * length }, WASTE) {
                Trial::Fits(step) => return Some(self.on_to_wall(pose, step).unwrap_or(step)),
                Trial::NoStock => return None,
                Trial::TooLong => {}
            }
        }
        // No arc fits. Turning on the spot is always within the bound, since the guard disc is
        // free.
        let ahead = Step { length: self.shortest(), turn: 0.0 }.end(pose);
        Some(Step::pivot(self.excess(&ahead).unwrap_or(0.0)))
    }

    /// One step in place of `step` and of the short one that would be left from its end to the wall.
    fn on_to_wall(&self, pose: &Pose, step: Step) -> Option<Step> {
        let end = step.end(pose);
        if self.is_at_wall(&end) {
            return None;
        }
        let farther = step.part(LONGEST_REMAINDER);
        let remainder = farther.part(self.meets_wall(&end, farther, 0.0)?);
        let whole =
            Step { length: step.length + remainder.length, turn: step.turn + remainder.turn };
        match self.try_step(pose, whole, LAST_STEP_WASTE) {
            Trial::Fits(step) if self.is_at_wall(&step.end(pose)) => Some(step),
            _ => None,
        }
    }

    /// Aims a step as long as `guess`, which stops short if it meets a wall. It may `waste` so many
    /// cutter radii of travel.
    fn try_step(&self, pose: &Pose, mut guess: Step, waste: f64) -> Trial {
        let (length, stray, mut aim) = (guess.length, self.stations.stray(), 0.0);
        // From open floor a step stops at the strip's edge. From there it may stray a little.
        let least_gap = (self.berth(pose).gap - stray / 2.0).clamp(-stray, 0.0);
        let is_short = length <= LOOKAHEAD * self.bound.radius;
        for _ in 0..MOST_AIMS {
            let (whole, excess) = self.aimed(pose, guess, aim);
            if excess.is_none() && is_short && self.is_idle(pose) {
                return Trial::NoStock;
            }
            let step = whole.part(self.meets_wall(pose, whole, least_gap).unwrap_or(1.0));
            let middle = self.excess(&step.part(0.5).end(pose));
            // Round the tip of the stock nothing holds the angle, so that is no waste.
            let is_round_tip = is_short && whole.turn == self.limited(-PI, length);
            let is_wasteful = !is_round_tip && self.waste(step, middle, excess) > waste;
            if step.travel(&self.bound) < self.shortest() / 2.0
                || (is_wasteful && length > self.shortest())
            {
                break;
            }
            let margin = AIM_MARGIN * self.bound.angle;
            if middle.is_none_or(|excess| excess < margin) && self.keeps_bound(pose, step) {
                return Trial::Fits(step);
            }
            // The engagement bulges on the way. The middle falls half as much as the end does.
            aim -= 2.0 * middle.unwrap_or(0.0).max(margin / 2.0);
            guess = whole;
        }
        Trial::TooLong
    }

    /// The travel that `step` loses by removing less than it might, in cutter radii, given the excess
    /// at its `middle` and its `end`.
    fn waste(&self, step: Step, middle: Option<f64>, end: Option<f64>) -> f64 {
        let (Some(middle), Some(end)) = (middle, end) else { return f64::INFINITY };
        // By Simpson's rule, with the start taken to be like the end.
        let shortfall = -(2.0 * middle + end) / 3.0;
        // The width of a cut is r (1 − cos θ), so it changes by this share for each radian.
        let share = shortfall / (self.bound.angle / 2.0).tan();
        share * step.travel(&self.bound) / self.bound.radius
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
}
