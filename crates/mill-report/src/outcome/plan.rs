use std::collections::BTreeMap;

use mill_job::{Error, Job};
use nc_path::{Machine, Toolpath};
use pocket_path::{Area, Cutter, Pocket};
#[cfg(feature = "surfaces")]
use surface_plan::SurfacePlan;

use super::inspection::Inspection;
use super::program::{Posted, Program};
use crate::warning::{Uncut, Warning};

/// A planned job, whose programs have passed their check.
#[derive(Clone, Debug)]
pub struct Plan {
    pub(crate) job: Job,
    pub(crate) cutters: Vec<Cutter>,
    pub(crate) post: String,
    pub(crate) depth: f64,
    pub(crate) work: Work,
    inspection: Inspection,
    programs: Vec<Program>,
    blocks: usize,
    seconds: f64,
    /// The time of each tool's work, by its number.
    pub(crate) tool_seconds: BTreeMap<u32, f64>,
    warnings: Vec<Warning>,
    /// The moves that the programs stand for, and the machine that they are timed on.
    #[cfg_attr(not(feature = "pictures"), allow(dead_code))]
    pub(crate) as_written: (Toolpath, Machine),
}

/// The path and its check, which differ with the shape of the stock.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
#[non_exhaustive]
pub enum Work {
    Flat {
        pocket: Pocket,
        check: cut_check::Report,
    },
    #[cfg(feature = "surfaces")]
    Surface(SurfacePlan),
}

impl Plan {
    #[doc(hidden)]
    pub fn new(
        job: &Job,
        inspection: Inspection,
        work: Work,
        posted: Posted,
    ) -> Result<Self, Error> {
        let (cutters, warnings): (_, Vec<_>) = match &work {
            Work::Flat { pocket, check } => {
                let planners = pocket.warnings().iter().cloned().map(Warning::Planner);
                (
                    job.cutters()?,
                    planners.chain(Uncut::in_report(check).map(Warning::Uncut)).collect(),
                )
            }
            #[cfg(feature = "surfaces")]
            Work::Surface(surface) => {
                let warnings = surface.warnings().iter().copied().map(Warning::Surface);
                (surface.cutters().to_vec(), warnings.collect())
            }
        };
        Ok(Self {
            job: job.clone(),
            cutters,
            post: job.post()?.name().to_owned(),
            depth: job.depth()?,
            work,
            warnings: [inspection.warnings_before_planning(job), warnings, posted.warnings]
                .concat(),
            inspection,
            programs: posted.programs,
            blocks: posted.blocks,
            tool_seconds: seconds_by_tool(&posted.machine, &posted.read_back),
            seconds: posted.machine.cycle_time(&posted.read_back),
            as_written: (posted.read_back, posted.machine),
        })
    }

    /// The G-code, in running order: one program, or one for each tool if the controller cannot
    /// change tools.
    pub fn programs(&self) -> &[Program] {
        &self.programs
    }

    /// What the machinist should know, about the drawing, the path and the program.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The drawing and its region.
    pub const fn inspection(&self) -> &Inspection {
        &self.inspection
    }

    /// T1, and T2 if there is one, with the steps and feeds in force.
    pub fn cutters(&self) -> &[Cutter] {
        &self.cutters
    }

    /// The moves before rounding, each with its role.
    pub fn toolpath(&self) -> &Toolpath {
        match &self.work {
            Work::Flat { pocket, .. } => pocket.toolpath(),
            #[cfg(feature = "surfaces")]
            Work::Surface(surface) => surface.toolpath(),
        }
    }

    /// The separate areas of the roughing, with the stages of the method on each.
    pub fn areas(&self) -> &[Area] {
        match &self.work {
            Work::Flat { pocket, .. } => pocket.areas(),
            #[cfg(feature = "surfaces")]
            Work::Surface(surface) => surface.areas(),
        }
    }

    /// All that the planner says of a pocket in flat stock.
    pub const fn pocket(&self) -> Option<&Pocket> {
        match &self.work {
            Work::Flat { pocket, .. } => Some(pocket),
            #[cfg(feature = "surfaces")]
            Work::Surface(_) => None,
        }
    }

    /// What the check measured, for a pocket in flat stock or on a cylinder's unrolled floor.
    pub const fn check(&self) -> Option<&cut_check::Report> {
        match &self.work {
            Work::Flat { check, .. } => Some(check),
            #[cfg(feature = "surfaces")]
            Work::Surface(surface) => surface.unrolled_check(),
        }
    }

    /// The figures of a pocket in curved stock.
    #[cfg(feature = "surfaces")]
    pub const fn surface(&self) -> Option<&SurfacePlan> {
        match &self.work {
            Work::Surface(surface) => Some(surface),
            Work::Flat { .. } => None,
        }
    }

    /// The paper's quality index over all areas: visits ÷ trapezoids, and 1 at best.
    pub fn quality_index(&self) -> f64 {
        quality_index(self.areas().iter())
    }

    /// The number of motion blocks in the programs.
    pub const fn blocks(&self) -> usize {
        self.blocks
    }

    /// The cycle time on the job's machine, without tool changes and dwells.
    pub const fn seconds(&self) -> f64 {
        self.seconds
    }
}

pub(crate) fn quality_index<'a>(areas: impl Iterator<Item = &'a Area> + Clone) -> f64 {
    let total = |count: fn(&Area) -> usize| areas.clone().map(count).sum::<usize>().max(1) as f64;
    total(|area| area.visiting_order().len())
        / total(|area| area.decomposition().trapezoids().len())
}

pub(super) fn seconds_by_tool(machine: &Machine, path: &Toolpath) -> BTreeMap<u32, f64> {
    let mut seconds = BTreeMap::new();
    for operation in path.operations() {
        *seconds.entry(operation.tool().number()).or_default() += machine.operation_time(operation);
    }
    seconds
}
