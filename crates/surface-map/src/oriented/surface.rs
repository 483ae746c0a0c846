use glam::{DVec2, DVec3};

use crate::Surface;
use crate::geometry::{coord, step_count, vec3};

/// The cells each way of a grid that is coarse, but shows which way a surface faces and roughly
/// where on it a place lies.
pub(super) const COARSE_GRID: [usize; 2] = [16, 16];

/// A [`Surface`] with no degenerate place and no undercut, whose normals point up.
///
/// Past its edges it runs on along its tangent planes, since a cutter may overhang them.
pub(crate) struct OrientedSurface<'a> {
    pub(super) surface: &'a dyn Surface,
    pub(super) domain: [DVec2; 2],
    /// The size, in parameters, of the cells of a grid that misses no feature.
    pub(super) cell: DVec2,
    /// 1 if the surface's own normals point up, and otherwise -1.
    pub(super) up: f64,
    /// Whether the parameter plane is seen mirrored from above.
    pub(super) is_mirrored: bool,
    /// The greatest length that a unit of each parameter has.
    pub(super) speed: DVec2,
    /// No point is higher than this.
    pub(super) top: f64,
}

/// A point of the surface, and the way out of the stock there.
#[derive(Clone, Copy)]
pub(crate) struct SurfacePoint {
    pub(crate) point: DVec3,
    pub(crate) normal: DVec3,
}

impl SurfacePoint {
    /// The point at `height` along the normal, which is negative in the stock.
    pub(crate) fn offset(self, height: f64) -> DVec3 {
        self.point + height * self.normal
    }
}

impl OrientedSurface<'_> {
    pub(crate) fn cell(&self) -> DVec2 {
        self.cell
    }

    pub(crate) fn is_mirrored(&self) -> bool {
        self.is_mirrored
    }

    pub(crate) fn speed(&self) -> DVec2 {
        self.speed
    }

    pub(crate) fn top(&self) -> f64 {
        self.top
    }

    /// How far the parameters `at` lie beyond the surface's edge, in mm at most.
    pub(crate) fn overhang(&self, at: DVec2) -> f64 {
        ((at - self.clamp(at)) * self.speed).length()
    }

    /// How many samples it takes to miss no feature between two pairs of parameters.
    pub(crate) fn probes(&self, from: DVec2, to: DVec2) -> usize {
        step_count(((to - from) / self.cell).length(), 1.0)
    }

    pub(crate) fn point(&self, at: DVec2) -> DVec3 {
        let inside = self.clamp(at);
        let point = vec3(self.surface.point(coord(inside)));
        if inside == at {
            return point;
        }
        let ([first, second], beyond) = (self.tangents(inside), at - inside);
        point + beyond.x * first + beyond.y * second
    }

    pub(crate) fn oriented_point(&self, at: DVec2) -> SurfacePoint {
        SurfacePoint { point: self.point(at), normal: self.normal(at) }
    }

    pub(crate) fn tangents(&self, at: DVec2) -> [DVec3; 2] {
        self.surface.derivatives(coord(self.clamp(at))).map(DVec3::from)
    }

    pub(super) fn normal(&self, at: DVec2) -> DVec3 {
        self.up * DVec3::from(self.surface.normal(coord(self.clamp(at))))
    }

    pub(super) fn clamp(&self, at: DVec2) -> DVec2 {
        at.max(self.domain[0]).min(self.domain[1])
    }
}
