//! How the cutter goes down as it follows a path.

use nc_path::Role;
use spline_eqd::{Curve, Path};

use crate::levels::Levels;
use crate::moves::{Cut, sloping};
use crate::stock::SAME_DEPTH;

/// The laps of a closed path.
///
/// Each lap begins with a ramp to its level, and the next ramp begins at the same place, so that
/// every cut is one level deep. After the last lap the cutter runs on, to take the last ramp away.
pub(super) struct Laps {
    length: f64,
    /// The depth at which the first lap starts.
    pub(super) entry: f64,
    /// The depth of each lap.
    depths: Vec<f64>,
    slope: f64,
    stepdown: f64,
    /// How far the cutter runs on past the start.
    pub(super) run_out: f64,
}

impl Laps {
    /// No laps yet, of a path of `length`. The end will overlap the start by at least `overlap`.
    pub(super) fn new(length: f64, entry: f64, slope: f64, overlap: f64) -> Self {
        let (depths, run_out) = (Vec::new(), overlap.min(length));
        Self { length, entry, depths, slope, stepdown: f64::INFINITY, run_out }
    }

    /// Adds a lap for each of `levels`, whose top is the depth so far. If they have no height, that
    /// is one lap with no ramp.
    pub(super) fn add(&mut self, levels: Levels) {
        self.stepdown = self.stepdown.min(levels.stepdown);
        let levels = Self::levels(self.length, levels, self.slope);
        self.depths.extend(levels.depths());
        self.run_out = self.run_out.max(levels.step() / self.slope).min(self.length);
    }

    /// Adds a lap at the depth so far.
    pub(super) fn repeat(&mut self) {
        self.depths.push(self.bottom());
    }

    /// `levels`, made shallower if a whole lap is too short to ramp down one of them.
    pub(super) fn levels(length: f64, levels: Levels, slope: f64) -> Levels {
        Levels { stepdown: levels.stepdown.min(length * slope), ..levels }
    }

    /// The depth at which the last lap ends.
    pub(super) fn bottom(&self) -> f64 {
        self.depths.last().copied().unwrap_or(self.entry)
    }

    /// The cuts along `path`, from a length along it.
    ///
    /// At the place where the cutter will leave the path, it takes the `detour` as often as is needed
    /// for the lead out to meet no more than one stepdown of the waste.
    pub(super) fn cuts(&self, path: &Path, start: f64, detour: &[Curve], role: Role) -> Vec<Cut> {
        let (mut cuts, mut above) = (Vec::new(), self.entry);
        let end = start + path.length();
        let (exit, mut cleared) = (start + self.run_out, self.entry);
        for (index, &depth) in self.depths.iter().enumerate() {
            let ramp_end = end.min(start + (depth - above) / self.slope);
            cuts.extend(sloping(path.between(start, ramp_end), [above, depth], Role::Entry));
            let next = self.depths.get(index + 1).unwrap_or(&depth);
            let level: Vec<Curve> =
                if !detour.is_empty() && next - cleared > self.stepdown + SAME_DEPTH {
                    cleared = depth;
                    path.between(ramp_end, exit)
                        .chain(detour.iter().copied())
                        .chain(path.between(exit, end))
                        .collect()
                } else {
                    path.between(ramp_end, end).collect()
                };
            cuts.extend(sloping(level, [depth; 2], role));
            above = depth;
        }
        cuts.extend(sloping(path.between(start, exit), [above; 2], role));
        cuts
    }
}

/// The cuts along an open `path`, to and fro. Each level starts with a ramp out along the path and
/// back, since a ramp straight on would leave a wedge for the next pass to meet at twice the depth.
pub(super) fn to_and_fro(path: &Path, levels: Levels, slope: f64) -> Vec<Cut> {
    let run = levels.step() / slope;
    let trips = (run / (2.0 * path.length())).ceil().max(1.0);
    let directions = [path.clone(), path.reversed()];
    let (mut cuts, mut above) = (Vec::new(), levels.top);
    for (depth, path) in levels.depths().zip(directions.iter().cycle()) {
        let out: Vec<Curve> = path.between(0.0, run / (2.0 * trips)).collect();
        let trip: Vec<Curve> =
            out.iter().copied().chain(out.iter().rev().map(Curve::reversed)).collect();
        cuts.extend(sloping(trip.repeat(trips as usize), [above, depth], Role::Entry));
        cuts.extend(sloping(path.curves().iter().copied(), [depth; 2], Role::Profile));
        above = depth;
    }
    cuts
}
