use glam::DVec3;

use super::distance::nearest_on_segment;
use super::sampling::fractions;

/// A chord is never shorter than this fraction of its curve, so that a jump ends the search.
const SHORTEST: f64 = 1e-6;

/// A chord is split a little finer than the estimate says, so that its parts pass at once.
const SPLIT_MARGIN: f64 = 1.05;

/// The estimate is poor for a chord that is far off, so it is split into no more parts at a time.
const MAX_SPLIT: f64 = 64.0;

/// Cuts `N` curves at the same fractions, until all their chords are within `tolerance` of them.
/// Returns those fractions in order, without 0 and with 1.
///
/// A chord is compared with its curve at three points or more, and the whole at `probes` or more.
pub(crate) fn chord_ends<const N: usize>(
    curves: impl Fn(f64) -> [DVec3; N],
    probes: usize,
    tolerance: f64,
) -> Vec<f64> {
    let mut ends = Vec::new();
    // The ends of the chords that are still to be tried, with the nearest on top.
    let mut pending = vec![1.0];
    while let Some(&end) = pending.last() {
        let start = ends.last().copied().unwrap_or(0.0);
        let along = |t: f64| start + (end - start) * t;
        let miss = miss(|t| curves(along(t)), (probes as f64 * (end - start)) as usize);
        if miss > tolerance && end - start > SHORTEST {
            // A chord's error falls with the square of its length.
            let count = (SPLIT_MARGIN * (miss / tolerance).sqrt()).ceil().min(MAX_SPLIT) as usize;
            pending.extend((1..count).rev().map(|i| along(i as f64 / count as f64)));
        } else {
            ends.extend(pending.pop());
        }
    }
    ends
}

/// The farthest that any of the curves strays from its chord.
fn miss<const N: usize>(curves: impl Fn(f64) -> [DVec3; N], probes: usize) -> f64 {
    let (starts, ends) = (curves(0.0), curves(1.0));
    // An even count puts a probe at the middle, where a plain arc strays most.
    let count = probes.max(4).next_multiple_of(2);
    let misses = fractions(count).take(count).skip(1).flat_map(|t| {
        let at = curves(t);
        (0..N).map(move |i| at[i].distance(nearest_on_segment(at[i], [starts[i], ends[i]])))
    });
    misses.fold(0.0, f64::max)
}
