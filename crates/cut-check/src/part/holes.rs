//! The holes that are to be drilled, and the cuts that drill them.

use geo_types::{Coord, MultiPolygon};

use super::feature::Shape;
use super::polygons::discs;
use super::solid::Part;
use crate::cut::Cut;
use crate::cutter::Cutter;
use crate::geometry::{Index, norm, square_about};
use crate::history::History;
use crate::tolerance::{SAME_HEIGHT, Tolerance};

pub(super) struct Hole {
    pub(super) operation: usize,
    pub(super) centre: Coord,
    pub(super) radius: f64,
    /// How deep the tip must go.
    pub(super) depth: f64,
    /// How deep the hole has its full diameter. It is negative for a mere spot.
    pub(super) full_depth: f64,
    /// Whether it has its full diameter all the way through the stock.
    pub(super) is_through: bool,
}

impl Hole {
    /// Its circle, grown by `margin`.
    pub(super) fn disc(&self, margin: f64, tolerance: Tolerance) -> MultiPolygon {
        discs([self.centre].into_iter(), self.radius + margin, tolerance.precision())
    }

    /// Whether a drill of its size has gone deep enough.
    pub(super) fn is_drilled(&self, history: &History<'_>, tolerance: Tolerance) -> bool {
        history.within(square_about(self.centre, 0.0)).any(|track| {
            self.takes(track.first(), tolerance)
                && track.first().cutter.radius >= self.radius - tolerance.0
                && track.height_before(usize::MAX) <= SAME_HEIGHT - self.depth
        })
    }

    /// Whether `cut` is a drill's, straight up or down within its circle.
    fn takes(&self, cut: &Cut<'_>, tolerance: Tolerance) -> bool {
        let reach = norm(cut.curve.end - self.centre) + cut.cutter.radius;
        cut.cutter.is_drill() && cut.curve.is_point() && reach <= self.radius + tolerance.0
    }
}

pub(super) struct Holes {
    pub(super) all: Vec<Hole>,
    index: Index,
}

impl Holes {
    /// The shape of each hole's bottom is that of the drill of its size among `cutters`.
    pub(super) fn new(part: &Part, cutters: &[Cutter]) -> Self {
        let mut all = Vec::new();
        for (operation, feature) in part.features() {
            let Shape::Hole(centre) = feature.shape else { continue };
            let radius = feature.radius();
            let fits = |c: &&Cutter| c.is_drill() && (c.radius - radius).abs() <= part.tolerance.0;
            let tip_length = cutters.iter().find(fits).map_or(0.0, |drill| drill.tip_length);
            let full_depth = (feature.depth - tip_length).min(part.thickness);
            let (depth, is_through) = (full_depth + tip_length, part.is_through(full_depth));
            all.push(Hole { operation, centre, radius, depth, full_depth, is_through });
        }
        let index = Index::new(all.iter().map(|hole| square_about(hole.centre, hole.radius)));
        Self { all, index }
    }

    /// How deep the tip of `cut` may go, if it drills a hole. In a through hole, only the bed limits it.
    pub(super) fn depth_for(&self, cut: &Cut<'_>, tolerance: Tolerance) -> Option<f64> {
        let near = self.index.overlapping(square_about(cut.curve.end, 0.0)).map(|i| &self.all[i]);
        let depth = |hole: &Hole| if hole.is_through { f64::INFINITY } else { hole.depth };
        near.filter(|hole| hole.takes(cut, tolerance)).map(depth).reduce(f64::max)
    }
}
