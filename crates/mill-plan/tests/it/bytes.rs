//! Every input can be given from memory.

use mill_plan::{Job, plan, verify};

use crate::PLATE;

const JOB: &str = "version = 1\ndrawing = 'plate.wkt'\ntool = 6\ndepth = 1\npost = 'shop.toml'\n";
const POST: &str = "version = 1\nname = 'shop'\nbase = 'grbl'\n";

fn job(more: &str) -> Job {
    let job = Job::from_toml("no/such/folder/job.toml", format!("{JOB}{more}")).unwrap();
    job.with_file("plate.wkt", PLATE).with_file("shop.toml", POST)
}

#[test]
fn a_job_its_drawing_its_post_and_a_program_need_no_disk() {
    let plan = plan(&job("")).unwrap();
    let text = plan.programs()[0].text();
    let faults =
        |job: Job| verify(&job.with_file("a.nc", text), &["a.nc"]).unwrap().findings().len();
    assert_eq!(faults(job("")), 0);
    assert_ne!(faults(job("").with("tool", 8).unwrap()), 0);
}

#[cfg(feature = "surfaces")]
#[test]
fn nor_does_a_surfaces_grid() {
    let row = |y: i32| (0..5).map(|x| format!("{} {} 0\n", 20 * x, 20 * y)).collect::<String>();
    let grid = (0..5).map(row).collect::<Vec<_>>().join("\n");
    let job = job("[surface]\nkind = 'patch'\ngrid = 'grid.csv'").with_file("grid.csv", grid);
    assert!(!plan(&job).unwrap().surface().unwrap().is_cylinder());
}
