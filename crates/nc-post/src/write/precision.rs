//! The grid that a program's numbers lie on, and how the tolerance is shared out.

use nc_path::Point;

use super::number::{Decimal, STEP_SLACK};
use crate::dialect::{Dialect, Syntax};
use crate::{Options, Units};

/// How many steps rounding can move a point: half the diagonal of a cube.
const ROUNDING: f64 = 0.867;

/// The least that the path's shape gets of the tolerance, as steps and as a share of it. Chords
/// need room for their sag on top of the rounding, or there would be very many of them.
const SHAPE_WITH_ARCS: (f64, f64) = (1.0, 0.25);
const SHAPE_WITH_LINES: (f64, f64) = (1.5, 0.5);

pub(super) struct Precision {
    pub units: Units,
    /// The last decimal's worth, in mm.
    pub step: f64,
    /// How far the written path may be from the toolpath, in mm.
    pub shape: f64,
    /// The height of the stock's top, in steps.
    pub stock_top: i64,
    /// How many steps the controller may round corners by.
    blend: i64,
    decimals: usize,
    decimals_angle: usize,
    decimals_feed: usize,
    feed_unit: f64,
}

impl Precision {
    pub(super) fn new(dialect: &Dialect, options: &Options) -> Self {
        let Options { units, tolerance, .. } = *options;
        let decimals = *dialect.decimals.of(units);
        let step = units.millimetres() / 10f64.powi(decimals as i32);
        // Blending saves machining time, so it gets whatever the shape can spare. A post that
        // writes curves as lines can spare less.
        let (least_steps, share) =
            if dialect.arcs && dialect.helices { SHAPE_WITH_ARCS } else { SHAPE_WITH_LINES };
        let least = least_steps * step;
        // A blending tolerance of zero would mean none at all to LinuxCNC.
        let spare = ((tolerance - least.max(share * tolerance)) / step + STEP_SLACK).max(1.0);
        let blend = if dialect.blends() { spare as i64 } else { 0 };
        Self {
            units,
            step,
            shape: least.max(tolerance - blend as f64 * step),
            stock_top: (options.stock_top / step).round() as i64,
            blend,
            decimals,
            decimals_angle: dialect.decimals_angle,
            // A unit of inch feed is 25 times as large, and so gets another decimal. Klartext's
            // feeds are whole mm/min, or count tenths of an inch.
            decimals_feed: match (dialect.syntax, units) {
                (Syntax::Klartext, Units::Millimetres) => 0,
                (Syntax::Iso, Units::Inches) => 2,
                _ => 1,
            },
            feed_unit: dialect.feed_unit(units),
        }
    }

    /// How far the machine may be from the toolpath, in mm.
    pub(super) fn total(&self) -> f64 {
        self.shape + self.blend as f64 * self.step
    }

    /// How far a chord may be from its curve before its ends are rounded, in mm.
    pub(super) fn chord(&self) -> f64 {
        self.shape - ROUNDING * self.step
    }

    pub(super) const fn blend(&self) -> Decimal {
        self.length(self.blend)
    }

    pub(super) fn round(&self, point: Point) -> [i64; 3] {
        [point.x, point.y, point.z].map(|mm| self.steps(mm))
    }

    pub(super) fn steps(&self, mm: f64) -> i64 {
        (mm / self.step).round() as i64
    }

    pub(super) fn nearest_length(&self, mm: f64) -> Decimal {
        self.length(self.steps(mm))
    }

    pub(super) const fn length(&self, steps: i64) -> Decimal {
        Decimal::new(steps, self.decimals)
    }

    pub(super) fn angle(&self, degrees: f64) -> Decimal {
        let steps = degrees * 10f64.powi(self.decimals_angle as i32);
        Decimal::new(steps.round() as i64, self.decimals_angle)
    }

    /// Feeds are rounded down, so that no cut runs faster than was asked.
    pub(super) fn feed(&self, mm_per_minute: f64) -> Decimal {
        Decimal::at_most(mm_per_minute / self.feed_unit, self.decimals_feed)
    }

    pub(super) fn inverse_time(per_minute: f64) -> Decimal {
        Decimal::at_most(per_minute, 3)
    }
}
