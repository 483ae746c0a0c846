//! How a cut is divided in depth.

use std::f64::consts::TAU;

use pocket_path::{Cutter, Options};

/// A helix tighter than this share of the cutter's radius descends as far in a turn as one of this
/// size would. At the ramp angle, a hole just wider than the cutter would take thousands of turns.
const TIGHTEST_HELIX: f64 = 0.25;

/// Even so it falls by no more than this for each millimetre of its path, which is 27°.
const STEEPEST_HELIX: f64 = 0.5;

/// A ramp shorter than this share of the cutter's radius would be a plunge by another name.
const SHORTEST_RAMP: f64 = 0.04;

/// Ramps are made this much shallower than allowed, so that rounding cannot make them too steep.
const RAMP_RESERVE: f64 = 0.99;

/// Equal levels between two depths. Like all depths, these count down from the stock's top.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Levels {
    pub(crate) top: f64,
    pub(crate) bottom: f64,
    /// The most that one level may take.
    pub(crate) stepdown: f64,
}

impl Levels {
    /// Their number, which is a float because a wrong setting can make it vast.
    pub(crate) fn count(&self) -> f64 {
        ((self.bottom - self.top) / self.stepdown - 1e-9).ceil().max(1.0)
    }

    /// What each level takes.
    pub(crate) fn step(&self) -> f64 {
        (self.bottom - self.top) / self.count()
    }

    /// The depth of each level, the last of which is exactly the bottom.
    pub(crate) fn depths(self) -> impl Iterator<Item = f64> {
        (0..self.count() as usize).rev().map(move |to_go| self.bottom - self.step() * to_go as f64)
    }
}

/// The depth that roughing goes to.
pub(crate) fn roughing_depth(options: &Options) -> f64 {
    options.depth() - options.floor_allowance()
}

/// The depth that the whole operation goes to.
pub(crate) fn final_depth(options: &Options) -> f64 {
    if options.finisher().is_some() { options.depth() } else { roughing_depth(options) }
}

/// The stepdown of the cutter that makes the walls, where it meets more than an allowance. A
/// finisher's own is meant for a thin cut, so it is held to the rougher's, scaled by their sizes.
pub(crate) fn slot_stepdown(options: &Options) -> f64 {
    let (rougher, cutter) = (options.rougher(), options.finisher().unwrap_or(options.rougher()));
    cutter.stepdown().min(rougher.stepdown() * cutter.diameter() / rougher.diameter())
}

/// How far a ramp may fall for each millimetre of its path.
pub(crate) fn ramp_slope(options: &Options) -> f64 {
    RAMP_RESERVE * options.ramp_angle().to_radians().tan()
}

/// Whether a path of this length is too short to ramp along.
pub(crate) fn is_too_short_to_ramp(length: f64, cutter: Cutter) -> bool {
    length < SHORTEST_RAMP * cutter.diameter() / 2.0
}

/// As [`ramp_slope`], on a circle of the given length.
pub(crate) fn helix_slope(length: f64, cutter: Cutter, options: &Options) -> f64 {
    let slope = ramp_slope(options);
    let tightest = TAU * TIGHTEST_HELIX * cutter.diameter() / 2.0;
    (slope * tightest / length).min(STEEPEST_HELIX).max(slope)
}
