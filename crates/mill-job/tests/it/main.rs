//! The job's tests, in one binary.

mod job_file;
mod settings;

use mill_job::Job;

/// A job with a 6 mm cutter, 3 mm deep, and then these settings.
fn plate(settings: &[(&str, &str)]) -> Job {
    let all = [("tool", "6"), ("depth", "3")].iter().chain(settings);
    all.fold(Job::new("plate.dxf"), |job, (key, value)| job.with(key, value).unwrap())
}
