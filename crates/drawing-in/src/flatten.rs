//! Flattens curves. Every vertex lies on the true curve, at even steps of its parameter, so that
//! arcs can be fitted to them again.

use std::f64::consts::{FRAC_PI_2, TAU};

use geo::Vector2DOps;
use geo_types::Coord;
use spline_eqd::Vector;

use crate::polyline::Polyline;
use crate::{Error, limits};

/// The widest step along an arc, in radians, however small the arc is.
const WIDEST_STEP: f64 = TAU / 16.0;
/// A curve is measured against its chords in at least so many places.
const LEAST_PROBES: usize = 16;
/// Probes may miss the worst place, so they are held to this share of the tolerance.
const PROBE_MARGIN: f64 = 0.95;

/// The number of steps that is tried next is this much above its estimate, so that few trials are needed.
const STEP_MARGIN: f64 = 1.02;
/// An arc sweeps whole quarters of a turn if it does so to within this share of one.
const QUARTER_SLACK: f64 = 1e-9;
/// An arc's points are rounded to this many to the millimetre. One that should lie on a round
/// number then does, whichever way the arc was drawn, and touches what it should touch.
const GRID: f64 = (1_u64 << 36) as f64;

/// The points `centre + axes[0] cos t + axes[1] sin t`: a circle under any affine map.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ellipse {
    pub(crate) centre: Coord,
    pub(crate) axes: [Coord; 2],
}

impl Ellipse {
    pub(crate) fn point(&self, t: f64) -> Coord {
        self.centre + self.axes[0] * t.cos() + self.axes[1] * t.sin()
    }

    fn longest_radius(&self) -> f64 {
        let [u, v] = self.axes;
        let mean = (u.magnitude_squared() + v.magnitude_squared()) / 2.0;
        (mean + (mean * mean - u.wedge_product(v).powi(2)).max(0.0).sqrt()).sqrt()
    }
}

/// Draws one polyline, in millimetres. Each curve starts where the last one ended.
#[derive(Debug)]
pub(crate) struct Flattener {
    points: Polyline,
    tolerance: f64,
}

impl Flattener {
    pub(crate) fn new(start: Coord, tolerance: f64) -> Self {
        Self { points: vec![start], tolerance }
    }

    pub(crate) fn finish(self) -> Polyline {
        self.points
    }

    pub(crate) fn line_to(&mut self, end: Coord) {
        self.points.push(end);
    }

    /// Follows the ellipse from the parameter `start`, through `sweep`, and stops exactly at `end`.
    pub(crate) fn arc_to(
        &mut self,
        ellipse: Ellipse,
        [start, sweep]: [f64; 2],
        end: Coord,
    ) -> Result<(), Error> {
        // A chord over the angle a falls short of its arc by 2 r sin²(a / 4).
        let sag = (self.tolerance / ellipse.longest_radius()).min(1.0);
        let step = (4.0 * (sag / 2.0).sqrt().asin()).min(WIDEST_STEP);
        // Whole quarters get whole steps, so that a circle keeps its extreme points.
        let quarters = sweep.abs() / FRAC_PI_2;
        let is_whole = quarters > 0.5 && (quarters - quarters.round()).abs() < QUARTER_SLACK;
        let parts = if is_whole { quarters.round() } else { 1.0 };
        let steps = self.room_for((sweep.abs() / parts / step).ceil() * parts)?;
        let inner = (1..steps).map(|i| ellipse.point(start + sweep * i as f64 / steps as f64));
        self.points.extend(inner.map(rounded).chain([end]));
        Ok(())
    }

    pub(crate) fn cubic(&mut self, [a, b, c, d]: [Coord; 4]) -> Result<(), Error> {
        self.curve(|t| {
            let s = 1.0 - t;
            a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
        })
    }

    /// Follows a smooth curve from the parameter 0 to 1.
    pub(crate) fn curve(&mut self, point: impl Fn(f64) -> Coord) -> Result<(), Error> {
        let mut steps = 1;
        loop {
            let excess = deviation(&point, steps) / (PROBE_MARGIN * self.tolerance);
            // Not a number: the caller's check of the points says so, and where.
            if excess <= 1.0 || !excess.is_finite() {
                break;
            }
            // The deviation falls with the square of the number of steps.
            steps = self.room_for((steps as f64 * excess.sqrt() * STEP_MARGIN).ceil())?;
        }
        self.points.extend((1..=steps).map(|i| point(i as f64 / steps as f64)));
        Ok(())
    }

    fn room_for(&self, steps: f64) -> Result<usize, Error> {
        limits::POINTS.check((steps as usize).saturating_add(self.points.len()))?;
        Ok(steps as usize)
    }
}

fn rounded(point: Coord) -> Coord {
    Coord { x: (point.x * GRID).round(), y: (point.y * GRID).round() } / GRID
}

/// How far the curve is from its chords, at even `steps`.
fn deviation(point: impl Fn(f64) -> Coord, steps: usize) -> f64 {
    let probes = LEAST_PROBES.div_ceil(steps).max(4);
    let at =
        |step: usize, probe: usize| point((step * probes + probe) as f64 / (steps * probes) as f64);
    let mut worst: f64 = 0.0;
    for step in 0..steps {
        let (start, end) = (at(step, 0), at(step, probes));
        for probe in 1..probes {
            worst = worst.max(at(step, probe).distance_to_segment(start, end));
        }
    }
    worst
}
