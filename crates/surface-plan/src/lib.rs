#![doc = include_str!("../README.md")]

mod cylinder;
mod flat;
mod outcome;
mod patch;
#[cfg(feature = "pictures")]
mod picture;
mod read_back;
mod refusal;
mod warning;

use mill_job::internal::{Length, Stock};
use mill_job::{Error, Job};
use nc_path::Toolpath;
use pocket_path::Pattern;
use spline_eqd::Region;

pub use outcome::SurfacePlan;
#[doc(hidden)]
pub use outcome::{Cylinder, Shape};
pub use read_back::ReadBack;
pub use warning::SurfaceWarning;

/// Plans `region` on the job's curved stock, and checks the path in space.
///
/// `write` is called once, with the path and a few lines that tell the operator how to set up. It
/// gives back the moves as the controller will get them, and those are checked. `progress` is
/// called now and then, from any thread, with the fraction of the path that is planned.
///
/// # Errors
///
/// Bad input, an error of `write`, or [`Error::UnsoundOnSurface`] if the path fails its check.
pub fn plan(
    job: &Job,
    region: &Region,
    mut write: impl FnMut(&Toolpath, &str) -> Result<ReadBack, Error>,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<SurfacePlan, Error> {
    if let Some(Length(scallop)) =
        job.settings.surface.surface_scallop.filter(|height| height.0 <= 0.0)
    {
        let cause = format!("surface-scallop cannot be {scallop}: give a height above 0");
        return Err(job.error_in("surface-scallop", cause));
    }
    if job.settings.path.pattern == Pattern::Adaptive {
        let cause = "adaptive clearing is for flat stock only, since its bound on engagement does \
                     not hold once the path is bent: choose another pattern";
        return Err(job.error_in("pattern", cause));
    }
    refusal::refuse_flat_finishing(job)?;
    match job.settings.surface.surface_kind {
        Some(Stock::Cylinder) => cylinder::plan(job, region, &mut write, progress),
        Some(Stock::Patch) => patch::plan(job, region, &mut write, progress),
        None => {
            let key = job.given_with_prefix("surface-").next().unwrap_or_default();
            Err(job.error_in(key, "say which kind the surface is: cylinder or patch"))
        }
    }
}
