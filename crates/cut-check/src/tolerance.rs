//! How exact the check is.

use crate::error::{Error, positive, require};
use crate::geometry::CoverageTest;

/// Heights that differ by no more than this are one height, in millimetres. It covers the rounding
/// of two heights to three decimals.
pub(crate) const SAME_HEIGHT: f64 = 0.002;

/// This much stock is overlooked, in mm²: a speck a tenth of a millimetre square.
pub(crate) const NEGLIGIBLE_AREA: f64 = 0.01;

/// A feed may be this many times its limit, since programs round their feeds.
pub(crate) const FEED_MARGIN: f64 = 1.001;

/// How far a cutter may pass a wall, or stay short of stock, in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Tolerance(pub(crate) f64);

impl Tolerance {
    /// About what CAM programs allow themselves when they flatten a curve.
    pub(crate) const DEFAULT: Self = Self(0.02);

    /// How closely curves are resolved when areas are compared.
    pub(crate) fn precision(self) -> f64 {
        self.0 / 5.0
    }

    /// How closely distances are measured, which costs much less than comparing areas.
    pub(crate) fn distance_precision(self) -> f64 {
        self.0 / 40.0
    }

    pub(crate) fn coverage_test(self) -> CoverageTest {
        CoverageTest { precision: self.precision() }
    }

    /// Stock this near to a cutter counts as cut. The coverage test errs outward by its precision,
    /// and taking that off here makes every error a strict one.
    pub(crate) fn slack(self) -> f64 {
        self.0 - self.precision()
    }

    pub(crate) fn validate(self) -> Result<(), Error> {
        positive("tolerance", self.0)?;
        require(self.0 >= 1e-5, "tolerance", self.0, "at least 0.00001 mm")
    }
}
