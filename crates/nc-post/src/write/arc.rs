//! Finds the numbers that make a controller cut an arc, if any on the output's grid do.

use nc_path::{Feed, Point, Segment, Shape, Turn};

use super::precision::Precision;
use crate::dialect::Dialect;
use crate::single_precision;

/// An arc with a smaller radius or length than these many steps is too coarse to trust.
const LEAST_RADIUS: f64 = 20.0;
const LEAST_LENGTH: f64 = 8.0;
/// In mm, however fine the steps. Controllers take a radius near zero for a mistake.
const LEAST_RADIUS_MM: f64 = 0.01;
/// The share of the controller's limit on mismatch that is used: it computes with less precision.
const MISMATCH_SHARE: f64 = 0.8;
/// Rounding an arc's ends and its centre can part its radii by 2.83 steps, so this many are allowed.
const ROUNDING_MISMATCH: f64 = 3.0;
/// How many steps an arc can stray between the places where it is measured.
const UNMEASURED: f64 = 0.15;
/// What a step's distance from the true centre counts for, against a step of mismatch.
const TIE_BREAK: f64 = 0.01;

/// An arc, helix or spiral in polar form, which still knows its sweep when its ends nearly meet.
#[derive(Clone, Copy)]
pub(super) struct Arc {
    ends: [Point; 2],
    centre: [f64; 2],
    radii: [f64; 2],
    angle: f64,
    sweep: f64,
    feed: Feed,
}

impl Arc {
    pub(super) fn of(segment: &Segment) -> Option<Self> {
        let Shape::Arc { centre, .. } = segment.motion().shape() else { return None };
        let ends = [segment.start(), segment.end()];
        Some(Self {
            ends,
            centre,
            radii: ends.map(|end| norm([end.x - centre[0], end.y - centre[1]])),
            angle: (ends[0].y - centre[1]).atan2(ends[0].x - centre[0]),
            sweep: segment.sweep(),
            feed: segment.motion().feed(),
        })
    }

    pub(super) const fn ends(&self) -> [Point; 2] {
        self.ends
    }

    pub(super) const fn sweep(&self) -> f64 {
        self.sweep
    }

    pub(super) const fn feed(&self) -> Feed {
        self.feed
    }

    pub(super) fn turn(&self) -> Turn {
        if self.sweep < 0.0 { Turn::Clockwise } else { Turn::CounterClockwise }
    }

    /// Equal parts, which together take as long as the whole.
    pub(super) fn pieces(&self, count: usize) -> impl Iterator<Item = Self> + use<> {
        let (whole, parts) = (*self, count as f64);
        let feed = shared_feed(self.feed, count);
        let mut start = self.ends[0];
        (0..count).map(move |i| {
            let span = [i as f64 / parts, (i + 1) as f64 / parts];
            let end = if i + 1 == count { whole.ends[1] } else { whole.point_at(span[1]) };
            Self {
                ends: [std::mem::replace(&mut start, end), end],
                centre: whole.centre,
                radii: span.map(|t| mix(whole.radii, t)),
                angle: whole.angle + whole.sweep * span[0],
                sweep: whole.sweep / parts,
                feed,
            }
        })
    }

    /// How many equal chords stay within `tolerance`, by the bound on the second derivative.
    pub(super) fn chords(&self, tolerance: f64) -> usize {
        let [first, last] = self.radii;
        let bend = self.sweep.abs() * norm([first.max(last) * self.sweep, 2.0 * (last - first)]);
        (bend / (8.0 * tolerance)).sqrt().ceil().max(1.0) as usize
    }

    pub(super) fn has_usable_size(&self, dialect: &Dialect, precision: &Precision) -> bool {
        let radius = self.radii[0].min(self.radii[1]);
        let least = LEAST_RADIUS_MM.max(LEAST_RADIUS * precision.step);
        // An end that the controller's arithmetic puts behind the start would make a full circle.
        let shortest = LEAST_LENGTH * precision.step + self.arithmetic_error(dialect);
        (least..=dialect.max_radius).contains(&radius)
            && radius * self.sweep.abs() >= shortest
            && self.mismatch_left(dialect, precision) >= 0.0
    }

    /// How far the controller's arithmetic may shift one end relative to the other, in mm.
    fn arithmetic_error(&self, dialect: &Dialect) -> f64 {
        let size = self.ends.iter().map(|end| end.x.abs().max(end.y.abs())).fold(0.0, f64::max);
        if dialect.single_precision { single_precision::max_error(size) } else { 0.0 }
    }

    /// What that error leaves of the controller's limit on the mismatch of the radii, in mm.
    fn mismatch_left(&self, dialect: &Dialect, precision: &Precision) -> f64 {
        dialect.mismatch(precision.units, self.radii[0]) - self.arithmetic_error(dialect)
    }

    /// Of the four grid points round the true centre, the one whose radii to the rounded `ends`
    /// agree best, if the controller accepts that arc and it is within the tolerance.
    /// The sweep must be at most half a turn.
    pub(super) fn rounded_centre(
        &self,
        ends: [[i64; 3]; 2],
        dialect: &Dialect,
        precision: &Precision,
    ) -> Option<[i64; 2]> {
        let step = precision.step;
        let accepted = MISMATCH_SHARE * dialect.least_mismatch(precision.units);
        let accepted = accepted.min(self.mismatch_left(dialect, precision));
        // Controllers differ in how they absorb a mismatch, so it is kept small even if they take more.
        let most_mismatch = accepted.min(precision.shape.max(ROUNDING_MISMATCH * step)) / step;
        // Z takes half a step of the tolerance.
        let most_stray = ((precision.shape / step).powi(2) - 0.25).sqrt() - UNMEASURED;
        let true_centre = self.centre.map(|mm| mm / step);
        // The written arc is compared with the true one at these fractions of the way.
        let probes = [0.25, 0.5, 0.75].map(|t| (t, self.direction(t)));

        let mismatch = |centre: [i64; 2]| {
            let arms = ends.map(|end| [0, 1].map(|i| (end[i] - centre[i]) as f64));
            let radii = arms.map(norm);
            let shift = [0, 1].map(|i| centre[i] as f64 - true_centre[i]);
            let close = probes.iter().all(|&(t, direction)| {
                // To first order, a shifted centre moves the arc by the shift's part along the
                // radius.
                let stray = dot(shift, direction) + mix(radii, t) - mix(self.radii, t) / step;
                stray.abs() <= most_stray
            });
            let mismatch = (radii[0] - radii[1]).abs();
            (close && mismatch <= most_mismatch && self.keeps_sweep(arms)).then_some(mismatch)
        };
        let [x, y] = true_centre.map(|steps| steps.floor() as i64);
        let corners = [[x, y], [x + 1, y], [x, y + 1], [x + 1, y + 1]].into_iter();
        let fits = corners.filter_map(|centre| Some((mismatch(centre)?, centre)));
        // A centre that lies on the grid wins a tie, which floating point would decide at random.
        let offset = |centre: [i64; 2]| norm([0, 1].map(|i| centre[i] as f64 - true_centre[i]));
        let score = |&(mismatch, centre): &(f64, [i64; 2])| mismatch + TIE_BREAK * offset(centre);
        fits.min_by(|a, b| score(a).total_cmp(&score(b))).map(|(_, centre)| centre)
    }

    /// Whether the second arm is ahead of the first. If it were just behind, or on it, the
    /// controller would cut a whole circle.
    fn keeps_sweep(&self, [a, b]: [[f64; 2]; 2]) -> bool {
        (a[0] * b[1] - a[1] * b[0]) * self.sweep > 0.0 || dot(a, b) < 0.0
    }

    fn direction(&self, t: f64) -> [f64; 2] {
        let (sin, cos) = (self.angle + self.sweep * t).sin_cos();
        [cos, sin]
    }

    fn point_at(&self, t: f64) -> Point {
        let ([x, y], radius) = (self.direction(t), mix(self.radii, t));
        let z = mix(self.ends.map(|end| end.z), t);
        Point::new(self.centre[0] + radius * x, self.centre[1] + radius * y, z)
    }
}

/// The feed for each of `count` equal parts of a move, so that together they take as long.
pub(super) fn shared_feed(feed: Feed, count: usize) -> Feed {
    match feed {
        Feed::InverseTime(per_minute) => Feed::InverseTime(per_minute * count as f64),
        feed => feed,
    }
}

fn mix([a, b]: [f64; 2], t: f64) -> f64 {
    a + (b - a) * t
}

fn dot(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn norm(a: [f64; 2]) -> f64 {
    dot(a, a).sqrt()
}
