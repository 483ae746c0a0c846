use std::collections::BTreeMap;

use mill_job::{Error, Job};
use nc_path::{Machine, Toolpath};
use pocket_path::{Area, Cutter, Pocket};
#[cfg(feature = "surfaces")]
use surface_plan::SurfacePlan;

use super::inspection::Inspection;
use super::program::{Posted, Program};
use super::times::Times;
use crate::warning::{self, Uncut, Warning};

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
    /// The time of each operation of a whole part.
    pub(crate) operation_seconds: Vec<f64>,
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
    Part {
        part: part_path::Part,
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
            Work::Part { part, check } => {
                let warnings = inspection
                    .setup
                    .iter()
                    .flat_map(|setup| warning::of_planned(setup, part, check));
                (Vec::new(), warnings.collect())
            }
            #[cfg(feature = "surfaces")]
            Work::Surface(surface) => {
                let warnings = surface.warnings().iter().copied().map(Warning::Surface);
                (surface.cutters().to_vec(), warnings.collect())
            }
        };
        let mut operation_seconds =
            vec![0.0; inspection.setup.as_ref().map_or(0, |setup| setup.chosen.len())];
        let times = Times::of(&posted.read_back, &posted.machine);
        for (run, time) in posted.read_back.operations().iter().zip(&times.by_operation) {
            if let Some(seconds) =
                part_plan::index_of(run).and_then(|index| operation_seconds.get_mut(index))
            {
                *seconds += time;
            }
        }
        Ok(Self {
            operation_seconds,
            job: job.clone(),
            cutters,
            post: job.post()?.name().to_owned(),
            depth: match &work {
                Work::Part { part, .. } => {
                    part.steps().iter().map(|step| step.depth()).fold(0.0, f64::max)
                }
                _ => job.depth()?,
            },
            work,
            warnings: [inspection.warnings_before_planning(job), warnings, posted.warnings]
                .concat(),
            inspection,
            programs: posted.programs,
            blocks: posted.blocks,
            seconds: times.whole(),
            tool_seconds: times.by_tool,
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

    /// T1, and T2 if there is one, with the steps and feeds in force. A whole part has none of its
    /// own, since each operation has its tools: see [`Plan::part`].
    pub fn cutters(&self) -> &[Cutter] {
        &self.cutters
    }

    /// The moves before rounding, each with its role. The top of flat stock is at Z0 in them, even
    /// where the program has Z0 on the bed.
    pub fn toolpath(&self) -> &Toolpath {
        match &self.work {
            Work::Flat { pocket, .. } => pocket.toolpath(),
            Work::Part { part, .. } => part.toolpath(),
            #[cfg(feature = "surfaces")]
            Work::Surface(surface) => surface.toolpath(),
        }
    }

    /// The separate areas of the roughing, with the stages of the method on each. For those of a
    /// whole part, see [`Plan::part`].
    pub fn areas(&self) -> &[Area] {
        match &self.work {
            Work::Flat { pocket, .. } => pocket.areas(),
            Work::Part { .. } => &[],
            #[cfg(feature = "surfaces")]
            Work::Surface(surface) => surface.areas(),
        }
    }

    /// All that the planner says of a pocket in flat stock.
    pub const fn pocket(&self) -> Option<&Pocket> {
        match &self.work {
            Work::Flat { pocket, .. } => Some(pocket),
            _ => None,
        }
    }

    /// All that the planner says of a whole part: a step for each operation, with its moves, its
    /// tabs and the plans of its pockets.
    pub const fn part(&self) -> Option<&part_path::Part> {
        match &self.work {
            Work::Part { part, .. } => Some(part),
            _ => None,
        }
    }

    /// What the check measured, in flat stock or on a cylinder's unrolled floor.
    pub const fn check(&self) -> Option<&cut_check::Report> {
        match &self.work {
            Work::Flat { check, .. } | Work::Part { check, .. } => Some(check),
            #[cfg(feature = "surfaces")]
            Work::Surface(surface) => surface.unrolled_check(),
        }
    }

    /// The figures of a pocket in curved stock.
    #[cfg(feature = "surfaces")]
    pub const fn surface(&self) -> Option<&SurfacePlan> {
        match &self.work {
            Work::Surface(surface) => Some(surface),
            _ => None,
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
