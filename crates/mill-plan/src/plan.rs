use cut_check::{Fault, FaultKind};
use mill_job::internal::Held;
use mill_job::{Error, Job};
use mill_report::internal::Work;
use mill_report::{Inspection, Plan};
use nc_post::Post;

use crate::inspect::inspect;
use crate::program;

/// Reads the job's drawing, plans its path, writes the program, reads that back and checks it.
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
    let (options, post) = (job.planner_options()?, job.post()?);
    program::try_options(job, &post)?;
    // A bad limit is refused now, and not after the planning.
    job.check_limits(Held::ToAll)?;
    if job.given_with_prefix("surface-").next().is_some() {
        return plan_on_surface(job, &post, progress);
    }
    let inspection = inspect(job)?;

    let pocket = pocket_path::plan_with_progress(inspection.region(), &options, progress)?;
    progress(1.0);
    let posted = program::post(job, &post, pocket.toolpath(), &setup(job, &inspection)?)?;
    let demands = job.check_options(Held::after(pocket.warnings()), posted.tolerance)?;
    let check =
        cut_check::check(inspection.region().as_multi_polygon(), &posted.read_back, &demands)?;
    if !check.is_sound() {
        return Err(refusal(job, check.faults()));
    }
    Plan::new(job, inspection, Work::Flat { pocket, check }, posted)
}

/// A path that only passes the user's own limit of engagement is no bug of the planner's.
fn refusal(job: &Job, faults: &[Fault]) -> Error {
    let worst = faults.iter().max_by(|a, b| a.size().total_cmp(&b.size()));
    let only_engagement = faults.iter().all(|fault| fault.kind() == FaultKind::Engagement);
    match worst.filter(|_| only_engagement && job.is_given("max-engagement")) {
        Some(fault) => job.error_in(
            "max-engagement",
            format!("{fault}: use the adaptive pattern with allow-slowed, or raise max-engagement"),
        ),
        None => Error::unsound(faults.to_vec()),
    }
}

#[cfg(feature = "surfaces")]
fn plan_on_surface(job: &Job, post: &Post, progress: &(dyn Fn(f64) + Sync)) -> Result<Plan, Error> {
    let (inspection, mut posted) = (inspect(job)?, None);
    let write = |path: &_, setup: &_| {
        let posted = posted.insert(program::post(job, post, path, setup)?);
        Ok(surface_plan::ReadBack::new(posted.read_back.clone(), posted.tolerance))
    };
    let surface = surface_plan::plan(job, inspection.region(), write, progress)?;
    let posted = posted.expect("a path is written before it is checked");
    Plan::new(job, inspection, Work::Surface(surface), posted)
}

#[cfg(not(feature = "surfaces"))]
fn plan_on_surface(job: &Job, _: &Post, _: &(dyn Fn(f64) + Sync)) -> Result<Plan, Error> {
    let key = job.given_with_prefix("surface-").next().unwrap_or_default();
    Err(job.error_in(key, format!("{key} needs the feature `surfaces`")))
}

/// The comment that tells the operator where the zero is.
fn setup(job: &Job, inspection: &Inspection) -> Result<String, Error> {
    let (bounds, depth) = (inspection.bounds(), job.depth()?);
    let (min, max) = (bounds.min(), bounds.max());
    Ok(format!(
        "X from {:.2} to {:.2} mm\nY from {:.2} to {:.2} mm\nZ from 0 on top to -{depth:.2} mm",
        min.x, max.x, min.y, max.y
    ))
}
