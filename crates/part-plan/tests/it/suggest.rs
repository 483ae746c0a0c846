use mill_job::Job;
use part_plan::{Setup, suggest};

use crate::plate;

/// The suggested job, on the same drawing.
fn suggested() -> (String, Job) {
    let text = suggest(&plate().with("tool", 6).unwrap(), "job.toml").unwrap();
    let drawing = plate().read("plate.wkt".as_ref(), 1).unwrap();
    let job = Job::from_toml("job.toml", &text).unwrap().with_file("plate.wkt", drawing);
    (text, job)
}

#[test]
fn it_invents_no_depth() {
    let (text, job) = suggested();
    assert!(!text.lines().any(|line| line.starts_with("depth") || line.starts_with("thickness")));
    let refusal = Setup::read(&job).unwrap().plan(&|_| {}).unwrap_err().to_string();
    assert!(
        refusal.contains("operation 1 (drill") && refusal.contains("depth is missing"),
        "{refusal}"
    );
}

#[test]
fn given_a_depth_it_makes_the_whole_part() {
    let job = suggested().1.with("thickness", 3).unwrap().with("depth", "through").unwrap();
    let setup = Setup::read(&job).unwrap();
    let kinds: Vec<_> = setup.chosen.iter().map(|chosen| chosen.job.kind().word()).collect();
    assert_eq!(kinds, ["drill", "bore", "pocket", "profile"]);
    assert_eq!(setup.plan(&|_| {}).unwrap().toolpath().operations()[0].holes().count(), 2);
}
