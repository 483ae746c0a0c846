//! The distances that decide what meets what.

use crate::Options;

/// Lines farther apart than this, in millimetres, are never one line, however wide the join.
const WIDEST_DUPLICATE: f64 = 0.02;
/// A gap this wide, in millimetres, or wider was drawn on purpose.
pub(crate) const WIDEST_MISS: f64 = 1.0;
/// A gap of this share of a chain's length, or more, was drawn on purpose.
const WIDEST_MISS_SHARE: f64 = 0.01;

/// Whether a chain of this length nearly closes.
pub(crate) fn is_near_miss(gap: f64, length: f64) -> bool {
    gap < WIDEST_MISS.min(length * WIDEST_MISS_SHARE)
}

/// All are in millimetres.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tolerances {
    /// Loose ends this near each other are joined.
    pub(crate) join: f64,
    /// Lines this near each other are the same line.
    pub(crate) coincidence: f64,
    /// How far a flattened curve is from the true one.
    pub(crate) flattening: f64,
}

impl Tolerances {
    pub(crate) fn new(options: &Options) -> Self {
        let (join, flattening) = (options.join, options.tolerance);
        Self { join, coincidence: flattening + join.min(WIDEST_DUPLICATE), flattening }
    }

    /// A ring that lies within this distance of one straight line encloses nothing.
    pub(crate) fn straightness(self) -> f64 {
        self.flattening / 2.0
    }
}
