//! Pockets, in stock that may have open edges and earlier floors.

mod bridges;
mod clearing;
mod entries;
mod layers;
mod peel;
mod relief;
mod runs;
mod skin;
mod slabs;

use pocket_path::Options;
use spline_eqd::Region;

use self::bridges::bridges;
use self::clearing::Clearing;
use self::skin::{cut_skin, skin_depth};
use crate::corners::{Corners, ReliefStyle};
use crate::error::ErrorKind;
use crate::levels::final_depth;
use crate::moves::MoveBuilder;
use crate::outcome::Step;
use crate::regions::{FILM, holds, offset, rectangle, unreached_warning, window};
use crate::stock::Stock;
use crate::workpiece::Workpiece;

/// Clears a region down to a flat floor, with all the options of `pocket_path`.
///
/// It starts from the floors that earlier pockets, bores and facing left. An edge is open where it
/// lies on or beyond the stock's outline, or borders an earlier cut. The cutter comes down in the
/// air there, enters from the side, and runs past the edge so that no corner is left standing.
///
/// An island of a through pocket comes loose. It is held by a thin bridge until its wall is cut.
#[derive(Clone, Debug, PartialEq)]
pub struct Pocket {
    region: Region,
    pub(crate) options: Options,
    corners: Corners,
}

impl Pocket {
    /// Clears `region` to the depth of `options`, which counts from the stock's top.
    pub fn new(region: Region, options: Options) -> Self {
        Self { region, options, corners: Corners::default() }
    }

    /// Sets what becomes of sharp inside corners.
    #[must_use]
    pub fn with_corners(self, corners: Corners) -> Self {
        Self { corners, ..self }
    }

    pub(crate) fn validate(&self) -> Result<(), ErrorKind> {
        if self.region.is_empty() {
            return Err(ErrorKind::NoContours);
        }
        let mut entry_points = self.options.entry_points().iter();
        if let Some(&place) = entry_points.find(|&&place| !holds(&self.region, place)) {
            return Err(ErrorKind::StrayEntryPoint { place });
        }
        self.corners.validate(&self.options)
    }

    /// The region that is cut from `stock`: the drawn one, with its walls moved by the fit of its
    /// options. An edge on or beyond the stock's outline is no wall, and stays open.
    ///
    /// # Errors
    ///
    /// If the fit is out of range, or leaves nothing of the region.
    pub fn fitted(&self, stock: &Stock) -> Result<Region, ErrorKind> {
        let fit = self.options.fit();
        let Some(outline) = stock.outline().filter(|_| fit < 0.0) else {
            return Ok(self.options.fitted(&self.region)?);
        };
        let air = rectangle(window(&self.region, 1.0 - fit))?.difference(&offset(outline, -FILM)?);
        Ok(self.options.fitted(&self.region.union(&air))?.intersection(&self.region))
    }

    pub(crate) fn plan(
        &self,
        workpiece: &mut Workpiece,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Step, ErrorKind> {
        let (region, options) =
            (&self.fitted(workpiece.stock)?, &self.options.clone().with_fit(0.0));
        workpiece.check_is_held(region)?;
        let clearing = Clearing { region, options };
        let style = ReliefStyle::new(self.corners, &self.options);
        let survey = clearing.survey(workpiece, style.map(|style| (style, &self.region)))?;
        let mut step = Step::new(options.depth());
        step.warn(unreached_warning(&survey.unreached, clearing.last_radius()));
        step.reliefs.clone_from(&survey.reliefs);

        let mut moves = MoveBuilder::new(options, workpiece.place);
        let (islands, held) = match workpiece.stock.is_cut_through_at(final_depth(options)) {
            true => workpiece.freed_by(&survey.cleared)?,
            false => Default::default(),
        };
        let diameter = 2.0 * clearing.last_radius();
        let bridges = bridges(islands, &held, region, &survey.reliefs, diameter);
        if bridges.is_empty() {
            clearing.cut(&survey, workpiece, &mut moves, &mut step, progress)?;
        } else {
            let above_skin = options.clone().with_depth(skin_depth(workpiece.stock));
            let options = &above_skin.with_floor_allowance(0.0);
            Clearing { region, options }
                .cut(&survey, workpiece, &mut moves, &mut step, progress)?;
            cut_skin(&clearing, survey.reliefs, &bridges, workpiece, &mut moves, &mut step)?;
        }
        step.toolpath = moves.into_toolpath();
        Ok(step)
    }
}
