//! Evenly spaced samples.

use glam::DVec2;

/// The fewest equal steps, at least one, that cover `length` with none longer than `step`.
pub(crate) fn step_count(length: f64, step: f64) -> usize {
    ((length / step).ceil() as usize).max(1)
}

/// The ends of `count` equal pieces of the range from 0 to 1, both included.
pub(crate) fn fractions(count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=count).map(move |i| i as f64 / count as f64)
}

/// The nodes of a grid with `cells` cells each way, row by row.
pub(crate) fn lattice([min, max]: [DVec2; 2], cells: [usize; 2]) -> impl Iterator<Item = DVec2> {
    let row = move |y| fractions(cells[0]).map(move |x| min + (max - min) * DVec2::new(x, y));
    fractions(cells[1]).flat_map(row)
}

/// The step between points of a wall at which a cutter of `radius` can slip between two of them by
/// no more than `slip`.
pub(crate) fn wall_sample_step(radius: f64, slip: f64) -> f64 {
    // A circle stands out past a chord by about its length squared over eight radii.
    (8.0 * radius * slip).sqrt().min(radius / 2.0)
}
