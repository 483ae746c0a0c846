use std::path::Path;

use mill_job::internal::Held;
use mill_job::{Error, Job};
use mill_report::Verdict;
use mill_report::internal::Read;
use nc_path::Tool;

use crate::event::{Event, Listener, Phase};
use crate::inspect::inspect;

/// The tolerance unless the job sets one, in mm. Other CAM programs approximate more coarsely.
const TOLERANCE: f64 = 0.02;

/// The largest program that is read, in megabytes.
const LARGEST: u64 = 256;

/// Checks G-code from any source against the job's drawing, cutters and depth.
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
    job.validate_for_verify()?;
    let (post, inspection) = (job.post()?, inspection?);
    let cutters = (1..).zip(job.cutters()?);
    let mut tools: Vec<_> = cutters.map(|(n, cutter)| Tool::flat(n, cutter.diameter())).collect();

    let (mut files, mut texts) = (Vec::new(), Vec::new());
    for path in programs.iter().map(AsRef::as_ref) {
        let text = job.read(path, LARGEST)?;
        let program = post.read(&text, &tools);
        texts.push(text);
        let program = program.map_err(|cause| Error::in_program(path, cause))?;
        files.push((path.to_owned(), program.without_approach()));
        // The next file starts with the finisher in the spindle.
        tools.sort_by_key(|tool| std::cmp::Reverse(tool.number()));
    }
    let read = Read::new(files).with_texts(texts);

    let tolerance =
        if job.is_given("tolerance") { job.settings.drawing.tolerance.0 } else { TOLERANCE };
    let demands = job.check_options(Held::ToGiven, tolerance)?;
    let (region, progress) =
        (inspection.region().as_multi_polygon(), listener.measure(Phase::Checking));
    let check = cut_check::check_with_progress(region, &read.toolpath, &demands, &progress)?;
    Ok(Verdict::new(job, inspection, read, check, tolerance))
}
