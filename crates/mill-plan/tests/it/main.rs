//! The facade's tests, in one binary.

mod bytes;
mod planning;
mod posts;
mod rs274;
#[cfg(feature = "surfaces")]
mod surface_cylinder;
#[cfg(feature = "surfaces")]
mod surface_patch;

use mill_plan::Job;

/// 60 × 40 mm from (10, 20), with one island.
const PLATE: &str =
    "POLYGON ((10 20, 70 20, 70 60, 10 60, 10 20), (35 35, 45 35, 45 45, 35 45, 35 35))";

/// The plate, with a 6 mm cutter, 3 mm deep, and then these settings.
fn plate(settings: &[(&str, &str)]) -> Job {
    let all = [("tool", "6"), ("depth", "3")].iter().chain(settings);
    all.fold(Job::from_bytes("plate", PLATE), |job, (key, value)| job.with(key, value).unwrap())
}
