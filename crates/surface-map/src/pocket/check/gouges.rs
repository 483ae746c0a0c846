//! Looks for cuts that go too far, and for rapids that meet stock.

use glam::{DVec2, DVec3};
use nc_path::{Feed, Segment, Toolpath};

use super::samples::{Check, coarse_step};
use crate::FaultKind;
use crate::geometry::{fractions, point, step_count, vec3};

impl Check<'_> {
    pub(super) fn moves(&mut self, path: &Toolpath) {
        // Each search for the closest point starts from the last, unless a rapid came between.
        let mut closest = None;
        for (index, segment) in path.segments().enumerate() {
            if segment.motion().feed() == Feed::Rapid {
                closest = None;
                self.rapid(&segment, index);
                continue;
            }
            let count = step_count(segment.length(), coarse_step(self.pocket)).next_multiple_of(2);
            for t in fractions(count).skip(1) {
                closest = self.cut(vec3(segment.point_at(t)), closest, index);
            }
        }
    }

    fn rapid(&mut self, segment: &Segment, index: usize) {
        let [from, to] = [segment.start(), segment.end()].map(vec3);
        let lowest = if from.z < to.z { from } else { to };
        let too_low = if from.truncate() != to.truncate() {
            // A controller need not run a rapid straight.
            self.pocket.surface.top() - lowest.z
        } else if to.z < from.z {
            self.depth(to, None).map_or(0.0, |(_, depth)| depth)
        } else {
            return;
        };
        self.report.note(FaultKind::Crash, too_low, point(lowest), Some(index));
    }

    /// Checks one position of the tip, and returns the parameters under it.
    fn cut(&mut self, tip: DVec3, guess: Option<DVec2>, index: usize) -> Option<DVec2> {
        let (closest, depth) = self.depth(tip, guess)?;
        let excess = depth - self.pocket.options.depth;
        self.report.note(FaultKind::BelowFloor, excess, point(tip), Some(index));
        if !self.pocket.outline.contains(closest) {
            self.report.note(FaultKind::Gouge, depth, point(tip), Some(index));
        }
        Some(closest)
    }

    /// The parameters under the ball and its depth there, unless it is above the whole surface.
    fn depth(&self, tip: DVec3, guess: Option<DVec2>) -> Option<(DVec2, f64)> {
        let (surface, radius) = (&self.pocket.surface, self.pocket.options.radius());
        (tip.z < surface.top()).then(|| {
            let guess = guess.unwrap_or_else(|| surface.below(tip.truncate(), None));
            let (closest, height) = surface.closest_point(tip + radius * DVec3::Z, guess);
            (closest, radius - height)
        })
    }

    pub(super) fn walls(&mut self, lines: &[[DVec3; 2]]) {
        for &line in lines {
            let points = self.wall_points(line);
            if let Some((size, place, index)) = self.passes.deepest_reach(line, points) {
                self.report.note(FaultKind::Gouge, size, point(place), Some(index));
            }
        }
    }

    /// Finds where the cutter meets the floor or the surface away from its point of contact.
    pub(super) fn floor_and_surroundings(&mut self) {
        let options = &self.pocket.options;
        for sample in self.grid(coarse_step(self.pocket), options.diameter + options.depth) {
            let (kind, place) = if sample.is_inside {
                (FaultKind::BelowFloor, sample.base.offset(-options.depth))
            } else {
                (FaultKind::Gouge, sample.base.point)
            };
            if let Some((size, _, index)) = self.passes.deepest_reach([place; 2], [place]) {
                self.report.note(kind, size, point(place), Some(index));
            }
        }
    }
}
