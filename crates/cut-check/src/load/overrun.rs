//! The stretches on which a cutter is over its full-width feed or its limits of engagement.

use super::figures::SlowedCut;
use super::profile::Sample;
use super::tally::{FULL_WIDTH, share_over};
use crate::cut::Cut;
use crate::fault::{Fault, FaultKind};
use crate::tolerance::FEED_MARGIN;

/// An engagement may be this many degrees over its limit, since programs round their coordinates.
const ANGLE_MARGIN: f64 = 0.5;

/// The rate of removal may be this many times its limit, for the same reason.
const RATE_MARGIN: f64 = 1.02;

/// A cut at the full width is a slot once it is this many radii long. Over a shorter way the chips
/// still get out, and a machine could hardly change its speed.
const SHORTEST_SLOT: f64 = 0.25;

/// A load is unsteady once it is too high for this many radii. A thin rib that is met head-on is wide
/// for less than that, has next to no volume, and is gone before a machine could slow down.
const SHORTEST_SURGE: f64 = 0.125;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    /// A cut at the full width, faster than the feed for that.
    FastSlot,
    /// Over a limit of engagement.
    Overloaded,
    /// Over the rate of removal of a steady load.
    Unsteady,
    /// Over the bound on engagement, but slow enough.
    Slowed,
}

/// A stretch of one cut.
#[derive(Clone, Copy)]
pub(super) struct Overrun {
    kind: Kind,
    /// The cut's place among all cuts.
    number: usize,
    length: f64,
    /// Whether it starts where the cut does, and whether it ends where the cut does.
    reaches_ends: [bool; 2],
    /// Its sample with the highest engagement.
    worst: Sample,
}

impl Overrun {
    /// The same stretch of another cut along the same curve.
    pub(super) const fn of_cut(self, number: usize) -> Self {
        Self { number, ..self }
    }
}

/// The overruns of the cut with this `number`.
pub(super) fn along(number: usize, cut: &Cut<'_>, samples: &[Sample]) -> Vec<Overrun> {
    let (radius, limits) = (cut.cutter.radius, &cut.cutter.limits);
    let mut found = Vec::new();
    let mut find = |kind: Kind, excess: &dyn Fn(&Sample) -> f64| {
        let (mut first, is_over) = (0, |sample: &Sample| excess(sample) > 0.0);
        for run in samples.chunk_by(|a, b| is_over(a) == is_over(b)) {
            let end = first + run.len();
            if is_over(&run[0]) {
                // The stretch starts and ends somewhere in the gaps on either side of these
                // samples.
                let gaps = samples[first.saturating_sub(1)..samples.len().min(end + 1)].windows(2);
                let over = |gap: &[Sample]| {
                    (gap[1].along - gap[0].along)
                        * share_over(excess(&gap[0]), excess(&gap[1]), 0.0)
                };
                let worst = run.iter().fold(run[0], |a, &b| if b.angle > a.angle { b } else { a });
                let reaches_ends = [first == 0, end == samples.len()];
                found.push(Overrun {
                    kind,
                    number,
                    length: gaps.map(over).sum(),
                    reaches_ends,
                    worst,
                });
            }
            first = end;
        }
    };
    if limits.full_width_feed.is_some_and(|feed| cut.feed > feed * FEED_MARGIN) {
        find(Kind::FastSlot, &|sample| sample.width - FULL_WIDTH * 2.0 * radius);
    }
    if let Some(rate) = steady_rate(cut) {
        find(Kind::Unsteady, &|sample| sample.width * cut.feed - RATE_MARGIN * rate);
    }
    if let Some(most) = limits.max_engagement.filter(|_| !cut.descends()) {
        find(Kind::Overloaded, &|sample| sample.angle - most - ANGLE_MARGIN);
    }
    if let Some(bound) = limits.engagement_bound.filter(|_| !cut.descends()) {
        let stepover = limits.stepover.unwrap_or(radius * (1.0 - bound.to_radians().cos()));
        let widest = limits.feed.map_or(0.0, |feed| RATE_MARGIN * stepover * feed / cut.feed);
        let over_bound = |sample: &Sample| sample.angle - bound - ANGLE_MARGIN;
        // In degrees of the cutter's front, so that the two excesses are of one scale.
        let over_rate = |sample: &Sample| ((sample.width - widest) / radius).to_degrees();
        find(Kind::Overloaded, &|sample| over_bound(sample).min(over_rate(sample)));
        find(Kind::Slowed, &|sample| over_bound(sample).min(-over_rate(sample)));
    }
    found
}

/// The area that `cut` may sweep in a minute, if its load must be steady.
fn steady_rate(cut: &Cut<'_>) -> Option<f64> {
    let limits = &cut.cutter.limits;
    Some(limits.stepover? * limits.feed?).filter(|_| limits.steady_load)
}

/// Joins the overruns that go on from one cut to the next, and judges each whole.
pub(super) fn judge(mut overruns: Vec<Overrun>, cuts: &[Cut<'_>]) -> (Vec<Fault>, Vec<SlowedCut>) {
    overruns.sort_by_key(|overrun| (overrun.kind, overrun.number));
    let goes_on = |a: &Overrun, b: &Overrun| {
        a.kind == b.kind && a.number + 1 == b.number && a.reaches_ends[1] && b.reaches_ends[0]
    };
    let (mut faults, mut slowed) = (Vec::new(), Vec::new());
    for run in overruns.chunk_by(goes_on) {
        let length: f64 = run.iter().map(|overrun| overrun.length).sum();
        let worse = |a: Overrun, &b: &Overrun| if b.worst.angle > a.worst.angle { b } else { a };
        let Overrun { kind, number, worst, .. } = run.iter().fold(run[0], worse);
        let cut = &cuts[number];
        let place = cut.curve.point_at(worst.along / cut.curve.length());
        match kind {
            Kind::FastSlot if length <= SHORTEST_SLOT * cut.cutter.radius => {}
            Kind::FastSlot => faults.push(cut.fault(FaultKind::FullWidthFeed, place, cut.feed)),
            Kind::Overloaded => faults.push(cut.fault(FaultKind::Engagement, place, worst.angle)),
            Kind::Unsteady if length <= SHORTEST_SURGE * cut.cutter.radius => {}
            Kind::Unsteady => {
                let share = steady_rate(cut).map_or(0.0, |rate| worst.width * cut.feed / rate);
                faults.push(cut.fault(FaultKind::RemovalRate, place, 100.0 * share));
            }
            Kind::Slowed => slowed.push(SlowedCut {
                place,
                z: cut.low(),
                length,
                engagement: worst.angle,
                move_index: cut.move_index as usize,
            }),
        }
    }
    (faults, slowed)
}
