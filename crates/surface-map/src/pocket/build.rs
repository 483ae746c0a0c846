//! Makes a pocket from a surface and an outline, or says why it cannot be cut.

use geo_types::MultiPolygon;

use super::chart::Chart;
use super::layout::Pocket;
use super::limits::{MAX_MOVES, MAX_SAMPLES, share};
use super::options::Options;
use super::{centres, check};
use crate::error::at_most;
use crate::geometry::{Outline, coord};
use crate::oriented::{EDGE_SLACK, OrientedSurface};
use crate::{Error, Surface};

impl<'a> Pocket<'a> {
    /// The pocket whose outline is `region` in the surface's parameters. Its rings may be wound
    /// either way, and must not cross.
    ///
    /// # Errors
    ///
    /// [`Error::Degenerate`] and [`Error::Undercut`] anywhere on the surface; [`Error::Hollow`] and
    /// [`Error::Ridge`] within the pocket; and [`Error::Setting`], [`Error::Region`],
    /// [`Error::OffSurface`], [`Error::TooLarge`] or [`Error::NothingToCut`].
    pub fn new(
        surface: &'a dyn Surface,
        region: &MultiPolygon,
        options: &Options,
    ) -> Result<Self, Error> {
        options.validate()?;
        let (surface, outline) = (OrientedSurface::new(surface)?, Outline::of(region)?);
        if let Some(&at) =
            outline.rings().iter().flatten().find(|&&at| surface.overhang(at) > EDGE_SLACK)
        {
            return Err(Error::OffSurface { place: coord(at) });
        }
        Self::lay_out(surface, outline, *options)
    }

    /// The pocket whose outline, seen from above, is `region` in the machine's X and Y.
    ///
    /// # Errors
    ///
    /// As [`Pocket::new`].
    pub fn from_above(
        surface: &'a dyn Surface,
        region: &MultiPolygon,
        options: &Options,
    ) -> Result<Self, Error> {
        options.validate()?;
        let surface = OrientedSurface::new(surface)?;
        let outline = surface.project(&Outline::of(region)?, share::OUTLINE * options.tolerance)?;
        Self::lay_out(surface, outline, *options)
    }

    fn lay_out(
        surface: OrientedSurface<'a>,
        outline: Outline,
        options: Options,
    ) -> Result<Self, Error> {
        let chart = Chart::new(&surface, &outline, &options)?;
        let mut pocket = Self { surface, outline, options, chart, centres: MultiPolygon::empty() };
        pocket.refuse_too_large()?;
        pocket.centres = centres::of(&pocket);
        if pocket.centres.0.is_empty() { Err(Error::NothingToCut) } else { Ok(pocket) }
    }

    fn refuse_too_large(&self) -> Result<(), Error> {
        let [min, max] = self.chart.bounds();
        // These are lengths of path. A move is reckoned to be about one radius long.
        let rows = (max - min).element_product() / self.spacing();
        let level = rows + self.outline.length(self.surface.speed()) + self.options.ramp_length();
        at_most(self.options.levels() as f64 * level / self.options.radius(), MAX_MOVES)?;
        at_most(check::samples(self), MAX_SAMPLES)
    }
}
