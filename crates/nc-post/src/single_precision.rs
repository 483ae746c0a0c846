//! The arithmetic of Grbl and its kin, which hold every coordinate in a 32-bit float.
//!
//! Far from the origin those floats are coarser than the controller's own limit on an arc's radii,
//! so it stops with error 33 on an arc that is exact on paper.

use crate::Units;

/// The most that a coordinate can be off, as a share of its size. Grbl rounds it up to six times
/// (digits to float, three powers of ten, inches, work offset), each by at most 6e-8.
const RELATIVE_ERROR: f64 = 4e-7;

/// Grbl drops the digits of a number after this many.
const MAX_DIGITS: usize = 8;

/// The most that an arc's end can be off relative to its start, for coordinates of this size.
/// It holds whatever the work offset is, and for the kin that read numbers a little differently.
pub(crate) fn max_error(size: f64) -> f64 {
    // Both ends may be off, in both X and Y.
    2.0 * std::f64::consts::SQRT_2 * RELATIVE_ERROR * size
}

/// The spacing of 32-bit floats of this size.
pub(crate) fn resolution(size: f64) -> f64 {
    f64::from((size as f32).next_up() - size as f32)
}

/// The radii that Grbl finds at an arc's start and end. All arguments are in millimetres.
pub(crate) fn radii([start, end]: [[f64; 2]; 2], centre: [f64; 2], units: Units) -> [f64; 2] {
    let offset = [0, 1].map(|axis| as_stored(centre[axis] - start[axis], units));
    let to_end = [0, 1]
        .map(|axis| as_stored(end[axis], units) - as_stored(start[axis], units) - offset[axis]);
    [offset, to_end].map(|[x, y]| f64::from((x * x + y * y).sqrt()))
}

/// What Grbl holds once it has read this length from a program in `units`.
fn as_stored(millimetres: f64, units: Units) -> f32 {
    let text = format!("{:.7}", millimetres.abs() / units.millimetres());
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let fraction = fraction.trim_end_matches('0');
    let fraction = &fraction[..fraction.len().min(MAX_DIGITS.saturating_sub(whole.len()))];
    let digits: u64 = format!("{whole}{fraction}").parse().unwrap_or(0);

    // It reads the digits as a whole number, and shifts the point two places at a time.
    let mut value = digits as f32;
    for _ in 0..fraction.len() / 2 {
        value *= 0.01;
    }
    if fraction.len() % 2 == 1 {
        value *= 0.1;
    }
    (value * units.millimetres() as f32).copysign(millimetres as f32)
}
