//! The engagement along one cut.
//!
//! It is exact at each sample. Samples are half a radius apart, closer where the engagement changes
//! fast, and closest round the peak. Beside straight, parallel passes it cannot change, so there a
//! stretch of any length needs only its ends.

use geo_types::Coord;

use super::cleared::Cleared;
use super::front::{Clearing, Front};
use crate::geometry::{Curve, dot, left_of, norm};
use crate::walls::Walls;

// These lengths are in cutter radii.
/// The greatest distance between samples, where the engagement may change.
const SPACING: f64 = 0.5;
/// Where two samples differ by over [`JUMP`], more are put between them, down to this distance.
const JUMP_SPACING: f64 = 0.125;
/// The distance between the samples round the peak.
const PEAK_SPACING: f64 = 1.0 / 32.0;
/// A longer stretch is halved, so that each half has fewer earlier cuts to try.
const STRETCH: f64 = 4.0;
/// An earlier cut is parallel to a stretch if the distance between them changes by less than this.
const PARALLEL: f64 = 0.002;

/// Room is made at once for this many samples, which is enough for most cuts.
const USUAL_COUNT: usize = 16;

/// In degrees. Between samples that differ by less, the engagement is taken to change evenly.
const JUMP: f64 = 20.0;

/// In degrees. A sample that is higher than its neighbours by less is on a plateau.
const PLATEAU: f64 = 0.5;

#[derive(Clone, Copy)]
pub(super) struct Sample {
    /// The distance from the cut's start.
    pub(super) along: f64,
    /// The engagement, in degrees.
    pub(super) angle: f64,
    /// How much more of that is on the left than on the right.
    pub(super) to_left: f64,
    pub(super) width: f64,
    /// The engagement if the wedge under the end of a ramp is counted too.
    pub(super) touching: f64,
}

/// The samples along `curve`, which has some length, from its start to its end.
pub(super) fn samples(
    curve: &Curve,
    radius: f64,
    cleared: &Cleared,
    outline: Option<&Walls<'_>>,
) -> Vec<Sample> {
    let length = curve.length();
    let edges: Vec<Curve> = outline.iter().flat_map(|walls| walls.near(*curve, radius)).collect();
    let sampler = Sampler {
        start: curve.start,
        heading: curve.headings()[0],
        curvature: curve.sweep() / length,
        radius,
        nearly: &cleared.nearly,
        outline,
    };
    let fully = &cleared.fully;
    let mut samples = Vec::with_capacity(USUAL_COUNT);
    samples.push(sampler.at(0.0, fully, &edges));
    sampler.walk(0.0, length, fully, &edges, &mut samples);
    sampler.refine_peak(fully, &edges, &mut samples);
    samples
}

struct Sampler<'a> {
    start: Coord,
    heading: Coord,
    curvature: f64,
    radius: f64,
    nearly: &'a [Clearing],
    outline: Option<&'a Walls<'a>>,
}

impl Sampler<'_> {
    /// Adds the samples after `from`, up to `to`.
    fn walk(&self, from: f64, to: f64, fully: &[Clearing], edges: &[Curve], out: &mut Vec<Sample>) {
        if to - from <= STRETCH * self.radius {
            let count = ((to - from) / (SPACING * self.radius)).ceil().max(1.0);
            for i in 1..=count as u32 {
                let next = self.at(from + (to - from) * f64::from(i) / count, fully, edges);
                self.add(next, fully, edges, out);
            }
            return;
        }
        let middle = from.midpoint(to);
        for (from, to) in [(from, middle), (middle, to)] {
            let stretch = self.stretch(from, to);
            // Each half keeps only what it can touch, and notes whether all of that runs parallel
            // to it.
            let mut is_steady = self.curvature == 0.0;
            let mut matters = |curve: &Curve, radius: f64| {
                let relation = stretch.relation(curve, radius);
                is_steady &= relation != Relation::Other;
                relation != Relation::Apart
            };
            let mut clears =
                |clearing: &Clearing| matters(&clearing.swath.curve, clearing.swath.radius);
            self.nearly.iter().for_each(|clearing| _ = clears(clearing));
            let fully: Vec<Clearing> = fully.iter().filter(|c| clears(c)).copied().collect();
            let edges: Vec<Curve> = edges.iter().copied().filter(|e| matters(e, 0.0)).collect();
            if is_steady {
                out.push(self.at(to, &fully, &edges));
            } else {
                self.walk(from, to, &fully, &edges, out);
            }
        }
    }

    /// Adds `next`, and before it more samples if it differs much from the last.
    fn add(&self, next: Sample, fully: &[Clearing], edges: &[Curve], out: &mut Vec<Sample>) {
        while let Some(&last) = out.last()
            && (next.angle - last.angle).abs() > JUMP
            && next.along - last.along > JUMP_SPACING * self.radius
        {
            self.add(self.at(last.along.midpoint(next.along), fully, edges), fully, edges, out);
        }
        out.push(next);
    }

    /// Halves the gaps beside the highest sample until they are short, or it is on a plateau.
    fn refine_peak(&self, fully: &[Clearing], edges: &[Curve], samples: &mut Vec<Sample>) {
        let higher = |samples: &[Sample], a: usize, b: usize| {
            if samples[b].angle > samples[a].angle { b } else { a }
        };
        loop {
            let peak = (1..samples.len()).fold(0, |best, i| higher(samples, best, i));
            let is_coarse = |&first: &usize| {
                let (a, b) = (samples[first], samples[first + 1]);
                b.along - a.along > PEAK_SPACING * self.radius
                    && (b.angle - a.angle).abs() > PLATEAU
            };
            // No engagement is higher than that of a slot.
            let may_rise = samples[peak].angle < 180.0 - PLATEAU;
            let mut gaps = peak.saturating_sub(1)..(peak + 1).min(samples.len() - 1);
            let Some(first) = gaps.find(is_coarse).filter(|_| may_rise) else { return };
            let middle = samples[first].along.midpoint(samples[first + 1].along);
            samples.insert(first + 1, self.at(middle, fully, edges));
        }
    }

    fn at(&self, along: f64, fully: &[Clearing], edges: &[Curve]) -> Sample {
        let (centre, heading) = self.pose(along);
        let mut front = Front::new(centre, heading, self.radius);
        fully.iter().for_each(|clearing| front.subtract(clearing));
        if let Some(outline) = self.outline {
            front.clip(outline, edges);
        }
        let (mut angle, mut to_left) = front.angles();
        let touching = angle;
        if !self.nearly.is_empty() {
            self.nearly.iter().for_each(|clearing| front.subtract(clearing));
            (angle, to_left) = front.angles();
        }
        Sample { along, angle, to_left, width: front.width(), touching }
    }

    /// The cutter's centre and its heading, this far along the cut.
    fn pose(&self, along: f64) -> (Coord, Coord) {
        if self.curvature == 0.0 {
            return (self.start + self.heading * along, self.heading);
        }
        // The chord so far has turned by half as much as the heading.
        let (sin, cos) = (self.curvature * along / 2.0).sin_cos();
        let turned = |vector: Coord| vector * cos + left_of(vector) * sin;
        let chord = turned(self.heading);
        (self.start + chord * (2.0 * sin / self.curvature), turned(chord))
    }

    fn stretch(&self, from: f64, to: f64) -> Stretch {
        let (start, end) = (self.pose(from).0, self.pose(to).0);
        let (length, radius) = (norm(end - start), self.radius);
        // No arc strays farther than this from its chord.
        let sagitta = self.curvature.abs() * (to - from).powi(2) / 8.0;
        Stretch { start, direction: (end - start) / length, length, radius, sagitta }
    }
}

/// A part of the cut, by its chord.
struct Stretch {
    start: Coord,
    direction: Coord,
    length: f64,
    radius: f64,
    sagitta: f64,
}

/// How something lies beside a stretch.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Relation {
    /// The cutter never touches it.
    Apart,
    /// It is the same all along the stretch.
    Parallel,
    Other,
}

impl Stretch {
    /// For all that is within `radius` of `curve`.
    fn relation(&self, curve: &Curve, radius: f64) -> Relation {
        let ends = [curve.start - self.start, curve.end - self.start];
        let [x0, x1] = ends.map(|end| dot(end, self.direction));
        let [y0, y1] = ends.map(|end| dot(end, left_of(self.direction)));
        let reach = self.radius + self.sagitta + radius + curve.sagitta;
        if y0.min(y1) > reach
            || y0.max(y1) < -reach
            || x0.min(x1) > self.length + reach
            || x0.max(x1) < -reach
        {
            return Relation::Apart;
        }
        // The front reaches a radius beyond the stretch's end.
        let needed = self.length + self.radius;
        let spans = x0.min(x1) <= 0.0 && x0.max(x1) >= needed;
        let is_parallel = (y1 - y0).abs() * needed <= PARALLEL * self.radius * (x1 - x0).abs();
        if spans && is_parallel && curve.sagitta == 0.0 {
            Relation::Parallel
        } else {
            Relation::Other
        }
    }
}
