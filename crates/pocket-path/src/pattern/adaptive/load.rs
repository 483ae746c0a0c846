//! Divides a move into stretches by what the cutter meets on them.

use spline_eqd::Curve;
use stock_model::Stock;

use super::bound::Bound;

/// A move is measured at this many places for each radius of travel, and each radian of turning.
const SAMPLES_PER_RADIUS: f64 = 8.0;
const SAMPLES_PER_RADIAN: f64 = 4.0;
/// Halvings that find where one stretch gives way to the next.
const HALVINGS: usize = 3;
/// An engagement this many radians over the bound is rounding error.
const ANGLE_MARGIN: f64 = 0.003;
/// A slowed cut is this share of the rate that would be allowed, for peaks between the samples.
const RATE_MARGIN: f64 = 0.92;
/// Slowed feeds are whole powers of this, so that a program has only a few of them.
const FEED_STEP: f64 = 0.8;

/// What the cutter meets, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Contact {
    Air,
    WithinBound,
    OverBound,
}

/// A part of a move.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    pub(super) curve: Curve,
    pub(super) contact: Contact,
    /// The widest cut on it.
    pub(super) width: f64,
    /// The greatest angle by which more stock is on the cutter's left than on its right, and the
    /// same for its right.
    pub(super) lean: [f64; 2],
}

impl Stretch {
    /// The share of the feed at which it removes stock no faster than a straight cut does.
    pub(super) fn feed_share(&self, bound: &Bound) -> f64 {
        let share = (RATE_MARGIN * bound.stepover / self.width).min(1.0);
        FEED_STEP.powf(share.log(FEED_STEP).ceil())
    }
}

/// The stretches of `curve`, which has not been cut yet. Where two meet, the heavier is the longer
/// for the doubt.
pub(super) fn stretches(curve: &Curve, stock: &Stock, bound: &Bound) -> Vec<Stretch> {
    let measure = |along: f64| {
        let engagement = stock.engagement_along(curve, along, bound.radius);
        let contact = if engagement.angle() > bound.angle + ANGLE_MARGIN {
            Contact::OverBound
        } else if engagement.width() > bound.film {
            Contact::WithinBound
        } else {
            Contact::Air
        };
        let lean = 2.0 * engagement.left_angle() - engagement.angle();
        Stretch { curve: *curve, contact, width: engagement.width(), lean: [lean, -lean] }
    };
    let by_length = curve.length() / bound.radius * SAMPLES_PER_RADIUS;
    let count = by_length.max(curve.sweep().abs() * SAMPLES_PER_RADIAN).ceil().max(2.0);
    let (mut found, mut start, mut open) = (Vec::new(), 0.0, measure(0.0));
    for i in 1..=count as usize {
        let [mut before, mut after] = [i - 1, i].map(|i| curve.length() * i as f64 / count);
        let mut next = measure(after);
        if next.contact != open.contact {
            let is_rising = next.contact > open.contact;
            let heavy = if is_rising { &mut next } else { &mut open };
            for _ in 0..HALVINGS {
                let (middle, sample) = (before.midpoint(after), measure(before.midpoint(after)));
                let is_heavy = sample.contact >= heavy.contact;
                *(if is_heavy == is_rising { &mut after } else { &mut before }) = middle;
                heavy.width = heavy.width.max(sample.width);
            }
            let end = if is_rising { before } else { after };
            if end > start {
                found.push(Stretch { curve: curve.part(start, end), ..open });
            }
            (start, open) = (end.max(start), next);
        }
        open.width = open.width.max(next.width);
        open.lean = [0, 1].map(|side| open.lean[side].max(next.lean[side]));
    }
    if start < curve.length() {
        found.push(Stretch { curve: curve.part(start, curve.length()), ..open });
    }
    found
}
