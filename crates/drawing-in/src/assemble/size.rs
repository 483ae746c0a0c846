//! Looks for signs that a drawing's numbers are not in the units that they were read in.

use std::ops::RangeInclusive;

use geo_types::Coord;

use crate::polyline::{Polyline, bounds, extent};
use crate::sketch::Sketch;
use crate::{Circle, Format, Units, UnitsSource, Warning};

/// The sizes, in millimetres, of nearly all milled parts. The largest is an eight-foot sheet.
const USUAL_SIZES: RangeInclusive<f64> = 3.0..=2500.0;
/// More than 50 inches across is more often a metric drawing from an inch template than a part.
/// That leaves room for the width of a four-foot sheet.
const LARGEST_IN_INCHES: f64 = 1270.5;
/// A drawing of more than 20 inches is doubted too, if even its smallest circle is large.
const LARGE_IN_INCHES: f64 = 508.0;
/// A hole for an M2 screw, read in inches, is at least this large in millimetres.
const SCREW_HOLE_AS_INCHES: f64 = 50.0;
/// Less than this across, in millimetres, is more often an inch drawing than a part.
const SMALLEST_IN_MILLIMETRES: f64 = 9.99;
/// Hardly a milled hole is smaller than this in millimetres, and most are smaller in inches.
const HOLE_IN_INCHES: f64 = 0.76;
/// Sizes in inches are often whole numbers of these, to within a few digits.
const INCH_FRACTION: f64 = 1.0 / 32.0;
/// Sizes in millimetres are hardly ever in finer binary fractions than this.
const MILLIMETRE_FRACTION: f64 = 0.25;
/// How nearly a size must be a whole number of fractions, as a share of one.
const FRACTION_SLACK: f64 = 0.005;

/// `whole` is the box round the whole drawing, if the rings are only a part of it.
pub(super) fn review(
    sketch: &Sketch,
    format: Format,
    rings: &[Polyline],
    whole: Option<[Coord; 2]>,
) -> Vec<Warning> {
    let (units, source) = (sketch.units, sketch.units_source);
    let mut warnings = Vec::new();
    // WKT and most point lists have no way to state units, and are millimetres by our own rule.
    let could_state = matches!(format, Format::Dxf | Format::Svg);
    if could_state && matches!(source, UnitsSource::Assumed | UnitsSource::Producer) {
        warnings.push(Warning::AssumedUnits { units });
    }
    if source == UnitsSource::Options || rings.is_empty() {
        return warnings;
    }

    // One small hole that was chosen from a plate says nothing about the units.
    let chosen_size = extent(rings.iter().flatten());
    let size = whole.map_or(chosen_size, |whole| chosen_size.max(extent(&whole)));
    let diameters = || rings.iter().filter_map(|ring| Some(Circle::of(ring)?.diameter()));
    let is_usual_in =
        |other: &Units| USUAL_SIZES.contains(&(size / units.millimetres() * other.millimetres()));
    // The first test is of a size that is hardly possible; the others, of one that is only
    // unlikely.
    let likely = if size < *USUAL_SIZES.start() || chosen_size > *USUAL_SIZES.end() {
        [Units::MILLIMETRES, Units::INCHES, Units::METRES].into_iter().find(is_usual_in)
    } else if units.millimetres() >= Units::INCHES.millimetres()
        && is_usual_in(&Units::MILLIMETRES)
        && looks_metric(size, diameters())
    {
        Some(Units::MILLIMETRES)
    } else if units == Units::MILLIMETRES
        && is_usual_in(&Units::INCHES)
        && (could_state && size < SMALLEST_IN_MILLIMETRES
            || whole.is_none() && (has_inch_holes(diameters()) || has_inch_fractions(rings)))
    {
        Some(Units::INCHES)
    } else {
        return warnings;
    };
    warnings.push(Warning::SuspiciousSize { size, units, likely });
    warnings
}

/// Whether a drawing that was read in inches or larger units is likely to be in millimetres.
fn looks_metric(size: f64, diameters: impl Iterator<Item = f64>) -> bool {
    let has_only_huge_holes = || {
        let holes = diameters.filter(|&diameter| diameter < size / 2.0);
        holes.reduce(f64::min).is_some_and(|smallest| smallest >= SCREW_HOLE_AS_INCHES)
    };
    size > LARGEST_IN_INCHES || size > LARGE_IN_INCHES && has_only_huge_holes()
}

/// Whether most of the circles are too small to be milled or drilled.
fn has_inch_holes(diameters: impl Iterator<Item = f64>) -> bool {
    let (tiny, others): (Vec<f64>, Vec<f64>) = diameters.partition(|&d| d < HOLE_IN_INCHES);
    tiny.len() > others.len()
}

/// Whether every contour measures whole 32nds both ways, and some need eighths or less: 12.375.
fn has_inch_fractions(rings: &[Polyline]) -> bool {
    let sides = rings.iter().map(bounds).flat_map(|[low, high]| [high.x - low.x, high.y - low.y]);
    let all_in = |fraction: f64| {
        let mut counts = sides.clone().map(|side| side / fraction);
        counts.all(|count| (count - count.round()).abs() < FRACTION_SLACK)
    };
    all_in(INCH_FRACTION) && !all_in(MILLIMETRE_FRACTION)
}
