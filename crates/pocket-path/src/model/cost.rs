//! What makes one path better than another.
//!
//! The main part is the time at a steady load: a cut wider than the stepover counts as slowed until
//! it removes no more stock per second than a straight pass. So a path gains nothing by cutting
//! wider. Fines are added for what a machinist dislikes and the clock does not show.

use std::f64::consts::PI;

use nc_path::Role;
use spline_eqd::{Curve, Vector};

use super::parameters::CutParameters;
use super::segment::PathSegment;
use super::timing::TimeEstimator;

/// A cut is overloaded once it engages this many degrees more than a straight pass.
const OVERLOAD_DEGREES: f64 = 15.0;
/// The fine sets in this many degrees earlier, so that the search does not settle right at the edge.
const OVERLOAD_ONSET_DEGREES: f64 = 5.0;
/// A change of direction of this many degrees at once jolts the machine, and is fined in full.
const SHARP_DEGREES: f64 = 28.0;

// The fines were chosen by trial on fifteen real drawings, as the least that keep the walls even
// and the corners round.

/// An overloaded cut counts as this much of its length again.
const OVERLOAD_FINE: f64 = 0.45;
/// On a wall it shows on the part, and so it counts for far more.
const WALL_OVERLOAD_FINE: f64 = 12.0;
/// The fine for a sharp turn, in spacings of travel.
const SHARP_FINE: f64 = 0.15;
/// The same for each block of the program.
const BLOCK_FINE: f64 = 0.06;
/// The same for each radian of turning, which keeps curls out of the path.
const TURNING_FINE: f64 = 0.13;
/// A gain of fewer spacings than this is only the noise of sampling the load.
const LEAST_GAIN: f64 = 0.03;

/// The costs of one cutter's path, in seconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CostModel {
    timer: TimeEstimator,
    /// The stepover, as a share of the diameter.
    stepover: f64,
    /// The widths, as such shares, at which the fine for overload starts and is whole.
    overload: [f64; 2],
    /// The time for one spacing of travel, which is the unit of the fines.
    unit: f64,
    /// How far lines stray from the arcs that they stand for, if arcs are written as lines.
    chord_tolerance: Option<f64>,
}

impl CostModel {
    pub(crate) fn new(cut: &CutParameters) -> Self {
        let stepover = (cut.spacing / cut.cutter.diameter()).min(1.0);
        let width_beyond = |degrees: f64| {
            // On a straight pass, a cut whose width is the share w of the diameter wraps round the
            // cutter by an angle a, where w = (1 - cos a) / 2. The margin is added to that angle,
            // and the sum is turned back into a width.
            let angle = (1.0 - 2.0 * stepover).acos() + degrees.to_radians();
            (1.0 - angle.min(PI).cos()) / 2.0
        };
        Self {
            timer: cut.timer,
            stepover,
            overload: [OVERLOAD_DEGREES - OVERLOAD_ONSET_DEGREES, OVERLOAD_DEGREES]
                .map(width_beyond),
            unit: cut.spacing / cut.timer.speed(),
            chord_tolerance: cut.flattens_arcs.then(|| cut.tolerance.arcs() / 2.0),
        }
    }

    /// Whether a cut whose `width` is that share of the diameter costs only its plain time.
    pub(crate) fn is_light(&self, width: f64) -> bool {
        width <= self.stepover
    }

    /// What a `length` of cut adds to its plain time, if its `width` is that share of the diameter.
    pub(crate) fn load(&self, length: f64, width: f64, role: Role) -> f64 {
        if self.is_light(width) {
            return 0.0;
        }
        let [onset, whole] = self.overload;
        // Near a stepover of 100 % both widths are the whole diameter, and their difference is 0.
        let overloaded = ((width - onset) / (whole - onset).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        let fine = if role == Role::Wall { WALL_OVERLOAD_FINE } else { OVERLOAD_FINE };
        // Holding the rate of removal stretches the time by width / stepover. The plain time is
        // counted by `motion`, and so 1 is taken off.
        (width / self.stepover - 1.0 + fine * overloaded) * length / self.timer.speed()
    }

    /// The plain time of `path` and its fines, all but those for load.
    pub(crate) fn motion(&self, path: &[PathSegment]) -> f64 {
        let joints = path.windows(2).map(|pair| self.joint(&pair[0].curve, &pair[1].curve));
        path.iter().map(|segment| self.segment(segment)).chain(joints).sum()
    }

    /// The plain time of one segment, and its fines for blocks and for turning.
    pub(crate) fn segment(&self, segment: &PathSegment) -> f64 {
        let blocks = self.chord_tolerance.map_or(1, |chords| segment.curve.flatten(chords).count());
        let fines = BLOCK_FINE * blocks as f64 + TURNING_FINE * segment.curve.sweep().abs();
        self.timer.segment(segment) + fines * self.unit
    }

    /// The time lost by braking between two segments, and the fines for that corner.
    pub(crate) fn joint(&self, before: &Curve, after: &Curve) -> f64 {
        let turn = before.end_tangent().turn_to(after.start_tangent()).abs();
        // The fourth power leaves slight kinks all but free.
        let sharpness = (turn / SHARP_DEGREES.to_radians()).min(1.0).powi(4);
        self.timer.corner(turn.cos()) + (SHARP_FINE * sharpness + TURNING_FINE * turn) * self.unit
    }

    /// The least gain that is worth a change.
    pub(crate) fn least_gain(&self) -> f64 {
        LEAST_GAIN * self.unit
    }
}
