//! Whether a cut meets stock that stands above some height.
//!
//! It meets none if all that it passes over is covered by earlier cuts that were low enough.

use geo_types::Coord;

use crate::cut::Cut;
use crate::geometry::{Cell, Swath, UnderSwath, left_of, norm};
use crate::history::Track;
use crate::remnant::Remnant;
use crate::tolerance::{NEGLIGIBLE_AREA, SAME_HEIGHT, Tolerance};
use crate::walls::Walls;

/// The area that the rounding of the arithmetic may leave where there should be none, in mm².
const ROUNDING_AREA: f64 = 1e-6;

/// No more than this share of a cutter's radius is excused, however coarse the tolerance.
const MOST_EXCUSED: f64 = 1.0 / 12.0;

/// The space about a cutter that must be free of stock.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Envelope {
    pub(crate) radius: f64,
    /// How high above the tip it starts.
    pub(crate) headroom: f64,
    /// Stock this near to an earlier cut counts as cut.
    slack: f64,
    /// The area of stock in it that is overlooked.
    area: f64,
}

impl Envelope {
    /// For a move that may meet no stock at all.
    pub(crate) fn whole(radius: f64, tolerance: Tolerance) -> Self {
        // Two passes along one wall may each be off by the tolerance.
        let radius = radius - (2.0 * tolerance.0).min(MOST_EXCUSED * radius);
        Self { radius, headroom: SAME_HEIGHT, slack: tolerance.precision(), area: ROUNDING_AREA }
    }

    /// For the question whether a plunge meets stock, and not just a film on a wall beside it.
    pub(crate) fn core(radius: f64, tolerance: Tolerance) -> Self {
        Self { radius: radius * (1.0 - MOST_EXCUSED), ..Self::whole(radius, tolerance) }
    }

    /// All that is higher than `stepdown`, but for the cutter's outermost `skin`.
    pub(crate) fn above_stepdown(
        radius: f64,
        stepdown: f64,
        skin: f64,
        tolerance: Tolerance,
    ) -> Self {
        let Tolerance(tolerance) = tolerance;
        Self {
            radius: radius - (skin + tolerance).min(radius - tolerance),
            headroom: stepdown + tolerance.max(2.0 * SAME_HEIGHT),
            slack: tolerance,
            area: NEGLIGIBLE_AREA,
        }
    }

    /// The shank. It is wider than the cutter by the tolerance of two passes, since a wall that the
    /// levels above have cut to size still rubs on it.
    pub(crate) fn shank(radius: f64, flute_length: f64, tolerance: Tolerance) -> Self {
        Self {
            radius: radius + 2.0 * tolerance.0,
            headroom: flute_length + SAME_HEIGHT,
            ..Self::whole(radius, tolerance)
        }
    }

    /// The height of the highest stock that `cut` may meet.
    pub(crate) fn ceiling(&self, cut: &Cut<'_>) -> f64 {
        cut.low() + self.headroom
    }
}

/// The stock round one cut, as the cuts before it have left it.
pub(crate) struct Surroundings<'a> {
    /// The cut's place among all cuts.
    pub(crate) number: usize,
    pub(crate) nearby: &'a [Track<'a>],
    /// The stock's outline, if it has one.
    pub(crate) outline: Option<&'a Walls<'a>>,
    pub(crate) tolerance: Tolerance,
}

impl<'a> Surroundings<'a> {
    /// Where stock is in the envelope of `cut`, and the stretch of the cut that meets it.
    ///
    /// A cut is tried as if all of it were at its lowest. If a ramp fails so, its halves are tried.
    pub(crate) fn contact<'c>(
        &self,
        cut: &Cut<'c>,
        envelope: Envelope,
    ) -> Option<(Cut<'c>, Coord)> {
        let ceiling = Some(envelope.ceiling(cut)).filter(|&ceiling| ceiling < 0.0)?;
        let mut cleared = Vec::new();
        for track in self.nearby {
            let z = track.first().cutter.depth_to_clear(ceiling, cut.cutter);
            track.below(z, self.number, |_, earlier| cleared.push(earlier.swath(envelope.slack)));
        }
        let place = self.stock_in(cut, envelope, &cleared)?;
        let slopes = cut.high() - cut.low() > self.tolerance.0;
        // A fast move is not halved, since a machine need not take it straight.
        if slopes && !cut.fast && !cut.curve.is_point() {
            let half = |from, to| self.contact(&cut.part(from, to), envelope);
            return half(0.0, 0.5).or_else(|| half(0.5, 1.0));
        }
        Some((*cut, place))
    }

    /// Whether these tracks alone, each taken whole, leave no stock in the envelope of `cut`.
    pub(crate) fn is_cleared_by(
        &self,
        cut: &Cut<'_>,
        envelope: Envelope,
        tracks: &[Track<'_>],
    ) -> bool {
        let swaths: Vec<Swath> = tracks.iter().map(|t| t.first().swath(envelope.slack)).collect();
        self.stock_in(cut, envelope, &swaths).is_none()
    }

    /// The stock's height at `place`.
    pub(crate) fn height_at(&self, place: Coord) -> f64 {
        if self.outline.is_some_and(|outline| !outline.contain(place)) {
            return f64::NEG_INFINITY;
        }
        let height = |track: &Track<'_>| {
            let Cut { curve, cutter, .. } = track.first();
            let distance = curve.distance(place, self.tolerance.distance_precision());
            // A drill leaves a cone.
            let rise = cutter.tip_length * distance / cutter.radius;
            (distance < cutter.radius).then(|| track.height_before(self.number) + rise)
        };
        self.nearby.iter().filter_map(height).fold(0.0, f64::min)
    }

    /// A point of the stock that lies in the envelope and under none of `cleared`.
    fn stock_in(&self, cut: &Cut<'_>, envelope: Envelope, cleared: &[Swath]) -> Option<Coord> {
        let test = self.tolerance.coverage_test();
        let swept = Swath { curve: cut.curve, radius: envelope.radius };
        let mut met: Option<Remnant> = None;
        let mut add = |cell: &Cell| {
            let remnant = Remnant::new(cell);
            met = Some(met.map_or(remnant, |all| all.joined(remnant)));
        };
        // What is uncovered is sought in a box, and then cut down to the envelope and to the stock.
        let scope = UnderSwath::new(swept, test.precision);
        test.uncovered(&box_round(&swept), cleared, &scope, |cell, _| match self.outline {
            None => test.covered(cell, &[swept], &mut add),
            Some(outline) => {
                let edges = outline.swaths(cell.bounds(), envelope.slack);
                outline.interior(cell, &edges, test, |part| test.covered(part, &[swept], &mut add));
            }
        });
        met.filter(|remnant| remnant.area > envelope.area).map(|remnant| remnant.place)
    }
}

/// A rectangle that lies along `swath` and holds it.
fn box_round(&Swath { curve, radius }: &Swath) -> Cell {
    let length = norm(curve.chord());
    let along = if length > 0.0 { curve.chord() / length } else { Coord { x: 1.0, y: 0.0 } };
    let (back, front) = (curve.start - along * radius, curve.end + along * radius);
    let side = left_of(along) * (radius + curve.sagitta);
    Cell::quadrilateral([back - side, front - side, front + side, back + side])
}
