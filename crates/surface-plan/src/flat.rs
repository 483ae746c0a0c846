//! The flat job on a cylinder's unrolled floor.

use cut_check::{Fault, FaultKind};
use mill_job::internal::{Feed, Held, Length, Step};
use mill_job::{Error, Job};
use nc_path::{Operation, Tool, Toolpath};
use pocket_path::{Cutter, Pocket};
use spline_eqd::Region;
use surface_map::Wrap;

use crate::refusal::blame;

/// The share of the tolerance that the walls' inset takes.
const SHARE: f64 = 0.1;

/// The planner is given this share of the tolerance, but no less than its finest, in mm. What it
/// saves goes to the lines that stand for its arcs, which make up most of a program.
const PLANNER_SHARE: f64 = 0.6;
const FINEST: f64 = 0.001;

/// The flat job that stands in for the real one.
///
/// Each cutter is narrowed to its [reach](Wrap::reach), so that rows leave nothing between them at
/// any height. The walls move in by as much, so that its centre keeps the true distance from them.
pub(crate) struct Flat {
    job: Job,
    floor: Region,
    inset: Region,
}

impl Flat {
    pub(crate) fn new(real: &Job, wrap: &Wrap) -> Result<Self, Error> {
        let reach = |cutter: &Cutter| wrap.reach(cutter.diameter() / 2.0);
        let lost = |cutter: &Cutter| cutter.diameter() / 2.0 - reach(cutter);
        let narrowed = |cutter: &Cutter| {
            let stepover = (wrap.scale() * cutter.stepover()).min(2.0 * reach(cutter));
            (
                Some(Length(2.0 * reach(cutter))),
                Step::Length(stepover),
                Step::Length(cutter.stepdown()),
            )
        };
        let (cutters, mut job) = (real.cutters()?, real.clone());
        let (first, last, settings) = (&cutters[0], &cutters[cutters.len() - 1], &mut job.settings);
        (settings.cutter.tool, settings.cutter.stepover, settings.cutter.stepdown) =
            narrowed(first);
        if let Some(second) = cutters.get(1) {
            (
                settings.finishing.finish_tool,
                settings.finishing.finish_stepover,
                settings.finishing.finish_stepdown,
            ) = narrowed(second);
            settings.finishing.finish_feed = Some(Feed(second.feed()));
        }
        // The rougher loses more than the walls move, and takes the rest as allowance.
        settings.finishing.allowance.0 += lost(first) - lost(last);
        settings.finishing.allowance_max =
            Some(Length(real.allowance_max() + (lost(first) - lost(last))));
        settings.path.entry_point.iter_mut().for_each(|place| place.y *= wrap.scale());

        let floor = Region::try_from(wrap.floor()).map_err(unshrinkable)?;
        let inset = floor
            .offset(-lost(last), SHARE * settings.drawing.tolerance.0)
            .map_err(unshrinkable)?;
        Ok(Self { job, floor, inset })
    }

    /// The greatest distance between the rows that make the floor.
    pub(crate) fn stepover(&self) -> Result<f64, Error> {
        let cutters = self.job.cutters()?;
        let on_floor = cutters.iter().skip(usize::from(t2_makes_floor(&self.job)));
        Ok(on_floor.map(Cutter::stepover).fold(0.0, f64::max))
    }

    fn planner_tolerance(&self) -> f64 {
        (PLANNER_SHARE * self.job.settings.drawing.tolerance.0).max(FINEST)
    }

    /// How far lines may stray from the plan's arcs. The plan strays by half of its own tolerance.
    pub(crate) fn chord_tolerance(&self) -> f64 {
        let tolerance = self.job.settings.drawing.tolerance.0;
        SHARE * tolerance + (tolerance - self.planner_tolerance()) / 2.0
    }

    /// The planner's refusals are put in the real job's terms.
    pub(crate) fn plan(&self, progress: &(dyn Fn(f64) + Sync)) -> Result<Pocket, Error> {
        let nothing = || blame(&self.job, self.job.drawing(), surface_map::Error::NothingToCut);
        if self.inset.is_empty() {
            return Err(nothing());
        }
        let options = self.job.planner_options()?.with_strict_stepover(true);
        let options = options.with_tolerance(self.planner_tolerance());
        pocket_path::plan_with_progress(&self.inset, &options, progress).map_err(|error| match error {
            pocket_path::Error::NothingToCut { .. } => nothing(),
            pocket_path::Error::EntryPoint { place, .. } => {
                let cause = format!(
                    "the cutter does not fit at the entry point at X{:.3}: move it farther from \
                     the walls",
                    place.x
                );
                self.job.error_in("entry-point", cause)
            }
            error => error.into(),
        })
    }

    pub(crate) fn check(
        &self,
        unrolled: &Toolpath,
        tolerance: f64,
    ) -> Result<cut_check::Report, Error> {
        let path = with_cutters(unrolled, &self.job.cutters()?);
        let demands = self.job.check_options(Held::ToAll, tolerance)?;
        let check = cut_check::check(self.inset.as_multi_polygon(), &path, &demands)?;
        let faults = [check.faults(), &self.gaps(unrolled, &demands)?].concat();
        if faults.is_empty() { Ok(check) } else { Err(Error::unsound(faults)) }
    }

    /// Where passes are over a stepover apart: what a cutter only that wide would leave between
    /// the wall loops of the roughing.
    fn gaps(&self, unrolled: &Toolpath, demands: &cut_check::Options) -> Result<Vec<Fault>, Error> {
        let (width, tolerance) = (self.stepover()?, self.job.settings.drawing.tolerance.0);
        let to_loops = self.job.cutters()?[0].diameter() / 2.0 + self.job.allowance_max();
        let between = self.inset.offset(-to_loops - tolerance, tolerance).map_err(unshrinkable)?;
        if between.is_empty() {
            return Ok(Vec::new());
        }
        let path = with_cutters(unrolled, &[Cutter::new(width); 2]);
        let demands = demands.clone().with_smallest_diameter(width).with_wall_stock(0.0);
        let check = cut_check::check(between.as_multi_polygon(), &path, &demands)?;
        Ok(check
            .faults()
            .iter()
            .filter(|fault| fault.kind() == FaultKind::Uncut)
            .copied()
            .collect())
    }

    /// The floor that a cutter of `radius` cannot reach. The planner sees none that the inset hides.
    pub(crate) fn unreached(&self, real: &Job, radius: f64) -> Result<Region, Error> {
        let (settings, tolerance) = (&real.settings, real.settings.drawing.tolerance.0);
        let [least, most] = if settings.finishing.rough_only {
            [settings.finishing.allowance.0, real.allowance_max()]
        } else {
            [0.0; 2]
        };
        let centres = self.floor.offset(SHARE * tolerance - radius - least, tolerance / 2.0);
        let reached =
            centres.and_then(|centres| centres.offset(radius + most + tolerance, tolerance / 2.0));
        Ok(self.floor.difference(&reached.map_err(unshrinkable)?))
    }
}

/// Whether a second cutter goes over the whole floor again.
pub(crate) fn t2_makes_floor(job: &Job) -> bool {
    job.settings.finishing.finish_tool.is_some() && job.settings.finishing.floor_allowance.0 > 0.0
}

fn unshrinkable(cause: spline_eqd::Error) -> Error {
    Error::setting(format!("the drawing cannot be shrunk to the floor's radius: {cause}"))
}

/// The same moves, made by these cutters as T1 and T2.
pub(crate) fn with_cutters(path: &Toolpath, cutters: &[Cutter]) -> Toolpath {
    let refit = |operation: &Operation| {
        let number = operation.tool().number();
        let tool = Tool::flat(number, cutters[number as usize - 1].diameter());
        let mut refitted = Operation::new(tool, operation.rpm(), operation.start());
        refitted.extend(operation.moves().iter().copied());
        refitted
    };
    path.operations().iter().map(refit).collect()
}
