//! One cutter, and the widths that follow from it.

use std::f64::consts::PI;

use cutter_space::Tolerance;
use geo_types::Coord;

use super::timing::TimeEstimator;
use crate::options::{Cutter, Descent, Direction, Options};

/// Passes are at most this share of the swath apart, so that even at a stepover of 100 % they
/// overlap by more than rounding can part them.
const WIDEST_SPACING: f64 = 0.97;
/// A tiny cutter gets a tolerance of this share of its swath, if the job's is coarser.
const COARSEST_TOLERANCE: f64 = 0.01;
/// The floor counts as cut within this share of half the swath. The rest is a margin for rounding,
/// and for the resolution of the search for gaps.
const SAFE_REACH: f64 = 0.99;
/// A point exactly one spacing from a pass is common, and must not count as missed by rounding.
const REACH_IN_SPACINGS: f64 = 1.02;

/// The length of a short straight step, where that is not plainly Euclidean.
pub(crate) type Metric<'a> = &'a (dyn Fn(Coord, Coord) -> f64 + Sync);

/// What every step needs to know about one cutter's work.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CutParameters {
    pub(crate) cutter: Cutter,
    pub(crate) direction: Direction,
    pub(crate) descent: Descent,
    pub(crate) timer: TimeEstimator,
    pub(crate) tolerance: Tolerance,
    /// The greatest distance between neighbouring passes.
    pub(crate) spacing: f64,
    /// The width that a pass counts as done: the cutter's, or the stepover if that is strict.
    pub(crate) swath: f64,
    /// No point of the floor is farther than this from the path.
    pub(crate) reach: f64,
    /// Whether arcs will be written as many short lines, as they are on curved stock.
    pub(crate) flattens_arcs: bool,
    /// Whether the feed follows the engagement.
    pub(crate) steady_load: bool,
}

impl CutParameters {
    pub(crate) fn new(cutter: Cutter, options: &Options) -> Self {
        let swath = if options.strict_stepover { cutter.stepover() } else { cutter.diameter() };
        let spacing = cutter.stepover().min(WIDEST_SPACING * swath);
        Self {
            cutter,
            direction: options.direction,
            descent: options.descent(),
            timer: TimeEstimator::new(cutter, options),
            tolerance: Tolerance::new(options.tolerance.min(COARSEST_TOLERANCE * swath)),
            spacing,
            swath,
            flattens_arcs: false,
            reach: (SAFE_REACH * swath / 2.0).min(REACH_IN_SPACINGS * spacing),
            steady_load: options.steady_load,
        }
    }

    pub(crate) fn radius(&self) -> f64 {
        self.cutter.radius()
    }

    /// Whether the floor counts as cut all the way from one pass to the next, rounding allowed for.
    pub(crate) fn reaches_next_pass(&self) -> bool {
        self.reach >= REACH_IN_SPACINGS * self.spacing
    }

    /// The feed on a ramp or a helix, which cuts at the full width.
    pub(crate) fn slot_feed(&self) -> f64 {
        let cutter = self.cutter;
        // At this feed a slot removes as much stock per minute as a pass of one stepover does.
        let steady = cutter.feed() * cutter.stepover() / cutter.diameter();
        cutter.full_width_feed().min(if self.steady_load { steady } else { f64::INFINITY })
    }

    /// The feed straight down through stock, where the cutter's whole end is cutting.
    pub(crate) fn plunge_feed(&self) -> f64 {
        let cutter = self.cutter;
        // A straight pass removes this volume per minute. Spread over the area of the cutter's end,
        // it gives the plunge feed that removes as much.
        let rate = cutter.stepover() * cutter.stepdown() * cutter.feed();
        let steady = rate / (PI * self.radius().powi(2));
        cutter.plunge_feed().min(if self.steady_load { steady } else { f64::INFINITY })
    }
}
