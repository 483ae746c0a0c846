//! Makes the feed follow the engagement.
//!
//! The rate of removal is the width of the cut times the feed. To hold it to that of a straight cut
//! at the stepover, a cut that is twice as wide runs at half the feed. The width is sampled along the
//! path, and the feed that it allows is then followed from below, in a few steps:
//!
//! ```text
//!    feed ____...           ...______
//!            | ''.       .'' |          . the feed that the width allows
//!            |____'.   .'____|          _ the feed in the program
//!                 |_'.'_|
//! ```

use std::ops::Range;

use nc_path::Role;
use stock_model::Stock;

use crate::model::{CutParameters, LevelPath, Load, PathSegment};

/// The width is sampled this many times for each radius of travel. A peak that slips between two
/// samples is over before a machine could slow down for it.
const SAMPLES_PER_RADIUS: f64 = 10.0;
/// The same on walls and their leads. These run into the stock in a corner head on, so that a peak
/// between two samples can be several times as high as either.
const FINE_SAMPLES_PER_RADIUS: f64 = 60.0;
/// The same for each radian of turning, since a tight arc swings the front round in little travel.
const SAMPLES_PER_RADIAN: f64 = 4.0;
/// A cut may be wider than the stepover by this factor, which is the precision of the passes'
/// spacing. Every pass would otherwise get a feed of its own.
const WIDTH_ROUNDING: f64 = 1.008;
/// Widths are rounded to this share of the stepover, so that like cuts get the very same feed.
const WIDTH_STEP: f64 = 0.005;
/// A cut of over this share of the cutter's diameter is a slot.
const SLOT_WIDTH: f64 = 0.85;
/// A change of feed within a segment costs a block. It must save the time of this many radii of
/// travel at the full feed. Half as much would save under 1 % of the time, for a third more blocks.
const SPLIT_COST: f64 = 0.08;
/// A change of feed between two segments costs no block, and must save this much.
const CHANGE_COST: f64 = 0.01;
/// One feed is sought over at most this many changes of the allowed feed, which bounds the search.
const LONGEST_SEARCH: usize = 200;

/// A piece of a path over which one feed is allowed.
#[derive(Clone, Copy)]
struct Piece {
    /// The index of the segment in which it starts, and the length along that segment.
    start: (usize, f64),
    length: f64,
    /// The greatest feed, as a share of the full one.
    share: f64,
}

/// `path`, slowed wherever it would remove more than the cutter's limits allow. Its cuts are made in
/// `stock`. No segment gets a higher feed than it had.
pub(crate) fn feed_by_engagement(
    path: &[PathSegment],
    stock: &mut Stock,
    cut: &CutParameters,
) -> LevelPath {
    let is_cutting = |segment: &PathSegment| segment.load != Load::Clear && !segment.is_retract();
    let mut slowed = Vec::with_capacity(path.len());
    for run in path.chunk_by(|a, b| is_cutting(a) == is_cutting(b)) {
        if is_cutting(&run[0]) {
            let pieces = allowed_feeds(run, stock, cut);
            slowed.extend(with_steps(run, &few_steps(&pieces, cut.radius())));
        } else {
            slowed.extend(run);
        }
    }
    slowed
}

/// The share of its feed at which the cutter may make a cut of `width`.
fn allowed_share(width: f64, cut: &CutParameters) -> f64 {
    let cutter = cut.cutter;
    let is_slot = width > SLOT_WIDTH * cutter.diameter();
    let for_slot = if is_slot { cutter.full_width_feed() / cutter.feed() } else { 1.0 };
    if !cut.steady_load || width <= WIDTH_ROUNDING * cutter.stepover() {
        return for_slot;
    }
    // The ratio is rounded, and not the share, so that rounding costs as little at any stepover.
    let times_too_wide = (width / cutter.stepover() / WIDTH_STEP).round() * WIDTH_STEP;
    for_slot.min(1.0 / times_too_wide)
}

/// Cuts `run` in `stock`, and gives the feeds that are allowed along it.
fn allowed_feeds(run: &[PathSegment], stock: &mut Stock, cut: &CutParameters) -> Vec<Piece> {
    let (radius, mut pieces) = (cut.radius(), Vec::<Piece>::new());
    for (index, PathSegment { curve, load, role, .. }) in run.iter().enumerate() {
        let own = cut.timer.feed(*load) / cut.cutter.feed();
        let share_at = |along: f64| {
            allowed_share(stock.engagement_along(curve, along, radius).width(), cut).min(own)
        };
        let per_radius =
            if *role == Role::Row { SAMPLES_PER_RADIUS } else { FINE_SAMPLES_PER_RADIUS };
        let by_length = curve.length() / radius * per_radius;
        let count = by_length.max(curve.sweep().abs() * SAMPLES_PER_RADIAN).ceil().max(1.0);
        let length = curve.length() / count;
        let mut shares: Vec<f64> =
            (0..=count as usize).map(|i| share_at(length * i as f64)).collect();
        if *role == Role::Entry {
            // A helix is made of the path's first loop, which must stay in its own pieces.
            let lowest = shares.iter().copied().fold(1.0, f64::min);
            shares.fill(lowest);
        }
        for (i, ends) in shares.windows(2).enumerate() {
            // Between two samples the lower of their feeds holds, so the cutter slows before a rise.
            let share = ends[0].min(ends[1]);
            match pieces.last_mut() {
                Some(last) if last.share == share => last.length += length,
                _ => pieces.push(Piece { start: (index, length * i as f64), length, share }),
            }
        }
        // A segment is cut only after it has been measured, or it would meet its own cut.
        stock.cut(curve, radius);
    }
    pieces
}

/// Joins neighbouring `pieces` at the lowest of their feeds, so that the time and the cost of the
/// changes of feed are least together. This is the usual dynamic program for a step function.
fn few_steps(pieces: &[Piece], radius: f64) -> Vec<Piece> {
    // For each number of pieces from the start: their least cost, and their last step.
    let mut best: Vec<(f64, Range<usize>, f64)> = vec![(0.0, 0..0, 1.0)];
    for end in 1..=pieces.len() {
        let (mut length, mut share, mut choice) = (0.0, 1.0_f64, (f64::INFINITY, 0..0, 1.0));
        for first in (end.saturating_sub(LONGEST_SEARCH)..end).rev() {
            let piece = pieces[first];
            (length, share) = (length + piece.length, share.min(piece.share));
            let without_change = best[first].0 + length / share;
            let change = radius * if piece.start.1 > 0.0 { SPLIT_COST } else { CHANGE_COST };
            if without_change + change < choice.0 {
                choice = (without_change + change, first..end, share);
            }
            // A longer step saves at most one change more than this one, and is no quicker.
            if without_change - radius * SPLIT_COST > choice.0 {
                break;
            }
        }
        best.push(choice);
    }
    // Each best choice names its last step, so the steps are read off from the end.
    let (mut steps, mut end) = (Vec::new(), pieces.len());
    while end > 0 {
        let (_, joined, share) = &best[end];
        let length = pieces[joined.clone()].iter().map(|piece| piece.length).sum();
        steps.push(Piece { start: pieces[joined.start].start, length, share: *share });
        end = joined.start;
    }
    steps.reverse();
    steps
}

/// `run`, split where each of `steps` starts, and with their feeds.
fn with_steps(run: &[PathSegment], steps: &[Piece]) -> Vec<PathSegment> {
    let ends = steps.iter().skip(1).map(|step| step.start).chain([(run.len(), 0.0)]);
    let mut path = Vec::new();
    for (&Piece { start: (first, from), share, .. }, (last, to)) in steps.iter().zip(ends) {
        let load = if share < 1.0 { Load::Slowed(share) } else { Load::Stock };
        // A step that ends at the start of a segment has no part of it.
        for (index, segment) in (first..).zip(&run[first..last + usize::from(to > 0.0)]) {
            let from = if index == first { from } else { 0.0 };
            let to = if index == last { to } else { f64::INFINITY };
            path.push(segment.part(from, to).with_load(load));
        }
    }
    path
}
