//! Allows for what a post does to very short moves.
//!
//! A post rounds the ends of a move, and writes an arc that hardly bulges as a line. On a move a
//! tenth of a millimetre long, either can turn the cutter a few degrees into the stock.

use std::f64::consts::PI;

use nc_path::Role;

use super::bound::Bound;
use super::moves::{Feed, Move};

/// A post may write an arc as a line if it bulges less than this share of the tolerance.
const FLAT_ARC: f64 = 0.2;
/// Rounding may shift one end of a line against the other by this share of the tolerance.
const ROUNDING: f64 = 0.15;
/// A swerve of up to this many radians is within the margin that a pass keeps from the bound.
const HARMLESS_SWERVE: f64 = 0.007;
/// Feeds are lowered in steps of this share, so that neighbouring moves often have the same one.
const FEED_STEP: f64 = 0.02;

/// Slows each cut that may swerve, so that it would still remove no more than a straight cut does.
pub(super) fn slow_short_cuts(moves: &mut [Move], bound: &Bound, tolerance: f64) {
    // The last lap is engaged well under the bound, and its feed should stay even.
    for motion in moves.iter_mut().filter(|motion| motion.role == Role::Row) {
        let (length, sweep) = (motion.curve.length(), motion.curve.sweep().abs());
        // A chord meets its arc at half of the arc's turn. A true arc turns with its centre's rounding.
        let swerve = if length * sweep / 8.0 < FLAT_ARC * tolerance {
            sweep / 2.0 + ROUNDING * tolerance / length
        } else {
            ROUNDING * tolerance / motion.curve.radius()
        };
        if motion.feed == Feed::Cutting && swerve > HARMLESS_SWERVE {
            // On a move no longer than the film, the stock model could not tell what it meets.
            let angle =
                if length <= bound.film { PI } else { bound.angle + swerve.min(bound.angle) };
            let width = bound.radius * (1.0 - angle.cos());
            let share = bound.stepover / width;
            // At a stepover of under one step, a full-width cut must not be rounded down to no feed.
            let stepped = (share / FEED_STEP).floor() * FEED_STEP;
            motion.feed = Feed::Slowed(if stepped > 0.0 { stepped } else { share });
        }
    }
}
