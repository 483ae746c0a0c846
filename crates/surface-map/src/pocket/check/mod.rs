//! Checks moves against a pocket in space. It uses none of the reasoning that laid them out: only
//! the surface, the outline, and distances from points to the swept cutter.

mod gouges;
mod samples;
mod stock;
mod swept;

use nc_path::Toolpath;

use self::samples::{Check, coarse_step, wall_step};
use self::swept::SweptBall;
use super::layout::Pocket;
use crate::error::positive;
use crate::{Error, Report};

impl Pocket<'_> {
    /// Measures any path for this pocket's ball against the pocket. A fault is what is off by more
    /// than `tolerance`.
    ///
    /// - Walls are sampled so finely that a gouge is underrated by at most 0.4 of the options'
    ///   tolerance.
    /// - The depth along the normal is taken along every move, at its ends, its middle, and at
    ///   least every eighth of the diameter.
    /// - The floor, and the surface round the pocket, are sampled as closely against the whole
    ///   cutter, shank included.
    /// - Stock above the scallops, and passes more than the stepover apart, are looked for at a
    ///   third of the stepover.
    /// - A rapid must be upright and end outside the stock, or stay above the whole surface.
    ///
    /// # Errors
    ///
    /// [`Error::Toolpath`] for another cutter, a turn of the A axis, or a wild coordinate, and
    /// [`Error::Setting`] for a tolerance that is not positive. A bad path is no error: its faults
    /// are in the report.
    pub fn check(&self, path: &Toolpath, tolerance: f64) -> Result<Report, Error> {
        positive("tolerance", tolerance)?;
        let passes = SweptBall::new(path, &self.options, self.surface.top())?;
        let mut check = Check { pocket: self, passes, report: Report::new(tolerance) };
        check.moves(path);
        let walls = check.wall_lines();
        check.walls(&walls);
        check.floor_and_surroundings();
        check.coverage(&walls);
        check.unreached(&walls);
        Ok(check.report)
    }
}

/// About how many points the check will look at.
pub(super) fn samples(pocket: &Pocket) -> f64 {
    let [min, max] = pocket.chart.bounds();
    let floor =
        (max - min).element_product() / stock::step(pocket).min(coarse_step(pocket)).powi(2);
    let walls = pocket.outline.length(pocket.surface.speed()) * pocket.options.depth;
    floor + walls / wall_step(pocket).powi(2)
}
