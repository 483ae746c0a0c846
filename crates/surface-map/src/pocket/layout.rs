//! A pocket's geometry, once it has been laid out in its chart.

use std::fmt;

use geo_types::{Coord, MultiPolygon};
use glam::DVec2;
use nc_path::Point;

use super::chart::Chart;
use super::limits::share;
use super::options::Options;
use crate::geometry::{Outline, fractions, point, vec2};
use crate::oriented::{OrientedSurface, SurfacePoint};

/// A pocket in a [`Surface`](crate::Surface), to be milled with a ball-end cutter on three axes.
///
/// Its floor lies at the depth along the surface's normals, and its walls follow those normals. It
/// is planned in its *chart*: the parameter plane, with each parameter rescaled to about its length
/// on the surface, and never mirrored as seen from above.
///
/// 1. Cover [`centres`](Self::centres) with plane paths, [`spacing`](Self::spacing) apart.
/// 2. Give them to [`toolpath`](Self::toolpath).
/// 3. [`check`](Self::check) the result, or the program that it became.
pub struct Pocket<'a> {
    pub(super) surface: OrientedSurface<'a>,
    /// In parameters.
    pub(super) outline: Outline,
    pub(super) options: Options,
    pub(super) chart: Chart,
    pub(super) centres: MultiPolygon,
}

impl Pocket<'_> {
    /// Where in the chart the ball may be centred, down to the full depth, with neither ball nor
    /// shank cutting a wall.
    pub fn centres(&self) -> &MultiPolygon {
        &self.centres
    }

    /// How far apart rows may be in the chart, in any direction. They are then within the stepover
    /// on the surface, on the floor and at the ball's centre.
    pub fn spacing(&self) -> f64 {
        let stepover = self.options.stepover();
        // Two neighbouring rows may stray from one another.
        let strays = 2.0 * share::CHORD * self.options.tolerance;
        (stepover - strays).max(stepover / 2.0) / self.chart.stretch()
    }

    /// The length on the floor of the chart's straight line between two points.
    pub fn distance(&self, from: Coord, to: Coord) -> f64 {
        let [from, to] = [from, to].map(vec2);
        // There are four probes to a feature, and one chord to a feature measures it well enough.
        let count = self.probes(from, to).div_ceil(4);
        let mut points = fractions(count)
            .map(|t| self.oriented_point(from.lerp(to, t)).offset(-self.options.depth));
        let mut last = points.next().unwrap_or_default();
        points.map(|next| std::mem::replace(&mut last, next).distance(next)).sum()
    }

    /// The point of the surface that a point of the chart stands for.
    pub fn point(&self, at: Coord) -> Point {
        point(self.oriented_point(vec2(at)).point)
    }

    /// The height of the rapids: the safe height over the highest point of the whole surface, or
    /// over Z0 if that is higher, rounded up to a tenth of a millimetre.
    pub fn rapid_height(&self) -> f64 {
        (self.surface.top().max(0.0) * 10.0).ceil() / 10.0 + self.options.safe_z
    }

    pub(super) fn oriented_point(&self, in_chart: DVec2) -> SurfacePoint {
        self.surface.oriented_point(self.chart.parameters(in_chart))
    }

    pub(super) fn probes(&self, from: DVec2, to: DVec2) -> usize {
        self.surface.probes(self.chart.parameters(from), self.chart.parameters(to))
    }
}

impl fmt::Debug for Pocket<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pocket").field("options", &self.options).finish_non_exhaustive()
    }
}
