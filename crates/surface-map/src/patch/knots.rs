//! Gives each line of a grid its parameter.

use glam::DVec3;

use crate::Error;
use crate::geometry::point;

/// Lines closer than this, in mm, are one.
const COINCIDENT: f64 = 1e-6;

/// Lengths in space must be this many times smoother to be chosen, which rounding never makes them.
const SMOOTHER_BY: f64 = 2.0;

/// The parameter of each of the grid's `lines`, which are its rows or its columns.
pub(super) fn of(lines: &[Vec<DVec3>]) -> Result<Vec<f64>, Error> {
    let from_above = by_length(lines, |step| step.truncate().length());
    let in_space = by_length(lines, DVec3::length);
    if let Some(i) = (1..lines.len()).find(|&i| from_above[i] - from_above[i - 1] < COINCIDENT) {
        let (place, repeats) = (point(lines[i][0]), in_space[i] - in_space[i - 1] < COINCIDENT);
        return Err(if repeats { Error::Degenerate { place } } else { Error::Undercut { place } });
    }
    let is_steep =
        SMOOTHER_BY * roughness(lines, &in_space) + COINCIDENT < roughness(lines, &from_above);
    Ok(if is_steep { in_space } else { from_above })
}

/// From 0, and on by the mean `length` of the steps from each line to the next.
fn by_length(lines: &[Vec<DVec3>], length: fn(DVec3) -> f64) -> Vec<f64> {
    let mut knots = vec![0.0];
    for (before, line) in lines.iter().zip(&lines[1..]) {
        let total: f64 = before.iter().zip(line).map(|(&a, &b)| length(b - a)).sum();
        knots.push(knots[knots.len() - 1] + total / line.len() as f64);
    }
    knots
}

/// The farthest that a point lies from the cubic through its two neighbours on either side.
fn roughness(lines: &[Vec<DVec3>], knots: &[f64]) -> f64 {
    const AROUND: [usize; 4] = [0, 1, 3, 4];
    let misses = lines.windows(5).zip(knots.windows(5)).flat_map(|(lines, knots)| {
        let lagrange = |i: usize| -> f64 {
            let others = AROUND.into_iter().filter(|&j| j != i);
            others.map(|j| (knots[2] - knots[j]) / (knots[i] - knots[j])).product()
        };
        let weights = AROUND.map(|i| (i, lagrange(i)));
        lines[2].iter().enumerate().map(move |(k, middle)| {
            middle.distance(weights.iter().map(|&(i, weight)| weight * lines[i][k]).sum())
        })
    });
    misses.fold(0.0, f64::max)
}
