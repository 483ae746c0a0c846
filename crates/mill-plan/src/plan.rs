use mill_job::internal::Held;
use mill_job::{Error, Job};
use mill_report::internal::Work;
use mill_report::{Inspection, Plan};
use nc_post::Post;

use crate::event::{Event, Listener, Phase};
use crate::inspect::inspect;
use crate::{part, program};

/// Reads the job's drawing, plans its path, writes the program, reads that back and checks it.
/// The job may be one pocket, in flat or curved stock, or a whole part with several operations.
///
/// The same job gives the same bytes, on any number of threads.
///
/// # Errors
///
/// Bad input, or [`Error::Unsound`]: there is no way to get a program that failed its check.
pub fn plan(job: &Job) -> Result<Plan, Error> {
    plan_with_progress(job, &|_| {})
}

/// As [`plan`], and calls `progress` now and then, from any thread, with the fraction of the path
/// that is planned. The check follows the last call.
///
/// # Errors
///
/// As [`plan`].
pub fn plan_with_progress(job: &Job, progress: &(dyn Fn(f64) + Sync)) -> Result<Plan, Error> {
    plan_with_events(job, &|event| {
        if let Event::Progress(Phase::Planning, fraction) = event {
            progress(fraction);
        }
    })
}

/// As [`plan`], and tells `listen` of each early warning and of the progress of every phase.
///
/// ```
/// use std::sync::Mutex;
/// use mill_plan::{Event, Job, plan_with_events};
///
/// // This square lies 5 m out, and the cutter does not fit in it.
/// let job = Job::from_bytes("far", "POLYGON ((5000 0, 5004 0, 5004 4, 5000 4, 5000 0))");
/// let heard = Mutex::new(Vec::new());
/// let outcome = plan_with_events(&job.with("tool", 6)?.with("depth", 1)?, &|event| {
///     if let Event::Warning(warning) = event {
///         heard.lock().unwrap().push(warning.to_string());
///     }
/// });
/// assert!(outcome.is_err() && heard.lock().unwrap()[0].contains("5.0 m from X0 Y0"));
/// # Ok::<(), mill_plan::Error>(())
/// ```
///
/// # Errors
///
/// As [`plan`].
pub fn plan_with_events(job: &Job, listen: &(dyn Fn(Event<'_>) + Sync)) -> Result<Plan, Error> {
    let listener = Listener(listen);
    listener.begin(Phase::Reading);
    let inspection = inspect(job);
    if let Ok(inspection) = &inspection {
        listener.warn(&inspection.warnings_before_planning(job));
    }
    if job.is_part() {
        return part::plan(job, inspection?, listener);
    }
    let (options, post) = (job.planner_options()?, job.post()?);
    program::try_options(job, &post)?;
    // A bad limit is refused now, and not after the planning.
    job.check_limits(Held::ToAll)?;
    let inspection = inspection?;
    if job.given_with_prefix("surface-").next().is_some() {
        return plan_on_surface(job, inspection, &post, listener);
    }

    let fitted = job.fitted(inspection.region())?;
    let progress = listener.measure(Phase::Planning);
    let pocket = pocket_path::plan_with_progress(inspection.region(), &options, &progress)?;
    progress(1.0);
    listener.begin(Phase::Writing);
    let posted = program::post(job, &post, pocket.toolpath(), &setup(job, &inspection)?)?;
    let progress = listener.measure(Phase::Checking);
    let demands =
        job.check_options_for(&posted.read_back, Held::after(pocket.warnings()), posted.tolerance)?;
    let region = fitted.as_multi_polygon();
    let check = cut_check::check_with_progress(region, &posted.read_back, &demands, &progress)?;
    if !check.is_sound() {
        return Err(program::refusal(job, check.faults()));
    }
    Plan::new(job, inspection, Work::Flat { pocket, check }, posted)
}

#[cfg(feature = "surfaces")]
fn plan_on_surface(
    job: &Job,
    inspection: Inspection,
    post: &Post,
    listener: Listener<'_>,
) -> Result<Plan, Error> {
    let (progress, mut posted) = (listener.measure(Phase::Planning), None);
    let write = |path: &_, setup: &_| {
        listener.begin(Phase::Writing);
        let posted = posted.insert(program::post(job, post, path, setup)?);
        listener.begin(Phase::Checking);
        Ok(surface_plan::ReadBack::new(posted.read_back.clone(), posted.tolerance))
    };
    let surface = surface_plan::plan(job, inspection.region(), write, &progress)?;
    let posted = posted.expect("a path is written before it is checked");
    Plan::new(job, inspection, Work::Surface(surface), posted)
}

#[cfg(not(feature = "surfaces"))]
fn plan_on_surface(job: &Job, _: Inspection, _: &Post, _: Listener<'_>) -> Result<Plan, Error> {
    let key = job.given_with_prefix("surface-").next().unwrap_or_default();
    Err(job.error_in(key, format!("{key} needs the feature `surfaces`")))
}

/// The comment that tells the operator where the zero is.
fn setup(job: &Job, inspection: &Inspection) -> Result<String, Error> {
    let extent = program::extent(job, "", inspection.bounds());
    Ok(format!("{extent}\nZ from 0 on top to {}", job.shown().length(-job.depth()?)))
}
