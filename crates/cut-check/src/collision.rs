//! Stock that a move must not meet: any at all if it is too fast or too steep, and any above its
//! stepdown or its flutes otherwise.

use std::cell::LazyCell;
use std::f64::consts::FRAC_PI_4;

use nc_path::Toolpath;
use smallvec::SmallVec;

use crate::contact::{Envelope, Surroundings};
use crate::cut::Cut;
use crate::fault::{Fault, FaultKind};
use crate::geometry::norm;
use crate::history::{History, Track};
use crate::moves::place_of;
use crate::progress::Progress;
use crate::tolerance::{SAME_HEIGHT, Tolerance};
use crate::walls::Walls;

/// A descent steeper than this is counted as a straight plunge.
const STEEP: f64 = FRAC_PI_4;

/// Tiny moves are followed back for this many tolerances, which is well over what an envelope
/// excuses, and for at most this many moves.
const CREEP: f64 = 5.0;
const MOST_CREEPING: usize = 256;

#[derive(Default)]
pub(crate) struct Collisions {
    pub(crate) faults: Vec<Fault>,
    /// The steep descents of end mills that meet stock.
    pub(crate) straight_plunges: usize,
}

pub(crate) fn find(
    path: &Toolpath,
    history: &History<'_>,
    outline: Option<&Walls<'_>>,
    tolerance: Tolerance,
    progress: &Progress<'_>,
) -> Collisions {
    let batches = history.in_batches(progress, |found: &mut Collisions, track| {
        found.add_track(track, history, outline, tolerance);
    });
    let straight_plunges = batches.iter().map(|batch| batch.straight_plunges).sum();
    let faults = batches.into_iter().flat_map(|batch| batch.faults).chain(starts_in_stock(path));
    Collisions { faults: faults.collect(), straight_plunges }
}

impl Collisions {
    /// What cleared the way on one level is remembered, since it mostly does so again on the next,
    /// and that takes no geometry to see.
    fn add_track(
        &mut self,
        track: Track<'_>,
        history: &History<'_>,
        outline: Option<&Walls<'_>>,
        tolerance: Tolerance,
    ) {
        // The margin is for the shank's envelope, and for the slack of the earlier cuts.
        let nearby = LazyCell::new(|| history.near(track, 3.0 * tolerance.0));
        let mut proofs: Vec<(Envelope, Vec<Track<'_>>)> = Vec::new();
        for (number, cut) in track.cuts() {
            for (kind, envelope) in rules(cut, tolerance) {
                let ceiling = envelope.ceiling(cut);
                let number = start_of_creep(history.cuts(), number, kind, tolerance);
                // A cutter fits wherever it has been before, but its shank does not.
                let retraces = cut.cut_before_to <= ceiling && envelope.radius <= cut.cutter.radius;
                let is_low = |other: &Track<'_>| {
                    let z = other.first().cutter.depth_to_clear(ceiling, cut.cutter);
                    other.height_before(number) <= z
                };
                let is_proven = |(old, tracks): &(Envelope, Vec<Track<'_>>)| {
                    *old == envelope && tracks.iter().all(is_low)
                };
                if ceiling >= 0.0 || retraces || proofs.iter().any(is_proven) {
                    continue;
                }
                let stock = Surroundings { number, nearby: &nearby, outline, tolerance };
                // Most plunges have stock right under the tip, and need no closer look.
                if kind.is_none() && stock.height_at(cut.curve.end) > ceiling {
                    self.straight_plunges += 1;
                    continue;
                }
                // Whole tracks are tried first, since only those make a proof that can be used
                // again. Failing that, the parts of ramps may still clear the way.
                let low: Vec<Track<'_>> = nearby.iter().copied().filter(is_low).collect();
                if stock.is_cleared_by(cut, envelope, &low) {
                    proofs.push((envelope, low));
                } else if let Some((part, place)) = stock.contact(cut, envelope) {
                    let Some(kind) = kind else {
                        self.straight_plunges += 1;
                        continue;
                    };
                    let size = match kind {
                        FaultKind::PlungeFeed => cut.feed * cut.slope().sin(),
                        FaultKind::RampAngle => cut.slope().to_degrees(),
                        _ => stock.height_at(place) - part.low(),
                    };
                    self.faults.push(part.fault(kind, place, size));
                }
            }
        }
    }
}

/// The envelopes that `cut` is tried with, each with the fault that stock in it would be. One with
/// no fault only counts the straight plunges.
fn rules(cut: &Cut<'_>, tolerance: Tolerance) -> SmallVec<[(Option<FaultKind>, Envelope); 4]> {
    let (cutter, mut rules) = (cut.cutter, SmallVec::new());
    let (radius, limits) = (cutter.radius, &cutter.limits);
    let whole = Envelope::whole(radius, tolerance);
    if cut.curve.is_point() && cut.drop() <= 0.0 {
        // A straight lift meets nothing new.
        return rules;
    }
    if cut.fast {
        rules.push((Some(FaultKind::Crash), whole));
        return rules;
    }
    if let Some(stepdown) = limits.stepdown {
        let envelope = Envelope::above_stepdown(radius, stepdown, limits.skin, tolerance);
        rules.push((Some(FaultKind::TooDeep), envelope));
    }
    if let Some(length) = cutter.tool.flute_length() {
        rules.push((Some(FaultKind::FluteLength), Envelope::shank(radius, length, tolerance)));
    }
    if cut.over_plunge_feed {
        rules.push((Some(FaultKind::PlungeFeed), whole));
    }
    if cut.over_ramp_angle {
        rules.push((Some(FaultKind::RampAngle), whole));
    }
    if cutter.is_drill() {
        rules.extend((!cut.curve.is_point()).then_some((Some(FaultKind::DrillSideways), whole)));
    } else if cut.descends() && cut.slope() > STEEP {
        rules.push((None, Envelope::core(radius, tolerance)));
    }
    rules
}

/// The number of the cut from which the one with this `number` has crept on in tiny moves of its own
/// kind. The stock is taken as it was before those. Each of them meets less stock than the envelope
/// excuses, so they would otherwise clear the way for each other.
fn start_of_creep(
    cuts: &[Cut<'_>],
    number: usize,
    kind: Option<FaultKind>,
    tolerance: Tolerance,
) -> usize {
    let is_alike = |earlier: &Cut<'_>| match kind {
        Some(FaultKind::Crash) => earlier.fast,
        Some(FaultKind::PlungeFeed | FaultKind::RampAngle) => {
            earlier.descends() || earlier.is_level()
        }
        _ => false,
    };
    let (mut first, mut to_go) = (number, CREEP * tolerance.0);
    while first > number.saturating_sub(MOST_CREEPING) && is_alike(&cuts[first - 1]) {
        to_go -= norm(cuts[first - 1].curve.chord()) + cuts[first - 1].drop().abs();
        if to_go < 0.0 {
            break;
        }
        first -= 1;
    }
    first
}

/// A machine goes to an operation's start at rapid, from anywhere. One that goes on from the last
/// with the same cutter, as after a change of speed, is there already.
fn starts_in_stock(path: &Toolpath) -> impl Iterator<Item = Fault> + '_ {
    let (mut moves, mut last) = (0, None);
    path.operations().iter().filter_map(move |operation| {
        let (start, count) = (operation.start(), operation.moves().len());
        let move_index = (count > 0).then_some(moves);
        moves += count;
        let goes_on = last == Some((operation.tool(), start));
        last = Some((operation.tool(), operation.end()));
        let (kind, place, z) = (FaultKind::Crash, place_of(start), start.z);
        let fault = Fault { kind, place, z, size: -z, move_index, operation: None };
        (z < -SAME_HEIGHT && !goes_on).then_some(fault)
    })
}
