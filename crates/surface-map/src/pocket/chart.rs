//! The plane in which a pocket is planned.
//!
//! Rows are evenly spaced in the plane, and must be close enough where the surface stretches it
//! most. In the bare parameter plane they would be needlessly close everywhere else. So each
//! parameter is first replaced by the greatest length along it, which evens out most of the stretch.

use glam::DVec2;

use super::options::Options;
use crate::Error;
use crate::geometry::{Outline, lattice, point, step_count};
use crate::oriented::{LocalGeometry, OrientedSurface};

/// Allows for a stretch that peaks between the samples.
const BETWEEN_SAMPLES: f64 = 1.01;

/// The samples along each parameter are no farther apart than this many radii, within limits on
/// their number.
const SAMPLE_STEP: f64 = 0.25;
const MIN_CELLS: usize = 16;
const MAX_CELLS: usize = 2048;

pub(super) struct Chart {
    axes: [Axis; 2],
    /// -1 in X if the parameters are mirrored, so that climb milling stays climb milling.
    signs: DVec2,
    stretch: f64,
}

impl Chart {
    pub(super) fn new(
        surface: &OrientedSurface,
        outline: &Outline,
        options: &Options,
    ) -> Result<Self, Error> {
        let bounds @ [min, max] = outline.bounds();
        let step = surface.cell().min(SAMPLE_STEP * options.radius() / surface.speed());
        let cells =
            [0, 1].map(|i| step_count(max[i] - min[i], step[i]).clamp(MIN_CELLS, MAX_CELLS));
        // Stretch is convex in the height, so it peaks at the lowest or the highest that matters.
        let heights = [-options.depth, (options.radius() - options.level_depth(1)).max(0.0)];
        let signs = DVec2::new(if surface.is_mirrored() { -1.0 } else { 1.0 }, 1.0);
        let mut chart = Self { axes: axes(surface, bounds, cells, heights), signs, stretch: 0.0 };

        let mut extremes = ExtremeCurvatures::default();
        let cells_per_unit = DVec2::from(cells.map(|count| count as f64)) / (max - min);
        // The walls are sampled as well, since a narrow pocket may slip between the grid's nodes.
        let within = lattice(bounds, cells).filter(|&at| outline.contains(at));
        for at in within.chain(outline.points(cells_per_unit, 1.0)) {
            let local = surface.local_geometry(at);
            extremes.note(&local);
            let [low, high] = heights.map(|height| local.stretch(height, chart.scale(at)));
            chart.stretch = chart.stretch.max(BETWEEN_SAMPLES * low.max(high));
        }
        extremes.validate(options)?;
        Ok(chart)
    }

    /// No step within the pocket is longer than this many times its length in the chart.
    pub(super) fn stretch(&self) -> f64 {
        self.stretch
    }

    /// The lowest and the highest corner of the box round the pocket.
    pub(super) fn bounds(&self) -> [DVec2; 2] {
        let far = self.signs * DVec2::from(self.axes.each_ref().map(Axis::total));
        [far.min(DVec2::ZERO), far.max(DVec2::ZERO)]
    }

    pub(super) fn place(&self, parameters: DVec2) -> DVec2 {
        self.signs * DVec2::from([0, 1].map(|i| self.axes[i].length_and_speed(parameters[i]).0))
    }

    /// The length in the chart of a unit of each parameter.
    pub(super) fn scale(&self, parameters: DVec2) -> DVec2 {
        DVec2::from([0, 1].map(|i| self.axes[i].length_and_speed(parameters[i]).1))
    }

    pub(super) fn parameters(&self, place: DVec2) -> DVec2 {
        DVec2::from([0, 1].map(|i| self.axes[i].parameter(self.signs[i] * place[i])))
    }
}

fn axes(
    surface: &OrientedSurface,
    bounds: [DVec2; 2],
    cells: [usize; 2],
    heights: [f64; 2],
) -> [Axis; 2] {
    // Each line of the grid gets the greatest speed found anywhere along it.
    let mut speeds = cells.map(|count| vec![0.0_f64; count + 1]);
    for (number, at) in lattice(bounds, cells).enumerate() {
        let node = [number % (cells[0] + 1), number / (cells[0] + 1)];
        let local = surface.local_geometry(at);
        for tangents in heights.map(|height| local.tangents(height)) {
            for i in 0..2 {
                speeds[i][node[i]] = speeds[i][node[i]].max(tangents[i].length());
            }
        }
    }
    [0, 1].map(|i| Axis::new(bounds[0][i], bounds[1][i], std::mem::take(&mut speeds[i])))
}

/// Length as a smooth function of one parameter. Its derivative, the speed, is linear between
/// evenly spaced nodes, and constant beyond the outermost.
struct Axis {
    start: f64,
    step: f64,
    speeds: Vec<f64>,
    lengths: Vec<f64>,
}

impl Axis {
    fn new(start: f64, end: f64, speeds: Vec<f64>) -> Self {
        let step = (end - start) / (speeds.len() - 1) as f64;
        let mut lengths = vec![0.0];
        for (i, pair) in speeds.windows(2).enumerate() {
            lengths.push(lengths[i] + step * pair[0].midpoint(pair[1]));
        }
        Self { start, step, speeds, lengths }
    }

    fn total(&self) -> f64 {
        self.lengths[self.lengths.len() - 1]
    }

    /// The speed's derivative at some offset from `node`, of which only the sign counts.
    fn acceleration(&self, node: usize, offset: f64) -> f64 {
        let next = self.speeds.get(node + 1).filter(|_| offset > 0.0);
        next.map_or(0.0, |next| (next - self.speeds[node]) / self.step)
    }

    fn length_and_speed(&self, parameter: f64) -> (f64, f64) {
        let node = (((parameter - self.start) / self.step) as usize).min(self.speeds.len() - 1);
        let offset = parameter - self.start - node as f64 * self.step;
        let speed = self.speeds[node] + self.acceleration(node, offset) * offset;
        (self.lengths[node] + offset * self.speeds[node].midpoint(speed), speed)
    }

    fn parameter(&self, length: f64) -> f64 {
        let node = self.lengths[1..].partition_point(|&reached| reached <= length);
        let (rest, first) = (length - self.lengths[node], self.speeds[node]);
        // The speed changes evenly, so this is the schoolbook v² = u² + 2as.
        let last = (first * first + 2.0 * self.acceleration(node, rest) * rest).max(0.0).sqrt();
        self.start + node as f64 * self.step + rest / first.midpoint(last)
    }
}

/// The greatest curvature each way so far, and its place.
#[derive(Default)]
struct ExtremeCurvatures {
    hollow: (f64, nc_path::Point),
    ridge: (f64, nc_path::Point),
}

impl ExtremeCurvatures {
    fn note(&mut self, local: &LocalGeometry) {
        let [least, greatest] = local.curvatures();
        for (worst, curvature) in [(&mut self.hollow, greatest), (&mut self.ridge, -least)] {
            if curvature > worst.0 {
                *worst = (curvature, point(local.base.point));
            }
        }
    }

    fn validate(&self, options: &Options) -> Result<(), Error> {
        let Self { hollow, ridge } = *self;
        // A ball does not fit a hollow that is tighter than itself. Under a ridge that is tighter
        // than the depth, the normals cross before they reach the floor.
        if hollow.0 * options.radius() > 1.0 {
            return Err(Error::Hollow { place: hollow.1, radius: hollow.0.recip() });
        }
        if ridge.0 * options.depth > 1.0 {
            return Err(Error::Ridge { place: ridge.1, radius: ridge.0.recip() });
        }
        Ok(())
    }
}
