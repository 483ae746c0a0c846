//! Where the cutters have been, and how low.
//!
//! Levels repeat each other. The cuts of one cutter along one curve, in either direction and at any
//! height, share a *track*. A track is indexed once, and most questions about it are asked once.

use std::collections::HashMap;

use geo_types::{Coord, Rect};
use rayon::prelude::*;
use smallvec::SmallVec;

use crate::bundle::{self, Bundle};
use crate::cut::Cut;
use crate::geometry::{Curve, Index, Swath};
use crate::progress::Progress;

/// A thread takes this many tracks at a time. The number is fixed, so that sums are made in the same
/// order on any number of threads.
const BATCH: usize = 512;

/// Two curves are one if their ends and middles agree when rounded to this many parts of a millimetre.
const RESOLUTION: f64 = 1e6;

pub(crate) struct History<'a> {
    cuts: Vec<Cut<'a>>,
    /// The visits to each track in turn. Tracks are numbered in the order of their first cuts.
    visits: Vec<Visit>,
    /// Where each track's visits start, and then where the last one's end.
    starts: Vec<usize>,
    /// The tracks in each box of the index.
    bundles: Vec<Bundle>,
    index: Index,
}

#[derive(Clone, Copy)]
struct Visit {
    /// Its place among all cuts.
    number: usize,
    /// The lowest point of this visit and of those before it.
    deepest: f64,
}

/// The cuts along one curve, in order.
#[derive(Clone, Copy)]
pub(crate) struct Track<'a> {
    pub(crate) number: usize,
    cuts: &'a [Cut<'a>],
    visits: &'a [Visit],
}

impl<'a> History<'a> {
    pub(crate) fn new(mut cuts: Vec<Cut<'a>>) -> Self {
        let (tracks, count) = assign_tracks(&mut cuts);

        // A counting sort of the cuts by their tracks.
        let mut starts = vec![0; count + 1];
        tracks.iter().for_each(|&track| starts[track + 1] += 1);
        (1..=count).for_each(|track| starts[track] += starts[track - 1]);
        let mut free = starts.clone();
        let mut visits = vec![Visit { number: 0, deepest: 0.0 }; cuts.len()];
        for (number, (&track, cut)) in tracks.iter().zip(&cuts).enumerate() {
            let slot = free[track];
            let before = if slot > starts[track] { visits[slot - 1].deepest } else { 0.0 };
            visits[slot] = Visit { number, deepest: before.min(cut.low()) };
            free[track] += 1;
        }

        let bundles =
            bundle::of(starts[..count].iter().map(|&i| cuts[visits[i].number].swath(0.0)));
        let index = Index::new(bundles.iter().map(|bundle| bundle.bounds));
        Self { cuts, visits, starts, bundles, index }
    }

    pub(crate) fn cuts(&self) -> &[Cut<'a>] {
        &self.cuts
    }

    /// The length of all cuts, each in radii of its cutter.
    pub(crate) fn length_in_radii(&self) -> f64 {
        self.cuts.iter().map(|cut| cut.curve.length() / cut.cutter.radius).sum()
    }

    pub(crate) fn track_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn track(&self, number: usize) -> Track<'_> {
        let visits = &self.visits[self.starts[number]..self.starts[number + 1]];
        Track { number, cuts: &self.cuts, visits }
    }

    /// Shares the tracks out in batches, in parallel, and gives the result of each batch in order.
    pub(crate) fn in_batches<'h, R: Default + Send>(
        &'h self,
        progress: &Progress<'_>,
        work: impl Fn(&mut R, Track<'h>) + Sync,
    ) -> Vec<R> {
        let count = self.track_count();
        let batch = |batch: usize| {
            let (numbers, mut result) =
                (batch * BATCH..count.min((batch + 1) * BATCH), R::default());
            numbers.clone().for_each(|number| work(&mut result, self.track(number)));
            progress.advance(numbers.len() as f64 / count as f64);
            result
        };
        (0..count.div_ceil(BATCH)).into_par_iter().map(batch).collect()
    }

    /// The tracks whose cutters may pass over some of `area`.
    pub(crate) fn within(&self, area: Rect) -> impl Iterator<Item = Track<'_>> {
        let reaches = move |swath: Swath| swath.curve.may_reach(area, swath.radius);
        let bundles = self.index.overlapping(area).map(|number| &self.bundles[number]);
        let numbers = bundles.filter(move |b| reaches(b.hull)).flat_map(|b| b.members.clone());
        numbers.map(|number| self.track(number)).filter(move |t| reaches(t.first().swath(0.0)))
    }

    /// The tracks that are begun before `track` is done with, and whose cutters may come within
    /// `margin` of its own. The latest is first.
    pub(crate) fn near(&self, track: Track<'_>, margin: f64) -> Vec<Track<'_>> {
        let (curve, reach) = (track.first().curve, track.first().cutter.radius + margin);
        let last = track.visits[track.visits.len() - 1].number;
        let approaches = |other: Swath| curve.may_approach(&other.curve, reach + other.radius);
        let mut bundles: SmallVec<[usize; 32]> = self.index.near(curve, reach).collect();
        bundles.retain(|&mut number| approaches(self.bundles[number].hull));
        bundles.sort_unstable();
        let mut near = Vec::with_capacity(2 * bundles.len());
        for number in bundles {
            let tracks = self.bundles[number].members.clone().map(|number| self.track(number));
            let begun = tracks.take_while(|other| other.visits[0].number < last);
            near.extend(begun.filter(|other| approaches(other.first().swath(0.0))));
        }
        // The latest cuts mostly hide the rest, which are then turned away cheaply.
        near.reverse();
        near
    }
}

impl<'a> Track<'a> {
    pub(crate) fn first(&self) -> &'a Cut<'a> {
        &self.cuts[self.visits[0].number]
    }

    /// Each with its place among all cuts.
    pub(crate) fn cuts(&self) -> impl Iterator<Item = (usize, &'a Cut<'a>)> + use<'a> {
        let cuts = self.cuts;
        self.visits.iter().map(move |visit| (visit.number, &cuts[visit.number]))
    }

    /// How low all of it is before the cut with this `number`. Infinite if it is not cut by then.
    pub(crate) fn height_before(&self, number: usize) -> f64 {
        self.before(number).last().map_or(f64::INFINITY, |visit| self.cuts[visit.number].leaves())
    }

    /// Visits the stretches of it that are down to `z` before the cut with this `number`, each with
    /// the number of its own cut. If all of it is, that is the one cut that made it so.
    pub(crate) fn below(&self, z: f64, number: usize, mut visit: impl FnMut(usize, &Cut<'a>)) {
        let before = self.before(number);
        // What each visit leaves only ever gets lower, so the first that is low enough can be
        // bisected.
        let whole = before.partition_point(|visit| self.cuts[visit.number].leaves() > z);
        if let Some(&Visit { number, .. }) = before.get(whole) {
            return visit(number, &self.cuts[number]);
        }
        // Otherwise only ramps have been that low, each over a part of the track.
        for &Visit { number, .. } in before.iter().rev().take_while(|visit| visit.deepest <= z) {
            self.cuts[number].below(z).inspect(|part| visit(number, part));
        }
    }

    /// Its last cut before the one with this `number`, and the number of that.
    pub(crate) fn last_before(&self, number: usize) -> Option<(usize, &'a Cut<'a>)> {
        self.before(number).last().map(|visit| (visit.number, &self.cuts[visit.number]))
    }

    fn before(&self, number: usize) -> &'a [Visit] {
        &self.visits[..self.visits.partition_point(|visit| visit.number < number)]
    }
}

/// Notes in each cut how low its track was before it. Gives each cut's track, and their count.
fn assign_tracks(cuts: &mut [Cut<'_>]) -> (Vec<usize>, usize) {
    let mut tracks: Vec<usize> = Vec::with_capacity(cuts.len());
    // The last cut with each digest. Should two curves share one, a track is merely split in two.
    let mut latest: HashMap<u64, usize> = HashMap::new();
    let mut count = 0;
    for number in 0..cuts.len() {
        let (key, cutter) = (key_of(&cuts[number].curve), cuts[number].cutter);
        // Tracks are not shared between cutters, whose radii and limits may differ.
        let is_same = |&other: &usize| {
            std::ptr::eq(cuts[other].cutter, cutter) && key_of(&cuts[other].curve) == key
        };
        if let Some(earlier) = latest.insert(digest(key), number).filter(is_same) {
            cuts[number].cut_before_to = cuts[earlier].leaves();
            tracks.push(tracks[earlier]);
        } else {
            tracks.push(count);
            count += 1;
        }
    }
    (tracks, count)
}

/// The same for a curve and for its reverse.
fn key_of(curve: &Curve) -> [[i64; 2]; 3] {
    let round = |c: Coord| [c.x, c.y].map(|value| (value * RESOLUTION).round() as i64);
    let (start, end) = (round(curve.start), round(curve.end));
    [start.min(end), round(curve.middle()), start.max(end)]
}

/// A sixth of the key's size, which matters with a million tracks.
fn digest(key: [[i64; 2]; 3]) -> u64 {
    /// Fibonacci hashing's multiplier: 2⁶⁴ divided by the golden ratio.
    const MIX: u64 = 0x9E37_79B9_7F4A_7C15;
    let mix =
        |sum: u64, &value: &i64| (sum.rotate_left(u64::BITS / 2) ^ value as u64).wrapping_mul(MIX);
    key.as_flattened().iter().fold(0, mix)
}
