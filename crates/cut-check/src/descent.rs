//! Finds the cuts that go down faster than the plunge feed, or more steeply than the ramp angle.
//!
//! A program rounds its heights, so one short move of a ramp may well look too steep. What counts is
//! therefore how far a descent gets ahead of what is allowed, over any run of its moves.

use crate::cut::Cut;
use crate::geometry::{dot, left_of};
use crate::tolerance::FEED_MARGIN;

/// How far a descent may get ahead, in millimetres: both ends of it, rounded to 0.0001 in, and as
/// much again for the rounding of X and Y.
const ROUNDING: f64 = 0.005;

/// A helix tighter than this share of the cutter's radius may have the pitch of one that tight. A
/// hole barely wider than the cutter would otherwise take thousands of turns, which only rub.
const TIGHTEST_HELIX: f64 = 0.25;

/// The chords of a helix turn by at most this many degrees, which is a little over a third of a turn.
/// A sharper turn is a ramp that goes back and forth.
const SHARPEST_CHORD: f64 = 125.0;

pub(crate) fn mark(cuts: &mut [Cut<'_>]) {
    let (mut by_feed, mut by_angle) = (Excess(0.0), Excess(0.0));
    for number in 0..cuts.len() {
        let (turned, cut) = (turned(cuts, number), &mut cuts[number]);
        // A level move stays in the run: it may be a part of a ramp whose drop was rounded away.
        if cut.fast || !(cut.descends() || cut.is_level()) {
            (by_feed, by_angle) = (Excess(0.0), Excess(0.0));
            continue;
        }
        let (limits, run, drop) = (&cut.cutter.limits, cut.curve.length(), cut.drop());
        if let Some(plunge_feed) = limits.plunge_feed {
            let minutes = run.hypot(drop) / cut.feed;
            cut.over_plunge_feed = by_feed.add(drop - FEED_MARGIN * plunge_feed * minutes);
        }
        let may_plunge = limits.straight_plunges || cut.cutter.is_drill();
        if let Some(angle) = limits.ramp_angle.filter(|&angle| angle < 90.0)
            && !(may_plunge && cut.curve.is_point())
        {
            let run = run.max(turned * TIGHTEST_HELIX * cut.cutter.radius);
            cut.over_ramp_angle = by_angle.add(drop - run * angle.to_radians().tan());
        }
    }
}

/// The angle through which the cut with this `number` goes round, if it descends. A controller without
/// arcs gets a helix as chords, and each of those has half of the turn at either of its ends.
fn turned(cuts: &[Cut<'_>], number: usize) -> f64 {
    let slopes = |cut: &Cut<'_>| cut.descends() && !cut.curve.is_point();
    let cut = &cuts[number];
    if !slopes(cut) {
        return 0.0;
    }
    if cut.curve.sagitta > 0.0 {
        return cut.curve.sweep().abs();
    }
    let turn = |from: &Cut<'_>, to: &Cut<'_>| {
        let (a, b) = (from.curve.chord(), to.curve.chord());
        let goes_on = slopes(from) && slopes(to) && from.curve.end == to.curve.start;
        goes_on.then(|| dot(left_of(a), b).atan2(dot(a, b)))
    };
    let before = number.checked_sub(1).and_then(|last| turn(&cuts[last], cut));
    let after = cuts.get(number + 1).and_then(|next| turn(cut, next));
    // The first and the last chord have only one neighbour to go by.
    let [a, b] = [before.or(after), after.or(before)].map(Option::unwrap_or_default);
    let is_helix = a * b > 0.0 && a.abs().max(b.abs()) <= SHARPEST_CHORD.to_radians();
    if is_helix { a.midpoint(b).abs() } else { 0.0 }
}

/// The most by which a run of cuts that ends here has gone lower than it may.
struct Excess(f64);

impl Excess {
    /// Adds one cut's excess, and says whether the sum is more than rounding. If so it starts anew,
    /// so that a steep way down through the air is not held against the ramp that follows it.
    fn add(&mut self, excess: f64) -> bool {
        let sum = (self.0 + excess).max(0.0);
        self.0 = if sum > ROUNDING { 0.0 } else { sum };
        sum > ROUNDING
    }
}
