//! The summary and the report, in one binary.

mod json;

use mill_plan::{Job, Plan};

/// 60 × 40 mm from (10, 20).
const PLATE: &str = "POLYGON ((10 20, 70 20, 70 60, 10 60, 10 20))";

/// The plan of the plate with a 6 mm cutter, 3 mm deep, and then these settings.
fn plate(settings: &[(&str, &str)]) -> Plan {
    let all = [("tool", "6"), ("depth", "3")].iter().chain(settings);
    let job = Job::from_bytes("plate", PLATE);
    mill_plan::plan(&all.fold(job, |job, (key, value)| job.with(key, value).unwrap())).unwrap()
}
