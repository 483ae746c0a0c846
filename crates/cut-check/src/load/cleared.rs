//! What has been cleared beside a cut, at its height, by the time that it is made.

use std::ops::Range;

use super::front::Clearing;
use crate::cut::Cut;
use crate::geometry::norm;
use crate::history::Track;
use crate::tolerance::{SAME_HEIGHT, Tolerance};

/// A film of stock thinner than this does not load a cutter, in millimetres. Without it, a pass that
/// retraces another to within the rounding would seem to cut.
const FILM: f64 = 0.015;

/// The film is also no thicker than this many tolerances, nor than this share of the radius.
const FILM_TOLERANCES: f64 = 1.5;
const FILM_SHARE: f64 = 1.0 / 40.0;

/// The cuts within this many radii of travel before a cut get no film. They end where it starts, so
/// their film would hide its whole front.
const RECENT: f64 = 0.25;

/// No more cuts than this are looked through for that.
const MOST_RECENT: usize = 256;

/// Recent cuts are narrowed by this share of the radius, so that a circle never covers itself.
const NARROWING: f64 = 1e-7;

/// The end of a ramp or a helix leaves a thin wedge on the floor. Up to this many radii high, and
/// half of the descent, that is stock to be cut, but it adds nothing to the engagement.
const WEDGE: f64 = 0.4;

/// What is cleared beside one cut.
#[derive(PartialEq)]
pub(super) struct Cleared {
    /// Down to the cut's height.
    pub(super) fully: Vec<Clearing>,
    /// But for the wedge under the end of a ramp.
    pub(super) nearly: Vec<Clearing>,
}

/// An unbroken descent.
struct Ramp {
    cuts: Range<usize>,
    bottom: f64,
    /// The height of the wedge that it leaves.
    wedge_top: f64,
}

/// Finds what is cleared beside any cut of a path.
pub(super) struct ClearedBy<'a> {
    cuts: &'a [Cut<'a>],
    ramps: Vec<Ramp>,
    tolerance: Tolerance,
}

impl<'a> ClearedBy<'a> {
    pub(super) fn new(cuts: &'a [Cut<'a>], tolerance: Tolerance) -> Self {
        let slopes = |cut: &Cut<'_>| cut.descends() && !cut.curve.is_point();
        // A ramp may have level moves in it that are too short to show a drop once rounded.
        let goes_on = |cut: &Cut<'_>| {
            slopes(cut) || cut.is_level() && norm(cut.curve.chord()) < RECENT * cut.cutter.radius
        };
        let (mut ramps, mut first) = (Vec::new(), 0);
        for run in cuts.chunk_by(|a, b| goes_on(a) && goes_on(b) && a.curve.end == b.curve.start) {
            if run.iter().any(slopes) {
                let (top, bottom) = (run[0].z[0], run[run.len() - 1].z[1]);
                let wedge = (WEDGE * run[0].cutter.radius).min((top - bottom) / 2.0);
                ramps.push(Ramp {
                    cuts: first..first + run.len(),
                    bottom,
                    wedge_top: bottom + wedge,
                });
            }
            first += run.len();
        }
        Self { cuts, ramps, tolerance }
    }

    pub(super) fn film(&self, radius: f64) -> f64 {
        FILM.min(FILM_TOLERANCES * self.tolerance.0).min(FILM_SHARE * radius)
    }

    /// The height above which stock counts for `cut`. A sloping cut is measured at its middle's.
    pub(super) fn ceiling(cut: &Cut<'_>) -> f64 {
        cut.z_at(0.5) + SAME_HEIGHT
    }

    /// What the `nearby` tracks have cleared for the cut with this `number`.
    pub(super) fn list(&self, number: usize, nearby: &[Track<'_>]) -> Cleared {
        let cut = &self.cuts[number];
        let (ceiling, film) = (Self::ceiling(cut), self.film(cut.cutter.radius));
        let first_recent = self.first_recent(number);
        let clearing = |earlier: usize, part: &Cut<'_>| {
            let margin =
                if earlier < first_recent { film } else { -NARROWING * part.cutter.radius };
            Clearing::new(part.swath(margin))
        };
        let mut cleared = Cleared { fully: Vec::with_capacity(nearby.len()), nearly: Vec::new() };
        for track in nearby {
            let Some((latest, last)) = track.last_before(number) else { continue };
            let z = last.cutter.depth_to_clear(ceiling, cut.cutter);
            track.below(z, number, |earlier, part| cleared.fully.push(clearing(earlier, part)));
            // Only a ramp that leads down to this level leaves a wedge. On the way down itself, the
            // turn above is the very stock that is being cut.
            if last.leaves() > z
                && !cut.descends()
                && let Some(ramp) = self.ramp_of(latest).filter(|ramp| ramp.bottom <= z)
            {
                let add = |earlier, part: &Cut<'_>| cleared.nearly.push(clearing(earlier, part));
                track.below(ramp.wedge_top, number, add);
            }
        }
        cleared
    }

    fn ramp_of(&self, number: usize) -> Option<&Ramp> {
        let next = self.ramps.partition_point(|ramp| ramp.cuts.end <= number);
        self.ramps.get(next).filter(|ramp| ramp.cuts.contains(&number))
    }

    /// The number of the first cut that ends only a short way before the one with this `number`.
    fn first_recent(&self, number: usize) -> usize {
        let (mut first, mut to_go) = (number, RECENT * self.cuts[number].cutter.radius);
        while to_go > 0.0 && first > number.saturating_sub(MOST_RECENT) {
            first -= 1;
            to_go -= norm(self.cuts[first].curve.chord()) + self.cuts[first].drop().abs();
        }
        first
    }
}
