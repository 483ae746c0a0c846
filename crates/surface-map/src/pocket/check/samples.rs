//! The points of the walls and the floor at which the check looks.

use glam::{DVec2, DVec3};

use super::swept::SweptBall;
use crate::Report;
use crate::geometry::{fractions, lattice, step_count, wall_sample_step};
use crate::oriented::SurfacePoint;
use crate::pocket::layout::Pocket;

/// The share of the tolerance by which the ball may slip between two samples of a wall. It can do
/// so both along the wall and down it, which makes the 0.4 that the check promises.
const WALL_SLIP: f64 = 0.2;

/// The step along moves and over the floor, in radii.
const COARSE_STEP: f64 = 0.25;

pub(super) fn wall_step(pocket: &Pocket) -> f64 {
    wall_sample_step(pocket.options.radius(), WALL_SLIP * pocket.options.tolerance)
}

pub(super) fn coarse_step(pocket: &Pocket) -> f64 {
    pocket.options.radius() * COARSE_STEP
}

/// A check that is under way.
pub(super) struct Check<'a> {
    pub pocket: &'a Pocket<'a>,
    pub passes: SweptBall,
    pub report: Report,
}

impl<'a> Check<'a> {
    /// The walls, as close lines from the surface to the floor.
    pub(super) fn wall_lines(&self) -> Vec<[DVec3; 2]> {
        let Pocket { surface, outline, options, .. } = self.pocket;
        let rim = outline
            .points(surface.speed(), wall_step(self.pocket))
            .map(|at| surface.oriented_point(at));
        rim.map(|base| [base.point, base.offset(-options.depth)]).collect()
    }

    pub(super) fn wall_points(
        &self,
        [top, bottom]: [DVec3; 2],
    ) -> impl Iterator<Item = DVec3> + use<> {
        let count = step_count(self.pocket.options.depth, wall_step(self.pocket));
        fractions(count).map(move |t| top.lerp(bottom, t))
    }

    /// Points of the surface at most `step` apart, over the pocket and a `margin` round it.
    pub(super) fn grid(&self, step: f64, margin: f64) -> impl Iterator<Item = Sample> + use<'a> {
        let Pocket { surface, outline, chart, .. } = self.pocket;
        let [min, max] = chart.bounds();
        let size = max - min + 2.0 * margin;
        let cells = size.to_array().map(|length| step_count(length, step));
        let cell = size / DVec2::from(cells.map(|count| count as f64));
        let middles = lattice([min - margin + cell / 2.0, max + margin + cell / 2.0], cells);
        let on_surface =
            middles.map(|at| chart.parameters(at)).filter(|&at| surface.overhang(at) == 0.0);
        on_surface.map(move |at| {
            let [first, second] = surface.tangents(at);
            let area = first.cross(second).length() * (cell / chart.scale(at)).element_product();
            Sample { base: surface.oriented_point(at), is_inside: outline.contains(at), area }
        })
    }
}

pub(super) struct Sample {
    pub base: SurfacePoint,
    pub is_inside: bool,
    /// The area of surface that it stands for.
    pub area: f64,
}
