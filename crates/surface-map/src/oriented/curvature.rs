//! How a surface stretches and bends at one point.

use glam::{DMat2, DVec2, DVec3};

use super::surface::{OrientedSurface, SurfacePoint};

/// The step, in cells, over which the normal's derivatives are taken.
const DIFFERENCE_STEP: f64 = 1e-3;

/// The first and second derivatives of the surface at one point.
pub(crate) struct LocalGeometry {
    pub(crate) base: SurfacePoint,
    tangents: [DVec3; 2],
    /// The normal's derivatives.
    turns: [DVec3; 2],
}

impl OrientedSurface<'_> {
    pub(crate) fn local_geometry(&self, at: DVec2) -> LocalGeometry {
        let base = self.oriented_point(at);
        // The step goes toward the middle, since the normal stops turning past the surface's edge.
        let inward =
            (self.domain[0].midpoint(self.domain[1]) - at).signum() * self.cell * DIFFERENCE_STEP;
        let turn = |axis: usize| {
            (self.normal(at + inward * DVec2::AXES[axis]) - base.normal) / inward[axis]
        };
        LocalGeometry { base, tangents: self.tangents(at), turns: [turn(0), turn(1)] }
    }
}

impl LocalGeometry {
    /// The derivatives of the parallel surface at `height` along the normal.
    pub(crate) fn tangents(&self, height: f64) -> [DVec3; 2] {
        [0, 1].map(|axis| self.tangents[axis] + height * self.turns[axis])
    }

    /// The least and the greatest curvature, positive in a hollow.
    pub(crate) fn curvatures(&self) -> [f64; 2] {
        // They are the eigenvalues of the shape operator: the second fundamental form over the first.
        let metric = products(self.tangents, self.tangents);
        eigenvalues(metric.inverse() * -products(self.tangents, self.turns))
    }

    /// The most that a step grows, in any direction, from a plane in which the parameters' units
    /// are `scale` long to the parallel surface at `height`.
    pub(crate) fn stretch(&self, height: f64, scale: DVec2) -> f64 {
        let [first, second] = self.tangents(height);
        let tangents = [first / scale.x, second / scale.y];
        eigenvalues(products(tangents, tangents))[1].sqrt()
    }

    /// Newton's step toward the parameters whose normal passes through `target`.
    pub(super) fn step_toward(&self, target: DVec3) -> DVec2 {
        let away = target - self.base.point;
        let bent = products(self.tangents, self.tangents(away.dot(self.base.normal)));
        // Beyond a centre of curvature, Newton would head for the farthest point.
        let matrix =
            if eigenvalues(bent)[0] > 0.0 { bent } else { products(self.tangents, self.tangents) };
        matrix.inverse() * DVec2::from(self.tangents.map(|tangent| tangent.dot(away)))
    }
}

/// The matrix of the dot products of each of `rows` with each of `columns`.
fn products(rows: [DVec3; 2], columns: [DVec3; 2]) -> DMat2 {
    DMat2::from_cols_array_2d(&columns.map(|column| rows.map(|row| row.dot(column))))
}

/// The lesser and the greater eigenvalue of a matrix that has real ones.
fn eigenvalues(matrix: DMat2) -> [f64; 2] {
    let mean = (matrix.x_axis.x + matrix.y_axis.y) / 2.0;
    let spread = (mean * mean - matrix.determinant()).max(0.0).sqrt();
    [mean - spread, mean + spread]
}
