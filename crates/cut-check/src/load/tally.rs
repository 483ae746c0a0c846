//! Sums the samples along a cut into lengths.

use std::ops::AddAssign;

use super::profile::Sample;
use crate::cut::Cut;

/// A cutter with more engagement than this, in degrees, removes stock. Less may be rounding.
const TOUCHING: f64 = 2.0;

/// The shares of overload and of conventional cutting are of the travel with more engagement than this.
const LOADED: f64 = 5.0;

/// A cut is overloaded if its engagement is this many degrees over a straight cut's at the stepover.
/// It is conventional if it has this many degrees more on its left than on its right.
const MARGIN: f64 = 15.0;

/// The shares of the cutter's width above which a cut is heavy, and a slot.
const HEAVY: f64 = 0.7;
pub(super) const FULL_WIDTH: f64 = 0.9;

/// Lengths of level travel, by what the cutter meets.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub(super) cutting: f64,
    pub(super) idle: f64,
    pub(super) heavy: f64,
    pub(super) full_width: f64,
    pub(super) loaded: f64,
    pub(super) overloaded: f64,
    pub(super) conventional: f64,
    pub(super) wall: f64,
    pub(super) wall_overloaded: f64,
    /// The minutes that it would add to slow down wherever the cut is wider than the stepover.
    pub(super) slowing: f64,
    /// The minutes in which the area that is cut would be swept at the stepover and the cutting feed.
    pub(super) least: f64,
    /// The highest engagement, in degrees.
    pub(super) peak: f64,
}

impl Tally {
    /// `on_wall` says for equal steps along the cut whether it is the wall pass. It may be empty.
    pub(super) fn of(cut: &Cut<'_>, samples: &[Sample], on_wall: &[bool]) -> Self {
        let (diameter, limits) = (2.0 * cut.cutter.radius, &cut.cutter.limits);
        let overload =
            limits.stepover.map_or(f64::INFINITY, |s| straight_angle(s, diameter) + MARGIN);
        let rate = limits.stepover.zip(limits.feed).map(|(stepover, feed)| stepover * feed);
        let step = samples[samples.len() - 1].along / on_wall.len() as f64;
        let mut tally = Self::default();
        for pair in samples.windows(2) {
            let (a, b) = (pair[0], pair[1]);
            let length = b.along - a.along;
            let over = |from: f64, to: f64, limit: f64| length * share_over(from, to, limit);
            let cutting = over(a.touching, b.touching, TOUCHING);
            let [loaded, overloaded] =
                [LOADED, overload].map(|limit| over(a.angle, b.angle, limit));
            tally.cutting += cutting;
            tally.idle += length - cutting;
            tally.heavy += over(a.width, b.width, HEAVY * diameter);
            tally.full_width += over(a.width, b.width, FULL_WIDTH * diameter);
            tally.loaded += loaded;
            tally.overloaded += overloaded;
            tally.conventional += over(a.to_left, b.to_left, MARGIN);
            if !on_wall.is_empty() {
                // A long gap between samples may be the wall pass for only some of its steps.
                let last = on_wall.len() - 1;
                let steps = &on_wall
                    [last.min((a.along / step) as usize)..=last.min((b.along / step) as usize)];
                let share = steps.iter().filter(|&&is| is).count() as f64 / steps.len() as f64;
                tally.wall += share * loaded;
                tally.wall_overloaded += share * overloaded;
            }
            if let Some(rate) = rate {
                tally.least += length * a.width.midpoint(b.width) / rate;
                // The minutes that each millimetre would take longer. Only the part above zero counts.
                let [from, to] = [a, b].map(|sample| sample.width / rate - 1.0 / cut.feed);
                tally.slowing += over(from, to, 0.0) * from.max(0.0).midpoint(to.max(0.0));
            }
        }
        tally
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.cutting += other.cutting;
        self.idle += other.idle;
        self.heavy += other.heavy;
        self.full_width += other.full_width;
        self.loaded += other.loaded;
        self.overloaded += other.overloaded;
        self.conventional += other.conventional;
        self.wall += other.wall;
        self.wall_overloaded += other.wall_overloaded;
        self.slowing += other.slowing;
        self.least += other.least;
        self.peak = self.peak.max(other.peak);
    }
}

/// The engagement of a straight cut of this `width`, in degrees.
fn straight_angle(width: f64, diameter: f64) -> f64 {
    (1.0 - 2.0 * width / diameter).max(-1.0).acos().to_degrees()
}

/// The share of the way over which a value that changes evenly is above `limit`.
pub(super) fn share_over(from: f64, to: f64, limit: f64) -> f64 {
    match (from > limit, to > limit) {
        (true, true) => 1.0,
        (false, false) => 0.0,
        _ => (from.max(to) - limit) / (to - from).abs(),
    }
}
