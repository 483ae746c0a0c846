//! The few options that each step of the planner takes.

use super::choices::{Effort, Entry, Links, Pattern, Route};

/// Heights that differ by less than this share of the stepdown are one level.
const LEVEL_ROUNDING: f64 = 1e-9;

/// How the path for one level is searched for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strategy {
    pub(crate) pattern: Pattern,
    /// The direction of the rows in radians, if the user fixed it.
    pub(crate) angle: Option<f64>,
    pub(crate) route: Route,
    pub(crate) links: Links,
    pub(crate) effort: Effort,
    pub(crate) both_ways: bool,
}

impl Strategy {
    /// Whether the user wants rows, by naming their pattern or by a setting that only they have.
    pub(crate) fn asks_for_rows(&self) -> bool {
        matches!(self.pattern, Pattern::Zigzag | Pattern::OneWay)
            || self.angle.is_some()
            || self.route == Route::Postman
    }
}

/// How the cutter gets down to a level.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Descent {
    /// The height of travel through the air.
    pub(crate) safe_z: f64,
    pub(crate) entry: Entry,
    /// The steepest slope of a helix or a ramp, in radians.
    pub(crate) ramp_angle: f64,
}

/// The stock that a pass leaves on the walls: the paper's α and δ.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct StockToLeave {
    pub(crate) least: f64,
    pub(crate) most: f64,
}

/// Even levels from just below `top` down to exactly `bottom`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Levels {
    pub(crate) top: f64,
    pub(crate) bottom: f64,
}

impl Levels {
    /// A float, since an absurd job has more levels than an integer holds.
    pub(crate) fn count(&self, stepdown: f64) -> f64 {
        ((self.top - self.bottom) / stepdown - LEVEL_ROUNDING).ceil().max(1.0)
    }

    /// The height of each level, from the top down.
    pub(crate) fn heights(self, stepdown: f64) -> impl Iterator<Item = f64> {
        let count = self.count(stepdown);
        let height =
            move |to_go: usize| self.bottom + (self.top - self.bottom) * to_go as f64 / count;
        (0..count as usize).rev().map(height)
    }
}
