//! From a region to a pocket: part by part, roughing and then finishing.

use std::sync::{Mutex, PoisonError};

use cutter_space::CentreRegion;
use geo_types::Coord;
use rayon::prelude::*;
use spline_eqd::Region;

use crate::error::Error;
use crate::finish::{Finisher, Finishing, spared_stock};
use crate::model::{CutParameters, centres, within_limit};
use crate::motion::MoveBuilder;
use crate::options::{Options, Pattern, StockToLeave};
use crate::outcome::unreached::{self, largest_disc, unreached};
use crate::outcome::{Pocket, Unreached};
use crate::rough::Roughing;
use crate::route::in_short_order;
use crate::warning::Warning;

/// Roughing is about this share of the planning, for reports of progress.
const ROUGHING_SHARE: f64 = 0.8;
/// Roughing uses this share of the stock that the finisher can spare, so that rounding never turns
/// a whole wall into rest material.
const SPARED_SHARE: f64 = 0.9;

/// Plans the pocket `region`. The same input gives the same plan, on any number of threads.
///
/// The plan is not checked here. Check it, with `cut-check` for one, before it goes to a machine.
///
/// # Errors
///
/// A setting out of range, a cutter that fits nowhere, an entry point where it does not fit, or a
/// job of over five million moves.
pub fn plan(region: &Region, options: &Options) -> Result<Pocket, Error> {
    plan_with_progress(region, options, &|_| {})
}

/// As [`plan`], and calls `progress` now and then, from any thread, with the fraction done.
///
/// # Errors
///
/// As [`plan`].
pub fn plan_with_progress(
    region: &Region,
    options: &Options,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<Pocket, Error> {
    options.validate()?;
    let (drawn, region) = (region, &options.fitted(region)?);
    let tools = ToolSet::new(options);
    tools.within_limit(region)?;
    let parts: Vec<Region> = region.split().collect();
    let areas: Vec<Vec<CentreRegion>> =
        parts.par_iter().map(|part| tools.roughing_areas(part)).collect::<Result<_, _>>()?;
    // A drilled hole may lie in any part, so it can be refused only once all the areas are known.
    let is_outside = |&&hole: &&Coord| !areas.iter().flatten().any(|area| area.contains(hole));
    if let Some(&place) = options.entry_points.iter().find(is_outside) {
        let clearance = tools.rougher.radius() + options.allowance;
        return Err(Error::EntryPoint { place, clearance });
    }

    // The lock is held through the call, so that the fractions arrive in rising order.
    let (done, whole) = (Mutex::new(0.0), region.area());
    let advance = |area: f64| {
        let mut done = done.lock().unwrap_or_else(PoisonError::into_inner);
        *done += area;
        progress((*done / whole).min(1.0));
    };
    let plans = parts.par_iter().zip(areas).map(|(part, areas)| {
        let area = part.area();
        tools.plan(part, &areas, &|share| advance(share * area))
    });
    let mut pocket = tools.cut(plans.collect::<Result<_, _>>()?);
    pocket.warnings.extend(Warning::about_fit(drawn, region));
    if pocket.toolpath.operations().is_empty() {
        // The error names the largest cutter that would fit. With no finishing pass, that cutter
        // must also leave the stock to leave on both sides of itself.
        let kept = if tools.finisher.is_some() { 0.0 } else { 2.0 * options.allowance };
        let largest = largest_disc(region, options.rougher.diameter() + 2.0 * options.allowance)?;
        return Err(Error::NothingToCut { largest: (largest - kept).max(0.0) });
    }
    Ok(pocket)
}

/// The cutters of a job. The finisher may be the rougher again.
struct ToolSet<'a> {
    options: &'a Options,
    rougher: CutParameters,
    finisher: Option<Finisher>,
}

/// The plan for one connected part of the pocket.
struct PartPlan<'a> {
    place: Coord,
    roughing: Roughing,
    finishing: Option<Finishing<'a>>,
    unreached: Vec<Unreached>,
}

impl<'a> ToolSet<'a> {
    fn new(options: &'a Options) -> Self {
        Self {
            options,
            rougher: CutParameters::new(options.rougher, options),
            finisher: Finisher::new(options),
        }
    }

    fn within_limit(&self, region: &Region) -> Result<(), Error> {
        within_limit(region, region.area(), self.options.roughing_levels(), &self.rougher)?;
        let Some(finisher) = &self.finisher else { return Ok(()) };
        within_limit(region, 0.0, self.options.wall_levels(), &finisher.walls)
    }

    /// The least and the most stock that roughing leaves on a wall. The most is lowered where it
    /// would make more work for the finisher.
    fn stock_to_leave(&self) -> StockToLeave {
        let room = match &self.finisher {
            // A polygon in place of the wall would put corners into a path that has none.
            _ if self.options.pattern == Pattern::Adaptive => 0.0,
            Some(finisher) => SPARED_SHARE * spared_stock(&finisher.walls),
            None => self.rougher.radius(),
        };
        let least = self.options.allowance;
        StockToLeave { least, most: self.options.allowance_max().min(least + room) }
    }

    fn roughing_areas(&self, part: &Region) -> Result<Vec<CentreRegion>, Error> {
        centres::areas(part, self.rougher.radius(), self.stock_to_leave(), self.rougher.tolerance)
    }

    fn plan(
        &self,
        part: &Region,
        areas: &[CentreRegion],
        advance: &(dyn Fn(f64) + Sync),
    ) -> Result<PartPlan<'_>, Error> {
        let advance_roughing = |share| advance(ROUGHING_SHARE * share);
        // Finishing depends on the areas that the rougher sweeps, and not on its path through them,
        // so the two can be planned at the same time.
        let (roughing, rest) = rayon::join(
            || Roughing::new(areas, &self.rougher, self.options, &advance_roughing),
            || self.after_roughing(part, areas),
        );
        let ((finishing, unreached), roughing) = (rest?, roughing?);
        // Where the rougher does not fit, it has reported no progress, and its share is still due.
        advance(if areas.is_empty() { 1.0 } else { 1.0 - ROUGHING_SHARE });
        let place = roughing.place().unwrap_or(part.parts()[0].exterior().0[0]);
        Ok(PartPlan { place, roughing, finishing, unreached })
    }

    /// The finishing of `part`, and what is left then, once the rougher has swept `roughed`.
    fn after_roughing(
        &self,
        part: &Region,
        roughed: &[CentreRegion],
    ) -> Result<(Option<Finishing<'_>>, Vec<Unreached>), Error> {
        let Some(finisher) = &self.finisher else {
            return Ok((None, unreached(part, roughed, self.stock_to_leave(), &self.rougher)?));
        };
        let finishing =
            Finishing::new(part, roughed, self.stock_to_leave(), finisher, self.options)?;
        let unreached =
            unreached(part, &finishing.areas, StockToLeave::default(), &finisher.walls)?;
        Ok((Some(finishing), unreached))
    }

    /// With one cutter and one set of settings, each part is finished before the next is begun.
    fn cut<'b>(&'b self, parts: Vec<PartPlan<'b>>) -> Pocket {
        let Options { second_cutter, finishing_settings, .. } = self.options;
        // A second cutter is tool 2. Finishing settings alone keep tool 1, but still need an
        // operation of their own, since an operation has only one spindle speed.
        let finishing_tool = second_cutter.map(|_| 2).or(finishing_settings.map(|_| 1));
        let mut first = MoveBuilder::new(1, &self.rougher);
        let second = finishing_tool.zip(self.finisher.as_ref());
        let mut second = second.map(|(tool, finisher)| MoveBuilder::new(tool, &finisher.walls));
        let (mut areas, mut unreached) = (Vec::new(), Vec::new());
        for part in in_short_order(parts, None, |part| part.place) {
            areas.extend(part.roughing.cut(&mut first));
            if let Some(finishing) = part.finishing {
                finishing.cut(second.as_mut().unwrap_or(&mut first));
            }
            unreached.extend(part.unreached);
        }
        unreached.sort_by(|a, b| b.area().total_cmp(&a.area()));
        let (operations, warnings): (Vec<_>, Vec<_>) =
            [first].into_iter().chain(second).map(MoveBuilder::end).unzip();
        let warnings = unreached::warning(&unreached)
            .into_iter()
            .chain(warnings.into_iter().flatten())
            .collect();
        Pocket { toolpath: operations.into_iter().flatten().collect(), areas, unreached, warnings }
    }
}
