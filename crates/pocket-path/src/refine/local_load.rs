//! How a shortcut changes the load: on the bridge itself, and on the later passes beside it, which
//! must take whatever stock it leaves.

use std::f64::consts::FRAC_PI_2;

use geo_types::Coord;
use nc_path::Role;
use spline_eqd::{Curve, Vector};

use super::front::{Front, Lanes, width};
use super::window::{Shortcut, Window};
use crate::model::{CostModel, NO_LENGTH, PathSegment};

/// The load is sampled at least once in this many radii of travel.
const SAMPLE_STEP: f64 = 0.5;

/// The rest of the path near a window, each in the order of cutting.
pub(super) struct Surroundings {
    pub(super) earlier: Vec<Curve>,
    pub(super) later: Vec<PathSegment>,
}

/// A stretch of the window between two neighbouring places where a shortcut may leave or return.
struct Stretch {
    /// The length from the window's start to its middle.
    middle: f64,
    segment: PathSegment,
}

/// A place whose load may change.
struct Sample {
    front: Front,
    /// The travel that it stands for.
    length: f64,
    role: Role,
    /// Where it is on the window, or infinite if it is on a later segment.
    along: f64,
    /// What is cleared whichever shortcut is taken.
    fixed: Lanes,
    /// What else each stretch before it clears, with that stretch's middle.
    by_stretch: Vec<(f64, Lanes)>,
    /// Its cost with no shortcut.
    present: f64,
}

/// The loads round one window.
pub(super) struct LocalLoad<'a> {
    costs: &'a CostModel,
    radius: f64,
    /// What is cut before any shortcut leaves.
    earlier: Vec<Curve>,
    stretches: Vec<Stretch>,
    /// For each place where a shortcut may leave, what is cut from the first of those up to it.
    heads: Vec<(f64, Vec<Curve>)>,
    samples: Vec<Sample>,
    present: f64,
}

impl<'a> LocalLoad<'a> {
    /// Prepares for shortcuts that leave and return at any of `ends`, unless there are none.
    pub(super) fn new(
        window: &Window,
        ends: Vec<[f64; 2]>,
        around: &Surroundings,
        radius: f64,
        costs: &'a CostModel,
    ) -> Option<Self> {
        // The window is divided wherever any shortcut leaves or returns. Each shortcut then keeps
        // or drops whole stretches, and what a stretch clears is worked out once for all of them.
        //
        //   ---+-----+----+--- corner ---+----+-----+---
        //    first                                 last
        let mut marks: Vec<f64> = ends.concat();
        marks.sort_by(f64::total_cmp);
        marks.dedup_by(|a, b| *a - *b < NO_LENGTH);
        let (first, last) = (*marks.first()?, *marks.last()?);
        let mut stretches = Vec::new();
        for pair in marks.windows(2) {
            let middle = (pair[0] + pair[1]) / 2.0;
            stretches.extend(
                window.between(pair[0], pair[1]).map(|segment| Stretch { middle, segment }),
            );
        }

        // All that can change lies in this circle. A front farther than a diameter from it is safe.
        let changing: Vec<Curve> =
            window.between(first, last).map(|segment| segment.curve).collect();
        let centre = (changing[0].start() + changing[changing.len() - 1].end()) / 2.0;
        let curves = stretches.iter().map(|stretch| stretch.segment.curve);
        let extent = curves
            .map(|c| c.start().distance(centre).max(c.middle().distance(centre)))
            .fold(0.0, f64::max);
        let influence = extent + 2.0 * radius;

        let head = window.between(0.0, first).map(|segment| segment.trace());
        let earlier: Vec<Curve> = head.chain(around.earlier.iter().rev().copied()).collect();
        let up_to = |&mark: &f64| (mark, window.between(first, mark).map(|s| s.curve).collect());
        let last_departure = ends.iter().map(|&[from, _]| from).fold(first, f64::max);
        let heads = marks.iter().take_while(|&&mark| mark <= last_departure).map(up_to).collect();
        let mut load =
            Self { costs, radius, earlier, stretches, heads, samples: Vec::new(), present: 0.0 };
        load.sample_window();
        let later: Vec<PathSegment> =
            window.between(last, f64::INFINITY).chain(around.later.iter().copied()).collect();
        load.sample_later(&later, &changing, centre, influence);
        // A cut that is light even with the whole window gone can never be too wide.
        load.samples.retain(|sample| !costs.is_light(width(sample.fixed)));
        for i in 0..load.samples.len() {
            load.samples[i].present = load.cost(&load.samples[i], |_| true, &[]);
            load.present += load.samples[i].present;
        }
        // From here on only bridges are tried, and they lie within the circle.
        load.earlier.retain(|cut| cut.distance(centre) <= influence);
        Some(load)
    }

    /// The seconds that `shortcut` saves in motion and load together, if that is over `to_beat`.
    pub(super) fn gain(&self, shortcut: &Shortcut, to_beat: f64) -> Option<f64> {
        let is_kept = |along: f64| along < shortcut.from || along > shortcut.to;
        // Every load counts against the gain, so the sum can stop as soon as that is used up.
        // The gain starts as if all the present load were gone, and the new load is then taken off.
        let mut gain = shortcut.motion_gain + self.present;
        for sample in self.samples.iter().filter(|sample| is_kept(sample.along)) {
            // What is cut before the shortcut leaves meets the same stock as it did.
            gain -= if sample.along < shortcut.from {
                sample.present
            } else {
                self.cost(sample, is_kept, &shortcut.bridge)
            };
            if gain <= to_beat {
                return None;
            }
        }
        // The bridge has a load of its own, from whatever the path up to it has left.
        let head =
            &self.heads[self.heads.partition_point(|head| head.0 < shortcut.from - NO_LENGTH)].1;
        for (i, segment) in shortcut.bridge.iter().enumerate() {
            let before = shortcut.bridge[..i].iter().map(|segment| &segment.curve);
            let cuts = self.earlier.iter().chain(head).chain(before);
            for (front, length) in self.fronts(&segment.curve, 0.0, segment.curve.length()) {
                gain -= self.cost_after((&front, length, segment.role), 0, cuts.clone());
                if gain <= to_beat {
                    return None;
                }
            }
        }
        Some(gain).filter(|&gain| gain > to_beat)
    }

    /// The cost of the load at `sample`, after `bridge` and the stretches whose middles are kept.
    fn cost(&self, sample: &Sample, is_kept: impl Fn(f64) -> bool, bridge: &[PathSegment]) -> f64 {
        let kept = sample.by_stretch.iter().filter(|(middle, _)| is_kept(*middle));
        let lanes = kept.fold(sample.fixed, |lanes, (_, more)| lanes | more);
        let bridge = bridge.iter().map(|segment| &segment.curve);
        self.cost_after((&sample.front, sample.length, sample.role), lanes, bridge)
    }

    /// The cost of a `length` of cut at `front`, where `lanes` and all that `cuts` pass are cleared.
    fn cost_after<'c>(
        &self,
        (front, length, role): (&Front, f64, Role),
        mut lanes: Lanes,
        cuts: impl Iterator<Item = &'c Curve>,
    ) -> f64 {
        for cut in cuts {
            // More cuts can only clear more, so they cannot change a cost that is already nothing.
            if self.costs.is_light(width(lanes)) {
                return 0.0;
            }
            lanes |= front.cleared_by(cut);
        }
        self.costs.load(length, width(lanes), role)
    }

    /// Samples the stretches themselves, each of which meets what those before it leave.
    fn sample_window(&mut self) {
        for (i, Stretch { middle, segment }) in self.stretches.iter().enumerate() {
            for (front, length) in self.fronts(&segment.curve, 0.0, segment.curve.length()) {
                let fixed = cleared(&front, &self.earlier);
                let by_stretch = by_stretch(&front, fixed, &self.stretches[..i]);
                let (role, along) = (segment.role, *middle);
                self.samples.push(Sample {
                    front,
                    length,
                    role,
                    along,
                    fixed,
                    by_stretch,
                    present: 0.0,
                });
            }
        }
    }

    /// Samples `later` wherever `changing`, and nothing else, clears some of the front.
    fn sample_later(
        &mut self,
        later: &[PathSegment],
        changing: &[Curve],
        centre: Coord,
        influence: f64,
    ) {
        let traces: Vec<Curve> = later.iter().map(PathSegment::trace).collect();
        for (i, (segment, curve)) in later.iter().zip(&traces).enumerate() {
            let distance = curve.distance(centre);
            if distance > influence {
                continue;
            }
            // No more of it than this lies in the circle, to either side of its nearest point.
            let half = if curve.is_line() {
                (influence.powi(2) - distance.powi(2)).sqrt()
            } else {
                // An arc of at most half a turn is at most π/2 times as long as its chord.
                FRAC_PI_2 * influence
            };
            let nearest = curve.project(centre);
            let (from, to) = ((nearest - half).max(0.0), (nearest + half).min(curve.length()));
            for (front, length) in self.fronts(curve, from, to) {
                // If other cuts clear all the lanes that the window does, no shortcut can add to
                // the load here. The search stops as soon as that is known, and the front is left
                // out.
                let at_stake = cleared(&front, changing);
                let mut fixed = 0;
                let mut others = traces[..i].iter().rev().chain(&self.earlier);
                while at_stake & !fixed != 0
                    && let Some(other) = others.next()
                {
                    fixed |= front.cleared_by(other);
                }
                if at_stake & !fixed != 0 {
                    let by_stretch = by_stretch(&front, fixed, &self.stretches);
                    let (role, along) = (segment.role, f64::INFINITY);
                    self.samples.push(Sample {
                        front,
                        length,
                        role,
                        along,
                        fixed,
                        by_stretch,
                        present: 0.0,
                    });
                }
            }
        }
    }

    /// Evenly spaced fronts between two lengths along `curve`, each with the travel it stands for.
    fn fronts(
        &self,
        curve: &Curve,
        from: f64,
        to: f64,
    ) -> impl Iterator<Item = (Front, f64)> + use<> {
        let (curve, radius) = (*curve, self.radius);
        let count = ((to - from) / (SAMPLE_STEP * radius)).ceil();
        let step = (to - from) / count;
        (0..count as usize)
            .map(move |i| (Front::on(&curve, from + step * (i as f64 + 0.5), radius), step))
    }
}

/// The lanes of `front` that any of `cuts` clears.
fn cleared<'c>(front: &Front, cuts: impl IntoIterator<Item = &'c Curve>) -> Lanes {
    cuts.into_iter().fold(0, |lanes, cut| lanes | front.cleared_by(cut))
}

/// Each of `stretches` that clears lanes of `front` beyond `fixed`: its middle, and those lanes.
fn by_stretch(front: &Front, fixed: Lanes, stretches: &[Stretch]) -> Vec<(f64, Lanes)> {
    let lanes =
        |stretch: &Stretch| (stretch.middle, front.cleared_by(&stretch.segment.curve) & !fixed);
    stretches.iter().map(lanes).filter(|&(_, lanes)| lanes != 0).collect()
}
