//! The model, and its questions.

use std::f64::consts::PI;
use std::fmt;
use std::ops::Range;

use geo::Vector2DOps;
use geo_types::Coord;
use smallvec::SmallVec;
use spline_eqd::{Curve, Region, Vector};

use crate::crossing::Locus;
use crate::engagement::Engagement;
use crate::grid::Grid;
use crate::outline::Outline;
use crate::search::Search;
use crate::sweep::{ON_EDGE, Sweep};

/// On a move, the cutter is taken to have cut up to this share of its radius behind where it is.
/// Were that 0, its front would lie exactly on the edge of its own cut.
const CHIP: f64 = 1e-4;
/// A peak is sought at this many places for each radius of travel.
const SAMPLES_PER_RADIUS: f64 = 8.0;
/// The same for each radian of turning, since a tight arc swings the front round in little travel.
const SAMPLES_PER_RADIAN: f64 = 4.0;
/// A smaller radius than this, in mm, would give cells of no size.
const LEAST_RADIUS: f64 = 1e-3;
/// A smaller tolerance than this, in mm, would let a search quarter its squares for ever.
const LEAST_TOLERANCE: f64 = 1e-5;

/// One level of stock, and the cuts that have been made in it.
///
/// Each constructor takes the radius of the usual cutter. That affects only the speed: a cutter
/// ten times as large has a hundred times as many cells to update.
pub struct Stock {
    grid: Grid,
    /// `None` if there was stock everywhere.
    outline: Option<Outline>,
}

impl Stock {
    /// Stock with no edge.
    pub fn everywhere(cutter_radius: f64) -> Self {
        Self { grid: Grid::new(cutter_radius.max(LEAST_RADIUS)), outline: None }
    }

    /// Stock that fills `region`, with air around it.
    pub fn within(region: &Region, cutter_radius: f64) -> Self {
        Self::outlined(region, false, cutter_radius.max(LEAST_RADIUS))
    }

    /// Stock everywhere but in `cleared`, such as the area that an earlier cutter swept.
    pub fn around(cleared: &Region, cutter_radius: f64) -> Self {
        Self::outlined(cleared, true, cutter_radius.max(LEAST_RADIUS))
    }

    fn outlined(region: &Region, is_hole: bool, radius: f64) -> Self {
        Self { grid: Grid::new(radius), outline: Some(Outline::new(region, is_hole, radius)) }
    }

    /// Removes everything within `radius` of `curve`. For a plunge, give a [`Curve::point`].
    pub fn cut(&mut self, curve: &Curve, radius: f64) {
        self.grid.add(Sweep { curve: *curve, radius });
    }

    /// Whether there is stock at `place`. The very edge of a cut has none.
    pub fn contains(&self, place: Coord) -> bool {
        let is_uncut =
            |cuts: &[u32]| !cuts.iter().rev().any(|&id| self.grid.sweep(id).covers(place));
        self.grid.cuts_near(place).is_some_and(is_uncut)
            && self.outline.as_ref().is_none_or(|outline| outline.has_stock_at(place))
    }

    /// The stretches of `curve` that lie in stock, as lengths from its start, in order.
    pub fn stretches(&self, curve: &Curve) -> Vec<Range<f64>> {
        self.stretches_outside(curve, None).into_vec()
    }

    /// What the front of a cutter at `place` is in, if it faces along the unit vector `heading`.
    ///
    /// A cutter that stands where it has just cut is in nothing. To learn what it meets as it
    /// moves on, use [`Stock::engagement_along`].
    pub fn engagement(&self, place: Coord, heading: Coord, radius: f64) -> Engagement {
        self.front(place, heading, radius, None)
    }

    /// What a cutter meets at a length `along` a move that has not been cut yet. What it will have
    /// removed earlier on the same move is allowed for.
    pub fn engagement_along(&self, curve: &Curve, along: f64, radius: f64) -> Engagement {
        if curve.length() == 0.0 {
            return Engagement::default();
        }
        let along = along.max(CHIP * radius).min(curve.length());
        let place = curve.point_at(along);
        // Only on an arc can a cutter's front swing back into its own cut.
        let own = (!curve.is_line() && along > CHIP * radius)
            .then(|| Sweep { curve: curve.part(0.0, along - CHIP * radius), radius });
        self.front(place, curve.tangent(place), radius, own)
    }

    /// The engagement with the greatest angle along a move that has not been cut yet. It is sampled
    /// at both ends, and at least every eighth of the radius and every 15° of turning.
    pub fn peak_engagement(&self, curve: &Curve, radius: f64) -> Engagement {
        let by_length = curve.length() / radius * SAMPLES_PER_RADIUS;
        let steps = by_length.max(curve.sweep().abs() * SAMPLES_PER_RADIAN).ceil().max(1.0);
        (0..=steps as usize)
            .map(|i| self.engagement_along(curve, curve.length() * i as f64 / steps, radius))
            .max_by(|a, b| a.angle().total_cmp(&b.angle()))
            .unwrap_or_default()
    }

    /// Whether a cutter can follow `curve` without touching stock. See [`Stock::find`].
    pub fn is_clear(&self, curve: &Curve, radius: f64, tolerance: f64) -> bool {
        self.find(curve, radius, tolerance).is_none()
    }

    /// A point of stock within `radius` of `curve`. The whole area is searched, and not samples.
    ///
    /// Stock is passed over only if it reaches less than `tolerance` into that area, or is thinner
    /// than the tolerance. Beside the edge of an earlier cut, a quarter of the tolerance takes
    /// about twice the time.
    pub fn find(&self, curve: &Curve, radius: f64, tolerance: f64) -> Option<Coord> {
        let resolution = tolerance.max(LEAST_TOLERANCE) / 3.0;
        let target = Sweep { curve: *curve, radius: radius - 2.0 * resolution };
        Search { grid: &self.grid, outline: self.outline.as_ref(), target, resolution }.run()
    }

    fn front(&self, place: Coord, heading: Coord, radius: f64, own: Option<Sweep>) -> Engagement {
        let left = heading.left() * radius;
        let stretches = self.stretches_outside(&Curve::arc(place - left, place + left, PI), own);
        let angles = stretches.into_iter().map(|part| part.start / radius..part.end / radius);
        Engagement::new(angles, radius)
    }

    /// The stretches of `curve` that are in stock, and not in `own`.
    ///
    /// The curve is split wherever it crosses the edge of a cut, and each part is judged by its
    /// middle. A needless split does no harm, and so no case of touching edges needs special care.
    fn stretches_outside(&self, curve: &Curve, own: Option<Sweep>) -> SmallVec<[Range<f64>; 4]> {
        let mut stretches = SmallVec::<[Range<f64>; 4]>::new();
        let Some(cuts) = self.cuts_along(curve) else { return stretches };
        let locus = Locus::beside(curve, 0.0);
        let mut marks = SmallVec::<[f64; 32]>::from_slice(&[0.0, curve.length()]);
        let mut mark = |point: Coord| {
            if curve.distance(point) < ON_EDGE && self.grid.cuts_near(point).is_some() {
                marks.push(curve.project(point));
            }
        };
        for sweep in cuts.iter().map(|&id| self.grid.sweep(id)).chain(&own) {
            sweep.crossings(locus).for_each(&mut mark);
        }
        for edge in self.outline.iter().flat_map(|outline| outline.edges_near(curve.bounds(0.0))) {
            let crossing = locus.crossings(Locus::beside(edge, 0.0)).into_iter().flatten();
            crossing.filter(|&point| edge.distance(point) < ON_EDGE).for_each(&mut mark);
        }
        marks.sort_unstable_by(f64::total_cmp);
        marks.dedup();
        for pair in marks.windows(2) {
            let middle = curve.point_at((pair[0] + pair[1]) / 2.0);
            if !self.contains(middle) || own.is_some_and(|own| own.covers(middle)) {
                continue;
            }
            match stretches.last_mut() {
                Some(last) if last.end == pair[0] => last.end = pair[1],
                _ => stretches.push(pair[0]..pair[1]),
            }
        }
        stretches
    }

    /// The cuts whose edges may bound the stock on `curve`. `None` if all its cells are cleared.
    fn cuts_along(&self, curve: &Curve) -> Option<SmallVec<[u32; 64]>> {
        let count = (curve.length() / self.grid.width()).ceil().max(1.0);
        // From sample to sample, each chord is the last one turned by the same angle.
        let turn = Coord::heading(curve.sweep() / count);
        let mut place = curve.start();
        let mut chord = curve.point_at(curve.length() / count) - place;
        let mut found: Option<SmallVec<[u32; 64]>> = None;
        let mut last: &[u32] = &[];
        for _ in 0..=count as usize {
            if let Some(cuts) = self.grid.cuts_near(place) {
                found
                    .get_or_insert_default()
                    .extend(cuts.iter().copied().filter(|c| !last.contains(c)));
                last = cuts;
            }
            place = place + chord;
            chord = chord * turn.x + chord.left() * turn.y;
        }
        let mut cuts = found?;
        cuts.sort_unstable();
        cuts.dedup();
        Some(cuts)
    }
}

impl fmt::Debug for Stock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stock").field("cell_width", &self.grid.width()).finish_non_exhaustive()
    }
}
