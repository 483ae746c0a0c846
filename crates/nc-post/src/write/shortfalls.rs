//! Where a program falls short of what was asked, because of its controller.

use nc_path::{Operation, Toolpath};

use super::precision::Precision;
use crate::dialect::{Dialect, Syntax};
use crate::{Options, Units, Warning, single_precision};

/// An excess over the tolerance below this, in mm, is the error of floating point.
const NEGLIGIBLE: f64 = 1e-9;

/// `slowed` counts the moves that were too brief for the largest inverse-time feed.
pub(super) fn warnings(
    dialect: &Dialect,
    options: &Options,
    precision: &Precision,
    path: &Toolpath,
    slowed: usize,
) -> Vec<Warning> {
    let (asked, kept) = (options.tolerance, precision.total());
    let cause = dialect.inch_warning.clone();
    let unnumbered = dialect.max_line_number == 0 && dialect.syntax == Syntax::Iso;
    let warnings = [
        (kept > asked + NEGLIGIBLE).then_some(Warning::Tolerance { asked, kept }),
        (options.units == Units::Inches && !cause.is_empty()).then_some(Warning::Inches { cause }),
        (options.line_numbers && unnumbered).then_some(Warning::NoLineNumbers),
        (slowed > 0).then_some(Warning::SlowedMoves { count: slowed }),
        spindle_speed(dialect, path),
        dialect.single_precision.then(|| far_from_origin(path, kept)).flatten(),
    ];
    warnings.into_iter().flatten().collect()
}

fn spindle_speed(dialect: &Dialect, path: &Toolpath) -> Option<Warning> {
    let limit = dialect.max_spindle_word as f64;
    let rpm = path.operations().iter().map(Operation::rpm).fold(0.0, f64::max);
    (limit > 0.0 && rpm.round() > limit && dialect.spindle_on.mentions("{rpm}"))
        .then_some(Warning::SpindleSpeed { rpm, limit })
}

fn far_from_origin(path: &Toolpath, tolerance: f64) -> Option<Warning> {
    let ends = path.segments().map(|segment| segment.end());
    let distance = ends.map(|end| end.x.abs().max(end.y.abs())).fold(0.0, f64::max);
    let resolution = single_precision::resolution(distance);
    (resolution > tolerance).then_some(Warning::SinglePrecision { distance, resolution })
}
