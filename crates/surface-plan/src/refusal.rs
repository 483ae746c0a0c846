//! Errors about curved stock, each with its place in the job.

use std::path::Path;

use mill_job::{Error, Job};
use surface_map::Report;

/// The setting `surface-<key>`, which this kind of surface needs.
pub(crate) fn required<T>(job: &Job, value: Option<T>, key: &str) -> Result<T, Error> {
    value.ok_or_else(|| {
        let cause =
            format!("the surface's {key} is missing: add it to [surface], or give --surface-{key}");
        job.error_in("surface-kind", cause)
    })
}

/// Refuses the first of `keys` that is given, since it would be ignored.
pub(crate) fn refuse(job: &Job, keys: &[&str], reason: &str) -> Result<(), Error> {
    let given = keys.iter().find(|key| job.is_given(key));
    given.map_or(Ok(()), |key| Err(job.error_in(key, format!("{key} {reason}"))))
}

/// Refuses the ways of finishing and of setting feeds that only flat stock has.
pub(crate) fn refuse_flat_finishing(job: &Job) -> Result<(), Error> {
    let settings = &job.settings;
    let own_settings = job.finishing_settings()?.and(job.given_with_prefix("finish-").next());
    refuse(job, own_settings.as_slice(), "is for T2 on curved stock: set finish-tool too")?;
    let flat_only = [
        ("fit", settings.finishing.fit.0 != 0.0),
        ("spring-pass", settings.finishing.spring_pass),
        ("steady-load", settings.cutter.steady_load),
    ];
    let used = flat_only.into_iter().filter_map(|(key, is_used)| is_used.then_some(key));
    refuse(job, &used.collect::<Vec<_>>(), "is for flat stock only: leave it out")
}

/// Gives an error its line in the job file if it is about a setting, and otherwise the file `path`.
pub(crate) fn blame(job: &Job, path: &Path, cause: surface_map::Error) -> Error {
    match &cause {
        surface_map::Error::Setting { name, .. } if job.is_given(name) => {
            job.error_in(name, &cause)
        }
        surface_map::Error::Setting { name, .. } => {
            job.error_in(&format!("surface-{name}"), &cause)
        }
        _ => Error::in_surface(path, cause),
    }
}

pub(crate) fn sound(check: Report) -> Result<Report, Error> {
    if check.is_sound() {
        return Ok(check);
    }
    Err(Error::unsound_on_surface(check.faults().to_vec()))
}
