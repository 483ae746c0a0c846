//! Finds the parameters that belong to points in space.

use glam::{DMat2, DVec2, DVec3};

use super::surface::{COARSE_GRID, OrientedSurface};
use crate::Error;
use crate::geometry::{Outline, chord_ends, coord, edges, lattice};

/// A search ends when its step is shorter than this, in mm.
const CONVERGED: f64 = 1e-6;

/// Newton's method takes a handful of steps. One that has not converged in this many never will.
const MAX_STEPS: usize = 50;

/// A place may lie this far past the surface's edge, in mm, as a drawing's rounding can put it.
pub(crate) const EDGE_SLACK: f64 = 0.001;

impl OrientedSurface<'_> {
    /// The parameters of `drawing` as seen from above, with edges true within `tolerance`.
    pub(crate) fn project(&self, drawing: &Outline, tolerance: f64) -> Result<Outline, Error> {
        drawing.map_rings(|ring| self.project_ring(ring, tolerance))
    }

    fn project_ring(&self, ring: &[DVec2], tolerance: f64) -> Result<Vec<DVec2>, Error> {
        let on_surface = |place: DVec2, guess: Option<DVec2>| {
            let fits =
                |&at: &DVec2| self.point(self.clamp(at)).truncate().distance(place) < EDGE_SLACK;
            let found = Some(self.below(place, guess)).filter(fits);
            // A poor guess can lead the search astray, so it gets a second try without one.
            let found = found.or_else(|| Some(self.below(place, None)).filter(fits));
            found.ok_or(Error::OffSurface { place: coord(place) })
        };
        let mut projected: Vec<DVec2> = Vec::new();
        for [a, b] in edges(ring) {
            let start = on_surface(a, projected.last().copied())?;
            let end = on_surface(b, Some(start))?;
            // An edge that is straight from above is a curve in the parameters.
            let guess = |t: f64| Some(start.lerp(end, t));
            let curve = |t: f64| [(self.below(a.lerp(b, t), guess(t)) * self.speed).extend(0.0)];
            for t in chord_ends(curve, self.probes(start, end), tolerance) {
                projected.push(on_surface(a.lerp(b, t), guess(t))?);
            }
        }
        Ok(projected)
    }

    /// The parameters of the point whose X and Y are `place`.
    pub(crate) fn below(&self, place: DVec2, guess: Option<DVec2>) -> DVec2 {
        let miss = |at: DVec2| place - self.point(at).truncate();
        // Newton's method needs a start near the answer, which a coarse grid gives.
        let start = guess.unwrap_or_else(|| {
            let nodes = lattice(self.domain, COARSE_GRID).map(|at| (miss(at).length(), at));
            nodes.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(self.domain[0], |(_, at)| at)
        });
        let step = |at| {
            let [first, second] = self.tangents(at).map(DVec3::truncate);
            DMat2::from_cols(first, second).inverse() * miss(at)
        };
        self.descend(start, step, |at| miss(at).length())
    }

    /// The parameters of the point nearest to `target` in the neighbourhood of `guess`, and the
    /// target's height over it along the normal.
    pub(crate) fn closest_point(&self, target: DVec3, guess: DVec2) -> (DVec2, f64) {
        let step = |at| self.local_geometry(at).step_toward(target);
        let at = self.descend(guess, step, |at| self.point(at).distance(target));
        let base = self.oriented_point(at);
        let away = target - base.point;
        (at, away.length().copysign(away.dot(base.normal)))
    }

    /// Newton's method, with each step halved until it lowers the `cost`.
    fn descend(
        &self,
        mut at: DVec2,
        step: impl Fn(DVec2) -> DVec2,
        cost: impl Fn(DVec2) -> f64,
    ) -> DVec2 {
        for _ in 0..MAX_STEPS {
            let now = cost(at);
            let mut steps = std::iter::successors(Some(step(at)), |&step| Some(step / 2.0))
                .take_while(|&step| step.is_finite() && (step * self.speed).length() > CONVERGED);
            let Some(step) = steps.find(|&step| cost(at + step) < now) else { break };
            at += step;
        }
        at
    }
}
