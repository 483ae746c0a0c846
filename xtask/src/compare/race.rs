//! The job that both planners are given, and the one way in which their programs are measured.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::Result;
use mill_plan::{Job, Verdict};
use tempfile::TempDir;

/// In mm/min.
pub(super) const FEED: f64 = 1500.0;
pub(super) const PLUNGE_FEED: f64 = 400.0;

pub(super) const SAFE_Z: f64 = 5.0;

/// One level, half a diameter deep, cut to size and entered by plunges, which is all that FreeCAD's
/// engine does by itself. An adaptive race is a diameter deep, and entered on a helix.
pub(super) struct Race {
    pub(super) is_adaptive: bool,
    pub(super) diameter: f64,
    pub(super) stepover: f64,
    pub(super) depth: f64,
    /// Both read this WKT file, so that neither gains by how it reads curves.
    pub(super) region: PathBuf,
    job: Job,
    scratch: TempDir,
}

/// A program, as `mill-plan verify` sees it.
pub(super) struct Run {
    pub(super) verdict: Verdict,
    /// The seconds that it took to make.
    pub(super) planning: f64,
}

impl Race {
    /// Takes the region, the first cutter's diameter and its stepover from `source`. An adaptive race has
    /// its own stepover.
    pub(super) fn new(source: &Job, is_adaptive: bool) -> Result<Self> {
        let (scratch, cutter) = (tempfile::tempdir()?, source.cutters()?[0]);
        let (diameter, region) = (cutter.diameter(), scratch.path().join("region.wkt"));
        let (stepover, depth, (key, value)) = if is_adaptive {
            (diameter / 5.0, diameter, ("pattern", "adaptive"))
        } else {
            (cutter.stepover(), diameter / 2.0, ("entry", "plunge"))
        };
        fs::write(&region, mill_plan::inspect(source)?.to_wkt())?;
        let mut job = Job::new(&region).with(key, value)?;
        for (key, value) in [
            ("tool", diameter),
            ("stepover", stepover),
            ("depth", depth),
            ("stepdown", depth),
            ("feed", FEED),
            ("plunge-feed", PLUNGE_FEED),
            ("safe-z", SAFE_Z),
        ] {
            job = job.with(key, value)?;
        }
        Ok(Self { is_adaptive, diameter, stepover, depth, region, job, scratch })
    }

    /// Our run. Its time takes in reading, planning, writing and the check.
    pub(super) fn ours(&self) -> Result<Run> {
        let began = Instant::now();
        let plan = mill_plan::plan(&self.job)?;
        let (planning, program) = (began.elapsed().as_secs_f64(), self.file("ours.ngc"));
        fs::write(&program, plan.programs()[0].text())?;
        self.measure(&program, planning)
    }

    pub(super) fn measure(&self, program: &Path, planning: f64) -> Result<Run> {
        Ok(Run { verdict: mill_plan::verify(&self.job, &[program])?, planning })
    }

    /// The same for two races that are the same, as where jobs differ only in what a race ignores.
    pub(super) fn terms(&self) -> Result<String> {
        Ok(format!("{} {} {}", self.diameter, self.stepover, fs::read_to_string(&self.region)?))
    }

    /// A place for a file that goes when the race does.
    pub(super) fn file(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }
}
