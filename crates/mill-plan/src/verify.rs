use std::path::Path;

use mill_job::internal::Held;
use mill_job::{Error, Job};
use mill_report::Verdict;
use nc_path::Tool;

use crate::event::{Event, Listener, Phase};
use crate::inspect::inspect;
use crate::{part, program};

/// The tolerance unless the job sets one, in mm. Other CAM programs approximate more coarsely.
const TOLERANCE: f64 = 0.02;

/// Checks G-code from any source against the job's drawing, cutters and depth. For a whole part,
/// it is checked against the solid that the stock and all the operations describe.
///
/// Several `programs` run one after another, as where there is a file for each tool: the second
/// starts with T2 in the spindle. Feeds and stepdowns are checked only if the job sets them, and the
/// tolerance is 0.02 mm unless it sets that. To verify a program in memory, give it to the job
/// with [`Job::with_file`], and name it here.
///
/// # Errors
///
/// Bad input, or a program that uses what is not modelled. A bad path is no error: its faults are
/// in the verdict.
pub fn verify(job: &Job, programs: &[impl AsRef<Path>]) -> Result<Verdict, Error> {
    verify_with_events(job, programs, &|_| {})
}

/// As [`verify`], and tells `listen` of each early warning and of the progress of every phase.
///
/// # Errors
///
/// As [`verify`].
pub fn verify_with_events(
    job: &Job,
    programs: &[impl AsRef<Path>],
    listen: &(dyn Fn(Event<'_>) + Sync),
) -> Result<Verdict, Error> {
    let listener = Listener(listen);
    listener.begin(Phase::Reading);
    let inspection = inspect(job);
    if let Ok(inspection) = &inspection {
        listener.warn(inspection.warnings());
    }
    if let Some(key) = job.given_with_prefix("surface-").next() {
        return Err(job.error_in(key, "only a program for flat stock can be verified"));
    }
    let tolerance =
        if job.is_given("tolerance") { job.settings.drawing.tolerance.0 } else { TOLERANCE };
    let programs: Vec<&Path> = programs.iter().map(AsRef::as_ref).collect();
    if job.is_part() {
        let inspection = inspection?;
        let setup = inspection.setup.as_ref().expect("a part's job has one");
        let (read, check) = part::verify(job, setup, &programs, tolerance, listener)?;
        return Ok(Verdict::new(job, inspection, read, check, tolerance));
    }
    job.validate_for_verify()?;
    let inspection = inspection?;
    let cutters = (1..).zip(job.cutters()?);
    let tools: Vec<_> = cutters.map(|(n, cutter)| Tool::flat(n, cutter.diameter())).collect();
    // Every file after the first starts with the finisher in the spindle.
    let table =
        |index| if index == 0 { tools.clone() } else { tools.iter().rev().copied().collect() };
    let read = program::read(job, &programs, 0.0, table)?;

    let demands = job.check_options(Held::ToGiven, tolerance)?;
    let fitted = job.fitted(inspection.region())?;
    let (region, progress) = (fitted.as_multi_polygon(), listener.measure(Phase::Checking));
    let check = cut_check::check_with_progress(region, &read.toolpath, &demands, &progress)?;
    Ok(Verdict::new(job, inspection, read, check, tolerance))
}
