//! Looks for the stock that a path leaves.

use glam::DVec3;
use nc_path::Point;
use spline_eqd::CurveIndex;

use super::samples::{Check, Sample, coarse_step};
use super::swept::CentreLine;
use crate::geometry::{box_round, from_above, nearest_on_segment, point};
use crate::oriented::SurfacePoint;
use crate::pocket::layout::Pocket;
use crate::{FaultKind, Unreached};

/// Floor counts as within reach if the cutter clears the walls there by this many tolerances.
const SPARE_TOLERANCES: f64 = 2.0;

/// The step between samples of the floor. A missing row leaves a strip as wide as the stepover.
pub(super) fn step(pocket: &Pocket) -> f64 {
    pocket.options.stepover() / 3.0
}

impl Check<'_> {
    /// Finds floor within reach that lies too far from every pass, or under stock that stands
    /// higher than the scallops may.
    pub(super) fn coverage(&mut self, walls: &[[DVec3; 2]]) {
        let options = &self.pocket.options;
        let index = CurveIndex::new(walls.iter().copied().map(from_above), options.diameter);
        let mut left: Option<(Point, f64)> = None;
        for Sample { base, area, .. } in self.grid(step(self.pocket), 0.0).filter(|s| s.is_inside) {
            let (is_cleared, excess) = (self.is_cleared(base), self.excess_distance(base));
            // The test of reach is the slow one, so it comes last, for the few samples in doubt.
            if is_cleared && excess == 0.0 || !self.is_in_reach(base, walls, &index) {
                continue;
            }
            let place = point(base.offset(-options.depth));
            self.report.note(FaultKind::Spacing, excess, place, None);
            if !is_cleared {
                left.get_or_insert((place, 0.0)).1 += area;
            }
        }
        if let Some((place, area)) = left {
            self.report.note(FaultKind::Uncut, area, place, None);
        }
    }

    /// By how much more than half the stepover the passes miss the ball's place on the floor at
    /// `base`, up to a whole stepover.
    fn excess_distance(&self, base: SurfacePoint) -> f64 {
        let options = &self.pocket.options;
        let (centre, half) =
            (base.offset(options.radius() - options.depth), options.stepover() / 2.0);
        let distances = |reach| {
            let near = self.passes.near(centre, reach);
            near.map(|CentreLine(ends)| centre.distance(nearest_on_segment(centre, ends)))
        };
        if distances(half).any(|distance| distance <= half) {
            return 0.0;
        }
        distances(3.0 * half).fold(3.0 * half, f64::min) - half
    }

    fn is_cleared(&self, base: SurfacePoint) -> bool {
        let options = &self.pocket.options;
        let crest = base.offset(options.scallop() - options.depth);
        let centre = base.offset(options.radius() - options.depth);
        // The row that clears it is nearly always one of the next to the ball's place over it.
        self.is_cut(crest, self.passes.near(centre, options.stepover() / 2.0))
            || self.is_touched(crest)
    }

    fn is_touched(&self, place: DVec3) -> bool {
        self.is_cut(place, self.passes.near(place, self.pocket.options.diameter))
    }

    fn is_cut(&self, place: DVec3, mut passes: impl Iterator<Item = CentreLine>) -> bool {
        let reach = self.pocket.options.radius() + self.report.tolerance;
        passes.any(|pass| pass.distance(place) <= reach)
    }

    fn room(&self) -> f64 {
        SPARE_TOLERANCES * self.pocket.options.tolerance.max(self.report.tolerance)
    }

    /// Whether the ball can go down the normal to the floor, with room to spare.
    fn is_in_reach(&self, base: SurfacePoint, walls: &[[DVec3; 2]], index: &CurveIndex) -> bool {
        let options = &self.pocket.options;
        let room = options.radius() + self.room();
        let descent =
            CentreLine([0.0, options.depth].map(|depth| base.offset(options.radius() - depth)));
        let near = index.within(box_round(descent.0, room)).into_iter();
        near.flat_map(|id| self.wall_points(walls[id])).all(|place| descent.distance(place) >= room)
    }

    /// Measures the part of the pocket's mouth that the cutter never touches.
    pub(super) fn unreached(&mut self, walls: &[[DVec3; 2]]) {
        let options = &self.pocket.options;
        let rim = walls.iter().map(|&[rim, _]| {
            let near = self.passes.near(rim, options.diameter).map(|pass| pass.distance(rim));
            (near.fold(f64::INFINITY, f64::min) - options.radius(), rim)
        });
        let farthest = rim.max_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((_, place)) = farthest.filter(|&(gap, _)| gap > self.room()) {
            let mouth = self.grid(coarse_step(self.pocket), 0.0).filter(|sample| sample.is_inside);
            let untouched = mouth.filter(|sample| !self.is_touched(sample.base.point));
            let area = untouched.fold(0.0, |area, sample| area + sample.area);
            self.report.unreached = Some(Unreached { place: point(place), area });
        }
    }
}
